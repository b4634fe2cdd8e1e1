//! The lines of numbers that Matrix Market and alist files are made of.

use crate::jobs::Result;
use crate::text::lines::{Place, is_separator, split_lines, without_comment};
use crate::text::number::{Whole, whole};
use crate::text::rows::Cell;

/// The cells of each line that has any.
pub(super) fn records(text: &str) -> impl Iterator<Item = Vec<Cell<'_>>> + Clone {
    let lines = split_lines(text).zip(1..).map(|(text, line)| {
        let mut at = Place { line, column: 1 };
        let mut cells = Vec::new();
        for text in without_comment(text).split(is_separator) {
            cells.extend((!text.is_empty()).then_some(Cell { text, at }));
            at = at.after(text).after(" ");
        }
        cells
    });
    lines.filter(|cells| !cells.is_empty())
}

pub(super) fn integer(Cell { text, at }: Cell<'_>) -> Result<Whole> {
    whole(text).map_err(|reason| at.error(reason.complaint(text)))
}

/// A size or a count.
pub(super) fn natural(cell: Cell<'_>) -> Result<u128> {
    match integer(cell)? {
        Whole { negative: false, magnitude } => Ok(magnitude),
        _ => Err(cell.at.error(format!("{} is negative, and must not be", cell.text))),
    }
}

/// One of `count` rows or columns. The file counts them from 1, and the result from 0.
pub(super) fn index(cell: Cell<'_>, what: &str, count: usize) -> Result<usize> {
    match natural(cell)? {
        number if (1..=count as u128).contains(&number) => Ok(number as usize - 1),
        number => Err(cell
            .at
            .error(format!("there is no {what} {number}; they are counted from 1 to {count}"))),
    }
}
