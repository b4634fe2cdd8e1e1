//! The distance of a classical code, with the options that a quantum one has.

use abelian_codes::{Code, Distance, DistanceSearch, LinearCode, Monitor, Result};
use abelian_quantum::DistanceMethod::{self, Automatic, Clusters, InformationSets};

/// The method, and the weight past which nothing need be proved.
pub type ProofChoice = (DistanceMethod, Option<usize>);

/// With nothing chosen it is the code's own search, which may go through shorter codes.
pub fn distance(code: &Code, choice: ProofChoice, monitor: &Monitor) -> Result<Distance> {
    match choice {
        (Automatic, None) => code.minimum_distance(monitor),
        _ => search(code, choice).run(monitor),
    }
}

/// The search that shards share.
pub fn search(code: &Code, (method, up_to): ProofChoice) -> DistanceSearch<'_, Code> {
    let search = DistanceSearch::new(code).up_to(up_to.map_or(u128::MAX, |weight| weight as u128));
    match method {
        Clusters => search.by_clusters(),
        InformationSets => search.by_information_sets(),
        _ => search,
    }
}
