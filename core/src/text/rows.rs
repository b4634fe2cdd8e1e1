//! Lines cut into rows of cells.
//!
//! A row ends at a bracket, a semicolon, or the end of a line that is outside all brackets. Its
//! cells stand between spaces or commas.

use std::ops::Range;

use super::cells::{CLOSING, call, cell_length, closing, decoration, without_name};
use super::lines::{Line, MAX_DEPTH, Place, is_separator};
use super::number::field_order;
use crate::jobs::Result;

/// The text of one entry, such as `7`, `Z(2^2)^2` or a polynomial, and where it begins.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cell<'a> {
    pub(super) text: &'a str,
    pub(super) at: Place,
}

/// What ended a row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum End {
    #[default]
    Line,
    /// The end of a line, after a comma.
    Comma,
    Semicolon,
    /// The bracket that closed it, or one that opened after it.
    Bracket,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Row {
    text: String,
    spans: Vec<(Range<usize>, Place)>,
    /// The number of brackets around it.
    pub(super) depth: usize,
    pub(super) end: End,
    /// The place after its last cell.
    pub(super) stop: Place,
}

impl Row {
    pub(super) fn len(&self) -> usize {
        self.spans.len()
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = Cell<'_>> + Clone {
        (0..self.len()).filter_map(|index| self.cell(index))
    }

    pub(super) fn cell(&self, index: usize) -> Option<Cell<'_>> {
        self.spans.get(index).map(|(range, at)| Cell { text: &self.text[range.clone()], at: *at })
    }

    pub(super) fn start(&self) -> Place {
        self.cell(0).map_or(self.stop, |cell| cell.at)
    }

    /// Goes on with the cells of `next`.
    pub(super) fn join(&mut self, next: &Self) {
        next.cells().for_each(|cell| self.push(cell));
        (self.end, self.stop) = (next.end, next.stop);
    }

    pub(super) fn drop_first(&mut self) {
        self.spans.remove(0);
    }

    fn push(&mut self, cell: Cell<'_>) {
        self.spans.push((self.text.len()..self.text.len() + cell.text.len(), cell.at));
        self.text += cell.text;
    }
}

/// Semicolons part rows in `1 0; 0 1`, but in a spreadsheet's `1;0;1` they part entries. So this joins the
/// rows of one cell between semicolons, where that cell `is_entry` and no row of its own.
pub(super) fn join_cells(parts: Vec<Row>, is_entry: impl Fn(&Row) -> bool) -> Vec<Row> {
    let (mut rows, mut is_joining) = (Vec::<Row>::new(), false);
    for row in parts {
        let is_single = row.len() == 1 && is_entry(&row);
        let goes_on = is_single && row.end == End::Semicolon;
        match rows.last_mut() {
            Some(last) if is_joining && is_single => last.join(&row),
            _ => rows.push(row),
        }
        is_joining = goes_on;
    }
    rows
}

pub(super) fn wrong_length(noun: &str, found: usize, length: usize) -> String {
    format!("the {noun} has length {found}, but must have length {length}")
}

#[derive(Clone, Copy, Debug)]
struct Bracket {
    closing: char,
    at: Place,
    /// Whether it is that of `array(` or the like, which holds keywords and no row.
    is_call: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Previous {
    /// Or the start of a line outside all brackets.
    #[default]
    Separator,
    Opening,
    /// A cell or a closing bracket.
    Entry,
}

/// Cuts lines into rows, as they arrive.
#[derive(Clone, Debug, Default)]
pub(super) struct Scanner {
    open: Vec<Bracket>,
    previous: Previous,
    /// The row that has not ended. Between lines, its bracket is still open.
    pub(super) row: Row,
    done: Vec<Row>,
    /// Whether a LaTeX table has begun.
    is_latex: bool,
    /// The field that galois states with `order=`, and where.
    pub(super) order: Option<(u64, Place)>,
    /// The width that NumPy states with `shape=`.
    pub(super) width: Option<usize>,
}

impl Scanner {
    /// The rows that end on this line.
    pub(super) fn read(&mut self, line: &Line) -> Result<Vec<Row>> {
        let body = line.text.trim_end_matches(is_separator);
        let (mut rest, mut at) = (body, line.start);
        self.is_latex |= body.contains('&') || body.contains(r"\begin{");
        if self.open.is_empty() {
            self.previous = Previous::Separator;
            rest = without_name(rest);
            at = at.of_rest(body, rest);
        }
        while !rest.is_empty() {
            let length = self.step(rest, at).inspect_err(|_| *self = Self::default())?;
            at = at.after(&rest[..length]);
            rest = &rest[length..];
        }
        let tail = &line.text[body.len()..];
        if tail.contains(';') {
            self.end_row(End::Semicolon);
        } else if self.open.is_empty() {
            self.end_row(if tail.contains(',') { End::Comma } else { End::Line });
        }
        if tail.contains([',', ';']) {
            self.previous = Previous::Separator;
        }
        Ok(std::mem::take(&mut self.done))
    }

