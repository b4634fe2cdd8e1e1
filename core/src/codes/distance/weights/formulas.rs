//! Weight distributions that need no counting: that of a dual, and that of an MDS code.

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use crate::codes::LinearCode;
use crate::codes::bases::parameters;
use crate::jobs::{Error, Monitor, Result};

/// The most bits in all the counts together.
const MAX_OUTPUT: u128 = 1 << 29;

/// Refuses so many counts of the codewords of a code of dimension `k`, if they are too long.
pub(super) fn check_output(q: u64, counts: u128, k: u128) -> Result<()> {
    let bits = [counts, k, q.ilog2().into()];
    Error::check_limit("the bits in the weight distribution", &bits, MAX_OUTPUT)
}

/// The weight distribution of the dual, from that of a linear code over GF(`q`).
///
/// This is the MacWilliams identity |C|·B_j = Σ A_w·K_j(w), with the Krawtchouk polynomials K_j
/// taken by their three-term recurrence.
///
/// ```
/// use abelian_core::{BigUint, Monitor, dual_weights};
///
/// let repetition = [1u8, 0, 0, 1].map(BigUint::from);
/// let parity = dual_weights(2, &repetition, &Monitor::default())?;
/// assert_eq!(parity, [1u8, 0, 3, 0].map(BigUint::from));
/// # Ok::<(), abelian_core::Error>(())
/// ```
pub fn dual_weights(q: u64, weights: &[BigUint], monitor: &Monitor) -> Result<Vec<BigUint>> {
    crate::arithmetic::integers::prime_power(q)?;
    let no_code = || Error::Inconsistent(format!("no linear code over GF({q}) has these weights"));
    if weights.first() != Some(&1u8.into()) {
        return Err(no_code());
    }
    let (n, size) = (weights.len() - 1, BigInt::from(weights.iter().sum::<BigUint>()));
    let k = ((size.bits() - 1) as f64 / (q as f64).log2()).ceil() as usize;
    check_output(q, n as u128, n.saturating_sub(k) as u128)?;

    let (q, n) = (i128::from(q), n as i128);
    let mut sums = vec![BigInt::ZERO; weights.len()];
    for (weight, count) in (0i128..).zip(weights).filter(|(_, count)| !count.is_zero()) {
        monitor.check()?;
        let (mut previous, mut current) = (BigInt::ZERO, BigInt::from(count.clone()));
        for (j, sum) in (0i128..).zip(&mut sums) {
            *sum += &current;
            let next = &current * ((q - 1) * (n - j) + j - q * weight)
                - previous * ((q - 1) * (n - j + 1));
            (previous, current) = (current, next / (j + 1));
        }
    }
    let count =
        |sum: BigInt| (&sum % &size).is_zero().then(|| (sum / &size).to_biguint()).flatten();
    sums.into_iter().map(count).collect::<Option<_>>().ok_or_else(no_code)
}

/// The weights of a code that is stated to have d = n − k + 1.
///
/// A_w = C(n, w)·(q − 1)·S_w for w ≥ d, where S_w = Σ (−1)^j·C(w − 1, j)·q^(w−d−j) over j ≤ w − d.
/// Pascal's rule gives S_(w+1) = (q − 1)·S_w + (−1)^(w+1−d)·C(w − 1, w + 1 − d).
pub(crate) fn mds_weights(
    code: &dyn LinearCode,
    monitor: &Monitor,
) -> Result<Option<Vec<BigUint>>> {
    let (q, (n, k)) = (code.q(), parameters(code)?);
    // No MDS code but the trivial ones has k or n − k past q − 1, so few codes are even asked.
    let may_be = k == 1 || n - k <= 1 || k.max(n - k) < q.into();
    if k == 0 || !may_be || code.stated_bounds()?.for_code(code)?.lower() < n - k + 1 {
        return Ok(None);
    }
    super::check_length(code)?;
    check_output(q, k, k)?;
    let (n, d) = (n as usize, (n - k + 1) as usize);
    let mut weights = vec![BigUint::ZERO; n + 1];
    weights[0] = 1u8.into();
    let mut choices = (0..n - d).fold(BigInt::from(1), |choices, i| choices * (n - i) / (i + 1));
    let (mut sum, mut term) = (BigInt::from(1), -BigInt::from(d - 1));
    for (w, count) in weights.iter_mut().enumerate().skip(d) {
        monitor.check()?;
        *count = (&choices * (q - 1) * &sum).into_parts().1;
        sum = sum * (q - 1) + &term;
        term = -term * w / (w + 2 - d);
        choices = choices * (n - w) / (w + 1);
    }
    Ok(Some(weights))
}
