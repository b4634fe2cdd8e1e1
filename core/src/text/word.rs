//! Streams of words.

use super::lines::{Place, split_lines};
use super::parsed::Parsed;
use super::symbol::SymbolRows;
use super::table::TableReader;
use crate::arithmetic::{Gf, Symbol};
use crate::jobs::Result;

/// The symbols of a word, with `None` for an erasure.
pub type Word = Vec<Option<Symbol>>;

/// Room for the longest spelling of a symbol, such as Sage's in GF(2^16).
const MAX_SYMBOL_BYTES: usize = 256;

/// Room for what is not a symbol, such as a comment.
const MAX_OTHER_BYTES: usize = 1 << 26;

/// Reads a stream of words, line by line.
///
/// A word is symbols between spaces, commas or semicolons, or for q ≤ 10 a string of digits. It
/// takes a line, or a pair of brackets, which may run over lines. So a matrix that NumPy, GAP or
/// Sage has printed is a word a row. Comments, blank lines, a header and quotes make no difference.
///
/// ```
/// use abelian_core::{Gf, text::WordReader};
///
/// let mut reader = WordReader::new(&Gf::new(3)?, 3).with_erasures();
/// assert_eq!(reader.read("# a comment")?, None);
/// assert_eq!(reader.read("2?1")?, Some(vec![Some(2), None, Some(1)]));
/// assert!(reader.read("0 3 1").unwrap_err().to_string().starts_with("line 3, column 3"));
/// assert_eq!(reader.read_words("[[0, -1, 1.0], [0*Z(3), Z(3), Z(3)^0]]")?.len(), 2);
/// # Ok::<(), abelian_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct WordReader {
    rows: SymbolRows,
    length: usize,
}

impl WordReader {
    /// A reader of words of `length` symbols.
    pub fn new(field: &Gf, length: usize) -> Self {
        Self { rows: SymbolRows::new(field, Some(length), "word"), length }
    }

    /// Lets `?` stand for an erasure, which is read as `None`.
    #[must_use]
    pub fn with_erasures(mut self) -> Self {
        self.rows.erasures = true;
        self
    }

    /// The length of a word.
    pub fn length(&self) -> usize {
        self.length
    }

    /// The most bytes that a line can need. A caller that gathers one may stop there.
    pub fn longest_line(&self) -> usize {
        longest_line(self.length)
    }

    /// The words that end on the next line.
    pub fn read_words(&mut self, line: &str) -> Result<Vec<Word>> {
        let rows = self.rows.rows(line)?;
        let words = rows.iter().map(|row| self.rows.symbols(row)).collect::<Result<_>>()?;
        check_unfinished(&self.rows.table, self.length)?;
        Ok(words)
    }

    /// The word that ends on the next line, if one does. More than one is an error.
    pub fn read(&mut self, line: &str) -> Result<Option<Word>> {
        let mut words = self.read_words(line)?;
        if words.len() > 1 {
            let at = Place { line: self.rows.table.lines.count, column: 1 };
            return Err(at.error("this line holds several words, but must hold one"));
        }
        Ok(words.pop())
    }

    /// All the words of a text.
    pub fn read_all(mut self, text: &str) -> Result<Parsed<Vec<Word>>> {
        let mut words = Vec::new();
        for line in split_lines(text) {
            words.append(&mut self.read_words(line)?);
        }
        let notes = self.notes();
        self.finish()?;
        Ok(Parsed::new(words, notes))
    }

    /// The notes on what has been read so far.
    pub fn notes(&self) -> Vec<String> {
        self.rows.notes()
    }

    /// Ends the stream, and gives the line of its header if it had one. A header with no word
    /// after it was a bad word.
    pub fn finish(self) -> Result<Option<usize>> {
        self.rows.table.finish()?;
        Ok(self.rows.table.header_line())
    }
}

pub(super) fn longest_line(length: usize) -> usize {
    length.saturating_mul(MAX_SYMBOL_BYTES).saturating_add(MAX_OTHER_BYTES)
}

/// A bracket that is never closed must not swallow the rest of the stream.
pub(super) fn check_unfinished(table: &TableReader, length: usize) -> Result<()> {
    if let Some(extra) = table.scanner.row.cell(length) {
        return Err(extra.at.error(format!(
            "the word must have length {length}, but its bracket is still open here"
        )));
    }
    match table.lines.unfinished.as_ref().filter(|line| line.text.len() > longest_line(length)) {
        Some(line) => Err(line.start.error("the line is far too long for a word")),
        None => Ok(()),
    }
}
