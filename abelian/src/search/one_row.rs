//! The search for codes of one row: which ideal gets how much work.
//!
//! The entries of a row generate an ideal J, and the code has its dimension. Each class of ideals is
//! searched in rounds of growing length, and apart from the others. So the result depends on the
//! seed, and not on the threads.

use std::ops::RangeInclusive;

use abelian_core::internal::{Records, griesmer_bound, is_finished, work};
use abelian_core::{Error, LinearCode, MatrixKind, Monitor, Result, Symbol};
use fastrand::Rng;
use itertools::Itertools;

use super::columns::Classes;
use super::exhaustive::exhaust;
use super::space::Space;
use super::tabu::improve;
use super::weights::Choice;
use super::{BestCode, Options};
use crate::{
    AbelianCode, Algebra, GroupCode, Multiplicities, PolynomialMatrix, QuasiAbelianCode, Shard,
};

const MAX_LENGTH: u128 = 4096;

/// The most ideals, before equivalence.
const MAX_IDEALS: u128 = 1 << 24;

/// The work on one ideal in the first round, and in the longest.
const FIRST_ROUND: u128 = 2 * work::MILLISECOND;
const LONGEST_ROUND: u128 = work::SECOND;

/// What a random row is charged, where the ideal is too large for a table.
const TRIAL: u128 = 2 * work::MILLISECOND;

pub(super) struct Job<'a> {
    pub(super) algebra: &'a Algebra,
    pub(super) space: &'a Space,
    pub(super) options: &'a Options,
    pub(super) shard: Shard,
    pub(super) monitor: &'a Monitor,
}

/// One class of ideals, and how far its search has come.
#[derive(Clone)]
struct Progress {
    dimension: usize,
    rank: u128,
    /// The number of classes of its dimension, in all shards.
    rivals: u128,
    distance: usize,
    /// The best row, as one word.
    row: Vec<Symbol>,
    is_exhausted: bool,
}

