//! Lists of integers or of tuples, as people type and paste them.

use std::collections::BTreeSet;

use super::lines::{MINUS, Place, split_lines};
use super::number::{Whole, is_digits, may_be_thousands, thousands, whole};
use super::parsed::Parsed;
use super::rows::{Cell, End, Row};
use super::table::TableReader;
use crate::arithmetic::Natural;
use crate::jobs::{Error, Result};

/// The most entries that the ranges of one list may stand for.
const MAX_IN_RANGES: u128 = 1 << 22;

/// An integer of a list, and where it stood.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    value: Whole,
    at: Place,
}

impl Entry {
    /// The value, which must not be negative.
    pub fn natural(self) -> Result<u128> {
        let Whole { negative, magnitude } = self.value;
        if negative {
            return Err(self.at.error(format!("-{magnitude} is negative, and must not be")));
        }
        Ok(magnitude)
    }

    /// The value modulo `modulus`, which must not be 0.
    pub fn modulo(self, modulus: u128) -> u128 {
        self.value.modulo(modulus)
    }

    /// The value with its sign, which must fit in 64 bits.
    pub fn integer(self) -> Result<i64> {
        let Whole { negative, magnitude } = self.value;
        let too_large =
            |_| self.at.error(format!("{magnitude} is too large here; the limit is 2^63 − 1"));
        let size = i64::try_from(magnitude).map_err(too_large)?;
        Ok(if negative { -size } else { size })
    }
}

/// Reads a list of tuples of `arity` integers. For arity 1, it is a list of integers.
///
/// It takes `1,1;1,2`, any kind of brackets, a tuple a line, and GAP's `[ 1 .. 4 ]`. Comments,
/// blank lines, a header row, quotes, trailing commas and a typographic minus make no difference.
///
/// ```
/// use abelian_core::text::read_list;
///
/// let list = read_list(r"\{(1, −1), (2, 3.0)\}", 2)?.into_value();
/// assert_eq!(list[0][1].modulo(5), 4);
/// assert!(read_list("1,1;1,2", 3).is_err());
/// # Ok::<(), abelian_core::Error>(())
/// ```
pub fn read_list(text: &str, arity: usize) -> Result<Parsed<Vec<Vec<Entry>>>> {
    list_rows(text, arity)?.try_map(|rows| tuples(entries(&rows)?, arity))
}

/// The list that [`read_list`] gives, without the notes.
pub fn parse_list(text: &str, arity: usize) -> Result<Vec<Vec<Entry>>> {
    Ok(read_list(text, arity)?.into_value())
}

/// Reads exponents of the roots of `axes`, over GF(`q`), as [`read_list`] does. On one axis it
/// also takes a list of whole cyclotomic cosets, as GUAVA, Sage and galois print them.
///
/// ```
/// use abelian_core::text::read_exponents;
///
/// assert_eq!(read_exponents("[ [ 0 ], [ 1, 2, 4 ] ]", 2, &[7])?.value().len(), 4);
/// assert!(read_exponents("[ [ 0, 1 ], [ 1, 2 ] ]", 2, &[7]).is_err());
/// # Ok::<(), abelian_core::Error>(())
/// ```
pub fn read_exponents(text: &str, q: u64, axes: &[u128]) -> Result<Parsed<Vec<Vec<Entry>>>> {
    list_rows(text, axes.len())?.try_map(|rows| {
        let groups = entries(&rows)?;
        let &[order @ 1..=u128::MAX] = axes else { return tuples(groups, axes.len()) };
        let is_flat = groups.len() == 1 || groups.iter().all(|group| group.len() == 1);
        // Without brackets, `1,2;5,10` is how tuples are typed, and the axes are the slip.
        if is_flat || rows.iter().any(|row| row.depth == 0) {
            return tuples(groups, 1);
        }
        match groups.iter().find(|group| !is_coset(group, q, order)) {
            Some(wrong) => Err(wrong[0].at.error(format!(
                "on one axis, a bracket inside a list must hold a cyclotomic coset of {q} modulo \
                 {order}, and this one of length {} does not\nwrite one list of numbers",
                wrong.len()
            ))),
            None => Ok(groups.into_iter().flatten().map(|entry| vec![entry]).collect()),
        }
    })
}

fn is_coset(group: &[Entry], q: u64, mut order: u128) -> bool {
    // Exponents count modulo the part of the order that is coprime to q.
    while let common @ 2.. = num_integer::gcd(order, q.max(1).into()) {
        order /= common;
    }
    let members: BTreeSet<u128> = group.iter().map(|entry| entry.modulo(order)).collect();
    let next = |member: &u128| Some(member.mul_mod(u128::from(q) % order, order));
    let orbit = std::iter::successors(members.first().copied(), next).take(group.len() + 1);
    members.len() == group.len() && orbit.collect::<BTreeSet<_>>() == members
}

