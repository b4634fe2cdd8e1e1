use std::io::Write;

use abelian_codes::Sharded;
use abelian_quantum::{PairSearch, PairSearchResult};
use itertools::Itertools;

use super::code::axes;
use crate::commands::search::SearchArgs;
use crate::failure::{Result, fail};
use crate::input::{narrow, parameters};
use crate::output::{self, table};
use crate::shards::{MergeAlone, caveat};

#[derive(clap::Args)]
#[command(
    merge_alone(),
    after_help = "Examples:
  abelian quantum search --algebra 6,6 --weights 3,3
  abelian quantum search --length 48 --weights 3,3 --shard 1/2 --json > part1.json
  abelian quantum search --length 48 --weights 3,3 --shard 2/2 --json > part2.json
  abelian quantum search --merge part1.json part2.json"
)]
pub(super) struct Args {
    /// The orders of the axes
    #[arg(long, value_name = "R1,R2,…")]
    algebra: Option<String>,
    /// Search every abelian group of order N/2
    #[arg(long, value_name = "N", conflicts_with = "algebra")]
    length: Option<u64>,
    /// The numbers of terms of a and of b
    #[arg(long, value_name = "WA,WB")]
    weights: Option<String>,
    /// Leave out the codes that are separate copies of a shorter one
    #[arg(long)]
    connected: bool,
    #[command(flatten)]
    job: SearchArgs,
}

impl Args {
    pub(super) fn run(self, out: &mut impl Write) -> Result {
        let result = self.job.shards.merged()?.map_or_else(|| self.search(), Ok)?;
        if self.job.json.wanted {
            return output::json(out, &result);
        }
        writeln!(out, "The best {}:", result.job())?;
        let rows = result.codes().iter().map(|pair| {
            let quoted = |polynomial: &str| format!("'{}'", polynomial.replace(' ', ""));
            [
                format!("[[{},{},{}]]", result.length(), pair.dimension(), pair.distance()),
                pair.axes().iter().join(","),
                quoted(pair.a()),
                quoted(pair.b()),
                if pair.copies() > 1 { format!("{} copies", pair.copies()) } else { String::new() },
            ]
        });
        match result.codes() {
            [] => writeln!(out, "  none found with k > 0")?,
            _ => table(out, &["[[n,k,d]]", "--algebra", "--a", "--b", ""], rows)?,
        }
        caveat(out, result.coverage(), "better codes may exist")
    }

    fn search(&self) -> Result<PairSearchResult> {
        let SearchArgs { q, dimensions, shards, watch, .. } = &self.job;
        let usage = "give --weights with --algebra or --length, or give --merge\n\
                     for example, --algebra 6,6 --weights 3,3";
        let Some(weights) = &self.weights else { return fail(usage) };
        let [a, b] = parameters("--weights WA,WB", weights)?;
        let weights = [narrow("a weight", a)?, narrow("a weight", b)?];
        let search = match (&self.algebra, self.length) {
            (Some(orders), _) => PairSearch::in_group(*q, &axes(orders)?, weights)?,
            (_, Some(length)) => PairSearch::of_length(*q, length, weights)?,
            _ => return fail(usage),
        };
        let search = dimensions.iter().cloned().fold(search, PairSearch::dimensions);
        let search = search.connected(self.connected).shard(shards.part());
        watch.run(|monitor| search.run(monitor))
    }
}
