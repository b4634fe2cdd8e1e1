//! Polynomials laid out for division: lines along the first axis, in lexicographic order.
//!
//! A word of several blocks has one more axis, the greatest, which counts the blocks from the last.
//! No monomial moves a word along it.

use abelian_core::internal::{terms, work};
use abelian_core::{Error, Field, Gf, Natural, Result, Symbol};

use super::bits::{LIMB, SHORT, add_rotated, joined, low_bits, rotated};
use crate::algebra::rank;
use crate::{Algebra, Point};

/// The exponents of a monomial. The order is lexicographic, with the last axis greatest.
pub(super) type Monomial = Point<usize>;

/// The most work in one division. A basis takes a few divisions.
const MAX_DIVISION: u128 = 2 * work::SECOND;

/// The symbols that one SIMD instruction adds.
const LANES: usize = 16;

/// What it costs to begin a line of symbols, in such instructions.
const LINE_OVERHEAD: usize = 8;

/// A polynomial of a [`Ring`]. A line is a polynomial in X1: the coefficient of one monomial in the
/// other variables.
#[derive(Clone, Debug)]
pub(super) enum Polynomial {
    /// Over GF(2), a line is some limbs of 64 bits.
    Bits(Vec<u64>),
    /// Line after line.
    Symbols(Vec<Symbol>),
}

/// Where a monomial stands in a polynomial. Places are in the order of the monomials.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    line: usize,
    power: usize,
}

/// A polynomial that is not zero, scaled so that its leading coefficient is 1.
#[derive(Clone, Debug)]
pub(super) struct Monic {
    pub(super) lead: Monomial,
    pub(super) polynomial: Polynomial,
    /// The lines past these are zero.
    lines: usize,
    /// The powers of X1 past these are zero in every line.
    powers: usize,
}

/// A group algebra, with the arithmetic that division needs.
#[derive(Clone, Debug)]
pub(super) struct Ring {
    pub(super) field: Gf,
    pub(super) axes: Point<usize>,
    /// The number of axes that have a variable.
    pub(super) variables: usize,
    /// The twist of each of those, unless all are plain.
    twists: Vec<Symbol>,
    lines: usize,
    /// The limbs of a line over GF(2), and otherwise 0.
    limbs: usize,
}

impl Ring {
    /// Refuses an algebra that is too large to divide in.
    pub(super) fn new<N: Natural>(algebra: &Algebra<N>, blocks: usize) -> Result<Self> {
        let (field, mut axes) = (algebra.field()?, algebra.small_axes()?);
        let (variables, twists) = (axes.len(), algebra.is_twisted().then(|| algebra.twists()));
        axes.extend((blocks > 1).then_some(blocks));
        let limbs = if field.order() == 2 { axes[0].div_ceil(LIMB).max(SHORT) } else { 0 };
        let (lines, twists) = (axes[1..].iter().product(), twists.unwrap_or_default());
        let ring = Self { field, axes, variables, twists, lines, limbs };
        let what = "the work to divide by the generators of an ideal";
        Error::check_limit(what, &[ring.length() as u128, ring.step_cost()], MAX_DIVISION)?;
        Ok(ring)
    }

    pub(super) fn length(&self) -> usize {
        self.lines * self.axes[0]
    }

    /// The work to add one polynomial to another.
    pub(super) fn step_cost(&self) -> u128 {
        let line = match (self.limbs, self.field.degree()) {
            (SHORT, _) => 1,
            (_, 1) => self.axes[0] / LANES + LINE_OVERHEAD,
            _ => self.axes[0] + LINE_OVERHEAD,
        };
        self.lines as u128 * line as u128
    }

    pub(super) fn zero(&self) -> Polynomial {
        if self.limbs > 0 {
            Polynomial::Bits(vec![0; self.lines * self.limbs])
        } else {
            Polynomial::Symbols(vec![0; self.length()])
        }
    }

    /// The number of blocks.
    pub(super) fn blocks(&self) -> usize {
        self.axes.get(self.variables).copied().unwrap_or(1)
    }

