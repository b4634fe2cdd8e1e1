//! Extended cyclic and affine-invariant codes of length q^m.
//!
//! The coordinates are the elements of GF(q^m). Leaving out zero gives a cyclic code, and the
//! staircase Γ of that code, or of its dual's, gives an information set.
//!
//! ```
//! use abelian_affine::{AffineCode, ExtendedSet, Layout};
//! use abelian_codes::prelude::*;
//!
//! // The extended Hamming code.
//! let zeros: ExtendedSet = ExtendedSet::new(2, 4, [1])?;
//! let code = AffineCode::new(zeros, &Layout::default())?;
//! assert_eq!(code.information_set().check_positions().to_vec()?, [0, 1, 6, 10, 15]);
//! assert_eq!(code.distance_bounds()?.lower(), 4);
//! # Ok::<(), Error>(())
//! ```

mod bch;
mod code;
mod decoding;
mod encoder;
mod invariance;
mod layout;
mod points;
mod set;

pub use code::AffineCode;
pub use layout::{Coordinates, Layout, Route};
pub use points::{AffineMap, Points};
pub use set::{AffineFamily, ExtendedSet};

/// Nothing reads this. It has both codes compiled here, as `abelian-codes` has its own.
static _INSTANCES: (_Erase<u64>, _Erase<u128>) = (|code| Box::new(code), |code| Box::new(code));

type _Erase<N> = fn(AffineCode<N>) -> Box<dyn abelian_codes::GroupCode<N>>;
