//! Searches. Their results cross as the JSON that the command prints.

use abelian_catalog::internal::ProofChoice;
use abelian_codes::{Curve, DistanceProof, Search, SearchResult, Shard, Sharded};
use abelian_quantum::{CssDistance, PairSearch, PairSearchResult};
use pyo3::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::algebra::Algebra;
use crate::failure::Result;
use crate::worker::Watch;

/// The number of blocks, the seed, the target, the kind to keep, and whether to list classes.
#[derive(FromPyObject)]
pub(crate) struct Options(Option<usize>, Option<u64>, Option<usize>, Option<String>, bool);

#[pyfunction]
pub(crate) fn search(
    py: Python<'_>,
    algebra: &Algebra,
    options: Options,
    dimensions: (usize, usize),
    shard: (u32, u32),
    watch: Watch,
) -> Result<String> {
    let search =
        Search::new(&algebra.0).dimensions(dimensions.0..=dimensions.1).shard(shard.0, shard.1);
    let Options(blocks, seed, target, keep, classes) = options;
    let search = blocks.into_iter().fold(search, Search::blocks);
    let search = seed.into_iter().fold(search, Search::seed);
    let search = target.into_iter().fold(search, Search::target);
    let search = keep.map(|name| name.parse()).transpose()?.into_iter().fold(search, Search::keep);
    let search = if classes { search.classes() } else { search };
    watch.json(py, move |monitor| search.run(monitor))
}

/// A result with each code marked by a table, and the reader's notes. With no result, it only
/// checks the table.
#[pyfunction]
pub(crate) fn against(result: Option<&str>, table: &str) -> Result<(String, Vec<String>)> {
    let Some(result) = result else {
        return SearchResult::read_table(table).map(|_| Default::default()).map_err(Into::into);
    };
    let (marked, notes) =
        serde_json::from_str::<SearchResult>(result)?.against(table)?.into_parts();
    Ok((serde_json::to_string(&marked)?, notes))
}

#[derive(FromPyObject)]
enum Groups {
    OfLength(u64),
    Axes(Vec<u64>),
}

/// The size of the field, the groups, the weights, and whether codes must be connected.
#[derive(FromPyObject)]
pub(crate) struct Pairs(u64, Groups, [usize; 2], bool);

#[pyfunction]
pub(crate) fn search_pairs(
    py: Python<'_>,
    pairs: Pairs,
    dimensions: (usize, usize),
    shard: (u32, u32),
    watch: Watch,
) -> Result<String> {
    let Pairs(q, groups, weights, connected) = pairs;
    let search = match groups {
        Groups::OfLength(length) => PairSearch::of_length(q, length, weights)?,
        Groups::Axes(axes) => PairSearch::in_group(q, &axes, weights)?,
    };
    let search = search.dimensions(dimensions.0..=dimensions.1).connected(connected);
    let search = search.shard(Shard::new(shard.0, shard.1)?);
    watch.json(py, move |monitor| search.run(monitor))
}

/// The method of a distance search, its ceiling, whether it seeks only the upper bound, its target, its
/// seed and its shard.
#[derive(FromPyObject)]
pub(crate) struct ProofOptions(String, Option<usize>, bool, Option<usize>, u64, (u32, u32));

impl ProofOptions {
    pub(crate) fn read(self) -> Result<(ProofChoice, Shard)> {
        let Self(method, up_to, upper_only, target, seed, (index, count)) = self;
        let (method, target) = (method.parse()?, target.unwrap_or(0));
        Ok((ProofChoice { method, up_to, upper_only, target, seed }, Shard::new(index, count)?))
    }
}

/// The merge of some shards of the Python class called `kind`.
#[pyfunction]
pub(crate) fn merge(kind: &str, parts: Vec<String>) -> Result<String> {
    match kind {
        "DistanceProof" => merged::<DistanceProof>(&parts),
        "Curve" => merged::<Curve>(&parts),
        "CssDistance" => merged::<CssDistance>(&parts),
        "PairSearchResult" => merged::<PairSearchResult>(&parts),
        _ => merged::<SearchResult>(&parts),
    }
}

fn merged<T: Sharded + Serialize + DeserializeOwned>(parts: &[String]) -> Result<String> {
    let parts = parts.iter().map(|part| serde_json::from_str(part));
    let parts = parts.collect::<serde_json::Result<Vec<T>>>()?;
    Ok(serde_json::to_string(&T::merge(&parts)?)?)
}
