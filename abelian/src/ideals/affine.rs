//! What a cyclic code W of length q^m − 1 gains if its extension is affine-invariant.
//!
//! By Kasami, Lin and Peterson, that holds exactly when lowering a base-p digit of a zero of the
//! extension always gives a zero, where p is the characteristic.
//!
//! The group takes any coordinate to the added one. So some lightest word of the extension is
//! non-zero there and, if the dimension is above 1, another is zero there. Then the even-like subcode
//! of W has the distance d(W) + 1, and over GF(2) d(W) is odd.

use abelian_core::{Distance, LinearCode, Natural, Result};

use crate::{AbelianCode, Algebra, DefiningSet, ExplicitSet};

impl<N: Natural> Algebra<N> {
    /// Each non-zero base-p digit of `member`: its place from 0, its value, and the member with it
    /// lowered by one.
    #[doc(hidden)]
    pub fn lowerings(&self, member: N) -> impl Iterator<Item = (usize, N, N)> {
        let p = N::from(self.characteristic());
        let places = std::iter::successors(Some(N::one()), move |place| place.checked_mul(&p));
        let digits = places.take_while(move |&place| place <= member).enumerate();
        digits
            .map(move |(index, place)| (index, member / place % p, member - place))
            .filter(|(_, digit, _)| !digit.is_zero())
    }
}

impl<N: Natural> dyn DefiningSet<N> {
    /// The test of Kasami, Lin and Peterson at one member, from 1 to n, of the extension of this
    /// set: the place of a digit whose lowering leaves it, and what that gives.
    #[doc(hidden)]
    pub fn missing_lowering(&self, member: N) -> Option<(usize, N)> {
        let mut lowerings = self.algebra().lowerings(member).map(|(place, _, e)| (place, e));
        lowerings.find(|&(_, lowered)| !lowered.is_zero() && !self.contains(&[lowered]))
    }
}

impl<N: Natural> AbelianCode<N> {
    /// W, if this code is the even-like subcode of such a W.
    pub(crate) fn affine_supercode(&self) -> Result<Option<Self>> {
        let is_cyclic = self.algebra().axes().len() == 1 && self.algebra().word_length().is_ok();
        if !is_cyclic || !self.defining_set().contains(&[N::zero()]) {
            return Ok(None);
        }
        let Some(zeros) = self.affine_zeros()? else { return Ok(None) };
        Self::new(ExplicitSet::new(self.algebra(), zeros.chunks(1))?).map(Some)
    }

    /// `bounds`, rounded to odd numbers if this code is such a W over GF(2).
    pub(super) fn with_parity(&self, bounds: Distance) -> Result<Distance> {
        let is_open = self.q() == 2 && bounds.exact().is_none();
        if !is_open || self.affine_zeros()?.is_none() || self.defining_set().contains(&[N::zero()])
        {
            return Ok(bounds);
        }
        let odd = Distance::at_least(bounds.lower() | 1);
        odd.combine(Distance::at_most((bounds.upper() - 1) | 1))?.combine(bounds)
    }

    /// The zeros other than 0, if the extension of their code is affine-invariant.
    fn affine_zeros(&self) -> Result<Option<Vec<N>>> {
        let zeros = self.primitive_degree().map(|_| self.few_cyclic_zeros()).transpose()?;
        let Some(mut zeros) = zeros.flatten() else { return Ok(None) };
        zeros.retain(|zero| !zero.is_zero());
        let is_closed = |&zero: &N| self.defining_set().missing_lowering(zero).is_none();
        Ok(zeros.iter().all(is_closed).then_some(zeros))
    }
}
