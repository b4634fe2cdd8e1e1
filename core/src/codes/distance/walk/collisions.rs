//! Stern's collisions, for dense codes, in which no single row is light.
//!
//! Split the rows in two halves, and choose a *window* of slots. A light word is likely to be zero on
//! the window. If it also has at most two pivots in each half, it is the difference of two short
//! combinations that agree there, and a hash table finds all such pairs.

use std::ops::Range;

use fastrand::Rng;
use itertools::Itertools;

use super::cell::Cell;
use super::tableau::{Record, Tableau};
use crate::arithmetic::{Field, Gf, Symbol};
use crate::linear::mix;

/// The most combinations from one half, so that the table stays in the cache.
const MAX_LIST: usize = 1 << 15;

const END: u32 = u32::MAX;

/// The first of two rows, plus a multiple of the second, which may be 0.
#[derive(Clone, Copy)]
struct Pair {
    rows: [u16; 2],
    scalar: Symbol,
    /// Its first non-zero symbol on the window, or 1.
    lead: Symbol,
}

#[derive(Default)]
pub(super) struct Collisions {
    /// The pairs of the first half, in a chain for each key.
    heads: Vec<u32>,
    chains: Vec<(Pair, u32)>,
}

/// What some rows hold on the window.
struct Window<'a> {
    field: &'a Gf,
    width: usize,
    /// Over GF(2), the bits of each row. Otherwise, its symbols.
    bits: Vec<u32>,
    symbols: Vec<Symbol>,
    mask: u32,
}

impl Window<'_> {
    /// A hash of a combination on the window, up to scalars, and its first symbol there.
    #[inline(always)]
    fn key<C: Cell>(&self, first: usize, scalar: Symbol, second: usize) -> (usize, Symbol) {
        if C::SYMBOLS > 1 {
            return ((self.bits[first] ^ (self.bits[second] * u32::from(scalar))) as usize, 1);
        }
        let (field, row) =
            (self.field, |row: usize| &self.symbols[row * self.width..][..self.width]);
        let sum =
            row(first).iter().zip(row(second)).map(|(a, b)| field.add(a, &field.mul(&scalar, b)));
        let lead = sum.clone().find(|&symbol| symbol != 0).unwrap_or(1);
        let inverse = field.inverse(&lead).unwrap_or(1);
        let number = sum.fold(0, |number, symbol| {
            number * field.order() + u64::from(field.mul(&symbol, &inverse))
        });
        (mix(number) as usize & self.mask as usize, lead)
    }

    /// Each row, and its sums with each multiple of each of the `partners` rows before it.
    #[inline(always)]
    fn pairs<C: Cell>(&self, rows: &[usize], partners: usize, mut visit: impl FnMut(usize, Pair)) {
        let multiples = if C::SYMBOLS > 1 { 1 } else { (self.field.order() - 1) as Symbol };
        for (place, &first) in rows.iter().enumerate() {
            let (key, lead) = self.key::<C>(first, 0, first);
            visit(key, Pair { rows: [first as u16; 2], scalar: 0, lead });
            for &second in &rows[place.saturating_sub(partners)..place] {
                for scalar in 1..=multiples {
                    let (key, lead) = self.key::<C>(first, scalar, second);
                    visit(key, Pair { rows: [first as u16, second as u16], scalar, lead });
                }
            }
        }
    }
}

impl Collisions {
    /// Looks at one random split and window of a compact tableau.
    #[inline(always)]
    pub(super) fn step<C: Cell>(
        &mut self,
        tableau: &Tableau<C>,
        rng: &mut Rng,
        record: &mut Record,
    ) {
        let (field, q) = (&tableau.field, tableau.field.order() as usize);
        let mut rows = (0..tableau.height().min(1 << 16)).collect_vec();
        rng.shuffle(&mut rows);
        let (left, right) = rows.split_at(rows.len() / 2);
        let partners = (MAX_LIST / (left.len().max(1) * (q - 1))).min(left.len());
        let size = left.len() + partners * (2 * left.len() - partners) / 2 * (q - 1);
        // About as many keys as pairs, up to scalars.
        let width = ((2 * size.max(1) * (q - 1)).ilog(q) as usize).min(tableau.slots.len());
        let slots = rng.choose_multiple(0..tableau.slots.len(), width);
        let held = |row| slots.iter().map(move |&slot| C::get(tableau.row(row), slot));
        let mask = (2 * size as u32).next_power_of_two() - 1;
        let mut window = Window { field, width, bits: Vec::new(), symbols: Vec::new(), mask };
        for row in 0..rows.len() {
            match C::SYMBOLS {
                1 => window.symbols.extend(held(row)),
                _ => window.bits.push(held(row).fold(0, |bits, bit| bits << 1 | u32::from(bit))),
            }
        }

        let Self { heads, chains } = self;
        heads.clear();
        heads.resize(mask as usize + 2, END);
        chains.clear();
        window.pairs::<C>(left, partners, |key, pair| {
            chains.push((pair, std::mem::replace(&mut heads[key], chains.len() as u32)));
        });
        let (mut room, mut met) = (vec![C::default(); tableau.row_size], 0);
        window.pairs::<C>(
            right,
            partners,
            #[inline(always)]
            |key, own| {
                let mut link = heads[key];
                // A sparse tableau has many pairs that are zero on the window.
                while let Some(&(other, next)) =
                    chains.get(link as usize).filter(|_| met < 16 * size)
                {
                    let factor = match C::SYMBOLS {
                        1 => field
                            .neg(&field.mul(&own.lead, &field.inverse(&other.lead).unwrap_or(1))),
                        _ => 1,
                    };
                    let [first, second] = own.rows.map(usize::from);
                    let [third, fourth] = other.rows.map(usize::from);
                    let added = [
                        (second, own.scalar),
                        (third, factor),
                        (fourth, field.mul(&factor, &other.scalar)),
                    ];
                    let mut weight_on = |cells: Range<usize>| {
                        let terms =
                            added.map(|(row, scalar)| (scalar, &tableau.row(row)[cells.clone()]));
                        C::weight_of_sum(field, &tableau.row(first)[cells], terms, &mut room)
                            as usize
                    };
                    let pivots = 2 + usize::from(own.scalar != 0) + usize::from(other.scalar != 0);
                    let class = tableau.word_size..tableau.row_size;
                    if pivots + weight_on(0..tableau.word_size) < record.to_beat
                        && (class.is_empty() || weight_on(class) > 0)
                    {
                        let terms = added.into_iter().filter(|&(_, scalar)| scalar != 0);
                        tableau.offer(&terms.chain([(first, 1)]).collect_vec(), record);
                    }
                    (link, met) = (next, met + 1);
                }
            },
        );
        let per_pair = if C::SYMBOLS > 1 { 16 } else { 40 * width };
        record.work_left -= (1000
            + 8 * rows.len() * width
            + 2 * size * per_pair
            + met * (60 + 4 * tableau.word_size)) as f64;
    }
}
