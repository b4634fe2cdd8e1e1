use std::io::Write;
use std::ops::RangeInclusive;
use std::path::PathBuf;

use abelian_codes::{Algebra, Search, SearchResult};
use itertools::Itertools;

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
    shard: Option<(u32, u32)>,
    /// Put together the JSON that the shards printed
    #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with_all = ["algebra", "q", "dimensions", "shard"])]
    merge: Vec<PathBuf>,
    #[command(flatten)]
    watch: Watch,
    #[command(flatten)]
    json: Json,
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

fn shard(text: &str) -> std::result::Result<(u32, u32), &'static str> {
    text.split_once('/')
        .and_then(|(index, count)| index.parse().ok().zip(count.parse().ok()))
        .ok_or("write I/N, such as 2/8")
}

impl Args {
    pub(crate) fn run(self, out: &mut impl Write) -> Result {
        let (result, status) = match &self.algebra {
            Some(axes) => self.search(axes)?,
            None => (self.merged()?, Status::Success),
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
        let mut rows = vec![vec!["[n,k,d]".into(), "--zeros".into()]];
        for code in result.codes() {
            let zeros = code.zeros().iter().map(|zero| zero.iter().join(",")).join(";");
            rows.push(vec![
                format!("[{length},{},{}]", code.dimension(), code.distance()),
                format!("'{zeros}'"),
            ]);
        }
        table(out, &rows)?;
        match result.shards() {
            (_, 1) if result.is_partial() => writeln!(
                out,
                "This is partial: the search was stopped, so better codes may exist."
            )?,
            (_, all) if all > 1 && self.shard.is_some() && !result.is_partial() => {
                writeln!(out, "This is one of {all} shards; --merge puts their JSON together.")?
            }
            (done, all) if done < all => writeln!(
                out,
                "This is partial: {done} of {all} shards are complete, so better codes may exist."
            )?,
            _ => {}
        }
        Ok(status)
    }

    fn search(&self, axes: &str) -> Result<(SearchResult, Status)> {
        let mut search = Search::new(&Algebra::new(self.q, &naturals("--algebra", axes)?)?);
        if let Some(dimensions) = &self.dimensions {
            search = search.dimensions(dimensions.clone());
        }
        if let Some((index, count)) = self.shard {
            search = search.shard(index, count);
        }
        self.watch.run(|monitor| search.run(monitor))
    }

    /// A file may hold several results, one after another, as GNU parallel prints them.
    fn merged(&self) -> Result<SearchResult> {
        let mut parts = Vec::new();
        for path in &self.merge {
            let results = |text: &str| {
                serde_json::Deserializer::from_str(text)
                    .into_iter()
                    .collect::<serde_json::Result<Vec<SearchResult>>>()
            };
            parts.extend(Source::open(Some(path))?.parse(results)?);
        }
        Ok(SearchResult::merge(&parts)?)
    }
}
