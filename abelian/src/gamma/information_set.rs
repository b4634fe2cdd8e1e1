//! An information set, with the working that gave it.

use std::sync::{Arc, OnceLock};

use abelian_core::{Error, Natural, Result};

use super::positions::Labels;
use crate::ideals::Ideal;
use crate::{DefiningSet, Embedding, Positions, Staircase};

/// An information set and its check positions, from the staircase Γ of a defining set.
///
/// ```
/// use abelian_codes::{InformationSet, prelude::*};
///
/// let cyclic: Algebra = Algebra::new(2, &[21])?;
/// let zeros = ExplicitSet::new(&cyclic, [[1], [3], [7]])?;
/// let set = InformationSet::new(zeros, &Embedding::split(&cyclic, &[3, 7])?)?;
/// assert_eq!(set.check_positions().to_vec()?, [0, 1, 2, 3, 7, 8, 9, 10, 14, 15, 16]);
/// assert_eq!(set.positions().len(), 10);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct InformationSet<N: Natural = u64> {
    ideal: Ideal<N>,
    zeros: Arc<dyn DefiningSet<N>>,
    positions: Positions<N>,
    checks: Positions<N>,
    of_dual: bool,
}

impl<N: Natural> InformationSet<N> {
    /// The information set of the code of `zeros` whose check positions are T⁻¹(Γ).
    pub fn new(zeros: impl DefiningSet<N> + 'static, embedding: &Embedding<N>) -> Result<Self> {
        Self::of_ideal(Ideal::Zeros(Arc::new(zeros)), embedding)
    }

    #[inline(never)]
    pub(crate) fn of_ideal(ideal: Ideal<N>, embedding: &Embedding<N>) -> Result<Self> {
        let staircase = ideal.gamma(embedding)?;
        if staircase.axes() != embedding.target().axes() {
            return Err(Error::Inconsistent("the set gave a staircase on the wrong axes".into()));
        }
        let checks =
            Positions { staircase, embedding: embedding.clone(), extension: None, labels: None };
        let (zeros, positions) = (ideal.common_zeros(), checks.complement());
        Ok(Self { ideal, zeros, positions, checks, of_dual: false })
    }

    /// The ideal that Γ was taken of.
    pub(crate) fn ideal(&self) -> &Ideal<N> {
        &self.ideal
    }

    /// The information positions.
    pub fn positions(&self) -> &Positions<N> {
        &self.positions
    }

    /// The other coordinates.
    pub fn check_positions(&self) -> &Positions<N> {
        &self.checks
    }

    /// The staircase Γ, on the axes of the embedding's target.
    pub fn gamma(&self) -> &Staircase<N> {
        if self.of_dual { self.positions.staircase() } else { self.checks.staircase() }
    }

    /// The defining set that Γ was taken of. On axes that share a factor with q it is only the
    /// common zeros, as [`AbelianCode::defining_set`](crate::AbelianCode::defining_set) explains.
    pub fn defining_set(&self) -> &Arc<dyn DefiningSet<N>> {
        &self.zeros
    }

    /// The embedding T.
    pub fn embedding(&self) -> &Embedding<N> {
        &self.checks.embedding
    }

    /// Whether Γ was taken of the dual, so that it gives information positions and not checks.
    pub fn is_via_dual(&self) -> bool {
        self.of_dual
    }

    /// The check positions, as an information set of the dual code.
    #[must_use]
    pub fn dual(self) -> Self {
        Self { positions: self.checks, checks: self.positions, of_dual: !self.of_dual, ..self }
    }

    /// The set for the code with one more coordinate at the end. That is a check position or, with
    /// `is_free`, an information position.
    pub fn extended(mut self, is_free: bool) -> Result<Self> {
        let length = self.embedding().source().length();
        if self.checks.extension.is_some() {
            return Err(Error::Undefined("the information set is already extended".into()));
        } else if length.widen() == u128::MAX >> (u128::BITS - N::BITS) {
            return Err(Error::Overflow {
                what: format!("the length {length} + 1"),
                bits: N::BITS,
            });
        }
        (self.positions.extension, self.checks.extension) = (Some(is_free), Some(!is_free));
        Ok(self)
    }

    /// The former name of [`with_coordinates_mapped`](Self::with_coordinates_mapped).
    #[must_use]
    #[deprecated(note = "use `with_coordinates_mapped`")]
    pub fn renamed(self, rename: Arc<dyn Fn(N) -> N + Send + Sync>) -> Self {
        self.with_coordinates_mapped(rename)
    }

    /// The set for the equivalent code in which coordinate i has moved to `map(i)`. The map must be
    /// a permutation, and replaces any earlier one.
    #[must_use]
    pub fn with_coordinates_mapped(mut self, map: Arc<dyn Fn(N) -> N + Send + Sync>) -> Self {
        let labels = Some(Labels { rename: map, shorter: OnceLock::new() });
        (self.positions.labels, self.checks.labels) = (labels.clone(), labels);
        self
    }
}
