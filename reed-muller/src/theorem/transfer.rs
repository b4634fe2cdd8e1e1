//! The transfer matrices that take the carries from one place of a pattern to the next.

use super::Count;

/// The matrices for one budget of carries.
pub(super) struct Transfer<'a, T> {
    pub(super) base: usize,
    pub(super) budget: usize,
    pub(super) greatest_carry: usize,
    /// N(b, k), for each sum k of the b digits that fall on one place.
    pub(super) ways: &'a [T],
}

/// The number of ways to fill the places so far: a [`Series`] for each carry out of the last.
#[derive(Clone)]
pub(super) struct State<T>(Vec<T>);

/// A count for each number of carries spent, from 0 to the budget.
pub(super) type Series<T> = Vec<T>;

impl<T: Count> Transfer<'_, T> {
    /// The state before the first place, with `carry` coming in. That carry counts as spent.
    pub(super) fn start(&self, carry: usize) -> State<T> {
        let mut counts = vec![T::zero(); (carry + 1) * (self.budget + 1)];
        counts[carry * (self.budget + 1) + carry] = T::one();
        State(counts)
    }

    /// The state after one more place, whose digit in the pattern is `digit`.
    pub(super) fn step(&self, state: &State<T>, digit: usize) -> State<T> {
        let mut counts = vec![T::zero(); (self.greatest_carry + 1) * (self.budget + 1)];
        for (carry, series) in counts.chunks_exact_mut(self.budget + 1).enumerate() {
            self.add_place(state, digit, carry, &mut series[carry..]);
        }
        State(counts)
    }

    /// The series after a last place, out of which comes a `carry` that is already paid for.
    pub(super) fn finish(&self, state: &State<T>, digit: usize, carry: usize) -> Series<T> {
        let mut series = vec![T::zero(); self.budget + 1];
        self.add_place(state, digit, carry, &mut series);
        series
    }

    /// The product of two series, as far as the budget goes.
    pub(super) fn product(&self, first: &[T], second: &[T]) -> Series<T> {
        let mut product = vec![T::zero(); self.budget + 1];
        for (spent, count) in first.iter().enumerate() {
            for (sum, other) in product[spent..].iter_mut().zip(second) {
                sum.add_product(count, other);
            }
        }
        product
    }

    /// The digits on a place must sum to k = digit + q·(carry out) − (carry in).
    fn add_place(&self, state: &State<T>, digit: usize, carry_out: usize, series: &mut [T]) {
        for (carry_in, before) in state.0.chunks_exact(self.budget + 1).enumerate() {
            let Some(sum) = (digit + self.base * carry_out).checked_sub(carry_in) else { break };
            let Some(ways) = self.ways.get(sum).filter(|ways| !ways.is_zero()) else { continue };
            // The carry in has been spent, so the counts before it are 0.
            for (count, earlier) in series.iter_mut().zip(before).skip(carry_in) {
                count.add_product(earlier, ways);
            }
        }
    }
}

/// The count for any number of carries within the budget.
pub(super) fn total<T: Count>(series: impl IntoIterator<Item = T>) -> T {
    series.into_iter().fold(T::zero(), |total, count| total + count)
}
