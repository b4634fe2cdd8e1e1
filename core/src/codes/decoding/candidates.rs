//! The decoders that are worth building for a code.

use itertools::Itertools;

use super::{Offer, reencoding, stated_distance, table};
use crate::arithmetic::MAX_LENGTH;
use crate::codes::{Distance, LinearCode, known_bounds};
use crate::jobs::{Error, Result};

/// A code's own offers, then those of every code, or only the ones of a given name.
pub(super) struct Candidates<'a> {
    code: &'a dyn LinearCode,
    bounds: Distance,
    /// Each offer, with a distance: it is not built if an earlier one has that already.
    list: Vec<(Offer<'a>, usize)>,
}

impl<'a> Candidates<'a> {
    pub(super) fn new(code: &'a dyn LinearCode, name: Option<&str>) -> Result<Self> {
        Error::check_limit("the length of a word", &[code.length()], MAX_LENGTH)?;
        let (own, general) = (code.decoders()?, [table::NAME, reencoding::NAME]);
        let names = own.iter().map(Offer::name).chain(general).unique().collect_vec();
        if let Some(name) = name.filter(|name| !names.contains(name)) {
            return Err(Error::Undefined(format!(
                "the {} has no decoder {name:?}\nit has {}",
                code.title(),
                names.join(", ")
            )));
        }
        // A decoder from the structure that is asked for by name keeps to what that proves.
        let may_search = name.is_none_or(|name| general.contains(&name)) && code.dimension() > 0;
        let bounds = if may_search { known_distance(code)? } else { stated_distance(code)? };
        let (lower, upper) = (bounds.lower() as usize, bounds.upper() as usize);
        let table = Offer::corrector(table::NAME, move || table::corrector(code, lower, upper));
        let search = Offer::corrector(reencoding::NAME, move || reencoding::corrector(code, lower));

        let mut list = own.into_iter().map(|offer| (offer, lower)).collect_vec();
        list.extend([
            (table.on_trust(), table::reach(code, lower).min(upper)),
            (
                search.on_trust(),
                reencoding::reach(code.q(), code.length(), code.dimension(), lower),
            ),
        ]);
        list.retain(|(offer, _)| name.is_none_or(|name| name == offer.name()));
        Ok(Self { code, bounds, list })
    }

    /// The proved lower bound on the distance.
    pub(super) fn distance(&self) -> usize {
        self.bounds.lower() as usize
    }

    pub(super) fn offers(&self) -> impl Iterator<Item = &Offer<'a>> {
        self.list.iter().map(|(offer, _)| offer)
    }

    /// Builds each offer that may pass the distance of those before it. The result is never
    /// empty: if all are too large, it is the first refusal.
    pub(super) fn build<T>(
        &self,
        build: impl Fn(&Offer) -> Result<T>,
        distance: impl Fn(&T) -> usize,
    ) -> Result<Vec<(&Offer<'a>, T)>> {
        let (mut built, mut refusal, mut reached) = (Vec::new(), None, None);
        for (offer, enough) in &self.list {
            if reached >= Some(*enough) {
                continue;
            }
            match build(offer) {
                Err(error @ Error::TooLarge { .. }) => refusal = refusal.or(Some(error)),
                Err(error) => return Err(error),
                Ok(value) => {
                    self.check_claim(offer, distance(&value))?;
                    reached = reached.max(Some(distance(&value)));
                    built.push((offer, value));
                }
            }
        }
        match refusal {
            Some(refusal) if built.is_empty() => Err(refusal),
            _ => Ok(built),
        }
    }

    fn check_claim(&self, offer: &Offer, distance: usize) -> Result<()> {
        if distance as u128 > self.bounds.upper() && self.code.dimension() > 0 {
            return Err(Error::Inconsistent(format!(
                "the decoder {:?} claims the distance {distance}, but that of the {} is at most {}",
                offer.name(),
                self.code.title(),
                self.bounds.upper()
            )));
        }
        Ok(())
    }
}

/// All that is known of the distance of a non-zero code.
fn known_distance(code: &dyn LinearCode) -> Result<Distance> {
    let (stated, known) = (stated_distance(code)?, code.distance_bounds()?.for_code(code)?);
    // A code from outside the library has had no search yet.
    if known == stated { known_bounds(code, stated) } else { Ok(known) }
}
