//! Ideals on twisted axes.

use abelian_codes::prelude::*;
use abelian_codes::{
    Automorphism, Element, Symbol, check_encoder_laws, check_laws, choose_decoder,
};
use abelian_tests::{half_of_the_orbits, random_word};
use fastrand::Rng;
use itertools::Itertools;

use super::twin::*;
use crate::decoding::corrects_to;
use crate::oracle::{closure, echelon, group, in_code, points_of, push_down};

const FIELDS: [u64; 8] = [3, 4, 5, 7, 8, 9, 13, 16];

fn semisimple(most: u64, rng: &mut Rng) -> Algebra {
    std::iter::repeat_with(|| algebra(&FIELDS, most, rng)).find(Algebra::is_semisimple).unwrap()
}

fn of_zeros(algebra: &Algebra, rng: &mut Rng) -> AbelianCode {
    let zeros = half_of_the_orbits(algebra, rng).unwrap();
    AbelianCode::new(ExplicitSet::new(algebra, zeros).unwrap()).unwrap()
}

/// An ideal by each of the three ways to name one, in turn.
fn ideals(most: u64, count: u64) -> impl Iterator<Item = (AbelianCode, Rng)> {
    (0..count).map(move |seed| {
        let mut rng = Rng::with_seed(seed);
        let any = algebra(&FIELDS, most, &mut rng);
        let code = match seed % 3 {
            0 => of_zeros(&semisimple(most, &mut rng), &mut rng),
            1 => ideal(&any, &mut rng),
            _ => AbelianCode::from_generators(&any, &[element(&any, &mut rng)]).unwrap(),
        };
        (code, rng)
    })
}

#[test]
fn codewords_vanish_at_the_zeros_and_those_fall_into_gamma() {
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        let algebra = semisimple(40, rng);
        let (symbols, roots) = (algebra.field().unwrap(), algebra.roots().unwrap());
        let order = |twist: &Symbol| (1..).find(|&t| symbols.pow(twist, t.into()) == 1).unwrap();
        let periods: Vec<u64> = algebra.twists().iter().map(order).collect();
        let moduli = algebra.axes().iter().zip(&periods).map(|(r, t)| r * t).collect_vec();
        let seeds =
            half_of_the_orbits(&algebra, rng).unwrap().iter().map(|it| it.to_vec()).collect_vec();
        let set = ExplicitSet::new(&algebra, &seeds).unwrap();
        check_laws(&set).unwrap();
        let (code, zeros) = (AbelianCode::new(set).unwrap(), closure(algebra.q(), &moduli, &seeds));
        assert_eq!(code.dimension(), code.length() - zeros.len() as u128);

        let (field, rows) = (roots.field(), reduced(&code));
        let power = |axis: usize, e: u64| {
            field.pow(&roots.root(), roots.order() / u128::from(moduli[axis]) * u128::from(e))
        };
        for zero in &seeds {
            for (axis, &twist) in algebra.twists().iter().enumerate() {
                assert_eq!(power(axis, zero[axis] * algebra.axes()[axis]), field.constant(twist));
            }
            let monomial = |g: &Vec<u64>| {
                (0..g.len())
                    .fold(field.one(), |x, axis| field.mul(&x, &power(axis, zero[axis] * g[axis])))
            };
            let values = group(algebra.axes()).iter().map(monomial).collect_vec();
            for row in &rows {
                let terms = row.iter().zip(&values).map(|(&c, x)| field.mul(&field.constant(c), x));
                assert_eq!(terms.fold(field.zero(), |a, b| field.add(&a, &b)), field.zero());
            }
        }
        let indices =
            zeros.iter().map(|zero| zero.iter().zip(&periods).map(|(e, t)| e / t).collect());
        assert_eq!(
            points_of(code.information_set().gamma()),
            push_down(indices.collect()),
            "{code}"
        );
    }
}

