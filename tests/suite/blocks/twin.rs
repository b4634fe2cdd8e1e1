//! Rows over a twisted algebra, straight from the definitions.

use abelian_codes::prelude::*;
use abelian_codes::{
    Element, Gf, Matrix, Multiplicities, PolynomialMatrix, Symbol, check_code_laws,
    check_encoder_laws, choose_decoder,
};
use abelian_tests::random_word;
use fastrand::Rng;
use itertools::Itertools;

use crate::decoding::corrects_to;
use crate::oracle::{dot, echelon, exact_distance, group, span, weight};

pub(super) type Rows = Vec<Vec<Symbol>>;

/// An algebra of dimension at most `most` with random twists, over one of `fields`.
pub(super) fn algebra(fields: &[u64], most: u64, rng: &mut Rng) -> Algebra {
    let (q, mut axes) = (*rng.choice(fields).unwrap(), Vec::new());
    for left in (0..*rng.choice(&[1, 1, 2, 2, 3]).unwrap()).rev() {
        let room = most / axes.iter().product::<u64>();
        axes.push(rng.u64(2.min(room)..=(room >> left).max(2.min(room))));
    }
    rng.shuffle(&mut axes);
    let twists = axes.iter().map(|_| rng.u64(1..q) as Symbol).collect_vec();
    Algebra::with_any_axes(q, &axes).unwrap().with_twists(&twists).unwrap()
}

/// An ideal in which each orbit has a random multiplicity.
pub(super) fn ideal(algebra: &Algebra, rng: &mut Rng) -> AbelianCode {
    let full = Multiplicities::from_fn(algebra, |_| 0).unwrap().full();
    let zeros =
        algebra.coprime_part().orbits().unwrap().map(|(least, _)| (least, rng.u64(..=full)));
    AbelianCode::from_multiplicities(Multiplicities::new(algebra, zeros).unwrap()).unwrap()
}

/// A random word of a random ideal, since nearly every other word generates the whole algebra.
pub(super) fn element(algebra: &Algebra, rng: &mut Rng) -> Element {
    let basis = ideal(algebra, rng).basis().unwrap();
    let word = basis.combine(&random_word(algebra.q(), basis.height(), rng)).unwrap();
    Element::new(algebra, word).unwrap()
}

/// Each row is a random one times such a word.
pub(super) fn matrix(
    algebra: &Algebra,
    height: usize,
    width: usize,
    rng: &mut Rng,
) -> PolynomialMatrix {
    let mut entries = Vec::new();
    for _ in 0..height {
        let (common, is_common) = (element(algebra, rng), rng.bool());
        for _ in 0..width {
            let word = random_word(algebra.q(), algebra.length() as usize, rng);
            let own = Element::new(algebra, word).unwrap().mul(&common).unwrap();
            entries.push(if is_common { own } else { element(algebra, rng) });
        }
    }
    PolynomialMatrix::new(algebra, width, entries).unwrap()
}

/// The product of X^`shift` and each block of a word.
pub(super) fn shifted(algebra: &Algebra, word: &[Symbol], shift: &[u64]) -> Vec<Symbol> {
    let (field, points, twists) =
        (algebra.field().unwrap(), group(algebra.axes()), algebra.twists());
    let mut moved = vec![0; word.len()];
    for (at, mut symbol) in word.iter().copied().enumerate() {
        let mut to = (at / points.len()) as u64;
        for (axis, &order) in algebra.axes().iter().enumerate() {
            let power = points[at % points.len()][axis] + shift[axis];
            (0..power / order).for_each(|_| symbol = field.mul(&symbol, &twists[axis]));
            to = to * order + power % order;
        }
        moved[to as usize] = symbol;
    }
    moved
}

pub(super) fn expanded(matrix: &PolynomialMatrix) -> Rows {
    let algebra = matrix.algebra();
    let words =
        matrix.rows().map(|row| row.iter().map(Element::coefficients).collect_vec().concat());
    let shifts = words.cartesian_product(group(algebra.axes()));
    shifts.map(|(word, shift)| shifted(algebra, &word, &shift)).collect()
}

pub(super) fn reduced(code: &dyn LinearCode) -> Rows {
    echelon(&code.alphabet().unwrap(), code.basis().unwrap().rows().collect())
}

pub(super) fn rank(field: &Gf, parts: &[&Rows]) -> usize {
    echelon(field, parts.iter().copied().flatten().cloned().collect()).len()
}

/// The leading positions of the span, with the first block and then the last axis greatest.
pub(super) fn leading(algebra: &Algebra, rows: &Rows) -> Vec<usize> {
    let (points, length) = (group(algebra.axes()), rows.first().map_or(0, Vec::len));
    let key = |&at: &usize| {
        (length - at / points.len(), points[at % points.len()].iter().rev().collect_vec())
    };
    let order = (0..length).sorted_by_key(key).rev().collect_vec();
    let sorted = rows.iter().map(|row| order.iter().map(|&at| row[at]).collect()).collect();
    let pivot = |row: &Vec<Symbol>| order[row.iter().position(|&symbol| symbol != 0).unwrap()];
    echelon(&algebra.field().unwrap(), sorted).iter().map(pivot).sorted().collect()
}

pub(super) fn are_orthogonal(field: &Gf, first: &Rows, second: &Rows) -> bool {
    first.iter().cartesian_product(second).all(|(a, b)| dot(field, a, b) == 0)
}

pub(super) fn words(field: &Gf, length: usize, rows: &Rows) -> Rows {
    span(&Matrix::from_rows(field, length, echelon(field, rows.clone())).unwrap())
}

/// The least weight of a non-zero word, if there are such and few enough to list.
pub(super) fn listed_distance(code: &dyn LinearCode) -> Option<u128> {
    let is_small = u128::from(code.q()).saturating_pow(code.dimension() as u32) <= 1 << 13;
    let all = span(&is_small.then(|| code.basis().unwrap())?);
    all.iter().map(|word| weight(word) as u128).filter(|&weight| weight > 0).min()
}

/// Holds a code to its laws, its bounds to its distance, and each decoder to its guarantee.
pub(super) fn check_whole(code: &dyn LinearCode) {
    let title = code.title();
    check_code_laws(code).unwrap_or_else(|error| panic!("{title}: {error}"));
    check_encoder_laws(code, &*code.systematic_encoder().unwrap())
        .unwrap_or_else(|error| panic!("{title}: {error}"));
    if let Some(distance) = listed_distance(code) {
        assert_eq!(exact_distance(code), distance, "{title}");
        for bounds in [code.stated_bounds().unwrap(), code.distance_bounds().unwrap()] {
            assert!((bounds.lower()..=bounds.upper()).contains(&distance), "{title}");
        }
    }
    for offer in code.decoders().unwrap().iter().filter(|_| code.dimension() > 0) {
        match choose_decoder(code, Some(offer.name()), &DecoderOptions::default()) {
            Ok(decoder) => corrects_to(code, &*decoder, decoder.guaranteed_distance(), 4),
            Err(error) => assert!(matches!(error, Error::TooLarge { .. }), "{title}: {error}"),
        }
    }
}
