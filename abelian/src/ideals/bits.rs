//! Polynomials modulo X^r − 1 over GF(2), as bits. A product with a monomial is a rotation.

use itertools::izip;
use multiversion::multiversion;

/// The bits of a limb.
pub(super) const LIMB: usize = u64::BITS as usize;

/// The limbs of a *short* line, which is rotated as one integer. No line has fewer.
pub(super) const SHORT: usize = 2;

#[inline]
pub(super) fn low_bits(count: usize) -> u64 {
    u64::MAX.unbounded_shr((LIMB - count) as u32)
}

/// A short line as one integer.
#[inline]
pub(super) fn joined([low, high]: [u64; SHORT]) -> u128 {
    u128::from(high) << LIMB | u128::from(low)
}

/// A short line of `order` bits times X^`turn`.
#[inline]
pub(super) fn rotated(line: [u64; SHORT], turn: usize, order: usize) -> [u64; SHORT] {
    let line = joined(line);
    let moved = line << turn | line.unbounded_shr((order - turn) as u32);
    let moved = moved & u128::MAX >> (SHORT * LIMB - order);
    [moved as u64, (moved >> LIMB) as u64]
}

/// `sum += line · X^turn`, for each of the longer `lines` of `order` bits.
#[multiversion(targets("x86_64+avx2"))]
pub(super) fn add_rotated(sums: &mut [u64], lines: &[u64], turn: usize, order: usize) {
    let (limbs, up, down) = (order.div_ceil(LIMB), turn % LIMB, (order - turn) % LIMB);
    for (sum, line) in sums.chunks_exact_mut(limbs).zip(lines.chunks_exact(limbs)) {
        if line.iter().all(|&limb| limb == 0) {
            continue;
        }
        // A shift by 64 − s is taken in two steps, since s may be 0.
        sum[turn / LIMB] ^= line[0] << up;
        for (sum, low, high) in izip!(&mut sum[turn / LIMB + 1..], line, &line[1..]) {
            *sum ^= high << up | low >> 1 >> (LIMB - 1 - up);
        }
        sum[limbs - 1] &= low_bits((order - 1) % LIMB + 1);
        // What has left at the top comes in at the bottom.
        if let wrapped @ [.., top] = &line[(order - turn) / LIMB..] {
            sum[wrapped.len() - 1] ^= top >> down;
            for (sum, low, high) in izip!(sum, wrapped, &wrapped[1..]) {
                *sum ^= low >> down | high << 1 << (LIMB - 1 - down);
            }
        }
    }
}
