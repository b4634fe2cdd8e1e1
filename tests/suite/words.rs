use abelian_codes::prelude::*;
use abelian_codes::{Automorphism, Element, Gf, Symbol};
use abelian_tests::random_word;
use itertools::Itertools;
use proptest::prelude::*;

use crate::oracle::{Case, cases, cyclic, group, in_code, seeded};

fn random_element(case: &Case, rng: &mut fastrand::Rng) -> Element {
    Element::new(&case.algebra(), random_word(case.q, case.algebra().length() as usize, rng))
        .unwrap()
}

fn codeword(case: &Case) -> Element {
    let basis = case.code().basis().unwrap();
    Element::new(
        &case.algebra(),
        basis.combine(&random_word(case.q, basis.height(), &mut case.rng())).unwrap(),
    )
    .unwrap()
}

/// c(β1^e1,…,βl^el), a term at a time.
fn value(word: &Element, roots: &[Vec<Symbol>], exponent: &[u64]) -> Vec<Symbol> {
    let field = word.algebra().roots().unwrap().field();
    let term = |(position, &symbol): (Vec<u64>, &Symbol)| {
        let powers = itertools::izip!(roots, exponent, position)
            .map(|(root, e, g)| field.pow(root, (e * g).into()));
        powers.fold(field.constant(symbol), |product, power| field.mul(&product, &power))
    };
    group(word.algebra().axes())
        .into_iter()
        .zip(word.coefficients())
        .map(term)
        .fold(field.zero(), |sum, term| field.add(&sum, &term))
}

fn roots(algebra: &Algebra) -> Vec<Vec<Symbol>> {
    let field = algebra.roots().unwrap().field();
    algebra
        .root_exponents()
        .unwrap()
        .into_iter()
        .map(|exponent| field.pow(&field.generator(), exponent))
        .collect()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_transform_is_evaluation_and_comes_back(case in cases(30)) {
        let word = random_element(&case, &mut case.rng());
        let (spectrum, roots) = (word.fourier().unwrap(), roots(word.algebra()));
        prop_assert_eq!(&spectrum, &group(&case.axes).iter().map(|e| value(&word, &roots, e)).collect_vec());
        prop_assert_eq!(Element::from_fourier(word.algebra(), &spectrum).unwrap(), word);
    }

    #[test]
    fn products_are_convolutions(case in cases(100)) {
        let (rng, field, algebra) = (&mut case.rng(), Gf::new(case.q).unwrap(), case.algebra());
        let (a, b, all) = (random_element(&case, rng), random_element(&case, rng), group(&case.axes));
        let mut expected = vec![0; all.len()];
        for ((g, x), (h, y)) in all.iter().zip(a.coefficients()).cartesian_product(all.iter().zip(b.coefficients())) {
            let at = algebra.coordinate(&g.iter().zip(h).map(|(g, h)| g + h).collect_vec()).unwrap() as usize;
            expected[at] = field.add(&expected[at], &field.mul(x, y));
        }
        prop_assert_eq!(a.mul(&b).unwrap(), Element::new(&algebra, expected).unwrap());
        prop_assert_eq!(&a.add(&b).unwrap().sub(&b).unwrap(), &a);
        prop_assert_eq!(&Element::parse(&algebra, &a.to_string()).unwrap(), &a);
        let shift = rng.choice(&all).unwrap();
        let moved = Automorphism::new(&algebra, 0, shift).unwrap().permute(a.coefficients());
        prop_assert_eq!(a.translate(shift).unwrap(), Element::new(&algebra, moved).unwrap());
    }

    #[test]
    fn the_idempotent_is_one_at_the_nonzeros_and_generates_the_code(case in cases(50)) {
        let (code, algebra, zeros) = (case.code(), case.algebra(), case.zeros());
        let (idempotent, field) = (code.idempotent().unwrap(), algebra.roots().unwrap().field());
        let indicator = group(&case.axes).iter().map(|e| field.constant((!zeros.contains(e)).into())).collect_vec();
        prop_assert_eq!(idempotent.fourier().unwrap(), indicator);
        let word = codeword(&case);
        prop_assert_eq!(word.mul(&idempotent).unwrap(), word);
        let ideal = ExplicitSet::from_generators(&algebra, &[idempotent]).unwrap();
        prop_assert!(group(&case.axes).iter().all(|e| ideal.contains(e) == zeros.contains(e)));
        let primitive = algebra.orbits().unwrap().map(|(e, _)| Element::primitive_idempotent(&algebra, &e).unwrap());
        prop_assert_eq!(primitive.reduce(|a, b| a.add(&b).unwrap()).unwrap().to_string(), "1");
    }

    #[test]
    fn automorphisms_and_embeddings_keep_codewords(case in cases(70)) {
        let (word, code, embedding) = (codeword(&case), case.code(), case.embedding());
        for map in Automorphism::all(&case.algebra()).unwrap().step_by(37).take(10) {
            prop_assert!(in_code(&code, &map.permute(word.coefficients())));
        }
        let image = AbelianCode::new(embedding.image_zeros(&case.set()).unwrap()).unwrap();
        prop_assert!(in_code(&image, embedding.image_word(&word).unwrap().coefficients()));
        prop_assert_eq!(image.dimension(), code.dimension());
    }
}

