//! The rule by which a Reed-Muller code leaves the default split for one axis.
//!
//! It decides which information set a default code has, so it is a convention. Its numbers are its
//! own and never change, whatever becomes of the limits on the work.

use abelian_affine::AffineFamily;
use abelian_codes::integers::default_split;
use abelian_codes::{DefiningSet, Natural, Result};

use crate::DigitSumSet;
use crate::exponents::Exponents;

/// The split stays if the first axis times the number of digit sums is at most this.
const FEW_PAIRS: u128 = 1 << 25;

/// It also stays if the set has at most this many members…
const FEW_ZEROS: u128 = 715_827_882;

/// …and their number divided by m, rounded down, is at most this.
const FEW_ORBITS: u128 = 1 << 25;

/// Lowering a base-p digit lowers a base-q digit, and so the sum.
impl<N: Natural> AffineFamily<N> for DigitSumSet<N> {
    fn default_split(&self) -> Result<Vec<N>> {
        let Exponents { q, m, bound, size } = self.exponents;
        let split = default_split::<N>(q, m)?;
        let has_few_pairs = split[0].widen().saturating_mul(bound + 1) <= FEW_PAIRS;
        let is_small = size <= FEW_ZEROS && size / u128::from(m) <= FEW_ORBITS;
        Ok(if has_few_pairs || is_small { split } else { vec![self.algebra().length()] })
    }
}
