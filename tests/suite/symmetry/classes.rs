//! The classes of an algebra, and searches that keep to one kind of code.

use std::collections::HashSet;

use abelian_codes::prelude::*;
use abelian_codes::{Keep, Maps, Search, SearchResult};
use itertools::Itertools;

use crate::oracle::exact_distance;

const KINDS: [Option<Keep>; 4] =
    [None, Some(Keep::Lcd), Some(Keep::SelfOrthogonal), Some(Keep::SelfDual)];

fn of_zeros(algebra: &Algebra, zeros: Vec<Vec<u64>>) -> Code {
    Code::new(AbelianCode::new(ExplicitSet::new(algebra, zeros).unwrap()).unwrap())
}

fn is_kept(code: &Code, keep: Option<Keep>) -> bool {
    let (hull, k) =
        (code.intersection(&code.dual().unwrap()).unwrap().dimension(), code.dimension());
    k > 0
        && match keep {
            Some(Keep::Lcd) => hull == 0,
            Some(Keep::SelfOrthogonal) => hull == k,
            Some(_) => hull == k && 2 * k == code.length(),
            None => true,
        }
}

#[test]
fn a_search_has_what_every_set_of_zeros_gives() {
    let monitor = &Monitor::default();
    let negacyclic = Algebra::new(3, &[10]).unwrap().with_twists(&[2]).unwrap();
    let plain = [(2, &[21][..]), (2, &[5, 5]), (3, &[8]), (4, &[3, 3]), (5, &[8])];
    for algebra in
        plain.map(|(q, axes)| Algebra::new(q, axes).unwrap()).into_iter().chain([negacyclic])
    {
        let orbits = algebra.orbits().unwrap().map(|(least, _)| least.to_vec());
        let all = orbits.powerset().map(|zeros| of_zeros(&algebra, zeros)).collect_vec();
        let key = |code: &Code| {
            code.canonical_form(Maps::Monomial, monitor).unwrap().rows().collect_vec()
        };
        for keep in KINDS {
            let kept = all.iter().filter(|code| is_kept(code, keep)).collect_vec();
            let search = keep.into_iter().fold(Search::new(&algebra), Search::keep);

            let classes = search.clone().classes().run(monitor).unwrap();
            let listed =
                classes.codes().iter().map(|code| of_zeros(&algebra, code.zeros().to_vec()));
            assert!(listed.clone().all(|code| is_kept(&code, keep)));
            let expected: HashSet<_> = kept.iter().map(|code| key(code)).collect();
            assert_eq!(listed.map(|code| key(&code)).collect::<HashSet<_>>(), expected);
            assert_eq!(classes.codes().len(), expected.len());

            let best = kept
                .iter()
                .map(|code| (code.dimension(), exact_distance(*code)))
                .into_grouping_map()
                .max();
            let found = search.run(monitor).unwrap();
            let found = found
                .codes()
                .iter()
                .map(|code| (code.dimension() as u128, code.distance() as u128));
            assert_eq!(found.collect_vec(), best.into_iter().sorted().collect_vec());
        }
    }
}

/// Any two subgroups of order 3 in Z3 × Z3 give equivalent codes, though no scaling relates them.
#[test]
fn classes_join_codes_that_scaling_the_axes_does_not() {
    let search = Search::new(&Algebra::<u64>::new(2, &[3, 3]).unwrap()).classes();
    let found = search.run(&Monitor::default()).unwrap();
    assert_eq!(
        found.codes().iter().map(|code| code.dimension()).collect_vec(),
        (1..=9).collect_vec()
    );
}

#[test]
fn shards_of_classes_merge_to_the_whole_even_if_one_ran_twice() {
    let (search, monitor) = (
        Search::new(&Algebra::<u64>::with_any_axes(2, &[14]).unwrap()).classes(),
        &Monitor::default(),
    );
    let stored = |index| {
        let part = search.clone().shard(index, 3).run(monitor).unwrap();
        serde_json::from_str(&serde_json::to_string(&part).unwrap()).unwrap()
    };
    let merged = SearchResult::merge(&[2, 1, 3, 2].map(stored)).unwrap();
    assert_eq!(merged.codes(), search.run(monitor).unwrap().codes());
    let best =
        Search::new(&Algebra::<u64>::with_any_axes(2, &[14]).unwrap()).shard(1, 3).run(monitor);
    assert!(SearchResult::merge(&[stored(2), best.unwrap()]).is_err());
    assert!(search.blocks(2).run(monitor).is_err());
}
