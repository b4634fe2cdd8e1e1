//! A family's decoders, carried to the sets that are made from its zeros.

use abelian_core::internal::{Mapped, subcode_corrector};
use abelian_core::{Corrector, Error, Field, Natural, Offer, Result, Symbol};
use itertools::Itertools;

use crate::{Algebra, Embedding};

/// The offers for the zeros `map`(D), from those for D. The map multiplies by a unit, or changes
/// the roots.
pub(crate) fn equivalent_offers<'a, N: Natural>(
    offers: Vec<Offer<'a>>,
    map: &'a Embedding<N>,
) -> Vec<Offer<'a>> {
    if map.source().is_twisted() && map.source().modulus() != map.target().modulus() {
        // An isomorphism of the two fields need not keep the twist.
        return Vec::new();
    }
    let adapt = |inner| Ok(Box::new(equivalent(inner, map)?) as Box<dyn Corrector>);
    offers.into_iter().map(|offer| offer.adapted(map.source().q(), adapt)).collect()
}

/// The symbol at g goes to u·g, which takes the value at u·e to the value at e.
#[inline(never)]
fn equivalent<N: Natural>(inner: Box<dyn Corrector>, map: &Embedding<N>) -> Result<Mapped> {
    let (usual, algebra) = (map.source(), map.target());
    if usual.is_twisted() {
        return Ok(Mapped::by(inner.into(), &usual.field()?, map.pull_back()?));
    }
    let scaled = |unit: &[usize]| -> Result<Mapped> {
        let power = |axis: usize, g| unit[axis] as u64 * g;
        Ok(Mapped::by(inner.into(), &algebra.field()?, algebra.monomial_map(power)?))
    };
    if usual == algebra {
        return scaled(&algebra.small_point(&map.unit())?);
    }
    // An isomorphism of the splitting fields renames the symbols, and takes ζ to a power of the
    // other.
    let (roots, usual_roots) = (algebra.roots()?, usual.roots()?);
    let symbols = usual_roots.field().base().embedding_of(roots.field().base());
    let degree = roots.field().degree();
    let (own, theirs) = (roots.subfield(degree)?, usual_roots.subfield(degree)?);
    let renamed =
        own.minimal_polynomial(1).into_iter().map(|c| symbols[usize::from(c)]).collect_vec();
    let power = (0..own.order()).find(|&power| theirs.minimal_polynomial(power) == renamed);
    let different = || Error::Inconsistent("the two moduli do not give the same field".into());
    let unit = vec![power.ok_or_else(different)?; algebra.axes().len()];
    Ok(scaled(&unit)?.with_symbols(symbols, algebra.q()))
}

/// The offers for the codewords whose symbols sum to zero.
pub(crate) fn even_like_offers<'a, N: Natural>(
    offers: Vec<Offer<'a>>,
    algebra: &'a Algebra<N>,
) -> Vec<Offer<'a>> {
    let adapt = |inner| {
        let field = algebra.field()?;
        let sum = move |word: &[Symbol]| word.iter().fold(0, |sum, symbol| field.add(&sum, symbol));
        Ok(subcode_corrector(inner, move |word| Ok(sum(word) == 0)))
    };
    offers.into_iter().map(|offer| offer.adapted(algebra.q(), adapt)).collect()
}
