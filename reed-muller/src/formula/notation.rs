//! Writing a polynomial in factors: for Python, for people and for LaTeX.

use std::fmt;

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::polynomial::common_factor;
use super::{Polynomial, Variable};

/// A linear factor vx − u is looked for with v and |u| up to this.
const LARGEST_IN_A_ROOT: i32 = 256;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Notation {
    Python,
    Unicode,
    Latex,
}

impl Notation {
    fn letter(self, variable: Variable) -> &'static str {
        match (variable, self) {
            (Variable::A, _) => "a",
            (Variable::B, _) => "b",
            (Variable::R1, Self::Latex) => "r_1",
            (Variable::R2, Self::Latex) => "r_2",
            (Variable::R1, _) => "r1",
            (Variable::R2, _) => "r2",
        }
    }

    fn times(self) -> &'static str {
        if self == Self::Python { "*" } else { "" }
    }

    fn sign(self, is_negative: bool) -> &'static str {
        match (is_negative, self) {
            (false, _) => "+",
            (true, Self::Unicode) => "−",
            (true, _) => "-",
        }
    }

    fn power(self, base: &str, exponent: usize) -> String {
        let raise = |digit: u8| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(usize::from(digit - b'0'));
        match self {
            _ if exponent == 1 => base.into(),
            Self::Python => format!("{base}**{exponent}"),
            Self::Latex => format!("{base}^{{{exponent}}}"),
            Self::Unicode => {
                base.chars().chain(exponent.to_string().bytes().filter_map(raise)).collect()
            }
        }
    }

    /// A sum of terms, whose first is positive.
    fn sum(self, letter: &str, coefficients: &[BigInt]) -> String {
        let mut text = String::new();
        for (exponent, coefficient) in coefficients.iter().enumerate().rev() {
            if coefficient.is_zero() {
                continue;
            } else if !text.is_empty() {
                text += &format!(" {} ", self.sign(coefficient.is_negative()));
            }
            let size = coefficient.magnitude();
            let number = (exponent == 0 || !size.is_one()).then(|| size.to_string());
            let power = (exponent > 0).then(|| self.power(letter, exponent));
            text += &number.into_iter().chain(power).join(self.times());
        }
        text
    }
}

/// A non-zero polynomial with integer coefficients as a product: its content, its linear factors
/// and the rest. Each factor runs from the constant term up, and equal ones are neighbours.
fn factored(coefficients: &[BigInt], leading: &BigInt) -> (BigInt, Vec<Vec<BigInt>>) {
    let content = common_factor(coefficients, leading.abs()) * leading.signum();
    let zeros = coefficients.iter().take_while(|term| term.is_zero()).count();
    let mut rest = coefficients[zeros..].iter().map(|term| term / &content).collect_vec();
    let mut factors = vec![vec![BigInt::ZERO, BigInt::one()]; zeros];
    let divisors = |value: &BigInt| {
        (1..=LARGEST_IN_A_ROOT).filter(|&divisor| (value % divisor).is_zero()).collect_vec()
    };
    if rest.len() > 2 {
        let (slopes, sizes) = (divisors(&rest[rest.len() - 1]), divisors(&rest[0]));
        for (slope, size) in slopes.into_iter().cartesian_product(sizes) {
            for constant in [-size, size] {
                while let Some(quotient) = divide(&rest, slope, constant) {
                    factors.push(vec![constant.into(), slope.into()]);
                    rest = quotient;
                }
            }
        }
    }
    factors.extend((rest.len() > 1).then_some(rest));
    (content, factors)
}

/// The quotient by slope·x + constant, if it has integer coefficients and leaves nothing over.
fn divide(coefficients: &[BigInt], slope: i32, constant: i32) -> Option<Vec<BigInt>> {
    let (mut quotient, mut carry) = (Vec::new(), BigInt::ZERO);
    for coefficient in coefficients[1..].iter().rev() {
        let (term, remainder) = (coefficient - carry).div_rem(&slope.into());
        if !remainder.is_zero() {
            return None;
        }
        carry = &term * constant;
        quotient.insert(0, term);
    }
    (carry == coefficients[0]).then_some(quotient)
}

impl Polynomial {
    /// The polynomial for LaTeX's mathematics mode.
    pub fn latex(&self) -> String {
        self.written(Notation::Latex)
    }

    fn written(&self, notation: Notation) -> String {
        let axis = self.axis().map(|axis| notation.letter(axis));
        let Some(leading) = self.numerators().last() else { return axis.unwrap_or("0").into() };
        let (content, factors) = factored(self.numerators(), leading);

        let letter = notation.letter(self.variable());
        let has_number = factors.is_empty() || !content.magnitude().is_one();
        let is_alone = factors.len() == 1 && content.is_one() && self.denominator().is_one();
        let mut parts = Vec::from_iter(has_number.then(|| content.magnitude().to_string()));
        for (copies, factor) in factors.iter().dedup_with_count() {
            let sum = notation.sum(letter, factor);
            let base = if sum == letter || is_alone { sum } else { format!("({sum})") };
            parts.push(notation.power(&base, copies));
        }
        let (product, denominator) = (parts.join(notation.times()), self.denominator());
        let size = match notation {
            _ if denominator.is_one() => product,
            Notation::Latex => format!("\\frac{{{product}}}{{{denominator}}}"),
            _ => format!("{product}/{denominator}"),
        };
        let sign = notation.sign(content.is_negative());
        match axis {
            Some(axis) => format!("{axis} {sign} {size}"),
            None if content.is_negative() => format!("{sign}{size}"),
            None => size,
        }
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.written(if f.alternate() { Notation::Unicode } else { Notation::Python }))
    }
}
