//! The search of one set of words: its methods, what they have proved, and which is cheapest.

use super::clusters::clusters;
use super::enumeration::Enumeration;
use super::method::{Forecast, Gap, Kind, Method};
use super::table::WordTable;
use super::walk::walk;
use super::words::divisor;
use super::{EIGHTH_SECOND, MILLISECOND, Question, Words};
use crate::jobs::{Error, Result};
use crate::linear::{elimination_work, sparse};

/// Each method is set up when it is first used, since most codes of a search need only one.
pub(super) struct Side<'a> {
    pub(super) words: &'a Words<'a>,
    /// The method that must prove the lower bound, if it is not chosen step by step.
    pub(super) fixed: Option<Kind>,
    /// An image of each lighter word has been met.
    pub(super) lower: usize,
    /// It divides every weight.
    pub(super) divisor: usize,
    /// The most work of the whole search.
    budget: f64,
    seed: u64,
    enumeration: Option<Enumeration<'a>>,
    clusters: Option<Box<dyn Method + 'a>>,
    walk: Option<Box<dyn Method + 'a>>,
}

impl<'a> Side<'a> {
    pub(super) fn new(words: &'a Words<'a>, question: &Question) -> Self {
        let Question { method, budget, mut seed, shard, .. } = *question;
        let fixed = method.filter(|&kind| kind != Kind::Walk);
        let fixed = if words.checks.is_some() { fixed } else { Some(Kind::Enumeration) };
        // Shards that prove must plan for one upper bound. Those that only walk must differ.
        if method == Some(Kind::Walk) {
            seed ^= u64::from(shard.index - 1) << 32;
        }
        let (enumeration, clusters, walk) = (None, None, None);
        Self { words, fixed, lower: 1, divisor: 1, budget, seed, enumeration, clusters, walk }
    }

    /// Finds the divisor of the weights, from whichever generators the first method needs.
    pub(super) fn begin(&mut self) -> Result<()> {
        if self.fixed == Some(Kind::Enumeration) {
            let enumeration = self.enumeration()?;
            (self.lower, self.divisor) = (enumeration.unseen, enumeration.divisor);
            return Ok(());
        }
        let (stabilizers, complement) = (self.words.stabilizers()?, self.words.complement()?);
        let rows = stabilizers.rows().map(|row| sparse::word(row, complement.width()));
        self.divisor = divisor(&self.words.field, complement.rows().chain(rows), 0);
        Ok(())
    }

    pub(super) fn enumeration(&mut self) -> Result<&mut Enumeration<'a>> {
        let built = self.enumeration.take().map_or_else(|| Enumeration::new(self.words), Ok)?;
        Ok(self.enumeration.insert(built))
    }

    pub(super) fn method(&mut self, kind: Kind) -> Result<&mut (dyn Method + 'a)> {
        let (words, divisor) = (self.words, self.divisor);
        Ok(match kind {
            Kind::Enumeration => self.enumeration()?,
            Kind::Clusters => {
                let built = self.clusters.take().map_or_else(|| clusters(words, divisor), Ok)?;
                &mut **self.clusters.insert(built)
            }
            Kind::Walk => {
                let built = self.walk.take().map_or_else(|| walk(words, self.seed), Ok)?;
                &mut **self.walk.insert(built)
            }
        })
    }

    /// The walk holds generator matrices, which a long dense code has no room for, or no time to
    /// reduce within this `work`.
    pub(super) fn can_walk(&self, work: f64) -> bool {
        let (n, k, q) = (self.words.length, self.words.dimension, self.words.field.order());
        let fits = WordTable::entry_size(q, n as u128) * n as u128 <= 1 << 22;
        self.words.checks.is_some()
            || fits && elimination_work(q, 2 * n as u128, k as u128) <= work.max(EIGHTH_SECOND)
    }

    /// The method with the least work to close the gap. If that is past `limit` for both, it is
    /// the one that raises the lower bound sooner.
    ///
    /// The first levels of clusters say little of the later ones. So one of at most `short` work
    /// runs, unless the enumeration would end the search with less.
    pub(super) fn choose(&mut self, gap: Gap, short: f64, limit: f64) -> Result<(Kind, Forecast)> {
        if self.fixed == Some(Kind::Enumeration) {
            // A transitive code has its best bound from the start, and gains only on long levels.
            let plain = if self.words.is_transitive { EIGHTH_SECOND } else { MILLISECOND / 4.0 };
            let (budget, enumeration) = (self.budget, self.enumeration()?);
            let mut forecast = enumeration.forecast(gap);
            if forecast.next > plain {
                enumeration.prepare(gap.goal, budget)?;
                forecast = enumeration.forecast(gap);
            }
            return Ok((Kind::Enumeration, forecast));
        }
        let clusters = self.method(Kind::Clusters)?.forecast(gap);
        if self.fixed.is_some() || clusters.next <= MILLISECOND.min(short) {
            return Ok((Kind::Clusters, clusters));
        }
        let rival = if clusters.next <= short { clusters.next } else { clusters.total };
        let near = Gap { goal: gap.lower + 1, ..gap };
        let near_rival = self.method(Kind::Clusters)?.forecast(near).total;
        let enumerates = self.enumerates_within(gap, gap, rival.min(limit))?
            || rival > limit && self.enumerates_within(near, gap, near_rival)?;
        let kind = if enumerates { Kind::Enumeration } else { Kind::Clusters };
        Ok((kind, self.method(kind)?.forecast(gap)))
    }

    /// Whether the enumeration, once prepared for `whole`, closes `gap` with at most this work.
    fn enumerates_within(&mut self, gap: Gap, whole: Gap, work: f64) -> Result<bool> {
        if self.enumeration.is_none() && Enumeration::least_work(self.words, gap.goal) > work {
            return Ok(false);
        }
        let budget = self.budget;
        match self.enumeration().and_then(|enumeration| enumeration.prepare(whole.goal, budget)) {
            // The limits of one method do not bind the other.
            Err(Error::TooLarge { .. }) => Ok(false),
            prepared => Ok(prepared.and(self.enumeration())?.forecast(gap).total <= work),
        }
    }
}
