//! The weight distribution, by counting the smaller of a code and its dual.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use num_bigint::{BigInt, BigUint};

use super::table::{Scratch, Table};
use crate::code::smaller_basis;
use crate::{Error, Field, Gf, LinearCode, Monitor, Result, Symbol, laws};

/// Some minutes of operations on 64-bit words.
const MAX_WORK: u128 = 1 << 40;

/// The most counts in a distribution.
const MAX_LENGTH: u128 = 1 << 24;

/// The most 64-bit words in the table of tails, and the number of tails that is enough to make the
/// cost of a head negligible.
const TABLE_WORDS: u128 = 1 << 22;
const ENOUGH_TAILS: u64 = 1 << 12;

/// The most bits in all the counts together, where they come from the dual.
const MAX_OUTPUT: u128 = 1 << 29;

pub(crate) fn weight_distribution<C: LinearCode + ?Sized>(
    code: &C,
    monitor: &Monitor,
) -> Result<Vec<BigUint>> {
    let (q, (n, k)) = (code.q(), laws::parameters(code)?);
    let smaller = u32::try_from(k.min(n - k)).unwrap_or(u32::MAX);
    let lines = u128::from(q).saturating_pow(smaller) / u128::from(q - 1);
    Error::check_limit("the length of a weight distribution", &[n], MAX_LENGTH)?;
    Error::check_limit(
        "the work to count the codewords",
        &[lines, Table::entry_size(q, n)],
        MAX_WORK,
    )?;
    if n - k < k {
        Error::check_limit(
            "the bits in the weight distribution",
            &[n, k, q.ilog2().into()],
            MAX_OUTPUT,
        )?;
    }
    let (basis, is_dual) = smaller_basis(code)?;
    laws::check_shape(code, &basis, is_dual)?;
    let rows: Vec<Vec<Symbol>> = basis.rows().collect();
    let counts = count(basis.field(), &rows, basis.width(), monitor)?;
    if counts[0] > 1 {
        return Err(laws::dependent_rows(is_dual));
    }
    if is_dual {
        macwilliams(q, &counts, monitor)
    } else {
        Ok(counts.into_iter().map(BigUint::from).collect())
    }
}

/// Visits the combinations of `rows` whose coefficients are the base-q digits of each of `numbers`.
fn walk(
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

/// Write each codeword as head − tail, so its weight is the distance between the two.
/// The tails are a subcode in a table, and the heads are taken
/// up to a scalar: their top coefficient is 1.
fn count(field: &Gf, rows: &[Vec<Symbol>], length: usize, monitor: &Monitor) -> Result<Vec<u64>> {
    let q = field.order();
    let room =
        (TABLE_WORDS / Table::entry_size(q, length as u128)).clamp(1, q.max(ENOUGH_TAILS).into());
    let (tails, heads) = rows.split_at((room.ilog(q.into()) as usize).min(rows.len()));
    let (mut table, mut scratch) = (Table::new(field, length), Scratch::default());
    walk(field, tails, length, 0..q.pow(tails.len() as u32), |tail| {
        table.push(tail, &mut scratch);
        true
    });

    let total = (q.pow(heads.len() as u32) - 1) / (q - 1) + 1;
    let step = (total / 1024).max(64);
    let pieces = |first: u64| {
        (first..2 * first).step_by(step as usize).map(move |at| at..(at + step).min(2 * first))
    };
    let led_by_one = (0..heads.len() as u32).flat_map(|top| pieces(q.pow(top)));
    let tasks: Vec<Range<u64>> = std::iter::once(0..1).chain(led_by_one).collect();

    let counts: Vec<AtomicU64> = (0..=length).map(|_| 0.into()).collect();
    let done = AtomicU64::new(0);
    monitor.run_tasks(tasks.len(), |task| {
        let (mut own, mut scratch) = (vec![0u64; length + 1], Scratch::default());
        walk(field, heads, length, tasks[task].clone(), |head| {
            let (weights, _) = table.distances(head, table.len(), &mut scratch);
            weights.iter().for_each(|&weight| own[weight as usize] += 1);
            done.fetch_add(1, Relaxed);
            !monitor.should_stop()
        });
        let multiples = if task == 0 { 1 } else { q - 1 };
        for (count, own) in counts.iter().zip(own).filter(|(_, own)| *own > 0) {
            count.fetch_add(own * multiples, Relaxed);
        }
        monitor.report("counting codewords", done.load(Relaxed) as f64 / total as f64);
    });
    if done.into_inner() < total {
        return Err(Error::Interrupted);
    }
    Ok(counts.into_iter().map(AtomicU64::into_inner).collect())
}

/// The weights of the dual, by the three-term recurrence of the Krawtchouk polynomials.
fn macwilliams(q: u64, counts: &[u64], monitor: &Monitor) -> Result<Vec<BigUint>> {
    let (q, n) = (i128::from(q), counts.len() as i128 - 1);
    let mut sums = vec![BigInt::ZERO; counts.len()];
    for (weight, &count) in (0i128..).zip(counts).filter(|(_, count)| **count > 0) {
        monitor.check()?;
        let (mut previous, mut current) = (BigInt::ZERO, BigInt::from(count));
        for (j, sum) in (0i128..).zip(&mut sums) {
            *sum += &current;
            let next = &current * ((q - 1) * (n - j) + j - q * weight)
                - previous * ((q - 1) * (n - j + 1));
            (previous, current) = (current, next / (j + 1));
        }
    }
    let size: u64 = counts.iter().sum();
    Ok(sums.into_iter().map(|sum| (sum / size).into_parts().1).collect())
}
