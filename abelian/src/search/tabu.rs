//! A tabu search for good columns in a table of weights.
//!
//! For a goal T, the *shortfall* of a choice is Σ max(0, T − sum) over the rows. The tabu search
//! replaces one column at a time to lessen it, and bars for a while each column that has left.

use abelian_core::Result;
use abelian_core::internal::Pacer;
use fastrand::Rng;
use multiversion::multiversion;

use super::weights::{Choice, Selection, WeightTable};

/// Every column is first judged on this many of the rows that need the most.
const NEEDIEST: usize = 96;

/// This many of the best of them are then judged on all rows.
const SHORTLIST: usize = 12;

/// Searches from a random choice of `count` columns, for so much `work` or until the distance is
/// `enough`.
pub(super) fn improve(
    table: &WeightTable,
    count: usize,
    best: &mut Choice,
    enough: usize,
    work: u128,
    rng: &mut Rng,
) -> Result<()> {
    let (mut chosen, mut barred_until) = (Selection::new(table), vec![0; table.width]);
    let mut vacancy = Vacancy { needs: vec![0; table.height], estimates: vec![0; table.width] };
    // About the work to judge every column once.
    let pass = 12 * table.height + table.width * (8 + NEEDIEST.min(table.height) / 8) + 512;
    let mut pacer = Pacer::default();
    (0..count).for_each(|_| chosen.push(rng.usize(..table.width)));
    for step in 1..=(work / (pass * count) as u128).max(1) as usize {
        chosen.offer(best);
        if best.distance >= enough {
            break;
        }
        let mut least = (u32::MAX, 0, 0, 0);
        for (place, &leaving) in chosen.columns.iter().enumerate() {
            pacer.spend(pass)?;
            vacancy.open(&chosen, leaving, best.distance + 1);
            for j in vacancy.shortlist(|j| j != leaving && barred_until[j] < step, rng) {
                least =
                    least.min((shortfall(&vacancy.needs, table.column(j)), rng.u32(..), place, j));
            }
        }
        let (_, _, place, j) = if least.0 < u32::MAX {
            least
        } else {
            (0, 0, rng.usize(..count), rng.usize(..table.width))
        };
        barred_until[chosen.remove(place)] = step + rng.usize(1..=(table.width / 4).clamp(1, 64));
        chosen.push(j);
    }
    chosen.offer(best);
    Ok(())
}

/// What a new column would have to give, in the place of one that leaves.
struct Vacancy {
    /// What each row lacks of the goal.
    needs: Vec<u8>,
    /// For each column, its shortfall on the neediest rows.
    estimates: Vec<u8>,
}

impl Vacancy {
    fn open(&mut self, chosen: &Selection<'_>, leaving: usize, goal: usize) {
        let table = chosen.table;
        for (need, &sum, &w) in
            itertools::izip!(&mut self.needs, &chosen.sums, table.column(leaving))
        {
            *need = (goal as u16 + u16::from(w)).saturating_sub(sum).min(255) as u8;
        }
        self.estimates.fill(0);
        for i in extremes(&self.needs, NEEDIEST, true) {
            add_shortfalls(&mut self.estimates, self.needs[i], table.row(i));
        }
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
