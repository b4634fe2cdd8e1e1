//! The tables that the cluster search reads, for operators of one type.

use abelian_codes::{Gf, Matrix};

use super::set::Set;
use super::stages::{Stage, stages};
use crate::css::sparse::{Sparse, Term};
use crate::css::{CssCode, Pauli};

/// The cost of a qudit. A costly one costs 1 more, which breaks ties between equal weights.
pub(super) const COST: i32 = 64;

/// The heaviest stabilizer that prunes. Below [`COST`] terms, ties never outweigh a whole qudit.
const HEAVIEST_STABILIZER: usize = 32;

/// Here a *check* is of the other type, and must be satisfied. A *stabilizer* is a check of the
/// operator's own type, and may be added to it.
pub(super) struct Graph<'a, const WORDS: usize> {
    pub(super) field: &'a Gf,
    pub(super) checks: &'a Sparse,
    pub(super) checks_of: Sparse,
    /// The most checks on one qudit.
    pub(super) column_weight: usize,
    pub(super) supports: Vec<Set<WORDS>>,
    pub(super) stabilizers: &'a Sparse,
    pub(super) stabilizers_of: Sparse,
    /// For each stabilizer: none of its qudits, its costly ones, and all.
    pub(super) stabilizer_bars: Vec<[Set<WORDS>; 3]>,
    pub(super) stabilizer_costs: Vec<i32>,
    pub(super) costs: Vec<i32>,
    pub(super) singletons: Vec<Set<WORDS>>,
    /// A word of the kernel is logical if it is not orthogonal to all of these.
    pub(super) tests: &'a Matrix,
    pub(super) stages: Vec<Stage>,
}

impl<'a, const WORDS: usize> Graph<'a, WORDS> {
    pub(super) fn new(code: &'a CssCode, pauli: Pauli) -> Self {
        let (checks, stabilizers) = (code.sparse(pauli.other()), code.sparse(pauli));
        let (length, orbits) = (code.length(), code.orbits());
        // Costs are constant on orbits, so that the symmetry keeps the cost of an operator.
        let mut costs = vec![COST; length];
        orbits[..orbits.len() / 2].iter().flatten().for_each(|&qudit| costs[qudit] += 1);
        let costly = Set::of((0..length).filter(|&qudit| costs[qudit] > COST));
        let support = |row: &[Term]| Set::of(row.iter().map(|term| term.index()));
        let bars = |row| [Set::EMPTY, support(row).and(&costly), support(row)];
        let cost = |row: &[Term]| row.iter().map(|term| costs[term.index()]).sum();
        let checks_of = checks.columns(length, usize::MAX);
        Self {
            field: code.field(),
            checks,
            column_weight: checks_of.heaviest(),
            supports: checks.rows().map(support).collect(),
            stabilizers,
            stabilizers_of: stabilizers.columns(length, HEAVIEST_STABILIZER),
            stabilizer_bars: stabilizers.rows().map(bars).collect(),
            stabilizer_costs: stabilizers.rows().map(cost).collect(),
            singletons: (0..length).map(|qudit| Set::of([qudit])).collect(),
            tests: code.logicals(pauli.other()),
            stages: stages(checks, &checks_of, &code.symmetry, &orbits),
            checks_of,
            costs,
        }
    }
}
