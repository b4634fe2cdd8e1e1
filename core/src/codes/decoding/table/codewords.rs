//! The list of all codewords.

use crate::arithmetic::Symbol;
use crate::codes::LinearCode;
use crate::codes::decoding::Corrector;
use crate::codes::decoding::corrector::accept_if_near;
use crate::codes::distance::weight;
use crate::jobs::{Result, work};

/// The most symbols in the list. Each word that is decoded reads them all.
const MAX_SYMBOLS: u128 = 4 * work::MILLISECOND;

pub(super) struct CodewordTable {
    /// The codewords one after another, zero first.
    symbols: Vec<Symbol>,
    distance: usize,
}

impl CodewordTable {
    pub(super) fn fits(code: &dyn LinearCode) -> bool {
        let dimension = u32::try_from(code.dimension()).unwrap_or(u32::MAX);
        let count = u128::from(code.q()).saturating_pow(dimension);
        count.saturating_mul(code.length()) <= MAX_SYMBOLS
    }

    pub(super) fn new(code: &dyn LinearCode) -> Result<Self> {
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
        Ok(Self { distance: lightest.unwrap_or(2 * length + 1), symbols })
    }
}

impl Corrector for CodewordTable {
    fn distance(&self) -> usize {
        self.distance
    }

    fn correct(&self, word: &mut [Symbol], erased: &[usize]) -> Result<Option<usize>> {
        let mut codewords = self.symbols.chunks_exact(word.len());
        Ok(codewords.find_map(|codeword| accept_if_near(word, codeword, erased, self.distance)))
    }
}
