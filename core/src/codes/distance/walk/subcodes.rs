//! Short subcodes, in which light words are far easier to find.
//!
//! The words that a group H of automorphisms fixes are constant on each orbit of H, up to scalars. So
//! they form a code that is about |H| times shorter. Those that are zero outside some orbits of the
//! whole group form a shorter code too. Any such subcode is sound, whatever the maps are.

use fastrand::Rng;
use itertools::Itertools;
use num_integer::Integer;

use super::cell::Cell;
use super::tableau::Tableau;
use crate::arithmetic::{Field, Gf, Symbol};
use crate::codes::distance::{Words, weight};
use crate::jobs::{Monitor, Result};
use crate::linear::sparse::terms;
use crate::linear::{Matrix, MonomialMap, Orbits, Span};

pub(super) struct Subcodes {
    /// The transposes of the checks of C, and of the linear forms that tell its classes apart.
    checks: Matrix,
    tests: Option<Matrix>,
    maps: Vec<MonomialMap>,
    /// The orbits of the whole group, or runs of coordinates if that is trivial.
    blocks: Vec<Vec<usize>>,
}

/// How the words of a short code stand for those of C.
pub(super) struct Folding {
    /// A word for each orbit, with that support.
    orbits: Matrix,
    /// For each orbit, a coordinate of the short code that holds its coefficient.
    places: Vec<usize>,
    /// The ratio of the weights.
    pub(super) factor: usize,
}

impl Folding {
    pub(super) fn unfold(&self, word: &[Symbol]) -> Result<Vec<Symbol>> {
        self.orbits.combine(&self.places.iter().map(|&at| word[at]).collect_vec())
    }
}

impl Subcodes {
    pub(super) fn new<C: Cell>(words: &Words<'_>, rng: &mut Rng) -> Result<Self> {
        let hashed = |tests: &Matrix| {
            let hash = super::hash_of_classes::<C>(&words.field, tests.height(), rng)?;
            tests.transpose()?.mul(&hash)
        };
        let (maps, n) = (words.maps()?, words.length);
        let blocks = match maps.is_empty() {
            true => (0..n).chunks(n.div_ceil(2)).into_iter().map(Iterator::collect).collect(),
            false => Orbits::new(n, &words.automorphisms()?).members(),
        };
        let checks = words.span()?.basis(true)?.transpose()?;
        Ok(Self { checks, tests: words.tests().map(hashed).transpose()?, maps, blocks })
    }

    /// A random subcode, unless it turns out to be all of C or to lie in S.
    pub(super) fn draw<C: Cell>(&self, rng: &mut Rng) -> Result<Option<(Tableau<C>, Folding)>> {
        let (field, n) = (self.checks.field(), self.checks.height());
        let count = if self.maps.is_empty() { 0 } else { [0, 1, 1, 1, 1, 2][rng.usize(..6)] };
        let group = (0..count).map(|_| self.random_map(rng)).collect_vec();
        let mut is_kept = vec![true; n];
        if self.blocks.len() > 1 && (count == 0 || rng.u8(..4) == 0) {
            let dropped = rng.usize(1..=self.blocks.len().div_ceil(2));
            let dropped = rng.choose_multiple(self.blocks.iter(), dropped);
            dropped.into_iter().flatten().for_each(|&at| is_kept[at] = false);
        }
        let orbits = Matrix::from_rows(field, n, fixed_words(field, &group, is_kept))?;
        if [0, n].contains(&orbits.height()) {
            return Ok(None);
        }
        let checks = orbits.mul(&self.checks)?.transpose()?;
        let basis = Span::of_rows(&checks, &Monitor::ambient())?.basis(true)?;
        let classes =
            self.tests.as_ref().map(|tests| basis.mul(&orbits.mul(tests)?)).transpose()?;
        let is_sought = |classes: &Matrix| classes.rows().any(|class| weight(&class) > 0);
        if !classes.as_ref().map_or(basis.height() > 0, is_sought) {
            return Ok(None);
        }
        // Each orbit has coordinates in proportion to its size, so that weights are in proportion.
        let sizes = orbits.rows().map(|orbit| weight(&orbit)).collect_vec();
        let factor = sizes.iter().fold(0, |gcd, size| size.gcd(&gcd));
        let copies = |(orbit, size): (usize, &usize)| std::iter::repeat_n(orbit, size / factor);
        let columns = sizes.iter().enumerate().flat_map(copies).collect_vec();
        let mut tableau = Tableau::new(field, columns.len(), classes.is_some());
        for (index, row) in basis.select_columns(&columns)?.rows().enumerate() {
            tableau.push(terms(&row), &classes.as_ref().map_or(Vec::new(), |all| all.row(index)));
        }
        let places = (0..sizes.len()).map(|orbit| columns.partition_point(|&own| own < orbit));
        Ok(Some((tableau, Folding { orbits, places: places.collect(), factor })))
    }

    /// A power of a random product of the maps, with a random divisor of its order as its own.
    fn random_map(&self, rng: &mut Rng) -> MonomialMap {
        let (field, identity) = (self.checks.field(), MonomialMap::identity(self.checks.height()));
        let mut product = identity.clone();
        for _ in 0..8 + 2 * self.maps.len().min(32) {
            product = power(&self.maps[rng.usize(..self.maps.len())], rng.usize(..64), field)
                .then(&product, field);
        }
        let cycles = Orbits::new(identity.permutation.len(), &[product.permutation.clone()]).sizes;
        let longest = cycles.into_iter().max().unwrap_or(1);
        let orders = (2..=longest).filter(|&order| longest.is_multiple_of(order)).collect_vec();
        // Small orders are the most useful, since a light word has a small stabilizer.
        let pick = |rng: &mut Rng| rng.usize(..orders.len().max(1));
        let order = orders.get(pick(rng).min(pick(rng))).copied().unwrap_or(1);
        power(&product, longest / order, field)
    }
}

fn power(map: &MonomialMap, exponent: usize, field: &Gf) -> MonomialMap {
    if exponent == 0 {
        return MonomialMap::identity(map.permutation.len());
    }
    let half = power(map, exponent / 2, field);
    let even = half.then(&half, field);
    if exponent.is_even() { even } else { even.then(map, field) }
}

/// A basis of the words that a `group` fixes and that lie on the kept coordinates: one for each orbit
/// on which the scalars agree.
fn fixed_words(field: &Gf, group: &[MonomialMap], is_kept: Vec<bool>) -> Vec<Vec<Symbol>> {
    let (n, mut words) = (is_kept.len(), Vec::new());
    let mut is_seen = vec![false; n];
    for start in 0..n {
        if is_seen[start] {
            continue;
        }
        let (mut word, mut pending, mut is_fixed) = (vec![0; n], vec![(start, 1)], true);
        while let Some((at, symbol)) = pending.pop() {
            if !std::mem::replace(&mut is_seen[at], true) {
                word[at] = symbol;
                let image =
                    |map: &MonomialMap| (map.permutation[at], field.mul(&symbol, &map.scalars[at]));
                pending.extend(group.iter().map(image));
            }
            is_fixed &= is_kept[at] && word[at] == symbol;
        }
        words.extend(is_fixed.then_some(word));
    }
    words
}
