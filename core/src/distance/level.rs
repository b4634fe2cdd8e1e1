//! All the messages of one weight, up to a scalar.
//!
//! A message is a head, summed on the way down a search tree, less a tail of a few later rows,
//! which comes from a table. Nearly all the time goes to comparing one head with many tails.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};

use itertools::Itertools;

use super::table::{Scratch, Table};
use crate::{Field, Gf, Monitor, Symbol};

/// The most 64-bit words in the table of tails: it stays in the L2 cache.
const TABLE_WORDS: u128 = 1 << 16;

/// Comparisons between two looks at the monitor.
const POLL: u64 = 1 << 20;

/// The non-zero symbols of a message, each with its index.
pub(super) type Terms = Vec<(usize, Symbol)>;

/// The number of ways to choose `weight` of `rows` rows, each with a non-zero coefficient.
pub(super) fn combinations(q: u64, rows: usize, weight: usize) -> f64 {
    (0..weight).map(|i| rows.saturating_sub(i) as f64 * (q - 1) as f64 / (i + 1) as f64).product()
}

pub(super) struct Level<'a> {
    pub(super) field: &'a Gf,
    /// The check symbols of each row of the systematic generator matrix.
    pub(super) rows: &'a [Vec<Symbol>],
    pub(super) weight: usize,
    /// A codeword this light ends the search.
    pub(super) enough: usize,
    pub(super) monitor: &'a Monitor,
    pub(super) stage: &'a str,
}

struct Tails {
    depth: usize,
    table: Table,
    terms: Terms,
    /// For each row, how many leading entries use no earlier row.
    from_row: Vec<usize>,
}

/// What the tasks of a level share.
struct Shared {
    tails: Tails,
    /// The first task known to have found enough. Later tasks stop, so the answer is always the same.
    winner: AtomicUsize,
    done: AtomicU64,
}

impl Level<'_> {
    /// The message of the first lightest codeword, with that weight, and whether the level was
    /// finished or cut short by the monitor.
    pub(super) fn lightest(&self) -> (Option<(usize, Terms)>, bool) {
        let shared = Shared { tails: self.tails(), winner: usize::MAX.into(), done: 0.into() };
        let (rows, head) = (self.rows.len(), self.weight - shared.tails.depth);
        let fixed = match self.size() {
            size if size < POLL as f64 => 0,
            _ if rows <= 512 && head > 2 => 2,
            _ => 1,
        };
        let starts: Vec<Vec<usize>> = (0..rows - self.weight + fixed).combinations(fixed).collect();
        let results = self.monitor.run_tasks(starts.len(), |index| {
            let mut task = Task {
                level: self,
                shared: &shared,
                index,
                start: &starts[index],
                sum: vec![0; self.rows[0].len()],
                head: Vec::new(),
                scratch: Scratch::default(),
                best: None,
                unreported: 0,
                interrupted: false,
            };
            if shared.winner.load(Relaxed) > index {
                task.descend(0);
                task.poll();
            }
            (task.best, !task.interrupted)
        });
        let finished = results.iter().all(|result| matches!(result, Some((_, true))));
        let found = results.into_iter().flatten().filter_map(|(best, _)| best);
        (found.min_by_key(|(weight, _)| *weight), finished)
    }

    fn size(&self) -> f64 {
        let q = self.field.order();
        combinations(q, self.rows.len(), self.weight) / (q - 1) as f64
    }

    fn tails(&self) -> Tails {
        let (q, length) = (self.field.order(), self.rows[0].len());
        let fits = |&depth: &usize| {
            let entries = combinations(q, self.rows.len(), depth);
            // One row's multiples are worth more room: without them each word is packed alone.
            let room = if depth == 1 { 64 * TABLE_WORDS } else { TABLE_WORDS };
            entries * Table::entry_size(q, length as u128) as f64 <= room as f64
        };
        let depth = (1..=self.weight / 2).take_while(fits).last().unwrap_or(0);
        let table = Table::new(self.field, length);
        let mut tails =
            Tails { depth, table, terms: Vec::new(), from_row: vec![0; self.rows.len() + 1] };
        let (mut sum, mut scratch) = (vec![0; length], Scratch::default());
        if depth == 0 {
            tails.table.push(&sum, &mut scratch);
            tails.from_row.fill(1);
            return tails;
        }
        for first in (0..self.rows.len()).rev() {
            self.add_tails(first, &mut Vec::new(), &mut sum, &mut tails, &mut scratch);
            tails.from_row[first] = tails.table.len();
        }
        tails
    }

    /// Adds the tails that continue `terms` with `row`.
    fn add_tails(
        &self,
        row: usize,
        terms: &mut Terms,
        sum: &mut [Symbol],
        tails: &mut Tails,
        scratch: &mut Scratch,
    ) {
        for coefficient in (1..self.field.order()).map(|c| c as Symbol) {
            terms.push((row, coefficient));
            self.field.add_scaled(sum, coefficient, &self.rows[row]);
            if terms.len() == tails.depth {
                tails.table.push(sum, scratch);
                tails.terms.extend_from_slice(terms);
            } else {
                (row + 1..self.rows.len())
                    .for_each(|next| self.add_tails(next, terms, sum, tails, scratch));
            }
            self.field.add_scaled(sum, self.field.neg(&coefficient), &self.rows[row]);
            terms.pop();
        }
    }
}

