//! The weight distribution, by counting the smaller of a code and its dual.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

use num_bigint::BigUint;

use super::table::{Scratch, WordTable};
use super::weight_formulas::{check_output, dual_weights};
use crate::arithmetic::{Field, Gf, MAX_LENGTH, Symbol};
use crate::codes::LinearCode;
use crate::codes::bases::{dependent_rows, parameters, smaller_basis};
use crate::jobs::{Error, Monitor, Result, work};
use crate::linear::Matrix;

/// The most 64-bit words in the table of tails, and the number of tails that is enough to make the
/// cost of a head negligible.
const TABLE_WORDS: u128 = 1 << 22;
const ENOUGH_TAILS: u64 = 1 << 12;

/// The greatest dimension of a binary code whose weights come from one transform, in 256 MiB.
const MAX_TRANSFORMED: u128 = 26;

/// By a formula if there is one, and otherwise by counting.
pub(crate) fn weight_distribution(
    code: &dyn LinearCode,
    monitor: &Monitor,
) -> Result<Vec<BigUint>> {
    check_length(code)?;
    match monitor.watch(|| code.known_weights(monitor))? {
        Some(weights) => Ok(weights),
        None => count_weights(code, monitor),
    }
}

pub(crate) fn check_length(code: &dyn LinearCode) -> Result<()> {
    Error::check_limit("the length of a weight distribution", &[code.length()], MAX_LENGTH)
}

/// From a basis alone, whatever the code claims.
pub(crate) fn count_weights(code: &dyn LinearCode, monitor: &Monitor) -> Result<Vec<BigUint>> {
    let (q, (n, k)) = (code.q(), parameters(code)?);
    let smaller = k.min(n - k);
    let words = u128::from(q).saturating_pow(smaller.try_into().unwrap_or(u32::MAX));
    let by_transform =
        q == 2 && smaller <= MAX_TRANSFORMED && smaller < WordTable::entry_size(q, n);
    let cost = if by_transform { smaller } else { WordTable::entry_size(q, n) };
    let work = [words / u128::from(q - 1), cost];
    check_length(code)?;
    Error::check_limit("the work to count the codewords", &work, 4 * work::MINUTE)?;
    if smaller < k {
        check_output(q, n, k)?;
    }
    let count = || {
        let (basis, is_dual) = smaller_basis(code)?;
        let counts =
            if by_transform { transform(&basis, monitor)? } else { count(&basis, monitor)? };
        if counts[0] > 1 {
            return Err(dependent_rows(is_dual));
        }
        let counts: Vec<BigUint> = counts.into_iter().map(BigUint::from).collect();
        if is_dual { dual_weights(q, &counts, monitor) } else { Ok(counts) }
    };
    let start = Instant::now();
    monitor.watch(count).inspect_err(|error| {
        if *error == Error::Interrupted && monitor.time_needed().is_none() {
            let counting = (work[0] * work[1]) as f64 / work::SECOND as f64;
            monitor.set_time_needed(start.elapsed().as_secs_f64() + counting);
        }
    })
}

/// For a binary code. Let f(x) count the columns that equal x. The Walsh–Hadamard transform of f at
/// a message is n − 2w, for the weight w of its codeword.
fn transform(basis: &Matrix, monitor: &Monitor) -> Result<Vec<u64>> {
    let (n, mut values) = (basis.width(), vec![0i32; 1 << basis.height()]);
    let mut columns = vec![0; n];
    for row in basis.rows() {
        columns
            .iter_mut()
            .zip(row)
            .for_each(|(column, bit)| *column = *column << 1 | usize::from(bit));
    }
    columns.into_iter().for_each(|column| values[column] += 1);
    for half in (0..basis.height()).map(|bit| 1 << bit) {
        monitor.check()?;
        for (low, high) in values.chunks_exact_mut(2 * half).map(|pair| pair.split_at_mut(half)) {
            low.iter_mut().zip(high).for_each(|(a, b)| (*a, *b) = (*a + *b, *a - *b));
        }
    }
    let mut counts = vec![0; n + 1];
    values.into_iter().for_each(|value| counts[(n as i32 - value) as usize / 2] += 1);
    Ok(counts)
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
fn count(basis: &Matrix, monitor: &Monitor) -> Result<Vec<u64>> {
    let (field, length, rows) = (basis.field(), basis.width(), basis.rows().collect::<Vec<_>>());
    let q = field.order();
    let room = (TABLE_WORDS / WordTable::entry_size(q, length as u128))
        .clamp(1, q.max(ENOUGH_TAILS).into());
    let (tails, heads) = rows.split_at((room.ilog(q.into()) as usize).min(rows.len()));
    let (mut table, mut scratch) = (WordTable::new(field, length), Scratch::default());
    walk(field, tails, length, 0..q.pow(tails.len() as u32), |tail| {
        table.push(tail, &mut scratch);
        !monitor.should_stop()
    });

    let total = (q.pow(heads.len() as u32) - 1) / (q - 1) + 1;
    let step = (total / 1024).max(64);
    let pieces = |first: u64| {
        (first..2 * first).step_by(step as usize).map(move |at| at..(at + step).min(2 * first))
    };
    let led_by_one = (0..heads.len() as u32).flat_map(|top| pieces(q.pow(top)));
    let tasks: Vec<Range<u64>> = std::iter::once(0..1).chain(led_by_one).collect();

    let counts: Vec<AtomicU64> = (0..=length).map(|_| 0.into()).collect();
    let (done, start) = (AtomicU64::new(0), Instant::now());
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
    let done = done.into_inner();
    if done < total {
        monitor.set_time_needed(start.elapsed().as_secs_f64() * total as f64 / done as f64);
        return Err(Error::Interrupted);
    }
    Ok(counts.into_iter().map(AtomicU64::into_inner).collect())
}
