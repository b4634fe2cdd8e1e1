//! Reed-Muller codes of every order over every field, as a plugin of `abelian-codes`.
//!
//! The crate uses only the public traits. It tells the framework how to count the zeros on a line,
//! so that information sets come at once at any length, and it brings decoders of its own. A
//! [`Formula`] gives Γ in closed form, for any order.
//!
//! ```
//! use abelian_codes::prelude::*;
//! use abelian_reed_muller::ReedMuller;
//!
//! let code: ReedMuller = ReedMuller::new(2, 1, 4)?;
//! assert_eq!(code.information_set().positions().to_vec()?, [0, 1, 6, 10, 15]);
//!
//! let long = ReedMuller::<u128>::new(2, 2, 127)?;
//! assert_eq!(long.information_set().positions().len(), 8129);
//! # Ok::<(), Error>(())
//! ```

mod closed_form;
mod code;
mod counting;
mod default_split;
mod digit_sum;
mod digits;
mod exponents;
mod formula;
mod general_affine;
mod listing;
mod majority;
mod method;
pub mod omega;
mod recursion;
mod theorem;
mod weights;

pub use closed_form::ClosedForm;
pub use code::ReedMuller;
pub use digit_sum::DigitSumSet;
pub use formula::{Formula, FormulaOptions, Polynomial, Row, Variable};
pub use general_affine::GeneralAffineMap;
