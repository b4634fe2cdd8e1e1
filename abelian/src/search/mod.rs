//! The search for the best code of each dimension in an algebra.

mod result;
mod space;

use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use abelian_core::internal::{Records, griesmer_bound, is_finished};
use abelian_core::{Error, LinearCode, Monitor, Natural, Result};
pub use result::{BestCode, SearchResult};
use space::Space;

use crate::{Algebra, Coverage, Shard, Sharded};

/// The most defining sets in one shard.
const MAX_CANDIDATES: u128 = 1 << 36;

/// A search through every abelian code of an algebra for the greatest distance in each dimension.
///
/// Codes that are equivalent by scaling axes or swapping equal ones are tried once. Of the best
/// codes, the one whose list of zeros is least is kept, so the result does not depend on threads
/// or shards. One axis may share a factor with q, as for repeated-root cyclic codes, and the zeros
/// then have multiplicities.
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
    shard: Result<Shard>,
}

impl<N: Natural> Search<N> {
    /// The whole search. The algebra may have up to 4096 coordinates and 512 orbits.
    pub fn new(algebra: &Algebra<N>) -> Self {
        Self { algebra: algebra.clone(), dimensions: 1..=usize::MAX, shard: Ok(Shard::WHOLE) }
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
        Self { shard: Shard::new(index, count), ..self }
    }

    /// Searches. If the monitor stops it, the result has what was found and is marked as partial.
    pub fn run(&self, monitor: &Monitor) -> Result<SearchResult> {
        let shard = self.shard.clone()?;
        let space = Space::new(&self.algebra)?;
        let (least, most) =
            (*self.dimensions.start().max(&1), space.length.min(*self.dimensions.end()));
        Error::check_range("the least dimension", least as u128, 1, most as u128)?;

        // The codes of each dimension are dealt to the shards afresh.
        let share = |dimension| shard.share(space.count(dimension));
        let total = (least..=most).map(share).fold(0, u128::saturating_add);
        Error::check_limit("the number of codes to search", &[total], MAX_CANDIDATES).map_err(
            |error| error.with_hint("search a narrower range of dimensions, or in more shards"),
        )?;

        let (records, done) = (Records::default(), AtomicU64::new(0));
        let search = |dimension: usize| {
            let ceiling = griesmer_bound(self.algebra.q(), space.length as u128, dimension as u128);
            let (share, stage) = (share(dimension), format!("dimension {dimension}"));
            let piece = (share / 4096).max((share / 128).clamp(8, 64));
            let pieces = monitor.run_tasks(share.div_ceil(piece) as usize, |task| {
                let (quiet, start) = (monitor.silent(), task as u128 * piece);
                for rank in (start..share.min(start + piece)).map(|place| shard.item(place)) {
                    monitor.check()?;
                    let Some(code) = space.first_of_class(dimension, rank) else { continue };
                    let floor = records.floor(dimension, &rank) as u128;
                    if floor >= ceiling {
                        // Every later code has a floor as high.
                        break;
                    }
                    let found = code.distance_above(floor, &quiet)?;
                    let bounds = [found.lower() as usize, found.upper() as usize];
                    records.enter(dimension, rank, bounds, || {
                        let (zeros, multiplicities) = space.zeros(dimension, rank);
                        BestCode { dimension, distance: bounds[1], zeros, multiplicities }
                    })?;
                }
                let done = done.fetch_add((share - start).min(piece) as u64, Relaxed);
                monitor.report(&stage, done as f64 / total as f64);
                Ok(())
            });
            pieces.into_iter().try_for_each(|piece| piece.unwrap_or(Err(Error::Interrupted)))
        };
        let coverage = Coverage::of(shard, is_finished((least..=most).try_for_each(search))?);
        let axes = self.algebra.axes().iter().map(|order| order.widen() as u64).collect();
        let (q, dimensions, codes) = (self.algebra.q(), [least, most], records.into_holders());
        Ok(SearchResult { format: SearchResult::FORMAT, q, axes, dimensions, coverage, codes })
    }
}
