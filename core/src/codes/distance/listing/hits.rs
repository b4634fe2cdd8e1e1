//! The light words that a search has met, and their orbits.

use std::collections::HashSet;
use std::sync::{Mutex, MutexGuard, PoisonError};

use itertools::Itertools;
use smallvec::SmallVec;

use crate::arithmetic::{Field, Gf, Symbol};
use crate::codes::distance::table::WordTable;
use crate::codes::distance::weight;
use crate::jobs::{Error, Pacer, Result};
use crate::linear::{MonomialMap, bits};

/// The most memory for one set of words, and what a word takes beside its symbols.
const MAX_BYTES: u128 = 1 << 30;
const OVERHEAD: u128 = 32;

/// The multiple of a word whose first non-zero symbol is 1, in bit planes.
type Packed = SmallVec<[u64; 2]>;

/// The words of at most some weight that the tasks of a search have met, up to scalars.
pub(in crate::codes::distance) struct Hits {
    field: Gf,
    length: usize,
    pub(in crate::codes::distance) heaviest: usize,
    /// The most words in one set.
    room: u128,
    met: Mutex<HashSet<(usize, Packed)>>,
}

impl Hits {
    pub(super) fn new(field: &Gf, length: usize, heaviest: usize) -> Self {
        let room =
            MAX_BYTES / (OVERHEAD + 8 * WordTable::entry_size(field.order(), length as u128));
        Self { field: field.clone(), length, heaviest, room, met: Mutex::default() }
    }

    /// Refuses more than so many words from now on.
    pub(super) fn limit_to(&mut self, words: u128) {
        self.room = self.room.min(words);
    }

    /// Notes a word, and tells whether there is room for more.
    pub(in crate::codes::distance) fn add(&self, word: &[Symbol]) -> bool {
        let (weight, packed, mut met) = (weight(word), self.pack(word), self.met());
        if weight <= self.heaviest {
            met.insert((weight, packed));
        }
        self.check_room(met.len()).is_ok()
    }

    pub(super) fn check_not_full(&self) -> Result<()> {
        self.check_room(self.met().len())
    }

    /// Forgets the words that are heavier than this, and takes no more of them.
    pub(super) fn keep_up_to(&mut self, heaviest: usize) {
        self.heaviest = heaviest;
        self.met().retain(|&(weight, _)| weight <= heaviest);
    }

    pub(super) fn weights(&self) -> Vec<usize> {
        self.met().iter().map(|&(weight, _)| weight).collect()
    }

    /// The words up to a weight, the lightest first.
    pub(super) fn words(&self, heaviest: usize) -> impl Iterator<Item = Vec<Symbol>> {
        let light = self.met().iter().filter(|hit| hit.0 <= heaviest).cloned().sorted_unstable();
        light.map(|(_, packed)| self.unpack(&packed))
    }

    /// Visits each image of those words once, up to scalars, orbit by orbit. `visit` is also told
    /// whether an orbit begins.
    pub(super) fn visit_images(
        &self,
        heaviest: usize,
        maps: &[MonomialMap],
        mut visit: impl FnMut(Vec<Symbol>, bool) -> Result<()>,
    ) -> Result<()> {
        let (mut seen, mut pacer) = (HashSet::new(), Pacer::default());
        for hit in self.words(heaviest) {
            let (mut pending, mut is_first) = (vec![self.pack(&hit)], true);
            if !seen.insert(pending[0].clone()) {
                continue;
            }
            while let Some(packed) = pending.pop() {
                let word = self.unpack(&packed);
                let images = maps.iter().map(|map| self.pack(&map.image(&self.field, &word)));
                pending.extend(images.filter(|image| seen.insert(image.clone())));
                pacer.spend(self.length * (1 + maps.len()))?;
                self.check_room(seen.len())?;
                visit(word, std::mem::take(&mut is_first))?;
            }
        }
        Ok(())
    }

    fn met(&self) -> MutexGuard<'_, HashSet<(usize, Packed)>> {
        self.met.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn check_room(&self, words: usize) -> Result<()> {
        Error::check_limit("the number of light words", &[words as u128], self.room)
    }

    fn pack(&self, word: &[Symbol]) -> Packed {
        let first = word.iter().find(|&&symbol| symbol != 0).filter(|&&first| first != 1);
        let scaled = first.and_then(|first| self.field.inverse(first));
        let scaled = scaled.map(|scalar| self.field.scaled(scalar, word));
        let mut packed = Vec::new();
        for plane in 0..=(self.field.order() - 1).ilog2() {
            bits::pack(scaled.as_deref().unwrap_or(word), plane, &mut packed);
        }
        Packed::from_slice(&packed)
    }

    fn unpack(&self, packed: &[u64]) -> Vec<Symbol> {
        let planes = packed.rchunks(self.length.div_ceil(64));
        let below = |mut word: Vec<Symbol>, bits: Vec<Symbol>| {
            word.iter_mut().zip(bits).for_each(|(symbol, bit)| *symbol = *symbol << 1 | bit);
            word
        };
        planes.map(|plane| bits::unpack(plane, self.length)).reduce(below).unwrap_or_default()
    }
}
