//! Decoding any linear code of small dimension, by trying every light error on information sets.
//!
//! An error with more than w symbols on each of m sets has [loads](super::loads) that add up to at
//! least m(w + 1). An erased coordinate leaves its sets, and at worst a wrong one takes its place, so
//! it counts as an error in that sum.

use std::ops::ControlFlow;

use itertools::Itertools;

use super::loads::least_weight;
use super::patterns::{affordable_weight, each_pattern};
use super::{Corrector, corrector_of, errors_between};
use crate::arithmetic::Symbol;
use crate::codes::LinearCode;
use crate::jobs::{Error, Pacer, Result, work};
use crate::linear::{Matrix, Span, others};

pub(super) const NAME: &str = "search";

/// The most symbols of candidates that are looked at for one word.
const MAX_SYMBOLS: u128 = work::EIGHTH_SECOND / 2;

/// The same for one weight of the patterns, in the search for a nearest codeword.
const MAX_NEAREST: u128 = 16 * work::SECOND;

/// Making a candidate costs at least as much as this many of its symbols.
const SHORTEST: u128 = 64;

/// The most operations of the eliminations, which every word with erasures needs.
const MAX_ELIMINATION: u128 = work::EIGHTH_SECOND / 4;

const MAX_SETS: u128 = 32;

/// The code on the earliest information set in `order`, which lists every coordinate.
fn systematic(basis: &Matrix, order: &[usize]) -> Result<Span> {
    let mut places = vec![0; order.len()];
    order.iter().enumerate().for_each(|(place, &position)| places[position] = place);
    let (reduced, pivots) = basis.select_columns(order)?.echelon()?;
    let pivots = pivots.iter().map(|&pivot| order[pivot]).collect_vec();
    Ok(Span { matrix: reduced.select_columns(&places)?, pivots, is_dual: false })
}

/// On the same set, with other coordinates in place of those that are `erased`.
fn avoiding(set: &Span, erased: &[usize]) -> Result<Span> {
    let kept = set.pivots.iter().filter(|at| erased.binary_search(at).is_err());
    let mut order = kept.copied().collect_vec();
    order.extend(others(&[&order, erased].concat(), set.length()));
    systematic(&set.matrix, &[&order, erased].concat())
}

/// How some information sets cover the coordinates.
struct Loads {
    sets: usize,
    dimension: usize,
    /// The number of coordinates of each load.
    counts: Vec<usize>,
}

impl Loads {
    /// The most even loads of m = `sets` sets: ⌊mk/n⌋ and ⌈mk/n⌉.
    fn even(sets: usize, n: usize, k: usize) -> Self {
        let mut counts = vec![0; sets * k / n];
        counts.extend([n - sets * k % n, sets * k % n]);
        Self { sets, dimension: k, counts }
    }

    fn of(sets: usize, dimension: usize, loads: &[usize]) -> Self {
        let mut counts = vec![0; sets + 1];
        loads.iter().for_each(|&load| counts[load] += 1);
        Self { sets, dimension, counts }
    }

    /// How heavy an error is proved to be, if it has more than `weight` symbols on each set.
    fn excluded(&self, weight: usize, erasures: usize) -> usize {
        if weight >= self.dimension {
            return usize::MAX;
        }
        let loads = self.counts.iter().enumerate().rev();
        let loads = loads.map(|(load, &count)| (load as u128, count as u128));
        let coordinates = least_weight(loads, (self.sets * (weight + 1)) as u128) as usize;
        coordinates.saturating_sub(erasures).max(weight + 1)
    }

    /// The greatest weight of the patterns at which the candidates are few enough.
    fn affordable_weight(&self, q: u64, n: u128) -> usize {
        let most = MAX_SYMBOLS / n.max(SHORTEST) / self.sets as u128;
        affordable_weight(q, self.dimension as u128, most)
    }

    /// The greatest distance up to `lower` that those reach.
    fn reach(&self, q: u64, n: u128, lower: usize) -> usize {
        let weight = self.affordable_weight(q, n);
        // The distance is the least 2e + s over the patterns that are not tried.
        let untried =
            |erasures| self.excluded(weight, erasures).saturating_mul(2).saturating_add(erasures);
        (0..lower.min((weight + 1) * self.sets)).map(untried).fold(lower, usize::min)
    }
}

/// The most sets whose eliminations can be afforded.
fn most_sets(n: u128, k: u128) -> usize {
    (MAX_ELIMINATION / (k * k * n).max(1)).min(MAX_SETS) as usize
}

/// The greatest distance up to `lower` that evenly spread sets would reach, or else 0.
pub(super) fn reach(q: u64, n: u128, k: u128, lower: usize) -> usize {
    let reach = |sets| Loads::even(sets, n as usize, k as usize).reach(q, n, lower);
    (1..=most_sets(n, k)).map(reach).max().unwrap_or(0)
}

/// The code on some information sets that cover its coordinates evenly. A codeword is fixed by its
/// symbols on an information set, of which few are wrong.
pub(super) struct Sets {
    sets: Vec<Span>,
    loads: Loads,
}

