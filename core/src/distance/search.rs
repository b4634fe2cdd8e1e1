//! The exact minimum distance, from messages of rising weight on one information set.

use itertools::Itertools;

use super::Distance;
use super::level::{Level, combinations};
use super::table::Table;
use crate::{Encoder, Error, Gf, LinearCode, MatrixEncoder, Monitor, Result, Symbol};

/// Word operations in a level that takes a fraction of a second.
const SHORT: f64 = (1u64 << 29) as f64;

/// Word operations in a search of some hours.
const MAX_WORK: u128 = 1 << 47;

pub(crate) fn minimum_distance<C: LinearCode + ?Sized>(
    code: &C,
    floor: u128,
    monitor: &Monitor,
) -> Result<Distance> {
    let mut distance = code.distance_bounds()?;
    let (n, k) = (code.length(), code.dimension());
    let encoder =
        Error::check_limit("the number of check symbols to search", &[k, n - k + 32], 1 << 29)
            .and_then(|()| MatrixEncoder::by_elimination(code, monitor));
    let encoder = match encoder {
        Err(Error::TooLarge { .. }) if distance.exact().is_some() => return Ok(distance),
        Err(Error::Interrupted) => return Ok(distance),
        other => other?,
    };
    let (field, k) = (encoder.field(), k as usize);
    let row = |index| {
        (0..encoder.checks().len()).map(|check| encoder.coefficient(index, check)).collect()
    };
    let rows: Vec<Vec<Symbol>> = (0..k).take_while(|_| !monitor.should_stop()).map(row).collect();
    if rows.len() < k {
        return Ok(distance);
    }

    // A codeword none of whose images has weight up to w on the information set is this heavy.
    let divisor = divisor(field, &rows);
    let bound_after = |w: usize| {
        let unseen = w as u128 + 1;
        let bound = if code.is_transitive() { (n * unseen).div_ceil(k as u128) } else { unseen };
        bound.next_multiple_of(divisor)
    };
    let word_size = Table::entry_size(code.q(), rows[0].len() as u128) as f64;
    let work = |w| combinations(code.q(), k, w) / (code.q() - 1) as f64 * word_size;

    distance.lower = distance.lower.next_multiple_of(divisor).min(distance.upper);
    for weight in 1..=k {
        let settled = distance.upper <= distance.lower.max(floor);
        if settled && (distance.witness.is_some() || work(weight) > SHORT) {
            break;
        }
        if work(weight) > SHORT && !monitor.has_time_limit() {
            let last = (weight..k).find(|&w| bound_after(w) >= distance.upper).unwrap_or(k);
            let left = (weight..=last).take(128).map(work).sum::<f64>() as u128;
            let hint = format!(
                "so far the distance is from {} to {}; with a time limit the search returns its bounds",
                distance.lower, distance.upper
            );
            Error::check_limit("the work to find the distance", &[left], MAX_WORK)
                .map_err(|error| error.with_hint(hint))?;
        }
        let stage =
            format!("{} ≤ d ≤ {}, messages of weight {weight}", distance.lower, distance.upper);
        let enough = distance.lower.max(floor).min(n) as usize;
        let (found, finished) =
            Level { field, rows: &rows, weight, enough, monitor, stage: &stage }.lightest();
        let to_beat = distance.upper + u128::from(distance.witness.is_none());
        if let Some((_, terms)) = found.filter(|(found, _)| (*found as u128) < to_beat) {
            let mut message = vec![0; k];
            terms.into_iter().for_each(|(index, symbol)| message[index] = symbol);
            distance = distance.with_witness(encoder.encode(&message)?);
        }
        // A level that reached the floor stopped there, so it proves no lower bound.
        if !finished || distance.upper <= floor {
            break;
        }
        distance.lower = distance.lower.max(bound_after(weight)).min(distance.upper);
        if weight == k {
            distance.lower = distance.upper;
        }
    }
    Ok(distance)
}

/// A number that divides every weight: 2 for an even binary code, and 4 or 3 for one that is
/// doubly even or ternary, and self-orthogonal.
fn divisor(field: &Gf, rows: &[Vec<Symbol>]) -> u128 {
    let weight = |row: &Vec<Symbol>| 1 + row.iter().filter(|&&symbol| symbol != 0).count();
    let divides = |divisor| rows.iter().all(|row| weight(row) % divisor == 0);
    let orthogonal =
        || rows.len() <= 512 && rows.iter().array_combinations().all(|[a, b]| field.dot(a, b) == 0);
    match field.order() {
        2 if divides(4) && orthogonal() => 4,
        2 if divides(2) => 2,
        3 if divides(3) && orthogonal() => 3,
        _ => 1,
    }
}
