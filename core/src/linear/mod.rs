//! Dense and sparse matrices, subspaces, and the maps of coordinates that keep a subspace.

mod graph;
mod matrix;
mod monomial;
mod representation;
mod span;
pub(crate) mod sparse;
mod symmetry;

pub use graph::TannerSymmetry;
pub(crate) use graph::{MAX_MEMBERS, Symmetry, WordGraph, mix};
pub(crate) use matrix::bits;
pub use matrix::{Matrix, others};
pub use monomial::MonomialMap;
pub use representation::vector_orbits;
pub(crate) use representation::{MAX_VECTORS, Quotient};
pub(crate) use span::{Span, elimination_work};
pub use sparse::Sparse;
pub use symmetry::generated_group;
pub(crate) use symmetry::{Orbits, check_automorphism, longest_cycle};
