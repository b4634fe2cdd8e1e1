//! The weight distribution, by counting the smaller of a code and its dual.

mod cosets;
mod formulas;

use std::time::Instant;

use cosets::Count;
use formulas::check_output;
pub use formulas::dual_weights;
pub(crate) use formulas::mds_weights;
use num_bigint::BigUint;

use super::Words;
use super::table::WordTable;
use crate::arithmetic::{MAX_LENGTH, walsh_hadamard};
use crate::codes::LinearCode;
use crate::codes::bases::{parameters, span_of};
use crate::jobs::{Error, Monitor, Result, work};
use crate::linear::{MAX_VECTORS, Matrix};

const MAX_WORK: u128 = 4 * work::MINUTE;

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

/// The dimension of the smaller of the code and its dual, and whether one transform weighs it.
fn counted_part(code: &dyn LinearCode) -> Result<(u128, bool)> {
    let (q, (n, k)) = (code.q(), parameters(code)?);
    let smaller = k.min(n - k);
    Ok((smaller, q == 2 && smaller <= MAX_TRANSFORMED && smaller < WordTable::entry_size(q, n)))
}

/// The work to count the words with no help from symmetry.
pub(super) fn counting_work(code: &dyn LinearCode) -> Result<u128> {
    let (q, (smaller, by_transform)) = (code.q(), counted_part(code)?);
    let words = u128::from(q).saturating_pow(smaller.try_into().unwrap_or(u32::MAX));
    let cost = if by_transform { smaller } else { WordTable::entry_size(q, code.length()) };
    Ok((words / u128::from(q - 1)).saturating_mul(cost))
}

/// From a basis, and from no claim of the code that it does not check.
pub(crate) fn count_weights(code: &dyn LinearCode, monitor: &Monitor) -> Result<Vec<BigUint>> {
    let (q, (smaller, by_transform), plain) = (code.q(), counted_part(code)?, counting_work(code)?);
    let check = |work| Error::check_limit("the work to count the codewords", &[work], MAX_WORK);
    check_length(code)?;
    // No group saves more than a factor of the number of cosets.
    check(plain / MAX_VECTORS).or_else(|_| check(plain))?;
    if smaller < code.dimension() {
        check_output(q, code.length(), code.dimension())?;
    }
    let mut work = plain;
    let count = || {
        let span = span_of(code, monitor)?;
        let counts = if by_transform {
            transform(&span.matrix, monitor)?
        } else {
            let is_long = plain > work::MILLISECOND << 4;
            let maps = if is_long { Words::new(code, span.clone())?.maps()? } else { Vec::new() };
            let count = Count::new(&span, maps)?;
            work = count.work();
            check(work)?;
            count.run(monitor)?
        };
        let counts: Vec<BigUint> = counts.into_iter().map(BigUint::from).collect();
        if span.is_dual { dual_weights(q, &counts, monitor) } else { Ok(counts) }
    };
    let start = Instant::now();
    monitor.watch(count).inspect_err(|error| {
        if *error == Error::Interrupted && monitor.time_needed().is_none() {
            let counting = work as f64 / work::SECOND as f64;
            monitor.set_time_needed(start.elapsed().as_secs_f64() + counting);
        }
    })
}

/// For a binary code. Let f(x) count the columns that equal x. The Walsh–Hadamard transform of f at
/// a message is n − 2w, for the weight w of its codeword.
fn transform(basis: &Matrix, monitor: &Monitor) -> Result<Vec<u128>> {
    let (n, mut values) = (basis.width(), vec![0i32; 1 << basis.height()]);
    let mut columns = vec![0; n];
    for row in basis.rows() {
        columns
            .iter_mut()
            .zip(row)
            .for_each(|(column, bit)| *column = *column << 1 | usize::from(bit));
    }
    columns.into_iter().for_each(|column| values[column] += 1);
    walsh_hadamard(&mut values, 1, monitor)?;
    let mut counts = vec![0; n + 1];
    values.into_iter().for_each(|value| counts[(n as i32 - value) as usize / 2] += 1);
    Ok(counts)
}
