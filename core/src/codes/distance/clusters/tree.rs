//! The tree of clusters: its branches, and the rules that prune it.
//!
//! A *cluster* is a part of the word that is sought. A *free* coordinate is one that may still join
//! it. A *least* word is one of least cost outside the subcode. The manual's page on the cluster
//! search proves each rule.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::graph::Graph;
use super::set::Set;
use super::stages::{Bars, Stage};
use crate::arithmetic::{Field, Symbol};
use crate::linear::sparse::Term;

/// What a cluster has become.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cluster {
    /// It is part of no least word within the weight.
    Dead,
    /// It has branches.
    Open,
    /// It is a codeword outside the subcode.
    Sought,
}

/// An open cluster, and how far its branches have been taken.
#[derive(Clone)]
struct Node<const WORDS: usize> {
    free: Set<WORDS>,
    /// Where its violated checks are listed.
    violated: Range<usize>,
    /// The check that it branches on, and the places in it that are yet to be tried.
    check: usize,
    places: Range<usize>,
    /// The coordinate being tried, with the next symbol to give it and the last.
    coordinate: usize,
    symbols: Range<u32>,
}

/// A path from the root of the tree.
pub(super) struct Tree<'a, const WORDS: usize> {
    graph: &'a Graph<'a, WORDS>,
    binary: bool,
    /// The greatest weight of a word.
    weight: usize,
    pub(super) cluster: Vec<Term>,
    /// The node of each beginning of the cluster, the empty one first.
    nodes: Vec<Node<WORDS>>,
    violated: Vec<u32>,
    word: Vec<Symbol>,
    syndrome: Vec<Symbol>,
    /// For each stabilizer, the cost of its coordinates that are in the cluster.
    loads: Vec<i32>,
    pub(super) work: u64,
}

impl<'a, const WORDS: usize> Tree<'a, WORDS> {
    pub(super) fn new(graph: &'a Graph<'a, WORDS>, weight: usize) -> Self {
        let (free, none) = (Set::EMPTY, 0..0);
        let node = Node {
            free,
            violated: none.clone(),
            check: 0,
            places: none,
            coordinate: 0,
            symbols: 0..0,
        };
        Self {
            graph,
            binary: graph.field.order() == 2,
            weight,
            cluster: Vec::with_capacity(weight),
            nodes: vec![node; weight + 1],
            violated: Vec::new(),
            word: vec![0; graph.costs.len()],
            syndrome: vec![0; graph.checks.height()],
            loads: vec![0; graph.stabilizers.height()],
            work: 0,
        }
    }

    /// Goes to the cluster of a stage that has these terms after the first, with the same bars as
    /// if the earlier branches had been searched.
    #[inline(always)]
    pub(super) fn go_to(&mut self, stage: &Stage, path: &[Term], bars: &Bars<WORDS>) -> Cluster {
        while !self.cluster.is_empty() {
            self.pop();
        }
        self.nodes[0].free = bars.free;
        // A multiple of a word is as good, so its first symbol may be 1.
        let mut term = Term::new(stage.first, 1);
        let mut rest = path.iter();
        loop {
            let state = self.push(term, bars);
            if self.cluster.len() == 1 {
                self.nodes[1].check = stage.check;
                self.nodes[1].places = stage.second.clone();
            }
            let Some(&next) = rest.next() else { return state };
            while self.next_branch().is_some_and(|branch| branch != next) {}
            term = next;
        }
    }

    /// The next term to try with the cluster, which must be open. Some free coordinate of the violated
    /// check is in the word, and each is barred from the branches after its own.
    #[inline(always)]
    pub(super) fn next_branch(&mut self) -> Option<Term> {
        let (graph, size) = (self.graph, self.cluster.len());
        let node = &mut self.nodes[size];
        if let Some(symbol) = node.symbols.next() {
            return Some(Term::new(node.coordinate, symbol as Symbol));
        }
        let terms = node.places.by_ref().map(|place| graph.checks.term(place));
        let term = { terms }.find(|term| node.free.contains(term.index()))?;
        node.free = node.free.without(&graph.singletons[term.index()]);
        if self.binary {
            return Some(term);
        }
        // The last coordinate to join a check must satisfy it, which leaves one symbol.
        if size + 1 == self.weight || node.free.and(&graph.supports[node.check]).is_empty() {
            let field = graph.field;
            let needed = field.neg(&self.syndrome[node.check]);
            return Some(Term::new(
                term.index(),
                field.mul(&needed, &field.inverse(&term.symbol)?),
            ));
        }
        (node.coordinate, node.symbols) = (term.index(), 2..graph.field.order() as u32);
        Some(Term::new(term.index(), 1))
    }

    /// Adds a term to the cluster.
    #[inline(always)]
    pub(super) fn push(&mut self, term: Term, bars: &Bars<WORDS>) -> Cluster {
        let (graph, coordinate) = (self.graph, term.index());
        let parent = &self.nodes[self.cluster.len()];
        let mut free = parent.free.without(&bars.partners[coordinate]);
        let violated = self.update_syndrome(term, parent.violated.clone());
        self.cluster.push(term);
        self.word[coordinate] = term.symbol;
        self.work += Self::work(violated.len() + graph.checks_of.row(coordinate).len());
        let is_least = self.update_stabilizers(term, &mut free);
        if violated.is_empty() {
            return if self.is_sought() { Cluster::Sought } else { Cluster::Dead };
        }
        let left = self.weight - self.cluster.len();
        if !is_least || violated.len() > left * graph.column_weight {
            return Cluster::Dead;
        }
        self.open(free, violated, left)
    }

