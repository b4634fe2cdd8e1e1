//! Weights by orbits, by the recursion on cosets, and up to a bound.

use abelian_codes::prelude::*;
use abelian_codes::{BigUint, Matrix, dual_weights};
use abelian_reed_muller::ReedMuller;
use fastrand::Rng;
use itertools::Itertools;

use super::{code_of, degenerate_matrix, extended_bch};
use crate::oracle::{cyclic, span, weight};

fn check_light_words(code: &Code, heaviest: usize, expected: &[BigUint]) {
    let (monitor, expected) = (&Monitor::default(), &expected[..=heaviest]);
    assert_eq!(code.weights_up_to(heaviest, monitor).unwrap(), expected, "{code}");
    let (mut listed, checks) = (vec![BigUint::ZERO; heaviest + 1], code.dual_basis().unwrap());
    let orbits = code.light_words(heaviest, monitor).unwrap();
    for orbit in &orbits {
        assert_eq!(weight(&checks.apply(orbit.word()).unwrap()), 0);
        listed[weight(orbit.word())] += orbit.size();
    }
    assert_eq!(listed[1..], expected[1..], "{code} up to {heaviest}");
    assert!(orbits.iter().map(|orbit| orbit.word()).all_unique());
}

#[test]
fn small_counts_are_those_of_brute_force() {
    let rng = &mut Rng::with_seed(1);
    for round in 0..400 {
        let (q, most) = [(2, 11), (3, 7), (4, 5), (5, 4), (8, 3)][round % 5];
        let (k, n) = (rng.usize(1..=most), rng.usize(1..=3 * most));
        let rows = degenerate_matrix(q, k, n, rng);
        let counts = span(&rows).into_iter().unique().counts_by(|word| weight(&word));
        let expected = (0..=n).map(|w| BigUint::from(*counts.get(&w).unwrap_or(&0))).collect_vec();
        let code = code_of(&rows);
        assert_eq!(code.weight_distribution(&Monitor::default()).unwrap(), expected);
        check_light_words(&code, rng.usize(..=n), &expected);
    }
}

#[test]
fn light_words_of_codes_with_symmetry_or_sparse_checks_are_all_met() {
    let mut all = vec![extended_bch(6, 7), Code::new(cyclic(2, 63, &[1, 3, 9]))];
    all.extend(
        [(3, 26, [1, 2, 4]), (4, 21, [1, 2, 3])]
            .map(|(q, n, zeros)| Code::new(cyclic(q, n, &zeros))),
    );
    for (q, height, n) in [(2, 20, 40), (2, 24, 60), (3, 13, 30), (4, 10, 24)] {
        let (rng, mut rows) = (&mut Rng::with_seed(q), vec![vec![0; n]; height]);
        (0..3 * n).for_each(|at| rows[rng.usize(..height)][at / 3] = rng.u16(1..q as u16));
        let checks = Matrix::from_rows(&abelian_codes::Gf::new(q).unwrap(), n, rows).unwrap();
        all.push(Code::new(MatrixCode::from_checks(&checks).unwrap()));
    }
    for code in all {
        let expected = code.weight_distribution(&Monitor::default()).unwrap();
        let up_to = |&w: &usize| expected[..=w].iter().sum::<BigUint>() < 50_000u32.into();
        (0..expected.len()).take_while(up_to).for_each(|w| check_light_words(&code, w, &expected));
    }
}

/// A bare generator matrix has no symmetry, so all its words are counted.
#[test]
fn counting_by_orbits_changes_no_count() {
    let named = |flags: &str| {
        serde_json::from_str::<abelian_catalog::Name>(flags).unwrap().build().unwrap()
    };
    let twisted = r#"{"family": {"Rows": {"axes": [7], "is_checks": false, "exponents": false,
        "rows": {"source": "", "content": "1,0,1+x,w+x^2,1+x+x^4; 0,1,x+w*x^3,1+x^5,w+x+x^2"}}},
        "q": 4, "twist": {"source": "", "content": "w"}}"#;
    let all = [
        extended_bch(6, 11).dual().unwrap(),
        extended_bch(6, 11),
        Code::new(cyclic(2, 63, &[1, 3, 5, 9, 11, 21, 0])),
        Code::new(cyclic(3, 40, &[1, 2, 4, 7, 5])),
        Code::new(cyclic(5, 31, &[1, 2, 3, 4])),
        named(twisted),
    ];
    for code in all {
        let (smaller, monitor) =
            (code.dimension().min(code.length() - code.dimension()), &Monitor::default());
        assert!(code.q().pow(smaller as u32) > 1 << 26, "{code} is counted plainly");
        let plain = code_of(&code.basis().unwrap()).weight_distribution(monitor);
        assert_eq!(code.weight_distribution(monitor), plain, "{code}");
    }
}

/// The values are those of A110845 and A146953 in the OEIS.
#[test]
fn reed_muller_codes_of_order_three_have_their_published_weights() {
    let monitor = &Monitor::default();
    let weights = |order, m| {
        ReedMuller::<u64>::new(2, order, m).unwrap().weight_distribution(monitor).unwrap()
    };
    let of_seven = weights(3, 7);
    let published = [94_488u64, 74_078_592, 3_128_434_688].map(BigUint::from);
    assert_eq!([16, 24, 28].map(|w| of_seven[w].clone()), published);
    assert_eq!(dual_weights(2, &of_seven, monitor).unwrap(), of_seven);
    // Its dual R(4,8) has 2^4·[8 4]₂ words of least weight, one for each flat of dimension 4.
    let of_dual = weights(4, 8);
    assert_eq!(of_dual[1..=16].iter().sum::<BigUint>(), (16u32 * 200_787).into());
    assert_eq!(dual_weights(2, &of_dual, monitor).unwrap()[32], 777_240u32.into());
}
