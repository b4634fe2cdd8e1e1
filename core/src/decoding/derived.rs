//! Decoding an extended, punctured, shortened or reversed code through its parent.

use super::Offer;
use crate::Result;
use crate::code::Derived;

pub(crate) fn through_parent(_code: &Derived) -> Result<Vec<Offer<'_>>> {
    Ok(Vec::new())
}