    /// The block that a monomial lies in.
    pub(super) fn block(&self, monomial: &[usize]) -> usize {
        monomial.get(self.variables).map_or(0, |from_last| self.blocks() - 1 - from_last)
    }

    /// The monomial with these exponents in a block.
    pub(super) fn in_block(&self, block: usize, mut exponents: Monomial) -> Monomial {
        exponents.extend((self.blocks() > 1).then(|| self.blocks() - 1 - block));
        exponents
    }

    /// Whether `monomial` is a multiple of `divisor`.
    #[inline]
    pub(super) fn divides(&self, divisor: &[usize], monomial: &[usize]) -> bool {
        divisor.iter().zip(monomial).all(|(a, b)| a <= b)
            && divisor.get(self.variables) == monomial.get(self.variables)
    }

    /// The polynomial of a word, whose coordinates run block by block with the last axis fastest.
    pub(super) fn polynomial(&self, word: &[Symbol]) -> Polynomial {
        let (mut polynomial, others) = (self.zero(), &self.axes[1..self.variables]);
        for (from_last, word) in word.rchunks(self.length() / self.blocks()).enumerate() {
            for (coordinate, symbol) in terms(word) {
                // The last axis is the lowest digit of a coordinate, and the highest of a line.
                let (mut line, mut power) = (from_last, coordinate);
                for order in others.iter().rev() {
                    (line, power) = (line * order + power % order, power / order);
                }
                self.set(&mut polynomial, Place { line, power }, symbol);
            }
        }
        polynomial
    }

    pub(super) fn word(&self, polynomial: &Polynomial) -> Vec<Symbol> {
        let (mut word, stride) = (vec![0; self.length()], self.lines / self.blocks());
        for line in 0..self.lines {
            let first = self.monomial(Place { line, power: 0 });
            let start = self.block(&first) * stride * self.axes[0]
                + rank(&first[..self.variables], &self.axes);
            for (power, symbol) in (0..self.axes[0]).zip(word[start..].iter_mut().step_by(stride)) {
                *symbol = self.get(polynomial, Place { line, power });
            }
        }
        word
    }

    /// Every place, ascending.
    pub(super) fn places(&self) -> impl Iterator<Item = Place> {
        (0..self.lines).flat_map(|line| (0..self.axes[0]).map(move |power| Place { line, power }))
    }

    /// A place above every monomial.
    pub(super) fn end(&self) -> Place {
        Place { line: self.lines - 1, power: self.axes[0] }
    }

    pub(super) fn place(&self, monomial: &[usize]) -> Place {
        let others = monomial.iter().zip(&self.axes).skip(1).rev();
        Place {
            line: others.fold(0, |line, (entry, order)| line * order + entry),
            power: monomial[0],
        }
    }

    #[inline]
    pub(super) fn monomial(&self, place: Place) -> Monomial {
        let mut monomial = Monomial::from_slice(&self.axes);
        monomial[0] = place.power;
        if let [_, middle @ .., last] = &mut monomial[..] {
            *last = place.line;
            for entry in middle {
                (*last, *entry) = (*last / *entry, *last % *entry);
            }
        }
        monomial
    }

    #[inline]
    fn limb(&self, place: Place) -> usize {
        place.line * self.limbs + place.power / LIMB
    }

    #[inline]
    pub(super) fn get(&self, polynomial: &Polynomial, place: Place) -> Symbol {
        match polynomial {
            Polynomial::Bits(limbs) => {
                (limbs[self.limb(place)] >> (place.power % LIMB) & 1) as Symbol
            }
            Polynomial::Symbols(symbols) => symbols[place.line * self.axes[0] + place.power],
        }
    }

    /// Gives a coefficient to a monomial that has none.
    pub(super) fn set(&self, polynomial: &mut Polynomial, place: Place, symbol: Symbol) {
        match polynomial {
            Polynomial::Bits(limbs) => {
                limbs[self.limb(place)] |= u64::from(symbol) << (place.power % LIMB)
            }
            Polynomial::Symbols(symbols) => {
                symbols[place.line * self.axes[0] + place.power] = symbol
            }
        }
    }

