//! The laws of [`LinearCode`].

use super::{LawReport, broken, check_decoder_laws, check_encoder_laws, quick_span};
use crate::codes::bases::{check_shape, dependent_rows, parameters};
use crate::codes::{
    DecoderOptions, Erased, LinearCode, MatrixCode, all_known_maps, choose_decoder, distance,
};
use crate::jobs::{Error, Monitor, Result, work};
use crate::linear::{Orbits, Span, check_automorphism, others};

/// The longest code whose two bases are both built and multiplied.
const MAX_LENGTH: u128 = 1 << 12;

/// The most symbols, over all the words, that are counted for one law.
const MAX_COUNTED: u128 = work::SECOND / 4;

/// The work of the search that `minimum_distance` is compared with: a fraction of a second.
const SEARCH: u128 = work::EIGHTH_SECOND / 2;

/// Checks all that a code says of itself against its [`basis`](LinearCode::basis): the dual, the
/// automorphisms, transitivity, the distance, the weights, the encoder and each decoder.
///
/// The error names the first law that is broken, and what breaks it. The report names the laws
/// that the code is too large for.
///
/// ```
/// use abelian_core::{Gf, Matrix, MatrixCode, check_code_laws};
///
/// let rows = Matrix::from_rows(&Gf::new(2)?, 4, [[1, 1, 0, 0], [0, 0, 1, 1]])?;
/// assert!(check_code_laws(&MatrixCode::from_generator(&rows)?)?.is_complete());
/// # Ok::<(), abelian_core::Error>(())
/// ```
pub fn check_code_laws<C: LinearCode + ?Sized>(code: &C) -> Result<LawReport> {
    check_code(&Erased(code))
}

fn check_code(code: &dyn LinearCode) -> Result<LawReport> {
    let mut report = LawReport::default();
    let span = match quick_span(code) {
        Ok(span) => span,
        Err(error) => return report.record("every law of the code", Err(error)).map(|()| report),
    };
    report.record("the bases", check_bases(code, &span))?;
    report.record("the known dual and intersection", check_dual(code, &span))?;
    let orbits = orbits(code, &span);
    report.record("the automorphisms", orbits.as_ref().map(drop).map_err(Clone::clone))?;
    if code.is_transitive() {
        let law = "transitivity";
        if orbits.is_ok_and(|orbits| orbits.is_transitive()) {
            report.record(law, Ok(()))?;
        } else {
            match check_coordinates_alike(code) {
                Ok(()) | Err(Error::TooLarge { .. }) => {
                    report.leave(law, "`known_automorphisms` do not show it");
                }
                Err(error) => return Err(error),
            }
        }
    }
    if code.dimension() > 0 {
        let bounds = code.distance_bounds().and_then(|bounds| bounds.check_against(code));
        report.record("the bounds on the distance", bounds)?;
        report.record("the minimum distance", check_search(code, &span))?;
    }
    report.record("the weights", check_weights(code))?;

    let encoder = code.systematic_encoder().and_then(|encoder| {
        if encoder.positions() != code.information_positions()? {
            return broken("its positions are not `information_positions`".into());
        }
        check_encoder_laws(code, &*encoder)
    });
    report.record_part("the encoder", encoder)?;
    for offer in code.decoders()? {
        let decoder = choose_decoder(code, Some(offer.name()), &DecoderOptions::default());
        let outcome = decoder.and_then(|decoder| check_decoder_laws(code, &*decoder));
        report.record_part(&format!("the decoder `{}`", offer.name()), outcome)?;
    }
    Ok(report)
}

fn check_length(code: &dyn LinearCode) -> Result<()> {
    let what = "the length of a code whose bases are compared";
    Error::check_limit(what, &[code.length()], MAX_LENGTH)
}

fn check_bases(code: &dyn LinearCode, span: &Span) -> Result<()> {
    if *span.field() != code.alphabet()? {
        return broken("the bases are not over the field that `alphabet` gives".into());
    }
    check_length(code)?;
    let (basis, dual) = (code.basis()?, code.dual_basis()?);
    for (rows, is_dual) in [(&basis, false), (&dual, true)] {
        check_shape(code, rows, is_dual)?;
        if rows.rank()? < rows.height() {
            return Err(dependent_rows(is_dual));
        }
    }
    for (index, products) in basis.mul(&dual.transpose()?)?.rows().enumerate() {
        if let Some(other) = products.iter().position(|&product| product != 0) {
            return broken(format!(
                "row {index} of `basis` is not orthogonal to row {other} of `dual_basis`"
            ));
        }
    }
    Ok(())
}

