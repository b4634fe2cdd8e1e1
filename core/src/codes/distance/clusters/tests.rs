//! The whole tree of clusters, which a search never shows: it ends at its first word.

use std::collections::HashSet;

use fastrand::Rng;
use itertools::Itertools;

use super::{Gap, Graph, Level, Outcome, Step};
use crate::arithmetic::{Field, Gf, Symbol};
use crate::codes::distance::Words;
use crate::codes::distance::weight;
use crate::codes::{LinearCode, MatrixCode};
use crate::jobs::{Monitor, Part};
use crate::linear::sparse::{Term, monic, terms};
use crate::linear::{Matrix, Orbits, Span, Sparse};

#[derive(Clone, Debug)]
struct Case {
    checks: Matrix,
    stabilizers: Matrix,
    symmetry: Vec<Vec<usize>>,
}

/// The Z operators of the two-block code of a and b on an l × m torus, with its translations. A
/// term (g, symbol) is at (g / m, g % m).
fn two_block(field: &Gf, [l, m]: [usize; 2], a: &[(usize, Symbol)], b: &[(usize, Symbol)]) -> Case {
    let (order, sum) = (l * m, |g: usize, h: usize| (g / m + h / m) % l * m + (g + h) % m);
    let (mut x, mut z) = (vec![vec![0; 2 * order]; order], vec![vec![0; 2 * order]; order]);
    for g in 0..order {
        for &(h, symbol) in a {
            (x[g][sum(g, h)], z[sum(g, h)][order + g]) = (symbol, field.neg(&symbol));
        }
        for &(h, symbol) in b {
            (x[g][order + sum(g, h)], z[sum(g, h)][g]) = (symbol, symbol);
        }
    }
    let [checks, stabilizers] =
        [x, z].map(|rows| Matrix::from_rows(field, 2 * order, rows).unwrap());
    let shift = |step| (0..2 * order).map(|at| at - at % order + sum(at % order, step)).collect();
    Case { checks, stabilizers, symmetry: vec![shift(m), shift(1 % m)] }
}

/// The clusters that a shard reaches, if none is outside the subcode and ends the search.
fn reached(case: &Case, weight: usize, shard: Part, expected: f64) -> Vec<Vec<Term>> {
    let (monitor, length) = (&Monitor::default(), case.checks.width());
    let code = &MatrixCode::from_checks(&case.checks).unwrap() as &dyn LinearCode;
    let mut words = Words::new(code, Span::of_rows(&case.checks, monitor).unwrap().dual()).unwrap();
    // With no map at all, the search would find the symmetry of the checks.
    let trivial = [(0..length).collect_vec()];
    words.symmetry = if case.symmetry.is_empty() { &trivial } else { &case.symmetry };
    words.checks = Sparse::new(&case.checks).ok();
    words.leave_out(&case.stabilizers, monitor).unwrap();
    let tests = Matrix::zeros(case.checks.field(), 0, length).unwrap();
    let mut graph = Graph::<4>::new(&words).unwrap();
    graph.tests = Some(&tests);
    let (gap, budget) = (Gap { lower: 1, goal: length }, f64::INFINITY);
    let step =
        &Step { gap, to_beat: length, enough: 0, budget, shard, monitor, title: "", hits: None };
    assert!(matches!(graph.search(&Level { weight, step, expected }).0, Outcome::Cleared));
    graph.visited.into_inner().unwrap()
}

/// One random two-block code with its translations, with one of them, with none, and with a
/// reflection as well; and the code of only some of its checks.
fn random_cases(q: u64, order: usize, rng: &mut Rng) -> [Case; 5] {
    let (field, m) = (&Gf::new(q).unwrap(), rng.usize(1..=3));
    let (l, order) = (order / m, order / m * m);
    let [a, b] = [3, rng.usize(2..=4)].map(|count| {
        (0..count).map(|_| (rng.usize(..order), rng.u64(1..q) as Symbol)).collect_vec()
    });
    let case = two_block(field, [l, m], &a, &b);
    let [checks, stabilizers] = [&case.checks, &case.stabilizers].map(|matrix| {
        Matrix::from_rows(field, 2 * order, matrix.rows().filter(|_| rng.f64() < 0.8)).unwrap()
    });
    let double_step = case.symmetry[0].iter().map(|&at| case.symmetry[0][at]).collect();
    let [bare, subgroup] =
        [vec![], vec![double_step]].map(|symmetry| Case { symmetry, ..case.clone() });

    // If b(g) = a(−g), then g ↦ −g with an exchange of the blocks is a symmetry.
    let negative = |g: usize| (l - g / m) % l * m + (m - g % m) % m;
    let reciprocal = a.iter().map(|&(g, symbol)| (negative(g), symbol)).collect_vec();
    let mut transitive = two_block(field, [l, m], &a, &reciprocal);
    transitive
        .symmetry
        .push((0..2 * order).map(|at| (1 - at / order) * order + negative(at % order)).collect());
    [case, bare, Case { checks, stabilizers, symmetry: vec![] }, subgroup, transitive]
}

