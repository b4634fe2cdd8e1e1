//! Soft decoding, nearest codewords and error rates.

use std::sync::Arc;

use abelian_codes::{Curve, Error, Monitor, Shard, Simulation, SoftOptions, Symbol};
use numpy::PyReadonlyArray2;
use pyo3::prelude::*;

use crate::arrays::{self, Rows, Words};
use crate::code::Code;
use crate::failure::Result;
use crate::worker::{self, Watch};

/// Decodes each of `count` words without the GIL, to a codeword and what else is said of it.
fn each_word<T: Send + 'static>(
    py: Python<'_>,
    (count, length): (usize, usize),
    decode: impl Fn(usize) -> abelian_codes::Result<(Vec<Symbol>, T)> + Send + 'static,
) -> Result<(Rows<'_>, Vec<T>)> {
    arrays::check_size(count as u128, length as u128)?;
    let named = |index, error| match error {
        Error::Undefined(cause) | Error::Inconsistent(cause) => {
            Error::Undefined(format!("word {index}: {cause}"))
        }
        _ => error,
    };
    let (codewords, rest): (Vec<_>, _) = worker::run(py, move |monitor: &Monitor| {
        let one = |index| {
            monitor.check().and_then(|()| decode(index)).map_err(|error| named(index, error))
        };
        Ok((0..count).map(one).collect::<abelian_codes::Result<_>>()?)
    })?;
    Ok((arrays::from_rows(py, length, codewords.iter().map(|word| Some(&word[..]))), rest))
}

#[pyclass(frozen, module = "abelian_codes._native")]
pub(crate) struct SoftDecoder(Arc<dyn abelian_codes::SoftDecoder>);

#[pymethods]
impl SoftDecoder {
    #[new]
    fn new(
        py: Python<'_>,
        code: &Code,
        name: Option<String>,
        effort: Option<u64>,
        seed: u64,
    ) -> Result<Self> {
        let mut options = SoftOptions::default();
        (options.effort, options.seed) = (effort, seed);
        code.ask(py, move |code| Ok(Self(code.soft_decoder(name.as_deref(), &options)?.into())))
    }

    fn name(&self) -> &str {
        self.0.name()
    }

    /// The codewords, and whether each is proved most likely.
    fn decode<'py>(&self, ratios: PyReadonlyArray2<'py, f64>) -> Result<(Rows<'py>, Vec<bool>)> {
        let (shape @ (_, length), all, decoder) =
            (ratios.as_array().dim(), arrays::flat(&ratios), Arc::clone(&self.0));
        each_word(ratios.py(), shape, move |index| {
            decoder
                .decode(&all[index * length..][..length])
                .map(|found| (found.codeword, found.is_proved))
        })
    }
}

#[pyclass(frozen, module = "abelian_codes._native")]
pub(crate) struct NearestDecoder(Arc<abelian_codes::NearestDecoder>);

#[pymethods]
impl NearestDecoder {
    #[new]
    fn new(py: Python<'_>, code: &Code) -> Result<Self> {
        code.ask(py, |code| Ok(Self(Arc::new(abelian_codes::NearestDecoder::new(code)?))))
    }

    /// The codewords, each with its distance and whether it is the only one.
    fn decode<'py>(
        &self,
        words: Words<'py>,
        erasures: PyReadonlyArray2<'py, bool>,
    ) -> Result<(Rows<'py>, Vec<(usize, bool)>)> {
        let (shape @ (_, length), decoder) = (words.as_array().dim(), Arc::clone(&self.0));
        let marked = arrays::flat(&words).into_iter().zip(arrays::flat(&erasures));
        let all: Vec<_> = marked.map(|(symbol, is_lost)| (!is_lost).then_some(symbol)).collect();
        each_word(words.py(), shape, move |index| {
            let found = decoder.decode(&all[index * length..][..length])?;
            Ok((found.codeword, (found.distance, found.is_unique)))
        })
    }
}

/// The decoder, its effort, the most lost frames, the most frames, the seed and the shard.
#[derive(FromPyObject)]
pub(crate) struct Options(Option<String>, Option<u64>, Option<u64>, Option<u64>, u64, (u32, u32));

#[pyfunction]
pub(crate) fn simulate(
    py: Python<'_>,
    code: &Code,
    channel: &str,
    points: Vec<f64>,
    options: Options,
    watch: Watch,
) -> Result<String> {
    let Options(decoder, effort, errors, frames, seed, (index, count)) = options;
    let simulation = Simulation::new(&code.code, channel.parse()?, &points);
    let simulation = decoder.as_deref().into_iter().fold(simulation, Simulation::decoder);
    let simulation = effort.into_iter().fold(simulation, Simulation::effort);
    let simulation = errors.into_iter().fold(simulation, Simulation::errors);
    let simulation = frames.into_iter().fold(simulation, Simulation::frames);
    let simulation = simulation.seed(seed).shard(Shard::new(index, count)?);
    watch.json(py, move |monitor| simulation.run(monitor))
}

/// The picture of a stored curve and some others.
#[pyfunction]
pub(crate) fn plot(curve: &str, others: Vec<String>) -> Result<String> {
    let others = others.iter().map(|other| serde_json::from_str(other));
    let others = others.collect::<serde_json::Result<Vec<Curve>>>()?;
    Ok(serde_json::from_str::<Curve>(curve)?.picture(&others)?)
}
