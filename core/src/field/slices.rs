//! The inner loops over slices of symbols, with SIMD chosen at run time.

use multiversion::multiversion;

use super::{Field, Gf, Symbol};

impl Gf {
    /// `target += scalar · source`, as far as the shorter of the two goes.
    #[inline]
    pub fn add_scaled(&self, target: &mut [Symbol], scalar: Symbol, source: &[Symbol]) {
        match (scalar, self.characteristic(), self.degree()) {
            (0, _, _) => {}
            (1, 2, _) => xor(target, source),
            (_, p, 1) => add_scaled_mod(target, scalar.into(), source, p as u32),
            (_, 2, degree) if target.len() >= 64 => {
                let images = (0..degree).map(|bit| self.mul(&scalar, &(1 << bit)));
                images.zip(0..).for_each(|(image, bit)| xor_where(target, image, source, bit));
            }
            _ => {
                for (t, s) in target.iter_mut().zip(source) {
                    *t = self.add(t, &self.mul(&scalar, s));
                }
            }
        }
    }

    /// The inner product, as far as the shorter of the two goes.
    #[inline]
    pub fn dot(&self, a: &[Symbol], b: &[Symbol]) -> Symbol {
        match (self.order(), self.degree()) {
            (2, _) => binary_dot(a, b),
            (p, 1) => (integer_dot(a, b) % p) as Symbol,
            _ => a.iter().zip(b).fold(0, |sum, (x, y)| self.add(&sum, &self.mul(x, y))),
        }
    }

    /// `scalar · source`.
    pub(crate) fn scaled(&self, scalar: Symbol, source: &[Symbol]) -> Vec<Symbol> {
        let mut product = vec![0; source.len()];
        self.add_scaled(&mut product, scalar, source);
        product
    }
}

#[multiversion(targets("x86_64+avx512f+avx512bw+avx512vl", "x86_64+avx2"))]
pub(super) fn greatest(word: &[Symbol]) -> Symbol {
    word.iter().fold(0, |greatest, &symbol| symbol.max(greatest))
}

#[multiversion(targets("x86_64+avx512f+avx512bw+avx512vl", "x86_64+avx2"))]
fn xor(target: &mut [Symbol], source: &[Symbol]) {
    target.iter_mut().zip(source).for_each(|(t, s)| *t ^= s);
}

/// Adds `image` where the source has `bit` set. A product in characteristic 2 is linear in the bits.
#[multiversion(targets("x86_64+avx512f+avx512bw+avx512vl", "x86_64+avx2"))]
fn xor_where(target: &mut [Symbol], image: Symbol, source: &[Symbol], bit: u32) {
    target.iter_mut().zip(source).for_each(|(t, s)| *t ^= (s >> bit & 1).wrapping_neg() & image);
}

/// Shoup's multiplication: a precomputed quotient replaces the division in the loop.
#[multiversion(targets("x86_64+avx512f+avx512bw+avx512vl", "x86_64+avx2"))]
fn add_scaled_mod(target: &mut [Symbol], scalar: u32, source: &[Symbol], p: u32) {
    let quotient = (scalar << 16) / p;
    for (t, &s) in target.iter_mut().zip(source) {
        let estimate = quotient.wrapping_mul(s.into()) >> 16;
        let product = scalar.wrapping_mul(s.into()).wrapping_sub(estimate.wrapping_mul(p));
        let sum = product.min(product.wrapping_sub(p)).wrapping_add((*t).into());
        *t = sum.min(sum.wrapping_sub(p)) as Symbol;
    }
}

#[multiversion(targets("x86_64+avx512f+avx512bw+avx512vl", "x86_64+avx2"))]
fn binary_dot(a: &[Symbol], b: &[Symbol]) -> Symbol {
    a.iter().zip(b).fold(0, |sum, (x, y)| sum ^ (x & y))
}

/// Exact below 2^32 terms, which is past every limit on a length.
#[multiversion(targets("x86_64+avx512f+avx512bw+avx512vl", "x86_64+avx2"))]
fn integer_dot(a: &[Symbol], b: &[Symbol]) -> u64 {
    a.iter().zip(b).fold(0u64, |sum, (&x, &y)| sum.wrapping_add(u64::from(x) * u64::from(y)))
}
