//! The options of a distance search, for classical and quantum codes alike.

use abelian_codes::{Code, Distance, DistanceSearch, LinearCode, Monitor, Result};
use abelian_quantum::DistanceMethod::{self, Clusters, InformationSets};
use abelian_quantum::{CssCode, CssDistanceSearch};

/// What a user may choose. The methods of [`DistanceSearch`] say what each means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct ProofChoice {
    pub method: DistanceMethod,
    pub up_to: Option<usize>,
    pub upper_only: bool,
    pub target: usize,
    pub seed: u64,
}

impl ProofChoice {
    /// With at most a target chosen it is the code's own search, which may go through shorter codes.
    pub fn distance(self, code: &Code, monitor: &Monitor) -> Result<Distance> {
        match (Self { target: 0, ..self }) == Self::default() {
            true => code.distance_above(self.target as u128, monitor),
            false => self.classical(code).run(monitor),
        }
    }

    /// The search that shards share.
    pub fn classical(self, code: &Code) -> DistanceSearch<'_, Code> {
        let ceiling = self.up_to.map_or(u128::MAX, |weight| weight as u128);
        let search = DistanceSearch::new(code)
            .up_to(ceiling)
            .above(self.target as u128)
            .with_seed(self.seed);
        match self.method {
            _ if self.upper_only => search.upper_only(),
            Clusters => search.by_clusters(),
            InformationSets => search.by_information_sets(),
            _ => search,
        }
    }

    /// The same for a CSS code.
    pub fn quantum(self, code: &CssCode) -> CssDistanceSearch<'_> {
        let search =
            code.distance_search().method(self.method).up_to(self.up_to.unwrap_or(usize::MAX));
        let search = search.above(self.target).with_seed(self.seed);
        if self.upper_only { search.upper_only() } else { search }
    }
}
