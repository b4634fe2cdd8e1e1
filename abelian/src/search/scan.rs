//! Going through the codes of an algebra, on threads.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use abelian_core::internal::{is_finished, named};
use abelian_core::{Error, LinearCode, Monitor, Result};
use serde::{Deserialize, Serialize};

use super::space::Space;
use crate::Shard;

/// The most defining sets in one shard.
const MAX_CANDIDATES: u128 = 1 << 36;

/// How the codes that a [`Search`](crate::Search) keeps meet their Euclidean duals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Keep {
    /// Only in zero: they have a complementary dual.
    Lcd,
    /// They lie in them.
    SelfOrthogonal,
    /// They equal them.
    SelfDual,
}

named!(Keep, "kind of code to keep":
    "lcd" => Lcd, "self-orthogonal" => SelfOrthogonal, "self-dual" => SelfDual);

impl fmt::Display for Keep {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Lcd => "LCD",
            Self::SelfOrthogonal => "self-orthogonal",
            Self::SelfDual => "self-dual",
        })
    }
}

impl Keep {
    /// Whether an [n, k] code can be of this kind.
    pub(super) fn allows(self, n: usize, k: usize) -> bool {
        match self {
            Self::Lcd => true,
            Self::SelfOrthogonal => 2 * k <= n,
            Self::SelfDual => 2 * k == n,
        }
    }

    /// For a code of such a dimension. The hull has the dimension k − rank(G·Gᵀ).
    fn holds(self, code: &dyn LinearCode) -> Result<bool> {
        let basis = code.basis()?;
        let rank = basis.mul(&basis.transpose()?)?.rank()?;
        Ok(rank == if self == Self::Lcd { basis.height() } else { 0 })
    }
}

/// One shard's codes of some dimensions. Those of each dimension are dealt to the shards afresh.
pub(super) struct Scan<'a> {
    pub(super) space: &'a Space,
    /// The number of those codes.
    total: u128,
    pub(super) dimensions: Vec<usize>,
    shard: Shard,
    keep: Option<Keep>,
    pub(super) monitor: &'a Monitor,
}

impl<'a> Scan<'a> {
    pub(super) fn new(
        space: &'a Space,
        dimensions: Vec<usize>,
        shard: Shard,
        keep: Option<Keep>,
        monitor: &'a Monitor,
    ) -> Result<Self> {
        let total =
            dimensions.iter().map(|&k| shard.share(space.count(k))).fold(0, u128::saturating_add);
        let scan = Self { space, total, dimensions, shard, keep, monitor };
        scan.check_total(MAX_CANDIDATES).map(|()| scan)
    }

    pub(super) fn check_total(&self, limit: u128) -> Result<()> {
        Error::check_limit("the number of codes to search", &[self.total], limit).map_err(|error| {
            error.with_hint("search a narrower range of dimensions, or in more shards")
        })
    }

    /// Visits each kept code with its rank, unless a symmetry of the algebra takes it to an earlier
    /// one. A break lets it skip later codes of that dimension. Tells whether it came to its end.
    pub(super) fn run(
        &self,
        visit: impl Fn(&dyn LinearCode, u128, &Monitor) -> Result<ControlFlow<()>> + Sync,
    ) -> Result<bool> {
        let Self { space, total, shard, keep, monitor, .. } = *self;
        let done = AtomicU64::new(0);
        let scan = |&dimension: &usize| {
            let (share, stage) =
                (shard.share(space.count(dimension)), format!("dimension {dimension}"));
            let piece = (share / 4096).max((share / 128).clamp(8, 64));
            let pieces = monitor.run_tasks(share.div_ceil(piece) as usize, |task| {
                let (quiet, start) = (monitor.silent(), task as u128 * piece);
                for rank in (start..share.min(start + piece)).map(|place| shard.item(place)) {
                    monitor.check()?;
                    let Some(code) = space.first_of_class(dimension, rank) else { continue };
                    let is_kept = keep.map_or(Ok(true), |keep| keep.holds(&code))?;
                    if is_kept && visit(&code, rank, &quiet)?.is_break() {
                        break;
                    }
                }
                let done = done.fetch_add((share - start).min(piece) as u64, Relaxed);
                monitor.report(&stage, done as f64 / total as f64);
                Ok(())
            });
            pieces.into_iter().try_for_each(|piece| piece.unwrap_or(Err(Error::Interrupted)))
        };
        is_finished(self.dimensions.iter().try_for_each(scan))
    }
}
