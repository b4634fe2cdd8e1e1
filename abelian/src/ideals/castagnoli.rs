//! The distance of a code with repeated zeros, from those of codes in the coprime part.
//!
//! On one axis this is the theorem of Castagnoli, Massey, Schoeller and von Seemann. The manual
//! proves it for any number of axes.

use abelian_core::{Distance, LinearCode, Natural, Result};
use itertools::Itertools;

use super::Multiplicities;
use crate::{AbelianCode, Algebra};

/// The most codes of the coprime part whose bounds are worked out, at up to a second each.
const MAX_LEVELS: usize = 16;

impl<N: Natural> Multiplicities<N> {
    /// The distance is the least of d(R^t)·d(C_t), where R is the radical of the p-group's algebra,
    /// and the zeros of C_t are the roots of multiplicity above t. The code must not be zero.
    pub(crate) fn distance_bounds(&self) -> Result<Distance> {
        let (mut lower, mut upper) = (u128::MAX, u128::MAX);
        // Between two levels C_t stays the same, and d(R^t) does not fall. The highest level has
        // the largest C_t, whose distance is a bound for all the others.
        let mut inner = Distance::at_least(1);
        for (index, &level) in self.levels().iter().rev().enumerate() {
            inner = if index < MAX_LEVELS {
                AbelianCode::new(self.above(level))?.distance_bounds()?
            } else {
                Distance::at_least(inner.lower())
            };
            let outer = radical_distance(self.algebra(), level.into());
            lower = lower.min(outer * inner.lower());
            upper = upper.min(outer.saturating_mul(inner.upper()));
        }
        Ok(if lower == upper { Distance::exactly(lower) } else { Distance::at_least(lower) })
    }
}

/// The distance of the power R^`power` of the radical: the least weight of (U − 1)^j with
/// j1 + … + jl ≥ `power`. That weight is the product of the base-p digits of j, each plus 1, so it
/// is best to fill the digits of greatest place value first.
fn radical_distance<N: Natural>(algebra: &Algebra<N>, mut power: u128) -> u128 {
    let p = u128::from(algebra.characteristic());
    let places_of =
        |repeats: N| std::iter::successors(Some(repeats.widen() / p), move |place| Some(place / p));
    let places = algebra
        .repeats()
        .into_iter()
        .flat_map(|repeats| places_of(repeats).take_while(|&place| place > 0));
    let mut weight = 1;
    for place in places.sorted().rev() {
        let digit = power.div_ceil(place).min(p - 1);
        power = power.saturating_sub(digit * place);
        weight *= digit + 1;
    }
    weight
}
