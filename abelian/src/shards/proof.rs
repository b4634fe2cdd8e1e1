//! The proof of a classical code's distance, in shards.

use abelian_core::internal::Proof;
use abelian_core::{Distance, DistanceSearch, LinearCode, Monitor, Result};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::{Coverage, Shard, Sharded};

/// What some shards of a [`DistanceSearch`] have proved.
///
/// With serde it is the JSON that the command prints. [`Sharded::merge`] puts shards together.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct DistanceProof {
    code: String,
    #[serde(flatten)]
    proof: Proof,
    #[serde(flatten)]
    coverage: Coverage,
}

impl DistanceProof {
    /// Runs one part of a search. All the parts must have the same settings.
    ///
    /// ```
    /// use abelian_codes::*;
    ///
    /// let rows = [[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]];
    /// let hamming = MatrixCode::from_checks(&Matrix::from_rows(&Gf::new(2)?, 7, rows)?)?;
    /// let (search, monitor) = (DistanceSearch::new(&hamming), Monitor::default());
    /// let first = DistanceProof::new(&search, Shard::new(1, 2)?, &monitor)?;
    /// let second = DistanceProof::new(&search, Shard::new(2, 2)?, &monitor)?;
    /// assert_eq!(DistanceProof::merge(&[first, second])?.distance().exact(), Some(3));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn new<C: LinearCode + ?Sized>(
        search: &DistanceSearch<'_, C>,
        shard: Shard,
        monitor: &Monitor,
    ) -> Result<Self> {
        let ((proof, is_finished), code) = search.run_part(shard.into(), monitor)?;
        Ok(Self { code, proof, coverage: Coverage::of(shard, is_finished) })
    }

    /// The bounds on the code's distance. The lower one is 1 until every shard has been merged.
    pub fn distance(&self) -> &Distance {
        &self.proof.bounds
    }
}

impl Sharded for DistanceProof {
    const FORMAT: u32 = Proof::FORMAT;

    fn format(&self) -> u32 {
        self.proof.format
    }

    fn job(&self) -> String {
        format!("d of the {}, fingerprint {}", self.code, self.proof.fingerprint)
    }

    fn coverage(&self) -> &Coverage {
        &self.coverage
    }

    fn combine(parts: &[Self], coverage: Coverage) -> Result<Self> {
        let proofs = parts.iter().map(|part| &part.proof).collect_vec();
        let (proof, at) = Proof::combine(&proofs, coverage.count())?;
        Ok(Self { code: parts[at].code.clone(), proof, coverage })
    }
}
