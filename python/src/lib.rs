//! The native part of `abelian_codes`: it converts, and calls the library.
//!
//! The typed Python classes around it check the kinds of their arguments, and hold the docstrings.

mod algebra;
mod arrays;
mod code;
mod decoder;
mod failure;
mod formula;
mod likeliest;
mod quantum;
mod search;
mod structure;
mod symmetry;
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
        formula::Formula,
        likeliest::{NearestDecoder, SoftDecoder, plot, simulate},
        quantum::{HermitianCode, QuantumCode},
        search::{against, merge, search, search_pairs},
        structure::Structure,
        symmetry::Symmetry,
        text::Text,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
