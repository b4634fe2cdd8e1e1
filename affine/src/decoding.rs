//! The decoders of affine-invariant codes.

use abelian_codes::{GroupCode, Natural, Offer, Result};

use crate::AffineCode;

pub(crate) fn offers<N: Natural>(code: &AffineCode<N>) -> Result<Vec<Offer<'_>>> {
    Ok(vec![Offer::new("permutation", |options| Ok(Box::new(code.permutation_decoder(options)?)))])
}
