//! A shorter search for a code with a long cycle, such as a cyclic code or its extension.
//!
//! Let an automorphism have a cycle of N coordinates, of which k in a row, the *window*, are an
//! information set. Let a codeword be non-zero at the places p_0 < p_1 < … of the cycle, t in all.
//! Turn it until the p_i with the least p_i − i·N/t is at 0. Then p_j ≥ j·N/t for every j. So the
//! codewords up to a weight D are all found among the messages that begin at 0 and have their term
//! j at j·N/D or later, and those have at most 1 + (k − 1)·D/N terms.

use itertools::Itertools;

use super::messages::{Messages, Spacing};
use super::systematic::Systematic;
use crate::jobs::Result;
use crate::linear::{Matrix, Span, others};

pub(super) struct Window {
    pub(super) systematic: Systematic,
    /// The length N of the cycle.
    length: usize,
}

impl Window {
    /// The window on `cycle`, if it has one.
    pub(super) fn new(
        code: &Span,
        tests: Option<&Matrix>,
        cycle: &[usize],
    ) -> Result<Option<Self>> {
        let (n, k) = (code.length(), code.dimension());
        if k < 2 || cycle.len() < k {
            return Ok(None);
        }
        // The rows may come in reverse, which is the cycle of the inverse automorphism.
        let systematic = Systematic::on(code, tests, [cycle, &others(cycle, n)].concat())?;
        let fits = systematic.positions.iter().sorted().eq(cycle[..k].iter().sorted());
        Ok(fits.then_some(Self { systematic, length: cycle.len() }))
    }

    /// The levels that hold an image of every codeword up to `weight`.
    pub(super) fn levels(&self, weight: usize) -> impl Iterator<Item = Messages> + use<> {
        let (q, dimension) = (self.systematic.field.order(), self.systematic.positions.len());
        let spacing = Some(Spacing { length: self.length, weight });
        (1..=self.most_terms(weight)).map(move |weight| Messages { q, dimension, weight, spacing })
    }

    /// The work of those levels. Past `limit` it is some number that is greater than that.
    pub(super) fn work(&self, weight: usize, limit: f64) -> f64 {
        let mut work = 0.0;
        for messages in self.levels(weight) {
            work += messages.count() * self.systematic.word_work();
            if work > limit {
                break;
            }
        }
        work
    }

    /// The greatest weight that needs no more terms than `weight` does.
    pub(super) fn reach(&self, weight: usize) -> usize {
        let last = self.systematic.positions.len() - 1;
        ((self.most_terms(weight) * self.length).div_ceil(last) - 1).max(weight)
    }

    fn most_terms(&self, weight: usize) -> usize {
        1 + (self.systematic.positions.len() - 1) * weight.min(self.length) / self.length
    }
}