/// The paper has βi = αi^(1/δi). With T(1) = (1,3) only αi^(1/δi²) gives the defining set T(D).
#[test]
fn the_image_code_has_the_zeros_t_of_d_at_the_corrected_roots() {
    let code = cyclic(2, 21, &[1]);
    let embedding = Embedding::split(code.algebra(), &[3, 7]).unwrap().with_unit(&[1, 3]).unwrap();
    let mut generator = code.generator_polynomial().unwrap();
    generator.resize(21, 0);
    let image = embedding.image_word(&Element::new(code.algebra(), generator).unwrap()).unwrap();
    let (field, alpha) = (code.algebra().roots().unwrap().field(), &roots(code.algebra())[0]);
    // α1 = α^7 and α2 = α^15. Modulo 7, 1/3 = 5 and 1/3² = 4.
    let at = |power: u128| {
        value(
            &image,
            &[field.pow(alpha, 7), field.pow(alpha, 15 * power)],
            &embedding.image(&[1]).unwrap(),
        )
    };
    assert_eq!(at(4), field.zero());
    assert_ne!(at(5), field.zero());
}

#[test]
fn generator_polynomials() {
    assert_eq!(
        cyclic(2, 23, &[1]).generator_polynomial().unwrap(),
        [1, 1, 0, 0, 0, 1, 1, 1, 0, 1, 0, 1]
    );
    assert_eq!(cyclic(2, 15, &[1, 3]).generator_polynomial().unwrap(), [1, 0, 0, 0, 1, 0, 1, 1, 1]);
    assert_eq!(cyclic(3, 4, &[0, 1, 2]).generator_polynomial().unwrap(), [2, 0, 0, 0, 1]);
    assert_eq!(cyclic(3, 4, &[]).generator_polynomial().unwrap(), [1]);
}

#[test]
fn bivariate_bicycle_dimensions() {
    for (axes, polynomials, qubits) in
        [([15u64, 3], ["x^9+y+y^2", "1+x^2+x^7"], 8), ([7, 7], ["x^3+y^5+y^6", "y^2+x^3+x^5"], 6)]
    {
        let algebra = Algebra::new(2, &axes).unwrap();
        let generators = polynomials.map(|text| Element::parse(&algebra, text).unwrap());
        let code =
            AbelianCode::new(ExplicitSet::from_generators(&algebra, &generators).unwrap()).unwrap();
        assert_eq!(2 * (code.length() - code.dimension()), qubits);
    }
}
