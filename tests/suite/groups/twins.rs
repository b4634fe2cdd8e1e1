//! Random ideals, and what their definitions say of them.

use abelian_codes::prelude::*;
use abelian_codes::{Element, Matrix, Multiplicities, Symbol};
use fastrand::Rng;
use itertools::Itertools;
use proptest::prelude::*;

use crate::oracle::{Points, closure, group};

/// Algebras on up to four axes, most of which share a factor with q, each with a seed.
pub(super) fn algebras(length: u64) -> impl Strategy<Value = (Algebra, u64)> {
    let fields = prop::sample::select(vec![(2u64, 2u64), (2, 2), (3, 3), (4, 2), (5, 5), (9, 3)]);
    (fields, 1..=4u32, any::<u64>()).prop_map(move |((q, p), count, seed)| {
        let mut rng = Rng::with_seed(!seed);
        let mut axes: Vec<u64> = Vec::new();
        for left in (1..=count).rev() {
            let room = length / axes.iter().product::<u64>();
            let most = room.min(2 * (room as f64).powf(1.0 / f64::from(left)) as u64);
            let factor =
                rng.choice([1, p, p, p * p].into_iter().filter(|&f| f <= most).collect_vec());
            let factor = factor.unwrap();
            axes.push(factor * rng.u64(1..=(most / factor).min(21)));
        }
        (Algebra::with_any_axes(q, &axes).unwrap(), seed)
    })
}

/// Up to three products of sparse zero divisors: random elements would mostly be units.
pub(super) fn generators(algebra: &Algebra, rng: &mut Rng) -> Vec<Element> {
    let (field, length) = (algebra.field().unwrap(), algebra.length() as usize);
    let factor = |rng: &mut Rng| {
        let mut word = vec![0; length];
        for _ in 0..rng.usize(1..=3) {
            word[rng.usize(..length)] = rng.u64(1..algebra.q()) as Symbol;
        }
        let sum = word.iter().fold(0, |sum, symbol| field.add(&sum, symbol));
        let at = rng.usize(..length);
        if rng.u8(..4) > 0 {
            word[at] = field.sub(&word[at], &sum);
        }
        Element::new(algebra, word).unwrap()
    };
    let product = |rng: &mut Rng| {
        (0..rng.usize(..4)).fold(factor(rng), |product, _| product.mul(&factor(rng)).unwrap())
    };
    (0..rng.choice([0, 1, 1, 1, 2, 2, 2, 3]).unwrap()).map(|_| product(rng)).collect()
}

/// The powers of the characteristic in the orders, and what is left of the orders.
fn parts(algebra: &Algebra) -> (Vec<u64>, Vec<u64>) {
    let power = |&order: &u64| num_integer::gcd(order, algebra.q().pow(8));
    algebra.axes().iter().map(|order| (power(order), order / power(order))).unzip()
}

pub(super) fn multiplicities(algebra: &Algebra, rng: &mut Rng) -> Vec<(Vec<u64>, u64)> {
    let (repeats, roots) = parts(algebra);
    let past_full = repeats.iter().map(|repeats| repeats - 1).sum::<u64>() + 2;
    let all = group(&roots);
    let count = rng.usize(1..=all.len()).div_ceil(rng.usize(1..=2));
    let chosen = rng.choose_multiple(all, count);
    chosen.into_iter().map(|exponent| (exponent, rng.u64(..=past_full))).collect()
}

/// Each zero (e, j), written as e·p^s + j on each axis.
pub(super) fn places(algebra: &Algebra, zeros: &[(Vec<u64>, u64)]) -> Points {
    let (repeats, roots) = parts(algebra);
    let mut places = Points::new();
    for (exponent, multiplicity) in zeros {
        let orbit = closure(algebra.q(), &roots, std::slice::from_ref(exponent));
        let orders = group(&repeats).into_iter().filter(|j| j.iter().sum::<u64>() < *multiplicity);
        for (j, e) in orders.cartesian_product(&orbit) {
            places.insert((0..j.len()).map(|axis| e[axis] * repeats[axis] + j[axis]).collect());
        }
    }
    places
}