    pub(super) fn finish(&self) -> Result<()> {
        match self.open.last() {
            Some(Bracket { closing, at, .. }) => {
                Err(at.error(format!("this bracket has no closing `{closing}`")))
            }
            None => Ok(()),
        }
    }

    /// Takes in the item that `rest` begins with, and gives its length in bytes.
    fn step(&mut self, rest: &str, at: Place) -> Result<usize> {
        let next = rest.chars().next().unwrap_or(' ');
        if next.is_ascii_digit() {
            return self.cell(rest, at);
        } else if let Some(length) = decoration(rest) {
            return Ok(length);
        } else if rest.starts_with("<a ") || rest.starts_with("<an ") {
            return Err(at.error("GAP has hidden the entries\nshow them with Display or Print"));
        } else if let Some(closing) = closing(next) {
            self.open(Bracket { closing, at, is_call: false })?;
        } else if CLOSING.contains(&next) {
            self.close(next, at)?;
        } else if matches!(next, ',' | '&' | ';') {
            let after_tuple = next == ';' && self.done.last().is_some_and(|row| row.len() > 1);
            if self.previous != Previous::Entry && !after_tuple {
                return Err(at.error(format!("an entry is missing before this `{next}`")));
            }
            self.previous = Previous::Separator;
            if next == ';' {
                self.end_row(End::Semicolon);
            }
        } else if rest.starts_with(r"\\") {
            self.end_row(End::Line);
            return Ok(2);
        } else if let Some(length) = call(rest) {
            self.open(Bracket { closing: ')', at, is_call: true })?;
            return Ok(length);
        } else if self.open.last().is_some_and(|bracket| bracket.is_call) {
            return self.keyword(rest, at);
        } else {
            return self.cell(rest, at);
        }
        Ok(next.len_utf8())
    }

    fn cell(&mut self, rest: &str, at: Place) -> Result<usize> {
        let text = &rest[..cell_length(rest, self.is_latex)];
        if text.contains("...") || text.contains('…') {
            return Err(
                at.error("entries were left out here\nwrite them all, or save the array to a file")
            );
        }
        self.row.push(Cell { text, at });
        self.row.stop = at.after(text);
        self.previous = Previous::Entry;
        Ok(text.len())
    }

    /// Reads `dtype=uint8` and the like, which follow the rows of an array.
    fn keyword(&mut self, rest: &str, at: Place) -> Result<usize> {
        let unknown = || at.error("expected the end of the array");
        let (name, value) = rest.split_once('=').ok_or_else(unknown)?;
        let length = match value.starts_with('(') {
            true => value.find(')').ok_or_else(unknown)? + 1,
            false => value.find([',', ')']).unwrap_or(value.len()),
        };
        let value = &value[..length];
        match name {
            "dtype" => {}
            "order" => self.order = Some((field_order(value).ok_or_else(unknown)?, at)),
            "shape" => {
                let width = value.trim_matches(['(', ')', ',']).rsplit([',', ' ']).next();
                self.width = width.and_then(|width| width.parse().ok());
            }
            _ => return Err(unknown()),
        }
        self.previous = Previous::Entry;
        Ok(name.len() + 1 + length)
    }

    fn open(&mut self, bracket: Bracket) -> Result<()> {
        if self.open.len() == MAX_DEPTH {
            return Err(bracket.at.error(format!("brackets are more than {MAX_DEPTH} deep")));
        }
        self.end_row(End::Bracket);
        self.open.push(bracket);
        self.previous = Previous::Opening;
        Ok(())
    }

    fn close(&mut self, found: char, at: Place) -> Result<()> {
        let Some(&Bracket { closing, .. }) = self.open.last() else {
            return Err(at.error(format!("`{found}` closes no bracket")));
        };
        if closing != found {
            return Err(at.error(format!("expected `{closing}`, found `{found}`")));
        }
        if self.previous == Previous::Opening {
            self.done.push(Row {
                depth: self.depth(),
                end: End::Bracket,
                stop: at,
                ..Row::default()
            });
        }
        self.end_row(End::Bracket);
        self.open.pop();
        self.previous = Previous::Entry;
        Ok(())
    }

    fn depth(&self) -> usize {
        self.open.iter().filter(|bracket| !bracket.is_call).count()
    }

    fn end_row(&mut self, end: End) {
        if self.row.len() > 0 {
            let depth = self.depth();
            self.done.push(Row { depth, end, ..std::mem::take(&mut self.row) });
        }
    }
}
