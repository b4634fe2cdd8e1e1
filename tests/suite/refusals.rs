//! Bad input and work past a limit give a typed error that names the value.

use abelian_affine::{ExtendedSet, Layout};
use abelian_codes::prelude::*;
use abelian_codes::{Element, Gf, Matrix, MatrixKind, Search};
use abelian_reed_muller::ReedMuller;

use crate::oracle::cyclic;

fn algebra(q: u64, axes: &[u128]) -> Result<Algebra<u128>, Error> {
    Algebra::new(q, axes)
}

#[track_caller]
fn too_large<T>(result: Result<T, Error>, words: &str) {
    assert!(
        matches!(result, Err(error @ Error::TooLarge { .. }) if error.to_string().contains(words))
    );
}

#[test]
fn algebras_and_splits() {
    for q in [0, 1, 6, 100] {
        assert_eq!(algebra(q, &[7]), Err(Error::NotPrimePower { q }));
    }
    assert_eq!(algebra(2, &[3, 0]), Err(Error::ZeroAxis { axis: 2 }));
    assert_eq!(
        algebra(4, &[3, 6]),
        Err(Error::AxisNotCoprime { axis: 2, order: 6, factor: 2, q: 4 })
    );
    assert!(matches!(algebra(2, &[u128::MAX, 3]), Err(Error::Overflow { bits: 128, .. })));
    assert!(matches!(algebra(2, &[]), Err(Error::OutOfRange { value: 0, .. })));

    let cyclic = algebra(2, &[63]).unwrap();
    assert_eq!(
        Embedding::split(&cyclic, &[7, 7]).unwrap_err(),
        Error::SplitProduct { split: vec![7, 7], length: 63 }
    );
    assert!(matches!(
        Embedding::split(&cyclic, &[u128::MAX, u128::MAX]),
        Err(Error::SplitProduct { .. })
    ));
    assert_eq!(
        Embedding::split(&cyclic, &[3, 21]).unwrap_err(),
        Error::SplitNotCoprime { first: 3, second: 21, factor: 3 }
    );
    assert_eq!(
        Embedding::split(&cyclic, &[7, 9]).unwrap().with_unit(&[1, 6]).unwrap_err(),
        Error::NotAUnit { value: 6, modulus: 9 }
    );
    assert!(matches!(
        ExplicitSet::new(&cyclic, [[1, 2]]),
        Err(Error::WrongLength { found: 2, expected: 1, .. })
    ));
}

#[test]
fn reed_muller_parameters() {
    assert!(matches!(
        ReedMuller::<u64>::new(3, 9, 4),
        Err(Error::OutOfRange { value: 9, max: 8, .. })
    ));
    assert!(matches!(ReedMuller::<u64>::new(2, 0, 0), Err(Error::OutOfRange { value: 0, .. })));
    assert!(matches!(ReedMuller::<u64>::new(2, 1, 64), Err(Error::Overflow { bits: 64, .. })));
    for m in [128, u32::MAX] {
        assert!(matches!(ReedMuller::<u128>::new(2, 1, m), Err(Error::Overflow { bits: 128, .. })));
    }
}

#[test]
fn words_and_positions() {
    let code = cyclic(3, 8, &[1]);
    let encoder = code.encoder().unwrap();
    assert!(matches!(
        encoder.encode(&[0; 5]),
        Err(Error::WrongLength { found: 5, expected: 6, .. })
    ));
    assert!(matches!(encoder.encode(&[3; 6]), Err(Error::OutOfRange { value: 3, .. })));
    assert!(matches!(
        encoder.encode_batch(&Matrix::zeros(&Gf::new(2).unwrap(), 1, 6).unwrap()),
        Err(Error::Inconsistent(_))
    ));
    assert_eq!(code.rank_at(&[1, 2, 1]), Err(Error::Repeated { position: 1 }));
    assert!(matches!(code.rank_at(&[8]), Err(Error::OutOfRange { value: 8, .. })));
}

#[test]
fn work_past_a_limit() {
    // 2 is a primitive root of this prime, and of order 61 modulo the next.
    too_large(
        ExplicitSet::new(&algebra(2, &[1152921504606846883]).unwrap(), [[1]]),
        "size of an orbit",
    );
    too_large(algebra(2, &[(1 << 61) - 1]).unwrap().orbits().map(drop), "orbits");
    too_large(algebra(2, &[3; 40]).unwrap().orbits().map(drop), "number of orbits");
    let few = ExplicitSet::new(&algebra(2, &[65539, 65539]).unwrap(), [[1, 1]]).unwrap();
    too_large(few.complement().representatives(), "every orbit is visited");
    let berman = abelian_codes::families::Berman::<u64>::new(3, 65537, 2, 3).unwrap();
    too_large(AbelianCode::new(berman), "every orbit is visited");
    too_large(Gf::new(65537), "65537");
    too_large(algebra(2, &[2053]).unwrap().roots(), "2052");
    too_large(ReedMuller::<u64>::new(2, 10, 20).unwrap().matrix(MatrixKind::Generator), "matrix");
    too_large(ReedMuller::<u64>::new(2, 2, 40).unwrap().encoder(), "length of a word");
    too_large(
        ReedMuller::<u64>::new(2, 4, 9).unwrap().weight_distribution(&Monitor::default()),
        "count the codewords",
    );
    too_large(cyclic(2, 1031, &[1]).minimum_distance(&Monitor::default()), "time limit");
    too_large(
        Search::new(&algebra(2, &[31, 31]).unwrap()).run(&Monitor::default()),
        "narrower range",
    );
    too_large(ExtendedSet::<u64>::new(2, 60, [(1 << 59) - 1]).unwrap().closure(), "closure");
    too_large(Element::parse(&algebra(3, &[1000, 1000]).unwrap(), "(1+x+y)^99999"), "brackets");
}

#[test]
fn a_split_too_costly_both_ways_suggests_one_that_works() {
    let mut layout = Layout::default();
    layout.split = Some(vec![4294967295u128, 4294967297]);
    too_large(
        ReedMuller::with_layout(2, 32, 64, &layout),
        "one that works is 3,6148914691236517205",
    );
    layout.split = Some(vec![3, 6148914691236517205]);
    assert!(ReedMuller::with_layout(2, 32, 64, &layout).is_ok());
}
