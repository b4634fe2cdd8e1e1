//! What is known at once: the bounds, the weights that formulas give, and what is not refused.

use abelian_catalog::{abelian, conventions, describe, extended, group};
use abelian_codes::families::{Bch, Product};
use abelian_codes::prelude::*;
use abelian_codes::{BigUint, DistanceSearch, Element, Gf, Natural, dual_weights};
use abelian_reed_muller::ReedMuller;
use abelian_tests::{half_of_the_orbits, random_matrix};
use fastrand::Rng;
use itertools::{Itertools, iproduct};

use crate::oracle::{Plain, cyclic, exact_distance, in_code, span, weight};

fn bch(q: u64, length: u64, designed: u64) -> Code {
    Code::new(AbelianCode::new(Bch::new(q, length, designed, 1).unwrap()).unwrap())
}

fn bounds(code: &dyn LinearCode) -> (u128, u128) {
    let bounds = code.distance_bounds().unwrap();
    (bounds.lower(), bounds.upper())
}

fn weights(code: &dyn LinearCode) -> Vec<BigUint> {
    code.weight_distribution(&Monitor::default()).unwrap()
}

fn stopped() -> Monitor {
    let monitor = Monitor::default();
    monitor.cancel();
    monitor
}

#[test]
fn bounds_meet_where_a_word_or_a_formula_is_at_hand() {
    assert_eq!(describe(&bch(2, 15, 5)).unwrap().distance_bounds, Some([5, 5]));
    assert_eq!(bounds(&bch(2, 65535, 5).extend().unwrap()), (6, 6));
    assert_eq!(bounds(&cyclic(2, 4294967295, &[1, 3])), (5, 5));
    assert_eq!(bounds(&cyclic(2, 4294967295, &[7, 21])).0, 5);
    assert_eq!(bounds(&cyclic(2, 4294967295, &[1]).dual().unwrap()), (1 << 31, 1 << 31));
    // By a subgroup, by a subspace, and by sphere packing with an odd distance.
    for (n, designed) in [(65535, 257), (8191, 63), (8191, 9)] {
        assert_eq!(bounds(&bch(2, n, designed)), (designed.into(), designed.into()));
    }
}

/// The generator polynomial has some 2,000 terms, and the brief search finds no light word.
#[test]
fn the_idempotent_bounds_the_distance() {
    let algebra: Algebra = Algebra::new(2, &[8191]).unwrap();
    let terms = iproduct!([1, 11, 45], 0..13).map(|(e, i)| format!("x^{}", (e << i) % 8191));
    let idempotent = Element::parse(&algebra, &terms.format("+").to_string()).unwrap();
    let code = AbelianCode::from_generators(&algebra, &[idempotent]).unwrap();
    assert_eq!(bounds(&code).1, 39);
}

/// With the monitor stopped there is no brief search, which would settle these codes by itself.
#[test]
fn the_upper_bounds_from_zeros_and_parameters_are_true() {
    let (rng, mut tight) = (&mut Rng::with_seed(1), 0);
    for (q, n) in [(2, 15), (2, 21), (2, 31), (2, 45), (2, 63), (3, 8), (3, 26), (4, 15), (5, 24)] {
        let algebra = Algebra::new(q, &[n]).unwrap();
        let random =
            (0..25).map(|_| ExplicitSet::new(&algebra, half_of_the_orbits(&algebra, rng).unwrap()));
        let random = random.map(|zeros| Code::new(AbelianCode::new(zeros.unwrap()).unwrap()));
        for code in random.chain((2..n).map(|designed| bch(q, n, designed))) {
            if code.dimension() > 0 {
                let (lower, upper) = stopped().watch(|| bounds(&code));
                let distance = exact_distance(&Plain(&code));
                assert!((lower..=upper).contains(&distance), "{code}: {lower}, {upper}");
                // What was cut short is not kept.
                assert_eq!(bounds(&code), (distance, distance), "{code}");
                tight += usize::from(upper == distance);
            }
        }
    }
    assert!(tight > 300, "{tight}");
}

