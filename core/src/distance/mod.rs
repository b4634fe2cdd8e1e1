//! Minimum distance and weights.

mod level;
mod search;
mod table;
mod weights;

pub(crate) use search::minimum_distance;
pub(crate) use weights::weight_distribution;

use crate::{Error, LinearCode, Result, Symbol};

/// Proved bounds on a minimum distance.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Distance {
    lower: u128,
    upper: u128,
    witness: Option<Vec<Symbol>>,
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

    /// The same lower bound, with a non-zero codeword whose weight is the upper bound.
    #[must_use]
    pub fn with_witness(self, codeword: Vec<Symbol>) -> Self {
        let upper = codeword.iter().filter(|&&symbol| symbol != 0).count() as u128;
        Self { lower: self.lower.min(upper), upper, witness: Some(codeword) }
    }

    /// These bounds for `code`: capped by the Singleton bound, and an error for the zero code.
    pub fn of<C: LinearCode + ?Sized>(mut self, code: &C) -> Result<Self> {
        if code.dimension() == 0 {
            let message = "the zero code has no non-zero codeword, so it has no minimum distance";
            return Err(Error::Undefined(message.into()));
        }
        let singleton = code.length() - code.dimension() + 1;
        if singleton < self.upper {
            (self.upper, self.witness) = (singleton, None);
        }
        Ok(self)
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
}
