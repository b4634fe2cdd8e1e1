//! The integer side: algebras, embeddings, staircases and splits.

use std::sync::{Mutex, OnceLock, PoisonError};

use abelian_codes::integers::{Splits, power};
use abelian_codes::{Cuboid, DefiningSet, Point, PredicateSet, Representatives, Symbol};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::failure::Result;
use crate::worker;

pub(crate) type Tuple = Vec<u128>;

pub(crate) fn tuples(points: Vec<Point<u128>>) -> Vec<Tuple> {
    points.into_iter().map(Point::into_vec).collect()
}

pub(crate) fn listed(representatives: Representatives<u128>) -> Vec<Tuple> {
    representatives.iter().map(<[u128]>::to_vec).collect()
}

fn shape(algebra: &abelian_codes::Algebra<u128>) -> (Tuple, Vec<Symbol>) {
    (algebra.axes().to_vec(), algebra.twists())
}

/// A lazy sequence of tuples.
#[pyclass(frozen, module = "abelian_codes._native")]
pub(crate) struct Items(Mutex<Box<dyn Iterator<Item = Tuple> + Send>>);

impl Items {
    fn new(items: impl Iterator<Item = Tuple> + Send + 'static) -> Self {
        Self(Mutex::new(Box::new(items)))
    }
}

#[pymethods]
impl Items {
    fn __iter__(this: Bound<'_, Self>) -> Bound<'_, Self> {
        this
    }

    fn __next__(&self, py: Python<'_>) -> PyResult<Option<Tuple>> {
        // `list` runs no bytecode between items, so it would not see Ctrl-C.
        py.check_signals()?;
        Ok(self.0.lock().unwrap_or_else(PoisonError::into_inner).next())
    }
}

#[pyfunction]
pub(crate) fn splits(py: Python<'_>, q: u64, m: u32, axes: usize) -> Result<Items> {
    worker::run(py, move |_| {
        abelian_codes::integers::prime_power(q)?;
        abelian_codes::Error::check_range("m", m.into(), 1, u32::MAX.into())?;
        Ok(Items::new(Splits::new(power::<u128>(q, m)? - 1)?.iter(axes)))
    })
}

#[pyclass(frozen, module = "abelian_codes._native")]
pub(crate) struct Algebra(pub(crate) abelian_codes::Algebra<u128>);

#[pymethods]
impl Algebra {
    #[new]
    fn new(q: u64, axes: Tuple, must_be_coprime: bool) -> Result<Self> {
        use abelian_codes::Algebra as Inner;
        let new = if must_be_coprime { Inner::new } else { Inner::with_any_axes };
        Ok(Self(new(q, &axes)?))
    }

    /// With a list of twists, as text, and with a polynomial of the splitting field.
    fn twisted(&self, twists: &str, modulus: Option<Vec<Symbol>>) -> Result<Self> {
        Ok(Self(self.0.with_twists_in(twists, modulus.as_deref())?))
    }

    fn twists(&self) -> Vec<Symbol> {
        self.0.twists()
    }

    fn moduli(&self) -> Tuple {
        self.0.moduli().to_vec()
    }

    fn characteristic(&self) -> Result<u64> {
        Ok(abelian_codes::integers::prime_power(self.0.q())?.0)
    }

    /// The polynomial of the symbols that a polynomial of the splitting field gives.
    fn symbol_modulus(&self, modulus: Option<Vec<Symbol>>) -> Result<Option<Vec<Symbol>>> {
        let Some(modulus) = modulus else { return Ok(None) };
        let field = self.0.with_modulus(&modulus)?.field()?;
        Ok((!field.is_conway()).then(|| field.modulus().to_vec()))
    }

    /// The axes and the twists of the coprime part.
    fn coprime_part(&self) -> (Tuple, Vec<Symbol>) {
        shape(&self.0.coprime_part())
    }