impl Job<'_> {
    /// The best code of each dimension, and whether the search came to its end.
    pub(super) fn run(&self, dimensions: RangeInclusive<usize>) -> Result<(Vec<BestCode>, bool)> {
        let size = [self.blocks() as u128, self.space.length as u128];
        Error::check_range("the number of blocks", size[0], 1, u128::MAX)?;
        Error::check_limit("the length of the codes to search", &size, MAX_LENGTH)?;
        let count = dimensions.clone().map(|k| self.space.count(k)).fold(0, u128::saturating_add);
        Error::check_limit("the number of ideals to search", &[count], MAX_IDEALS)
            .map_err(|error| error.with_hint("search a narrower range of dimensions"))?;
        let mut ideals = Vec::new();
        let is_finished = is_finished(
            self.list(dimensions, &mut ideals).and_then(|()| self.rounds(&mut ideals)),
        )?;

        let records = Records::default();
        for same in ideals.chunk_by(|a, b| a.dimension == b.dimension) {
            let (dimension, is_exhausted) =
                (same[0].dimension, same.iter().all(|it| it.is_exhausted));
            for Progress { rank, distance, row, .. } in same.iter().filter(|it| it.distance > 0) {
                let rows = PolynomialMatrix::of_words(
                    self.algebra,
                    self.blocks(),
                    std::slice::from_ref(row),
                )?;
                records.enter(dimension, *rank, [*distance; 2], || {
                    let mut code =
                        BestCode::new(dimension, *distance, self.space.zeros(dimension, *rank));
                    code.exhaustive = Some(is_exhausted || *distance >= self.ceiling(dimension));
                    code.rows = Some(rows.to_string());
                    code
                })?;
            }
        }
        Ok((records.into_holders(), is_finished))
    }

    fn blocks(&self) -> usize {
        self.options.blocks.unwrap_or(1)
    }

    /// No linear code does better.
    fn ceiling(&self, dimension: usize) -> usize {
        griesmer_bound(
            self.algebra.q(),
            (self.blocks() * self.space.length) as u128,
            dimension as u128,
        ) as usize
    }

    fn enough(&self, dimension: usize) -> usize {
        self.ceiling(dimension).min(self.options.target.unwrap_or(usize::MAX)).max(1)
    }

    /// This shard's classes, by dimension and rank.
    fn list(&self, dimensions: RangeInclusive<usize>, ideals: &mut Vec<Progress>) -> Result<()> {
        let mut dealt = 0..;
        for dimension in dimensions {
            let mut ranks = Vec::new();
            for rank in 0..self.space.count(dimension) {
                self.monitor.check()?;
                ranks.extend(self.space.first_of_class(dimension, rank).map(|_| rank));
            }
            let rivals = ranks.len() as u128;
            let own = ranks.into_iter().zip(&mut dealt).filter(|&(_, turn)| self.shard.owns(turn));
            let (distance, is_exhausted) = (0, false);
            ideals.extend(own.map(|(rank, _)| Progress {
                dimension,
                rank,
                rivals,
                distance,
                row: Vec::new(),
                is_exhausted,
            }));
        }
        Ok(())
    }

    fn rounds(&self, ideals: &mut [Progress]) -> Result<()> {
        let effort = match self.options.target {
            _ if self.monitor.has_time_limit() => u128::MAX,
            Some(_) => work::MINUTE,
            None => work::SECOND,
        };
        let (mut slice, mut spent, quiet) = (FIRST_ROUND, 0, self.monitor.silent());
        for round in 0.. {
            let reached = ideals.iter().filter(|it| it.distance >= self.enough(it.dimension));
            let settled = reached.map(|it| it.dimension).dedup().collect_vec();
            let is_open = |it: &Progress| {
                !it.is_exhausted && spent * it.rivals < effort && !settled.contains(&it.dimension)
            };
            let open = ideals.iter().positions(is_open).collect_vec();
            if open.is_empty() {
                break;
            }
            let results = self.monitor.run_tasks(open.len(), |task| {
                let mut own = ideals[open[task]].clone();
                self.monitor
                    .report(&format!("round {}", round + 1), task as f64 / open.len() as f64);
                let outcome = quiet.watch(|| self.search(&mut own, round, [slice, spent], &quiet));
                (own, outcome)
            });
            let mut end = Ok(());
            for (&at, result) in open.iter().zip(results) {
                let (own, outcome) =
                    result.unwrap_or((ideals[at].clone(), Err(Error::Interrupted)));
                ideals[at] = own;
                end = if is_finished(outcome)? { end } else { Err(Error::Interrupted) };
            }
            end?;
            (spent, slice) = (spent + slice, LONGEST_ROUND.min(2 * slice));
        }
        Ok(())
    }

    /// One round of `work` on one ideal. It tries every row if that takes about what has been `spent`
    /// already. What it has found stays in `own` if it is stopped.
    fn search(
        &self,
        own: &mut Progress,
        round: u64,
        [work, spent]: [u128; 2],
        monitor: &Monitor,
    ) -> Result<()> {
        let seeds = [self.options.seed.unwrap_or(0), own.dimension as u64, own.rank as u64, round];
        let mut rng = seeds
            .iter()
            .fold(Rng::with_seed(0), |mut rng, seed| Rng::with_seed(rng.u64(..) ^ seed));
        let (zeros, multiplicities) = self.space.zeros(own.dimension, own.rank);
        let zeros = zeros.iter().zip(multiplicities.into_iter().chain(std::iter::repeat(1)));
        let ideal = AbelianCode::from_multiplicities(Multiplicities::new(self.algebra, zeros)?)?;
        let Some(classes) = Classes::new(&ideal, &mut rng)? else {
            return self.try_random_rows(&ideal, own, work, &mut rng, monitor);
        };
        let (table, words) = classes.table(work, &mut rng)?;
        let mut best = Choice { distance: own.distance, columns: Vec::new() };
        let outcome =
            exhaust(&table, self.blocks(), &mut best, work + spent).and_then(|is_exhausted| {
                own.is_exhausted = is_exhausted;
                let enough = if is_exhausted { 0 } else { self.enough(own.dimension) };
                (best.distance < enough)
                    .then(|| improve(&table, self.blocks(), &mut best, enough, work, &mut rng))
                    .transpose()
            });
        if best.distance > own.distance {
            let entries = best.columns.iter().map(|&column| classes.word(words[column]));
            (own.row, own.distance) = (entries.flatten_ok().try_collect()?, best.distance);
        }
        outcome.map(drop)
    }

    fn try_random_rows(
        &self,
        ideal: &AbelianCode,
        own: &mut Progress,
        work: u128,
        rng: &mut Rng,
        monitor: &Monitor,
    ) -> Result<()> {
        let basis = ideal.matrix(MatrixKind::Generator)?;
        for _ in 0..work / TRIAL {
            monitor.check()?;
            let mut entry = |_| {
                basis.combine(
                    &(0..own.dimension).map(|_| rng.u64(..ideal.q()) as Symbol).collect_vec(),
                )
            };
            let row: Vec<Symbol> = (0..self.blocks()).map(&mut entry).flatten_ok().try_collect()?;
            let code = QuasiAbelianCode::from_rows(PolynomialMatrix::of_words(
                self.algebra,
                self.blocks(),
                std::slice::from_ref(&row),
            )?)?;
            if code.dimension() < ideal.dimension() {
                continue;
            }
            let found = code.distance_above(own.distance as u128, monitor)?;
            if let Some(distance) = found.exact().filter(|&it| it > own.distance as u128) {
                (own.row, own.distance) = (row, distance as usize);
            }
        }
        Ok(())
    }
}
