//! Words, a line each.

use super::{content, is_blank, is_header, is_separator, syntax};
use crate::{Error, Gf, Result, Symbol};

/// Reads a stream of words, line by line.
///
/// A word is symbols between spaces, commas or semicolons, or for q ≤ 10 a string of digits.
/// Comments, blank lines, a header row, quotes and outer brackets make no difference.
///
/// ```
/// use abelian_core::{Gf, text::WordReader};
///
/// let mut reader = WordReader::new(&Gf::new(3)?, 3).with_erasures();
/// assert_eq!(reader.read("# a comment")?, None);
/// assert_eq!(reader.read("2?1")?, Some(vec![Some(2), None, Some(1)]));
/// assert!(reader.read("0 3 1").unwrap_err().to_string().starts_with("line 3, column 3"));
/// # Ok::<(), abelian_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct WordReader {
    q: u64,
    length: usize,
    erasures: bool,
    line: usize,
    started: bool,
    header: Option<usize>,
    /// The error that the header is, should no word follow it.
    lone_header: Option<Error>,
}

impl WordReader {
    /// A reader of words of `length` symbols.
    pub fn new(field: &Gf, length: usize) -> Self {
        Self {
            q: field.order(),
            length,
            erasures: false,
            line: 0,
            started: false,
            header: None,
            lone_header: None,
        }
    }

    /// Lets `?` stand for an erasure, which is read as `None`.
    #[must_use]
    pub fn with_erasures(self) -> Self {
        Self { erasures: true, ..self }
    }

    /// The length of a word.
    pub fn length(&self) -> usize {
        self.length
    }

    /// The word on the next line, if it holds one.
    pub fn read(&mut self, line: &str) -> Result<Option<Vec<Option<Symbol>>>> {
        self.line += 1;
        let text = content(line);
        if text.chars().all(is_separator) {
            return Ok(None);
        }
        let first = !std::mem::replace(&mut self.started, true);
        self.lone_header = None;
        match self.word(text) {
            // What `decode` prints for a lost word is data, and skipping it would shift the rest.
            Err(error) if first && is_header(text, self.length) && text.trim() != "failed" => {
                (self.header, self.lone_header) = (Some(self.line), Some(error));
                Ok(None)
            }
            word => word.map(Some),
        }
    }

    /// Ends the stream, and gives the line of its header if it had one. A header with no word
    /// after it was a bad word.
    pub fn finish(self) -> Result<Option<usize>> {
        self.lone_header.map_or(Ok(self.header), Err)
    }

    fn word(&self, text: &str) -> Result<Vec<Option<Symbol>>> {
        let offset = |part: &str| part.as_ptr() as usize - text.as_ptr() as usize;
        let error = |offset, message| syntax(self.line, text, offset, message);
        let mut body = text.trim_start_matches(is_blank).trim_end_matches(is_separator);
        for (open, close) in [('[', ']'), ('(', ')')] {
            body = body.strip_prefix(open).and_then(|b| b.strip_suffix(close)).unwrap_or(body);
        }
        let mut fields = Vec::new();
        let body = body.trim_end_matches(is_separator);
        for cell in body.split([',', ';']).filter(|_| !body.is_empty()) {
            let before = fields.len();
            fields.extend(cell.split(is_blank).filter(|field| !field.is_empty()));
            if fields.len() == before {
                return Err(error(offset(cell), "a symbol is missing here".into()));
            }
        }
        if let (&[digits], true) = (fields.as_slice(), self.q <= 10) {
            fields = digits.split_inclusive(|_| true).collect();
        }
        let symbol = |field: &&str| match field.parse::<u64>() {
            Ok(value) if value < self.q => Ok(Some(value as Symbol)),
            _ if *field == "?" && self.erasures => Ok(None),
            _ => {
                let (shown, q) = (field.chars().take(40).collect::<String>(), self.q);
                let message = format!(
                    "{shown:?} is not a symbol of GF({q}), whose symbols are 0 to {}",
                    q - 1
                );
                Err(error(offset(field), message))
            }
        };
        let word = fields.iter().map(symbol).collect::<Result<Vec<_>>>()?;
        if word.len() != self.length {
            let at =
                fields.get(self.length).map_or(offset(body) + body.len(), |field| offset(field));
            return Err(error(
                at,
                format!("the word has length {}, but must have length {}", word.len(), self.length),
            ));
        }
        Ok(word)
    }
}
