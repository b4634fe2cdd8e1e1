//! The check of each answer of a decoder from outside the library.

use super::{Corrector, errors_between};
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

    /// The errors that `answer` corrects in `word`, if it is a codeword and they are few enough.
    pub(super) fn answer(
        &self,
        word: &[Symbol],
        erased: &[usize],
        answer: &[Symbol],
        is_within: impl Fn(usize) -> bool,
    ) -> Result<usize> {
        let broken = |how| Error::Inconsistent(format!("the decoder {:?} {how}", self.name));
        let is_word = self.encoder.field().check("the answer", answer, word.len()).is_ok();
        if !is_word || !self.encoder.is_codeword(answer)? {
            return Err(broken("returned a word that is not in the code".into()));
        }
        let errors = errors_between(word, answer, erased);
        if !is_within(errors) {
            return Err(broken(format!("changed {errors} symbols, which is past its radius")));
        }
        Ok(errors)
    }
}

pub(super) struct Checked(pub(super) Box<dyn Corrector>, pub(super) Check);

impl Corrector for Checked {
    fn distance(&self) -> usize {
        self.0.distance()
    }

    fn correct(&self, word: &mut [Symbol], erased: &[usize]) -> Result<Option<usize>> {
        let (Self(inner, check), received) = (self, word.to_vec());
        let is_within = |errors| 2 * errors + erased.len() < self.distance();
        let found = inner.correct(word, erased)?;
        found.map(|_| check.answer(&received, erased, word, is_within)).transpose()
    }
}
