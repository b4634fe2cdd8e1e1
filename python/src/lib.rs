//! The native part of `abelian_codes`: it converts, and calls the library.
//!
//! The typed Python classes around it check the kinds of their arguments, and hold the docstrings.

mod algebra;
mod arrays;
mod code;
mod decoder;
mod failure;
mod formula;
mod operations;
mod quantum;

mod search;
mod structure;
mod text;
mod worker;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        algebra::{Algebra, Embedding, Items, Staircase, splits},
        code::Code,
        decoder::Decoder,
        failure::TooLargeError,
        operations::Operations,
        search::{merge, search},
        structure::Structure,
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
