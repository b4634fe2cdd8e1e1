//! The decoders of abelian codes.

use abelian_core::{Natural, Offer, Result};

use crate::{AbelianCode, GroupCode};

/// The family's own decoders, and then those that every abelian code has.
pub(crate) fn offers<N: Natural>(code: &AbelianCode<N>) -> Result<Vec<Offer<'_>>> {
    let mut offers = code.defining_set().decoders()?;
    offers.push(Offer::new("permutation", |options| {
        Ok(Box::new(code.permutation_decoder(options)?))
    }));
    Ok(offers)
}
