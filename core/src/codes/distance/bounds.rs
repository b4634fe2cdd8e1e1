//! Bounds on a minimum distance, and the errors for claims that cannot hold.

use super::weight;
use crate::arithmetic::Symbol;
use crate::codes::LinearCode;
use crate::codes::bases::parameters;
use crate::jobs::{Error, Result};
use crate::linear::sparse::terms;

/// Bounds on a minimum distance.
///
/// Those that the library returns are proved, given what the code claims of itself. Those that you
/// state are claims: [`for_code`](Self::for_code) and [`combine`](Self::combine) refuse the ones
/// that cannot hold, and [`check_against`](Self::check_against) tests them by a search.
///
/// ```
/// use abelian_core::Distance;
///
/// let both = Distance::at_least(3).combine(Distance::at_most(3))?;
/// assert_eq!(both.exact(), Some(3));
/// assert!(both.combine(Distance::at_least(4)).is_err());
/// # Ok::<(), abelian_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Distance {
    pub(super) lower: u128,
    pub(super) upper: u128,
    pub(super) witness: Option<Vec<Symbol>>,
}

impl Distance {
    /// A distance that a formula gives.
    pub fn exactly(distance: u128) -> Self {
        Self { upper: distance.max(1), ..Self::at_least(distance) }
    }

    /// A lower bound.
    pub fn at_least(distance: u128) -> Self {
        Self { lower: distance.max(1), upper: u128::MAX, witness: None }
    }

    /// An upper bound.
    pub fn at_most(distance: u128) -> Self {
        Self { lower: 1, upper: distance, witness: None }
    }

    pub(crate) fn between(lower: u128, upper: u128) -> Self {
        Self { upper, ..Self::at_least(lower) }
    }

    /// The bounds for the union of two sets of words.
    pub(crate) fn or(self, other: Self) -> Self {
        Self { lower: self.lower.min(other.lower), ..self.with_least_upper(other) }
    }

    /// The bounds for the images of the words under a map that multiplies each weight by `factor`.
    pub(crate) fn mapped(
        &self,
        factor: u128,
        image: impl FnOnce(&[Symbol]) -> Vec<Symbol>,
    ) -> Self {
        let [lower, upper] = [self.lower, self.upper].map(|bound| bound.saturating_mul(factor));
        Self { lower, upper, witness: self.witness().map(image) }
    }

    fn with_least_upper(self, other: Self) -> Self {
        let strength = |bounds: &Self| (bounds.upper, bounds.witness.is_none());
        if strength(&other) < strength(&self) { other } else { self }
    }

    /// The same lower bound, with a non-zero codeword whose weight is the upper bound.
    ///
    /// A codeword lighter than the lower bound refutes it. The bounds then cross, and
    /// [`for_code`](Self::for_code) and [`combine`](Self::combine) give an error that says so.
    #[must_use]
    pub fn with_witness(self, codeword: Vec<Symbol>) -> Self {
        Self { lower: self.lower, upper: weight(&codeword) as u128, witness: Some(codeword) }
    }

    /// The bounds alone, which hold for every equivalent code too.
    #[must_use]
    pub fn without_witness(self) -> Self {
        Self { witness: None, ..self }
    }

    /// What follows from two statements about one code, or an error if they contradict each other.
    pub fn combine(self, other: Self) -> Result<Self> {
        let combined = Self { lower: self.lower.max(other.lower), ..self.with_least_upper(other) };
        combined.check_consistent()?;
        Ok(combined)
    }

    /// These bounds for `code`, capped by the Singleton bound. It takes no search and no matrix.
    ///
    /// The zero code is an error. So is a lower bound past the Singleton bound or the upper bound,
    /// and a witness that is no word of the code's length and field.
    pub fn for_code<C: LinearCode + ?Sized>(self, code: &C) -> Result<Self> {
        self.within_singleton(code.q(), parameters(code)?)
    }

