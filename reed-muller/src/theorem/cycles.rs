//! The patterns whose gaps are all shorter than the budget, so that carries may go all the way round.

use super::transfer::{State, Transfer, total};
use super::{ByHeight, Class, Count};

/// Adds the columns above the patterns of `class` that have no block.
pub(super) fn add_columns<T: Count>(
    transfer: &Transfer<T>,
    class: &Class,
    by_height: &mut ByHeight<T>,
) {
    // Each non-zero digit and the gap before it fill at most L places.
    if class.places <= class.budget * class.weights.end() {
        let mut walk =
            Necklaces { transfer, class, digits: Vec::new(), states: Vec::new(), by_height };
        walk.extend(1, 0, 0);
    }
}

/// The height above any pattern: the trace of the product of its matrices.
pub(super) fn height<T: Count>(transfer: &Transfer<T>, pattern: &[usize]) -> T {
    trace(transfer, pattern, &mut Vec::new())
}

/// Entry j of `states` has the states after j places, for each carry into the first. Those that it
/// holds already are used, and the rest are added.
fn trace<T: Count>(
    transfer: &Transfer<T>,
    pattern: &[usize],
    states: &mut Vec<Vec<State<T>>>,
) -> T {
    if states.is_empty() {
        states.push((0..=transfer.greatest_carry).map(|carry| transfer.start(carry)).collect());
    }
    let last = pattern.len() - 1;
    for place in states.len() - 1..last {
        let next = states[place].iter().map(|state| transfer.step(state, pattern[place]));
        states.push(next.collect());
    }
    let closed = states[last].iter().enumerate();
    total(closed.flat_map(|(carry, state)| transfer.finish(state, pattern[last], carry)))
}

/// Turning a pattern round keeps its height, so this visits the greatest turn of each, by the
/// recursion of Fredricksen, Kessler and Maiorana.
struct Necklaces<'a, T> {
    transfer: &'a Transfer<'a, T>,
    class: &'a Class,
    digits: Vec<usize>,
    /// The states of the last pattern, as far as `digits` still agrees with it.
    states: Vec<Vec<State<T>>>,
    by_height: &'a mut ByHeight<T>,
}

impl<T: Count> Necklaces<'_, T> {
    /// The digits so far have this `period` and `weight`, and end in `gap` zeros.
    fn extend(&mut self, period: usize, weight: usize, gap: usize) {
        let Class { budget, places, ref weights } = *self.class;
        let depth = self.digits.len();
        if depth == places {
            if places.is_multiple_of(period) {
                let height = trace(self.transfer, &self.digits, &mut self.states);
                *self.by_height.entry(height).or_default() += period;
            }
            return;
        }
        // No digit is above the first, and the first is not 0.
        let greatest = self.digits.first().copied().unwrap_or(self.transfer.base - 1);
        let repeat = depth.checked_sub(period).map_or(greatest, |earlier| self.digits[earlier]);
        let later = places - depth - 1;
        let least = weights.start().saturating_sub(weight + later * greatest);
        for digit in least.max(usize::from(depth == 0))..=repeat.min(weights.end() - weight) {
            let gap = if digit == 0 { gap + 1 } else { 0 };
            let digits_needed = (gap + later) / budget;
            if gap == budget || weight + digit + digits_needed > *weights.end() {
                continue;
            }
            self.states.truncate(depth + 1);
            self.digits.push(digit);
            self.extend(if digit == repeat { period } else { depth + 1 }, weight + digit, gap);
            self.digits.pop();
        }
    }
}
