//! The patterns that have a gap as long as the budget L.
//!
//! A *block* is L zeros, and then non-zero digits with fewer than L zeros between neighbours. No
//! carry enters or leaves one. So the series of a pattern is the product of those of its blocks,
//! whatever their order, and however many more zeros lie between them.

use std::collections::{BTreeMap, HashMap};

use num_bigint::BigUint;

use super::transfer::{Series, State, Transfer, total};
use super::{ByHeight, Class, Count};
use crate::digits::binomial;

/// Adds the columns above the patterns of `class` that are made of blocks.
pub(super) fn add_columns<T: Count>(
    transfer: &Transfer<T>,
    class: &Class,
    a: &BigUint,
    by_height: &mut ByHeight<T>,
) {
    if class.places <= class.budget {
        return;
    }
    let mut finder = Finder { transfer, class, found: BTreeMap::new() };
    finder.extend(&after_gap(transfer), Size { weight: 0, length: class.budget });
    let blocks: Vec<_> = finder.found.into_iter().collect();

    let mut chooser =
        Chooser { transfer, class, a, blocks: &blocks, placings: HashMap::new(), by_height };
    let nothing = Choice {
        size: Size { weight: 0, length: 0 },
        series: vec![T::one()],
        blocks: 0,
        sequences: 1,
        last: 0,
        copies: 0,
    };
    chooser.extend(&nothing);
}

/// The height above `weight` digits 1 that are each a block.
pub(super) fn height_of_lone_ones<T: Count>(transfer: &Transfer<T>, weight: usize) -> T {
    let one = transfer.finish(&after_gap(transfer), 1, 0);
    total((0..weight).fold(vec![T::one()], |series, _| transfer.product(&series, &one)))
}

/// The state after the zeros that begin every block.
fn after_gap<T: Count>(transfer: &Transfer<T>) -> State<T> {
    (0..transfer.budget).fold(transfer.start(0), |state, _| transfer.step(&state, 0))
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Size {
    weight: usize,
    length: usize,
}

/// All that matters of a block. They sort by weight, and then by length.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Block<T> {
    size: Size,
    series: Series<T>,
}

/// Goes through the blocks that fit in a pattern of the class.
struct Finder<'a, T> {
    transfer: &'a Transfer<'a, T>,
    class: &'a Class,
    /// With the number of strings of digits that give each.
    found: BTreeMap<Block<T>, u64>,
}

impl<T: Count> Finder<'_, T> {
    /// Finds the blocks that begin with the digits read so far, and go on with a non-zero digit.
    fn extend(&mut self, state: &State<T>, so_far: Size) {
        let (transfer, heaviest) = (self.transfer, *self.class.weights.end());
        for digit in 1..transfer.base.min(heaviest - so_far.weight + 1) {
            let size = Size { weight: so_far.weight + digit, length: so_far.length + 1 };
            let block = Block { size, series: transfer.finish(state, digit, 0) };
            *self.found.entry(block).or_insert(0) += 1;
            if size.weight == heaviest {
                break;
            }
            let mut next = None;
            for gap in 0..transfer.budget.min(self.class.places - size.length) {
                let longer = match &next {
                    None => transfer.step(state, digit),
                    Some(shorter) => transfer.step(shorter, 0),
                };
                self.extend(&longer, Size { length: size.length + gap, ..size });
                next = Some(longer);
            }
        }
    }
}

/// Some blocks, chosen in ascending order, with repeats.
struct Choice<T> {
    size: Size,
    series: Series<T>,
    blocks: usize,
    /// The number of ordered sequences of strings of digits that this choice stands for.
    sequences: u64,
    /// The index of the last block, and how often it has been chosen.
    last: usize,
    copies: u64,
}

/// Goes through the choices of blocks that fit in a pattern of the class.
struct Chooser<'a, T> {
    transfer: &'a Transfer<'a, T>,
    class: &'a Class,
    a: &'a BigUint,
    blocks: &'a [(Block<T>, u64)],
    /// a·C(a − ℓ + s − 1, s − 1), by the number s of blocks and their length ℓ.
    placings: HashMap<(usize, usize), BigUint>,
    by_height: &'a mut ByHeight<T>,
}

impl<T: Count> Chooser<'_, T> {
    fn extend(&mut self, choice: &Choice<T>) {
        let mut index = choice.last;
        while let Some((block, strings)) = self.blocks.get(index) {
            let size = Size {
                weight: choice.size.weight + block.size.weight,
                length: choice.size.length + block.size.length,
            };
            if size.weight > *self.class.weights.end() {
                return;
            } else if size.length > self.class.places {
                // The other blocks of this weight are no shorter.
                index = self.blocks.partition_point(|(b, _)| b.size.weight <= block.size.weight);
                continue;
            }
            let blocks = choice.blocks + 1;
            let copies = if index == choice.last { choice.copies + 1 } else { 1 };
            let longer = Choice {
                size,
                series: self.transfer.product(&choice.series, &block.series),
                blocks,
                sequences: choice.sequences * blocks as u64 / copies * strings,
                last: index,
                copies,
            };
            if size.length + self.class.budget < self.class.places {
                self.extend(&longer);
            }
            if self.class.weights.contains(&size.weight) {
                self.record(longer);
            }
            index += 1;
        }
    }

    /// The first block of a sequence has a places, and the a − ℓ spare zeros go into s gaps. That
    /// counts each pattern once for each of its s blocks.
    fn record(&mut self, choice: Choice<T>) {
        let (a, blocks, length) = (self.a, choice.blocks, choice.size.length);
        let placings = self
            .placings
            .entry((blocks, length))
            .or_insert_with(|| a * binomial(&(a - length + (blocks - 1)), blocks - 1));
        let columns = &*placings * choice.sequences / blocks;
        *self.by_height.entry(total(choice.series)).or_default() += columns;
    }
}
