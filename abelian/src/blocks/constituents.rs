//! The constituents of a quasi-abelian code on axes that are coprime to q, and Jensen's bound.
//!
//! The values of the rows at one root of an orbit span a code of length L over that root's field,
//! the orbit's *constituent*. The orbit is a non-zero of the ideal I_j exactly if column j is a
//! pivot of it.
//!
//! Theorem (Jensen). Let J_w be the ideal whose non-zeros are the orbits with a non-zero constituent
//! of distance w or less. Then d ≥ min w·d(J_w), over the distances w of the constituents.

use abelian_core::internal::{Pacer, terms, work};
use abelian_core::{Error, Field, Result, Splitting, SplittingField};
use itertools::Itertools;

use super::PolynomialMatrix;
use crate::algebra::unrank;
use crate::{AbelianCode, Algebra, DefiningSet, Embedding, ExplicitSet, Point, Staircase};

/// What is kept of one constituent.
struct Constituent {
    least: Point,
    pivots: Vec<usize>,
    /// It is 0 if it was not asked for, and for the zero code.
    distance: usize,
}

/// Γ of each ideal I_j of the code that the rows generate.
pub(super) fn gammas(rows: &PolynomialMatrix) -> Result<Vec<Staircase>> {
    let (algebra, all) = (rows.algebra(), constituents(rows, false, work::MINUTE / 2)?);
    let gamma = |block: usize| {
        ideal(algebra, &all, |it| it.pivots.contains(&block))?.gamma(&Embedding::identity(algebra))
    };
    (0..rows.width()).map(gamma).collect()
}

/// Jensen's bound for a code that is not zero, where `lower` bounds the distance of an ideal. The
/// constituents may take so much `work`.
pub(super) fn jensen_bound(
    rows: &PolynomialMatrix,
    lower: impl Fn(&AbelianCode) -> Result<u128>,
    work: u128,
) -> Result<u128> {
    let all = constituents(rows, true, work)?;
    let distances = all.iter().map(|it| it.distance).filter(|&distance| distance > 0).unique();
    let term = |most: usize| {
        let inner = ideal(rows.algebra(), &all, |it| (1..=most).contains(&it.distance))?;
        Ok(most as u128 * lower(&AbelianCode::new(inner)?)?)
    };
    distances.map(term).fold_ok(u128::MAX, u128::min)
}

/// The zeros of the ideal whose non-zeros are the orbits that are `chosen`.
fn ideal(
    algebra: &Algebra,
    all: &[Constituent],
    chosen: impl Fn(&Constituent) -> bool,
) -> Result<ExplicitSet> {
    ExplicitSet::new(algebra, all.iter().filter(|it| !chosen(it)).map(|it| &it.least))
}

/// About how much work it is to evaluate and reduce the rows at one root of each orbit.
pub(super) fn cost(rows: &PolynomialMatrix) -> Result<u128> {
    let (algebra, [height, width]) =
        (rows.algebra(), [rows.height(), rows.width()].map(|it| it as u128));
    algebra.check_semisimple()?;
    let degree = abelian_core::integers::order(algebra.q(), algebra.exponent())?;
    let terms = height * rows.heaviest_row() as u128;
    let products = height * height.min(width) * width * product_cost(algebra, degree.into());
    let per_orbit = terms * (16 + u128::from(degree) / 4) + products;
    Ok(per_orbit.saturating_mul(algebra.length().div_ceil(degree).into()))
}

/// A product takes tables in a small field, and is one of polynomials in any other.
fn product_cost(algebra: &Algebra, degree: u128) -> u128 {
    let size = u128::from(algebra.q()).saturating_pow(degree.min(128) as u32);
    if size <= 1 << 20 { 16 } else { 64 * degree + degree * degree / 4 }
}

fn constituents(
    rows: &PolynomialMatrix,
    with_distance: bool,
    most: u128,
) -> Result<Vec<Constituent>> {
    Error::check_limit("the work to find the constituents", &[cost(rows)?], most)?;
    let roots = rows.algebra().roots()?;
    let products =
        with_distance.then(|| most / product_cost(rows.algebra(), roots.field().degree() as u128));
    match Splitting::new(roots)? {
        Splitting::Tables(field) => evaluate(&field, rows, products),
        Splitting::Polynomials(field) => evaluate(&field, rows, products),
    }
}

