//! GF(q) for q up to 65536, by tables of logarithms.

use std::sync::Arc;

use itertools::Itertools;

use super::{Extension, Field, Logarithms, Symbol, conway, slices};
use crate::arithmetic::integers::prime_power;
use crate::jobs::{Error, Result};

/// The field GF(q) that a code's symbols lie in. Clones share their tables.
///
/// ```
/// use abelian_core::{Field, Gf};
///
/// let field = Gf::new(4)?;
/// assert_eq!(field.mul(&2, &2), 3); // z·z = z + 1
/// # Ok::<(), abelian_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Gf(Arc<Tables>);

/// The [`Logarithms`] in 16 bits, which halves the cache that they take.
struct Tables {
    p: u32,
    degree: u32,
    q: u32,
    modulus: Vec<Symbol>,
    /// The minimal polynomial of the generator: the modulus, if that is primitive.
    primitive: Vec<Symbol>,
    /// Two periods, so that a sum of logarithms needs no reduction.
    exp: Vec<Symbol>,
    log: Vec<u16>,
    /// 1 + z^i, also for two periods. Empty where a sum needs no table: p = 2 or q = p.
    successor: Vec<Symbol>,
}

impl Gf {
    /// The field of `q` elements, for a prime power up to 65536.
    pub fn new(q: u64) -> Result<Self> {
        let (p, degree) = prime_power(q)?;
        Error::check_limit("the size q of a field of symbols", &[q.into()], 1 << 16)?;
        let modulus = conway::over_prime_field(p, degree as usize)
            .expect("the table has every field of up to 65536 elements");
        let logarithms = if degree == 1 {
            let root = p - u64::from(modulus[0]);
            let powers = itertools::iterate(1, |power| power * root as u32 % p as u32);
            Logarithms::of_powers(p as u32 - 1, powers)
        } else {
            let field = Extension::quotient(&Self::new(p)?, modulus.clone());
            Logarithms::new(&field, &field.generator())
        };
        Ok(Self::tabulate(p as u32, modulus.clone(), modulus, &logarithms))
    }

    /// The field over `modulus`, from its logarithms to the base of a root of `primitive`.
    pub(super) fn tabulate(
        p: u32,
        modulus: Vec<Symbol>,
        primitive: Vec<Symbol>,
        tables: &Logarithms,
    ) -> Self {
        let (degree, q) = (modulus.len() as u32 - 1, tables.log.len() as u32);
        let power = |exponent: u32| tables.exp[exponent as usize] as Symbol;
        let exp = (0..q - 1).map(power).collect_vec().repeat(2);
        let log = tables.log.iter().map(|&log| log as u16).collect();
        let zech = if p == 2 || degree == 1 { Vec::new() } else { tables.zech(p) };
        let successor = zech.into_iter().map(power).collect_vec().repeat(2);
        Self(Arc::new(Tables { p, degree, q, modulus, primitive, exp, log, successor }))
    }

    /// The number of elements, q.
    #[inline]
    pub fn order(&self) -> u64 {
        self.0.q.into()
    }

    /// The prime p of q = p^e.
    #[inline]
    pub fn characteristic(&self) -> u64 {
        self.0.p.into()
    }

    /// The exponent e of q = p^e.
    #[inline]
    pub fn degree(&self) -> u32 {
        self.0.degree
    }

    /// The polynomial over GF(p) that defines the symbols, from x^0 up: by default, Conway's.
    pub fn modulus(&self) -> &[Symbol] {
        &self.0.modulus
    }

    /// The root of the modulus, or the least primitive element if that root is not one. For
    /// Conway's polynomial it is GAP's `Z(q)`.
    pub fn generator(&self) -> Symbol {
        self.0.exp[1]
    }

    /// The integer that has these base-q digits, the lowest first. It must fit.
    pub(crate) fn number(&self, digits: &[Symbol]) -> u64 {
        digits.iter().rfold(0, |number, &digit| number * self.order() + u64::from(digit))
    }

    pub(crate) fn power_of_generator(&self, exponent: usize) -> Symbol {
        self.0.exp[exponent]
    }

    /// The minimal polynomial of the generator over GF(p).
    pub(crate) fn primitive_polynomial(&self) -> &[Symbol] {
        &self.0.primitive
    }

    /// The exponent of the [`generator`](Gf::generator) that gives `symbol`, if there is one.
    pub fn log(&self, symbol: Symbol) -> Option<u16> {
        self.0.log.get(usize::from(symbol)).copied().filter(|_| symbol != 0)
    }

