//! The search for the best two-block code of each dimension.

mod group;
mod result;
mod space;

use std::fmt;
use std::ops::RangeInclusive;

use abelian_codes::internal::{Records, is_finished};
use abelian_codes::{Algebra, Coverage, Error, Gf, Monitor, Result, Shard};
use itertools::Itertools;
use result::Rank;
pub use result::{BestPair, PairSearchResult};
use serde::{Deserialize, Serialize};
use space::{Shape, Space};

use crate::{Torus, TwoBlockCode};

/// The longest codes. The table of a group of half this order takes 2 MiB.
const MAX_LENGTH: u128 = 2048;

/// The most polynomials of one weight with the term 1. They are all listed, in about a second.
const MAX_POLYNOMIALS: u128 = 1 << 23;

/// The most pairs of those in one shard, before equivalence, unless there is a time limit.
const MAX_PAIRS: u128 = 1 << 38;

/// A search through the pairs (a, b) with given numbers of terms, for the two-block code of
/// greatest distance in each dimension k > 0.
///
/// Pairs that differ by monomials, scalars, a swap or an automorphism of the group are tried once.
/// Of the best pairs the least is kept, so the result does not depend on threads or shards.
///
/// ```
/// use abelian_codes::Monitor;
/// use abelian_quantum::PairSearch;
///
/// let found = PairSearch::in_group(2, &[6, 6], [3, 3])?.dimensions(12..=12);
/// assert_eq!(found.run(&Monitor::default())?.codes()[0].distance(), 6);
/// # Ok::<(), abelian_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PairSearch {
    question: Question,
    shard: Shard,
}

/// What a search asks, which all its shards share.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Question {
    q: u64,
    length: u64,
    /// With none, every abelian group of half the length is searched.
    axes: Option<Vec<u64>>,
    weights: [usize; 2],
    dimensions: [usize; 2],
    connected: bool,
}

impl PairSearch {
    /// The search in the group with these axes, over GF(`q`).
    pub fn in_group(q: u64, axes: &[u64], weights: [usize; 2]) -> Result<Self> {
        let order = Algebra::with_any_axes(q, axes)?.length();
        Self::new(q, order.saturating_mul(2), Some(axes.to_vec()), weights)
    }

    /// The search in every abelian group whose codes have this length, which is twice its order.
    pub fn of_length(q: u64, length: u64, weights: [usize; 2]) -> Result<Self> {
        Self::new(q, length, None, weights)
    }

    fn new(q: u64, length: u64, axes: Option<Vec<u64>>, weights: [usize; 2]) -> Result<Self> {
        let dimensions = [1, length as usize];
        let question = Question { q, length, axes, weights, dimensions, connected: false };
        question.check()?;
        Ok(Self { question, shard: Shard::WHOLE })
    }

    /// Keeps to a range of dimensions.
    #[must_use]
    pub fn dimensions(mut self, dimensions: RangeInclusive<usize>) -> Self {
        let (least, most) = dimensions.into_inner();
        self.question.dimensions = [least.max(1), most.min(self.question.length as usize)];
        self
    }

    /// Whether to leave out the codes that are separate copies of a shorter one.
    #[must_use]
    pub fn connected(mut self, connected: bool) -> Self {
        self.question.connected = connected;
        self
    }

    /// Runs only one of several independent parts.
    #[must_use]
    pub fn shard(self, shard: Shard) -> Self {
        Self { shard, ..self }
    }

    /// Searches. If the monitor stops it, the result has what was found and is marked as partial.
    pub fn run(&self, monitor: &Monitor) -> Result<PairSearchResult> {
        let question = &self.question;
        question.check()?;
        if !monitor.has_time_limit() {
            let pairs = question.polynomials().into_iter().product();
            let hint = "search in more shards, or with a time limit";
            Error::check_limit(
                "the number of pairs to search",
                &[self.shard.share(pairs)],
                MAX_PAIRS,
            )
            .map_err(|error| error.with_hint(hint))?;
        }
        let groups = match &question.axes {
            Some(axes) => vec![axes.clone()],
            None => group::groups_of_order(question.length / 2)?,
        };
        let records = Records::default();
        let search = || groups.iter().try_for_each(|axes| self.search(axes, &records, monitor));
        let coverage = Coverage::of(self.shard, is_finished(monitor.watch(search))?);
        Ok(PairSearchResult::new(question.clone(), coverage, records.into_holders()))
    }

