use std::io::Write;
use std::ops::RangeInclusive;

use abelian_codes::Sharded;
use abelian_quantum::{PairSearch, PairSearchResult};
use itertools::Itertools;

use super::code::axes;
use crate::commands::search::dimensions;
use crate::failure::{Result, Status, fail};
use crate::input::{narrow, parameters};
use crate::output::{self, Json, table};
use crate::shards::{Shards, caveat};
use crate::watch::Watch;

/// Find the best two-block code of each dimension; if stopped, print what it has
#[derive(clap::Args)]
#[command(after_help = "Examples:
  abelian quantum search --algebra 6,6 --weights 3,3
  abelian quantum search --length 48 --weights 3,3 --shard 1/2 --json > part1.json
  abelian quantum search --length 48 --weights 3,3 --shard 2/2 --json > part2.json
  abelian quantum search --merge part1.json part2.json")]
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
    /// The size of the field
    #[arg(long, default_value_t = 2)]
    q: u64,
    /// One dimension K, or a range K1..K2 with both ends included
    #[arg(long, value_name = "K1..K2", value_parser = dimensions)]
    dimensions: Option<RangeInclusive<usize>>,
    /// Leave out the codes that are separate copies of a shorter one
    #[arg(long)]
    connected: bool,
    #[command(flatten)]
    shards: Shards,
    #[command(flatten)]
    watch: Watch,
    #[command(flatten)]
    json: Json,
}

impl Args {
    pub(super) fn run(self, out: &mut impl Write) -> Result {
        let (result, status) = match self.shards.merged()? {
            Some(merged) => (merged, Status::Success),
            None => self.search()?,
        };
        if self.json.wanted {
            output::json(out, &result)?;
            return Ok(status);
        }
        writeln!(out, "The best {}:", result.job())?;
        let heading = ["[[n,k,d]]", "--algebra", "--a", "--b", ""];
        let mut rows = vec![heading.map(String::from).to_vec()];
        for pair in result.codes() {
            let quoted = |polynomial: &str| format!("'{}'", polynomial.replace(' ', ""));
            rows.push(vec![
                format!("[[{},{},{}]]", result.length(), pair.dimension(), pair.distance()),
                pair.axes().iter().join(","),
                quoted(pair.a()),
                quoted(pair.b()),
                if pair.copies() > 1 { format!("{} copies", pair.copies()) } else { String::new() },
            ]);
        }
        match result.codes() {
            [] => writeln!(out, "  none found with k > 0")?,
            _ => table(out, &rows)?,
        }
        caveat(out, result.coverage(), "better codes may exist")?;
        Ok(status)
    }

    fn search(&self) -> Result<(PairSearchResult, Status)> {
        let usage = "give --weights with --algebra or --length, or give --merge\n\
                     for example, --algebra 6,6 --weights 3,3";
        let Some(weights) = &self.weights else { return fail(usage) };
        let [a, b] = parameters("--weights WA,WB", weights)?;
        let weights = [narrow("a weight", a)?, narrow("a weight", b)?];
        let mut search = match (&self.algebra, self.length) {
            (Some(orders), _) => PairSearch::in_group(self.q, &axes(orders)?, weights)?,
            (_, Some(length)) => PairSearch::of_length(self.q, length, weights)?,
            _ => return fail(usage),
        };
        if let Some(dimensions) = &self.dimensions {
            search = search.dimensions(dimensions.clone());
        }
        let search = search.connected(self.connected).shard(self.shards.part());
        self.watch.run(|monitor| search.run(monitor))
    }
}
