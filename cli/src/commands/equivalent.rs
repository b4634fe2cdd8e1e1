use std::io::Write;

use abelian_codes::{Code, LinearCode, MatrixCode, text};
use serde_json::json;

use super::automorphisms::{MapArgs, fields, print_map};
use crate::code::CodeArgs;
use crate::failure::{Context, Failure, Result};
use crate::input::file;
use crate::output::{self, Json, report};
use crate::watch::Watch;

#[derive(clap::Args)]
#[command(after_help = "Example:
  abelian matrix generator --algebra 7 --zeros 3 > other.txt
  abelian equivalent --algebra 7 --zeros 1 --to other.txt")]
pub(crate) struct Args {
    /// A generator matrix of the other code, over the same field
    #[arg(long, value_name = "FILE")]
    to: String,
    #[command(flatten)]
    maps: MapArgs,
    #[command(flatten)]
    watch: Watch,
    #[command(flatten)]
    json: Json,
    #[command(flatten)]
    code: CodeArgs,
}

impl Args {
    pub(crate) fn run(self, out: &mut impl Write) -> Result {
        let (map, code, other) = self.watch.run(|monitor| -> Result<_> {
            let (code, rows) =
                (self.code.build_for_words()?, file(self.to.trim_start_matches('@'))?);
            let matrix =
                text::parse_matrix(&rows.content, Some(&code.alphabet()?)).context(&rows.source)?;
            report(&rows.source, matrix.notes());
            let other = Code::new(MatrixCode::from_generator(matrix.value())?);
            Ok((code.equivalence(&other, self.maps.kind(), monitor)?, code, other))
        })?;
        if self.json.wanted {
            let mut all =
                map.as_ref().map_or(json!({"permutation": null, "scalars": null}), fields);
            all["equivalent"] = map.is_some().into();
            output::json(out, &all)?;
        } else {
            let verdict = if map.is_some() { "is" } else { "is not" };
            writeln!(out, "{code}\nIt {verdict} equivalent to the {other}.")?;
            map.iter().try_for_each(|map| print_map(out, "The map", map))?;
        }
        map.map(drop).ok_or(Failure::Negative)
    }
}
