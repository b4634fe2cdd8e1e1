//! The least weight in every coset of a code, in a table by syndromes.
//!
//! With H = [I | A], the columns of I alone give a syndrome s its own weight. A further column h lowers the
//! entry of s to 1 + that of s + c·h, for any c. One pass for each c and each column of A gives the least weights.

use std::cell::Cell;

use itertools::Itertools;
use num_bigint::BigUint;

use crate::arithmetic::{Field, Gf, Symbol};
use crate::codes::bases::span_of_checks;
use crate::codes::distance::weight;
use crate::codes::{Code, LinearCode};
use crate::jobs::{Error, Monitor, Result, work};
use crate::linear::{Matrix, Span, others};

/// A byte for each, in 1 GiB.
const MAX_COSETS: u128 = 1 << 30;

/// The work to lower one entry.
const ENTRY_WORK: u128 = 4;

pub(in crate::codes::decoding) struct CosetTable {
    checks: Matrix,
    columns: Vec<Vec<Symbol>>,
    /// At the number whose base-q digits are the syndrome.
    weights: Vec<u8>,
}

impl Code {
    /// The number of cosets whose lightest words have each weight, from 0 to the *covering radius*: the
    /// greatest distance of any word from the code. There may be up to 2^30 cosets.
    ///
    /// ```
    /// use abelian_core::{BigUint, Code, Gf, Matrix, MatrixCode, Monitor};
    ///
    /// let repetition = Code::new(MatrixCode::from_generator(&Matrix::from_rows(&Gf::new(2)?, 4, [[1; 4]])?)?);
    /// assert_eq!(repetition.coset_weights(&Monitor::default())?, [1u8, 4, 3].map(BigUint::from));
    /// # Ok::<(), abelian_core::Error>(())
    /// ```
    pub fn coset_weights(&self, monitor: &Monitor) -> Result<Vec<BigUint>> {
        let table = monitor.watch(|| CosetTable::new(self, work::MINUTE, monitor))?;
        let mut counts = [0u64; 256];
        table.weights.iter().for_each(|&weight| counts[usize::from(weight)] += 1);
        Ok(counts.into_iter().take_while(|&count| count > 0).map(BigUint::from).collect())
    }
}

impl CosetTable {
    /// Refuses a table that takes more work than `limit`.
    pub(in crate::codes::decoding) fn new(
        code: &dyn LinearCode,
        limit: u128,
        monitor: &Monitor,
    ) -> Result<Self> {
        let (q, k) = (u128::from(code.q()), code.dimension());
        let cosets = q.saturating_pow((code.length() - k).try_into().unwrap_or(u32::MAX));
        Error::check_limit("the number of cosets", &[cosets], MAX_COSETS)?;
        Error::check_limit(
            "the work to weigh the cosets",
            &[cosets, k + 1, q - 1, ENTRY_WORK],
            limit,
        )?;
        let Span { matrix: checks, pivots, .. } = span_of_checks(code, monitor)?;
        let field = checks.field();
        let columns = checks.transpose()?.rows().collect_vec();
        let mut weights = vec![0u8];
        for _ in &pivots {
            let shorter = weights.len();
            (1..q).for_each(|_| weights.extend_from_within(..shorter));
            weights[shorter..].iter_mut().for_each(|weight| *weight += 1);
        }
        let rest = others(&pivots, columns.len())
            .into_iter()
            .map(|at| &columns[at])
            .unique()
            .collect_vec();
        for (done, column) in rest.iter().enumerate() {
            for scalar in 1..q {
                lower(field, &mut weights, &field.scaled(scalar as Symbol, column), monitor)?;
            }
            monitor.report("weighing cosets", done as f64 / rest.len() as f64);
        }
        Ok(Self { checks, columns, weights })
    }

    /// Takes a word to a nearest codeword, and tells whether that is the only one. A coset of weight w has
    /// one lightest word just if exactly w single changes lead to a lighter coset.
    pub(in crate::codes::decoding) fn correct(&self, word: &mut [Symbol]) -> Result<bool> {
        let (field, mut syndrome) = (self.checks.field(), self.checks.apply(word)?);
        let (mut is_unique, mut moved) = (true, syndrome.clone());
        while weight(&syndrome) > 0 {
            let own = self.weights[field.number(&syndrome) as usize];
            let is_lighter = |&(at, scalar): &(usize, u64)| {
                moved.copy_from_slice(&syndrome);
                field.add_scaled(&mut moved, scalar as Symbol, &self.columns[at]);
                self.weights[field.number(&moved) as usize] < own
            };
            let changes = (0..word.len())
                .cartesian_product(1..field.order())
                .filter(is_lighter)
                .collect_vec();
            let (at, scalar) = (changes[0].0, changes[0].1 as Symbol);
            is_unique &= changes.len() == usize::from(own);
            word[at] = field.add(&word[at], &scalar);
            field.add_scaled(&mut syndrome, scalar, &self.columns[at]);
        }
        Ok(is_unique)
    }
}

/// The number of s + `step`, for each s in turn.
fn translation(field: &Gf, step: &[Symbol]) -> Vec<usize> {
    step.iter().fold(vec![0], |lower: Vec<usize>, added| {
        let tops =
            (0..field.order()).map(|digit| usize::from(field.add(&(digit as Symbol), added)));
        tops.flat_map(|top| lower.iter().map(move |rest| (top, rest)))
            .map(|(top, rest)| top * lower.len() + rest)
            .collect()
    })
}

/// An entry that this pass has lowered may lower another. That counts the column twice, and so never too little.
fn lower(field: &Gf, weights: &mut [u8], step: &[Symbol], monitor: &Monitor) -> Result<()> {
    let (low, high) = step.split_at(step.len().div_ceil(2));
    let (within, weights) = (translation(field, low), Cell::from_mut(weights).as_slice_of_cells());
    for (row, other) in weights.chunks_exact(within.len()).zip(translation(field, high)) {
        monitor.check()?;
        let other = &weights[other * within.len()..][..within.len()];
        row.iter().zip(&within).for_each(|(own, &at)| own.set(own.get().min(other[at].get() + 1)));
    }
    Ok(())
}
