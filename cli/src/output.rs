//! Printing: JSON, words, tables and notes.

use std::fmt::Display;
use std::io::{self, Write};

use abelian_codes::Symbol;
use abelian_codes::internal::{terms, weight};
use itertools::Itertools;
use serde::Serialize;

use crate::failure::Result;

// The flag that every command with a JSON form has.
#[derive(clap::Args)]
pub(crate) struct Json {
    /// Print JSON
    #[arg(long = "json")]
    pub(crate) wanted: bool,
}

pub(crate) fn json(out: &mut impl Write, value: &impl Serialize) -> Result {
    serde_json::to_writer(&mut *out, value).map_err(io::Error::from)?;
    Ok(writeln!(out)?)
}

pub(crate) fn word(out: &mut impl Write, word: &[Symbol]) -> Result {
    let mut line = Vec::with_capacity(2 * word.len() + 1);
    for &symbol in word {
        match symbol {
            0..10 => line.extend([b'0' + symbol as u8, b' ']),
            _ => write!(line, "{symbol} ")?,
        }
    }
    line.pop();
    line.push(b'\n');
    Ok(out.write_all(&line)?)
}

/// A word under a heading that says what it is, and in which form.
pub(crate) fn witness(out: &mut impl Write, what: &str, form: &str, symbols: &[Symbol]) -> Result {
    write!(out, "{what} of weight {}{form}", weight(symbols))?;
    match support(symbols) {
        Some(support) => Ok(writeln!(out, ", by its support:\n{support}")?),
        None => {
            writeln!(out, ":")?;
            word(out, symbols)
        }
    }
}

/// The coordinates of a word, each with its symbol unless that is 1, if the word would fill more than
/// a line and they are shorter.
pub(crate) fn support(word: &[Symbol]) -> Option<String> {
    const LINE: usize = 100;
    let entry = |(at, symbol): (usize, Symbol)| {
        if symbol == 1 { at.to_string() } else { format!("{at}:{symbol}") }
    };
    let support = format!("{{{}}}", terms(word).map(entry).format(", "));
    (2 * word.len() > support.len().max(LINE)).then_some(support)
}

/// Rows of cells in columns that line up. If there is a heading, only the columns that it names.
pub(crate) fn table(
    out: &mut impl Write,
    heading: &[&str],
    rows: impl IntoIterator<Item: Into<Vec<String>>>,
) -> Result {
    let top = heading.iter().map(ToString::to_string).collect_vec();
    let rows = (!top.is_empty()).then_some(top).into_iter().chain(rows.into_iter().map(Into::into));
    let rows = rows.collect_vec();
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths = (0..rows.first().map_or(0, Vec::len)).map(width).collect_vec();
    for row in &rows {
        let pad = |(cell, width): (&String, &usize)| {
            cell.clone() + &" ".repeat(width - cell.chars().count())
        };
        writeln!(out, "  {}", row.iter().zip(&widths).map(pad).join("  ").trim_end())?;
    }
    Ok(())
}

/// A line on standard error. If that is closed, there is nobody to tell.
pub(crate) fn note(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// Prints notes. The library names no flag, so the one that a note calls for is added here.
pub(crate) fn remark(notes: impl IntoIterator<Item = String>) {
    for text in notes {
        let flag = if text.ends_with("its transpose") { " with --transpose" } else { "" };
        note(format_args!("note: {text}{flag}"));
    }
}

/// Prints the notes of a reader about a flag or a file.
pub(crate) fn report(source: impl Display, notes: &[String]) {
    remark(notes.iter().map(|text| format!("{source}: {text}")));
}
