use std::io::Write;

use abelian_codes::Symbol;
use abelian_quantum::Pauli;
use serde::Serialize;

use super::code::CodeArgs;
use crate::failure::Result;
use crate::output::{self, Json};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  abelian quantum logicals --algebra 3,3 --a 1+x --b 1+y")]
pub(super) struct Args {
    #[command(flatten)]
    json: Json,
    #[command(flatten)]
    code: CodeArgs,
}

#[derive(Serialize)]
struct Report {
    x: Vec<Vec<Symbol>>,
    z: Vec<Vec<Symbol>>,
}

impl Args {
    pub(super) fn run(self, out: &mut impl Write) -> Result {
        let code = self.code.build()?;
        let (x, z) = (code.css()?.logicals(Pauli::X), code.css()?.logicals(Pauli::Z));
        if self.json.wanted {
            return output::json(out, &Report { x: x.rows().collect(), z: z.rows().collect() });
        }
        writeln!(out, "{code}")?;
        for (pauli, operators) in [(Pauli::X, x), (Pauli::Z, z)] {
            writeln!(out, "Logical {pauli} operators ({}):", operators.height())?;
            operators.rows().try_for_each(|row| output::word(out, &row))?;
        }
        Ok(())
    }
}
