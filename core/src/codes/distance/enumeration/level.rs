//! The lightest codeword among the messages of one weight.
//!
//! A message is a head, summed on the way down a search tree, less a tail of a few later rows,
//! which comes from a table. Nearly all the time goes to comparing one head with many tails.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};

use itertools::Itertools;

use super::messages::Messages;
use super::systematic::{Message, Systematic};
use crate::arithmetic::{Field, Symbol};
use crate::codes::distance::method::Step;
use crate::codes::distance::table::{Scratch, WordTable};
use crate::jobs::work;

/// The most 64-bit words in the table of tails: it stays in the L2 cache.
const TABLE_WORDS: u128 = 1 << 16;

/// Comparisons between two looks at the monitor.
const POLL: u64 = work::MILLISECOND as u64 / 4;

/// Up to this dimension there is a task for each pair of first rows, which balances the threads.
const MAX_PAIRED: usize = 512;

/// The fewest tasks among which a part of a level is shared.
const MIN_TASKS: f64 = 64.0;

pub(super) struct LevelSearch<'a> {
    pub(super) set: &'a Systematic,
    pub(super) messages: Messages,
    /// Where its budget is too small, only the first messages of each of the first tasks are tried.
    pub(super) step: &'a Step<'a>,
}

pub(super) struct Found {
    /// The first of the lightest codewords.
    pub(super) codeword: Option<Vec<Symbol>>,
    /// Whether every message was tried.
    pub(super) is_complete: bool,
}

struct Tails {
    depth: usize,
    table: WordTable,
    terms: Message,
    /// For each row, how many leading entries use no earlier row.
    from_row: Vec<usize>,
}

/// What the tasks of a level share.
struct Shared {
    tails: Tails,
    /// The first task known to have found enough. Later tasks stop, so the answer is always the same.
    winner: AtomicUsize,
    done: AtomicU64,
    size: f64,
    stage: String,
}

/// What one task found.
struct Best {
    weight: usize,
    message: Option<Message>,
    is_complete: bool,
}

impl LevelSearch<'_> {
    pub(super) fn lightest(&self) -> Found {
        let Step { shard, monitor, title, to_beat, budget, .. } = *self.step;
        let (size, most) = (self.messages.count(), budget / self.set.word_work());
        let shared = Shared {
            tails: self.tails(),
            winner: usize::MAX.into(),
            done: 0.into(),
            size: size / f64::from(shard.count),
            stage: format!("{title}, messages of weight {}", self.messages.weight),
        };
        let head = self.messages.weight - shared.tails.depth;
        let anchored = usize::from(self.messages.spacing.is_some());
        let fixed = match self.messages.dimension {
            _ if size < POLL as f64 && shard.count == 1 => 0,
            ..=MAX_PAIRED if head > 2 + anchored => 2 + anchored,
            _ => head.min(1 + anchored),
        };
        let dealt = self.messages.beginnings(fixed).into_iter().zip(0..);
        let mut starts: Vec<_> =
            dealt.filter_map(|(start, task)| shard.owns(task).then_some(start)).collect();
        let is_whole = size <= most;
        let mut quota = u64::MAX;
        if !is_whole {
            starts.truncate((starts.len() as f64 * most / size).max(MIN_TASKS) as usize);
            quota = most as u64 / starts.len() as u64;
        }
        let mut results = monitor.run_tasks(starts.len(), |index| {
            let mut task = Task {
                level: self,
                shared: &shared,
                index,
                start: &starts[index],
                sum: vec![0; self.set.check_count()],
                head: Vec::new(),
                scratch: Scratch::default(),
                best: Best { weight: to_beat, message: None, is_complete: false },
                unreported: 0,
                quota,
            };
            if shared.winner.load(Relaxed) > index {
                task.best.is_complete = task.descend(0);
                task.report();
            }
            task.best
        });
        results.truncate(shared.winner.into_inner().saturating_add(1));
        let is_complete =
            is_whole && results.iter().all(|task| task.as_ref().is_some_and(|t| t.is_complete));
        let best = results.into_iter().flatten().min_by_key(|best| best.weight);
        let codeword = best.and_then(|best| best.message).map(|message| self.set.encode(&message));
        Found { codeword, is_complete }
    }

    fn tails(&self) -> Tails {
        let (length, rows) = (self.set.check_count(), self.messages.dimension);
        let fits = |&depth: &usize| {
            // One row's multiples are worth more room: without them each word is packed alone.
            let room = if depth == 1 { 64 * TABLE_WORDS } else { TABLE_WORDS };
            self.messages.endings(depth) * self.set.word_work() <= room as f64
        };
        let depth = (1..=self.messages.weight / 2).take_while(fits).last().unwrap_or(0);
        let table = WordTable::new(&self.set.field, length);
        let mut tails = Tails { depth, table, terms: Vec::new(), from_row: vec![0; rows + 1] };
        let (mut sum, mut scratch) = (vec![0; length], Scratch::default());
        if depth == 0 {
            tails.table.push(&sum, &mut scratch);
            tails.from_row.fill(1);
            return tails;
        }
        let first_rows = self.messages.indices(self.messages.weight - depth, 0);
        for row in (0..rows).rev() {
            if first_rows.contains(&row) {
                self.add_tails(row, &mut Vec::new(), &mut sum, &mut tails, &mut scratch);
            }
            tails.from_row[row] = tails.table.len();
        }
        tails
    }

    /// Adds the tails that continue `terms` with `row`.
    fn add_tails(
        &self,
        row: usize,
        terms: &mut Message,
        sum: &mut [Symbol],
        tails: &mut Tails,
        scratch: &mut Scratch,
    ) {
        let Systematic { field, rows, .. } = self.set;
        for coefficient in (1..field.order()).map(|c| c as Symbol) {
            terms.push((row, coefficient));
            field.add_scaled(sum, coefficient, &rows[row]);
            if terms.len() == tails.depth {
                tails.table.push(sum, scratch);
                tails.terms.extend_from_slice(terms);
            } else {
                let term = self.messages.weight - tails.depth + terms.len();
                for next in self.messages.indices(term, row + 1) {
                    self.add_tails(next, terms, sum, tails, scratch);
                }
            }
            field.add_scaled(sum, field.neg(&coefficient), &rows[row]);
            terms.pop();
        }
    }
}

