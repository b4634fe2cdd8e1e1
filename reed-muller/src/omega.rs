//! The sets Ω(K) of binary exponents, as Bernal and Simón use them for the second order.

use abelian_codes::{Error, Natural, Result};
use itertools::Itertools;

use crate::digit_sum::greatest_sum;

/// Ω(K): the exponents 0 < j < 2^m − 1 with K bits set, lazily, in no promised order.
///
/// ```
/// use abelian_reed_muller::omega::omega;
///
/// assert_eq!(omega::<u64>(1, 4)?.collect::<Vec<_>>(), [1, 2, 4, 8]);
/// # Ok::<(), abelian_codes::Error>(())
/// ```
pub fn omega<N: Natural>(weight: u32, m: u32) -> Result<impl Iterator<Item = N>> {
    Error::check_range("the weight K", weight.into(), 1, greatest_sum::<N>(2, m)? - 1)?;
    let bits = (0..m as usize).map(|bit| num_traits::pow(N::from(2), bit));
    Ok(bits.combinations(weight as usize).map(|bits| bits.into_iter().sum()))
}

/// The least element 1 + 2^t1 + … + 2^t(K−1) of the coset of `exponent` with ti ≤ ⌊im/K⌋ for every
/// i, where K is its weight. The paper proves that there is one.
pub fn bounded_representative<N: Natural>(exponent: N, m: u32) -> Result<N> {
    let n = (1u128 << greatest_sum::<N>(2, m)?) - 1;
    Error::check_range("the exponent", exponent.into(), 1, n - 1)?;
    let weight = exponent.widen().count_ones();
    let bounded = |turn: &N| {
        (0..m).filter(|t| turn.widen() >> t & 1 == 1).zip(0..).all(|(t, i)| t <= i * m / weight)
    };
    let modulus = abelian_codes::integers::power::<N>(2, m)? - N::one();
    let coset = abelian_codes::integers::cyclotomic_coset(exponent, 2.into(), modulus)?;
    Ok(coset.into_iter().find(bounded).expect("every coset has a bounded element"))
}

/// ε(e) for e in Ω(2): the t ≤ m/2 for which 1 + 2^t lies in the coset of e.
///
/// ```
/// assert_eq!(abelian_reed_muller::omega::epsilon(36u64, 6)?, 3);
/// # Ok::<(), abelian_codes::Error>(())
/// ```
pub fn epsilon<N: Natural>(exponent: N, m: u32) -> Result<u32> {
    if exponent.widen().count_ones() != 2 {
        return Err(Error::Undefined(format!(
            "ε is defined on exponents with two bits set, and {exponent} is not one"
        )));
    }
    Ok(bounded_representative(exponent, m)?.widen().ilog2())
}
