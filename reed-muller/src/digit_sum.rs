//! The defining sets of punctured Reed-Muller codes.

use abelian_affine::AffineFamily;
use abelian_codes::integers::{default_split, digit_sum, power, prime_power};
use abelian_codes::{
    Algebra, DefiningSet, Distance, Embedding, Error, LineCounts, Natural, Representatives, Result,
};
use itertools::Itertools;
use num_bigint::BigInt;

use crate::{counting, listing};

/// The exponents 0 < i < q^m − 1 whose base-q digits sum to at most a bound.
///
/// With the bound ρ it is the defining set of the punctured dual of R(ρ, m). Its lines are counted
/// by a dynamic programme over the digits, or by listing its orbits, whichever is cheaper for the
/// split. Neither walks all the exponents.
///
/// ```
/// use abelian_codes::prelude::*;
/// use abelian_reed_muller::DigitSumSet;
///
/// let zeros: DigitSumSet = DigitSumSet::new(2, 2, 6)?;
/// let gamma = zeros.gamma(&Embedding::split(zeros.algebra(), &[7, 9])?)?;
/// assert_eq!(gamma.steps(), [(4, 3), (3, 6)]);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct DigitSumSet<N = u64> {
    algebra: Algebra<N>,
    pub(crate) m: u32,
    pub(crate) bound: u128,
    size: u128,
}

/// m(q − 1), the greatest digit sum, once q and m are known to be valid.
pub(crate) fn greatest_sum<N: Natural>(q: u64, m: u32) -> Result<u128> {
    prime_power(q)?;
    Error::check_range("m", m.into(), 1, u32::MAX.into())?;
    power::<N>(q, m)?;
    Ok(u128::from(m) * u128::from(q - 1))
}

/// The distance of R(ρ, m): (q − v)·q^(m−u−1), where ρ = u(q − 1) + v.
pub(crate) fn distance(q: u64, order: u128, m: u32) -> u128 {
    let q = u128::from(q);
    let (u, v) = ((order / (q - 1)) as u32, order % (q - 1));
    if u == m { 1 } else { (q - v) * q.pow(m - u - 1) }
}

/// The number of m digits below q with a sum of at most `bound`, by inclusion and exclusion.
fn count_sums(q: u64, bound: u128, m: u32) -> u128 {
    let choose = |top: u128, count: u32| num_integer::binomial(BigInt::from(top), count.into());
    let term = |j: u32| {
        Some(
            choose(m.into(), j)
                * choose(bound.checked_sub(u128::from(j) * u128::from(q))? + u128::from(m), m),
        )
    };
    let sum = (0..=m)
        .map_while(term)
        .enumerate()
        .map(|(j, term)| if j % 2 == 0 { term } else { -term })
        .sum::<BigInt>();
    sum.try_into().expect("there are at most q^m")
}

impl<N: Natural> DigitSumSet<N> {
    /// The set for 0 ≤ `bound` < m(q − 1).
    pub fn new(q: u64, bound: u128, m: u32) -> Result<Self> {
        Error::check_range("the bound on the digit sum", bound, 0, greatest_sum::<N>(q, m)? - 1)?;
        let algebra = Algebra::new(q, &[power::<N>(q, m)? - N::one()])?;
        Ok(Self { algebra, m, bound, size: count_sums(q, bound, m) - 1 })
    }

    /// The cost of listing the orbits on so many axes, if it is within the limits.
    fn listing_cost(&self, axes: usize) -> Option<u128> {
        let cost = self.size.saturating_mul(4 * (axes as u128 + 1));
        (cost <= MAX_COST && self.size / u128::from(self.m) <= 1 << 25).then_some(cost)
    }

    /// The cost of the dynamic programme for a split, if it is within the limits.
    fn counting_cost(&self, split: &[N]) -> Option<u128> {
        let residues = split[..split.len() - 1].iter().copied().product::<N>().widen();
        let states = residues.saturating_mul(self.bound + 1);
        let cost = states.saturating_mul(self.m.into());
        (states <= MAX_STATES && cost <= MAX_COST).then_some(cost)
    }

    fn refusal(&self, split: &[N]) -> Error {
        let longest_last = split.iter().copied().sorted().collect_vec();
        let default = default_split(self.algebra.q(), self.m).ok();
        let works = [longest_last]
            .into_iter()
            .chain(default)
            .find(|split| self.counting_cost(split).is_some());
        let suggestion =
            works.map_or("none, which keeps one axis".into(), |split| split.iter().join(","));
        Error::TooLarge {
            what: "the work to count the lines of this split, by digits or by listing the zeros,",
            size: self.size.saturating_mul(4 * (split.len() as u128 + 1)).max(MAX_COST + 1),
            limit: MAX_COST,
            hint: format!(
                "a split whose last axis is long is cheap; one that works is {suggestion}"
            ),
        }
    }
}

/// Some seconds of work.
const MAX_COST: u128 = 1 << 33;

/// Two tables of this many counts take 1 GiB.
const MAX_STATES: u128 = 1 << 25;

impl<N: Natural> DefiningSet<N> for DigitSumSet<N> {
    fn algebra(&self) -> &Algebra<N> {
        &self.algebra
    }

    fn contains(&self, exponent: &[N]) -> bool {
        let &[exponent] = exponent else { return false };
        (1..=self.bound)
            .contains(&digit_sum(exponent % self.algebra.length(), self.algebra.q()).widen())
    }

    fn representatives(&self) -> Result<Representatives<N>> {
        Error::check_limit("the number of orbits", &[self.size / u128::from(self.m)], 1 << 25)?;
        Representatives::new(&self.algebra, listing::necklaces(self))
    }

    fn line_counts(&self, embedding: &Embedding<N>) -> Result<LineCounts<N>> {
        if *embedding.source() != self.algebra {
            return Err(Error::Inconsistent(format!(
                "{} and {} are different algebras",
                embedding.source(),
                self.algebra
            )));
        }
        let split = embedding.target().axes();
        if split[split.len() - 1] == self.algebra.length() {
            let size = N::try_from(self.size).ok().expect("the set lies in the algebra");
            return LineCounts::from_fn(embedding.target(), |_| Ok(size));
        }
        match (self.counting_cost(split), self.listing_cost(split.len())) {
            (Some(counting), listing) if listing.is_none_or(|listing| counting <= listing) => {
                counting::line_counts(self, embedding)
            }
            (_, Some(_)) => Ok(self.representatives()?.image(embedding)?.line_counts()),
            _ => Err(self.refusal(split)),
        }
    }

    fn known_distance(&self) -> Option<Distance> {
        let q = self.algebra.q();
        Some(Distance::exactly(
            distance(q, u128::from(self.m) * u128::from(q - 1) - self.bound - 1, self.m) - 1,
        ))
    }

    /// The dual is R(bound, m) shortened at zero.
    fn known_dual_distance(&self) -> Option<Distance> {
        (self.bound > 0).then(|| Distance::exactly(distance(self.algebra.q(), self.bound, self.m)))
    }
}

/// Lowering a base-p digit lowers a base-q digit, and so the sum.
impl<N: Natural> AffineFamily<N> for DigitSumSet<N> {}

#[cfg(test)]
mod tests;
