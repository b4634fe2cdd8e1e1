//! A splitting field by tables of logarithms.

use std::fmt;
use std::sync::Arc;

use itertools::Itertools;

use super::{Evaluator, Kernels, Progression, RootSearch, SplittingField, binary};
use crate::arithmetic::{Field, Gf, Logarithms, Roots, Symbol};

/// GF(q^d) with up to 2^24 elements. The base-q digits of an element are its coefficients over the
/// primitive element z, so a symbol is its own number.
#[derive(Clone)]
pub struct LogField(Arc<Tables>);

/// The [`Logarithms`], laid out so that a product takes no reduction and no branch.
struct Tables {
    base: Gf,
    is_binary: bool,
    /// The order of z.
    period: usize,
    root_order: usize,
    /// The logarithm of ζ.
    root_log: usize,
    /// Two periods of powers, and then zero.
    exp: Vec<u32>,
    /// Zero gets two periods, so that a product needs no test for it.
    log: Vec<u32>,
    /// Zech's logarithms, of 1 + z^i for two periods. Empty in characteristic 2.
    zech: Vec<u32>,
}

impl LogField {
    /// For roots whose z is primitive.
    pub(super) fn new(roots: &Roots) -> Self {
        let (field, base) = (roots.field(), roots.field().base());
        let (p, period) =
            (base.characteristic() as u32, (roots.exponent() * roots.order()) as usize);
        let mut tables = Logarithms::new(field, &field.generator());
        tables.log[0] = 2 * period as u32;
        let zech = if p == 2 { Vec::new() } else { tables.zech(p).repeat(2) };
        let Logarithms { mut exp, log } = tables;
        exp.pop();
        exp.reserve_exact(period + 1);
        exp.extend_from_within(..);
        exp.push(0);
        Self(Arc::new(Tables {
            base: base.clone(),
            is_binary: p == 2,
            period,
            root_order: roots.order() as usize,
            root_log: roots.exponent() as usize,
            exp,
            log,
            zech,
        }))
    }

    /// The number of bits in an element, in characteristic 2.
    pub(super) fn bits(&self) -> Option<usize> {
        self.0.is_binary.then(|| self.0.log.len().ilog2() as usize)
    }

    #[inline]
    fn log(&self, element: u32) -> usize {
        self.0.log[element as usize] as usize
    }

    /// z^`log`, or zero if the logarithm of zero went into the sum.
    #[inline]
    fn exp(&self, log: usize) -> u32 {
        self.0.exp[log.min(self.0.exp.len() - 1)]
    }

    #[inline]
    fn log_of_root(&self, exponent: usize) -> usize {
        let order = self.0.root_order;
        (if exponent < order { exponent } else { exponent % order }) * self.0.root_log
    }

    /// The test of the characteristic stands outside the loop, here and in `add_each`.
    #[inline(always)]
    fn sum(&self, terms: impl Iterator<Item = u32>) -> u32 {
        let mut sum = 0;
        if self.0.is_binary {
            for term in terms {
                sum ^= term;
            }
        } else {
            terms.for_each(|term| sum = self.add(&sum, &term));
        }
        sum
    }

    #[inline(always)]
    fn add_each(&self, sums: &mut [u32], terms: impl Iterator<Item = u32>) {
        if self.0.is_binary {
            for (sum, term) in sums.iter_mut().zip(terms) {
                *sum ^= term;
            }
        } else {
            sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum = self.add(sum, &term));
        }
    }

    /// Unlike in Horner's rule, no term waits for the one before.
    #[inline]
    fn value(&self, coefficients: impl Iterator<Item = u32>, exponent: usize) -> u32 {
        let (step, period, mut log) = (self.log_of_root(exponent), self.0.period, 0);
        self.sum(coefficients.map(|coefficient| {
            let term = self.exp(self.log(coefficient) + log);
            log = (log + step).min((log + step).wrapping_sub(period));
            term
        }))
    }
}

impl Field for LogField {
    type Element = u32;

    #[inline]
    fn zero(&self) -> u32 {
        0
    }

    #[inline]
    fn one(&self) -> u32 {
        1
    }

