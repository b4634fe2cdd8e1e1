//! The columns of Γ when the first axis r1 is any divisor of q^a − 1.
//!
//! The digits still fall on a places, b on each, and only the sum on each place matters. Carries
//! no longer tell which sums give a residue, so the residues that occur are tracked one by one.

use std::collections::HashMap;

use abelian_codes::Natural;
use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};

use super::cost::{Cost, choose};
use super::{ByHeight, Columns, Count, Theorem};

/// The most counts that are held, for pairs of a digit sum and a residue.
const MAX_COUNTS: f64 = (1u64 << 21) as f64;

/// The cost of [`columns`], or `None` if its tables could be too large.
pub(crate) fn cost(theorem: &Theorem, r1: u128) -> Option<Cost> {
    let (order, places) = (theorem.order as f64, theorem.a.to_f64()?);
    let held = |sum: usize| (r1 as f64 * (sum as f64 + 1.0)).min(choose(places + sum as f64, sum));
    let steps = places * (1.0 + order * held(theorem.order.saturating_sub(1)) / 2.0);
    (held(theorem.order) <= MAX_COUNTS).then_some(Cost { products: steps, entries: steps / 4.0 })
}

/// The columns on the first axis `r1`, modulo which q has the order `theorem.a`.
pub(crate) fn columns(theorem: &Theorem, r1: u128) -> Columns<BigUint> {
    let ways = theorem.ways::<BigUint>();
    // For each digit sum, the number of ways to reach each residue on the places so far.
    let mut by_sum = vec![HashMap::<u128, BigUint>::new(); theorem.order + 1];
    by_sum[0].insert(0, BigUint::one());
    let mut place = 1 % r1;
    for _ in 0..theorem.a.to_u64().expect("the cost is within a limit") {
        // The greatest sum goes first, so that the others still lack this place.
        for sum in (1..=theorem.order).rev() {
            let (before, counts) = by_sum.split_at_mut(sum);
            for added in (1..=sum).take_while(|&added| !ways[added].is_zero()) {
                let shift = place.mul_mod(added as u128, r1);
                for (residue, count) in &before[sum - added] {
                    let reached = counts[0].entry(residue.add_mod(shift, r1)).or_default();
                    reached.add_product(count, &ways[added]);
                }
            }
        }
        place = place.mul_mod(theorem.q.into(), r1);
    }

    let mut heights = HashMap::<u128, BigUint>::new();
    for (residue, count) in by_sum.into_iter().skip(1).flatten() {
        *heights.entry(residue).or_default() += count;
    }
    let at_origin = heights.get(&0).cloned().unwrap_or_default();
    let mut by_height = ByHeight::new();
    for height in heights.into_values() {
        *by_height.entry(height).or_default() += 1u8;
    }
    Columns::new(by_height, at_origin)
}
