//! The number of zeros on each line, and the recursion that turns them into Γ.
//!
//! Theorem (Bernal and Simón). Let M(p) = |{e : (p, e) ∈ D}|, with the distinct values f1 > f2 > ….
//! Then Γ(D) = ∪u Γ({p : M(p) ≥ fu}) × [fu+1, fu) is a set of check positions of the code of D.

use std::cmp::Reverse;

use abelian_core::integers::MAX_ORBIT;
use abelian_core::internal::work;
use abelian_core::{Error, Natural, Result};
use itertools::Itertools;

use super::tuple_map::TupleMap;
use super::{Cuboid, Staircase};
use crate::{Algebra, Point};

/// The most entries, boxes times axes, in a staircase.
const MAX_ENTRIES: u128 = 1 << 23;

/// The most prefixes that the recursion visits.
const MAX_VISITS: u128 = work::SECOND / 4;

/// The number of zeros on each line along the last axis: M in Bernal and Simón.
///
/// A line is named by its prefix, an entry for each of the other axes. The count is the same along
/// an orbit of prefixes, so one of each is held. Γ depends on nothing else.
#[derive(Clone, Debug)]
pub struct LineCounts<N = u64> {
    algebra: Algebra<N>,
    /// Restricted prefixes, ascending, with counts above 0.
    table: TupleMap<N, N>,
}

impl<N: Natural> LineCounts<N> {
    /// Asks `count` for the line above one prefix of each orbit. A family that can count its
    /// zeros uses this, and never has to list them.
    pub fn from_fn(algebra: &Algebra<N>, mut count: impl FnMut(&[N]) -> Result<N>) -> Result<Self> {
        algebra.check_semisimple()?;
        let last = algebra.axes().len() - 1;
        let mut table = TupleMap::new(last);
        for (prefix, _) in algebra.prefix(last).orbits_to_walk()? {
            let count = count(&prefix)?;
            Error::check_range("a line count", count.into(), 0, algebra.axes()[last].into())?;
            if !count.is_zero() {
                table.push(&prefix, count);
            }
        }
        Ok(Self::of(algebra, table))
    }

    pub(super) fn of(algebra: &Algebra<N>, table: TupleMap<N, N>) -> Self {
        Self { algebra: algebra.clone(), table }
    }

    /// The same counts in an algebra with the same axes and another modulus.
    pub(crate) fn in_algebra(self, algebra: &Algebra<N>) -> Self {
        Self::of(algebra, self.table)
    }

    /// The algebra of the lines.
    pub fn algebra(&self) -> &Algebra<N> {
        &self.algebra
    }

    /// One prefix of each orbit that has zeros above it, with their number.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&[N], N)> {
        self.table.iter()
    }

    /// M(`prefix`), for any prefix.
    pub fn count(&self, prefix: &[N]) -> Result<N> {
        let orbit = self.algebra.prefix(self.algebra.axes().len() - 1).orbit(prefix)?;
        Ok(orbit.iter().find_map(|conjugate| self.table.get(conjugate)).unwrap_or(N::zero()))
    }

    /// The check positions Γ.
    #[inline(never)]
    pub fn gamma(&self) -> Result<Staircase<N>> {
        let counts = self.iter().map(|(_, count)| count).enumerate().collect();
        gamma_of_counts(self.algebra.axes(), self.prefix_tree()?, counts)
    }

    #[inline(never)]
    pub(crate) fn complement(&self) -> Result<Self> {
        let height = self.algebra.axes()[self.algebra.axes().len() - 1];
        Self::from_fn(&self.algebra, |prefix| Ok(height - self.count(prefix)?))
    }

    /// The counts with the exponent 0 added to the set.
    pub(crate) fn with_origin(self) -> Self {
        let origin = Point::from_elem(N::zero(), self.algebra.axes().len() - 1);
        let mut table = TupleMap::new(origin.len());
        table.push(&origin, self.table.get(&origin).unwrap_or(N::zero()) + N::one());
        self.iter()
            .filter(|(prefix, _)| **prefix != *origin)
            .for_each(|(prefix, count)| table.push(prefix, count));
        Self { table, ..self }
    }

    /// Level j holds the distinct prefixes of length j + 1.
    fn prefix_tree(&self) -> Result<Vec<Vec<Prefix<N>>>> {
        let mut levels = vec![Vec::new(); self.algebra.axes().len() - 1];
        let mut gammas = vec![1; levels.len() + 1];
        let mut previous: &[N] = &[];
        for (prefix, _) in self.iter() {
            let shared = prefix.iter().zip(previous).take_while(|(a, b)| a == b).count();
            for j in shared..prefix.len() {
                gammas[j + 1] =
                    self.algebra.least(&mut Point::from_slice(&prefix[..=j]), MAX_ORBIT)?;
                let parent = if j == 0 { 0 } else { levels[j - 1].len() - 1 };
                levels[j].push(Prefix { parent, m: N::from((gammas[j + 1] / gammas[j]) as u64) });
            }
            previous = prefix;
        }
        Ok(levels)
    }
}

/// The first entries of some zeros.
#[derive(Clone, Copy)]
pub(super) struct Prefix<N> {
    /// The index of the prefix that is one shorter.
    pub(super) parent: usize,
    /// How many values of the last entry this one stands for: m in Bernal and Simón.
    pub(super) m: N,
}

/// Γ, from the prefixes of each length and from M for the index of each of the longest.
pub(super) fn gamma_of_counts<N: Natural>(
    axes: &[N],
    levels: Vec<Vec<Prefix<N>>>,
    counts: Vec<(usize, N)>,
) -> Result<Staircase<N>> {
    let mut recursion =
        Recursion { levels, corner: Cuboid::whole(axes), boxes: Vec::new(), visits: 0 };
    recursion.descend(axes.len() - 1, counts)?;
    Ok(Staircase::of(axes, recursion.boxes))
}

struct Recursion<N> {
    levels: Vec<Vec<Prefix<N>>>,
    /// The bands chosen so far, on the axes past the current one.
    corner: Cuboid<N>,
    boxes: Vec<Cuboid<N>>,
    visits: u128,
}

impl<N: Natural> Recursion<N> {
    /// `counts` has M for prefixes of length `axis`. Boxes come out from the top down.
    fn descend(&mut self, axis: usize, mut counts: Vec<(usize, N)>) -> Result<()> {
        self.visits += counts.len() as u128;
        Error::check_limit("the work to build the boxes", &[self.visits], MAX_VISITS)?;
        counts.sort_unstable_by_key(|&(_, count)| Reverse(count));
        let bands = counts.chunk_by(|a, b| a.1 == b.1).collect_vec();
        // The counts one axis down, of the prefixes with M ≥ fu. Each band adds to them.
        let mut below = std::collections::BTreeMap::new();
        for (u, band) in bands.iter().enumerate() {
            self.corner.set_side(
                axis,
                bands.get(u + 1).map_or(N::zero(), |next| next[0].1),
                band[0].1,
            );
            if axis == 0 {
                let entries = [self.boxes.len() as u128, self.levels.len() as u128 + 1];
                Error::check_limit("the size of the list of boxes", &entries, MAX_ENTRIES)?;
                self.boxes.push(self.corner.clone());
                continue;
            }
            for &(prefix, _) in *band {
                let Prefix { parent, m } = self.levels[axis - 1][prefix];
                *below.entry(parent).or_insert(N::zero()) += m;
            }
            self.descend(
                axis - 1,
                below.iter().map(|(&parent, &count)| (parent, count)).collect(),
            )?;
        }
        Ok(())
    }
}
