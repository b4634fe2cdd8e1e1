use abelian_codes::prelude::*;
use abelian_codes::{Gf, MatrixEncoder, MatrixKind};
use abelian_tests::{half_of_the_orbits, random_matrix, random_word, with_errors};
use fastrand::Rng;
use itertools::Itertools;
use proptest::prelude::*;

use crate::oracle::{cases, cyclic, dot, echelon, in_code, seeded, span};

/// Both encoders against the checks from the zeros, and both matrices against them.
pub(crate) fn check_encoders(code: &dyn GroupCode, rng: &mut Rng) {
    let positions = code.information_set().positions().to_indices().unwrap();
    assert!(code.is_information_set(&positions).unwrap(), "{code}");
    let messages = random_matrix(&Gf::new(code.q()).unwrap(), 2, positions.len(), rng).unwrap();
    let (generator, checks) = (
        code.matrix(MatrixKind::Generator).unwrap(),
        code.matrix(MatrixKind::ParityCheck).unwrap(),
    );
    for encoder in [code.encoder().unwrap(), code.remainder_encoder().unwrap()] {
        assert_eq!(encoder.positions(), positions);
        for (message, codeword) in
            messages.rows().zip_eq(encoder.encode_batch(&messages).unwrap().rows())
        {
            assert!(in_code(code, &codeword), "{code}");
            assert_eq!(positions.iter().map(|&at| codeword[at]).collect_vec(), message);
            assert_eq!(generator.combine(&message).unwrap(), codeword);
            assert_eq!(encoder.encode(&message).unwrap(), codeword);
        }
        let word = random_word(code.q(), encoder.length(), rng);
        assert_eq!(
            encoder.syndrome(&word).unwrap(),
            checks.rows().map(|row| dot(encoder.field(), &row, &word)).collect_vec()
        );
        assert_eq!(encoder.is_codeword(&word).unwrap(), in_code(code, &word));
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn encoders_are_systematic_on_the_complement_of_gamma(case in cases(200)) {
        let code = AbelianCode::with_embedding(case.set(), &case.embedding()).unwrap();
        check_encoders(&code, &mut case.rng());
        check_encoders(&code.dual().unwrap(), &mut case.rng());
    }

    #[test]
    fn the_rank_test_equals_naive_elimination(case in cases(60)) {
        let (code, mut rng) = (case.code(), case.rng());
        let (basis, k) = (code.basis().unwrap(), code.dimension() as usize);
        for size in [k, rng.usize(0..=basis.width())] {
            let positions = rng.choose_multiple(0..basis.width(), size);
            let rank = echelon(basis.field(), basis.rows().map(|row| positions.iter().map(|&at| row[at]).collect()).collect()).len();
            prop_assert_eq!(code.rank_at(&positions).unwrap(), rank);
            prop_assert_eq!(code.is_information_set(&positions).unwrap(), rank == k && size == k);
            prop_assert_eq!(MatrixEncoder::new(&code, &positions).is_ok(), rank == k && size == k);
        }
    }

    #[test]
    fn erasure_recovery_equals_a_search_of_the_code(case in cases(16)) {
        let (code, mut rng) = (case.code(), case.rng());
        if (case.q as f64).powi(code.dimension() as i32) < 5000.0 {
            let codewords = span(&code.basis().unwrap());
            let sent = with_errors(case.q, rng.choice(&codewords).unwrap(), rng.usize(0..2), &mut rng);
            let word = sent.into_iter().map(|symbol| (rng.u8(..3) > 0).then_some(symbol)).collect_vec();
            let fits = codewords.into_iter().filter(|c| c.iter().zip(&word).all(|(c, w)| w.is_none_or(|w| w == *c)));
            let expected = match fits.at_most_one() {
                Ok(only) => only.map_or(Outcome::Failed, Outcome::Codeword),
                Err(_) => Outcome::NotUnique,
            };
            prop_assert_eq!(code.encoder().unwrap().recover(&word).unwrap(), expected);
        }
    }
}

#[test]
fn the_rank_test_rejects_the_complement_of_a_codeword() {
    let hamming = cyclic(2, 7, &[1]);
    assert_eq!(hamming.rank_at(&[2, 4, 5, 6]), Ok(3));
    assert_eq!(hamming.is_information_set(&[2, 4, 5, 6]), Ok(false));
}

#[test]
fn codes_with_large_fields() {
    let rng = &mut Rng::with_seed(0);
    for (q, axes) in [
        (2, vec![19u64, 23]),
        (65536, vec![5, 17]),
        (65521, vec![7, 11]),
        (257, vec![4, 43]),
        (243, vec![2, 11, 5]),
    ] {
        let algebra = Algebra::new(q, &axes).unwrap();
        check_encoders(
            &AbelianCode::new(
                ExplicitSet::new(&algebra, half_of_the_orbits(&algebra, rng).unwrap()).unwrap(),
            )
            .unwrap(),
            rng,
        );
    }
}

#[test]
fn a_long_code_of_high_rate_encodes_with_its_parity_checks() {
    let (code, rng) = (cyclic(2, 131071, &[1, 3]), &mut Rng::with_seed(0));
    let message = random_word(2, 131071 - 34, rng);
    let codeword = code.encoder().unwrap().encode(&message).unwrap();
    assert!(in_code(&code, &codeword));
    assert_eq!(codeword[34..], message);
}

#[test]
fn a_code_too_large_for_a_matrix_encodes_by_remainders() {
    let (algebra, rng) = (Algebra::new(3, &[242, 244]).unwrap(), &mut Rng::with_seed(0));
    let zeros = half_of_the_orbits(&algebra, rng).unwrap();
    let code = AbelianCode::new(ExplicitSet::new(&algebra, &zeros).unwrap()).unwrap();
    assert!(matches!(code.matrix(MatrixKind::Generator), Err(Error::TooLarge { .. })));
    let codeword =
        code.encoder().unwrap().encode(&random_word(3, code.dimension() as usize, rng)).unwrap();
    assert!(in_code(
        &AbelianCode::new(ExplicitSet::new(&algebra, &zeros[..20]).unwrap()).unwrap(),
        &codeword
    ));
}
