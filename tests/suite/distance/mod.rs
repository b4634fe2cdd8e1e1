mod known;
mod methods;
mod search;

use std::time::Duration;

use abelian_codes::BigUint;
use abelian_codes::families::Bch;
use abelian_codes::prelude::*;
use itertools::Itertools;
use proptest::prelude::*;

use crate::oracle::{Plain, cases, cyclic, exact_distance, in_code, seeded, span, weight};

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn distance_bounds_and_weights_equal_brute_force(case in cases(40)) {
        for code in [case.code(), case.code().dual().unwrap()] {
            if code.dimension() == 0 || (case.q as f64).powi(code.dimension() as i32) > 20_000.0 {
                continue;
            }
            let counts = span(&code.basis().unwrap()).iter().map(|word| weight(word)).counts();
            let least = *counts.keys().filter(|&&weight| weight > 0).min().unwrap() as u128;
            prop_assert_eq!((exact_distance(&code), exact_distance(&Plain(&code))), (least, least));
            prop_assert!((1..=least).contains(&code.apparent_distance().unwrap()));
            let expected = (0..=code.length() as usize).map(|weight| BigUint::from(*counts.get(&weight).unwrap_or(&0)));
            prop_assert_eq!(code.weight_distribution(&Monitor::default()).unwrap(), expected.collect_vec());
        }
    }

    #[test]
    fn the_apparent_distance_never_passes_the_distance(case in cases(36)) {
        let code = case.code();
        if code.dimension() > 0 && (case.q as f64).powi(code.dimension().min(code.length() - code.dimension()) as i32) < 1e7 {
            let weights = code.weight_distribution(&Monitor::default()).unwrap();
            let least = (1..).find(|&weight| weights[weight].bits() > 0).unwrap() as u128;
            prop_assert!(code.apparent_distance().unwrap() <= least);
            prop_assert_eq!(exact_distance(&code), least);
        }
    }
}

#[test]
fn a_run_of_zeros_wraps_past_zero() {
    let code = cyclic(3, 14, &[0, 1, 3]);
    assert_eq!(
        (code.dimension(), code.apparent_distance(), exact_distance(&Plain(&code))),
        (7, Ok(4), 4)
    );
}

#[test]
fn cosets_over_gf_4_are_taken_under_4() {
    assert_eq!((cyclic(4, 15, &[1]).dimension(), cyclic(4, 5, &[1]).dimension()), (13, 3));
}

#[test]
fn bch_bounds_pass_the_designed_distance() {
    for (length, designed, dimension, bound) in
        [(31u64, 8, 11, 11), (63, 24, 10, 27), (127, 48, 15, 55)]
    {
        let code = AbelianCode::new(Bch::new(2, length, designed, 1).unwrap()).unwrap();
        assert_eq!((code.dimension(), code.distance_bounds().unwrap().lower()), (dimension, bound));
        assert_eq!(exact_distance(&Plain(&code)), bound);
    }
}

#[test]
fn the_apparent_distance_uses_scalings_and_every_axis() {
    // 3, 6, 9 and 12 are a run only after scaling by 1/3.
    assert_eq!(cyclic(2, 31, &[3, 9]).apparent_distance(), Ok(5));
    let algebra = Algebra::<u64>::new(2, &[7, 7]).unwrap();
    let product =
        PredicateSet::new(&algebra, |e| e.iter().any(|entry| [1, 2, 4].contains(entry))).unwrap();
    assert_eq!(AbelianCode::new(product).unwrap().apparent_distance(), Ok(9));
}

#[test]
fn the_dual_of_a_cyclic_code_is_cyclic() {
    assert_eq!(cyclic(2, 7, &[1]).dual().unwrap().generator_polynomial().unwrap(), [1, 0, 1, 1, 1]);
}

#[test]
fn lengths_above_65535() {
    let hamming = cyclic(2, 131071, &[1]);
    assert_eq!(exact_distance(&hamming), 3);
    let simplex = hamming.dual().unwrap();
    assert_eq!(exact_distance(&simplex), 65536);
    assert_eq!(
        simplex.weight_distribution(&Monitor::default()).unwrap()[65536],
        BigUint::from(131071u32)
    );
}