/// By brute force, the words of the kernel up to a weight that hold the support of no lighter one,
/// and that no multiple of one stabilizer makes cheaper. Every least word is among them.
fn irreducible_words(case: &Case, heaviest: usize) -> Vec<Vec<Term>> {
    let (field, symbols) = (case.checks.field(), 1..case.checks.field().order() as Symbol);
    let sum = |word: &[Symbol], scalar, row: &[Symbol]| {
        let mut sum = word.to_vec();
        field.add_scaled(&mut sum, scalar, row);
        sum
    };
    let mut words = vec![vec![0; case.checks.width()]];
    for row in case.checks.kernel().unwrap().rows() {
        let sums = words[1..].iter().cartesian_product(symbols.clone());
        words.extend(sums.map(|(word, scalar)| sum(word, scalar, &row)).collect_vec());
        words.push(row);
    }
    words.retain(|word| (1..=heaviest).contains(&weight(word)));

    let orbits = Orbits::new(case.checks.width(), &case.symmetry).members();
    let rank = |at| orbits.iter().rev().position(|orbit| orbit.contains(&at)).unwrap();
    let ranks = (0..case.checks.width()).map(rank).collect_vec();
    let cost =
        |word: &[Symbol]| (weight(word), terms(word).map(|(at, _)| ranks[at]).sum::<usize>());
    let support = |word: &[Symbol]| terms(word).map(|(at, _)| 1 << at).sum::<u64>();
    let supports = words.iter().map(|word| support(word)).collect_vec();
    let stabilizers = case.stabilizers.rows().cartesian_product(symbols).collect_vec();
    words.retain(|word| {
        let (own, least) = (support(word), cost(word));
        supports.iter().all(|&other| other == own || other & !own != 0)
            && stabilizers.iter().all(|(row, scalar)| cost(&sum(word, *scalar, row)) >= least)
    });
    words
        .iter()
        .map(|word| terms(word).map(|(at, symbol)| Term::new(at, symbol)).collect())
        .collect()
}

#[test]
fn the_tree_reaches_an_image_of_every_irreducible_word() {
    let (rng, mut count) = (&mut Rng::with_seed(1), 0);
    for (q, order, heaviest, rounds) in
        [(2, 12, 8, 70), (3, 8, 7, 35), (4, 6, 6, 25), (5, 6, 5, 10)]
    {
        let codes = (0..rounds).flat_map(|_| random_cases(q, order, rng)).collect_vec();
        let is_small = |code: &&Case| {
            let dimension = code.checks.kernel().unwrap().height();
            q.pow(dimension as u32) < 80_000 && code.stabilizers.rank().unwrap() < dimension
        };
        for code in codes.iter().filter(is_small) {
            let words = irreducible_words(code, heaviest);
            let line = |terms: Vec<Term>| {
                monic(code.checks.field(), &terms.into_iter().sorted().collect_vec())
            };
            // The rules that count the coordinates still to come cut only at a word's own weight.
            for weight in 1..=heaviest {
                let mut pending = reached(code, weight, Part::WHOLE, 0.0);
                let mut missed: HashSet<_> =
                    words.iter().filter(|word| word.len() <= weight).cloned().map(line).collect();
                while let Some(cluster) = pending.pop() {
                    let image = |generator: &Vec<usize>| {
                        cluster.iter().map(|t| Term::new(generator[t.index()], t.symbol)).collect()
                    };
                    if missed.remove(&line(cluster.clone())) {
                        pending.extend(code.symmetry.iter().map(image));
                    }
                }
                assert!(missed.is_empty(), "weight {weight} misses {missed:?} in {code:?}");
            }
            count += words.len();
        }
    }
    assert!(count > 10_000, "{count}");
}

/// Codes and weights whose trees are wider than a stage has tasks. The second has no symmetry.
fn deep_trees() -> [(Case, usize); 2] {
    let code = |q, axes, a: [usize; 3], b: [usize; 3]| {
        two_block(&Gf::new(q).unwrap(), axes, &a.map(|g| (g, 1)), &b.map(|g| (g, 1)))
    };
    // (x^3 + y + y^2, y^3 + x + x^2), and (1 + x + x^2·y^2, 1 + y + x^3·y^3).
    let (binary, ternary) =
        (code(2, [12, 6], [18, 1, 2], [3, 6, 12]), code(3, [6, 5], [0, 5, 12], [0, 1, 18]));
    let scrambled = (0..60).map(|at| at * 7 % 60).collect_vec();
    let [checks, stabilizers] =
        [ternary.checks, ternary.stabilizers].map(|rows| rows.select_columns(&scrambled).unwrap());
    [(binary, 16), (Case { checks, stabilizers, symmetry: vec![] }, 9)]
}

#[test]
fn the_tasks_of_threads_and_of_shards_partition_the_tree() {
    for (code, weight) in deep_trees() {
        // Several stages begin at one at, and every longer cluster is one node.
        let sorted = |shard, work| {
            reached(&code, weight, shard, work).into_iter().filter(|node| node.len() > 1).sorted()
        };
        let whole = sorted(Part::WHOLE, 0.0).collect_vec();
        assert!(sorted(Part::WHOLE, 1e9).eq(whole.clone()));
        for count in [2, 3] {
            // Every shard walks the top of the tree to cut it, and one walks each node below.
            let shards = (1..=count).map(|index| sorted(Part { index, count }, 0.0));
            let (visits, nodes): (Vec<_>, Vec<_>) = shards.kmerge().dedup_with_count().unzip();
            assert!(nodes == whole, "{} of {} nodes", nodes.len(), whole.len());
            let visits = visits.into_iter().counts();
            assert_eq!(visits[&1] + visits[&(count as usize)], whole.len());
            assert!(visits[&1] > 10_000, "{visits:?}");
        }
    }
}

/// Stored shards merge with new ones, so if these numbers change, `Proof::FORMAT` must too.
#[test]
fn the_shards_are_those_of_format_1() {
    let sizes = deep_trees().map(|(code, weight)| {
        [1, 2, 3].map(|index| reached(&code, weight, Part { index, count: 3 }, 0.0).len())
    });
    assert_eq!(sizes, [[82787, 83847, 82201], [51199, 50785, 50953]]);
}
