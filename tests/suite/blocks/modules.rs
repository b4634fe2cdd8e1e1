//! Codes of several blocks.

use abelian_codes::prelude::*;
use abelian_codes::{Element, Matrix, MatrixKind, PolynomialMatrix, QuasiAbelianCode, Symbol};
use abelian_tests::random_word;
use fastrand::Rng;
use itertools::Itertools;

use super::twin::*;
use crate::oracle::{echelon, weight};

const FIELDS: [u64; 8] = [2, 2, 2, 3, 4, 5, 8, 9];

fn matrices(most: u64, count: u64) -> impl Iterator<Item = (PolynomialMatrix, Rng)> {
    (0..count).map(move |seed| {
        let mut rng = Rng::with_seed(seed);
        let (algebra, height, width) =
            (algebra(&FIELDS, most, &mut rng), rng.usize(1..=3), rng.usize(1..=4));
        (matrix(&algebra, height, width, &mut rng), rng)
    })
}

/// Both codes of some rows have the leading positions that elimination finds, and encode into it.
fn check_against_elimination(rows: &PolynomialMatrix, rng: &mut Rng) {
    let (field, whole) = (rows.algebra().field().unwrap(), expanded(rows));
    let code = QuasiAbelianCode::from_rows(rows.clone()).unwrap();
    let dual = QuasiAbelianCode::from_check_rows(rows.clone()).unwrap();
    let kernel =
        Matrix::from_rows(&field, code.length() as usize, &whole).unwrap().kernel().unwrap();
    let kernel = kernel.rows().collect_vec();
    for (code, spanning, checks) in [(&code, &whole, &kernel), (&dual, &kernel, &whole)] {
        let positions = code.information_positions().unwrap();
        assert_eq!(positions, leading(rows.algebra(), spanning), "{code}: {rows}");
        assert_eq!(code.dimension(), positions.len() as u128);
        let message = random_word(field.order(), positions.len(), rng);
        let word = code.systematic_encoder().unwrap().encode(&message).unwrap();
        assert_eq!(positions.iter().map(|&at| word[at]).collect_vec(), message);
        assert!(are_orthogonal(&field, &vec![word], checks), "{code}: {rows}");
    }
}

#[test]
fn the_information_set_is_the_leading_positions() {
    for (rows, mut rng) in matrices(20, 300) {
        assert_eq!(rows.expand().unwrap().rows().collect_vec(), expanded(&rows));
        assert_eq!(PolynomialMatrix::parse(rows.algebra(), &rows.to_string()).unwrap(), rows);
        let transpose = rows.expand().unwrap().transpose().unwrap();
        assert_eq!(rows.adjoint().unwrap().expand().unwrap(), transpose);
        check_against_elimination(&rows, &mut rng);
    }
}

/// These take the constituents or lines of several limbs, and the encoder that has no matrix.
#[test]
fn long_axes_agree_with_elimination() {
    let shapes: [(u64, &[u64], &[Symbol], usize); 9] = [
        (2, &[255], &[1], 2),
        (2, &[128], &[1], 9),
        (2, &[129], &[1], 8),
        (2, &[256], &[1], 5),
        (2, &[130, 2], &[1, 1], 4),
        (2, &[15, 17], &[1, 1], 2),
        (3, &[121], &[2], 9),
        (3, &[12, 10], &[2, 2], 9),
        (4, &[85], &[3], 3),
    ];
    for (seed, (q, axes, twists, width)) in (0..).zip(shapes) {
        let algebra = Algebra::with_any_axes(q, axes).unwrap().with_twists(twists).unwrap();
        let rng = &mut Rng::with_seed(seed);
        check_against_elimination(&matrix(&algebra, 2, width, rng), rng);
    }
}

#[test]
fn duals_sums_intersections_and_hulls_stay_quasi_abelian() {
    for (rows, mut rng) in matrices(12, 200) {
        let (algebra, field) = (rows.algebra(), rows.algebra().field().unwrap());
        let second = matrix(algebra, 1, rows.width(), &mut rng);
        let (own, theirs) = (expanded(&rows), expanded(&second));
        let [code, other] =
            [&rows, &second].map(|it| Code::new(QuasiAbelianCode::from_rows(it.clone()).unwrap()));
        // The span of the rows that each result gives for itself.
        let by_rows = |made: Result<Code, Error>| {
            let rows = made.unwrap().downcast::<QuasiAbelianCode>().unwrap().rows().unwrap();
            echelon(&field, expanded(&rows))
        };
        let dual = by_rows(code.dual());
        assert!(are_orthogonal(&field, &own, &dual));
        assert_eq!((dual.len() + rank(&field, &[&own])) as u128, code.length());
        let sum = by_rows(code.sum(&other));
        assert_eq!(sum, echelon(&field, [own.clone(), theirs.clone()].concat()), "{code}");
        let is_common = |common: &Rows, a: &Rows, b: &Rows| {
            let [in_a, in_b, both] =
                [rank(&field, &[a]), rank(&field, &[b]), rank(&field, &[a, b])];
            (rank(&field, &[a, common]), rank(&field, &[b, common]), common.len())
                == (in_a, in_b, in_a + in_b - both)
        };
        assert!(is_common(&by_rows(code.intersection(&other)), &own, &theirs), "{code}");
        let hull = if algebra.dual() == *algebra {
            by_rows(code.hull())
        } else {
            reduced(&code.hull().unwrap())
        };
        assert!(is_common(&hull, &own, &dual), "{code}");
    }
}

