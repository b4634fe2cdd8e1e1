//! Defining sets given by a rule.

use abelian_core::{Natural, Result};

use super::laws::{MAX_CHECKED, check_closed};
use crate::{Algebra, DefiningSet};

/// The exponents that a predicate accepts.
///
/// ```
/// use abelian_codes::prelude::*;
///
/// let algebra: Algebra = Algebra::new(2, &[7, 7])?;
/// let diagonal = PredicateSet::new(&algebra, |e| e[0] == e[1])?;
/// assert_eq!(AbelianCode::new(diagonal)?.dimension(), 42);
/// assert!(PredicateSet::new(&algebra, |e| e[0] < 2).is_err()); // holds 1 but not 2
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone)]
pub struct PredicateSet<F, N = u64> {
    algebra: Algebra<N>,
    predicate: F,
}

impl<N: Natural, F: Fn(&[N]) -> bool + Send + Sync> PredicateSet<F, N> {
    /// The predicate must be constant on q-orbits. Up to length 2^20 that is checked at every
    /// exponent. Past it, two elements of each orbit are compared when the orbits are listed.
    pub fn new(algebra: &Algebra<N>, predicate: F) -> Result<Self> {
        let set = Self { algebra: algebra.clone(), predicate };
        if algebra.length().widen() <= MAX_CHECKED {
            check_closed(&set)?;
        }
        Ok(set)
    }
}

impl<N: Natural, F: Fn(&[N]) -> bool + Send + Sync> DefiningSet<N> for PredicateSet<F, N> {
    fn algebra(&self) -> &Algebra<N> {
        &self.algebra
    }

    fn contains(&self, exponent: &[N]) -> bool {
        self.algebra.reduce_exponent(exponent).is_ok_and(|exponent| (self.predicate)(&exponent))
    }
}

impl<N: Natural, F> std::fmt::Debug for PredicateSet<F, N> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("PredicateSet").field("algebra", &self.algebra).finish_non_exhaustive()
    }
}
