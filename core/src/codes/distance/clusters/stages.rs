//! Where clusters start.
//!
//! A word that holds a coordinate holds a second one on each of that coordinate's checks. A stage
//! searches the words that hold one such pair. A word that holds an image of the pair
//! under the symmetry is the image of one that was searched, so later stages bar every image.

use std::collections::HashSet;
use std::ops::Range;

use super::set::Set;
use crate::jobs::{Monitor, Result};
use crate::linear::Sparse;

/// The most images of a pair that are barred, for each coordinate. Barring fewer is slower but sound.
const IMAGES_PER_COORDINATE: usize = 64;

/// The words that hold a given pair of coordinates, and nothing that an earlier stage bars.
pub(super) struct Stage {
    pub(super) first: usize,
    /// A check of the first coordinate, and the second coordinate as a range of one place in it. The range is
    /// empty if the first coordinate is on no check.
    pub(super) check: usize,
    pub(super) second: Range<usize>,
    /// What later stages leave out.
    pairs: Vec<[usize; 2]>,
    coordinates: Vec<usize>,
}

/// Stages that together reach an image of every codeword.
pub(super) fn stages(
    checks: &Sparse,
    columns: &Sparse,
    generators: &[Vec<usize>],
    orbits: &[Vec<usize>],
) -> Result<Vec<Stage>> {
    let (length, monitor) = (columns.height(), Monitor::ambient());
    let (mut stages, mut barred_pairs) = (Vec::new(), HashSet::new());
    let mut barred = vec![false; length];
    // For each check, the number of its coordinates that are not barred.
    let mut open: Vec<usize> = checks.rows().map(<[_]>::len).collect();
    for orbit in orbits {
        let first = orbit[0];
        let own_checks = columns.row(first).iter().map(|term| term.index());
        if let Some(check) = own_checks.min_by_key(|&check| open[check]) {
            for place in checks.places(check).rev() {
                let second = checks.term(place).index();
                let pair = [first.min(second), first.max(second)];
                if second != first && !barred[second] && barred_pairs.insert(pair) {
                    monitor.check()?;
                    let pairs = images(pair, generators, length, &mut barred_pairs);
                    let second = place..place + 1;
                    stages.push(Stage { first, check, second, pairs, coordinates: Vec::new() });
                }
            }
        } else {
            stages.push(Stage {
                first,
                check: 0,
                second: 0..0,
                pairs: vec![],
                coordinates: vec![],
            });
        }
        for &coordinate in orbit {
            barred[coordinate] = true;
            columns.row(coordinate).iter().for_each(|check| open[check.index()] -= 1);
        }
        if let Some(last) = stages.last_mut() {
            last.coordinates.extend(orbit);
        }
    }
    Ok(stages)
}

/// The pair and its images, which are added to those `seen`.
fn images(
    pair: [usize; 2],
    generators: &[Vec<usize>],
    length: usize,
    seen: &mut HashSet<[usize; 2]>,
) -> Vec<[usize; 2]> {
    let (mut pairs, mut done) = (vec![pair], 0);
    while done < pairs.len() && pairs.len() < IMAGES_PER_COORDINATE * length {
        for generator in generators {
            let [a, b] = pairs[done].map(|coordinate| generator[coordinate]);
            if seen.insert([a.min(b), a.max(b)]) {
                pairs.push([a.min(b), a.max(b)]);
            }
        }
        done += 1;
    }
    pairs
}

/// What the stages so far have barred.
pub(super) struct Bars<const WORDS: usize> {
    /// The coordinates that a word may still hold.
    pub(super) free: Set<WORDS>,
    /// For each coordinate, those that may not join it, itself included.
    pub(super) partners: Vec<Set<WORDS>>,
}

impl<const WORDS: usize> Bars<WORDS> {
    pub(super) fn new(length: usize) -> Self {
        let partners = (0..length).map(|coordinate| Set::of([coordinate])).collect();
        Self { free: Set::of(0..length), partners }
    }

    /// Bars what a stage has searched.
    pub(super) fn close(&mut self, stage: &Stage) {
        for &[a, b] in &stage.pairs {
            self.partners[a].insert(b);
            self.partners[b].insert(a);
        }
        self.free = self.free.without(&Set::of(stage.coordinates.iter().copied()));
    }
}
