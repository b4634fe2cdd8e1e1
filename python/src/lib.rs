//! The native part of `abelian_codes`: it converts, and calls the library.
//!
//! The typed Python classes around it check the kinds of their arguments, and hold the docstrings.

mod algebra;
mod arrays;
mod build;
mod code;
mod decoder;
mod failure;
mod formula;
mod quantum;
mod search;
mod text;
mod worker;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        algebra::{Algebra, Embedding, Items, Staircase, splits},
        build::{Extended, Zeros, reed_muller},
        code::Code,
        decoder::Decoder,
        failure::TooLargeError,
        search::{merge, search},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_init]
    fn register(module: &pyo3::Bound<'_, pyo3::types::PyModule>) -> pyo3::PyResult<()> {
        crate::formula::register(module)?;
        crate::quantum::register(module)?;
        crate::text::register(module)
    }
}
