//! The course of a distance search: which method runs when, and for how long.
//!
//! Work is counted in units of about a nanosecond, and never read from a clock. So a search takes
//! the same course on every machine.

use abelian_codes::{Error, Monitor, Result, Shard};

use super::clusters::{Level, Outcome};
use super::result::{Findings, Witness};
use super::side::Side;
use super::{CssDistanceSearch, DistanceMethod, Pauli};

/// A level up to this work is searched before the method is chosen, and whole by every shard.
const SHORT: f64 = 2e7;

/// From this work in one level on, the work of the whole proof is held against the limit.
const LONG: f64 = 2e8;

/// About five hours of one thread.
const MAX_WORK: u128 = 1 << 44;

/// The work spent on sampling before a level, as a part of the work expected in that level.
const SAMPLING_SHARE: f64 = 0.1;

/// The most that a shard samples on behalf of the others: each needs the upper bound itself.
const MAX_SHARED_SAMPLING: f64 = 1e10;

pub(super) struct Proof<'a> {
    search: &'a CssDistanceSearch<'a>,
    monitor: &'a Monitor,
    sides: Vec<Side<'a>>,
    witness: Witness,
    /// The greatest weight that is worth searching.
    heaviest: usize,
}

impl<'a> Proof<'a> {
    /// The code must have a logical operator.
    pub(super) fn new(search: &'a CssDistanceSearch<'a>, monitor: &'a Monitor) -> Self {
        let code = search.code;
        let types = match search.only {
            Some(pauli) => vec![pauli],
            None if code.has_duality => vec![Pauli::Z],
            None => vec![Pauli::Z, Pauli::X],
        };
        let basis =
            |&pauli: &Pauli| code.logicals(pauli).rows().map(move |row| Witness::new(pauli, row));
        let witness = types.iter().flat_map(basis).min_by_key(|witness| witness.weight);
        let witness = witness.expect("k is not 0");
        // A method that runs alone also finds its own witness, so that it is a check on the other.
        let is_alone = search.method != DistanceMethod::Automatic && search.shard.count() == 1;
        let heaviest = (witness.weight - usize::from(!is_alone)).min(search.ceiling);
        let sides = types.into_iter().map(|pauli| Side::new(code, pauli)).collect();
        Self { search, monitor, sides, witness, heaviest }
    }

    pub(super) fn run(mut self) -> Result<Findings> {
        if self.search.method == DistanceMethod::Automatic {
            self.open()?;
        }
        while let Some(side) = self.next_side() {
            self.grow_clusters(side, self.search.shard)?;
        }
        let lower = self.lower();
        Ok(Findings { finished: self.is_settled(), lower, witness: self.witness })
    }

    /// The quick steps, which are the same in every shard.
    fn open(&mut self) -> Result<()> {
        // A few passes through the basis refute most codes that do not beat a record.
        let first_look = (3.0 * (self.search.code.length() as f64).powi(2)).min(SHORT);
        for side in 0..self.sides.len() {
            self.sample(side, first_look);
        }
        while let Some(side) = self.next_side() {
            if self.sides[side].next_work() > SHORT {
                break;
            }
            self.grow_clusters(side, Shard::WHOLE)?;
        }
        Ok(())
    }

    fn lower(&self) -> usize {
        self.sides.iter().map(|side| side.lower).min().unwrap_or(1)
    }

    fn is_settled(&self) -> bool {
        self.lower() > self.heaviest || self.witness.weight <= self.search.floor
    }

    /// The type whose lower bound is least, unless the search is over.
    fn next_side(&mut self) -> Option<usize> {
        if self.is_settled() || self.monitor.should_stop() {
            return None;
        }
        self.sides.iter_mut().for_each(Side::round_up);
        let side = (0..self.sides.len()).min_by_key(|&side| self.sides[side].lower);
        side.filter(|_| !self.is_settled())
    }

    fn accept(&mut self, witness: Witness) {
        self.heaviest = self.heaviest.min(witness.weight - 1);
        self.witness = witness;
    }

    /// Looks for a lighter operator on random information sets.
    fn sample(&mut self, side: usize, work: f64) {
        if work <= 0.0 || self.is_settled() {
            return;
        }
        let enough = self.lower().max(self.search.floor);
        let (to_beat, side) = (self.witness.weight, &mut self.sides[side]);
        if let Some(word) = side.sampler().sample(work, to_beat, enough, self.monitor) {
            let witness = Witness::new(side.pauli, word);
            self.accept(witness);
        }
    }

    /// Searches the next weight of one type.
    fn grow_clusters(&mut self, index: usize, shard: Shard) -> Result<()> {
        let (whole, count) = (self.sides[index].next_work(), f64::from(shard.count()));
        let expected = whole / count;
        let is_sampled = self.search.method == DistanceMethod::Automatic;
        let sampling = (SAMPLING_SHARE * whole).min(MAX_SHARED_SAMPLING);
        let sampling = if is_sampled { sampling.max(SAMPLING_SHARE * expected) } else { 0.0 };
        // The refusal must come soon, but it needs a fair upper bound.
        self.sample(index, sampling.min(LONG));
        if expected > LONG {
            let left = self.sides.iter().map(|side| side.work_up_to(self.heaviest)).sum::<f64>();
            self.check_work(left / count)?;
        }
        self.sample(index, sampling - LONG);
        let weight = self.sides[index].lower;
        if self.is_settled() || weight > self.heaviest {
            return Ok(());
        }
        let pauli = self.sides[index].pauli;
        let title = format!("{}, {pauli} operators of weight {weight}", self.bounds());
        let level = Level { weight, shard, expected, monitor: self.monitor, title: &title };
        match self.sides[index].search(&level) {
            Outcome::Found(word) => self.accept(Witness::new(pauli, word)),
            Outcome::Cleared | Outcome::Stopped => {}
        }
        Ok(())
    }

    fn bounds(&self) -> String {
        let name = self.search.only.map_or("d".into(), |pauli| format!("d_{pauli}"));
        match self.search.shard.count() {
            1 => format!("{} ≤ {name} ≤ {}", self.lower(), self.witness.weight),
            _ => format!("{name} ≤ {}", self.witness.weight),
        }
    }

    fn check_work(&self, work: f64) -> Result<()> {
        if self.monitor.has_time_limit() || self.is_settled() {
            return Ok(());
        }
        let hint = format!(
            "so far {}; with a time limit the search returns its bounds, and shards divide the work",
            self.bounds()
        );
        Error::check_limit("the work to find the distance", &[work as u128], MAX_WORK)
            .map_err(|error| error.with_hint(hint))
    }
}
