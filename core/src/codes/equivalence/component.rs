//! The group and the canonical form of a code that is no direct sum.
//!
//! Take the smaller of the code and its dual, and keep one column c of each class of proportional
//! columns λ_j·c. Every automorphism induces one of that *projective* code. One of those lifts just
//! if it keeps a colour on the pairs of a class and a symbol a: the size of the class or, where only
//! permutations count, the multiset of the λ_j·a. What is left is the exchanges within each class.

use std::collections::HashMap;

use itertools::Itertools;
use num_bigint::BigUint;

use super::Maps;
use crate::arithmetic::{Field, Gf, Symbol};
use crate::codes::distance::spanning_words;
use crate::codes::{Code, MatrixCode};
use crate::jobs::{Error, Monitor, Result, work};
use crate::linear::{Matrix, MonomialMap, Span, Sparse, Symmetry, WordGraph, mix};

/// The most work in the graph, if there is no time limit.
const MAX_WORK: u128 = 4 * work::MINUTE;

/// A map that fixes all other coordinates: each coordinate that it names, its image and its scalar.
pub(super) type Moves = Vec<(usize, usize, Symbol)>;

/// Some coordinates in order, each with the scalar that takes it to a standard copy.
pub(super) type Numbering = Vec<(usize, Symbol)>;

/// The length, whether the rows are checks, and the rows of the canonical form.
type Key = (usize, bool, Vec<Vec<Symbol>>);

pub(super) struct Component {
    pub(super) generators: Vec<Moves>,
    pub(super) order: BigUint,
    /// Unless the search was stopped.
    pub(super) canonical: Option<(Key, Numbering)>,
}

/// The columns of a matrix, by classes. Each has its λ, which is 1 for the first of its class.
struct Classes<'a> {
    field: &'a Gf,
    maps: Maps,
    members: Vec<Vec<(usize, Symbol)>>,
}

impl Component {
    /// The component on some `coordinates` of a `code` whose reduced form is `span`.
    pub(super) fn new(
        code: &Code,
        span: &Span,
        coordinates: Vec<usize>,
        maps: Maps,
        monitor: &Monitor,
    ) -> Result<Self> {
        let (field, own) = (span.field(), span.component(&coordinates)?);
        let is_dual = 2 * own.dimension() > own.length();
        let basis = own.basis(is_dual)?;
        let classes = Classes::new(&basis, maps)?;
        let firsts = classes.members.iter().map(|class| class[0].0).collect_vec();
        // The code itself may know automorphisms, which shorten the listing of its words.
        let projective = || match firsts.len() == span.length() {
            true if is_dual => code.dual(),
            true => Ok(code.clone()),
            false => MatrixCode::from_generator(&basis.select_columns(&firsts)?).map(Code::new),
        };
        let Symmetry { generators, mut order, canonical } =
            match projective().and_then(|code| classes.symmetry(&code, monitor)) {
                Err(Error::Interrupted) => Symmetry::default(),
                found => found?,
            };
        let mut generators = generators.iter().map(|map| classes.lift(map)).collect_vec();
        for class in classes.exchangeable() {
            order *= exchanges(&class.iter().collect_vec(), field, &mut generators);
        }

        // From the columns of `basis` to the coordinates of the code.
        let scalar = |by: Symbol| if is_dual { quotient(field, 1, by) } else { by };
        for (from, to, by) in generators.iter_mut().flatten() {
            (*from, *to, *by) = (coordinates[*from], coordinates[*to], scalar(*by));
        }
        let keyed = |(map, _): (MonomialMap, u64)| -> Result<_> {
            let numbering = classes.numbering(&map);
            let moved = |row: Vec<Symbol>| {
                numbering.iter().map(|(column, by)| field.mul(&row[*column], by)).collect_vec()
            };
            let form =
                Matrix::from_rows(field, own.length(), basis.rows().map(moved))?.echelon()?;
            let numbering = numbering.iter().map(|&(at, by)| (coordinates[at], scalar(by)));
            Ok(((own.length(), is_dual, form.0.rows().collect()), numbering.collect()))
        };
        Ok(Self { generators, order, canonical: canonical.map(keyed).transpose()? })
    }

    pub(super) fn key(&self) -> Option<&Key> {
        self.canonical.as_ref().map(|(key, _)| key)
    }

    pub(super) fn numbering(&self) -> Option<&Numbering> {
        self.canonical.as_ref().map(|(_, numbering)| numbering)
    }
}

