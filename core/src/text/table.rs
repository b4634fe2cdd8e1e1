//! Rows under an optional header: what lists, words and matrices all are.

use super::header::{Header, Margin, is_counting, is_delimited};
use super::lines::{Line, Lines, is_separator, shown};
use super::rows::{Row, Scanner};
use crate::arithmetic::Gf;
use crate::jobs::Result;

/// Turns the lines of a file into rows of data, as they arrive.
#[derive(Clone, Debug, Default)]
pub(super) struct TableReader {
    /// The field of the cells, if they are symbols.
    field: Option<Gf>,
    /// The number of cells in a row, once that is known.
    pub(super) width: Option<usize>,
    pub(super) lines: Lines,
    pub(super) scanner: Scanner,
    has_begun: bool,
    has_rows: bool,
    header: Option<Header>,
    has_labels: bool,
    last_label: Option<u64>,
    /// A first line `0,1,2,…` that was read as data.
    counting: Option<Line>,
}

impl TableReader {
    pub(super) fn new(field: Option<&Gf>, width: Option<usize>) -> Self {
        Self { field: field.cloned(), width, ..Self::default() }
    }

    /// The rows that end on this line.
    pub(super) fn read(&mut self, line: &Line) -> Result<Vec<Row>> {
        if !self.has_begun && !line.text.chars().all(is_separator) {
            self.has_begun = true;
            let header = Header::find(line, self.field.as_ref())?;
            self.header = header.filter(|header| self.width.is_none_or(|width| header.fits(width)));
            if self.header.is_some() {
                return Ok(Vec::new());
            }
            self.counting = is_counting(&line.text).then(|| line.clone());
        }
        let mut rows = self.scanner.read(line)?;
        if !self.has_rows && !rows.is_empty() {
            self.has_rows = true;
            self.has_labels = self.begins_with_label(&rows)?;
        }
        if self.has_labels && !rows.is_empty() {
            self.drop_label(&mut rows)?;
        }
        Ok(rows)
    }

    /// Takes the width of the first row, for a table whose width was not known.
    pub(super) fn set_width(&mut self, width: usize) -> Result<()> {
        self.width = Some(width);
        match &self.header {
            Some(header) if !header.fits(width) => Err(header.error()),
            _ => Ok(()),
        }
    }

    pub(super) fn finish(&self) -> Result<()> {
        self.lines.finish()?;
        self.scanner.finish()?;
        match &self.header {
            Some(header) if !self.has_rows => Err(header.error()),
            _ => Ok(()),
        }
    }

    pub(super) fn header_line(&self) -> Option<usize> {
        self.header.as_ref().map(|header| header.line.start.line)
    }

    pub(super) fn header_note(&self) -> Option<String> {
        let labels = if self.has_labels { ", and the first column as row labels" } else { "" };
        self.header.as_ref().map(|header| header.note() + labels)
    }

    /// The note for a first row that may be the header of pandas. A short one between spaces is
    /// far more likely to be data.
    pub(super) fn counting_note(&self) -> Option<String> {
        let Line { start, text } = self.counting.as_ref()?;
        let is_likely = self.field.is_none() || is_delimited(text) || self.width > Some(2);
        is_likely.then(|| {
            format!(
                "{} was read as data, on line {}; if it is the header that pandas writes, \
                 remove it or save with header=False",
                shown(text.trim()),
                start.line
            )
        })
    }

    /// Whether the first line of data has a cell below the header's margin.
    fn begins_with_label(&self, rows: &[Row]) -> Result<bool> {
        let Some(header) = self.header.as_ref().filter(|header| header.margin != Margin::None)
        else {
            return Ok(false);
        };
        let cells: usize = rows.iter().map(Row::len).sum();
        let has_label = cells == header.columns + 1
            && rows[0].depth == 0
            && self.width.is_none_or(|width| width == header.columns);
        // Only the labels showed that such a line was not data.
        if !has_label && is_counting(&header.line.text) {
            return Err(header.error());
        }
        Ok(has_label)
    }

    fn drop_label(&mut self, rows: &mut Vec<Row>) -> Result<()> {
        let start = rows[0].start();
        let missing = || start.error("expected the label of a row, as pandas numbers them");
        let label = rows[0].cells().next().ok_or_else(missing)?.text.parse().ok();
        // An indented title has a margin too, so there the labels must prove to be labels.
        let is_printed = self.header.as_ref().is_some_and(|header| header.margin == Margin::Space);
        if is_printed && label <= self.last_label {
            return Err(missing());
        }
        self.last_label = label;
        rows[0].drop_first();
        if rows[0].len() == 0 && rows.len() > 1 {
            rows.remove(0);
        }
        Ok(())
    }
}
