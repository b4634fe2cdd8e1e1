//! Which messages one level of the search goes through, and how many they are.

use std::ops::Range;

/// The messages of one weight, up to a scalar. Their non-zero symbols, from the left, are their
/// terms 0, 1, ….
#[derive(Clone, Copy, Debug)]
pub(super) struct Messages {
    pub(super) q: u64,
    pub(super) dimension: usize,
    pub(super) weight: usize,
    pub(super) spacing: Option<Spacing>,
}

/// Keeps only the messages with term 0 at index 0, and term j at index j·`length`/`weight` or later.
#[derive(Clone, Copy, Debug)]
pub(super) struct Spacing {
    pub(super) length: usize,
    pub(super) weight: usize,
}

impl Messages {
    /// The indices that a term can have, if the one before it is just short of `from`.
    pub(super) fn indices(&self, term: usize, from: usize) -> Range<usize> {
        let room_for_the_rest = self.dimension + term + 1 - self.weight;
        match self.spacing {
            None => from..room_for_the_rest,
            Some(_) if term == 0 => 0..1,
            Some(Spacing { length, weight }) => {
                from.max((term * length).div_ceil(weight))..room_for_the_rest
            }
        }
    }

    /// The number of messages.
    pub(super) fn count(&self) -> f64 {
        self.endings(self.weight) / (self.q - 1) as f64
    }

    /// The number of ways to choose the last `count` terms, with their coefficients.
    pub(super) fn endings(&self, count: usize) -> f64 {
        let coefficients = (self.q - 1) as f64;
        if self.spacing.is_none() {
            let factor = |i| (self.dimension - i) as f64 * coefficients / (i + 1) as f64;
            return (0..count).map(factor).product();
        }
        // The ways to place the terms taken so far, from the last, at each index or later.
        let mut ways = vec![1.0; self.dimension + 1];
        for term in (self.weight - count..self.weight).rev() {
            let (allowed, later) = (self.indices(term, 0), ways.clone());
            ways[self.dimension] = 0.0;
            for index in (0..self.dimension).rev() {
                let here = if allowed.contains(&index) { later[index + 1] } else { 0.0 };
                ways[index] = ways[index + 1] + here * coefficients;
            }
        }
        ways[0]
    }

    /// Every choice of indices for the first `count` terms, in lexicographic order.
    pub(super) fn beginnings(&self, count: usize) -> Vec<Vec<usize>> {
        let mut beginnings = vec![Vec::new()];
        for term in 0..count {
            let longer = |indices: Vec<usize>| {
                let from = indices.last().map_or(0, |last| last + 1);
                self.indices(term, from).map(move |index| [&indices[..], &[index]].concat())
            };
            beginnings = beginnings.into_iter().flat_map(longer).collect();
        }
        beginnings
    }
}
