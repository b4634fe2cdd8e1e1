//! The splitting field of x^N − 1, and the root of unity that defining sets refer to.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use super::subfield::subfield_order;
use super::{Extension, Field, Gf, Subfield, Symbol, find_root, modulus};
use crate::arithmetic::{MAX_LENGTH, integers, polynomial};
use crate::jobs::{Error, Result};

const MAX_DEGREE: u128 = 2048;

/// A primitive N-th root of unity ζ over GF(q). The r-th root, for r dividing N, is ζ^(N/r).
///
/// With d the order of q modulo N, ζ is z^((q^d − 1)/N), where z is the root of the Conway
/// polynomial of GF(q^d), as in GAP and Sage. Where that polynomial is not in the table, z = ζ,
/// and the manual's page of conventions gives the rule that picks it.
///
/// ```
/// use abelian_core::{Field, Gf, Roots};
///
/// let roots = Roots::new(&Gf::new(2)?, 5)?;
/// assert_eq!(roots.field().modulus(), [1, 1, 0, 0, 1]); // z^4 + z + 1
/// assert_eq!(roots.exponent(), 3); // ζ = z^3
/// assert_eq!(roots.field().pow(&roots.root(), 5), roots.field().one());
/// # Ok::<(), abelian_core::Error>(())
/// ```
#[derive(Debug)]
pub struct Roots {
    field: Extension,
    order: u128,
    exponent: u128,
    conway: bool,
    subfields: Mutex<BTreeMap<usize, Arc<Subfield>>>,
}

impl Roots {
    /// The root of the given order, in a field of degree up to 2048.
    pub fn new(base: &Gf, order: u128) -> Result<Self> {
        let q = u128::from(base.order());
        let degree = integers::order(q, order)?;
        Error::check_limit("the degree of the splitting field", &[degree], MAX_DEGREE)?;
        let (field, exponent, conway) = match modulus::conway_extension(base, degree as usize) {
            Some(field) => (field, (q.pow(degree as u32) - 1) / order, true),
            None => (find_root::by_rule(base, order, degree as usize)?, 1, false),
        };
        Ok(Self { field, order, exponent, conway, subfields: Mutex::default() })
    }

    /// The root of the given order over GF(`q`), where z is the root of `modulus`: an irreducible
    /// polynomial of the splitting field over GF(p), from x^0 up. If that root is not primitive, z
    /// is the least element that is. The symbols of GF(q) are digits over `modulus` if GF(q) is the
    /// whole field, and otherwise over the minimal polynomial of the norm of z.
    pub fn with_modulus(q: u64, order: u128, modulus: &[Symbol]) -> Result<Self> {
        let degree = integers::order(q.into(), order)?;
        Error::check_limit("the degree of the splitting field", &[degree], MAX_DEGREE)?;
        let field = modulus::tower(q, degree as usize, modulus)?;
        let exponent = (u128::from(q).pow(degree as u32) - 1) / order;
        let conway =
            modulus::conway_extension(&Gf::new(q)?, degree as usize).as_ref() == Some(&field);
        Ok(Self { field, order, exponent, conway, subfields: Mutex::default() })
    }

    /// In words, the z that stands in for the root of `modulus` if that is not primitive.
    #[doc(hidden)]
    pub fn substitute(q: u64, modulus: &[Symbol]) -> Result<Option<String>> {
        let degree = modulus.iter().rposition(|&symbol| symbol != 0).unwrap_or(1) as u32;
        let (field, z) = modulus::primitive_field(integers::prime_power(q)?.0, degree, modulus)?;
        let [element, modulus] = [&z, modulus].map(|terms| polynomial::to_text(terms, "x"));
        Ok((z != field.generator())
            .then(|| format!("{element}, the least primitive element modulo {modulus}")))
    }

    /// The splitting field GF(q)\[z\].
    pub fn field(&self) -> &Extension {
        &self.field
    }

    /// The order N of ζ.
    pub fn order(&self) -> u128 {
        self.order
    }

    /// The exponent of z that gives ζ.
    pub fn exponent(&self) -> u128 {
        self.exponent
    }

    /// Whether z is the root of a Conway polynomial.
    pub fn is_conway(&self) -> bool {
        self.conway
    }

    /// The root ζ.
    pub fn root(&self) -> Vec<Symbol> {
        self.field.pow(&self.field.generator(), self.exponent)
    }

    /// The least subfield that holds every power of ζ of the given degree, for N up to 2^24.
    /// Its generator ω is ζ^(N/o), where o = gcd(N, q^`degree` − 1).
    pub fn subfield(&self, degree: usize) -> Result<Arc<Subfield>> {
        let what = "the order of a root whose powers are listed";
        Error::check_limit(what, &[self.order], MAX_LENGTH)?;
        let base = self.field.base();
        let order = subfield_order(base, self.order, degree) as usize;
        let mut cache = self.subfields.lock().unwrap_or_else(PoisonError::into_inner);
        let new =
            |modulus, order| Arc::new(Subfield::new(Extension::quotient(base, modulus), order));
        let whole = Arc::clone(cache.entry(self.order as usize).or_insert_with(|| {
            let modulus = match self.exponent {
                1 => self.field.modulus().to_vec(),
                _ => self.field.minimal_polynomial(&self.root()),
            };
            new(modulus, self.order as usize)
        }));
        let part = || new(whole.minimal_polynomial(whole.order() / order), order);
        Ok(Arc::clone(cache.entry(order).or_insert_with(part)))
    }
}
