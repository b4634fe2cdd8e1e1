//! Polynomials as text.

use std::collections::BTreeMap;

use abelian_core::{Error, Field, Gf, Natural, Result, Symbol};
use winnow::ascii::digit1;
use winnow::combinator::{alt, delimited, opt, preceded};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{one_of, take_while};

use crate::algebra::unrank;

const MAX_DEPTH: usize = 64;

/// The most products of two terms while brackets are multiplied out.
const MAX_PRODUCTS: u128 = 1 << 22;

const MINUS: [char; 3] = ['-', '−', '–'];

/// The non-zero symbols, by coordinate.
type Terms = BTreeMap<usize, Symbol>;

/// The symbol at each coordinate.
pub(super) fn parse(field: &Gf, axes: &[usize], text: &str) -> Result<Vec<Symbol>> {
    let mut reader = Reader { field, axes, text, rest: text, products: 0 };
    let terms = reader.sum(0)?;
    if !reader.skip_space().is_empty() {
        return Err(reader.expected("`+`, `-` or `*`"));
    }
    let mut symbols = vec![0; axes.iter().product()];
    terms.into_iter().for_each(|(at, symbol)| symbols[at] = symbol);
    Ok(symbols)
}

struct Reader<'a> {
    field: &'a Gf,
    axes: &'a [usize],
    text: &'a str,
    rest: &'a str,
    products: u128,
}

fn space<'a>(input: &mut &'a str) -> Result<&'a str, EmptyError> {
    take_while(0.., |c: char| c.is_whitespace() || c == '\u{feff}').parse_next(input)
}

/// An exponent, bare or in brackets, as its sign and its size.
fn exponent(input: &mut &str) -> Result<(bool, u128), EmptyError> {
    let bare = || (opt(one_of(MINUS)).map(|sign| sign.is_some()), digit1.parse_to());
    alt((bare(), delimited('{', bare(), '}'), delimited('(', bare(), ')'))).parse_next(input)
}

/// A variable, as the axis that it names, counted from 1.
fn variable(input: &mut &str) -> Result<usize, EmptyError> {
    let index =
        alt((digit1, delimited('{', digit1, '}'))).map(|digits: &str| digits.parse().unwrap_or(0));
    let letter = |letter: char| one_of([letter, letter.to_ascii_uppercase()]);
    let plain = alt((letter('x').value(1), letter('y').value(2), letter('z').value(3)));
    alt((preceded((letter('x'), opt('_')), index), plain)).parse_next(input)
}

impl<'a> Reader<'a> {
    fn skip_space(&mut self) -> &'a str {
        let _ = space(&mut self.rest);
        self.rest
    }

    /// The next item, if it is of this kind. Otherwise nothing but space is consumed.
    fn take<T>(&mut self, item: impl Parser<&'a str, T, EmptyError>) -> Option<T> {
        self.skip_space();
        opt(item).parse_next(&mut self.rest).ok().flatten()
    }

    fn error_at(&self, rest: &str, message: String) -> Error {
        let before = &self.text[..self.text.len() - rest.len()];
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        Error::Syntax { line: before.matches('\n').count() + 1, column, message }
    }

    fn expected(&self, what: &str) -> Error {
        let found = self.rest.chars().next().map_or("the end".into(), |c| format!("{c:?}"));
        self.error_at(self.rest, format!("expected {what}, found {found}"))
    }

    fn sum(&mut self, depth: usize) -> Result<Terms> {
        Error::check_limit("the depth of brackets", &[depth as u128], MAX_DEPTH as u128)?;
        let sign = || alt(('+'.value(false), one_of(MINUS).value(true)));
        let mut sum = Terms::new();
        let mut negative = Some(self.take(sign()).unwrap_or(false));
        while let Some(is_negative) = negative {
            for (at, symbol) in self.product(depth)? {
                self.add(&mut sum, at, if is_negative { self.field.neg(&symbol) } else { symbol });
            }
            negative = self.take(sign());
        }
        Ok(sum)
    }

    /// `*` may be left out before a variable or a bracket, but not before a number: `y2` is a slip.
    fn product(&mut self, depth: usize) -> Result<Terms> {
        let mut product = self.factor(depth)?;
        while self.take(one_of(['*', '·'])).is_some()
            || self.rest.starts_with(|c: char| c == '(' || c.is_alphabetic())
        {
            let factor = self.factor(depth)?;
            product = self.multiply(&product, &factor)?;
        }
        Ok(product)
    }

    fn factor(&mut self, depth: usize) -> Result<Terms> {
        let start = self.skip_space();
        if let Some(axis) = self.take(variable) {
            let count = self.axes.len();
            let Some(&order) = self.axes.get(axis.wrapping_sub(1)) else {
                return Err(self.error_at(
                    start,
                    format!("this variable names no axis; the algebra has {count}, counted from 1"),
                ));
            };
            let (negative, size) = self.power()?;
            let power = if negative { size.neg_mod(order as u128) } else { size % order as u128 };
            return Ok([(power as usize * self.axes[axis..].iter().product::<usize>(), 1)].into());
        }
        let base = if let Some(digits) = self.take(digit1) {
            let q = self.field.order();
            let outside = || {
                self.error_at(
                    start,
                    format!(
                        "{digits} is not a symbol of GF({q}), whose symbols are 0 to {}",
                        q - 1
                    ),
                )
            };
            [(
                0,
                digits
                    .parse::<Symbol>()
                    .ok()
                    .filter(|&symbol| u64::from(symbol) < q)
                    .ok_or_else(outside)?,
            )]
            .into()
        } else if self.take('(').is_some() {
            let inner = self.sum(depth + 1)?;
            self.take(')').ok_or_else(|| self.expected("`)`"))?;
            inner
        } else {
            return Err(self.expected("a number, a bracket or a variable (x, y, z, or x1, x2, …)"));
        };
        let (negative, size) = self.power()?;
        if negative {
            return Err(self.error_at(start, "only a variable can have a negative exponent".into()));
        }
        (0..u128::BITS - size.leading_zeros()).rev().try_fold(
            [(0, 1)].into(),
            |power: Terms, bit| {
                let square = self.multiply(&power, &power)?;
                if size >> bit & 1 == 1 { self.multiply(&square, &base) } else { Ok(square) }
            },
        )
    }

    fn power(&mut self) -> Result<(bool, u128)> {
        if self.take(alt(("^", "**"))).is_none() {
            return Ok((false, 1));
        }
        self.take(exponent).ok_or_else(|| self.expected("an integer exponent of at most 128 bits"))
    }

    fn add(&self, terms: &mut Terms, at: usize, symbol: Symbol) {
        let sum = self.field.add(&terms.remove(&at).unwrap_or(0), &symbol);
        terms.extend((sum != 0).then_some((at, sum)));
    }

    fn multiply(&mut self, a: &Terms, b: &Terms) -> Result<Terms> {
        // A product of two monomials is no more work than reading them.
        self.products += (a.len() as u128 * b.len() as u128).saturating_sub(1);
        Error::check_limit(
            "the work to multiply out the brackets",
            &[self.products],
            MAX_PRODUCTS,
        )?;
        let mut product = Terms::new();
        for ((&i, x), (&j, y)) in itertools::iproduct!(a, b) {
            let entries = unrank(i, self.axes).into_iter().zip(unrank(j, self.axes)).zip(self.axes);
            let at = entries.fold(0, |at, ((g, h), order)| at * order + (g + h) % order);
            self.add(&mut product, at, self.field.mul(x, y));
        }
        Ok(product)
    }
}
