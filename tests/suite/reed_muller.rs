use abelian_affine::{Coordinates, Layout, Route};
use abelian_codes::integers::Splits;
use abelian_codes::prelude::*;
use abelian_codes::{BigUint, Gf, Symbol, check_laws};
use abelian_reed_muller::{ClosedForm, DigitSumSet, GeneralAffineMap, ReedMuller};
use abelian_tests::random_word;
use fastrand::Rng;
use itertools::Itertools;

use crate::encoding::check_encoders;
use crate::oracle::{Plain, echelon, exact_distance, group, in_code, layout};

fn standard<N>() -> Layout<N> {
    let mut layout = Layout::default();
    layout.coordinates = Coordinates::Standard;
    layout
}

fn small_codes() -> impl Iterator<Item = (u64, u128, u32)> {
    let shapes = [(2u64, 1..=6u32), (3, 1..=4), (4, 1..=3), (5, 1..=3), (8, 2..=2), (9, 2..=2)];
    shapes.into_iter().flat_map(|(q, ms)| {
        ms.flat_map(move |m| (0..=u64::from(m) * (q - 1)).map(move |order| (q, order.into(), m)))
    })
}

#[test]
fn in_standard_coordinates_it_is_the_evaluation_code() {
    let rng = &mut Rng::with_seed(0);
    for (q, order, m) in small_codes() {
        let (field, points) = (Gf::new(q).unwrap(), group(&vec![q; m as usize]));
        let value = |x: &Vec<u64>, powers: &Vec<u64>| {
            x.iter()
                .zip(powers)
                .fold(1, |v, (&x, &e)| field.mul(&v, &field.pow(&(x as Symbol), e.into())))
        };
        let monomials =
            points.iter().filter(|powers| u128::from(powers.iter().sum::<u64>()) <= order);
        let evaluations = monomials
            .map(|powers| points.iter().map(|x| value(x, powers)).collect_vec())
            .collect_vec();
        let code: ReedMuller = ReedMuller::with_layout(q, order, m, &standard()).unwrap();
        assert_eq!(
            echelon(&field, code.basis().unwrap().rows().collect()),
            echelon(&field, evaluations),
            "{code}"
        );
        check_encoders(&code, rng);
        assert_eq!(code.dual().unwrap().dual().unwrap().order(), Some(order));
        if let Some(dual_order) = code.dual().unwrap().order() {
            let dual: ReedMuller = ReedMuller::with_layout(q, dual_order, m, &standard()).unwrap();
            assert_eq!(dual.basis().unwrap().echelon(), code.dual_basis().unwrap().echelon());
        }
    }
}

#[test]
fn affine_maps_keep_codewords_and_the_distance_formula_holds() {
    let rng = &mut Rng::with_seed(0);
    for ((q, order, m), layout) in small_codes().cartesian_product([Layout::default(), standard()])
    {
        let code: ReedMuller = ReedMuller::with_layout(q, order, m, &layout).unwrap();
        let codeword = code
            .encoder()
            .unwrap()
            .encode(&random_word(q, code.dimension() as usize, rng))
            .unwrap();
        for map in GeneralAffineMap::random(&code, 7).unwrap().take(3) {
            assert!((0..codeword.len()).map(|at| map.image(at)).all_unique());
            assert!(in_code(&code, &map.permute(&codeword)));
        }
        assert_eq!(code.distance_bounds().unwrap().exact(), Some(exact_distance(&code)), "{code}");
        if code.length() <= 32 {
            assert_eq!(exact_distance(&code), exact_distance(&Plain(&code)));
        }
    }
}

#[test]
fn digit_sum_sets_keep_the_laws() {
    for (q, bound, m) in
        small_codes().filter(|&(q, bound, m)| bound < u128::from(m) * u128::from(q - 1))
    {
        assert_eq!(check_laws(&DigitSumSet::<u64>::new(q, bound, m).unwrap()), Ok(()));
    }
}

#[test]
fn closed_forms_equal_the_generic_construction() {
    let mut seen = Vec::new();
    for (q, most) in [(2u64, 24), (3, 12), (4, 10), (5, 8), (7, 6), (8, 6), (9, 6)] {
        for m in 1..=most {
            let algebra = Algebra::new(q, &[q.pow(m) - 1]).unwrap();
            for split in Splits::new(algebra.length()).unwrap().iter(2) {
                for form in ClosedForm::all(q, m, [split[0], split[1]]).unwrap() {
                    // Sums of up to ρ powers of q, listed with no help from the plugin.
                    let sums = (1..=form.order() as usize)
                        .flat_map(|size| (0..m).combinations_with_replacement(size));
                    let carry_free = sums.filter(|places| {
                        places.iter().counts().values().all(|&count| (count as u64) < q)
                    });
                    let zeros = ExplicitSet::new(
                        &algebra,
                        carry_free.map(|places| [places.iter().map(|&t| q.pow(t)).sum()]),
                    )
                    .unwrap();
                    assert_eq!(
                        form.gamma(),
                        zeros.gamma(&Embedding::split(&algebra, &split).unwrap()),
                        "q={q} {split:?} {form}"
                    );
                    seen.push((form.order(), q == 2, split[0] == 3));
                }
            }
        }
    }
    for kind in
        [(1, false, false), (2, true, false), (2, false, false), (3, true, false), (3, true, true)]
    {
        assert!(seen.contains(&kind));
    }
}

