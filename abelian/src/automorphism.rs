//! The automorphisms that every abelian code has.

use abelian_core::integers::order;
use abelian_core::{Natural, Permutation, Result};

use crate::algebra::unrank;
use crate::{Algebra, Point};

/// The map g ↦ q^j·g + h on positions: a power of the Frobenius multiplier, then a translation.
///
/// ```
/// use abelian_codes::{Automorphism, prelude::*};
///
/// let algebra: Algebra = Algebra::new(2, &[3, 5])?;
/// let map = Automorphism::new(&algebra, 1, &[1, 0])?;
/// assert_eq!(map.image(7), 4); // (1,2) ↦ (2,4) + (1,0)
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Automorphism {
    axes: Point<usize>,
    multiplier: u64,
    shift: Point<usize>,
}

impl Automorphism {
    /// The map with j = `frobenius` and h = `shift`.
    pub fn new<N: Natural>(algebra: &Algebra<N>, frobenius: u32, shift: &[N]) -> Result<Self> {
        let axes = algebra.small_axes()?;
        let shift = algebra.reduce(shift)?.iter().map(|entry| entry.widen() as usize).collect();
        Ok(Self {
            axes,
            multiplier: algebra.q().pow_mod(frobenius.into(), algebra.exponent().widen() as u64),
            shift,
        })
    }

    /// The whole group, lazily. The first n are the translations.
    pub fn all<N: Natural>(
        algebra: &Algebra<N>,
    ) -> Result<impl Iterator<Item = Self> + Clone + use<N>> {
        let (axes, length) = (algebra.small_axes()?, algebra.word_length()?);
        let (q, exponent) = (algebra.q(), algebra.exponent().widen() as u64);
        Ok((0..order(q, exponent)?).flat_map(move |frobenius| {
            let (axes, multiplier) = (axes.clone(), q.pow_mod(frobenius.into(), exponent));
            (0..length).map(move |shift| Self {
                axes: axes.clone(),
                multiplier,
                shift: unrank(shift, &axes),
            })
        }))
    }
}

impl Permutation for Automorphism {
    fn image(&self, mut position: usize) -> usize {
        let (mut image, mut stride) = (0, 1);
        for (&order, &shift) in self.axes.iter().zip(&self.shift).rev() {
            let entry = (position % order) as u64 * self.multiplier + shift as u64;
            image += (entry % order as u64) as usize * stride;
            (position, stride) = (position / order, stride * order);
        }
        image
    }
}
