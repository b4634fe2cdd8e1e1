//! The subfields of a field of symbols, and how one field lies in another.
//!
//! If g generates GF(Q), its norm g^((Q − 1)/(q − 1)) generates GF(q). An embedding of GF(q) takes
//! that field's generator to a root of its minimal polynomial, which is a power of the norm.

use super::{Field, Gf, Symbol};
use crate::arithmetic::integers::prime_power;
use crate::arithmetic::polynomial;
use crate::jobs::{Error, Result};

impl Gf {
    /// The subfield GF(`q`) whose generator is the norm of this field's. Between Conway fields that
    /// is the Conway field.
    pub(crate) fn subfield(&self, q: u64) -> Result<Self> {
        let (p, degree) = prime_power(q)?;
        if p != self.characteristic() || !self.degree().is_multiple_of(degree) {
            return Err(Error::Undefined(format!(
                "GF({q}) is no subfield of GF({})",
                self.order()
            )));
        } else if q == self.order() {
            return Ok(self.clone());
        }
        let frobenius = |x: &Symbol| Some(self.pow(x, self.characteristic().into()));
        let conjugates = std::iter::successors(Some(self.norm(q)), frobenius);
        let factors = conjugates.take(degree as usize).map(|x| [self.neg(&x), 1]);
        let modulus =
            factors.fold(vec![1], |product, factor| polynomial::mul(self, &product, &factor));
        Self::with_modulus(q, &modulus)
    }

    /// The s of q = s², for which x ↦ x^s is the conjugation of the Hermitian product.
    #[doc(hidden)]
    pub fn square_root_order(&self) -> Result<u64> {
        if self.degree() % 2 == 1 {
            return Err(Error::Undefined(format!(
                "GF({}) has no Hermitian product, since its size is no square\n\
                 that needs q = 4, 9, 16, 25, …",
                self.order()
            )));
        }
        Ok(self.characteristic().pow(self.degree() / 2))
    }

    /// The word with each symbol x replaced by x^s, where q = s².
    #[doc(hidden)]
    pub fn conjugated(&self, word: &[Symbol]) -> Vec<Symbol> {
        let (s, period) = (self.order().isqrt() as usize, self.order() as usize - 1);
        let power = |log: u16| self.power_of_generator(usize::from(log) * s % period);
        word.iter().map(|&symbol| self.log(symbol).map_or(0, power)).collect()
    }

    /// The symbol here for each symbol of `subfield`, which may be this field over another modulus.
    #[doc(hidden)]
    pub fn embedding_of(&self, subfield: &Self) -> Vec<Symbol> {
        let root = self.root_of(subfield);
        let image = |symbol| subfield.log(symbol as Symbol).map(|log| self.pow(&root, log.into()));
        (0..subfield.order()).map(|symbol| image(symbol).unwrap_or(0)).collect()
    }

    /// The first power of the norm that is conjugate to the generator of `subfield`.
    pub(crate) fn root_of(&self, subfield: &Self) -> Symbol {
        let (norm, minimal) = (self.norm(subfield.order()), subfield.primitive_polynomial());
        let value = |x: &Symbol| minimal.iter().rfold(0, |sum, c| self.add(&self.mul(&sum, x), c));
        std::iter::successors(Some(norm), |x| Some(self.mul(x, &norm)))
            .take(subfield.order() as usize)
            .find(|x| value(x) == 0)
            .expect("a field holds the roots of the modulus of each subfield")
    }

    fn norm(&self, q: u64) -> Symbol {
        self.pow(&self.generator(), ((self.order() - 1) / (q - 1)).into())
    }
}
