//! Elimination over GF(2), a panel of 64 columns at a time.

use super::four_russians::{RowSums, STRIP};
use crate::jobs::{Monitor, Result};

/// Returns the pivots. With `reduce`, their columns are cleared upwards too.
///
/// The panels of one strip of columns are found together, and then replayed on each later strip.
/// A strip is copied out for that, so that its rows lie side by side in the cache.
pub(super) fn eliminate(
    words: &mut [u64],
    stride: usize,
    reduce: bool,
    monitor: &Monitor,
) -> Result<Vec<usize>> {
    let (mut pivots, mut tables, mut strip) = (Vec::new(), RowSums::default(), Vec::new());
    for first in (0..stride).step_by(STRIP) {
        let mut panels: Vec<Panel> = Vec::new();
        let top = if reduce { 0 } else { pivots.len() };
        for start in (first..stride).step_by(STRIP) {
            let (rows, width) = (&mut words[top * stride..], STRIP.min(stride - start));
            monitor.check()?;
            strip.clear();
            rows.chunks_exact(stride).for_each(|row| strip.extend(&row[start..start + width]));
            if start == first {
                for word in 0..width {
                    let panel = Panel::find(&strip, width, word, pivots.len() - top, reduce);
                    let Some(panel) = panel else { continue };
                    panel.apply(&mut strip, width, &mut tables);
                    pivots.extend(panel.bits().map(|bit| 64 * (first + word) + bit));
                    panels.push(panel);
                }
            } else {
                panels.iter().for_each(|panel| panel.apply(&mut strip, width, &mut tables));
            }
            if panels.is_empty() {
                break;
            }
            for (row, done) in rows.chunks_exact_mut(stride).zip(strip.chunks_exact(width)) {
                row[start..start + width].copy_from_slice(done);
            }
        }
    }
    Ok(pivots)
}

/// The row operations that eliminate one word of columns.
struct Panel {
    /// The pivots so far, and so the first row that is free.
    rank: usize,
    /// The rows that are a basis in this word. They are swapped to the top of the free ones.
    basis: Vec<usize>,
    /// The bits that get a pivot.
    mask: u64,
    /// For each of them, the basis rows whose sum has that pivot alone.
    recipes: [u64; 64],
    /// For each of the last rows, after the swaps, the pivots to clear from it.
    selectors: Vec<u64>,
}

impl Panel {
    fn find(strip: &[u64], width: usize, word: usize, rank: usize, reduce: bool) -> Option<Self> {
        let mut column: Vec<u64> = strip.chunks_exact(width).map(|row| row[word]).collect();
        let (mut mask, mut values, mut recipes, mut basis) = (0u64, [0; 64], [0; 64], Vec::new());
        for row in rank..column.len() {
            if basis.len() == 64 {
                break;
            }
            let (mut value, mut recipe) = (column[row], 1 << basis.len());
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
            column.swap(rank + basis.len(), row);
            basis.push(row);
        }
        let cleared = &column[if reduce { 0 } else { rank + basis.len() }..];
        let selectors = cleared.iter().map(|word| word & mask).collect();
        (mask != 0).then_some(Self { rank, basis, mask, recipes, selectors })
    }

    fn bits(&self) -> impl Iterator<Item = usize> {
        (0..64).filter(|bit| self.mask >> bit & 1 == 1)
    }

    fn apply(&self, strip: &mut [u64], width: usize, tables: &mut RowSums) {
        for (&row, place) in self.basis.iter().zip(self.rank..) {
            swap_rows(strip, width, place, row);
        }
        // Row b of `reduced` has its pivot at bit b, so a row's own word selects what clears it.
        let basis = self.rank * width..(self.rank + self.basis.len()) * width;
        let span = self.mask.ilog2() as usize + 1;
        let mut reduced = vec![0; span * width];
        tables.add_selected(&mut reduced, &self.recipes[..span], &strip[basis.clone()], width);

        let untouched = strip.len() - self.selectors.len() * width;
        tables.add_selected(&mut strip[untouched..], &self.selectors, &reduced, width);
        for (row, bit) in strip[basis].chunks_exact_mut(width).zip(self.bits()) {
            row.copy_from_slice(&reduced[bit * width..][..width]);
        }
    }
}

pub(super) fn swap_rows<T>(entries: &mut [T], stride: usize, upper: usize, lower: usize) {
    if upper < lower {
        let (top, bottom) = entries.split_at_mut(lower * stride);
        top[upper * stride..][..stride].swap_with_slice(&mut bottom[..stride]);
    }
}
