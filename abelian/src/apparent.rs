//! The apparent distance: the BCH bound on any number of axes.

use abelian_core::integers::{coset_leaders, units};
use abelian_core::{Natural, Result};
use itertools::Itertools;

use crate::algebra::unrank;
use crate::{DefiningSet, Point};

/// Points looked at before the bound settles for what it has.
const BUDGET: usize = 1 << 26;

/// A lower bound on the distance of a code that is not zero.
pub(crate) fn apparent_distance<N: Natural>(zeros: &impl DefiningSet<N>) -> Result<u128> {
    let algebra = zeros.algebra();
    let axes = algebra.small_axes()?;
    let mut is_zero = vec![false; algebra.word_length()?];
    let representatives = zeros.representatives()?;
    for (exponent, size) in representatives.iter().zip(representatives.orbit_sizes()) {
        let mut exponent = Point::from_slice(exponent);
        for _ in 0..size {
            is_zero[algebra.index(&exponent).widen() as usize] = true;
            algebra.times_q(&mut exponent);
        }
    }
    let nonzeros: Vec<u32> = is_zero.iter().positions(|zero| !zero).map(|at| at as u32).collect();

    // Scaling every axis by q changes nothing, so the first takes one unit of each coset.
    let mut choices = axes.iter().map(|&order| units(order as u64).collect_vec()).collect_vec();
    let leaders = coset_leaders(algebra.q(), axes[0] as u64)?;
    choices[0].retain(|&unit| {
        unit == 1 || leaders.binary_search_by_key(&(unit as u32), |&(leader, _)| leader).is_ok()
    });
    let scalings = choices.iter().map(Vec::len).collect_vec();

    let mut search = Search { q: algebra.q(), spent: 0 };
    let mut best = 1;
    for scaling in 0..scalings.iter().product() {
        let picks = unrank(scaling, &scalings);
        let axis = |i: usize| Axis {
            order: axes[i] as u32,
            stride: axes[i + 1..].iter().product::<usize>() as u32,
            unit: choices[i][picks[i]],
        };
        let scaled = (0..axes.len()).filter(|&i| axes[i] > 1).map(axis).collect_vec();
        best = best.max(search.bound(&scaled, 1, &nonzeros, best));
        if search.spent > BUDGET {
            break;
        }
    }
    Ok(best as u128)
}

#[derive(Clone, Copy)]
struct Axis {
    order: u32,
    stride: u32,
    unit: u64,
}

impl Axis {
    fn value(self, coordinate: u32) -> usize {
        (u64::from(coordinate / self.stride) * self.unit % u64::from(self.order)) as usize
    }

    /// One more than the longest cyclic run of values that no point takes.
    fn gap(self, points: &[u32]) -> usize {
        let mut taken = vec![false; self.order as usize];
        points.iter().for_each(|&point| taken[self.value(point)] = true);
        let values = taken.iter().positions(|&taken| taken);
        let wrapped = values.clone().take(1).map(|first| first + taken.len());
        values.chain(wrapped).tuple_windows().map(|(a, b)| b - a).max().unwrap_or(1)
    }
}

struct Search {
    q: u64,
    spent: usize,
}

impl Search {
    /// The bound for the non-zeros `points`, a union of q^`gamma`-orbits on `axes`. Once it cannot
    /// pass `floor`, the result is some value no greater than that.
    fn bound(&mut self, axes: &[Axis], gamma: u128, points: &[u32], floor: usize) -> usize {
        let mut points = points.to_vec();
        let mut least = usize::MAX;
        while !points.is_empty() && least > floor {
            self.spent +=
                axes.iter().map(|axis| points.len() + axis.order as usize + 64).sum::<usize>();
            let gaps = axes.iter().map(|axis| axis.gap(&points)).collect_vec();
            // Slices only multiply the gaps, and fewer points only widen them.
            let unsliced = least.min(gaps.iter().copied().max().unwrap_or(1));
            if axes.len() <= 1 || self.spent > BUDGET {
                return unsliced;
            }
            let mut best = (0, 0, Vec::new());
            for (index, (axis, gap)) in axes.iter().zip(gaps).enumerate() {
                let others = [&axes[..index], &axes[index + 1..]].concat();
                let step = self.q.pow_mod(gamma, axis.order.into()) as usize;
                points.sort_by_cached_key(|&point| axis.value(point));
                for slice in points.chunk_by(|&a, &b| axis.value(a) == axis.value(b)) {
                    if self.spent > BUDGET {
                        return unsliced;
                    }
                    let first = axis.value(slice[0]);
                    let next = |value: &usize| {
                        Some(value * step % axis.order as usize).filter(|&next| next != first)
                    };
                    let coset = std::iter::successors(Some(first), next).sorted().collect_vec();
                    self.spent += 4 * (slice.len() + coset.len());
                    let product =
                        gap * self.bound(&others, gamma * coset.len() as u128, slice, best.0 / gap);
                    if product > best.0 {
                        best = (product, index, coset);
                    }
                }
            }
            // A codeword either meets that slice, and is that heavy, or avoids its orbits.
            least = least.min(best.0);
            points.retain(|&point| best.2.binary_search(&axes[best.1].value(point)).is_err());
        }
        least
    }
}
