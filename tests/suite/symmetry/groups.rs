//! Automorphism groups and equivalences.

use std::collections::HashSet;
use std::time::Duration;

use abelian_codes::prelude::*;
use abelian_codes::{AutomorphismGroup, BigUint, Field, Gf, Maps, Matrix, MonomialMap, Symbol};
use abelian_tests::random_matrix;
use fastrand::Rng;
use itertools::Itertools;

use super::{Map, code_of, degenerate_matrix, extended_bch, image, moved, random_map};
use crate::oracle::{cyclic, span};
use crate::soft::reed_muller;
use crate::vectors::{cases, get};

fn group(code: &Code, maps: Maps) -> AutomorphismGroup {
    code.automorphisms(maps, &Monitor::default()).unwrap()
}

fn order(code: &Code) -> BigUint {
    group(code, Maps::Monomial).order().clone()
}

fn parts(map: &MonomialMap) -> Map {
    (map.permutation().to_vec(), map.scalars().to_vec())
}

/// Every map with scalars below `bound` that takes one row space into another.
fn maps_between(from: &Matrix, to: &Matrix, bound: u64) -> HashSet<Map> {
    let (n, rows) = (from.width(), from.rows().collect_vec());
    let words: HashSet<_> = span(to).into_iter().collect();
    let scalars = (0..n).map(|_| 1..bound as Symbol).multi_cartesian_product().collect_vec();
    let fits = |map: &Map| rows.iter().all(|row| words.contains(&image(from.field(), map, row)));
    (0..n).permutations(n).cartesian_product(scalars).filter(fits).collect()
}

fn generated(field: &Gf, n: usize, generators: &[MonomialMap]) -> HashSet<Map> {
    let (mut all, mut pending) = (HashSet::new(), vec![((0..n).collect_vec(), vec![1; n])]);
    while let Some(map) = pending.pop() {
        let then = |next: &MonomialMap| {
            let (to, by) = parts(next);
            map.0.iter().zip(&map.1).map(|(&at, own)| (to[at], field.mul(own, &by[at]))).unzip()
        };
        if all.insert(map.clone()) {
            pending.extend(generators.iter().map(then));
        }
    }
    all
}

/// A field and a length for which every map can be tried, and the kind of maps with its scalars.
fn small_case(round: usize, rng: &mut Rng) -> (u64, usize, Maps, u64) {
    let (q, longest) = [(2, 7), (3, 5), (4, 4), (5, 4), (7, 3), (9, 3)][round % 6];
    match round / 6 % 3 {
        0 => (q, rng.usize(1..=6), Maps::Permutations, 2),
        _ => (q, longest - rng.usize(..3) / 2, Maps::Monomial, q),
    }
}

#[test]
fn small_groups_are_those_that_brute_force_finds() {
    let rng = &mut Rng::with_seed(1);
    for round in 0..540 {
        let (q, n, maps, bound) = small_case(round, rng);
        let rows = degenerate_matrix(q, rng.usize(1..=n.min(4)), n, rng);
        let (found, expected) = (group(&code_of(&rows), maps), maps_between(&rows, &rows, bound));
        assert_eq!(
            (found.order(), found.is_partial()),
            (&expected.len().into(), false),
            "{rows:?}"
        );
        assert!(generated(rows.field(), n, found.generators()) == expected, "{rows:?}");
    }
}

#[test]
fn small_codes_are_equivalent_just_if_brute_force_finds_a_map() {
    let (rng, monitor, mut outcomes) = (&mut Rng::with_seed(2), &Monitor::default(), [0; 2]);
    for round in 0..720 {
        let (q, n, maps, bound) = small_case(round, rng);
        let k = rng.usize(1..=n.min(3));
        let one = degenerate_matrix(q, k, n, rng);
        let other = match rng.u8(..4) {
            0 => moved(&one, &random_map(n, q, rng)),
            _ => degenerate_matrix(q, k, n, rng),
        };
        let (first, second) = (code_of(&one), code_of(&other));
        let mut expected = maps_between(&one, &other, bound);
        expected.retain(|_| first.dimension() == second.dimension());
        match first.equivalence(&second, maps, monitor).unwrap() {
            Some(map) => assert!(expected.contains(&parts(&map)), "{one:?} {other:?}"),
            None => assert!(expected.is_empty(), "{one:?} {other:?}"),
        }
        let [own, theirs] = [first, second].map(|code| code.canonical_form(maps, monitor).unwrap());
        assert_eq!(own == theirs, !expected.is_empty(), "{one:?} {other:?}");
        outcomes[usize::from(expected.is_empty())] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 200), "{outcomes:?}");
}

