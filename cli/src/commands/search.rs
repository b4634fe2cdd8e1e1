use std::io::Write;
use std::ops::RangeInclusive;

use abelian_codes::{Algebra, Search, SearchResult, Sharded};
use itertools::Itertools;

use crate::failure::Result;
use crate::input::naturals;
use crate::output::{self, Json, table};
use crate::shards::{MergeAlone, Shards, caveat};
use crate::watch::Watch;

#[derive(clap::Args)]
#[command(
    merge_alone(),
    after_help = "Examples:
  abelian search --algebra 5,5
  abelian search --algebra 7,7 --shard 1/2 --json > part1.json
  abelian search --algebra 7,7 --shard 2/2 --json > part2.json
  abelian search --merge part1.json part2.json"
)]
pub(crate) struct Args {
    /// The orders of the axes
    #[arg(long, value_name = "R1,R2,…", required_unless_present = "merge")]
    algebra: Option<String>,
    #[command(flatten)]
    job: SearchArgs,
}

// The flags that classical and quantum searches share.
#[derive(clap::Args)]
pub(super) struct SearchArgs {
    /// The size of the field
    #[arg(long, default_value_t = 2)]
    pub(super) q: u64,
    /// One dimension K, or a range K1..K2 with both ends included
    #[arg(long, value_name = "K1..K2", value_parser = dimensions)]
    pub(super) dimensions: Option<RangeInclusive<usize>>,
    #[command(flatten)]
    pub(super) shards: Shards,
    #[command(flatten)]
    pub(super) watch: Watch,
    #[command(flatten)]
    pub(super) json: Json,
}

fn dimensions(text: &str) -> std::result::Result<RangeInclusive<usize>, &'static str> {
    let (least, most) = ["..=", "..", "-", ","]
        .iter()
        .find_map(|dots| text.split_once(dots))
        .unwrap_or((text, text));
    least
        .parse()
        .ok()
        .zip(most.parse().ok())
        .map(|(least, most)| least..=most)
        .ok_or("write a number, or a range such as 4..12")
}

impl Args {
    pub(crate) fn run(self, out: &mut impl Write) -> Result {
        let result = self.job.shards.merged()?.map_or_else(|| self.search(), Ok)?;
        if self.job.json.wanted {
            return output::json(out, &result);
        }
        writeln!(
            out,
            "The best codes in A({}) over GF({}):",
            result.axes().iter().format(","),
            result.q()
        )?;
        let length =
            result.axes().iter().fold(1, |length: u64, &order| length.saturating_mul(order));
        let is_repeated = result.codes().iter().any(|code| !code.multiplicities().is_empty());
        let rows = result.codes().iter().map(|code| {
            let zeros = code.zeros().iter().map(|zero| zero.iter().join(",")).join(";");
            [
                format!("[{length},{},{}]", code.dimension(), code.distance()),
                format!("'{zeros}'"),
                format!("'{}'", code.multiplicities().iter().format(",")),
            ]
        });
        let columns = if is_repeated { 3 } else { 2 };
        table(out, &["[n,k,d]", "--zeros", "--multiplicities"][..columns], rows)?;
        caveat(out, result.coverage(), "better codes may exist")
    }

    fn search(&self) -> Result<SearchResult> {
        let SearchArgs { q, dimensions, shards, watch, .. } = &self.job;
        let axes = naturals("--algebra", self.algebra.as_deref().unwrap_or_default())?;
        let (algebra, shard) = (Algebra::with_any_axes(*q, &axes)?, shards.part());
        let search = Search::new(&algebra).shard(shard.index(), shard.count());
        let search = dimensions.iter().cloned().fold(search, Search::dimensions);
        watch.run(|monitor| search.run(monitor))
    }
}
