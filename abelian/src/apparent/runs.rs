//! The BCH bound: δ − 1 zeros b, b + u, b + 2u, …, for a unit u, give d ≥ δ.

use abelian_core::integers::inverse;
use abelian_core::internal::{Pacer, work};
use abelian_core::{Result, Run};
use itertools::Itertools;

use super::{BUDGET, unit_leaders};

/// Exponents looked at in search of a run that a family says it has: enough for the designed run
/// of a BCH code of any length that words allow, whatever its step.
const DESIGNED_RUN_BUDGET: u64 = 2 * work::SECOND as u64;

/// The longest such run. Some exponent is not a zero.
///
/// It tries every step that the budget allows, and goes on while it has fewer than `expected`.
pub(crate) fn longest_run(q: u64, is_zero: &[bool], expected: usize) -> Result<Run> {
    let order = is_zero.len();
    let zeros = is_zero.iter().positions(|&zero| zero).collect_vec();
    let (mut best, mut spent, mut pacer) = (Run::new(0, 1, 0), 0, Pacer::default());
    for unit in unit_leaders(q, order)? {
        let budget = if best.length() < expected { DESIGNED_RUN_BUDGET } else { BUDGET as u64 };
        if spent > budget || best.length() == zeros.len() {
            break;
        }
        let mut runs = Runs { is_zero, step: inverse(unit, order as u64)? as usize, looked_at: 0 };
        best = match zeros.len() < order / (best.length() + 1) {
            true => runs.through_each(&zeros, best),
            false => runs.in_strides(best),
        };
        spent += runs.looked_at.min(order) as u64;
        pacer.spend(runs.looked_at)?;
    }
    Ok(best)
}

/// The runs of one step.
struct Runs<'a> {
    is_zero: &'a [bool],
    step: usize,
    looked_at: usize,
}

impl Runs<'_> {
    /// Measures each run from its first zero, and returns the longest of those and `best`.
    fn through_each(&mut self, zeros: &[usize], mut best: Run) -> Run {
        for &zero in zeros {
            self.looked_at += 1;
            if !self.is_zero[self.moved(zero, self.is_zero.len() - self.step)] {
                let length = self.count(zero, self.step);
                if length > best.length() {
                    best = Run::new(zero, self.step, length);
                }
            }
        }
        best
    }

    /// The same where zeros are many. Strides one longer than `best` land in every longer run.
    fn in_strides(&mut self, mut best: Run) -> Run {
        let order = self.is_zero.len();
        let exponent =
            |index: usize, step: usize| (index as u64 * step as u64 % order as u64) as usize;
        let mut index = 0;
        while index < order {
            let landing = exponent(index, self.step);
            let ahead = self.count(landing, self.step);
            if ahead > 0 {
                let behind = self.count(landing, order - self.step) - 1;
                if behind + ahead > best.length() {
                    let first = exponent(index + order - behind, self.step);
                    best = Run::new(first, self.step, behind + ahead);
                }
            }
            index += ahead + best.length() + 1;
        }
        best
    }

    /// How many of `start`, `start + step`, … are zeros before one is not.
    fn count(&mut self, start: usize, step: usize) -> usize {
        let exponents = std::iter::successors(Some(start), |&at| Some(self.moved(at, step)));
        let count = exponents.take_while(|&at| self.is_zero[at]).count();
        self.looked_at += count + 1;
        count
    }

    fn moved(&self, exponent: usize, step: usize) -> usize {
        let sum = exponent + step;
        sum.checked_sub(self.is_zero.len()).unwrap_or(sum)
    }
}
