//! The ways to make a code of other codes, a file for each.

mod hermitian;
mod image;
mod lengthened;
mod plotkin;
pub(crate) mod product;
pub(crate) mod subcodes;

pub(super) use lengthened::Lengthening;
pub(super) use subcodes::Intersection;

use super::combined::{BoundsOf, Construction};
use crate::codes::Distance;
use crate::jobs::Result;

/// The name of each decoder that works through the parts.
const ALGEBRAIC: &str = "algebraic";

/// All that is kept of a long chain of steps.
impl Construction for Distance {
    fn bounds(&self, _of: BoundsOf<'_>) -> Result<Distance> {
        Ok(self.clone())
    }
}
