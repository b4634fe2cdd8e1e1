//! Fields over a given polynomial: Conway's, or one of the user's choice.

use std::fmt;

use super::{Extension, Field, Gf, Logarithms, Symbol, conway};
use crate::arithmetic::integers::{factor, power, prime_power};
use crate::arithmetic::polynomial;
use crate::jobs::{Error, Result};

/// GF(p^`degree`) as GF(p)\[x\] modulo an irreducible `modulus`, and its primitive element z. That
/// is x if x is primitive, and otherwise the least one as a number in base p, as in galois.
pub(super) fn primitive_field(
    p: u64,
    degree: u32,
    modulus: &[Symbol],
) -> Result<(Extension, Vec<Symbol>)> {
    let (prime_field, modulus) = (Gf::new(p)?, polynomial::trimmed(modulus.to_vec()));
    prime_field.check("the modulus", &modulus, modulus.len())?;
    let wrong = |cause: String| {
        let shown = polynomial::to_text(&modulus, "x");
        Err(Error::Undefined(format!("the modulus {shown} {cause}")))
    };
    if modulus.len() != degree as usize + 1 {
        return wrong(format!(
            "has degree {}, but must have degree {degree}\nit defines GF({p}^{degree}) over GF({p})",
            modulus.len().saturating_sub(1)
        ));
    } else if modulus.last() != Some(&1) {
        return wrong("must have the leading coefficient 1".into());
    }
    let (field, units) =
        (Extension::quotient(&prime_field, modulus.clone()), power::<u128>(p, degree)? - 1);
    if !field.is_field() {
        return wrong(format!("is not primitive, nor even irreducible over GF({p})"));
    }
    let primes = factor(units)?;
    let is_primitive = |z: &Vec<Symbol>| {
        *z != field.zero() && primes.iter().all(|(r, _)| field.pow(z, units / r) != field.one())
    };
    let digits = |number: u128| {
        let base = u128::from(p);
        (0..degree).map(|place| (number / base.pow(place) % base) as Symbol).collect()
    };
    let first = if degree == 1 { 1 } else { p.into() };
    let mut candidates = std::iter::once(field.generator()).chain((first..=units).map(digits));
    let z = candidates.find(is_primitive).expect("the units of a finite field are cyclic");
    Ok((field, z))
}

/// GF(q^`degree`) as GF(q)\[z\], for the primitive element z that `modulus` gives. Symbols are
/// digits over `modulus` if that defines GF(q), and otherwise over the polynomial of z's norm.
pub(super) fn tower(q: u64, degree: usize, modulus: &[Symbol]) -> Result<Extension> {
    let (p, e) = prime_power(q)?;
    let (whole, z) = primitive_field(p, e * degree as u32, modulus)?;
    let primitive = whole.minimal_polynomial(&z);
    if e == 1 {
        return Ok(Extension::quotient(whole.base(), primitive));
    }
    let of_norm = whole.minimal_polynomial(&whole.pow(&z, norm_exponent(q, degree)));
    let base = Gf::with_modulus(q, if degree == 1 { modulus } else { &of_norm })?;
    Ok(over(&base, primitive, degree))
}

/// GF(q^degree) as GF(q)[z], where z is the root of its Conway polynomial, if that is known.
pub(super) fn conway_extension(base: &Gf, degree: usize) -> Option<Extension> {
    let conway = conway::over_prime_field(base.characteristic(), base.degree() as usize * degree)?;
    Some(over(base, conway, degree))
}

/// Over GF(q) a primitive polynomial of GF(q^`degree`) over GF(p) has several factors. This takes
/// the one in which the norm of z is the generator of GF(q).
fn over(base: &Gf, modulus: Vec<Symbol>, degree: usize) -> Extension {
    let ring = Extension::quotient(base, modulus.clone());
    let norm = ring.pow(&ring.generator(), norm_exponent(base.order(), degree));
    let difference = ring.sub(&norm, &ring.constant(base.generator()));
    Extension::quotient(base, polynomial::gcd(base, modulus, difference))
}

/// (q^`degree` − 1)/(q − 1), for a field below 2^128.
fn norm_exponent(q: u64, degree: usize) -> u128 {
    (0..degree).fold(0, |sum, _| sum * u128::from(q) + 1)
}

impl Gf {
    /// The field of `q` elements whose symbols are digits over `modulus`, an irreducible polynomial
    /// over GF(p) from x^0 up. A prime field has the same symbols whatever its modulus.
    ///
    /// ```
    /// use abelian_core::{Field, Gf};
    ///
    /// let field = Gf::with_modulus(8, &[1, 0, 1, 1])?;
    /// assert_eq!(field.mul(&2, &4), 5); // z^3 = z^2 + 1
    /// # Ok::<(), abelian_core::Error>(())
    /// ```
    pub fn with_modulus(q: u64, modulus: &[Symbol]) -> Result<Self> {
        let conway = Self::new(q)?;
        let p = conway.characteristic();
        let (field, z) = primitive_field(p, conway.degree(), modulus)?;
        if conway.degree() == 1 {
            return Ok(conway);
        }
        let (primitive, logarithms) = (field.minimal_polynomial(&z), Logarithms::new(&field, &z));
        Ok(Self::tabulate(p as u32, field.modulus().to_vec(), primitive, &logarithms))
    }

    /// Whether the symbols are digits over the Conway polynomial.
    pub fn is_conway(&self) -> bool {
        conway::over_prime_field(self.characteristic(), self.degree() as usize)
            .is_some_and(|conway| conway == self.modulus())
    }

    /// The field and what its symbols stand for, in a line.
    pub fn conventions(&self) -> String {
        let (q, p) = (self.order(), self.characteristic());
        if q == p {
            return format!("Field: GF({q}). Symbols are the integers modulo {q}.");
        }
        let modulus = polynomial::to_text(self.modulus(), "x");
        format!(
            "Field: GF({q}). The base-{p} digits of a symbol are its coefficients modulo {modulus}."
        )
    }
}

impl fmt::Debug for Gf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.order())?;
        if !self.is_conway() {
            write!(f, " modulo {}", polynomial::to_text(self.modulus(), "x"))?;
        }
        Ok(())
    }
}
