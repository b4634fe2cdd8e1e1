//! What a search found, in a form that can be stored and merged.

use std::cmp::Reverse;

use abelian_core::{Error, Result};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

/// The version of the stored form.
const FORMAT: u32 = 1;

/// The best code of one dimension.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct BestCode {
    dimension: usize,
    distance: usize,
    zeros: Vec<Vec<u64>>,
}

impl BestCode {
    /// The dimension.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The exact minimum distance.
    pub fn distance(&self) -> usize {
        self.distance
    }

    /// The least element of each orbit of zeros.
    pub fn zeros(&self) -> &[Vec<u64>] {
        &self.zeros
    }
}

/// The result of a [`Search`](crate::Search), or of some of its shards. With serde it is the JSON
/// that the command prints.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SearchResult {
    format: u32,
    q: u64,
    axes: Vec<u64>,
    dimensions: [usize; 2],
    shard_count: u32,
    /// Those that ran to their end.
    shards: Vec<u32>,
    partial: bool,
    codes: Vec<BestCode>,
}

impl SearchResult {
    pub(super) fn new(
        q: u64,
        axes: Vec<u64>,
        dimensions: [usize; 2],
        (shard, shard_count): (u32, u32),
    ) -> Self {
        let (shards, codes) = (vec![shard], Vec::new());
        Self { format: FORMAT, q, axes, dimensions, shard_count, shards, partial: false, codes }
    }

    pub(super) fn push(&mut self, dimension: usize, distance: usize, zeros: Vec<Vec<u64>>) {
        self.codes.push(BestCode { dimension, distance, zeros });
    }

    pub(super) fn interrupted(self) -> Self {
        Self { shards: Vec::new(), partial: true, ..self }
    }

    /// The size of the field.
    pub fn q(&self) -> u64 {
        self.q
    }

    /// The orders of the axes.
    pub fn axes(&self) -> &[u64] {
        &self.axes
    }

    /// The best code found in each dimension that has one, by ascending dimension.
    pub fn codes(&self) -> &[BestCode] {
        &self.codes
    }

    /// Whether the run was stopped early or, after a merge, some shard is missing or was stopped.
    /// The distances are still exact, but a better code may exist.
    pub fn is_partial(&self) -> bool {
        self.partial
    }

    /// The number of shards that ran to their end, and the number that there are.
    pub fn shards(&self) -> (usize, usize) {
        (self.shards.len(), self.shard_count as usize)
    }

    /// Puts the shards of one search together. With all of them, the codes are those of one run.
    pub fn merge(parts: &[Self]) -> Result<Self> {
        let first = parts
            .first()
            .ok_or_else(|| Error::Undefined("there are no results to merge".into()))?;
        let search = |part: &Self| {
            let Self { q, axes, dimensions: [least, most], shard_count, .. } = part;
            format!(
                "A({}) over GF({q}), dimensions {least} to {most}, in {shard_count} shards",
                axes.iter().format(",")
            )
        };
        for part in parts {
            Error::check_range(
                "the format of a search result",
                part.format.into(),
                1,
                FORMAT.into(),
            )?;
            if search(part) != search(first) {
                return Err(Error::Inconsistent(format!(
                    "these are different searches:\n{}\n{}",
                    search(first),
                    search(part)
                )));
            }
            part.shards.iter().try_for_each(|&shard| {
                Error::check_range("the shard", shard.into(), 1, part.shard_count.into())
            })?;
        }
        let shards = parts
            .iter()
            .flat_map(|part| part.shards.iter().copied())
            .sorted()
            .dedup()
            .collect_vec();
        let ranked = parts
            .iter()
            .flat_map(|part| &part.codes)
            .sorted_by_key(|code| (code.dimension, Reverse(code.distance), &code.zeros));
        let codes = ranked.dedup_by(|a, b| a.dimension == b.dimension).cloned().collect();
        Ok(Self {
            partial: shards.len() < first.shard_count as usize,
            shards,
            codes,
            ..first.clone()
        })
    }
}