#[test]
fn a_description_a_decoder_and_a_stopped_search_know_the_same() {
    let (rng, field) = (&mut Rng::with_seed(2), Gf::new(2).unwrap());
    let mut checks = |height, n| {
        Code::new(MatrixCode::from_checks(&random_matrix(&field, height, n, rng).unwrap()).unwrap())
    };
    let golay = cyclic(2, 23, &[1]);
    let square =
        AbelianCode::new(Product::new(vec![golay.clone(), golay.clone()]).unwrap()).unwrap();
    let codes =
        [checks(12, 30), checks(50, 700), Code::new(golay), Code::new(square), bch(3, 80, 11)];
    for code in codes.iter().flat_map(|code| [code.extend().unwrap(), code.clone()]) {
        let [lower, upper] = describe(&code).unwrap().distance_bounds.unwrap();
        let decoder = code.decoder(&DecoderOptions::default()).unwrap();
        assert!(decoder.guaranteed_distance() as u128 <= lower, "{code}");
        assert_eq!(decoder.radius() as u128, (lower - 1) / 2, "{code}");
        let searched = code.minimum_distance(&stopped()).unwrap();
        assert!(searched.lower() >= lower && searched.upper() <= upper, "{code}");
    }
}

#[test]
fn a_light_word_is_sought_before_a_refusal() {
    for (code, distance) in [(bch(2, 65535, 5), 5), (bch(2, 32767, 5), 5), (bch(2, 4095, 7), 7)] {
        let found = code.minimum_distance(&Monitor::default()).unwrap();
        assert_eq!(found.exact(), Some(distance));
        assert!(code.encoder().unwrap().is_codeword(found.witness().unwrap()).unwrap());
    }
    // No word is at hand in a bare matrix, and the estimate for the first that is met is years.
    let plain = MatrixCode::from_checks(&bch(2, 65535, 5).dual_basis().unwrap()).unwrap();
    let search = DistanceSearch::new(&plain).with_bounds(abelian_codes::Distance::at_least(5));
    assert_eq!(search.run(&Monitor::default()).unwrap().exact(), Some(5));

    let factors = vec![cyclic(2, 71, &[1]), cyclic(2, 23, &[1])];
    let product = AbelianCode::new(Product::new(factors).unwrap()).unwrap();
    let found = product.minimum_distance(&Monitor::default()).unwrap();
    assert!(found.exact() == Some(77) && in_code(&product, found.witness().unwrap()));
}

#[test]
fn closed_forms_give_the_weights_that_are_counted() {
    let reed_muller = |(q, order, m)| Code::new(ReedMuller::<u64>::new(q, order, m).unwrap());
    let binary = iproduct!([2], [1, 2], 2..=6);
    let mut codes =
        binary.chain([(2, 1, 1), (3, 1, 3), (4, 1, 2), (5, 1, 1)]).map(reed_muller).collect_vec();
    codes.extend(iproduct!([4, 7, 8], 1..4).map(|(q, designed)| bch(q, q - 1, designed)));
    codes.push(bch(9, 8, 4).extend().unwrap());
    for code in codes.iter().flat_map(|code| [code.dual().unwrap(), code.clone()]) {
        let derived = [code.puncture(&[1]), code.shorten(&[0]), code.highest_first(), Ok(code)];
        for code in derived.map(Result::unwrap) {
            assert_eq!(weights(&code), weights(&Plain(&code)), "{code}");
        }
    }

    let second_order = weights(&reed_muller((2, 2, 9)));
    assert_eq!(second_order[128], BigUint::from(4u32 * 511 * 255 / 3));
    assert_eq!(weights(&reed_muller((2, 6, 9)))[8], BigUint::from(64u64 * 511 * 255 * 127 / 21));
    assert_eq!(weights(&reed_muller((2, 1, 20)))[1 << 19], BigUint::from((1u32 << 21) - 2));
    let (code, monitor) = (bch(256, 255, 33), &Monitor::default());
    assert_eq!(weights(&code).iter().sum::<BigUint>(), BigUint::from(256u32).pow(223));
    assert_eq!(dual_weights(256, &weights(&code), monitor), Ok(weights(&code.dual().unwrap())));
    assert!(dual_weights(2, &[1u8, 0, 0, 2].map(BigUint::from), monitor).is_err());
}

