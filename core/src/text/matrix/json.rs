//! A matrix in the JSON that the command prints.

use itertools::Itertools;
use serde::Deserialize;
use serde_json::Value;

use super::{Stated, check_size, or_binary};
use crate::arithmetic::{Gf, Symbol};
use crate::jobs::{Error, Result};
use crate::linear::Matrix;
use crate::text::lines::{Place, split_lines, without_comment};
use crate::text::parsed::Parsed;
use crate::text::symbol::SymbolRows;

#[derive(Deserialize)]
struct File {
    q: Option<u64>,
    length: Option<usize>,
    field: Option<FieldRecord>,
    rows: Vec<RowText>,
}

/// A row as one line of text, so that it means here what it does anywhere else.
#[derive(Deserialize)]
#[serde(from = "Value")]
struct RowText(String);

impl From<Value> for RowText {
    fn from(row: Value) -> Self {
        Self(row.to_string())
    }
}

#[derive(Deserialize)]
struct FieldRecord {
    characteristic: u64,
    degree: u32,
    modulus: Option<Vec<Symbol>>,
}

/// The lines without their comments. A string may hold what would begin one.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    split_lines(text).map(|line| {
        let data = without_comment(line);
        if data.matches('"').count().is_multiple_of(2) { data } else { line }
    })
}

/// Whether the text begins as an object does. Mathematica's `{{1, 0}}` does not.
pub(super) fn is_json(text: &str) -> bool {
    let start = lines(text).flat_map(str::chars).filter(|c| !c.is_whitespace()).next_tuple();
    matches!(start, Some(('{', '"', key)) if key.is_alphabetic())
}

pub(super) fn parse(text: &str, given: Option<&Gf>) -> Result<Parsed<Matrix>> {
    let file: File = serde_json::from_str(&lines(text).join("\n")).map_err(|error| {
        let at = Place { line: error.line().max(1), column: error.column().max(1) };
        let message = error.to_string();
        let cause = message.rsplit_once(" at line").map_or(message.as_str(), |(cause, _)| cause);
        at.error(format!("this is not the JSON of a matrix: {cause}"))
    })?;
    let mut notes = Vec::new();
    let field = match stated(file.q, file.field)? {
        Some(stated) => stated.field(given, &mut notes)?,
        None => or_binary(given)?,
    };
    let mut reader = SymbolRows::new(&field, file.length, "row");
    let mut rows = file.rows.iter().zip(1..).map(|(RowText(text), number)| {
        row(&mut reader, text).map_err(|error| match error {
            Error::Syntax { message, .. } => {
                Error::Inconsistent(format!("row {number}: {message}"))
            }
            other => other,
        })
    });
    let first = rows.next().transpose()?;
    let Some(width) = first.as_ref().map(Vec::len).or(file.length) else {
        return Err(Place::START.error("a matrix with no rows needs its `length`"));
    };
    check_size(&field, file.rows.len() as u128, width as u128)?;
    let mut matrix = Matrix::from_rows(&field, width, first)?;
    rows.try_for_each(|row| matrix.push_row(&row?))?;
    Ok(Parsed::new(matrix, notes))
}

fn stated(q: Option<u64>, record: Option<FieldRecord>) -> Result<Option<Stated>> {
    let at = Place::START;
    let Some(FieldRecord { characteristic, degree, modulus }) = record else {
        return Ok(q.map(|order| Stated { order, modulus: None, at }));
    };
    match characteristic.checked_pow(degree) {
        Some(order) if q.is_none_or(|q| q == order) => Ok(Some(Stated { order, modulus, at })),
        _ => {
            Err(at
                .error(format!("`field` has {characteristic}^{degree} elements, and `q` differs")))
        }
    }
}

/// A row is a list of symbols, or a string of them.
fn row(reader: &mut SymbolRows, text: &str) -> Result<Vec<Symbol>> {
    let rows = reader.rows(text)?;
    reader.table.finish()?;
    match rows.as_slice() {
        [row] if text.starts_with(['[', '"']) => {
            Ok(reader.symbols(row)?.into_iter().flatten().collect())
        }
        _ => Err(Place::START.error("expected a list of symbols")),
    }
}
