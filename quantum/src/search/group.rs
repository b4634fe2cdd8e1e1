//! The abelian groups of an order, and their automorphisms.

use abelian_codes::Result;
use abelian_codes::integers::{factor, units};
use abelian_codes::internal::generated_group;
use itertools::Itertools;
use num_integer::Integer;

use crate::Torus;

/// An element of a group that is small enough to search, as its coordinate.
pub(super) type Member = u16;

/// The axes of each abelian group of this order, each dividing the one before. Groups with fewer
/// axes come first, and then those with lesser ones.
pub(super) fn groups_of_order(order: u64) -> Result<Vec<Vec<u64>>> {
    let mut groups = vec![vec![1]];
    for (prime, exponent) in factor(order)? {
        let extend = |(mut axes, parts): (Vec<u64>, Vec<u32>)| {
            axes.resize(axes.len().max(parts.len()), 1);
            axes.iter_mut().zip(parts).for_each(|(order, part)| *order *= prime.pow(part));
            axes
        };
        let choices = groups.into_iter().cartesian_product(partitions(exponent, exponent));
        groups = choices.map(extend).collect();
    }
    groups.sort_by_key(|axes| (axes.len(), axes.clone()));
    Ok(groups)
}

/// The ways to write `total` as a descending sum of parts no greater than `greatest`.
fn partitions(total: u32, greatest: u32) -> Vec<Vec<u32>> {
    if total == 0 {
        return vec![Vec::new()];
    }
    let starting_with = |first: u32| {
        partitions(total - first, first).into_iter().map(move |rest| [vec![first], rest].concat())
    };
    (1..=greatest.min(total)).flat_map(starting_with).collect()
}

/// A group as tables.
pub(super) struct Group {
    order: usize,
    differences: Vec<Member>,
    /// The image of every member under each automorphism. With only some of them, a class of
    /// pairs is tried more than once, and the result is the same.
    pub(super) automorphisms: Vec<Vec<Member>>,
}

impl Group {
    pub(super) fn new(torus: &Torus) -> Self {
        let order = torus.order();
        let negatives = (0..order).map(|h| torus.negative(h)).collect_vec();
        let pairs = (0..order).cartesian_product(&negatives);
        let differences = pairs.map(|(g, &minus_h)| torus.sum(g, minus_h) as Member).collect();
        Self { order, differences, automorphisms: automorphisms(torus) }
    }

    /// g − h.
    pub(super) fn difference(&self, g: Member, h: Member) -> Member {
        self.differences[usize::from(g) * self.order + usize::from(h)]
    }
}

/// Scaling an axis by a unit and adding a multiple of one axis to another generate them all.
fn automorphisms(torus: &Torus) -> Vec<Vec<Member>> {
    let axes = torus.orders().zip(torus.axis_steps()).collect_vec();
    let mut generators: Vec<Vec<Member>> = Vec::new();
    for (&(order, step), &(target_order, target_step)) in axes.iter().cartesian_product(&axes) {
        // The map that adds `multiple` times the entry on one axis to the entry on the target.
        let shear = |multiple: usize| {
            let added = |g: usize| g / step % order * multiple % target_order * target_step;
            (0..torus.order()).map(|g| torus.sum(g, added(g)) as Member).collect_vec()
        };
        if step == target_step {
            generators.extend(units(order as u64).map(|unit| shear(unit as usize - 1)));
        } else {
            generators.push(shear(target_order / order.gcd(&target_order)));
        }
    }
    generated_group(torus.order(), &generators)
}
