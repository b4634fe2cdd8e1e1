//! The readers of text, so that Python reads what the command reads.
//!
//! Each gives its notes beside its value, and the caller warns of them.

use std::fs::File;
use std::io::{BufReader, ErrorKind};
use std::path::PathBuf;

use abelian_catalog::internal::{as_utf8, code_text, shared_field, whole_text};
use abelian_codes::internal::symbol_of;
use abelian_codes::text::{self, RatioReader, WordReader};
use abelian_codes::{Algebra, Gf, Symbol};
use numpy::{PyArray2, PyReadonlyArray2};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::algebra::{Tuple, tuples};
use crate::arrays::{self, NO_SYMBOL, Rows, blank};
use crate::failure::{Result, TooLargeError};
use crate::worker;

type Noted<T> = (T, Vec<String>);

/// The coefficients of a field's polynomial from x^0 up, or `None` for Conway's.
type Modulus = Option<Vec<Symbol>>;

pub(crate) fn field(q: u64, modulus: &Modulus) -> abelian_codes::Result<Gf> {
    modulus.as_ref().map_or_else(|| Gf::new(q), |modulus| Gf::with_modulus(q, modulus))
}

fn noted(text: std::io::Result<String>) -> PyResult<Noted<String>> {
    text.map(|text| (text, Vec::new())).map_err(|error| match error.kind() {
        ErrorKind::FileTooLarge => TooLargeError::new_err(error.to_string()),
        ErrorKind::Other => PyValueError::new_err(error.to_string()),
        _ => error.into(),
    })
}

#[pyclass(frozen, module = "abelian_codes._native")]
pub(crate) struct Text;

#[pymethods]
impl Text {
    /// Words as rows, in which an erasure is −1.
    #[staticmethod]
    fn words(
        py: Python<'_>,
        text: String,
        q: u64,
        modulus: Modulus,
        length: usize,
        erasable: bool,
    ) -> Result<Noted<Rows<'_>>> {
        let (rows, notes) = worker::run(py, move |_| {
            let reader = WordReader::new(&field(q, &modulus)?, length);
            let reader = if erasable { reader.with_erasures() } else { reader };
            let (words, notes) = reader.read_all(&text)?.into_parts();
            let mut rows = blank(words.len() as u128, length as u128)?;
            for (entry, symbol) in rows.iter_mut().zip(words.into_iter().flatten()) {
                *entry = symbol.map_or(*entry, i64::from);
            }
            Ok((rows, notes))
        })?;
        Ok((PyArray2::from_owned_array(py, rows), notes))
    }

    /// Words of real numbers.
    #[staticmethod]
    fn ratios(py: Python<'_>, text: String, length: usize) -> Result<Noted<Vec<Vec<f64>>>> {
        worker::run(py, move |_| Ok(RatioReader::new(length).read_all(&text)?.into_parts()))
    }

    /// The rows, the order of their field and its polynomial.
    #[staticmethod]
    fn matrix(
        py: Python<'_>,
        text: String,
        q: Option<u64>,
        modulus: Modulus,
        transpose: bool,
    ) -> Result<Noted<(Rows<'_>, u64, Vec<Symbol>)>> {
        let (matrix, notes) = worker::run(py, move |_| {
            let given = q.map(|q| field(q, &modulus)).transpose()?;
            let parse = if transpose { text::parse_transposed } else { text::parse_matrix };
            Ok(parse(&text, given.as_ref())?.into_parts())
        })?;
        let (q, modulus) = (matrix.field().order(), matrix.field().modulus().to_vec());
        Ok(((arrays::of_matrix(py, || Ok(matrix))?, q, modulus), notes))
    }

    /// The text of a file.
    #[staticmethod]
    fn file(path: PathBuf) -> PyResult<Noted<String>> {
        noted(as_utf8(BufReader::new(File::open(path)?)).and_then(whole_text))
    }

    /// The same for one with both matrices of a CSS code, which may be an archive.
    #[staticmethod]
    fn code_file(path: PathBuf) -> PyResult<Noted<String>> {
        noted(code_text(BufReader::new(File::open(path)?)))
    }

    /// The symbol that each number stands for, or −1.
    #[staticmethod]
    fn symbols(numbers: PyReadonlyArray2<'_, f64>, q: u64) -> Result<Rows<'_>> {
        let field = Gf::new(q)?;
        let symbol =
            |x: f64| symbol_of(&field, x < 0.0, x.abs() as u128).filter(|_| x.fract() == 0.0);
        let symbols = numbers.as_array().mapv(|number| symbol(number).map_or(NO_SYMBOL, i64::from));
        Ok(PyArray2::from_owned_array(numbers.py(), symbols))
    }

    /// The field to read matrices in that name these, if they name any.
    #[staticmethod]
    fn shared_field(named: Vec<(u64, Modulus)>) -> Option<(u64, Vec<Symbol>)> {
        let fields = named.iter().filter_map(|(q, modulus)| field(*q, modulus).ok());
        shared_field(&fields.collect::<Vec<_>>()).map(|own| (own.order(), own.modulus().to_vec()))
    }

    /// Integers as decimal text, since no native type holds both −1 and 2^128 − 1.
    #[staticmethod]
    fn integers(text: &str) -> Result<Noted<Vec<String>>> {
        let decimal = |tuple: &Vec<text::Entry>| match tuple[0].natural() {
            Ok(natural) => Ok(natural.to_string()),
            Err(_) => tuple[0].integer().map(|negative| negative.to_string()),
        };
        Ok(text::read_list(text, 1)?
            .try_map(|list| list.iter().map(decimal).collect())?
            .into_parts())
    }

    #[staticmethod]
    fn exponents(text: &str, q: u64, axes: Tuple) -> Result<Noted<Vec<Tuple>>> {
        Ok(Algebra::with_any_axes(q, &axes)?.read_list(text)?.map(tuples).into_parts())
    }

    #[staticmethod]
    fn positions(text: &str, axes: Tuple, is_extended: bool) -> Result<Noted<Tuple>> {
        Ok(text::parse_positions(text, &axes, is_extended)?.into_parts())
    }

    #[staticmethod]
    fn polynomial(text: &str, p: u64) -> Result<Vec<Symbol>> {
        Ok(text::parse_polynomial(text, p)?)
    }

    #[staticmethod]
    fn show_polynomial(coefficients: Vec<Symbol>) -> String {
        text::polynomial(&coefficients, "x")
    }

    #[staticmethod]
    fn check_column_order(names: Vec<String>) -> Result<()> {
        Ok(text::check_column_order(&names)?)
    }

    /// The characteristic of a field, and its polynomial once that is checked.
    #[staticmethod]
    fn field(q: u64, modulus: Modulus) -> Result<(u64, Vec<Symbol>)> {
        let field = field(q, &modulus)?;
        Ok((field.characteristic(), field.modulus().to_vec()))
    }
}
