//! A splitting field of any degree, as polynomials in its root of unity.

use std::sync::Arc;

use itertools::Itertools;

use super::{Evaluator, Kernels, Progression, RootSearch, SplittingField};
use crate::arithmetic::{Field, Gf, Roots, Subfield, Symbol};
use crate::jobs::Result;

/// GF(q)\[ζ\]. An element is its d coefficients, from ζ^0 up.
///
/// The powers of ζ are at hand, so the value of a polynomial at one of them is a sum, and takes no
/// product in the field.
#[derive(Clone, Debug)]
pub struct PowerField(Arc<Subfield>);

impl PowerField {
    pub(super) fn new(roots: &Roots) -> Result<Self> {
        roots.subfield(roots.field().degree()).map(Self)
    }

    /// Whether a polynomial is zero at ζ^`exponent`.
    ///
    /// One inner product gives the top coefficient of a·ζ^k, and an element v is zero when v, v·ζ,
    /// …, v·ζ^(d−1) all have top coefficient zero. Most values fail within two of those tests.
    fn vanishes(&self, polynomial: &[Vec<Symbol>], exponent: usize) -> bool {
        let (base, step) = (self.base(), exponent % self.root_order());
        (0..self.0.field().degree()).all(|shift| {
            let tops = polynomial.iter().enumerate().map(|(power, coefficient)| {
                base.dot(coefficient, self.0.coordinates(shift + power * step))
            });
            tops.fold(0, |sum, top| base.add(&sum, &top)) == 0
        })
    }
}

impl Field for PowerField {
    type Element = Vec<Symbol>;

    forward! { self => self.0.field();
        zero() -> Vec<Symbol>;
        one() -> Vec<Symbol>;
        add(a: &Vec<Symbol>, b: &Vec<Symbol>) -> Vec<Symbol>;
        neg(a: &Vec<Symbol>) -> Vec<Symbol>;
        mul(a: &Vec<Symbol>, b: &Vec<Symbol>) -> Vec<Symbol>;
        inverse(a: &Vec<Symbol>) -> Option<Vec<Symbol>>;
    }
}

impl SplittingField for PowerField {
    fn base(&self) -> &Gf {
        self.0.field().base()
    }

    fn root_order(&self) -> usize {
        self.0.order()
    }

    fn embed(&self, symbol: Symbol) -> Vec<Symbol> {
        self.0.field().constant(symbol)
    }

    fn symbol(&self, element: &Vec<Symbol>) -> Option<Symbol> {
        element[1..].iter().all(|&coefficient| coefficient == 0).then(|| element[0])
    }

    fn times_root(&self, element: &Vec<Symbol>, exponent: usize) -> Vec<Symbol> {
        self.0.sum(element.iter().copied().zip(exponent % self.root_order()..))
    }

    fn evaluate(&self, coefficients: &[Vec<Symbol>], exponent: usize) -> Vec<Symbol> {
        let step = exponent % self.root_order();
        let terms = coefficients.iter().enumerate();
        self.0.sum(terms.flat_map(|(power, element)| element.iter().copied().zip(power * step..)))
    }

    fn evaluate_word(&self, word: &[Symbol], exponent: usize) -> Vec<Symbol> {
        let step = exponent % self.root_order();
        let terms = word.iter().enumerate().filter(|&(_, &symbol)| symbol != 0);
        self.0.sum(terms.map(|(power, &symbol)| (symbol, power * step)))
    }
}

impl Kernels for PowerField {
    fn evaluate_at(
        &self,
        coefficients: &[Vec<Symbol>],
        exponents: impl Iterator<Item = usize>,
    ) -> Vec<Vec<Symbol>> {
        exponents.map(|at| self.evaluate(coefficients, at)).collect()
    }

    fn evaluator(&self, _: usize, points: Progression) -> Evaluator<Vec<Symbol>> {
        let field = self.clone();
        Box::new(move |word| points.exponents().map(|at| field.evaluate_word(word, at)).collect())
    }

    fn root_search(&self, _: usize, points: Progression) -> RootSearch<Vec<Symbol>> {
        let field = self.clone();
        Box::new(move |polynomial| {
            let roots = points.exponents().positions(|at| field.vanishes(polynomial, at));
            roots.take(polynomial.len() - 1).collect()
        })
    }
}
