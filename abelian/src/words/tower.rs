//! The subfields met as the axes are evaluated one by one, and polynomials over them.

use std::sync::Arc;

use abelian_core::internal::times_x;
use abelian_core::{Extension, Field, Matrix, Result, Roots, Subfield, Symbol};
use itertools::Itertools;

/// An element of a subfield.
pub(super) type Value = Vec<Symbol>;

/// A polynomial over a subfield of degree γ, as γ polynomials over GF(q), its *planes*, so that
/// every long loop is one of the SIMD loops of GF(q).
#[derive(Clone, Debug)]
pub(super) struct Planes {
    planes: Vec<Vec<Symbol>>,
}

impl Planes {
    pub(super) fn zero(field: &Extension, len: usize) -> Self {
        Self { planes: vec![vec![0; len]; field.degree()] }
    }

    pub(super) fn one(field: &Extension) -> Self {
        Self { planes: field.one().into_iter().map(|symbol| vec![symbol]).collect() }
    }

    pub(super) fn len(&self) -> usize {
        self.planes[0].len()
    }

    pub(super) fn coefficient(&self, power: usize) -> Value {
        self.planes.iter().map(|plane| plane.get(power).copied().unwrap_or(0)).collect()
    }

    /// Adds `scalar` · X^`shift` · `other`, as far as this polynomial goes.
    pub(super) fn add_multiple(
        &mut self,
        field: &Extension,
        scalar: &[Symbol],
        shift: usize,
        other: &Self,
    ) {
        let base = field.base();
        let mut scalar = scalar.to_vec();
        for source in &other.planes {
            for (plane, &coefficient) in self.planes.iter_mut().zip(&scalar) {
                base.add_scaled(&mut plane[shift..], coefficient, source);
            }
            // The next plane is the coefficient of the next power of the generator.
            times_x(base, &mut scalar, field.modulus());
        }
    }
}

/// The step from the subfield K of a prefix to K(β), where β is a root on the next axis.
#[derive(Debug)]
pub(super) struct Adjunction {
    pub(super) below: Arc<Subfield>,
    pub(super) above: Arc<Subfield>,
    /// The exponent of the upper root that gives β.
    root: usize,
    /// Writes an element of K(β) as a polynomial in β over K.
    to_powers: Matrix,
    /// The minimal polynomial of β over K, coefficient by coefficient.
    minimal: Vec<Value>,
}

impl Adjunction {
    /// For β = α^`exponent` on an axis of the given order, between fields of the given degrees.
    pub(super) fn new(
        roots: &Roots,
        order: usize,
        exponent: usize,
        degrees: (usize, usize),
    ) -> Result<Self> {
        let (below, above) = (roots.subfield(degrees.0)?, roots.subfield(degrees.1)?);
        let (root, lift) = (exponent * above.order() / order, above.order() / below.order());
        let basis = (0..degrees.1)
            .map(|index| above.sum([(1, index / degrees.0 * root + index % degrees.0 * lift)]));
        let to_powers = Matrix::from_rows(roots.field().base(), degrees.1, basis)?.inverse()?;
        let to_powers = to_powers.expect("the powers of β below its degree are a basis");
        let top = to_powers.combine(&above.sum([(1, degrees.1 / degrees.0 * root)]))?;
        let lower =
            top.chunks(degrees.0).map(|coefficient| below.field().neg(&coefficient.to_vec()));
        let minimal = lower.chain([below.field().one()]).collect();
        Ok(Self { below, above, root, to_powers, minimal })
    }

    /// The value at β of the polynomial over K with `len` coefficients, where `symbol(k, a)` is
    /// coordinate a of coefficient k.
    #[inline]
    pub(super) fn evaluate(
        &self,
        len: usize,
        symbol: impl Fn(usize, usize) -> Symbol + Copy,
    ) -> Value {
        let order = self.above.order();
        let lift = order / self.below.order();
        let plane = |a: usize| {
            (0..len).scan(a * lift, move |exponent, k| {
                let term = (symbol(k, a), *exponent);
                *exponent += self.root;
                *exponent -= if *exponent >= order { order } else { 0 };
                Some(term)
            })
        };
        self.above.sum((0..self.below.field().degree()).flat_map(plane))
    }

    fn value_of(&self, polynomial: &Planes) -> Value {
        self.evaluate(polynomial.len(), |k, a| polynomial.planes[a][k])
    }

    /// `polynomial` times the minimal polynomial of β.
    pub(super) fn with_root(&self, polynomial: &Planes) -> Planes {
        let field = self.below.field();
        let mut product = Planes::zero(field, polynomial.len() + self.minimal.len() - 1);
        for (shift, coefficient) in self.minimal.iter().enumerate() {
            product.add_multiple(field, coefficient, shift, polynomial);
        }
        product
    }

    /// One step of Newton's interpolation: adds to `polynomial` the multiple of `modulus` that
    /// makes it take `value` at β.
    pub(super) fn fit(
        &self,
        polynomial: &mut Planes,
        modulus: &Planes,
        value: &Value,
    ) -> Result<()> {
        let (below, above) = (self.below.field(), self.above.field());
        let scale =
            above.inverse(&self.value_of(modulus)).expect("β is not yet a root of the modulus");
        let multiplier = above.mul(&above.sub(value, &self.value_of(polynomial)), &scale);
        let coefficients = self.to_powers.combine(&multiplier)?;
        let coefficients = coefficients.chunks(below.degree()).collect_vec();
        polynomial
            .planes
            .iter_mut()
            .for_each(|plane| plane.resize(modulus.len() + coefficients.len() - 1, 0));
        for (shift, coefficient) in coefficients.into_iter().enumerate() {
            polynomial.add_multiple(below, coefficient, shift, modulus);
        }
        Ok(())
    }
}
