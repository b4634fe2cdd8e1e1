//! Finite fields chosen at run time, and the roots of unity in them.

mod conway;
mod embedding;
mod extension;
mod find_root;
mod gf;
mod logarithms;
mod modulus;
mod recurrence;
mod roots;
mod slices;
mod subfield;

use std::fmt::Debug;

pub use extension::Extension;
pub use gf::Gf;
pub use logarithms::Logarithms;
pub(crate) use recurrence::Recurrence;
pub use roots::Roots;
pub use subfield::Subfield;

/// An element of GF(p^e): the integer whose base-p digits are its coefficients over the Conway
/// polynomial, as in Sage and galois, or over the one that [`Gf::with_modulus`] was given.
pub type Symbol = u16;

/// A field as a run-time value, which operates on plain elements.
///
/// Its laws are the field axioms. An operation may panic on an element of another field, as an
/// index past a slice does: [`Gf::check`] tests symbols that come from outside.
pub trait Field {
    /// The elements.
    type Element: Clone + PartialEq + Debug;

    /// The neutral element of addition.
    fn zero(&self) -> Self::Element;

    /// The neutral element of multiplication.
    fn one(&self) -> Self::Element;

    /// `a + b`.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// `−a`.
    fn neg(&self, a: &Self::Element) -> Self::Element;

    /// `a · b`.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// `1/a`, or `None` for zero.
    fn inverse(&self, a: &Self::Element) -> Option<Self::Element>;

    /// `a − b`.
    fn sub(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.add(a, &self.neg(b))
    }

    /// `a^exponent`, with 0^0 = 1.
    fn pow(&self, a: &Self::Element, exponent: u128) -> Self::Element {
        let bits = (0..u128::BITS - exponent.leading_zeros()).rev();
        pow_by_bits(self, a, bits.map(|bit| exponent >> bit & 1 == 1))
    }

    /// `target += scalar · source`, as far as the shorter of the two goes.
    fn add_multiple(
        &self,
        target: &mut [Self::Element],
        scalar: &Self::Element,
        source: &[Self::Element],
    ) {
        for (sum, term) in target.iter_mut().zip(source) {
            *sum = self.add(sum, &self.mul(scalar, term));
        }
    }

    /// Σ `a[i]`·`b[i]`, as far as the shorter of the two goes.
    fn inner_product(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        a.iter().zip(b).fold(self.zero(), |sum, (x, y)| self.add(&sum, &self.mul(x, y)))
    }
}

/// Square and multiply, from the highest bit down.
fn pow_by_bits<F: Field + ?Sized>(
    field: &F,
    a: &F::Element,
    bits: impl Iterator<Item = bool>,
) -> F::Element {
    bits.fold(field.one(), |power, bit| {
        let square = field.mul(&power, &power);
        if bit { field.mul(&square, a) } else { square }
    })
}
