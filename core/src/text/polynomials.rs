//! Polynomials, one or several to a text.

use super::entries;
use super::expression::{Coefficients, Reader};
use super::names::Names;
use super::parsed::Parsed;
use super::pieces::Source;
use super::positions::check_axes;
use super::rows::Cell;
use crate::arithmetic::{Field, Gf, Symbol, polynomial};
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
    Relations { field, axes, twists: &[] }.element(text, variables)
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
    Relations { field, axes, twists: &[] }.generators(text)
}

/// The algebra that polynomials are read in: Xi^ri = ci.
#[derive(Clone, Copy, Debug)]
pub struct Relations<'a> {
    /// The field of the coefficients.
    pub field: &'a Gf,
    /// The orders ri.
    pub axes: &'a [usize],
    /// The twists ci. With none, each is 1.
    pub twists: &'a [Symbol],
}

impl Relations<'_> {
    /// As [`parse_element`].
    pub fn element(self, text: &str, variables: Option<&[Vec<usize>]>) -> Result<Vec<Symbol>> {
        let (source, mut names) = (Source::new(text)?, Names::new(self.field));
        let piece = source.only()?;
        check_size(self.axes, 1)?;
        let variables = variables.map_or_else(|| axis_variables(self.axes), <[_]>::to_vec);
        for monomial in &variables {
            Error::check_length("the monomial of a variable", monomial.len(), self.axes.len())?;
        }
        let mut reader = Reader::new(&mut names, self.axes, &variables);
        reader.twists = self.twists;
        Ok(dense(&reader.read(piece)?, self.axes.iter().product()))
    }

    /// As [`parse_polynomials`].
    pub fn generators(self, text: &str) -> Result<Parsed<Vec<Vec<Symbol>>>> {
        let source = Source::new(text)?;
        let (pieces, mut notes) = source.pieces()?.into_parts();
        check_size(self.axes, pieces.len())?;
        if pieces.len() > 1 && pieces.iter().all(is_number) {
            let message = "these are numbers, and not polynomials\nwrite 1,1,0,1 as 1+x+x^3";
            return Err(pieces[0].at.error(message));
        }
        let (generators, has_wrapped) = self.read(&pieces, &mut notes)?;
        let twist = self.twists.first().copied().unwrap_or(1);
        if let ([generator], [n]) = (generators.as_slice(), self.axes)
            && is_no_divisor(self.field, generator, twist, has_wrapped)
        {
            notes.push(format!(
                "the polynomial does not divide x^{n} − {twist}, so the code is that of the gcd"
            ));
        }
        Ok(Parsed::new(generators, notes))
    }

    /// Reads a matrix of polynomials, as its width and its entries row by row. Commas or tabs part
    /// the entries, and semicolons, line ends or square brackets the rows.
    pub fn matrix(self, text: &str) -> Result<Parsed<(usize, Vec<Vec<Symbol>>)>> {
        let source = Source::new(text)?;
        let (rows, mut notes) = entries::rows(&source, false)?.into_parts();
        let (width, cells) = (entries::width(&rows)?, rows.concat());
        check_size(self.axes, cells.len())?;
        let read = self.read(&cells, &mut notes).map_err(|error| match error {
            Error::Syntax { line, column, message } if cells.iter().all(is_number) => {
                let message = format!("{message}\nif these numbers are exponents, say so");
                Error::Syntax { line, column, message }
            }
            _ => error,
        });
        Ok(Parsed::new((width, read?.0), notes))
    }

    /// The coefficients of each cell, and whether an exponent was reduced.
    fn read(self, cells: &[Cell<'_>], notes: &mut Vec<String>) -> Result<(Vec<Vec<Symbol>>, bool)> {
        let Self { field, axes, twists } = self;
        let (mut names, variables) = (Names::new(field), axis_variables(axes));
        let mut reader = Reader::new(&mut names, axes, &variables);
        reader.twists = twists;
        let words = cells.iter().map(|&cell| Ok(dense(&reader.read(cell)?, axes.iter().product())));
        let words = words.collect::<Result<_>>()?;
        let (has_variable, has_wrapped) = (reader.first_variable.is_some(), reader.has_wrapped);
        let advice = reader.advice();
        if let Some(name) = &names.assumed
            && (!has_variable || (name == "w" && axes.len() > 3))
        {
            notes.push(format!(
                "{name} was read as an element of {field:?}; for variables, {advice}"
            ));
        }
        notes.extend(names.note());
        Ok((words, has_wrapped))
    }
}

fn is_number(cell: &Cell<'_>) -> bool {
    !cell.text.contains(char::is_alphabetic) && !cell.text.contains('$')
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

/// Whether a polynomial, given by its n coefficients, is seen not to divide x^n − c.
fn is_no_divisor(field: &Gf, coefficients: &[Symbol], c: Symbol, was_reduced: bool) -> bool {
    // Zero is what x^n − c itself reduces to.
    let Some(degree) = coefficients.iter().rposition(|&symbol| symbol != 0) else { return false };
    let n = coefficients.len();
    if was_reduced || degree as u128 * (n - degree) as u128 > MAX_DIVISION {
        return was_reduced;
    }
    let mut remainder = polynomial::binomial(field, n);
    remainder[0] = field.neg(&c);
    polynomial::divide(field, &mut remainder, &coefficients[..=degree]);
    !polynomial::is_zero(&remainder)
}