#[test]
fn long_binary_codes_have_the_weights_of_their_words() {
    let rows = random_matrix(&Gf::new(2).unwrap(), 7, 900, &mut Rng::with_seed(3)).unwrap();
    let listed = span(&rows).iter().map(|word| weight(word)).counts();
    let expected = (0..=900).map(|w| BigUint::from(listed.get(&w).copied().unwrap_or(0)));
    assert_eq!(weights(&MatrixCode::from_generator(&rows).unwrap()), expected.collect_vec());
}

#[test]
fn a_stopped_count_says_how_long_it_needs() {
    let (monitor, code) = (stopped(), bch(2, 127, 11));
    assert_eq!(code.weight_distribution(&monitor), Err(Error::Interrupted));
    assert!(monitor.time_needed().unwrap().as_secs() > 5);
}

#[test]
fn a_monitor_stops_the_steps_that_take_none() {
    let algebra: Algebra = Algebra::with_any_axes(2, &[126, 126]).unwrap();
    let generator = [Element::parse(&algebra, "1 + x + y^5 + x^7*y^9").unwrap()];
    let (long, monitor) = (bch(2, 4095, 201), stopped());
    let outcomes = monitor.watch(|| {
        [
            AbelianCode::from_generators(&algebra, &generator).map(drop),
            Bch::<u64>::new(2, (1 << 24) - 1, 100_001, 1).map(drop),
            long.basis().map(drop),
            DistanceSearch::new(&long).estimated_work().map(drop),
            abelian_codes::check_code_laws(&bch(2, 1023, 61)).map(drop),
        ]
    });
    assert_eq!(outcomes, [const { Err(Error::Interrupted) }; 5]);
    assert!(long.basis().is_ok());
}

#[test]
fn the_catalog_sees_the_same_on_either_integer_type() {
    fn codes<N: Natural>() -> Vec<Code> {
        let wide = |values: &[u64]| values.iter().map(|&value| N::from(value)).collect_vec();
        let bch =
            AbelianCode::new(Bch::new(2, N::from(63), N::from(7), N::one()).unwrap()).unwrap();
        let split = Embedding::split(bch.algebra(), &wide(&[9, 7])).unwrap();
        let algebra = Algebra::with_any_axes(2, &wide(&[4, 6])).unwrap();
        let ideal = |text| {
            let code =
                AbelianCode::from_generators(&algebra, &[Element::parse(&algebra, text).unwrap()]);
            code.unwrap().embedded(&Embedding::reorder(&algebra, &[1, 0]).unwrap()).unwrap()
        };
        let reed_muller = ReedMuller::<N>::new(3, 1, 3).unwrap();
        let mut codes = vec![Code::new(reed_muller.as_affine().clone()), Code::new(reed_muller)];
        codes.extend(
            [bch.embedded(&split).unwrap(), bch, ideal("x + y"), ideal("1 + y^2 + y^4")]
                .map(Code::new),
        );
        codes.iter().flat_map(|code| [code.dual().unwrap(), code.clone()]).collect()
    }
    for (narrow, wide) in codes::<u64>().iter().zip(&codes::<u128>()) {
        assert!(describe(narrow).unwrap().zeros.is_some() || abelian(wide).is_ok());
        assert_eq!((describe(narrow), conventions(narrow)), (describe(wide), conventions(wide)));
        assert_eq!(abelian(narrow).is_ok(), abelian(wide).is_ok());
        assert_eq!(extended(narrow).is_some(), extended(wide).is_some());
        let positions = group(narrow).unwrap().information_set().positions().to_indices();
        assert_eq!(positions, narrow.information_positions());
    }
}

#[test]
fn a_sum_holds_the_light_words_of_its_parts() {
    let (rng, field) = (&mut Rng::with_seed(3), Gf::new(2).unwrap());
    let rows = random_matrix(&field, 100, 1023, rng).unwrap();
    let random = Code::new(MatrixCode::from_generator(&rows).unwrap());
    let sum = bch(2, 1023, 93).sum(&random).unwrap().distance_bounds().unwrap();
    assert_eq!(sum.upper(), 93);
}
