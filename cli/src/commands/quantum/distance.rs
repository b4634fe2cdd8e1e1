use std::io::Write;
use std::path::PathBuf;

use abelian_codes::Sharded;
use abelian_quantum::{CssDistance, Pauli};

use super::code::{CodeArgs, draw};
use crate::commands::distance::{ProofArgs, print_bounds};
use crate::failure::Result;
use crate::output::{self, Json};
use crate::shards::{MergeAlone, caveat};
use crate::watch::Watch;

#[derive(clap::Args)]
#[command(
    merge_alone(),
    after_help = "Examples:
  abelian quantum distance --algebra 12,6 --a 'x^3+y+y^2' --b 'y^3+x+x^2' --svg torus.svg
  abelian quantum distance --algebra 5,5 --a 1+x --b 1+y --shard 1/2 --json > part1.json
  abelian quantum distance --algebra 5,5 --a 1+x --b 1+y --shard 2/2 --json > part2.json
  abelian quantum distance --merge part1.json part2.json"
)]
pub(super) struct Args {
    /// Find only d_X or only d_Z; the distance is the lesser
    #[arg(long, value_name = "x|z")]
    pauli: Option<Pauli>,
    #[command(flatten)]
    proof: ProofArgs,
    /// Draw the torus with one X check, one Z check and the operator
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    #[command(flatten)]
    watch: Watch,
    #[command(flatten)]
    json: Json,
    #[command(flatten)]
    code: CodeArgs,
}

impl Args {
    pub(super) fn run(self, out: &mut impl Write) -> Result {
        let ProofArgs { method, up_to, shards } = &self.proof;
        if let Some(distance) = shards.merged::<CssDistance>()? {
            return self.print(out, &distance.job(), &distance);
        }
        let (code, distance) = self.watch.run(|monitor| -> Result<_> {
            let code = self.code.build()?;
            // A picture that cannot be drawn or written is an error before the long work.
            draw(&code, self.svg.as_deref(), None)?;
            let mut search = code.css()?.distance_search().method(*method).shard(shards.part());
            if let Some(pauli) = self.pauli {
                search = search.only(pauli);
            }
            let distance = search.up_to(up_to.unwrap_or(usize::MAX)).run(monitor)?;
            Ok((code, distance))
        })?;
        self.print(out, &code.to_string(), &distance)?;
        draw(&code, self.svg.as_deref(), Some(distance.witness()))
    }

    fn print(&self, out: &mut impl Write, title: &str, distance: &CssDistance) -> Result {
        if self.json.wanted {
            return output::json(out, distance);
        }
        let name = distance.only().map_or("d".into(), |pauli| format!("d_{pauli}"));
        let upper = distance.upper();
        print_bounds(out, title, &name, distance.lower() as u128, upper as u128)?;
        writeln!(out, "A logical {} operator of weight {upper}:", distance.pauli())?;
        output::word(out, distance.witness())?;
        if distance.exact().is_none() {
            caveat(out, distance.coverage(), "a lighter operator may exist")?;
        }
        Ok(())
    }
}
