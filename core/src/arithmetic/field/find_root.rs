//! The fixed rule that picks a root of unity where no Conway polynomial is known.
//!
//! The rule decides which code a defining set names, so it never changes.

use num_bigint::BigUint;
use num_integer::Integer;

use super::subfield::subfield_order;
use super::{Extension, Field, Gf, Subfield, Symbol, modulus, pow_by_bits};
use crate::arithmetic::integers::{coset_leaders, factor};
use crate::arithmetic::polynomial::{self, binomial};
use crate::jobs::{Error, Result, work};

/// Up to this order every candidate is compared, so the choice does not depend on the search.
const MAX_COMPARED: u128 = 1 << 20;

/// The splitting field, with a primitive `order`-th root as its generator.
pub(super) fn by_rule(base: &Gf, order: u128, degree: usize) -> Result<Extension> {
    // Symbols of GF(p^e) go through tables, not SIMD lanes.
    let step = u128::from(base.order().ilog2()) * if base.degree() == 1 { 1 } else { 8 };
    let searching = 8 * (degree as u128).pow(3);
    let splitting = if order <= MAX_COMPARED { order * order } else { u128::MAX };
    let what = "the work to find the splitting field";
    Error::check_limit(what, &[searching.min(splitting), step], 2 * work::MINUTE)?;
    let states = itertools::iterate(1, |x| x * 48271 % 0x7fff_ffff).skip(1);
    let mut stream = states.map(|x: u64| (x % base.order()) as Symbol);
    let modulus = if splitting < searching {
        split_cyclotomic(base, order as usize, degree, &mut stream)?
    } else {
        search(base, order, degree, &mut stream)?
    };
    let field = Extension::quotient(base, modulus);
    if order > MAX_COMPARED { Ok(field) } else { least_compatible(field, order) }
}

/// The endless symbols x mod q, for x ← 48271·x mod (2^31 − 1) from x = 1.
type Stream<'a> = &'a mut dyn Iterator<Item = Symbol>;

/// The first irreducible polynomial of the stream, then its first element that gives a root.
fn search(base: &Gf, order: u128, degree: usize, stream: Stream<'_>) -> Result<Vec<Symbol>> {
    let primes = factor(order)?;
    let field = loop {
        let ring = Extension::quotient(base, stream.take(degree).chain([1]).collect());
        if ring.is_field() {
            break ring;
        }
    };
    let cofactor = (BigUint::from(base.order()).pow(degree as u32) - 1u32) / order;
    loop {
        let bits = (0..cofactor.bits()).rev().map(|bit| cofactor.bit(bit));
        let root = pow_by_bits(&field, &stream.take(degree).collect(), bits);
        let primitive = primes.iter().all(|(p, _)| field.pow(&root, order / p) != field.one());
        if primitive && root != field.zero() {
            return Ok(field.minimal_polynomial(&root));
        }
    }
}

/// An irreducible factor of the cyclotomic polynomial. Sums over cosets take values in GF(q) at
/// its roots, so they split it as in Berlekamp's algorithm.
fn split_cyclotomic(
    base: &Gf,
    order: usize,
    degree: usize,
    stream: Stream<'_>,
) -> Result<Vec<Symbol>> {
    let q = base.order();
    let mut modulus = binomial(base, order);
    for (prime, _) in factor(order as u64)? {
        let imprimitive =
            polynomial::gcd(base, modulus.clone(), binomial(base, order / prime as usize));
        modulus = polynomial::divide(base, &mut modulus, &imprimitive);
    }
    let cosets = coset_leaders(q, order as u64)?;
    while modulus.len() > degree + 1 {
        let mut sum = vec![0; order];
        for (&(leader, size), symbol) in cosets.iter().zip(stream.take(cosets.len())) {
            (0..size).fold(u64::from(leader), |exponent, _| {
                sum[exponent as usize] = symbol;
                exponent * q % order as u64
            });
        }
        let ring = Extension::quotient(base, modulus.clone());
        let sum = ring.reduce(sum);
        // Vanishes at about half of the roots: the quadratic character less 1, or the trace.
        let test = if q % 2 == 1 {
            ring.sub(&ring.pow(&sum, (q / 2).into()), &ring.one())
        } else {
            (1..base.degree())
                .fold(sum.clone(), |trace, _| ring.add(&ring.mul(&trace, &trace), &sum))
        };
        let part = polynomial::gcd(base, modulus.clone(), test);
        if part.len() > 1 && part.len() < modulus.len() {
            let rest = polynomial::divide(base, &mut modulus, &part);
            modulus = std::cmp::min_by_key(part, rest, Vec::len);
        }
    }
    Ok(modulus)
}

/// Of the primitive roots whose powers agree with the Conway roots of every known subfield, the
/// one whose minimal polynomial is least, comparing from the top coefficient down.
fn least_compatible(field: Extension, order: u128) -> Result<Extension> {
    let (base, degree) = (field.base().clone(), field.degree());
    let q = u128::from(base.order());
    let table = Subfield::new(field, order as usize);
    let mut exponents: Vec<usize> = coset_leaders(q, order)?
        .into_iter()
        .map(|(leader, _)| leader as usize)
        .filter(|leader| leader.gcd(&table.order()) == 1)
        .collect();
    for part in (1..degree).filter(|part| degree % part == 0) {
        let Some(known) = modulus::conway_extension(&base, part) else { continue };
        let part_order = subfield_order(&base, order, part);
        let root = known.pow(&known.generator(), (q.pow(part as u32) - 1) / part_order);
        let wanted = known.minimal_polynomial(&root);
        let step = (order / part_order) as usize;
        exponents
            .retain(|exponent| table.minimal_polynomial_within(exponent * step, part) == wanted);
    }
    let least = exponents
        .into_iter()
        .map(|exponent| table.minimal_polynomial(exponent))
        .min_by(|a, b| a.iter().rev().cmp(b.iter().rev()))
        .expect("Conway polynomials are compatible, so some root extends them all");
    Ok(Extension::quotient(&base, least))
}
