//! The systematic encoder of a cyclic code.

use std::fmt;

use super::divisor::Divisor;
use crate::arithmetic::{Field, Gf, Symbol};
use crate::codes::Encoder;
use crate::jobs::Result;

/// Encodes a message m as x^r·m less its remainder modulo the generator, whose degree is r.
///
/// ```
/// use abelian_core::{CyclicEncoder, Encoder, Gf};
///
/// let hamming = CyclicEncoder::new(&Gf::new(2)?, 7, &[1, 1, 0, 1])?;
/// assert_eq!(hamming.encode(&[0, 0, 0, 1])?, [1, 0, 1, 0, 0, 0, 1]);
/// # Ok::<(), abelian_core::Error>(())
/// ```
pub struct CyclicEncoder {
    divisor: Divisor,
    positions: Vec<usize>,
}

impl CyclicEncoder {
    /// The encoder for a `generator`, given from x^0 up, that divides x^`length` − 1.
    pub fn new(field: &Gf, length: usize, generator: &[Symbol]) -> Result<Self> {
        Ok(Self::of(Divisor::new(field, length, generator)?, length))
    }

    /// The same for a shortened cyclic or a constacyclic code, whose generator need not divide that.
    pub fn shortened(field: &Gf, length: usize, generator: &[Symbol]) -> Result<Self> {
        Ok(Self::of(Divisor::of_words(field, length, generator)?, length))
    }

    fn of(divisor: Divisor, length: usize) -> Self {
        Self { positions: (divisor.degree()..length).collect(), divisor }
    }
}

impl Encoder for CyclicEncoder {
    fn field(&self) -> &Gf {
        &self.divisor.field
    }

    fn length(&self) -> usize {
        self.divisor.degree() + self.positions.len()
    }

    fn positions(&self) -> &[usize] {
        &self.positions
    }

    fn encode(&self, message: &[Symbol]) -> Result<Vec<Symbol>> {
        let field = self.field();
        field.check("the message", message, self.positions.len())?;
        let mut word = Vec::with_capacity(self.length());
        word.resize(self.divisor.degree(), 0);
        word.extend_from_slice(message);
        let remainder = self.divisor.remainder(&word);
        field.add_scaled(&mut word, field.neg(&1), &remainder);
        Ok(word)
    }

    fn is_codeword(&self, word: &[Symbol]) -> Result<bool> {
        self.field().check("the word", word, self.length())?;
        Ok(self.divisor.divides(word))
    }
}

impl fmt::Debug for CyclicEncoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "CyclicEncoder[{}, {}]", self.length(), self.positions.len())
    }
}
