//! Reed's majority-logic decoder, on words packed 64 points to an integer.
//!
//! If f has degree at most r, its sum over any coset of the span of r variables is the coefficient
//! of their product. The 2^(m−r) cosets are disjoint, so fewer than 2^(m−r−1) errors lose the vote.

use abelian_affine::Points;
use abelian_codes::{Decoder, Gf, Outcome, Result, Symbol};
use multiversion::multiversion;

/// For each of the six variables within an integer, the bits at which it is 0.
const LOW: [u64; 6] = [
    0x5555_5555_5555_5555,
    0x3333_3333_3333_3333,
    0x0f0f_0f0f_0f0f_0f0f,
    0x00ff_00ff_00ff_00ff,
    0x0000_ffff_0000_ffff,
    0x0000_0000_ffff_ffff,
];

pub(crate) struct MajorityDecoder {
    pub(crate) field: Gf,
    pub(crate) points: Points,
    pub(crate) order: u32,
    pub(crate) m: u32,
    pub(crate) radius: usize,
    pub(crate) guaranteed: usize,
}

impl Decoder for MajorityDecoder {
    fn radius(&self) -> usize {
        self.radius
    }

    fn guaranteed_radius(&self) -> usize {
        self.guaranteed
    }

    /// One of the two fillings of the erasures is right in half of them.
    fn guaranteed_distance(&self) -> usize {
        (2 * self.guaranteed + 2).min(1 << (self.m - self.order))
    }

    /// Takes the terms of the polynomial off the word, highest degree first. The errors remain.
    fn decode(&self, word: &[Symbol]) -> Result<Outcome> {
        self.field.check("the word", word, 1 << self.m)?;
        let pack = |start: usize| {
            let bits = (start..word.len().min(start + 64)).rev();
            bits.fold(0, |bits, x| bits << 1 | u64::from(word[self.points.at_standard(x)]))
        };
        let mut rest: Vec<u64> = (0..word.len()).step_by(64).map(pack).collect();
        let mut scratch = vec![0; rest.len() * (self.order as usize + 1)];
        for degree in (0..=self.order).rev() {
            let mut terms = vec![0; rest.len()];
            vote(&rest, 0, self.m, degree, 1 << (self.m - degree), &mut terms, &mut scratch);
            evaluate(&mut terms, self.m);
            rest.iter_mut().zip(terms).for_each(|(bits, term)| *bits ^= term);
        }
        if rest.iter().map(|bits| bits.count_ones() as usize).sum::<usize>() > self.radius {
            return Ok(Outcome::Failed);
        }
        let mut codeword = word.to_vec();
        for (index, mut bits) in rest.into_iter().enumerate() {
            while bits != 0 {
                codeword[self.points.at_standard(64 * index + bits.trailing_zeros() as usize)] ^= 1;
                bits &= bits - 1;
            }
        }
        Ok(Outcome::Codeword(codeword))
    }
}

/// Sets the coefficient of each product of `monomial` and `left` more variables below `below`.
///
/// The derivative of the word along a monomial's variables has one vote for its coefficient at
/// each of its `votes` points. `derivative` is that of `monomial`, so monomials share the work.
#[multiversion(targets("x86_64+avx2+popcnt"))]
fn vote(
    derivative: &[u64],
    monomial: usize,
    below: u32,
    left: u32,
    votes: u32,
    terms: &mut [u64],
    scratch: &mut [u64],
) {
    if left == 0 {
        let ones: u32 = derivative.iter().map(|bits| bits.count_ones()).sum();
        terms[monomial / 64] |= u64::from(2 * ones > votes) << (monomial % 64);
        return;
    }
    for variable in left - 1..below {
        let (next, scratch) = scratch.split_at_mut(derivative.len() >> u32::from(variable >= 6));
        if let Some(low) = LOW.get(variable as usize) {
            for (next, bits) in next.iter_mut().zip(derivative) {
                *next = (bits ^ bits >> (1 << variable)) & low;
            }
        } else {
            // Dropping this variable leaves the lower ones where they are.
            let half = 1 << (variable - 6);
            for (index, next) in next.iter_mut().enumerate() {
                let at = 2 * index - (index & (half - 1));
                *next = derivative[at] ^ derivative[at + half];
            }
        }
        vote(next, monomial | 1 << variable, variable, left - 1, votes, terms, scratch);
    }
}

/// From coefficients to values: the Möbius transform.
fn evaluate(terms: &mut [u64], m: u32) {
    for (variable, low) in (0..m).zip(LOW) {
        terms.iter_mut().for_each(|bits| *bits ^= (*bits & low) << (1 << variable));
    }
    for half in (6..m).map(|variable| 1 << (variable - 6)) {
        for pair in terms.chunks_exact_mut(2 * half) {
            let (low, high) = pair.split_at_mut(half);
            high.iter_mut().zip(low).for_each(|(high, low)| *high ^= *low);
        }
    }
}
