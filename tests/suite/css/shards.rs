//! A proof in parts.

use std::time::Duration;

use abelian_codes::{Monitor, Shard, Sharded};
use abelian_quantum::DistanceMethod::{Automatic, Clusters, InformationSets};
use abelian_quantum::{CssDistance, CssDistanceSearch, Pauli};
use fastrand::Rng;
use serde_json::json;

use super::codes::{bare, of_length, published, random_dense, random_sparse, random_two_block};
use super::distance::check_witness;
use super::oracles::plain_search;

/// Every shard, after a round trip through its stored form.
fn parts(search: &CssDistanceSearch<'_>, count: u32) -> Vec<CssDistance> {
    let run = |index| {
        let search = search.clone().shard(Shard::new(index, count).unwrap());
        let stored = serde_json::to_string(&search.run(&Monitor::default()).unwrap()).unwrap();
        serde_json::from_str(&stored).unwrap()
    };
    (1..=count).map(run).collect()
}

#[test]
fn all_the_shards_prove_the_distance_and_fewer_prove_nothing() {
    let rng = &mut Rng::with_seed(1);
    for round in 0..90 {
        let (q, length) = [(2, 44), (3, 24), (4, 16)][round % 3];
        let code = match round / 3 % 3 {
            0 => random_two_block(q, length, rng),
            1 => random_sparse(q, length * 3 / 4, rng),
            _ => random_dense(q, length / 2, rng),
        };
        let distance = plain_search(&code, Pauli::X).min(plain_search(&code, Pauli::Z));
        for method in [Automatic, Clusters, InformationSets] {
            let mut parts = parts(&code.distance_search().method(method), rng.u32(2..6));
            let merged = CssDistance::merge(&parts).unwrap();
            assert_eq!(merged.exact(), Some(distance), "{method:?} {code:?}");
            assert!(merged.coverage().is_complete());
            check_witness(&code, &merged);

            rng.shuffle(&mut parts);
            let last = parts.pop().unwrap();
            parts.push(parts[0].clone());
            let lacking = CssDistance::merge(&parts).unwrap();
            assert!(lacking.lower() == 1 && lacking.coverage().is_partial());
            assert_eq!(CssDistance::merge(&[last, lacking]).unwrap(), merged);
        }
    }
}

#[test]
fn shards_of_published_codes() {
    for case in published(|n| [144, 162, 288].contains(&n)) {
        for method in [Automatic, Clusters] {
            let parts = parts(&case.code.distance_search().method(method), 3);
            assert_eq!(CssDistance::merge(&parts).unwrap().exact(), Some(case.distance));
        }
    }
}

#[test]
fn a_stopped_shard_counts_for_what_it_proved() {
    let code = of_length(144);
    let search = code.distance_search().method(Clusters);
    let mut parts = parts(&search, 3);
    let no_time = Monitor::default().with_time_limit(Duration::ZERO);
    let stopped = search.shard(Shard::new(2, 3).unwrap()).run(&no_time).unwrap();
    let finished = std::mem::replace(&mut parts[1], stopped);
    let merged = CssDistance::merge(&parts).unwrap();
    assert!(merged.lower() <= 2 && merged.coverage().is_partial());
    assert_eq!(CssDistance::merge(&[merged, finished]).unwrap().exact(), Some(12));
}

#[test]
fn parts_of_different_proofs_do_not_merge() {
    let [code, other] = [0, 1].map(|index| published(|n| n == 72).swap_remove(index).code);
    let (search, unsymmetric) = (code.distance_search().method(Clusters), bare(&code));
    let ours = parts(&search, 2);
    for (search, count) in [
        (search.clone(), 3),
        (search.clone().only(Pauli::X), 2),
        (search.clone().method(Automatic), 2),
        (search.clone().above(8), 2),
        (other.distance_search().method(Clusters), 2),
        (unsymmetric.distance_search().method(Clusters), 2),
    ] {
        let error = CssDistance::merge(&[ours[0].clone(), parts(&search, count).swap_remove(1)]);
        assert!(error.unwrap_err().to_string().contains("different searches"));
    }
    for (field, value) in [
        ("format", json!(2)),
        ("upper", json!(5)),
        ("lower", json!(7)),
        ("witness", json!([1, 1, 1, 1, 1, 1])),
        ("shares", json!([{"shard": 3, "lower": 6}])),
        ("shares", json!([{"shard": 2, "lower": 6, "enumerated": ["z"]}])),
    ] {
        let mut stored = serde_json::to_value(&ours[1]).unwrap();
        stored[field] = value;
        let damaged = serde_json::from_value(stored).unwrap();
        assert!(CssDistance::merge(&[ours[0].clone(), damaged]).is_err(), "{field}");
    }
}
