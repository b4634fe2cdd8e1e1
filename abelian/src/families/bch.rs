//! BCH and Reed-Solomon codes.

use crate::{Algebra, DefiningSet, Distance, Error, ExplicitSet, Natural, Representatives, Result};

/// The zeros of a BCH code: the cosets of δ − 1 consecutive exponents. Its distance is at least δ.
///
/// ```
/// use abelian_codes::{families::Bch, prelude::*};
///
/// let code: AbelianCode = AbelianCode::new(Bch::new(2, 31, 11, 1)?)?;
/// assert_eq!((code.dimension(), code.distance_bounds()?.lower()), (11, 11));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Bch<N = u64> {
    zeros: ExplicitSet<N>,
    designed_distance: N,
}

impl<N: Natural> Bch<N> {
    /// The code whose run of zeros begins at `first_root`. The narrow-sense code has 1 there.
    pub fn new(q: u64, length: N, designed_distance: N, first_root: N) -> Result<Self> {
        let algebra = Algebra::new(q, &[length])?;
        Error::check_range("the designed distance", designed_distance.into(), 1, length.into())?;
        Error::check_limit("the designed distance", &[designed_distance.into()], 1 << 24)?;
        let run = (0..designed_distance.widen() as usize - 1)
            .map(|i| [(first_root % length).add_mod((i as u64).into(), length)]);
        Ok(Self { zeros: ExplicitSet::new(&algebra, run)?, designed_distance })
    }

    /// The Reed-Solomon code: a BCH code whose length divides q − 1. Its distance is n − k + 1.
    pub fn reed_solomon(q: u64, length: N, dimension: N, first_root: N) -> Result<Self> {
        Algebra::new(q, &[length])?;
        if !N::from(q - 1).is_multiple_of(&length) {
            let message = format!(
                "the length of a Reed-Solomon code over GF({q}) must divide {}, and {length} does not",
                q - 1
            );
            return Err(Error::Undefined(message));
        }
        Error::check_range("the dimension", dimension.into(), 1, length.into())?;
        Self::new(q, length, length - dimension + N::one(), first_root)
    }

    /// The code whose run of zeros is this one times `step`, which must be a unit modulo the
    /// length. It is equivalent to this one.
    pub fn with_root_step(self, step: N) -> Result<Self> {
        if step.is_one() {
            return Ok(self);
        }
        let scaled = (&self.zeros).scaled(&[step])?.representatives()?;
        Ok(Self { zeros: ExplicitSet::new(scaled.algebra(), scaled.iter())?, ..self })
    }
}

impl<N: Natural> DefiningSet<N> for Bch<N> {
    abelian_core::forward! { self => self.zeros;
        algebra() -> &Algebra<N>;
        contains(exponent: &[N]) -> bool;
        representatives() -> Result<Representatives<N>>;
    }

    /// For a Reed-Solomon code this meets the Singleton bound, which makes it exact.
    fn known_distance(&self) -> Option<Distance> {
        Some(Distance::at_least(self.designed_distance.into()))
    }
}
