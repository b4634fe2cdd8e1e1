use std::io::Write;

use abelian_affine::Route;
use abelian_codes::BigUint;
use abelian_reed_muller::{Formula, FormulaOptions, Polynomial};
use itertools::Itertools;
use serde_json::{Value, json};

use crate::failure::Result;
use crate::output::{self, Json};

#[derive(clap::Args)]
#[command(allow_negative_numbers = true)]
#[command(after_help = "Examples:\n  abelian formula 4\n  abelian formula 3 --q 3 --latex\n  \
                        abelian formula 10 --a 32 --b 2 --json")]
pub(crate) struct Args {
    /// The order of the code
    rho: u128,
    /// The size of the field
    #[arg(long, default_value_t = 2)]
    q: u64,
    /// Fix a, which may be below the range of the polynomials
    #[arg(long, value_parser = natural)]
    a: Option<BigUint>,
    /// Fix b = m/a
    #[arg(long, value_parser = natural)]
    b: Option<BigUint>,
    /// Fix the first axis, which may be any divisor of some q^a − 1
    #[arg(long)]
    r1: Option<u128>,
    /// The route [default: dual]
    #[arg(long, value_name = "dual|direct")]
    via: Option<Route>,
    /// Also give the box around Γ, and the errors that the permutation decoder is proved to correct
    #[arg(long, conflicts_with_all = ["latex", "via"])]
    radius: bool,
    /// Print a table for LaTeX
    #[arg(long, conflicts_with = "wanted")]
    latex: bool,
    #[command(flatten)]
    json: Json,
}

fn natural(text: &str) -> std::result::Result<BigUint, &'static str> {
    text.parse().map_err(|_| "it must be a positive integer, written in digits")
}

/// A JSON number of any size.
fn number(value: impl ToString) -> Value {
    Value::Number(value.to_string().parse().expect("an integer is a JSON number"))
}

impl Args {
    pub(crate) fn run(self, out: &mut impl Write) -> Result {
        let mut options = FormulaOptions::default();
        (options.a, options.b, options.r1, options.via) = (self.a, self.b, self.r1, self.via);
        let formula = Formula::with_options(self.q, self.rho, &options)?;
        let is_numeric = formula.a().is_some() && formula.b().is_some();
        let radius = (self.radius && is_numeric).then(|| formula.radius()).transpose()?;
        if self.json.wanted {
            let cell =
                |size: &Polynomial| if is_numeric { number(size) } else { size.to_string().into() };
            let rows = formula.rows().iter();
            let rows = rows
                .map(|row| json!({"columns": cell(row.columns()), "height": cell(row.height())}));
            let mut report = json!({
                "q": formula.q(),
                "order": formula.order(),
                "from": formula.holds_from(),
                "a": formula.a().map(number),
                "b": formula.b().map(number),
                "rows": rows.collect_vec(),
            });
            if self.radius {
                report["width"] = cell(formula.width());
                report["tallest"] = formula.tallest().iter().map(cell).collect();
                report["radius"] = radius.map(number).into();
            }
            return output::json(out, &report);
        } else if self.latex {
            return Ok(write!(out, "{}", formula.latex())?);
        }

        writeln!(out, "{formula}")?;
        if self.radius {
            let tallest =
                formula.tallest().iter().map(|height| format!("{height:#}")).collect_vec();
            writeln!(out, "\nΓ fits in a box of width W and height H.")?;
            writeln!(out, "  W = {:#}", formula.width())?;
            match &tallest[..] {
                [] => writeln!(out, "  H = 0")?,
                [only] => writeln!(out, "  H = {only}")?,
                _ => writeln!(out, "  H = the greatest of\n    {}", tallest.join("\n    "))?,
            }
            let closed = "min(t, ⌈⌈r1/W⌉·r2/H⌉ − 1)";
            let errors = radius.map_or(closed.into(), |radius| radius.to_string());
            writeln!(out, "The permutation decoder corrects any {errors} errors.")?;
        }
        Ok(())
    }
}
