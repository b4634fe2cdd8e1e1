//! The examples, tables and propositions of Bernal and Simón, arXiv 2401.10109.

use abelian_affine::{Coordinates, ExtendedSet, Route};
use abelian_codes::integers::{Splits, cyclotomic_coset, order};
use abelian_codes::prelude::*;
use abelian_codes::{InformationSet, Representatives, SuitableRepresentatives};
use abelian_reed_muller::omega::{bounded_representative, epsilon, omega};
use abelian_reed_muller::{ClosedForm, DigitSumSet, ReedMuller};
use itertools::Itertools;

use crate::oracle::{Points, dual_route_exponents, group, layout, points_of};

fn points(list: &[[u64; 2]]) -> Points {
    list.iter().map(|point| point.to_vec()).collect()
}

fn split(n: u64, split: &[u64]) -> Embedding {
    Embedding::split(&Algebra::new(2, &[n]).unwrap(), split).unwrap()
}

#[test]
fn the_code_in_a_3_5() {
    let algebra: Algebra = Algebra::new(2, &[3, 5]).unwrap();
    let orbit =
        |e: [u64; 2]| algebra.orbit(&e).unwrap().iter().map(|p| p.to_vec()).collect::<Points>();
    assert_eq!(orbit([1, 1]), points(&[[1, 1], [2, 2], [1, 4], [2, 3]]));
    assert_eq!(orbit([1, 2]), points(&[[1, 2], [2, 4], [1, 3], [2, 1]]));
    let refusal = Representatives::check(&algebra, [[1, 1], [2, 1], [0, 0]]).unwrap_err();
    assert!(refusal.to_string().contains("(1,1) and (2,1) are not restricted"));

    let counts = Representatives::check(&algebra, [[1, 1], [1, 2], [0, 0]]).unwrap().line_counts();
    assert_eq!(algebra.coset_sizes(&[1, 2]).unwrap(), [2, 2]);
    assert_eq!((counts.count(&[1]), counts.count(&[0])), (Ok(4), Ok(1)));
    let gamma = counts.gamma().unwrap();
    assert_eq!(gamma.steps(), [(4, 2), (1, 3)]);
    assert_eq!(
        points_of(&gamma),
        points(&[[0, 0], [0, 1], [0, 2], [0, 3], [1, 0], [1, 1], [1, 2], [1, 3], [2, 0]])
    );
}

#[test]
fn the_cyclic_code_of_length_21() {
    let crt = split(21, &[3, 7]);
    let zeros = ExplicitSet::new(crt.source(), [[2], [3], [7]]).unwrap();
    assert_eq!(
        (0..21).filter(|&e| zeros.contains(&[e])).collect_vec(),
        [1, 2, 3, 4, 6, 7, 8, 11, 12, 14, 16]
    );
    assert_eq!([2, 3, 7].map(|e| crt.image(&[e]).unwrap().to_vec()), [[2, 2], [0, 3], [1, 0]]);
    assert!(SuitableRepresentatives::check(&crt, &[2, 3, 7]).is_err());

    let classes = SuitableRepresentatives::check(&crt, &[1, 3, 7]).unwrap().classes();
    let working =
        classes.iter().map(|c| (c.leader(), c.members().to_vec(), c.line_count())).collect_vec();
    assert_eq!(working, [(1, vec![1, 7], 4), (3, vec![3], 3)]);
    assert_eq!(SuitableRepresentatives::new(&crt, &zeros).unwrap().classes(), classes);

    let set = InformationSet::new(zeros.clone(), &crt).unwrap();
    assert_eq!(set.gamma().steps(), [(4, 2), (3, 3)]);
    assert_eq!(
        points_of(set.gamma()),
        group(&[3, 4]).into_iter().filter(|p| p != &[2, 3]).collect()
    );
    assert_eq!(set.check_positions().to_vec().unwrap(), [0, 1, 2, 3, 7, 8, 9, 10, 14, 15, 16]);
    let other = InformationSet::new(zeros, &crt.with_unit(&[1, 2]).unwrap()).unwrap();
    assert_eq!(other.check_positions().to_vec().unwrap(), [0, 1, 4, 7, 8, 11, 12, 14, 15, 18, 19]);
}

