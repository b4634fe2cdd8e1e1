//! Searches. Their results cross as the JSON that the command prints.

use abelian_codes::{Search, SearchResult};
use pyo3::prelude::*;

use crate::algebra::Algebra;
use crate::failure::Result;
use crate::worker::Watch;

#[pyfunction]
pub(crate) fn search(
    py: Python<'_>,
    algebra: &Algebra,
    dimensions: (usize, usize),
    shard: (u32, u32),
    watch: Watch,
) -> Result<String> {
    let search =
        Search::new(&algebra.0).dimensions(dimensions.0..=dimensions.1).shard(shard.0, shard.1);
    Ok(serde_json::to_string(&watch.run(py, move |monitor| search.run(monitor))?)?)
}

#[pyfunction]
pub(crate) fn merge(parts: Vec<String>) -> Result<String> {
    let parts = parts.iter().map(|part| serde_json::from_str(part));
    let parts = parts.collect::<serde_json::Result<Vec<SearchResult>>>()?;
    Ok(serde_json::to_string(&SearchResult::merge(&parts)?)?)
}
