//! Extensions of GF(q), as polynomials modulo an irreducible one.

use super::{Field, Gf, Recurrence, Symbol};
use crate::arithmetic::polynomial;

/// GF(q^d) as GF(q)\[z\] modulo a polynomial of degree d. [`Roots`](crate::Roots) makes them.
///
/// An element is its d coefficients, from z^0 up.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Extension {
    base: Gf,
    modulus: Vec<Symbol>,
}

impl Extension {
    /// The ring modulo a monic polynomial. Only those that are fields leave this crate.
    pub(crate) fn quotient(base: &Gf, modulus: Vec<Symbol>) -> Self {
        Self { base: base.clone(), modulus }
    }

    /// The field GF(q) below.
    pub fn base(&self) -> &Gf {
        &self.base
    }

    /// The degree d over GF(q).
    pub fn degree(&self) -> usize {
        self.modulus.len() - 1
    }

    /// The minimal polynomial of z over GF(q), from x^0 up.
    pub fn modulus(&self) -> &[Symbol] {
        &self.modulus
    }

    /// The element z.
    pub fn generator(&self) -> Vec<Symbol> {
        self.reduce(vec![0, 1])
    }

    /// A symbol of GF(q) as an element.
    pub fn constant(&self, symbol: Symbol) -> Vec<Symbol> {
        self.reduce(vec![symbol])
    }

    /// The value at z of a polynomial of any degree.
    pub fn reduce(&self, mut coefficients: Vec<Symbol>) -> Vec<Symbol> {
        polynomial::divide(&self.base, &mut coefficients, &self.modulus);
        coefficients
    }

    /// Ben-Or's test: the modulus is coprime to z^(q^i) − z for each i up to half its degree.
    pub(super) fn is_field(&self) -> bool {
        let mut conjugate = self.generator();
        (0..self.degree() / 2).all(|_| {
            conjugate = self.pow(&conjugate, self.base.order().into());
            let difference = self.sub(&conjugate, &self.generator());
            polynomial::gcd(&self.base, self.modulus.clone(), difference).len() == 1
        })
    }

    /// The minimal polynomial of a non-zero element over GF(q).
    pub(super) fn minimal_polynomial(&self, element: &Vec<Symbol>) -> Vec<Symbol> {
        let powers = std::iter::successors(Some(self.one()), |x| Some(self.mul(element, x)));
        let terms: Vec<Symbol> = powers.take(2 * self.degree()).map(|x| x[0]).collect();
        Recurrence::shortest(&self.base, &terms).polynomial
    }
}

impl Field for Extension {
    type Element = Vec<Symbol>;

    fn zero(&self) -> Vec<Symbol> {
        vec![0; self.degree()]
    }

    fn one(&self) -> Vec<Symbol> {
        self.constant(1)
    }

    fn add(&self, a: &Vec<Symbol>, b: &Vec<Symbol>) -> Vec<Symbol> {
        let mut sum = a.clone();
        self.base.add_scaled(&mut sum, 1, b);
        sum
    }

    fn neg(&self, a: &Vec<Symbol>) -> Vec<Symbol> {
        self.base.scaled(self.base.neg(&1), a)
    }

    fn mul(&self, a: &Vec<Symbol>, b: &Vec<Symbol>) -> Vec<Symbol> {
        self.reduce(polynomial::mul(&self.base, a, b))
    }

    fn inverse(&self, a: &Vec<Symbol>) -> Option<Vec<Symbol>> {
        polynomial::inverse(&self.base, a, &self.modulus).map(|inverse| self.reduce(inverse))
    }
}
