//! MacKay's alist files, padded with zeros or not.
//!
//! They hold the numbers of columns and rows, the greatest weights, the weight of each column and
//! each row, the rows of the ones in each column, and the columns of the ones in each row.

use std::collections::HashSet;

use itertools::Itertools;

use super::records::{index, natural, records};
use super::{Sparse, check_size, from_sparse};
use crate::text::lines::Place;
use crate::text::number::is_digits;
use crate::text::parsed::Parsed;
use crate::text::rows::Cell;
use crate::text::symbol::other_field;
use crate::{Error, Gf, Matrix, Result};

/// The matrix, unless the text is not an alist.
pub(super) fn parse(text: &str, given: Option<&Gf>) -> Option<Result<Parsed<Matrix>>> {
    let (sizes, greatest, weights) = records(text).next_tuple()?;
    let is_numbers = |cells: &[Cell<'_>]| cells.iter().all(|cell| is_digits(cell.text));
    let begins_as_one = sizes.len() == 2
        && greatest.len() == 2
        && [&sizes, &greatest, &weights].iter().all(|cells| is_numbers(cells))
        && sizes[0].text.parse() == Ok(weights.len());
    if !begins_as_one {
        return None;
    }
    let other = given.filter(|field| field.order() != 2);
    // Rows of two symbols can look like an alist of two columns.
    if records(text).all(|cells| cells.len() == 2) {
        return if other.is_some() { None } else { read(text).ok().map(Ok) };
    } else if let Some(field) = other {
        let message = format!("an alist is binary: {}", other_field(2, field.order()));
        return Some(Err(Place::START.error(message)));
    }
    Some(read(text).map_err(|error| match error {
        Error::Syntax { line, column, message } => {
            Error::Syntax { line, column, message: format!("read as an alist, {message}") }
        }
        other => other,
    }))
}

fn read(text: &str) -> Result<Parsed<Matrix>> {
    let field = Gf::new(2)?;
    let mut cells = records(text).flatten();
    let end = Place::START.after(text);
    let early = || end.error("the file ends too early");
    let mut number = || natural(cells.next().ok_or_else(early)?);
    let (width, height) = (number()?, number()?);
    check_size(&field, height, width)?;
    // Nothing needs the greatest weights, since the zeros that pad a list to them are skipped.
    let _ = (number()?, number()?);
    let column_weights: Vec<u128> = (0..width).map(|_| number()).try_collect()?;
    let row_weights: Vec<u128> = (0..height).map(|_| number()).try_collect()?;
    let (width, height) = (width as usize, height as usize);

    let mut ones = cells.filter(|cell| cell.text != "0").peekable();
    let mut entries = Vec::new();
    for (column, &weight) in column_weights.iter().enumerate() {
        for _ in 0..weight {
            let cell = ones.next().ok_or_else(early)?;
            entries.push(Sparse {
                row: index(cell, "row", height)?,
                column,
                symbol: 1,
                at: cell.at,
            });
        }
    }
    let counts = entries.iter().map(|entry| entry.row).counts();
    let matrix = from_sparse(&field, height, width, entries)?;

    // The lists of the rows say the same again. Some tools leave them out.
    let has_rows = ones.peek().is_some();
    for (row, &weight) in row_weights.iter().enumerate() {
        let differs = |at: Place| at.error(format!("row {} disagrees with the columns", row + 1));
        if counts.get(&row).copied().unwrap_or(0) as u128 != weight {
            return Err(differs(ones.peek().map_or(end, |cell| cell.at)));
        }
        let mut listed = HashSet::new();
        for _ in (0..weight).filter(|_| has_rows) {
            let cell = ones.next().ok_or_else(early)?;
            let column = index(cell, "column", width)?;
            if matrix.get(row, column) != Some(1) || !listed.insert(column) {
                return Err(differs(cell.at));
            }
        }
    }
    if let Some(extra) = ones.next() {
        return Err(extra.at.error("this number is past the end of the last row"));
    }
    let note = (height > width).then(|| {
        format!(
            "the alist was read columns first, as {height} rows of length {width}; \
             some tools write the rows first"
        )
    });
    Ok(Parsed::new(matrix, note.into_iter().collect()))
}
