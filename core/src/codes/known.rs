//! The one store of what is known of a distance, on which descriptions, decoders and searches draw.

use crate::arithmetic::MAX_LENGTH;
use crate::codes::decoding::table;
use crate::codes::distance::distance_within;
use crate::codes::{Distance, LinearCode};
use crate::jobs::{Monitor, Result, if_affordable, work};
use crate::linear::elimination_work;

/// The word operations of the brief search: some hundredths of a second.
const SEARCH_WORK: u128 = 16 * work::MILLISECOND;

/// It is made if an elimination takes no more than that, or if k²·n is at most this.
const SMALL_CODE: u128 = 1 << 24;

/// `bounds`, with all that a fixed amount of work adds for any linear code: the upper bounds that
/// n and k give, a brief search, and the light patterns of errors that share no syndrome.
///
/// If the [ambient](Monitor::watch) monitor stops the work, they are the bounds so far.
pub fn known_bounds(code: &dyn LinearCode, bounds: Distance) -> Result<Distance> {
    let (q, n, k) = (code.q(), code.length(), code.dimension());
    let mut bounds = bounds.for_code(code)?;
    let is_small = k.saturating_pow(2).saturating_mul(n) <= SMALL_CODE
        || elimination_work(q, n, k) <= SEARCH_WORK as f64;
    if is_small {
        bounds =
            if_affordable(distance_within(code, bounds.clone(), SEARCH_WORK))?.unwrap_or(bounds);
    }
    bounds = bounds.capped(code)?;

    let has_words = n <= MAX_LENGTH && code.alphabet().is_ok();
    let (lower, upper) = (bounds.lower() as usize, bounds.upper() as usize);
    if has_words
        && table::reach(code, lower).min(upper) > lower
        && !Monitor::ambient().should_stop()
    {
        let by_table = table::corrector(code, lower, upper)
            .and_then(|table| bounds.clone().combine(Distance::at_least(table.distance() as u128)));
        bounds = if_affordable(by_table)?.unwrap_or(bounds);
    }
    Ok(bounds)
}
