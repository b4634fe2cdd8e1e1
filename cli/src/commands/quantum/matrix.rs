use std::io::Write;

use abelian_quantum::Pauli;

use super::code::CodeArgs;
use crate::failure::Result;
use crate::output::{Json, report};

#[derive(clap::Args)]
#[command(after_help = "Example:
  abelian quantum matrix x --algebra 6,6 --a 'x^3+y+y^2' --b 'y^3+x+x^2' --format mtx")]
pub(super) struct Args {
    /// Which matrix
    #[arg(value_name = "x|z")]
    pauli: Pauli,
    /// The format
    #[arg(long, default_value = "text", conflicts_with = "wanted", value_name = "F")]
    #[arg(value_parser = ["text", "json", "mtx", "alist"])]
    format: String,
    #[command(flatten)]
    json: Json,
    #[command(flatten)]
    code: CodeArgs,
}

impl Args {
    pub(super) fn run(self, out: &mut impl Write) -> Result {
        let format = if self.json.wanted { "json" } else { &self.format };
        let export = self.code.build()?.export(self.pauli, format)?;
        report("--format", export.notes());
        Ok(write!(out, "{export}")?)
    }
}
