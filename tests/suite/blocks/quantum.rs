//! CSS codes of polynomial matrices, against Kronecker products and their bare matrices.

use abelian_codes::prelude::*;
use abelian_codes::{Element, Gf, Matrix, PolynomialMatrix, QuasiAbelianCode};
use abelian_quantum::{CssCode, Pauli, QuasiAbelianCssCode, TwoBlockCode};
use fastrand::Rng;
use itertools::{Itertools, iproduct};

use super::twin::*;

fn transposed(rows: &Rows) -> Rows {
    (0..rows[0].len()).map(|column| rows.iter().map(|row| row[column]).collect()).collect()
}

/// I ⊗ M ⊗ I, where the entries of M are squares of this `size`.
fn padded(before: usize, rows: &Rows, after: usize, size: usize) -> Rows {
    let places =
        |count: usize| iproduct!(0..before, 0..count / size, 0..after, 0..size).collect_vec();
    let mut padded = Rows::new();
    for (a, i, b, g) in places(rows.len()) {
        let columns = places(rows[0].len()).into_iter();
        let own = &rows[i * size + g];
        padded.push(
            columns
                .map(|(c, j, d, h)| if (a, b) == (c, d) { own[j * size + h] } else { 0 })
                .collect(),
        );
    }
    padded
}

fn beside(left: Rows, right: Rows) -> Rows {
    left.into_iter().zip_eq(right).map(|(left, right)| [left, right].concat()).collect()
}

/// k and d must be those of the same checks with no structure.
fn check_against_matrices(code: &QuasiAbelianCssCode, field: &Gf, x: Rows, z: Rows) {
    assert_eq!(code.dimension(), code.length() - rank(field, &[&x]) - rank(field, &[&z]), "{code}");
    let [x, z] = [x, z].map(|rows| Matrix::from_rows(field, code.length(), rows).unwrap());
    let css = code.css().unwrap();
    assert_eq!([css.checks(Pauli::X), css.checks(Pauli::Z)], [&x, &z], "{code}");
    if code.dimension() > 0 {
        let (bare, monitor) = (CssCode::new(x, z).unwrap(), Monitor::default());
        let found = code.minimum_distance(&monitor).unwrap();
        assert_eq!(found.exact(), bare.minimum_distance(&monitor).unwrap().exact(), "{code}");
        assert!(bare.is_logical(found.pauli(), found.witness()).unwrap());
    }
}

#[test]
fn the_lifted_product_is_its_kronecker_products() {
    for seed in 0..120 {
        let rng = &mut Rng::with_seed(seed);
        let algebra = algebra(&[2, 2, 3, 4, 5], 5, rng);
        let (field, size) = (algebra.field().unwrap(), algebra.length() as usize);
        let [a, other] =
            [(); 2].map(|()| matrix(&algebra, rng.usize(1..=2), rng.usize(1..=3), rng));
        let b = match seed % 3 {
            0 if algebra.dual() == algebra => a.adjoint().unwrap(),
            1 => a.clone(),
            _ => other,
        };
        let (big_a, big_b) = (expanded(&a), expanded(&b));
        let minus_a = big_a.iter().map(|row| row.iter().map(|x| field.neg(x)).collect()).collect();
        let x = beside(padded(1, &big_a, b.height(), size), padded(a.height(), &big_b, 1, size));
        let z = beside(
            padded(a.width(), &transposed(&big_b), 1, size),
            padded(1, &transposed(&minus_a), b.width(), size),
        );
        check_against_matrices(&QuasiAbelianCssCode::lifted_product(&a, &b).unwrap(), &field, x, z);
    }
}

#[test]
fn rows_commute_exactly_if_their_expansions_do() {
    let mut refused = 0;
    for seed in 0..120 {
        let rng = &mut Rng::with_seed(seed);
        let algebra = algebra(&[2, 3, 4, 5], 8, rng);
        let (field, x_rows) = (algebra.field().unwrap(), matrix(&algebra, 1, 4, rng));
        let checks = QuasiAbelianCode::from_rows(x_rows.clone()).unwrap().check_rows().unwrap();
        let z_rows = match seed % 3 {
            0 => matrix(&algebra.dual(), 1, 4, rng),
            _ => PolynomialMatrix::new(checks.algebra(), 4, checks.rows().next().unwrap().to_vec())
                .unwrap(),
        };
        let (x, z) = (expanded(&x_rows), expanded(&z_rows));
        match QuasiAbelianCssCode::new(x_rows, z_rows) {
            Ok(code) => check_against_matrices(&code, &field, x, z),
            Err(error) => {
                assert!(!are_orthogonal(&field, &x, &z), "{error}");
                refused += 1;
            }
        }
    }
    assert!(refused > 10, "{refused}");
}

#[test]
fn one_entry_each_is_the_two_block_code() {
    let algebra = Algebra::with_any_axes(3, &[3, 4]).unwrap();
    let [a, b] = ["1 - x", "1 - y"].map(|text| Element::parse(&algebra, text).unwrap());
    let pair = TwoBlockCode::new(a.clone(), b.clone()).unwrap();
    let [a, b] = [a, b].map(|entry| PolynomialMatrix::new(&algebra, 1, vec![entry]).unwrap());
    let [x, z] = [Pauli::X, Pauli::Z].map(|pauli| pair.checks(pauli).unwrap().rows().collect());
    let product = QuasiAbelianCssCode::lifted_product(&a, &b).unwrap();
    assert_eq!((product.dimension(), pair.dimension()), (2, 2));
    check_against_matrices(&product, &algebra.field().unwrap(), x, z);
}
