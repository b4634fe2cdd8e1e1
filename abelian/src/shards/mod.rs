//! Long jobs in independent parts: who does what, and what the stored parts add up to.

mod proof;

use abelian_core::internal::Part;
use abelian_core::{Error, Result};
use itertools::Itertools;
pub use proof::DistanceProof;
use serde::{Deserialize, Serialize};

/// One of the independent parts of a job. The job's items are dealt to its shards in turn.
///
/// ```
/// use abelian_codes::Shard;
///
/// let second = Shard::new(2, 3)?;
/// assert_eq!((0..8).filter(|&item| second.owns(item)).collect::<Vec<_>>(), [1, 4, 7]);
/// assert_eq!((second.share(8), second.item(2)), (3, 7));
/// # Ok::<(), abelian_codes::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard(Part);

impl Shard {
    /// The only shard of a job that is not split.
    pub const WHOLE: Self = Self(Part::WHOLE);

    /// Part `index` of `count`. Parts count from 1, and part 0 is part `count`, so that counting
    /// from 0 works too.
    pub fn new(index: u32, count: u32) -> Result<Self> {
        let index = if index == 0 { count } else { index };
        Error::check_range("the number of shards", count.into(), 1, u32::MAX.into())?;
        Error::check_range("the shard", index.into(), 1, count.into())?;
        Ok(Self(Part { index, count }))
    }

    /// Which part it is, from 1.
    pub fn index(self) -> u32 {
        self.0.index
    }

    /// The number of parts.
    pub fn count(self) -> u32 {
        self.0.count
    }

    /// Whether the job's item of this number, from 0, is dealt to this shard.
    pub fn owns(self, item: u128) -> bool {
        self.0.owns(item)
    }

    /// How many of the job's first `total` items it owns.
    pub fn share(self, total: u128) -> u128 {
        total.saturating_sub((self.0.index - 1).into()).div_ceil(self.0.count.into())
    }

    /// The number in the job of the shard's own item `place`, from 0.
    pub fn item(self, place: u128) -> u128 {
        place.saturating_mul(self.0.count.into()).saturating_add((self.0.index - 1).into())
    }
}

impl From<Shard> for Part {
    fn from(shard: Shard) -> Self {
        shard.0
    }
}

/// Which shards of a job a result accounts for.
///
/// Flattened into a stored result, it gives the fields `shard_count`, `shards` and `partial`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Coverage {
    shard_count: u32,
    /// Those that ran to their end.
    shards: Vec<u32>,
    partial: bool,
}

impl Coverage {
    /// That of a shard which ran to its end.
    pub fn finished(shard: Shard) -> Self {
        Self { shard_count: shard.0.count, shards: vec![shard.0.index], partial: false }
    }

    /// That of a shard which was stopped early.
    pub fn stopped(shard: Shard) -> Self {
        Self { shard_count: shard.0.count, shards: Vec::new(), partial: true }
    }

    /// One or the other.
    #[doc(hidden)]
    pub fn of(shard: Shard, is_finished: bool) -> Self {
        if is_finished { Self::finished(shard) } else { Self::stopped(shard) }
    }

    /// The number of shards of the job.
    pub fn count(&self) -> usize {
        self.shard_count as usize
    }

    /// The number of them that ran to their end.
    pub fn done(&self) -> usize {
        self.shards.len()
    }

    /// Whether every shard of the job ran to its end.
    pub fn is_complete(&self) -> bool {
        self.shards.iter().copied().eq(1..=self.shard_count.max(1))
    }

    /// Whether the run was stopped early or, after a merge, some shard is missing or was stopped.
    /// One finished shard of several is neither partial nor complete.
    pub fn is_partial(&self) -> bool {
        self.partial
    }
}

/// The result of some shards of a job, which can be stored and merged with the others.
///
/// # Laws
/// The merge of all the shards of a job has the answer of one whole run. Neither the order of the
/// parts nor a repeated part changes it.
pub trait Sharded: Sized {
    /// The newest version of the stored form. Versions count from 1.
    const FORMAT: u32;

    /// The version that this result was stored in.
    fn format(&self) -> u32;

    /// The job in words. Results with different words are of different jobs, and do not merge.
    fn job(&self) -> String;

    /// The shards that it accounts for.
    fn coverage(&self) -> &Coverage;

    /// Puts together the findings of one or more parts of the same job, which together have this
    /// coverage. Call [`merge`](Self::merge), which checks that.
    fn combine(parts: &[Self], coverage: Coverage) -> Result<Self>;

    /// Puts the shards of one job together.
    fn merge(parts: &[Self]) -> Result<Self> {
        let Some(first) = parts.first() else {
            return Err(Error::Undefined("there are no results to merge".into()));
        };
        let name = |part: &Self| format!("{}, in {} shards", part.job(), part.coverage().count());
        let shard_count = first.coverage().shard_count;
        Shard::new(1, shard_count)?;
        for part in parts {
            let format = part.format().into();
            Error::check_range("the format of a search result", format, 1, Self::FORMAT.into())?;
            if name(part) != name(first) {
                let message =
                    format!("these are different searches:\n{}\n{}", name(first), name(part));
                return Err(Error::Inconsistent(message));
            }
            for &shard in &part.coverage().shards {
                Error::check_range("the shard", shard.into(), 1, shard_count.into())?;
            }
        }
        let finished = parts.iter().flat_map(|part| &part.coverage().shards);
        let shards = finished.copied().sorted().dedup().collect_vec();
        let partial = shards.len() < shard_count as usize;
        Self::combine(parts, Coverage { shard_count, shards, partial })
    }
}