    /// The greatest term that lies below `place`.
    #[inline]
    pub(super) fn term_below(&self, polynomial: &Polynomial, place: Place) -> Option<Place> {
        match polynomial {
            Polynomial::Bits(limbs) if self.limbs == SHORT => {
                let (lines, mut line) = (limbs.as_chunks().0, place.line);
                let mut bits = joined(lines[line]) & !u128::MAX.unbounded_shl(place.power as u32);
                while bits == 0 {
                    line = line.checked_sub(1)?;
                    bits = joined(lines[line]);
                }
                Some(Place { line, power: bits.ilog2() as usize })
            }
            Polynomial::Bits(limbs) => {
                let mut at = self.limb(place);
                let mut bits = limbs.get(at).map_or(0, |limb| limb & low_bits(place.power % LIMB));
                while bits == 0 {
                    at = at.checked_sub(1)?;
                    bits = limbs[at];
                }
                let line = at / self.limbs;
                Some(Place { line, power: (at - line * self.limbs) * LIMB + bits.ilog2() as usize })
            }
            Polynomial::Symbols(symbols) => {
                let lower = &symbols[..place.line * self.axes[0] + place.power];
                let at = lower.iter().rposition(|&symbol| symbol != 0)?;
                Some(Place { line: at / self.axes[0], power: at % self.axes[0] })
            }
        }
    }

    /// `polynomial` divided by its leading coefficient, which stands at `lead`.
    pub(super) fn monic(&self, mut polynomial: Polynomial, lead: Place) -> Monic {
        let scale = self.field.inverse(&self.get(&polynomial, lead)).expect("a term is not zero");
        if let (Polynomial::Symbols(symbols), 2..) = (&mut polynomial, scale) {
            let unscaled = std::mem::replace(symbols, vec![0; self.length()]);
            self.field.add_scaled(symbols, scale, &unscaled);
        }
        let powers = if lead.line == 0 { lead.power + 1 } else { self.axes[0] };
        Monic { lead: self.monomial(lead), polynomial, lines: lead.line + 1, powers }
    }

    /// `target += scalar · X^shift · source`, for a `scalar` that is not zero.
    #[inline]
    pub(super) fn add(
        &self,
        target: &mut Polynomial,
        scalar: Symbol,
        shift: &[usize],
        source: &Monic,
    ) {
        let (order, turn) = (self.axes[0], shift[0]);
        match (target, &source.polynomial) {
            (Polynomial::Bits(target), Polynomial::Bits(lines)) if self.limbs == SHORT => {
                let (target, lines) = (target.as_chunks_mut::<SHORT>().0, lines.as_chunks().0);
                self.for_runs(shift, source.lines, &mut move |to, from, count, _| {
                    for (sum, &line) in target[to..].iter_mut().zip(&lines[from..][..count]) {
                        let [low, high] = rotated(line, turn, order);
                        *sum = [sum[0] ^ low, sum[1] ^ high];
                    }
                });
            }
            (Polynomial::Bits(target), Polynomial::Bits(lines)) => {
                self.for_runs(shift, source.lines, &mut |to, from, count, _| {
                    let run = &lines[from * self.limbs..][..count * self.limbs];
                    add_rotated(&mut target[to * self.limbs..], run, turn, order);
                });
            }
            (Polynomial::Symbols(target), Polynomial::Symbols(symbols)) => {
                self.for_runs(shift, source.lines, &mut |to, from, count, wraps| {
                    let scalar = self.field.mul(&scalar, &wraps);
                    let around = self.wrapped(scalar, 0);
                    for line in 0..count {
                        let sum = &mut target[(to + line) * order..][..order];
                        let line = &symbols[(from + line) * order..][..source.powers];
                        let (straight, wrapped) = line.split_at(line.len().min(order - turn));
                        self.field.add_scaled(&mut sum[turn..], scalar, straight);
                        self.field.add_scaled(sum, around, wrapped);
                    }
                });
            }
            _ => unreachable!("one ring has one layout"),
        }
    }

