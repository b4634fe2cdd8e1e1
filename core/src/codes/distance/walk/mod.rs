//! The walk: light words from random information sets, for the upper bound.
//!
//! It begins as one plain walk, which settles most codes. No one way suits all the others, so it then
//! goes on in *lanes*, each with its own random numbers. A lane takes *rounds* of growing length: in
//! the whole code or in a subcode, and by annealing at some temperature or by collisions.

mod anneal;
mod cell;
mod collisions;
mod subcodes;
mod tableau;

use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use anneal::Annealing;
use cell::Cell;
use collisions::Collisions;
use fastrand::Rng;
use multiversion::multiversion;
use subcodes::{Folding, Subcodes};
use tableau::{Exchange, Record, Tableau};

use super::method::{Gain, Method, Step};
use super::{MILLISECOND, Words, weight};
use crate::arithmetic::{Gf, Symbol};
use crate::jobs::{Error, Monitor, Pacer, Result, within_reach};
use crate::linear::sparse::terms;
use crate::linear::{Matrix, elimination_work, mix};

const LANES: usize = 8;

/// The work of a lane between two looks at the monitor and at the other lanes.
const STRETCH: f64 = MILLISECOND;

/// One round in this many is by collisions.
const COLLISIONS_ONE_IN: u8 = 4;

/// 12/T, for the temperatures T from 1 to 4.
const COLDNESS: RangeInclusive<i32> = 3..=12;

/// The work of the first round for each entry of its tableau. Round r has √(1 + r) times as much.
const FIRST_ROUND: f64 = 100.0;

/// The walk depends on the seed alone, whatever the number of threads.
pub(super) fn walk<'a>(words: &'a Words<'a>, seed: u64) -> Result<Box<dyn Method + 'a>> {
    Ok(match words.field.order() {
        2 => Box::new(Walk::<u64>::new(words, seed)?),
        _ => Box::new(Walk::<Symbol>::new(words, seed)?),
    })
}

/// A linear map from this many symbols to those of a class: one to one if they fit, and else random.
fn hash_of_classes<C: Cell>(field: &Gf, symbols: usize, rng: &mut Rng) -> Result<Matrix> {
    let size = (C::CLASS * C::SYMBOLS).min(symbols);
    let mut entry = |row, column| match row < size {
        true => Symbol::from(row == column),
        false => rng.u64(..field.order()) as Symbol,
    };
    let row = |row| (0..size).map(|column| entry(row, column)).collect::<Vec<_>>();
    Matrix::from_rows(field, size, (0..symbols).map(row))
}

struct Walk<'a, C> {
    words: &'a Words<'a>,
    /// The plain walk, and the work that it has left once every row has a pivot.
    opening: Round<C>,
    rng: Rng,
    lanes: Vec<Mutex<Lane<C>>>,
    subcodes: Option<Subcodes>,
}

struct Lane<C> {
    rng: Rng,
    /// The tableau of the whole code, unless the round has it.
    whole: Option<Tableau<C>>,
    round: Option<Round<C>>,
    /// The number of the next round. The lanes begin with different ones.
    next: usize,
}

struct Round<C> {
    tableau: Tableau<C>,
    folding: Option<Folding>,
    way: Way<C>,
    exchange: Exchange<C>,
    work_left: f64,
}

enum Way<C> {
    Plain,
    Annealing(Annealing<C>),
    Collisions(Collisions),
}

impl<'a, C: Cell> Walk<'a, C> {
    fn new(words: &'a Words<'a>, seed: u64) -> Result<Self> {
        let (field, n, mut rng) = (&words.field, words.length, Rng::with_seed(mix(seed)));
        let (mut tableau, mut pacer) =
            (Tableau::new(field, n, words.tests().is_some()), Pacer::default());
        for row in words.stabilizers()?.rows() {
            tableau.push(row.iter().map(|term| (term.index(), term.symbol)), &[]);
        }
        let complement = words.complement()?;
        let classes =
            words.tests().map(|_| hash_of_classes::<C>(field, complement.height(), &mut rng));
        let classes = classes.transpose()?;
        for (index, word) in complement.rows().enumerate() {
            pacer.spend(n / 8)?;
            tableau.push(terms(&word), &classes.as_ref().map_or(Vec::new(), |all| all.row(index)));
        }
        let opening = Round::new(tableau, None, MILLISECOND + 32.0 * (n as f64).powi(2));
        Ok(Self { words, opening, rng, lanes: Vec::new(), subcodes: None })
    }

    fn begin_lanes(&mut self) -> Result<()> {
        self.subcodes = within_reach(Subcodes::new::<C>(self.words, &mut self.rng))?;
        self.opening.tableau.compact();
        let lane = |next| {
            let whole = Some(self.opening.tableau.clone());
            Mutex::new(Lane { rng: self.rng.fork(), whole, round: None, next })
        };
        self.lanes = (0..LANES).map(lane).collect();
        Ok(())
    }

    /// A stretch of each lane. One that meets the goal ends those after it, but none before.
    fn advance_lanes(&self, record: &mut Record, monitor: &Monitor) -> Result<()> {
        let (lanes, subcodes, first_met) =
            (&self.lanes, self.subcodes.as_ref(), AtomicUsize::new(LANES));
        let work = STRETCH.min(record.work_left / LANES as f64).max(1.0);
        let Record { to_beat, enough, .. } = *record;
        let stretches = monitor.run_tasks(LANES, |index| {
            let mut own = Record { to_beat, enough, word: None, work_left: work };
            if first_met.load(Relaxed) > index {
                let mut lane = lanes[index].lock().unwrap_or_else(PoisonError::into_inner);
                lane.advance(subcodes, &mut own)?;
            }
            first_met.fetch_min(if own.is_met() { index } else { LANES }, Relaxed);
            Ok(own)
        });
        for stretch in stretches.into_iter().flatten() {
            let own: Record = match stretch {
                Err(Error::Interrupted) => continue,
                stretch => stretch?,
            };
            if !record.is_met() {
                record.work_left -= work - own.work_left;
                if own.to_beat < record.to_beat {
                    (record.to_beat, record.word) = (own.to_beat, own.word);
                }
            }
        }
        Ok(())
    }
}

