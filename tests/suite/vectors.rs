//! Stored results of GAP with GUAVA.

use abelian_codes::prelude::*;
use abelian_codes::{BigUint, MatrixKind, Symbol};
use itertools::Itertools;
use serde_json::{Value, from_value};

use crate::oracle::{dual_route_exponents, echelon, exact_distance};

pub(crate) fn cases(file: &str) -> Vec<Value> {
    let cases: Vec<Value> =
        from_value(serde_json::from_str::<Value>(file).unwrap()["cases"].take()).unwrap();
    assert!(!cases.is_empty());
    cases
}

pub(crate) fn get<T: serde::de::DeserializeOwned>(case: &Value, key: &str) -> T {
    from_value(case[key].clone()).unwrap()
}

fn code(case: &Value) -> AbelianCode {
    let algebra = Algebra::new(get(case, "q"), &get::<Vec<u64>>(case, "axes")).unwrap();
    let code =
        AbelianCode::new(ExplicitSet::new(&algebra, get::<Vec<Vec<u64>>>(case, "zeros")).unwrap())
            .unwrap();
    assert_eq!(code.dimension(), get::<u128>(case, "dimension"));
    code
}

#[test]
fn abelian_codes() {
    for case in cases(include_str!("../vectors/abelian.json")) {
        let code = code(&case);
        assert_eq!(
            code.information_set().check_positions().to_vec().unwrap(),
            get::<Vec<u64>>(&case, "check_positions")
        );
        let digits =
            |row: &String| row.bytes().map(|digit| Symbol::from(digit - b'0')).collect_vec();
        let generator = code.matrix(MatrixKind::Generator).unwrap();
        let stored =
            get::<Vec<String>>(&case, "echelon_generator").iter().map(digits).collect_vec();
        assert_eq!(echelon(generator.field(), generator.rows().collect()), stored, "{code}");
        assert_eq!(exact_distance(&code), get::<u128>(&case, "distance"), "{code}");
        let weights =
            get::<Vec<u64>>(&case, "weights").into_iter().map(BigUint::from).collect_vec();
        assert_eq!(code.weight_distribution(&Monitor::default()).unwrap(), weights, "{code}");
    }
}

#[test]
fn distances() {
    for case in cases(include_str!("../vectors/distance.json")) {
        assert_eq!(exact_distance(&code(&case)), get::<u128>(&case, "distance"));
    }
}

#[test]
fn reed_muller_information_sets() {
    for case in cases(include_str!("../vectors/reed-muller.json")) {
        let [split, unit, exponents] =
            ["split", "unit", "exponents"].map(|key| get::<Vec<u64>>(&case, key));
        assert_eq!(
            dual_route_exponents(
                get(&case, "q"),
                get(&case, "order"),
                get(&case, "m"),
                &split,
                &unit
            ),
            exponents
        );
    }
}
