//! Sums, products and powers. A polynomial is one, and a symbol is one with no variables.

use std::collections::BTreeMap;

use itertools::Itertools;
use winnow::ascii::digit1;
use winnow::combinator::{alt, opt};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{one_of, take_while};

use super::lines::{MAX_DEPTH, MINUS, Place, is_blank};
use super::names::{Name, Names};
use super::number::{Whole, radix_prefix};
use super::rows::Cell;
use super::symbol::not_a_symbol;
use super::variables::{Naming, Variable, exponent, superscript, variable};
use crate::arithmetic::{Field, Natural, Symbol};
use crate::jobs::{Error, Result};

/// The most products of two terms while brackets are multiplied out.
const MAX_PRODUCTS: u128 = 1 << 22;

/// The non-zero coefficients, by the coordinate of their monomial.
pub(super) type Coefficients = BTreeMap<usize, Symbol>;

/// Reads elements of GF(q)\[x1,…,xl\]/(xi^ri − ci).
pub(super) struct Reader<'a> {
    names: &'a mut Names,
    /// The orders ri.
    axes: &'a [usize],
    /// The ci. With none, each is 1.
    pub(super) twists: &'a [Symbol],
    /// The monomial that each variable stands for, as an exponent on each axis.
    variables: &'a [Vec<usize>],
    products: u128,
    /// The first variable of the text, and how it was written.
    pub(super) first_variable: Option<(Naming, &'a str)>,
    /// Whether the text has only one letter, as `1+w+w^3` does, and that can be no symbol.
    letter_is_variable: bool,
    /// Whether an exponent has been reduced modulo its axis.
    pub(super) has_wrapped: bool,
    cell: Cell<'a>,
    /// The end of its text that is still to be read.
    rest: &'a str,
}

impl<'a> Reader<'a> {
    pub(super) fn new(
        names: &'a mut Names,
        axes: &'a [usize],
        variables: &'a [Vec<usize>],
    ) -> Self {
        Self {
            names,
            axes,
            twists: &[],
            variables,
            products: 0,
            first_variable: None,
            letter_is_variable: false,
            has_wrapped: false,
            cell: Cell { text: "", at: Place::START },
            rest: "",
        }
    }

    /// Reads all of a cell.
    pub(super) fn read(&mut self, cell: Cell<'a>) -> Result<Coefficients> {
        (self.cell, self.rest) = (cell, cell.text);
        self.letter_is_variable = self.variables.len() == 1
            && self.names.field.degree() == 1
            && cell.text.chars().filter(|c| c.is_alphabetic()).all_equal();
        let terms = self.sum(0)?;
        if self.skip_space().is_empty() { Ok(terms) } else { Err(self.expected("`+`, `-` or `*`")) }
    }

