//! Patterns of errors of a given weight: counting them, drawing them, and walking through them.

use std::ops::ControlFlow;

use crate::arithmetic::{Gf, Symbol};

/// The greatest w with Σ C(n, i)·(q − 1)^i ≤ `most`, over i ≤ w, for n = `length`.
pub(crate) fn affordable_weight(q: u64, length: u128, most: u128) -> usize {
    let (mut of_weight, mut total) = (1, 1);
    let is_affordable = |weight: &u128| {
        of_weight = of_weight * (length - weight + 1) / weight * u128::from(q - 1);
        total += of_weight;
        total <= most
    };
    (1..=length).take_while(is_affordable).count()
}

/// A uniformly random word.
pub(crate) fn random_word(field: &Gf, length: usize, rng: &mut fastrand::Rng) -> Vec<Symbol> {
    (0..length).map(|_| rng.u64(..field.order()) as Symbol).collect()
}

/// Visits `start` plus each combination of exactly `weight` of the `vectors`, from 1 to all of
/// them. The visitor also learns the index and the coefficient of the last of those.
pub(super) fn each_pattern<T>(
    field: &Gf,
    vectors: &[Vec<Symbol>],
    weight: usize,
    start: &[Symbol],
    visit: &mut impl FnMut(&[Symbol], usize, Symbol) -> ControlFlow<T>,
) -> ControlFlow<T> {
    let mut sum = start.to_vec();
    for index in weight - 1..vectors.len() {
        for coefficient in (1..field.order()).map(|value| value as Symbol) {
            sum.copy_from_slice(start);
            field.add_scaled(&mut sum, coefficient, &vectors[index]);
            match weight {
                1 => visit(&sum, index, coefficient)?,
                _ => each_pattern(field, &vectors[..index], weight - 1, &sum, visit)?,
            }
        }
    }
    ControlFlow::Continue(())
}
