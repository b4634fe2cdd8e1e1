//! The walk: light words from random information sets, for the upper bound.
//!
//! A generator matrix in systematic form has rows that vanish on all but one position of an
//! information set, so they tend to be light. One pivot step moves to a neighbouring information
//! set, and every row that it changes is a new candidate.

use fastrand::Rng;
use multiversion::multiversion;

use super::method::{Gain, Method, Step};
use super::{MILLISECOND, Words};
use crate::arithmetic::{Field, Gf, Symbol};
use crate::jobs::{Pacer, Result};

/// The same walk in every run, so that results can be repeated.
pub(super) fn walk(words: &Words<'_>) -> Result<Box<dyn Method>> {
    Ok(match words.field.order() {
        2 => Box::new(Walk::<u64>::new(words)?),
        _ => Box::new(Walk::<Symbol>::new(words)?),
    })
}

/// What rows are made of: 64 bits, or one symbol of a larger field.
trait Cell: Copy + Default + PartialEq {
    const SYMBOLS: usize;
    fn get(row: &[Self], column: usize) -> Symbol;
    /// Sets an entry that is zero.
    fn set(row: &mut [Self], column: usize, symbol: Symbol);
    fn add_scaled(field: &Gf, row: &mut [Self], scalar: Symbol, source: &[Self]);
    fn weight(row: &[Self]) -> usize;
}

impl Cell for u64 {
    const SYMBOLS: usize = 64;

    #[inline(always)]
    fn get(row: &[Self], column: usize) -> Symbol {
        (row[column / 64] >> (column % 64) & 1) as Symbol
    }

    fn set(row: &mut [Self], column: usize, symbol: Symbol) {
        row[column / 64] |= Self::from(symbol) << (column % 64);
    }

    #[inline(always)]
    fn add_scaled(_: &Gf, row: &mut [Self], _: Symbol, source: &[Self]) {
        row.iter_mut().zip(source).for_each(|(cell, other)| *cell ^= other);
    }

    #[inline(always)]
    fn weight(row: &[Self]) -> usize {
        row.iter().map(|cell| cell.count_ones() as usize).sum()
    }
}

impl Cell for Symbol {
    const SYMBOLS: usize = 1;

    #[inline(always)]
    fn get(row: &[Self], column: usize) -> Symbol {
        row[column]
    }

    fn set(row: &mut [Self], column: usize, symbol: Symbol) {
        row[column] = symbol;
    }

    #[inline(always)]
    fn add_scaled(field: &Gf, row: &mut [Self], scalar: Symbol, source: &[Self]) {
        field.add_scaled(row, scalar, source);
    }

    #[inline(always)]
    fn weight(row: &[Self]) -> usize {
        row.iter().map(|&symbol| u32::from(symbol != 0)).sum::<u32>() as usize
    }
}

/// A random walk on the information sets of the code.
struct Walk<C> {
    field: Gf,
    length: usize,
    /// Each row is a codeword and then, if there is a subcode, its class modulo that.
    cells: Vec<C>,
    word_size: usize,
    row_size: usize,
    /// The number of leading rows that have had a pivot.
    reduced: usize,
    rng: Rng,
    /// Room for the pivot's row, and for the numbers of the rows that it changes.
    pivot_row: Vec<C>,
    changed: Vec<usize>,
}

