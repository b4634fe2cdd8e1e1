use std::io::Write;
use std::path::PathBuf;

use abelian_quantum::{Pauli, QuantumCode};
use serde_json::json;

use super::code::{CodeArgs, draw};
use crate::failure::Result;
use crate::output::{self, Json};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  abelian quantum parameters --algebra 12,6 --a 'x^3+y+y^2' --b 'y^3+x+x^2' --svg torus.svg
  abelian quantum parameters --lattice '0,12;4,2' --a '1+x+x^-2*y' --b '1+y+x*y^-2'")]
pub(super) struct Args {
    /// Draw the torus with one X check and one Z check
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    #[command(flatten)]
    json: Json,
    #[command(flatten)]
    code: CodeArgs,
}

impl Args {
    pub(super) fn run(self, out: &mut impl Write) -> Result {
        let code = self.code.build()?;
        draw(&code, self.svg.as_deref(), None)?;
        let [x_weight, z_weight] = [Pauli::X, Pauli::Z].map(|pauli| code.check_weight(pauli));
        let pair = code.two_block().ok();
        if self.json.wanted {
            let mut report = json!({
                "q": code.field().order(),
                "length": code.length(),
                "dimension": code.dimension(),
                "x_weight": x_weight,
                "z_weight": z_weight,
                "axes": pair.map(|pair| pair.algebra().axes()),
                "a": pair.map(|pair| pair.a().to_string()),
                "b": pair.map(|pair| pair.b().to_string()),
            });
            if let QuantumCode::QuasiAbelian(code) = &code {
                report["axes"] = json!(code.algebra().axes());
                report["x_rows"] = json!(code.rows(Pauli::X).to_string());
                report["z_rows"] = json!(code.rows(Pauli::Z).to_string());
            }
            return output::json(out, &report);
        }
        writeln!(out, "{code}")?;
        match pair {
            Some(pair) => {
                writeln!(out, "On those axes, a = {} and b = {}.", pair.a(), pair.b())?;
                writeln!(out, "Every check has weight {x_weight}.")?;
            }
            None => writeln!(
                out,
                "The X checks have weight at most {x_weight}, and the Z checks at most {z_weight}."
            )?,
        }
        Ok(())
    }
}
