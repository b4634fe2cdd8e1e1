//! What some shards of a distance search have proved, in a form that can be stored and merged.

use itertools::Itertools;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Distance, Schedule, weight};
use crate::arithmetic::Symbol;
use crate::jobs::{Error, Fingerprint, Result};

/// The fields that classical and quantum proofs share.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[allow(missing_docs)]
pub struct Proof {
    pub format: u32,
    pub q: u64,
    pub length: usize,
    pub dimension: usize,
    /// Of the code and of all else that decides how the work is split.
    pub fingerprint: String,
    /// They hold whatever shards are missing.
    #[serde(flatten, serialize_with = "store", deserialize_with = "load")]
    pub bounds: Distance,
    shares: Vec<Share>,
}

/// What one shard proved of its own part. It bounds the distance only if every shard proves it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Share {
    shard: u32,
    lower: usize,
    /// The sets of words that it enumerated, and how, unless it ended before the split.
    enumerated: Option<Vec<String>>,
}

#[derive(Serialize, Deserialize)]
struct StoredBounds {
    lower: u64,
    upper: u64,
    witness: Option<Vec<Symbol>>,
    #[serde(skip_deserializing)]
    support: Option<Vec<usize>>,
}

fn store<S: Serializer>(bounds: &Distance, serializer: S) -> Result<S::Ok, S::Error> {
    let Distance { lower, upper, witness } = bounds.clone();
    StoredBounds { lower: lower as u64, upper: upper as u64, witness, support: bounds.support() }
        .serialize(serializer)
}

fn load<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Distance, D::Error> {
    let StoredBounds { lower, upper, witness, .. } = StoredBounds::deserialize(deserializer)?;
    Ok(Distance { lower: lower.into(), upper: upper.into(), witness })
}

impl Proof {
    /// Any change to the tree of clusters, the levels of messages or the tasks of either must raise
    /// this or the crate's version.
    pub const FORMAT: u32 = 1;

    /// Runs a search of a code of this `dimension`, and tells whether it came to its end.
    pub fn new(search: &mut Schedule, dimension: usize, hash: Fingerprint) -> Result<(Self, bool)> {
        let (bounds, is_finished) = search.run()?;
        let (shard, words) = (search.question.shard, search.sides[0].words);
        let (lower, enumerated) = (bounds.lower as usize, search.split.take());
        let proof = Self {
            format: Self::FORMAT,
            q: words.field.order(),
            length: words.length,
            dimension,
            fingerprint: hash.to_string(),
            bounds: if shard.count == 1 { bounds } else { Distance { lower: 1, ..bounds } },
            shares: vec![Share { shard: shard.index, lower, enumerated }],
        };
        Ok((proof, is_finished))
    }

    /// Puts together parts of a proof in `count` shards, and tells which of them has the lightest word.
    pub fn combine(parts: &[&Self], count: usize) -> Result<(Self, usize)> {
        parts.iter().try_for_each(|part| part.check(count))?;
        let bounds = parts.iter().map(|part| &part.bounds);
        let index = bounds.position_min_by_key(|b| (b.upper, b.witness.is_none(), &b.witness));
        let index =
            index.ok_or_else(|| Error::Undefined("there are no results to merge".into()))?;
        let (mut merged, upper) = (parts[index].clone(), parts[index].bounds.upper);
        let mut lower = parts.iter().map(|part| part.bounds.lower).max().unwrap_or(1);
        if lower > upper {
            return Err(Error::Inconsistent(format!(
                "one result has d ≥ {lower} and another has d ≤ {upper}\nrun the shards again"
            )));
        }
        // The choice rests on estimates in floating point, which machines might round differently.
        let shares = parts.iter().flat_map(|part| part.shares.iter().cloned());
        if count > 1 && !shares.clone().filter_map(|own| own.enumerated).all_equal() {
            let message = "the shards chose different methods\nname the method, and run them again";
            return Err(Error::Inconsistent(message.into()));
        }
        // A shard that ran twice counts with its better run.
        let shares = shares.sorted_by_key(|share| (share.shard, usize::MAX - share.lower));
        merged.shares = shares.dedup_by(|a, b| a.shard == b.shard).collect();
        if merged.shares.len() == count {
            let common = merged.shares.iter().map(|share| share.lower).min().unwrap_or(1);
            lower = lower.max(common as u128).min(upper);
        }
        merged.bounds.lower = lower;
        Ok((merged, index))
    }

    /// Refuses a stored result that no search can have written.
    fn check(&self, count: usize) -> Result<()> {
        let Distance { lower, upper, witness } = &self.bounds;
        if let Some(witness) = witness {
            Error::check_length("the witness", witness.len(), self.length)?;
            let weight = weight(witness) as u128;
            Error::check_range("the stored upper bound", *upper, weight, weight)?;
        }
        Error::check_range("the stored lower bound", *lower, 1, *upper)?;
        let in_range =
            |own: &Share| Error::check_range("the shard", own.shard.into(), 1, count as u128);
        self.shares.iter().try_for_each(in_range)
    }
}
