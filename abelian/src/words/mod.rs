//! What needs the field: elements of the algebra, their values at the roots, and encoding.

mod characters;
mod element;
mod fourier;
mod parse;
mod remainder;
mod tower;

pub(crate) use characters::{
    Character, check_matrix, common_zeros, generator_polynomial, idempotent,
};
pub use element::Element;
pub use remainder::RemainderEncoder;
