//! The exact minimum distance of a classical code, from what it claims and what a search proves.

use std::slice;

use super::clusters::MAX_LENGTH;
use super::method::Method;
use super::schedule::conclude;
use super::{Distance, EIGHTH_SECOND, Kind, Proof, Question, Schedule, Words};
use crate::codes::bases::{checked_basis, span_of};
use crate::codes::{Erased, LinearCode};
use crate::jobs::{Error, Monitor, Part, Result};
use crate::linear::{Matrix, Sparse, elimination_work};

/// 1 GiB of check symbols. A row's own overhead counts as 32 more.
const MAX_SYMBOLS: u128 = 1 << 29;

pub(crate) fn minimum_distance(
    code: &dyn LinearCode,
    floor: u128,
    monitor: &Monitor,
) -> Result<Distance> {
    DistanceSearch::new(code).above(floor).settings.run(code, monitor)
}

/// What a fixed amount of work adds to `bounds`, the same on every machine.
pub(crate) fn distance_within(
    code: &dyn LinearCode,
    bounds: Distance,
    work: u128,
) -> Result<Distance> {
    if bounds.exact().is_some() {
        return Ok(bounds);
    }
    let mut settings = DistanceSearch::new(code).with_bounds(bounds).settings;
    settings.question.budget = work as f64;
    settings.run(code, &Monitor::ambient().serial())
}

/// The search behind [`LinearCode::minimum_distance`], with all its settings.
///
/// It can leave out a subcode, as the distance of a quantum code does.
///
/// ```
/// use abelian_core::{DistanceSearch, Gf, Matrix, MatrixCode, Monitor};
///
/// let (field, rows) = (Gf::new(2)?, [[1, 1, 0, 0, 0], [0, 1, 1, 1, 1]]);
/// let code = MatrixCode::from_generator(&Matrix::from_rows(&field, 5, rows)?)?;
/// let subcode = Matrix::from_rows(&field, 5, [rows[0]])?;
/// let found = DistanceSearch::new(&code).outside(&subcode).run(&Monitor::default())?;
/// assert_eq!(found.exact(), Some(4));
/// # Ok::<(), abelian_core::Error>(())
/// ```
#[derive(Debug)]
#[must_use]
pub struct DistanceSearch<'a, C: ?Sized> {
    code: &'a C,
    settings: Settings<'a>,
}

/// The part of a search that is not generic, and so is compiled once.
#[derive(Debug)]
struct Settings<'a> {
    subcode: Option<&'a Matrix>,
    bounds: Distance,
    automorphisms: Vec<Vec<usize>>,
    question: Question,
}

impl<'a, C: LinearCode + ?Sized> DistanceSearch<'a, C> {
    /// The search for a lightest non-zero word of `code`.
    pub fn new(code: &'a C) -> Self {
        let (bounds, question) = (Distance::at_least(1), Question::default());
        Self { code, settings: Settings { subcode: None, bounds, automorphisms: vec![], question } }
    }

    /// Leaves out the combinations of the rows of `subcode`, which must be codewords.
    pub fn outside(mut self, subcode: &'a Matrix) -> Self {
        self.settings.subcode = Some(subcode);
        self
    }

    /// Ends at the first word of weight `floor` or less.
    pub fn above(mut self, floor: u128) -> Self {
        self.settings.question.floor = floor;
        self
    }

    /// Ends once every word is shown to be heavier than `ceiling`.
    pub fn up_to(mut self, ceiling: u128) -> Self {
        self.settings.question.ceiling = ceiling;
        self
    }

    /// Proves the lower bound by the cluster search alone. The length is at most 16,384.
    pub fn by_clusters(mut self) -> Self {
        self.settings.question.method = Some(Kind::Clusters);
        self
    }

    /// Proves it by enumeration on information sets alone.
    pub fn by_information_sets(mut self) -> Self {
        self.settings.question.method = Some(Kind::Enumeration);
        self
    }

    /// Looks for light words, and proves only what takes a few milliseconds. It ends at the time
    /// limit or at the weight of [`above`](Self::above). With no time limit it ends after about ten
    /// seconds of work, or a minute if it has such a weight to reach.
    pub fn upper_only(mut self) -> Self {
        self.settings.question.method = Some(Kind::Walk);
        self
    }

    /// Chooses the random numbers with which it looks for light words, in place of those of 0.
    pub fn with_seed(mut self, seed: u64) -> Self {
        self.settings.question.seed = seed;
        self
    }

    /// Starts from bounds on the answer. They are trusted until the search refutes them.
    pub fn with_bounds(mut self, bounds: Distance) -> Self {
        self.settings.bounds = bounds;
        self
    }

    /// Adds to the code's own automorphisms. Each lists the image of every coordinate, and must map
    /// the code and the subcode to themselves. That is checked before it is used.
    pub fn with_automorphisms(mut self, automorphisms: Vec<Vec<usize>>) -> Self {
        self.settings.automorphisms = automorphisms;
        self
    }

    /// Refuses a long search that needs more than `operations` on 64-bit words, in place of 2^47.
    /// Under a time limit, no search is refused.
    pub fn with_work_limit(mut self, operations: u128) -> Self {
        self.settings.question.work_limit = operations;
        self
    }

