//! What a distance search proved, in a form that can be stored and merged.

use abelian_codes::{Coverage, Error, Result, Sharded, Symbol};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::sparse::weight;
use super::{CssDistanceSearch, Pauli};

/// Proved bounds on the distance of a [`CssCode`](crate::CssCode), with a logical operator that meets the upper one.
///
/// With serde it is the JSON that the command prints. [`Sharded::merge`] puts shards together.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct CssDistance {
    format: u32,
    q: u64,
    length: usize,
    dimension: usize,
    /// The one type that was searched, or none for the distance of the code.
    only: Option<Pauli>,
    /// Of the code and of all else that decides how the work is split.
    fingerprint: String,
    lower: usize,
    upper: usize,
    pauli: Pauli,
    witness: Vec<Symbol>,
    #[serde(flatten)]
    coverage: Coverage,
    shares: Vec<Share>,
}

/// What one shard proved of its own part. It bounds the distance only if every shard proves it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Share {
    shard: u32,
    lower: usize,
    /// The types that it left to an enumeration, unless it ended before it chose.
    enumerated: Option<Vec<Pauli>>,
}

/// A logical operator.
#[derive(Clone, Debug)]
pub(super) struct Witness {
    pub(super) pauli: Pauli,
    pub(super) word: Vec<Symbol>,
    pub(super) weight: usize,
}

impl Witness {
    pub(super) fn new(pauli: Pauli, word: Vec<Symbol>) -> Self {
        Self { pauli, weight: weight(&word), word }
    }
}

/// How one run ended.
pub(super) struct Findings {
    pub(super) witness: Witness,
    /// The bound on the part of this shard.
    pub(super) lower: usize,
    pub(super) enumerated: Option<Vec<Pauli>>,
    pub(super) finished: bool,
}

impl CssDistance {
    pub(super) fn new(search: &CssDistanceSearch<'_>, findings: Findings) -> Result<Self> {
        let CssDistanceSearch { code, only, shard, .. } = *search;
        let Findings { witness, lower, enumerated, finished } = findings;
        // A shard may pass a weight at which only another shard has an operator.
        let is_whole = shard.count() == 1;
        if !code.is_logical(witness.pauli, &witness.word)? || (is_whole && lower > witness.weight) {
            let message = "the witness of the distance fails its check\nplease report this code";
            return Err(Error::Inconsistent(message.into()));
        }
        Ok(Self {
            format: Self::FORMAT,
            q: code.q(),
            length: code.length(),
            dimension: code.dimension(),
            only,
            fingerprint: format!("{:016x}", search.fingerprint()),
            lower: if is_whole { lower } else { 1 },
            upper: witness.weight,
            pauli: witness.pauli,
            witness: witness.word,
            coverage: if finished { Coverage::finished(shard) } else { Coverage::stopped(shard) },
            shares: vec![Share {
                shard: shard.index(),
                lower: lower.min(witness.weight),
                enumerated,
            }],
        })
    }

    /// The size of the field.
    pub fn q(&self) -> u64 {
        self.q
    }

    /// The code's length n.
    pub fn length(&self) -> usize {
        self.length
    }

    /// The code's dimension k.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The type whose distance this is, or `None` for the distance of the code.
    pub fn only(&self) -> Option<Pauli> {
        self.only
    }

    /// No logical operator is lighter than this, whatever shards are missing.
    pub fn lower(&self) -> usize {
        self.lower
    }

    /// The weight of the [`witness`](Self::witness).
    pub fn upper(&self) -> usize {
        self.upper
    }

    /// The distance, if the bounds meet.
    pub fn exact(&self) -> Option<usize> {
        (self.lower == self.upper).then_some(self.lower)
    }

    /// The lightest logical operator that was found, as n symbols.
    pub fn witness(&self) -> &[Symbol] {
        &self.witness
    }

    /// The type of the witness. It is Z for a code with a duality, unless X was asked for.
    pub fn pauli(&self) -> Pauli {
        self.pauli
    }

    /// Refuses a stored result that no search can have written.
    fn check(&self) -> Result<()> {
        Error::check_length("the witness", self.witness.len(), self.length)?;
        let upper = weight(&self.witness) as u128;
        Error::check_range("the stored upper bound", self.upper as u128, upper, upper)?;
        Error::check_range("the stored lower bound", self.lower as u128, 1, upper)?;
        let count = self.coverage.count() as u128;
        let in_range =
            |share: &Share| Error::check_range("the shard", share.shard.into(), 1, count);
        self.shares.iter().try_for_each(in_range)
    }
}

impl Sharded for CssDistance {
    /// Any change to the tree of clusters or to its tasks must raise this or the crate's version.
    const FORMAT: u32 = 1;

    fn format(&self) -> u32 {
        self.format
    }

    fn job(&self) -> String {
        let Self { q, length, dimension, fingerprint, .. } = self;
        let name = self.only.map_or("d".into(), |pauli| format!("d_{pauli}"));
        format!("{name} of a [[{length},{dimension}]] code over GF({q}), fingerprint {fingerprint}")
    }

    fn coverage(&self) -> &Coverage {
        &self.coverage
    }

    fn combine(parts: &[Self], coverage: Coverage) -> Result<Self> {
        parts.iter().try_for_each(Self::check)?;
        let lightest = parts
            .iter()
            .min_by_key(|part| (part.upper, part.pauli, &part.witness))
            .ok_or_else(|| Error::Undefined("there are no results to merge".into()))?;
        let mut lower = parts.iter().map(|part| part.lower).max().unwrap_or(1);
        if lower > lightest.upper {
            return Err(Error::Inconsistent(format!(
                "one result has d ≥ {lower} and another has d ≤ {}\nrun the shards again",
                lightest.upper
            )));
        }
        // The choice rests on estimates in floating point, which machines might round differently.
        let shares = parts.iter().flat_map(|part| part.shares.iter().cloned());
        if !shares.clone().filter_map(|share| share.enumerated).all_equal() {
            let message = "the shards chose different methods\nname the method, and run them again";
            return Err(Error::Inconsistent(message.into()));
        }
        // A shard that ran twice counts with its better run.
        let shares = shares.sorted_by_key(|share| (share.shard, usize::MAX - share.lower));
        let shares = shares.dedup_by(|a, b| a.shard == b.shard).collect_vec();
        if shares.len() == coverage.count() {
            let common = shares.iter().map(|share| share.lower).min().unwrap_or(1);
            lower = lower.max(common).min(lightest.upper);
        }
        Ok(Self { lower, shares, coverage, ..lightest.clone() })
    }
}
