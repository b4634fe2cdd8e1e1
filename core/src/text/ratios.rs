//! Streams of log-likelihood ratios.

use super::lines::{MINUS, shown, split_lines};
use super::parsed::Parsed;
use super::rows::{Cell, Row, join_cells, wrong_length};
use super::table::TableReader;
use super::word::{check_unfinished, longest_line};
use crate::jobs::Result;

/// Reads a stream of words of real numbers, line by line. They are laid out as for a
/// [`WordReader`](super::WordReader). `inf` and `-inf` are numbers, and NaN is an error.
///
/// ```
/// use abelian_core::text::RatioReader;
///
/// let words = RatioReader::new(3).read_all("0.5 -2 inf\n[1e-3, 0, -.5]")?.into_value();
/// assert_eq!(words, [[0.5, -2.0, f64::INFINITY], [0.001, 0.0, -0.5]]);
/// # Ok::<(), abelian_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct RatioReader {
    table: TableReader,
    length: usize,
}

impl RatioReader {
    /// A reader of words of `length` numbers.
    pub fn new(length: usize) -> Self {
        Self { table: TableReader::new(None, Some(length)), length }
    }

    /// The most bytes that a line can need. A caller that gathers one may stop there.
    pub fn longest_line(&self) -> usize {
        longest_line(self.length)
    }

    /// The words that end on the next line.
    pub fn read_words(&mut self, line: &str) -> Result<Vec<Vec<f64>>> {
        let Some(line) = self.table.lines.push(line) else { return Ok(Vec::new()) };
        let rows = join_cells(self.table.read(&line)?, |_| self.length != 1);
        let word = |row: &Row| {
            let ratios = row.cells().map(real).collect::<Result<Vec<_>>>()?;
            let at = row.cell(self.length).map_or(row.stop, |extra| extra.at);
            let found = ratios.len();
            (found == self.length)
                .then_some(ratios)
                .ok_or_else(|| at.error(wrong_length("word", found, self.length)))
        };
        let words = rows.iter().map(word).collect::<Result<_>>()?;
        check_unfinished(&self.table, self.length).map(|()| words)
    }

    /// All the words of a text.
    pub fn read_all(mut self, text: &str) -> Result<Parsed<Vec<Vec<f64>>>> {
        let mut words = Vec::new();
        for line in split_lines(text) {
            words.append(&mut self.read_words(line)?);
        }
        let notes = self.notes();
        self.finish().map(|()| Parsed::new(words, notes))
    }

    /// The notes on what has been read so far.
    pub fn notes(&self) -> Vec<String> {
        self.table.header_note().into_iter().chain(self.table.counting_note()).collect()
    }

    /// Ends the stream.
    pub fn finish(self) -> Result<()> {
        self.table.finish()
    }
}

fn real(Cell { text, at }: Cell<'_>) -> Result<f64> {
    let inside =
        text.strip_prefix("np.float").and_then(|call| call.split_once('(')?.1.strip_suffix(')'));
    match inside.unwrap_or(text).replace(MINUS, "-").replace('∞', "inf").parse::<f64>() {
        Ok(ratio) if !ratio.is_nan() => Ok(ratio),
        _ => Err(at.error(format!(
            "{} is not a number; a bit of which nothing is known has the ratio 0",
            shown(text)
        ))),
    }
}
