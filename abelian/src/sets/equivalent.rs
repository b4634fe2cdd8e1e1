//! The zeros of an equivalent code: u·D for a unit u, or D at the roots of another field
//! polynomial.
//!
//! Another primitive root is a power of the usual one, so both move the symbol at g to a unit
//! multiple of g. That only reorders the lines and the zeros on each. So Γ and the distances stay,
//! and only the words differ.

use std::borrow::Cow;

use abelian_core::{Distance, Natural, Offer, Result, Symbol};

use crate::decoding::equivalent_offers;
use crate::{
    Algebra, DefiningSet, Embedding, LineCounts, LineProfile, Point, Representatives, Staircase,
};

pub(super) struct Equivalent<S, N> {
    set: S,
    /// From the exponents of `set` to these. It changes the roots, or else the unit and with it
    /// each twist c to c^u.
    map: Embedding<N>,
}

impl<N: Natural, S: DefiningSet<N>> Equivalent<S, N> {
    pub(super) fn scaled(set: S, unit: &[N]) -> Result<Self> {
        Ok(Self { map: Embedding::scaling(set.algebra(), unit)?, set })
    }

    pub(super) fn negated(set: S) -> Self {
        let minus_one: Point<N> =
            set.algebra().moduli().iter().map(|&order| order - N::one()).collect();
        Self::scaled(set, &minus_one).expect("−1 is a unit")
    }

    pub(super) fn rerooted(set: S, modulus: &[Symbol]) -> Result<Self> {
        Ok(Self { map: Embedding::onto_modulus(set.algebra(), modulus)?, set })
    }

    /// The same map, from the algebra that `set` lies in.
    fn at_own_roots<'a>(&self, embedding: &'a Embedding<N>) -> Result<Cow<'a, Embedding<N>>> {
        embedding.check_source(self.algebra())?;
        if self.algebra() == self.set.algebra() {
            return Ok(Cow::Borrowed(embedding));
        }
        embedding.with_source(self.set.algebra()).map(Cow::Owned)
    }
}

impl<N: Natural, S: DefiningSet<N>> DefiningSet<N> for Equivalent<S, N> {
    fn algebra(&self) -> &Algebra<N> {
        self.map.target()
    }

    fn contains(&self, exponent: &[N]) -> bool {
        self.map.exponent_preimage(exponent).is_ok_and(|exponent| self.set.contains(&exponent))
    }

    fn representatives(&self) -> Result<Representatives<N>> {
        self.set.representatives()?.image(&self.map)
    }

    fn nonzeros(&self) -> Result<Representatives<N>> {
        self.set.nonzeros()?.image(&self.map)
    }

    fn line_counts(&self, embedding: &Embedding<N>) -> Result<LineCounts<N>> {
        if self.algebra().is_twisted() {
            return Ok(self.representatives()?.image(embedding)?.line_counts());
        }
        let mut own = self.at_own_roots(embedding)?;
        if !self.map.is_identity() {
            own = Cow::Owned(own.with_unit(&own.image(&self.map.unit())?)?);
        }
        Ok(self.set.line_counts(&own)?.in_algebra(embedding.target()))
    }

    fn line_profile(&self, embedding: &Embedding<N>) -> Result<LineProfile<N>> {
        match self.algebra().is_twisted() {
            // Scaling moves the least exponent, which the profile speaks of.
            true => self.line_counts(embedding)?.profile(),
            false => self.set.line_profile(&*self.at_own_roots(embedding)?),
        }
    }

    fn gamma(&self, embedding: &Embedding<N>) -> Result<Staircase<N>> {
        self.set.gamma(&*self.at_own_roots(embedding)?)
    }

    fn decoders(&self) -> Result<Vec<Offer<'_>>> {
        Ok(equivalent_offers(self.set.decoders()?, &self.map))
    }

    fn complement_decoders(&self) -> Result<Vec<Offer<'_>>> {
        Ok(equivalent_offers(self.set.complement_decoders()?, &self.map))
    }

    fn known_distance(&self) -> Option<Distance> {
        self.set.known_distance().map(Distance::without_witness)
    }

    fn known_dual_distance(&self) -> Option<Distance> {
        self.set.known_dual_distance().map(Distance::without_witness)
    }
}