#[test]
fn weights_past_128_bits_and_large_fields() {
    let weights = cyclic(2, 255, &[1]).weight_distribution(&Monitor::default()).unwrap();
    assert_eq!(
        (weights.iter().sum::<BigUint>(), &weights[3]),
        (BigUint::from(2u8).pow(247), &BigUint::from(255u32 * 254 / 6))
    );
    for q in [256, 65521, 65536] {
        let code = AbelianCode::new(Bch::<u64>::reed_solomon(q, 5, 2, 0).unwrap()).unwrap();
        assert_eq!(exact_distance(&Plain(&code)), 4);
        assert_eq!(
            code.weight_distribution(&Monitor::default()).unwrap()[4],
            BigUint::from(5 * (q - 1))
        );
    }
}

/// These are the words of the first release. The second code's search takes a long cycle.
#[test]
fn the_witness_of_a_transitive_code_never_changes() {
    for (code, support) in [
        (cyclic(2, 23, &[1]), &[0, 1, 5, 6, 7, 9, 11][..]),
        (
            cyclic(2, 103, &[1]),
            &[0, 3, 4, 9, 15, 18, 19, 20, 21, 25, 27, 29, 37, 38, 39, 43, 44, 67, 92],
        ),
    ] {
        let found = code.minimum_distance(&Monitor::default()).unwrap();
        assert_eq!(
            found.witness().unwrap().iter().positions(|&bit| bit != 0).collect_vec(),
            support
        );
    }
}

#[test]
fn the_zero_code_has_no_distance() {
    let zero = cyclic(2, 7, &[0, 1, 3]);
    for error in [
        zero.minimum_distance(&Monitor::default()).unwrap_err(),
        zero.apparent_distance().unwrap_err(),
    ] {
        assert!(matches!(error, Error::Undefined(message) if message.contains("zero code")));
    }
    assert_eq!(
        zero.weight_distribution(&Monitor::default()).unwrap().iter().sum::<BigUint>(),
        BigUint::from(1u8)
    );
}

/// The quadratic residue code of length 167 has distance 23.
#[test]
fn a_stopped_search_returns_true_bounds() {
    let code = cyclic(2, 167, &[1]);
    let monitor = Monitor::default().with_time_limit(Duration::from_secs(3600));
    let stopper = monitor.clone();
    let monitor = monitor.with_progress(move |progress| {
        if progress.stage.ends_with("weight 5") {
            stopper.cancel()
        }
    });
    let found = code.minimum_distance(&monitor).unwrap();
    assert!((10..23).contains(&found.lower()) && found.upper() >= 23);
    assert!(
        in_code(&code, found.witness().unwrap())
            && weight(found.witness().unwrap()) as u128 == found.upper()
    );
    assert_eq!(cyclic(2, 63, &[1, 3, 5]).weight_distribution(&monitor), Err(Error::Interrupted));
}

/// The stop comes during elimination, before any message is tried.
#[test]
fn a_search_stops_before_it_has_a_matrix() {
    let zeros = abelian_codes::families::Bch::new(16, 4095, 1500, 1).unwrap();
    let (code, monitor) = (AbelianCode::<u64>::new(zeros).unwrap(), Monitor::default());
    monitor.cancel();
    let found = code.minimum_distance(&monitor).unwrap();
    assert!(found.lower() >= 1500 && found.witness().is_none());
}

/// Each of the 65,537 slices has a coset of 65,536 values, so the bound has to settle early. The
/// code is the words that sum to zero along the first axis.
#[test]
fn the_apparent_distance_keeps_to_its_budget_within_an_axis() {
    let algebra: Algebra = Algebra::new(3, &[65537, 2]).unwrap();
    let zeros = ExplicitSet::new(&algebra, [[0, 0], [0, 1]]).unwrap();
    assert_eq!(AbelianCode::new(zeros).unwrap().apparent_distance(), Ok(2));
}
