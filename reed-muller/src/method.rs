//! The choice among the three ways to count the zeros on the lines of a split.

use abelian_codes::integers::{default_split, power};
use abelian_codes::internal::work;
use abelian_codes::{Error, Natural, Result};
use itertools::Itertools;

use crate::exponents::{Exponents, line_modulus};
use crate::theorem::{MAX_ORDER, Theorem};

/// Costs here are in steps of about a nanosecond, which is this much work.
pub(crate) const STEP: u128 = 4;

const MAX_STEPS: u128 = 8 * work::SECOND / STEP;

/// A table of this many counts takes 512 MiB.
const MAX_STATES: u128 = 1 << 25;

/// A list of this many orbits takes 512 MiB.
pub(crate) const MAX_ORBITS: u128 = 1 << 25;

/// The orbits that are listed are also walked, and have at most this many members in all.
pub(crate) const MAX_LISTED: u128 = 1 << 31;

/// A way to count.
#[derive(Debug)]
pub(crate) enum Method {
    /// Visits each orbit of zeros.
    Listing,
    /// Goes through the digits, with a count for each digit sum and line.
    Programme,
    /// Visits each kind of line, and so cannot say which line has which count.
    Theorem(Theorem),
}

/// A method that is within its limits, and its steps.
type Candidate = (Method, u128);

impl Exponents {
    /// The cheapest way to find how many lines of `split` have each count.
    pub(crate) fn method_for_profile<N: Natural>(&self, split: &[N]) -> Result<Method> {
        // Each zero is an addition, and each orbit is sorted.
        let steps = self.size.saturating_add((self.size / u128::from(self.m)).saturating_mul(64));
        let listing = self.listing(2).map(|(method, _)| (method, steps));
        self.cheapest([self.programme(split), listing, self.theorem(split)], split)
    }

    /// The cheapest way to find the count of each line.
    pub(crate) fn method_for_counts<N: Natural>(&self, split: &[N]) -> Result<Method> {
        self.cheapest([self.programme(split), self.listing(split.len()), None], split)
    }

    fn cheapest<N: Natural>(
        &self,
        candidates: [Option<Candidate>; 3],
        split: &[N],
    ) -> Result<Method> {
        let best = candidates.into_iter().flatten().min_by_key(|&(_, steps)| steps);
        best.map(|(method, _)| method).ok_or_else(|| self.refusal(split))
    }

    fn listing_steps(&self, axes: usize) -> u128 {
        self.size.saturating_mul(4 * (axes as u128 + 1))
    }

    fn listing(&self, axes: usize) -> Option<Candidate> {
        let steps = self.listing_steps(axes);
        (steps <= MAX_STEPS && self.size / u128::from(self.m) <= MAX_ORBITS)
            .then_some((Method::Listing, steps))
    }

    fn programme<N: Natural>(&self, split: &[N]) -> Option<Candidate> {
        let states = line_modulus(split).saturating_mul(self.bound + 1);
        // A digit takes one pass over the table for q = 2, and two otherwise.
        let passes = u128::from(self.m) * if self.q == 2 { 1 } else { 2 };
        let steps = states.saturating_mul(passes) / if self.size < u64::MAX.into() { 4 } else { 2 };
        (states <= MAX_STATES).then_some((Method::Programme, steps))
    }

    fn theorem<N: Natural>(&self, split: &[N]) -> Option<Candidate> {
        let theorem = self.theorem_modulo(line_modulus(split))?;
        let cost = theorem.cost()?;
        let steps = (cost.products / 2.0 + 100.0 * cost.entries) as u128;
        (steps <= MAX_STEPS).then_some((Method::Theorem(theorem), steps))
    }

    /// The theorem for the residues modulo `modulus`, if that is some q^a − 1.
    pub(crate) fn theorem_modulo(&self, modulus: u128) -> Option<Theorem> {
        let q = self.q;
        let a = modulus.ilog(q.into()) + 1;
        let applies = power::<u128>(q, a) == Ok(modulus + 1) && self.bound <= MAX_ORDER;
        let (order, b) = (self.bound as usize, self.m / a);
        applies.then(|| Theorem { q, order, a: a.into(), b: b.into() })
    }

    fn refusal<N: Natural>(&self, split: &[N]) -> Error {
        let longest_last = split.iter().copied().sorted().collect_vec();
        let default = std::iter::once_with(|| default_split(self.q, self.m).ok());
        let works = std::iter::once(longest_last)
            .chain(default.flatten())
            .find(|split| self.programme(split).is_some());
        let suggestion =
            works.map_or("none, which keeps one axis".into(), |split| split.iter().join(","));
        Error::TooLarge {
            what: "the work to count the lines of this split, by the cheapest method,",
            size: self.listing_steps(split.len()).max(MAX_STEPS + 1),
            limit: MAX_STEPS,
            hint: format!(
                "a split whose last axis is long is cheap; one that works is {suggestion}"
            ),
        }
    }
}
