//! MacKay's alist files, padded with zeros or not.
//!
//! They hold the numbers of columns and rows, the greatest weights, the weight of each column and
//! each row, the rows of the ones in each column, and the columns of the ones in each row.

use std::collections::HashSet;

use itertools::Itertools;

use super::records::{index, natural, records};
use super::{SparseEntry, check_size, from_sparse};
use crate::arithmetic::Gf;
use crate::jobs::{Error, Result};
use crate::linear::Matrix;
use crate::text::lines::{Place, split_lines};
use crate::text::number::is_digits;
use crate::text::rows::Cell;
use crate::text::symbol::other_field;

/// The matrix, unless the text is not an alist.
pub(super) fn parse(text: &str, given: Option<&Gf>) -> Option<Result<Matrix>> {
    let numbers = |cells: Vec<Cell<'_>>| -> Option<Vec<u128>> {
        cells.iter().map(|cell| cell.text.parse().ok().filter(|_| is_digits(cell.text))).collect()
    };
    let (sizes, second, third) = records(text).map_while(numbers).next_tuple()?;
    let is_rectangle = || records(text).map(|cells| cells.len()).all_equal();
    let has_weights = |of_columns: &[u128]| sizes[0] == of_columns.len() as u128;
    let not_binary = || {
        let message = "this is a non-binary alist, and only a binary one is read\n\
            tools do not agree on what its values mean; write the matrix as rows, json or mtx";
        Some(Err(Place::START.error(message)))
    };
    // A non-binary alist adds q to the sizes, and may lack the line of the greatest weights.
    if sizes.len() == 3 && sizes[2] > 2 && (has_weights(&second) || has_weights(&third)) {
        return if is_rectangle() { None } else { not_binary() };
    } else if sizes.len() != 2 || second.len() != 2 || !has_weights(&third) {
        return None;
    }
    let (matrix, other) = (read(text), given.filter(|field| field.order() != 2));
    // Rows of two symbols can look like an alist of two columns.
    if is_rectangle() {
        return if other.is_some() { None } else { matrix.ok().map(Ok) };
    }
    let longest_column = records(text).skip(4).take(third.len()).map(|cells| cells.len()).max();
    let has_values =
        longest_column.is_some_and(|cells| Some(cells as u128) == second[0].checked_mul(2));
    Some(match (matrix, other) {
        (Err(_), _) if has_values => return not_binary(),
        (_, Some(field)) => {
            Err(Place::START
                .error(format!("an alist is binary: {}", other_field(2, field.order()))))
        }
        (Err(Error::Syntax { line, column, message }), _) => {
            Err(Error::Syntax { line, column, message: format!("read as an alist, {message}") })
        }
        (matrix, _) => matrix,
    })
}

/// Nothing in an alist says whether its columns or its rows come first. So there is a note, unless
/// the matrix is symmetric, or is wide and laid out as we write it: padded, and with no space at
/// the end of a line, where the Python package ldpc always has one.
pub(super) fn order_note(text: &str, matrix: &Matrix) -> Result<Option<String>> {
    let (height, width) = (matrix.height(), matrix.width());
    let lengths = || records(text).skip(4).map(|cells| cells.len());
    let is_padded = lengths().take(width).all_equal() && lengths().skip(width).all_equal();
    let is_ours = is_padded && !split_lines(text).any(|line| line.ends_with(' '));
    let is_plain =
        if height == width { *matrix == matrix.transpose()? } else { height < width && is_ours };
    Ok((!is_plain).then(|| {
        format!(
            "the alist was read columns first, as {height} rows of length {width}; if it has the \
             rows first, as the Python package ldpc writes it, ask for its transpose"
        )
    }))
}

fn read(text: &str) -> Result<Matrix> {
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
            let row = index(cell, "row", height)?;
            entries.push(SparseEntry { row, column, symbol: 1, at: cell.at });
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
    Ok(matrix)
}
