//! The check of each answer of a decoder from outside the library.

use super::{Corrector, corrector_of, errors_between};
use crate::arithmetic::Symbol;
use crate::codes::{Encoder, LinearCode};
use crate::jobs::{Error, Result};

/// Holds the answers of the decoder with this name against the laws of its trait.
pub(super) struct Check {
    name: &'static str,
    encoder: Box<dyn Encoder>,
}

impl Check {
    pub(super) fn new(code: &dyn LinearCode, name: &'static str) -> Result<Self> {
        Ok(Self { name, encoder: code.systematic_encoder()? })
    }

    pub(super) fn input(&self, word: &[Symbol]) -> Result<()> {
        self.encoder.field().check("the word", word, self.encoder.length())
    }

    pub(super) fn codeword(&self, answer: &[Symbol]) -> Result<()> {
        if self.input(answer).is_err() || !self.encoder.is_codeword(answer)? {
            return Err(self.broken("returned a word that is not in the code"));
        }
        Ok(())
    }

    fn broken(&self, how: &str) -> Error {
        Error::Inconsistent(format!("the decoder {:?} {how}", self.name))
    }

    /// The errors that `answer` corrects in `word`, if it is a codeword and they are few enough.
    pub(super) fn answer(
        &self,
        word: &[Symbol],
        erased: &[usize],
        answer: &[Symbol],
        is_within: impl Fn(usize) -> bool,
    ) -> Result<usize> {
        self.codeword(answer)?;
        let errors = errors_between(word, answer, erased);
        if !is_within(errors) {
            return Err(self.broken(&format!("changed {errors} symbols, which is past its radius")));
        }
        Ok(errors)
    }

    /// `inner`, with each of its answers checked.
    pub(super) fn around(self, inner: Box<dyn Corrector>) -> Box<dyn Corrector> {
        corrector_of(inner.distance(), move |word, erased| {
            let received = word.to_vec();
            let is_within = |errors| 2 * errors + erased.len() < inner.distance();
            let found = inner.correct(word, erased)?;
            found.map(|_| self.answer(&received, erased, word, is_within)).transpose()
        })
    }
}