/// The intersection is tried with the dual, where it is the hull.
fn check_dual(code: &dyn LinearCode, span: &Span) -> Result<()> {
    check_length(code)?;
    let Some(dual) = code.known_dual()? else { return Ok(()) };
    let true_dual = Span::of_rows(&code.dual_basis()?, &Monitor::ambient())?;
    let check_size = |what: &str, found: (u128, u128), dimension: usize| {
        if found == (code.length(), dimension as u128) {
            return Ok(());
        }
        let (n, k) = found;
        broken(format!(
            "`{what}` is a [{n}, {k}] code, but must be [{}, {dimension}]",
            code.length()
        ))
    };
    check_size("known_dual", parameters(&dual)?, true_dual.dimension())?;
    true_dual.check_holds("the basis of `known_dual`", &dual.basis()?)?;

    let Some(hull) = code.known_intersection(&dual)? else { return Ok(()) };
    let sum = code.basis()?.stack(&dual.basis()?)?.rank()?;
    check_size("known_intersection", parameters(&hull)?, span.length() - sum)?;
    let (what, basis) = ("the basis of `known_intersection`", hull.basis()?);
    span.check_holds(what, &basis)?;
    true_dual.check_holds(what, &basis)
}

/// The orbits of the known automorphisms, once each is checked.
fn orbits(code: &dyn LinearCode, span: &Span) -> Result<Orbits> {
    let mut permutations = Vec::new();
    for (index, map) in all_known_maps(code)?.into_iter().enumerate() {
        check_automorphism(span, "the code", index, &map)?;
        permutations.push(map.permutation);
    }
    Ok(Orbits::new(span.length(), &permutations))
}

/// Refuses a code that is too large to count the weights of `times` times.
fn check_countable(code: &dyn LinearCode, times: u128) -> Result<()> {
    let (n, k) = parameters(code)?;
    let words = u128::from(code.q()).saturating_pow(k.min(n - k).try_into().unwrap_or(u32::MAX));
    // The MacWilliams identity costs about as much as n² words.
    let size = [times, words.max(n * n), n];
    Error::check_limit("the number of symbols to count", &size, MAX_COUNTED)
}

/// A transitive code has the same weights whichever coordinate is dropped. That can refute the
/// claim, but not prove it.
fn check_coordinates_alike(code: &dyn LinearCode) -> Result<()> {
    check_countable(code, code.length())?;
    let basis = code.basis()?;
    let without = |coordinate: usize| {
        let rows = basis.select_columns(&others(&[coordinate], basis.width()))?;
        MatrixCode::from_generator(&rows)?.weight_distribution(&Monitor::ambient())
    };
    let first = without(0)?;
    for coordinate in 1..basis.width() {
        if without(coordinate)? != first {
            return broken(format!(
                "the claim that the code is transitive is false: \
                 dropping coordinate 0 and dropping coordinate {coordinate} leave different weights"
            ));
        }
    }
    Ok(())
}

/// For a code that overrides the search, or states a lightest word.
fn check_search(code: &dyn LinearCode, span: &Span) -> Result<()> {
    let searched = distance::distance_within(code, code.stated_bounds()?, SEARCH)?;
    Monitor::ambient().check()?;
    if searched.exact().is_none() {
        let (what, limit) = ("the work to find the distance", SEARCH);
        return Err(Error::TooLarge { what, size: limit + 1, limit, hint: String::new() });
    }
    let stated = code.minimum_distance(&Monitor::ambient())?.for_code(code)?;
    if let Some(witness) = stated.witness() {
        span.check_witness(witness)?;
    }
    stated.combine(searched).map(drop)
}

/// For a code that overrides the count.
fn check_weights(code: &dyn LinearCode) -> Result<()> {
    check_countable(code, 1)?;
    let monitor = &Monitor::ambient();
    let (stated, counted) =
        (code.weight_distribution(monitor)?, distance::count_weights(code, monitor)?);
    Error::check_length("the weight distribution", stated.len(), counted.len())?;
    match (0..counted.len()).find(|&weight| stated[weight] != counted[weight]) {
        None => Ok(()),
        Some(weight) => broken(format!(
            "`weight_distribution` gives {} codewords of weight {weight}, but there are {}",
            stated[weight], counted[weight]
        )),
    }
}