    /// Adding a stabilizer to a least word never lowers its cost. This bars the coordinates that
    /// would break that rule, and tells whether the cluster with its new term keeps it.
    #[inline(always)]
    fn update_stabilizers(&mut self, term: Term, free: &mut Set<WORDS>) -> bool {
        let (graph, mut is_least) = (self.graph, true);
        let cost = graph.costs[term.index()];
        for entry in graph.stabilizers_of.row(term.index()) {
            let stabilizer = entry.index();
            let inside = self.loads[stabilizer] + cost;
            self.loads[stabilizer] = inside;
            let outside = graph.stabilizer_costs[stabilizer] - inside;
            // Over GF(2), a least word E has cost(E ∩ S) ≤ cost(S \ E) for each stabilizer S. One
            // more coordinate of cost c adds c to the left and takes c from the right, so
            // c ≤ (outside − inside)/2. Over a larger field the left side counts only the terms
            // that a multiple of S cancels, and need not grow, so c ≤ outside − cancelled.
            let slack = match self.binary {
                true => (outside - inside).div_euclid(2),
                false => outside - self.cancelled_with(term, *entry),
            };
            is_least &= slack >= 0;
            let barred = graph.stabilizer_supports[stabilizer].and(graph.dearer_than(slack));
            *free = free.without(&barred);
        }
        is_least
    }

    /// Decides whether `left` more coordinates might satisfy the violated checks, and where to branch.
    #[inline(always)]
    fn open(&mut self, mut free: Set<WORDS>, violated: Range<usize>, left: usize) -> Cluster {
        let (supports, checks) = (&self.graph.supports[..], &self.violated[violated.clone()]);
        // Violated checks that share no free coordinate need one coordinate each.
        let (mut needed, mut claimed) = (0, Set::EMPTY);
        for &check in checks {
            let support = &supports[check as usize];
            if support.and(&claimed).is_empty() {
                needed += 1;
                claimed = claimed.or(&support.and(&free));
            }
        }
        if needed > left {
            return Cluster::Dead;
        }
        if needed == left {
            free = claimed;
        }
        let (mut fewest, mut check) = (usize::MAX, 0);
        for &other in checks {
            let count = supports[other as usize].and(&free).len();
            check = select_unpredictable(count < fewest, other as usize, check);
            fewest = fewest.min(count);
        }
        if fewest == 0 {
            return Cluster::Dead;
        }
        let places = self.graph.checks.places(check);
        self.nodes[self.cluster.len()] =
            Node { free, violated, check, places, coordinate: 0, symbols: 0..0 };
        Cluster::Open
    }

    /// Takes the last term out of the cluster.
    #[inline(always)]
    pub(super) fn pop(&mut self) {
        let Some(term) = self.cluster.pop() else { return };
        let (graph, coordinate) = (self.graph, term.index());
        self.word[coordinate] = 0;
        let opposite = if self.binary { 1 } else { graph.field.neg(&term.symbol) };
        for entry in graph.checks_of.row(coordinate) {
            self.add_to_syndrome(*entry, opposite);
        }
        for entry in graph.stabilizers_of.row(coordinate) {
            self.loads[entry.index()] -= graph.costs[coordinate];
        }
    }

    /// Adds a term's column, and lists the violated checks after the parent's list, newest first.
    #[inline(always)]
    fn update_syndrome(&mut self, term: Term, parent: Range<usize>) -> Range<usize> {
        let column = self.graph.checks_of.row(term.index());
        let room = parent.end + parent.len() + column.len();
        if self.violated.len() < room {
            self.violated.resize(2 * room, 0);
        }
        let mut end = parent.end;
        for entry in column {
            self.violated[end] = entry.index() as u32;
            end += usize::from(self.syndrome[entry.index()] == 0);
            self.add_to_syndrome(*entry, term.symbol);
        }
        let (list, syndrome) = (&mut self.violated[..], &self.syndrome[..]);
        for place in parent.clone() {
            let check = list[place];
            list[end] = check;
            end += usize::from(syndrome[check as usize] != 0);
        }
        parent.end..end
    }

    #[inline(always)]
    fn add_to_syndrome(&mut self, entry: Term, scalar: Symbol) {
        let (field, sum) = (self.graph.field, &mut self.syndrome[entry.index()]);
        *sum = match self.binary {
            true => *sum ^ 1,
            false => field.add(sum, &field.mul(&scalar, &entry.symbol)),
        };
    }

    /// The cost of the cluster's terms that vanish with `term` on adding a multiple of a
    /// stabilizer. `entry` is the stabilizer's entry in that term's column.
    fn cancelled_with(&self, term: Term, entry: Term) -> i32 {
        let Graph { field, stabilizers, costs, .. } = self.graph;
        let vanishes = |other: &&Term| {
            field.mul(&self.word[other.index()], &entry.symbol)
                == field.mul(&term.symbol, &other.symbol)
        };
        let row = stabilizers.row(entry.index());
        row.iter().filter(vanishes).map(|other| costs[other.index()]).sum()
    }

    /// Whether the cluster, which satisfies every check, is no combination of stabilizers.
    #[cold]
    fn is_sought(&self) -> bool {
        let Graph { field, tests: Some(tests), .. } = self.graph else { return true };
        (0..tests.height()).any(|test| {
            let product = |term: &Term| field.mul(&term.symbol, &tests.at(test, term.index()));
            self.cluster.iter().map(product).fold(0, |sum, product| field.add(&sum, &product)) != 0
        })
    }

    /// The work for a cluster that reads this many checks.
    #[inline(always)]
    fn work(checks: usize) -> u64 {
        (120 + checks * (8 + WORDS)) as u64
    }
}
