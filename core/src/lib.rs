//! The ground that `abelian-codes` stands on: integers, finite fields, matrices and linear codes.
//!
//! Nothing here knows of group algebras. [`LinearCode`], [`Encoder`] and [`Decoder`] are three
//! separate things, and every code of the other crates gets its rank test, minimum distance and
//! weights from the first.
//!
//! ```
//! use abelian_core::{Gf, Matrix, integers};
//!
//! assert_eq!(integers::cyclotomic_coset(3u64, 2, 21)?, [3, 6, 12]);
//!
//! let rows = [[1, 2, 0], [2, 1, 0], [0, 1, 1]];
//! assert_eq!(Matrix::from_rows(&Gf::new(3)?, 3, rows)?.rank()?, 2);
//! # Ok::<(), abelian_core::Error>(())
//! ```

#[macro_use]
mod macros;

// The layers. Each uses only those before it, and imports from them by name.
mod jobs;

mod arithmetic;

mod linear;

mod codes;

pub mod text;

pub use arithmetic::{Extension, Field, Gf, Natural, Roots, Symbol, integers};
pub use codes::decoding::soft::{Decision, Ensemble, Lanes, SoftDecoder, SoftOffer, SoftOptions};
pub use codes::decoding::{
    Corrector, Decoder, DecoderOptions, Nearest, NearestDecoder, Offer, Outcome, Permutation,
    PermutationDecoder, best_corrector, blocking_pattern, choose_decoder, errors_between,
};
pub use codes::distance::{Distance, DistanceSearch, WordOrbit, dual_weights};
pub use codes::laws::{
    LawReport, UncheckedLaw, check_code_laws, check_decoder_laws, check_encoder_laws,
};
pub use codes::{
    AutomorphismGroup, Code, Encoder, LinearCode, Maps, MatrixCode, MatrixEncoder, MatrixKind,
    Refinement,
};
pub use jobs::{Error, Monitor, Progress, Result};
pub use linear::{Matrix, MonomialMap};
pub use num_bigint::BigUint;
// The parts of the algebraic decoder. Only our own crates need them, but they were released.
#[doc(hidden)]
pub use {
    arithmetic::{LogField, PowerField, Splitting, SplittingField, Subfield},
    codes::algebraic::{CyclicDecoder, CyclicEncoder, Erratum, LineDecoder, Run},
};

/// What the other crates of this project share. It is no part of the API, and may change.
#[doc(hidden)]
pub mod internal {
    pub use crate::arithmetic::{
        Logarithms, polynomial::times_x, polynomial::trimmed, walsh_hadamard,
    };
    pub use crate::codes::constructions::product::{product_corrector, product_distance};
    pub use crate::codes::constructions::subcodes::subcode_corrector;
    pub use crate::codes::decoding::{
        accept_if_near, corrector_of, grid::Grid, mapped::Mapped, reliability::Costs,
    };
    pub use crate::codes::distance::upper::griesmer_bound;
    pub use crate::codes::distance::{
        Cosets, Kind, MAX_CLUSTER_LENGTH, Proof, Question, Schedule, Words, orbit_weights, weight,
    };
    pub use crate::codes::{
        PolynomialCode, Subcode, all_known_maps, check_elimination, check_positions, gap_group,
        known_bounds,
    };
    pub use crate::jobs::{
        Fingerprint, Memo, Pacer, Part, Records, if_affordable, is_finished, within_reach, work,
    };
    pub use crate::linear::{
        Sparse, TannerSymmetry, generated_group, others, sparse::terms, vector_orbits,
    };
    pub use crate::text::document::Document;
    pub use crate::text::{positions::tuple, symbol::symbol_of};
    pub use crate::{forward, named};
}
