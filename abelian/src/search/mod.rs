//! The search for the best code of each dimension in an algebra.

mod classes;
mod columns;
mod exhaustive;
mod one_row;
mod result;
mod scan;
mod space;
mod tabu;
mod weights;

use std::collections::BTreeMap;
use std::ops::{ControlFlow, RangeInclusive};

use abelian_core::internal::{Records, griesmer_bound};
use abelian_core::{Error, Monitor, Natural, Result, Symbol};
pub use result::{BestCode, SearchResult};
pub use scan::Keep;
use scan::Scan;
use serde::{Deserialize, Serialize};
use space::Space;

use crate::{Algebra, Coverage, Shard, Sharded};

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
    #[serde(skip_serializing_if = "Option::is_none")]
    keep: Option<Keep>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    classes: bool,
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

    /// Keeps to the codes that meet their duals in this way.
    #[must_use]
    pub fn keep(self, keep: Keep) -> Self {
        Self { options: Options { keep: Some(keep), ..self.options }, ..self }
    }

    /// Lists one code of every class under monomial equivalence, and not only the best. Each shard
    /// then takes whole dimensions.
    ///
    /// ```
    /// use abelian_codes::{Keep, Search, prelude::*};
    ///
    /// let search = Search::new(&Algebra::<u64>::with_any_axes(2, &[14])?).keep(Keep::SelfDual).classes();
    /// let found = search.run(&Monitor::default())?;
    /// assert_eq!(found.codes().iter().map(|code| code.distance()).collect::<Vec<_>>(), [4, 2]);
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    pub fn classes(self) -> Self {
        Self { options: Options { classes: true, ..self.options }, ..self }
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
        let (shard, space, options) =
            (self.shard.clone()?, &Space::new(&self.algebra, self.options.classes)?, &self.options);
        let (least, most) =
            (*self.dimensions.start().max(&1), space.length.min(*self.dimensions.end()));
        Error::check_range("the least dimension", least as u128, 1, most as u128)?;
        options.check()?;
        let may_be_kept = |&k: &usize| options.keep.is_none_or(|keep| keep.allows(space.length, k));
        let dimensions = (least..=most).filter(|&k| space.count(k) > 0).filter(may_be_kept);
        let scan = |dimensions, shard| Scan::new(space, dimensions, shard, options.keep, monitor);
        let (codes, is_finished) = if options.blocks.is_some() {
            // It goes through the same ideals, so it has the same limit.
            scan(dimensions.collect(), shard)?;
            let algebra = &self.algebra.narrowed()?;
            one_row::Job { algebra, space, options, shard, monitor }.run(least..=most)?
        } else if options.classes {
            let own = dimensions.skip(shard.item(0) as usize).step_by(shard.count() as usize);
            classes::list(&self.algebra.narrowed()?, &scan(own.collect(), Shard::WHOLE)?)?
        } else {
            best_codes(self.algebra.q(), &scan(dimensions.collect(), shard)?)?
        };
        Ok(SearchResult {
            format: SearchResult::FORMAT,
            q: self.algebra.q(),
            axes: self.algebra.axes().iter().map(|order| order.widen() as u64).collect(),
            options: options.clone(),
            dimensions: [least, most],
            coverage: Coverage::of(shard, is_finished),
            codes,
        })
    }
}

impl Options {
    fn check(&self) -> Result<()> {
        let message = match self.blocks {
            None if self.seed.is_some() || self.target.is_some() => {
                "a seed or a target goes only with blocks: one block is searched exhaustively"
            }
            Some(_) if self.classes || self.keep.is_some() => {
                "the search for blocks does not meet every code, so it lists no classes and keeps to no kind"
            }
            _ => return Ok(()),
        };
        Err(Error::Undefined(message.into()))
    }
}

/// The best code of each dimension, and whether the scan came to its end.
fn best_codes(q: u64, scan: &Scan<'_>) -> Result<(Vec<BestCode>, bool)> {
    let (records, space) = (Records::default(), scan.space);
    let griesmer = |&k: &usize| (k, griesmer_bound(q, space.length as u128, k as u128));
    let ceilings: BTreeMap<_, _> = scan.dimensions.iter().map(griesmer).collect();
    let is_finished = scan.run(|code, rank, monitor| {
        let dimension = code.dimension() as usize;
        let floor = records.floor(dimension, &rank) as u128;
        if floor >= ceilings[&dimension] {
            // Every later code has a floor as high.
            return Ok(ControlFlow::Break(()));
        }
        let found = code.distance_above(floor, monitor)?;
        let bounds = [found.lower() as usize, found.upper() as usize];
        let holder = || BestCode::new(dimension, bounds[1], space.zeros(dimension, rank));
        records.enter(dimension, rank, bounds, holder).map(ControlFlow::Continue)
    })?;
    Ok((records.into_holders(), is_finished))
}
