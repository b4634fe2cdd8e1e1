//! The search for the upper bound, and the symmetry that bare matrices get.

use abelian_codes::prelude::*;
use abelian_codes::{DistanceSearch, Gf, Matrix};
use abelian_quantum::{CssCode, Pauli, Torus, TwoBlockCode};
use abelian_tests::random_matrix;
use fastrand::Rng;

use super::{code_of, extended_bch, moved, random_map};
use crate::oracle::{cyclic, weight};

fn two_block(q: u64, axes: [u64; 2], a: &str, b: &str) -> CssCode {
    let torus = Torus::new(q, &axes).unwrap();
    let [a, b] = [a, b].map(|text| torus.element(text).unwrap());
    TwoBlockCode::on(torus, a, b).unwrap().css().unwrap().clone()
}

/// The same code with its qudits in a random order, each scaled by ±1.
fn shuffled(code: &CssCode, rng: &mut Rng) -> CssCode {
    let map = random_map(code.length(), code.field().order().min(3), rng);
    CssCode::new(moved(code.checks(Pauli::X), &map), moved(code.checks(Pauli::Z), &map)).unwrap()
}

/// The bound is that of Bravyi et al. A plain walk stays above it for minutes.
#[test]
fn a_long_bicycle_code_reaches_its_published_bound_from_bare_matrices() {
    let named = two_block(2, [21, 18], "x^3+y^10+y^17", "y^5+x^3+x^19");
    let code = shuffled(&named, &mut Rng::with_seed(1));
    let found = code.distance_search().upper_only().above(34).run(&Monitor::default()).unwrap();
    assert_eq!((weight(found.witness()), found.exact()), (34, None));
    assert!(code.is_logical(found.pauli(), found.witness()).unwrap());
}

#[test]
fn found_symmetry_changes_neither_distance() {
    let (rng, monitor) = (&mut Rng::with_seed(2), &Monitor::default());
    let all = [
        (two_block(2, [12, 6], "x^3+y+y^2", "y^3+x+x^2"), 12),
        (two_block(2, [7, 5], "1+x", "1+y"), 5),
        (two_block(3, [6, 6], "1-x", "1-y"), 6),
    ];
    for (named, distance) in all {
        let code = shuffled(&named, rng);
        let both = code.distance_search().run_both(monitor).unwrap();
        for (found, pauli) in both.iter().zip([Pauli::X, Pauli::Z]) {
            assert_eq!((found.exact(), found.only()), (Some(distance), Some(pauli)));
            assert!(code.is_logical(pauli, found.witness()).unwrap());
        }
    }
    let field = Gf::new(2).unwrap();
    let chain = Matrix::from_rows(&field, 4, [[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 1]]).unwrap();
    let repetition = CssCode::new(Matrix::zeros(&field, 0, 4).unwrap(), chain).unwrap();
    let both = repetition.distance_search().run_both(monitor).unwrap();
    assert_eq!(both.map(|found| found.exact()), [Some(4), Some(1)]);
}

/// A word of weight w is planted in a random code whose other words are far heavier.
#[test]
fn a_planted_word_is_found_over_any_field_whatever_the_threads() {
    let rng = &mut Rng::with_seed(3);
    for (q, k, n, w) in [(2, 200, 400, 22), (3, 70, 140, 16), (4, 60, 120, 16), (16, 40, 80, 14)] {
        let mut rows = random_matrix(&Gf::new(q).unwrap(), k - 1, n, rng).unwrap();
        rows.push_row(&(0..n).map(|at| u16::from(at < w)).collect::<Vec<_>>()).unwrap();
        let code = code_of(&moved(&rows, &random_map(n, q, rng)));
        let search = DistanceSearch::new(&code).upper_only().above(w as u128).with_seed(q);
        let on = |threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| search.run(&Monitor::default()).unwrap())
        };
        let found = on(1);
        assert_eq!(found.witness().map(weight), Some(w), "{code}");
        assert_eq!(weight(&code.dual_basis().unwrap().apply(found.witness().unwrap()).unwrap()), 0);
        assert_eq!(found, on(3));
    }
}

/// These are the distances of the quadratic residue code of length 137, and of BCH [256,131].
#[test]
fn dense_codes_with_symmetry_reach_their_distances() {
    for (code, distance) in [(Code::new(cyclic(2, 137, &[1])), 21), (extended_bch(8, 37), 38)] {
        let search = DistanceSearch::new(&code).upper_only().above(distance);
        assert_eq!(search.run(&Monitor::default()).unwrap().upper(), distance, "{code}");
    }
}

#[test]
fn a_small_code_is_proved_even_when_only_the_upper_bound_is_asked() {
    for (code, distance) in
        [(cyclic(2, 23, &[1]), 7), (cyclic(3, 11, &[1]), 5), (cyclic(2, 9, &[]), 1)]
    {
        let found = DistanceSearch::new(&code).upper_only().run(&Monitor::default()).unwrap();
        assert_eq!(found.exact(), Some(distance));
    }
}
