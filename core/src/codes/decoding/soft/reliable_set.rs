//! The most reliable information set of a word.
//!
//! Its complement is the least reliable set of independent columns of the check matrix H. Elimination
//! makes those the identity. Then each other column lists the check bits that change when its own bit is
//! flipped, and the syndrome of the signs lists those at which the first codeword differs from them.

use itertools::Itertools;
use multiversion::multiversion;

use crate::jobs::Result;
use crate::linear::{Matrix, bits};

/// The columns of H, as bits.
pub(super) struct Columns {
    length: usize,
    height: usize,
    /// The 64-bit words of one column.
    pub(super) words: usize,
    bits: Vec<u64>,
}

/// H in systematic form for one word. Bit t of a column belongs to `checks[t]`.
pub(super) struct ReliableSet {
    /// The information set and the other coordinates, each with the least reliable first.
    pub(super) information: Vec<usize>,
    pub(super) checks: Vec<usize>,
    /// The column of each coordinate of the information set, and then the syndrome.
    pub(super) columns: Vec<u64>,
}

impl Columns {
    /// The rows must be independent.
    pub(super) fn new(checks: &Matrix) -> Result<Self> {
        let (words, mut bits) = (checks.height().div_ceil(64).max(1), Vec::new());
        for (index, column) in checks.transpose()?.rows().enumerate() {
            bits::pack(&column, 0, &mut bits);
            bits.resize((index + 1) * words, 0);
        }
        Ok(Self { length: checks.width(), height: checks.height(), words, bits })
    }

    pub(super) fn reliable_set(&self, ratios: &[f64]) -> ReliableSet {
        let (n, words) = (self.length, self.words);
        // Non-negative floats are in the order of their bits.
        let mut order = ratios.iter().map(|ratio| ratio.abs().to_bits()).zip(0..n).collect_vec();
        order.sort_unstable_by_key(|&(size, at)| u128::from(size) << 64 | at as u128);
        // One plane for each word of the columns, so that a step of the elimination is a pass in SIMD.
        let mut planes = vec![0; words * (n + 1)];
        for (word, plane) in planes.chunks_exact_mut(n + 1).enumerate() {
            let mut syndrome = 0;
            for (entry, &(_, at)) in plane.iter_mut().zip(&order) {
                *entry = self.bits[at * words + word];
                syndrome ^= *entry * u64::from(ratios[at] < 0.0);
            }
            plane[n] = syndrome;
        }
        let (mut places, checks) = eliminate(&mut planes, n + 1, self.height);
        let at = |place: &usize| order[*place].1;
        let (information, checks) =
            (places.iter().map(at).collect(), checks.iter().map(at).collect());
        places.push(n);
        let mut columns = Vec::with_capacity(places.len() * words);
        places.iter().for_each(|&place| columns.extend(planes[place..].iter().step_by(n + 1)));
        ReliableSet { information, checks, columns }
    }
}

/// Makes the first independent columns the identity, and gives the others and those. The last column is
/// only carried along. A column that depends on those before it is zero on the later rows, and stays so.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn eliminate(planes: &mut [u64], width: usize, height: usize) -> (Vec<usize>, Vec<usize>) {
    let (mut others, mut pivots) = (Vec::with_capacity(width), Vec::with_capacity(height));
    let (mut selected, words) = (vec![0u64; width], planes.len() / width);
    for column in 0..width - 1 {
        let (word, bit) = (pivots.len() / 64, pivots.len() % 64);
        let unused = |own: usize| {
            planes[own * width + column] & if own == word { u64::MAX << bit } else { u64::MAX }
        };
        let Some(source) = (word..words).find(|&own| unused(own) != 0) else {
            others.push(column);
            continue;
        };
        // Where the next row has 0 in this column, a later one is added to it first.
        let source_bit = unused(source).trailing_zeros();
        let adds = u64::from((source, source_bit as usize) != (word, bit));
        let later = |own: usize| own * width + column + 1..(own + 1) * width;
        for ((selected, own), added) in
            selected.iter_mut().zip(&planes[later(word)]).zip(&planes[later(source)])
        {
            *selected = ((own >> bit ^ added >> source_bit & adds) & 1).wrapping_neg();
        }
        for own in 0..words {
            let unit = u64::from(own == word) << bit;
            let added = planes[own * width + column] | unit;
            for (entry, selected) in planes[later(own)].iter_mut().zip(&selected) {
                *entry = *entry & !unit ^ added & selected;
            }
        }
        pivots.push(column);
    }
    (others, pivots)
}
