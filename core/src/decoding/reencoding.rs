//! Decoding any linear code of small dimension, by trying every light error on an information set.

use std::ops::ControlFlow;

use super::patterns::{affordable_weight, each_pattern};
use super::{Corrector, errors_between};
use crate::matrix::others;
use crate::{Error, LinearCode, Matrix, Result, Symbol};

pub(super) const NAME: &str = "search";

/// The most symbols of candidates that are looked at for one word: some hundredths of a second.
const MAX_SYMBOLS: u128 = 1 << 27;

/// Making a candidate costs at least as much as this many of its symbols.
const SHORTEST: u128 = 64;

/// The most operations of an elimination, which every word with erasures needs.
const MAX_ELIMINATION: u128 = 1 << 27;

/// A codeword is fixed by its symbols on an information set, of which at most e are wrong.
pub(super) struct Reencoding {
    generator: Systematic,
    distance: usize,
}

struct Systematic {
    matrix: Matrix,
    /// The information set, in the order of the rows.
    positions: Vec<usize>,
}

impl Reencoding {
    /// The greatest distance up to `lower` at which the candidates are few enough, or else 0.
    pub(super) fn reach<C: LinearCode + ?Sized>(code: &C, lower: usize) -> usize {
        if check_size(code).is_err() {
            return 0;
        }
        let most = MAX_SYMBOLS / code.length().max(SHORTEST);
        match affordable_weight(code.q(), code.dimension(), most) {
            weight if weight as u128 == code.dimension() => lower,
            weight => lower.min(2 * weight + 2),
        }
    }

    /// For a code whose distance is at least `lower`.
    pub(super) fn new<C: LinearCode + ?Sized>(code: &C, lower: usize) -> Result<Self> {
        check_size(code)?;
        let (matrix, positions) = code.basis()?.echelon()?;
        Ok(Self { generator: Systematic { matrix, positions }, distance: Self::reach(code, lower) })
    }

    /// The generator on an information set that avoids `erased`, which are fewer than d.
    fn avoiding(&self, erased: &[usize]) -> Result<Systematic> {
        let matrix = &self.generator.matrix;
        let order = [&others(erased, matrix.width()), erased].concat();
        let mut places = vec![0; order.len()];
        order.iter().enumerate().for_each(|(place, &position)| places[position] = place);
        let (reduced, pivots) = matrix.select_columns(&order)?.echelon()?;
        let positions = pivots.iter().map(|&pivot| order[pivot]).collect();
        Ok(Systematic { matrix: reduced.select_columns(&places)?, positions })
    }
}

fn check_size<C: LinearCode + ?Sized>(code: &C) -> Result<()> {
    let work = [code.dimension(), code.dimension(), code.length()];
    Error::check_limit("the work of an elimination for each word", &work, MAX_ELIMINATION)
}

impl Corrector for Reencoding {
    fn distance(&self) -> usize {
        self.distance
    }

    fn correct(&self, word: &mut [Symbol], erased: &[usize]) -> Result<Option<usize>> {
        let Some(slack) = (self.distance - 1).checked_sub(erased.len()) else { return Ok(None) };
        let most_errors = slack / 2;
        let moved = (!erased.is_empty()).then(|| self.avoiding(erased)).transpose()?;
        let Systematic { matrix, positions } = moved.as_ref().unwrap_or(&self.generator);
        let message: Vec<Symbol> = positions.iter().map(|&at| word[at]).collect();
        let (first, rows) = (matrix.combine(&message)?, matrix.rows().collect::<Vec<_>>());

        let mut accept = |codeword: &[Symbol], _, _| match errors_between(word, codeword, erased) {
            errors if errors <= most_errors => ControlFlow::Break((codeword.to_vec(), errors)),
            _ => ControlFlow::Continue(()),
        };
        let found = accept(&first, 0, 0).break_value().or_else(|| {
            (1..=most_errors.min(rows.len())).find_map(|weight| {
                each_pattern(matrix.field(), &rows, weight, &first, &mut accept).break_value()
            })
        });
        Ok(found.map(|(codeword, errors)| {
            word.copy_from_slice(&codeword);
            errors
        }))
    }
}