#[test]
fn bounds_distances_and_decoders_hold() {
    let mut tight = 0;
    for (rows, _) in matrices(9, 200) {
        let code = QuasiAbelianCode::from_rows(rows).unwrap();
        for code in [code.dual().unwrap(), code] {
            check_whole(&code);
            if let Some(distance) =
                listed_distance(&code).filter(|_| code.algebra().is_semisimple())
            {
                let bound = code.jensen_bound().unwrap();
                assert!(bound <= distance, "{code}");
                tight += u32::from(bound == distance && distance > 3);
            }
        }
    }
    assert!(tight > 10, "{tight}");
}

/// With one constituent the code is concatenated. Here it is the simplex code [7, 3, 4] inside an
/// MDS code [4, 2, 3] over GF(8).
#[test]
fn jensens_bound_is_the_product_for_one_constituent() {
    let algebra = Algebra::new(2, &[7]).unwrap();
    let outer = "g, g, g, g; 0, g, x*g, x^2*g".replace('g', "(1+x+x^2+x^4)");
    let code =
        QuasiAbelianCode::from_rows(PolynomialMatrix::parse(&algebra, &outer).unwrap()).unwrap();
    assert_eq!((code.dimension(), code.jensen_bound().unwrap()), (6, 12));
    assert_eq!(code.stated_bounds().unwrap().lower(), 12);
}

#[test]
fn check_rows_export_as_sparse_as_they_were_given() {
    let algebra = Algebra::new(2, &[31]).unwrap();
    let exponents = "1 2 4 8 16\n5 10 20 9 18\n25 19 7 14 28";
    let rows = PolynomialMatrix::read_exponents(&algebra, exponents).unwrap().into_value();
    let tanner = Code::new(QuasiAbelianCode::from_check_rows(rows).unwrap());
    assert_eq!((tanner.length(), tanner.dimension()), (155, 64));
    let text = abelian_catalog::export(&tanner, MatrixKind::ParityCheck, "text", false).unwrap();
    let checks = abelian_codes::text::parse_matrix(&text.value().to_string(), None).unwrap();
    assert_eq!(checks.value().rows().map(|row| weight(&row)).collect_vec(), [5; 93]);
}

#[test]
fn a_matrix_is_read_however_it_is_laid_out() {
    let algebra = Algebra::with_any_axes(2, &[4]).unwrap();
    let entries =
        ["1", "0", "x^3", "x^2", "x", "0"].map(|it| Element::parse(&algebra, it).unwrap());
    let expected = PolynomialMatrix::new(&algebra, 3, entries.to_vec()).unwrap();
    for text in [
        "1,0,x^3;x^2,x,0",
        "1, 0, x^3;\r\nx^2, x, 0;\r\n",
        "# H\n1\t0\tx^3\nx^2\tx\t0\n",
        "1;0;x^3\nx^2;x;0",
        "[[1, 0, x**3], [x**2, x, 0]]",
        "[ [ 1, 0,\n x^-1 ],\n [ x*x, x, x +\n x ] ]",
        "\"1\",\"0\",\"x^3\"\n\"x^2\",\"x\",\"0\"",
    ] {
        assert_eq!(PolynomialMatrix::parse(&algebra, text).as_ref(), Ok(&expected), "{text}");
    }
    for text in [
        "0 -1 3; 2 1 -1",
        "0 - 7\n2 1 -",
        "0,-1,3\n2,1,-1",
        "[[ 0 -1  3]\n [ 2  1 -1]]",
        "3 2 4\n\n0 -1 3\n2 1 -1\n\n1 1 1",
    ] {
        let read = PolynomialMatrix::read_exponents(&algebra, text).map(|it| it.into_value());
        assert_eq!(read.as_ref(), Ok(&expected), "{text}");
    }
    for (text, are_exponents, cause) in [
        ("1, x; 1", false, "row 2 has length 1, but the first has length 2"),
        ("1,,x", false, "column 3: this entry is empty"),
        ("1 x x^2", false, "write commas"),
        ("0, 3, 2", false, "if these numbers are exponents"),
        ("[[1, x]", false, "still open"),
        ("", false, "found none"),
        ("0 1; 2", true, "row 2 has length 1"),
        ("0 -2", true, "is no exponent"),
        ("0 x", true, "is no exponent"),
        ("2 1 5\n0 1", true, "order 5, and not 4"),
    ] {
        let read =
            if are_exponents { PolynomialMatrix::read_exponents } else { PolynomialMatrix::read };
        let error = read(&algebra, text).unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
}
