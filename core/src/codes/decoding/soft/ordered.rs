//! Ordered statistics, the method of Fossorier and Lin, which decodes any binary code.
//!
//! A codeword is fixed by its bits on the most reliable information set, where few signs are wrong. So
//! each *pattern* of flips there gives a candidate, which costs its flips and the check bits that then
//! disagree. Patterns are tried in passes of rising cost. One whose flips alone cost as much as the best
//! candidate is of no use, and when no other is left, that candidate is the most likely codeword.

use itertools::Itertools;

use super::reliable_set::{Columns, ReliableSet};
use super::{Decision, SoftDecoder, keeps_known_bits};
use crate::arithmetic::{MAX_LENGTH, Symbol};
use crate::codes::LinearCode;
use crate::codes::bases::span_of_checks;
use crate::jobs::{Error, Monitor, Result, work};

pub(super) const NAME: &str = "ordered-statistics";

/// The default effort, where the checks fit one machine word.
const DEFAULT_PATTERNS: u64 = 1 << 22;

/// The default search ends early only after this many patterns, so that an easy word gets its proof.
const LEAST_PATTERNS: u64 = 1 << 11;

/// It then ends once a better codeword's check bits would have to cost less than this part of what those
/// of the best one do. The rule has no unit, so the scale of the ratios does not matter.
const UNLIKELY: f64 = 0.5;

/// Each pass takes patterns that cost more by this part of the best candidate's cost.
const PASS: f64 = 1.0 / 12.0;

/// The most reliable check bits, by which most patterns are turned down.
const LEADING_BYTES: usize = 4;

/// No more flips than this: the 2^64 patterns within them cost less.
const MAX_FLIPS: usize = 64;

/// Patterns between two looks at the monitor.
const POLL: u64 = 1 << 20;

pub(super) struct OrderedStatistics {
    columns: Columns,
    effort: Option<u64>,
}

impl OrderedStatistics {
    pub(super) fn new(code: &dyn LinearCode, effort: Option<u64>) -> Result<Self> {
        let (n, height) = (code.length(), code.length() - code.dimension());
        let what = "the work of an elimination for each word";
        Error::check_limit(what, &[height, height.div_ceil(64), n], work::SECOND)?;
        let checks = span_of_checks(code, &Monitor::ambient())?.matrix;
        Ok(Self { columns: Columns::new(&checks)?, effort })
    }
}

impl SoftDecoder for OrderedStatistics {
    fn decode(&self, ratios: &[f64]) -> Result<Decision> {
        let (set, words) = (self.columns.reliable_set(ratios), self.columns.words);
        let mut search = Search::new(&set, ratios, words);
        let is_proved = search.run(self.effort)?;
        let mut codeword = ratios.iter().map(|&ratio| Symbol::from(ratio < 0.0)).collect_vec();
        search.best.flips.iter().for_each(|&flip| codeword[set.information[flip]] ^= 1);
        for word in 0..words {
            let changed = search.disagreeing(&search.best.flips, word);
            let checks = set.checks.iter().skip(64 * word).take(64).enumerate();
            checks.for_each(|(bit, &at)| codeword[at] ^= (changed >> bit & 1) as Symbol);
        }
        if !keeps_known_bits(&codeword, ratios) {
            return Err(Error::Inconsistent(
                "no codeword has all the bits whose ratios are infinite".into(),
            ));
        }
        Ok(Decision { codeword, is_proved })
    }
}

struct Candidate {
    /// Places in the information set.
    flips: Vec<usize>,
    cost: f64,
    /// The part of that cost which is in the check bits.
    of_checks: f64,
}

struct Search<'a> {
    columns: &'a [u64],
    words: usize,
    /// The cost of each flip, ascending, and of each check bit.
    flip_costs: Vec<f64>,
    check_costs: Vec<f64>,
    /// The leading bits of each column, and the cost of each value of each of their bytes.
    leading: Vec<u32>,
    byte_costs: Vec<[f64; 256]>,
    best: Candidate,
    /// The pattern at hand. This pass tries those whose flips cost from the first of `band` to the second.
    flips: Vec<usize>,
    band: [f64; 2],
    /// The least cost of a pattern that it has passed by for being above the band.
    next: f64,
    tried: u64,
    most: u64,
    next_poll: u64,
}

impl<'a> Search<'a> {
    /// Begins with the candidate of no flips. A known bit has an infinite cost.
    fn new(set: &'a ReliableSet, ratios: &[f64], words: usize) -> Self {
        // This keeps every sum of finite costs finite, and is exact, since it is a power of 2.
        let scale = 1.0 / MAX_LENGTH as f64;
        let costs =
            |positions: &[usize]| positions.iter().map(|&at| ratios[at].abs() * scale).collect();
        let mut search = Self {
            columns: &set.columns,
            words,
            flip_costs: costs(&set.information),
            check_costs: costs(&set.checks),
            leading: Vec::new(),
            byte_costs: Vec::new(),
            best: Candidate { flips: Vec::new(), cost: f64::INFINITY, of_checks: 0.0 },
            flips: Vec::new(),
            band: [0.0; 2],
            next: 0.0,
            tried: 1,
            most: 0,
            next_poll: POLL,
        };
        search.offer(0.0);
        search
    }

