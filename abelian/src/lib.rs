//! Abelian codes over any finite field, and their information sets from the defining set alone.
//!
//! An abelian code is an ideal of a group [`Algebra`], named by its [`DefiningSet`]. The
//! construction of Bernal and Simón turns that set into check positions, the [`Staircase`] Γ, with
//! integer arithmetic only. An [`AbelianCode`] adds the field: encoder, decoder and distance.
//!
//! ```
//! use abelian_codes::prelude::*;
//!
//! let algebra: Algebra = Algebra::new(2, &[3, 5])?;
//! let code = AbelianCode::new(ExplicitSet::new(&algebra, [[1, 1], [1, 2], [0, 0]])?)?;
//! assert_eq!(code.information_set().check_positions().to_vec()?, [0, 1, 2, 3, 5, 6, 7, 8, 10]);
//!
//! let encoder = code.encoder()?;
//! let codeword = encoder.encode(&[1, 0, 1, 1, 0, 0])?;
//! assert!(encoder.is_codeword(&codeword)?);
//! assert_eq!(code.minimum_distance(&Monitor::default())?.exact(), Some(6));
//! # Ok::<(), Error>(())
//! ```
//!
//! Integers are `u64` unless you ask for `u128`, as in `Algebra::<u128>::new`.

mod algebra;
mod apparent;
mod automorphism;
mod blocks;
mod code;
mod decoding;
mod embedding;
pub mod families;
mod gamma;
mod group_code;
mod ideals;
mod macros;
mod orbits;
mod pd_set;
mod picture;
mod search;
mod sets;
mod shards;
mod simulation;
mod symmetry;
mod words;

pub use abelian_core::{
    AutomorphismGroup, BigUint, Code, Corrector, Decision, Decoder, DecoderOptions, Distance,
    DistanceSearch, Encoder, Ensemble, Error, Extension, Field, Gf, Lanes, LawReport, LinearCode,
    Maps, Matrix, MatrixCode, MatrixEncoder, MatrixKind, Monitor, MonomialMap, Natural, Nearest,
    NearestDecoder, Offer, Outcome, Permutation, PermutationDecoder, Progress, Refinement, Result,
    Roots, SoftDecoder, SoftOffer, SoftOptions, Symbol, UncheckedLaw, WordOrbit, best_corrector,
    blocking_pattern, check_code_laws, check_decoder_laws, check_encoder_laws, choose_decoder,
    dual_weights, errors_between, integers, text,
};
#[doc(hidden)]
pub use abelian_core::{
    CyclicDecoder, CyclicEncoder, Erratum, LineDecoder, LogField, PowerField, Run, Splitting,
    SplittingField, Subfield, internal,
};
pub use algebra::{Algebra, Point};
pub use automorphism::Automorphism;
pub use blocks::{PolynomialMatrix, QuasiAbelianCode};
pub use code::AbelianCode;
pub use embedding::Embedding;
pub use gamma::{
    Class, Cuboid, InformationSet, LineCounts, LineProfile, Positions, Representatives, Staircase,
    SuitableRepresentatives,
};
pub use group_code::GroupCode;
pub use ideals::{Multiplicities, RemainderEncoder};
pub use pd_set::PdSet;
pub use picture::canvas;
pub use search::{BestCode, Keep, Search, SearchResult};
pub use sets::{DefiningSet, ExplicitSet, PredicateSet, check_laws, check_laws_with_report};
pub use shards::{Coverage, DistanceProof, Shard, Sharded};
pub use simulation::{Channel, Curve, CurvePoint, Receiver, Simulation};
pub use words::Element;

/// The traits, and the types that most programs need.
pub mod prelude {
    pub use crate::{
        AbelianCode, Algebra, Code, Decoder, DecoderOptions, DefiningSet, Embedding, Encoder,
        Error, ExplicitSet, Field, GroupCode, LinearCode, MatrixCode, Monitor, Outcome,
        Permutation, PredicateSet,
    };
}

/// Nothing reads this. It has both codes, and all that they reach, compiled here. The crates above
/// link to those instances in place of their own: to all in a debug build, and in a release build
/// to the entry points that are marked `#[inline(never)]`.
static _INSTANCES: (_Erase<u64>, _Erase<u128>) = (|code| Box::new(code), |code| Box::new(code));

type _Erase<N> = fn(AbelianCode<N>) -> Box<dyn GroupCode<N>>;