/// These are long enough that the light words of the code and of its dual compete.
#[test]
fn a_moved_code_keeps_its_canonical_form_and_its_order() {
    let (rng, monitor) = (&mut Rng::with_seed(3), &Monitor::default());
    let mut all = vec![reed_muller(2, 5), extended_bch(6, 5), Code::new(cyclic(3, 26, &[1, 2]))];
    all.extend([Code::new(cyclic(4, 17, &[1])), Code::new(cyclic(2, 45, &[1, 5]))]);
    for (q, n) in [(2, 48), (3, 26), (4, 20), (8, 12)].into_iter().cycle().take(40) {
        all.push(code_of(&degenerate_matrix(q, rng.usize(2..n - 1), n, rng)));
    }
    for (code, maps) in all.iter().cartesian_product([Maps::Monomial, Maps::Permutations]) {
        let bound = if maps == Maps::Monomial { code.q() } else { 2 };
        let basis = code.basis().unwrap();
        let other = code_of(&moved(&basis, &random_map(basis.width(), bound, rng)));
        assert_eq!(
            code.canonical_form(maps, monitor),
            other.canonical_form(maps, monitor),
            "{code}"
        );
        assert_eq!(group(code, maps).order(), group(&other, maps).order(), "{code}");
        let map = code.equivalence(&other, maps, monitor).unwrap().unwrap();
        assert!(code_of(&moved(&basis, &parts(&map))).equals(&other).unwrap(), "{code}");
    }
}

#[test]
fn stored_orders() {
    for case in cases(include_str!("../../vectors/symmetry.json")) {
        let (field, rows) =
            (Gf::new(get(&case, "q")).unwrap(), get::<Vec<String>>(&case, "generator"));
        let digits =
            |row: &String| row.bytes().map(|digit| Symbol::from(digit - b'0')).collect_vec();
        let matrix = Matrix::from_rows(&field, rows[0].len(), rows.iter().map(digits)).unwrap();
        assert_eq!(order(&code_of(&matrix)).to_string(), case["order"].to_string());
    }
}

#[test]
fn textbook_orders() {
    let extended = |q, length| Code::new(cyclic(q, length, &[1])).extend().unwrap();
    assert_eq!(order(&extended(2, 23)), 244_823_040u32.into());
    assert_eq!(order(&extended(3, 11)), 190_080u32.into());
    assert_eq!(order(&extended(2, 47)), (47u32 * 46 * 48 / 2).into());
    let rows = [[1, 0, 0, 1, 2, 2], [0, 1, 0, 2, 1, 2], [0, 0, 1, 2, 2, 1]];
    let hexacode = code_of(&Matrix::from_rows(&Gf::new(4).unwrap(), 6, rows).unwrap());
    assert_eq!(order(&hexacode), 1080u32.into());
    let affine_group: u64 = (0..6).map(|i| 64 - (1 << i)).product::<u64>() * 64;
    assert_eq!(order(&reed_muller(2, 6)), affine_group.into());
    assert_eq!(order(&reed_muller(0, 7)), (1..=128u32).product());
}

#[test]
fn two_codes_with_the_same_weights_are_told_apart() {
    let (one, monitor) = (reed_muller(2, 5), &Monitor::default());
    let other = Code::new(cyclic(2, 31, &[1, 5, 7])).extend().unwrap();
    assert_eq!(one.weight_distribution(monitor), other.weight_distribution(monitor));
    assert_eq!(one.equivalence(&other, Maps::Monomial, monitor), Ok(None));
    assert_eq!([order(&one), order(&other)], [319_979_520u32, 14_880].map(BigUint::from));
}

#[test]
fn a_group_out_of_reach_is_refused_or_marked_as_partial() {
    let rows = random_matrix(&Gf::new(2).unwrap(), 150, 300, &mut Rng::with_seed(4)).unwrap();
    let (code, maps) = (code_of(&rows), Maps::Monomial);
    assert!(matches!(code.automorphisms(maps, &Monitor::default()), Err(Error::TooLarge { .. })));
    let brief = || Monitor::default().with_time_limit(Duration::from_millis(300));
    assert!(code.automorphisms(maps, &brief()).unwrap().is_partial());
    assert_eq!(code.canonical_form(maps, &brief()), Err(Error::Interrupted));
}