impl Sets {
    /// Adds sets until their `merit` reaches the `goal`, and keeps as many as give the greatest.
    fn new(code: &dyn LinearCode, goal: usize, merit: impl Fn(&Loads) -> usize) -> Result<Self> {
        let (n, k) = (code.length(), code.dimension());
        let what = "the work of an elimination for each word";
        Error::check_limit(what, &[k, k, n], MAX_ELIMINATION)?;
        let basis = code.basis()?;
        let (mut sets, mut loads) = (Vec::new(), vec![0; basis.width()]);
        let (mut order, mut rng) = ((0..basis.width()).collect_vec(), fastrand::Rng::with_seed(0));
        let (mut greatest, mut best) = (0, Loads::of(0, 0, &[]));
        while greatest < goal && sets.len() < most_sets(n, k) {
            // Neighbouring coordinates tend to be dependent in a code with structure.
            rng.shuffle(&mut order);
            order.sort_by_key(|&at| loads[at]);
            let set = systematic(&basis, &order)?;
            set.pivots.iter().for_each(|&at| loads[at] += 1);
            sets.push(set);
            let so_far = Loads::of(sets.len(), k as usize, &loads);
            let own = merit(&so_far);
            if own > greatest {
                (greatest, best) = (own, so_far);
            }
        }
        sets.truncate(best.sets);
        Ok(Self { sets, loads: best })
    }

    /// Those that rule out the heaviest errors with the candidates that one word can afford.
    pub(super) fn for_any_distance(code: &dyn LinearCode) -> Result<Self> {
        let (q, n) = (code.q(), code.length());
        let merit = |loads: &Loads| loads.excluded(loads.affordable_weight(q, n), 0);
        Self::new(code, usize::MAX, merit)
    }

    /// Visits each codeword that differs from `word` in at most `reach` places that are not erased, and
    /// some others. Each visit gives the reach from then on. Before each weight of the patterns, it
    /// refuses more than `limit` symbols of candidates.
    fn search<T>(
        &self,
        (word, erased): (&[Symbol], &[usize]),
        (mut reach, limit): (usize, u128),
        mut visit: impl FnMut(&[Symbol], usize) -> ControlFlow<T, usize>,
    ) -> Result<Option<T>> {
        let avoid = |set| avoiding(set, erased);
        let moved = (!erased.is_empty()).then(|| self.sets.iter().map(avoid).try_collect());
        let moved: Option<Vec<_>> = moved.transpose()?;
        let mut starts = Vec::new();
        for Span { matrix, pivots, .. } in moved.as_ref().unwrap_or(&self.sets) {
            let message = pivots.iter().map(|&at| word[at]).collect_vec();
            starts.push((matrix.combine(&message)?, matrix.rows().collect_vec()));
        }

        let (field, k, mut pacer) =
            (self.sets[0].field(), self.loads.dimension as u128, Pacer::default());
        let mut symbols = (word.len() as u128).max(SHORTEST) * starts.len() as u128;
        for weight in 0.. {
            Error::check_limit("the work to find the nearest codeword", &[symbols], limit)?;
            let mut accept = |codeword: &[Symbol], _, _| {
                if let Err(error) = pacer.spend(word.len()) {
                    return ControlFlow::Break(Err(error));
                }
                reach = visit(codeword, errors_between(word, codeword, erased)).map_break(Ok)?;
                ControlFlow::Continue(())
            };
            let found = starts.iter().find_map(|(first, rows)| match weight {
                0 => accept(first, 0, 0).break_value(),
                _ => each_pattern(field, rows, weight, first, &mut accept).break_value(),
            });
            if found.is_some() || self.loads.excluded(weight, erased.len()) > reach {
                return found.transpose();
            }
            symbols = symbols.saturating_mul((k - weight as u128) * u128::from(field.order() - 1))
                / (weight as u128 + 1);
        }
        unreachable!("every codeword has come up at the weight k")
    }

    /// A nearest codeword, and whether it is the only one.
    pub(super) fn nearest(&self, word: &[Symbol], erased: &[usize]) -> Result<(Vec<Symbol>, bool)> {
        let (mut best, mut least, mut is_unique) = (Vec::new(), word.len() + 1, true);
        self.search((word, erased), (word.len(), MAX_NEAREST), |codeword, errors| {
            if errors < least {
                (best, least, is_unique) = (codeword.to_vec(), errors, true);
            }
            is_unique &= errors > least || codeword == best;
            match is_unique {
                true => ControlFlow::Continue(least),
                // After a tie, only a nearer codeword changes the answer.
                false => least.checked_sub(1).map_or(ControlFlow::Break(()), ControlFlow::Continue),
            }
        })?;
        // A codeword that is zero outside the erasures could be added to any answer.
        let pivots = (!erased.is_empty()).then(|| avoiding(&self.sets[0], erased)).transpose()?;
        let is_blind =
            pivots.iter().flat_map(|set| &set.pivots).any(|at| erased.binary_search(at).is_ok());
        Ok((best, is_unique && !is_blind))
    }
}

/// For a code whose distance is at least `lower`.
pub(super) fn corrector(code: &dyn LinearCode, lower: usize) -> Result<Box<dyn Corrector>> {
    let (q, n, k) = (code.q(), code.length(), code.dimension());
    let sets = Sets::new(code, reach(q, n, k, lower), |loads| loads.reach(q, n, lower))?;
    let distance = sets.loads.reach(q, n, lower);
    Ok(corrector_of(distance, move |word, erased| {
        let Some(slack) = (distance - 1).checked_sub(erased.len()) else { return Ok(None) };
        let most_errors = slack / 2;
        let found = sets.search((word, erased), (most_errors, u128::MAX), |codeword, errors| {
            match errors <= most_errors {
                true => ControlFlow::Break((codeword.to_vec(), errors)),
                false => ControlFlow::Continue(most_errors),
            }
        })?;
        Ok(found.map(|(codeword, errors)| {
            word.copy_from_slice(&codeword);
            errors
        }))
    }))
}
