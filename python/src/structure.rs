//! What a code's defining set, or its blocks, say of it.

use abelian_catalog::{abelian, extended, group};
use abelian_codes::{Code, Error, PolynomialMatrix, QuasiAbelianCode, Symbol};
use abelian_reed_muller::ReedMuller;
use pyo3::prelude::*;

use crate::algebra::{Staircase, Tuple, listed};
use crate::failure::Result;
use crate::worker;

/// For a code without the structure that a question needs, it is an error.
#[pyclass(frozen, module = "abelian_codes._native")]
pub(crate) struct Structure(pub(crate) Code);

impl Structure {
    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        question: impl FnOnce(&Code) -> abelian_codes::Result<T> + Send + 'static,
    ) -> Result<T> {
        worker::ask(py, &self.0, question)
    }
}

fn quasi_abelian(code: &Code) -> abelian_codes::Result<&QuasiAbelianCode> {
    code.downcast().ok_or_else(|| Error::Undefined(format!("the {code} was not named by rows")))
}

/// Each entry as text. With no rows there is one of zeros, which keeps the width.
pub(crate) fn entries(matrix: &PolynomialMatrix) -> Vec<Vec<String>> {
    match matrix.height() {
        0 => vec![vec!["0".into(); matrix.width()]],
        _ => matrix.rows().map(|row| row.iter().map(ToString::to_string).collect()).collect(),
    }
}

#[pymethods]
impl Structure {
    fn order(&self) -> Option<u128> {
        self.0.downcast::<ReedMuller<u128>>()?.order()
    }

    /// The axes and the twists of the algebra, and the polynomial that was chosen for its roots.
    fn algebra(&self) -> Result<(Tuple, Vec<Symbol>, Option<Vec<Symbol>>)> {
        let own = match quasi_abelian(&self.0) {
            Ok(code) => &code.algebra().widened(),
            Err(_) => abelian(&self.0)?.algebra(),
        };
        Ok((own.axes().to_vec(), own.twists(), own.modulus().map(<[Symbol]>::to_vec)))
    }

    /// That of the code, or of one of its blocks.
    fn gamma(&self, block: Option<usize>) -> Result<Staircase> {
        let Some(block) = block else {
            return Ok(Staircase(group(&self.0)?.information_set().gamma().clone()));
        };
        let gammas = quasi_abelian(&self.0)?.gammas();
        Error::check_range("the block", block as u128, 0, gammas.len() as u128 - 1)?;
        Ok(Staircase(gammas[block].widened()))
    }

    fn rows(&self, py: Python<'_>, are_checks: bool) -> Result<Vec<Vec<String>>> {
        self.ask(py, move |code| {
            let code = quasi_abelian(code)?;
            Ok(entries(&if are_checks { code.check_rows()? } else { code.rows()? }))
        })
    }

    fn jensen_bound(&self, py: Python<'_>) -> Result<u128> {
        self.ask(py, |code| quasi_abelian(code)?.jensen_bound())
    }

    fn is_via_dual(&self) -> Result<bool> {
        Ok(group(&self.0)?.information_set().is_via_dual())
    }

    fn gamma_positions(&self, py: Python<'_>) -> Result<Vec<u128>> {
        self.ask(py, |code| group(code)?.information_set().positions().to_vec())
    }

    fn check_positions(&self, py: Python<'_>) -> Result<Vec<u128>> {
        self.ask(py, |code| group(code)?.information_set().check_positions().to_vec())
    }

    fn nth(&self, index: u128) -> Result<Option<u128>> {
        Ok(group(&self.0)?.information_set().positions().nth(index))
    }

    fn contains(&self, py: Python<'_>, coordinate: u128) -> Result<bool> {
        self.ask(py, move |code| group(code)?.information_set().positions().contains(coordinate))
    }

    /// Those of the set that Γ is taken of, on Γ's axes.
    fn representatives(&self, py: Python<'_>) -> Result<Vec<Tuple>> {
        self.ask(py, |code| {
            let set = group(code)?.information_set();
            Ok(listed(set.defining_set().representatives()?.image(set.embedding())?))
        })
    }

    fn line_counts(&self, py: Python<'_>) -> Result<Vec<(Tuple, u128)>> {
        self.ask(py, |code| {
            let set = group(code)?.information_set();
            let counts = set.defining_set().line_counts(set.embedding())?;
            Ok(counts.iter().map(|(prefix, count)| (prefix.to_vec(), count)).collect())
        })
    }

    fn picture(&self, py: Python<'_>) -> Result<String> {
        self.ask(py, |code| Ok(group(code)?.picture()))
    }

    /// The radius, the axes, the information set if it is short, and whether all were tried.
    fn pd_set(&self, py: Python<'_>, limit: u128) -> Result<(u128, Tuple, Option<Tuple>, bool)> {
        self.ask(py, move |code| {
            let pd_set = group(code)?.pd_set()?;
            let (set, complete) = (pd_set.information_set(), pd_set.is_complete());
            let list = (set.positions().len() <= limit).then(|| set.positions().to_vec());
            Ok((pd_set.radius(), set.gamma().axes().to_vec(), list.transpose()?, complete))
        })
    }

    fn zeros(&self, py: Python<'_>) -> Result<Vec<Tuple>> {
        self.ask(py, |code| Ok(listed(abelian(code)?.defining_set().representatives()?)))
    }

    fn extended_zeros(&self, py: Python<'_>) -> Result<Vec<u128>> {
        self.ask(py, |code| {
            let other = || Error::Undefined(format!("the {code} is not an affine-invariant code"));
            abelian_catalog::extended_zeros(extended(code).ok_or_else(other)?)
        })
    }

    fn multiplicities(&self, py: Python<'_>) -> Result<Option<Vec<(Tuple, u128)>>> {
        self.ask(py, |code| {
            let Some(zeros) = abelian(code)?.multiplicities()? else { return Ok(None) };
            Ok(Some(
                zeros.to_vec()?.into_iter().map(|(zero, count)| (zero.into_vec(), count)).collect(),
            ))
        })
    }

    fn generators(&self, py: Python<'_>) -> Result<Vec<String>> {
        self.ask(py, |code| {
            Ok(abelian(code)?.generators()?.iter().map(ToString::to_string).collect())
        })
    }

    fn apparent_distance(&self, py: Python<'_>) -> Result<u128> {
        self.ask(py, |code| abelian(code)?.apparent_distance())
    }

    fn generator_polynomial(&self, py: Python<'_>) -> Result<Vec<Symbol>> {
        self.ask(py, |code| abelian(code)?.generator_polynomial())
    }

    fn idempotent(&self, py: Python<'_>) -> Result<Vec<Symbol>> {
        self.ask(py, |code| Ok(abelian(code)?.idempotent()?.coefficients().to_vec()))
    }
}
