//! Dumer's recursive soft decoder of a binary Reed-Muller code in standard order, in min-sum form.
//!
//! A word of R(r, m) is (u | u + v), with u in R(r, m − 1) and v in R(r − 1, m − 1). If its halves have the
//! ratios a and b, then v has sign(ab)·min(|a|, |b|), and once v is decided, u has a ± b. The recursion
//! ends at order 1 with a Walsh–Hadamard transform, and at a single parity check with Wagner's rule. Both of
//! those give the most likely word. Bits are the signs ±1, so that a sum of bits is a product.

use std::array::from_fn;

use abelian_codes::{Decision, Error, Lanes, Result, SoftDecoder, Symbol};
use multiversion::multiversion;

pub(crate) struct Recursion {
    pub(crate) order: u32,
    pub(crate) m: u32,
}

impl SoftDecoder for Recursion {
    fn decode(&self, ratios: &[f64]) -> Result<Decision> {
        let mut ratios: Vec<Lanes> =
            ratios.iter().map(|&ratio| from_fn(|_| ratio as f32)).collect();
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

#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn decode(order: u32, ratios: &mut [Lanes], signs: &mut [Lanes]) {
    let (m, half) = (ratios.len().ilog2(), ratios.len() / 2);
    if order >= m {
        signs.iter_mut().zip(ratios).for_each(|(signs, ratios)| *signs = sign(ratios));
    } else if order == 0 {
        signs.fill(sign(
            &ratios.iter().fold(Lanes::default(), |sum, own| each(&sum, own, |a, b| a + b)),
        ));
    } else if order + 1 == m {
        parity_check(ratios, signs);
    } else if order == 1 {
        first_order(ratios, signs);
    } else {
        let ((a, b), (u, v)) = (ratios.split_at_mut(half), signs.split_at_mut(half));
        // The ratios of v lie for a while where u will.
        for ((of_v, a), b) in u.iter_mut().zip(&*a).zip(&*b) {
            *of_v = each(a, b, |a, b| lesser(a.abs(), b.abs()).copysign(a * b));
        }
        decode(order - 1, u, v);
        for ((a, b), v) in a.iter_mut().zip(&*b).zip(&*v) {
            *a = from_fn(|lane| a[lane] + v[lane] * b[lane]);
        }
        decode(order, a, u);
        v.iter_mut().zip(u).for_each(|(v, u)| *v = each(v, u, |v, u| v * u));
    }
}

/// Takes the signs and, if their parity is odd, flips the least reliable.
#[inline(always)]
fn parity_check(ratios: &[Lanes], signs: &mut [Lanes]) {
    let (mut parity, mut least): (Lanes, Lanes) = (from_fn(|_| 1.0), from_fn(|_| f32::INFINITY));
    for ratios in ratios {
        parity = each(&parity, &sign(ratios), |a, b| a * b);
        least = each(&least, ratios, |least, ratio| lesser(ratio.abs(), least));
    }
    for (signs, ratios) in signs.iter_mut().zip(ratios) {
        let flip =
            from_fn(|lane| if ratios[lane].abs() == least[lane] { parity[lane] } else { 1.0 });
        // After one flip the parity is even, so a tie flips no other.
        parity = each(&parity, &flip, |a, b| a * b);
        *signs = each(&sign(ratios), &flip, |a, b| a * b);
    }
}

/// The transform at w is the correlation with the linear function w·x, so take the greatest in size.
#[inline(always)]
fn first_order(ratios: &mut [Lanes], signs: &mut [Lanes]) {
    let m = ratios.len().ilog2();
    for half in (0..m).map(|bit| 1 << bit) {
        for (low, high) in ratios.chunks_exact_mut(2 * half).map(|pair| pair.split_at_mut(half)) {
            for (a, b) in low.iter_mut().zip(high) {
                (*a, *b) = (each(a, b, |a, b| a + b), each(a, b, |a, b| a - b));
            }
        }
    }
    let (mut best, mut places) = (Lanes::default(), Lanes::default().map(|_| 0u32));
    for (own, place) in ratios.iter().zip(0..) {
        for lane in 0..best.len() {
            let is_better = own[lane].abs() > best[lane].abs();
            best[lane] = if is_better { own[lane] } else { best[lane] };
            places[lane] = if is_better { place } else { places[lane] };
        }
    }
    signs[0] = sign(&best);
    for bit in 0..m {
        let factor = from_fn(|lane| if places[lane] >> bit & 1 == 1 { -1.0 } else { 1.0 });
        let (known, next) = signs.split_at_mut(1 << bit);
        next.iter_mut()
            .zip(known)
            .for_each(|(next, known)| *next = each(known, &factor, |a, b| a * b));
    }
}

#[inline(always)]
fn each(a: &Lanes, b: &Lanes, operation: impl Fn(f32, f32) -> f32) -> Lanes {
    let mut result = Lanes::default();
    for lane in 0..result.len() {
        result[lane] = operation(a[lane], b[lane]);
    }
    result
}

#[inline(always)]
fn sign(ratios: &Lanes) -> Lanes {
    each(ratios, ratios, |ratio, _| 1f32.copysign(ratio))
}

/// Unlike `f32::min` it has no rule for NaN, and so is one instruction.
#[inline(always)]
fn lesser(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}
