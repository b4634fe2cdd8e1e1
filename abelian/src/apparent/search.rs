//! The search for a proof on several axes: at each stage, the slice with the greatest δ·d′.

use abelian_core::integers::{inverse, units};
use abelian_core::internal::Pacer;
use abelian_core::{Natural, Result, Run};
use itertools::Itertools;

use super::{BUDGET, Lines, Proof, Slicing, coset, unit_leaders};
use crate::algebra::{AxisRoots, unrank};

/// What the budget is charged for scanning an axis, beside its values and the points.
const SCAN_COST: usize = 64;

/// What it is charged for each point and each conjugate of a slice, which are sorted.
const SLICE_COST: usize = 4;

/// The best proof for `nonzeros`, over the scalings of the axes by units.
pub(super) fn best_proof(q: u64, roots: &[AxisRoots], nonzeros: &[u32]) -> Result<Proof> {
    let orders = roots.iter().map(|axis| axis.order).collect_vec();
    // Scaling every axis by q changes nothing, so the first takes one unit of each coset.
    let mut choices = vec![unit_leaders(q, orders[0])?];
    choices.extend(orders[1..].iter().map(|&order| units(order as u64).collect_vec()));
    let counts = choices.iter().map(Vec::len).collect_vec();

    let mut search = ProofSearch { q, spent: 0, pacer: Pacer::default(), status: Ok(()) };
    let mut best = Proof::of_lines(Lines { axis: 0, run: Run::new(0, 1, 0) });
    for scaling in 0..counts.iter().product() {
        let picks = unrank(scaling, &counts);
        let axes: Vec<Axis> = (0..orders.len())
            .filter(|&index| orders[index] > 1)
            .map(|index| Axis::new(roots, index, choices[index][picks[index]]))
            .try_collect()?;
        if let Some(better) = search.prove(&axes, 1, nonzeros, best.bound) {
            best = better;
        }
        if search.is_spent() {
            break;
        }
    }
    search.status.map(|()| best)
}

/// An axis whose exponents are multiplied by a unit. The products are its *values*.
#[derive(Clone, Copy)]
struct Axis {
    index: usize,
    order: usize,
    roots: AxisRoots,
    /// What one step along it adds to a coordinate.
    stride: u32,
    unit: u64,
    inverse: u64,
}

impl Axis {
    fn new(all: &[AxisRoots], index: usize, unit: u64) -> Result<Self> {
        let stride = all[index + 1..].iter().map(|axis| axis.order as u32).product();
        let roots @ AxisRoots { order, .. } = all[index];
        Ok(Self { index, order, roots, stride, unit, inverse: inverse(unit, order as u64)? })
    }

    /// The values of the conjugates of a point's root, ascending, under this power of q.
    fn coset(self, coordinate: u32, multiplier: u64) -> Vec<usize> {
        let AxisRoots { order, period, .. } = self.roots;
        let first = self.roots.exponent(self.exponent(coordinate) as usize);
        let mut values = coset(first, multiplier, self.roots.modulus());
        values.iter_mut().for_each(|e| *e = *e / period * self.unit as usize % order);
        values.sort_unstable();
        values
    }

    fn exponent(self, coordinate: u32) -> u32 {
        coordinate / self.stride % self.order as u32
    }

    fn value(self, coordinate: u32) -> usize {
        (u64::from(coordinate / self.stride) * self.unit % self.order as u64) as usize
    }

    /// The longest cyclic run of values that no point takes.
    fn lines(self, points: &[u32]) -> Lines {
        let mut taken = vec![false; self.order];
        points.iter().for_each(|&point| taken[self.value(point)] = true);
        let values = taken.iter().positions(|&taken| taken);
        let wrapped = values.clone().take(1).map(|first| first + self.order);
        let gaps = values.chain(wrapped).tuple_windows();
        let (before, after) = gaps.max_by_key(|(before, after)| after - before).unwrap_or((0, 1));
        let first = (before as u64 + 1) * self.inverse % self.order as u64;
        let run = Run::new(first as usize, self.inverse as usize, after - before - 1);
        Lines { axis: self.index, run }
    }
}

