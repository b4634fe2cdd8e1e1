//! Factoring that gives up instead of hanging.

use std::collections::BTreeMap;

use num_integer::Integer;
use num_modular::{Montgomery, Reducer};
use num_prime::PrimalityTestConfig;
use num_prime::nt_funcs::{factorize64, is_prime};

use super::Natural;
use crate::jobs::{Error, Result};

/// Enough for a second-largest prime factor of about 2^46.
const MAX_RHO_STEPS: u128 = 1 << 25;

/// The primes of `value`, ascending, each with its exponent.
///
/// Every 64-bit value factors, and so does every 2^m − 1. A wider value with two prime factors
/// past about 2^46 is refused. Primes past 2^64 are recognised by the Baillie–PSW test.
pub fn factor<N: Natural>(value: N) -> Result<Vec<(N, u32)>> {
    Error::check_range("the number to factor", value.into(), 1, u128::MAX)?;
    let mut primes = BTreeMap::new();
    let mut parts = vec![value.widen()];
    while let Some(part) = parts.pop() {
        if let Ok(small) = u64::try_from(part) {
            for (prime, exponent) in factorize64(small).into_iter().filter(|&(p, _)| p > 1) {
                *primes.entry(u128::from(prime)).or_insert(0) += exponent as u32;
            }
        } else if is_prime(&part, Some(PrimalityTestConfig::bpsw())).probably() {
            *primes.entry(part).or_insert(0) += 1;
        } else {
            let divisor = easy_divisor(part).map_or_else(|| rho(part), Ok)?;
            parts.extend([divisor, part / divisor]);
        }
    }
    let narrow = |prime| N::try_from(prime).ok().expect("a factor is no wider than its multiple");
    Ok(primes.into_iter().map(|(prime, exponent)| (narrow(prime), exponent)).collect())
}

/// A small factor, a square root, or a factor shared with some b^k − 1. The last splits q^m − 1
/// along its cyclotomic factors, which rho cannot do when two of them are large.
fn easy_divisor(value: u128) -> Option<u128> {
    let algebraic = (2..256u128).flat_map(|base| {
        std::iter::successors(Some(base), move |power| power.checked_mul(base)).map(|p| p - 1)
    });
    (2..256)
        .chain([value.isqrt()])
        .chain(algebraic)
        .map(|candidate| candidate.gcd(&value))
        .find(|&divisor| divisor > 1 && divisor < value)
}

/// A proper divisor of an odd composite, by Brent's form of Pollard's rho. The factoring crates
/// have no step limit for 128 bits, and run for minutes on 2^122 − 1.
fn rho(value: u128) -> Result<u128> {
    let ring = <Montgomery<u128> as Reducer<u128>>::new(&value);
    let (mut shift, mut walker, mut anchor, mut product) = (1u128, 2u128, 2u128, 1u128);
    for step in 1..=MAX_RHO_STEPS {
        walker = ring.add(&ring.sqr(walker), &shift);
        product = ring.mul(&product, &walker.abs_diff(anchor));
        if step.is_power_of_two() {
            anchor = walker;
        }
        if step < 1024 || step % 512 == 0 {
            match product.gcd(&value) {
                1 => {}
                all if all == value => (shift, product) = (shift + 1, 1),
                divisor => return Ok(divisor),
            }
        }
    }
    Err(Error::TooLarge {
        what: "the number of factoring steps",
        size: MAX_RHO_STEPS + 1,
        limit: MAX_RHO_STEPS,
        hint: format!("{value} has no small prime factor; give the split yourself"),
    })
}

/// The prime p and the exponent e of q = p^e.
pub fn prime_power(q: u64) -> Result<(u64, u32)> {
    match factor(q).as_deref() {
        Ok(&[only]) => Ok(only),
        _ => Err(Error::NotPrimePower { q }),
    }
}
