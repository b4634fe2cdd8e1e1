//! The best code of each dimension, as a search and a merge of its shards keep it.

use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::jobs::{Error, Result};

/// For each dimension, the code of greatest distance, and of those the one of least *rank*. Ranks
/// order all the codes of a search, so the records depend on neither threads nor shards.
#[derive(Debug)]
pub struct Records<Rank, T>(Mutex<BTreeMap<usize, Record<Rank, T>>>);

#[derive(Debug)]
struct Record<Rank, T> {
    distance: usize,
    rank: Rank,
    holder: T,
}

impl<Rank, T> Default for Records<Rank, T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<Rank: Ord, T> Records<Rank, T> {
    /// The distance that the code of this rank must pass to take the record.
    pub fn floor(&self, dimension: usize, rank: &Rank) -> usize {
        Self::floor_of(self.best().get(&dimension), rank)
    }

    /// Enters a code with its bounds. Bounds that are still open above the record mean that its
    /// search was stopped.
    pub fn enter(
        &self,
        dimension: usize,
        rank: Rank,
        [lower, upper]: [usize; 2],
        holder: impl FnOnce() -> T,
    ) -> Result<()> {
        let mut best = self.best();
        if upper > Self::floor_of(best.get(&dimension), &rank) {
            let distance = (lower == upper).then_some(upper).ok_or(Error::Interrupted)?;
            best.insert(dimension, Record { distance, rank, holder: holder() });
        }
        Ok(())
    }

    /// The holders, by ascending dimension.
    pub fn into_holders(self) -> Vec<T> {
        std::mem::take(&mut *self.best()).into_values().map(|record| record.holder).collect()
    }

    fn floor_of(record: Option<&Record<Rank, T>>, rank: &Rank) -> usize {
        record.map_or(0, |record| record.distance - usize::from(*rank < record.rank))
    }

    fn best(&self) -> MutexGuard<'_, BTreeMap<usize, Record<Rank, T>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
