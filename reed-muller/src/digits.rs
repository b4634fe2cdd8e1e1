//! Counting strings of base-q digits by their sum.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

/// The binomial coefficient C(`top`, `count`).
pub(crate) fn binomial(top: &BigUint, count: usize) -> BigUint {
    if *top < count.into() {
        return BigUint::ZERO;
    }
    let below = top - count;
    (1..=count).fold(BigUint::one(), |product, i| product * (&below + i) / i)
}

/// The number of strings of `length` digits with a sum of at most `bound`, for any bound.
///
/// With m = `length` it is Σ (−1)^j·C(m, j)·C(bound − jq + m, m), by inclusion and exclusion on the
/// j digits that are q or more.
pub(crate) fn strings_up_to(q: u64, length: u32, bound: u128) -> BigUint {
    let mut total = BigInt::ZERO;
    let mut choices = BigInt::one();
    for too_large in 0..=length {
        let Some(rest) = bound.checked_sub(u128::from(too_large) * u128::from(q)) else { break };
        total +=
            &choices * BigInt::from(binomial(&(rest + u128::from(length)).into(), length as usize));
        choices = -choices * (length - too_large) / (too_large + 1);
    }
    total.into_parts().1
}

/// N(length, k) for k from 0 to `most`: the number of strings of `length` digits with the sum k,
/// for any length. They are the coefficients of (1 − x^q)^length · (1 − x)^−length.
pub(crate) fn strings_by_sum(q: u64, length: &BigUint, most: usize) -> Vec<BigUint> {
    let length = BigInt::from(length.clone());
    let mut unlimited = vec![BigInt::one()];
    for sum in 1..=most {
        unlimited.push(&unlimited[sum - 1] * (&length + (sum - 1)) / sum);
    }
    let mut counts = unlimited.clone();
    let mut choices = BigInt::one();
    let shifts = (0..=most).step_by(usize::try_from(q).unwrap_or(usize::MAX));
    for (too_large, shift) in shifts.enumerate().skip(1) {
        choices = -choices * (&length - (too_large - 1)) / too_large;
        if choices.is_zero() {
            break;
        }
        for (count, term) in counts[shift..].iter_mut().zip(&unlimited) {
            *count += &choices * term;
        }
    }
    counts.into_iter().map(|count| count.into_parts().1).collect()
}
