//! Defining sets: the trait, its two plain implementations, and the operations on them.

mod equivalent;
mod explicit;
mod laws;
mod operations;
mod predicate;

use std::sync::Arc;

use abelian_core::{Distance, Monitor, Natural, Offer, Result, Symbol};
use equivalent::Equivalent;
pub use explicit::ExplicitSet;
pub use laws::{check_laws, check_laws_with_report};
use operations::{Combined, Complement, EvenLike};
pub use predicate::PredicateSet;

use crate::{Algebra, Embedding, LineCounts, LineProfile, Representatives, Staircase};

/// The zeros of an abelian code: the exponents e with c(α1^e1,…,αl^el) = 0 for every codeword c.
///
/// A new family gives its algebra and a membership test, and gets everything else. Where it knows
/// better, it may override how its orbits are listed or its lines counted.
///
/// # Laws
/// - The set is a union of q-orbits: it holds e exactly when it holds q·e.
/// - An overridden method returns what the provided one would, and a stated distance is true.
///
/// [`check_laws`] tests them.
///
/// ```
/// use abelian_codes::prelude::*;
///
/// /// Arrays whose rows and columns sum to zero.
/// struct Parity(Algebra);
///
/// impl DefiningSet for Parity {
///     fn algebra(&self) -> &Algebra {
///         &self.0
///     }
///
///     fn contains(&self, exponent: &[u64]) -> bool {
///         exponent.contains(&0)
///     }
/// }
///
/// let zeros = Parity(Algebra::new(2, &[3, 5])?);
/// abelian_codes::check_laws(&zeros)?;
/// assert_eq!(AbelianCode::new(zeros)?.dimension(), 8);
/// # Ok::<(), Error>(())
/// ```
pub trait DefiningSet<N: Natural = u64>: Send + Sync {
    /// The algebra that the code lies in.
    fn algebra(&self) -> &Algebra<N>;

    /// Whether `exponent` is a zero. The library passes an entry for each axis, below its order.
    /// On a twisted axis it is one that [the twist](Algebra::with_twists) allows.
    fn contains(&self, exponent: &[N]) -> bool;

    /// The least element of each orbit in the set. By default every orbit of the algebra is tested.
    fn representatives(&self) -> Result<Representatives<N>> {
        Representatives::filter(self.algebra(), &|exponent| self.contains(exponent))
    }

    /// The least element of each orbit outside the set. By default every orbit is tested.
    fn nonzeros(&self) -> Result<Representatives<N>> {
        Representatives::filter(self.algebra(), &|exponent| !self.contains(exponent))
    }

    /// The number of zeros on each line of the image under `embedding`: M in Bernal and Simón.
    /// By default they are summed over the representatives.
    fn line_counts(&self, embedding: &Embedding<N>) -> Result<LineCounts<N>> {
        Ok(self.representatives()?.image(embedding)?.line_counts())
    }

    /// How many lines of the image under `embedding` have each count. By default it is taken from
    /// the line counts. A family may know it where the lines are too many to count one by one.
    fn line_profile(&self, embedding: &Embedding<N>) -> Result<LineProfile<N>> {
        self.line_counts(embedding)?.profile()
    }

    /// The check positions Γ of the image under `embedding`: on two axes from the line profile,
    /// and otherwise from the line counts.
    fn gamma(&self, embedding: &Embedding<N>) -> Result<Staircase<N>> {
        embedding.check_source(self.algebra())?;
        match embedding.target().axes() {
            [_, _] => self.line_profile(embedding)?.gamma(),
            _ => self.line_counts(embedding)?.gamma(),
        }
    }

    /// What a formula says of the code's minimum distance.
    fn known_distance(&self) -> Option<Distance> {
        None
    }

    /// The distance from searches in shorter codes, for a family in which those decide it.
    #[doc(hidden)]
    fn searched_distance(&self, _monitor: &Monitor) -> Result<Option<Distance>> {
        Ok(None)
    }

    /// What a formula says of the minimum distance of its dual.
    fn known_dual_distance(&self) -> Option<Distance> {
        None
    }

    /// The family's own decoders of the code, fastest first. Those of every abelian code follow.
    fn decoders(&self) -> Result<Vec<Offer<'_>>> {
        Ok(Vec::new())
    }

    /// The same for the code whose non-zeros are this set.
    fn complement_decoders(&self) -> Result<Vec<Offer<'_>>> {
        Ok(Vec::new())
    }

    /// The same exponents at the roots of [another field polynomial](Algebra::with_modulus).
    fn with_modulus(self, modulus: &[Symbol]) -> Result<impl DefiningSet<N> + Clone + use<Self, N>>
    where
        Self: Sized,
    {
        Equivalent::rerooted(self, modulus).map(Arc::new)
    }

    /// G ∖ D: the set whose code has these as its non-zeros.
    fn complement(self) -> impl DefiningSet<N> + Clone
    where
        Self: Sized,
    {
        Arc::new(Complement(self))
    }

    /// G ∖ (−D): the defining set of the dual code.
    fn dual(self) -> impl DefiningSet<N> + Clone
    where
        Self: Sized,
    {
        Arc::new(Complement(Equivalent::negated(self)))
    }

    /// D ∪ {0}: the defining set of the codewords whose symbols sum to zero.
    fn even_like(self) -> impl DefiningSet<N>
    where
        Self: Sized,
    {
        EvenLike(self)
    }

    /// The set with each axis multiplied by its entry of `unit`. Its code is equivalent.
    fn scaled(self, unit: &[N]) -> Result<impl DefiningSet<N> + use<Self, N>>
    where
        Self: Sized,
    {
        Equivalent::scaled(self, unit)
    }

    /// The union, which defines the intersection of the codes.
    fn union<Other: DefiningSet<N>>(self, other: Other) -> Result<impl DefiningSet<N>>
    where
        Self: Sized,
    {
        Combined::new(self, other, true)
    }

    /// The intersection, which defines the sum of the codes.
    fn intersection<Other: DefiningSet<N>>(self, other: Other) -> Result<impl DefiningSet<N>>
    where
        Self: Sized,
    {
        Combined::new(self, other, false)
    }
}

macro_rules! forward_through {
    ($($pointer:ty),*) => {$(
        impl<N: Natural, S: DefiningSet<N> + ?Sized> DefiningSet<N> for $pointer {
            abelian_core::forward! { self => **self;
                algebra() -> &Algebra<N>;
                contains(exponent: &[N]) -> bool;
                representatives() -> Result<Representatives<N>>;
                nonzeros() -> Result<Representatives<N>>;
                line_counts(embedding: &Embedding<N>) -> Result<LineCounts<N>>;
                line_profile(embedding: &Embedding<N>) -> Result<LineProfile<N>>;
                gamma(embedding: &Embedding<N>) -> Result<Staircase<N>>;
                known_distance() -> Option<Distance>;
                searched_distance(monitor: &Monitor) -> Result<Option<Distance>>;
                known_dual_distance() -> Option<Distance>;
                decoders() -> Result<Vec<Offer<'_>>>;
                complement_decoders() -> Result<Vec<Offer<'_>>>;
            }
        }
    )*};
}

forward_through!(&S, Arc<S>, Box<S>);

impl<N: Natural> std::fmt::Debug for dyn DefiningSet<N> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "a defining set in {}", self.algebra())
    }
}