    /// Tells whether it has proved its best candidate the most likely. If the first breaks a known bit,
    /// that bit depends on known ones only, and so every candidate breaks one.
    fn run(&mut self, effort: Option<u64>) -> Result<bool> {
        self.most = effort.unwrap_or(DEFAULT_PATTERNS / self.words as u64);
        self.next = self.flip_costs.first().copied().unwrap_or(f64::INFINITY);
        while self.next < self.best.cost && self.best.cost.is_finite() {
            let is_unlikely = self.next + UNLIKELY * self.best.of_checks >= self.best.cost;
            if effort.is_none() && is_unlikely && self.tried >= LEAST_PATTERNS {
                return Ok(false);
            }
            if self.leading.is_empty() {
                self.tabulate();
            }
            (self.band, self.next) =
                ([self.next, self.next + PASS * self.best.cost], f64::INFINITY);
            if !self.extend(0, 0.0, self.leading[self.flip_costs.len()]) {
                return Monitor::ambient().check().map(|()| false);
            }
        }
        Ok(true)
    }

    fn tabulate(&mut self) {
        let first = self.check_costs.len().saturating_sub(8 * LEADING_BYTES);
        let leading = |column: &[u64]| {
            let above = column.get(first / 64 + 1).map_or(0, |&bits| u128::from(bits) << 64);
            ((above | u128::from(column[first / 64])) >> (first % 64)) as u32
        };
        self.leading = self.columns.chunks_exact(self.words).map(leading).collect();
        self.byte_costs = vec![[0.0; 256]; LEADING_BYTES];
        for (table, costs) in self.byte_costs.iter_mut().zip(self.check_costs[first..].chunks(8)) {
            for (bit, cost) in costs.iter().enumerate() {
                let (without, with) = table.split_at_mut(1 << bit);
                with.iter_mut().zip(without).for_each(|(sum, rest)| *sum = *rest + cost);
            }
        }
    }

    /// Tries the patterns of this pass that add flips from `from` on to the one at hand, which has this
    /// cost and these leading bits. Tells whether to go on.
    fn extend(&mut self, from: usize, cost: f64, leading: u32) -> bool {
        let is_stopped = self.tried >= self.next_poll && self.poll();
        if is_stopped || self.flips.len() == MAX_FLIPS || !self.add_last_flip(from, cost, leading) {
            return false;
        }
        for flip in from..self.flip_costs.len() - 1 {
            let cost = cost + self.flip_costs[flip];
            let least = cost + self.flip_costs[flip + 1];
            if least > self.band[1] || least >= self.best.cost {
                self.next = self.next.min(least);
                break;
            }
            self.flips.push(flip);
            if !self.extend(flip + 1, cost, leading ^ self.leading[flip]) {
                return false;
            }
            self.flips.pop();
        }
        true
    }

    /// The same for those that add just one. Nearly all the time goes here.
    fn add_last_flip(&mut self, from: usize, cost: f64, leading: u32) -> bool {
        let ([low, high], costs) = (self.band, &self.flip_costs[from..]);
        let start = from + costs.partition_point(|own| cost + own < low);
        let end = from + costs.partition_point(|own| cost + own <= high);
        let allowed = end.min(start.saturating_add((self.most - self.tried) as usize));
        self.next = self.next.min(cost + self.flip_costs.get(end).unwrap_or(&f64::INFINITY));
        self.tried += (allowed - start) as u64;
        for flip in start..allowed {
            let (tables, bytes) =
                (&self.byte_costs[..LEADING_BYTES], (leading ^ self.leading[flip]).to_le_bytes());
            let (of_byte, cost) =
                (|at: usize| tables[at][usize::from(bytes[at])], cost + self.flip_costs[flip]);
            if cost + (of_byte(0) + of_byte(1)) + (of_byte(2) + of_byte(3)) < self.best.cost {
                self.flips.push(flip);
                self.offer(cost);
                self.flips.pop();
            }
        }
        allowed == end
    }

    /// Whether the monitor asks it to stop.
    fn poll(&mut self) -> bool {
        self.next_poll = self.tried + POLL;
        Monitor::ambient().should_stop()
    }

    /// Keeps the candidate of the pattern at hand, whose flips have this cost, if it is the best so far.
    fn offer(&mut self, of_flips: f64) {
        let mut of_checks = 0.0;
        for word in (0..self.words).rev() {
            let mut bits = self.disagreeing(&self.flips, word);
            while bits != 0 {
                of_checks += self.check_costs[64 * word + bits.trailing_zeros() as usize];
                bits &= bits - 1;
            }
            if of_flips + of_checks >= self.best.cost {
                return;
            }
        }
        self.best = Candidate { flips: self.flips.clone(), cost: of_flips + of_checks, of_checks };
    }

    /// One word of the check bits at which the candidate of some flips differs from the signs.
    fn disagreeing(&self, flips: &[usize], word: usize) -> u64 {
        let column = |place: usize| self.columns[place * self.words + word];
        flips.iter().fold(column(self.flip_costs.len()), |bits, &flip| bits ^ column(flip))
    }
}
