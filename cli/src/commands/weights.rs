use std::io::Write;

use abelian_codes::LinearCode;
use itertools::Itertools;

use crate::code::CodeArgs;
use crate::failure::Result;
use crate::output::{Json, table};
use crate::watch::Watch;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  abelian weights --algebra 23 --zeros 1")]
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
        let (weights, code) = self.watch.run(|monitor| -> Result<_> {
            let code = self.code.build_for_words()?;
            Ok((code.weight_distribution(monitor)?, code))
        })?;
        if self.json.wanted {
            return Ok(writeln!(out, "{{\"weights\":[{}]}}", weights.iter().format(","))?);
        }
        let occurring = weights.iter().enumerate().filter(|(_, count)| count.bits() > 0);
        let rows = occurring.map(|(weight, count)| [weight.to_string(), count.to_string()]);
        writeln!(out, "{code}")?;
        table(out, &["weight", "codewords"], rows)
    }
}
