//! Counting the words of a code C by weight, a coset at a time.
//!
//! Let a group of automorphisms keep a subcode D. It permutes the cosets of D, and those in one orbit
//! have the same weights. So one coset of each orbit is weighed, which saves a factor near the order
//! of the group. The scalars are always such a group, and keep every subcode.
//!
//! Each word is written as head − tail, so its weight is the distance between the two. The tails are
//! a subcode of D in a table. A head is named by the number whose base-q digits are its coefficients.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};
use std::time::Instant;

use itertools::Itertools;

use crate::arithmetic::{Field, Gf, Symbol};
use crate::codes::distance::table::{Scratch, WordTable};
use crate::jobs::{Error, Monitor, Result};
use crate::linear::{MAX_VECTORS, Matrix, MonomialMap, Quotient, Span, vector_orbits};

/// The most 64-bit words in the table of tails, and the number of tails that is enough to make the
/// cost of a head negligible.
const TABLE_WORDS: u128 = 1 << 22;
const ENOUGH_TAILS: u64 = 1 << 12;

/// The fewest words in D, so that finding the orbit of a coset takes far less than weighing it.
const LEAST_SUBCODE: u64 = 1 << 16;

pub(super) struct Count {
    /// A basis of C that begins with one of the tails and goes on with one of D.
    basis: Matrix,
    tails: usize,
    /// The heads to weigh, each with the number of those that it stands for.
    heads: Vec<(Range<u64>, u64)>,
}

impl Count {
    /// For the row space of the matrix of `span`, from automorphisms of the span.
    pub(super) fn new(span: &Span, maps: Vec<MonomialMap>) -> Result<Self> {
        let (field, rows, q) = (span.field(), &span.matrix, span.field().order());
        let room = TABLE_WORDS / WordTable::entry_size(q, span.length() as u128);
        let tails = room.clamp(1, q.max(ENOUGH_TAILS).into()).ilog(q.into()) as usize;
        let tails = tails.min(rows.height());

        let on_messages = |map: MonomialMap| {
            let map = if span.is_dual { map.dual(field) } else { map };
            let images = rows.rows().map(|row| map.image(field, &row));
            Matrix::from_rows(field, span.length(), images)?.select_columns(&span.pivots)
        };
        let actions: Vec<Matrix> = maps.into_iter().map(on_messages).try_collect()?;
        let spare = rows.height().saturating_sub(tails.max(LEAST_SUBCODE.ilog(q) as usize));
        let most = if actions.is_empty() { 0 } else { MAX_VECTORS.ilog(q.into()) as usize };
        let quotient = Quotient::new(field, rows.height(), &actions, most.min(spare))?;

        // D itself is weighed up to scalars: the top coefficient of a head is 1.
        let tops = (rows.height() - quotient.dimension - tails) as u32;
        let all_heads = vec![q.into(); rows.height() - tails];
        Error::check_limit("the number of cosets to count", &all_heads, u64::MAX.into())?;
        let (coset, led_by_one) =
            (q.pow(tops), (0..tops).map(|top| (q.pow(top)..2 * q.pow(top), q - 1)));
        let orbits = vector_orbits(field, quotient.dimension, &quotient.actions)?;
        let cosets =
            orbits.into_iter().skip(1).map(|(at, size)| (at * coset..(at + 1) * coset, size));
        let heads = std::iter::once((0..1, 1)).chain(led_by_one).chain(cosets).collect();
        Ok(Self { basis: quotient.basis.mul(rows)?, tails, heads })
    }

    pub(super) fn work(&self) -> u128 {
        let (q, n) = (self.basis.field().order(), self.basis.width() as u128);
        u128::from(self.head_count())
            * u128::from(q).pow(self.tails as u32)
            * WordTable::entry_size(q, n)
    }

    fn head_count(&self) -> u64 {
        self.heads.iter().map(|(heads, _)| heads.end - heads.start).sum()
    }

    /// The number of words of each weight.
    pub(super) fn run(&self, monitor: &Monitor) -> Result<Vec<u128>> {
        let (field, length, rows) =
            (self.basis.field(), self.basis.width(), self.basis.rows().collect_vec());
        let (tails, heads) = rows.split_at(self.tails);
        let (mut table, mut scratch) = (WordTable::new(field, length), Scratch::default());
        combinations(field, tails, length, 0..field.order().pow(tails.len() as u32), |tail| {
            table.push(tail, &mut scratch);
            !monitor.should_stop()
        });

        let total = self.head_count();
        let step = (total / 1024).max(64);
        let pieces = |(heads, copies): &(Range<u64>, u64)| {
            let (end, copies) = (heads.end, *copies);
            heads.clone().step_by(step as usize).map(move |at| (at..end.min(at + step), copies))
        };
        let tasks = self.heads.iter().flat_map(pieces).collect_vec();
        let (tally, start) = (Mutex::new((vec![0; length + 1], 0)), Instant::now());
        monitor.run_tasks(tasks.len(), |task| {
            let (mut own, mut scratch, mut weighed) =
                (vec![0u64; length + 1], Scratch::default(), 0);
            let (numbers, copies) = tasks[task].clone();
            combinations(field, heads, length, numbers, |head| {
                let (weights, _) = table.distances(head, table.len(), &mut scratch);
                weights.iter().for_each(|&weight| own[weight as usize] += 1);
                weighed += 1;
                !monitor.should_stop()
            });
            let (counts, done) = &mut *tally.lock().unwrap_or_else(PoisonError::into_inner);
            for (count, own) in counts.iter_mut().zip(own) {
                *count += u128::from(own) * u128::from(copies);
            }
            *done += weighed;
            monitor.report("counting codewords", *done as f64 / total as f64);
        });
        let (counts, done) = tally.into_inner().unwrap_or_else(PoisonError::into_inner);
        if done < total {
            monitor.set_time_needed(start.elapsed().as_secs_f64() * total as f64 / done as f64);
            return Err(Error::Interrupted);
        }
        Ok(counts)
    }
}

/// Visits the combinations of `rows` whose coefficients are the base-q digits of each of `numbers`.
fn combinations(
    field: &Gf,
    rows: &[Vec<Symbol>],
    length: usize,
    numbers: Range<u64>,
    mut visit: impl FnMut(&[Symbol]) -> bool,
) {
    let (mut sum, mut digits) = (vec![0; length], vec![0; rows.len()]);
    for mut number in numbers {
        for (digit, row) in digits.iter_mut().zip(rows) {
            let next = (number % field.order()) as Symbol;
            field.add_scaled(&mut sum, field.sub(&next, digit), row);
            (*digit, number) = (next, number / field.order());
        }
        if !visit(&sum) {
            return;
        }
    }
}