#[test]
fn the_sets_omega_and_the_defining_sets_of_length_16() {
    let omega = |weight| omega::<u64>(weight, 4).unwrap().sorted().collect_vec();
    assert_eq!(
        [omega(1), omega(2), omega(3)],
        [vec![1, 2, 4, 8], vec![3, 5, 6, 9, 10, 12], vec![7, 11, 13, 14]]
    );
    let zeros = |order| {
        let code: ReedMuller = ReedMuller::new(2, order, 4).unwrap();
        (0..16).filter(|&s| code.as_affine().defining_set().contains(s)).collect_vec()
    };
    assert_eq!(zeros(1), [0, 1, 2, 3, 4, 5, 6, 8, 9, 10, 12]);
    assert_eq!(zeros(2), [0, 1, 2, 4, 8]);
}

#[test]
fn no_suitable_set_for_r_3_6_is_bounded() {
    let crt = split(63, &[7, 9]);
    assert_eq!(
        omega::<u64>(2, 6).unwrap().sorted().collect_vec(),
        [3, 5, 6, 9, 10, 12, 17, 18, 20, 24, 33, 34, 36, 40, 48]
    );
    assert!(SuitableRepresentatives::check(&crt, &[1, 3, 10, 36]).is_ok());
    let bounded = [1u64, 3, 10, 36].map(|e| bounded_representative(e, 6).unwrap());
    assert_eq!(bounded, [1, 3, 5, 9]);
    assert!(SuitableRepresentatives::check(&crt, &bounded).is_err());
}

#[test]
fn every_coset_has_a_bounded_representative() {
    for m in 3..=11u32 {
        for e in 1..(1u64 << m) - 1 {
            let found = bounded_representative(e, m).unwrap();
            assert!((0..m).any(|turn| (e << turn) % ((1 << m) - 1) == found));
            let bits = (0..m).filter(|t| found >> t & 1 == 1).collect_vec();
            assert!(
                bits.iter().enumerate().all(|(i, &t)| t as usize <= i * m as usize / bits.len())
            );
        }
    }
}

/// The paper prints {0,3,5,8} for (2,1) and {0,6,8,10} for (2,2).
#[test]
fn table_1() {
    let rows = [
        ([1, 1], [0, 1, 6, 10]),
        ([2, 1], [0, 5, 6, 11]),
        ([1, 2], [0, 3, 10, 13]),
        ([2, 2], [0, 3, 5, 8]),
        ([1, 3], [0, 7, 10, 12]),
        ([2, 3], [0, 2, 5, 12]),
        ([1, 4], [0, 4, 9, 10]),
        ([2, 4], [0, 5, 9, 14]),
    ];
    for (unit, exponents) in rows {
        assert_eq!(dual_route_exponents(2, 1, 4, &[3, 5], &unit), exponents);
    }
    let units = split(15, &[3, 5]).isomorphisms().map(|t| t.unit().to_vec()).collect::<Points>();
    assert_eq!(units, points(&rows.map(|(unit, _)| unit)));
}

#[test]
fn first_order_at_length_64_and_table_2() {
    assert_eq!(dual_route_exponents(2, 1, 6, &[7, 9], &[1, 1]), [0, 1, 9, 28, 36, 37]);
    assert_eq!(dual_route_exponents(2, 1, 8, &[3, 85], &[1, 1]), [0, 1, 3, 85, 87, 88, 171, 172]);
    assert_eq!(
        dual_route_exponents(2, 1, 8, &[5, 51], &[1, 1]),
        [0, 1, 51, 52, 102, 103, 153, 205]
    );
    assert_eq!(
        dual_route_exponents(2, 1, 8, &[15, 17], &[1, 1]),
        [0, 1, 17, 18, 120, 136, 137, 153]
    );
}

