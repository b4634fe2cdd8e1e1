//! The automorphisms that every abelian code has.

use abelian_core::integers::order;
use abelian_core::{Error, Natural, Permutation, Result};

use crate::algebra::unrank;
use crate::{Algebra, Point};

/// The map g ↦ q^j·g + h on positions: a power of the Frobenius multiplier, then a translation.
///
/// Where an axis shares a factor with q, multiplying by q is no permutation, and j must be 0.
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
        if frobenius > 0 && !algebra.is_semisimple() {
            return Err(Error::Undefined(format!(
                "multiplying by q is no permutation of the positions of {algebra}, so only translations are automorphisms of all its codes"
            )));
        }
        Ok(Self {
            axes: algebra.small_axes()?,
            shift: algebra.small_point(shift)?,
            multiplier: algebra.q().pow_mod(frobenius.into(), algebra.exponent().widen() as u64),
        })
    }

    /// The whole group, lazily. The first n are the translations.
    pub fn all<N: Natural>(
        algebra: &Algebra<N>,
    ) -> Result<impl Iterator<Item = Self> + Clone + use<N>> {
        let (axes, length) = (algebra.small_axes()?, algebra.word_length()?);
        let (q, exponent) = (algebra.q(), algebra.exponent().widen() as u64);
        let powers = if algebra.is_semisimple() { order(q, exponent)? } else { 1 };
        Ok((0..powers).flat_map(move |frobenius| {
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
