//! Integers, finite fields, polynomials, and the splitting fields that decoders compute in.

mod field;
mod hadamard;
pub mod integers;
pub(crate) mod polynomial;
pub(crate) mod splitting;

pub(crate) use field::Recurrence;
pub use field::{Extension, Field, Gf, Logarithms, Roots, Subfield, Symbol};
pub use hadamard::walsh_hadamard;
pub use integers::Natural;
pub use splitting::{LogField, PowerField, Splitting, SplittingField};

/// The longest word that is held in memory, and so the most roots of unity that are tabulated.
pub(crate) const MAX_LENGTH: u128 = 1 << 24;