#[test]
fn an_ideal_is_closed_under_shifts_and_leads_outside_gamma() {
    for (code, mut rng) in ideals(36, 300) {
        let (algebra, field, rows) = (code.algebra(), code.alphabet().unwrap(), reduced(&code));
        assert_eq!(rows.len() as u128, code.dimension());
        let shift = algebra.axes().iter().map(|&order| rng.u64(..3 * order)).collect_vec();
        let moved = rows.iter().map(|row| shifted(algebra, row, &shift)).collect_vec();
        assert_eq!(echelon(&field, moved), rows, "{code}");
        assert_eq!(code.information_positions().unwrap(), leading(algebra, &rows), "{code}");

        let dual = code.dual().unwrap();
        let inverses = algebra.twists().iter().map(|c| field.inverse(c).unwrap()).collect_vec();
        assert_eq!(dual.algebra().twists(), inverses);
        assert_eq!(dual.dimension() + code.dimension(), code.length());
        assert!(are_orthogonal(&field, &rows, &reduced(&dual)), "{code}");
        let hull = code.length() as usize - rank(&field, &[&rows, &reduced(&dual)]);
        assert_eq!(Code::new(code.clone()).hull_dimension().unwrap(), hull as u128, "{code}");

        let again = AbelianCode::from_generators(algebra, &code.generators().unwrap()).unwrap();
        assert_eq!(reduced(&again), rows, "{code}");
        let other = ideal(algebra, &mut rng);
        let both = [rows.clone(), reduced(&other)].concat();
        assert_eq!(reduced(&code.sum(&other).unwrap()), echelon(&field, both), "{code}");
        assert_eq!(code.ideal_product(&code.annihilator().unwrap()).unwrap().dimension(), 0);
        check_encoder_laws(&code, &*code.remainder_encoder().unwrap()).unwrap();
        assert!(code.picture().starts_with("<svg"));
    }
}

#[test]
fn bounds_and_decoders_hold() {
    for (code, _) in ideals(26, 240).filter(|(code, _)| code.dimension() > 0) {
        check_whole(&code);
        let decoder = choose_decoder(&code, Some("algebraic"), &DecoderOptions::default()).unwrap();
        let bound =
            if code.algebra().is_semisimple() { code.apparent_distance().unwrap() } else { 1 };
        corrects_to(&code, &*decoder, bound as usize, 4);
    }
}

#[test]
fn every_split_and_order_of_axes_gives_an_information_set() {
    for (code, mut rng) in ideals(42, 240) {
        let plain = rng.choice(Embedding::all(code.algebra()).unwrap().collect_vec()).unwrap();
        let embedding = rng.choice(plain.isomorphisms().collect_vec()).unwrap();
        let laid_out = code.embedded(&embedding).unwrap();
        assert!(
            code.is_information_set(&laid_out.information_positions().unwrap()).unwrap(),
            "{code}"
        );
        check_encoder_laws(&laid_out, &*laid_out.remainder_encoder().unwrap()).unwrap();
        let [a, b] = [(); 2].map(|()| element(code.algebra(), &mut rng));
        let image = |word: &Element| embedding.image_word(word).unwrap();
        assert_eq!(image(&a.mul(&b).unwrap()), image(&a).mul(&image(&b)).unwrap(), "{code}");
    }
}

#[test]
fn products_text_and_spectra_follow_the_twists() {
    for seed in 0..100 {
        let rng = &mut Rng::with_seed(seed);
        let algebra = algebra(&FIELDS, 24, rng);
        let (field, n) = (algebra.field().unwrap(), algebra.length() as usize);
        let [a, b] =
            [(); 2].map(|()| Element::new(&algebra, random_word(algebra.q(), n, rng)).unwrap());
        let mut product = vec![0; n];
        for (shift, &scalar) in group(algebra.axes()).iter().zip(a.coefficients()) {
            field.add_scaled(&mut product, scalar, &shifted(&algebra, b.coefficients(), shift));
        }
        assert_eq!(a.mul(&b).unwrap().coefficients(), product);
        let parse = |text: String| Element::parse(&algebra, &text).unwrap();
        assert_eq!(parse(format!("({a})*({b})")).coefficients(), product);
        let (last, far) = (algebra.axes().len(), rng.u64(..100));
        let shift = [vec![0; last - 1], vec![far]].concat();
        let name = if last == 1 { "x".into() } else { ["", "", "y", "z"][last].to_owned() };
        let moved = parse(format!("({a})*{name}^{far}"));
        assert_eq!(moved.coefficients(), shifted(&algebra, a.coefficients(), &shift));
        assert_eq!(parse(format!("({moved})*{name}^-{far}")), a);
        if algebra.is_semisimple() {
            assert_eq!(Element::from_fourier(&algebra, &a.fourier().unwrap()).unwrap(), a);
            let code = of_zeros(&algebra, rng);
            let one = code.idempotent().unwrap();
            assert_eq!(one.mul(&one).unwrap(), one);
            let word = one.mul(&a).unwrap();
            let mut maps = Automorphism::all(&algebra).unwrap();
            assert!(maps.all(|map| in_code(&code, &map.permute(word.coefficients()))), "{code}");
        }
    }
}

