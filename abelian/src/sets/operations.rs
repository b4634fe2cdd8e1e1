//! Lazy operations on defining sets. Each keeps what it can of its operand's fast paths.

use abelian_core::{Distance, Natural, Offer, Result};

use crate::decoding::even_like_offers;
use crate::{
    Algebra, DefiningSet, Embedding, LineCounts, LineProfile, Point, Representatives, Staircase,
};

pub(super) struct Complement<S>(pub(super) S);

impl<N: Natural, S: DefiningSet<N>> DefiningSet<N> for Complement<S> {
    fn algebra(&self) -> &Algebra<N> {
        self.0.algebra()
    }

    fn contains(&self, exponent: &[N]) -> bool {
        !self.0.contains(exponent)
    }

    fn representatives(&self) -> Result<Representatives<N>> {
        self.0.nonzeros()
    }

    fn nonzeros(&self) -> Result<Representatives<N>> {
        self.0.representatives()
    }

    fn line_counts(&self, embedding: &Embedding<N>) -> Result<LineCounts<N>> {
        self.0.line_counts(embedding)?.complement()
    }

    fn line_profile(&self, embedding: &Embedding<N>) -> Result<LineProfile<N>> {
        Ok(self.0.line_profile(embedding)?.complement())
    }

    /// Γ(G ∖ D) is the image of G ∖ Γ(D) under i ↦ r − 1 − i on every axis. So the complement of a
    /// small set costs no more than the set, however large the algebra.
    fn gamma(&self, embedding: &Embedding<N>) -> Result<Staircase<N>> {
        Ok(self.0.gamma(embedding)?.complement().mirrored())
    }

    fn decoders(&self) -> Result<Vec<Offer<'_>>> {
        self.0.complement_decoders()
    }

    fn complement_decoders(&self) -> Result<Vec<Offer<'_>>> {
        self.0.decoders()
    }

    fn known_distance(&self) -> Option<Distance> {
        self.0.known_dual_distance().map(Distance::without_witness)
    }

    fn known_dual_distance(&self) -> Option<Distance> {
        self.0.known_distance().map(Distance::without_witness)
    }
}

pub(super) struct EvenLike<S>(pub(super) S);

impl<N: Natural, S: DefiningSet<N>> DefiningSet<N> for EvenLike<S> {
    fn algebra(&self) -> &Algebra<N> {
        self.0.algebra()
    }

    fn contains(&self, exponent: &[N]) -> bool {
        exponent.iter().all(N::is_zero) || self.0.contains(exponent)
    }

    fn representatives(&self) -> Result<Representatives<N>> {
        let origin = origin(self.algebra());
        Representatives::new(self.algebra(), self.0.representatives()?.iter().chain([&origin[..]]))
    }

    fn nonzeros(&self) -> Result<Representatives<N>> {
        let nonzeros = self.0.nonzeros()?;
        let others = nonzeros.iter().filter(|exponent| !exponent.iter().all(N::is_zero));
        Representatives::new(self.algebra(), others)
    }

    fn line_counts(&self, embedding: &Embedding<N>) -> Result<LineCounts<N>> {
        self.algebra().check_plain("the zero 0")?;
        let counts = self.0.line_counts(embedding)?;
        Ok(if self.0.contains(&origin(self.algebra())) { counts } else { counts.with_origin() })
    }

    fn line_profile(&self, embedding: &Embedding<N>) -> Result<LineProfile<N>> {
        self.algebra().check_plain("the zero 0")?;
        let profile = self.0.line_profile(embedding)?;
        if self.0.contains(&origin(self.algebra())) { Ok(profile) } else { profile.with_origin() }
    }

    fn decoders(&self) -> Result<Vec<Offer<'_>>> {
        Ok(even_like_offers(self.0.decoders()?, self.algebra()))
    }

    fn known_distance(&self) -> Option<Distance> {
        self.0.known_distance().map(|distance| Distance::at_least(distance.lower()))
    }
}

fn origin<N: Natural>(algebra: &Algebra<N>) -> Point<N> {
    Point::from_elem(N::zero(), algebra.axes().len())
}

pub(super) struct Combined<A, B> {
    first: A,
    second: B,
    is_union: bool,
}

impl<A, B> Combined<A, B> {
    pub(super) fn new<N: Natural>(first: A, second: B, is_union: bool) -> Result<Self>
    where
        A: DefiningSet<N>,
        B: DefiningSet<N>,
    {
        first.algebra().check_same(second.algebra())?;
        Ok(Self { first, second, is_union })
    }
}

impl<N: Natural, A: DefiningSet<N>, B: DefiningSet<N>> DefiningSet<N> for Combined<A, B> {
    fn algebra(&self) -> &Algebra<N> {
        self.first.algebra()
    }

    fn contains(&self, exponent: &[N]) -> bool {
        if self.is_union {
            self.first.contains(exponent) || self.second.contains(exponent)
        } else {
            self.first.contains(exponent) && self.second.contains(exponent)
        }
    }

    fn representatives(&self) -> Result<Representatives<N>> {
        if self.is_union {
            let (first, second) = (self.first.representatives()?, self.second.representatives()?);
            return Representatives::new(self.algebra(), first.iter().chain(second.iter()));
        }
        // One side that can be listed is enough.
        let listed = self.first.representatives().or_else(|_| self.second.representatives())?;
        Representatives::new(
            self.algebra(),
            listed.iter().filter(|exponent| self.contains(exponent)),
        )
    }
}
