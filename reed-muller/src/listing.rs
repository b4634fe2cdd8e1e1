//! The orbits of low digit sum, listed without walking the exponents.

use abelian_codes::{DefiningSet, Natural};

use crate::DigitSumSet;

/// One exponent of each orbit. Multiplying by q turns the digits round, so these are necklaces.
pub(crate) fn necklaces<N: Natural>(set: &DigitSumSet<N>) -> Vec<[N; 1]> {
    let mut walk = Walk {
        q: set.algebra().q(),
        length: set.m as usize,
        digits: Vec::new(),
        found: Vec::new(),
    };
    walk.extend(1, set.bound, N::zero());
    walk.found
}

struct Walk<N> {
    q: u64,
    length: usize,
    digits: Vec<u64>,
    found: Vec<[N; 1]>,
}

impl<N: Natural> Walk<N> {
    /// The recursion of Fredricksen, Kessler and Maiorana, for the greatest turn of each necklace.
    /// That turn has its heavy digits first, so the `room` left in the sum prunes early.
    fn extend(&mut self, period: usize, room: u128, value: N) {
        let depth = self.digits.len();
        if depth == self.length {
            self.found
                .extend((depth.is_multiple_of(period) && !value.is_zero()).then_some([value]));
            return;
        }
        let repeat = depth.checked_sub(period).map_or(self.q - 1, |earlier| self.digits[earlier]);
        for digit in 0..=room.min(repeat.into()) as u64 {
            self.digits.push(digit);
            let period = if digit == repeat { period } else { depth + 1 };
            self.extend(period, room - u128::from(digit), value * self.q.into() + digit.into());
            self.digits.pop();
        }
    }
}
