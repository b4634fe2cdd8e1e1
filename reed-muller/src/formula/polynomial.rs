//! Exact polynomials that take integer values at the integers.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Zero};

/// A letter of a [`Formula`](crate::Formula).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Variable {
    /// a, the order of q modulo r1.
    A,
    /// b = m/a.
    B,
    /// r1, the order of the first axis.
    R1,
    /// r2, the order of the second axis.
    R2,
}

/// A number of columns, as a polynomial in a, or a height, as a polynomial in b.
///
/// It has rational coefficients, and integer values. On the direct route it has one more term, the
/// order of its [axis](Self::axis). It prints as Python would read it, and with `{:#}` as a
/// mathematician would write it.
///
/// ```
/// use abelian_reed_muller::Formula;
///
/// let formula = Formula::new(2, 2)?;
/// let height = formula.rows()[1].height();
/// assert_eq!(height.to_string(), "b*(b + 1)/2");
/// assert_eq!(format!("{height:#}"), "b(b + 1)/2");
/// assert_eq!(height.numerators(), [0, 1, 1].map(Into::into));
/// assert_eq!(height.evaluate(|_| 100.into()), 5050.into());
/// # Ok::<(), abelian_codes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polynomial {
    variable: Variable,
    /// From the constant term up. The last is not 0.
    numerators: Vec<BigInt>,
    /// Positive, and the least that serves.
    denominator: BigInt,
    has_axis: bool,
}

impl Polynomial {
    /// The variable whose powers it has: a or b.
    pub fn variable(&self) -> Variable {
        self.variable
    }

    /// The coefficients times the [denominator](Self::denominator), from the constant term up.
    pub fn numerators(&self) -> &[BigInt] {
        &self.numerators
    }

    /// The least common denominator of the coefficients.
    pub fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    /// The further term r1 or r2, if it has one.
    pub fn axis(&self) -> Option<Variable> {
        let axis = if self.variable == Variable::A { Variable::R1 } else { Variable::R2 };
        self.has_axis.then_some(axis)
    }

    /// The value, where `value_of` gives that of each letter in it.
    pub fn evaluate(&self, value_of: impl Fn(Variable) -> BigInt) -> BigInt {
        let x = if self.degree() > 0 { value_of(self.variable) } else { BigInt::ZERO };
        let sum = self.numerators.iter().rev().fold(BigInt::ZERO, |sum, term| sum * &x + term);
        sum / &self.denominator + self.axis().map(value_of).unwrap_or_default()
    }

    /// The value, if it has no letter in it.
    pub fn to_integer(&self) -> Option<BigInt> {
        let constant = || self.numerators.first().cloned().unwrap_or_default();
        (self.degree() == 0 && !self.has_axis).then(constant)
    }

    pub(super) fn degree(&self) -> usize {
        self.numerators.len().saturating_sub(1)
    }
}

/// The greatest common divisor of `terms` and of `start`, which is positive.
pub(super) fn common_factor(terms: &[BigInt], start: BigInt) -> BigInt {
    let next = |common: BigInt, term: &BigInt| (term % &common).gcd(&common);
    terms.iter().rev().fold(start, next)
}

/// Reads polynomials off their values at one huge integer X, as one reads digits off a number.
///
/// A polynomial with integer values is Σ ci·C(x, i) for integers ci. If X is far above them all,
/// each term at X dwarfs those before it, so rounded divisions give the ci from the top down.
pub(super) struct Reader {
    variable: Variable,
    /// X.
    pub(super) point: BigUint,
    /// C(X, i), for i up to the degree.
    binomials: Vec<BigInt>,
}

impl Reader {
    /// For polynomials of at most this `degree`, with every |ci| at most `bound`. If the variable is
    /// `fixed`, X is its value and the polynomials are constants.
    pub(super) fn new(
        variable: Variable,
        fixed: Option<&BigUint>,
        degree: usize,
        bound: impl FnOnce() -> BigUint,
    ) -> Self {
        let (point, degree) = match fixed {
            Some(value) => (value.clone(), 0),
            // The terms before C(X, d) come to at most bound·d²/(X − d + 1) of it: less than a half.
            None => (bound() * (4 * (degree + 1).pow(2)), degree),
        };
        let binomial = |count| crate::digits::binomial(&point, count).into();
        Self { variable, binomials: (0..=degree).map(binomial).collect(), point }
    }

    /// The polynomial that has this value at X.
    pub(super) fn read(&self, value: &BigUint) -> Polynomial {
        let mut value = BigInt::from(value.clone());
        // Horner's rule, with C(x, i + 1) = C(x, i)·(x − i)/(i + 1) and the divisions put off.
        let (mut numerators, mut denominator) = (Vec::<BigInt>::new(), BigInt::one());
        for (i, binomial) in self.binomials.iter().enumerate().rev() {
            let coefficient = (&value + (binomial >> 1u8)).div_floor(binomial);
            value -= &coefficient * binomial;
            denominator *= i + 1;
            numerators.insert(0, coefficient * &denominator);
            for power in 1..numerators.len() {
                let moved = &numerators[power] * i;
                numerators[power - 1] -= moved;
            }
        }
        numerators.truncate(numerators.iter().rposition(|n| !n.is_zero()).map_or(0, |top| top + 1));
        let common = common_factor(&numerators, denominator.clone());
        numerators.iter_mut().for_each(|term| *term /= &common);
        denominator /= common;
        Polynomial { variable: self.variable, numerators, denominator, has_axis: false }
    }

    /// The order of the axis less `count`. That order is known only where the variable is fixed.
    pub(super) fn complement(&self, axis: &Option<BigUint>, count: &BigUint) -> Polynomial {
        let Some(axis) = axis else {
            let counted = self.read(count);
            let numerators = counted.numerators.into_iter().map(|term| -term).collect();
            return Polynomial { numerators, has_axis: true, ..counted };
        };
        self.read(&(axis - count))
    }
}
