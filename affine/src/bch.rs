//! Extended narrow-sense BCH codes.

use abelian_codes::families::Bch;
use abelian_codes::{Algebra, DefiningSet, Distance, Natural, Representatives, Result};

use crate::set::cyclic_algebra;
use crate::{AffineFamily, ExtendedSet};

impl<N: Natural> ExtendedSet<N> {
    /// The extension of the narrow-sense BCH code of length q^m − 1 with designed distance δ: the
    /// cosets of 0, 1, …, δ − 1. Its distance is at least δ + 1.
    pub fn bch(q: u64, m: u32, designed_distance: N) -> Result<Self> {
        let length = cyclic_algebra(q, m)?.length();
        Self::from_family(NarrowSense(Bch::new(q, length, designed_distance, N::one())?))
    }
}

struct NarrowSense<N>(Bch<N>);

/// Lowering a digit lowers the number, and turning the digits round commutes with it.
impl<N: Natural> AffineFamily<N> for NarrowSense<N> {}

impl<N: Natural> DefiningSet<N> for NarrowSense<N> {
    abelian_codes::internal::forward! { self => self.0;
        algebra() -> &Algebra<N>;
        contains(exponent: &[N]) -> bool;
        representatives() -> Result<Representatives<N>>;
        known_distance() -> Option<Distance>;
    }
}