    fn skip_space(&mut self) -> &'a str {
        self.rest = skip_padding(self.rest);
        self.rest
    }

    /// The next item, if it is of this kind. Otherwise nothing but space is consumed.
    fn take<T>(&mut self, item: impl Parser<&'a str, T, EmptyError>) -> Option<T> {
        self.skip_space();
        opt(item).parse_next(&mut self.rest).ok().flatten()
    }

    fn error_at(&self, rest: &str, message: impl Into<String>) -> Error {
        self.cell.at.of_rest(self.cell.text, rest).error(message)
    }

    fn expected(&self, what: &str) -> Error {
        let found = self.rest.chars().next().map_or("the end".into(), |c| format!("{c:?}"));
        self.error_at(self.rest, format!("expected {what}, found {found}"))
    }

    fn sum(&mut self, depth: usize) -> Result<Coefficients> {
        Error::check_limit("the depth of brackets", &[depth as u128], MAX_DEPTH as u128)?;
        let sign = || alt(('+'.value(false), one_of(MINUS).value(true)));
        let mut sum = Coefficients::new();
        let mut negative = Some(self.take(sign()).unwrap_or(false));
        while let Some(is_negative) = negative {
            for (at, symbol) in self.product(depth)? {
                let signed = if is_negative { self.names.field.neg(&symbol) } else { symbol };
                self.add(&mut sum, at, signed);
            }
            negative = self.take(sign());
        }
        Ok(sum)
    }

    /// `*` may be left out before a name or a bracket, but not before a number: `y2` is a slip.
    fn product(&mut self, depth: usize) -> Result<Coefficients> {
        let mut product = self.factor(depth)?;
        while self.take(alt(("*", "·", "⋅", "×", r"\cdot"))).is_some()
            || self.rest.starts_with(|c: char| matches!(c, '(' | '\\') || c.is_alphabetic())
        {
            let factor = self.factor(depth)?;
            product = self.multiply(&product, &factor)?;
        }
        Ok(product)
    }

    fn factor(&mut self, depth: usize) -> Result<Coefficients> {
        let start = self.skip_space();
        let has_variables = !self.variables.is_empty();
        let name = Name::at(start, has_variables);
        let name = name.filter(|&(name, _)| name != Name::Root || !self.letter_is_variable);
        let base = if let Some((name, length)) = name {
            self.rest = &start[length..];
            let value = self.names.value(name, &start[..length]).map_err(|reason| match name {
                Name::Root if has_variables => {
                    format!("{reason}\nfor variables, {}", self.advice())
                }
                _ => reason,
            });
            [(0, value.map_err(|reason| self.error_at(start, reason))?)].into()
        } else if let Some((variable, text)) = self.take(variable.with_taken()) {
            self.check_variable(variable, text).map_err(|reason| self.error_at(start, reason))?;
            let power = self.power()?;
            return Ok([self.monomial(variable.axis, power)].into());
        } else if let Some((radix, digits)) = radix_prefix(start) {
            self.packed(radix, digits)?
        } else if let Some(digits) = self.take(digit1) {
            let _ = self.take(('.', take_while(0.., '0')));
            [(0, self.symbol(digits).map_err(|reason| self.error_at(start, reason))?)].into()
        } else if self.take('(').is_some() {
            let inner = self.sum(depth + 1)?;
            self.take(')').ok_or_else(|| self.expected("`)`"))?;
            inner
        } else {
            return Err(self.expected("a number, a bracket or a variable (x, y, z, or x1, x2, …)"));
        };
        let Whole { negative, magnitude } = self.power()?;
        if negative {
            return Err(self.error_at(start, "only a variable can have a negative exponent"));
        }
        self.raise(base, magnitude)
    }

    fn check_variable(&mut self, variable: Variable, text: &'a str) -> Result<(), String> {
        self.names.has_variable_z |= text == "z";
        let (count, q) = (self.variables.len(), self.names.field.order());
        let (naming, first) = *self.first_variable.get_or_insert((variable.naming, text));
        if naming != variable.naming {
            Err(format!(
                "{first} and {text} mix two ways of naming variables\n\
                 {}, and a power as x^2",
                self.advice()
            ))
        } else if !(1..=count).contains(&variable.axis) {
            let hint = if naming == Naming::Numbers { "\na power is written as x^2" } else { "" };
            Err(format!(
                "the variable {text} names no axis; there are {count}, counted from 1{hint}"
            ))
        } else if matches!(naming, Naming::Lone(_)) && count > 1 {
            let advice = self.advice();
            Err(format!("{text} can be the variable of one axis, but there are {count}; {advice}"))
        } else if naming == Naming::Magma && self.names.field.degree() > 1 {
            Err(format!("Magma writes {text} for an element of GF({q}) too; name the variables"))
        } else {
            Ok(())
        }
    }

    /// Past three axes letters have no agreed order: w may come before x, or after z.
    pub(super) fn advice(&self) -> String {
        match self.variables.len() {
            count @ 0..=3 => format!("write {}", ["x", "y", "z"][..count.max(1)].join(", ")),
            count => format!("write {}", (1..=count).map(|axis| format!("x{axis}")).join(", ")),
        }
    }

    /// A power of a variable, counted from 1, as a coordinate and its coefficient.
    fn monomial(&mut self, variable: usize, power: Whole) -> (usize, Symbol) {
        let (mut at, mut scalar) = (0, 1);
        for (axis, (&step, &order)) in
            self.variables[variable - 1].iter().zip(self.axes).enumerate()
        {
            let order = order as u128;
            self.has_wrapped |= step > 0 && (power.negative || power.magnitude >= order);
            // x^(r·(q − 1)) = 1, whatever the twist.
            let modulus = order * u128::from(self.names.field.order() - 1);
            let power = power.modulo(modulus).mul_mod(step as u128 % modulus, modulus);
            at = at * order as usize + (power % order) as usize;
            scalar = self.wrapped(scalar, axis, power / order);
        }
        (at, scalar)
    }

    /// The coefficient that `scalar` becomes in going round an axis so many times.
    fn wrapped(&self, scalar: Symbol, axis: usize, turns: u128) -> Symbol {
        let field = &self.names.field;
        self.twists.get(axis).map_or(scalar, |twist| field.mul(&scalar, &field.pow(twist, turns)))
    }

    fn symbol(&self, digits: &str) -> Result<Symbol, String> {
        let q = self.names.field.order();
        if let Some(symbol) = digits.parse().ok().filter(|&symbol: &Symbol| u64::from(symbol) < q) {
            return Ok(symbol);
        }
        let mut message = not_a_symbol(digits, q);
        if q == 2 && self.variables.len() == 1 && self.cell.text.trim_matches(is_blank) == digits {
            message += &packing_hint(digits);
        }
        Err(message)
    }

    /// A binary polynomial whose coefficients are the bits of a number, as in `0x11d`.
    fn packed(&mut self, radix: u32, text: &'a str) -> Result<Coefficients> {
        if self.names.field.order() != 2 || self.variables.len() != 1 {
            let message = "0x, 0o and 0b write a polynomial over GF(2) in one variable\n\
                write this one out, as in x^2+x+1";
            return Err(self.error_at(self.rest, message));
        }
        self.rest = text.trim_start_matches(|c: char| c.is_digit(radix) || c == '_');
        if self.rest.starts_with(char::is_alphanumeric) {
            return Err(self.expected(&format!("a digit of base {radix}")));
        }
        let digits = text[..text.len() - self.rest.len()].chars().filter_map(|c| c.to_digit(radix));
        let bits =
            digits.rev().flat_map(|digit| (0..radix.ilog2()).map(move |bit| digit >> bit & 1));
        let mut terms = Coefficients::new();
        for (magnitude, _) in (0..).zip(bits).filter(|&(_, bit)| bit == 1) {
            let (at, _) = self.monomial(1, Whole { negative: false, magnitude });
            self.add(&mut terms, at, 1);
        }
        Ok(terms)
    }

    fn power(&mut self) -> Result<Whole> {
        if let Some(power) = self.take(superscript) {
            return Ok(power);
        } else if self.take(alt(("^", "**"))).is_none() {
            return Ok(Whole { negative: false, magnitude: 1 });
        }
        self.take(exponent).ok_or_else(|| self.expected("an integer exponent of at most 128 bits"))
    }

    fn raise(&mut self, base: Coefficients, exponent: u128) -> Result<Coefficients> {
        if exponent == 1 {
            return Ok(base);
        }
        let mut power = Coefficients::from([(0, 1)]);
        for bit in (0..u128::BITS - exponent.leading_zeros()).rev() {
            power = self.multiply(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.multiply(&power, &base)?;
            }
        }
        Ok(power)
    }

    fn add(&self, terms: &mut Coefficients, at: usize, symbol: Symbol) {
        let sum = self.names.field.add(&terms.remove(&at).unwrap_or(0), &symbol);
        terms.extend((sum != 0).then_some((at, sum)));
    }

    fn multiply(&mut self, a: &Coefficients, b: &Coefficients) -> Result<Coefficients> {
        // A product of two monomials is no more work than reading them.
        self.products += (a.len() as u128 * b.len() as u128).saturating_sub(1);
        let what = "the work to multiply out the brackets";
        Error::check_limit(what, &[self.products], MAX_PRODUCTS)?;
        let mut product = Coefficients::new();
        for ((&i, x), (&j, y)) in itertools::iproduct!(a, b) {
            let (mut at, mut stride, mut symbol) = (0, 1, self.names.field.mul(x, y));
            for (axis, &order) in self.axes.iter().enumerate().rev() {
                let power = i / stride % order + j / stride % order;
                self.has_wrapped |= power >= order;
                at += power % order * stride;
                stride *= order;
                symbol = self.wrapped(symbol, axis, (power / order) as u128);
            }
            self.add(&mut product, at, symbol);
        }
        Ok(product)
    }
}

/// What follows the spaces, the quotes and LaTeX's marks. Magma's `$.1` is a name.
pub(super) fn skip_padding(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(is_blank);
        match ["$", r"\left", r"\right"].iter().find_map(|mark| text.strip_prefix(mark)) {
            Some(rest) if !text.starts_with("$.") => text = rest,
            _ => return text,
        }
    }
}

/// Tables list binary polynomials as bare numbers, and do not agree on the base.
fn packing_hint(digits: &str) -> String {
    let readings = [
        digits.bytes().all(|digit| digit < b'2').then(|| format!("0b{digits} in binary")),
        digits.bytes().all(|digit| digit < b'8').then(|| format!("0o{digits} in octal")),
        digits.parse::<u128>().ok().map(|value| format!("{value:#x} if {digits} is decimal")),
    ];
    match readings.into_iter().flatten().join(", or ") {
        none if none.is_empty() => none,
        readings => format!("\nfor a polynomial, highest power first, write {readings}"),
    }
}