#[test]
fn codes_made_of_twisted_ones_keep_their_laws() {
    for (code, mut rng) in ideals(12, 90).filter(|(code, _)| code.dimension() > 1) {
        let (code, at) = (Code::new(code), rng.usize(..2));
        let p = abelian_codes::integers::prime_power(code.q()).unwrap().0;
        let made =
            [code.extend(), code.puncture(&[at]), code.shorten(&[at]), code.subfield_subcode(p)];
        for derived in made.into_iter().chain([code.u_u_plus_v(&code), code.highest_first()]) {
            check_whole(&derived.unwrap());
        }
    }
}

/// A run of q + 1 − k zeros makes these MDS, which no cyclic code of even k and odd q can be.
#[test]
fn constacyclic_codes_of_length_q_plus_one_are_mds() {
    for q in [3u64, 5, 7, 9, 11, 25] {
        let plain: Algebra = Algebra::new(q, &[q + 1]).unwrap();
        let algebra = plain.with_twists(&[plain.field().unwrap().generator()]).unwrap();
        // The exponents 1 + (q − 1)·j and 1 + (q − 1)·(1 − j) are conjugate.
        for pairs in 1..q.div_ceil(2) {
            let zeros = (1..=pairs).map(|j| [1 + (q - 1) * j]);
            let code = AbelianCode::new(ExplicitSet::new(&algebra, zeros).unwrap()).unwrap();
            assert_eq!(code.dimension(), u128::from(q + 1 - 2 * pairs));
            assert_eq!(code.stated_bounds().unwrap().exact(), Some(u128::from(2 * pairs + 1)));
            let decoder = choose_decoder(&code, Some("algebraic"), &DecoderOptions::default());
            corrects_to(&code, &*decoder.unwrap(), 2 * pairs as usize + 1, 8);
        }
    }
}

#[test]
fn another_modulus_decides_the_twists_and_the_roots() {
    // x^4 + x^3 + 1 and x^4 + x^3 + x^2 + x + 1, for GF(16) and for its subfield GF(4).
    for modulus in [[1, 0, 0, 1, 1], [1, 1, 1, 1, 1]] {
        for (q, order, twist) in [(4, 5, 2), (4, 5, 3), (16, 5, 1), (16, 1, 7), (4, 10, 2)] {
            let plain: Algebra = Algebra::with_any_axes(q, &[order]).unwrap();
            let algebra = plain.with_modulus(&modulus).unwrap().with_twists(&[twist]).unwrap();
            let code = ideal(&algebra, &mut Rng::with_seed(order + u64::from(twist)));
            let moved = reduced(&code).iter().map(|row| shifted(&algebra, row, &[1])).collect();
            assert_eq!(echelon(&code.alphabet().unwrap(), moved), reduced(&code), "{code}");
            check_whole(&code);
        }
    }
}

#[test]
fn what_a_twist_forbids_is_named() {
    let plain: Algebra = Algebra::new(5, &[6]).unwrap();
    let twisted = plain.with_twists(&[2]).unwrap();
    for (error, cause) in [
        (plain.with_twists(&[0]).unwrap_err(), "the twist of axis 1 is 0"),
        (plain.with_twists(&[5]).unwrap_err(), "5"),
        (plain.with_twists(&[2, 2]).unwrap_err(), "one for each axis"),
        (ExplicitSet::new(&twisted, [[2]]).unwrap_err(), "must be 1 modulo 4: 1, 5, 9"),
        (abelian_quantum::Torus::of(&twisted).unwrap_err(), "needs plain axes"),
    ] {
        assert!(error.to_string().contains(cause), "{error}");
    }
}