/// The heads that begin with the rows `start`.
struct Task<'a> {
    level: &'a Level<'a>,
    shared: &'a Shared,
    index: usize,
    start: &'a [usize],
    sum: Vec<Symbol>,
    head: Terms,
    scratch: Scratch,
    best: Option<(usize, Terms)>,
    unreported: u64,
    interrupted: bool,
}

impl Task<'_> {
    /// Extends the head with rows from `from` on. Returns whether to go on.
    fn descend(&mut self, from: usize) -> bool {
        let Level { field, rows, weight, .. } = *self.level;
        let depth = self.head.len();
        if depth + self.shared.tails.depth == weight {
            return self.compare(from);
        }
        let choices = self
            .start
            .get(depth)
            .map_or(from..rows.len() + depth + 1 - weight, |&row| row..row + 1);
        let last = if depth == 0 { 1 } else { (field.order() - 1) as Symbol };
        for row in choices {
            for coefficient in 1..=last {
                self.head.push((row, coefficient));
                field.add_scaled(&mut self.sum, coefficient, &rows[row]);
                if !self.descend(row + 1) {
                    return false;
                }
                field.add_scaled(&mut self.sum, field.neg(&coefficient), &rows[row]);
                self.head.pop();
            }
        }
        true
    }

    fn compare(&mut self, from: usize) -> bool {
        let tails = &self.shared.tails;
        let (distances, least) =
            tails.table.distances(&self.sum, tails.from_row[from], &mut self.scratch);
        let weight = self.level.weight + least as usize;
        if self.best.as_ref().is_none_or(|(best, _)| weight < *best) {
            let entry = distances.iter().position(|&distance| distance == least).unwrap_or(0);
            let tail = tails.terms[entry * tails.depth..][..tails.depth].iter();
            let negated = tail.map(|(row, coefficient)| (*row, self.level.field.neg(coefficient)));
            self.best = Some((weight, self.head.iter().copied().chain(negated).collect()));
            if weight <= self.level.enough {
                self.shared.winner.fetch_min(self.index, Relaxed);
                return false;
            }
        }
        self.unreported += distances.len() as u64;
        if self.unreported * (1 + self.sum.len() as u64 / 64) < POLL {
            return true;
        }
        self.poll();
        self.interrupted = self.level.monitor.should_stop();
        !self.interrupted && self.shared.winner.load(Relaxed) > self.index
    }

    fn poll(&mut self) {
        let done = self.shared.done.fetch_add(self.unreported, Relaxed) + self.unreported;
        self.unreported = 0;
        self.level.monitor.report(self.level.stage, done as f64 / self.level.size());
    }
}