    /// The least weight with a word that has it or, if the monitor stops the search, the bounds
    /// proved so far. A claim that the search refutes is an
    /// [`Error::Inconsistent`](crate::Error::Inconsistent).
    pub fn run(&self, monitor: &Monitor) -> Result<Distance> {
        self.settings.run(&Erased(self.code), monitor)
    }

    /// What one part of the search proves, whether it came to its end, and the code's title.
    #[doc(hidden)]
    pub fn run_part(&self, part: Part, monitor: &Monitor) -> Result<((Proof, bool), String)> {
        let run = || self.settings.run_part(&Erased(self.code), part, monitor);
        Ok((monitor.watch(run)?, self.code.title()))
    }

    /// About how many operations on 64-bit words an enumeration takes to raise the lower bound to
    /// the upper one. The search needs fewer if it finds a lighter word, or if clusters are faster.
    pub fn estimated_work(&self) -> Result<f64> {
        self.settings.estimated_work(&Erased(self.code))
    }
}

impl Settings<'_> {
    fn run(&self, code: &dyn LinearCode, monitor: &Monitor) -> Result<Distance> {
        monitor.watch(|| {
            let (mut claim, known) = (self.claim(code)?, || self.known(code));
            if elimination_work(code.q(), code.length(), code.dimension()) > EIGHTH_SECOND {
                claim = claim.combine(known()?.witnessed())?;
                if claim.exact().is_some() && claim.witness.is_some() {
                    return Ok(claim);
                }
            }
            let settles = monitor.has_time_limit() && self.subcode.is_none();
            let words = match self.words(code, &claim, monitor) {
                Ok(words) => words,
                Err(Error::TooLarge { .. }) if settles => return claim.combine(known()?),
                Err(error) => return Ok(conclude(|| claim.combine(known()?), error)?.0),
            };
            let mut search =
                Schedule::new(slice::from_ref(&words), (claim, 0), self.question.clone(), monitor);
            search.known = &known;
            Ok(search.run()?.0)
        })
    }

    fn run_part(
        &self,
        code: &dyn LinearCode,
        shard: Part,
        watch: &Monitor,
    ) -> Result<(Proof, bool)> {
        let (claim, known) = (self.claim(code)?, || self.known(code));
        let words = self.words(code, &claim, watch)?;
        let question = Question { shard, ..self.question.clone() };
        let Question { floor, ceiling, method, seed, .. } = question;
        let settings =
            [claim.lower, claim.upper, floor, ceiling, method.map_or(0, |kind| kind as u128)];
        let hash = words.fingerprint()?.with(settings.map(|value| value.min(code.length()) as u64));
        let hash = hash.with((seed != 0).then_some(seed));
        let mut search = Schedule::new(slice::from_ref(&words), (claim, 0), question, watch);
        search.known = &known;
        Proof::new(&mut search, code.dimension() as usize, hash)
    }

    fn estimated_work(&self, code: &dyn LinearCode) -> Result<f64> {
        let (claim, monitor) = (self.claim(code)?, &Monitor::ambient());
        let (words, is_low) =
            (self.words(code, &claim, monitor)?, claim.upper <= self.question.floor);
        let question = Question { method: Some(Kind::Enumeration), ..self.question };
        let mut search = Schedule::new(slice::from_ref(&words), (claim, 0), question, monitor);
        search.sides[0].begin()?;
        let (gap, enumeration) = (search.gap(0), search.sides[0].enumeration()?);
        if is_low || gap.lower >= gap.goal {
            return Ok(0.0);
        }
        enumeration.prepare(gap.goal, f64::INFINITY)?;
        Ok(enumeration.forecast(gap).total)
    }

    fn claim(&self, code: &dyn LinearCode) -> Result<Distance> {
        let mut own = code.stated_bounds()?.for_code(code)?;
        if self.subcode.is_some() {
            own = Distance::at_least(own.lower);
        }
        // The Singleton bound holds outside a subcode too, since some systematic row lies outside it.
        own.combine(self.bounds.clone().for_code(code)?)
    }

    /// All that the code knows. A search with a budget is itself a source of that, and the
    /// lightest word may lie in a subcode, so neither of those asks.
    fn known(&self, code: &dyn LinearCode) -> Result<Distance> {
        if self.question.budget.is_finite() || self.subcode.is_some() {
            return Ok(Distance::at_least(1));
        }
        code.distance_bounds()?.capped(code)
    }

    fn words<'a>(
        &'a self,
        code: &'a dyn LinearCode,
        claim: &Distance,
        monitor: &Monitor,
    ) -> Result<Words<'a>> {
        let (n, k) = (code.length(), code.dimension());
        let symbols = [k, (n - k).saturating_add(32)];
        Error::check_limit("the number of check symbols to search", &symbols, MAX_SYMBOLS)?;
        let mut words = Words::new(code, span_of(code, monitor)?)?;
        words.symmetry = &self.automorphisms;
        match self.subcode {
            Some(rows) => words.leave_out(rows, monitor)?,
            // The code's group need not keep a subcode.
            None => words.is_transitive = code.is_transitive(),
        }
        if self.question.method == Some(Kind::Clusters) && words.checks.is_none() {
            Error::check_limit("the length for the cluster search", &[n], MAX_LENGTH as u128)?;
            words.checks = Some(Sparse::new(&checked_basis(code, true)?)?);
        }
        claim.witness().map(|witness| words.check_witness(witness)).transpose()?;
        Ok(words)
    }
}
