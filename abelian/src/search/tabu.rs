//! Choosing L columns of a table so that the least row sum is greatest.
//!
//! For a goal T, the *shortfall* of a choice is Σ max(0, T − sum) over the rows. The tabu search
//! replaces one column at a time to lessen it, and bars for a while each column that has left.

use abelian_core::Result;
use abelian_core::internal::Pacer;
use fastrand::Rng;
use itertools::Itertools;
use multiversion::multiversion;

/// Every column is first judged on this many of the rows that need the most.
const NEEDIEST: usize = 96;

/// This many of the best of them are then judged on all rows.
const SHORTLIST: usize = 12;

/// The weights W\[i\]\[j\], for each class i of messages and some classes j of entries.
pub(super) struct WeightTable {
    height: usize,
    width: usize,
    by_column: Vec<u8>,
    by_row: Vec<u8>,
}

/// The best choice so far, and its least row sum.
#[derive(Clone, Default)]
pub(super) struct Choice {
    pub(super) distance: usize,
    pub(super) columns: Vec<usize>,
}

impl WeightTable {
    pub(super) fn new(by_column: Vec<u8>, height: usize) -> Self {
        let width = by_column.len() / height;
        let row = |i| by_column[i..].iter().step_by(height).copied();
        Self { height, width, by_row: (0..height).flat_map(row).collect(), by_column }
    }

    fn column(&self, j: usize) -> &[u8] {
        &self.by_column[j * self.height..][..self.height]
    }

    /// About the work to judge every column once.
    fn pass_work(&self) -> u128 {
        (12 * self.height + self.width * (8 + NEEDIEST.min(self.height) / 8) + 512) as u128
    }

    /// Tries every choice of `count` columns, unless that is more than `work` or columns are missing.
    /// Tells whether it did.
    pub(super) fn exhaust(&self, count: usize, best: &mut Choice, work: u128) -> Result<bool> {
        // A unit of the algebra takes any entry to any other with the same annihilator, and keeps
        // the code. So the first column need be only one for each set of rows in which it is 0.
        let zeros =
            |&j: &usize| self.column(j).iter().positions(|&weight| weight == 0).collect_vec();
        let firsts = (0..self.width).unique_by(zeros).collect_vec();
        let multisets = |all: u128, i: u128| all.saturating_mul(self.width as u128 + i) / i;
        let nodes = (1..count.saturating_sub(1) as u128).fold(firsts.len() as u128, multisets);
        if self.width < self.height || nodes.saturating_mul(self.pass_work()) > work {
            return Ok(false);
        }
        let mut state = State::new(self);
        for first in firsts {
            state.push(first);
            state.complete(count, 0, best)?;
            state.remove(0);
        }
        Ok(true)
    }

    /// The tabu search from a random choice, for so much `work` or until the distance is `enough`.
    pub(super) fn improve(
        &self,
        count: usize,
        best: &mut Choice,
        enough: usize,
        work: u128,
        rng: &mut Rng,
    ) -> Result<()> {
        let (mut state, mut barred_until) = (State::new(self), vec![0; self.width]);
        (0..count).for_each(|_| state.push(rng.usize(..self.width)));
        for step in 1..=(work / self.pass_work() / count as u128).max(1) as usize {
            state.offer(best);
            if best.distance >= enough {
                break;
            }
            let mut least = (u32::MAX, 0, 0, 0);
            for place in 0..count {
                let leaving = state.columns[place];
                state.judge(best.distance + 1, Some(leaving))?;
                for j in state.shortlist(|j| j != leaving && barred_until[j] < step, rng) {
                    least =
                        least.min((shortfall(&state.needs, self.column(j)), rng.u32(..), place, j));
                }
            }
            let (_, _, place, j) = if least.0 < u32::MAX {
                least
            } else {
                (0, 0, rng.usize(..count), rng.usize(..self.width))
            };
            barred_until[state.remove(place)] = step + rng.usize(1..=(self.width / 4).clamp(1, 64));
            state.push(j);
        }
        state.offer(best);
        Ok(())
    }
}

/// Some columns, and what one more would have to give.
struct State<'a> {
    table: &'a WeightTable,
    columns: Vec<usize>,
    sums: Vec<u16>,
    /// What each row lacks of the goal.
    needs: Vec<u8>,
    /// For each column, its shortfall on the neediest rows.
    estimates: Vec<u8>,
    pacer: Pacer,
}

impl<'a> State<'a> {
    fn new(table: &'a WeightTable) -> Self {
        let (sums, needs, estimates) =
            (vec![0; table.height], vec![0; table.height], vec![0; table.width]);
        Self { table, columns: Vec::new(), sums, needs, estimates, pacer: Pacer::default() }
    }