    fn within_singleton(self, q: u64, (n, k): (u128, u128)) -> Result<Self> {
        if k == 0 {
            let message = "the zero code has no non-zero codeword, so it has no minimum distance";
            return Err(Error::Undefined(message.into()));
        }
        if let Some(witness) = &self.witness {
            let length = usize::try_from(n).unwrap_or(usize::MAX);
            Error::check_length("the witness of the distance", witness.len(), length)?;
            let greatest = witness.iter().copied().max().unwrap_or(0);
            let last = u128::from(q).saturating_sub(1);
            Error::check_range("a symbol of the witness", greatest.into(), 0, last)?;
        }
        let singleton = n - k + 1;
        if self.lower > singleton {
            return Err(self.lower_refuted(format_args!(
                "the Singleton bound for a [{n}, {k}] code is {singleton}"
            )));
        }
        self.check_consistent()?;
        self.combine(Self::at_most(singleton))
    }

    /// The former name of [`for_code`](Self::for_code).
    #[deprecated(note = "it is now called `for_code`")]
    pub fn of<C: LinearCode + ?Sized>(self, code: &C) -> Result<Self> {
        self.for_code(code)
    }

    /// No non-zero codeword is lighter than this.
    pub fn lower(&self) -> u128 {
        self.lower
    }

    /// Some non-zero codeword is no heavier than this.
    pub fn upper(&self) -> u128 {
        self.upper
    }

    /// The distance, if the bounds meet.
    pub fn exact(&self) -> Option<u128> {
        (self.lower == self.upper).then_some(self.lower)
    }

    /// A codeword of weight [`upper`](Self::upper), if one was found.
    pub fn witness(&self) -> Option<&[Symbol]> {
        self.witness.as_deref()
    }

    /// The coordinates at which that word is not zero.
    pub fn support(&self) -> Option<Vec<usize>> {
        self.witness().map(|word| terms(word).map(|(at, _)| at).collect())
    }

    /// The same without an upper bound that has no witness.
    pub(super) fn witnessed(self) -> Self {
        if self.witness.is_some() { self } else { Self::at_least(self.lower) }
    }

    /// What follows from this claim and what a search has `proved` of a code whose weights are all
    /// multiples of `divisor`, or how that refutes the claim.
    pub(super) fn judged(&self, proved: Self, divisor: u128) -> Result<Self> {
        let lower = self.lower.next_multiple_of(divisor);
        match &proved.witness {
            Some(word) if proved.upper < self.lower => Err(self.lower_refuted(describe(word))),
            _ if lower > self.upper => {
                Err(self.upper_refuted(format_args!("every weight is a multiple of {divisor}")))
            }
            _ if proved.lower > self.upper => Err(self.upper_refuted(format_args!(
                "the search shows that no codeword is lighter than {}",
                proved.lower
            ))),
            _ => proved.combine(Self { lower, ..self.clone() }),
        }
    }

    fn check_consistent(&self) -> Result<()> {
        if self.lower <= self.upper {
            return Ok(());
        }
        Err(match &self.witness {
            Some(_) if self.upper == 0 => {
                Error::Inconsistent("the witness of the distance is the zero word".into())
            }
            Some(witness) => self.lower_refuted(describe(witness)),
            None => Error::Inconsistent(format!(
                "the claims that the distance is at least {} and at most {} contradict each other",
                self.lower, self.upper
            )),
        })
    }

    pub(super) fn lower_refuted(&self, evidence: impl std::fmt::Display) -> Error {
        self.refuted(format_args!("at least {}", self.lower), evidence)
    }

    pub(super) fn upper_refuted(&self, evidence: impl std::fmt::Display) -> Error {
        self.refuted(format_args!("at most {}", self.upper), evidence)
    }

    fn refuted(&self, bound: std::fmt::Arguments<'_>, evidence: impl std::fmt::Display) -> Error {
        let claim = self.exact().map_or(bound.to_string(), |exact| format!("exactly {exact}"));
        Error::Inconsistent(format!("the claim that the distance is {claim} is false: {evidence}"))
    }
}

/// A codeword as the evidence against a claim.
pub(super) fn describe(codeword: &[Symbol]) -> String {
    use itertools::Itertools;
    /// Enough to find the word again, and few enough for a line or two.
    const SHOWN: usize = 32;

    let support = codeword.iter().positions(|&symbol| symbol != 0).take(SHOWN).join(", ");
    let rest = if weight(codeword) > SHOWN { ", …" } else { "" };
    format!("there is a codeword of weight {}, non-zero at {support}{rest}", weight(codeword))
}
