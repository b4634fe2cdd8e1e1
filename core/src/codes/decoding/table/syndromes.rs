//! The table from syndromes to the light patterns of errors that have them.
//!
//! Two patterns share a syndrome exactly when they differ by a codeword. So those of weight at most
//! t have distinct syndromes if and only if d ≥ 2t + 1, and the first collision gives d.

use std::collections::HashMap;
use std::ops::ControlFlow;

use itertools::Itertools;

use crate::arithmetic::{Field, Symbol};
use crate::codes::LinearCode;
use crate::codes::decoding::Corrector;
use crate::codes::decoding::patterns::{affordable_weight, each_pattern, random_word};
use crate::jobs::{Error, Result};
use crate::linear::Matrix;

/// The most patterns of errors that are listed: some tenths of a second, and about 100 MB.
const MAX_PATTERNS: u128 = 1 << 21;

/// The most entries of the parity-check matrix, which multiplies every word.
const MAX_ENTRIES: u128 = 1 << 26;

pub(super) struct SyndromeTable {
    /// Few enough checks for a syndrome to fit in 64 bits.
    checks: Matrix,
    columns: Vec<Vec<Symbol>>,
    /// The code's own checks, if they were too many. Then `checks` are combinations of them.
    all_checks: Option<Matrix>,
    /// Every pattern of up to `radius` errors. Taking one error away leads to a lighter one.
    patterns: HashMap<u64, LastError>,
    radius: usize,
    distance: usize,
}

#[derive(Clone, Copy, Default)]
struct LastError {
    position: u32,
    value: Symbol,
    /// The number of errors in the whole pattern.
    weight: u16,
}

impl SyndromeTable {
    /// The greatest distance that the table can have, if the code's is at least `lower`.
    pub(super) fn reach(code: &dyn LinearCode, lower: usize) -> usize {
        distance_of(code.q(), affordable_weight(code.q(), code.length(), MAX_PATTERNS), lower)
    }

    pub(super) fn new(code: &dyn LinearCode, lower: usize, upper: usize) -> Result<Self> {
        let size = [code.length() - code.dimension(), code.length()];
        Error::check_limit("the size of the checks of a table of syndromes", &size, MAX_ENTRIES)?;
        let own = code.dual_basis()?;
        let (checks, all_checks) = match few_combinations(&own)? {
            Some(few) => (few, Some(own)),
            None => (own, None),
        };
        let column = |at| (0..checks.height()).map(|row| checks.at(row, at)).collect();
        let columns = (0..checks.width()).map(column).collect();
        let patterns = HashMap::from([(0, LastError::default())]);
        let mut table = Self { checks, columns, all_checks, patterns, radius: 0, distance: 1 };

        for weight in 1..=affordable_weight(code.q(), code.length(), MAX_PATTERNS) {
            if 2 * weight >= upper && lower == upper {
                break;
            }
            if let Some(lightest) = table.add_patterns(weight) {
                if lightest < lower && table.all_checks.is_none() {
                    return Err(Error::Inconsistent(format!(
                        "the distance is said to be at least {lower}, \
                         but a codeword has the weight {lightest}"
                    )));
                }
                table.distance = lightest;
                return Ok(table);
            }
        }
        table.distance = distance_of(code.q(), table.radius, lower);
        Ok(table)
    }

    /// Adds the patterns of the next weight. If two patterns then share a syndrome, it adds none,
    /// and returns the least weight of the codeword that is their difference.
    fn add_patterns(&mut self, weight: usize) -> Option<usize> {
        let (field, patterns) = (self.checks.field(), &mut self.patterns);
        let mut lightest = None;
        let mut visit = |syndrome: &[Symbol], position: usize, value| {
            let key = field.number(syndrome);
            if let Some(other) = patterns.get(&key) {
                lightest = Some(weight + usize::from(other.weight));
                if usize::from(other.weight) < weight {
                    return ControlFlow::Break(());
                }
            } else if lightest.is_none() {
                let last = LastError { position: position as u32, value, weight: weight as u16 };
                patterns.insert(key, last);
            }
            ControlFlow::Continue(())
        };
        let zero = vec![0; self.checks.height()];
        let _ = each_pattern(field, &self.columns, weight, &zero, &mut visit);
        match lightest {
            Some(_) => self.patterns.retain(|_, last| usize::from(last.weight) < weight),
            None => self.radius = weight,
        }
        lightest
    }

    /// The listed errors that have this syndrome.
    fn look_up(&self, mut syndrome: Vec<Symbol>) -> Option<Vec<LastError>> {
        let field = self.checks.field();
        let mut errors = Vec::new();
        loop {
            let last = *self.patterns.get(&field.number(&syndrome))?;
            if last.weight == 0 {
                return Some(errors);
            }
            let column = &self.columns[last.position as usize];
            field.add_scaled(&mut syndrome, field.neg(&last.value), column);
            errors.push(last);
        }
    }
}

impl Corrector for SyndromeTable {
    fn distance(&self) -> usize {
        self.distance
    }

    /// Tries every value of about half the erasures. The others then count as errors.
    fn correct(&self, word: &mut [Symbol], erased: &[usize]) -> Result<Option<usize>> {
        let Some(slack) = (self.distance - 1).checked_sub(erased.len()) else { return Ok(None) };
        let (field, most_errors) = (self.checks.field(), slack / 2);
        let guessed = &erased[..(erased.len() + most_errors).saturating_sub(self.radius)];
        let syndrome = self.checks.apply(word)?;
        for offsets in guessed.iter().map(|_| 0..field.order()).multi_cartesian_product() {
            let (mut candidate, mut syndrome) = (word.to_vec(), syndrome.clone());
            for (&at, offset) in guessed.iter().zip(offsets) {
                candidate[at] = field.add(&candidate[at], &(offset as Symbol));
                field.add_scaled(&mut syndrome, offset as Symbol, &self.columns[at]);
            }
            let Some(pattern) = self.look_up(syndrome) else { continue };
            let mut errors = 0;
            for LastError { position, value, .. } in pattern {
                let at = position as usize;
                candidate[at] = field.sub(&candidate[at], &value);
                errors += usize::from(erased.binary_search(&at).is_err());
            }
            let unmet = self.all_checks.as_ref().map(|all| all.apply(&candidate)).transpose()?;
            if errors <= most_errors && unmet.iter().flatten().all(|&symbol| symbol == 0) {
                word.copy_from_slice(&candidate);
                return Ok(Some(errors));
            }
        }
        Ok(None)
    }
}

/// The distance of a table in which the patterns of up to `radius` errors have distinct syndromes.
/// If the code's is known to be greater, guessing one more erased symbol gains one.
fn distance_of(q: u64, radius: usize, lower: usize) -> usize {
    let can_guess = u128::from(q).saturating_pow(radius as u32 + 1) <= MAX_PATTERNS;
    2 * radius + 1 + usize::from(lower > 2 * radius + 1 && can_guess)
}

/// Seeded random combinations of the checks, if those are too many for a key. They define a larger
/// code, so an unlucky choice can lower the table's distance but cannot make it wrong.
fn few_combinations(checks: &Matrix) -> Result<Option<Matrix>> {
    let field = checks.field();
    let count = (1u128 << u64::BITS).ilog(field.order().into()) as usize;
    if checks.height() <= count {
        return Ok(None);
    }
    let mut rng = fastrand::Rng::with_seed(0);
    let row = |_| random_word(field, checks.height(), &mut rng);
    Matrix::from_rows(field, checks.height(), (0..count).map(row))?.mul(checks).map(Some)
}
