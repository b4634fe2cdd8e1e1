use std::io::Write;
use std::path::PathBuf;

use abelian_catalog::group;
use abelian_codes::{Error, LinearCode, QuasiAbelianCode, Staircase};
use serde::Serialize;

use crate::code::CodeArgs;
use crate::failure::{Context, Result, fail};
use crate::notation::{self, Limit, print_set};
use crate::output::{self, Json};

/// The most boxes in plain output.
const MAX_BOXES: usize = 200;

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
    axes: Option<&'a [u128]>,
    gamma: Option<Vec<Corners<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    blocks: Option<Vec<Block<'a>>>,
    information_set: Option<Vec<u128>>,
    check_positions: Option<Vec<u128>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    nth: Option<u128>,
    #[serde(skip_serializing_if = "Option::is_none")]
    contains: Option<bool>,
}

#[derive(Serialize)]
struct Block<'a> {
    gamma: Vec<Corners<'a>>,
}

#[derive(Serialize)]
struct Corners<'a> {
    start: &'a [u128],
    end: &'a [u128],
}

fn corners(gamma: &Staircase<u128>) -> Vec<Corners<'_>> {
    gamma.boxes().iter().map(|of| Corners { start: of.start(), end: of.end() }).collect()
}

impl Args {
    pub(crate) fn run(self, out: &mut impl Write) -> Result {
        let code = self.code.build()?;
        let (length, dimension) = (code.length(), code.dimension());
        if let Some(index) = self.nth.filter(|&index| index >= dimension) {
            return fail(format!(
                "--nth is {index}, but there are {dimension} information positions, counted from 0"
            ));
        }
        if let Some(coordinate) = self.contains {
            Error::check_range("the coordinate", coordinate, 0, length - 1)?;
        }
        if let Some(path) = &self.svg {
            std::fs::write(path, group(&code)?.picture()).context(path.display())?;
        }
        let set = group(&code).ok().map(|code| code.information_set());
        let gammas = code.downcast().map_or(&[][..], QuasiAbelianCode::gammas);
        let gammas: Vec<_> = gammas.iter().map(Staircase::widened).collect();
        let (contains, nth, information_set, check_positions);
        if let Some(set) = set {
            contains = self.contains.map(|at| set.positions().contains(at)).transpose()?;
            nth = self.nth.and_then(|index| set.positions().nth(index));
            information_set = self.limit.list(set.positions())?;
            check_positions = self.limit.list(set.check_positions())?;
        } else {
            let listed = code.information_positions()?;
            let holds = |&at: &u128| listed.binary_search(&(at as usize)).is_ok();
            let (information, checks): (Vec<_>, Vec<_>) = (0..length).partition(holds);
            contains = self.contains.as_ref().map(holds);
            nth = self.nth.map(|index| information[index as usize]);
            information_set = self.limit.admits(dimension).then_some(information);
            check_positions = self.limit.admits(length - dimension).then_some(checks);
        }
        if self.json.wanted {
            let report = Report {
                q: code.q(),
                length,
                dimension,
                axes: set.map(|set| set.gamma()).or(gammas.first()).map(Staircase::axes),
                gamma: set.map(|set| corners(set.gamma())),
                blocks: (!gammas.is_empty())
                    .then(|| gammas.iter().map(|it| Block { gamma: corners(it) }).collect()),
                information_set,
                check_positions,
                nth,
                contains,
            };
            return output::json(out, &report);
        }

        writeln!(out, "{code}")?;
        if let Some(set) = set {
            writeln!(out, "{}", notation::working(&code, set.is_via_dual(), set.embedding()))?;
            writeln!(out, "\nΓ ({}), as boxes:", set.gamma().len())?;
            boxes(set.gamma()).iter().try_for_each(|line| writeln!(out, "  {line}"))?;
            notation::grid(out, set.gamma())?;
        } else if !gammas.is_empty() {
            writeln!(out, "\nΓ of each block:")?;
            let row = |(block, gamma): (usize, &Staircase<u128>)| {
                [block.to_string(), gamma.len().to_string(), boxes(gamma).join(", ")]
            };
            output::table(out, &["block", "size", "boxes"], gammas.iter().enumerate().map(row))?;
        }
        print_set(out, "Information set", dimension, information_set, &code)?;
        print_set(out, "Check positions", length - dimension, check_positions, &code)?;
        if let (Some(index), Some(coordinate)) = (self.nth, nth) {
            let order = if set.is_some() { " in box order" } else { "" };
            writeln!(out, "\nInformation position {index}{order} is coordinate {coordinate}.")?;
        }
        if let (Some(coordinate), Some(held)) = (self.contains, contains) {
            let kind = if held { "an information" } else { "a check" };
            writeln!(out, "\nCoordinate {coordinate} is {kind} position.")?;
        }
        Ok(())
    }
}

fn boxes(gamma: &Staircase<u128>) -> Vec<String> {
    let shown = gamma.boxes().iter().take(MAX_BOXES).map(ToString::to_string);
    let last = match gamma.boxes().len() {
        0 => Some("none".into()),
        count if count > MAX_BOXES => {
            Some(format!("and {} more; --json has them all", count - MAX_BOXES))
        }
        _ => None,
    };
    shown.chain(last).collect()
}
