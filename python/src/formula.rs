//! Closed forms. Their integers have any size, and cross in hexadecimal, which has no limit in Python.

use abelian_codes::BigUint;
use abelian_reed_muller::{FormulaOptions, Polynomial, Variable};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::failure::Result;
use crate::worker;

#[pyclass(frozen)]
pub(crate) struct Formula(abelian_reed_muller::Formula);

/// A polynomial, which crosses as a dictionary.
#[derive(IntoPyObject)]
struct Parts {
    variable: &'static str,
    numerators: Vec<String>,
    denominator: String,
    axis: Option<&'static str>,
    text: String,
    latex: String,
}

fn name(variable: Variable) -> &'static str {
    match variable {
        Variable::A => "a",
        Variable::B => "b",
        Variable::R1 => "r1",
        _ => "r2",
    }
}

fn parts(polynomial: &Polynomial) -> Parts {
    Parts {
        variable: name(polynomial.variable()),
        numerators: polynomial.numerators().iter().map(|term| format!("{term:x}")).collect(),
        denominator: format!("{:x}", polynomial.denominator()),
        axis: polynomial.axis().map(name),
        text: polynomial.to_string(),
        latex: polynomial.latex(),
    }
}

fn from_hexadecimal(digits: String) -> PyResult<BigUint> {
    BigUint::parse_bytes(digits.as_bytes(), 16)
        .ok_or_else(|| PyValueError::new_err(format!("{digits:?} is not hexadecimal")))
}

#[pymethods]
impl Formula {
    #[new]
    fn new(
        py: Python<'_>,
        q: u64,
        order: u128,
        a: Option<String>,
        b: Option<String>,
        r1: Option<u128>,
        via: &str,
    ) -> Result<Self> {
        let mut options = FormulaOptions::default();
        options.a = a.map(from_hexadecimal).transpose()?;
        options.b = b.map(from_hexadecimal).transpose()?;
        (options.r1, options.via) = (r1, Some(via.parse()?));
        worker::run(py, move |_| {
            Ok(Self(abelian_reed_muller::Formula::with_options(q, order, &options)?))
        })
    }

    fn a(&self) -> Option<String> {
        self.0.a().map(|a| format!("{a:x}"))
    }

    fn holds_from(&self) -> Option<u64> {
        self.0.holds_from()
    }

    fn rows(&self, py: Python<'_>) -> Vec<(Parts, Parts)> {
        let rows = self.0.rows().iter();
        py.detach(|| rows.map(|row| (parts(row.columns()), parts(row.height()))).collect())
    }

    fn width(&self) -> Parts {
        parts(self.0.width())
    }

    fn tallest(&self) -> Vec<Parts> {
        self.0.tallest().iter().map(parts).collect()
    }

    fn radius(&self) -> Result<String> {
        Ok(format!("{:x}", self.0.radius()?))
    }

    fn text(&self, py: Python<'_>) -> String {
        py.detach(|| self.0.to_string())
    }

    fn latex(&self, py: Python<'_>) -> String {
        py.detach(|| self.0.latex())
    }
}
