//! The defining sets of punctured Reed-Muller codes.

use std::sync::{Arc, Mutex, PoisonError};

use abelian_codes::integers::{digit_sum, power, prime_power};
use abelian_codes::{
    Algebra, DefiningSet, Distance, Embedding, Error, LineCounts, LineProfile, Natural,
    Representatives, Result,
};

use crate::digits::strings_up_to;
use crate::exponents::{Exponents, line_modulus, narrow};
use crate::method::{MAX_LISTED, MAX_ORBITS, Method};
use crate::theorem::Columns;
use crate::{counting, listing};

/// The exponents 0 < i < q^m − 1 whose base-q digits sum to at most a bound.
///
/// With the bound ρ it is the defining set of the punctured dual of R(ρ, m). Its lines are counted
/// by listing its orbits, by a dynamic programme over the digits, or by the theorem behind
/// [`Formula`](crate::Formula), whichever is cheapest for the split. None walks all the exponents.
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
    pub(crate) exponents: Exponents,
    /// Both routes of a code and of its dual ask for the same profile, so the last one is kept.
    recent: Arc<Mutex<Option<Recent<N>>>>,
}

/// A split and its profile.
type Recent<N> = (Vec<N>, LineProfile<N>);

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

impl<N: Natural> DigitSumSet<N> {
    /// The set for 0 ≤ `bound` < m(q − 1).
    pub fn new(q: u64, bound: u128, m: u32) -> Result<Self> {
        Error::check_range("the bound on the digit sum", bound, 0, greatest_sum::<N>(q, m)? - 1)?;
        let algebra = Algebra::new(q, &[power::<N>(q, m)? - N::one()])?;
        let size = narrow::<u128>(strings_up_to(q, m, bound)) - 1;
        Ok(Self { algebra, exponents: Exponents { q, m, bound, size }, recent: Arc::default() })
    }

    fn check_source(&self, embedding: &Embedding<N>) -> Result<()> {
        if *embedding.source() != self.algebra {
            return Err(Error::Inconsistent(format!(
                "{} and {} are different algebras",
                embedding.source(),
                self.algebra
            )));
        }
        Ok(())
    }

    fn profile_by(&self, method: Method, embedding: &Embedding<N>) -> Result<LineProfile<N>> {
        match method {
            Method::Listing => listing::line_profile(self.exponents, embedding),
            Method::Programme => counting::line_profile(self.exponents, embedding),
            Method::Theorem(theorem) => {
                let Columns { kinds, at_origin } = theorem.columns::<u128>();
                let kinds =
                    kinds.into_iter().map(|kind| (narrow(kind.columns), narrow(kind.height)));
                LineProfile::new(embedding.target(), kinds, narrow(at_origin))
            }
        }
    }
}

impl<N: Natural> DefiningSet<N> for DigitSumSet<N> {
    fn algebra(&self) -> &Algebra<N> {
        &self.algebra
    }

    fn contains(&self, exponent: &[N]) -> bool {
        let &[exponent] = exponent else { return false };
        (1..=self.exponents.bound)
            .contains(&digit_sum(exponent % self.algebra.length(), self.algebra.q()).widen())
    }

    fn representatives(&self) -> Result<Representatives<N>> {
        let (algebra, Exponents { size, m, .. }) = (&self.algebra, self.exponents);
        Error::check_limit("the number of orbits", &[size / u128::from(m)], MAX_ORBITS)?;
        Error::check_limit("the number of orbit elements", &[size], MAX_LISTED)?;
        Representatives::new(algebra, listing::necklaces(self.exponents, algebra.length()))
    }

    fn line_counts(&self, embedding: &Embedding<N>) -> Result<LineCounts<N>> {
        self.check_source(embedding)?;
        let split = embedding.target().axes();
        if line_modulus(split) == 1 {
            return LineCounts::from_fn(embedding.target(), |_| Ok(narrow(self.exponents.size)));
        }
        match self.exponents.method_for_counts(split)? {
            Method::Programme => counting::line_counts(self.exponents, embedding),
            _ => Ok(self.representatives()?.image(embedding)?.line_counts()),
        }
    }

    /// A unit only reorders the lines, and keeps the one through 0, so the split alone matters.
    fn line_profile(&self, embedding: &Embedding<N>) -> Result<LineProfile<N>> {
        self.check_source(embedding)?;
        let split = embedding.target().axes();
        if line_modulus(split) == 1 {
            return self.line_counts(embedding)?.profile();
        }
        let recent = || self.recent.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, profile)) = recent().as_ref().filter(|(known, _)| known == split) {
            return Ok(profile.clone());
        }
        let profile = self.profile_by(self.exponents.method_for_profile(split)?, embedding)?;
        *recent() = Some((split.to_vec(), profile.clone()));
        Ok(profile)
    }

    /// The code is R(m(q − 1) − bound − 1, m) punctured at zero.
    fn known_distance(&self) -> Option<Distance> {
        let Exponents { q, m, bound, .. } = self.exponents;
        let order = u128::from(m) * u128::from(q - 1) - bound - 1;
        Some(Distance::exactly(distance(q, order, m) - 1))
    }

    /// The dual is R(bound, m) shortened at zero.
    fn known_dual_distance(&self) -> Option<Distance> {
        let Exponents { q, m, bound, .. } = self.exponents;
        (bound > 0).then(|| Distance::exactly(distance(q, bound, m)))
    }
}

#[cfg(test)]
mod tests;
