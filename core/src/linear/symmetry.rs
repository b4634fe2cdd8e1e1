//! Automorphisms: checking them, and finding their orbits and cycles.

use std::collections::HashSet;

use super::{MonomialMap, Span};
use crate::jobs::{Error, Result};

/// Refuses `map`, the `index`-th of a list, unless it is an automorphism of `span`, which the error
/// calls `what`.
pub(crate) fn check_automorphism(
    span: &Span,
    what: &str,
    index: usize,
    map: &MonomialMap,
) -> Result<()> {
    let permutation = &map.permutation;
    Error::check_length(&format!("automorphism {index}"), permutation.len(), span.length())?;
    let mut is_image = vec![false; span.length()];
    permutation.iter().filter(|&&image| image < span.length()).for_each(|&i| is_image[i] = true);
    if let Some(missed) = is_image.iter().position(|&is_image| !is_image) {
        return Err(Error::Inconsistent(format!(
            "automorphism {index} is no permutation: it takes no coordinate to {missed}"
        )));
    }
    if span.is_fixed_by(map)? {
        return Ok(());
    }
    Err(Error::Inconsistent(format!(
        "the claim that permutation {index} is an automorphism is false: \
         it takes a word of {what} to one outside it"
    )))
}

/// The orbits of a group on the coordinates.
#[derive(Clone)]
pub(crate) struct Orbits {
    /// The orbit of each coordinate.
    pub(crate) of: Vec<usize>,
    pub(crate) sizes: Vec<usize>,
}

impl Orbits {
    pub(crate) fn transitive(length: usize) -> Self {
        Self { of: vec![0; length], sizes: vec![length] }
    }

    /// Of the group that some permutations generate.
    pub(crate) fn new(length: usize, generators: &[Vec<usize>]) -> Self {
        const UNSEEN: usize = usize::MAX;
        let mut orbits = Self { of: vec![UNSEEN; length], sizes: Vec::new() };
        let mut pending = Vec::new();
        for start in 0..length {
            let mut size = 0;
            pending.push(start);
            while let Some(coordinate) = pending.pop() {
                if orbits.of[coordinate] == UNSEEN {
                    orbits.of[coordinate] = orbits.sizes.len();
                    size += 1;
                    pending.extend(generators.iter().map(|generator| generator[coordinate]));
                }
            }
            if size > 0 {
                orbits.sizes.push(size);
            }
        }
        orbits
    }

    /// The coordinates of each orbit, ascending. The orbits are in the order of their least ones.
    pub(crate) fn members(&self) -> Vec<Vec<usize>> {
        let mut members = vec![Vec::new(); self.sizes.len()];
        self.of.iter().enumerate().for_each(|(at, &orbit)| members[orbit].push(at));
        members
    }

    pub(crate) fn is_transitive(&self) -> bool {
        self.sizes.len() == 1
    }
}

/// A longest cycle of a permutation: a coordinate, its image, the image of that, and so on.
pub(crate) fn longest_cycle(permutation: &[usize]) -> Vec<usize> {
    let cycles = Orbits::new(permutation.len(), &[permutation.to_vec()]);
    let size = |&coordinate: &usize| cycles.sizes[cycles.of[coordinate]];
    let start = (0..permutation.len()).rev().max_by_key(size);
    let length = start.as_ref().map_or(0, size);
    std::iter::successors(start, |&coordinate| Some(permutation[coordinate])).take(length).collect()
}

/// The group that some permutations of `0..degree` generate, the identity first. Past 2^20 entries
/// in all, it is only a part of the group.
pub fn generated_group(degree: usize, generators: &[Vec<u16>]) -> Vec<Vec<u16>> {
    let mut group = vec![(0..degree as u16).collect::<Vec<_>>()];
    let (mut seen, mut next) = (HashSet::from([group[0].clone()]), 0);
    while next < group.len() && group.len() * degree < 1 << 20 {
        for generator in generators {
            let product: Vec<_> =
                group[next].iter().map(|&at| generator[usize::from(at)]).collect();
            if seen.insert(product.clone()) {
                group.push(product);
            }
        }
        next += 1;
    }
    group
}
