//! The order in which a search spends its work. What each step proves is with its method.
//!
//! Every shard takes the same short steps whole, and then *splits*: it fixes a method for each set
//! of words, and does its part of each later step. So all shards take the same steps in the same
//! order, and the least of their lower bounds holds.

use num_integer::Integer;

use super::method::{Gap, Kind, Step};
use super::side::Side;
use super::{Distance, EIGHTH_SECOND, MILLISECOND, Words, bounds, weight};
use crate::jobs::{Error, Monitor, Part, Result, work};

/// The work that is done whatever is claimed, so that a false claim about a small code is refuted.
const ALWAYS_DONE: f64 = MILLISECOND / 4.0;

/// The longest step before the split.
const OPENING: f64 = 20.0 * MILLISECOND;

/// The walk's work before a level of clusters, as a part of the work of that level.
const WALK_SHARE: f64 = 0.1;

/// The most that a shard walks beyond that share of its own part: each needs the upper bound.
const MAX_REPEATED_WALK: f64 = 10.0 * work::SECOND as f64;

/// The same before a long level of the enumeration, which meets light words itself.
const WALK_SHARE_OF_ENUMERATION: f64 = 0.02;

/// The walk's work for each unit of a proof that is estimated at [`DOUBT`] times the time left.
const WALK_SHARE_IN_VAIN: f64 = 4.0;
const DOUBT: f64 = 4.0;

/// The proof's work in a search for the upper bound alone, so that a small code ends it at once.
const BRIEF_PROOF: f64 = 4.0 * MILLISECOND;

/// The walk's work in that search if there is no time limit: with no weight to reach, and with one.
const UNTIMED_WALK: [f64; 2] = [8.0 * work::SECOND as f64, work::MINUTE as f64];

/// The settings of a search. The methods of `DistanceSearch` say what each means.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct Question {
    pub floor: u128,
    pub ceiling: u128,
    pub method: Option<Kind>,
    pub seed: u64,
    pub shard: Part,
    pub work_limit: u128,
    /// The search ends, with its bounds, before a step that would take its work past this.
    pub budget: f64,
    /// What progress reports call the distance.
    pub name: &'static str,
}

impl Default for Question {
    fn default() -> Self {
        Self {
            floor: 0,
            ceiling: u128::MAX,
            method: None,
            seed: 0,
            shard: Part::WHOLE,
            work_limit: work::NINE_HOURS,
            budget: f64::INFINITY,
            name: "d",
        }
    }
}

/// The search for the lightest word in one or more sets, such as the X and the Z operators.
pub struct Schedule<'a> {
    pub(super) question: Question,
    monitor: &'a Monitor,
    pub(super) sides: Vec<Side<'a>>,
    /// What is taken on trust until the search refutes it.
    claim: Distance,
    /// All that is known of the code. It costs a brief search, so it is asked before long steps only.
    pub(super) known: &'a dyn Fn() -> Result<Distance>,
    /// The lightest word so far, and its set.
    lightest: Distance,
    lightest_side: usize,
    /// Whether the cluster search must still find as light a word itself. When it runs alone, that
    /// makes it a check on the other methods, and they on it.
    is_guess: bool,
    /// From the split on: each set that is enumerated, with a hash of the steps that it will take.
    pub(super) split: Option<Vec<String>>,
    /// All the work so far, and the walk's part of it.
    spent: f64,
    walked: f64,
}

