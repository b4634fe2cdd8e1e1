//! Decoders, the choice among them, and the ones that serve any linear code.

mod blocking;
mod candidates;
mod chain;
mod checked;
mod choice;
mod corrector;
mod derived;
pub(crate) mod grid;
pub(crate) mod loads;
pub(crate) mod mapped;
mod nearest;
mod offer;
pub(crate) mod patterns;
mod permutation;
mod reencoding;
pub(crate) mod reliability;
pub(crate) mod soft;
pub(crate) mod table;

pub use blocking::blocking_pattern;
pub use choice::{best_corrector, choose_decoder};
pub use corrector::{Corrector, accept_if_near, corrector_of, errors_between};
pub(crate) use derived::through_parent;
pub use nearest::{Nearest, NearestDecoder};
pub use offer::Offer;
pub use permutation::{Permutation, PermutationDecoder};

use crate::arithmetic::Symbol;
use crate::codes::{Distance, Encoder, Erased, LinearCode};
use crate::jobs::{Error, Result};

/// The most constant symbols that erasures are filled with, each at the cost of a decoding.
const MAX_FILLERS: u64 = 16;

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

    /// It is proved to correct e errors and s erasures whenever 2e + s is below this.
    fn guaranteed_distance(&self) -> usize {
        self.guaranteed_radius().saturating_add(1)
    }

    /// What [`Outcome::Failed`] proves of a word with so many erasures: every codeword differs
    /// from it in more than this many of the other places.
    fn excluded_radius(&self, erasures: usize) -> usize {
        match erasures {
            0 => self.guaranteed_radius(),
            _ => self.guaranteed_distance().saturating_sub(erasures + 1) / 2,
        }
    }

    /// The name of the [`Offer`] that it was chosen from. It is empty for one that was not.
    fn name(&self) -> &str {
        ""
    }

    /// Decodes a word.
    fn decode(&self, word: &[Symbol]) -> Result<Outcome>;

    /// Decodes a word with erasures (`None`), given an encoder of the same code.
    ///
    /// Erasures alone are solved exactly. With errors too, by default the erasures are filled with each of up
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
        let mut outcome = encoder.recover(word)?;
        if outcome != Outcome::Failed {
            return Ok(outcome);
        }
        let (symbols, erased) = corrector::split_erasures(word);
        // Further out, a codeword that no filling finds could be as near as one that it does.
        let most_errors = self.radius().saturating_sub(erased.len() / 2);
        let mut fewest_errors = None;
        for filler in 0..encoder.field().order().min(MAX_FILLERS) as Symbol {
            match self.decode(&fill(filler))? {
                Outcome::Codeword(codeword) => {
                    Error::check_length("a decoder's answer", codeword.len(), word.len())?;
                    let errors = errors_between(&symbols, &codeword, &erased);
                    let found = Outcome::Codeword(codeword);
                    if errors <= most_errors && fewest_errors.is_none_or(|fewest| errors < fewest) {
                        (fewest_errors, outcome) = (Some(errors), found);
                    } else if fewest_errors == Some(errors) && found != outcome {
                        outcome = Outcome::NotUnique;
                    }
                }
                Outcome::GaveUp if outcome == Outcome::Failed => outcome = Outcome::GaveUp,
                _ => {}
            }
        }
        // A codeword that is zero outside the erasures could be added to any answer.
        let zeros: Vec<_> = word.iter().map(|symbol| symbol.map(|_| 0)).collect();
        if fewest_errors.is_some() && encoder.recover(&zeros)? == Outcome::NotUnique {
            return Ok(Outcome::NotUnique);
        }
        Ok(outcome)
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
    /// A lower bound on the distance that the choice of a decoder has proved.
    distance: u128,
}

impl Default for DecoderOptions {
    fn default() -> Self {
        Self { radius: None, budget: 20_000, seed: 0, effort: 1 << 30, distance: 1 }
    }
}

impl DecoderOptions {
    /// The radius that these options give a decoder of `code`.
    pub fn radius_for<C: LinearCode + ?Sized>(&self, code: &C) -> Result<usize> {
        let longest = usize::try_from(code.length()).unwrap_or(usize::MAX);
        let half = usize::try_from(self.gap(&Erased(code))? / 2).unwrap_or(usize::MAX);
        Ok(self.radius.unwrap_or(half).min(longest))
    }

    /// The most errors that leave no second codeword within [that radius](Self::radius_for).
    pub fn unique_radius_for<C: LinearCode + ?Sized>(&self, code: &C) -> Result<usize> {
        let radius = self.radius_for(code)? as u128;
        Ok(radius.min(self.gap(&Erased(code))?.saturating_sub(radius)) as usize)
    }

    /// Both of those radii.
    #[deprecated(note = "use `radius_for` and `unique_radius_for`")]
    pub fn radii<C: LinearCode + ?Sized>(&self, code: &C) -> Result<(usize, usize)> {
        Ok((self.radius_for(code)?, self.unique_radius_for(code)?))
    }

    /// d − 1, for the proved lower bound d.
    fn gap(&self, code: &dyn LinearCode) -> Result<u128> {
        Ok(stated_distance(code)?.lower().max(self.distance) - 1)
    }
}

/// The bounds that take no search. The zero code is given 2n + 1, as every word decodes to zero.
fn stated_distance(code: &dyn LinearCode) -> Result<Distance> {
    match code.dimension() {
        0 => Ok(Distance::exactly(code.length().saturating_mul(2).saturating_add(1))),
        _ => code.stated_bounds()?.for_code(code),
    }
}
