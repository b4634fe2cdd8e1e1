//! Polynomials laid out for division: lines along the first axis, in lexicographic order.

use abelian_core::internal::{terms, work};
use abelian_core::{Error, Field, Gf, Natural, Result, Symbol};

use crate::algebra::{rank, unrank};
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
    /// Over GF(2), a line of up to 128 bits is one integer.
    Bits(Vec<u128>),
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
    lines: usize,
    is_packed: bool,
}

impl Ring {
    /// Refuses an algebra that is too large to divide in.
    pub(super) fn new<N: Natural>(algebra: &Algebra<N>) -> Result<Self> {
        let (field, axes) = (algebra.field()?, algebra.small_axes()?);
        let is_packed = field.order() == 2 && axes[0] <= u128::BITS as usize;
        let ring = Self { lines: axes[1..].iter().product(), field, axes, is_packed };
        let what = "the work to divide by the generators of an ideal";
        Error::check_limit(what, &[ring.length() as u128, ring.step_cost()], MAX_DIVISION)?;
        Ok(ring)
    }

    pub(super) fn length(&self) -> usize {
        self.lines * self.axes[0]
    }

    /// The work to add one polynomial to another.
    pub(super) fn step_cost(&self) -> u128 {
        let line = match (self.is_packed, self.field.degree()) {
            (true, _) => 1,
            (false, 1) => self.axes[0] / LANES + LINE_OVERHEAD,
            (false, _) => self.axes[0] + LINE_OVERHEAD,
        };
        self.lines as u128 * line as u128
    }

    pub(super) fn zero(&self) -> Polynomial {
        if self.is_packed {
            Polynomial::Bits(vec![0; self.lines])
        } else {
            Polynomial::Symbols(vec![0; self.length()])
        }
    }

    /// The polynomial of a word, whose coordinates run with the last axis fastest.
    pub(super) fn polynomial(&self, word: &[Symbol]) -> Polynomial {
        let mut polynomial = self.zero();
        for (coordinate, symbol) in terms(word) {
            self.set(&mut polynomial, self.place(&unrank(coordinate, &self.axes)), symbol);
        }
        polynomial
    }

    pub(super) fn word(&self, polynomial: &Polynomial) -> Vec<Symbol> {
        let mut word = vec![0; self.length()];
        for line in 0..self.lines {
            let first = self.monomial(Place { line, power: 0 });
            let start = rank(&first, &self.axes);
            for (power, symbol) in word[start..].iter_mut().step_by(self.lines).enumerate() {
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
    pub(super) fn get(&self, polynomial: &Polynomial, place: Place) -> Symbol {
        match polynomial {
            Polynomial::Bits(lines) => (lines[place.line] >> place.power & 1) as Symbol,
            Polynomial::Symbols(symbols) => symbols[place.line * self.axes[0] + place.power],
        }
    }

    /// Gives a coefficient to a monomial that has none.
    pub(super) fn set(&self, polynomial: &mut Polynomial, place: Place, symbol: Symbol) {
        match polynomial {
            Polynomial::Bits(lines) => lines[place.line] |= u128::from(symbol) << place.power,
            Polynomial::Symbols(symbols) => {
                symbols[place.line * self.axes[0] + place.power] = symbol
            }
        }
    }

    /// The greatest term that lies below `place`.
    #[inline]
    pub(super) fn term_below(&self, polynomial: &Polynomial, place: Place) -> Option<Place> {
        match polynomial {
            Polynomial::Bits(lines) => {
                let (mut line, mut bits) = (place.line, lines[place.line] & low_bits(place.power));
                while bits == 0 {
                    line = line.checked_sub(1)?;
                    bits = lines[line];
                }
                Some(Place { line, power: bits.ilog2() as usize })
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
            (Polynomial::Bits(target), Polynomial::Bits(lines)) => {
                self.for_runs(shift, source.lines, &mut |to, from, count| {
                    for (sum, &line) in target[to..].iter_mut().zip(&lines[from..][..count]) {
                        *sum ^= rotated(line, turn, order);
                    }
                });
            }
            (Polynomial::Symbols(target), Polynomial::Symbols(symbols)) => {
                self.for_runs(shift, source.lines, &mut |to, from, count| {
                    for line in 0..count {
                        let sum = &mut target[(to + line) * order..][..order];
                        let line = &symbols[(from + line) * order..][..source.powers];
                        let (straight, wrapped) = line.split_at(line.len().min(order - turn));
                        self.field.add_scaled(&mut sum[turn..], scalar, straight);
                        self.field.add_scaled(sum, scalar, wrapped);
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
            (Polynomial::Bits(word), Polynomial::Bits(lines)) => {
                let mut sum = 0;
                self.for_runs(shift, source.lines, &mut |to, from, count| {
                    for (bits, &line) in word[to..].iter().zip(&lines[from..][..count]) {
                        sum ^= bits & rotated(line, turn, order);
                    }
                });
                (sum.count_ones() % 2) as Symbol
            }
            (Polynomial::Symbols(word), Polynomial::Symbols(symbols)) => {
                let mut sum = 0;
                self.for_runs(shift, source.lines, &mut |to, from, count| {
                    for line in 0..count {
                        let other = &word[(to + line) * order..][..order];
                        let line = &symbols[(from + line) * order..][..source.powers];
                        let (straight, wrapped) = line.split_at(line.len().min(order - turn));
                        sum = self.field.add(&sum, &self.field.dot(&other[turn..], straight));
                        sum = self.field.add(&sum, &self.field.dot(other, wrapped));
                    }
                });
                sum
            }
            _ => unreachable!("one ring has one layout"),
        }
    }

    /// Multiplying by X^`shift` moves the first `used` lines in runs. `visit` gets each run: where
    /// it lands, where it starts, and its number of lines.
    #[inline]
    fn for_runs(&self, shift: &[usize], used: usize, visit: &mut impl FnMut(usize, usize, usize)) {
        // The axes below the first that is shifted move along in whole blocks of lines.
        let Some(first) = (1..shift.len()).find(|&axis| shift[axis] != 0) else {
            return visit(0, 0, used);
        };
        let block: usize = self.axes[1..first].iter().product();
        let (cycle, turn) = (block * self.axes[first], block * shift[first]);
        let mut counter = Monomial::from_elem(0, shift.len());
        let mut from = 0;
        while from < used {
            let mut to = 0;
            for axis in (first + 1..shift.len()).rev() {
                let (entry, order) = (counter[axis] + shift[axis], self.axes[axis]);
                to = to * order + if entry < order { entry } else { entry - order };
            }
            let count = cycle.min(used - from);
            let straight = count.min(cycle - turn);
            visit(to * cycle + turn, from, straight);
            if straight < count {
                visit(to * cycle, from + straight, count - straight);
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

#[inline]
fn low_bits(count: usize) -> u128 {
    u128::MAX.unbounded_shr(u128::BITS - count as u32)
}

/// A line of `order` bits times X1^`turn`.
#[inline]
fn rotated(line: u128, turn: usize, order: usize) -> u128 {
    (line << turn | line.unbounded_shr((order - turn) as u32)) & low_bits(order)
}
