//! The weight distributions that have a closed form, or a recursion.
//!
//! - Order 1: the q^(m+1) − q affine functions that are not constant have the weight n − n/q.
//! - Binary order 2, by Sloane and Berlekamp: for 1 ≤ h ≤ m/2, each of the weights n/2 ± n/2^(h+1)
//!   has 2^(h(h+1))·Π (2^i − 1)/Π (4^j − 1) words, over m − 2h < i ≤ m and 1 ≤ j ≤ h. The others but
//!   the two constants have the weight n/2.
//! - Binary order 3: `cubic` has the recursion on cosets.

mod cubic;

use abelian_codes::{BigUint, Monitor, Result, dual_weights};

/// The weights of a code over GF(`q`) in `m` variables, whose length fits in memory, from its order
/// and that of its dual.
pub(crate) fn of_orders(
    q: u64,
    [own, dual]: [Option<u128>; 2],
    m: u32,
    monitor: &Monitor,
) -> Result<Option<Vec<BigUint>>> {
    // The lesser order has the quicker way, unless that is 0.
    let sides = [(own, false), (dual, true)]
        .into_iter()
        .filter_map(|(order, is_dual)| Some((order?, is_dual)));
    let Some((order, is_dual)) = sides.filter(|side| side.0 > 0).min() else { return Ok(None) };
    let weights = match (q, order) {
        (2, 3) if m <= cubic::MAX_VARIABLES => Some(cubic::weights(m, monitor)?),
        _ => closed_form(q, order, m),
    };
    weights
        .map(|weights| if is_dual { dual_weights(q, &weights, monitor) } else { Ok(weights) })
        .transpose()
}

fn closed_form(q: u64, order: u128, m: u32) -> Option<Vec<BigUint>> {
    if order != 1 && (q, order) != (2, 2) {
        return None;
    }
    let (n, power) = ((q as usize).pow(m), |exponent: u32| BigUint::from(q).pow(exponent));
    let mut weights = vec![BigUint::ZERO; n + 1];
    (weights[0], weights[n]) = (1u8.into(), (q - 1).into());
    let mut rest = power(1 + m + if order == 2 { m * (m - 1) / 2 } else { 0 }) - q;
    for h in (1..=m / 2).filter(|_| order == 2) {
        let above: BigUint = (m - 2 * h + 1..=m).map(|i| power(i) - 1u8).product();
        let below: BigUint = (1..=h).map(|j| power(2 * j) - 1u8).product();
        let count = power(h * (h + 1)) * above / below;
        rest -= &count * 2u8;
        weights[n / 2 - (n >> (h + 1))] = count.clone();
        weights[n / 2 + (n >> (h + 1))] = count;
    }
    weights[n - n / q as usize] = rest;
    Some(weights)
}
