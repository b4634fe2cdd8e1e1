//! Cyclotomic cosets.

use super::{Natural, inverse};
use crate::jobs::{Error, Result};

/// The most elements that a coset or an orbit may have.
pub const MAX_ORBIT: usize = 1 << 22;

/// The largest modulus whose cosets are all listed: the sieve takes a bit for each residue.
const MAX_SIEVE: u128 = 1 << 28;

/// The cyclotomic coset {value · multiplier^j} modulo `modulus`, ascending.
///
/// With the multiplier q^γ it is the q^γ-cyclotomic coset of Bernal and Simón.
pub fn cyclotomic_coset<N: Natural>(value: N, multiplier: N, modulus: N) -> Result<Vec<N>> {
    inverse(multiplier, modulus)?;
    let first = value % modulus;
    let mut coset = vec![first];
    let mut next = first.mul_mod(multiplier, modulus);
    while next != first {
        coset.push(next);
        Error::check_limit("the size of the coset", &[coset.len() as u128], MAX_ORBIT as u128)?;
        next = next.mul_mod(multiplier, modulus);
    }
    coset.sort_unstable();
    Ok(coset)
}

/// The least element and the size of every cyclotomic coset modulo `modulus`, ascending.
///
/// ```
/// let leaders = abelian_core::integers::coset_leaders(2u64, 15)?;
/// assert_eq!(leaders, [(0, 1), (1, 4), (3, 4), (5, 2), (7, 4)]);
/// # Ok::<(), abelian_core::Error>(())
/// ```
pub fn coset_leaders<N: Natural>(multiplier: N, modulus: N) -> Result<Vec<(u32, u32)>> {
    inverse(multiplier, modulus)?;
    let what = "the order of an axis whose cosets are listed";
    Error::check_limit(what, &[modulus.into()], MAX_SIEVE)?;
    let (multiplier, modulus) = ((multiplier % modulus).widen() as u64, modulus.widen() as u64);
    let mut seen = vec![0u64; modulus.div_ceil(64) as usize];
    let mut leaders = Vec::new();
    for leader in 0..modulus {
        let (mut next, mut size) = (leader, 0);
        while seen[next as usize / 64] >> (next % 64) & 1 == 0 {
            seen[next as usize / 64] |= 1 << (next % 64);
            (next, size) = (next * multiplier % modulus, size + 1);
        }
        if size > 0 {
            leaders.push((leader as u32, size));
        }
    }
    Ok(leaders)
}
