//! Decoding by a table, for any linear code with few codewords or few checks.
//!
//! Making either table finds the minimum distance on the way, so it needs no bound.

mod cosets;
mod syndromes;

pub(super) use cosets::CosetTable;
use syndromes::SyndromeTable;

use super::{Corrector, accept_if_near, corrector_of};
use crate::arithmetic::Symbol;
use crate::codes::LinearCode;
use crate::codes::distance::weight;
use crate::jobs::{Result, work};

pub(super) const NAME: &str = "table";

/// The most symbols in a list of codewords. Each word that is decoded reads them all.
const MAX_SYMBOLS: u128 = 4 * work::MILLISECOND;

/// The table of a code whose distance is known to be from `lower` to `upper`.
pub(crate) fn corrector(
    code: &dyn LinearCode,
    lower: usize,
    upper: usize,
) -> Result<Box<dyn Corrector>> {
    if lists_codewords(code) {
        return by_codewords(code);
    }
    Ok(Box::new(SyndromeTable::new(code, lower, upper)?))
}

/// The greatest distance that the table could turn out to have, without making it.
pub(crate) fn reach(code: &dyn LinearCode, lower: usize) -> usize {
    if lists_codewords(code) { usize::MAX } else { SyndromeTable::reach(code, lower) }
}

/// Looking up a syndrome is the faster, so codewords are listed only if they are fewer.
fn lists_codewords(code: &dyn LinearCode) -> bool {
    let dimension = u32::try_from(code.dimension()).unwrap_or(u32::MAX);
    let count = u128::from(code.q()).saturating_pow(dimension);
    2 * code.dimension() < code.length() && count.saturating_mul(code.length()) <= MAX_SYMBOLS
}

/// Lists all the codewords one after another, zero first, and compares a word with each.
fn by_codewords(code: &dyn LinearCode) -> Result<Box<dyn Corrector>> {
    let (basis, length) = (code.basis()?, code.length() as usize);
    let field = basis.field();
    let mut symbols = vec![0; length];
    for row in basis.rows() {
        let span = symbols.len();
        for scalar in 1..field.order() {
            let start = symbols.len();
            symbols.extend_from_within(..span);
            for codeword in symbols[start..].chunks_exact_mut(length) {
                field.add_scaled(codeword, scalar as Symbol, &row);
            }
        }
    }
    let lightest = symbols.chunks_exact(length).skip(1).map(weight).min();
    // In the zero code every word decodes to zero.
    let distance = lightest.unwrap_or(2 * length + 1);
    Ok(corrector_of(distance, move |word, erased| {
        let mut codewords = symbols.chunks_exact(word.len());
        Ok(codewords.find_map(|codeword| accept_if_near(word, codeword, erased, distance)))
    }))
}
