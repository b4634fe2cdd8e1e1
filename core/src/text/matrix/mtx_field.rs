//! The head of a Matrix Market file, and the field that it names as in section 5.1 of QDistRnd's manual.

use super::records::integer;
use super::{Stated, or_binary};
use crate::arithmetic::integers::prime_power;
use crate::arithmetic::{Field, Gf, Symbol};
use crate::jobs::{Error, Result};
use crate::text::lines::{Place, is_blank, shown, split_lines, without_comment};
use crate::text::number::field_order;
use crate::text::rows::Cell;
use crate::text::symbol::{not_a_symbol, symbol_of};
use crate::text::{Parsed, parse_polynomial, polynomial};

/// What the number of an entry is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Meaning {
    Symbol,
    /// A symbol, or if it is negative an integer modulo p.
    Vector,
    /// The exponent of the field's generator, or −1 for zero.
    Exponent,
    /// An integer modulo p.
    Residue,
}

/// The comment lines at the head of the text, without their `%`.
fn comments(text: &str) -> impl Iterator<Item = (&str, Place)> {
    let lines = split_lines(text).map(|line| line.trim_matches(is_blank)).zip(1..);
    let head = lines.take_while(|(text, _)| without_comment(text).is_empty());
    head.map(|(text, line)| (text.trim_start_matches('%').trim(), Place { line, column: 1 }))
}

pub(super) fn banner_line(text: &str) -> Option<(String, Place)> {
    let mut lines = comments(text).map(|(text, at)| (text.to_ascii_lowercase(), at));
    lines.find(|(text, _)| text.starts_with("matrixmarket"))
}

/// The line after the banner, if it names the field. Any later one is only a comment.
pub(super) fn field_line(text: &str) -> Option<(&str, Place)> {
    let (_, banner) = banner_line(text)?;
    let second = comments(text).find(|(line, at)| at.line > banner.line && !line.is_empty());
    second.filter(|(line, _)| line.starts_with("Field:"))
}

fn named_order(line: &str) -> Option<u64> {
    field_order(line.strip_prefix("Field:")?.trim_start().strip_prefix("GF(")?.split_once(')')?.0)
}

/// The field and the meaning of the entries, from a line like
/// `% Field: GF(8) PrimitiveP(x): x^3+x+1 Format: PowerInt`.
pub(super) fn alphabet(
    text: &str,
    given: Option<&Gf>,
    is_pattern: bool,
) -> Result<Parsed<(Gf, Meaning)>> {
    let mut notes = Vec::new();
    let Some((line, at)) = field_line(text) else {
        let field = or_binary(given)?;
        let is_other = |line| named_order(line).is_some_and(|order| order != field.order());
        if let Some((_, Place { line, .. })) = comments(text).find(|(line, _)| is_other(line)) {
            notes.push(format!(
                "only the second line can name the field, so line {line} is a comment and the \
                 matrix was read over {field:?}"
            ));
        }
        if field.degree() > 1 && !is_pattern {
            notes.push("the file names no field, so its entries were read as symbols, and not as QDistRnd's exponents".into());
        }
        // With no field from anywhere, an entry 2 shows that one was forgotten.
        let is_prime = given.is_some_and(|field| field.degree() == 1);
        let meaning = if is_prime { Meaning::Residue } else { Meaning::Symbol };
        return Ok(Parsed::new((field, meaning), notes));
    };
    let record = |name| line.split_once(name).map(|(_, rest)| rest.trim_start());
    let order =
        named_order(line).ok_or_else(|| at.error("expected a field like GF(4) after `Field:`"))?;
    let (p, degree) = prime_power(order)?;
    let read = |name| record(name).map(|rest| recorded_polynomial(rest, p, at)).transpose();
    let (primitive, modulus) = (read("PrimitiveP(x):")?, read("Modulus(x):")?);
    let meaning = match record("Format:").and_then(|rest| rest.split_whitespace().next()) {
        Some("VectorInt") => Meaning::Vector,
        Some("AdditiveInt") => Meaning::Residue,
        None if degree == 1 => Meaning::Residue,
        Some("PowerInt") | None if degree > 1 => Meaning::Exponent,
        other => {
            let format = shown(other.unwrap_or_default());
            return Err(at.error(format!("{format} is no format for the entries of GF({order})")));
        }
    };
    let is_bare = primitive.is_none() && !line.contains("Format:");
    if meaning == Meaning::Exponent && is_bare && !is_pattern {
        notes.push("the entries were read as exponents, as QDistRnd does; for symbols, add `Format: VectorInt` to the line that names the field".into());
    }
    let modulus = modulus.or(primitive.clone());
    let field = Stated { order, modulus, at }.field(given, &mut notes)?;
    match primitive {
        Some(stated) if degree > 1 && stated != field.primitive_polynomial() => {
            let stated = polynomial(&stated, "x");
            Err(at.error(format!("{stated} is not the primitive polynomial of {field:?}")))
        }
        _ => Ok(Parsed::new((field, meaning), notes)),
    }
}

/// The polynomial that `rest` begins with. Its coefficients are integers modulo p.
fn recorded_polynomial(rest: &str, p: u64, at: Place) -> Result<Vec<Symbol>> {
    // Modulo this prime a coefficient keeps its size and its sign.
    const LARGE: i64 = 65521;
    let residue = |c: Symbol| ((i64::from(c) + LARGE / 2) % LARGE - LARGE / 2).rem_euclid(p as i64);
    let spaced = rest.split("Format:").next().unwrap_or(rest);
    let word = spaced.split_whitespace().next().unwrap_or("");
    parse_polynomial(spaced, p)
        .or_else(|_| parse_polynomial(word, p))
        .or_else(|_| {
            let integers = parse_polynomial(word, LARGE as u64)?;
            Ok(integers.into_iter().map(|c| residue(c) as Symbol).collect())
        })
        .map_err(|_: Error| at.error(format!("{} is no polynomial over GF({p})", shown(spaced))))
}

impl Meaning {
    pub(super) fn symbol(self, field: &Gf, cell: Cell<'_>) -> Result<Symbol> {
        let (number, q) = (integer(cell)?, field.order());
        let modulo = |modulus: u64| number.modulo(modulus.into());
        match (self, number.negative) {
            (Self::Exponent, true) if number.magnitude == 1 => Ok(0),
            (Self::Exponent, _) => Ok(field.pow(&field.generator(), modulo(q - 1))),
            // A signed incidence matrix has −1 in every characteristic.
            (Self::Symbol, true) if number.magnitude == 1 => Ok(field.neg(&1)),
            (Self::Residue, _) | (Self::Vector, true) => {
                Ok(modulo(field.characteristic()) as Symbol)
            }
            _ => symbol_of(field, number.negative, number.magnitude)
                .ok_or_else(|| cell.at.error(not_a_symbol(cell.text, q))),
        }
    }
}
