//! Dumer's recursive soft decoder of a binary Reed-Muller code in standard order, in min-sum form.
//!
//! A word of R(r, m) is (u | u + v), with u in R(r, m − 1) and v in R(r − 1, m − 1). If its halves have the
//! ratios a and b, then v has sign(ab)·min(|a|, |b|), and once v is decided, u has a ± b. The recursion
//! ends at order 1 with a Walsh–Hadamard transform, and at a single parity check with Wagner's rule. Both of
//! those give the most likely word. Bits are the signs ±1, so that a sum of bits is a product.

use std::hint::black_box;

use abelian_codes::{Decision, Error, Lanes, Result, SoftDecoder, Symbol};
use itertools::izip;
use multiversion::multiversion;

const LANES: usize = size_of::<Lanes>() / size_of::<f32>();

pub(crate) struct Recursion {
    pub(crate) order: u32,
    pub(crate) m: u32,
}

impl SoftDecoder for Recursion {
    fn decode(&self, ratios: &[f64]) -> Result<Decision> {
        let mut ratios: Vec<Lanes> = ratios.iter().map(|&ratio| [ratio as f32; LANES]).collect();
        let mut signs = ratios.clone();
        self.decode_lanes(&mut ratios, &mut signs)?;
        Ok(Decision::new(signs.iter().map(|lanes| Symbol::from(lanes[0] < 0.0)).collect()))
    }

    fn decode_lanes(&self, ratios: &mut [Lanes], signs: &mut [Lanes]) -> Result<()> {
        Error::check_length("the word", ratios.len(), 1 << self.m)?;
        decode(self.order, ratios, signs);
        Ok(())
    }
}

/// Runs the body for each of some rows, and within it for each lane. Left to itself the compiler would
/// fill its vectors across the rows, and so shuffle every value; the barrier keeps it to the lanes.
macro_rules! each {
    ($row:pat in $rows:expr, $lane:ident => $body:expr) => {
        for $row in $rows {
            for $lane in 0..LANES {
                $body;
            }
            black_box(());
        }
    };
}

#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn decode(order: u32, ratios: &mut [Lanes], signs: &mut [Lanes]) {
    let (m, half) = (ratios.len().ilog2(), ratios.len() / 2);
    if order >= m {
        each!((signs, &ratios) in signs.iter_mut().zip(&*ratios), i => signs[i] = sign(ratios[i]));
    } else if order == 0 {
        let mut sum = [0.0; LANES];
        each!(&ratios in &*ratios, i => sum[i] += ratios[i]);
        signs.fill(sum.map(sign));
    } else if order + 1 == m {
        parity_check(ratios, signs);
    } else if order == 1 {
        first_order(ratios, signs);
    } else {
        let ((a, b), (u, v)) = (ratios.split_at_mut(half), signs.split_at_mut(half));
        // The ratios of v lie for a while where u will.
        each!((of_v, &a, &b) in izip!(&mut *u, &*a, &*b), i => {
            of_v[i] = times(lesser(a[i].abs(), b[i].abs()), times(a[i], b[i]))
        });
        decode(order - 1, u, v);
        each!((a, &b, &v) in izip!(&mut *a, &*b, &*v), i => a[i] += times(b[i], v[i]));
        decode(order, a, u);
        each!((v, &u) in v.iter_mut().zip(&*u), i => v[i] = times(v[i], u[i]));
    }
}

/// Takes the signs and, if their parity is odd, flips the least reliable.
#[inline(always)]
fn parity_check(ratios: &[Lanes], signs: &mut [Lanes]) {
    let (mut parity, mut least) = ([1.0; LANES], [f32::INFINITY; LANES]);
    each!(&ratios in ratios, i => {
        (parity[i], least[i]) = (times(parity[i], ratios[i]), lesser(ratios[i].abs(), least[i]))
    });
    each!((signs, &ratios) in signs.iter_mut().zip(ratios), i => {
        let flip = if ratios[i].abs() == least[i] { parity[i] } else { 1.0 };
        // After one flip the parity is even, so a tie flips no other.
        (signs[i], parity[i]) = (times(flip, ratios[i]), times(parity[i], flip))
    });
}

/// The transform at w is the correlation with the linear function w·x, so take the greatest in size.
#[inline(always)]
fn first_order(ratios: &mut [Lanes], signs: &mut [Lanes]) {
    let m = ratios.len().ilog2();
    for half in (0..m).map(|bit| 1 << bit) {
        for pair in ratios.chunks_exact_mut(2 * half) {
            let (low, high) = pair.split_at_mut(half);
            for (low, high) in low.iter_mut().zip(high) {
                let (mut sum, mut difference) = (*low, *low);
                each!(&b in [&*high], i => (sum[i], difference[i]) = (sum[i] + b[i], difference[i] - b[i]));
                (*low, *high) = (sum, difference);
            }
        }
    }
    let (mut best, mut places) = ([0f32; LANES], [0u32; LANES]);
    each!((&own, w) in ratios.iter().zip(0..), i => {
        let is_better = u32::from(own[i].abs() > best[i].abs()).wrapping_neg();
        best[i] = f32::from_bits(own[i].to_bits() & is_better | best[i].to_bits() & !is_better);
        places[i] = places[i].max(w & is_better)
    });
    each!(first in &mut signs[..1], i => first[i] = sign(best[i]));
    for bit in 0..m {
        let (known, next) = signs.split_at_mut(1 << bit);
        each!((next, &known) in next.iter_mut().zip(&*known), i => {
            next[i] = times(known[i], f32::from_bits(places[i] << (31 - bit)))
        });
    }
}

/// The product of a value and the sign of another.
#[inline(always)]
fn times(value: f32, other: f32) -> f32 {
    f32::from_bits(value.to_bits() ^ other.to_bits() & 1 << 31)
}

#[inline(always)]
fn sign(ratio: f32) -> f32 {
    times(1.0, ratio)
}

/// Unlike `f32::min` it has no rule for NaN, and so is one instruction.
#[inline(always)]
fn lesser(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}
