//! Hermitian duals, trace codes and images over a subfield, against their definitions.

use abelian_affine::{AffineCode, ExtendedSet, Layout};
use abelian_codes::prelude::*;
use abelian_codes::{Gf, QuasiAbelianCode, Symbol};
use abelian_quantum::HermitianCode;
use abelian_tests::random_matrix;
use fastrand::Rng;
use itertools::Itertools;

use super::twin::*;
use crate::oracle::{echelon, in_code, weight};

/// A code of each kind in turn, over a field whose size is a square.
fn codes(fields: &'static [u64], count: u64) -> impl Iterator<Item = Code> {
    (0..count).map(move |seed| {
        let rng = &mut Rng::with_seed(seed);
        let (own, small) = (algebra(fields, 13, rng), algebra(fields, 5, rng));
        let (field, any) = (own.field().unwrap(), Code::new(ideal(&own, rng)));
        match seed % 7 {
            0 | 1 => any,
            2 => Code::new(AbelianCode::from_generators(&own, &[element(&own, rng)]).unwrap()),
            3 => Code::new(QuasiAbelianCode::from_rows(matrix(&small, 1, 3, rng)).unwrap()),
            4 => Code::new(
                MatrixCode::from_generator(&random_matrix(&field, 3, 7, rng).unwrap()).unwrap(),
            ),
            5 => any.extend().unwrap().puncture(&[0]).unwrap(),
            _ => {
                let zeros =
                    ExtendedSet::<u64>::new(4, 2, [rng.u64(..12)]).unwrap().closure().unwrap();
                Code::new(AffineCode::new(zeros, &Layout::default()).unwrap())
            }
        }
    })
}

fn conjugated(field: &Gf, rows: &Rows) -> Rows {
    let conjugate = |x| field.pow(x, field.order().isqrt().into());
    rows.iter().map(|row| row.iter().map(conjugate).collect()).collect()
}

#[test]
fn the_hermitian_dual_is_orthogonal_to_the_conjugate() {
    for code in codes(&[4, 9, 16, 25], 210) {
        let (field, dual) = (code.alphabet().unwrap(), code.hermitian_dual().unwrap());
        let (own, theirs) = (reduced(&code), reduced(&dual));
        assert_eq!((own.len() + theirs.len()) as u128, code.length());
        assert!(are_orthogonal(&field, &conjugated(&field, &own), &theirs), "{code}");
        let hull = code.length() - rank(&field, &[&own, &theirs]) as u128;
        assert_eq!(code.hermitian_hull_dimension().unwrap(), hull, "{code}");
        assert_eq!(abelian_catalog::group(&dual).is_ok(), abelian_catalog::group(&code).is_ok());
        check_whole(&dual);
    }
    let error = Code::new(crate::oracle::cyclic(8, 7, &[1])).hermitian_dual().unwrap_err();
    assert!(error.to_string().contains("no square"));
}

/// No word of these can be held.
#[test]
fn a_hermitian_hull_comes_from_the_zeros_alone() {
    let algebra = Algebra::<u64>::new(4, &[(1 << 40) - 1]).unwrap();
    let code =
        Code::new(AbelianCode::new(ExplicitSet::new(&algebra, [[1], [2]]).unwrap()).unwrap());
    assert_eq!(code.hermitian_hull_dimension().unwrap(), 40);
}

#[test]
fn the_trace_and_the_image_take_each_symbol_to_the_subfield() {
    for code in codes(&[4, 9, 16], 105) {
        let (field, p) = (code.alphabet().unwrap(), code.alphabet().unwrap().characteristic());
        let (prime, m) = (Gf::new(p).unwrap(), field.degree());
        let scalars = (0..m).map(|power| p.pow(power) as Symbol);
        let multiples = reduced(&code).into_iter().cartesian_product(scalars);
        let multiples = multiples
            .map(|(row, c)| row.iter().map(|x| field.mul(x, &c)).collect_vec())
            .collect_vec();
        let trace = |x| (0..m).fold(0, |sum, i| field.add(&sum, &field.pow(x, p.pow(i).into())));
        let traces = multiples.iter().map(|row| row.iter().map(trace).collect()).collect();
        assert_eq!(reduced(&code.trace_code(p).unwrap()), echelon(&prime, traces), "{code}");

        // Over the prime field, the coordinates of a symbol are its digits.
        let digits = |&x: &Symbol| (0..m).map(move |i| (u64::from(x) / p.pow(i) % p) as Symbol);
        let written = multiples.iter().map(|row| row.iter().flat_map(digits).collect()).collect();
        let image = code.subfield_image(p).unwrap();
        assert_eq!(reduced(&image), echelon(&prime, written), "{code}");
        check_whole(&image);
        if code.q() == 16 {
            let halved = code.subfield_image(4).unwrap();
            assert_eq!(
                [halved.length(), halved.dimension()],
                [2 * code.length(), 2 * code.dimension()]
            );
            check_whole(&halved);
            assert!(
                code.trace_code(4)
                    .unwrap()
                    .trace_code(2)
                    .unwrap()
                    .equals(&code.trace_code(2).unwrap())
                    .unwrap()
            );
        }
    }
}

#[test]
fn a_stabilizer_code_has_the_least_weight_outside_the_stabilizer() {
    let mut count = 0;
    for code in codes(&[4, 4, 9], 400) {
        let hull = code.intersection(&code.hermitian_dual().unwrap()).unwrap();
        let (field, n, k) = (hull.alphabet().unwrap(), hull.length(), hull.dimension());
        if k == 0 || u128::from(hull.q()).pow((n - k) as u32) > 1 << 14 {
            continue;
        }
        let normalizer = hull.hermitian_dual().unwrap();
        let (all, inside) = (
            words(&field, n as usize, &reduced(&normalizer)),
            words(&field, n as usize, &reduced(&hull)),
        );
        let is_logical =
            |word: &&Vec<Symbol>| weight(word) > 0 && (2 * k == n || !inside.contains(word));
        let least = all.iter().filter(is_logical).map(|word| weight(word) as u128).min();
        for named in [&hull, &normalizer] {
            let quantum = HermitianCode::new(named).unwrap();
            let found = quantum.minimum_distance(&Monitor::default()).unwrap();
            assert_eq!((quantum.dimension(), found.exact()), (n - 2 * k, least), "{hull}");
            let witness = found.witness().unwrap().to_vec();
            assert!(in_code(&normalizer, &witness) && is_logical(&&witness));
        }
        count += 1;
        assert_eq!(
            HermitianCode::new(&code).is_ok(),
            k == code.dimension().min(n - code.dimension())
        );
    }
    assert!(count > 40, "{count}");
}
