//! A generator matrix in systematic form, without its identity.
//!
//! Each row is 1 at its own *pivot* and 0 at those of the others, so it tends to be light. The other
//! coordinates have a *slot* each. An *exchange* makes the coordinate of a slot the pivot of a row,
//! and gives that slot to the old pivot. Every row that it changes is a new candidate.

use fastrand::Rng;
use itertools::Itertools;

use super::cell::Cell;
use crate::arithmetic::{Field, Gf, Symbol};
use crate::linear::sparse::terms;

/// The coordinate of a slot that is no longer in use, or the pivot of a row that has none yet.
const NONE: u32 = u32::MAX;

/// The lightest word of a stretch of the walk, and the work that it has left.
pub(super) struct Record {
    pub(super) to_beat: usize,
    /// A word this light ends the stretch.
    pub(super) enough: usize,
    pub(super) word: Option<Vec<Symbol>>,
    pub(super) work_left: f64,
}

impl Record {
    pub(super) fn is_met(&self) -> bool {
        self.word.is_some() && self.to_beat <= self.enough
    }

    pub(super) fn is_open(&self) -> bool {
        self.work_left > 0.0 && !self.is_met()
    }
}

#[derive(Clone)]
pub(super) struct Tableau<C> {
    pub(super) field: Gf,
    pub(super) length: usize,
    /// Each row is its slots and then, if there is a subcode S, its class modulo S.
    cells: Vec<C>,
    pub(super) word_size: usize,
    pub(super) row_size: usize,
    /// The coordinate of each row's pivot, and of each slot.
    pivots: Vec<u32>,
    pub(super) slots: Vec<u32>,
    /// The number of leading rows that have a pivot.
    reduced: usize,
}

/// An exchange that may be made.
#[derive(Clone, Default)]
pub(super) struct Exchange<C> {
    row: usize,
    slot: usize,
    /// The row as it will be.
    scaled: Vec<C>,
    /// Each row that changes becomes itself plus a multiple of this.
    pub(super) source: Vec<C>,
    /// Those rows come first.
    rows: Vec<u32>,
    count: usize,
}

impl<C> Exchange<C> {
    pub(super) fn changed(&self) -> &[u32] {
        &self.rows[..self.count]
    }
}

impl<C: Cell> Tableau<C> {
    /// One with no rows.
    pub(super) fn new(field: &Gf, length: usize, has_classes: bool) -> Self {
        let word_size = length.div_ceil(C::SYMBOLS);
        Self {
            field: field.clone(),
            length,
            cells: Vec::new(),
            word_size,
            row_size: word_size + if has_classes { C::CLASS } else { 0 },
            pivots: Vec::new(),
            slots: (0..length as u32).collect(),
            reduced: 0,
        }
    }

    /// Adds a word, which may depend on the others, before the first exchange.
    pub(super) fn push(&mut self, word: impl Iterator<Item = (usize, Symbol)>, class: &[Symbol]) {
        let start = self.cells.len();
        self.cells.resize(start + self.row_size, C::default());
        let (slots, own_class) = self.cells[start..].split_at_mut(self.word_size);
        word.for_each(|(at, symbol)| C::set(slots, at, symbol));
        terms(class).for_each(|(at, symbol)| C::set(own_class, at, symbol));
        self.pivots.push(NONE);
    }

    #[inline(always)]
    pub(super) fn height(&self) -> usize {
        self.pivots.len()
    }

    #[inline(always)]
    pub(super) fn row(&self, row: usize) -> &[C] {
        &self.cells[row * self.row_size..][..self.row_size]
    }

    #[inline(always)]
    pub(super) fn weight(&self, row: usize) -> usize {
        C::weight(&self.row(row)[..self.word_size]) as usize + usize::from(row < self.reduced)
    }

    /// Whether the word with these cells lies outside S.
    #[inline(always)]
    pub(super) fn is_sought(&self, cells: &[C]) -> bool {
        self.row_size == self.word_size
            || cells[self.word_size..].iter().any(|&it| it != C::default())
    }

    /// Keeps a combination of distinct rows, if it is sought and beats the record.
    #[inline(never)]
    pub(super) fn offer(&self, combination: &[(usize, Symbol)], record: &mut Record) {
        let (mut cells, mut word) = (vec![C::default(); self.row_size], vec![0; self.length]);
        for &(row, scalar) in combination {
            C::add_scaled(&self.field, &mut cells, scalar, self.row(row));
            if row < self.reduced {
                word[self.pivots[row] as usize] = scalar;
            }
        }
        for (slot, &at) in self.slots.iter().enumerate().filter(|(_, at)| **at != NONE) {
            word[at as usize] = C::get(&cells, slot);
        }
        let weight = terms(&word).count();
        if weight < record.to_beat && self.is_sought(&cells) {
            (record.to_beat, record.word) = (weight, Some(word));
        }
    }