/// With a number of `products` that may be spent on them, it finds the distances too.
fn evaluate<F: SplittingField>(
    field: &F,
    rows: &PolynomialMatrix,
    products: Option<u128>,
) -> Result<Vec<Constituent>> {
    let (algebra, axes) = (rows.algebra(), rows.algebra().small_axes()?);
    let support = |word| {
        terms(word).map(|(at, symbol)| (field.embed(symbol), unrank(at, &axes))).collect_vec()
    };
    let supports = rows.rows().flatten().map(|entry| support(entry.coefficients())).collect_vec();
    let (mut all, mut spent, mut pacer) = (Vec::new(), 0u128, Pacer::default());
    for (least, _) in algebra.orbits()? {
        pacer.spend(16 * supports.iter().map(Vec::len).sum::<usize>() + supports.len())?;
        let of_zeta =
            |(&e, &modulus): (&u64, &u64)| e as usize * (field.root_order() / modulus as usize);
        let steps = least.iter().zip(algebra.moduli()).map(of_zeta).collect_vec();
        let value = |support: &Vec<(F::Element, Point<usize>)>| {
            support.iter().fold(field.zero(), |sum, (symbol, position)| {
                let exponent = position.iter().zip(&steps).map(|(g, step)| g * step).sum();
                field.add(&sum, &field.times_root(symbol, exponent))
            })
        };
        let mut left = supports
            .chunks(rows.width())
            .map(|row| row.iter().map(value).collect_vec())
            .collect_vec();
        let (mut basis, mut pivots) = (Vec::new(), Vec::new());
        for column in 0..rows.width() {
            if let Some(row) = take_pivot(field, &mut left, column) {
                basis.push(row);
                pivots.push(column);
            }
        }
        let mut distance = 0;
        if let Some(most) = products.filter(|_| !basis.is_empty()) {
            let entries =
                shortenings(rows.width(), basis.len()).saturating_mul(rows.width() as u128);
            spent = spent.saturating_add(entries);
            Error::check_limit(
                "the work to find the distances of the constituents",
                &[spent],
                most,
            )?;
            distance = least_weight(field, basis, 0);
        }
        all.push(Constituent { least, pivots, distance });
    }
    Ok(all)
}

/// Takes out a row that is not zero in `column`, and clears that column of the others with it.
fn take_pivot<F: Field>(
    field: &F,
    rows: &mut Vec<Vec<F::Element>>,
    column: usize,
) -> Option<Vec<F::Element>> {
    let (index, inverse) =
        rows.iter().enumerate().find_map(|(at, row)| Some((at, field.inverse(&row[column])?)))?;
    let pivot = rows.swap_remove(index);
    for row in rows.iter_mut().filter(|row| row[column] != field.zero()) {
        let scalar = field.neg(&field.mul(&row[column], &inverse));
        field.add_multiple(row, &scalar, &pivot);
    }
    Some(pivot)
}

/// The distance of the code with this basis of k rows. A lightest word vanishes on k − 1 independent
/// columns, and is the only such word up to a scalar. So shorten on each choice from `first` on.
fn least_weight<F: Field>(field: &F, basis: Vec<Vec<F::Element>>, first: usize) -> usize {
    let width = basis[0].len();
    if let [only] = &basis[..] {
        return only.iter().filter(|&entry| *entry != field.zero()).count();
    }
    let shortened = |column| {
        let mut rest = basis.clone();
        take_pivot(field, &mut rest, column).map(|_| least_weight(field, rest, column + 1))
    };
    (first..width + 2 - basis.len()).filter_map(shortened).min().unwrap_or(width)
}

/// The rows that those shortenings write, for an [n, k] code: at most k·C(n + 1, k − 1).
fn shortenings(n: usize, k: usize) -> u128 {
    let (n, chosen) = (n as u128 + 1, k as u128 - 1);
    let choose = |count: u128, i: u128| count.saturating_mul(n - i) / (i + 1);
    (0..chosen.min(n - chosen)).fold(1, choose).saturating_mul(k as u128)
}