#[test]
fn the_other_exponents_are_an_information_set_of_the_dual() {
    for (order, m, split) in [
        (1, 4, [3, 5]),
        (2, 4, [3, 5]),
        (1, 6, [7, 9]),
        (2, 6, [7, 9]),
        (1, 8, [5, 51]),
        (2, 8, [15, 17]),
    ] {
        let taken = dual_route_exponents(2, order, m, &split, &[1, 1]);
        let dual = ReedMuller::with_layout(
            2,
            u128::from(m) - order - 1,
            m,
            &layout(&split, Route::Direct, Coordinates::Cyclic),
        )
        .unwrap();
        let others = (0..(1 << m) - 1).filter(|i| !taken.contains(i)).collect_vec();
        assert_eq!(dual.information_set().positions().to_vec().unwrap(), others);
    }
}

/// (m, r1, r2, a) for each ordered split with a closed form of this order.
fn splits_with_form(rho: u128, most: u32) -> Vec<[u64; 4]> {
    let rows = (2..=most).flat_map(|m| {
        Splits::new((1u64 << m) - 1).unwrap().iter(2).map(move |s| (m, [s[0], s[1]]))
    });
    let applies =
        |&(m, split): &(u32, [u64; 2])| ClosedForm::find(2, rho, m, split).unwrap().is_some();
    rows.filter(applies).map(|(m, [r1, r2])| [m.into(), r1, r2, order(2, r1).unwrap()]).collect()
}

#[test]
fn table_3() {
    let rows = splits_with_form(1, 11).into_iter().filter(|row| row[1] < row[2]).collect_vec();
    let printed = [
        [4, 3, 5, 2],
        [6, 7, 9, 3],
        [8, 3, 85, 2],
        [8, 5, 51, 4],
        [8, 15, 17, 4],
        [9, 7, 73, 3],
        [10, 3, 341, 2],
        [10, 11, 93, 10],
        [10, 31, 33, 5],
        [11, 23, 89, 11],
    ];
    assert_eq!(rows, printed);
}

#[test]
fn table_4() {
    let rows = [
        [0, 1, 2, 3, 5, 6, 7, 10, 11, 12],
        [0, 1, 3, 5, 6, 8, 9, 10, 11, 13],
        [0, 2, 4, 5, 6, 7, 9, 10, 12, 14],
        [0, 3, 4, 5, 8, 9, 10, 12, 13, 14],
    ];
    for (first, (second, exponents)) in (1..=2).cartesian_product((1..).zip(rows)) {
        assert_eq!(dual_route_exponents(2, 2, 4, &[3, 5], &[first, second]), exponents);
    }
}

#[test]
fn second_order_at_length_64_and_table_5() {
    let gamma =
        |m, split| points_of(&ClosedForm::find(2, 2, m, split).unwrap().unwrap().gamma().unwrap());
    assert_eq!(gamma(4, [3, 5]), group(&[3, 3]).into_iter().chain([vec![0, 3]]).collect());
    assert_eq!(gamma(6, [7, 9]), group(&[6, 3]).into_iter().chain(group(&[3, 4])).collect());
    assert_eq!(
        dual_route_exponents(2, 2, 6, &[7, 9], &[1, 1]),
        [0, 1, 2, 9, 10, 11, 18, 19, 21, 28, 29, 30, 36, 37, 38, 45, 46, 47, 54, 56, 57]
    );
    assert_eq!(
        dual_route_exponents(2, 2, 8, &[3, 85], &[1, 1]),
        [
            0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 15, 85, 86, 87, 88, 89, 90, 91, 92, 93, 94, 96, 99,
            170, 171, 172, 173, 174, 175, 176, 177, 178, 179, 180, 183
        ]
    );
    assert_eq!(
        dual_route_exponents(2, 2, 8, &[15, 17], &[1, 1]),
        [
            0, 1, 2, 3, 17, 18, 19, 20, 34, 35, 36, 51, 52, 53, 68, 69, 105, 120, 121, 122, 136,
            137, 138, 139, 153, 154, 155, 170, 171, 172, 187, 188, 189, 204, 240, 241
        ]
    );
}

