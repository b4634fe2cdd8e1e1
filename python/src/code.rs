//! Any code, and its decoders.

use std::sync::{Arc, OnceLock};

use abelian_affine::AffineCode;
use abelian_codes::{
    AbelianCode, DecoderOptions, Distance, Encoder, Error, GroupCode, MatrixKind, Symbol, text,
};
use abelian_reed_muller::ReedMuller;
use numpy::PyArray2;
use pyo3::prelude::*;

use crate::algebra::{Staircase, Tuple};
use crate::arrays::{self, Rows, Words};
use crate::decoder::Decoder;
use crate::failure::Result;
use crate::worker::{self, Watch};

pub(crate) enum Kind {
    Abelian(AbelianCode<u128>),
    Affine(AffineCode<u128>),
    ReedMuller(ReedMuller<u128>),
}

pub(crate) struct Shared {
    kind: Kind,
    encoder: OnceLock<abelian_codes::Result<Box<dyn Encoder>>>,
}

impl Shared {
    fn code(&self) -> &dyn GroupCode<u128> {
        match &self.kind {
            Kind::Abelian(code) => code,
            Kind::Affine(code) => code,
            Kind::ReedMuller(code) => code,
        }
    }

    fn abelian(&self) -> abelian_codes::Result<&AbelianCode<u128>> {
        match &self.kind {
            Kind::Abelian(code) => Ok(code),
            _ => Err(Error::Undefined(format!("the {} is not an abelian code", self.code()))),
        }
    }

    pub(crate) fn encoder(&self) -> abelian_codes::Result<&dyn Encoder> {
        self.encoder.get_or_init(|| self.code().encoder()).as_deref().map_err(Clone::clone)
    }
}

/// Lower and upper bounds, and a witness.
type Bounds = (u128, u128, Option<Vec<Symbol>>);

fn bounds(distance: Distance) -> Bounds {
    (distance.lower(), distance.upper(), distance.witness().map(<[Symbol]>::to_vec))
}

#[pyclass(frozen, module = "abelian_codes._native")]
pub(crate) struct Code(Arc<Shared>);

impl Code {
    pub(crate) fn make(
        py: Python<'_>,
        kind: impl FnOnce() -> abelian_codes::Result<Kind> + Send + 'static,
    ) -> Result<Self> {
        worker::run(py, |_| Ok(Self(Arc::new(Shared { kind: kind()?, encoder: OnceLock::new() }))))
    }

    pub(crate) fn abelian(&self) -> Result<AbelianCode<u128>> {
        Ok(self.0.abelian()?.clone())
    }

    /// The shape of a matrix, if it is small enough to hand to Python.
    fn shape(&self, kind: MatrixKind) -> Result<(u128, u128)> {
        let (_, n, k) = self.parameters();
        let height = if kind == MatrixKind::Generator { k } else { n - k };
        arrays::check_size(height, n)?;
        Ok((height, n))
    }

    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        question: impl FnOnce(&Shared) -> abelian_codes::Result<T> + Send + 'static,
    ) -> Result<T> {
        let shared = Arc::clone(&self.0);
        worker::run(py, move |_| Ok(question(&shared)?))
    }
}

#[pymethods]
impl Code {
    fn __str__(&self) -> String {
        self.0.code().to_string()
    }

    /// q, n and k.
    fn parameters(&self) -> (u64, u128, u128) {
        (self.0.code().q(), self.0.code().length(), self.0.code().dimension())
    }

    fn dual(&self, py: Python<'_>) -> Result<Self> {
        let shared = Arc::clone(&self.0);
        Self::make(py, move || match &shared.kind {
            Kind::Abelian(code) => code.dual().map(Kind::Abelian),
            Kind::Affine(code) => code.dual().map(Kind::Affine),
            Kind::ReedMuller(code) => code.dual().map(Kind::ReedMuller),
        })
    }

    fn order(&self) -> Option<u128> {
        if let Kind::ReedMuller(code) = &self.0.kind { code.order() } else { None }
    }

    fn gamma(&self) -> Staircase {
        Staircase(self.0.code().information_set().gamma().clone())
    }

    fn is_via_dual(&self) -> bool {
        self.0.code().information_set().is_via_dual()
    }

    fn information_set(&self, py: Python<'_>) -> Result<Vec<u128>> {
        self.ask(py, |shared| shared.code().information_set().positions().to_vec())
    }

    fn check_positions(&self, py: Python<'_>) -> Result<Vec<u128>> {
        self.ask(py, |shared| shared.code().information_set().check_positions().to_vec())
    }

    fn nth(&self, index: u128) -> Option<u128> {
        self.0.code().information_set().positions().nth(index)
    }

    fn contains(&self, py: Python<'_>, coordinate: u128) -> Result<bool> {
        Error::check_range("the coordinate", coordinate, 0, self.0.code().length() - 1)?;
        self.ask(py, move |shared| shared.code().information_set().positions().contains(coordinate))
    }

    /// Those of the set that Γ is taken of: on Γ's axes, or else on the algebra's own.
    fn representatives(&self, py: Python<'_>, embedded: bool) -> Result<Vec<Tuple>> {
        self.ask(py, move |shared| {
            let set = shared.code().information_set();
            let own = set.defining_set().representatives()?;
            let listed = if embedded { own.image(set.embedding())? } else { own };
            Ok(listed.iter().map(<[u128]>::to_vec).collect())
        })
    }

    fn line_counts(&self, py: Python<'_>) -> Result<Vec<(Tuple, u128)>> {
        self.ask(py, |shared| {
            let set = shared.code().information_set();
            let counts = set.defining_set().line_counts(set.embedding())?;
            Ok(counts.iter().map(|(prefix, count)| (prefix.to_vec(), count)).collect())
        })
    }

