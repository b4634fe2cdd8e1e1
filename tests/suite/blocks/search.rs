//! The search on twisted axes and for codes of one row, against trying every code.

use std::collections::BTreeMap;

use abelian_codes::prelude::*;
use abelian_codes::{Element, PolynomialMatrix, QuasiAbelianCode, Search, SearchResult, Symbol};
use itertools::Itertools;

use super::twin::{expanded, words};
use crate::oracle::{exact_distance, weight};

fn twisted(q: u64, axes: &[u64], twists: &[Symbol]) -> Algebra {
    Algebra::with_any_axes(q, axes).unwrap().with_twists(twists).unwrap()
}

fn run(search: &Search) -> SearchResult {
    search.run(&Monitor::default()).unwrap()
}

fn distances(result: &SearchResult) -> BTreeMap<usize, usize> {
    result.codes().iter().map(|code| (code.dimension(), code.distance())).collect()
}

/// The best distance in each dimension, over every row of so many entries.
fn of_every_row(algebra: &Algebra, blocks: usize) -> BTreeMap<usize, usize> {
    let (field, size, mut best) =
        (algebra.field().unwrap(), algebra.length() as usize, BTreeMap::new());
    let all = (0..size).map(|_| 0..algebra.q() as Symbol).multi_cartesian_product();
    let all = all.map(|word| Element::new(algebra, word).unwrap());
    for row in all.combinations_with_replacement(blocks) {
        let rows = expanded(&PolynomialMatrix::new(algebra, blocks, row).unwrap());
        let codewords = words(&field, blocks * size, &rows);
        if let Some(distance) = codewords.iter().map(|word| weight(word)).filter(|&it| it > 0).min()
        {
            let record =
                best.entry(codewords.len().ilog(algebra.q() as usize) as usize).or_insert(0);
            *record = distance.max(*record);
        }
    }
    best
}

/// Each code of a result has the dimension and the distance that are printed beside its row.
fn check_rows(algebra: &Algebra, result: &SearchResult) {
    for best in result.codes() {
        let rows = PolynomialMatrix::parse(algebra, best.rows().unwrap()).unwrap();
        let code = MatrixCode::from_generator(&rows.expand().unwrap()).unwrap();
        assert_eq!(code.length(), result.length().into());
        assert_eq!(
            [code.dimension(), exact_distance(&code)],
            [best.dimension() as u128, best.distance() as u128]
        );
        assert_eq!(QuasiAbelianCode::from_rows(rows).unwrap().dimension(), code.dimension());
    }
}

#[test]
fn a_twisted_search_equals_trying_every_generator() {
    for algebra in [
        twisted(3, &[6], &[2]),
        twisted(4, &[5], &[2]),
        twisted(5, &[2, 2], &[2, 3]),
        twisted(3, &[2, 3], &[2, 2]),
    ] {
        assert_eq!(distances(&run(&Search::new(&algebra))), of_every_row(&algebra, 1), "{algebra}");
    }
}

#[test]
fn an_exhaustive_search_equals_trying_every_row() {
    for (algebra, blocks) in [
        (twisted(2, &[7], &[1]), 2),
        (twisted(2, &[6], &[1]), 2),
        (twisted(2, &[5], &[1]), 3),
        (twisted(2, &[4], &[1]), 4),
        (twisted(2, &[2, 3], &[1, 1]), 2),
        (twisted(3, &[4], &[2]), 2),
        (twisted(3, &[3], &[1]), 3),
        (twisted(4, &[3], &[2]), 2),
        (twisted(3, &[5], &[2]), 1),
    ] {
        let found = run(&Search::new(&algebra).blocks(blocks));
        assert!(found.codes().iter().all(|code| code.is_exhaustive()));
        assert_eq!(distances(&found), of_every_row(&algebra, blocks), "{algebra}");
        check_rows(&algebra, &found);
    }
}

#[test]
fn the_heuristic_meets_published_codes_and_depends_on_its_seed_alone() {
    for (algebra, [blocks, k, d]) in
        [(twisted(3, &[10], &[1]), [5, 8, 27]), (twisted(3, &[7], &[2]), [8, 6, 36])]
    {
        let search = Search::new(&algebra).blocks(blocks).dimensions(k..=k).target(d).seed(3);
        let found = run(&search);
        assert_eq!(distances(&found), [(k, d)].into());
        check_rows(&algebra, &found);
        let alone = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
        assert_eq!(alone.install(|| run(&search)), found);
    }
}

/// This ideal has too many words for a table of weights.
#[test]
fn a_large_dimension_gets_random_rows_with_exact_distances() {
    let algebra = twisted(2, &[23], &[1]);
    let found = run(&Search::new(&algebra).blocks(2).dimensions(22..=22).target(8));
    assert!(found.codes()[0].distance() >= 8 && !found.codes()[0].is_exhaustive());
    check_rows(&algebra, &found);
}

#[test]
fn shards_merge_into_the_whole_search_and_survive_json() {
    let search = Search::new(&twisted(4, &[5], &[2])).blocks(3);
    let stored = |index| serde_json::to_string(&run(&search.clone().shard(index, 3))).unwrap();
    let parts = (1..=3).map(|index| serde_json::from_str(&stored(index)).unwrap()).collect_vec();
    assert_eq!(SearchResult::merge(&parts).unwrap().codes(), run(&search).codes());
    let other = run(&search.clone().seed(1).shard(1, 3));
    let error = SearchResult::merge(&[other, parts[1].clone()]).unwrap_err().to_string();
    assert!(error.contains("seed 1") && error.contains("twisted by 2"), "{error}");
}

#[test]
fn a_table_marks_the_codes_of_its_field_and_length() {
    let found = run(&Search::new(&twisted(2, &[7], &[1])).blocks(2));
    let table = "q,n,k,d\n2,14,3,8\n2,14,7,3\n2,14,7,4\n3,14,4,7\n2,15,6,6\n";
    let marked = found.clone().against(table).unwrap().into_value();
    let known = marked.codes().iter().map(|code| (code.dimension(), code.best_known()));
    assert_eq!(known.collect_vec(), [(1, None), (3, Some(8)), (4, None), (6, None), (7, Some(4))]);
    let error = found.clone().against("q,n,d,k\n2,14,4,7").unwrap_err().to_string();
    assert!(error.contains("out of order"), "{error}");
    for misordered in ["14,7,4,2", "2,7,14,4"] {
        let error = found.clone().against(misordered).unwrap_err().to_string();
        assert!(error.contains("must be q, n, k and d"), "{error}");
    }
}
