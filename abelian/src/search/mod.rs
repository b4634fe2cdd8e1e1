//! The search for the best code of each dimension in an algebra.

mod result;
mod shards;
mod space;

use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use abelian_core::{Error, LinearCode, Monitor, Natural, Result};
pub use result::{BestCode, SearchResult};
pub use shards::{Coverage, Shard, Sharded};
use space::Space;

use crate::Algebra;

/// The most defining sets in one shard.
const MAX_CANDIDATES: u128 = 1 << 36;

/// A search through every abelian code of an algebra for the greatest distance in each dimension.
///
/// Codes that are equivalent by scaling axes or swapping equal ones are tried once. Of the best
/// codes, the one whose list of zeros is least is kept, so the result does not depend on threads
/// or shards.
///
/// ```
/// use abelian_codes::{Search, prelude::*};
///
/// let algebra: Algebra = Algebra::new(2, &[5, 5])?;
/// let found = Search::new(&algebra).dimensions(8..=8).run(&Monitor::default())?;
/// assert_eq!(found.codes()[0].distance(), 8);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Search<N = u64> {
    algebra: Algebra<N>,
    dimensions: RangeInclusive<usize>,
    shard: (u32, u32),
}

impl<N: Natural> Search<N> {
    /// The whole search. The algebra may have up to 4096 coordinates and 512 orbits.
    pub fn new(algebra: &Algebra<N>) -> Self {
        Self { algebra: algebra.clone(), dimensions: 1..=usize::MAX, shard: (1, 1) }
    }

    /// Keeps to a range of dimensions.
    #[must_use]
    pub fn dimensions(self, dimensions: RangeInclusive<usize>) -> Self {
        Self { dimensions, ..self }
    }

    /// Runs only one of `count` independent parts, which [`SearchResult::merge`] puts together.
    /// Parts count from 1, and part 0 is part `count`, so that counting from 0 works too.
    #[must_use]
    pub fn shard(self, index: u32, count: u32) -> Self {
        Self { shard: (if index == 0 { count } else { index }, count), ..self }
    }

    /// Searches. If the monitor stops it, the result has what was found and is marked as partial.
    pub fn run(&self, monitor: &Monitor) -> Result<SearchResult> {
        let (index, count) = self.shard;
        Error::check_range("the number of shards", count.into(), 1, u32::MAX.into())?;
        Error::check_range("the shard", index.into(), 1, count.into())?;
        let space = Space::new(&self.algebra)?;
        let (least, most) =
            (*self.dimensions.start().max(&1), space.length().min(*self.dimensions.end()));
        Error::check_range("the least dimension", least as u128, 1, most as u128)?;

        // The shard has every `count`-th defining set of each dimension.
        let share = |dimension| {
            space.count(dimension).saturating_sub((index - 1).into()).div_ceil(count.into())
        };
        let total = (least..=most).map(share).fold(0, u128::saturating_add);
        Error::check_limit("the number of codes to search", &[total], MAX_CANDIDATES).map_err(
            |error| error.with_hint("search a narrower range of dimensions, or in more shards"),
        )?;

        let axes = self.algebra.axes().iter().map(|order| order.widen() as u64).collect();
        let mut result = SearchResult::new(self.algebra.q(), axes, [least, most], self.shard);
        let done = AtomicU64::new(0);
        for dimension in least..=most {
            let record = Record {
                space: &space,
                dimension,
                ceiling: space.griesmer(dimension),
                best: Mutex::new(None),
            };
            let (share, stage) = (share(dimension), format!("dimension {dimension}"));
            let piece = (share / 4096).max(8);
            let pieces = monitor.run_tasks(share.div_ceil(piece) as usize, |task| -> Result<()> {
                let (quiet, start) = (monitor.silent(), task as u128 * piece);
                for place in start..share.min(start + piece) {
                    record.challenge(place * u128::from(count) + u128::from(index - 1), &quiet)?;
                }
                let done = done.fetch_add((share - start).min(piece) as u64, Relaxed);
                monitor.report(&stage, done as f64 / total as f64);
                Ok(())
            });
            let mut interrupted = false;
            for piece in pieces {
                match piece {
                    None | Some(Err(Error::Interrupted)) => interrupted = true,
                    Some(other) => other?,
                }
            }
            if let Some((distance, rank)) = record.best() {
                result.push(dimension, distance as usize, space.zeros(dimension, rank));
            }
            if interrupted {
                return Ok(result.interrupted());
            }
        }
        Ok(result)
    }
}

/// The best code of one dimension so far: its distance, and its rank in the order of the zeros.
struct Record<'a> {
    space: &'a Space,
    dimension: usize,
    /// No linear code does better.
    ceiling: u128,
    best: Mutex<Option<(u128, u128)>>,
}

impl Record<'_> {
    fn best(&self) -> Option<(u128, u128)> {
        *self.best.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn challenge(&self, rank: u128, monitor: &Monitor) -> Result<()> {
        monitor.check()?;
        // An earlier code takes the record on a tie.
        let floor = |best: Option<(u128, u128)>| {
            best.map_or(0, |(distance, holder)| distance - u128::from(rank < holder))
        };
        let to_beat = floor(self.best());
        if to_beat >= self.ceiling {
            return Ok(());
        }
        let Some(code) = self.space.first_of_class(self.dimension, rank) else { return Ok(()) };
        let found = code.distance_above(to_beat, monitor)?;
        if found.upper() > to_beat {
            let distance = found.exact().ok_or(Error::Interrupted)?;
            let mut best = self.best.lock().unwrap_or_else(PoisonError::into_inner);
            if distance > floor(*best) {
                *best = Some((distance, rank));
            }
        }
        Ok(())
    }
}