impl<'a> Schedule<'a> {
    /// Any witness of `claim` must be a word of the set with the index `side`.
    pub fn new(
        sets: &'a [Words<'a>],
        (claim, side): (Distance, usize),
        question: Question,
        monitor: &'a Monitor,
    ) -> Self {
        let fixed = question.method;
        Self {
            sides: sets.iter().map(|words| Side::new(words, &question)).collect(),
            lightest: Distance { lower: 1, ..claim.clone().witnessed() },
            lightest_side: side,
            is_guess: fixed == Some(Kind::Clusters) && question.shard.count == 1,
            known: &|| Ok(Distance::at_least(1)),
            split: None,
            spent: 0.0,
            walked: 0.0,
            claim,
            question,
            monitor,
        }
    }

    /// The bounds on this shard's part, and whether it came to its end. Whichever step the monitor
    /// stops, what was proved before it stands.
    pub(super) fn run(&mut self) -> Result<(Distance, bool)> {
        match self.prove().and_then(|()| self.confirm()) {
            Ok(()) => Ok((self.bounds()?, true)),
            Err(error) => conclude(|| self.bounds()?.combine((self.known)()?), error),
        }
    }

    /// The set of the lightest word.
    pub fn side(&self) -> usize {
        self.lightest_side
    }

    fn prove(&mut self) -> Result<()> {
        let Question { method, shard, work_limit, budget, .. } = self.question;
        let count = f64::from(shard.count);
        let limit = work_limit as f64 * count;
        for side in 0..self.sides.len() {
            // A few passes through the basis refute most sparse codes that do not beat a record.
            if self.sides[side].fixed.is_none() {
                let passes = 12.0 * (self.sides[side].words.length as f64).powi(2);
                self.walk(side, passes.min(OPENING).min(WALK_SHARE * budget))?;
            }
        }
        let is_open = self.open_side().is_some() && !self.monitor.should_stop();
        if is_open || self.sides[0].words.checks.is_none() {
            self.sides.iter_mut().try_for_each(Side::begin)?;
        }
        let (mut is_informed, mut tried_at) = (false, 0);
        while let Some((side, gap)) = self.open_side() {
            self.monitor.check()?;
            let (kind, forecast) = self.sides[side].choose(gap, OPENING, limit)?;
            if method == Some(Kind::Walk) && self.spent - self.walked + forecast.next > BRIEF_PROOF
            {
                return self.seek();
            }
            let (next, total) = (forecast.next / count, forecast.total / count);
            let splits = count > 1.0
                && self.split.is_none()
                && (forecast.next > OPENING || method.is_some_and(|kind| kind != Kind::Walk));
            let is_hopeless = next > EIGHTH_SECOND && total > work_limit as f64;
            if !is_informed && (splits || next > EIGHTH_SECOND) {
                is_informed = true;
                self.inform()?;
            } else if splits {
                self.split(forecast.total, limit)?;
            } else if self.spent + next > budget {
                break;
            } else if let Some(work) = self.walk_owed(next, total) {
                self.walk_all(work)?;
            } else if is_hopeless && tried_at < gap.lower {
                tried_at = gap.lower;
                self.try_briefly(side, kind)?;
            } else {
                if is_hopeless && !self.may_overrun()? {
                    let what = "the work to find the distance";
                    Error::check_limit(what, &[total as u128], work_limit)?;
                }
                // Clusters meet no word before the last weight, so the walk keeps the upper bound.
                if kind == Kind::Clusters && (!self.is_guess || next > EIGHTH_SECOND) {
                    let repeated = (WALK_SHARE * forecast.next).min(MAX_REPEATED_WALK);
                    self.walk(side, repeated.max(WALK_SHARE * next))?;
                } else if method.is_none() && next > EIGHTH_SECOND {
                    self.walk(side, WALK_SHARE_OF_ENUMERATION * next)?;
                }
                let shard = if self.split.is_some() { shard } else { Part::WHOLE };
                self.step(side, kind, budget - self.spent, shard, self.is_free(next))?;
            }
        }
        if self.is_guess && self.sides.iter().all(|side| side.lower as u128 > self.lightest.upper) {
            let message = "the cluster search missed a word that is known\nplease report this code";
            return Err(Error::Inconsistent(message.into()));
        }
        Ok(())
    }

    /// Spends all on the upper bound.
    fn seek(&mut self) -> Result<()> {
        let untimed = UNTIMED_WALK[usize::from(self.question.floor > 0)];
        let limit = if self.monitor.has_time_limit() { f64::INFINITY } else { untimed };
        if !self.sides[0].can_walk(untimed) {
            // The enumeration holds only the check symbols.
            self.question = Question {
                method: Some(Kind::Enumeration),
                budget: limit,
                shard: Part::WHOLE,
                ..self.question
            };
            return self.prove();
        }
        let mut is_informed = false;
        while self.open_side().is_some() && self.walked < limit {
            self.monitor.check()?;
            if self.walked > EIGHTH_SECOND && !std::mem::replace(&mut is_informed, true) {
                self.inform()?;
            }
            self.walk_all(self.turn().min(limit - self.walked))?;
        }
        Ok(())
    }

    /// A turn of the walk, if the proof cannot end in the time left and the walk has had less than
    /// its share. A lighter word may yet bring the end within reach, so a turn is short.
    fn walk_owed(&self, next: f64, total: f64) -> Option<f64> {
        let in_vain = self.question.method.is_none() && total > DOUBT * self.monitor.work_left();
        let owed = WALK_SHARE_IN_VAIN * (self.spent - self.walked + next) - self.walked;
        let is_worth_it = next > OPENING && owed > MILLISECOND;
        (in_vain && is_worth_it && self.sides[0].can_walk(0.0)).then(|| owed.min(self.turn()))
    }

    fn turn(&self) -> f64 {
        (self.walked / 4.0).clamp(16.0 * MILLISECOND, 2.0 * work::SECOND as f64)
    }

    /// Shares some work among the sets.
    fn walk_all(&mut self, work: f64) -> Result<()> {
        let share = work / self.sides.len() as f64;
        (0..self.sides.len())
            .try_for_each(|side| self.step(side, Kind::Walk, share, Part::WHOLE, false))
    }

    /// Once the bounds meet: a short search for a witness, or else for a word that refutes a claim.
    fn confirm(&mut self) -> Result<()> {
        loop {
            let (bounds, side) = (self.bounds()?, &self.sides[0]);
            let rests_on_claims = side.words.is_transitive || self.proved().exact().is_none();
            let is_over = bounds.upper > bounds.lower.max(self.question.floor)
                || bounds.lower > self.question.ceiling
                || bounds.upper <= self.question.floor && self.spent > 0.0
                || bounds.witness.is_some() && (!rests_on_claims || self.question.floor > 0);
            if is_over || self.split.is_some() {
                return Ok(());
            }
            self.monitor.check()?;
            let Some((weight, work)) = self.sides[0].enumeration()?.first_level() else {
                return Ok(());
            };
            let is_worth_it =
                bounds.witness.is_none() || (weight as u128) < bounds.upper && self.is_free(work);
            if !is_worth_it || self.spent + work.min(EIGHTH_SECOND) > self.question.budget {
                return Ok(());
            }
            self.sides[0].enumeration()?.take_first_level_next();
            self.take(0, Kind::Enumeration, EIGHTH_SECOND, Part::WHOLE, self.is_free(work))?;
            if work > EIGHTH_SECOND {
                return Ok(());
            }
        }
    }

    /// An estimate can be far too high: a lighter word may be near, and over a large field the work
    /// of clusters grows by a factor of q at some weights only. So each method has a short try.
    fn try_briefly(&mut self, side: usize, kind: Kind) -> Result<()> {
        (0..self.sides.len()).try_for_each(|side| self.walk(side, EIGHTH_SECOND))?;
        if kind == Kind::Enumeration {
            self.step(side, kind, EIGHTH_SECOND, Part::WHOLE, false)?;
        }
        let may_grow = self.question.method != Some(Kind::Enumeration);
        if may_grow && self.sides[side].words.checks.is_some() && !self.monitor.has_time_limit() {
            self.step(side, Kind::Clusters, work::SECOND as f64, Part::WHOLE, false)?;
        }
        Ok(())
    }

    /// Fixes the course of the proof. All shards together are estimated at `total` work, and may do
    /// as much as `limit`.
    fn split(&mut self, total: f64, limit: f64) -> Result<()> {
        let mut enumerated = Vec::new();
        // The course is planned for the upper bound, so a better one is worth a short walk.
        let walked = (WALK_SHARE * total).min(EIGHTH_SECOND);
        (0..self.sides.len()).try_for_each(|side| self.walk(side, walked))?;
        if self.open_side().is_none() {
            return Ok(());
        }
        for index in 0..self.sides.len() {
            let (gap, side) = (self.gap(index), &mut self.sides[index]);
            side.fixed = Some(side.choose(gap, 0.0, limit)?.0);
            if side.fixed == Some(Kind::Enumeration) {
                let course = side.enumeration()?.fix(gap)?;
                enumerated.push(format!("{}:{course}", side.words.name));
            }
        }
        self.split = Some(enumerated);
        Ok(())
    }

    /// Adds what the code knows. An upper bound with no witness is left for the search to find.
    fn inform(&mut self) -> Result<()> {
        let known = (self.known)()?.witnessed();
        self.lightest = self.lightest.clone().combine(Distance { lower: 1, ..known.clone() })?;
        self.claim = self.claim.clone().combine(known)?;
        Ok(())
    }

    /// Whether a search past the limit goes on: under a time limit, while the distance is open.
    fn may_overrun(&self) -> Result<bool> {
        Ok(self.monitor.has_time_limit()
            && self.bounds()?.combine((self.known)()?)?.exact().is_none())
    }

    fn walk(&mut self, side: usize, work: f64) -> Result<()> {
        if work > 0.0 && self.sides[side].can_walk(work) {
            self.step(side, Kind::Walk, work, Part::WHOLE, false)?;
        }
        Ok(())
    }

    /// Takes a step, unless the search is over.
    fn step(&mut self, side: usize, kind: Kind, work: f64, shard: Part, free: bool) -> Result<()> {
        self.open_side().map_or(Ok(()), |_| self.take(side, kind, work, shard, free))
    }

    /// A step that is `free` goes on past a word that would end the search.
    fn take(&mut self, side: usize, kind: Kind, work: f64, shard: Part, free: bool) -> Result<()> {
        let (Distance { lower, upper, .. }, name) = (self.bounds()?, self.question.name);
        let title = &match self.split {
            None => format!("{lower} ≤ {name} ≤ {upper}"),
            Some(_) => format!("{name} ≤ {upper}"),
        };
        let to_beat = usize::try_from(self.lightest.upper).unwrap_or(usize::MAX);
        let enough = if free { 0 } else { lower.max(self.question.floor).min(upper) as usize };
        let (gap, monitor) = (self.gap(side), self.monitor);
        let step = Step { gap, to_beat, enough, budget: work, shard, monitor, title, hits: None };
        let gain = self.sides[side].method(kind)?.step(&step)?;
        self.spent += gain.work;
        self.walked += if kind == Kind::Walk { gain.work } else { 0.0 };
        if let Some(word) = gain.word {
            // Every other step of the proof is checked, so only transitivity can be at fault.
            let proved = self.sides[side].lower.min(to_beat);
            if weight(&word) < proved && self.split.is_none() {
                return Err(Error::Inconsistent(format!(
                    "the claim that the code is transitive is false: it gives a distance of at \
                     least {proved}, but {}",
                    bounds::describe(&word)
                )));
            }
            (self.lightest, self.lightest_side) = (Distance::at_least(1).with_witness(word), side);
            self.is_guess &= kind != Kind::Clusters;
        }
        self.sides[side].lower = self.sides[side].lower.max(gain.lower);
        Ok(())
    }

    fn is_free(&self, work: f64) -> bool {
        self.question.floor == 0 && self.spent + work <= ALWAYS_DONE
    }

    /// The set whose lower bound is least, unless the search is over.
    fn open_side(&self) -> Option<(usize, Gap)> {
        let rounded = |side: &Side| side.lower.next_multiple_of(side.divisor);
        let side = (0..self.sides.len()).min_by_key(|&side| rounded(&self.sides[side]));
        let side = side.expect("there is a set of words");
        let (gap, upper) = (self.gap(side), self.claim.upper.min(self.lightest.upper));
        (gap.lower < gap.goal && upper > self.question.floor).then_some((side, gap))
    }

    pub(super) fn gap(&self, side: usize) -> Gap {
        let (upper, side) = (self.claim.upper.min(self.lightest.upper), &self.sides[side]);
        let goal = (upper + u128::from(self.is_guess)).min(self.question.ceiling.saturating_add(1));
        let lower = side.lower.max(self.claim.lower as usize).next_multiple_of(side.divisor);
        Gap { lower, goal: goal as usize }
    }

    /// What the search itself has proved.
    pub(super) fn proved(&self) -> Distance {
        let lowers = self.sides.iter().map(|side| side.lower.next_multiple_of(side.divisor));
        let lower = lowers.min().unwrap_or(1) as u128;
        // Another shard may hold the word that a claim speaks of.
        let cap = if self.split.is_some() { self.claim.upper } else { u128::MAX };
        Distance { lower: lower.min(cap).min(self.lightest.upper), ..self.lightest.clone() }
    }

    /// What follows from the search and the claim together, or how the search refutes the claim.
    fn bounds(&self) -> Result<Distance> {
        let divisor = self.sides.iter().fold(0, |gcd, side| side.divisor.gcd(&gcd));
        self.claim.judged(self.proved(), divisor as u128)
    }
}

/// What a search has to show that `error` ended with these bounds, and whether that is all that was
/// asked. A distance may be known although the search for a witness is too long.
pub(super) fn conclude(
    bounds: impl FnOnce() -> Result<Distance>,
    error: Error,
) -> Result<(Distance, bool)> {
    let (Error::Interrupted | Error::TooLarge { .. }) = error else { return Err(error) };
    let bounds @ Distance { lower, upper, .. } = bounds()?;
    if error == Error::Interrupted || lower == upper {
        return Ok((bounds, error != Error::Interrupted));
    }
    Err(error.with_hint(format!(
        "so far the distance is from {lower} to {upper}; with a time limit the search returns its \
         bounds, and shards divide the work"
    )))
}
