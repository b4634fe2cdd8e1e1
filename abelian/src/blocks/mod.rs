//! Quasi-abelian codes: the submodules of R^L, for a group algebra R.
//!
//! Let I_j hold block j of the codewords that vanish on all blocks before it. It is an ideal, and
//! the information sets of the ideals I_j, side by side, are an information set of the code.

mod code;
mod constituents;
mod encoder;
mod matrix;

pub use code::QuasiAbelianCode;
pub use matrix::PolynomialMatrix;
