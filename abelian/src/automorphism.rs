//! The automorphisms that every abelian code has.

use std::sync::Arc;

use abelian_core::integers::order;
use abelian_core::{Error, Field, Gf, Natural, Permutation, Result, Symbol};
use itertools::izip;

use crate::algebra::unrank;
use crate::{Algebra, Point};

/// The field, and the twist of each axis.
type Twists = Arc<(Gf, Vec<Symbol>)>;

/// The map g ↦ q^j·g + h on positions: a power of the Frobenius multiplier, then a translation.
///
/// Where an axis shares a factor with q, multiplying by q is no permutation, and j must be 0. On a
/// twisted axis, [`permute`](Permutation::permute) scales each symbol that goes round it.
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
    /// With their field, unless the axes are plain.
    twists: Option<Twists>,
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
            twists: twists(algebra)?,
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
        let twists = twists(algebra)?;
        Ok((0..powers).flat_map(move |frobenius| {
            let (axes, multiplier) = (axes.clone(), q.pow_mod(frobenius.into(), exponent));
            let twists = twists.clone();
            (0..length).map(move |shift| Self {
                axes: axes.clone(),
                multiplier,
                twists: twists.clone(),
                shift: unrank(shift, &axes),
            })
        }))
    }
}

fn twists<N: Natural>(algebra: &Algebra<N>) -> Result<Option<Twists>> {
    algebra.is_twisted().then(|| Ok(Arc::new((algebra.field()?, algebra.twists())))).transpose()
}

impl Automorphism {
    /// `symbol` times the scalar of `position`, or divided by it.
    #[inline]
    fn scaled(&self, mut symbol: Symbol, mut position: usize, is_inverse: bool) -> Symbol {
        let Some((field, twists)) = self.twists.as_deref() else { return symbol };
        for (&order, &shift, twist) in izip!(&self.axes, &self.shift, twists).rev() {
            let turns = ((position % order) as u64 * self.multiplier + shift as u64) / order as u64;
            let turns = if is_inverse { turns.neg_mod(field.order() - 1) } else { turns };
            (symbol, position) =
                (field.mul(&symbol, &field.pow(twist, turns.into())), position / order);
        }
        symbol
    }
}

impl Permutation for Automorphism {
    #[inline]
    fn symbol_before(&self, word: &[Symbol], position: usize) -> Option<Symbol> {
        Some(self.scaled(*word.get(self.image(position))?, position, true))
    }

    fn permute(&self, word: &[Symbol]) -> Vec<Symbol> {
        let mut moved = vec![0; word.len()];
        for (position, &symbol) in word.iter().enumerate() {
            if let Some(place) = moved.get_mut(self.image(position)) {
                *place = self.scaled(symbol, position, false);
            }
        }
        moved
    }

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
