//! Decoding an even-like cyclic code one past the BCH bound δ of the code without its zero 0.
//!
//! With e errors and s erasures, only 2e + s = δ is out of the larger code's reach. If s = 0 the
//! sum of the symbols is one more syndrome, and otherwise one erased symbol is guessed.

use abelian_core::internal::{accept_if_near, corrector_of};
use abelian_core::{Corrector, CyclicDecoder, Field, Gf, Result, Symbol};

/// For a code whose distance is known to be δ + 1 or more, from the decoder of the larger code.
pub(super) fn corrector(field: Gf, whole: CyclicDecoder) -> Box<dyn Corrector> {
    let distance = whole.distance() + 1;
    corrector_of(distance, move |word, erased| {
        let attempt = |mut attempt: Vec<Symbol>, erased: &[usize]| -> Result<_> {
            let is_corrected = whole.correct(&mut attempt, erased)?.is_some();
            let sum = attempt.iter().fold(0, |sum, symbol| field.add(&sum, symbol));
            Ok((is_corrected && sum == 0).then_some(attempt))
        };
        let mut found = attempt(word.to_vec(), erased)?;
        if found.is_none() && (whole.distance() + erased.len()).is_multiple_of(2) {
            match erased.split_first() {
                None => found = whole.one_error_further(word, 0)?,
                Some((&first, rest)) => {
                    let guess =
                        |value| [&word[..first], &[value as Symbol], &word[first + 1..]].concat();
                    let mut attempts = (0..field.order()).map(|value| attempt(guess(value), rest));
                    found = attempts.find_map(Result::transpose).transpose()?;
                }
            }
        }
        Ok(found.and_then(|codeword| accept_if_near(word, &codeword, erased, distance)))
    })
}
