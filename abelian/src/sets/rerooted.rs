//! A defining set at the roots of another field polynomial.

use abelian_core::{Distance, Natural, Result};

use crate::{Algebra, DefiningSet, Embedding, Representatives, Staircase};

/// Another primitive root is a power of the usual one, so the code is equivalent: its Γ and its
/// distances are those of `set`, and only its words differ.
pub(super) struct Rerooted<S, N> {
    pub(super) set: S,
    pub(super) algebra: Algebra<N>,
}

impl<N: Natural, S: DefiningSet<N>> DefiningSet<N> for Rerooted<S, N> {
    fn algebra(&self) -> &Algebra<N> {
        &self.algebra
    }

    fn contains(&self, exponent: &[N]) -> bool {
        self.set.contains(exponent)
    }

    fn representatives(&self) -> Result<Representatives<N>> {
        Representatives::new(&self.algebra, self.set.representatives()?.iter())
    }

    fn nonzeros(&self) -> Result<Representatives<N>> {
        Representatives::new(&self.algebra, self.set.nonzeros()?.iter())
    }

    fn gamma(&self, embedding: &Embedding<N>) -> Result<Staircase<N>> {
        embedding.check_source(&self.algebra)?;
        self.set.gamma(&embedding.with_source(self.set.algebra())?)
    }

    fn known_distance(&self) -> Option<Distance> {
        self.set.known_distance()
    }

    fn known_dual_distance(&self) -> Option<Distance> {
        self.set.known_dual_distance()
    }
}