    pub(super) fn is_reduced(&self) -> bool {
        self.reduced == self.height()
    }

    /// Chooses an exchange: in the first row with no pivot, or else in any. A row of weight 1 has none.
    #[inline(always)]
    pub(super) fn propose(&mut self, exchange: &mut Exchange<C>, rng: &mut Rng) -> bool {
        let row = if self.is_reduced() { rng.usize(..self.height()) } else { self.reduced };
        let (field, cells) = (&self.field, self.row(row));
        let choices = C::weight(&cells[..self.word_size]);
        if choices == 0 {
            if row >= self.reduced {
                self.remove(row);
            }
            return false;
        }
        let slot = C::nth(cells, rng.u32(..choices));
        let inverse = field.inverse(&C::get(cells, slot)).expect("the symbol is not zero");
        let Exchange { scaled, source, rows, .. } = exchange;
        scaled.clear();
        scaled.resize(self.row_size, C::default());
        C::add_scaled(field, scaled, inverse, cells);
        // A row with a at the slot loses a times the scaled row. It then has 0 at the new pivot, and
        // −a·inverse at the old one, which takes the slot.
        let at_old_pivot = if row < self.reduced { inverse } else { 0 };
        C::set(scaled, slot, at_old_pivot);
        source.clone_from(scaled);
        C::set(source, slot, field.add(&at_old_pivot, &1));
        // Listing the rows first avoids a branch on each, which would be mispredicted.
        rows.resize(self.height(), 0);
        let mut count = 0;
        for (other, cells) in self.cells.chunks_exact(self.row_size).enumerate() {
            rows[count] = other as u32;
            count += usize::from((C::get(cells, slot) != 0) & (other != row));
        }
        (exchange.row, exchange.slot, exchange.count) = (row, slot, count);
        true
    }

    /// The multiple of the source that an exchange adds to a row that it changes.
    #[inline(always)]
    pub(super) fn scalar(&self, exchange: &Exchange<C>, row: usize) -> Symbol {
        if C::SYMBOLS > 1 { 1 } else { self.field.neg(&C::get(self.row(row), exchange.slot)) }
    }

    #[inline(always)]
    pub(super) fn make(&mut self, exchange: &Exchange<C>) {
        let (row, slot, size) = (exchange.row, exchange.slot, self.row_size);
        for &other in exchange.changed() {
            let scalar = self.scalar(exchange, other as usize);
            let cells = &mut self.cells[other as usize * size..][..size];
            C::add_scaled(&self.field, cells, scalar, &exchange.source);
        }
        self.cells[row * size..][..size].copy_from_slice(&exchange.scaled);
        std::mem::swap(&mut self.pivots[row], &mut self.slots[slot]);
        self.reduced = self.reduced.max(row + 1);
    }

    /// Measured: a proposal, a look at each row, and a pass over each that changes.
    #[inline(always)]
    pub(super) fn work(&self, exchange: &Exchange<C>) -> f64 {
        (200 + 4 * self.height() + exchange.count * (16 + 2 * self.row_size)) as f64
    }

    /// Makes a random exchange, and looks at each new row.
    #[inline(always)]
    pub(super) fn wander(
        &mut self,
        exchange: &mut Exchange<C>,
        rng: &mut Rng,
        record: &mut Record,
    ) {
        if self.propose(exchange, rng) {
            self.make(exchange);
            for row in exchange.changed().iter().map(|&row| row as usize).chain([exchange.row]) {
                if self.weight(row) < record.to_beat && self.is_sought(self.row(row)) {
                    self.offer(&[(row, 1)], record);
                }
            }
        }
        record.work_left -= self.work(exchange);
    }

    /// Drops a row that depends on those before it.
    fn remove(&mut self, row: usize) {
        let last = self.cells.len() - self.row_size;
        self.cells.copy_within(last.., row * self.row_size);
        self.cells.truncate(last);
        self.pivots.pop();
    }

    /// Drops the slots that the first pivots left empty, once every row has one.
    pub(super) fn compact(&mut self) {
        let kept = self.slots.iter().positions(|&at| at != NONE).collect_vec();
        let word_size = kept.len().div_ceil(C::SYMBOLS).max(1);
        let mut cells = Vec::new();
        for row in self.cells.chunks_exact(self.row_size) {
            let start = cells.len();
            cells.resize(start + word_size, C::default());
            for (slot, &old) in kept.iter().enumerate() {
                C::set(&mut cells[start..], slot, C::get(row, old));
            }
            cells.extend_from_slice(&row[self.word_size..]);
        }
        self.slots.retain(|&at| at != NONE);
        (self.row_size, self.word_size) = (self.row_size - self.word_size + word_size, word_size);
        self.cells = cells;
    }
}
