//! Trying every choice of columns in a table of weights.
//!
//! Two entries are *associates* if a unit of the algebra takes one to the other. They are so exactly
//! if they have one annihilator, that is, if their columns are 0 in the same rows. A unit keeps the
//! code of a row. So put the associates together: the columns of a choice then ascend, and its
//! first is the first of its associates.

use std::cmp::Reverse;

use abelian_core::Result;
use abelian_core::internal::Pacer;
use itertools::Itertools;
use multiversion::multiversion;

use super::weights::{Choice, Selection, WeightTable};

/// Tries every choice of `count` columns, unless that is more than `work` or columns are missing.
/// Tells whether it did.
pub(super) fn exhaust(
    table: &WeightTable,
    count: usize,
    best: &mut Choice,
    work: u128,
) -> Result<bool> {
    if table.width < table.height {
        return Ok(false);
    }
    let zeros = |&j: &usize| table.column(j).iter().positions(|&weight| weight == 0).collect_vec();
    let associates = (0..table.width).into_group_map_by(zeros).into_values();
    let classes = associates.sorted_by_key(|class| (Reverse(class.len()), class[0])).collect_vec();
    let firsts =
        classes.iter().scan(0, |next, class| Some(std::mem::replace(next, *next + class.len())));
    // There are C(w + c − 1, c) ways to add c columns of w. The last is found by one sieve.
    let sieves = |first: usize| {
        let width = (table.width - first) as u128;
        let multisets = |all: u128, c: u128| all.saturating_mul(width + c - 1) / c;
        (1..count.saturating_sub(1) as u128).fold(sieve_work(table), multisets)
    };
    if firsts.clone().map(sieves).fold(0, u128::saturating_add) > work {
        return Ok(false);
    }

    let order = classes.concat();
    let sorted = order.iter().flat_map(|&j| table.column(j)).copied().collect();
    let sorted = WeightTable::new(sorted, table.height);
    let mut walk = Walk {
        chosen: Selection::new(&sorted),
        best: Choice { distance: best.distance, columns: Vec::new() },
        rows: (0..table.height).collect(),
        is_alive: Vec::new(),
        pacer: Pacer::default(),
    };
    let outcome = firsts.clone().try_for_each(|first| walk.extend(first, count - 1));
    if walk.best.distance > best.distance {
        *best =
            Choice { columns: walk.best.columns.iter().map(|&j| order[j]).collect(), ..walk.best };
    }
    outcome.map(|()| true)
}

fn sieve_work(table: &WeightTable) -> u128 {
    256 + table.width as u128 / 2
}

struct Walk<'a> {
    chosen: Selection<'a>,
    best: Choice,
    /// Those with the least sums come first, since they rule out the most columns.
    rows: Vec<usize>,
    is_alive: Vec<u8>,
    pacer: Pacer,
}

impl Walk<'_> {
    /// Tries column `j`, and then so many `more` from `j` on.
    fn extend(&mut self, j: usize, more: usize) -> Result<()> {
        let table = self.chosen.table;
        if more == 1 {
            self.pacer.spend(sieve_work(table) as usize)?;
            self.is_alive.clear();
            self.is_alive.resize(table.width - j, 1);
            if !sieve(&mut self.is_alive, &self.chosen, &self.rows, j, self.best.distance + 1) {
                return Ok(());
            }
        }
        self.chosen.push(j);
        match more {
            0 => self.chosen.offer(&mut self.best),
            1 => {
                for last in self.is_alive.iter().positions(|&it| it == 1).collect_vec() {
                    self.extend(j + last, 0)?;
                }
            }
            _ => {
                if more == 2 {
                    self.sort_rows();
                }
                (j..table.width).try_for_each(|next| self.extend(next, more - 1))?;
            }
        }
        self.chosen.remove(self.chosen.columns.len() - 1);
        Ok(())
    }

    /// A counting sort: the sums take few values.
    fn sort_rows(&mut self) {
        let sums = &self.chosen.sums;
        let mut starts = vec![0; sums.iter().max().map_or(0, |&most| usize::from(most)) + 2];
        sums.iter().for_each(|&sum| starts[usize::from(sum) + 1] += 1);
        (1..starts.len()).for_each(|sum| starts[sum] += starts[sum - 1]);
        for (i, &sum) in sums.iter().enumerate() {
            self.rows[starts[usize::from(sum)]] = i;
            starts[usize::from(sum)] += 1;
        }
    }
}

/// Strikes out each column from `j` on that, with `j` and those chosen, leaves some row sum below
/// `goal`. Tells whether any is left.
#[multiversion(targets("x86_64+avx2"))]
fn sieve(
    is_alive: &mut [u8],
    chosen: &Selection<'_>,
    rows: &[usize],
    j: usize,
    goal: usize,
) -> bool {
    rows.iter().all(|&i| {
        let weights = &chosen.table.row(i)[j..];
        let sum = usize::from(chosen.sums[i]) + usize::from(weights[0]);
        let Ok(need) = u8::try_from(goal.saturating_sub(sum)) else { return false };
        let strike = |any, (is_alive, &weight): (&mut u8, &u8)| {
            *is_alive &= u8::from(weight >= need);
            any | *is_alive
        };
        is_alive.iter_mut().zip(weights).fold(0, strike) != 0
    })
}
