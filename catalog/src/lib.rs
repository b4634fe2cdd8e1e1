//! A code's name as a plain value, and the one place that turns it into a code.
//!
//! The command fills in a [`Name`] from its flags, and Python from a constructor's arguments.
//! Neither knows how a family is built.
//!
//! ```
//! use abelian_catalog::{Name, Step, describe, families::Zeros};
//!
//! let mut name = Name::new(Zeros { axes: vec![23], zeros: vec![vec![1]] });
//! name.steps.push(Step::Extend);
//! assert!(describe(&name.build()?)?.self_dual);
//! # Ok::<(), abelian_codes::Error>(())
//! ```

mod algebra;
mod builder;
mod code_file;
mod describe;
mod distance;
mod export;
pub mod families;
mod file;
mod given;
mod name;
mod npy;
mod quantum;
mod structure;
mod widen;

pub use describe::{Description, describe};
pub use export::export;
pub use given::{GivenEncoder, given_matrix};
pub use name::{Name, Spelling, Step, Text};
pub use quantum::QuantumName;
pub use structure::{abelian, conventions, extended, extended_zeros, group, origin};

/// What the command and the Python package share. It is no part of the API, and may change.
#[doc(hidden)]
pub mod internal {
    pub use crate::algebra::algebra;
    pub use crate::code_file::code_text;
    pub use crate::distance::ProofChoice;
    pub use crate::file::{as_utf8, whole_text};
    pub use crate::given::given_note;
    pub use crate::quantum::shared_field;
}
