//! Dense polynomials over GF(q), as coefficients from x^0 up.

use itertools::Itertools;

use super::{Field, Gf, Symbol};

/// x^`n` − 1, for n ≥ 1.
pub(crate) fn binomial(field: &Gf, n: usize) -> Vec<Symbol> {
    let mut binomial = vec![0; n + 1];
    (binomial[0], binomial[n]) = (field.neg(&1), 1);
    binomial
}

pub(crate) fn is_zero(a: &[Symbol]) -> bool {
    a.iter().fold(0, |bits, symbol| bits | symbol) == 0
}

/// `a` without its leading zeros.
pub fn trimmed(mut a: Vec<Symbol>) -> Vec<Symbol> {
    a.truncate(a.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
    a
}

pub(crate) fn mul(field: &Gf, a: &[Symbol], b: &[Symbol]) -> Vec<Symbol> {
    let mut product = vec![0; (a.len() + b.len()).saturating_sub(1)];
    for (shift, &coefficient) in a.iter().enumerate() {
        field.add_scaled(&mut product[shift..], coefficient, b);
    }
    product
}

/// Leaves the remainder in `a`, one shorter than the trimmed, non-zero `divisor`, and returns the
/// quotient.
pub(crate) fn divide(field: &Gf, a: &mut Vec<Symbol>, divisor: &[Symbol]) -> Vec<Symbol> {
    let (leading, lower) = divisor.split_last().expect("the divisor is not zero");
    let scale = field.inverse(leading).expect("the divisor is trimmed");
    for top in (lower.len()..a.len()).rev() {
        a[top] = field.mul(&a[top], &scale);
        let step = field.neg(&a[top]);
        field.add_scaled(&mut a[top - lower.len()..top], step, lower);
    }
    let quotient = a.get(lower.len()..).unwrap_or_default().to_vec();
    a.resize(lower.len(), 0);
    quotient
}

/// a ← x·a mod f, for a monic `modulus` f and the deg f coefficients of a: a step of a shift register.
#[inline]
pub fn times_x(field: &Gf, a: &mut [Symbol], modulus: &[Symbol]) {
    let Some(top) = a.last_mut().map(std::mem::take) else { return };
    a.rotate_right(1);
    field.add_scaled(a, field.neg(&top), modulus);
}

/// The monic greatest common divisor.
pub(crate) fn gcd(field: &Gf, a: Vec<Symbol>, b: Vec<Symbol>) -> Vec<Symbol> {
    let (mut a, mut b) = (trimmed(a), trimmed(b));
    while !b.is_empty() {
        divide(field, &mut a, &b);
        (a, b) = (b, trimmed(a));
    }
    field.scaled(a.last().and_then(|leading| field.inverse(leading)).unwrap_or(0), &a)
}

/// The inverse of `a` modulo `modulus`, if they are coprime.
pub(super) fn inverse(field: &Gf, a: &[Symbol], modulus: &[Symbol]) -> Option<Vec<Symbol>> {
    // Euclid's algorithm, on pairs (r, s) with r ≡ s·a.
    let (mut old, mut new) = ((modulus.to_vec(), vec![]), (trimmed(a.to_vec()), vec![1]));
    while new.0.len() > 1 {
        let quotient = divide(field, &mut old.0, &new.0);
        let step = mul(field, &quotient, &new.1);
        old.1.resize(step.len().max(old.1.len()), 0);
        field.add_scaled(&mut old.1, field.neg(&1), &step);
        (old, new) = (new, (trimmed(old.0), old.1));
    }
    Some(field.scaled(field.inverse(new.0.first()?)?, &new.1))
}

/// A polynomial from its coefficients, lowest first, written from the highest: `x^4+2*x+1`.
pub fn to_text(coefficients: &[Symbol], variable: &str) -> String {
    let term = |(degree, &coefficient): (usize, &Symbol)| match (coefficient, degree) {
        (0, _) => None,
        (_, 0) => Some(coefficient.to_string()),
        (1, 1) => Some(variable.to_string()),
        (1, _) => Some(format!("{variable}^{degree}")),
        (_, 1) => Some(format!("{coefficient}*{variable}")),
        _ => Some(format!("{coefficient}*{variable}^{degree}")),
    };
    let text = coefficients.iter().enumerate().rev().filter_map(term).join("+");
    if text.is_empty() { "0".into() } else { text }
}
