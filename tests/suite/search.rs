use std::collections::BTreeMap;

use abelian_codes::prelude::*;
use abelian_codes::{Multiplicities, Search, SearchResult};
use itertools::Itertools;

use crate::oracle::exact_distance;

fn search(q: u64, axes: &[u64]) -> Search {
    Search::new(&Algebra::new(q, axes).unwrap())
}

fn run(search: &Search) -> SearchResult {
    search.run(&Monitor::default()).unwrap()
}

#[test]
fn finds_the_best_codes_of_length_25() {
    let found = run(&search(2, &[5, 5]))
        .codes()
        .iter()
        .map(|code| (code.dimension(), code.distance()))
        .collect_vec();
    assert!(
        [(4, 10), (8, 8), (12, 6), (16, 4)].iter().all(|best| found.contains(best)),
        "{found:?}"
    );
}

#[test]
fn equals_trying_every_defining_set() {
    for (q, axes) in [
        (2, vec![3u64, 9]),
        (2, vec![31]),
        (3, vec![4, 4]),
        (4, vec![3, 3]),
        (3, vec![2, 2, 2]),
        (2, vec![1]),
    ] {
        let algebra = Algebra::new(q, &axes).unwrap();
        let mut best = BTreeMap::new();
        for zeros in algebra.orbits().unwrap().map(|(least, _)| least.to_vec()).powerset().sorted()
        {
            let code = AbelianCode::new(ExplicitSet::new(&algebra, &zeros).unwrap()).unwrap();
            if code.dimension() > 0 {
                let (record, distance) = (
                    best.entry(code.dimension() as usize).or_insert((0, Vec::new())),
                    exact_distance(&code) as usize,
                );
                if distance > record.0 {
                    *record = (distance, zeros);
                }
            }
        }
        let found = run(&Search::new(&algebra));
        assert_eq!(
            found
                .codes()
                .iter()
                .map(|code| (code.dimension(), (code.distance(), code.zeros().to_vec())))
                .collect::<BTreeMap<_, _>>(),
            best
        );
    }
}

#[test]
fn equals_trying_every_choice_of_multiplicities() {
    for (q, axes) in [
        (2, vec![14u64]),
        (2, vec![8]),
        (2, vec![30]),
        (3, vec![12]),
        (4, vec![6]),
        (2, vec![3, 6]),
    ] {
        let algebra = Algebra::with_any_axes(q, &axes).unwrap();
        let roots =
            algebra.coprime_part().orbits().unwrap().map(|(least, _)| least.to_vec()).collect_vec();
        let full = algebra.length() / algebra.coprime_part().length();
        let mut best = BTreeMap::new();
        for choice in roots.iter().map(|_| (0..=full).rev()).multi_cartesian_product() {
            let zeros = roots.iter().cloned().zip(choice).filter(|zero| zero.1 > 0).collect_vec();
            let multiplicities = Multiplicities::new(&algebra, zeros.clone()).unwrap();
            let code = AbelianCode::from_multiplicities(multiplicities).unwrap();
            if code.dimension() > 0 {
                let record = best.entry(code.dimension() as usize).or_insert((0, Vec::new()));
                let distance = exact_distance(&code) as usize;
                if distance > record.0 {
                    *record = (distance, zeros);
                }
            }
        }
        let search = Search::new(&algebra);
        let whole = run(&search);
        let found = whole.codes().iter().map(|code| {
            let zeros = code.zeros().iter().cloned().zip_eq(code.multiplicities().iter().copied());
            (code.dimension(), (code.distance(), zeros.collect_vec()))
        });
        assert_eq!(found.collect::<BTreeMap<_, _>>(), best);
        let parts = (1..=3).map(|index| run(&search.clone().shard(index, 3))).collect_vec();
        assert_eq!(SearchResult::merge(&parts).unwrap().codes(), whole.codes());
    }
    let several = Search::new(&Algebra::<u64>::with_any_axes(2, &[2, 2]).unwrap());
    assert!(matches!(several.run(&Monitor::default()), Err(Error::Undefined(_))));
}

#[test]
fn threads_shards_and_ranges_do_not_change_the_codes() {
    let whole = search(2, &[3, 15]);
    let expected = run(&whole);
    for threads in [1, 5] {
        assert_eq!(
            rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap()
                .install(|| run(&whole)),
            expected
        );
    }
    for indices in [1..=3, 0..=2] {
        let parts = indices.map(|index| run(&whole.clone().shard(index, 3))).collect_vec();
        let merged = SearchResult::merge(&parts).unwrap();
        assert_eq!((merged.codes(), merged.is_partial()), (expected.codes(), false));
        assert!(SearchResult::merge(&parts[1..]).unwrap().is_partial());
        assert!(SearchResult::merge(&[parts[0].clone(), expected.clone()]).is_err());
    }
    assert_eq!(run(&whole.dimensions(8..=10)).codes(), &expected.codes()[7..10]);
}

#[test]
fn a_stopped_search_is_marked_as_partial() {
    let monitor = Monitor::default();
    let stopper = monitor.clone();
    let monitor = monitor.with_progress(move |progress| {
        if progress.stage == "dimension 12" {
            stopper.cancel()
        }
    });
    let (stopped, whole) =
        (search(2, &[7, 7]).run(&monitor).unwrap(), run(&search(2, &[7, 7]).dimensions(1..=10)));
    assert!(stopped.is_partial() && stopped.codes().starts_with(whole.codes()));
    assert!(stopped.codes().iter().all(|code| code.dimension() <= 12));
}

#[test]
fn the_stored_form_of_version_1_opens() {
    let stored = r#"{"format":1,"q":2,"axes":[3],"dimensions":[1,3],"shard_count":1,"shards":[1],"partial":false,"codes":[
        {"dimension":1,"distance":3,"zeros":[[1]]},{"dimension":2,"distance":2,"zeros":[[0]]},{"dimension":3,"distance":1,"zeros":[]}]}"#;
    assert_eq!(serde_json::from_str::<SearchResult>(stored).unwrap(), run(&search(2, &[3])));
}
