//! The flags of a job that runs in parts, and the reading of what those parts printed.

use std::io::Write;
use std::path::PathBuf;

use abelian_codes::{Coverage, Shard, Sharded};
use clap::Command;
use itertools::Itertools;
use serde::de::DeserializeOwned;

use crate::failure::{Context, Result};
use crate::input::file;

#[derive(clap::Args)]
pub(crate) struct Shards {
    /// Run only part I of N. Count from 1 or from 0: part 0 is part N
    #[arg(long, value_name = "I/N", value_parser = shard)]
    pub(crate) shard: Option<Shard>,
    /// Put together the JSON that the shards printed
    #[arg(long, value_name = "FILE", num_args = 1..)]
    merge: Vec<PathBuf>,
}

pub(crate) trait MergeAlone: Sized {
    /// The stored parts say what the job was, so `--merge` replaces every flag that would.
    fn merge_alone(self) -> Self {
        self.merge_alone_but(&[])
    }

    /// The same for a command with some flags that only work on the result.
    fn merge_alone_but(self, own: &[&str]) -> Self;
}

impl MergeAlone for Command {
    fn merge_alone_but(mut self, own: &[&str]) -> Self {
        let ids = self.get_arguments().map(|flag| flag.get_id().clone());
        let allowed = [own, &["merge", "wanted", "time_limit", "threads"]].concat();
        let others = ids.filter(|id| !allowed.contains(&id.as_str())).collect_vec();
        if self.get_groups().any(|group| group.get_id() == "named") {
            self = self.mut_group("named", |group| group.arg("merge"));
        }
        self.mut_arg("merge", |merge| merge.conflicts_with_all(others))
    }
}

fn shard(text: &str) -> std::result::Result<Shard, String> {
    let numbers = text.split_once('/').and_then(|(i, n)| i.parse().ok().zip(n.parse().ok()));
    let (index, count) = numbers.ok_or("write I/N, such as 2/8")?;
    Shard::new(index, count).map_err(|error| error.to_string())
}

impl Shards {
    pub(crate) fn part(&self) -> Shard {
        self.shard.unwrap_or(Shard::WHOLE)
    }

    /// The merge, if it was asked for. A file may hold several parts, as GNU parallel prints them.
    pub(crate) fn merged<T: Sharded + DeserializeOwned>(&self) -> Result<Option<T>> {
        let mut parts = Vec::new();
        for path in &self.merge {
            let text = file(path)?;
            for part in serde_json::Deserializer::from_str(&text.content).into_iter() {
                parts.push(part.context(&text.source)?);
            }
        }
        Ok((!self.merge.is_empty()).then(|| T::merge(&parts)).transpose()?)
    }
}

/// Says so if a result is not the whole answer, and what follows from that.
pub(crate) fn caveat(out: &mut impl Write, coverage: &Coverage, consequence: &str) -> Result {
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
