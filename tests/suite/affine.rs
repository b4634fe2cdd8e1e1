use abelian_affine::{AffineCode, Coordinates, ExtendedSet, Layout, Route};
use abelian_codes::integers::coset_leaders;
use abelian_codes::prelude::*;
use abelian_codes::{Gf, Symbol};
use abelian_tests::random_word;
use fastrand::Rng;
use itertools::{Itertools, iproduct};

use crate::encoding::check_encoders;
use crate::oracle::{Plain, exact_distance, in_code, layout, weight};

const SHAPES: [(u64, u32); 7] = [(2, 1), (2, 3), (2, 4), (3, 2), (4, 2), (7, 1), (8, 1)];

/// Every extended cyclic defining set, those that hold n included.
fn all_sets(q: u64, m: u32) -> impl Iterator<Item = ExtendedSet> {
    let n = q.pow(m) - 1;
    let leaders = coset_leaders(q, n)
        .unwrap()
        .into_iter()
        .map(move |(leader, _)| if leader == 0 { n } else { leader.into() });
    leaders.powerset().map(move |members| ExtendedSet::new(q, m, members).unwrap())
}

fn members(set: &ExtendedSet) -> Vec<u64> {
    (0..=set.algebra().length()).filter(|&s| set.contains(s)).collect()
}

#[test]
fn the_digit_test_holds_exactly_when_translation_keeps_the_code() {
    for (q, m) in SHAPES {
        let field = Gf::new(q).unwrap();
        let whole =
            AffineCode::<u64>::new(ExtendedSet::empty(q, m).unwrap(), &Layout::default()).unwrap();
        let translation = whole.points().unwrap().affine_map(0, 0).unwrap();
        for set in all_sets(q, m) {
            let cyclic = AbelianCode::new(set.punctured()).unwrap();
            let stays = |mut word: Vec<Symbol>| {
                word.push(word.iter().fold(0, |sum, symbol| field.sub(&sum, symbol)));
                in_code(&cyclic, &translation.permute(&word)[..word.len() - 1])
            };
            let invariant = cyclic.basis().unwrap().rows().all(stays);
            assert_eq!(set.check_affine_invariant().is_ok(), invariant, "{:?}", members(&set));
            assert_eq!(set.dual().check_affine_invariant().is_ok(), invariant);
        }
    }
}

#[test]
fn a_refusal_names_the_member_and_the_digit() {
    // Over GF(4) the digits that count are binary ones: {0, 2, 8} passes, though 2 lowers to 1 in base 4.
    assert!(ExtendedSet::<u64>::new(4, 2, [2]).unwrap().check_affine_invariant().is_ok());
    let message = ExtendedSet::<u64>::new(2, 4, [1, 7])
        .unwrap()
        .check_affine_invariant()
        .unwrap_err()
        .to_string();
    assert!(
        message.starts_with("the set holds 7 but not 6, which lowering its base-2 digit 0"),
        "{message}"
    );
}

#[test]
fn the_closure_is_the_least_invariant_superset() {
    for (q, m) in SHAPES {
        let invariant = all_sets(q, m)
            .filter(|set| set.check_affine_invariant().is_ok())
            .map(|set| members(&set))
            .collect_vec();
        for set in all_sets(q, m) {
            let least = invariant
                .iter()
                .filter(|other| members(&set).iter().all(|s| other.contains(s)))
                .min_by_key(|other| other.len());
            assert_eq!(Some(&members(&set.closure().unwrap())), least);
        }
    }
}

#[test]
fn every_small_code_encodes_by_both_routes_in_both_orders() {
    let rng = &mut Rng::with_seed(0);
    for (q, m) in SHAPES {
        for set in all_sets(q, m).filter(|set| set.check_affine_invariant().is_ok()) {
            let splits = Embedding::all(set.algebra()).unwrap().collect_vec();
            for (split, route, order) in iproduct!(
                &splits,
                [Route::Direct, Route::Dual],
                [Coordinates::Cyclic, Coordinates::Standard]
            ) {
                let code =
                    AffineCode::new(set.clone(), &layout(split.target().axes(), route, order))
                        .unwrap();
                assert_eq!(code.length() - code.dimension(), members(&set).len() as u128);
                check_encoders(&code, rng);
                check_encoders(&code.dual().unwrap(), rng);
                let positions = code.information_set().positions();
                assert!(
                    (0..=q.pow(m))
                        .all(|at| positions.contains(at) == Ok(positions.iter().contains(&at)))
                );
            }
        }
    }
}

#[test]
fn phi_vanishes_exactly_on_the_defining_set_and_distances_hold() {
    for (q, m) in SHAPES {
        for set in all_sets(q, m)
            .filter(|set| set.check_affine_invariant().is_ok())
            .flat_map(|set| [set.dual(), set])
        {
            let code = AffineCode::new(set.clone(), &Layout::default()).unwrap();
            let basis = code.basis().unwrap();
            let zeros = (0..q.pow(m))
                .filter(|&s| basis.rows().all(|row| weight(&code.phi(&row, s).unwrap()) == 0));
            assert_eq!(zeros.collect_vec(), members(&set));
            if code.dimension() > 0 {
                assert_eq!(exact_distance(&code), exact_distance(&Plain(&code)));
            }
        }
    }
}

#[test]
fn affine_maps_keep_extended_bch_codewords() {
    let rng = &mut Rng::with_seed(0);
    for (q, m, designed, dimension) in [(2, 6, 7, 45), (3, 3, 4, 20), (4, 3, 6, 51), (9, 2, 5, 72)]
    {
        let set = ExtendedSet::<u64>::bch(q, m, designed).unwrap();
        assert!(
            ExtendedSet::from_punctured(set.punctured()).unwrap().check_affine_invariant().is_ok()
        );
        let code =
            AffineCode::new(set, &layout(&[], Route::Direct, Coordinates::Standard)).unwrap();
        assert_eq!(code.dimension(), dimension);
        let codeword =
            code.encoder().unwrap().encode(&random_word(q, dimension as usize, rng)).unwrap();
        for _ in 0..20 {
            let map = code
                .points()
                .unwrap()
                .affine_map(rng.usize(1..codeword.len()), rng.usize(..codeword.len()))
                .unwrap();
            assert!(in_code(&code, &map.permute(&codeword)));
        }
    }
}

#[test]
fn an_affine_map_moves_a_whole_word_as_it_moves_each_position() {
    for ((q, m), coordinates) in [(2, 1), (2, 4), (3, 2), (4, 2)]
        .into_iter()
        .cartesian_product([Coordinates::Cyclic, Coordinates::Standard])
    {
        let mut layout = Layout::default();
        layout.coordinates = coordinates;
        let code: AffineCode = AffineCode::new(ExtendedSet::empty(q, m).unwrap(), &layout).unwrap();
        let (points, length) = (code.points().unwrap(), code.length() as usize);
        let labels = (0..length as u16).collect_vec();
        for (h, k) in (1..length).cartesian_product(0..length) {
            let map = points.affine_map(points.at_standard(h), k).unwrap();
            assert_eq!(map.permute(&labels), (|position| map.image(position)).permute(&labels));
        }
    }
}
