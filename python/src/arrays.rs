//! Batches of words, to and from NumPy.

use abelian_codes::{Error, Gf, Matrix, Symbol};
use numpy::ndarray::Array2;
use numpy::{Element, PyArray2, PyArrayMethods, PyReadonlyArray2};
use pyo3::prelude::*;

use crate::failure::Result;
use crate::worker;

/// Words as Python has checked them, a row each.
pub(crate) type Words<'py> = PyReadonlyArray2<'py, Symbol>;

/// Signed and wide, so that a user's differences and products do not wrap.
pub(crate) type Rows<'py> = Bound<'py, PyArray2<i64>>;

/// What fills the row of a word that was not decoded.
pub(crate) const NO_SYMBOL: i64 = -1;

/// An array to fill, of at most 2 GiB.
pub(crate) fn blank(height: u128, width: u128) -> Result<Array2<i64>> {
    check_size(height, width)?;
    Ok(Array2::from_elem((height as usize, width as usize), NO_SYMBOL))
}

pub(crate) fn check_size(height: u128, width: u128) -> abelian_codes::Result<()> {
    Error::check_limit("the number of entries of the array", &[height.max(1), width], 1 << 28)
}

fn set_row(array: &mut Array2<i64>, index: usize, row: &[Symbol]) {
    array.row_mut(index).iter_mut().zip(row).for_each(|(entry, &symbol)| *entry = symbol.into());
}

/// The array of a matrix, which is made without the GIL.
pub(crate) fn of_matrix(
    py: Python<'_>,
    make: impl FnOnce() -> abelian_codes::Result<Matrix> + Send + 'static,
) -> Result<Rows<'_>> {
    let rows = worker::run(py, move |_| {
        let matrix = make()?;
        let mut rows = blank(matrix.height() as u128, matrix.width() as u128)?;
        matrix.rows().enumerate().for_each(|(index, row)| set_row(&mut rows, index, &row));
        Ok(rows)
    })?;
    Ok(PyArray2::from_owned_array(py, rows))
}

/// The entries row after row, however NumPy has laid them out.
pub(crate) fn flat<T: Element + Copy>(array: &PyReadonlyArray2<'_, T>) -> Vec<T> {
    let array = array.as_array();
    array.as_slice().map_or_else(|| array.iter().copied().collect(), <[T]>::to_vec)
}

/// An array of the rows, with [`NO_SYMBOL`] in those that are missing. NumPy allocates it, since
/// it asks for huge pages, and faults on small ones would cost as much as decoding.
pub(crate) fn from_rows<'py, 'a>(
    py: Python<'py>,
    width: usize,
    rows: impl ExactSizeIterator<Item = Option<&'a [Symbol]>>,
) -> Rows<'py> {
    let array = PyArray2::zeros(py, [rows.len(), width], false);
    let mut writer = array.readwrite();
    let entries = writer.as_slice_mut().expect("a new array is contiguous");
    for (entries, row) in entries.chunks_mut(width).zip(rows) {
        match row {
            Some(row) => entries.iter_mut().zip(row).for_each(|(e, &symbol)| *e = symbol.into()),
            None => entries.fill(NO_SYMBOL),
        }
    }
    array
}

/// Maps the words to rows of `width` symbols, some at a time, so that Ctrl-C is seen in between.
pub(crate) fn map<'py>(
    words: &Words<'py>,
    field: Gf,
    width: u128,
    step: impl Fn(&Matrix) -> abelian_codes::Result<Vec<Vec<Symbol>>> + Send + 'static,
) -> Result<Rows<'py>> {
    let (py, words) = (words.py(), words.as_array().to_owned());
    let rows = worker::run(py, move |monitor| {
        let mut rows = blank(words.nrows() as u128, width)?;
        let size = ((1 << 20) / words.ncols().max(rows.ncols()).max(1)).max(1);
        for start in (0..words.nrows()).step_by(size) {
            monitor.check()?;
            let chunk = (start..words.nrows().min(start + size)).map(|i| words.row(i).to_vec());
            for (row, index) in
                step(&Matrix::from_rows(&field, words.ncols(), chunk)?)?.iter().zip(start..)
            {
                set_row(&mut rows, index, row);
            }
        }
        Ok(rows)
    })?;
    Ok(PyArray2::from_owned_array(py, rows))
}
