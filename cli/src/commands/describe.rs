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
        add("hull dimension", facts.hull_dimension.to_string());
        // Only what holds is named, so that a search of the output for a word does not mislead.
        let duality = match (facts.self_dual, facts.self_orthogonal, facts.lcd) {
            (true, ..) => "self-dual",
            (_, true, true) => "self-orthogonal, LCD",
            (_, true, false) => "self-orthogonal",
            (_, _, true) => "LCD",
            _ if facts.hull_dimension == facts.length - facts.dimension => "contains its dual",
            _ => "meets its dual in part",
        };
        add("duality", duality.into());
        for (name, list) in [("zeros", facts.zeros), ("multiplicities", facts.multiplicities)] {
            if let Some(list) = list {
                add(name, if list.is_empty() { "none".into() } else { list });
            }
        }
        facts.generators.into_iter().flatten().for_each(|generator| add("generator", generator));
        facts.idempotent.into_iter().for_each(|idempotent| add("idempotent", idempotent));
        writeln!(out, "{code}")?;
        table(out, &[], rows)
    }
}
