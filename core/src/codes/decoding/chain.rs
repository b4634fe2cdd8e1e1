//! The decoder that is handed out: the best offer, and behind it those that can add to it.

use std::cmp::Reverse;

use itertools::Itertools;

use super::checked::Check;
use super::corrector::split_erasures;
use super::{Decoder, Outcome, errors_between};
use crate::arithmetic::Symbol;
use crate::codes::Encoder;
use crate::jobs::Result;

/// An offer that has been built.
pub(super) struct Link {
    pub(super) name: &'static str,
    pub(super) decoder: Box<dyn Decoder>,
    /// It corrects e errors and s erasures with 2e + s below this.
    pub(super) distance: usize,
    /// For a decoder that is not taken on trust.
    pub(super) check: Option<Check>,
}

/// Decoders that are tried in turn. The first has the greatest guaranteed radius.
pub(super) struct Chain {
    pub(super) links: Vec<Link>,
    pub(super) radius: usize,
}

impl Chain {
    /// The outcome of `decode` with one link, for a word with these erasures.
    fn attempt(
        &self,
        Link { decoder, check, .. }: &Link,
        word: &[Symbol],
        erased: &[usize],
        decode: impl FnOnce(&dyn Decoder) -> Result<Outcome>,
    ) -> Result<Outcome> {
        check.iter().try_for_each(|check| check.input(word))?;
        let outcome = decode(&**decoder)?;
        let Outcome::Codeword(answer) = &outcome else { return Ok(outcome) };
        if let Some(check) = check {
            check.answer(word, erased, answer, |errors| errors <= decoder.radius())?;
        }
        // A decoder from outside may have ignored the radius that it was asked for.
        let is_far =
            decoder.radius() > self.radius && errors_between(word, answer, erased) > self.radius;
        Ok(if is_far { Outcome::Failed } else { outcome })
    }
}

impl Decoder for Chain {
    fn name(&self) -> &str {
        self.links[0].name
    }

    fn radius(&self) -> usize {
        self.radius
    }

    fn guaranteed_radius(&self) -> usize {
        self.links[0].decoder.guaranteed_radius().min(self.radius)
    }

    fn guaranteed_distance(&self) -> usize {
        let greatest = self.links.iter().map(|link| link.distance).max().unwrap_or(1);
        greatest.min(2 * self.radius + 2)
    }

    fn decode(&self, word: &[Symbol]) -> Result<Outcome> {
        let attempt = |link| self.attempt(link, word, &[], |decoder| decoder.decode(word));
        let (mut outcome, others) = (attempt(&self.links[0])?, &self.links[1..]);
        for link in others.iter().filter(|link| link.decoder.radius() > self.guaranteed_radius()) {
            if outcome == Outcome::Failed {
                outcome = attempt(link)?;
            }
        }
        Ok(outcome)
    }

    fn decode_with_erasures(
        &self,
        word: &[Option<Symbol>],
        encoder: &dyn Encoder,
    ) -> Result<Outcome> {
        let (symbols, erased) = split_erasures(word);
        if erased.is_empty() {
            return self.decode(&symbols);
        }
        for link in self.links.iter().sorted_by_key(|link| Reverse(link.distance)) {
            let decode = |decoder: &dyn Decoder| decoder.decode_with_erasures(word, encoder);
            match self.attempt(link, &symbols, &erased, decode)? {
                Outcome::Failed => {}
                settled => return Ok(settled),
            }
        }
        Ok(Outcome::Failed)
    }
}