/// The paper leaves out the row with r1 = 31.
#[test]
fn table_6() {
    let rows = [
        [4, 3, 5, 2],
        [6, 7, 9, 3],
        [8, 3, 85, 2],
        [8, 15, 17, 4],
        [9, 7, 73, 3],
        [10, 3, 341, 2],
        [10, 31, 33, 5],
        [12, 7, 585, 3],
        [12, 63, 65, 6],
    ];
    assert_eq!(splits_with_form(2, 12), rows);
}

#[test]
fn the_propositions_on_cosets_epsilon_and_classes_up_to_m_24() {
    let splits = splits_with_form(2, 24);
    assert_eq!(splits.last(), Some(&[24, 4095, 4097, 12]));
    for [m, r1, r2, a] in splits {
        let (n, b) = (r1 * r2, m / a);
        let size = |e, modulus| cyclotomic_coset(e, 2, modulus).unwrap().len() as u64;
        let eps = |e: u64| u64::from(epsilon(e, m as u32).unwrap());
        for e in omega::<u64>(2, m as u32).unwrap() {
            let gap = u64::from(e.ilog2() - e.trailing_zeros());
            assert_eq!(eps(e), gap.min(m - gap));
            assert_eq!(size(e, n), if 2 * eps(e) == m { m / 2 } else { m });
            assert_eq!(size(e, r1), if 2 * (eps(e) % a) == a { a / 2 } else { a });
        }
        assert_eq!((size(1, n), size(1, r1)), (m, a));

        let zeros = DigitSumSet::new(2, 2, m as u32).unwrap();
        let classes = SuitableRepresentatives::new(&split(n, &[r1, r2]), &zeros).unwrap().classes();
        assert_eq!(classes.len() as u64, 1 + a / 2);
        let epsilons = |members: &[u64]| {
            members.iter().filter(|e| e.count_ones() == 2).map(|&e| eps(e)).sorted().collect_vec()
        };
        assert_eq!(
            classes.iter().flat_map(|class| epsilons(class.members())).sorted().collect_vec(),
            (1..=m / 2).collect_vec()
        );
        for class in classes {
            let (found, count) = (epsilons(class.members()), class.members().len() as u64);
            let has_half = class.members().iter().any(|&e| size(e, n) < m);
            if class.members().iter().any(|e| e.is_power_of_two()) {
                assert_eq!(found, (1..=b / 2).map(|times| times * a).collect_vec());
                assert_eq!(
                    (count, has_half, class.line_count()),
                    (1 + b / 2, b % 2 == 0, b * (b + 1) / 2)
                );
            } else {
                let residue = found[0] % a;
                assert_eq!(
                    found,
                    (1..=m / 2).filter(|t| t % a == residue || t % a == a - residue).collect_vec()
                );
                let is_middle = 2 * residue == a;
                assert_eq!(count, if is_middle { b.div_ceil(2) } else { b });
                assert_eq!((has_half, class.line_count()), (is_middle && b % 2 == 1, b * b));
            }
        }
    }
}

/// The paper says that every union of cosets that holds 0 is affine-invariant.
#[test]
fn few_unions_of_cosets_are_affine_invariant() {
    for (m, leaders, invariant) in [(4, vec![1u64, 3, 5, 7], 6), (5, vec![1, 3, 5, 7, 11, 15], 9)] {
        let passes = |members: &Vec<u64>| {
            ExtendedSet::new(2, m, members.clone()).unwrap().check_affine_invariant().is_ok()
        };
        assert_eq!(leaders.into_iter().powerset().filter(passes).count(), invariant);
    }
}
