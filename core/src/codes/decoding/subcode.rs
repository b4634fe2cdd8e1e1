//! A subcode is decoded in the code that holds it, and an answer outside it is a failure.

use super::Corrector;
use crate::arithmetic::Symbol;
use crate::jobs::Result;

/// The corrector of the words of `inner`'s code that pass a further test.
pub fn subcode_corrector(
    inner: Box<dyn Corrector>,
    contains: impl Fn(&[Symbol]) -> Result<bool> + Send + Sync + 'static,
) -> Box<dyn Corrector> {
    Box::new(Tested { inner, contains })
}

struct Tested<F> {
    inner: Box<dyn Corrector>,
    contains: F,
}

impl<F: Fn(&[Symbol]) -> Result<bool> + Send + Sync> Corrector for Tested<F> {
    fn distance(&self) -> usize {
        self.inner.distance()
    }

    fn correct(&self, word: &mut [Symbol], erased: &[usize]) -> Result<Option<usize>> {
        let Some(errors) = self.inner.correct(word, erased)? else { return Ok(None) };
        Ok((self.contains)(word)?.then_some(errors))
    }
}
