//! Polynomials, one or several to a text.

use super::expression::{Coefficients, Reader};
use super::names::Names;
use super::parsed::Parsed;
use super::pieces::Source;
use super::positions::check_axes;
use super::rows::Cell;
use crate::arithmetic::{Gf, Symbol, polynomial};
use crate::jobs::{Error, Result, work};

/// The most coefficients of all the polynomials of a text: 512 MiB.
const MAX_COEFFICIENTS: u128 = 1 << 28;

/// The degree of a polynomial that no x^n − 1 reduces stays below this.
const MAX_DEGREE: usize = 1 << 16;

/// The longest division that is made only to give a note.
const MAX_DIVISION: u128 = work::SECOND / 2;

/// Reads a polynomial in one variable over GF(`p`), as its coefficients from x^0 up.
///
/// ```
/// use abelian_core::text::parse_polynomial;
///
/// assert_eq!(parse_polynomial("x^2 - x + 2", 5)?, [2, 4, 1]);
/// assert_eq!(parse_polynomial("0x13", 2)?, parse_polynomial("x⁴ + x + 1", 2)?);
/// # Ok::<(), abelian_core::Error>(())
/// ```
pub fn parse_polynomial(text: &str, p: u64) -> Result<Vec<Symbol>> {
    parse_polynomial_over(text, &Gf::new(p)?)
}

/// The same over any field.
#[doc(hidden)]
pub fn parse_polynomial_over(text: &str, field: &Gf) -> Result<Vec<Symbol>> {
    let source = Source::new(text)?;
    let piece = source.only()?;
    let (mut names, variables) = (Names::new(field), [vec![1]]);
    let mut reader = Reader::new(&mut names, &[MAX_DEGREE], &variables);
    let terms = reader.read(piece)?;
    if reader.has_wrapped {
        return Err(piece.at.error(format!("exponents must be from 0 to {}", MAX_DEGREE - 1)));
    }
    Ok(dense(&terms, terms.last_key_value().map_or(0, |(degree, _)| degree + 1)))
}

/// Reads one element of GF(q)\[X1,…,Xl\]/(Xi^ri − 1), where `axes` holds the ri, as its
/// coefficients with the last axis fastest.
///
/// Variable j of the text stands for the monomial whose exponents are `variables[j]`, or with
/// `None` for Xj.
pub fn parse_element(
    text: &str,
    field: &Gf,
    axes: &[usize],
    variables: Option<&[Vec<usize>]>,
) -> Result<Vec<Symbol>> {
    let source = Source::new(text)?;
    let piece = source.only()?;
    check_size(axes, 1)?;
    let variables = variables.map_or_else(|| axis_variables(axes), <[_]>::to_vec);
    for monomial in &variables {
        Error::check_length("the monomial of a variable", monomial.len(), axes.len())?;
    }
    let terms = Reader::new(&mut Names::new(field), axes, &variables).read(piece)?;
    Ok(dense(&terms, axes.iter().product()))
}

/// Reads the generators of an ideal, each as [`parse_element`] does.
///
/// They stand on separate lines, or between commas or semicolons. A line goes on if it ends with
/// an operator, if the next begins with one, or inside round brackets.
///
/// ```
/// use abelian_core::{Gf, text::parse_polynomials};
///
/// let generators = parse_polynomials("x + Z(4)\nx^2 +\n 1", &Gf::new(4)?, &[3])?;
/// assert_eq!(generators.value(), &[[2, 1, 0], [1, 0, 1]]);
/// # Ok::<(), abelian_core::Error>(())
/// ```
pub fn parse_polynomials(
    text: &str,
    field: &Gf,
    axes: &[usize],
) -> Result<Parsed<Vec<Vec<Symbol>>>> {
    let source = Source::new(text)?;
    let (pieces, mut notes) = source.pieces()?.into_parts();
    check_size(axes, pieces.len())?;
    let is_number =
        |piece: &Cell<'_>| !piece.text.contains(char::is_alphabetic) && !piece.text.contains('$');
    if pieces.len() > 1 && pieces.iter().all(is_number) {
        let message = "these are numbers, and not polynomials\nwrite 1,1,0,1 as 1+x+x^3";
        return Err(pieces[0].at.error(message));
    }

    let (mut names, variables) = (Names::new(field), axis_variables(axes));
    let mut reader = Reader::new(&mut names, axes, &variables);
    let mut generators = Vec::new();
    for piece in pieces {
        generators.push(dense(&reader.read(piece)?, axes.iter().product()));
    }
    if let ([generator], [n]) = (generators.as_slice(), axes)
        && is_no_divisor(field, generator, reader.has_wrapped)
    {
        notes.push(format!(
            "the polynomial does not divide x^{n} − 1, so the code is that of the gcd"
        ));
    }
    let (has_variable, advice) = (reader.first_variable.is_some(), reader.advice());
    if let Some(name) = &names.assumed
        && (!has_variable || (name == "w" && axes.len() > 3))
    {
        notes.push(format!("{name} was read as an element of {field:?}; for variables, {advice}"));
    }
    notes.extend(names.note());
    Ok(Parsed::new(generators, notes))
}

fn check_size(axes: &[usize], count: usize) -> Result<()> {
    let mut sizes: Vec<u128> = axes.iter().map(|&order| order as u128).collect();
    check_axes(&sizes)?;
    sizes.push(count as u128);
    Error::check_limit("the number of coefficients", &sizes, MAX_COEFFICIENTS)
}

/// A variable for each axis.
fn axis_variables(axes: &[usize]) -> Vec<Vec<usize>> {
    let unit = |axis| (0..axes.len()).map(|other| usize::from(other == axis)).collect();
    (0..axes.len()).map(unit).collect()
}

fn dense(terms: &Coefficients, length: usize) -> Vec<Symbol> {
    let mut coefficients = vec![0; length];
    terms.iter().for_each(|(&at, &symbol)| coefficients[at] = symbol);
    coefficients
}

/// Whether a polynomial, given by its n coefficients, is seen not to divide x^n − 1.
fn is_no_divisor(field: &Gf, coefficients: &[Symbol], was_reduced: bool) -> bool {
    // Zero is what x^n − 1 itself reduces to.
    let Some(degree) = coefficients.iter().rposition(|&symbol| symbol != 0) else { return false };
    let n = coefficients.len();
    if was_reduced || degree as u128 * (n - degree) as u128 > MAX_DIVISION {
        return was_reduced;
    }
    let mut remainder = polynomial::binomial(field, n);
    polynomial::divide(field, &mut remainder, &coefficients[..=degree]);
    !polynomial::is_zero(&remainder)
}