/// The heads that begin with the rows `start`.
struct Task<'a> {
    level: &'a LevelSearch<'a>,
    shared: &'a Shared,
    index: usize,
    start: &'a [usize],
    sum: Vec<Symbol>,
    head: Message,
    scratch: Scratch,
    best: Best,
    unreported: u64,
    /// How many more messages it may try.
    quota: u64,
}

impl Task<'_> {
    /// Extends the head with rows from `from` on. Returns whether to go on.
    fn descend(&mut self, from: usize) -> bool {
        let (Systematic { field, rows, .. }, messages) = (self.level.set, &self.level.messages);
        let term = self.head.len();
        if term + self.shared.tails.depth == messages.weight {
            return self.compare(from);
        }
        let choices = match self.start.get(term) {
            Some(&row) => row..row + 1,
            None => messages.indices(term, from),
        };
        let last = if term == 0 { 1 } else { (field.order() - 1) as Symbol };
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
        let (level, tails) = (self.level, &self.shared.tails);
        let (distances, least) =
            tails.table.distances(&self.sum, tails.from_row[from], &mut self.scratch);
        let weight = |distance: u32| level.messages.weight.saturating_add(distance as usize);
        let message = |entry: usize| -> Message {
            let tail = &tails.terms[entry * tails.depth..][..tails.depth];
            let negated = tail.iter().map(|(row, symbol)| (*row, level.set.field.neg(symbol)));
            self.head.iter().copied().chain(negated).collect()
        };
        if let Some(hits) = level.step.hits.filter(|hits| weight(least) <= hits.heaviest) {
            let mut light = distances.iter().positions(|&far| weight(far) <= hits.heaviest);
            if !light.all(|entry| hits.add(&level.set.encode(&message(entry)))) {
                return false;
            }
        } else if weight(least) < self.best.weight {
            // A tail further off counts only if the nearest gives a word of the subcode.
            let nearest = distances.iter().position(|&distance| distance == least);
            for entry in nearest.into_iter().chain(0..distances.len()) {
                if weight(distances[entry]) >= self.best.weight {
                    continue;
                }
                let message = message(entry);
                if !level.set.is_excluded(&message) {
                    self.best.weight = weight(distances[entry]);
                    self.best.message = Some(message);
                    if distances[entry] == least {
                        break;
                    }
                }
            }
            if self.best.message.is_some() && self.best.weight <= level.step.enough {
                self.shared.winner.fetch_min(self.index, Relaxed);
                return false;
            }
        }
        self.unreported += distances.len() as u64;
        if self.unreported * (1 + self.sum.len() as u64 / 64) < POLL {
            return true;
        }
        self.report();
        self.quota > 0
            && !level.step.monitor.should_stop()
            && self.shared.winner.load(Relaxed) > self.index
    }

    fn report(&mut self) {
        let done = self.shared.done.fetch_add(self.unreported, Relaxed) + self.unreported;
        self.quota = self.quota.saturating_sub(std::mem::take(&mut self.unreported));
        let fraction = (done as f64 / self.shared.size).min(1.0);
        self.level.step.monitor.report(&self.shared.stage, fraction);
    }
}