    #[inline]
    fn add(&self, &a: &u32, &b: &u32) -> u32 {
        if self.0.is_binary || a == 0 || b == 0 {
            return a ^ b;
        }
        // a + b = a · (1 + b/a)
        let factor = self.0.zech[self.log(b) + self.0.period - self.log(a)];
        self.exp(self.log(a) + factor as usize)
    }

    #[inline]
    fn neg(&self, &a: &u32) -> u32 {
        if self.0.is_binary { a } else { self.exp(self.log(a) + self.0.period / 2) }
    }

    #[inline]
    fn mul(&self, &a: &u32, &b: &u32) -> u32 {
        self.exp(self.log(a) + self.log(b))
    }

    #[inline]
    fn inverse(&self, &a: &u32) -> Option<u32> {
        (a != 0).then(|| self.exp(self.0.period - self.log(a)))
    }

    #[inline]
    fn pow(&self, &a: &u32, exponent: u128) -> u32 {
        if a == 0 {
            return u32::from(exponent == 0);
        }
        let period = self.0.period;
        self.exp(self.log(a) * (exponent % period as u128) as usize % period)
    }

    #[inline]
    fn add_multiple(&self, target: &mut [u32], &scalar: &u32, source: &[u32]) {
        let (multiples, logs) = (&self.0.exp[self.log(scalar)..], &self.0.log[..]);
        let product = |&x: &u32| multiples[(logs[x as usize] as usize).min(multiples.len() - 1)];
        self.add_each(target, source.iter().map(product));
    }

    #[inline]
    fn inner_product(&self, a: &[u32], b: &[u32]) -> u32 {
        self.sum(a.iter().zip(b).map(|(x, y)| self.mul(x, y)))
    }
}

impl SplittingField for LogField {
    #[inline]
    fn base(&self) -> &Gf {
        &self.0.base
    }

    #[inline]
    fn root_order(&self) -> usize {
        self.0.root_order
    }

    #[inline]
    fn embed(&self, symbol: Symbol) -> u32 {
        symbol.into()
    }

    #[inline]
    fn symbol(&self, &element: &u32) -> Option<Symbol> {
        (u64::from(element) < self.0.base.order()).then_some(element as Symbol)
    }

    #[inline]
    fn times_root(&self, &element: &u32, exponent: usize) -> u32 {
        self.exp(self.log(element) + self.log_of_root(exponent))
    }

    #[inline]
    fn evaluate(&self, coefficients: &[u32], exponent: usize) -> u32 {
        self.value(coefficients.iter().copied(), exponent)
    }

    #[inline]
    fn evaluate_word(&self, word: &[Symbol], exponent: usize) -> u32 {
        self.value(word.iter().map(|&symbol| symbol.into()), exponent)
    }
}

impl Kernels for LogField {
    /// A term at a time for all the points, so that its logarithm is looked up once.
    fn evaluate_at(
        &self,
        coefficients: &[u32],
        exponents: impl Iterator<Item = usize>,
    ) -> Vec<u32> {
        let steps = exponents.map(|at| self.log_of_root(at) as u32).collect_vec();
        let (mut values, mut logs) = (vec![0; steps.len()], vec![0; steps.len()]);
        let period = self.0.period as u32;
        for &coefficient in coefficients {
            if coefficient != 0 {
                let multiples = &self.0.exp[self.log(coefficient)..];
                self.add_each(&mut values, logs.iter().map(|&log| multiples[log as usize]));
            }
            for (log, step) in logs.iter_mut().zip(&steps) {
                let sum: u32 = *log + step;
                *log = sum.min(sum.wrapping_sub(period));
            }
        }
        values
    }

    fn evaluator(&self, terms: usize, points: Progression) -> Evaluator<u32> {
        binary::evaluator(self, terms, points).unwrap_or_else(|| {
            let field = self.clone();
            Box::new(move |word| {
                let elements = word.iter().map(|&symbol| symbol.into()).collect_vec();
                field.evaluate_at(&elements, points.exponents())
            })
        })
    }

    fn root_search(&self, terms: usize, points: Progression) -> RootSearch<u32> {
        binary::root_search(self, terms, points).unwrap_or_else(|| {
            let field = self.clone();
            Box::new(move |polynomial| {
                let values = field.evaluate_at(polynomial, points.exponents());
                values.into_iter().positions(|value| value == 0).collect()
            })
        })
    }
}

impl fmt::Debug for LogField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.0.log.len())
    }
}