    /// An element of each orbit that a Python predicate accepts. A code keeps this list and not
    /// the predicate, so that it can be pickled and no later call can raise.
    fn accepted(&self, predicate: Py<PyAny>) -> Result<Vec<Tuple>> {
        let raised = OnceLock::new();
        let accepts = |exponent: &[u128]| {
            // A Rust predicate cannot fail, so the first exception is kept and ends the calls.
            if raised.get().is_some() {
                return false;
            }
            let answer = Python::attach(|py| {
                predicate.bind(py).call1((PyTuple::new(py, exponent)?,))?.is_truthy()
            });
            answer.unwrap_or_else(|error| {
                raised.get_or_init(|| error);
                false
            })
        };
        let accepted = PredicateSet::new(&self.0, accepts).and_then(|set| set.representatives());
        match raised.into_inner() {
            Some(error) => Err(error.into()),
            None => Ok(listed(accepted?)),
        }
    }

    fn coordinate(&self, position: Tuple) -> Result<u128> {
        Ok(self.0.coordinate(&position)?)
    }

    fn position(&self, coordinate: u128) -> Result<Tuple> {
        Ok(self.0.position(coordinate)?.into_vec())
    }

    fn orbit(&self, py: Python<'_>, exponent: Tuple) -> Result<Vec<Tuple>> {
        Ok(tuples(py.detach(|| self.0.orbit(&exponent))?))
    }

    fn coset_sizes(&self, py: Python<'_>, exponent: Tuple) -> Result<Vec<usize>> {
        Ok(py.detach(|| self.0.coset_sizes(&exponent))?)
    }

    fn orbits(&self) -> Result<Items> {
        Ok(Items::new(self.0.orbits()?.map(|(least, _)| least.into_vec())))
    }
}

#[pyclass(frozen, module = "abelian_codes._native")]
pub(crate) struct Embedding(pub(crate) abelian_codes::Embedding<u128>);

#[pymethods]
impl Embedding {
    #[new]
    fn new(algebra: &Algebra, split: Option<Tuple>, order: Vec<usize>) -> Result<Self> {
        Ok(Self(match split {
            Some(split) => abelian_codes::Embedding::split(&algebra.0, &split)?,
            None => abelian_codes::Embedding::reorder(&algebra.0, &order)?,
        }))
    }

    fn with_unit(&self, unit: Tuple) -> Result<Self> {
        Ok(Self(self.0.with_unit(&unit)?))
    }

    /// Its axes and its twists.
    fn target(&self) -> (Tuple, Vec<Symbol>) {
        shape(self.0.target())
    }

    fn unit(&self) -> Tuple {
        self.0.unit().into_vec()
    }

    fn units(&self) -> Items {
        Items::new(self.0.isomorphisms().map(|embedding| embedding.unit().into_vec()))
    }

    fn image(&self, point: Tuple) -> Result<Tuple> {
        Ok(self.0.image(&point)?.into_vec())
    }

    fn preimage(&self, point: Tuple) -> Result<Tuple> {
        Ok(self.0.preimage(&point)?.into_vec())
    }
}

#[pyclass(frozen, module = "abelian_codes._native")]
pub(crate) struct Staircase(pub(crate) abelian_codes::Staircase<u128>);

#[pymethods]
impl Staircase {
    fn axes(&self) -> Tuple {
        self.0.axes().to_vec()
    }

    fn size(&self) -> u128 {
        self.0.len()
    }

    fn boxes(&self) -> Vec<(Tuple, Tuple)> {
        let corners = |cuboid: &Cuboid<u128>| (cuboid.start().to_vec(), cuboid.end().to_vec());
        self.0.boxes().iter().map(corners).collect()
    }

    fn steps(&self) -> Vec<(u128, u128)> {
        self.0.steps()
    }

    fn contains(&self, position: Tuple) -> bool {
        self.0.contains(&position)
    }

    fn positions(&self) -> Items {
        let staircase = self.0.clone();
        Items::new((0..).map_while(move |index| staircase.nth(index)).map(Point::into_vec))
    }
}
