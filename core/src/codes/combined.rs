//! A code that is made of other codes, and has what they prove.

use std::any::{Any, TypeId};
use std::sync::Arc;

use crate::arithmetic::Gf;
use crate::codes::{Code, Distance, DistanceSearch, LinearCode, Offer, Subcode, known_bounds};
use crate::jobs::{Error, Memo, Monitor, Result};
use crate::linear::{Matrix, MonomialMap};

/// Gives the bounds of a part: those that it states, those that it knows, or those of a search.
pub(super) type BoundsOf<'a> = &'a dyn Fn(&Code) -> Result<Distance>;

/// A way to make a code of others, with the theorem on its distance and the decoder that goes with it.
pub(super) trait Construction: Send + Sync {
    /// What the distances of the parts say of the code's. That of a zero part is infinite.
    fn bounds(&self, of: BoundsOf<'_>) -> Result<Distance>;

    /// Whether the distances of the parts decide the code's.
    fn decides_distance(&self) -> bool {
        false
    }

    /// The decoders of `code` that use those of the parts.
    fn offers<'a>(&'a self, _code: &'a dyn LinearCode) -> Result<Vec<Offer<'a>>> {
        Ok(Vec::new())
    }

    /// How the dual is made, if there is a theorem for that.
    fn dual(&self) -> Result<Option<Arc<dyn Construction>>> {
        Ok(None)
    }

    /// A code whose permutations keep this one too. Its maps with scalars need not.
    fn symmetric_as(&self) -> Option<&Code> {
        None
    }

    /// The parts, if the code is their intersection.
    fn intersected(&self) -> &[Code] {
        &[]
    }
}

/// Its messages lie on the pivot columns, whatever it is made of.
#[derive(Clone)]
pub(super) struct Combined {
    /// The same words: by a matrix, or with a structure of their own such as zeros.
    base: Code,
    construction: Option<Arc<dyn Construction>>,
    /// The code that this one is the dual of.
    pub(super) dual: Option<Code>,
    bounds: Memo<Distance>,
}

impl Combined {
    pub(super) fn code(
        base: impl LinearCode + 'static,
        construction: Option<Arc<dyn Construction>>,
        dual: Option<Code>,
    ) -> Code {
        Code::new(Self { base: Code::new(base), construction, dual, bounds: Memo::default() })
    }

    /// Codes whose intersection is `code`, so that a chain of intersections stays flat.
    pub(super) fn intersected(code: &Code) -> &[Code] {
        let construction = code.downcast::<Self>().and_then(|code| code.construction.as_ref());
        let parts = construction.map(|construction| construction.intersected());
        parts.filter(|parts| !parts.is_empty()).unwrap_or(std::slice::from_ref(code))
    }

    /// What the construction makes of the bounds of its parts.
    fn inherited(&self, of: BoundsOf<'_>) -> Result<Distance> {
        // This refuses the zero code under its own name, before a part is asked.
        let plain = Distance::at_least(1).for_code(self)?;
        let Some(construction) = &self.construction else { return Ok(plain) };
        let infinite = || Ok(Distance::at_least(u128::MAX));
        construction.bounds(&|part| if part.dimension() == 0 { infinite() } else { of(part) })
    }

    fn symmetric(&self) -> &Code {
        let part = self.construction.as_ref().and_then(|construction| construction.symmetric_as());
        part.filter(|_| !self.base.is_transitive()).unwrap_or(&self.base)
    }
}

impl LinearCode for Combined {
    forward! { self => self.base;
        q() -> u64;
        length() -> u128;
        dimension() -> u128;
        basis() -> Result<Matrix>;
        dual_basis() -> Result<Matrix>;
        alphabet() -> Result<Gf>;
        title() -> String;
        known_intersection(other: &Code) -> Result<Option<Code>>;
        known_subcode(subcode: Subcode<'_>) -> Result<Option<Code>>;
        known_monomial_maps() -> Result<Vec<MonomialMap>>;
        find(kind: TypeId) -> Option<&dyn Any>;
    }

    fn decoders(&self) -> Result<Vec<Offer<'_>>> {
        let mut offers = self.base.decoders()?;
        if let Some(construction) = self.construction.as_ref().filter(|_| self.dimension() > 0) {
            offers.extend(construction.offers(self)?);
        }
        Ok(offers)
    }

    fn known_dual(&self) -> Result<Option<Code>> {
        if self.dual.is_some() {
            return Ok(self.dual.clone());
        }
        let construction = self.construction.as_ref().map(|construction| construction.dual());
        let this = Some(Code::new(self.clone()));
        Ok(Some(Self::code(self.base.dual()?, construction.transpose()?.flatten(), this)))
    }

    fn known_conjugate(&self) -> Result<Option<Code>> {
        Ok(self.base.known_conjugate()?.map(|conjugate| Self::code(conjugate, None, None)))
    }

    fn known_automorphisms(&self) -> Result<Vec<Vec<usize>>> {
        self.symmetric().known_automorphisms()
    }

    fn is_transitive(&self) -> bool {
        let part = self.symmetric();
        let only_permutes = || part.known_monomial_maps().is_ok_and(|maps| maps.is_empty());
        self.base.is_transitive() || part.is_transitive() && only_permutes()
    }

    fn stated_bounds(&self) -> Result<Distance> {
        self.inherited(&Code::stated_bounds)?.combine(self.base.stated_bounds()?)
    }

    fn distance_bounds(&self) -> Result<Distance> {
        self.bounds.get(|| {
            let mut bounds = self.inherited(&Code::distance_bounds)?;
            // Only a base with a structure of its own knows more than a search of this code finds.
            if bounds.exact().is_none() && self.base.is_transitive() {
                bounds = bounds.combine(self.base.distance_bounds()?)?;
            }
            known_bounds(self, bounds.combine(self.base.stated_bounds()?)?)
        })
    }

    fn distance_above(&self, floor: u128, monitor: &Monitor) -> Result<Distance> {
        let mut search = DistanceSearch::new(self).above(floor);
        if self.construction.as_ref().is_some_and(|construction| construction.decides_distance()) {
            let searched = |part: &Code| match part.minimum_distance(monitor) {
                Err(Error::TooLarge { .. }) => monitor.watch(|| part.distance_bounds()),
                found => found,
            };
            search = search.with_bounds(self.inherited(&searched)?);
        }
        search.run(monitor)
    }
}
