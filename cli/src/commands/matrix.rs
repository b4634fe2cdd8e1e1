use std::io::Write;

use abelian_catalog::{Spelling, export, internal::given_note};
use abelian_codes::{LinearCode, MatrixKind, text};

use crate::code::CodeArgs;
use crate::failure::Result;
use crate::output::{Json, remark, report};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  abelian matrix generator --rm 1,4 --format gap")]
pub(crate) struct Args {
    /// Which matrix
    #[arg(value_name = "generator|parity-check")]
    kind: MatrixKind,
    /// The format
    #[arg(long, default_value = "text", conflicts_with = "wanted", value_name = "F")]
    #[arg(value_parser = ["text", "json", "gap", "magma", "sage", "mtx", "alist"])]
    format: String,
    /// Print the rows of --generator-matrix, --check-matrix or --rows themselves
    #[arg(long)]
    as_given: bool,
    #[command(flatten)]
    json: Json,
    #[command(flatten)]
    code: CodeArgs,
}

impl Args {
    pub(crate) fn run(self, out: &mut impl Write) -> Result {
        let code = self.code.build_for_words()?;
        let format = if self.json.wanted { "json" } else { &self.format };
        let (matrix, mut notes) = export(&code, self.kind, format, self.as_given)?.into_parts();
        let field = code.alphabet()?;
        if format == "text" && !field.is_conway() {
            let (q, modulus) = (field.order(), text::polynomial(field.modulus(), "x"));
            notes.push(format!("to read it back, pass --q {q} --modulus {modulus}"));
        }
        if !self.as_given {
            remark(given_note(&code, self.kind, Spelling::Flags));
        }
        report("--format", &notes);
        Ok(write!(out, "{matrix}")?)
    }
}
