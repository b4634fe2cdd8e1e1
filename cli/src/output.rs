//! Printing: JSON, and the paper's notation.

use std::fmt::Display;
use std::io::{self, Write};

use abelian_affine::Coordinates;
use abelian_codes::{Embedding, Positions, Staircase, Symbol};
use itertools::Itertools;
use serde::Serialize;

use crate::code::Code;
use crate::failure::{Result, Status};

const WIDTH: usize = 96;

/// The flag that every command with a JSON form has.
#[derive(clap::Args)]
pub(crate) struct Json {
    /// Print JSON
    #[arg(long = "json")]
    pub(crate) wanted: bool,
}

/// The flag of the commands that list positions.
#[derive(clap::Args)]
pub(crate) struct Limit {
    /// Leave out a list of positions longer than this
    #[arg(long, default_value_t = 1 << 20, value_name = "COUNT")]
    limit: u128,
}

impl Limit {
    pub(crate) fn list(&self, positions: &Positions<u128>) -> Result<Option<Vec<u128>>> {
        Ok((positions.len() <= self.limit).then(|| positions.to_vec()).transpose()?)
    }

    /// Prints a set of positions under a heading, or says how to get it.
    pub(crate) fn print(
        &self,
        out: &mut impl Write,
        heading: &str,
        code: &Code,
        positions: &Positions<u128>,
    ) -> Result<()> {
        let count = positions.len();
        let Some(mut list) = self.list(positions)? else {
            let how = if count <= 1 << 26 {
                format!("--limit {count} lists it")
            } else {
                "ask `info-set` with --nth or --contains".into()
            };
            return Ok(writeln!(out, "\n{heading} ({count}): longer than --limit; {how}")?);
        };
        // The paper writes zero first.
        if code.coordinates() == Some(Coordinates::Cyclic)
            && list.last() == Some(&(code.length() - 1))
        {
            list.rotate_right(1);
        }
        writeln!(out, "\n{heading} ({count}):")?;
        Ok(braces(out, list.into_iter().map(|coordinate| position(code, coordinate)))?)
    }
}

pub(crate) fn json(out: &mut impl Write, value: &impl Serialize) -> Result {
    serde_json::to_writer(&mut *out, value).map_err(io::Error::from)?;
    writeln!(out)?;
    Ok(Status::Success)
}

/// A line on standard error. If that is closed, there is nobody to tell.
pub(crate) fn note(message: impl Display) {
    let _ = writeln!(io::stderr(), "{message}");
}

pub(crate) fn word(out: &mut impl Write, word: &[Symbol]) -> io::Result<()> {
    let mut line = Vec::with_capacity(2 * word.len() + 1);
    for &symbol in word {
        match symbol {
            0..10 => line.extend([b'0' + symbol as u8, b' ']),
            _ => write!(line, "{symbol} ")?,
        }
    }
    line.pop();
    line.push(b'\n');
    out.write_all(&line)
}

/// `(1,2)`, or `7` on one axis.
pub(crate) fn tuple(entries: &[impl Display]) -> String {
    match entries {
        [only] => only.to_string(),
        _ => format!("({})", entries.iter().format(",")),
    }
}

/// A coordinate as the paper would write it.
pub(crate) fn position(code: &Code, coordinate: u128) -> String {
    let algebra = code.information_set().embedding().source();
    match (code.coordinates(), algebra.position(coordinate)) {
        (Some(Coordinates::Cyclic), Err(_)) => "0".into(),
        (Some(Coordinates::Cyclic), _) if coordinate < 2 => ["1", "α"][coordinate as usize].into(),
        (Some(Coordinates::Cyclic), _) => format!("α^{coordinate}"),
        (None, Ok(position)) => tuple(&position),
        _ => coordinate.to_string(),
    }
}

/// An indented set in braces, wrapped between its members.
fn braces(out: &mut impl Write, members: impl Iterator<Item = String>) -> io::Result<()> {
    write!(out, "  {{")?;
    let mut column = 3;
    for (index, member) in members.enumerate() {
        let width = member.chars().count() + 2;
        let separator = if index == 0 {
            ""
        } else if column + width > WIDTH {
            ",\n   "
        } else {
            ", "
        };
        column = width + if separator.len() > 2 { 3 } else { column };
        write!(out, "{separator}{member}")?;
    }
    writeln!(out, "}}")
}

/// Says which code Γ is taken of, and on which axes.
pub(crate) fn working(code: &Code, is_via_dual: bool, embedding: &Embedding<u128>) -> String {
    let subject = match (code.coordinates(), is_via_dual) {
        (None, _) => "the code",
        (_, true) => "the punctured dual",
        (_, false) => "the punctured code",
    };
    let axes = embedding.target().axes();
    let mut text = format!(
        "Γ is taken of {subject}, on the {} {}",
        if axes.len() == 1 { "axis" } else { "axes" },
        axes.iter().format(" × ")
    );
    if !embedding.is_identity()
        && (embedding.source().axes().len() == 1 || embedding.unit().iter().any(|&unit| unit != 1))
    {
        text += &format!(", with T(1) = {}", tuple(&embedding.unit()));
    }
    text + "."
}

/// Draws a small staircase on two axes, the first to the right and the second up.
pub(crate) fn grid(out: &mut impl Write, gamma: &Staircase<u128>) -> io::Result<()> {
    let &[columns @ ..=31, rows @ ..=33] = gamma.axes() else { return Ok(()) };
    let width = if columns > 10 { 3 } else { 2 };
    writeln!(out, "\n  i2")?;
    for row in (0..rows).rev() {
        let cells =
            (0..columns).map(|column| if gamma.contains(&[column, row]) { '■' } else { '·' });
        writeln!(
            out,
            "  {row:>2}{}",
            cells.format_with("", |cell, put| put(&format_args!("{cell:>width$}")))
        )?;
    }
    writeln!(
        out,
        "    {}  i1",
        (0..columns).format_with("", |column, put| put(&format_args!("{column:>width$}")))
    )
}

/// Rows of cells in columns that line up.
pub(crate) fn table(out: &mut impl Write, rows: &[Vec<String>]) -> io::Result<()> {
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths = (0..rows.first().map_or(0, Vec::len)).map(width).collect_vec();
    for row in rows {
        let pad = |(cell, width): (&String, &usize)| {
            cell.clone() + &" ".repeat(width - cell.chars().count())
        };
        writeln!(out, "  {}", row.iter().zip(&widths).map(pad).join("  ").trim_end())?;
    }
    Ok(())
}