/// The best way so far to go on from a set of points.
struct Choice {
    stage: Slicing,
    axis: Axis,
    /// The values on that axis of the orbits that the stage removes.
    coset: Vec<usize>,
}

impl Choice {
    fn bound(&self) -> usize {
        self.stage.lines.distance() * self.stage.slice.bound
    }
}

struct ProofSearch {
    q: u64,
    spent: usize,
    pacer: Pacer,
    /// An error once the monitor has stopped it.
    status: Result<()>,
}

impl ProofSearch {
    fn is_spent(&self) -> bool {
        self.spent > BUDGET || self.status.is_err()
    }

    fn spend(&mut self, cost: usize) {
        self.spent += cost;
        if self.status.is_ok() {
            self.status = self.pacer.spend(cost);
        }
    }

    /// A proof of more than `floor` for the non-zeros `points`, a union of q^`degree`-orbits.
    fn prove(
        &mut self,
        axes: &[Axis],
        degree: u128,
        points: &[u32],
        floor: usize,
    ) -> Option<Proof> {
        let mut points = points.to_vec();
        let mut proof = Proof { bound: usize::MAX, stages: Vec::new(), rest: None };
        // Before each stage, the best that the lines alone would have proved.
        let mut shortcuts = Vec::new();
        while !points.is_empty() && proof.bound > floor {
            self.spend(axes.iter().map(|axis| points.len() + axis.order + SCAN_COST).sum());
            let lines = axes.iter().map(|axis| axis.lines(&points)).collect_vec();
            let widest = *lines.iter().max_by_key(|lines| lines.distance())?;
            shortcuts.push(widest);
            let Some(choice) = self.best_stage(axes, &lines, degree, &mut points) else {
                proof.bound = proof.bound.min(widest.distance());
                break;
            };
            proof.bound = proof.bound.min(choice.bound());
            points.retain(|&point| choice.coset.binary_search(&choice.axis.value(point)).is_err());
            proof.stages.push(choice.stage);
        }
        // Once the lines alone give the bound, later stages would only slow the decoder.
        if let Some(index) = shortcuts.iter().position(|lines| lines.distance() >= proof.bound) {
            proof.stages.truncate(index);
            proof.rest = Some(shortcuts[index]);
        }
        (proof.bound > floor).then_some(proof)
    }

    /// The stage that proves the most. There is none on one axis, or once the budget is spent.
    fn best_stage(
        &mut self,
        axes: &[Axis],
        lines: &[Lines],
        degree: u128,
        points: &mut [u32],
    ) -> Option<Choice> {
        if axes.len() <= 1 || self.is_spent() {
            return None;
        }
        let mut best: Option<Choice> = None;
        for (place, (&axis, &lines)) in axes.iter().zip(lines).enumerate() {
            let others = [&axes[..place], &axes[place + 1..]].concat();
            let multiplier = self.q.pow_mod(degree, axis.roots.modulus() as u64);
            points.sort_by_cached_key(|&point| axis.value(point));
            for points in points.chunk_by(|&a, &b| axis.value(a) == axis.value(b)) {
                if self.is_spent() {
                    return None;
                }
                let coset = axis.coset(points[0], multiplier);
                self.spend(SLICE_COST * (points.len() + coset.len()));
                let floor = best.as_ref().map_or(0, Choice::bound) / lines.distance();
                if let Some(slice) =
                    self.prove(&others, degree * coset.len() as u128, points, floor)
                {
                    let stage = Slicing {
                        lines,
                        exponent: axis.exponent(points[0]) as usize,
                        conjugates: coset.len(),
                        nonzeros: coordinates_on(&others, points),
                        slice,
                    };
                    best = Some(Choice { stage, axis, coset });
                }
            }
        }
        best
    }
}

/// The coordinates that `points` have if only `axes` are counted, ascending.
fn coordinates_on(axes: &[Axis], points: &[u32]) -> Vec<u32> {
    let coordinate = |&point: &u32| {
        axes.iter()
            .fold(0, |coordinate, axis| coordinate * axis.order as u32 + axis.exponent(point))
    };
    points.iter().map(coordinate).sorted_unstable().collect()
}
