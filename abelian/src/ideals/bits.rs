//! Polynomials modulo X^r − 1 over GF(2), as bits. A product with a monomial is a rotation.

/// The bits of a limb.
pub(super) const LIMB: usize = u128::BITS as usize;

#[inline]
pub(super) fn low_bits(count: usize) -> u128 {
    u128::MAX.unbounded_shr((LIMB - count) as u32)
}

/// A line of `order` ≤ 128 bits times X^`turn`.
#[inline]
pub(super) fn rotated(line: u128, turn: usize, order: usize) -> u128 {
    (line << turn | line.unbounded_shr((order - turn) as u32)) & low_bits(order)
}

/// `sum += line · X^turn`, for lines of `order` bits in several limbs.
#[inline]
pub(super) fn add_rotated(sum: &mut [u128], line: &[u128], turn: usize, order: usize) {
    if line.iter().all(|&limb| limb == 0) {
        return;
    }
    let (mut carry, up) = (0, (turn % LIMB) as u32);
    for (sum, &limb) in sum[turn / LIMB..].iter_mut().zip(line) {
        *sum ^= limb << up | carry;
        carry = limb.unbounded_shr(u128::BITS - up);
    }
    sum[line.len() - 1] &= low_bits((order - 1) % LIMB + 1);
    // What has left at the top comes in at the bottom.
    let (wrapped, down) = (&line[(order - turn) / LIMB..], ((order - turn) % LIMB) as u32);
    let mut carry = 0;
    for (sum, &limb) in sum.iter_mut().zip(wrapped).rev() {
        *sum ^= limb >> down | carry;
        carry = limb.unbounded_shl(u128::BITS - down);
    }
}
