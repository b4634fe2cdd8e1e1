//! Gaussian elimination, and what follows from it.

use super::panels::{self, swap_rows};
use super::{Entries, Matrix, check_work};
use crate::arithmetic::{Field, Gf, Symbol};
use crate::jobs::{Error, Monitor, Result};

impl Matrix {
    /// The rank.
    pub fn rank(&self) -> Result<usize> {
        Ok(self.clone().eliminate(false, &self.monitor())?.len())
    }

    /// The reduced row echelon form without its zero rows, and the column of each pivot.
    pub fn echelon(&self) -> Result<(Self, Vec<usize>)> {
        self.clone().into_echelon(&self.monitor())
    }

    /// The same, or [`Error::Interrupted`].
    pub(crate) fn into_echelon(mut self, monitor: &Monitor) -> Result<(Self, Vec<usize>)> {
        let pivots = self.eliminate(true, monitor)?;
        let size = pivots.len() * self.stride();
        self.height = pivots.len();
        match &mut self.entries {
            Entries::Bits(words) => words.truncate(size),
            Entries::Symbols(symbols) => symbols.truncate(size),
        }
        Ok((self, pivots))
    }

    /// The inverse of a square matrix, or `None` if it is singular.
    pub fn inverse(&self) -> Result<Option<Self>> {
        let size = self.height;
        Error::check_length("a row of a square matrix", self.width, size)?;
        let beside_identity = self.rows().enumerate().map(|(index, mut row)| {
            row.resize(2 * size, 0);
            row[size + index] = 1;
            row
        });
        let (reduced, pivots) =
            Self::from_rows(&self.field, 2 * size, beside_identity)?.echelon()?;
        if pivots.last().is_some_and(|&pivot| pivot >= size) {
            return Ok(None);
        }
        Self::from_rows(&self.field, size, reduced.rows().map(|row| row[size..].to_vec())).map(Some)
    }

    /// Returns the pivots. With `reduce`, their columns are cleared upwards too.
    fn eliminate(&mut self, reduce: bool, monitor: &Monitor) -> Result<Vec<usize>> {
        if let Entries::Bits(_) = self.entries {
            Self::check_elimination(2, self.height as u128, self.width as u128)?;
        }
        let stride = self.stride();
        match &mut self.entries {
            Entries::Bits(words) => panels::eliminate(words, stride, reduce, monitor),
            Entries::Symbols(symbols) => {
                eliminate_symbols(&self.field, symbols, stride, reduce, monitor)
            }
        }
    }
}

fn eliminate_symbols(
    field: &Gf,
    entries: &mut [Symbol],
    width: usize,
    reduce: bool,
    monitor: &Monitor,
) -> Result<Vec<usize>> {
    let (mut pivots, mut done) = (Vec::new(), 0);
    for column in 0..width {
        let rank = pivots.len();
        let scale = |row: usize| Some((row, field.inverse(&entries[row * width + column])?));
        let Some((row, scale)) = (rank..entries.len() / width).find_map(scale) else { continue };
        monitor.check()?;
        swap_rows(entries, width, rank, row);
        let span = rank * width + column..(rank + 1) * width;
        let pivot = field.scaled(scale, &entries[span.clone()]);
        let most_pivots = (entries.len() / width - rank).min(width - column);
        let rows = entries.chunks_exact_mut(width).skip(if reduce { 0 } else { rank });
        let rows: Vec<_> = rows.filter(|row| row[column] != 0).collect();
        // A sparse matrix has few rows to clear, so it is judged by the work that it really takes,
        // as if every later pivot took as much as this one.
        let work = (rows.len() * pivot.len()) as u128;
        check_work(field.order(), [done + work * most_pivots as u128, 1, 1])?;
        done += work;
        for row in rows {
            let factor = field.neg(&row[column]);
            field.add_scaled(&mut row[column..], factor, &pivot);
        }
        entries[span].copy_from_slice(&pivot);
        pivots.push(column);
    }
    Ok(pivots)
}