    /// Checks that `word` has `length` symbols, all of this field. Errors call it `what`.
    pub fn check(&self, what: &str, word: &[Symbol], length: usize) -> Result<()> {
        Error::check_length(what, word.len(), length)?;
        Error::check_range("a symbol", slices::greatest(word).into(), 0, (self.0.q - 1).into())
    }

    /// `target += scalar · source`, as far as the shorter of the two goes.
    #[inline]
    pub fn add_scaled(&self, target: &mut [Symbol], scalar: Symbol, source: &[Symbol]) {
        match (scalar, self.characteristic(), self.degree()) {
            (0, _, _) => {}
            (1, 2, _) => slices::xor(target, source),
            (_, p, 1) => slices::add_scaled_mod(target, scalar.into(), source, p as u32),
            (_, 2, degree) if target.len() >= 64 => {
                let images = (0..degree).map(|bit| self.mul(&scalar, &(1 << bit)));
                images
                    .zip(0..)
                    .for_each(|(image, bit)| slices::xor_where(target, image, source, bit));
            }
            _ => {
                for (t, s) in target.iter_mut().zip(source) {
                    *t = self.add(t, &self.mul(&scalar, s));
                }
            }
        }
    }

    /// The inner product, as far as the shorter of the two goes.
    #[inline]
    pub fn dot(&self, a: &[Symbol], b: &[Symbol]) -> Symbol {
        match (self.order(), self.degree()) {
            (2, _) => slices::binary_dot(a, b),
            (p, 1) => (slices::integer_dot(a, b) % p) as Symbol,
            _ => a.iter().zip(b).fold(0, |sum, (x, y)| self.add(&sum, &self.mul(x, y))),
        }
    }

    /// The products `a[i]`·`b[i]`.
    #[doc(hidden)]
    pub fn termwise(&self, a: &[Symbol], b: &[Symbol]) -> Vec<Symbol> {
        a.iter().zip(b).map(|(x, y)| self.mul(x, y)).collect()
    }

    /// `scalar · source`.
    pub(crate) fn scaled(&self, scalar: Symbol, source: &[Symbol]) -> Vec<Symbol> {
        let mut product = vec![0; source.len()];
        self.add_scaled(&mut product, scalar, source);
        product
    }
}

impl Field for Gf {
    type Element = Symbol;

    fn zero(&self) -> Symbol {
        0
    }

    fn one(&self) -> Symbol {
        1
    }

    #[inline]
    fn add(&self, &a: &Symbol, &b: &Symbol) -> Symbol {
        let tables = &*self.0;
        if tables.p == 2 || a == 0 || b == 0 {
            a ^ b
        } else if tables.degree == 1 {
            let sum = u32::from(a) + u32::from(b);
            sum.min(sum.wrapping_sub(tables.p)) as Symbol
        } else {
            // a + b = a · (1 + b/a)
            let log = |x: Symbol| usize::from(tables.log[usize::from(x)]);
            self.mul(&a, &tables.successor[log(b) + tables.q as usize - 1 - log(a)])
        }
    }

    #[inline]
    fn neg(&self, a: &Symbol) -> Symbol {
        if self.0.p == 2 { *a } else { self.mul(a, &((self.0.p - 1) as Symbol)) }
    }

    #[inline]
    fn mul(&self, &a: &Symbol, &b: &Symbol) -> Symbol {
        let log = |x: Symbol| usize::from(self.0.log[usize::from(x)]);
        if a == 0 || b == 0 { 0 } else { self.0.exp[log(a) + log(b)] }
    }

    fn inverse(&self, a: &Symbol) -> Option<Symbol> {
        self.log(*a).map(|log| self.0.exp[self.0.q as usize - 1 - usize::from(log)])
    }

    fn add_multiple(&self, target: &mut [Symbol], &scalar: &Symbol, source: &[Symbol]) {
        self.add_scaled(target, scalar, source);
    }

    fn inner_product(&self, a: &[Symbol], b: &[Symbol]) -> Symbol {
        self.dot(a, b)
    }
}

impl PartialEq for Gf {
    fn eq(&self, other: &Self) -> bool {
        self.order() == other.order() && self.modulus() == other.modulus()
    }
}

impl Eq for Gf {}

impl std::hash::Hash for Gf {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.order().hash(state);
    }
}
