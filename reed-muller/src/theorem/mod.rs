//! The columns of Γ on a split whose first axis is q^a − 1, without visiting them.
//!
//! The manual's page on every order has the proof. A residue is a cyclic *pattern* of a digits,
//! and its column counts the ways in which a digit sum of at most ρ can *carry* into it. A pattern
//! of weight w leaves a *budget* of L = ⌊(ρ − w)/(q − 1)⌋ carries, and none crosses a gap of L zeros.
//! Patterns with such a gap fall into [`blocks`]. The others, the [`cycles`], exist for small a only.

mod blocks;
mod cost;
mod cycles;
pub(crate) mod divisor;
mod transfer;

use std::collections::HashMap;
use std::hash::Hash;
use std::ops::RangeInclusive;

use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::{One, ToPrimitive, Zero};
use transfer::Transfer;

use crate::digits::strings_by_sum;

/// The greatest order that the theorem is tried at. It holds a table with an entry for each sum.
pub(crate) const MAX_ORDER: u128 = 1 << 21;

/// The integers that heights are counted in. Every count on the way is of strings of at most m
/// digits, so `u128` serves wherever the length q^m fits in it.
pub(crate) trait Count: Clone + Ord + Hash + Zero + One + TryFrom<BigUint> {
    /// Adds `first · second`.
    fn add_product(&mut self, first: &Self, second: &Self);
}

impl Count for u128 {
    #[inline]
    fn add_product(&mut self, first: &Self, second: &Self) {
        *self += first * second;
    }
}

impl Count for BigUint {
    fn add_product(&mut self, first: &Self, second: &Self) {
        if !first.is_zero() && !second.is_zero() {
            *self += first * second;
        }
    }
}

/// Some columns of one height.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Kind<T> {
    pub(crate) columns: BigUint,
    pub(crate) height: T,
}

/// The columns of Γ.
#[derive(Clone, Debug)]
pub(crate) struct Columns<T> {
    /// Tallest first, with different heights above 0.
    pub(crate) kinds: Vec<Kind<T>>,
    /// The height above the residue 0. Unless it is 0, that column is among the kinds.
    pub(crate) at_origin: T,
}

impl<T: Count> Columns<T> {
    fn new(by_height: ByHeight<T>, at_origin: T) -> Self {
        let kinds = by_height.into_iter().map(|(height, columns)| Kind { columns, height });
        let kinds = kinds.filter(|kind| !kind.height.is_zero() && !kind.columns.is_zero());
        let kinds = kinds.sorted_unstable_by(|x, y| y.height.cmp(&x.height)).collect();
        Self { kinds, at_origin }
    }
}

impl Columns<BigUint> {
    /// The columns with the exponent 0 counted too.
    pub(crate) fn with_origin(self) -> Self {
        let kinds = self.kinds.into_iter().map(|kind| (kind.height, kind.columns));
        let mut by_height: ByHeight<BigUint> = kinds.collect();
        by_height.entry(self.at_origin.clone()).and_modify(|columns| *columns -= 1u8);
        let at_origin = self.at_origin + 1u8;
        *by_height.entry(at_origin.clone()).or_default() += 1u8;
        Self::new(by_height, at_origin)
    }
}

/// The number of columns found so far, for each height.
type ByHeight<T> = HashMap<T, BigUint>;

/// The strings of `a`·`b` digits below `q` with a sum from 1 to `order`, to be counted by their
/// residue modulo q^a − 1.
#[derive(Clone, Debug)]
pub(crate) struct Theorem {
    pub(crate) q: u64,
    /// At most [`MAX_ORDER`].
    pub(crate) order: usize,
    pub(crate) a: BigUint,
    pub(crate) b: BigUint,
}

/// The patterns that have one budget.
struct Class {
    budget: usize,
    weights: RangeInclusive<usize>,
    /// The length a of a pattern, or `usize::MAX` for any longer.
    places: usize,
}

impl Theorem {
    /// The columns. [`Theorem::cost`] says beforehand how long that takes.
    pub(crate) fn columns<T: Count>(&self) -> Columns<T> {
        let ways = self.ways::<T>();
        let mut by_height = ByHeight::new();
        let mut at_origin = T::zero();
        for class in self.classes() {
            let transfer = self.transfer(&class, &ways);
            blocks::add_columns(&transfer, &class, &self.a, &mut by_height);
            cycles::add_columns(&transfer, &class, &mut by_height);
            // The residue 0 is the pattern whose digits are all q − 1.
            if class.weights.contains(&class.places.saturating_mul(self.base() - 1)) {
                at_origin = cycles::height(&transfer, &vec![self.base() - 1; class.places]);
            }
        }
        Columns::new(by_height, at_origin)
    }

    /// For each budget, the height above a pattern of lone digits 1, far apart. No column of that
    /// budget is taller, whatever a is.
    pub(crate) fn tallest(&self) -> Vec<BigUint> {
        let ways = self.ways();
        let height = |class: Class| {
            blocks::height_of_lone_ones(&self.transfer(&class, &ways), *class.weights.end())
        };
        self.classes().map(height).collect()
    }

    /// The greatest length of a pattern with no gap as long as its budget. Past it, the numbers of
    /// columns are polynomials in a.
    pub(crate) fn longest_cycle(&self) -> u64 {
        let step = self.base() - 1;
        let length = |budget: usize| budget as u64 * (self.order - budget * step) as u64;
        (0..=self.order / step).map(length).max().unwrap_or(0)
    }

    /// The base q. All bases above ρ + 1 act alike, since no digit or carry then reaches them.
    fn base(&self) -> usize {
        self.q.min(self.order as u64 + 2) as usize
    }

    /// N(b, k) for each sum k.
    fn ways<T: Count>(&self) -> Vec<T> {
        let narrow = |count| T::try_from(count).ok().expect("it is at most q^b");
        strings_by_sum(self.q, &self.b, self.order).into_iter().map(narrow).collect()
    }

    /// The b digits of a place and a carry of at most b into it give a carry of at most b.
    fn greatest_carry(&self, class: &Class) -> usize {
        self.b.to_usize().map_or(class.budget, |b| b.min(class.budget))
    }

    fn transfer<'a, T>(&self, class: &Class, ways: &'a [T]) -> Transfer<'a, T> {
        let greatest_carry = self.greatest_carry(class);
        Transfer { base: self.base(), budget: class.budget, greatest_carry, ways }
    }

    /// The classes that have patterns, heaviest first.
    fn classes(&self) -> impl Iterator<Item = Class> {
        let (order, step) = (self.order, self.base() - 1);
        let places = self.a.to_usize().unwrap_or(usize::MAX);
        let heaviest = order.min(places.saturating_mul(step));
        ((order - heaviest) / step..order.div_ceil(step)).map(move |budget| {
            let top = order - budget * step;
            Class { budget, weights: top.saturating_sub(step) + 1..=top.min(heaviest), places }
        })
    }
}
