//! Linear maps over GF(2) as sums of table rows, with SIMD chosen at run time.

use multiversion::multiversion;

use crate::{Gf, Symbol};

/// Past this a table costs more to fill and to fetch than it saves.
const MAX_BYTES: usize = 32 << 20;

/// The bytes in the widest vector register.
pub(super) const REGISTER: usize = 64;

/// A multiple of [`REGISTER`] bytes, few enough that their sum stays in registers.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Row<const WIDTH: usize>([u8; WIDTH]);

/// The images of all values of the low half of a byte, and of its high half.
type Images<const WIDTH: usize> = [[Row<WIDTH>; 16]; 2];

/// A linear map from bytes to bytes. Its output is cut into panels of `WIDTH` bytes.
pub(super) struct RowTable<const WIDTH: usize> {
    /// For each panel, and in it for each byte of the input.
    panels: Vec<Vec<Images<WIDTH>>>,
}

impl<const WIDTH: usize> RowTable<WIDTH> {
    /// The map from `inputs` bytes to `outputs` bytes, unless its table is too large. `image` is
    /// asked for each bit of the input in turn, from the lowest bit of the first byte.
    pub(super) fn new(
        inputs: usize,
        outputs: usize,
        mut image: impl FnMut(usize) -> Vec<u8>,
    ) -> Option<Self> {
        let count = outputs.div_ceil(WIDTH);
        if count.saturating_mul(inputs).saturating_mul(size_of::<Images<WIDTH>>()) > MAX_BYTES {
            return None;
        }
        let mut panels = vec![vec![[[Row([0; WIDTH]); 16]; 2]; inputs]; count];
        for bit in 0..8 * inputs {
            for (panel, part) in panels.iter_mut().zip(image(bit).chunks(WIDTH)) {
                let (rows, value) = (&mut panel[bit / 8][bit / 4 % 2], 1 << (bit % 4));
                for lower in 0..value {
                    rows[value + lower] = rows[lower];
                    xor(&mut rows[value + lower].0, part);
                }
            }
        }
        Some(Self { panels })
    }

    /// Adds the image of `input`, which may be short, to `output`, which has whole panels.
    #[inline]
    pub(super) fn add_image(&self, input: &[u8], output: &mut [u8]) {
        for (panel, part) in self.panels.iter().zip(output.as_chunks_mut().0) {
            add_rows(panel, input, part);
        }
    }
}

#[multiversion(targets("x86_64+avx512f+avx512bw+avx512vl", "x86_64+avx2"))]
fn add_rows<const WIDTH: usize>(panel: &[Images<WIDTH>], input: &[u8], output: &mut [u8; WIDTH]) {
    let mut sum = *output;
    for ([low, high], &byte) in panel.iter().zip(input) {
        let (low, high) = (&low[usize::from(byte & 15)].0, &high[usize::from(byte >> 4)].0);
        for at in 0..WIDTH {
            sum[at] ^= low[at] ^ high[at];
        }
    }
    *output = sum;
}

fn xor(target: &mut [u8], source: &[u8]) {
    target.iter_mut().zip(source).for_each(|(t, s)| *t ^= s);
}

/// The lowest bits of eight bytes, as one byte. No two terms of the product meet.
#[inline]
pub(super) fn gather_bits(bytes: u64) -> u8 {
    (bytes.wrapping_mul(0x0102_0408_1020_4080) >> 56) as u8
}

/// How the symbols of a field of characteristic 2 lie in bytes: in one bit, one byte or two.
#[derive(Clone, Copy)]
pub(super) struct Packing {
    width: usize,
    degree: usize,
}

impl Packing {
    pub(super) fn of(field: &Gf) -> Option<Self> {
        let degree = field.degree() as usize;
        let width = if degree == 1 { 1 } else { degree.next_multiple_of(8) };
        (field.characteristic() == 2).then_some(Self { width, degree })
    }

    /// The bytes that `count` symbols take.
    pub(super) fn bytes(self, count: usize) -> usize {
        (count * self.width).div_ceil(8)
    }

    /// The symbols that `count` bytes hold.
    pub(super) fn symbols(self, count: usize) -> usize {
        8 * count / self.width
    }

    /// The index of the symbol that holds a bit, and the bit's value in it: 0 for a spare bit.
    pub(super) fn meaning(self, bit: usize) -> (usize, Symbol) {
        let place = bit % self.width;
        (bit / self.width, if place < self.degree { 1 << place } else { 0 })
    }

    /// `symbols` after `offset` zero bytes.
    pub(super) fn pack(self, offset: usize, symbols: &[Symbol]) -> Vec<u8> {
        let mut packed = vec![0; offset + self.bytes(symbols.len())];
        let bytes = &mut packed[offset..];
        match self.width {
            1 => pack_bits(symbols, bytes),
            8 => bytes.iter_mut().zip(symbols).for_each(|(byte, &symbol)| *byte = symbol as u8),
            _ => {
                let pairs = bytes.as_chunks_mut().0.iter_mut().zip(symbols);
                pairs.for_each(|(pair, symbol)| *pair = symbol.to_le_bytes());
            }
        }
        packed
    }

    /// Reads the last symbols of `bytes`, as many as `symbols` has room for.
    pub(super) fn unpack_last(self, bytes: &[u8], symbols: &mut [Symbol]) {
        let first = self.symbols(bytes.len()) - symbols.len();
        let places = symbols.iter_mut().zip(first..);
        match self.width {
            1 => places.for_each(|(symbol, at)| *symbol = (bytes[at / 8] >> (at % 8) & 1).into()),
            8 => symbols.iter_mut().zip(&bytes[first..]).for_each(|(s, &byte)| *s = byte.into()),
            _ => places.for_each(|(s, at)| *s = Symbol::from_le_bytes(bytes.as_chunks().0[at])),
        }
    }
}

fn pack_bits(symbols: &[Symbol], bytes: &mut [u8]) {
    let (whole, rest) = symbols.as_chunks::<8>();
    for (byte, bits) in bytes.iter_mut().zip(whole) {
        *byte = gather_bits(u64::from_le_bytes(bits.map(|bit| bit as u8)));
    }
    if let Some(last) = bytes.get_mut(whole.len()) {
        *last = rest.iter().rev().fold(0, |byte, &bit| byte << 1 | bit as u8);
    }
}
