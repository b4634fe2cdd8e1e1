//! The tables that the cluster search reads.

use super::MAX_LENGTH;
use super::set::Set;
use super::stages::{Stage, stages};
use crate::arithmetic::Gf;
use crate::codes::distance::Words;
use crate::jobs::{Pacer, Result};
use crate::linear::sparse::Term;
use crate::linear::{Matrix, Orbits, Sparse};

/// The heaviest stabilizer that prunes. Heavier ones seldom would.
const HEAVIEST_STABILIZER: usize = 32;

/// A coordinate costs this and the rank of its orbit. Ranks break ties between equal weights, and those
/// of one stabilizer never add up to another coordinate.
const COST: i32 = (HEAVIEST_STABILIZER * MAX_LENGTH) as i32;

/// A word must satisfy each *check*. A *stabilizer* is a generator of the subcode, and may be added.
pub(super) struct Graph<'a, const WORDS: usize> {
    pub(super) field: &'a Gf,
    pub(super) checks: Sparse,
    pub(super) checks_of: Sparse,
    /// The most checks on one coordinate.
    pub(super) column_weight: usize,
    pub(super) supports: Vec<Set<WORDS>>,
    pub(super) stabilizers: Sparse,
    pub(super) stabilizers_of: Sparse,
    pub(super) stabilizer_supports: Vec<Set<WORDS>>,
    pub(super) stabilizer_costs: Vec<i32>,
    pub(super) costs: Vec<i32>,
    /// For each rank, and for one past the last, the coordinates of that rank or more.
    from_rank: Vec<Set<WORDS>>,
    pub(super) singletons: Vec<Set<WORDS>>,
    /// A codeword is outside the subcode if it is not orthogonal to all of these.
    pub(super) tests: Option<&'a Matrix>,
    pub(super) stages: Vec<Stage>,
    /// Every cluster that a search has reached.
    #[cfg(test)]
    pub(super) visited: std::sync::Mutex<Vec<Vec<Term>>>,
}

impl<'a, const WORDS: usize> Graph<'a, WORDS> {
    pub(super) fn new(words: &'a Words<'a>) -> Result<Self> {
        let checks = words.checks.as_ref().expect("only words with checks are searched so").clone();
        let (stabilizers, symmetry) = (words.stabilizers()?, words.automorphisms()?);
        let length = words.length;
        let orbits = Orbits::new(length, &symmetry).members();
        // Costs are constant on orbits, so that the symmetry keeps the cost of a word.
        let mut costs = vec![COST; length];
        let mut from_rank = vec![Set::EMPTY; orbits.len() + 1];
        for (orbit, rank) in orbits.iter().zip((0..orbits.len()).rev()) {
            from_rank[rank] = from_rank[rank + 1];
            for &coordinate in orbit {
                costs[coordinate] += rank as i32;
                from_rank[rank].insert(coordinate);
            }
        }
        let supports = |rows: &Sparse| -> Result<Vec<_>> {
            let mut pacer = Pacer::default();
            let support = |row: &[Term]| {
                pacer.spend(row.len() + WORDS).map(|()| Set::of(row.iter().map(|at| at.index())))
            };
            rows.rows().map(support).collect()
        };
        let cost = |row: &[Term]| {
            row.iter().take(HEAVIEST_STABILIZER).map(|term| costs[term.index()]).sum()
        };
        let checks_of = checks.columns(length, usize::MAX)?;
        Ok(Self {
            field: &words.field,
            column_weight: checks_of.heaviest(),
            supports: supports(&checks)?,
            stabilizers_of: stabilizers.columns(length, HEAVIEST_STABILIZER)?,
            stabilizer_supports: supports(&stabilizers)?,
            stabilizer_costs: stabilizers.rows().map(cost).collect(),
            singletons: (0..length).map(|coordinate| Set::of([coordinate])).collect(),
            tests: words.tests(),
            stages: stages(&checks, &checks_of, &symmetry, &orbits)?,
            checks,
            stabilizers,
            checks_of,
            costs,
            from_rank,
            #[cfg(test)]
            visited: Default::default(),
        })
    }

    /// The coordinates that cost more than `cost`.
    #[inline(always)]
    pub(super) fn dearer_than(&self, cost: i32) -> &Set<WORDS> {
        let rank = (cost + 1 - COST).max(0) as usize;
        &self.from_rank[rank.min(self.from_rank.len() - 1)]
    }
}
