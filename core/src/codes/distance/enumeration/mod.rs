//! Enumeration: all messages of weight 1 on some information sets, then of weight 2, and so on.
//!
//! A codeword that has not come up has a heavy message on every set, which bounds its weight from
//! below. `cover` and `window` prove the two bounds, and this file picks the steps toward them.

mod cover;
mod level;
mod messages;
mod systematic;
#[cfg(test)]
mod tests;
mod window;

use std::borrow::Cow;

use cover::Cover;
use itertools::Itertools;
use level::LevelSearch;
use messages::Messages;
use systematic::Systematic;
use window::Window;

use super::method::{Forecast, Gain, Gap, Method, Step};
use super::words::divisor;
use super::{EIGHTH_SECOND, MILLISECOND, Words, weight};
use crate::jobs::{Fingerprint, Result};
use crate::linear::{Orbits, Span, elimination_work, longest_cycle};

/// More sets than this seldom pay, and make planning slow.
const MAX_SETS: usize = 64;

/// With this many sets, a code of high rate has its coordinates covered about evenly.
const OVERLAPPING_SETS: usize = 12;

/// Two disjoint information sets of a random binary [2k, k] code take about four tries.
const MAX_COVERS: usize = 16;

/// Preparing a search may take this part of the work that is left.
const PREPARATION: f64 = 1.0 / 16.0;

/// Years of work. A plan past it is never finished, so a nearer goal steers the search.
const HOPELESS: f64 = (1u64 << 60) as f64;

/// The most by which a symmetry is taken to shorten a search that has not been planned.
const SYMMETRY_GAIN: f64 = 64.0;

pub(super) struct Enumeration<'a> {
    words: &'a Words<'a>,
    span: Cow<'a, Span>,
    cover: Cover,
    window: Option<Window>,
    is_prepared: bool,
    /// The gap that it plans for whatever words turn up, so that all shards take the same steps.
    fixed: Option<Gap>,
    /// A step to take in place of the planned one.
    forced: Option<ProofStep>,
    /// It divides every weight.
    pub(super) divisor: usize,
    /// An image of each lighter word has been met.
    pub(super) unseen: usize,
}

#[derive(Clone, Copy)]
enum ProofStep {
    /// The next level of one set of the cover.
    Level { set: usize },
    /// The window's levels for the codewords up to a weight.
    Window { weight: usize },
}

impl<'a> Enumeration<'a> {
    /// Begins with one information set.
    pub(super) fn new(words: &'a Words<'a>) -> Result<Self> {
        let span = words.span()?;
        let (n, first) = (span.length(), Systematic::new(&span, words.tests())?);
        let divisor = divisor(&first.field, first.rows.iter(), 1);
        let is_transitive = words.is_transitive;
        let mut cover =
            Cover::new(if is_transitive { Orbits::transitive(n) } else { Orbits::new(n, &[]) });
        cover.push(first, 0);
        let (unseen, window, fixed, forced) = (cover.bound(), None, None, None);
        Ok(Self { words, span, cover, window, is_prepared: false, fixed, forced, divisor, unseen })
    }

    /// A hopeful guess of the work to reach the lower bound `goal`, which needs no elimination. On
    /// average a word of weight w has a message of weight w·k/n.
    pub(super) fn least_work(words: &Words<'_>, goal: usize) -> f64 {
        let (n, k, q) = (words.length, words.dimension, words.field.order());
        let level = Messages { q, dimension: k, weight: (goal - 1) * k / n, spacing: None };
        level.count() / SYMMETRY_GAIN + elimination_work(q, n as u128, k as u128)
    }

    /// Makes ready to prove the lower bound `goal`, once: it looks for a window, and for the
    /// information sets that cover the orbits best. The search will do no more work than `budget`.
    pub(super) fn prepare(&mut self, goal: usize, budget: f64) -> Result<()> {
        if std::mem::replace(&mut self.is_prepared, true) {
            return Ok(());
        }
        let (n, k, tests) = (self.words.length, self.words.dimension, self.words.tests());
        let automorphisms = self.words.automorphisms()?;
        if let Some(cycle) = automorphisms.iter().map(|map| longest_cycle(map)).max_by_key(Vec::len)
        {
            self.window = Window::new(&self.span, tests, &cycle)?;
        }
        if self.words.is_transitive {
            return Ok(());
        }
        let orbits = Orbits::new(n, &automorphisms);
        let mut cover = Cover::new(orbits.clone());
        self.cover.sets.drain(..).for_each(|set| cover.push(set.systematic, set.tried));
        self.cover = cover;
        self.unseen = self.unseen.max(self.cover.bound());
        if orbits.is_transitive() {
            return Ok(());
        }

        let most_sets = (2 * n.div_ceil(k)).clamp(OVERLAPPING_SETS, MAX_SETS);
        let heaviest = self.heaviest_below(goal);
        let (mut coordinates, mut rng) = ((0..n).collect_vec(), fastrand::Rng::with_seed(0));
        let (mut spent, mut least) = (0.0, self.cover.plan(heaviest).work);
        for _ in 0..MAX_COVERS {
            let (mut cover, mut is_best) = (Cover::new(orbits.clone()), false);
            while cover.sets.len() < most_sets {
                spent += self.span.elimination_work();
                if spent > EIGHTH_SECOND.min(least.min(budget) * PREPARATION) {
                    break;
                }
                cover.push(Systematic::on(&self.span, tests, cover.least_loaded(&coordinates))?, 0);
                let work = cover.plan(heaviest).work;
                // Where every plan is past counting, the first cover is still better than one set.
                is_best |= work < least || self.cover.sets.len() == 1 && least.is_infinite();
                least = least.min(work);
            }
            if is_best {
                self.cover = cover;
            }
            rng.shuffle(&mut coordinates);
        }
        Ok(())
    }

