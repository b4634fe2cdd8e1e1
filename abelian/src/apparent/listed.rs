//! The BCH bound of a code too long for words, from a short list of its zeros or its non-zeros.

use abelian_core::integers::inverse;
use abelian_core::{Natural, Result};
use itertools::Itertools;

use crate::{DefiningSet, Representatives};

/// The most exponents that are listed, and the most that are sorted over all the steps.
const MAX_LISTED: u128 = 1 << 20;
const MAX_SORTED: usize = 1 << 21;

/// A lower bound on the distance of a code of this dimension, which is not zero.
pub(crate) fn from_short_list<N: Natural>(
    zeros: &impl DefiningSet<N>,
    dimension: u128,
) -> Result<u128> {
    let axes = zeros.algebra().axes();
    let best = |orbits: &Representatives<N>, axis: usize, measure: &dyn Fn(&[u128]) -> u128| {
        let leaders = orbits.iter().map(|exponent| exponent[axis].widen());
        let leaders = leaders.zip(orbits.orbit_sizes()).collect_vec();
        let (q, period) = (zeros.algebra().q().into(), zeros.algebra().twist(axis).period.into());
        best_over_steps(q, (axes[axis].widen(), period), &leaders, measure)
    };
    let mut longest = 0;
    if dimension <= MAX_LISTED {
        // Every line along an axis has as zeros the values that no non-zero takes there.
        let nonzeros = zeros.nonzeros()?;
        for (axis, order) in axes.iter().enumerate() {
            let gap = |values: &[u128]| {
                let inner = values.iter().tuple_windows().map(|(before, after)| after - before);
                inner.fold(order.widen() - (values[values.len() - 1] - values[0]), u128::max) - 1
            };
            longest = longest.max(best(&nonzeros, axis, &gap));
        }
    } else if axes.len() == 1 && axes[0].widen() - dimension <= MAX_LISTED {
        let run = |values: &[u128]| {
            let runs = values.chunk_by(|before, after| after - before == 1).collect_vec();
            let wraps = values.first() == Some(&0) && values.last() == Some(&(axes[0].widen() - 1));
            let wrapped = if wraps { runs[0].len() + runs[runs.len() - 1].len() } else { 0 };
            runs.iter().map(|run| run.len()).fold(wrapped, usize::max) as u128
        };
        longest = best(&zeros.representatives()?, 0, &run);
    }
    Ok(longest + 1)
}

/// The greatest `measure` of the ascending values e/u, for e in the q-cyclotomic cosets of
/// `leaders`, each given with the size of its orbit. The step u is 1, a leader, or the distance of
/// some e from the first leader. On an axis with a twist of order `period`, e is an index.
fn best_over_steps(
    q: u128,
    (order, period): (u128, u128),
    leaders: &[(u128, usize)],
    measure: &dyn Fn(&[u128]) -> u128,
) -> u128 {
    let coset = |&(leader, size)| {
        std::iter::successors(Some(leader), |value: &u128| Some(value.mul_mod(q, order * period)))
            .take(size)
    };
    let values =
        leaders.iter().flat_map(coset).map(|exponent| exponent / period).unique().collect_vec();
    let differences = values.iter().map(|value| value.abs_diff(leaders[0].0 / period));
    let steps = std::iter::once(1).chain(leaders.iter().map(|leader| leader.0)).chain(differences);
    let units = steps.filter_map(|step| inverse(step, order).ok());
    let measured = |unit: u128| {
        measure(
            &values.iter().map(|value| value.mul_mod(unit, order)).sorted_unstable().collect_vec(),
        )
    };
    units.take(MAX_SORTED / values.len().max(1)).map(measured).max().unwrap_or(0)
}