impl<C: Cell> Walk<C> {
    fn new(words: &Words<'_>) -> Result<Self> {
        let (stabilizers, complement) = (words.stabilizers()?, words.complement()?);
        let (length, classes) =
            (complement.width(), words.tests().map_or(0, |_| complement.height()));
        let word_size = length.div_ceil(C::SYMBOLS);
        let row_size = word_size + classes.div_ceil(C::SYMBOLS);
        let height = stabilizers.height() + complement.height();
        let (mut cells, mut pacer) = (vec![C::default(); height * row_size], Pacer::default());
        let mut rows = cells.chunks_exact_mut(row_size);
        for (terms, row) in stabilizers.rows().zip(&mut rows) {
            terms.iter().for_each(|term| C::set(row, term.index(), term.symbol));
        }
        for (class, (word, row)) in complement.rows().zip(rows).enumerate() {
            pacer.spend(length / 8)?;
            word.iter().enumerate().for_each(|(at, &symbol)| C::set(row, at, symbol));
            if class < classes {
                C::set(&mut row[word_size..], class, 1);
            }
        }
        Ok(Self {
            field: words.field.clone(),
            length,
            cells,
            word_size,
            row_size,
            reduced: 0,
            rng: Rng::with_seed(1),
            pivot_row: vec![C::default(); row_size],
            changed: vec![0; height],
        })
    }

    /// Chooses the next pivot's row, and copies it. Rows that depend on earlier ones are dropped.
    fn choose_row(&mut self) -> usize {
        loop {
            let height = self.cells.len() / self.row_size;
            let row = if self.reduced < height { self.reduced } else { self.rng.usize(..height) };
            let start = row * self.row_size;
            self.pivot_row.copy_from_slice(&self.cells[start..][..self.row_size]);
            if self.pivot_row.iter().any(|&cell| cell != C::default()) {
                self.reduced = self.reduced.max(row + 1);
                return row;
            }
            let last = self.cells.len() - self.row_size;
            self.cells.copy_within(last.., start);
            self.cells.truncate(last);
        }
    }

    /// Clears a random column with one row. Returns the work done.
    #[inline(always)]
    fn pivot(&mut self, to_beat: &mut usize, best: &mut Option<Vec<Symbol>>) -> f64 {
        let pivot = self.choose_row();
        let (column, inverse) = loop {
            let column = self.rng.usize(..self.length);
            if let Some(inverse) = self.field.inverse(&C::get(&self.pivot_row, column)) {
                break (column, inverse);
            }
        };
        // Listing the rows first avoids a branch on each, which would be mispredicted.
        let (mut count, mut height) = (0, 0);
        for row in self.cells.chunks_exact(self.row_size) {
            self.changed[count] = height;
            count += usize::from((C::get(row, column) != 0) & (height != pivot));
            height += 1;
        }
        let scale = self.field.neg(&inverse);
        for &index in &self.changed[..count] {
            let row = &mut self.cells[index * self.row_size..][..self.row_size];
            let scalar = self.field.mul(&scale, &C::get(row, column));
            C::add_scaled(&self.field, row, scalar, &self.pivot_row);
            let (word, class) = row.split_at(self.word_size);
            let weight = C::weight(word);
            let is_sought = || class.is_empty() || class.iter().any(|&cell| cell != C::default());
            if weight < *to_beat && is_sought() {
                *to_beat = weight;
                *best = Some((0..self.length).map(|at| C::get(word, at)).collect());
            }
        }
        // Measured: a step, a look at each row, and a sum and a weight for each that changes.
        (200 + 4 * height + count * (16 + 2 * self.row_size)) as f64
    }
}

#[multiversion(targets("x86_64+avx2+bmi2+popcnt"))]
fn pivot<C: Cell>(walk: &mut Walk<C>, to_beat: &mut usize, best: &mut Option<Vec<Symbol>>) -> f64 {
    walk.pivot(to_beat, best)
}

impl<C: Cell> Method for Walk<C> {
    fn step(&mut self, step: &Step<'_>) -> Result<Gain> {
        let Step { budget, mut to_beat, enough, monitor, title, .. } = *step;
        let (mut word, mut work, mut next_poll) = (None, 0.0, MILLISECOND);
        while work < budget && (word.is_none() || to_beat > enough) {
            work += pivot(self, &mut to_beat, &mut word);
            if work > next_poll {
                next_poll = work + MILLISECOND;
                let stage = format!("{title}, random information sets");
                monitor.report(&stage, (work / budget).min(1.0));
                if monitor.should_stop() {
                    break;
                }
            }
        }
        Ok(Gain { lower: 0, word, work })
    }
}
