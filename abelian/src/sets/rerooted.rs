//! A defining set at the roots of another field polynomial.

use abelian_core::{Distance, Natural, Offer, Result};

use crate::decoding::rerooted_offers;
use crate::{Algebra, DefiningSet, Embedding, LineCounts, LineProfile, Representatives, Staircase};

/// Another primitive root is a power of the usual one, so the code is equivalent: its Γ and its
/// distances are those of `set`, and only its words differ.
pub(super) struct Rerooted<S, N> {
    pub(super) set: S,
    pub(super) algebra: Algebra<N>,
}

impl<N: Natural, S: DefiningSet<N>> Rerooted<S, N> {
    /// The same map, from the algebra that `set` lies in.
    fn at_own_roots(&self, embedding: &Embedding<N>) -> Result<Embedding<N>> {
        embedding.check_source(&self.algebra)?;
        embedding.with_source(self.set.algebra())
    }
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

    fn line_counts(&self, embedding: &Embedding<N>) -> Result<LineCounts<N>> {
        Ok(self.set.line_counts(&self.at_own_roots(embedding)?)?.in_algebra(embedding.target()))
    }

    fn line_profile(&self, embedding: &Embedding<N>) -> Result<LineProfile<N>> {
        self.set.line_profile(&self.at_own_roots(embedding)?)
    }

    fn gamma(&self, embedding: &Embedding<N>) -> Result<Staircase<N>> {
        self.set.gamma(&self.at_own_roots(embedding)?)
    }

    fn decoders(&self) -> Result<Vec<Offer<'_>>> {
        Ok(rerooted_offers(self.set.decoders()?, self.set.algebra(), &self.algebra))
    }

    fn complement_decoders(&self) -> Result<Vec<Offer<'_>>> {
        Ok(rerooted_offers(self.set.complement_decoders()?, self.set.algebra(), &self.algebra))
    }

    fn known_distance(&self) -> Option<Distance> {
        self.set.known_distance().map(Distance::without_witness)
    }

    fn known_dual_distance(&self) -> Option<Distance> {
        self.set.known_dual_distance().map(Distance::without_witness)
    }
}
