//! What is known of a code's distance at once.

use abelian_core::internal::{if_affordable, known_bounds};
use abelian_core::{Distance, Error, LinearCode, Natural, Result};

use super::Ideal;
use super::castagnoli::BoundsOf;
use crate::{AbelianCode, apparent};

/// Up to this length the apparent distance takes no time, so it checks even an exact formula.
const MAX_DOUBTED: u128 = 1 << 8;

impl<N: Natural> AbelianCode<N> {
    /// The apparent distance: the multivariate BCH bound, at the best scaling of the axes.
    ///
    /// It takes about a second at most. In a large algebra it tries only some of the scalings, and
    /// is still a lower bound. The axes must be coprime to q.
    pub fn apparent_distance(&self) -> Result<u128> {
        if !self.algebra().is_semisimple() {
            return Err(Error::Undefined(format!(
                "the {self} has no apparent distance, since its roots repeat; `distance_bounds` has Castagnoli's bound"
            )));
        }
        Distance::at_least(1).for_code(self)?;
        apparent::apparent_distance(self.defining_set())
    }

    #[inline(never)]
    pub(crate) fn bounds_from_zeros(&self) -> Result<Distance> {
        match self.ideal() {
            Ideal::Zeros(_) => self.simple_root_bounds(),
            _ => self.repeated_root_bounds(AbelianCode::stated_bounds),
        }
    }

    #[inline(never)]
    pub(crate) fn all_known_bounds(&self) -> Result<Distance> {
        let mut bounds = self.stated_bounds()?;
        if bounds.exact().is_none() && !self.algebra().is_semisimple() {
            bounds = bounds.combine(self.repeated_root_bounds(AbelianCode::distance_bounds)?)?;
        }
        if bounds.exact().is_some() {
            return Ok(bounds);
        }
        self.with_parity(known_bounds(self, self.with_light_words(bounds)?)?)
    }

    /// What the family states, joined with the apparent distance.
    fn simple_root_bounds(&self) -> Result<Distance> {
        let stated = self.defining_set().known_distance().unwrap_or(Distance::at_least(1));
        let stated = stated.for_code(self)?;
        if stated.exact().is_some() && self.length() > MAX_DOUBTED {
            return Ok(stated);
        }
        let apparent = match self.algebra().word_length() {
            Ok(_) => self.apparent_distance().and_then(|own| match self.affine_supercode()? {
                Some(whole) => Ok(own.max(whole.apparent_distance()? + 1)),
                None => Ok(own),
            }),
            Err(_) => apparent::from_short_list(self.defining_set(), self.dimension()),
        };
        stated.combine(Distance::at_least(if_affordable(apparent)?.unwrap_or(1)))
    }

    /// Castagnoli's bound. It holds for any subcode, and so where generators alone name the ideal.
    fn repeated_root_bounds(&self, of: BoundsOf<N>) -> Result<Distance> {
        let plain = Distance::at_least(1).for_code(self)?;
        let bounds = self.multiplicities().and_then(|zeros| match zeros {
            Some(zeros) => zeros.distance_bounds(of),
            None => Ok(Distance::at_least(self.vanishing()?.distance_bounds(of)?.lower())),
        });
        if_affordable(bounds)?.map_or(Ok(plain), |bounds| bounds.for_code(self))
    }
}