/// Whether Σ c_g · Π C(gi, ji) · αi^(ei·(gi − ji)) is zero.
pub(super) fn derivative_vanishes(algebra: &Algebra, word: &[Symbol], place: &[u64]) -> bool {
    let ((repeats, orders), roots) = (parts(algebra), algebra.roots().unwrap());
    let (field, base) = (roots.field(), roots.field().base());
    let p = base.characteristic() as Symbol;
    let longest = *algebra.axes().iter().max().unwrap() as usize;
    let mut pascal = vec![vec![0; longest + 1]; longest];
    pascal.iter_mut().for_each(|row| row[0] = 1);
    for (n, k) in (1..longest).cartesian_product(1..=longest) {
        pascal[n][k] = (pascal[n - 1][k - 1] + pascal[n - 1][k]) % p;
    }
    // The coefficient of each power of the root ζ.
    let mut powers = vec![0; roots.order() as usize];
    for (g, &symbol) in group(algebra.axes()).iter().zip(word) {
        let (mut coefficient, mut power) = (symbol, 0);
        for axis in 0..g.len() {
            let (e, j) = (place[axis] / repeats[axis], place[axis] % repeats[axis]);
            coefficient = base.mul(&coefficient, &pascal[g[axis] as usize][j as usize]);
            power += e * g[axis].saturating_sub(j) * (powers.len() as u64 / orders[axis]);
        }
        let at = power as usize % powers.len();
        powers[at] = base.add(&powers[at], &coefficient);
    }
    let root = roots.root();
    let horner =
        |sum, &symbol: &Symbol| field.add(&field.mul(&sum, &root), &field.constant(symbol));
    powers.iter().rev().fold(field.zero(), horner) == field.zero()
}

/// Every translate of every generator.
pub(super) fn translates(algebra: &Algebra, generators: &[Element]) -> Matrix {
    let moved = generators.iter().cartesian_product(group(algebra.axes()));
    let words = moved.map(|(word, shift)| word.translate(&shift).unwrap().coefficients().to_vec());
    Matrix::from_rows(&algebra.field().unwrap(), algebra.length() as usize, words).unwrap()
}

/// The product of each generator of `code` with each row of `other`.
pub(super) fn products(code: &AbelianCode, other: &Matrix) -> Matrix {
    let mut products = Matrix::zeros(other.field(), 0, other.width()).unwrap();
    for (generator, row) in code.generators().unwrap().iter().cartesian_product(rows(other)) {
        let product = generator.mul(&Element::new(code.algebra(), row).unwrap()).unwrap();
        products.push_row(product.coefficients()).unwrap();
    }
    products
}

/// The reduced echelon form, which equal spans share.
pub(super) fn rows(matrix: &Matrix) -> Vec<Vec<Symbol>> {
    matrix.echelon().unwrap().0.rows().collect()
}

/// The monomials in lexicographic order, with the last axis greatest.
pub(super) fn ascending(axes: &[u64]) -> Vec<Vec<u64>> {
    group(axes).into_iter().sorted_by(|a, b| a.iter().rev().cmp(b.iter().rev())).collect()
}

/// The monomials of the embedding's target that lead no word of `span`.
pub(super) fn footprint(span: &Matrix, embedding: &Embedding) -> Points {
    let descending = ascending(embedding.target().axes()).into_iter().rev().collect_vec();
    let column = |monomial: &Vec<u64>| {
        embedding.source().coordinate(&embedding.preimage(monomial).unwrap()).unwrap() as usize
    };
    let columns = descending.iter().map(column).collect_vec();
    let (_, leads) = span.select_columns(&columns).unwrap().echelon().unwrap();
    let free = descending.into_iter().enumerate().filter(|(index, _)| !leads.contains(index));
    free.map(|(_, monomial)| monomial).collect()
}

/// A code, and some words that span it.
pub(super) struct Ideal {
    pub(super) code: AbelianCode,
    pub(super) basis: Matrix,
}

impl Ideal {
    /// One from generators or from multiplicities, or the dual of such a one.
    pub(super) fn random(algebra: &Algebra, rng: &mut Rng) -> Self {
        let (code, basis) = if rng.bool() {
            let generators = generators(algebra, rng);
            let code = AbelianCode::from_generators(algebra, &generators).unwrap();
            (code, translates(algebra, &generators))
        } else {
            let zeros = Multiplicities::new(algebra, multiplicities(algebra, rng)).unwrap();
            let code = AbelianCode::from_multiplicities(zeros).unwrap();
            let basis = code.basis().unwrap();
            (code, basis)
        };
        if rng.bool() {
            return Self { code: code.dual().unwrap(), basis: basis.kernel().unwrap() };
        }
        Self { code, basis }
    }
}
