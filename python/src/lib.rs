//! The native part of `abelian_codes`: it converts, and calls the library.
//!
//! The typed Python classes around it check the kinds of their arguments, and hold the docstrings.

mod algebra;
mod arrays;
mod build;
mod code;
mod failure;
mod search;
mod worker;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        algebra::{Algebra, Embedding, Items, Staircase, splits},
        build::{Extended, Zeros, reed_muller},
        code::{Code, Decoder},
        failure::TooLargeError,
        search::{merge, search},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
