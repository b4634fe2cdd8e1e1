use abelian_codes::prelude::*;
use abelian_codes::{InformationSet, Representatives, check_laws};
use itertools::Itertools;
use proptest::prelude::*;

use crate::oracle::{Points, cases, closure, group, points_of, push_down, seeded};

fn members(set: &impl DefiningSet) -> Points {
    check_laws(set).unwrap();
    group(set.algebra().axes()).into_iter().filter(|point| set.contains(point)).collect()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn gamma_is_the_push_down_on_any_axes(case in cases(1500)) {
        for embedding in [Embedding::identity(&case.algebra()), case.embedding()] {
            let gamma = case.set().gamma(&embedding).unwrap();
            let expected = push_down(case.zeros().iter().map(|zero| embedding.image(zero).unwrap().to_vec()).collect());
            prop_assert_eq!(gamma.len(), expected.len() as u64);
            prop_assert_eq!(points_of(&gamma), expected);
        }
    }

    #[test]
    fn gamma_ignores_the_choice_of_elements_and_unit_scaling(case in cases(600)) {
        let (algebra, mut rng) = (case.algebra(), case.rng());
        let identity = Embedding::identity(&algebra);
        let unit = rng.choice(identity.isomorphisms().collect_vec()).unwrap().unit();
        let moved = |seed: &Vec<u64>| {
            let other = rng.choice(closure(case.q, &case.axes, std::slice::from_ref(seed))).unwrap();
            other.iter().zip(&unit).map(|(entry, unit)| entry * unit).collect_vec()
        };
        let other = ExplicitSet::new(&algebra, case.seeds.iter().rev().map(moved)).unwrap();
        prop_assert_eq!(other.gamma(&identity).unwrap(), case.set().gamma(&identity).unwrap());
    }

    #[test]
    fn a_restricted_choice_that_is_not_least_gives_the_same_gamma(case in cases(600)) {
        let (algebra, least) = (case.algebra(), case.set().representatives().unwrap());
        let turned = least.iter().map(|zero| zero.iter().map(|entry| entry * case.q).collect_vec());
        let chosen = Representatives::check(&algebra, turned).unwrap();
        prop_assert_eq!(points_of(&chosen.line_counts().gamma().unwrap()), push_down(case.zeros()));
    }

    #[test]
    fn lazy_sets_agree_with_their_lists(case in cases(400)) {
        let set = InformationSet::new(case.set(), &case.embedding()).unwrap();
        let (gamma, all) = (set.gamma(), group(set.gamma().axes()));
        let inside = points_of(gamma);
        prop_assert!(all.iter().all(|point| gamma.contains(point) == inside.contains(point) && gamma.complement().contains(point) != inside.contains(point)));
        prop_assert_eq!(&gamma.complement().complement(), gamma);
        for positions in [set.positions(), set.check_positions()] {
            let listed = positions.iter().collect_vec();
            prop_assert_eq!((0..=positions.len()).map(|j| positions.nth(j)).collect_vec(), listed.iter().copied().map(Some).chain([None]).collect_vec());
            prop_assert!((0..=all.len() as u64).all(|at| positions.contains(at) == Ok(listed.contains(&at))));
        }
        prop_assert!(set.positions().iter().chain(set.check_positions().iter()).sorted().eq(0..all.len() as u64));
    }

    #[test]
    fn orbits_partition_the_group(case in cases(600)) {
        let orbit = |point: Vec<u64>| closure(case.q, &case.axes, &[point]);
        let expected = group(&case.axes).into_iter().map(orbit).map(|o| (o.first().unwrap().clone(), o.len())).sorted().dedup();
        let listed = case.algebra().orbits().unwrap().map(|(least, size)| (least.to_vec(), size));
        prop_assert_eq!(listed.collect_vec(), expected.collect_vec());
    }

    #[test]
    fn set_operations_follow_their_definitions(case in cases(100)) {
        let (all, zeros): (Points, _) = (group(&case.axes).into_iter().collect(), case.zeros());
        let times = |unit: &[u64]| -> Points {
            zeros.iter().map(|zero| itertools::izip!(zero, unit, &case.axes).map(|(e, u, r)| e * u % r).collect()).collect()
        };
        let negated = times(&case.axes.iter().map(|r| r - 1).collect_vec());
        let unit = Embedding::identity(&case.algebra()).isomorphisms().take(3).last().unwrap().unit();
        let set = case.set();
        prop_assert_eq!(members(&(&set).complement()), &all - &zeros);
        prop_assert_eq!(members(&(&set).dual()), &all - &negated);
        prop_assert_eq!(members(&(&set).scaled(&unit).unwrap()), times(&unit));
        prop_assert_eq!(members(&(&set).even_like()), &zeros | &Points::from([vec![0; case.axes.len()]]));
        prop_assert_eq!(members(&(&set).union((&set).dual()).unwrap()), &zeros | &(&all - &negated));
        prop_assert_eq!(members(&(&set).intersection((&set).dual()).unwrap()), &zeros - &negated);
        prop_assert_eq!(members(&PredicateSet::new(&case.algebra(), |e| zeros.contains(e)).unwrap()), zeros.clone());
    }
}

#[test]
fn the_dual_of_a_small_set_in_a_huge_algebra_is_instant() {
    let side = (1u128 << 61) - 1;
    let algebra = Algebra::new(2, &[side, side]).unwrap();
    let dual =
        AbelianCode::new(ExplicitSet::new(&algebra, [[1, 1], [0, 3]]).unwrap().dual()).unwrap();
    assert_eq!(dual.dimension(), 122);
    assert_eq!(
        dual.information_set().positions().to_vec().unwrap().last(),
        Some(&(side * side - 1))
    );
}
