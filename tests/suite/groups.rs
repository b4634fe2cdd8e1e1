//! Ideals on any axes, against plain elimination and the definition of a Hasse derivative.

mod examples;
mod twins;

use abelian_codes::prelude::*;
use abelian_codes::{Code, Element, Matrix, MatrixCode, MatrixKind, Multiplicities};
use abelian_tests::{random_word, with_errors};
use fastrand::Rng;
use itertools::Itertools;
use proptest::prelude::*;
use twins::{Ideal, algebras, footprint, products, rows, translates};

use crate::oracle::{Plain, dot, exact_distance, group, points_of, push_down, seeded};

fn embedding(algebra: &Algebra, rng: &mut Rng) -> Embedding {
    let plain = rng.choice(Embedding::all(algebra).unwrap().collect_vec()).unwrap();
    rng.choice(plain.isomorphisms().collect_vec()).unwrap()
}

fn same(code: &AbelianCode, expected: &Matrix) {
    assert_eq!(rows(&code.basis().unwrap()), rows(expected), "{code}");
    assert_eq!(code.dimension(), rows(expected).len() as u128);
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn gamma_of_generators_is_the_footprint_by_elimination((algebra, seed) in algebras(150)) {
        let mut rng = Rng::with_seed(seed);
        let generators = twins::generators(&algebra, &mut rng);
        let code = AbelianCode::from_generators(&algebra, &generators).unwrap();
        let span = translates(&algebra, &generators);
        same(&code, &span);
        // On coprime axes these are two routes: a Gröbner basis, and the zeros.
        prop_assert_eq!(&algebra.footprint(&generators).unwrap(), code.information_set().gamma());
        prop_assert_eq!(algebra.codimension(&generators).unwrap() as u128, code.length() - code.dimension());
        for embedding in [Embedding::identity(&algebra), embedding(&algebra, &mut rng)] {
            let moved = code.embedded(&embedding).unwrap();
            prop_assert_eq!(points_of(moved.information_set().gamma()), footprint(&span, &embedding));
            let positions = moved.information_set().positions().to_indices().unwrap();
            prop_assert!(moved.is_information_set(&positions).unwrap());
        }
    }

    #[test]
    fn multiplicities_give_the_push_down_and_the_words_that_vanish((algebra, seed) in algebras(150)) {
        let mut rng = Rng::with_seed(seed);
        let zeros = twins::multiplicities(&algebra, &mut rng);
        let code = AbelianCode::from_multiplicities(Multiplicities::new(&algebra, zeros.clone()).unwrap()).unwrap();
        let (places, basis) = (twins::places(&algebra, &zeros), code.basis().unwrap());
        prop_assert_eq!(basis.rank().unwrap() + places.len(), algebra.length() as usize);
        let word = basis.combine(&random_word(algebra.q(), basis.height(), &mut rng)).unwrap();
        prop_assert!(places.iter().all(|place| twins::derivative_vanishes(&algebra, &word, place)));
        prop_assert_eq!(points_of(code.information_set().gamma()), push_down(places));

        let embedding = embedding(&algebra, &mut rng);
        let moved = code.embedded(&embedding).unwrap();
        prop_assert_eq!(points_of(moved.information_set().gamma()), footprint(&basis, &embedding));
        let generated = AbelianCode::from_generators(&algebra, &code.generators().unwrap()).unwrap();
        prop_assert_eq!(generated.information_set().gamma(), code.information_set().gamma());
        let listed = |code: &AbelianCode| code.multiplicities().unwrap().unwrap().to_vec().unwrap();
        prop_assert_eq!(listed(&generated), listed(&code));
        let orbits = |code: &AbelianCode| code.defining_set().representatives().unwrap().iter().map(<[u64]>::to_vec).collect_vec();
        prop_assert_eq!(orbits(&generated), listed(&code).iter().map(|zero| zero.0.to_vec()).collect_vec());
        prop_assert_eq!(orbits(&generated), orbits(&code));
    }

    #[test]
    fn operations_agree_with_matrices((algebra, seed) in algebras(64)) {
        let mut rng = Rng::with_seed(seed);
        let (a, b) = (Ideal::random(&algebra, &mut rng), Ideal::random(&algebra, &mut rng));
        let (checks_a, checks_b) = (a.basis.kernel().unwrap(), b.basis.kernel().unwrap());
        let sum = a.basis.stack(&b.basis).unwrap();
        let meet = checks_a.stack(&checks_b).unwrap().kernel().unwrap();
        same(&a.code.sum(&b.code).unwrap(), &sum);
        same(&a.code.intersection(&b.code).unwrap(), &meet);
        same(&a.code.dual().unwrap(), &checks_a);
        same(&a.code.hull().unwrap(), &checks_a.stack(&a.basis).unwrap().kernel().unwrap());
        same(&a.code.ideal_product(&b.code).unwrap(), &products(&a.code, &b.basis));
        prop_assert_eq!(rows(&a.code.dual_basis().unwrap()), rows(&checks_a));
        prop_assert_eq!(a.code.contains_code(&b.code).unwrap(), rows(&sum) == rows(&a.basis));

        let annihilator = a.code.annihilator().unwrap();
        prop_assert_eq!(annihilator.dimension() + a.code.dimension(), a.code.length());
        prop_assert_eq!(products(&annihilator, &a.basis).rank().unwrap(), 0);

        let handle = Code::new(a.code.clone()).intersection(&Code::new(b.code.clone())).unwrap();
        same(handle.downcast::<AbelianCode>().unwrap(), &meet);
        let plain = Code::new(MatrixCode::from_checks(&checks_b).unwrap());
        let mixed = Code::new(a.code.clone()).intersection(&plain).unwrap();
        prop_assert_eq!(rows(&mixed.basis().unwrap()), rows(&meet));
    }

    #[test]
    fn generators_are_reduced_and_generate((algebra, seed) in algebras(100)) {
        let Ideal { code, basis } = Ideal::random(&algebra, &mut Rng::with_seed(seed));
        let generators = code.generators().unwrap();
        same(&code, &translates(&algebra, &generators));
        let gamma = footprint(&basis, &Embedding::identity(&algebra));
        let is_corner = |point: &Vec<u64>| {
            let lower = |axis: usize| (0..point.len()).map(|at| point[at] - u64::from(at == axis)).collect_vec();
            !gamma.contains(point) && (0..point.len()).all(|axis| point[axis] == 0 || gamma.contains(&lower(axis)))
        };
        let corners = twins::ascending(algebra.axes()).into_iter().filter(is_corner);
        for (corner, generator) in corners.zip_eq(&generators) {
            let terms = group(algebra.axes()).into_iter().zip(generator.coefficients().iter().copied());
            let off_gamma = terms.filter(|(point, symbol)| *symbol != 0 && !gamma.contains(point));
            prop_assert_eq!(off_gamma.collect_vec(), [(corner, 1)]);
        }
    }

    #[test]
    fn both_encoders_give_the_same_codewords((algebra, seed) in algebras(100)) {
        let mut rng = Rng::with_seed(seed);
        let Ideal { code, basis } = Ideal::random(&algebra, &mut rng);
        let code = code.embedded(&embedding(&algebra, &mut rng)).unwrap();
        let message = random_word(algebra.q(), code.dimension() as usize, &mut rng);
        let word = code.remainder_encoder().unwrap().encode(&message).unwrap();
        prop_assert_eq!(&word, &code.matrix(MatrixKind::Generator).unwrap().combine(&message).unwrap());
        let checks = basis.kernel().unwrap();
        let passes = |word: &[u16]| checks.rows().all(|row| dot(basis.field(), &row, word) == 0);
        prop_assert!(passes(&word));
        for word in [with_errors(algebra.q(), &word, 1, &mut rng), word] {
            prop_assert_eq!(code.contains(&Element::new(&algebra, word.clone()).unwrap()).unwrap(), passes(&word));
        }
    }

    #[test]
    fn bounds_hold_and_the_decoder_keeps_its_radius((algebra, seed) in algebras(24)) {
        let mut rng = Rng::with_seed(seed);
        let Ideal { code, basis } = Ideal::random(&algebra, &mut rng);
        let smaller = code.dimension().min(code.length() - code.dimension());
        prop_assume!(code.dimension() > 0 && algebra.q().pow(smaller as u32) < 1 << 18);
        let weights = Plain(&code).weight_distribution(&Monitor::default()).unwrap();
        let distance = (1..weights.len()).find(|&weight| weights[weight].bits() > 0).unwrap() as u128;
        let bounds = code.distance_bounds().unwrap();
        prop_assert!((bounds.lower()..=bounds.upper()).contains(&distance), "{:?} {}", bounds, distance);
        prop_assert_eq!(exact_distance(&code), distance);

        let decoder = code.permutation_decoder(&DecoderOptions::default()).unwrap();
        let word = basis.combine(&random_word(algebra.q(), basis.height(), &mut rng)).unwrap();
        let received = with_errors(algebra.q(), &word, code.pd_set().unwrap().radius() as usize, &mut rng);
        prop_assert_eq!(decoder.decode(&received).unwrap(), Outcome::Codeword(word.clone()));
        let received = with_errors(algebra.q(), &word, (bounds.lower() as usize - 1) / 2, &mut rng);
        let outcome = code.decoder(&DecoderOptions::default()).unwrap().decode(&received).unwrap();
        prop_assert!(outcome == Outcome::Codeword(word) || outcome == Outcome::Failed);
        for automorphism in code.known_automorphisms().unwrap() {
            prop_assert_eq!(rows(&basis.select_columns(&automorphism).unwrap()), rows(&basis));
        }
    }

    #[test]
    fn an_idempotent_is_given_exactly_when_there_is_one((algebra, seed) in algebras(48)) {
        let Ideal { code, basis } = Ideal::random(&algebra, &mut Rng::with_seed(seed));
        // In a commutative algebra, the ideals with an idempotent are those that equal their square.
        let has_one = rows(&products(&code, &basis)) == rows(&basis);
        match code.idempotent() {
            Ok(idempotent) => {
                prop_assert_eq!(&idempotent.mul(&idempotent).unwrap(), &idempotent);
                same(&code, &translates(&algebra, &[idempotent]));
            }
            Err(error) => prop_assert!(!has_one && matches!(error, Error::Undefined(_))),
        }
    }
}
