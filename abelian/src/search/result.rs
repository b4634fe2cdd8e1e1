//! What a search found, in a form that can be stored and merged.

use std::cmp::Reverse;

use abelian_core::integers::prime_power;
use abelian_core::internal::{Records, griesmer_bound};
use abelian_core::text::{self, Parsed};
use abelian_core::{Error, Result, Symbol};
use itertools::Itertools;
use serde::{Deserialize, Deserializer, Serialize};

use super::{Keep, Options, classes};
use crate::{Coverage, Sharded};

/// The best code of one dimension, or one of a class.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct BestCode {
    pub(super) dimension: usize,
    pub(super) distance: usize,
    pub(super) zeros: Vec<Vec<u64>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) multiplicities: Vec<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) rows: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) exhaustive: Option<bool>,
    /// Once a table was given: its entry, if it has one.
    #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "present")]
    best_known: Option<Option<usize>>,
}

/// A field that is `null` is still there.
fn present<'de, D: Deserializer<'de>>(field: D) -> Result<Option<Option<usize>>, D::Error> {
    Option::deserialize(field).map(Some)
}

impl BestCode {
    pub(super) fn new(
        dimension: usize,
        distance: usize,
        (zeros, multiplicities): (Vec<Vec<u64>>, Vec<u64>),
    ) -> Self {
        let (rows, exhaustive, best_known) = (None, None, None);
        Self { dimension, distance, zeros, multiplicities, rows, exhaustive, best_known }
    }

    /// The dimension.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The exact minimum distance.
    pub fn distance(&self) -> usize {
        self.distance
    }

    /// The least element of each orbit of zeros. In a code of blocks, every entry has those zeros.
    pub fn zeros(&self) -> &[Vec<u64>] {
        &self.zeros
    }

    /// The multiplicity of each of those zeros. On axes coprime to q the list is empty.
    pub fn multiplicities(&self) -> &[u64] {
        &self.multiplicities
    }

    /// The row of a code of blocks, as [`PolynomialMatrix::parse`](crate::PolynomialMatrix::parse)
    /// reads it.
    pub fn rows(&self) -> Option<&str> {
        self.rows.as_deref()
    }

    /// Whether the search ruled out a better code of its kind. If not, it was heuristic. One
    /// shard speaks only of its own codes.
    pub fn is_exhaustive(&self) -> bool {
        self.exhaustive.unwrap_or(true)
    }

    /// The distance that the table of [`SearchResult::against`] has for its q, n and k.
    pub fn best_known(&self) -> Option<usize> {
        self.best_known.flatten()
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
    #[serde(flatten)]
    pub(super) options: Options,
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

    /// The length of the codes: the dimension of the algebra, times the number of blocks.
    pub fn length(&self) -> u64 {
        let blocks = self.options.blocks.unwrap_or(1) as u64;
        self.axes.iter().fold(blocks, |length, &order| length.saturating_mul(order))
    }

    /// The twist of each axis.
    pub fn twists(&self) -> Vec<Symbol> {
        self.options.twists.clone().unwrap_or_else(|| vec![1; self.axes.len()])
    }

    /// Marks each code with the distance that a `table` has for it. Each line of the table is q, n,
    /// k and d. Of several entries for one code, the greatest counts.
    pub fn against(mut self, table: &str) -> Result<Parsed<Self>> {
        let (q, n) = (self.q.into(), self.length().into());
        Ok(Self::read_table(table)?.map(|rows| {
            for code in &mut self.codes {
                let own = rows.iter().filter(|row| row[..3] == [q, n, code.dimension as u128]);
                code.best_known = Some(own.map(|row| row[3] as usize).max());
            }
            self
        }))
    }

    /// The rows of such a table. A caller can so refuse a bad one before it searches.
    #[doc(hidden)]
    pub fn read_table(table: &str) -> Result<Parsed<Vec<Vec<u128>>>> {
        let checked = |row: Vec<text::Entry>| {
            let row: Vec<u128> = row.into_iter().map(|it| it.natural()).try_collect()?;
            let is_field = u64::try_from(row[0]).is_ok_and(|q| prime_power(q).is_ok());
            if !is_field || row[2].saturating_add(row[3]) > row[1].saturating_add(1) {
                return Err(Error::Inconsistent(format!(
                    "no linear code has the parameters {}\nthe columns must be q, n, k and d",
                    row.iter().format(",")
                )));
            }
            Ok(row)
        };
        text::read_list(table, 4)?.try_map(|rows| rows.into_iter().map(checked).collect())
    }

    /// The kind of codes that the search kept to, if any.
    pub fn kept(&self) -> Option<Keep> {
        self.options.keep
    }

    /// Whether the codes are one of each class.
    pub fn has_classes(&self) -> bool {
        self.options.classes
    }

    /// The best code found in each dimension that has one, or one of each class, by ascending dimension.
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
        let Options { twists, blocks, seed, target, keep, classes } = &self.options;
        let details = [
            twists.as_ref().map(|twists| format!(" twisted by {}", twists.iter().format(","))),
            Some(format!(", dimensions {least} to {most}")),
            blocks.map(|blocks| format!(", {blocks} blocks")),
            seed.map(|seed| format!(", seed {seed}")),
            target.map(|target| format!(", target {target}")),
            keep.map(|keep| format!(", {keep} codes")),
            classes.then(|| ", every class".into()),
        ];
        format!(
            "A({}) over GF({q}){}",
            axes.iter().format(","),
            details.iter().flatten().format("")
        )
    }

    fn coverage(&self) -> &Coverage {
        &self.coverage
    }

    fn combine(parts: &[Self], coverage: Coverage) -> Result<Self> {
        if parts[0].options.classes {
            let codes = classes::merge(parts.iter().map(Self::codes));
            return Ok(Self { coverage, codes, ..parts[0].clone() });
        }
        let records = Records::default();
        for code in parts.iter().flat_map(|part| &part.codes) {
            records.enter(code.dimension, code.rank(), [code.distance; 2], || code.clone())?;
        }
        let mut codes = records.into_holders();
        for code in codes.iter_mut().filter(|code| code.exhaustive.is_some()) {
            let (k, length) = (code.dimension, parts[0].length().into());
            let mut rivals =
                parts.iter().flat_map(|part| &part.codes).filter(|it| it.dimension == k);
            let is_whole = coverage.done() == coverage.count();
            let is_optimal = code.distance as u128 >= griesmer_bound(parts[0].q, length, k as u128);
            code.exhaustive = Some(is_optimal || is_whole && rivals.all(BestCode::is_exhaustive));
        }
        Ok(Self { coverage, codes, ..parts[0].clone() })
    }
}
