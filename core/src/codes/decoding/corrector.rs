//! Correction of errors and erasures up to a proved distance, and the decoder that it makes.

use itertools::Itertools;

use super::{Decoder, Outcome};
use crate::arithmetic::{Gf, Symbol};
use crate::codes::Encoder;
use crate::jobs::{Error, Result};

/// An erased symbol is guessed if trying every value of it reads at most this many symbols.
const MAX_GUESSING: usize = 1 << 20;

/// Up to this size of the field, it is guessed however long the word is.
const SMALL_FIELD: usize = 16;

/// A method that corrects any e errors and s erasures with 2e + s below its distance.
///
/// It is the least that a family must write to be decoded, and the form in which a code made of
/// other codes uses theirs. [`Offer::corrector`](super::Offer::corrector) makes a [`Decoder`] of it.
///
/// # Laws
/// - No non-zero codeword is lighter than [`distance`](Self::distance).
/// - [`correct`](Self::correct) succeeds exactly when some codeword differs from the word in e
///   places outside the s erasures, with 2e + s below that distance. There is at most one.
pub trait Corrector: Send + Sync {
    /// The distance up to which it corrects.
    fn distance(&self) -> usize;

    /// Turns `word` into that codeword and returns e. If there is none, the result is `None` and
    /// the word is spoilt.
    ///
    /// The caller passes a word of the right length, with some symbol of the field at every place,
    /// and the `erased` places in ascending order. Anything else may panic.
    fn correct(&self, word: &mut [Symbol], erased: &[usize]) -> Result<Option<usize>>;
}

/// The corrector of this distance that runs `correct`, which must obey the laws of the trait.
pub fn corrector_of<F>(distance: usize, correct: F) -> Box<dyn Corrector>
where
    F: Fn(&mut [Symbol], &[usize]) -> Result<Option<usize>> + Send + Sync + 'static,
{
    Box::new(FromFn(distance, correct))
}

struct FromFn<F>(usize, F);

impl<F: Fn(&mut [Symbol], &[usize]) -> Result<Option<usize>> + Send + Sync> Corrector
    for FromFn<F>
{
    fn distance(&self) -> usize {
        self.0
    }

    fn correct(&self, word: &mut [Symbol], erased: &[usize]) -> Result<Option<usize>> {
        self.1(word, erased)
    }
}

/// The number of places outside `erased` at which two words differ.
pub fn errors_between<T: PartialEq>(word: &[T], other: &[T], erased: &[usize]) -> usize {
    // Narrow counters fill a vector register better, and no word has 2^32 symbols.
    let everywhere: u32 = word.iter().zip(other).map(|(a, b)| u32::from(a != b)).sum();
    everywhere as usize - erased.iter().filter(|&&at| word[at] != other[at]).count()
}

/// A word with zero for each erasure, and the erased places.
pub(super) fn split_erasures(word: &[Option<Symbol>]) -> (Vec<Symbol>, Vec<usize>) {
    let symbols = word.iter().map(|symbol| symbol.unwrap_or(0)).collect();
    (symbols, word.iter().positions(Option::is_none).collect())
}

/// A corrector as a decoder, whose radius is just below half the corrector's distance.
pub(super) struct Bounded {
    corrector: Box<dyn Corrector>,
    field: Gf,
    length: usize,
    radius: usize,
}

impl Bounded {
    pub(super) fn new(corrector: Box<dyn Corrector>, field: Gf, length: usize) -> Self {
        let radius = length.min(corrector.distance().saturating_sub(1) / 2);
        Self { corrector, field, length, radius }
    }

    /// The codewords with 2e + s equal to the distance. The right value of one erased symbol
    /// brings each of them within reach.
    fn guess_one(&self, word: &[Symbol], erased: &[usize]) -> Result<Outcome> {
        let mut outcome = Outcome::Failed;
        for value in 0..self.field.order() {
            let mut guess = word.to_vec();
            guess[erased[0]] = value as Symbol;
            if self.corrector.correct(&mut guess, &erased[1..])?.is_some() {
                if outcome != Outcome::Failed {
                    return Ok(Outcome::NotUnique);
                }
                outcome = Outcome::Codeword(guess);
            }
        }
        Ok(outcome)
    }
}

impl Decoder for Bounded {
    fn radius(&self) -> usize {
        self.radius
    }

    fn guaranteed_radius(&self) -> usize {
        self.radius
    }

    fn guaranteed_distance(&self) -> usize {
        self.corrector.distance()
    }

    fn decode(&self, word: &[Symbol]) -> Result<Outcome> {
        self.field.check("the word", word, self.length)?;
        let mut codeword = word.to_vec();
        Ok(match self.corrector.correct(&mut codeword, &[])? {
            Some(_) => Outcome::Codeword(codeword),
            None => Outcome::Failed,
        })
    }

    fn decode_with_erasures(
        &self,
        word: &[Option<Symbol>],
        encoder: &dyn Encoder,
    ) -> Result<Outcome> {
        let (symbols, erased) = split_erasures(word);
        self.field.check("the word", &symbols, self.length)?;
        let distance = self.corrector.distance();
        if erased.len() >= distance {
            return encoder.recover(word);
        }
        let mut codeword = symbols.clone();
        if self.corrector.correct(&mut codeword, &erased)?.is_some() {
            return Ok(Outcome::Codeword(codeword));
        }
        // The radius admits e + ⌊s/2⌋ ≤ t, which for odd d and odd s reaches 2e + s = d.
        let q = self.field.order() as usize;
        let can_guess = q <= SMALL_FIELD || q * self.length <= MAX_GUESSING;
        if distance % 2 == 1 && erased.len() % 2 == 1 && can_guess {
            return self.guess_one(&symbols, &erased);
        }
        Ok(Outcome::Failed)
    }
}

/// A decoder of errors alone as a corrector: the erasures are filled with 0, and then with 1.
pub(super) fn by_filling(decoder: Box<dyn Decoder>, q: u64) -> Box<dyn Corrector> {
    let distance = distance_by_filling(&*decoder, q);
    corrector_of(distance, move |word, erased| {
        let fillers: &[Symbol] = if erased.is_empty() { &[0] } else { &[0, 1] };
        for &filler in fillers {
            erased.iter().for_each(|&at| word[at] = filler);
            let Some(codeword) = decoder.decode(word)?.codeword() else { continue };
            Error::check_length("a decoder's answer", codeword.len(), word.len())?;
            if let Some(errors) = accept_if_near(word, &codeword, erased, distance) {
                return Ok(Some(errors));
            }
        }
        Ok(None)
    })
}

/// Over GF(2) one of the two fillings is right in half the erasures. Otherwise all may be wrong.
pub(super) fn distance_by_filling(decoder: &dyn Decoder, q: u64) -> usize {
    let errors = decoder.guaranteed_radius();
    match q {
        2 => decoder.guaranteed_distance().clamp(2 * errors + 1, 2 * errors + 2),
        _ => errors + 1,
    }
}

/// Writes `codeword` over `word` if 2e + s < `distance`, and then gives the e errors between them.
pub fn accept_if_near(
    word: &mut [Symbol],
    codeword: &[Symbol],
    erased: &[usize],
    distance: usize,
) -> Option<usize> {
    let errors = errors_between(word, codeword, erased);
    (2 * errors + erased.len() < distance).then(|| {
        word.copy_from_slice(codeword);
        errors
    })
}
