//! Lines without their comments, and places in them.

use crate::jobs::{Error, Result};

/// What a spreadsheet writes in place of a number. Taking it for a comment would lose data.
const CELL_ERRORS: [&str; 8] =
    ["#DIV/0!", "#ERROR!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];

/// The minus signs of keyboards and of typesetters.
pub(super) const MINUS: [char; 5] = ['-', '−', '–', '‐', '‑'];

/// Deeper brackets hold nothing that is meant, and must fill neither the stack nor the memory.
pub(super) const MAX_DEPTH: usize = 64;

/// The most characters of the user's text that a message repeats.
const MAX_SHOWN: usize = 40;

/// A line and a column, counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Place {
    pub(super) line: usize,
    pub(super) column: usize,
}

impl Default for Place {
    fn default() -> Self {
        Self::START
    }
}

impl Place {
    pub(super) const START: Self = Self { line: 1, column: 1 };

    pub(super) fn error(self, message: impl Into<String>) -> Error {
        Error::Syntax { line: self.line, column: self.column, message: message.into() }
    }

    /// The place that follows `text`, if that begins here.
    pub(super) fn after(self, text: &str) -> Self {
        text.chars().fold(self, |Self { line, column }, next| match next {
            '\n' => Self { line: line + 1, column: 1 },
            _ => Self { line, column: column + 1 },
        })
    }

    /// The place of `rest`, an end of the `text` that begins here.
    pub(super) fn of_rest(self, text: &str, rest: &str) -> Self {
        self.after(&text[..text.len() - rest.len()])
    }
}

/// A line without its comment. One that GAP broke with backslashes is whole again.
#[derive(Clone, Debug)]
pub(super) struct Line {
    pub(super) start: Place,
    pub(super) text: String,
}

/// Makes a [`Line`] of the lines of a file, as they arrive.
#[derive(Clone, Debug, Default)]
pub(super) struct Lines {
    /// The number of lines so far.
    pub(super) count: usize,
    /// The start of a line whose end has not come.
    pub(super) unfinished: Option<Line>,
}

impl Lines {
    /// The line that `text` completes, unless it goes on.
    pub(super) fn push(&mut self, text: &str) -> Option<Line> {
        self.count += 1;
        let start = Place { line: self.count, column: 1 };
        let mut line = self.unfinished.take().unwrap_or(Line { start, text: String::new() });
        let text = without_comment(text.trim_start_matches('\u{feff}'));
        // Two backslashes end a row in LaTeX.
        let part = text.trim_end().strip_suffix('\\').filter(|part| !part.ends_with('\\'));
        line.text += part.unwrap_or(text);
        if part.is_none() {
            return Some(line);
        }
        self.unfinished = Some(line);
        None
    }

    pub(super) fn finish(&self) -> Result<()> {
        match &self.unfinished {
            Some(line) => Err(line.start.error("this line ends in a backslash, but none follows")),
            None => Ok(()),
        }
    }
}

/// The lines of a text, whichever system's line ends it has.
pub(super) fn split_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.trim_start_matches('\u{feff}').lines().flat_map(|line| line.split('\r'))
}

pub(super) fn without_comment(line: &str) -> &str {
    let comment = [line.find(['#', '%']), line.find("//")].into_iter().flatten().min();
    match comment {
        Some(at) if !CELL_ERRORS.iter().any(|cell| line[at..].starts_with(cell)) => &line[..at],
        _ => line,
    }
}

/// Space, and what editors and spreadsheets add that means nothing here.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}' | '"' | '\'' | '“' | '”' | '‘' | '’')
}

pub(super) fn is_separator(c: char) -> bool {
    is_blank(c) || matches!(c, ',' | ';')
}

/// What stands between the separators of a text.
pub(super) fn words(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split(is_separator).filter(|word| !word.is_empty())
}

/// The user's text as a message repeats it: quoted, and not too long.
pub(super) fn shown(text: &str) -> String {
    match text.char_indices().nth(MAX_SHOWN) {
        Some((cut, _)) => format!("{:?}…", &text[..cut]),
        None => format!("{text:?}"),
    }
}