    fn rank_at(&self, py: Python<'_>, positions: Vec<usize>) -> Result<usize> {
        self.ask(py, move |shared| shared.code().rank_at(&positions))
    }

    fn is_information_set(&self, py: Python<'_>, positions: Vec<usize>) -> Result<bool> {
        self.ask(py, move |shared| shared.code().is_information_set(&positions))
    }

    fn matrix<'py>(&self, py: Python<'py>, kind: &str) -> Result<Rows<'py>> {
        let (kind, shared) = (kind.parse()?, Arc::clone(&self.0));
        let (height, n) = self.shape(kind)?;
        let rows = worker::run(py, move |_| {
            let (matrix, mut rows) = (shared.code().matrix(kind)?, arrays::blank(height, n)?);
            matrix.rows().enumerate().for_each(|(i, row)| arrays::set_row(&mut rows, i, &row));
            Ok(rows)
        })?;
        Ok(PyArray2::from_owned_array(py, rows))
    }

    fn export(&self, py: Python<'_>, kind: &str, format: &str) -> Result<String> {
        let (kind, format) = (kind.parse()?, format.parse()?);
        self.shape(kind)?;
        self.ask(py, move |shared| {
            let (matrix, notes) = (shared.code().matrix(kind)?, shared.code().conventions()?);
            Ok(text::export(&matrix, kind, format, &notes)?.to_string())
        })
    }

    fn conventions(&self, py: Python<'_>) -> Result<String> {
        self.ask(py, |shared| shared.code().conventions())
    }

    fn picture(&self, py: Python<'_>) -> Result<String> {
        self.ask(py, |shared| Ok(shared.code().picture()))
    }

    fn encode<'py>(&self, messages: Words<'py>) -> Result<Rows<'py>> {
        let ((_, n, _), shared) = (self.parameters(), Arc::clone(&self.0));
        arrays::map(&messages, self.0.code().alphabet()?, n, move |chunk| {
            Ok(shared.encoder()?.encode_batch(chunk)?.rows().collect())
        })
    }

    fn syndrome<'py>(&self, words: Words<'py>) -> Result<Rows<'py>> {
        let ((_, n, k), shared) = (self.parameters(), Arc::clone(&self.0));
        arrays::map(&words, self.0.code().alphabet()?, n - k, move |chunk| {
            chunk.rows().map(|word| shared.encoder()?.syndrome(&word)).collect()
        })
    }

    fn decoder(
        &self,
        py: Python<'_>,
        name: Option<String>,
        radius: Option<usize>,
        limits: (Option<u64>, Option<u64>, Option<u64>),
    ) -> Result<Decoder> {
        let mut options = DecoderOptions::default();
        options.radius = radius;
        options.budget = limits.0.unwrap_or(options.budget);
        options.seed = limits.1.unwrap_or(options.seed);
        options.effort = limits.2.unwrap_or(options.effort);
        let decoder = self.ask(py, move |shared| match (name.as_deref(), &shared.kind) {
            (None, _) => shared.code().decoder(&options),
            (Some("permutation"), _) => Ok(Box::new(shared.code().permutation_decoder(&options)?)),
            (Some("majority"), Kind::ReedMuller(code)) => code.majority_decoder(&options),
            (Some(name), _) => Err(Error::Undefined(format!(
                "the {} has no decoder {name:?}\n\
                 every code has \"permutation\", and a binary Reed-Muller code has \"majority\"",
                shared.code()
            ))),
        })?;
        Ok(Decoder { decoder: decoder.into(), shared: Arc::clone(&self.0) })
    }

    /// The radius, the axes, the information set if it is short, and whether all were tried.
    fn pd_set(&self, py: Python<'_>, limit: u128) -> Result<(u128, Tuple, Option<Tuple>, bool)> {
        self.ask(py, move |shared| {
            let pd_set = shared.code().pd_set()?;
            let (set, complete) = (pd_set.information_set(), pd_set.is_complete());
            let list = (set.positions().len() <= limit).then(|| set.positions().to_vec());
            Ok((pd_set.radius(), set.gamma().axes().to_vec(), list.transpose()?, complete))
        })
    }

    fn distance_bounds(&self, py: Python<'_>) -> Result<Bounds> {
        self.ask(py, |shared| shared.code().distance_bounds().map(bounds))
    }

    fn minimum_distance(&self, py: Python<'_>, watch: Watch) -> Result<Bounds> {
        let shared = Arc::clone(&self.0);
        watch.run(py, move |monitor| shared.code().minimum_distance(monitor).map(bounds))
    }

    /// Each count as little-endian bytes.
    fn weight_distribution(&self, py: Python<'_>, watch: Watch) -> Result<Vec<Vec<u8>>> {
        let shared = Arc::clone(&self.0);
        let counts = watch.run(py, move |monitor| shared.code().weight_distribution(monitor))?;
        Ok(counts.iter().map(abelian_codes::BigUint::to_bytes_le).collect())
    }

    fn apparent_distance(&self, py: Python<'_>) -> Result<u128> {
        self.ask(py, |shared| shared.abelian()?.apparent_distance())
    }

    fn generator_polynomial(&self, py: Python<'_>) -> Result<Vec<Symbol>> {
        self.ask(py, |shared| shared.abelian()?.generator_polynomial())
    }

    fn idempotent(&self, py: Python<'_>) -> Result<Vec<Symbol>> {
        self.ask(py, |shared| Ok(shared.abelian()?.idempotent()?.coefficients().to_vec()))
    }
}