    fn push(&mut self, j: usize) {
        self.sums.iter_mut().zip(self.table.column(j)).for_each(|(sum, &w)| *sum += u16::from(w));
        self.columns.push(j);
    }

    fn remove(&mut self, place: usize) -> usize {
        let j = self.columns.remove(place);
        self.sums.iter_mut().zip(self.table.column(j)).for_each(|(sum, &w)| *sum -= u16::from(w));
        j
    }

    fn offer(&self, best: &mut Choice) {
        let distance = self.sums.iter().copied().min().unwrap_or(0).into();
        if distance > best.distance {
            *best = Choice { distance, columns: self.columns.clone() };
        }
    }

    /// Finds the needs and the estimates, as they are once a column has left.
    fn judge(&mut self, goal: usize, leaving: Option<usize>) -> Result<()> {
        let table = self.table;
        let lacks = |sum: u16, weight: u8| {
            (goal as u16 + u16::from(weight)).saturating_sub(sum).min(255) as u8
        };
        match leaving {
            Some(j) => itertools::izip!(&mut self.needs, &self.sums, table.column(j))
                .for_each(|(need, &sum, &w)| *need = lacks(sum, w)),
            None => {
                self.needs.iter_mut().zip(&self.sums).for_each(|(need, &sum)| *need = lacks(sum, 0))
            }
        }
        self.estimates.fill(0);
        let neediest = extremes(&self.needs, NEEDIEST, true);
        for i in neediest {
            add_shortfalls(
                &mut self.estimates,
                self.needs[i],
                &table.by_row[i * table.width..][..table.width],
            );
        }
        self.pacer.spend(table.pass_work() as usize)
    }

    /// The allowed columns with the least estimates, with ties cut at random.
    fn shortlist(&self, is_allowed: impl Fn(usize) -> bool, rng: &mut Rng) -> Vec<usize> {
        let mut best = extremes(&self.estimates, 3 * SHORTLIST, false);
        best.retain(|&j| is_allowed(j));
        rng.shuffle(&mut best);
        best.sort_by_key(|&j| self.estimates[j]);
        best.truncate(SHORTLIST);
        best
    }

    /// Tries every way to have `count` columns, with the new ones ascending from `from`.
    fn complete(&mut self, count: usize, from: usize, best: &mut Choice) -> Result<()> {
        let is_last = self.columns.len() + 1 == count;
        if self.columns.len() == count {
            self.offer(best);
            return Ok(());
        } else if is_last {
            self.judge(best.distance + 1, None)?;
        }
        for j in from..self.table.width {
            if !is_last
                || self.estimates[j] == 0 && shortfall(&self.needs, self.table.column(j)) == 0
            {
                self.push(j);
                self.complete(count, j, best)?;
                self.remove(self.columns.len() - 1);
            }
        }
        Ok(())
    }
}

/// The places of about `count` of the greatest values, or of the least. All of a tie are taken,
/// up to twice that count.
#[multiversion(targets("x86_64+avx2"))]
fn extremes(values: &[u8], count: usize, greatest: bool) -> Vec<usize> {
    let flip = if greatest { u8::MAX } else { 0 };
    let within = |bound: u8| {
        let chunk = |chunk: &[u8]| {
            chunk.iter().fold(0u8, |sum, value| sum.wrapping_add(u8::from(value ^ flip <= bound)))
        };
        values.chunks(224).map(|part| usize::from(chunk(part))).sum::<usize>()
    };
    let least = values.iter().fold(u8::MAX, |least, value| least.min(value ^ flip));
    let bound =
        (least..u8::MAX).find(|&bound| within(bound) >= count.min(values.len())).unwrap_or(u8::MAX);
    let (mut places, mut taken) = (vec![0; values.len() + 1], 0);
    for (at, value) in values.iter().enumerate() {
        places[taken] = at;
        taken += usize::from(value ^ flip <= bound);
    }
    places.truncate(taken);
    if taken > 2 * count {
        places.sort_by_key(|&at| values[at] ^ flip == bound);
        places.truncate(2 * count);
    }
    places
}

#[multiversion(targets("x86_64+avx2"))]
fn add_shortfalls(sums: &mut [u8], need: u8, weights: &[u8]) {
    sums.iter_mut()
        .zip(weights)
        .for_each(|(sum, &w)| *sum = sum.saturating_add(need.saturating_sub(w)));
}

#[multiversion(targets("x86_64+avx2"))]
fn shortfall(needs: &[u8], weights: &[u8]) -> u32 {
    needs.iter().zip(weights).map(|(&need, &w)| u32::from(need.saturating_sub(w))).sum()
}
