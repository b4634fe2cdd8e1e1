use std::io::Write;
use std::ops::RangeInclusive;

use abelian_codes::{Algebra, Search, SearchResult, Sharded};
use itertools::Itertools;

use crate::failure::{Result, Status};
use crate::input::naturals;
use crate::output::{self, Json, table};
use crate::shards::{Shards, caveat};
use crate::watch::Watch;

/// Find the best code of each dimension in an algebra; if stopped, print what it has
#[derive(clap::Args)]
#[command(after_help = "Examples:
  abelian search --algebra 5,5
  abelian search --algebra 7,7 --shard 1/2 --json > part1.json
  abelian search --algebra 7,7 --shard 2/2 --json > part2.json
  abelian search --merge part1.json part2.json")]
pub(crate) struct Args {
    /// The orders of the axes
    #[arg(long, value_name = "R1,R2,…", required_unless_present = "merge")]
    algebra: Option<String>,
    /// The size of the field
    #[arg(long, default_value_t = 2)]
    q: u64,
    /// One dimension K, or a range K1..K2 with both ends included
    #[arg(long, value_name = "K1..K2", value_parser = dimensions)]
    dimensions: Option<RangeInclusive<usize>>,
    #[command(flatten)]
    shards: Shards,
    #[command(flatten)]
    watch: Watch,
    #[command(flatten)]
    json: Json,
}

pub(super) fn dimensions(text: &str) -> std::result::Result<RangeInclusive<usize>, &'static str> {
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
        let (result, status) = match self.shards.merged()? {
            Some(merged) => (merged, Status::Success),
            None => self.search(self.algebra.as_deref().unwrap_or_default())?,
        };
        if self.json.wanted {
            output::json(out, &result)?;
            return Ok(status);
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
        let mut rows = vec![vec!["[n,k,d]".into(), "--zeros".into(), "--multiplicities".into()]];
        for code in result.codes() {
            let zeros = code.zeros().iter().map(|zero| zero.iter().join(",")).join(";");
            rows.push(vec![
                format!("[{length},{},{}]", code.dimension(), code.distance()),
                format!("'{zeros}'"),
                format!("'{}'", code.multiplicities().iter().format(",")),
            ]);
        }
        rows.iter_mut().for_each(|row| row.truncate(if is_repeated { 3 } else { 2 }));
        table(out, &rows)?;
        caveat(out, result.coverage(), "better codes may exist")?;
        Ok(status)
    }

    fn search(&self, axes: &str) -> Result<(SearchResult, Status)> {
        let algebra = Algebra::with_any_axes(self.q, &naturals("--algebra", axes)?)?;
        let (shard, dimensions) = (self.shards.part(), self.dimensions.clone());
        let search = Search::new(&algebra).shard(shard.index(), shard.count());
        let search = dimensions.into_iter().fold(search, Search::dimensions);
        self.watch.run(|monitor| search.run(monitor))
    }
}
