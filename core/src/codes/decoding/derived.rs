//! Decoding an extended, punctured, shortened or reversed code through its parent.

use super::corrector::accept_if_near;
use super::mapped::Mapped;
use super::{Corrector, Offer};
use crate::arithmetic::{Field, Gf, Symbol};
use crate::codes::{Derivation, Derived, Encoder, LinearCode};
use crate::jobs::Result;

/// Each decoder of the parent, under its own name.
pub(crate) fn through_parent(code: &Derived) -> Result<Vec<Offer<'_>>> {
    let offers = code.parent.decoders()?.into_iter();
    Ok(offers.map(|offer| offer.adapted(code.q(), |parent| corrector(code, parent))).collect())
}

fn corrector(code: &Derived, parent: Box<dyn Corrector>) -> Result<Box<dyn Corrector>> {
    let mapped = |parent: Box<dyn Corrector>| Mapped::new(parent.into(), code.sources.clone());
    Ok(match &code.step {
        Derivation::Extend => Box::new(Extended { parent, field: code.alphabet()? }),
        Derivation::Puncture(positions) if positions.len() >= parent.distance() => {
            Box::new(Membership(code.systematic_encoder()?))
        }
        Derivation::Puncture(positions) => Box::new(mapped(parent).punctured(positions)),
        Derivation::Shorten(positions) => Box::new(mapped(parent).shortened(positions)),
        Derivation::Reverse => Box::new(Reversed(parent)),
    })
}

/// The parent, written backwards. A [`Mapped`] would copy each word twice, and the Reed-Solomon codes
/// of standards all pass through here.
struct Reversed(Box<dyn Corrector>);

impl Corrector for Reversed {
    fn distance(&self) -> usize {
        self.0.distance()
    }

    fn correct(&self, word: &mut [Symbol], erased: &[usize]) -> Result<Option<usize>> {
        let mirrored: Vec<usize> = erased.iter().rev().map(|&at| word.len() - 1 - at).collect();
        word.reverse();
        let errors = self.0.correct(word, &mirrored)?;
        word.reverse();
        Ok(errors)
    }
}

/// The parent with a last symbol that makes the sum zero.
struct Extended {
    parent: Box<dyn Corrector>,
    field: Gf,
}

impl Corrector for Extended {
    /// Over GF(2) every weight becomes even.
    fn distance(&self) -> usize {
        let distance = self.parent.distance();
        if self.field.order() == 2 { distance.next_multiple_of(2) } else { distance }
    }

    fn correct(&self, word: &mut [Symbol], erased: &[usize]) -> Result<Option<usize>> {
        let unknown = erased.strip_suffix(&[word.len() - 1]).unwrap_or(erased);
        let mut attempts = vec![(word.to_vec(), unknown)];
        // The parent falls short only if 2e + s is its odd distance, all before the last symbol.
        // Then s is odd, and the right guess of one erased bit is enough.
        if self.distance() > self.parent.distance() && unknown.len() % 2 == 1 {
            for bit in [0, 1] {
                let mut guess = word.to_vec();
                guess[unknown[0]] = bit;
                attempts.push((guess, &unknown[1..]));
            }
        }
        for (mut codeword, unknown) in attempts {
            codeword.pop();
            if self.parent.correct(&mut codeword, unknown)?.is_none() {
                continue;
            }
            codeword.push(codeword.iter().fold(0, |sum, symbol| self.field.sub(&sum, symbol)));
            if let Some(errors) = accept_if_near(word, &codeword, erased, self.distance()) {
                return Ok(Some(errors));
            }
        }
        Ok(None)
    }
}

/// What is left when puncturing uses up the parent's distance: codewords are recognised.
struct Membership(Box<dyn Encoder>);

impl Corrector for Membership {
    fn distance(&self) -> usize {
        1
    }

    fn correct(&self, word: &mut [Symbol], erased: &[usize]) -> Result<Option<usize>> {
        Ok((erased.is_empty() && self.0.is_codeword(word)?).then_some(0))
    }
}
