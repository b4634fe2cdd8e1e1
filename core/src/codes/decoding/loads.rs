//! The bound of Brouwer and Zimmermann, from information sets that cover the coordinates.
//!
//! The *load* ℓ(i) of a coordinate is the number of the sets I_j that hold it. A word with more than
//! w_j non-zero symbols on each I_j has Σ ℓ(i) ≥ Σ (w_j + 1), where i runs over its support.

/// The fewest coordinates whose loads add up to `demand` > 0, or one more than all if none do.
/// `loads` has each load, the greatest first, with the number of coordinates that bear it.
pub(crate) fn least_weight(loads: impl Iterator<Item = (u128, u128)>, mut demand: u128) -> u128 {
    let mut weight = 0;
    for (load, coordinates) in loads {
        if load * coordinates >= demand {
            return weight + demand.div_ceil(load);
        }
        weight += coordinates;
        demand -= load * coordinates;
    }
    weight + 1
}
