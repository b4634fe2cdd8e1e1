//! What a distance search proved, in a form that can be stored and merged.

use abelian_codes::internal::Proof;
use abelian_codes::{Coverage, Error, Result, Sharded, Symbol};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::Pauli;

/// Proved bounds on the distance of a [`CssCode`](crate::CssCode), with a logical operator that meets the upper one.
///
/// With serde it is the JSON that the command prints. [`Sharded::merge`] puts shards together.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct CssDistance {
    #[serde(flatten)]
    pub(super) proof: Proof,
    #[serde(flatten)]
    pub(super) coverage: Coverage,
    pub(super) only: Option<Pauli>,
    pub(super) pauli: Pauli,
}

impl CssDistance {
    /// The size of the field.
    pub fn q(&self) -> u64 {
        self.proof.q
    }

    /// The code's length n.
    pub fn length(&self) -> usize {
        self.proof.length
    }

    /// The code's dimension k.
    pub fn dimension(&self) -> usize {
        self.proof.dimension
    }

    /// The type whose distance this is, or `None` for the distance of the code.
    pub fn only(&self) -> Option<Pauli> {
        self.only
    }

    /// No logical operator is lighter than this, whatever shards are missing.
    pub fn lower(&self) -> usize {
        self.proof.bounds.lower() as usize
    }

    /// The weight of the [`witness`](Self::witness).
    pub fn upper(&self) -> usize {
        self.proof.bounds.upper() as usize
    }

    /// The distance, if the bounds meet.
    pub fn exact(&self) -> Option<usize> {
        self.proof.bounds.exact().map(|exact| exact as usize)
    }

    /// The lightest logical operator that was found, as n symbols.
    pub fn witness(&self) -> &[Symbol] {
        self.proof.bounds.witness().unwrap_or_default()
    }

    /// The type of the witness. It is Z for a code with a duality, unless X was asked for.
    pub fn pauli(&self) -> Pauli {
        self.pauli
    }
}

impl Sharded for CssDistance {
    const FORMAT: u32 = Proof::FORMAT;

    fn format(&self) -> u32 {
        self.proof.format
    }

    fn job(&self) -> String {
        let Proof { q, length, dimension, fingerprint, .. } = &self.proof;
        let name = self.only.map_or("d".into(), |pauli| format!("d_{pauli}"));
        format!("{name} of a [[{length},{dimension}]] code over GF({q}), fingerprint {fingerprint}")
    }

    fn coverage(&self) -> &Coverage {
        &self.coverage
    }

    fn combine(parts: &[Self], coverage: Coverage) -> Result<Self> {
        for part in parts {
            Error::check_length("the witness", part.witness().len(), part.length())?;
        }
        // One word may be an operator of both types.
        let parts = parts.iter().sorted_by_key(|part| part.pauli).collect_vec();
        let proofs = parts.iter().map(|part| &part.proof).collect_vec();
        let (proof, at) = Proof::combine(&proofs, coverage.count())?;
        Ok(Self { proof, coverage, ..*parts[at] })
    }
}
