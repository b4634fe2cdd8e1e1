//! The decoder that is handed out: the best offer, and behind it those that can add to it.

use std::cmp::Reverse;

use itertools::Itertools;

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
}

/// Decoders that are tried in turn. The first has the greatest guaranteed radius.
pub(super) struct Chain {
    pub(super) links: Vec<Link>,
    pub(super) radius: usize,
}

impl Chain {
    /// A decoder from outside may have ignored the radius that it was asked for.
    fn within_radius(
        &self,
        link: &Link,
        word: &[Symbol],
        erased: &[usize],
        found: Outcome,
    ) -> Outcome {
        let Outcome::Codeword(codeword) = &found else { return found };
        let is_far = link.decoder.radius() > self.radius
            && errors_between(word, codeword, erased) > self.radius;
        if is_far { Outcome::Failed } else { found }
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
        let (first, others) = (&self.links[0], &self.links[1..]);
        let mut outcome = self.within_radius(first, word, &[], first.decoder.decode(word)?);
        for link in others.iter().filter(|link| link.decoder.radius() > self.guaranteed_radius()) {
            if outcome == Outcome::Failed {
                outcome = self.within_radius(link, word, &[], link.decoder.decode(word)?);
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
            let outcome = link.decoder.decode_with_erasures(word, encoder)?;
            match self.within_radius(link, &symbols, &erased, outcome) {
                Outcome::Failed => {}
                settled => return Ok(settled),
            }
        }
        Ok(Outcome::Failed)
    }
}
