use std::io::Write;

use abelian_codes::{Maps, MonomialMap};
use itertools::Itertools;
use serde_json::{Number, Value, json};

use crate::code::CodeArgs;
use crate::failure::{Context, Result};
use crate::output::{self, Json};
use crate::watch::Watch;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  abelian automorphisms --algebra 23 --zeros 1 --extend
  abelian automorphisms --rm 1,4 --format gap")]
pub(crate) struct Args {
    #[command(flatten)]
    maps: MapArgs,
    /// The format
    #[arg(long, default_value = "text", conflicts_with = "wanted", value_name = "F")]
    #[arg(value_parser = ["text", "json", "gap"])]
    format: String,
    #[command(flatten)]
    watch: Watch,
    #[command(flatten)]
    json: Json,
    #[command(flatten)]
    code: CodeArgs,
}

// The flag that groups and equivalences share.
#[derive(clap::Args)]
pub(super) struct MapArgs {
    /// Keep to maps that permute the coordinates and scale no symbol
    #[arg(long)]
    permutations: bool,
}

impl MapArgs {
    pub(super) fn kind(&self) -> Maps {
        if self.permutations { Maps::Permutations } else { Maps::Monomial }
    }
}

const PARTIAL: &str = "This is partial: the search was stopped, so the whole group may be larger.";

impl Args {
    pub(crate) fn run(self, out: &mut impl Write) -> Result {
        let (group, code) = self.watch.run(|monitor| -> Result<_> {
            let code = self.code.build_for_words()?;
            Ok((code.automorphisms(self.maps.kind(), monitor)?, code))
        })?;
        let (order, partial) = (group.order(), group.is_partial());
        if self.json.wanted || self.format == "json" {
            let order: Number = order.to_string().parse().context("the order")?;
            let generators = group.generators().iter().map(fields).collect_vec();
            return output::json(
                out,
                &json!({"order": order, "generators": generators, "partial": partial}),
            );
        } else if self.format == "gap" {
            let warning = if partial { format!("# {PARTIAL}\n") } else { String::new() };
            return Ok(write!(out, "{warning}{}", group.to_gap()?)?);
        }
        let kind = if partial { "A group of automorphisms" } else { "The automorphism group" };
        writeln!(out, "{code}\n{kind} has order {order}.")?;
        for (index, map) in group.generators().iter().enumerate() {
            print_map(out, &format!("Generator {}", index + 1), map)?;
        }
        partial.then(|| writeln!(out, "{PARTIAL}")).transpose()?;
        Ok(())
    }
}

pub(super) fn fields(map: &MonomialMap) -> Value {
    json!({"permutation": map.permutation(), "scalars": map.scalars()})
}

pub(super) fn print_map(out: &mut impl Write, name: &str, map: &MonomialMap) -> Result {
    writeln!(out, "{name} takes the coordinates to {}", map.permutation().iter().format(" "))?;
    if map.scalars().iter().any(|&scalar| scalar != 1) {
        writeln!(out, "  after it multiplies them by {}", map.scalars().iter().format(" "))?;
    }
    Ok(())
}