impl<'a> Classes<'a> {
    fn new(basis: &'a Matrix, maps: Maps) -> Result<Self> {
        let (field, mut members) = (basis.field(), Vec::<Vec<_>>::new());
        let mut seen = HashMap::new();
        for (index, column) in basis.transpose()?.rows().enumerate() {
            let lead = column.iter().copied().find(|&symbol| symbol != 0).unwrap_or(1);
            let monic = field.scaled(quotient(field, 1, lead), &column);
            let (class, first_lead) = *seen.entry(monic).or_insert((members.len(), lead));
            members.resize(seen.len(), Vec::new());
            members[class].push((index, quotient(field, lead, first_lead)));
        }
        Ok(Self { field, maps, members })
    }

    /// What a map must keep of a column's λ, when the first of its class holds the symbol `a`.
    fn label(&self, lambda: Symbol, a: Symbol) -> Symbol {
        if self.maps == Maps::Monomial { 1 } else { self.field.mul(&lambda, &a) }
    }

    /// The members of a class in the order of their labels.
    fn sorted(&self, class: usize, a: Symbol) -> impl Iterator<Item = (usize, Symbol)> {
        self.members[class].iter().copied().sorted_by_key(|&(_, lambda)| self.label(lambda, a))
    }

    /// The symmetry of the projective code, with its colours.
    fn symmetry(&self, projective: &Code, monitor: &Monitor) -> Result<Symmetry> {
        let colour = |class: usize, a| {
            let hash = |&(_, lambda): &_| mix(self.label(lambda, a).into());
            self.members[class].iter().map(hash).fold(0, u64::wrapping_add)
        };
        let mut graph = WordGraph::new(self.field, self.members.len(), colour)?;
        let (words, is_dual) = spanning_words(projective, monitor)?;
        graph.add(Sparse::new(&words)?.rows(), is_dual)?;
        monitor.report("searching the graph of the light words", 0.0);
        let budget = if monitor.has_time_limit() { f64::INFINITY } else { MAX_WORK as f64 };
        let found = graph.symmetry(budget, monitor);
        if found.canonical.is_none() && !monitor.should_stop() {
            Error::check_limit("the work in the graph of the code", &[MAX_WORK + 1], MAX_WORK)?;
        }
        Ok(found)
    }

    /// If the symbol x of one class becomes s·x of another, λ·x must become λ'·s·x.
    fn lift(&self, map: &MonomialMap) -> Moves {
        let of_class = |(class, (&image, &s)): (usize, (&usize, &Symbol))| {
            let pairs = self.sorted(class, 1).zip(self.sorted(image, s));
            pairs.map(move |((from, own), (to, theirs))| {
                (from, to, quotient(self.field, self.field.mul(&theirs, &s), own))
            })
        };
        map.permutation.iter().zip(&map.scalars).enumerate().flat_map(of_class).collect()
    }

    /// The columns in canonical order, from the canonical map of the projective code.
    fn numbering(&self, map: &MonomialMap) -> Numbering {
        let of_class = |class: usize| {
            // The symbol that the map takes to 1. Each column is taken to its label there.
            let a = quotient(self.field, 1, map.scalars[class]);
            self.sorted(class, a).map(move |(column, lambda)| {
                (column, quotient(self.field, self.label(lambda, a), self.field.mul(&lambda, &a)))
            })
        };
        (0..self.members.len())
            .sorted_by_key(|&class| map.permutation[class])
            .flat_map(of_class)
            .collect()
    }

    /// The sets of columns that a map may exchange freely.
    fn exchangeable(&self) -> Vec<Vec<Numbering>> {
        let mut sets = Vec::new();
        for class in 0..self.members.len() {
            for (_, alike) in &self.sorted(class, 1).chunk_by(|&(_, lambda)| self.label(lambda, 1))
            {
                sets.push(
                    alike.map(|(at, lambda)| vec![(at, quotient(self.field, 1, lambda))]).collect(),
                );
            }
        }
        sets
    }
}

/// Adds a transposition and a cycle, which generate all permutations of some equal `parts`, and
/// gives the number of those.
pub(super) fn exchanges(parts: &[&Numbering], field: &Gf, generators: &mut Vec<Moves>) -> BigUint {
    for count in [2, parts.len()].into_iter().dedup().filter(|_| parts.len() > 1) {
        let steps = (0..count).flat_map(|part| parts[part].iter().zip(parts[(part + 1) % count]));
        let moves =
            steps.map(|(&(from, own), &(to, theirs))| (from, to, quotient(field, own, theirs)));
        generators.push(moves.collect());
    }
    (1..=parts.len()).product()
}

fn quotient(field: &Gf, dividend: Symbol, divisor: Symbol) -> Symbol {
    field.mul(&dividend, &field.inverse(&divisor).expect("a scalar is not zero"))
}
