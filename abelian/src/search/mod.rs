//! The search for the best code of each dimension in an algebra.

mod columns;
mod exhaustive;
mod one_row;
mod result;
mod space;
mod tabu;
mod weights;

use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use abelian_core::internal::{Records, griesmer_bound, is_finished};
use abelian_core::{Error, LinearCode, Monitor, Natural, Result, Symbol};
pub use result::{BestCode, SearchResult};
use serde::{Deserialize, Serialize};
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
    options: Options,
}

/// What a search asks beyond its algebra and its dimensions. A stored result has those that are set.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
struct Options {
    #[serde(skip_serializing_if = "Option::is_none")]
    twists: Option<Vec<Symbol>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    blocks: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    seed: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    target: Option<usize>,
}

impl<N: Natural> Search<N> {
    /// The whole search. The algebra may have up to 4096 coordinates and 512 orbits.
    pub fn new(algebra: &Algebra<N>) -> Self {
        let options = Options {
            twists: algebra.is_twisted().then(|| algebra.twists()),
            ..Options::default()
        };
        Self {
            algebra: algebra.clone(),
            dimensions: 1..=usize::MAX,
            shard: Ok(Shard::WHOLE),
            options,
        }
    }

    /// Searches the [quasi-abelian](crate::QuasiAbelianCode) codes of one row with so many entries,
    /// up to length 4096. Each dimension is searched exhaustively if that is little work, and
    /// otherwise heuristically: for about a second, or until the monitor's time limit.
    ///
    /// ```
    /// use abelian_codes::{Search, prelude::*};
    ///
    /// let search = Search::new(&Algebra::<u64>::new(2, &[7])?).blocks(4).dimensions(7..=7);
    /// let found = search.run(&Monitor::default())?;
    /// assert_eq!((found.codes()[0].distance(), found.codes()[0].is_exhaustive()), (12, true));
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    pub fn blocks(self, blocks: usize) -> Self {
        let seed = self.options.seed.or(Some(0));
        Self { options: Options { blocks: Some(blocks), seed, ..self.options }, ..self }
    }

    /// The seed of the heuristic search for blocks. It is 0 by default.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { options: Options { seed: Some(seed), ..self.options }, ..self }
    }

    /// Ends the search for blocks in a dimension once it has this distance, and goes on for about
    /// a minute until then.
    #[must_use]
    pub fn target(self, distance: usize) -> Self {
        Self { options: Options { target: Some(distance), ..self.options }, ..self }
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
        let result = |run, codes| {
            let axes = self.algebra.axes().iter().map(|order| order.widen() as u64).collect();
            let (q, options, coverage) =
                (self.algebra.q(), self.options.clone(), Coverage::of(shard, run));
            SearchResult {
                format: SearchResult::FORMAT,
                q,
                axes,
                options,
                dimensions: [least, most],
                coverage,
                codes,
            }
        };
        if self.options.blocks.is_some() {
            let algebra = &self.algebra.narrowed()?;
            let job =
                one_row::Job { algebra, space: &space, options: &self.options, shard, monitor };
            let (codes, is_finished) = job.run(least..=most)?;
            return Ok(result(is_finished, codes));
        } else if self.options.seed.is_some() || self.options.target.is_some() {
            let message =
                "a seed or a target goes only with blocks: one block is searched exhaustively";
            return Err(Error::Undefined(message.into()));
        }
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
                        BestCode::new(dimension, bounds[1], space.zeros(dimension, rank))
                    })?;
                }
                let done = done.fetch_add((share - start).min(piece) as u64, Relaxed);
                monitor.report(&stage, done as f64 / total as f64);
                Ok(())
            });
            pieces.into_iter().try_for_each(|piece| piece.unwrap_or(Err(Error::Interrupted)))
        };
        let is_finished = is_finished((least..=most).try_for_each(search))?;
        Ok(result(is_finished, records.into_holders()))
    }
}
