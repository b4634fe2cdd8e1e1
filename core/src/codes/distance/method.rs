//! What enumeration, clusters and the walk have in common.

use super::listing::Hits;
use crate::arithmetic::Symbol;
use crate::jobs::{Monitor, Part, Result};

/// The methods. The fingerprint of a stored proof holds these numbers, or 0 for a free choice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Kind {
    Clusters = 1,
    Enumeration = 2,
    Walk,
}

/// A way to look for light words, a step at a time.
pub(super) trait Method {
    /// The work that it needs to raise the lower bound. By default it proves nothing.
    fn forecast(&self, _gap: Gap) -> Forecast {
        Forecast::NEVER
    }

    /// Takes its next step.
    fn step(&mut self, step: &Step<'_>) -> Result<Gain>;
}

/// The lower bound so far, and the one that ends the search.
#[derive(Clone, Copy)]
pub(super) struct Gap {
    pub(super) lower: usize,
    pub(super) goal: usize,
}

/// The work of all shards together.
#[derive(Clone, Copy)]
pub(super) struct Forecast {
    /// Of the next step, with the like steps that must follow it before the lower bound rises.
    pub(super) next: f64,
    /// Until the lower bound reaches the goal.
    pub(super) total: f64,
}

impl Forecast {
    pub(super) const NEVER: Self = Self { next: f64::INFINITY, total: f64::INFINITY };
}

#[derive(Clone, Copy)]
pub(super) struct Step<'a> {
    pub(super) gap: Gap,
    /// Only a word that is lighter than this is of use.
    pub(super) to_beat: usize,
    /// A word this light ends the step.
    pub(super) enough: usize,
    /// The work after which it ends.
    pub(super) budget: f64,
    pub(super) shard: Part,
    pub(super) monitor: &'a Monitor,
    /// The bounds so far, with which a report of progress begins.
    pub(super) title: &'a str,
    /// With these, the step adds each light word that it meets to them, and goes on.
    pub(super) hits: Option<&'a Hits>,
}

#[derive(Default)]
pub(super) struct Gain {
    /// Some shard has met an image of each lighter word, if every shard takes this step to its end.
    pub(super) lower: usize,
    pub(super) word: Option<Vec<Symbol>>,
    pub(super) work: f64,
}
