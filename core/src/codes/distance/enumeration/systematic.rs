//! A code's generator matrix on one information set, as the search needs it.

use itertools::Itertools;

use crate::arithmetic::{Field, Gf, Symbol};
use crate::codes::distance::table::WordTable;
use crate::jobs::{Monitor, Result};
use crate::linear::{Matrix, Span, others};

/// The non-zero symbols of a message, each with its index.
pub(super) type Message = Vec<(usize, Symbol)>;

pub(super) struct Systematic {
    pub(super) field: Gf,
    pub(super) positions: Vec<usize>,
    checks: Vec<usize>,
    /// The check symbols of each row of the generator matrix.
    pub(super) rows: Vec<Vec<Symbol>>,
    /// The values of the subcode's tests on each row, if there is a subcode.
    classes: Option<Matrix>,
}

impl Systematic {
    /// On the information set that elimination finds in the natural order.
    pub(super) fn new(code: &Span, tests: Option<&Matrix>) -> Result<Self> {
        Self::read_off(code, tests, &(0..code.length()).collect_vec())
    }

    /// On the information set that takes each coordinate of `preferred` in turn, if it can. The
    /// positions come in that order, or in its reverse.
    pub(super) fn on(
        code: &Span,
        tests: Option<&Matrix>,
        mut preferred: Vec<usize>,
    ) -> Result<Self> {
        // The pivots of a parity-check matrix are check positions.
        if code.is_dual {
            preferred.reverse();
        }
        let (matrix, pivots) = code.matrix.select_columns(&preferred)?.echelon()?;
        Self::read_off(&Span { matrix, pivots, is_dual: code.is_dual }, tests, &preferred)
    }

    /// Column j of `reduced` is the coordinate `order[j]`.
    fn read_off(reduced: &Span, tests: Option<&Matrix>, order: &[usize]) -> Result<Self> {
        let (Span { matrix, pivots, is_dual }, monitor) = (reduced, Monitor::ambient());
        let (field, free) = (matrix.field().clone(), others(pivots, order.len()));
        let (positions, checks) = if *is_dual { (&free, pivots) } else { (pivots, &free) };
        let mut rows = Vec::with_capacity(positions.len());
        for (index, &position) in positions.iter().enumerate() {
            monitor.check()?;
            rows.push(if *is_dual {
                (0..checks.len()).map(|check| field.neg(&matrix.at(check, position))).collect()
            } else {
                checks.iter().map(|&check| matrix.at(index, check)).collect()
            });
        }
        let coordinates = |columns: &[usize]| columns.iter().map(|&j| order[j]).collect_vec();
        let (positions, checks) = (coordinates(positions), coordinates(checks));
        let mut set = Self { field, positions, checks, rows, classes: None };
        if let Some(tests) = tests {
            let mut classes = Matrix::zeros(&set.field, 0, tests.height())?;
            for row in 0..set.rows.len() {
                monitor.check()?;
                classes.push_row(&tests.apply(&set.encode(&vec![(row, 1)]))?)?;
            }
            set.classes = Some(classes);
        }
        Ok(set)
    }

    pub(super) fn check_count(&self) -> usize {
        self.checks.len()
    }

    /// The work of weighing one codeword.
    pub(super) fn word_work(&self) -> f64 {
        WordTable::entry_size(self.field.order(), self.checks.len() as u128) as f64
    }

    pub(super) fn encode(&self, message: &Message) -> Vec<Symbol> {
        let mut codeword = vec![0; self.positions.len() + self.checks.len()];
        let mut sum = vec![0; self.checks.len()];
        for &(index, symbol) in message {
            codeword[self.positions[index]] = symbol;
            self.field.add_scaled(&mut sum, symbol, &self.rows[index]);
        }
        self.checks.iter().zip(sum).for_each(|(&check, symbol)| codeword[check] = symbol);
        codeword
    }

    /// Whether the codeword of a non-zero message lies in the subcode.
    pub(super) fn is_excluded(&self, message: &Message) -> bool {
        let Some(classes) = &self.classes else { return false };
        let value = |test: usize| {
            let term = |&(row, symbol): &_| self.field.mul(&symbol, &classes.at(row, test));
            message.iter().map(term).fold(0, |sum, term| self.field.add(&sum, &term))
        };
        (0..classes.width()).all(|test| value(test) == 0)
    }
}
