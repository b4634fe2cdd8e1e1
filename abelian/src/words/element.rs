//! Elements of a group algebra.

use std::fmt;

use abelian_core::internal::{terms, weight};
use abelian_core::{Field, Gf, Natural, Result, Symbol};
use itertools::Itertools;

use super::check_work;
use crate::algebra::unrank;
use crate::{Algebra, Representatives};

/// An element of a group algebra: a polynomial, or a word with a symbol at each coordinate.
///
/// ```
/// use abelian_codes::{Algebra, Element};
///
/// let algebra: Algebra = Algebra::new(2, &[3, 5])?;
/// let a = Element::parse(&algebra, "1 + x*y^4")?;
/// assert_eq!(a.mul(&a)?.to_string(), "1 + x^2*y^3");
/// assert_eq!(a.translate(&[0, 1])?.to_string(), "y + x");
/// # Ok::<(), abelian_codes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Element<N: Natural = u64> {
    algebra: Algebra<N>,
    field: Gf,
    coefficients: Vec<Symbol>,
}

impl<N: Natural> Element<N> {
    /// The element with these symbols, in the order of the coordinates.
    pub fn new(algebra: &Algebra<N>, coefficients: Vec<Symbol>) -> Result<Self> {
        let field = algebra.field()?;
        field.check("the word", &coefficients, algebra.word_length()?)?;
        Ok(Self { algebra: algebra.clone(), field, coefficients })
    }

    /// Reads a polynomial such as `1+x+y^6`, `2*x1*x3^-1` or `(1+x)^2*y`.
    ///
    /// The variables are x1, x2, …, or x, y and z for the first three. Coefficients are symbols.
    pub fn parse(algebra: &Algebra<N>, polynomial: &str) -> Result<Self> {
        Self::new(algebra, algebra.reading(|relations| relations.element(polynomial, None))?)
    }

    /// The idempotent of the minimal ideal whose only non-zeros are the orbit of `exponent`.
    pub fn primitive_idempotent(algebra: &Algebra<N>, exponent: &[N]) -> Result<Self> {
        super::idempotent(&Representatives::new(algebra, [exponent])?)
    }

    /// The algebra.
    pub fn algebra(&self) -> &Algebra<N> {
        &self.algebra
    }

    /// The symbol at each coordinate.
    pub fn coefficients(&self) -> &[Symbol] {
        &self.coefficients
    }

    /// The sum.
    pub fn add(&self, other: &Self) -> Result<Self> {
        self.plus_multiple(1, other)
    }

    /// The difference.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.plus_multiple(self.field.neg(&1), other)
    }

    /// The product.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        self.algebra.check_same(&other.algebra)?;
        let axes = self.algebra.small_axes()?;
        let (own, other) = (&self.coefficients, &other.coefficients);
        let (sparse, dense) =
            if weight(own) <= weight(other) { (own, other) } else { (other, own) };
        // A short last axis leaves little for SIMD to do.
        let cost = (64 / axes[axes.len() - 1]).max(1);
        let work = [weight(sparse), dense.len(), cost].map(|factor| factor as u128);
        check_work("the work to multiply two elements", &work)?;
        let (mut product, twists) = (vec![0; dense.len()], self.algebra.twists());
        for (at, symbol) in terms(sparse) {
            add_shifted(
                &self.field,
                &mut product,
                symbol,
                dense,
                (&axes, &twists),
                &unrank(at, &axes),
            );
        }
        Ok(self.with(product))
    }

    /// The product with the monomial X^`shift`.
    pub fn translate(&self, shift: &[N]) -> Result<Self> {
        let (axes, within) = (self.algebra.small_axes()?, self.algebra.small_point(shift)?);
        let (field, twists) = (&self.field, self.algebra.twists());
        let turns = shift.iter().zip(self.algebra.axes()).map(|(&entry, &order)| entry / order);
        let wraps = twists.iter().zip(turns).map(|(twist, turns)| field.pow(twist, turns.into()));
        let (mut moved, scalar) =
            (vec![0; self.coefficients.len()], wraps.fold(1, |a, b| field.mul(&a, &b)));
        add_shifted(field, &mut moved, scalar, &self.coefficients, (&axes, &twists), &within);
        Ok(self.with(moved))
    }

    /// The element with every exponent negated, which lies in the [dual](Algebra::dual) algebra.
    /// The matrix of the product with it is the transpose of this one's.
    pub(crate) fn antipode(&self) -> Result<Self> {
        // Read backwards, a word is X^(r − 1) times that.
        let (dual, backwards) = (self.algebra.dual(), self.coefficients.iter().rev().copied());
        let back = dual.moduli().iter().zip(dual.axes()).map(|(&of, &order)| of - order + N::one());
        Self::new(&dual, backwards.collect())?.translate(&back.collect_vec())
    }

    pub(crate) fn with(&self, coefficients: Vec<Symbol>) -> Self {
        Self { algebra: self.algebra.clone(), field: self.field.clone(), coefficients }
    }

    fn plus_multiple(&self, scalar: Symbol, other: &Self) -> Result<Self> {
        self.algebra.check_same(&other.algebra)?;
        let mut sum = self.clone();
        self.field.add_scaled(&mut sum.coefficients, scalar, &other.coefficients);
        Ok(sum)
    }
}

/// `target += scalar · X^shift · source`.
fn add_shifted(
    field: &Gf,
    target: &mut [Symbol],
    scalar: Symbol,
    source: &[Symbol],
    (axes, twists): (&[usize], &[Symbol]),
    shift: &[usize],
) {
    let block = source.len() / axes[0];
    let (wrapped, straight) = target.split_at_mut(shift[0] * block);
    let around = field.mul(&scalar, &twists[0]);
    if shift[1..].iter().all(|&entry| entry == 0) {
        field.add_scaled(wrapped, around, &source[straight.len()..]);
        return field.add_scaled(straight, scalar, source);
    }
    let straight = straight.chunks_mut(block).map(|target| (target, scalar));
    let targets = straight.chain(wrapped.chunks_mut(block).map(|target| (target, around)));
    for ((target, scalar), source) in targets.zip(source.chunks(block)) {
        add_shifted(field, target, scalar, source, (&axes[1..], &twists[1..]), &shift[1..]);
    }
}

impl<N: Natural> fmt::Display for Element<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let axes = self.algebra.small_axes().map_err(|_| fmt::Error)?;
        let variable = |axis: usize| {
            if axes.len() <= 3 { ["x", "y", "z"][axis].into() } else { format!("x{}", axis + 1) }
        };
        let term = |(at, symbol): (usize, Symbol)| {
            let powers = unrank(at, &axes).into_iter().enumerate().filter(|&(_, power)| power > 0);
            let powers = powers.map(|(axis, power)| {
                if power == 1 { variable(axis) } else { format!("{}^{power}", variable(axis)) }
            });
            (symbol != 1 || at == 0).then(|| symbol.to_string()).into_iter().chain(powers).join("*")
        };
        match terms(&self.coefficients).next() {
            Some(_) => write!(f, "{}", terms(&self.coefficients).map(term).format(" + ")),
            None => write!(f, "0"),
        }
    }
}
