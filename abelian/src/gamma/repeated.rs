//! Line counts where roots repeat.
//!
//! An axis of order r′·p^s has as many values (e, j): an exponent e below r′, and the order j of a
//! derivative below p^s. Multiplying by q moves e alone, so the coset of (e, j) is as large as that
//! of e, and from there Γ is built as on coprime axes.

use abelian_core::internal::work;
use abelian_core::{Error, Natural, Result};

use super::Staircase;
use super::line_counts::{Prefix, gamma_of_counts};
use crate::{Algebra, Point};

/// The most entries: the prefixes of all lengths, times the axes.
const MAX_ENTRIES: u128 = 1 << 25;

/// The most visits to orbits while the prefixes are found.
const MAX_VISITS: u128 = work::SECOND / 16;

/// An orbit of the coprime part, and the order to which words vanish on it.
#[derive(Clone, Debug)]
pub(crate) struct RepeatedOrbit<N> {
    pub(crate) least: Point<N>,
    pub(crate) size: usize,
    pub(crate) multiplicity: N,
}

/// Γ of the zeros (e, j) with j1 + … + jl below the multiplicity of e. The orbits ascend.
pub(crate) fn repeated_gamma<N: Natural>(
    algebra: &Algebra<N>,
    orbits: &[RepeatedOrbit<N>],
) -> Result<Staircase<N>> {
    let mut tree = PrefixTree {
        roots: algebra.coprime_part(),
        repeats: algebra.repeats(),
        levels: vec![Vec::new(); algebra.axes().len() - 1],
        counts: Vec::new(),
        prefixes: 0,
        visits: 0,
    };
    tree.grow(0, orbits, N::zero(), 1)?;
    gamma_of_counts(algebra.axes(), tree.levels, tree.counts)
}

/// The prefixes of the zeros, and the count on the line above each of the longest.
struct PrefixTree<N> {
    roots: Algebra<N>,
    /// p^s, for each axis.
    repeats: Point<N>,
    levels: Vec<Vec<Prefix<N>>>,
    counts: Vec<(usize, N)>,
    prefixes: u128,
    visits: u128,
}

impl<N: Natural> PrefixTree<N> {
    /// Adds what lies above the newest prefix of length `axis`. The exponents of `orbits` begin as
    /// it does, the orders j of its derivatives add up to `spent`, and its orbit has `gamma`
    /// elements.
    fn grow(
        &mut self,
        axis: usize,
        orbits: &[RepeatedOrbit<N>],
        spent: N,
        gamma: usize,
    ) -> Result<()> {
        self.prefixes += 1;
        self.visits += orbits.len() as u128;
        let entries = [self.prefixes, self.repeats.len() as u128];
        Error::check_limit(
            "the size of the list of lines with repeated zeros",
            &entries,
            MAX_ENTRIES,
        )?;
        Error::check_limit("the work to count repeated zeros", &[self.visits], MAX_VISITS)?;
        let parent = axis.checked_sub(1).map_or(0, |before| self.levels[before].len() - 1);
        let repeats = self.repeats[axis];
        let left = |orbit: &RepeatedOrbit<N>, spent: N| orbit.multiplicity.max(spent) - spent;
        if axis == self.levels.len() {
            let on_line = |orbit: &RepeatedOrbit<N>| {
                N::from((orbit.size / gamma) as u64) * left(orbit, spent).min(repeats)
            };
            let count: N = orbits.iter().map(on_line).sum();
            self.counts.extend((!count.is_zero()).then_some((parent, count)));
            return Ok(());
        }

        // The greatest order of a derivative on the later axes.
        let later: N = self.repeats[axis + 1..].iter().map(|&repeats| repeats - N::one()).sum();
        for family in orbits.chunk_by(|a, b| a.least[axis] == b.least[axis]) {
            let mut prefix = Point::from_slice(&family[0].least[..=axis]);
            let size = self.roots.least(&mut prefix, family[0].size)?;
            let mut order = N::zero();
            while order < repeats {
                let lefts = family.iter().map(|orbit| left(orbit, spent + order));
                let Some(least) = lefts.filter(|left| !left.is_zero()).min() else { break };
                // While every later derivative still vanishes, the next orders have the same zeros
                // above them, and count as one prefix with a larger m.
                let run = (least.max(later + N::one()) - later).min(repeats - order);
                self.levels[axis].push(Prefix { parent, m: run * N::from((size / gamma) as u64) });
                self.grow(axis + 1, family, spent + order, size)?;
                order += run;
            }
        }
        Ok(())
    }
}
