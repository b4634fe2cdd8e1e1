//! The row that names the columns. A line is one only if it cannot be meant as data.

use std::collections::HashMap;

use itertools::Itertools;

use super::lines::{Line, is_blank, is_separator, shown, words};
use super::names::is_element_name;
use crate::arithmetic::Gf;
use crate::jobs::{Error, Result};

/// Words that stand for data, or for its absence. Skipping one would shift every row after it.
const DATA_WORDS: [&str; 8] = ["failed", "true", "false", "nan", "na", "none", "null", "inf"];

#[derive(Clone, Debug)]
pub(super) struct Header {
    pub(super) line: Line,
    /// The number of its names.
    pub(super) columns: usize,
    pub(super) margin: Margin,
}

/// What stands before the first name, above the row labels of pandas.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Margin {
    None,
    /// An empty cell, as in `to_csv`.
    Cell,
    /// Space, as in a printed table.
    Space,
}

impl Header {
    /// The header that `line` is, above symbols of `field` or, with none, above integers.
    pub(super) fn find(line: &Line, field: Option<&Gf>) -> Result<Option<Self>> {
        let (names, margin) = (words(&line.text).collect_vec(), margin(&line.text));
        let is_header = if is_counting(&line.text) {
            let is_outside = field.is_some_and(|field| names.len() as u64 > field.order());
            margin != Margin::None || (is_outside && is_delimited(&line.text))
        } else {
            names.iter().all(|name| is_name(name)) && !may_be_data(&names, field)
        };
        if !is_header {
            return Ok(None);
        }
        check_column_order(&names).map_err(|error| line.start.error(error.to_string()))?;
        Ok(Some(Self { line: line.clone(), columns: names.len(), margin }))
    }

    /// A line of words above data that has no columns.
    pub(super) fn title(line: &Line) -> Self {
        Self { line: line.clone(), columns: 1, margin: Margin::None }
    }

    /// Whether it can stand above rows of this width. A title may have any number of words, but
    /// with a digit in it, it could be a mistyped row.
    pub(super) fn fits(&self, width: usize) -> bool {
        self.columns == width || !self.line.text.contains(|c: char| c.is_ascii_digit())
    }

    /// The error that the line is, where it proves to be no header.
    pub(super) fn error(&self) -> Error {
        let Line { start, text } = &self.line;
        let at = start.of_rest(text, text.trim_start());
        at.error(format!("{} is neither data nor a header above data", shown(text.trim())))
    }

    pub(super) fn note(&self) -> String {
        let Line { start, text } = &self.line;
        format!("{} was read as a header, on line {}", shown(text.trim()), start.line)
    }
}

/// Refuses names of columns that are out of order, such as `m2,m1`, `y,x` or `q,n,d,k`. Columns are
/// always read from left to right, whatever they are called.
pub fn check_column_order(names: &[impl AsRef<str>]) -> Result<()> {
    let mut latest = HashMap::new();
    let breaks = |order: &[&str]| {
        let place = |name: &str| order.iter().position(|own| name.eq_ignore_ascii_case(own));
        let places: Option<Vec<usize>> = names.iter().map(|name| place(name.as_ref())).collect();
        places.is_some_and(|places| !places.is_sorted())
    };
    let mut numbered = names.iter().filter_map(|name| numbered(name.as_ref()));
    let descends = numbered.any(|(stem, number)| latest.insert(stem, number) > Some(number));
    if descends || breaks(&["x", "y", "z"]) || names.len() == 4 && breaks(&["q", "n", "k", "d"]) {
        let message = "this header names the columns out of order\n\
            they are read from left to right, as the first, the second and so on; \
            reorder or rename them";
        return Err(Error::Inconsistent(message.into()));
    }
    Ok(())
}

/// Whether a line is `0,1,2,…`, as pandas names columns that have no names.
pub(super) fn is_counting(line: &str) -> bool {
    words(line).enumerate().all(|(index, name)| name.parse() == Ok(index))
}

/// Whether the cells stand apart as in a file of a spreadsheet.
pub(super) fn is_delimited(line: &str) -> bool {
    line.contains([',', ';', '\t'])
}

fn margin(line: &str) -> Margin {
    let body = line.trim_start_matches(is_separator).trim_end_matches(is_separator);
    let before = &line[..line.len() - line.trim_start_matches(is_separator).len()];
    // pandas prints two spaces between columns. Numbers that are only padded have equal gaps.
    let gaps = body.split(|c: char| !is_blank(c)).filter(|gap| !gap.is_empty()).collect_vec();
    let is_printed = before.len() > 2
        && gaps.iter().all(|gap| gap.len() >= 2)
        && (gaps.is_empty() || gaps.iter().any(|gap| gap.len() != before.len()));
    if before.contains([',', ';']) || (before == "\t" && body.contains('\t')) {
        Margin::Cell
    } else if is_printed && !is_delimited(line) && (body != "0" || before == "   ") {
        Margin::Space
    } else {
        Margin::None
    }
}

/// So that a mistyped number is never skipped, a name begins with a letter.
fn is_name(name: &str) -> bool {
    name.starts_with(char::is_alphabetic) && !name.contains(['(', '[', '{', '='])
}

/// The parts of `m12`.
fn numbered(name: &str) -> Option<(&str, u64)> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    Some((stem, name[stem.len()..].parse().ok()?))
}

fn may_be_data(names: &[&str], field: Option<&Gf>) -> bool {
    let is_data_word = |name: &&str| DATA_WORDS.iter().any(|word| name.eq_ignore_ascii_case(word));
    if names.iter().any(is_data_word) {
        return true;
    }
    let Some(field) = field else {
        // Positions may be powers of α, but a column may well be called `a`.
        return names.iter().any(|name| is_element_name(name) && name.contains(['^', 'α']));
    };
    if is_series(names) {
        return false;
    }
    let q = field.order();
    let is_short = |name: &&str| name.chars().count() <= 2 || is_element_name(name);
    let is_hex = |name: &&str| u64::from_str_radix(name, 16).is_ok_and(|value| value < q);
    // Books write the elements outside the prime field with letters, as in `a b` for GF(4).
    let may_be_letters = names.len() as u64 <= q - field.characteristic()
        && names.iter().any(|name| is_element_name(name));
    names.iter().all(|name| is_element_name(name))
        || names.iter().all(is_hex)
        || (names.iter().all(is_short) && (may_be_letters || !names.iter().all_unique()))
}

/// Whether the names are like `c1,c2,c3`, in either direction.
fn is_series(names: &[&str]) -> bool {
    let follows = |(first, second): (&&str, &&str)| match (numbered(first), numbered(second)) {
        (Some((stem, i)), Some((other, j))) => stem == other && i.abs_diff(j) == 1,
        _ => false,
    };
    names.len() > 1
        && names.iter().all_unique()
        && !names[0].contains('^')
        && names.iter().tuple_windows().all(follows)
}
