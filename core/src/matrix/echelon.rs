//! Gaussian elimination, and what follows from it.

use super::four_russians::Tables;
use super::{Entries, Matrix};
use crate::{Error, Field, Gf, Result, Symbol};

impl Matrix {
    /// The rank.
    pub fn rank(&self) -> Result<usize> {
        Ok(self.clone().eliminate(false)?.len())
    }

    /// The reduced row echelon form without its zero rows, and the column of each pivot.
    pub fn echelon(&self) -> Result<(Self, Vec<usize>)> {
        let mut matrix = self.clone();
        let pivots = matrix.eliminate(true)?;
        let size = pivots.len() * matrix.stride();
        matrix.height = pivots.len();
        match &mut matrix.entries {
            Entries::Bits(words) => words.truncate(size),
            Entries::Symbols(symbols) => symbols.truncate(size),
        }
        Ok((matrix, pivots))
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
    fn eliminate(&mut self, reduce: bool) -> Result<Vec<usize>> {
        self.check_work([self.height.min(self.width), self.height, self.width])?;
        let stride = self.stride();
        Ok(match &mut self.entries {
            Entries::Bits(words) => eliminate_bits(words, stride, reduce),
            Entries::Symbols(symbols) => eliminate_symbols(&self.field, symbols, stride, reduce),
        })
    }
}

fn swap_rows<T>(entries: &mut [T], stride: usize, upper: usize, lower: usize) {
    if upper < lower {
        let (top, bottom) = entries.split_at_mut(lower * stride);
        top[upper * stride..][..stride].swap_with_slice(&mut bottom[..stride]);
    }
}

fn eliminate_symbols(field: &Gf, entries: &mut [Symbol], width: usize, reduce: bool) -> Vec<usize> {
    let mut pivots = Vec::new();
    for column in 0..width {
        let rank = pivots.len();
        let scale = |row: usize| Some((row, field.inverse(&entries[row * width + column])?));
        let Some((row, scale)) = (rank..entries.len() / width).find_map(scale) else { continue };
        swap_rows(entries, width, rank, row);
        let span = rank * width + column..(rank + 1) * width;
        let pivot = field.scaled(scale, &entries[span.clone()]);
        for row in entries.chunks_exact_mut(width).skip(if reduce { 0 } else { rank }) {
            let factor = field.neg(&row[column]);
            field.add_scaled(&mut row[column..], factor, &pivot);
        }
        entries[span].copy_from_slice(&pivot);
        pivots.push(column);
    }
    pivots
}

/// Takes 64 columns at a time: finds their pivots in that one word, then clears them all in one
/// pass over the matrix.
fn eliminate_bits(words: &mut [u64], stride: usize, reduce: bool) -> Vec<usize> {
    let mut pivots = Vec::new();
    let mut tables = Tables::new();
    let mut reduced = Vec::new();
    for word in 0..stride {
        let rank = pivots.len();
        let (mask, recipes) = panel_pivots(&mut words[rank * stride..], stride, word);
        if mask == 0 {
            continue;
        }
        let found = rank * stride..(rank + mask.count_ones() as usize) * stride;
        // Row b of `reduced` has its pivot at bit b, so a row's own word selects what clears it.
        let span = 64 - mask.leading_zeros() as usize;
        reduced.clear();
        reduced.resize(span * stride, 0);
        tables.add_selected(&mut reduced, &recipes[..span], &words[found.clone()], stride, word);

        let target = &mut words[if reduce { 0 } else { found.end }..];
        let selectors: Vec<u64> = target.chunks_exact(stride).map(|row| row[word] & mask).collect();
        tables.add_selected(target, &selectors, &reduced, stride, word);

        let bits = (0..64).filter(|bit| mask >> bit & 1 == 1);
        for (row, bit) in words[found].chunks_exact_mut(stride).zip(bits) {
            row.copy_from_slice(&reduced[bit * stride..][..stride]);
            pivots.push(64 * word + bit);
        }
    }
    pivots
}

/// Moves to the top a basis of the rows as seen in one word. Returns the pivot bits, and for each
/// of them the basis rows whose sum has that pivot alone.
fn panel_pivots(rows: &mut [u64], stride: usize, word: usize) -> (u64, [u64; 64]) {
    let (mut mask, mut values, mut recipes) = (0u64, [0u64; 64], [0u64; 64]);
    for row in 0..rows.len() / stride {
        let found = mask.count_ones() as usize;
        if found == 64 {
            break;
        }
        let (mut value, mut recipe) = (rows[row * stride + word], 1 << found);
        while value & mask != 0 {
            let bit = (value & mask).trailing_zeros() as usize;
            (value, recipe) = (value ^ values[bit], recipe ^ recipes[bit]);
        }
        if value == 0 {
            continue;
        }
        let bit = value.trailing_zeros() as usize;
        for (other, other_recipe) in values.iter_mut().zip(&mut recipes) {
            if *other >> bit & 1 == 1 {
                (*other, *other_recipe) = (*other ^ value, *other_recipe ^ recipe);
            }
        }
        (mask, values[bit], recipes[bit]) = (mask | 1 << bit, value, recipe);
        swap_rows(rows, stride, found, row);
    }
    (mask, recipes)
}
