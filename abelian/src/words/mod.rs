//! What needs the field: elements of the algebra, their values at the roots, and encoding.

mod characters;
mod derivatives;
mod element;
mod fourier;
mod parse;
mod remainder;
mod tower;

pub(crate) use characters::{
    Character, check_idempotent, check_matrix, check_polynomial, common_zeros,
    generator_polynomial, idempotent, support,
};
pub(crate) use derivatives::Derivatives;
pub use element::Element;
pub use remainder::RemainderEncoder;
