//! Nearest codewords and the weights of cosets.

use abelian_codes::prelude::*;
use abelian_codes::{BigUint, NearestDecoder, Symbol};
use abelian_tests::{random_word, with_errors};
use fastrand::Rng;
use itertools::Itertools;

use super::reed_muller;
use crate::oracle::{cyclic, distance, span};
use crate::symmetry::{code_of, degenerate_matrix};

#[test]
fn nearest_codewords_and_ties_are_those_of_brute_force() {
    let (rng, mut ties) = (&mut Rng::with_seed(1), 0);
    for round in 0..400 {
        let (q, most) = [(2, 10), (3, 6), (4, 5), (7, 3), (9, 3)][round % 5];
        let k = rng.usize(1..=most);
        let rows = degenerate_matrix(q, k, rng.usize(1..=[2, 5][round % 2] * k), rng);
        let (words, n) = (span(&rows).into_iter().unique().collect_vec(), rows.width());
        let decoder = NearestDecoder::new(&code_of(&rows)).unwrap();
        for erased in [0.0, 0.0, 0.0, 0.2, 0.7] {
            let word = random_word(q, n, rng)
                .into_iter()
                .map(|it| (rng.f64() >= erased).then_some(it))
                .collect_vec();
            let far = |codeword: &&Vec<Symbol>| {
                word.iter().zip(*codeword).filter(|(a, b)| a.is_some_and(|a| a != **b)).count()
            };
            let (found, expected) =
                (decoder.decode(&word).unwrap(), words.iter().min_set_by_key(far));
            assert!(expected.contains(&&found.codeword), "{rows:?} {word:?}");
            assert_eq!(
                (found.distance, found.is_unique),
                (far(&expected[0]), expected.len() == 1),
                "{rows:?} {word:?}"
            );
            ties += usize::from(!found.is_unique);
        }
    }
    assert!((300..1700).contains(&ties), "{ties}");
}

#[test]
fn a_long_code_is_decoded_past_its_radius_or_refused() {
    let (rng, code) = (&mut Rng::with_seed(2), reed_muller(2, 7));
    let word = with_errors(2, &[0; 128], 22, rng).into_iter().map(Some).collect_vec();
    let found = NearestDecoder::new(&code).unwrap().decode(&word).unwrap();
    assert_eq!((found.codeword, found.distance, found.is_unique), (vec![0; 128], 22, true));

    let decoder =
        NearestDecoder::new(&Code::new(cyclic(256, 255, &(1..=32).collect_vec()))).unwrap();
    let mut with =
        |errors| with_errors(256, &[0; 255], errors, rng).into_iter().map(Some).collect_vec();
    assert_eq!(decoder.decode(&with(16)).unwrap().distance, 16);
    assert!(matches!(decoder.decode(&with(17)), Err(Error::TooLarge { .. })));
}

#[test]
fn the_weights_of_the_cosets_are_those_of_brute_force() {
    let rng = &mut Rng::with_seed(3);
    for round in 0..200 {
        let (q, longest) = [(2, 10), (3, 6), (4, 5), (5, 4), (9, 3)][round % 5];
        let n = rng.usize(1..=longest);
        let rows = degenerate_matrix(q, rng.usize(1..=n.min(5)), n, rng);
        let words = span(&rows).into_iter().unique().collect_vec();
        let all = (0..n).map(|_| 0..q as Symbol).multi_cartesian_product();
        let counts =
            all.counts_by(|word| words.iter().map(|own| distance(own, &word)).min().unwrap());
        let expected = (0..counts.len()).map(|weight| BigUint::from(counts[&weight] / words.len()));
        assert_eq!(
            code_of(&rows).coset_weights(&Monitor::default()).unwrap(),
            expected.collect_vec(),
            "{rows:?}"
        );
    }
}

#[test]
fn textbook_covering_radii() {
    let weights = |code: Code| code.coset_weights(&Monitor::default());
    let golay = Code::new(cyclic(2, 23, &[1])).extend().unwrap();
    assert_eq!(weights(golay).unwrap(), [1u32, 24, 276, 2024, 1771].map(BigUint::from));
    assert_eq!(
        weights(Code::new(cyclic(3, 11, &[1]))).unwrap(),
        [1u32, 22, 220].map(BigUint::from)
    );
    // The farthest cosets of R(1,4) are its 896 bent functions.
    assert_eq!(weights(reed_muller(1, 4)).unwrap()[6..], [BigUint::from(896u32 / 32)]);
    assert_eq!(weights(Code::new(cyclic(2, 63, &[1, 3, 5]))).unwrap().len(), 1 + 5);
    assert!(matches!(weights(reed_muller(2, 7)), Err(Error::TooLarge { .. })));
}
