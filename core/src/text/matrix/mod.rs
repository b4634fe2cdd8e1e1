//! Matrices in files, told apart by their content.

mod alist;
mod call;
mod json;
mod mtx;
mod mtx_field;
mod printed;
mod records;

use itertools::Itertools;

use super::lines::Place;
use super::parsed::Parsed;
use super::symbol::other_field;
use crate::arithmetic::integers::prime_power;
use crate::arithmetic::{Gf, MAX_LENGTH, Symbol};
use crate::jobs::{Error, Result};
use crate::linear::Matrix;

/// Reads a matrix from rows of symbols, our JSON, Matrix Market or alist.
///
/// Rows are read as [`WordReader`](super::WordReader) reads words, so they may be as NumPy, GAP or
/// Sage print them, or inside Magma's `Matrix(GF(q), …)`.
///
/// The matrix is over `field`, or else the field that the text names, or else GF(2). A text that
/// contradicts `field` is an error, with one exception: a polynomial that the text names takes the
/// place of Conway's. So take the field from the matrix.
///
/// ```
/// use abelian_core::{Gf, text::parse_matrix};
///
/// let matrix = parse_matrix("[[1 0 -1]\n [0 1 1]]", Some(&Gf::new(3)?))?.into_value();
/// assert_eq!(matrix.get(0, 2), Some(2));
///
/// let printed = parse_matrix("[ [ Z(2)^0, Z(2^2) ] ]", None)?;
/// assert_eq!(printed.value().field().order(), 4);
/// assert!(parse_matrix("1 0 1\n0 1", None).is_err());
/// # Ok::<(), abelian_core::Error>(())
/// ```
pub fn parse_matrix(text: &str, field: Option<&Gf>) -> Result<Parsed<Matrix>> {
    parse(text, field, false)
}

/// The same for a text that holds the transpose, as an alist with its rows first does.
pub fn parse_transposed(text: &str, field: Option<&Gf>) -> Result<Parsed<Matrix>> {
    parse(text, field, true)?.try_map(|matrix| matrix.transpose())
}

fn parse(text: &str, field: Option<&Gf>, knows_order: bool) -> Result<Parsed<Matrix>> {
    let text = text.trim_start_matches('\u{feff}');
    if mtx::is_mtx(text) {
        mtx::parse(text, field)
    } else if json::is_json(text) {
        json::parse(text, field)
    } else if let Some(matrix) = alist::parse(text, field) {
        let matrix = matrix?;
        let note = if knows_order { None } else { alist::order_note(text, &matrix)? };
        Ok(Parsed::new(matrix, note.into_iter().collect()))
    } else {
        call::parse(text, field).unwrap_or_else(|| printed::parse(text, field))
    }
}

/// What a file says of its field.
struct Stated {
    order: u64,
    modulus: Option<Vec<Symbol>>,
    at: Place,
}

impl Stated {
    /// The field of the matrix, given the one that the caller expects.
    fn field(self, given: Option<&Gf>, notes: &mut Vec<String>) -> Result<Gf> {
        let Self { order, modulus, at } = self;
        if let Some(given) = given.filter(|given| given.order() != order) {
            return Err(at.error(other_field(order, given.order())));
        }
        // The symbols of a prime field are the same over every polynomial.
        let own = match modulus {
            Some(modulus) if prime_power(order)?.1 > 1 => Gf::with_modulus(order, &modulus)?,
            _ => Gf::new(order)?,
        };
        let name = |field: &Gf| super::polynomial(field.modulus(), "x");
        match given {
            Some(given) if *given == own => {}
            Some(given) if !given.is_conway() => {
                let (own, given) = (name(&own), name(given));
                return Err(
                    at.error(format!("the symbols are over {own}, but must be over {given}"))
                );
            }
            _ if own.is_conway() => {}
            _ => notes.push(format!(
                "the symbols are over the file's polynomial {}, and not Conway's",
                name(&own)
            )),
        }
        Ok(own)
    }
}

fn or_binary(field: Option<&Gf>) -> Result<Gf> {
    field.map_or_else(|| Gf::new(2), |field| Ok(field.clone()))
}

/// Refuses a size that a file states, before anything of that size is made.
fn check_size(field: &Gf, height: u128, width: u128) -> Result<()> {
    Matrix::check_size(field.order(), height, width)?;
    Error::check_limit("the number of rows or of columns", &[height.max(width)], MAX_LENGTH)
}

/// An entry of a sparse file, with its row and column counted from 0.
#[derive(Clone, Copy)]
struct SparseEntry {
    row: usize,
    column: usize,
    symbol: Symbol,
    at: Place,
}

/// The matrix that is zero but for `entries`. Some tools add up a repeated entry and others keep
/// the last, so it is an error.
fn from_sparse(
    field: &Gf,
    height: usize,
    width: usize,
    mut entries: Vec<SparseEntry>,
) -> Result<Matrix> {
    entries.sort_by_key(|entry| (entry.row, entry.column));
    let mut neighbours = entries.iter().tuple_windows();
    let repeat = neighbours.find(|(a, b)| (a.row, a.column) == (b.row, b.column));
    if let Some((_, SparseEntry { row, column, at, .. })) = repeat {
        let (row, column) = (row + 1, column + 1);
        return Err(at.error(format!("the entry in row {row} and column {column} is given twice")));
    }
    let mut entries = entries.into_iter().peekable();
    let row = |index| {
        let mut row = vec![0; width];
        while let Some(entry) = entries.next_if(|entry| entry.row == index) {
            row[entry.column] = entry.symbol;
        }
        row
    };
    Matrix::from_rows(field, width, (0..height).map(row))
}
