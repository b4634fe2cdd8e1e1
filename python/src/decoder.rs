//! Decoding a batch of words.

use std::sync::Arc;

use abelian_codes::Outcome;
use numpy::{PyArray2, PyReadonlyArray2};
use pyo3::prelude::*;

use crate::arrays::{self, Rows, Words};
use crate::code::Shared;
use crate::failure::Result;
use crate::worker;

#[pyclass(frozen, module = "abelian_codes._native")]
pub(crate) struct Decoder {
    pub(crate) decoder: Arc<dyn abelian_codes::Decoder>,
    pub(crate) shared: Arc<Shared>,
}

#[pymethods]
impl Decoder {
    /// The radius, and the guaranteed one.
    fn radii(&self) -> (usize, usize) {
        (self.decoder.radius(), self.decoder.guaranteed_radius())
    }

    fn name(&self) -> &str {
        self.decoder.name()
    }

    fn guaranteed_distance(&self) -> usize {
        self.decoder.guaranteed_distance()
    }

    fn decode<'py>(
        &self,
        words: Words<'py>,
        erasures: PyReadonlyArray2<'py, bool>,
    ) -> Result<(Rows<'py>, Vec<&'static str>)> {
        let (py, decoder, shared) =
            (words.py(), Arc::clone(&self.decoder), Arc::clone(&self.shared));
        let (words, erasures) = (words.as_array().to_owned(), erasures.as_array().to_owned());
        let (rows, outcomes) = worker::run(py, move |monitor| {
            let mut rows = arrays::blank(words.nrows() as u128, words.ncols() as u128)?;
            let mut outcomes = Vec::new();
            for (word, erased) in words.outer_iter().zip(erasures.outer_iter()) {
                monitor.check()?;
                let outcome = if erased.iter().any(|&erased| erased) {
                    let known = word
                        .iter()
                        .zip(erased)
                        .map(|(&symbol, &erased)| (!erased).then_some(symbol));
                    decoder.decode_with_erasures(&known.collect::<Vec<_>>(), shared.encoder()?)?
                } else {
                    decoder.decode(&word.to_vec())?
                };
                outcomes.push(match outcome {
                    Outcome::Codeword(codeword) => {
                        arrays::set_row(&mut rows, outcomes.len(), &codeword);
                        "codeword"
                    }
                    Outcome::NotUnique => "not unique",
                    Outcome::GaveUp => "gave up",
                    _ => "failed",
                });
            }
            Ok((rows, outcomes))
        })?;
        Ok((PyArray2::from_owned_array(py, rows), outcomes))
    }
}
