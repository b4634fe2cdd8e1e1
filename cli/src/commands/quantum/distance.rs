use std::io::Write;
use std::path::PathBuf;

use abelian_codes::Sharded;
use abelian_quantum::{CssDistance, Pauli};
use serde_json::json;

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
  abelian quantum distance --algebra 5,3 --a 1+x --b 1+y --both
  abelian quantum distance --algebra 5,5 --a 1+x --b 1+y --shard 1/2 --json > part1.json
  abelian quantum distance --algebra 5,5 --a 1+x --b 1+y --shard 2/2 --json > part2.json
  abelian quantum distance --merge part1.json part2.json"
)]
pub(super) struct Args {
    /// Find only d_X or only d_Z; the distance is the lesser
    #[arg(long, value_name = "x|z")]
    pauli: Option<Pauli>,
    /// Find both d_X and d_Z
    #[arg(long, conflicts_with_all = ["pauli", "shard"])]
    both: bool,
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
        let shards = &self.proof.shards;
        if let Some(distance) = shards.merged::<CssDistance>()? {
            return self.print(out, &distance.job(), &[distance]);
        }
        let (code, found) = self.watch.run(|monitor| -> Result<_> {
            let code = self.code.build()?;
            // A picture that cannot be drawn or written is an error before the long work.
            draw(&code, self.svg.as_deref(), None)?;
            let search = self.proof.choice().quantum(code.css()?).shard(shards.part());
            let found = match self.pauli {
                _ if self.both => search.run_both(monitor)?.into(),
                Some(pauli) => vec![search.only(pauli).run(monitor)?],
                None => vec![search.run(monitor)?],
            };
            Ok((code, found))
        })?;
        self.print(out, &code.to_string(), &found)?;
        let lightest = found.iter().min_by_key(|distance| distance.upper());
        draw(&code, self.svg.as_deref(), lightest.map(CssDistance::witness))
    }

    fn print(&self, out: &mut impl Write, title: &str, found: &[CssDistance]) -> Result {
        if self.json.wanted {
            return match found {
                [x, z] => output::json(out, &json!({"x": x, "z": z})),
                _ => output::json(out, &found[0]),
            };
        }
        writeln!(out, "{title}")?;
        for distance in found {
            let name = distance.only().map_or("d".into(), |pauli| format!("d_{pauli}"));
            print_bounds(out, &name, distance.lower() as u128, distance.upper() as u128)?;
            let what = format!("A logical {} operator", distance.pauli());
            output::witness(out, &what, "", distance.witness())?;
        }
        let mut open = found.iter().filter(|distance| distance.exact().is_none());
        let stopped = open.clone().find(|distance| distance.coverage().is_partial());
        match stopped.or_else(|| open.next()) {
            Some(distance) => caveat(out, distance.coverage(), "a lighter operator may exist"),
            None => Ok(()),
        }
    }
}
