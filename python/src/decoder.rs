//! Decoding a batch of words.

use std::sync::Arc;

use abelian_codes::{DecoderOptions, Outcome, choose_decoder};
use numpy::PyReadonlyArray2;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::arrays::{self, Rows, Words};
use crate::code::Code;
use crate::failure::Result;
use crate::worker;

const DECODED: &str = "codeword";

#[pyclass(frozen, module = "abelian_codes._native")]
pub(crate) struct Decoder {
    decoder: Arc<dyn abelian_codes::Decoder>,
    code: Code,
}

#[pymethods]
impl Decoder {
    #[new]
    fn new(
        py: Python<'_>,
        code: &Code,
        name: Option<String>,
        radius: Option<usize>,
        limits: (Option<u64>, Option<u64>, Option<u64>),
    ) -> Result<Self> {
        let ((budget, seed, effort), mut options) = (limits, DecoderOptions::default());
        options.radius = radius;
        options.budget = budget.unwrap_or(options.budget);
        options.seed = seed.unwrap_or(options.seed);
        options.effort = effort.unwrap_or(options.effort);
        let decoder = code.ask(py, move |code| choose_decoder(code, name.as_deref(), &options))?;
        Ok(Self { decoder: decoder.into(), code: code.clone() })
    }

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
    ) -> Result<(Rows<'py>, Vec<Bound<'py, PyString>>)> {
        let (py, (count, length)) = (words.py(), words.as_array().dim());
        arrays::check_size(count as u128, length as u128)?;
        let (decoder, code) = (Arc::clone(&self.decoder), self.code.clone());
        let (mut symbols, erasures) = (arrays::flat(&words), arrays::flat(&erasures));
        // Each codeword takes the place of its word, so that the batch stays narrow until the end.
        let (symbols, names) = worker::run(py, move |monitor| {
            let mut names = Vec::with_capacity(count);
            for (word, erased) in symbols.chunks_mut(length).zip(erasures.chunks(length)) {
                monitor.check()?;
                // Without an early exit the test takes a vector register at a time.
                let outcome = if erased.iter().fold(false, |any, erased| any | erased) {
                    let known = word.iter().zip(erased).map(|(&w, &lost)| (!lost).then_some(w));
                    decoder.decode_with_erasures(&known.collect::<Vec<_>>(), &*code.encoder()?)?
                } else {
                    decoder.decode(word)?
                };
                names.push(match outcome {
                    Outcome::Codeword(codeword) => {
                        word.copy_from_slice(&codeword);
                        DECODED
                    }
                    Outcome::NotUnique => "not unique",
                    Outcome::GaveUp => "gave up",
                    _ => "failed",
                });
            }
            Ok((symbols, names))
        })?;
        let decoded = symbols.chunks(length).zip(&names);
        let rows = decoded.map(|(word, &name)| (name == DECODED).then_some(word));
        let text = |&name: &&str| match name {
            DECODED => intern!(py, DECODED).clone(),
            _ => PyString::intern(py, name),
        };
        Ok((arrays::from_rows(py, length, rows), names.iter().map(text).collect()))
    }
}
