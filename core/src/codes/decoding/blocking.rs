//! The exact test for PD-sets.
//!
//! Permutations π are an s-PD-set for I exactly when no s positions meet every image π(I): when the
//! images have no *hitting set* of size s.

use itertools::Itertools;

use super::Permutation;
use crate::codes::check_positions;
use crate::jobs::{Error, Result, work};

/// The most positions, of all the images together, that are held.
const MAX_CELLS: u128 = 1 << 22;

/// The most positions that the search reads. Each takes some 32 operations.
const MAX_STEPS: u128 = work::SECOND / 32;

/// The search recurses once for each error, and the stack must hold that.
const MAX_ERRORS: u128 = 1 << 10;

/// Tests whether `permutations` are an s-PD-set for the information set `positions`.
///
/// They are if, for any s = `errors` positions, the image of the information set under one of
/// them avoids them all: the result is then `None`. Otherwise it is a pattern of at most s
/// positions that meets every image. The search is exponential, and is refused after 2^27 steps.
///
/// ```
/// use abelian_core::blocking_pattern;
///
/// let shifts = || (0..7).map(|shift| move |position: usize| (position + shift) % 7);
/// assert_eq!(blocking_pattern(7, &[0, 1, 2], shifts(), 2)?, None);
/// assert!(blocking_pattern(7, &[0, 1, 2], shifts(), 3)?.is_some());
/// # Ok::<(), abelian_core::Error>(())
/// ```
pub fn blocking_pattern(
    length: usize,
    positions: &[usize],
    permutations: impl IntoIterator<Item: Permutation>,
    errors: usize,
) -> Result<Option<Vec<usize>>> {
    check_positions(positions, length as u128)?;
    Error::check_limit("the length in a PD-set test", &[length as u128], MAX_CELLS)?;
    Error::check_limit("the errors in a PD-set test", &[errors.min(length) as u128], MAX_ERRORS)?;
    let mut images = Vec::new();
    for permutation in permutations {
        let size = [images.len() as u128 + 1, positions.len().max(1) as u128];
        Error::check_limit("the size of a PD-set test", &size, MAX_CELLS)?;
        let image: Vec<usize> =
            positions.iter().map(|&at| permutation.image(at)).sorted().collect();
        check_positions(&image, length as u128)?;
        images.push(image);
    }
    let images: Vec<&[usize]> = images.iter().map(Vec::as_slice).unique().collect();
    let mut search = HittingSetSearch { barred: vec![false; length], steps: 0 };
    Ok(search.hit_all(&images, errors)?.map(|pattern| pattern.into_iter().sorted().collect()))
}

struct HittingSetSearch {
    /// Positions that an earlier branch has covered.
    barred: Vec<bool>,
    steps: u128,
}

impl HittingSetSearch {
    /// At most `errors` positions that meet all of `images`, by branch and bound.
    fn hit_all(&mut self, images: &[&[usize]], errors: usize) -> Result<Option<Vec<usize>>> {
        let Some(first) = images.first() else { return Ok(Some(Vec::new())) };
        self.steps += (self.barred.len() + 4 * images.len() * first.len()) as u128;
        Error::check_limit("the number of steps in a PD-set test", &[self.steps], MAX_STEPS)?;
        let mut hits = vec![0; self.barred.len()];
        let is_open = |at: &usize| !self.barred[*at];
        images.iter().copied().flatten().for_each(|at| hits[*at] += usize::from(is_open(at)));
        if hits.iter().k_largest(errors.min(hits.len())).sum::<usize>() < images.len() {
            return Ok(None);
        }
        // Some position of each image must be chosen, so branch on the one with the fewest left.
        let tightest =
            images.iter().min_by_key(|image| image.iter().copied().filter(is_open).count());
        let mut choices = tightest.unwrap_or(first).iter().copied().filter(is_open).collect_vec();
        choices.sort_by_key(|&at| std::cmp::Reverse(hits[at]));
        for &choice in &choices {
            let missed =
                images.iter().copied().filter(|image| image.binary_search(&choice).is_err());
            if let Some(mut pattern) = self.hit_all(&missed.collect_vec(), errors - 1)? {
                pattern.push(choice);
                return Ok(Some(pattern));
            }
            self.barred[choice] = true;
        }
        choices.iter().for_each(|&choice| self.barred[choice] = false);
        Ok(None)
    }
}
