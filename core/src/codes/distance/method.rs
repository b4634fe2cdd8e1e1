//! What enumeration, clusters and the walk have in common.

use std::str::FromStr;

use crate::arithmetic::Symbol;
use crate::jobs::{Error, Monitor, Result, Shard};

/// How the lower bound on a distance is proved. The distance does not depend on it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum DistanceMethod {
    /// Whichever of the others is estimated to be faster, with light words from random
    /// information sets.
    #[default]
    Automatic,
    /// The cluster search, for sparse checks. It finds its own witness.
    Clusters,
    /// Brouwer and Zimmermann's enumeration on information sets, for dense checks.
    InformationSets,
}

impl FromStr for DistanceMethod {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "automatic" => Ok(Self::Automatic),
            "clusters" => Ok(Self::Clusters),
            "information-sets" => Ok(Self::InformationSets),
            _ => Err(Error::Undefined(format!(
                "{name:?} is no method for the distance\n\
                 the methods are automatic, clusters and information-sets"
            ))),
        }
    }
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
    pub(super) shard: Shard,
    pub(super) monitor: &'a Monitor,
    /// The bounds so far, with which a report of progress begins.
    pub(super) title: &'a str,
}

#[derive(Default)]
pub(super) struct Gain {
    /// Some shard has met an image of each lighter word, if every shard takes this step to its end.
    pub(super) lower: usize,
    pub(super) word: Option<Vec<Symbol>>,
    pub(super) work: f64,
}
