//! Clusters and shards on classical codes.

use abelian_codes::prelude::*;
use abelian_codes::{DistanceProof, DistanceSearch, Gf, Matrix, Shard, Sharded, Symbol};
use abelian_quantum::{CssCode, Pauli};
use fastrand::Rng;

/// Each column has `weight` random entries, which may fall on each other.
fn sparse_checks(q: u64, height: usize, length: usize, weight: usize, rng: &mut Rng) -> Matrix {
    let mut rows = vec![vec![0; length]; height];
    for column in (0..length).flat_map(|column| std::iter::repeat_n(column, weight)) {
        rows[rng.usize(..height)][column] = rng.u64(1..q) as Symbol;
    }
    Matrix::from_rows(&Gf::new(q).unwrap(), length, rows).unwrap()
}

/// The array code with four rows of p × p circulants, in which block (i, j) shifts by i·j.
fn array_code(p: usize) -> Matrix {
    let row = |at: usize| {
        let holds = move |column: usize| (at + at / p * (column / p)) % p == column % p;
        (0..p * p).map(|column| Symbol::from(holds(column))).collect::<Vec<_>>()
    };
    Matrix::from_rows(&Gf::new(2).unwrap(), p * p, (0..4 * p).map(row)).unwrap()
}

fn counted_distance(code: &impl LinearCode) -> u128 {
    let weights = code.weight_distribution(&Monitor::default()).unwrap();
    (1..).find(|&weight| weights[weight].bits() > 0).unwrap() as u128
}

/// Every shard, after a round trip through its stored form.
fn parts<C: LinearCode>(search: &DistanceSearch<'_, C>, count: u32) -> Vec<DistanceProof> {
    let run = |index| {
        let part =
            DistanceProof::new(search, Shard::new(index, count).unwrap(), &Monitor::default());
        serde_json::from_str(&serde_json::to_string(&part.unwrap()).unwrap()).unwrap()
    };
    (1..=count).map(run).collect()
}

#[test]
fn every_method_finds_the_distance_that_the_weights_show_whole_and_in_shards() {
    let (rng, monitor, mut deep) = (&mut Rng::with_seed(1), &Monitor::default(), 0);
    for round in 0..120 {
        let (q, height, length) = [(2, 28, 42), (3, 18, 26), (4, 16, 22)][round % 3];
        let checks = sparse_checks(q, height, length, 3 + round % 2, rng);
        let code = MatrixCode::from_checks(&checks).unwrap();
        let distance = counted_distance(&code);
        deep += usize::from(distance >= 5);
        let search = || DistanceSearch::new(&code);
        for search in [search(), search().by_clusters(), search().by_information_sets()] {
            let parts = parts(&search, rng.u32(2..5));
            let merged = DistanceProof::merge(&parts).unwrap();
            for found in [&search.run(monitor).unwrap(), merged.distance()] {
                assert_eq!(found.exact(), Some(distance), "{search:?}");
                let syndrome = checks.apply(found.witness().unwrap()).unwrap();
                assert!(syndrome.iter().all(|&symbol| symbol == 0));
            }
            assert_eq!(DistanceProof::merge(&parts[1..]).unwrap().distance().lower(), 1);
        }
    }
    assert!(deep > 30, "{deep}");
}

#[test]
fn clusters_leave_out_a_subcode() {
    let (rng, monitor) = (&mut Rng::with_seed(2), &Monitor::default());
    for q in [2, 3, 4].repeat(20) {
        let code = MatrixCode::from_checks(&sparse_checks(q, 16, 24, 3, rng)).unwrap();
        // Leaving out the lightest word changes the answer.
        let lightest = code.minimum_distance(monitor).unwrap().witness().unwrap().to_vec();
        let rows = code.basis().unwrap().rows().take(3).chain([lightest]).collect::<Vec<_>>();
        let subcode = Matrix::from_rows(&Gf::new(q).unwrap(), 24, rows).unwrap();
        let [all, left_out] = [&code, &MatrixCode::from_generator(&subcode).unwrap()]
            .map(|code| code.weight_distribution(monitor).unwrap());
        let least = (1..).find(|&weight| all[weight] > left_out[weight]).unwrap();
        let search = || DistanceSearch::new(&code).outside(&subcode);
        for search in [search(), search().by_clusters()] {
            assert_eq!(search.run(monitor).unwrap().exact(), Some(least as u128));
        }
    }
}

/// Enumeration would take days to pass weight 6.
#[test]
fn a_long_sparse_code_is_proved_as_a_quantum_code_with_no_z_checks_is() {
    let (checks, monitor) = (array_code(31), &Monitor::default());
    let code = Code::new(MatrixCode::from_checks(&checks).unwrap());
    let css = CssCode::new(checks.clone(), Matrix::zeros(checks.field(), 0, 961).unwrap());
    let quantum = css.unwrap().distance_search().only(Pauli::Z).up_to(6).run(monitor).unwrap();
    for code in [code.shorten(&[0, 1]).unwrap(), code] {
        let found = DistanceSearch::new(&code).up_to(6).run(monitor).unwrap();
        assert_eq!((found.lower(), quantum.lower()), (8, 8));
    }
}

/// The opening does not settle these, so each shard has its part of several levels or of a window.
#[test]
fn shards_divide_an_enumeration() {
    let algebra: Algebra = Algebra::new(2, &[103]).unwrap();
    let residues = AbelianCode::new(ExplicitSet::new(&algebra, [[1]]).unwrap()).unwrap();
    let bare = MatrixCode::from_generator(&residues.basis().unwrap()).unwrap();
    for (code, ceiling, lower) in [(Code::new(residues), 99, 19), (Code::new(bare), 13, 14)] {
        let search = DistanceSearch::new(&code).by_information_sets().up_to(ceiling);
        let ours = parts(&search, 3);
        let merged = DistanceProof::merge(&ours).unwrap();
        assert!((lower..=19).contains(&merged.distance().lower()), "{merged:?}");
        let stored = serde_json::to_value(&ours[0]).unwrap();
        assert_eq!(stored["shares"][0]["enumerated"].as_array().unwrap().len(), 1);

        let other = parts(&search.up_to(5), 3).swap_remove(1);
        let error = DistanceProof::merge(&[ours[0].clone(), other]).unwrap_err();
        assert!(error.to_string().contains("different searches"));
    }
}
