//! What needs the field: elements of the algebra, their values at the roots, and remainders.

mod characters;
mod derivatives;
mod element;
mod fourier;
mod parse;
mod remainder;
mod tower;

use abelian_core::internal::work;
use abelian_core::{Error, Field, Gf, Result, Symbol};
pub(crate) use characters::{
    Character, check_idempotent, check_matrix, check_polynomial, common_zeros,
    generator_polynomial, idempotent,
};
pub(crate) use derivatives::Derivatives;
pub use element::Element;
pub(crate) use remainder::ZerosByLine;

/// The most work in one computation on words.
pub(crate) const MAX_WORK: u128 = work::MINUTE / 2;

/// Refuses a computation whose work, the product of `factors`, is more than that.
pub(crate) fn check_work(what: &'static str, factors: &[u128]) -> Result<()> {
    Error::check_limit(what, factors, MAX_WORK)
}

/// 1/n in the field, for an n that is coprime to q.
pub(crate) fn reciprocal(field: &Gf, n: usize) -> Symbol {
    field.inverse(&((n as u64 % field.characteristic()) as Symbol)).expect("n is coprime to q")
}
