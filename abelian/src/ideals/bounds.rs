//! What is known of a code's distance with no search.

use abelian_core::{Distance, Error, LinearCode, Natural, Result};

use super::Ideal;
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

    pub(crate) fn quick_bounds(&self) -> Result<Distance> {
        match self.ideal() {
            Ideal::Zeros(_) => self.simple_root_bounds(),
            _ => self.repeated_root_bounds(),
        }
    }

    /// What the family states, joined with the apparent distance.
    fn simple_root_bounds(&self) -> Result<Distance> {
        let stated = self.defining_set().known_distance().unwrap_or(Distance::at_least(1));
        let stated = stated.for_code(self)?;
        let is_trusted = stated.exact().is_some() && self.length() > MAX_DOUBTED;
        if is_trusted || self.algebra().word_length().is_err() {
            return Ok(stated);
        }
        stated.combine(Distance::at_least(self.apparent_distance()?))
    }

    /// Castagnoli's bound. It holds for any subcode, and so where generators alone name the ideal.
    fn repeated_root_bounds(&self) -> Result<Distance> {
        let plain = Distance::at_least(1).for_code(self)?;
        let bounds = match self.multiplicities() {
            Ok(Some(zeros)) => zeros.distance_bounds()?,
            Ok(None) => Distance::at_least(self.vanishing()?.distance_bounds()?.lower()),
            Err(Error::TooLarge { .. }) => plain,
            Err(error) => return Err(error),
        };
        bounds.for_code(self)
    }
}
