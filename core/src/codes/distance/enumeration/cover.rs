//! The lower bound from information sets that cover the coordinates.
//!
//! Let the messages of weight up to w_j be tried on each set I_j. If no image of a codeword under
//! the group has been seen, every image has more than w_j non-zero symbols on each I_j. Sum over
//! the sets and average over the group: the loads of its non-zero coordinates add up to at least
//! Σ (w_j + 1), the *demand*. The *load* of a coordinate with orbit O is Σ |I_j ∩ O| / |O|.
//!
//! With no group this is the bound of Brouwer and Zimmermann. With a transitive group and one set,
//! every load is k/n, and it is n(w + 1)/k.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::messages::Messages;
use super::systematic::Systematic;
use crate::codes::decoding::loads;
use crate::linear::Orbits;

/// A load of 1. Loads are rounded up, which can only weaken the bound.
const UNIT: u128 = 1 << 64;

pub(super) struct Cover {
    orbits: Orbits,
    /// Σ |I_j ∩ O| for each orbit O.
    taken: Vec<usize>,
    pub(super) sets: Vec<CoveringSet>,
}

pub(super) struct CoveringSet {
    pub(super) systematic: Systematic,
    /// Every message up to this weight has been tried.
    pub(super) tried: usize,
    /// The loads from this set and those before it, the greatest first, each with the number of
    /// coordinates that bear it.
    loads: Vec<(u128, u128)>,
}

/// The cheapest way to a bound.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    /// How many of the sets it uses.
    pub(super) sets: usize,
    /// The set whose next level comes first.
    pub(super) next: usize,
    pub(super) work: f64,
}

impl CoveringSet {
    pub(super) fn messages(&self, weight: usize) -> Messages {
        let (q, dimension) = (self.systematic.field.order(), self.systematic.positions.len());
        Messages { q, dimension, weight, spacing: None }
    }

    /// The work of one level.
    pub(super) fn work(&self, weight: usize) -> f64 {
        self.messages(weight).count() * self.systematic.word_work()
    }

    /// The fewest coordinates whose loads meet `demand`. It is n + 1 if all of them do not.
    fn least_weight(&self, demand: u128) -> u128 {
        loads::least_weight(self.loads.iter().copied(), demand * UNIT)
    }

    /// The least demand that no `weight` coordinates meet.
    fn demand_past(&self, mut weight: u128) -> u128 {
        let mut total = 0;
        for &(load, coordinates) in &self.loads {
            total += load * coordinates.min(weight);
            weight = weight.saturating_sub(coordinates);
        }
        total / UNIT + 1
    }
}

impl Cover {
    pub(super) fn new(orbits: Orbits) -> Self {
        Self { taken: vec![0; orbits.sizes.len()], orbits, sets: Vec::new() }
    }

    pub(super) fn push(&mut self, systematic: Systematic, tried: usize) {
        systematic.positions.iter().for_each(|&at| self.taken[self.orbits.of[at]] += 1);
        let mut loads = BTreeMap::new();
        for (&taken, &size) in self.taken.iter().zip(&self.orbits.sizes) {
            *loads.entry((taken as u128 * UNIT).div_ceil(size as u128)).or_default() +=
                size as u128;
        }
        let loads = loads.into_iter().rev().collect();
        self.sets.push(CoveringSet { systematic, tried, loads });
    }

    /// The coordinates in the order that keeps the loads most even, if the next set takes them from
    /// the front. Ties stay as in `coordinates`.
    pub(super) fn least_loaded(&self, coordinates: &[usize]) -> Vec<usize> {
        let mut taken = self.taken.clone();
        let mut load_if_taken = vec![0; coordinates.len()];
        for &coordinate in coordinates {
            let orbit = self.orbits.of[coordinate];
            taken[orbit] += 1;
            let size = self.orbits.sizes[orbit];
            load_if_taken[coordinate] = taken[orbit] as u128 * UNIT / size as u128;
        }
        coordinates.iter().copied().sorted_by_key(|&at| load_if_taken[at]).collect()
    }

    /// No codeword is lighter than this, unless an image of it has been seen.
    pub(super) fn bound(&self) -> usize {
        let (mut demand, mut bound) = (0, 1);
        for set in &self.sets {
            demand += set.tried as u128 + 1;
            bound = bound.max(set.least_weight(demand));
        }
        bound as usize
    }

    /// The cheapest way to see an image of every codeword up to `weight`.
    pub(super) fn plan(&self, weight: usize) -> Plan {
        let mut best = Plan { sets: 1, next: 0, work: f64::INFINITY };
        for count in 1..=self.sets.len() {
            let sets = &self.sets[..count];
            let demand: u128 = sets.iter().map(|set| set.tried as u128 + 1).sum();
            let mut lacking = sets[count - 1].demand_past(weight as u128).saturating_sub(demand);
            // Each level of each set adds 1 to the demand, and the low levels are the cheap ones.
            let (mut work, mut level) = (0.0, 1);
            while lacking > 0 && work < best.work {
                let behind = sets.iter().filter(|set| set.tried < level).count() as u128;
                work += f64::from(behind.min(lacking) as u32) * sets[0].work(level);
                lacking = lacking.saturating_sub(behind);
                level += 1;
            }
            if work < best.work {
                let next = sets.iter().position_min_by_key(|set| set.tried).unwrap_or(0);
                best = Plan { sets: count, next, work };
            }
        }
        best
    }
}