    fn search(&self, axes: &[u64], records: &BestPairs, monitor: &Monitor) -> Result<()> {
        let torus = Torus::new(self.question.q, axes)?;
        let (stage, quiet) = (torus.algebra().to_string(), monitor.silent());
        let space = Space::new(torus, self.question.weights, monitor)?;
        space.walk(self.shard, monitor, |a, partners, fraction| {
            monitor.check()?;
            monitor.report(&stage, fraction);
            let challenge = |at: usize| self.challenge(records, &space, [a, partners[at]], &quiet);
            let outcomes = monitor.run_tasks(partners.len(), challenge);
            outcomes.into_iter().try_for_each(|outcome| outcome.unwrap_or(Err(Error::Interrupted)))
        })
    }

    fn challenge(
        &self,
        records: &BestPairs,
        space: &Space,
        [a, b]: [&Shape; 2],
        monitor: &Monitor,
    ) -> Result<()> {
        if self.question.connected && space.copies(a, b) > 1 {
            return Ok(());
        }
        let code = TwoBlockCode::on(space.torus.clone(), space.element(a)?, space.element(b)?)?;
        let (dimension, [least, most]) = (code.dimension(), self.question.dimensions);
        if !(least..=most).contains(&dimension) {
            return Ok(());
        }
        let rank = result::rank(&code);
        let found = code.css()?.distance_above(records.floor(dimension, &rank), monitor)?;
        records.enter(dimension, rank, [found.lower(), found.upper()], || BestPair {
            axes: code.algebra().axes().to_vec(),
            dimension,
            distance: found.upper(),
            a: code.a().to_string(),
            b: code.b().to_string(),
            copies: space.copies(a, b),
        })
    }
}

type BestPairs = Records<Rank, BestPair>;

impl Question {
    fn check(&self) -> Result<()> {
        Gf::new(self.q)?;
        Error::check_limit("the length of the codes to search", &[self.length.into()], MAX_LENGTH)?;
        if self.length == 0 || self.length % 2 == 1 {
            return Err(Error::Undefined(format!(
                "no two-block code has length {}\nits length is twice the order of its group",
                self.length
            )));
        }
        for weight in self.weights {
            Error::check_range("a weight", weight as u128, 1, (self.length / 2).into())?;
        }
        let [least, most] = self.dimensions;
        Error::check_range("the least dimension", least as u128, 1, most as u128)?;
        self.polynomials().into_iter().try_for_each(|count| {
            Error::check_limit("the number of polynomials of one weight", &[count], MAX_POLYNOMIALS)
                .map_err(|error| error.with_hint("search lower weights, or a smaller group"))
        })
    }

    /// For each weight w, the number C(|G| − 1, w − 1)·(q − 1)^(w − 1) of polynomials with the
    /// term 1, or some number that is past every limit.
    fn polynomials(&self) -> [u128; 2] {
        self.weights.map(|weight| {
            let (places, terms) = (u128::from(self.length / 2 - 1), weight as u128 - 1);
            let choose = |count: u128, i: u128| count.saturating_mul(places - i) / (i + 1);
            let supports = (0..terms.min(places - terms)).fold(1, choose);
            supports.saturating_mul(u128::from(self.q - 1).saturating_pow(terms as u32))
        })
    }
}

impl fmt::Display for Question {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { q, length, weights: [a, b], dimensions: [least, most], .. } = self;
        let kind = if self.connected { "connected codes" } else { "codes" };
        write!(f, "{kind} of weights {a},{b} in ")?;
        match &self.axes {
            Some(axes) => write!(f, "A({})", axes.iter().format(","))?,
            None => write!(f, "the abelian groups of order {}", length / 2)?,
        }
        write!(f, " over GF({q})")?;
        if self.dimensions != [1, *length as usize] {
            write!(f, ", dimensions {least} to {most}")?;
        }
        Ok(())
    }
}