    /// The inner product of `word` and X^`shift` · `source`.
    pub(super) fn dot(&self, word: &Polynomial, shift: &[usize], source: &Monic) -> Symbol {
        let (order, turn) = (self.axes[0], shift[0]);
        match (word, &source.polynomial) {
            (Polynomial::Bits(word), Polynomial::Bits(lines)) if self.limbs == SHORT => {
                let (word, lines, mut sum) = (word.as_chunks::<SHORT>().0, lines.as_chunks().0, 0);
                self.for_runs(shift, source.lines, &mut |to, from, count, _| {
                    for (bits, &line) in word[to..].iter().zip(&lines[from..][..count]) {
                        let [low, high] = rotated(line, turn, order);
                        sum ^= bits[0] & low ^ bits[1] & high;
                    }
                });
                (sum.count_ones() % 2) as Symbol
            }
            (Polynomial::Bits(word), Polynomial::Bits(_)) => {
                let mut moved = self.zero();
                self.add(&mut moved, 1, shift, source);
                let Polynomial::Bits(moved) = moved else {
                    unreachable!("one ring has one layout")
                };
                (word.iter().zip(moved).fold(0, |sum, (a, b)| sum ^ (a & b)).count_ones() % 2)
                    as Symbol
            }
            (Polynomial::Symbols(word), Polynomial::Symbols(symbols)) => {
                let (field, mut sum) = (&self.field, 0);
                self.for_runs(shift, source.lines, &mut |to, from, count, wraps| {
                    for line in 0..count {
                        let other = &word[(to + line) * order..][..order];
                        let line = &symbols[(from + line) * order..][..source.powers];
                        let (straight, wrapped) = line.split_at(line.len().min(order - turn));
                        let around = self.wrapped(field.dot(other, wrapped), 0);
                        let both = field.add(&field.dot(&other[turn..], straight), &around);
                        sum = field.add(&sum, &field.mul(&both, &wraps));
                    }
                });
                sum
            }
            _ => unreachable!("one ring has one layout"),
        }
    }

    /// What a coefficient becomes in going round an axis.
    #[inline]
    fn wrapped(&self, scalar: Symbol, axis: usize) -> Symbol {
        self.twists.get(axis).map_or(scalar, |twist| self.field.mul(&scalar, twist))
    }

    /// Multiplying by X^`shift` moves the first `used` lines in runs. `visit` gets each run: where
    /// it lands, where it starts, its number of lines, and the twists that it has met.
    #[inline]
    fn for_runs(
        &self,
        shift: &[usize],
        used: usize,
        visit: &mut impl FnMut(usize, usize, usize, Symbol),
    ) {
        // The axes below the first that is shifted move along in whole blocks of lines.
        let Some(first) = (1..shift.len()).find(|&axis| shift[axis] != 0) else {
            return visit(0, 0, used, 1);
        };
        let block: usize = self.axes[1..first].iter().product();
        let (cycle, turn) = (block * self.axes[first], block * shift[first]);
        let mut counter = Monomial::from_elem(0, shift.len());
        let mut from = 0;
        while from < used {
            let (mut to, mut wraps) = (0, 1);
            for axis in (first + 1..shift.len()).rev() {
                let (entry, order) = (counter[axis] + shift[axis], self.axes[axis]);
                to = to * order + if entry < order { entry } else { entry - order };
                wraps = if entry < order { wraps } else { self.wrapped(wraps, axis) };
            }
            let count = cycle.min(used - from);
            let straight = count.min(cycle - turn);
            visit(to * cycle + turn, from, straight, wraps);
            if straight < count {
                visit(to * cycle, from + straight, count - straight, self.wrapped(wraps, first));
            }
            from += cycle;
            for (entry, &order) in counter.iter_mut().zip(&self.axes).skip(first + 1) {
                *entry = if *entry + 1 < order { *entry + 1 } else { 0 };
                if *entry > 0 {
                    break;
                }
            }
        }
    }
}
