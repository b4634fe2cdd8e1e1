use std::io::Write;

use crate::code::CodeArgs;
use crate::failure::Result;
use crate::output::{self, Json, table};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  abelian describe --algebra 23 --zeros 1 --extend")]
pub(crate) struct Args {
    #[command(flatten)]
    json: Json,
    #[command(flatten)]
    code: CodeArgs,
}

impl Args {
    pub(crate) fn run(self, out: &mut impl Write) -> Result {
        let code = self.code.build()?;
        let facts = abelian_catalog::describe(&code)?;
        if self.json.wanted {
            return output::json(out, &facts);
        }
        let mut rows = Vec::new();
        let mut add = |name: &str, value: String| rows.push([name.to_owned(), value]);
        match facts.distance_bounds {
            Some([lower, upper]) if lower == upper => add("distance", lower.to_string()),
            Some([lower, upper]) => add("distance", format!("from {lower} to {upper}")),
            None => {}
        }
        facts.jensen_bound.into_iter().for_each(|bound| add("Jensen bound", bound.to_string()));
        let (n, k, hermitian) = (facts.length, facts.dimension, facts.hermitian_hull_dimension);
        let product = if hermitian.is_some() { " (Euclidean)" } else { "" };
        add("hull dimension", format!("{}{product}", facts.hull_dimension));
        add("duality", format!("{}{product}", duality(n, k, facts.hull_dimension)));
        if let Some(hull) = hermitian {
            add("Hermitian hull", format!("{hull}: {}", duality(n, k, hull)));
        }
        for (name, list) in [("zeros", facts.zeros), ("multiplicities", facts.multiplicities)] {
            if let Some(list) = list {
                add(name, if list.is_empty() { "none".into() } else { list });
            }
        }
        facts.generators.into_iter().flatten().for_each(|generator| add("generator", generator));
        facts.idempotent.into_iter().for_each(|idempotent| add("idempotent", idempotent));
        facts.rows.iter().flat_map(|rows| rows.split("; ")).for_each(|row| add("row", row.into()));
        writeln!(out, "{code}")?;
        table(out, &[], rows)
    }
}

/// Only what holds is named, so that a search of the output for a word does not mislead.
fn duality(n: u128, k: u128, hull: u128) -> &'static str {
    match (hull == k, hull == n - k, hull == 0) {
        (true, true, _) => "self-dual",
        (true, _, true) => "self-orthogonal, LCD",
        (true, ..) => "self-orthogonal",
        (.., true) => "LCD",
        (_, true, _) => "contains its dual",
        _ => "meets its dual in part",
    }
}
