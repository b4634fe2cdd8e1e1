//! Soft decoding of a derived code through its parent.
//!
//! A punctured bit has the ratio 0, and a shortened one is known. The parent does not see the bit that
//! extends it.

use super::{Decision, SoftDecoder, SoftOffer};
use crate::arithmetic::Gf;
use crate::codes::{Derivation, Derived, LinearCode};
use crate::jobs::Result;

/// Each soft decoder of the parent, under its own name.
pub(crate) fn through_parent(code: &Derived) -> Result<Vec<SoftOffer<'_>>> {
    let adapted = |SoftOffer { name, .. }| {
        let build = move |options: &_| {
            let parent = code.parent.soft_decoder(Some(name), options)?;
            Ok(Box::new(ThroughParent { parent, field: code.alphabet()?, code: code.clone() }) as _)
        };
        // The parent's own decoder checks its answers.
        SoftOffer::new(name, build).on_trust()
    };
    Ok(code.parent.soft_decoders()?.into_iter().map(adapted).collect())
}

struct ThroughParent {
    parent: Box<dyn SoftDecoder>,
    field: Gf,
    code: Derived,
}

impl SoftDecoder for ThroughParent {
    fn decode(&self, ratios: &[f64]) -> Result<Decision> {
        let Derived { parent, step, sources, .. } = &self.code;
        let missing = if matches!(step, Derivation::Shorten(_)) { f64::INFINITY } else { 0.0 };
        let mut spread = vec![missing; parent.length() as usize];
        sources.iter().zip(ratios).for_each(|(&at, &ratio)| spread[at] = ratio);
        let Decision { codeword, is_proved } = self.parent.decode(&spread)?;
        let is_proved = is_proved && !matches!(step, Derivation::Extend);
        Ok(Decision { codeword: self.code.image(&self.field, &codeword), is_proved })
    }
}
