//! Linear codes: how they are made, encoded, decoded and measured, and the laws that they obey.

pub(crate) mod algebraic;
mod bases;
mod combined;
pub(crate) mod constructions;
pub(crate) mod decoding;
mod derived;
pub(crate) mod distance;
mod encoder;
mod equivalence;
mod erased;
mod handle;
mod known;
mod lattice;
pub(crate) mod laws;
mod linear_code;
mod matrix_code;
mod polynomial_code;
mod refinement;

use algebraic::CyclicEncoder;
pub use bases::check_elimination;
use decoding::{
    Corrector, Decoder, DecoderOptions, Offer, Outcome, PermutationDecoder, best_corrector,
    choose_decoder, soft::SoftOffer,
};
use derived::{Derivation, Derived};
use distance::{Distance, DistanceSearch};
pub use encoder::{Encoder, MatrixEncoder, MatrixKind};
pub use equivalence::{AutomorphismGroup, Maps, gap_group};
use erased::Erased;
pub use handle::Code;
pub use known::known_bounds;
pub use linear_code::{LinearCode, Subcode, all_known_maps, check_positions};
pub use matrix_code::MatrixCode;
pub use polynomial_code::PolynomialCode;
pub use refinement::Refinement;