impl<C: Cell> Method for Walk<'_, C> {
    fn step(&mut self, step: &Step<'_>) -> Result<Gain> {
        let Step { budget, to_beat, enough, monitor, title, .. } = *step;
        let mut record = Record { to_beat, enough, word: None, work_left: budget };
        let mut is_first = true;
        while record.is_open() && (std::mem::take(&mut is_first) || !monitor.should_stop()) {
            if self.opening.work_left > 0.0 || !self.opening.tableau.is_reduced() {
                self.opening.work_left = self.opening.work_left.max(STRETCH);
                self.opening.advance(&mut self.rng, &mut record)?;
            } else if self.lanes.is_empty() {
                // What was found before a stop stands.
                match self.begin_lanes() {
                    Err(Error::Interrupted) => break,
                    begun => begun?,
                }
            } else {
                self.advance_lanes(&mut record, monitor)?;
            }
            if budget - record.work_left > STRETCH {
                let stage = format!("{title}, looking for a lighter word");
                monitor.report(&stage, (1.0 - record.work_left / budget).min(1.0));
            }
        }
        Ok(Gain { lower: 0, word: record.word, work: budget - record.work_left })
    }
}

impl<C: Cell> Lane<C> {
    fn advance(&mut self, subcodes: Option<&Subcodes>, record: &mut Record) -> Result<()> {
        while record.is_open() {
            match self.round.take() {
                Some(mut round) if round.work_left > 0.0 => {
                    round.advance(&mut self.rng, record)?;
                    self.round = Some(round);
                }
                Some(Round { tableau, folding: None, .. }) => self.whole = Some(tableau),
                _ => self.round = Some(self.next_round(subcodes, record)?),
            }
        }
        Ok(())
    }

    fn next_round(&mut self, subcodes: Option<&Subcodes>, record: &mut Record) -> Result<Round<C>> {
        let (number, rng) = (self.next, &mut self.rng);
        self.next += 1;
        let whole = self.whole.as_ref().expect("no round has it");
        let (q, n, k) = (whole.field.order(), whole.length, whole.height());
        let mut drawn = None;
        if let Some(subcodes) = subcodes.filter(|_| number % LANES < LANES / 2) {
            drawn = within_reach(subcodes.draw(rng))?.flatten();
            record.work_left -= elimination_work(q, n as u128, k as u128);
        }
        let mut round = match drawn {
            Some((tableau, folding)) => Round::new(tableau, Some(folding), 0.0),
            None => Round::new(self.whole.take().expect("no round has it"), None, 0.0),
        };
        if round.folding.is_some() {
            while !round.tableau.is_reduced() {
                round.advance_by(1.0, rng, record)?;
            }
            round.tableau.compact();
        }
        round.way = match rng.u8(..COLLISIONS_ONE_IN) {
            0 => Way::Collisions(Collisions::default()),
            _ => Way::Annealing(Annealing::new(&round.tableau, rng.i32(COLDNESS))),
        };
        let entries = (round.tableau.height() * round.tableau.length) as f64;
        round.work_left =
            (FIRST_ROUND * entries * (1.0 + number as f64).sqrt()).max(STRETCH / 16.0);
        Ok(round)
    }
}

impl<C: Cell> Round<C> {
    /// A round of the plain walk.
    fn new(tableau: Tableau<C>, folding: Option<Folding>, work_left: f64) -> Self {
        Self { tableau, folding, way: Way::Plain, exchange: Exchange::default(), work_left }
    }

    /// Goes on for at most a stretch.
    fn advance(&mut self, rng: &mut Rng, record: &mut Record) -> Result<()> {
        self.advance_by(self.work_left.min(record.work_left).min(STRETCH), rng, record)
    }

    /// In a subcode, weights are less by the factor of its folding.
    fn advance_by(&mut self, work: f64, rng: &mut Rng, record: &mut Record) -> Result<()> {
        let factor = self.folding.as_ref().map_or(1, |folding| folding.factor);
        let (to_beat, enough) = (record.to_beat.div_ceil(factor), record.enough / factor);
        let mut own = Record { to_beat, enough, word: None, work_left: work };
        run(self, rng, &mut own);
        self.work_left -= work - own.work_left;
        record.work_left -= work - own.work_left;
        if let Some(word) = own.word {
            let word = self.folding.as_ref().map_or(Ok(word.clone()), |it| it.unfold(&word))?;
            (record.to_beat, record.word) = (weight(&word), Some(word));
        }
        Ok(())
    }
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt"))]
fn run<C: Cell>(round: &mut Round<C>, rng: &mut Rng, record: &mut Record) {
    let Round { tableau, way, exchange, .. } = round;
    while record.is_open() {
        match way {
            Way::Plain => tableau.wander(exchange, rng, record),
            Way::Annealing(annealing) => annealing.step(tableau, exchange, rng, record),
            Way::Collisions(collisions) => {
                // A quarter as much work goes into the next information set.
                let before = record.work_left;
                collisions.step(tableau, rng, record);
                let until = record.work_left - (before - record.work_left) / 4.0;
                for _ in 0..tableau.height() / 4 + 1 {
                    if record.work_left > until {
                        tableau.wander(exchange, rng, record);
                    }
                }
            }
        }
    }
}
