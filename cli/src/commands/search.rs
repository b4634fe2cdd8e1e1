use std::io::Write;
use std::ops::RangeInclusive;
use std::path::PathBuf;

use abelian_codes::{Algebra, Coverage, Search, SearchResult, Shard, Sharded};
use itertools::Itertools;
use serde::de::DeserializeOwned;

use crate::failure::{Result, Status};
use crate::input::{Source, naturals};
use crate::output::{self, Json, table};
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
    /// Run only part I of N. Count from 1 or from 0: part 0 is part N
    #[arg(long, value_name = "I/N", value_parser = shard)]
    shard: Option<Shard>,
    /// Put together the JSON that the shards printed
    #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with_all = ["algebra", "q", "dimensions", "shard"])]
    merge: Vec<PathBuf>,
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

pub(super) fn shard(text: &str) -> std::result::Result<Shard, String> {
    let numbers = text.split_once('/').and_then(|(i, n)| i.parse().ok().zip(n.parse().ok()));
    let (index, count) = numbers.ok_or("write I/N, such as 2/8")?;
    Shard::new(index, count).map_err(|error| error.to_string())
}

/// Merges stored shards. A file may hold several, one after another, as GNU parallel prints them.
pub(super) fn merged<T: Sharded + DeserializeOwned>(paths: &[PathBuf]) -> Result<T> {
    let results = |text: &str| {
        serde_json::Deserializer::from_str(text).into_iter().collect::<serde_json::Result<Vec<T>>>()
    };
    let mut parts = Vec::new();
    for path in paths {
        parts.extend(Source::open(Some(path))?.parse(results)?);
    }
    Ok(T::merge(&parts)?)
}

/// Says so if a result is not the whole answer, and what follows from that.
pub(super) fn caveat(out: &mut impl Write, coverage: &Coverage, consequence: &str) -> Result<()> {
    let (done, all) = (coverage.done(), coverage.count());
    if coverage.is_partial() && all == 1 {
        writeln!(out, "This is partial: the search was stopped, so {consequence}.")?;
    } else if coverage.is_partial() {
        writeln!(out, "This is partial: {done} of {all} shards are complete, so {consequence}.")?;
    } else if done < all {
        writeln!(out, "This is one of {all} shards; --merge puts their JSON together.")?;
    }
    Ok(())
}

impl Args {
    pub(crate) fn run(self, out: &mut impl Write) -> Result {
        let (result, status) = match &self.algebra {
            Some(axes) => self.search(axes)?,
            None => (merged(&self.merge)?, Status::Success),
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
        let mut search = Search::new(&algebra);
        if let Some(dimensions) = &self.dimensions {
            search = search.dimensions(dimensions.clone());
        }
        if let Some(shard) = self.shard {
            search = search.shard(shard.index(), shard.count());
        }
        self.watch.run(|monitor| search.run(monitor))
    }
}
