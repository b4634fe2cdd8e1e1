//! Decoding a word whose symbols come from decoded lines, and so are more or less reliable:
//! Forney's generalised minimum distance.
//!
//! Line i, of distance δ, was decoded at the cost c_i. If its symbol is right, it has 2e + s ≥ c_i,
//! and if not, 2e + s ≥ 2δ − c_i. At most one word of an outer code of distance D keeps the sum of
//! these below δ·D, and erasing the lines whose costs pass some threshold finds it.

use itertools::Itertools;

use crate::jobs::Result;

/// What it cost to decode each line in a code of distance δ: 2e + s, or δ for a failure.
pub struct Costs {
    pub(super) line_distance: usize,
    pub(super) costs: Vec<usize>,
}

impl Costs {
    /// The sum 2e + s over all the lines, unless one failed.
    pub fn total(&self) -> Option<usize> {
        self.costs.iter().map(|&cost| (cost < self.line_distance).then_some(cost)).sum()
    }

    /// The codeword of an outer code that `symbols`, one from each line, stand for.
    ///
    /// `correct` corrects errors and erasures up to `distance`, and its answers lie in a code of
    /// that distance. The result is right whenever 2e + s over all the lines is below δ·`distance`.
    pub fn decode<T: Clone + PartialEq>(
        &self,
        symbols: &[T],
        distance: usize,
        correct: impl Fn(&mut [T], &[usize]) -> Result<Option<usize>>,
    ) -> Result<Option<Vec<T>>> {
        let decoded = self.costs.iter().copied().filter(|&cost| cost < self.line_distance);
        for threshold in decoded.unique().sorted_unstable().rev() {
            let erased = self.costs.iter().positions(|&cost| cost > threshold).collect_vec();
            if erased.len() >= distance {
                break;
            }
            let mut candidate = symbols.to_vec();
            if correct(&mut candidate, &erased)?.is_some()
                && self.score(symbols, &candidate) < self.line_distance * distance
            {
                return Ok(Some(candidate));
            }
        }
        Ok(None)
    }

    /// The least that 2e + s can be, over all the lines, if `candidate` is right.
    fn score<T: PartialEq>(&self, symbols: &[T], candidate: &[T]) -> usize {
        let of_line = |(symbol, wanted, &cost)| match symbol == wanted {
            true => cost,
            false => 2 * self.line_distance - cost,
        };
        itertools::izip!(symbols, candidate, &self.costs).map(of_line).sum()
    }
}
