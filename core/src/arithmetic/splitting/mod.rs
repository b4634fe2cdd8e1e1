//! The arithmetic that decoders need in a splitting field.

mod binary;
mod log_field;
pub(crate) mod packing;
mod power_field;
pub(crate) mod row_table;

pub use log_field::LogField;
pub use power_field::PowerField;

use crate::arithmetic::{Field, Gf, MAX_LENGTH, Roots, Symbol};
use crate::jobs::Result;

/// Tables of this size take a few hundredths of a second to fill.
const SMALL_FIELD: u128 = 1 << 20;

/// The field of a [`Roots`], with its root of unity ζ, in a form that is quick to compute in.
///
/// [`Splitting::new`] makes one. Clones share their tables. Exponents of ζ may be of any size.
pub trait SplittingField:
    Field<Element: Ord + Send + Sync> + Kernels + Clone + Send + Sync + 'static
{
    /// The field GF(q) of the symbols.
    fn base(&self) -> &Gf;

    /// The order N of ζ.
    fn root_order(&self) -> usize;

    /// A symbol as an element.
    fn embed(&self, symbol: Symbol) -> Self::Element;

    /// An element as a symbol, if it lies in GF(q).
    fn symbol(&self, element: &Self::Element) -> Option<Symbol>;

    /// `element`·ζ^`exponent`.
    fn times_root(&self, element: &Self::Element, exponent: usize) -> Self::Element;

    /// The value at ζ^`exponent` of a polynomial, given from x^0 up.
    fn evaluate(&self, coefficients: &[Self::Element], exponent: usize) -> Self::Element;

    /// The same for a polynomial over GF(q).
    fn evaluate_word(&self, word: &[Symbol], exponent: usize) -> Self::Element;

    /// ζ^`exponent`.
    fn root(&self, exponent: usize) -> Self::Element {
        self.times_root(&self.one(), exponent)
    }

    /// `element`^(q^`times`).
    fn frobenius(&self, element: &Self::Element, times: usize) -> Self::Element {
        (0..times).fold(element.clone(), |power, _| self.pow(&power, self.base().order().into()))
    }
}

/// The `count` points ζ^`first`, ζ^(`first` + `step`), ….
#[derive(Clone, Copy, Debug)]
pub struct Progression {
    pub(crate) first: usize,
    pub(crate) step: usize,
    pub(crate) count: usize,
}

impl Progression {
    pub(crate) fn exponents(self) -> impl Iterator<Item = usize> {
        (0..self.count).map(move |index| self.first + index * self.step)
    }
}

/// From a polynomial over GF(q) to its values at some points.
pub(crate) type Evaluator<E> = Box<dyn Fn(&[Symbol]) -> Vec<E> + Send + Sync>;

/// From a monic polynomial to the indices of those of some points that are its roots.
pub(crate) type RootSearch<E> = Box<dyn Fn(&[E]) -> Vec<usize> + Send + Sync>;

/// The long loops of a decoder, which each field runs in its own way.
pub trait Kernels: Field {
    /// The values of one polynomial at several powers of ζ.
    fn evaluate_at(
        &self,
        coefficients: &[Self::Element],
        exponents: impl Iterator<Item = usize>,
    ) -> Vec<Self::Element>;

    /// Prepares to evaluate polynomials with up to `terms` coefficients.
    fn evaluator(&self, terms: usize, points: Progression) -> Evaluator<Self::Element>;

    /// Prepares to find their roots.
    fn root_search(&self, terms: usize, points: Progression) -> RootSearch<Self::Element>;
}

/// A [`SplittingField`] of either kind. Match on it once, and do the work generically.
///
/// ```
/// use abelian_core::{Gf, Roots, Splitting, SplittingField};
///
/// let Splitting::Tables(field) = Splitting::new(&Roots::new(&Gf::new(2)?, 7)?)? else {
///     panic!("GF(8) is small")
/// };
/// assert_eq!(field.evaluate_word(&[1, 1, 0, 1], 1), 0); // 1 + ζ + ζ^3
/// # Ok::<(), abelian_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub enum Splitting {
    /// A field that is small, or not much larger than the order of ζ.
    Tables(LogField),
    /// Any other field.
    Polynomials(PowerField),
}

impl Splitting {
    /// The field of `roots`, whose order is at most 2^24.
    pub fn new(roots: &Roots) -> Result<Self> {
        if Self::has_tables(roots) {
            return Ok(Self::Tables(LogField::new(roots)));
        }
        PowerField::new(roots).map(Self::Polynomials)
    }

    /// Logarithms need a primitive z, which is when ζ is z^((q^d − 1)/N).
    pub(crate) fn has_tables(roots: &Roots) -> bool {
        let q = u128::from(roots.field().base().order());
        let size = q.saturating_pow(roots.field().degree() as u32);
        let largest = roots.order().saturating_mul(4).clamp(SMALL_FIELD, MAX_LENGTH);
        size <= largest && roots.exponent() * roots.order() == size - 1
    }
}
