//! Decoding an extended, punctured, shortened or reversed code through its parent.

use super::mapped::Mapped;
use super::{Corrector, Offer, accept_if_near, corrector_of};
use crate::arithmetic::{Field, Gf};
use crate::codes::{Derivation, Derived, LinearCode};
use crate::jobs::Result;

/// Each decoder of the parent, under its own name.
pub(crate) fn through_parent(code: &Derived) -> Result<Vec<Offer<'_>>> {
    let offers = code.parent.decoders()?.into_iter();
    Ok(offers.map(|offer| offer.adapted(code.q(), |parent| corrector(code, parent))).collect())
}

fn corrector(code: &Derived, parent: Box<dyn Corrector>) -> Result<Box<dyn Corrector>> {
    let mapped = |parent: Box<dyn Corrector>| Mapped::new(parent.into(), code.sources.clone());
    Ok(match &code.step {
        Derivation::Extend => extended(parent, code.alphabet()?),
        // Puncturing has used up the parent's distance, so codewords are only recognised.
        Derivation::Puncture(positions) if positions.len() >= parent.distance() => {
            let encoder = code.systematic_encoder()?;
            corrector_of(1, move |word, erased| {
                Ok((erased.is_empty() && encoder.is_codeword(word)?).then_some(0))
            })
        }
        Derivation::Puncture(positions) => Box::new(mapped(parent).punctured(positions)),
        Derivation::Shorten(positions) => Box::new(mapped(parent).shortened(positions)),
        Derivation::Reverse => reversed(parent),
    })
}

/// The parent, written backwards. A [`Mapped`] would copy each word twice, and the Reed-Solomon codes
/// of standards all pass through here.
fn reversed(parent: Box<dyn Corrector>) -> Box<dyn Corrector> {
    corrector_of(parent.distance(), move |word, erased| {
        let mirrored: Vec<usize> = erased.iter().rev().map(|&at| word.len() - 1 - at).collect();
        word.reverse();
        let errors = parent.correct(word, &mirrored)?;
        word.reverse();
        Ok(errors)
    })
}

/// The parent with a last symbol that makes the sum zero. Over GF(2) every weight becomes even.
fn extended(parent: Box<dyn Corrector>, field: Gf) -> Box<dyn Corrector> {
    let distance = parent.distance().next_multiple_of(if field.order() == 2 { 2 } else { 1 });
    corrector_of(distance, move |word, erased| {
        let unknown = erased.strip_suffix(&[word.len() - 1]).unwrap_or(erased);
        let mut attempts = vec![(word.to_vec(), unknown)];
        // The parent falls short only if 2e + s is its odd distance, all before the last symbol.
        // Then s is odd, and the right guess of one erased bit is enough.
        if distance > parent.distance() && unknown.len() % 2 == 1 {
            for bit in [0, 1] {
                let mut guess = word.to_vec();
                guess[unknown[0]] = bit;
                attempts.push((guess, &unknown[1..]));
            }
        }
        for (mut codeword, unknown) in attempts {
            codeword.pop();
            if parent.correct(&mut codeword, unknown)?.is_none() {
                continue;
            }
            codeword.push(codeword.iter().fold(0, |sum, symbol| field.sub(&sum, symbol)));
            if let Some(errors) = accept_if_near(word, &codeword, erased, distance) {
                return Ok(Some(errors));
            }
        }
        Ok(None)
    })
}
