//! Matrix Market files.

use super::mtx_field::{Meaning, alphabet, banner_line, field_line};
use super::records::{index, integer, natural, records};
use super::{SparseEntry, check_size, from_sparse};
use crate::arithmetic::{Field, Gf};
use crate::jobs::{Error, Result};
use crate::linear::Matrix;
use crate::text::lines::Place;
use crate::text::parsed::Parsed;
use crate::text::rows::Cell;

/// Which entries the file leaves out, because those across the diagonal give them.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
}

/// What the first line says.
struct Banner {
    /// Whether every entry is listed, column by column, with no row and column numbers.
    is_array: bool,
    /// Whether the entries are all 1, and left out.
    is_pattern: bool,
    symmetry: Symmetry,
}

pub(super) fn is_mtx(text: &str) -> bool {
    banner_line(text).is_some()
}

pub(super) fn parse(text: &str, given: Option<&Gf>) -> Result<Parsed<Matrix>> {
    let banner = Banner::read(text)?;
    let ((field, meaning), mut notes) = alphabet(text, given, banner.is_pattern)?.into_parts();
    let mut records = records(text);
    let sizes = records.next().unwrap_or_default();
    let at = sizes.first().map_or(Place::START, |cell| cell.at);
    let numbers = sizes.into_iter().map(natural).collect::<Result<Vec<_>>>()?;
    let (height, width, count) = match (numbers.as_slice(), banner.is_array) {
        (&[height, width], true) => (height, width, None),
        (&[height, width, count], false) => (height, width, Some(count)),
        (_, true) => return Err(at.error("expected the numbers of rows and columns")),
        (_, false) => return Err(at.error("expected the numbers of rows, columns and entries")),
    };
    check_size(&field, height, width)?;
    if banner.symmetry != Symmetry::General && height != width {
        return Err(at.error("a symmetric matrix must be square"));
    }
    let count = count.unwrap_or(match banner.symmetry {
        Symmetry::General => height * width,
        Symmetry::Symmetric => (height * height + height) / 2,
        Symmetry::Skew => (height * height - height) / 2,
    });
    let found = records.clone().count();
    if found as u128 != count {
        return Err(at.error(format!("this line promises {count} entries, but {found} follow")));
    }

    let (height, width) = (height as usize, width as usize);
    let mut in_order = (0..width)
        .flat_map(|column| (banner.first_row(column)..height).map(move |row| (row, column)));
    let mut entries = Vec::new();
    // A file that names no field may have been meant for a larger one.
    let is_large =
        |cell: &Cell<'_>| integer(*cell).is_ok_and(|n| n.magnitude >= field.order().into());
    if meaning == Meaning::Residue
        && field_line(text).is_none()
        && !banner.is_pattern
        && records.clone().any(|record| record.last().is_some_and(is_large))
    {
        notes.push(format!("the entries were taken modulo {}, as QDistRnd does", field.order()));
    }
    for record in records {
        let at = record[0].at;
        let position =
            |i, j| Ok::<_, Error>((index(i, "row", height)?, index(j, "column", width)?));
        let value = |cell| meaning.symbol(&field, cell);
        let ((row, column), symbol) = match (record.as_slice(), banner.is_array, banner.is_pattern)
        {
            (&[cell], true, _) => (in_order.next().expect("they were counted"), value(cell)?),
            (&[i, j], false, true) => (position(i, j)?, 1),
            (&[i, j, cell], false, false) => (position(i, j)?, value(cell)?),
            _ => {
                return Err(at.error(
                    "this entry has too few or too many numbers for the file's first line",
                ));
            }
        };
        let mirrored = match banner.symmetry {
            Symmetry::General => None,
            Symmetry::Symmetric => Some(symbol),
            Symmetry::Skew => Some(field.neg(&symbol)),
        };
        if symbol != 0 || !banner.is_array {
            entries.push(SparseEntry { row, column, symbol, at });
            let across = |symbol| SparseEntry { row: column, column: row, symbol, at };
            entries.extend(mirrored.filter(|_| row != column).map(across));
        }
    }
    Ok(Parsed::new(from_sparse(&field, height, width, entries)?, notes))
}

impl Banner {
    fn read(text: &str) -> Result<Self> {
        let (line, at) = banner_line(text).expect("the banner made this an mtx file");
        let words: Vec<&str> = line.split_whitespace().collect();
        let unknown =
            || at.error("expected a line like `%%MatrixMarket matrix coordinate integer general`");
        let [_, "matrix", layout @ ("coordinate" | "array"), kind, symmetry] = words[..] else {
            return Err(unknown());
        };
        let is_pattern = match kind {
            "integer" | "unsigned-integer" | "real" | "double" => false,
            "pattern" if layout == "coordinate" => true,
            "complex" => {
                return Err(at.error(
                    "a complex file holds the two blocks of a stabilizer code\n\
                     write one matrix, of integers",
                ));
            }
            _ => return Err(unknown()),
        };
        let symmetry = match symmetry {
            "general" => Symmetry::General,
            "symmetric" | "hermitian" => Symmetry::Symmetric,
            "skew-symmetric" => Symmetry::Skew,
            _ => return Err(unknown()),
        };
        Ok(Self { is_array: layout == "array", is_pattern, symmetry })
    }

    /// The first row of a column that an array lists.
    fn first_row(&self, column: usize) -> usize {
        match self.symmetry {
            Symmetry::General => 0,
            Symmetry::Symmetric => column,
            Symmetry::Skew => column + 1,
        }
    }
}
