use std::io::Write;

use itertools::Itertools;

use crate::code::CodeArgs;
use crate::failure::Result;
use crate::output::{Json, table};
use crate::watch::Watch;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  abelian covering --algebra 23 --zeros 1")]
pub(crate) struct Args {
    #[command(flatten)]
    watch: Watch,
    #[command(flatten)]
    json: Json,
    #[command(flatten)]
    code: CodeArgs,
}

impl Args {
    pub(crate) fn run(self, out: &mut impl Write) -> Result {
        let (cosets, code) = self.watch.run(|monitor| -> Result<_> {
            let code = self.code.build_for_words()?;
            Ok((code.coset_weights(monitor)?, code))
        })?;
        let radius = cosets.len() - 1;
        if self.json.wanted {
            return Ok(writeln!(
                out,
                "{{\"radius\":{radius},\"cosets\":[{}]}}",
                cosets.iter().format(",")
            )?);
        }
        writeln!(out, "{code}\nThe covering radius is {radius}.")?;
        let rows = cosets
            .iter()
            .enumerate()
            .map(|(weight, count)| [weight.to_string(), count.to_string()]);
        table(out, &["least weight", "cosets"], rows)
    }
}
