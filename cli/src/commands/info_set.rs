use std::io::Write;
use std::path::PathBuf;

use abelian_codes::{Cuboid, Error};
use serde::Serialize;

use crate::code::CodeArgs;
use crate::failure::{Context, Result, Status};
use crate::output::{self, Json, Limit};

/// The most boxes in plain output.
const MAX_BOXES: usize = 200;

/// Find an information set and check positions from the defining set
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  abelian info-set --rm 2,6\n  abelian info-set --algebra 3,5 --zeros '1,1;1,2;0,0'"
)]
pub(crate) struct Args {
    #[command(flatten)]
    json: Json,
    #[command(flatten)]
    limit: Limit,
    /// Also give the information position with this index, from 0, in box order
    #[arg(long, value_name = "J")]
    nth: Option<u128>,
    /// Also say whether this coordinate is an information position
    #[arg(long, value_name = "COORDINATE")]
    contains: Option<u128>,
    /// Draw the defining set and Γ into this file
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    #[command(flatten)]
    code: CodeArgs,
}

#[derive(Serialize)]
struct Report<'a> {
    q: u64,
    length: u128,
    dimension: u128,
    axes: &'a [u128],
    gamma: Vec<Corners<'a>>,
    information_set: Option<Vec<u128>>,
    check_positions: Option<Vec<u128>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    nth: Option<u128>,
    #[serde(skip_serializing_if = "Option::is_none")]
    contains: Option<bool>,
}

#[derive(Serialize)]
struct Corners<'a> {
    start: &'a [u128],
    end: &'a [u128],
}

fn corners(cuboid: &Cuboid<u128>) -> Corners<'_> {
    Corners { start: cuboid.start(), end: cuboid.end() }
}

impl Args {
    pub(crate) fn run(self, out: &mut impl Write) -> Result {
        let code = self.code.build()?;
        let set = code.information_set();
        let (gamma, positions) = (set.gamma(), set.positions());
        let past_end = |index| {
            Error::Undefined(format!(
                "--nth is {index}, but there are {} information positions, counted from 0",
                positions.len()
            ))
        };
        let nth = self
            .nth
            .map(|index| positions.nth(index).ok_or_else(|| past_end(index)))
            .transpose()?;
        self.contains
            .map(|at| Error::check_range("the coordinate", at, 0, code.length() - 1))
            .transpose()?;
        let contains =
            self.contains.map(|coordinate| positions.contains(coordinate)).transpose()?;
        if let Some(path) = &self.svg {
            std::fs::write(path, code.picture()).context(path.display())?;
        }
        if self.json.wanted {
            let report = Report {
                q: code.q(),
                length: code.length(),
                dimension: code.dimension(),
                axes: gamma.axes(),
                gamma: gamma.boxes().iter().map(corners).collect(),
                information_set: self.limit.list(positions)?,
                check_positions: self.limit.list(set.check_positions())?,
                nth,
                contains,
            };
            return output::json(out, &report);
        }

        writeln!(
            out,
            "{}\n{}",
            &*code,
            output::working(&code, set.is_via_dual(), set.embedding())
        )?;
        writeln!(out, "\nΓ ({}), as boxes:", gamma.len())?;
        gamma.boxes().iter().take(MAX_BOXES).try_for_each(|cuboid| writeln!(out, "  {cuboid}"))?;
        match gamma.boxes().len() {
            0 => writeln!(out, "  none")?,
            count if count > MAX_BOXES => {
                writeln!(out, "  and {} more; --json has them all", count - MAX_BOXES)?
            }
            _ => {}
        }
        output::grid(out, gamma)?;
        self.limit.print(out, "Information set", &code, positions)?;
        self.limit.print(out, "Check positions", &code, set.check_positions())?;
        if let (Some(index), Some(coordinate)) = (self.nth, nth) {
            writeln!(
                out,
                "\nInformation position {index} in box order is coordinate {coordinate}."
            )?;
        }
        if let (Some(coordinate), Some(held)) = (self.contains, contains) {
            writeln!(
                out,
                "\nCoordinate {coordinate} is {} position.",
                if held { "an information" } else { "a check" }
            )?;
        }
        Ok(Status::Success)
    }
}