/// The rows of a list, none of them empty.
pub(super) fn list_rows(text: &str, arity: usize) -> Result<Parsed<Vec<Row>>> {
    let mut table = TableReader::new(None, Some(arity));
    let mut rows: Vec<Row> = Vec::new();
    for line in split_lines(text) {
        let Some(line) = table.lines.push(line) else { continue };
        for row in table.read(&line)? {
            match rows.last_mut() {
                _ if row.len() == 0 && row.depth > 1 => {
                    return Err(row.stop.error("this tuple is empty"));
                }
                _ if row.len() == 0 => {}
                // A list of numbers goes on after a comma.
                Some(last) if arity == 1 && last.end == End::Comma && row.depth == 0 => {
                    last.join(&row)
                }
                _ => rows.push(row),
            }
        }
    }
    table.finish()?;
    let has_lines =
        rows.first().map(|row| row.start().line) != rows.last().map(|row| row.start().line);
    let counting = table.counting_note().filter(|_| has_lines);
    Ok(Parsed::new(rows, table.header_note().into_iter().chain(counting).collect()))
}

/// Checks that each group is a tuple of `arity` entries.
pub(super) fn tuples(mut groups: Vec<Vec<Entry>>, arity: usize) -> Result<Vec<Vec<Entry>>> {
    if let (1, [only]) = (arity, groups.as_slice()) {
        return Ok(only.iter().map(|&entry| vec![entry]).collect());
    }
    // A spreadsheet may put semicolons between the entries of a tuple a line.
    let lines: Vec<_> = groups.chunk_by(|a, b| a[0].at.line == b[0].at.line).collect();
    let is_tuple =
        |line: &&[Vec<Entry>]| line.len() == arity && line.iter().all(|group| group.len() == 1);
    let has_header = groups.first().is_some_and(|group| group[0].at.line > 1);
    if (lines.len() > 1 || has_header) && lines.iter().all(is_tuple) {
        groups = lines.into_iter().map(<[_]>::concat).collect();
    }
    let Some(wrong) = groups.iter().find(|group| group.len() != arity) else { return Ok(groups) };
    let hint = match arity {
        1 => "write a list of numbers on one line, in one pair of brackets, or a number a line",
        _ => "separate tuples with semicolons or brackets, or write a tuple a line",
    };
    let message =
        format!("this tuple has length {}, but must have length {arity}\n{hint}", wrong.len());
    Err(wrong[0].at.error(message))
}

/// The integers of each row, with ranges written out.
pub(super) fn entries(rows: &[Row]) -> Result<Vec<Vec<Entry>>> {
    let mut in_ranges = 0;
    let mut groups = Vec::new();
    for row in rows {
        let mut group: Vec<Entry> = Vec::new();
        let mut follows_number = false;
        for cell in row.cells() {
            let range = cell.text.split_once("..");
            if let Some((first, last)) = range {
                let end = |text: &str| entry(Cell { text: text.trim(), at: cell.at }, false);
                let is_stepped = follows_number && row.len() == 2 && row.depth > 0;
                if follows_number && !is_stepped {
                    return Err(cell.at.error(
                        "in GAP and Sage, a number before a range gives its step\n\
                         write [1, 3 .. 9] for that, or else put the range first",
                    ));
                }
                let before = is_stepped.then(|| group[0]);
                group.extend(expand(before, end(first)?, end(last)?, &mut in_ranges)?);
            } else {
                group.push(entry(cell, !group.is_empty())?);
            }
            follows_number = range.is_none();
        }
        groups.push(group);
    }
    Ok(groups)
}

fn entry(Cell { text, at }: Cell<'_>, follows_number: bool) -> Result<Entry> {
    let may_go_on = follows_number && text.len() == 3 && text.starts_with('0') && is_digits(text);
    if may_go_on || may_be_thousands(text) {
        return Err(thousands(text, at));
    }
    let value = whole(text).map_err(|reason| {
        let is_span = text.split_once(MINUS).is_some_and(|(first, _)| is_digits(first.trim()));
        let hint = if is_span { "\nwrite a range as 1..5" } else { "" };
        at.error(reason.complaint(text) + hint)
    })?;
    Ok(Entry { value, at })
}

/// The entries from `first` to `last`. Their step is 1, or that from `before` to `first`.
fn expand(
    before: Option<Entry>,
    first: Entry,
    last: Entry,
    count: &mut u128,
) -> Result<Vec<Entry>> {
    let at = first.at;
    let signed = |entry: Entry| entry.integer().map(i128::from);
    let (first, last) = (signed(first)?, signed(last)?);
    let step = before.map_or(Ok(1), |before| signed(before).map(|before| first - before))?;
    if step == 0 || (last - first) % step != 0 || (last - first) / step < 0 {
        return Err(at.error(format!("steps of {step} do not lead from {first} to {last}")));
    }
    let steps = (last - first) / step;
    *count += steps as u128 + 1;
    Error::check_limit("the number of entries in ranges", &[*count], MAX_IN_RANGES)?;
    let entry = |value: i128| Entry {
        value: Whole { negative: value < 0, magnitude: value.unsigned_abs() },
        at,
    };
    Ok((0..=steps).map(|index| entry(first + index * step)).collect())
}