#[test]
fn third_order_forms_hold_at_great_lengths() {
    for (a, b) in (2..=12u32)
        .cartesian_product(2..=10u32)
        .filter(|&(a, b)| num_integer::gcd((1 << a) - 1, b) == 1)
    {
        let (r1, zeros) = ((1u128 << a) - 1, DigitSumSet::<u128>::new(2, 3, a * b).unwrap());
        let split = [r1, zeros.algebra().length() / r1];
        let form = ClosedForm::find(2, 3, a * b, split).unwrap().unwrap();
        assert_eq!(form.gamma(), zeros.gamma(&Embedding::split(zeros.algebra(), &split).unwrap()));
    }
}

#[test]
fn dimensions_follow_the_binomial_formula_up_to_m_127() {
    let mut pascal = vec![BigUint::from(1u8)];
    for m in 1..=127u32 {
        pascal = [BigUint::ZERO]
            .iter()
            .chain(&pascal)
            .chain([&BigUint::ZERO])
            .tuple_windows()
            .map(|(a, b)| a + b)
            .collect();
        let n = (1u128 << m) - 1;
        // A short first axis makes the dynamic programme do the counting.
        let first =
            (2..200).find(|&r| n.is_multiple_of(r) && num_integer::gcd(r, n / r) == 1).unwrap_or(1);
        let mut layout = Layout::default();
        layout.split = Some(vec![first, n / first]);
        for order in [0, 1, 2, m / 3, m / 2, m - 1, m].map(|order| order.min(m)) {
            let code = ReedMuller::with_layout(2, order.into(), m, &layout).unwrap();
            assert_eq!(BigUint::from(code.dimension()), pascal[..=order as usize].iter().sum());
        }
    }
}

#[test]
fn the_default_route_has_the_smaller_defining_set() {
    let via_dual =
        |order, m| ReedMuller::<u64>::new(2, order, m).unwrap().information_set().is_via_dual();
    assert_eq!(
        [via_dual(2, 6), via_dual(3, 6), via_dual(2, 5), via_dual(0, 3), via_dual(3, 3)],
        [true, false, false, true, false]
    );
}

#[test]
fn huge_sets_answer_from_their_boxes() {
    let mut layout = Layout::default();
    (layout.split, layout.via) = (Some(vec![255, 72340172838076673u128]), Some(Route::Dual));
    let code = ReedMuller::with_layout(2, 32, 64, &layout).unwrap();
    let set = code.information_set();
    assert_eq!(set.gamma().boxes().len(), 35);
    for index in [0, 1, 1 << 40, set.positions().len() - 1] {
        let coordinate = set.positions().nth(index).unwrap();
        assert_eq!(
            (set.positions().contains(coordinate), set.check_positions().contains(coordinate)),
            (Ok(true), Ok(false))
        );
    }
    assert_eq!(set.positions().nth(set.positions().len()), None);
}

/// The monomials of degree up to ρ, evaluated on the set, have full rank.
#[test]
fn standard_coordinates_work_without_a_table_of_the_field() {
    for (order, m) in [(2, 64), (1, 93), (1, 127)] {
        let code = ReedMuller::<u128>::with_layout(2, order, m, &standard()).unwrap();
        let points = code.information_set().positions().to_vec().unwrap();
        let monomials = (0..=order as usize).flat_map(|degree| (0..m).combinations(degree));
        let rows = monomials.map(|bits| {
            points
                .iter()
                .map(|x| Symbol::from(bits.iter().all(|bit| x >> bit & 1 == 1)))
                .collect_vec()
        });
        let matrix =
            abelian_codes::Matrix::from_rows(&Gf::new(2).unwrap(), points.len(), rows).unwrap();
        assert_eq!((matrix.height(), matrix.rank()), (points.len(), Ok(points.len())));
    }
}

#[test]
fn both_routes_encode_on_three_axes_with_a_unit() {
    for route in [Route::Direct, Route::Dual] {
        let mut layout = layout(&[5, 17, 3], route, Coordinates::Standard);
        layout.unit = Some(vec![2, 5, 2]);
        check_encoders(&ReedMuller::with_layout(2, 4, 8, &layout).unwrap(), &mut Rng::with_seed(0));
    }
}
