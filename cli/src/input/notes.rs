//! Lines on standard error.

use std::fmt::Display;
use std::io::{self, Write};

/// A line on standard error. If that is closed, there is nobody to tell.
pub(crate) fn note(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

/// Prints the notes of a reader about a flag or a file.
pub(crate) fn report(source: impl Display, notes: &[String]) {
    for text in notes {
        note(format_args!("note: {source}: {text}"));
    }
}
