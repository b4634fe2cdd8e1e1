//! Any code as a `dyn LinearCode`.
//!
//! A public function that is generic in its code is compiled again for each type, in each crate. So
//! it only wraps the code in [`Erased`], and calls a function that is compiled once.

use std::any::{Any, TypeId};

use num_bigint::BigUint;

use super::{Code, Distance, Encoder, LinearCode, Offer, SoftOffer, Subcode};
use crate::arithmetic::Gf;
use crate::jobs::{Monitor, Result};
use crate::linear::{Matrix, MonomialMap, Sparse};

/// It has a size even if `C` has none, and so a reference to it coerces.
pub(super) struct Erased<'a, C: ?Sized>(pub(super) &'a C);

#[deny(clippy::missing_trait_methods, reason = "a default would hide what the code knows")]
impl<C: LinearCode + ?Sized> LinearCode for Erased<'_, C> {
    forward! { self => self.0;
        q() -> u64;
        length() -> u128;
        dimension() -> u128;
        basis() -> Result<Matrix>;
        dual_basis() -> Result<Matrix>;
        alphabet() -> Result<Gf>;
        title() -> String;
        information_positions() -> Result<Vec<usize>>;
        systematic_encoder() -> Result<Box<dyn Encoder>>;
        decoders() -> Result<Vec<Offer<'_>>>;
        soft_decoders() -> Result<Vec<SoftOffer<'_>>>;
        known_dual() -> Result<Option<Code>>;
        known_intersection(other: &Code) -> Result<Option<Code>>;
        known_subcode(subcode: Subcode<'_>) -> Result<Option<Code>>;
        known_weights(monitor: &Monitor) -> Result<Option<Vec<BigUint>>>;
        known_conjugate() -> Result<Option<Code>>;
        known_monomial_maps() -> Result<Vec<MonomialMap>>;
        known_automorphisms() -> Result<Vec<Vec<usize>>>;
        sparse_checks() -> Result<Option<Sparse>>;
        find(kind: TypeId) -> Option<&dyn Any>;
        is_transitive() -> bool;
        distance_bounds() -> Result<Distance>;
        stated_bounds() -> Result<Distance>;
        minimum_distance(monitor: &Monitor) -> Result<Distance>;
        distance_above(floor: u128, monitor: &Monitor) -> Result<Distance>;
        weight_distribution(monitor: &Monitor) -> Result<Vec<BigUint>>;
        rank_at(positions: &[usize]) -> Result<usize>;
        is_information_set(positions: &[usize]) -> Result<bool>;
    }
}
