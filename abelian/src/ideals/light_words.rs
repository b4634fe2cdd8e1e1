//! Light codewords that need no search, and so upper bounds on the distance.
//!
//! In a cyclic code of length n:
//! - For δ dividing n, the word (x^n − 1)/(x^(n/δ) − 1) has weight δ, and vanishes at α^e unless δ
//!   divides e.
//! - Let n = q^m − 1, and let the base-q digits of each zero sum to less than h(q − 1). Then
//!   Σ v^e = 0 over any flat of dimension h in GF(q^m). One through 0 gives a word of weight q^h − 1,
//!   unless 0 is a zero, and any other one of weight q^h.

use abelian_core::integers::digit_sum;
use abelian_core::internal::{if_affordable, work};
use abelian_core::{Distance, LinearCode, Natural, Result, Symbol};
use itertools::Itertools;

use crate::AbelianCode;

/// The most zeros that are looked at, and the most weights that are tried as δ.
const MAX_ZEROS: u128 = 1 << 16;
const MAX_WEIGHTS: usize = 1 << 16;

/// The generators and the idempotent are weighed if n·min(k, n − k) is at most this.
const MAX_GENERATOR_WORK: u128 = work::SECOND / 64;

impl<N: Natural> AbelianCode<N> {
    /// `bounds`, with those two kinds of word, the generators and the idempotent.
    pub(super) fn with_light_words(&self, mut bounds: Distance) -> Result<Distance> {
        let (q, n, k) = (self.q(), self.length(), self.dimension());
        if let Some(zeros) = self.few_cyclic_zeros()? {
            let zeros = zeros.into_iter().map(N::widen).collect_vec();
            let is_word =
                |&delta: &u128| n % delta == 0 && zeros.iter().all(|zero| zero % delta != 0);
            if let Some(delta) = (bounds.lower()..=bounds.upper()).take(MAX_WEIGHTS).find(is_word) {
                let word =
                    |n| (0..n).map(|at| Symbol::from(at % (n / delta as usize) == 0)).collect();
                bounds = bounds.combine(match self.algebra().word_length() {
                    Ok(n) => Distance::at_least(1).with_witness(word(n)),
                    Err(_) => Distance::at_most(delta),
                })?;
            }
            if let Some(m) = self.primitive_degree() {
                let greatest = zeros.iter().map(|&zero| digit_sum(zero, q)).max().unwrap_or(0);
                let h = (greatest / u128::from(q - 1) + 1) as u32;
                if h < m {
                    let weight = u128::from(q).pow(h) - u128::from(!zeros.contains(&0));
                    bounds = bounds.combine(Distance::at_most(weight))?;
                }
            }
        }
        let is_cheap = n.saturating_mul(k.min(n - k)) <= MAX_GENERATOR_WORK && n - k <= MAX_ZEROS;
        if bounds.exact().is_some() || !is_cheap {
            return Ok(bounds);
        }
        let mut words = if_affordable(self.generators())?.unwrap_or_default();
        if self.algebra().is_semisimple() {
            words.extend(if_affordable(self.idempotent())?);
        }
        words.iter().try_fold(bounds, |bounds, word| {
            bounds.combine(Distance::at_least(1).with_witness(word.coefficients().to_vec()))
        })
    }

    /// An exponent of each orbit of zeros, for a cyclic code with few of them and no repeated root.
    pub(super) fn few_cyclic_zeros(&self) -> Result<Option<Vec<N>>> {
        let algebra = self.algebra();
        let is_cyclic =
            algebra.axes().len() == 1 && algebra.is_semisimple() && !algebra.is_twisted();
        if !is_cyclic || self.length() - self.dimension() > MAX_ZEROS {
            return Ok(None);
        }
        let zeros = if_affordable(self.defining_set().representatives())?;
        Ok(zeros.map(|zeros| zeros.iter().map(|zero| zero[0]).collect()))
    }

    /// The m for which the length is q^m − 1.
    pub(super) fn primitive_degree(&self) -> Option<u32> {
        let (q, n) = (u128::from(self.q()), self.length());
        let m = n.ilog(q) + 1;
        (digit_sum(n, self.q()) == u128::from(m) * (q - 1)).then_some(m)
    }
}
