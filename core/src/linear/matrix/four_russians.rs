//! The Method of Four Russians: one kernel for products and elimination over GF(2).

use multiversion::multiversion;

use crate::jobs::{Monitor, Result};

/// Words in a strip of columns. Eight tables of this width take 256 KiB, and stay in the L2 cache.
pub(super) const STRIP: usize = 16;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Strip([u64; STRIP]);

/// For each byte of a selector, the sums of the eight source rows that it selects from.
#[derive(Default)]
pub(super) struct RowSums(Vec<Strip>);

impl RowSums {
    /// Adds to row i of `target` the rows of `source`, at most 64, that `selectors[i]` has bits
    /// for.
    pub(super) fn add_selected(
        &mut self,
        target: &mut [u64],
        selectors: &[u64],
        source: &[u64],
        stride: usize,
    ) {
        if selectors.len() < 64 || selectors.len() * (stride + 3) < 1536 {
            return add_directly(target, selectors, source, stride);
        }
        self.0.resize((source.len() / stride).div_ceil(8) * 256, Strip([0; STRIP]));
        for start in (0..stride).step_by(STRIP) {
            add_strip(&mut self.0, target, selectors, source, stride, start);
        }
    }
}

/// Too few rows, or too short, to repay the tables.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn add_directly(target: &mut [u64], selectors: &[u64], source: &[u64], stride: usize) {
    for (row, &selector) in target.chunks_exact_mut(stride).zip(selectors) {
        let mut bits = selector;
        while bits != 0 {
            let added = &source[bits.trailing_zeros() as usize * stride..];
            row.iter_mut().zip(added).for_each(|(r, a)| *r ^= a);
            bits &= bits - 1;
        }
    }
}

#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn add_strip(
    tables: &mut [Strip],
    target: &mut [u64],
    selectors: &[u64],
    source: &[u64],
    stride: usize,
    start: usize,
) {
    let width = STRIP.min(stride - start);
    let tables = tables.as_chunks_mut::<256>().0;
    for (table, rows) in tables.iter_mut().zip(source.chunks(8 * stride)) {
        for (bit, row) in rows.chunks_exact(stride).enumerate() {
            table[1 << bit].0[..width].copy_from_slice(&row[start..start + width]);
        }
        // A loop over plain ranges of entries would be vectorised across them, with slow gathers.
        for byte in 1..1usize << (rows.len() / stride) {
            let lowest = byte & byte.wrapping_neg();
            table[byte].0 = xor(table[byte ^ lowest].0, &table[lowest].0);
        }
    }
    for (row, selector) in target.chunks_exact_mut(stride).zip(selectors) {
        let mut sum = [0; STRIP];
        for (table, byte) in tables.iter().zip(selector.to_le_bytes()) {
            sum = xor(sum, &table[usize::from(byte)].0);
        }
        match row[start..].first_chunk_mut::<STRIP>() {
            Some(whole) => *whole = xor(sum, whole),
            None => row[start..].iter_mut().zip(sum).for_each(|(r, s)| *r ^= s),
        }
    }
}

#[inline(always)]
fn xor(mut a: [u64; STRIP], b: &[u64; STRIP]) -> [u64; STRIP] {
    for i in 0..STRIP {
        a[i] ^= b[i];
    }
    a
}

/// `target += left · right`.
pub(super) fn multiply(
    target: &mut [u64],
    left: &[u64],
    left_stride: usize,
    right: &[u64],
    stride: usize,
    monitor: &Monitor,
) -> Result<()> {
    /// Rows of the target that stay in cache while all of `right` passes over them.
    const BLOCK: usize = 1 << 13;
    if left_stride == 0 || stride == 0 {
        return Ok(());
    }
    let mut tables = RowSums::default();
    for (target, left) in target.chunks_mut(BLOCK * stride).zip(left.chunks(BLOCK * left_stride)) {
        for (word, source) in right.chunks(64 * stride).enumerate() {
            monitor.check()?;
            let selectors: Vec<u64> = left[word..].iter().step_by(left_stride).copied().collect();
            tables.add_selected(target, &selectors, source, stride);
        }
    }
    Ok(())
}
