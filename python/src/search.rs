//! Searches. Their results cross as the JSON that the command prints.

use abelian_codes::{Algebra, Search, SearchResult, Sharded};
use pyo3::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::failure::Result;
use crate::worker::Watch;

#[pyfunction]
pub(crate) fn search(
    py: Python<'_>,
    q: u64,
    axes: Vec<u128>,
    dimensions: (usize, usize),
    shard: (u32, u32),
    watch: Watch,
) -> Result<String> {
    let algebra = Algebra::with_any_axes(q, &axes)?;
    let search =
        Search::new(&algebra).dimensions(dimensions.0..=dimensions.1).shard(shard.0, shard.1);
    Ok(serde_json::to_string(&watch.run(py, move |monitor| search.run(monitor))?)?)
}

#[pyfunction]
pub(crate) fn merge(parts: Vec<String>) -> Result<String> {
    merged::<SearchResult>(&parts)
}

/// The JSON of the merge of some shards, each given as JSON.
pub(crate) fn merged<T: Sharded + Serialize + DeserializeOwned>(
    parts: &[String],
) -> Result<String> {
    let parts = parts.iter().map(|part| serde_json::from_str(part));
    let parts = parts.collect::<serde_json::Result<Vec<T>>>()?;
    Ok(serde_json::to_string(&T::merge(&parts)?)?)
}
