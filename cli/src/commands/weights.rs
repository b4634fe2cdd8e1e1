use std::io::Write;

use abelian_codes::internal::orbit_weights;
use abelian_codes::{LinearCode, WordOrbit};
use itertools::Itertools;
use serde_json::json;

use crate::code::CodeArgs;
use crate::failure::Result;
use crate::output::{Json, support, table};
use crate::watch::Watch;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  abelian weights --algebra 23 --zeros 1
  abelian weights --algebra 23 --zeros 1 --up-to 7 --list")]
pub(crate) struct Args {
    /// Count only the words of weight at most W, which reaches far larger codes
    #[arg(long, value_name = "W")]
    up_to: Option<usize>,
    /// Print one of those words for each orbit of the automorphisms that the code knows
    #[arg(long, requires = "up_to")]
    list: bool,
    #[command(flatten)]
    watch: Watch,
    #[command(flatten)]
    json: Json,
    #[command(flatten)]
    code: CodeArgs,
}

impl Args {
    pub(crate) fn run(self, out: &mut impl Write) -> Result {
        let (weights, orbits, code) = self.watch.run(|monitor| -> Result<_> {
            let code = self.code.build_for_words()?;
            let (weights, orbits) = match self.up_to {
                Some(heaviest) if self.list => {
                    let orbits = code.light_words(heaviest, monitor)?;
                    (orbit_weights(&orbits, heaviest.min(code.length() as usize)), orbits)
                }
                Some(heaviest) => (code.weights_up_to(heaviest, monitor)?, Vec::new()),
                None => (code.weight_distribution(monitor)?, Vec::new()),
            };
            Ok((weights, orbits, code))
        })?;
        if self.json.wanted {
            write!(out, "{{\"weights\":[{}]", weights.iter().format(","))?;
            if self.list {
                let fields = |it: &WordOrbit| json!({"weight": it.weight(), "size": it.size(), "word": it.word()});
                write!(out, ",\"orbits\":[{}]", orbits.iter().map(fields).format(","))?;
            }
            return Ok(writeln!(out, "}}")?);
        }
        let occurring = weights.iter().enumerate().filter(|(_, count)| count.bits() > 0);
        let rows = occurring.map(|(weight, count)| [weight.to_string(), count.to_string()]);
        writeln!(out, "{code}")?;
        table(out, &["weight", "codewords"], rows)?;
        if orbits.is_empty() {
            return Ok(());
        }
        let row = |orbit: &WordOrbit| {
            let word = support(orbit.word()).unwrap_or_else(|| orbit.word().iter().join(" "));
            [orbit.weight().to_string(), orbit.size().to_string(), word]
        };
        writeln!(out, "One word of each orbit:")?;
        table(out, &["weight", "orbit", "word"], orbits.iter().map(row))
    }
}
