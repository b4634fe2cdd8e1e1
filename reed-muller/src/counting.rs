//! Line counts by a dynamic programme over the digits.

use abelian_codes::{DefiningSet, Embedding, LineCounts, Natural, Result};

use crate::DigitSumSet;

/// A line is a residue class modulo R = n/rl, so the state after each digit is a digit sum and a
/// residue. A sliding window over the digit's values makes it O(m·ρ·R) steps, whatever q is.
pub(crate) fn line_counts<N: Natural>(
    set: &DigitSumSet<N>,
    embedding: &Embedding<N>,
) -> Result<LineCounts<N>> {
    let (q, split) = (set.algebra().q(), embedding.target().axes());
    let modulus = split[..split.len() - 1].iter().copied().product::<N>();
    let (residues, sums) = (modulus.widen() as usize, set.bound as usize + 1);

    // Row s has, for each residue, the numbers so far whose digit sum is at most s.
    let mut old = vec![N::zero(); sums * residues];
    old.iter_mut().step_by(residues).for_each(|count| *count = N::one());
    let mut new = old.clone();
    let mut place = 1 % residues;
    for _ in 0..set.m {
        let next_place = q.mul_mod(place as u64, residues as u64) as usize;
        new.copy_from_slice(&old);
        for sum in 1..sums {
            let (done, row) = new.split_at_mut(sum * residues);
            let row = &mut row[..residues];
            // The digit is 0, or one more than a digit that was counted in the row before…
            add_turned(row, &done[(sum - 1) * residues..], place, |a, b| a + b);
            // …unless that was q − 1.
            if let Some(earlier) = usize::try_from(q).ok().and_then(|q| sum.checked_sub(q)) {
                add_turned(row, &old[earlier * residues..][..residues], next_place, |a, b| a - b);
            }
        }
        std::mem::swap(&mut old, &mut new);
        place = next_place;
    }

    let counts = &old[(sums - 1) * residues..];
    LineCounts::from_fn(embedding.target(), |prefix| {
        let residue = embedding.preimage(&[prefix, &[N::zero()]].concat())?[0] % modulus;
        // The exponent 0 has been counted, and is no zero.
        Ok(counts[residue.widen() as usize] - N::from(u64::from(residue.is_zero())))
    })
}

/// Combines `row[r]` with `source[r − turn]`, cyclically.
fn add_turned<N: Natural>(row: &mut [N], source: &[N], turn: usize, combine: impl Fn(N, N) -> N) {
    let (front, back) = source.split_at(source.len() - turn);
    row.iter_mut()
        .zip(back.iter().chain(front))
        .for_each(|(count, &other)| *count = combine(*count, other));
}
