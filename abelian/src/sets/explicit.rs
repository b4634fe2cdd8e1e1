//! Defining sets given by a list.

use abelian_core::{Natural, Result};

use crate::{Algebra, DefiningSet, Element, Representatives};

/// A union of orbits, held as one element of each.
///
/// ```
/// use abelian_codes::prelude::*;
///
/// let algebra: Algebra = Algebra::new(2, &[3, 5])?;
/// let zeros = ExplicitSet::new(&algebra, [[2, 2], [1, 1], [0, 0]])?;
/// assert!(zeros.contains(&[1, 4]));
/// assert_eq!(zeros.representatives()?.iter().collect::<Vec<_>>(), [[0, 0], [1, 1]]);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ExplicitSet<N = u64> {
    representatives: Representatives<N>,
    largest_orbit: usize,
}

impl<N: Natural> ExplicitSet<N> {
    /// The union of the orbits of `exponents`, whose entries are taken modulo their axes.
    pub fn new(
        algebra: &Algebra<N>,
        exponents: impl IntoIterator<Item: AsRef<[N]>>,
    ) -> Result<Self> {
        Representatives::new(algebra, exponents).map(Self::of)
    }

    /// The defining set of the ideal that `generators` generate: their common zeros. On axes that
    /// share a factor with q, use [`AbelianCode::from_generators`](crate::AbelianCode::from_generators).
    pub fn from_generators(algebra: &Algebra<N>, generators: &[Element<N>]) -> Result<Self> {
        crate::words::common_zeros(algebra, generators).map(Self::of)
    }

    pub(crate) fn of(representatives: Representatives<N>) -> Self {
        Self { largest_orbit: representatives.orbit_sizes().max().unwrap_or(0), representatives }
    }
}

impl<N: Natural> DefiningSet<N> for ExplicitSet<N> {
    fn algebra(&self) -> &Algebra<N> {
        self.representatives.algebra()
    }

    fn contains(&self, exponent: &[N]) -> bool {
        self.algebra().reduce_exponent(exponent).is_ok_and(|mut least| {
            self.algebra().least(&mut least, self.largest_orbit).is_ok()
                && self.representatives.holds(&least)
        })
    }

    fn representatives(&self) -> Result<Representatives<N>> {
        Ok(self.representatives.clone())
    }
}
