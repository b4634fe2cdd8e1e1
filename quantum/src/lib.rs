//! Quantum CSS codes and the two-block construction, as a plugin of `abelian-codes`.

mod css;

#[allow(unused_imports)]
pub use css::*;
