//! Positions and staircases, in the paper's notation.

use std::io::{self, Write};

use abelian_affine::Coordinates;
use abelian_codes::internal::tuple;
use abelian_codes::{Code, Embedding, LinearCode, Positions, Staircase};
use itertools::Itertools;

use crate::failure::Result;

const WIDTH: usize = 96;

/// The longest list that the library makes.
const MAX_LISTED: u128 = 1 << 26;

// The flag of the commands that list positions.
#[derive(clap::Args)]
pub(crate) struct Limit {
    /// Leave out a list of positions longer than this
    #[arg(long, default_value_t = 1 << 20, value_name = "COUNT")]
    limit: u128,
}

impl Limit {
    pub(crate) fn admits(&self, count: u128) -> bool {
        count <= self.limit
    }

    /// The members of a set, unless they are too many.
    pub(crate) fn list(&self, positions: &Positions<u128>) -> Result<Option<Vec<u128>>> {
        Ok(self.admits(positions.len()).then(|| positions.to_vec()).transpose()?)
    }
}

/// Prints a set of `count` coordinates under a heading, or says how to get it.
pub(crate) fn print_set(
    out: &mut impl Write,
    heading: &str,
    count: u128,
    members: Option<Vec<u128>>,
    code: &Code,
) -> Result {
    let Some(mut list) = members else {
        let how = match count <= MAX_LISTED {
            true => format!("--limit {count} lists it"),
            false => "ask `info-set` with --nth or --contains".into(),
        };
        return Ok(writeln!(out, "\n{heading} ({count}): longer than --limit; {how}")?);
    };
    writeln!(out, "\n{heading} ({count}):")?;
    if coordinates(code) == Some(Coordinates::Cyclic) {
        // The paper writes zero, which is the last coordinate, first.
        let zero = code.length() - 1;
        let has_zero = list.last() == Some(&zero);
        list.rotate_right(has_zero.into());
        return braces(out, list.into_iter().map(|at| field_element(at, zero)));
    }
    let algebra = abelian_catalog::abelian(code).ok().map(|code| code.algebra());
    let position = |at: u128| algebra.and_then(|algebra| algebra.position(at).ok());
    braces(out, list.into_iter().map(|at| position(at).map_or(at.to_string(), |at| tuple(&at))))
}

/// The order of the coordinates, for an extended code.
pub(crate) fn coordinates(code: &Code) -> Option<Coordinates> {
    abelian_catalog::extended(code).map(|code| code.layout().coordinates)
}

fn field_element(coordinate: u128, zero: u128) -> String {
    match coordinate {
        _ if coordinate == zero => "0".into(),
        0 => "1".into(),
        1 => "α".into(),
        _ => format!("α^{coordinate}"),
    }
}

/// An indented set in braces, wrapped between its members.
fn braces(out: &mut impl Write, members: impl Iterator<Item = String>) -> Result {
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
    Ok(writeln!(out, "}}")?)
}

/// Says which code Γ is taken of, and on which axes.
pub(crate) fn working(code: &Code, is_via_dual: bool, embedding: &Embedding<u128>) -> String {
    let subject = match (coordinates(code), is_via_dual) {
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
        let cell = |column| if gamma.contains(&[column, row]) { '■' } else { '·' };
        writeln!(out, "  {row:>2}{:>width$}", (0..columns).map(cell).format(""))?;
    }
    writeln!(out, "    {:>width$}  i1", (0..columns).format(""))
}
