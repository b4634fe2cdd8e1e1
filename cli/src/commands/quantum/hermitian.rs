use std::io::Write;

use abelian_quantum::HermitianCode;
use serde_json::json;

use crate::code::CodeArgs;
use crate::commands::distance::print_bounds;
use crate::failure::Result;
use crate::output::{self, Json};
use crate::watch::Watch;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  abelian quantum hermitian --q 4 --algebra 5 --nonzeros 1")]
pub(super) struct Args {
    #[command(flatten)]
    watch: Watch,
    #[command(flatten)]
    json: Json,
    #[command(flatten)]
    code: CodeArgs,
}

impl Args {
    pub(super) fn run(self, out: &mut impl Write) -> Result {
        let (code, distance) = self.watch.run(|monitor| -> Result<_> {
            let code = HermitianCode::new(&self.code.build()?)?;
            let distance = code.minimum_distance(monitor)?;
            Ok((code, distance))
        })?;
        let (n, k, lower, upper) =
            (code.length(), code.dimension(), distance.lower(), distance.upper());
        if self.json.wanted {
            let report = json!({
                "q": code.q(),
                "length": n,
                "dimension": k,
                "lower": lower,
                "upper": upper,
                "witness": distance.witness(),
                "support": distance.support(),
            });
            return output::json(out, &report);
        }
        writeln!(out, "{code}")?;
        print_bounds(out, "d", lower, upper)?;
        if lower == upper {
            writeln!(out, "It is [[{n},{k},{lower}]].")?;
        }
        if let Some(witness) = distance.witness() {
            let kind = if k == 0 { "stabilizer" } else { "logical operator" };
            let form = format!(", as a word over GF({})", code.q().pow(2));
            output::witness(out, &format!("A {kind}"), &form, witness)?;
        }
        Ok(())
    }
}
