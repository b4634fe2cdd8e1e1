//! What a search found, in a form that can be stored and merged.

use std::cmp::Reverse;

use abelian_core::Result;
use abelian_core::internal::Records;
use itertools::Itertools;
use serde::{Deserialize, Serialize};

use crate::{Coverage, Sharded};

/// The best code of one dimension.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct BestCode {
    pub(super) dimension: usize,
    pub(super) distance: usize,
    pub(super) zeros: Vec<Vec<u64>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) multiplicities: Vec<u64>,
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

    /// The multiplicity of each of those zeros. On axes coprime to q the list is empty.
    pub fn multiplicities(&self) -> &[u64] {
        &self.multiplicities
    }

    /// Its place in the order of the search. Of two equally good codes, the earlier is kept.
    fn rank(&self) -> Vec<(&Vec<u64>, Reverse<Option<&u64>>)> {
        let entry = |(index, zero)| (zero, Reverse(self.multiplicities.get(index)));
        self.zeros.iter().enumerate().map(entry).collect()
    }
}

/// The result of a [`Search`](crate::Search), or of some of its shards. With serde it is the JSON
/// that the command prints.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SearchResult {
    pub(super) format: u32,
    pub(super) q: u64,
    pub(super) axes: Vec<u64>,
    pub(super) dimensions: [usize; 2],
    #[serde(flatten)]
    pub(super) coverage: Coverage,
    pub(super) codes: Vec<BestCode>,
}

impl SearchResult {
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
        self.coverage.is_partial()
    }

    /// The number of shards that ran to their end, and the number that there are.
    pub fn shards(&self) -> (usize, usize) {
        (self.coverage.done(), self.coverage.count())
    }

    /// Puts the shards of one search together. With all of them, the codes are those of one run.
    pub fn merge(parts: &[Self]) -> Result<Self> {
        Sharded::merge(parts)
    }
}

impl Sharded for SearchResult {
    const FORMAT: u32 = 1;

    fn format(&self) -> u32 {
        self.format
    }

    fn job(&self) -> String {
        let Self { q, axes, dimensions: [least, most], .. } = self;
        format!("A({}) over GF({q}), dimensions {least} to {most}", axes.iter().format(","))
    }

    fn coverage(&self) -> &Coverage {
        &self.coverage
    }

    fn combine(parts: &[Self], coverage: Coverage) -> Result<Self> {
        let records = Records::default();
        for code in parts.iter().flat_map(|part| &part.codes) {
            records.enter(code.dimension, code.rank(), [code.distance; 2], || code.clone())?;
        }
        Ok(Self { coverage, codes: records.into_holders(), ..parts[0].clone() })
    }
}
