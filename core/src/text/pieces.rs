//! Where one polynomial of a text ends and the next begins.

use super::cells::{assigned, closing};
use super::expression::skip_padding;
use super::header::Header;
use super::lines::{Lines, MINUS, Place, is_blank, is_separator, split_lines, words};
use super::names::is_element_name;
use super::parsed::Parsed;
use super::rows::Cell;
use crate::jobs::Result;

/// A text without its comments and its header, in which each line has kept its number.
pub(super) struct Source {
    pub(super) text: String,
    pub(super) header: Option<Header>,
}

impl Source {
    pub(super) fn new(original: &str) -> Result<Self> {
        let (mut lines, mut text, mut count) = (Lines::default(), String::new(), 1);
        let (mut header, mut has_begun) = (None, false);
        for line in split_lines(original).filter_map(|line| lines.push(line)) {
            text += &"\n".repeat(line.start.line - count);
            count = line.start.line;
            if !has_begun && !line.text.chars().all(is_separator) {
                has_begun = true;
                header = is_title(&line.text).then(|| Header::title(&line));
                if header.is_some() {
                    continue;
                }
            }
            // Spaces in place of `g(x) =` keep the columns of what follows.
            let value = assigned(&line.text).unwrap_or(&line.text);
            text += &" ".repeat(line.text.chars().count() - value.chars().count());
            text += value;
        }
        lines.finish()?;
        match header {
            Some(header) if text.chars().all(is_separator) => Err(header.error()),
            _ => Ok(Self { text, header }),
        }
    }

    /// The polynomial, where there must be just one.
    pub(super) fn only(&self) -> Result<Cell<'_>> {
        match self.pieces()?.value()[..] {
            [_, second, ..] => {
                Err(second.at.error("a second polynomial begins here, but there must be one"))
            }
            ref pieces => Ok(pieces[0]),
        }
    }

    /// The polynomials, of which there is at least one.
    pub(super) fn pieces(&self) -> Result<Parsed<Vec<Cell<'_>>>> {
        let mut notes: Vec<String> = self.header.iter().map(Header::note).collect();
        let (list, start) = self.list()?;
        let mut pieces = Vec::new();
        let (mut from, mut from_place, mut depth) = (0, start, 0usize);
        let (mut last, mut joined_minus) = (' ', false);
        for (index, next) in list.char_indices().chain([(list.len(), ',')]) {
            let ends = match next {
                ',' | ';' => depth == 0 || index == list.len(),
                // The lines between two that have text are decided with the first.
                '\n' if depth == 0 && last != '\n' && !is_operator(last) => {
                    let following = list[index..].trim_start_matches(is_blank);
                    joined_minus |= last != ' ' && following.starts_with(MINUS);
                    !following.starts_with(is_operator)
                }
                _ => false,
            };
            match next {
                '(' => depth += 1,
                ')' => depth = depth.saturating_sub(1),
                _ => {}
            }
            if next == '\n' || !is_blank(next) {
                last = next;
            }
            if ends {
                let text = &list[from..index];
                if !skip_padding(text).is_empty() {
                    pieces.push(Cell { text, at: from_place });
                }
                from = (index + 1).min(list.len());
                from_place = from_place.after(text).after(&list[index..from]);
            }
        }
        if pieces.is_empty() {
            return Err(start.error("expected a polynomial, found none"));
        } else if joined_minus {
            notes.push(
                "a line that begins with a minus sign was read as going on from the one before; \
                 a comma would part them"
                    .into(),
            );
        }
        Ok(Parsed::new(pieces, notes))
    }

    /// The text inside the brackets of a list, or all of it, and where that begins.
    fn list(&self) -> Result<(&str, Place)> {
        let body = skip_padding(&self.text);
        let at = Place::START.of_rest(&self.text, body);
        let body = body.trim_end_matches(|c| is_separator(c) || c == '$');
        let opened = body.strip_prefix('\\').unwrap_or(body);
        let mut inside = opened.chars();
        let Some(close) = inside.next().and_then(closing) else { return Ok((body, at)) };
        let inside = inside.as_str();
        if close == ')' && !holds_list(inside) {
            return Ok((body, at));
        }
        let unclosed = || at.error(format!("this bracket has no closing `{close}` at the end"));
        let list = inside.strip_suffix(close).ok_or_else(unclosed)?;
        Ok((list.trim_end_matches('\\'), at.of_rest(body, inside)))
    }
}

/// Whether a round bracket before `inside` holds a list, like Sage's `(x + 1, y + 1)`.
fn holds_list(inside: &str) -> bool {
    let mut depth = 1;
    for next in inside.chars() {
        match next {
            '(' => depth += 1,
            ')' if depth == 1 => return false,
            ')' => depth -= 1,
            ',' if depth == 1 => return true,
            _ => {}
        }
    }
    false
}

pub(super) fn is_operator(c: char) -> bool {
    matches!(c, '+' | '*' | '^' | '·' | '⋅' | '×') || MINUS.contains(&c)
}

/// Whether a line is words, like `generator`, which no polynomial could be meant by.
fn is_title(line: &str) -> bool {
    let is_word = |word: &str| word.chars().all(|c| c.is_alphabetic() || c == '_');
    let is_long = |word: &str| word.chars().filter(|&c| !"xyzXYZ".contains(c)).count() > 3;
    words(line).all(is_word)
        && words(line).any(|word| is_long(word) && !word.contains("bar") && !is_element_name(word))
}
