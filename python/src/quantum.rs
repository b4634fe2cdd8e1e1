//! Quantum codes. Distances and searches cross as the JSON that the command prints.

use std::sync::Arc;

use abelian_codes::{Error, Gf, Matrix, Shard, Symbol};
use abelian_quantum::{
    CssCode, CssDistance, PairSearch, PairSearchResult, Pauli, Torus, TwoBlockCode,
};
use numpy::PyArray2;
use pyo3::prelude::*;

use crate::arrays::{self, Rows, Words};
use crate::code::Code;
use crate::failure::Result;
use crate::search::merged;
use crate::worker::{self, Watch};

pub(crate) fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_class::<QuantumCode>()?;
    module.add_function(wrap_pyfunction!(merge_css_distances, module)?)?;
    module.add_function(wrap_pyfunction!(merge_pair_searches, module)?)?;
    module.add_function(wrap_pyfunction!(search_pairs, module)?)
}

type Inner = abelian_quantum::QuantumCode;

/// A row, a column and the symbol there.
type Entry = (usize, usize, Symbol);

#[pyclass(frozen, module = "abelian_codes._native")]
struct QuantumCode(Arc<Inner>);

#[derive(FromPyObject)]
enum TorusName {
    Lattice(String),
    Axes(Vec<u64>),
}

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

    fn array<'py>(
        &self,
        py: Python<'py>,
        matrix: impl FnOnce(&Inner) -> abelian_codes::Result<Matrix> + Send + 'static,
    ) -> Result<Rows<'py>> {
        let array = self.ask(py, move |code| {
            let matrix = matrix(code)?;
            let mut array = arrays::blank(matrix.height() as u128, matrix.width() as u128)?;
            matrix.rows().enumerate().for_each(|(i, row)| arrays::set_row(&mut array, i, &row));
            Ok(array)
        })?;
        Ok(PyArray2::from_owned_array(py, array))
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
        let field = modulus.map_or_else(|| Gf::new(q), |modulus| Gf::with_modulus(q, &modulus))?;
        let matrix = |words: Words<'_>| {
            let words = words.as_array();
            Matrix::from_rows(&field, words.ncols(), words.outer_iter().map(|row| row.to_vec()))
        };
        let (x_checks, z_checks) = (matrix(x_checks)?, matrix(z_checks)?);
        Self::make(py, move || CssCode::new(x_checks, z_checks))
    }

    #[staticmethod]
    fn nested(py: Python<'_>, outer: &Code, inner: &Code) -> Result<Self> {
        let (outer, inner) = (outer.code().clone(), inner.code().clone());
        Self::make(py, move || CssCode::from_nested(&outer, &inner))
    }

    #[staticmethod]
    fn two_block(py: Python<'_>, q: u64, torus: TorusName, a: String, b: String) -> Result<Self> {
        Self::make(py, move || {
            let torus = match torus {
                TorusName::Lattice(relations) => Torus::parse_twisted(q, &relations)?,
                TorusName::Axes(axes) => Torus::new(q, &axes)?,
            };
            let read = |name: &str, polynomial: &str| match torus.element(polynomial) {
                Err(error @ Error::Syntax { .. }) => {
                    Err(Error::Undefined(format!("{name}: {error}")))
                }
                element => element,
            };
            TwoBlockCode::on(torus.clone(), read("a", &a)?, read("b", &b)?)
        })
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

    fn check_weight(&self, pauli: &str) -> Result<usize> {
        Ok(self.0.check_weight(pauli.parse()?))
    }

    fn checks<'py>(&self, py: Python<'py>, pauli: &str) -> Result<Rows<'py>> {
        let pauli = pauli.parse()?;
        self.array(py, move |code| code.checks(pauli))
    }

    /// The number of checks, and their non-zero entries.
    fn check_entries(&self, py: Python<'_>, pauli: &str) -> Result<(usize, Vec<Entry>)> {
        let pauli = pauli.parse()?;
        self.ask(py, move |code| {
            let (checks, mut entries) = (code.checks(pauli)?, Vec::new());
            for (i, row) in checks.rows().enumerate() {
                let nonzero = row.into_iter().enumerate().filter(|&(_, symbol)| symbol != 0);
                entries.extend(nonzero.map(|(j, symbol)| (i, j, symbol)));
                arrays::check_size(entries.len() as u128, 16)?;
            }
            Ok((checks.height(), entries))
        })
    }

    fn logicals<'py>(&self, py: Python<'py>, pauli: &str) -> Result<Rows<'py>> {
        let pauli = pauli.parse()?;
        self.array(py, move |code| Ok(code.css()?.logicals(pauli).clone()))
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
        method: &str,
        up_to: Option<usize>,
        shard: (u32, u32),
        watch: Watch,
    ) -> Result<String> {
        let (only, method) = (only.map(str::parse).transpose()?, method.parse()?);
        let (code, shard) = (Arc::clone(&self.0), Shard::new(shard.0, shard.1)?);
        let distance = watch.run(py, move |monitor| {
            let mut search = code.css()?.distance_search().method(method).shard(shard);
            if let Some(pauli) = only {
                search = search.only(pauli);
            }
            if let Some(weight) = up_to {
                search = search.up_to(weight);
            }
            search.run(monitor)
        })?;
        Ok(serde_json::to_string(&distance)?)
    }
}

#[derive(FromPyObject)]
enum Groups {
    OfLength(u64),
    Axes(Vec<u64>),
}

/// The size of the field, the groups, and the weights.
#[derive(FromPyObject)]
struct Question(u64, Groups, [usize; 2]);

/// The least and greatest dimensions, whether codes must be connected, and the shard.
#[derive(FromPyObject)]
struct Options([usize; 2], bool, [u32; 2]);

#[pyfunction]
fn search_pairs(
    py: Python<'_>,
    question: Question,
    options: Options,
    watch: Watch,
) -> Result<String> {
    let Question(q, groups, weights) = question;
    let Options([least, most], connected, [index, count]) = options;
    let search = match groups {
        Groups::OfLength(length) => PairSearch::of_length(q, length, weights)?,
        Groups::Axes(axes) => PairSearch::in_group(q, &axes, weights)?,
    };
    let shard = Shard::new(index, count)?;
    let search = search.dimensions(least..=most).connected(connected).shard(shard);
    Ok(serde_json::to_string(&watch.run(py, move |monitor| search.run(monitor))?)?)
}

#[pyfunction]
fn merge_css_distances(parts: Vec<String>) -> Result<String> {
    merged::<CssDistance>(&parts)
}

#[pyfunction]
fn merge_pair_searches(parts: Vec<String>) -> Result<String> {
    merged::<PairSearchResult>(&parts)
}
