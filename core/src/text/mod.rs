//! Lists, words and matrices as text. Nothing here reads or writes a file.

mod export;
mod list;
mod word;

pub use export::{Format, export, polynomial};
pub use list::{Entry, parse_list};
pub use word::WordReader;

use crate::Error;

/// What a spreadsheet writes in place of a number. Taking it for a comment would lose data.
const CELL_ERRORS: [&str; 8] =
    ["#DIV/0!", "#ERROR!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];

/// A line without its comment.
fn content(line: &str) -> &str {
    let comment = [line.find(['#', '%']), line.find("//")].into_iter().flatten().min();
    match comment {
        Some(at) if !CELL_ERRORS.iter().any(|cell| line[at..].starts_with(cell)) => &line[..at],
        _ => line,
    }
}

/// Space, and what editors and spreadsheets add that means nothing here.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}' | '"' | '\'' | '“' | '”')
}

fn is_separator(c: char) -> bool {
    is_blank(c) || matches!(c, ',' | ';')
}

/// Whether a line names the columns of data with `columns` entries a line. So that a mistyped
/// number is never skipped, each of its fields begins with a letter.
fn is_header(line: &str, columns: usize) -> bool {
    let fields: Vec<&str> = line.split(is_separator).filter(|field| !field.is_empty()).collect();
    !fields.is_empty()
        && fields.iter().all(|field| {
            field.starts_with(char::is_alphabetic) && !field.contains(['(', '[', '{', '='])
        })
        && (fields.len() == columns || !line.contains(|c: char| c.is_ascii_digit()))
}

/// The error at byte `offset` of `text`, which is line `line`.
fn syntax(line: usize, text: &str, offset: usize, message: String) -> Error {
    let column = text[..offset].trim_start_matches('\u{feff}').chars().count() + 1;
    Error::Syntax { line, column, message }
}
