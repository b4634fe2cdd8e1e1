//! Decoders, and the permutations that one of them runs on.

mod blocking;
mod derived;
mod offer;
mod permutation;

pub use blocking::blocking_pattern;
pub(crate) use derived::through_parent;
pub use offer::{Offer, choose_decoder};
pub use permutation::PermutationDecoder;

use crate::{Encoder, LinearCode, Result, Symbol};

/// How the decoding of one word ended.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// A codeword within the decoder's radius.
    Codeword(Vec<Symbol>),
    /// None was found, so none lies within the guaranteed radius.
    Failed,
    /// Several codewords fit the symbols that are not erased equally well.
    NotUnique,
    /// The search ran out of [`effort`](DecoderOptions::effort), and proves nothing.
    GaveUp,
}

impl Outcome {
    /// The codeword, if decoding succeeded.
    pub fn codeword(self) -> Option<Vec<Symbol>> {
        match self {
            Self::Codeword(codeword) => Some(codeword),
            _ => None,
        }
    }
}

/// A bounded-distance decoder.
///
/// # Laws
/// - A word that is returned is a codeword within [`radius`](Self::radius) of the input.
/// - An input within [`guaranteed_radius`](Self::guaranteed_radius) of a codeword gives that
///   codeword, unless the decoder says that it [gave up](Outcome::GaveUp).
pub trait Decoder: Send + Sync {
    /// The most symbols that the decoder will change.
    fn radius(&self) -> usize;

    /// The most errors that it is proved to correct.
    fn guaranteed_radius(&self) -> usize;

    /// Decodes a word.
    fn decode(&self, word: &[Symbol]) -> Result<Outcome>;

    /// Decodes a word with erasures (`None`), given an encoder of the same code.
    ///
    /// Erasures alone are solved exactly. With errors too, the erasures are filled with each of up
    /// to 16 symbols in turn and the nearest result is kept, if e + ⌊f/2⌋ is within the radius
    /// for its e errors and f erasures. For q ≤ 16 that corrects them when 2e + f < d and
    /// e + f − ⌈f/q⌉ is within the guaranteed radius.
    fn decode_with_erasures(
        &self,
        word: &[Option<Symbol>],
        encoder: &dyn Encoder,
    ) -> Result<Outcome> {
        let fill = |filler| word.iter().map(|symbol| symbol.unwrap_or(filler)).collect::<Vec<_>>();
        if !word.contains(&None) {
            return self.decode(&fill(0));
        }
        let mut best = (usize::MAX, encoder.recover(word)?);
        if best.1 != Outcome::Failed {
            return Ok(best.1);
        }
        // Further out, a codeword that no filling finds could be as near as one that it does.
        let most = self.radius().saturating_sub(word.iter().filter(|w| w.is_none()).count() / 2);
        for filler in 0..encoder.field().order().min(16) as Symbol {
            match self.decode(&fill(filler))? {
                Outcome::Codeword(found) => {
                    let differs = |(w, f): &(&Option<Symbol>, &Symbol)| w.is_some_and(|w| w != **f);
                    let errors = word.iter().zip(&found).filter(differs).count();
                    let found = Outcome::Codeword(found);
                    if errors > most {
                        continue;
                    } else if errors < best.0 {
                        best = (errors, found);
                    } else if errors == best.0 && found != best.1 {
                        best.1 = Outcome::NotUnique;
                    }
                }
                Outcome::GaveUp if best.1 == Outcome::Failed => best.1 = Outcome::GaveUp,
                _ => {}
            }
        }
        // A codeword that is zero outside the erasures could be added to any answer.
        let zeros: Vec<_> = word.iter().map(|symbol| symbol.map(|_| 0)).collect();
        if best.0 < usize::MAX && encoder.recover(&zeros)? == Outcome::NotUnique {
            return Ok(Outcome::NotUnique);
        }
        Ok(best.1)
    }
}

/// The settings of a decoder. Start from the default and change fields.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DecoderOptions {
    /// The most symbols to change. By default it is t = ⌊(d − 1)/2⌋, for the proved lower bound d.
    pub radius: Option<usize>,
    /// How many random automorphisms to try past the guarantee, in codes that have them. 0 for none.
    pub budget: u64,
    /// The seed of those automorphisms.
    pub seed: u64,
    /// How many symbols a permutation decoder may look at in one pass over its automorphisms.
    pub effort: u64,
}

impl Default for DecoderOptions {
    fn default() -> Self {
        Self { radius: None, budget: 20_000, seed: 0, effort: 1 << 30 }
    }
}

impl DecoderOptions {
    /// The radius for `code`, and the most errors at which no second codeword lies within it.
    pub fn radii<C: LinearCode + ?Sized>(&self, code: &C) -> Result<(usize, usize)> {
        let length = usize::try_from(code.length()).unwrap_or(usize::MAX);
        // The zero code has no second codeword.
        let gap =
            if code.dimension() == 0 { u128::MAX } else { code.distance_bounds()?.lower() - 1 };
        let radius = self.radius.map_or(gap / 2, |radius| radius as u128).min(length as u128);
        Ok((radius as usize, radius.min(gap.saturating_sub(radius)) as usize))
    }
}

/// A permutation of the coordinates, as a rule and not a table.
pub trait Permutation {
    /// Where `position` goes. It may panic on a position past the length.
    fn image(&self, position: usize) -> usize;

    /// The word with the symbol at each position moved to the position's image.
    fn permute(&self, word: &[Symbol]) -> Vec<Symbol> {
        let mut moved = vec![0; word.len()];
        for (position, &symbol) in word.iter().enumerate() {
            if let Some(place) = moved.get_mut(self.image(position)) {
                *place = symbol;
            }
        }
        moved
    }
}

impl<F: Fn(usize) -> usize> Permutation for F {
    fn image(&self, position: usize) -> usize {
        self(position)
    }
}
