use std::io::Write;

use serde::Serialize;

use crate::code::CodeArgs;
use crate::failure::Result;
use crate::notation::{self, Limit, print_set};
use crate::output::{self, Json};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  abelian pd-set --rm 1,8")]
pub(crate) struct Args {
    #[command(flatten)]
    json: Json,
    #[command(flatten)]
    limit: Limit,
    #[command(flatten)]
    code: CodeArgs,
}

#[derive(Serialize)]
struct Report<'a> {
    radius: u128,
    axes: &'a [u128],
    information_set: Option<Vec<u128>>,
    complete: bool,
}

impl Args {
    pub(crate) fn run(self, out: &mut impl Write) -> Result {
        let code = self.code.build()?;
        let pd_set = abelian_catalog::group(&code)?.pd_set()?;
        let (set, radius, complete) =
            (pd_set.information_set(), pd_set.radius(), pd_set.is_complete());
        if self.json.wanted {
            let information_set = self.limit.list(set.positions())?;
            return output::json(
                out,
                &Report { radius, axes: set.gamma().axes(), information_set, complete },
            );
        }
        writeln!(out, "{code}\nPermutation decoding has the guaranteed radius {radius}.")?;
        writeln!(out, "{}", notation::working(&code, set.is_via_dual(), set.embedding()))?;
        if !complete {
            writeln!(
                out,
                "There are too many choices of axes to try them all, so another may do better."
            )?;
        }
        let members = self.limit.list(set.positions())?;
        print_set(out, "Information set", set.positions().len(), members, &code)
    }
}
