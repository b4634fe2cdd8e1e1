//! Stored results of plain elimination, and codes from the literature.

use abelian_codes::prelude::*;
use abelian_codes::{BigUint, PolynomialMatrix, QuasiAbelianCode, Symbol};
use abelian_quantum::QuasiAbelianCssCode;
use itertools::Itertools;
use serde_json::Value;

use super::twin::reduced;
use crate::oracle::exact_distance;
use crate::vectors::{cases, get};

fn matrix(case: &Value, key: &str, q: u64, axes: &[u64], twists: &[Symbol]) -> PolynomialMatrix {
    let algebra = Algebra::with_any_axes(q, axes).unwrap().with_twists(twists).unwrap();
    PolynomialMatrix::parse(&algebra, &get::<String>(case, key)).unwrap()
}

#[test]
fn modules() {
    for case in cases(include_str!("../../vectors/modules.json")) {
        let (axes, twists): (Vec<u64>, Vec<Symbol>) = (get(&case, "axes"), get(&case, "twists"));
        let rows = matrix(&case, "rows", get(&case, "q"), &axes, &twists);
        let code = Code::new(QuasiAbelianCode::from_rows(rows).unwrap());
        assert_eq!(
            [code.length(), code.dimension()],
            ["length", "dimension"].map(|key| get::<u128>(&case, key))
        );
        assert_eq!(
            code.information_positions().unwrap(),
            get::<Vec<usize>>(&case, "information_set")
        );
        let echelon = reduced(&code).iter().map(|row| row.iter().join("")).collect_vec();
        assert_eq!(echelon, get::<Vec<String>>(&case, "echelon_generator"), "{code}");
        let weights =
            get::<Vec<u64>>(&case, "weights").into_iter().map(BigUint::from).collect_vec();
        assert_eq!(code.weight_distribution(&Monitor::default()).unwrap(), weights, "{code}");
        let hull: Option<u128> = get(&case, "hermitian_hull_dimension");
        assert_eq!(code.hermitian_hull_dimension().ok(), hull, "{code}");
    }
}

#[test]
fn quasi_twisted_codes() {
    for case in cases(include_str!("../../vectors/quasi-twisted.json")) {
        let rows =
            matrix(&case, "rows", get(&case, "q"), &[get(&case, "axis")], &[get(&case, "twist")]);
        let code = QuasiAbelianCode::from_rows(rows).unwrap();
        let [n, k, d] = ["n", "k", "d"].map(|key| get::<u128>(&case, key));
        let bounds = code.distance_bounds().unwrap();
        assert_eq!([code.length(), code.dimension()], [n, k]);
        assert!((bounds.lower()..=bounds.upper()).contains(&d), "{code}");
        assert!(!get::<bool>(&case, "quick") || exact_distance(&code) == d, "{code}");
    }
}

#[test]
fn lifted_products_and_tricycle_codes() {
    for case in cases(include_str!("../../vectors/lifted.json")) {
        let axes: Vec<u64> = get(&case, "axes");
        let read = |key| matrix(&case, key, 2, &axes, &vec![1; axes.len()]);
        let code = match case.get("a") {
            Some(_) => {
                QuasiAbelianCssCode::lifted_product(&read("a"), &read("a").adjoint().unwrap())
            }
            None => QuasiAbelianCssCode::new(read("x_rows"), read("z_rows")),
        };
        let (code, [n, k, d]) =
            (code.unwrap(), ["n", "k", "d"].map(|key| get::<usize>(&case, key)));
        assert_eq!([code.length(), code.dimension()], [n, k]);
        if get(&case, "quick") {
            assert_eq!(
                code.minimum_distance(&Monitor::default()).unwrap().exact(),
                Some(d),
                "{code}"
            );
        }
    }
}
