//! Defining sets, and the codes that they make.

use std::sync::{Arc, OnceLock};

use abelian_affine::{AffineCode, ExtendedSet};
use abelian_codes::families::{Bch, Berman, Product};
use abelian_codes::{AbelianCode, DefiningSet, Element, ExplicitSet, PredicateSet};
use abelian_reed_muller::ReedMuller;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::algebra::{Algebra, Embedding, Tuple};
use crate::code::{Code, Kind};
use crate::failure::Result;
use crate::worker;

/// The defining set of an abelian code.
#[pyclass(frozen, module = "abelian_codes._native")]
pub(crate) struct Zeros(Arc<dyn DefiningSet<u128>>);

impl Zeros {
    fn make<S: DefiningSet<u128> + 'static>(
        py: Python<'_>,
        set: impl FnOnce() -> abelian_codes::Result<S> + Send + 'static,
    ) -> Result<Self> {
        worker::run(py, |_| Ok(Self(Arc::new(set()?))))
    }
}

#[pymethods]
impl Zeros {
    #[staticmethod]
    fn listed(py: Python<'_>, algebra: &Algebra, exponents: Vec<Tuple>) -> Result<Self> {
        let algebra = algebra.0.clone();
        Self::make(py, move || ExplicitSet::new(&algebra, exponents))
    }

    /// An element of each orbit that a Python predicate accepts. It is called here and never again,
    /// so that its exceptions reach the caller and its code can be pickled.
    #[staticmethod]
    fn accepted(algebra: &Algebra, predicate: Py<PyAny>) -> Result<Vec<Tuple>> {
        let raised = OnceLock::new();
        let call = |exponent: &[u128]| {
            Python::attach(|py| {
                predicate.bind(py).call1((PyTuple::new(py, exponent)?,))?.is_truthy()
            })
        };
        let accepts = |exponent: &[u128]| {
            raised.get().is_none()
                && call(exponent).unwrap_or_else(|error| raised.set(error).is_err())
        };
        let listed = PredicateSet::new(&algebra.0, accepts).and_then(|set| set.representatives());
        match raised.into_inner() {
            Some(error) => Err(error.into()),
            None => Ok(listed?.iter().map(<[u128]>::to_vec).collect()),
        }
    }

    #[staticmethod]
    fn generated(py: Python<'_>, algebra: &Algebra, polynomials: Vec<String>) -> Result<Self> {
        let algebra = algebra.0.clone();
        Self::make(py, move || {
            let elements = polynomials.iter().map(|text| Element::parse(&algebra, text));
            ExplicitSet::from_generators(
                &algebra,
                &elements.collect::<abelian_codes::Result<Vec<_>>>()?,
            )
        })
    }

    #[staticmethod]
    fn bch(py: Python<'_>, q: u64, length: u128, designed: u128, first: u128) -> Result<Self> {
        Self::make(py, move || Bch::new(q, length, designed, first))
    }

    #[staticmethod]
    fn reed_solomon(
        py: Python<'_>,
        q: u64,
        length: u128,
        dimension: u128,
        first: u128,
    ) -> Result<Self> {
        Self::make(py, move || Bch::reed_solomon(q, length, dimension, first))
    }

    #[staticmethod]
    fn multivariate_bch(
        py: Python<'_>,
        algebra: &Algebra,
        designed: Tuple,
        first: Tuple,
    ) -> Result<Self> {
        let algebra = algebra.0.clone();
        Self::make(py, move || Product::multivariate_bch(&algebra, &designed, &first))
    }

    #[staticmethod]
    fn product(py: Python<'_>, factors: Vec<PyRef<'_, Code>>) -> Result<Self> {
        let factors = factors.iter().map(|factor| factor.abelian()).collect::<Result<_>>()?;
        Self::make(py, move || Product::new(factors))
    }

    #[staticmethod]
    fn berman(py: Python<'_>, q: u64, n: u128, order: u32, m: u32) -> Result<Self> {
        Self::make(py, move || Berman::new(q, n, order, m))
    }

    fn complement(&self) -> Self {
        Self(Arc::new(Arc::clone(&self.0).complement()))
    }

    fn algebra(&self) -> (Tuple, u64) {
        (self.0.algebra().axes().to_vec(), self.0.algebra().q())
    }

    fn code(&self, py: Python<'_>, embedding: Option<&Embedding>) -> Result<Code> {
        let (zeros, embedding) =
            (Arc::clone(&self.0), embedding.map(|embedding| embedding.0.clone()));
        Code::make(py, move || {
            Ok(Kind::Abelian(match embedding {
                Some(embedding) => AbelianCode::with_embedding(zeros, &embedding)?,
                None => AbelianCode::new(zeros)?,
            }))
        })
    }
}

/// A split, a unit, a route and an order of coordinates.
#[derive(FromPyObject)]
pub(crate) struct Layout(Option<Tuple>, Option<Tuple>, Option<String>, String);

impl Layout {
    fn parse(self) -> abelian_codes::Result<abelian_affine::Layout<u128>> {
        let mut layout = abelian_affine::Layout::default();
        (layout.split, layout.unit) = (self.0, self.1);
        layout.via = self.2.as_deref().map(str::parse).transpose()?;
        layout.coordinates = self.3.parse()?;
        Ok(layout)
    }
}

/// The defining set of an extended code.
#[pyclass(frozen, module = "abelian_codes._native")]
pub(crate) struct Extended(ExtendedSet<u128>);

#[pymethods]
impl Extended {
    #[staticmethod]
    fn parse(py: Python<'_>, q: u64, m: u32, text: String, closure: bool) -> Result<Self> {
        worker::run(py, move |_| {
            let zeros = ExtendedSet::parse(q, m, &text)?;
            Ok(Self(if closure { zeros.closure()? } else { zeros }))
        })
    }

    #[staticmethod]
    fn bch(py: Python<'_>, q: u64, m: u32, designed: u128) -> Result<Self> {
        worker::run(py, move |_| Ok(Self(ExtendedSet::bch(q, m, designed)?)))
    }

    fn code(&self, py: Python<'_>, layout: Layout) -> Result<Code> {
        let zeros = self.0.clone();
        Code::make(py, move || Ok(Kind::Affine(AffineCode::new(zeros, &layout.parse()?)?)))
    }
}

#[pyfunction]
pub(crate) fn reed_muller(
    py: Python<'_>,
    q: u64,
    order: u128,
    m: u32,
    layout: Layout,
) -> Result<Code> {
    Code::make(py, move || {
        Ok(Kind::ReedMuller(ReedMuller::with_layout(q, order, m, &layout.parse()?)?))
    })
}
