//! Rows of GF(2) in 64-bit words, lowest column in the lowest bit.

use multiversion::multiversion;

use crate::arithmetic::Symbol;

/// Appends bit number `plane` of each symbol.
#[multiversion(targets("x86_64+avx512f+avx512bw+avx512vl", "x86_64+avx2"))]
pub(crate) fn pack(symbols: &[Symbol], plane: u32, words: &mut Vec<u64>) {
    for chunk in symbols.chunks(64) {
        let mut word = 0;
        for (bit, &symbol) in chunk.iter().enumerate() {
            word |= u64::from(symbol >> plane & 1) << bit;
        }
        words.push(word);
    }
}

#[multiversion(targets("x86_64+avx512f+avx512bw+avx512vl", "x86_64+avx2"))]
pub(crate) fn unpack(words: &[u64], width: usize) -> Vec<Symbol> {
    let mut symbols = vec![0; words.len() * 64];
    for (chunk, word) in symbols.chunks_exact_mut(64).zip(words) {
        for (bit, symbol) in chunk.iter_mut().enumerate() {
            *symbol = (word >> bit & 1) as Symbol;
        }
    }
    symbols.truncate(width);
    symbols
}

/// The sum of the rows whose coefficient is 1.
#[multiversion(targets("x86_64+avx512f+avx512bw+avx512vl", "x86_64+avx2"))]
pub(super) fn combine(rows: &[u64], stride: usize, coefficients: &[Symbol]) -> Vec<u64> {
    let mut sum = vec![0; stride];
    for (row, &coefficient) in rows.chunks_exact(stride.max(1)).zip(coefficients) {
        if coefficient != 0 {
            sum.iter_mut().zip(row).for_each(|(s, r)| *s ^= r);
        }
    }
    sum
}

#[multiversion(targets("x86_64+avx512f+avx512bw+avx512vl", "x86_64+avx2"))]
pub(super) fn dot(a: &[u64], b: &[u64]) -> Symbol {
    (a.iter().zip(b).fold(0, |sum, (x, y)| sum ^ (x & y)).count_ones() % 2) as Symbol
}
