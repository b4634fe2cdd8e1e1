//! Dense and sparse matrices, subspaces, and the permutations of coordinates that keep a subspace.

mod matrix;
mod span;
pub(crate) mod sparse;
mod symmetry;

pub(crate) use matrix::bits;
pub use matrix::{Matrix, others};
pub(crate) use span::{Span, elimination_work};
pub use sparse::Sparse;
pub use symmetry::{MonomialMap, generated_group};
pub(crate) use symmetry::{Orbits, check_automorphism, longest_cycle};
