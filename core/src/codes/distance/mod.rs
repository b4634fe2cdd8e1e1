//! Minimum distance and weights. The manual's page on the distance has the proofs.
//!
//! One search finds the lightest word of a code outside a subcode. `words` says what is searched,
//! `method` what the three methods have in common, and `schedule` which of them runs when.

mod bounds;
mod check;
mod clusters;
mod enumeration;
mod listing;
mod method;
mod proof;
mod schedule;
mod search;
mod side;
mod table;
pub(crate) mod upper;
mod walk;
mod weights;
mod words;

pub use bounds::Distance;
pub use clusters::MAX_LENGTH as MAX_CLUSTER_LENGTH;
pub(crate) use listing::spanning_words;
pub use listing::{WordOrbit, orbit_weights};
pub use method::Kind;
pub use proof::Proof;
pub use schedule::{Question, Schedule};
pub use search::DistanceSearch;
pub(crate) use search::{distance_within, minimum_distance};
pub use weights::dual_weights;
pub(crate) use weights::{
    check_length as check_weights_length, count_weights, mds_weights, weight_distribution,
};
pub use words::{Cosets, Words};

use crate::arithmetic::Symbol;
use crate::jobs::work;

// Estimates of work are in floating point, since they pass every integer type.
const MILLISECOND: f64 = work::MILLISECOND as f64;
const EIGHTH_SECOND: f64 = work::EIGHTH_SECOND as f64;

/// The number of non-zero symbols.
pub fn weight(word: &[Symbol]) -> usize {
    word.iter().filter(|&&symbol| symbol != 0).count()
}
