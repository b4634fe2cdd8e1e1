//! Factoring that gives up instead of hanging.

use itertools::Itertools;
use num_integer::Integer;
use num_modular::{Montgomery, Reducer};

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
    let narrow = |prime| N::try_from(prime).ok().expect("a factor is no wider than its multiple");
    let primes = prime_factors(value.into())?.into_iter().dedup_with_count();
    Ok(primes.map(|(exponent, prime)| (narrow(prime), exponent as u32)).collect())
}

/// Ascending, with repeats.
fn prime_factors(value: u128) -> Result<Vec<u128>> {
    let (mut primes, mut parts) = (Vec::new(), vec![value]);
    while let Some(part) = parts.pop() {
        if machine_prime::is_prime_128(part) {
            primes.push(part);
        } else if part > 1 {
            let divisor = easy_divisor(part).map_or_else(|| rho(part), Ok)?;
            parts.extend([divisor, part / divisor]);
        }
    }
    primes.sort_unstable();
    Ok(primes)
}

/// A small factor, a square root, or a factor shared with some b^k − 1. The last splits q^m − 1
/// along its cyclotomic factors, which rho cannot do past 2^64 when two of them are large.
fn easy_divisor(value: u128) -> Option<u128> {
    let algebraic = (2..256u128).flat_map(|base| {
        std::iter::successors(Some(base), move |power| power.checked_mul(base)).map(|p| p - 1)
    });
    let shared = algebraic.take_while(|_| value > u64::MAX.into()).map(|other| other.gcd(&value));
    (2..256)
        .filter(|&small| value.is_multiple_of(small))
        .chain([value.isqrt().gcd(&value)])
        .chain(shared)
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
        // A batch of steps may find every prime at once. After that, each step has its own gcd.
        if step < 1024 || step % 512 == 0 || shift > 1 {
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

#[test]
fn primes_that_rho_finds_in_one_batch_come_apart() {
    let primes = (1 << 18..).filter(|&p| machine_prime::is_prime(p)).take(100).collect_vec();
    for [&p, &q] in primes.iter().array_combinations() {
        assert_eq!(factor(p * q), Ok(vec![(p, 1), (q, 1)]));
    }
}