    /// Fixes every later step, and gives a hash of what decides them.
    pub(super) fn fix(&mut self, gap: Gap) -> Result<Fingerprint> {
        self.prepare(gap.goal, f64::INFINITY)?;
        self.fixed = Some(gap);
        let sets = self.cover.sets.iter();
        let mut state =
            sets.map(|set| [&set.systematic.positions[..], &[set.tried]].concat()).collect_vec();
        state.push(vec![gap.lower, gap.goal, self.unseen]);
        Ok(Fingerprint::default().with_lists(&state))
    }

    /// The next level of the first set, with its weight and its work, unless all are done.
    pub(super) fn first_level(&self) -> Option<(usize, f64)> {
        let set = &self.cover.sets[0];
        (set.tried < set.systematic.positions.len())
            .then(|| (set.tried + 1, set.work(set.tried + 1)))
    }

    pub(super) fn take_first_level_next(&mut self) {
        self.forced = Some(ProofStep::Level { set: 0 });
    }

    /// What to do next to close the gap.
    fn next(&self, Gap { lower, goal }: Gap) -> (ProofStep, Forecast) {
        let heaviest = self.heaviest_below(goal);
        let mut plan = self.cover.plan(heaviest);
        let (total, unseen) = (plan.work, self.unseen.next_multiple_of(self.divisor));
        if total > HOPELESS {
            plan = self.cover.plan(heaviest.min(unseen + unseen / 4));
        }
        let set = &self.cover.sets[plan.next];
        let next = set.work(set.tried + 1) * plan.sets as f64;
        let level = ProofStep::Level { set: plan.next };

        let Some(window) = &self.window else { return (level, Forecast { next, total }) };
        let by_window = window.work(heaviest, HOPELESS);
        let weight = self.heaviest_below(goal.min(window.reach(lower.max(unseen)) + 1));
        let work = window.work(weight, HOPELESS);
        if by_window >= total || work >= self.cover.plan(weight).work {
            (level, Forecast { next, total })
        } else if next <= (MILLISECOND / 4.0).max(work / 4.0) {
            // Short levels go first, since they find light words sooner.
            (level, Forecast { next, total: by_window })
        } else {
            (ProofStep::Window { weight }, Forecast { next: work, total: by_window })
        }
    }

    /// The greatest weight below `goal` that a codeword can have.
    fn heaviest_below(&self, goal: usize) -> usize {
        (goal - 1) / self.divisor * self.divisor
    }
}

impl Method for Enumeration<'_> {
    fn forecast(&self, gap: Gap) -> Forecast {
        let free = self.next(gap).1;
        self.fixed.map_or(free, |fixed| Forecast { next: self.next(fixed).1.next, ..free })
    }

    fn step(&mut self, step: &Step<'_>) -> Result<Gain> {
        let forced = self.forced.take();
        let next = forced.unwrap_or_else(|| self.next(self.fixed.unwrap_or(step.gap)).0);
        let (set, levels) = match (next, &self.window) {
            (ProofStep::Window { weight }, Some(window)) => {
                (&window.systematic, window.levels(weight).collect())
            }
            (ProofStep::Window { .. }, None) => unreachable!("only a window offers this step"),
            (ProofStep::Level { set }, _) => {
                let set = &self.cover.sets[set];
                (&set.systematic, vec![set.messages(set.tried + 1)])
            }
        };
        let (mut gain, mut step) = (Gain::default(), *step);
        for messages in levels {
            let found = LevelSearch { set, messages, step: &step }.lightest();
            gain.work += step.budget.min(messages.count() * set.word_work());
            if let Some(word) = found.codeword {
                (step.to_beat, gain.word) = (weight(&word), Some(word));
            }
            if !found.is_complete {
                return Ok(gain);
            }
        }
        match next {
            ProofStep::Window { weight } => self.unseen = self.unseen.max(weight + 1),
            ProofStep::Level { set } => self.cover.sets[set].tried += 1,
        }
        self.unseen = self.unseen.max(self.cover.bound());
        Ok(Gain { lower: self.unseen, ..gain })
    }
}
