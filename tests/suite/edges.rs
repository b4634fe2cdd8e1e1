//! Lazy sets and erasure decoding at their edges, each against a list or a count.

use abelian_affine::{Coordinates, Layout, Route};
use abelian_codes::families::Bch;
use abelian_codes::prelude::*;
use abelian_codes::{Staircase, Symbol, check_laws, choose_decoder};
use abelian_reed_muller::ReedMuller;
use abelian_tests::{half_of_the_orbits, with_errors};
use fastrand::Rng;
use itertools::{Itertools, iproduct};

#[test]
fn membership_of_positions_agrees_with_their_list() {
    let orders = [Coordinates::Cyclic, Coordinates::Standard];
    for (order, coordinates, via) in iproduct!(0..=4, orders, [Route::Direct, Route::Dual]) {
        let mut layout = Layout::default();
        (layout.coordinates, layout.via) = (coordinates, Some(via));
        let code: ReedMuller = ReedMuller::with_layout(2, order, 4, &layout).unwrap();
        for set in [code.information_set().positions(), code.information_set().check_positions()] {
            let held = (0..20).filter(|&at| set.contains(at).unwrap()).collect_vec();
            assert_eq!(held, set.to_vec().unwrap());
        }
    }
}

#[test]
fn operations_on_sets_count_their_own_lines() {
    let algebra: Algebra = Algebra::new(2, &[3, 5, 3]).unwrap();
    let zeros = ExplicitSet::new(&algebra, [[0, 0, 1], [1, 1, 0], [1, 2, 1]]).unwrap();
    assert_eq!(check_laws(&zeros.clone().even_like()), Ok(()));
    assert_eq!(check_laws(&zeros.complement()), Ok(()));
}

#[test]
fn runs_of_columns_merge_and_must_fit() {
    let merged = Staircase::<u64>::from_columns([7, 9], &[(2, 4), (1, 4), (4, 1)]).unwrap();
    assert_eq!((merged.steps(), merged.boxes().len()), (vec![(4, 3), (1, 7)], 2));
    assert!(Staircase::<u64>::from_columns([7, 9], &[(4, 4), (4, 1)]).is_err());
}

#[test]
fn the_radius_of_a_pd_set_is_that_of_the_least_box() {
    let (algebra, rng) = (Algebra::<u64>::new(2, &[7, 15]).unwrap(), &mut Rng::with_seed(2));
    let mut decided_by_the_box = 0;
    for count in (1..=3).cycle().take(60) {
        let nonzeros = half_of_the_orbits(&algebra, rng).unwrap().into_iter().take(count);
        let zeros = ExplicitSet::new(&algebra, nonzeros).unwrap().complement();
        let code = AbelianCode::with_embedding(zeros, &Embedding::identity(&algebra)).unwrap();
        let positions = code.information_set().positions().to_vec().unwrap();
        let side = |entry: fn(&u64) -> u64| positions.iter().map(entry).unique().count() as u128;
        let (a, b) = (side(|at| at / 15), side(|at| at % 15));
        let by_box = (7u128.div_ceil(a) * 15).div_ceil(b).max((15u128.div_ceil(b) * 7).div_ceil(a));
        let by_size = 105u128.div_ceil(code.dimension());
        let t = (code.distance_bounds().unwrap().lower() - 1) / 2;
        assert_eq!(code.pd_set().unwrap().radius(), t.min(by_box.max(by_size) - 1));
        decided_by_the_box += usize::from(by_size < by_box && by_size <= t);
    }
    assert!(decided_by_the_box > 0);
}

#[test]
fn one_erasure_past_the_guarantee_gives_the_nearest_codeword_or_a_tie() {
    let code: AbelianCode = AbelianCode::new(Bch::new(2, 15, 5, 1).unwrap()).unwrap();
    let (encoder, rng) = (code.encoder().unwrap(), &mut Rng::with_seed(4));
    let messages = (0..7).map(|_| 0..2 as Symbol).multi_cartesian_product();
    let codewords = messages.map(|message| encoder.encode(&message).unwrap()).collect_vec();
    for name in ["algebraic", "permutation"] {
        let decoder = choose_decoder(&code, Some(name), &DecoderOptions::default()).unwrap();
        let mut ties = 0;
        for sent in &codewords {
            let rest = with_errors(2, &sent[1..], 2, rng);
            let is_near = |word: &&Vec<Symbol>| {
                word[1..].iter().zip(&rest).filter(|(a, b)| a != b).count() <= 2
            };
            let is_tie = codewords.iter().filter(is_near).count() > 1;
            let expected =
                if is_tie { Outcome::NotUnique } else { Outcome::Codeword(sent.clone()) };
            let word = [None].into_iter().chain(rest.iter().copied().map(Some)).collect_vec();
            assert_eq!(decoder.decode_with_erasures(&word, &*encoder), Ok(expected), "{name}");
            ties += usize::from(is_tie);
        }
        assert!(0 < ties && ties < codewords.len());
    }
}
