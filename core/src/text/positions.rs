//! Positions of a code, in every way that they are printed.

use winnow::combinator::{alt, opt, preceded};
use winnow::prelude::*;

use super::lines::shown;
use super::list::{Entry, entries, list_rows, tuples};
use super::names::{Name, is_element_name};
use super::parsed::Parsed;
use super::rows::{Cell, Row};
use super::variables::{exponent, superscript};
use crate::jobs::{Error, Result};

/// Reads positions of a code on these `axes`, as coordinates. Unlike an exponent, a position is
/// never reduced.
///
/// A list of numbers is coordinates, and tuples have an entry for each axis. An extended cyclic
/// code has one axis and a last coordinate for zero. With `is_extended`, a list that holds α names
/// field elements, in which `0` is that last coordinate and `1` is α^0.
///
/// ```
/// use abelian_core::text::parse_positions;
///
/// assert_eq!(parse_positions("{(0,1), (2,1)}", &[3, 5], false)?.value(), &[1, 11]);
/// assert_eq!(parse_positions("{0, 1, α, α^6}", &[15], true)?.value(), &[15, 0, 1, 6]);
/// assert_eq!(parse_positions("{0, 1, 6}", &[15], true)?.value(), &[0, 1, 6]);
/// # Ok::<(), abelian_core::Error>(())
/// ```
pub fn parse_positions(text: &str, axes: &[u128], is_extended: bool) -> Result<Parsed<Vec<u128>>> {
    check_axes(axes)?;
    let read = |arity| {
        list_rows(text, arity)?.try_map(|rows| coordinates(&rows, axes, arity, is_extended))
    };
    match axes.len() {
        0 | 1 => read(1),
        arity => read(1).or_else(|_| read(arity)),
    }
}

pub(super) fn check_axes(axes: &[u128]) -> Result<()> {
    let zero = axes.iter().position(|&order| order == 0);
    zero.map_or(Ok(()), |axis| Err(Error::ZeroAxis { axis: axis + 1 }))
}

fn coordinates(rows: &[Row], axes: &[u128], arity: usize, is_extended: bool) -> Result<Vec<u128>> {
    let cells = rows.iter().flat_map(Row::cells);
    if let Some(named) = cells.clone().find(|cell| is_element_name(cell.text)) {
        let (true, &[order]) = (is_extended, axes) else {
            return Err(named.at.error(
                "field elements name the positions only of an extended code in cyclic \
                 coordinates\ngive coordinates, counted from 0",
            ));
        };
        return cells.map(|cell| element(cell, order)).collect();
    }
    // `{(1,2)}` is one position on two axes, and not two coordinates.
    let is_tuple = |row: &Row| row.len() == axes.len() && row.depth > 1;
    let arity = if !rows.is_empty() && rows.iter().all(is_tuple) { axes.len() } else { arity };
    tuples(entries(rows)?, arity)?.iter().map(|tuple| coordinate(tuple, axes)).collect()
}

fn coordinate(tuple: &[Entry], axes: &[u128]) -> Result<u128> {
    if let [only] = tuple {
        return only.natural();
    }
    tuple.iter().zip(axes).try_fold(0u128, |coordinate, (entry, &order)| {
        let entry = entry.natural()?;
        Error::check_range("an entry of a position", entry, 0, order - 1)?;
        let next = coordinate.checked_mul(order).and_then(|start| start.checked_add(entry));
        next.ok_or(Error::Overflow { what: "a coordinate".into(), bits: u128::BITS })
    })
}

/// The coordinate of `0`, `1` or a power of α, whose order is `order`.
fn element(Cell { text, at }: Cell<'_>, order: u128) -> Result<u128> {
    let power = match (text, Name::at(text, false)) {
        ("0", _) => return Ok(order),
        ("1", _) => Some(0),
        (_, Some((Name::Root, length))) => {
            let power = opt(alt((preceded('^', exponent), superscript))).parse(&text[length..]);
            match power {
                Ok(None) => Some(1),
                Ok(Some(power)) if !power.negative => Some(power.magnitude),
                _ => None,
            }
        }
        _ => None,
    };
    power.filter(|&power| power < order).ok_or_else(|| {
        at.error(format!(
            "{} is not 0, 1 or a power of α up to α^{}\n\
             a list holds field elements or coordinates, and not both",
            shown(text),
            order - 1
        ))
    })
}

/// A point as the paper writes it: `(1,2)`, or `7` on one axis.
pub fn tuple(entries: &[impl std::fmt::Display]) -> String {
    match entries {
        [only] => only.to_string(),
        _ => format!("({})", itertools::join(entries, ",")),
    }
}
