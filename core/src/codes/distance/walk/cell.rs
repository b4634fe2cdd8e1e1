//! What the rows of a tableau are made of: 64 bits, or one symbol of a larger field.

use crate::arithmetic::{Gf, Symbol};
use crate::linear::sparse::terms;

pub(super) trait Cell: Copy + Default + PartialEq + Send + Sync + 'static {
    const SYMBOLS: usize;

    /// The cells of a class. A class is hashed to fit, so a word is at worst taken for one of S.
    const CLASS: usize;

    fn get(row: &[Self], slot: usize) -> Symbol;

    fn set(row: &mut [Self], slot: usize, symbol: Symbol);

    fn add_scaled(field: &Gf, row: &mut [Self], scalar: Symbol, source: &[Self]);

    fn weight(row: &[Self]) -> u32;

    /// The weight of `row` plus some multiples of others. It may use some `room` as long.
    fn weight_of_sum<const N: usize>(
        field: &Gf,
        row: &[Self],
        terms: [(Symbol, &[Self]); N],
        room: &mut [Self],
    ) -> u32;

    /// The slot of the non-zero symbol that has `index` others before it.
    fn nth(row: &[Self], index: u32) -> usize;
}

impl Cell for u64 {
    const SYMBOLS: usize = 64;
    const CLASS: usize = 1;

    #[inline(always)]
    fn get(row: &[Self], slot: usize) -> Symbol {
        (row[slot / 64] >> (slot % 64) & 1) as Symbol
    }

    #[inline(always)]
    fn set(row: &mut [Self], slot: usize, symbol: Symbol) {
        row[slot / 64] = row[slot / 64] & !(1 << (slot % 64)) | Self::from(symbol) << (slot % 64);
    }

    #[inline(always)]
    fn add_scaled(_: &Gf, row: &mut [Self], scalar: Symbol, source: &[Self]) {
        if scalar != 0 {
            row.iter_mut().zip(source).for_each(|(cell, other)| *cell ^= other);
        }
    }

    #[inline(always)]
    fn weight(row: &[Self]) -> u32 {
        row.iter().map(|cell| cell.count_ones()).sum()
    }

    #[inline(always)]
    fn weight_of_sum<const N: usize>(
        _: &Gf,
        row: &[Self],
        terms: [(Symbol, &[Self]); N],
        _: &mut [Self],
    ) -> u32 {
        let terms = terms.map(|(bit, other)| (Self::from(bit).wrapping_neg(), &other[..row.len()]));
        let cell =
            |at: usize| terms.iter().fold(row[at], |sum, (mask, other)| sum ^ other[at] & mask);
        (0..row.len()).map(|at| cell(at).count_ones()).sum()
    }

    #[inline(always)]
    fn nth(row: &[Self], mut index: u32) -> usize {
        let mut at = 0;
        while index >= row[at].count_ones() {
            (index, at) = (index - row[at].count_ones(), at + 1);
        }
        64 * at + (0..index).fold(row[at], |bits, _| bits & (bits - 1)).trailing_zeros() as usize
    }
}

impl Cell for Symbol {
    const SYMBOLS: usize = 1;
    const CLASS: usize = 16;

    #[inline(always)]
    fn get(row: &[Self], slot: usize) -> Symbol {
        row[slot]
    }

    #[inline(always)]
    fn set(row: &mut [Self], slot: usize, symbol: Symbol) {
        row[slot] = symbol;
    }

    #[inline(always)]
    fn add_scaled(field: &Gf, row: &mut [Self], scalar: Symbol, source: &[Self]) {
        field.add_scaled(row, scalar, source);
    }

    #[inline(always)]
    fn weight(row: &[Self]) -> u32 {
        row.iter().map(|&symbol| u32::from(symbol != 0)).sum()
    }

    #[inline(always)]
    fn weight_of_sum<const N: usize>(
        field: &Gf,
        row: &[Self],
        terms: [(Symbol, &[Self]); N],
        room: &mut [Self],
    ) -> u32 {
        let room = &mut room[..row.len()];
        room.copy_from_slice(row);
        terms.into_iter().for_each(|(scalar, other)| field.add_scaled(room, scalar, other));
        Self::weight(room)
    }

    fn nth(row: &[Self], index: u32) -> usize {
        terms(row).nth(index as usize).expect("the row has that many").0
    }
}
