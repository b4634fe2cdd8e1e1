//! Quantum codes.

use std::sync::Arc;

use abelian_catalog::QuantumName;
use abelian_codes::{Error, Matrix, Symbol, internal};
use abelian_quantum::{CssCode, Pauli};
use pyo3::prelude::*;

use crate::arrays::{self, Rows, Words};
use crate::code::{Bounds, Code, bounds};
use crate::failure::{Result, from_json};
use crate::search::ProofOptions;
use crate::structure::entries;
use crate::worker::{self, Watch};

type Inner = abelian_quantum::QuantumCode;

/// A row, a column and the symbol there.
type Entry = (usize, usize, Symbol);

#[pyclass(frozen, module = "abelian_codes._native")]
pub(crate) struct QuantumCode(Arc<Inner>);

impl QuantumCode {
    fn make<T: Into<Inner>>(
        py: Python<'_>,
        build: impl FnOnce() -> abelian_codes::Result<T> + Send + 'static,
    ) -> Result<Self> {
        worker::run(py, move |_| Ok(Self(Arc::new(build()?.into()))))
    }

    /// Asks the code something without the GIL.
    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        question: impl FnOnce(&Inner) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let code = Arc::clone(&self.0);
        worker::run(py, move |_| question(&code))
    }
}

#[pymethods]
impl QuantumCode {
    #[staticmethod]
    fn of_checks(
        py: Python<'_>,
        q: u64,
        modulus: Option<Vec<Symbol>>,
        x_checks: Words<'_>,
        z_checks: Words<'_>,
    ) -> Result<Self> {
        let field = crate::text::field(q, &modulus)?;
        let matrix = |words: Words<'_>| {
            let words = words.as_array();
            Matrix::from_rows(&field, words.ncols(), words.outer_iter().map(|row| row.to_vec()))
        };
        let (x_checks, z_checks) = (matrix(x_checks)?, matrix(z_checks)?);
        Self::make(py, move || CssCode::new(x_checks, z_checks))
    }

    #[staticmethod]
    fn nested(py: Python<'_>, outer: &Code, inner: &Code) -> Result<Self> {
        let (outer, inner) = (outer.code.clone(), inner.code.clone());
        Self::make(py, move || CssCode::from_nested(&outer, &inner))
    }

    /// The code of a catalog name in JSON, and the catalog's notes.
    #[staticmethod]
    fn build(py: Python<'_>, name: &str) -> Result<(Self, Vec<String>)> {
        let (name, mut notes): (QuantumName, _) = (from_json(name)?, Vec::new());
        worker::run(py, move |_| Ok((Self(Arc::new(name.build(&mut notes)?)), notes)))
    }

    fn title(&self) -> String {
        self.0.to_string()
    }

    fn parameters(&self) -> (u64, usize, usize) {
        (self.0.field().order(), self.0.length(), self.0.dimension())
    }

    fn modulus(&self) -> Vec<Symbol> {
        self.0.field().modulus().to_vec()
    }

    fn pair(&self) -> Result<(Vec<u64>, String, String)> {
        let code = self.0.two_block()?;
        Ok((code.algebra().axes().to_vec(), code.a().to_string(), code.b().to_string()))
    }

    /// The axes, and the rows of one type.
    fn rows(&self, pauli: &str) -> Result<(Vec<u64>, Vec<Vec<String>>)> {
        let Inner::QuasiAbelian(code) = &*self.0 else {
            return Err(Error::Undefined(format!("the {} was not named by rows", self.0)).into());
        };
        Ok((code.algebra().axes().to_vec(), entries(code.rows(pauli.parse()?))))
    }

    fn check_weight(&self, pauli: &str) -> Result<usize> {
        Ok(self.0.check_weight(pauli.parse()?))
    }

    fn checks<'py>(&self, py: Python<'py>, pauli: &str) -> Result<Rows<'py>> {
        let (code, pauli) = (Arc::clone(&self.0), pauli.parse()?);
        arrays::of_matrix(py, move || code.checks(pauli))
    }

    /// The number of checks, and their non-zero entries.
    fn check_entries(&self, py: Python<'_>, pauli: &str) -> Result<(usize, Vec<Entry>)> {
        let pauli = pauli.parse()?;
        self.ask(py, move |code| {
            let (checks, mut entries) = (code.checks(pauli)?, Vec::new());
            for (i, row) in checks.rows().enumerate() {
                entries.extend(internal::terms(&row).map(|(j, symbol)| (i, j, symbol)));
                arrays::check_size(entries.len() as u128, 16)?;
            }
            Ok((checks.height(), entries))
        })
    }

    fn logicals<'py>(&self, py: Python<'py>, pauli: &str) -> Result<Rows<'py>> {
        let (code, pauli) = (Arc::clone(&self.0), pauli.parse()?);
        arrays::of_matrix(py, move || Ok(code.css()?.logicals(pauli).clone()))
    }

    fn is_logical(&self, py: Python<'_>, pauli: &str, operator: Vec<Symbol>) -> Result<bool> {
        let pauli = pauli.parse()?;
        self.ask(py, move |code| Ok(code.css()?.is_logical(pauli, &operator)?))
    }

    fn has_the_checks_of(&self, py: Python<'_>, other: &Self) -> Result<bool> {
        let other = Arc::clone(&other.0);
        self.ask(py, move |code| {
            let agree = |pauli| Ok::<_, Error>(code.checks(pauli)? == other.checks(pauli)?);
            Ok(code.length() == other.length() && agree(Pauli::X)? && agree(Pauli::Z)?)
        })
    }

    /// The text, and notes on it.
    fn export(&self, py: Python<'_>, pauli: &str, format: String) -> Result<(String, Vec<String>)> {
        let pauli = pauli.parse()?;
        self.ask(py, move |code| {
            if ["text", "json"].contains(&format.as_str()) {
                arrays::check_size(code.length() as u128 / 2, code.length() as u128)?;
            }
            let export = code.export(pauli, &format)?;
            Ok((export.to_string(), export.notes().to_vec()))
        })
    }

    fn picture(&self, py: Python<'_>, operator: Option<Vec<Symbol>>) -> Result<String> {
        self.ask(py, move |code| Ok(code.two_block()?.picture(operator.as_deref())?))
    }

    fn distance(
        &self,
        py: Python<'_>,
        only: Option<&str>,
        proof: ProofOptions,
        watch: Watch,
    ) -> Result<String> {
        let (only, (choice, shard)) = (only.map(str::parse).transpose()?, proof.read()?);
        let code = Arc::clone(&self.0);
        watch.json(py, move |monitor| {
            let search = choice.quantum(code.css()?).shard(shard);
            only.into_iter().fold(search, |search, pauli| search.only(pauli)).run(monitor)
        })
    }

    /// d_X and d_Z, as a JSON list.
    fn distances(&self, py: Python<'_>, proof: ProofOptions, watch: Watch) -> Result<String> {
        let (code, (choice, _)) = (Arc::clone(&self.0), proof.read()?);
        watch.json(py, move |monitor| choice.quantum(code.css()?).run_both(monitor))
    }
}

#[pyclass(frozen, module = "abelian_codes._native")]
pub(crate) struct HermitianCode(abelian_quantum::HermitianCode);

#[pymethods]
impl HermitianCode {
    #[new]
    fn new(py: Python<'_>, code: &Code) -> Result<Self> {
        code.ask(py, abelian_quantum::HermitianCode::new).map(Self)
    }

    fn title(&self) -> String {
        self.0.to_string()
    }

    fn parameters(&self) -> (u64, u128, u128) {
        (self.0.q(), self.0.length(), self.0.dimension())
    }

    fn distance(&self, py: Python<'_>, watch: Watch) -> Result<Bounds> {
        let code = self.0.clone();
        watch.run(py, move |monitor| code.minimum_distance(monitor).map(bounds))
    }
}
