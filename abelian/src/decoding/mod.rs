//! The decoders of abelian codes.

mod berman;
mod even_like;
mod multistage;
mod power_sums;
mod related;
mod repeated;

use abelian_core::{Corrector, CyclicDecoder, Error, LinearCode, Natural, Offer, Result, Run};
pub(crate) use berman::{berman_complement_offer, berman_offer};
pub(crate) use related::{equivalent_offers, even_like_offers};

use crate::{AbelianCode, GroupCode, apparent};

/// The name of every decoder that works from the zeros.
pub(crate) const ALGEBRAIC: &str = "algebraic";

/// The family's own decoders, and then those that every abelian code has.
#[inline(never)]
pub(crate) fn offers<N: Natural>(code: &AbelianCode<N>) -> Result<Vec<Offer<'_>>> {
    let mut offers = Vec::new();
    if code.dimension() > 0 {
        if code.algebra().is_semisimple() {
            offers = code.defining_set().decoders()?;
        }
        offers.push(Offer::corrector(ALGEBRAIC, || from_zeros(code)).on_trust());
    }
    let permutation =
        Offer::new("permutation", |options| Ok(Box::new(code.permutation_decoder(options)?)));
    offers.push(permutation.on_trust());
    Ok(offers)
}

/// The corrector whose distance is the apparent distance or, where roots repeat, Castagnoli's bound.
fn from_zeros<N: Natural>(code: &AbelianCode<N>) -> Result<Box<dyn Corrector>> {
    let algebra = code.algebra();
    if !algebra.is_semisimple() {
        return repeated::corrector(code);
    } else if algebra.axes().len() > 1 {
        let (roots, axes) = (algebra.roots()?, algebra.axis_roots()?);
        return multistage::corrector(roots, &axes, &apparent::mark_zeros(code.defining_set())?);
    }
    match code.affine_supercode()? {
        Some(whole) if whole.longest_run()?.length() == code.longest_run()?.length() => {
            Ok(even_like::corrector(algebra.field()?, whole.cyclic_decoder()?))
        }
        _ => Ok(Box::new(code.cyclic_decoder()?)),
    }
}

impl<N: Natural> AbelianCode<N> {
    /// The decoder of a cyclic code up to its BCH bound. In the zero code every exponent is in the
    /// run.
    #[doc(hidden)]
    #[inline(never)]
    pub fn cyclic_decoder(&self) -> Result<CyclicDecoder> {
        let (roots, axis) = (self.algebra().roots()?, self.algebra().axis_roots()?[0]);
        let whole = axis.run(Run::new(0, 1, axis.order));
        let run = if self.dimension() == 0 { whole } else { self.longest_run()? };
        CyclicDecoder::check_work(roots, axis.order, run)?;
        CyclicDecoder::twisted(roots, axis.order, axis.period, &self.generator_polynomial()?, run)
    }

    /// The longest run of zeros b, b + u, b + 2u, … of a cyclic code, for any unit u. One more than
    /// its length is the BCH bound. With a twist of order t, the step is t times a unit.
    ///
    /// On a very long axis it tries only some of the steps, but never misses a designed run.
    ///
    /// ```
    /// use abelian_codes::prelude::*;
    ///
    /// let algebra: Algebra = Algebra::new(2, &[23])?;
    /// let golay = AbelianCode::new(ExplicitSet::new(&algebra, [[1]])?)?;
    /// assert_eq!(golay.longest_run()?.length(), 4);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn longest_run(&self) -> Result<Run> {
        self.algebra().check_semisimple()?;
        if self.algebra().axes().len() != 1 || self.dimension() == 0 {
            return Err(Error::Undefined(format!(
                "only a cyclic code other than zero has a longest run of zeros, and this is the {self}"
            )));
        }
        let zeros = self.defining_set();
        let claimed = zeros.known_distance().map_or(1, |known| known.lower().min(self.length()));
        let run =
            apparent::longest_run(self.q(), &apparent::mark_zeros(zeros)?, claimed as usize - 1)?;
        Ok(self.algebra().axis_roots()?[0].run(run))
    }
}
