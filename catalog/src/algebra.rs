//! An algebra, and a matrix over it, from what a user writes.

use abelian_codes::integers::prime_power;
use abelian_codes::{Algebra, PolynomialMatrix, Result, Symbol, text};

use crate::Text;

/// The algebra on any axes, with the twists and the modulus that were chosen.
pub fn algebra(
    q: u64,
    axes: &[u128],
    twist: Option<&Text>,
    modulus: Option<&Text>,
) -> Result<Algebra<u128>> {
    let plain = Algebra::with_any_axes(q, axes)?;
    match (twist, coefficients(q, modulus)?) {
        (Some(twist), modulus) => twist.read(|list| plain.with_twists_in(list, modulus.as_deref())),
        (None, Some(modulus)) => plain.with_modulus(&modulus),
        (None, None) => Ok(plain),
    }
}

/// Those of a modulus, which is over the prime field of GF(`q`).
pub(crate) fn coefficients(q: u64, modulus: Option<&Text>) -> Result<Option<Vec<Symbol>>> {
    let Some(modulus) = modulus else { return Ok(None) };
    let (p, _) = prime_power(q)?;
    modulus.read(|content| text::parse_polynomial(content, p)).map(Some)
}

/// The given axes or, if there are none, the one that a matrix of exponents states.
pub(crate) fn axes_of(axes: &[u128], matrix: &Text, exponents: bool) -> Result<Vec<u128>> {
    if !axes.is_empty() || !exponents {
        return Ok(axes.to_vec());
    }
    Ok(vec![matrix.read(|content| text::read_exponent_matrix(content, None))?.value().1])
}

/// A matrix of polynomials, or of their exponents.
pub(crate) fn matrix(
    algebra: &Algebra,
    matrix: &Text,
    exponents: bool,
    notes: &mut Vec<String>,
) -> Result<PolynomialMatrix> {
    let read = if exponents { PolynomialMatrix::read_exponents } else { PolynomialMatrix::read };
    matrix.read_noted(notes, |content| read(algebra, content))
}
