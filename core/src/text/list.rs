//! Lists of integers or of tuples, as people type and paste them.

use winnow::ascii::digit1;
use winnow::combinator::{alt, opt, preceded};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::one_of;

use super::{content, is_blank, is_header, is_separator};
use crate::{Error, Natural, Result};

/// An integer of a list, and where it stood.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    negative: bool,
    magnitude: u128,
    at: Place,
}

impl Entry {
    /// The value, which must not be negative.
    pub fn natural(self) -> Result<u128> {
        if self.negative && self.magnitude > 0 {
            return Err(self.at.error(format!("-{} is negative, and must not be", self.magnitude)));
        }
        Ok(self.magnitude)
    }

    /// The value modulo `modulus`, which must not be 0.
    pub fn modulo(self, modulus: u128) -> u128 {
        if self.negative { self.magnitude.neg_mod(modulus) } else { self.magnitude % modulus }
    }
}

/// Reads a list of tuples of `arity` integers. For arity 1, it is a list of integers.
///
/// It takes `1,1;1,2`, any kind of brackets, and a tuple a line. Comments, blank lines, a header
/// row, quotes, trailing commas and a typographic minus make no difference.
///
/// ```
/// use abelian_core::text::parse_list;
///
/// let list = parse_list(r"\{(1, −1), (2, 3)\}", 2)?;
/// assert_eq!(list[0][1].modulo(5), 4);
/// assert!(parse_list("1,1;1,2", 3).is_err());
/// # Ok::<(), abelian_core::Error>(())
/// ```
pub fn parse_list(text: &str, arity: usize) -> Result<Vec<Vec<Entry>>> {
    let mut groups = group(&tokens(text, arity)?, arity)?;
    if let (1, [only]) = (arity, groups.as_slice()) {
        return Ok(only.iter().map(|&entry| vec![entry]).collect());
    }
    // A spreadsheet may put semicolons between the entries of a tuple a line.
    let lines: Vec<_> = groups.chunk_by(|a, b| a[0].at.line == b[0].at.line).collect();
    if lines.len() > 1
        && lines.iter().all(|line| line.len() == arity && line.iter().all(|g| g.len() == 1))
    {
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Place {
    line: usize,
    column: usize,
}

impl Place {
    fn error(self, message: impl Into<String>) -> Error {
        Error::Syntax { line: self.line, column: self.column, message: message.into() }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Token<'a> {
    Number {
        negative: bool,
        digits: &'a str,
    },
    /// Either bracket is known by its closing character.
    Open(char),
    Close(char),
    Comma,
    Semicolon,
    LineEnd,
}

const OPENING: [char; 5] = ['(', '[', '{', '<', '⟨'];
const CLOSING: [char; 5] = [')', ']', '}', '>', '⟩'];

fn token<'a>(input: &mut &'a str) -> Result<Token<'a>, EmptyError> {
    let closing = |open| CLOSING[OPENING.iter().position(|&c| c == open).unwrap_or(0)];
    let number = (opt(one_of(['-', '−', '–', '‐', '‑', '+'])), digit1);
    alt((
        number.map(|(sign, digits)| Token::Number {
            negative: sign.is_some_and(|s| s != '+'),
            digits,
        }),
        preceded(opt('\\'), one_of(OPENING)).map(|open| Token::Open(closing(open))),
        preceded(opt('\\'), one_of(CLOSING)).map(Token::Close),
        ','.value(Token::Comma),
        ';'.value(Token::Semicolon),
    ))
    .parse_next(input)
}

fn tokens(text: &str, arity: usize) -> Result<Vec<(Token<'_>, Place)>> {
    let mut tokens = Vec::new();
    let mut header = None;
    for (index, line) in text.lines().flat_map(|line| line.split('\r')).enumerate() {
        let mut rest = content(line.trim_start_matches('\u{feff}'));
        let mut at = Place { line: index + 1, column: 1 };
        if rest.chars().all(is_separator) {
            continue;
        }
        if tokens.is_empty() && header.is_none() && is_header(rest, arity) {
            if arity > 1 && is_shuffled(rest) {
                let message = "this header names the axes out of order\n\
                    columns are read as the first axis, the second and so on; reorder or rename them";
                return Err(at.error(message));
            }
            header = Some(at.error(format!("expected numbers, found `{}`", rest.trim())));
            continue;
        }
        while let Some(next) = rest.chars().next() {
            let before = rest;
            if is_blank(next) || next == '$' {
                rest = &rest[next.len_utf8()..];
            } else {
                let unexpected = || {
                    at.error(format!("expected an integer, a comma or a bracket, found {next:?}"))
                };
                let token = token(&mut rest).map_err(|_| unexpected())?;
                if let (Token::Number { .. }, true) =
                    (token, rest.starts_with(['-', '−', '–', '‐', '‑', '+']))
                {
                    return Err(at.error(
                        "a sign follows this number; write out each entry of a range or a sum",
                    ));
                }
                tokens.push((token, at));
            }
            at.column += before[..before.len() - rest.len()].chars().count();
        }
        tokens.push((Token::LineEnd, at));
    }
    match header {
        Some(error) if tokens.is_empty() => Err(error),
        _ => Ok(tokens),
    }
}

/// Whether a header is like `e2,e1` or `y,x`.
fn is_shuffled(header: &str) -> bool {
    let axis = |name: &str| match name {
        "x" | "y" | "z" => name.bytes().next().map(u32::from),
        _ => name.trim_start_matches(|c: char| !c.is_ascii_digit()).parse().ok(),
    };
    let names = header.split(is_separator).filter(|name| !name.is_empty());
    names.map(axis).collect::<Option<Vec<u32>>>().is_some_and(|axes| !axes.is_sorted())
}

/// The runs of numbers between brackets, semicolons and line ends.
fn group(tokens: &[(Token<'_>, Place)], arity: usize) -> Result<Vec<Vec<Entry>>> {
    let mut groups: Vec<Vec<Entry>> = vec![Vec::new()];
    let mut open: Vec<(char, Place)> = Vec::new();
    let mut previous = Token::LineEnd;
    for &(token, at) in tokens {
        let ends_group = match token {
            Token::Number { negative, digits } => {
                if digits.len() == 3
                    && digits.starts_with('0')
                    && groups.last().is_some_and(|g| !g.is_empty())
                {
                    return Err(at.error(format!("`{digits}` could be part of the number before it; write numbers with no thousands separator and no leading zero")));
                }
                let magnitude = digits
                    .parse()
                    .map_err(|_| at.error(format!("{digits} does not fit in 128 bits")))?;
                groups
                    .last_mut()
                    .into_iter()
                    .for_each(|group| group.push(Entry { negative, magnitude, at }));
                false
            }
            Token::Comma
                if !matches!(previous, Token::Number { .. } | Token::Close(_) | Token::LineEnd) =>
            {
                return Err(at.error("an entry is missing before this comma"));
            }
            Token::Comma if previous == Token::LineEnd && open.is_empty() => {
                return Err(at.error("an entry is missing before this comma"));
            }
            Token::Comma => false,
            Token::Open(closing) => {
                open.push((closing, at));
                true
            }
            Token::Close(closing) => match open.pop() {
                Some((expected, _)) if expected != closing => {
                    return Err(at.error(format!("expected `{expected}`, found `{closing}`")));
                }
                None => return Err(at.error(format!("`{closing}` closes no bracket"))),
                Some(_) if previous == Token::Open(closing) && !open.is_empty() => {
                    return Err(at.error("this tuple is empty"));
                }
                Some(_) => true,
            },
            Token::Semicolon => true,
            // A line goes on inside brackets, and so does a list of numbers after a comma.
            Token::LineEnd => open.is_empty() && !(arity == 1 && previous == Token::Comma),
        };
        if ends_group && groups.last().is_some_and(|group| !group.is_empty()) {
            groups.push(Vec::new());
        }
        previous = token;
    }
    if let Some((closing, at)) = open.pop() {
        return Err(at.error(format!("this bracket has no closing `{closing}`")));
    }
    groups.retain(|group| !group.is_empty());
    Ok(groups)
}
