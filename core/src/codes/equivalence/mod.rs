//! The automorphism group of a code, its canonical form, and equivalence.
//!
//! A code is a direct sum of *components* that split no further, in just one way. So its group is
//! the product of theirs, extended by the exchanges of equivalent components, and its canonical
//! form is theirs in sorted order. `component` finds those from a graph of light words.

mod component;
mod gap;

use component::{Component, Moves, Numbering, exchanges};
pub use gap::gap_group;
use itertools::Itertools;
use num_bigint::BigUint;

use crate::arithmetic::Gf;
use crate::codes::bases::span_of;
use crate::codes::{Code, LinearCode};
use crate::jobs::{Error, Monitor, Result, work};
use crate::linear::{Matrix, MonomialMap, Span};

const MAX_LENGTH: u128 = 1 << 14;

/// The most entries in all the generators together.
const MAX_ENTRIES: u128 = 1 << 25;

/// Which maps count as equivalences. Over GF(2) the two are the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Maps {
    /// Those that permute the coordinates and scale each by a non-zero symbol.
    #[default]
    Monomial,
    /// Those that only permute.
    Permutations,
}

/// The maps that take a code to itself.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AutomorphismGroup {
    field: Gf,
    generators: Vec<MonomialMap>,
    order: BigUint,
    is_partial: bool,
}

impl AutomorphismGroup {
    /// The exact order of the group that the generators generate.
    pub fn order(&self) -> &BigUint {
        &self.order
    }

    /// Each has been checked against the code. The trivial group has none.
    pub fn generators(&self) -> &[MonomialMap] {
        &self.generators
    }

    /// Whether the search was stopped, so that this may be only a subgroup.
    pub fn is_partial(&self) -> bool {
        self.is_partial
    }

    /// Text for GAP's `Read`. It defines `G`, this group, and `P`, its action on the coordinates.
    pub fn to_gap(&self) -> Result<String> {
        gap_group(&self.field, &self.generators)
    }
}

impl Code {
    /// The automorphism group. If the monitor stops the search, it is the subgroup found so far.
    ///
    /// The lightest words of the code or of its dual must be within reach. With no time limit, a
    /// code whose words are not is refused.
    ///
    /// ```
    /// use abelian_core::{Code, Gf, Maps, Matrix, MatrixCode, Monitor};
    ///
    /// let rows = [[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]];
    /// let hamming = Code::new(MatrixCode::from_checks(&Matrix::from_rows(&Gf::new(2)?, 7, rows)?)?);
    /// let group = hamming.automorphisms(Maps::Monomial, &Monitor::default())?;
    /// assert_eq!(*group.order(), 168u8.into());
    /// # Ok::<(), abelian_core::Error>(())
    /// ```
    pub fn automorphisms(&self, maps: Maps, monitor: &Monitor) -> Result<AutomorphismGroup> {
        let (span, mut components) = monitor.watch(|| self.components(maps, monitor))?;
        let is_partial = components.iter().any(|component| component.canonical.is_none());
        let mut order: BigUint = components.iter().map(|component| &component.order).product();
        let mut moves: Vec<Moves> = Vec::new();
        for class in components.chunk_by_mut(|a, b| a.key().is_some() && a.key() == b.key()) {
            moves.append(&mut class[0].generators);
            let numberings = class.iter().filter_map(Component::numbering).collect_vec();
            order *= exchanges(&numberings, span.field(), &mut moves);
        }
        let (count, n) = (moves.len() as u128, self.length());
        Error::check_limit("the number of entries in the generators", &[count, n], MAX_ENTRIES)?;
        let checking = [count, span.elimination_work() as u128];
        Error::check_limit("the work to check the generators", &checking, work::MINUTE)?;
        let checked = |moves: Moves| {
            let mut map = MonomialMap::identity(span.length());
            for (from, to, scalar) in moves {
                (map.permutation[from], map.scalars[from]) = (to, scalar);
            }
            let is_kept = span.is_fixed_by(&map)? && maps.allows(&map);
            is_kept.then_some(map).ok_or_else(|| Error::fails_check("an automorphism"))
        };
        // What a stopped search has found is checked too.
        let generators =
            Monitor::default().watch(|| moves.into_iter().map(checked).try_collect())?;
        Ok(AutomorphismGroup { field: span.field().clone(), generators, order, is_partial })
    }

    /// The reduced generator matrix of an equivalent code. Two codes are equivalent just if they have
    /// the same, so it serves as the key of a class. Another version of this library may choose
    /// another code of the class.
    pub fn canonical_form(&self, maps: Maps, monitor: &Monitor) -> Result<Matrix> {
        monitor.watch(|| {
            let (span, map) = self.canonical_map(maps, monitor)?;
            Ok(span.image(&map)?.basis(false)?.echelon()?.0)
        })
    }

    /// A map that takes this code to `other`, if there is one. It has been checked. The codes must be
    /// over one field.
    pub fn equivalence(
        &self,
        other: &Self,
        maps: Maps,
        monitor: &Monitor,
    ) -> Result<Option<MonomialMap>> {
        self.check_same_field(other)?;
        if (self.length(), self.dimension()) != (other.length(), other.dimension()) {
            return Ok(None);
        }
        monitor.watch(|| {
            if self.length() <= MAX_LENGTH && self.equals(other)? {
                return Ok(Some(MonomialMap::identity(self.length() as usize)));
            }
            let (span, own) = self.canonical_map(maps, monitor)?;
            let (target, theirs) = other.canonical_map(maps, monitor)?;
            let map = own.then(&theirs.inverse(span.field()), span.field());
            Ok((span.image(&map)?.matrix == target.matrix && maps.allows(&map)).then_some(map))
        })
    }

    /// The code in reduced form, and the map to its canonical form.
    fn canonical_map(&self, maps: Maps, monitor: &Monitor) -> Result<(Span, MonomialMap)> {
        let (span, components) = self.components(maps, monitor)?;
        let numberings: Option<Vec<&Numbering>> =
            components.iter().map(Component::numbering).collect();
        let mut map = MonomialMap::identity(span.length());
        let in_order = numberings.ok_or(Error::Interrupted)?.into_iter().flatten();
        for (place, &(coordinate, scalar)) in in_order.enumerate() {
            (map.permutation[coordinate], map.scalars[coordinate]) = (place, scalar);
        }
        Ok((span, map))
    }

    /// The code in reduced form, and its components in the order of their canonical forms.
    fn components(&self, maps: Maps, monitor: &Monitor) -> Result<(Span, Vec<Component>)> {
        Error::check_limit(
            "the length of a code whose group is sought",
            &[self.length()],
            MAX_LENGTH,
        )?;
        let span = span_of(self, monitor)?;
        let studied =
            |coordinates: Vec<usize>| Component::new(self, &span, coordinates, maps, monitor);
        let mut components: Vec<_> = span.components().into_iter().map(studied).try_collect()?;
        components.sort_by(|a, b| a.key().cmp(&b.key()));
        Ok((span, components))
    }
}

impl Maps {
    fn allows(self, map: &MonomialMap) -> bool {
        self == Self::Monomial || map.scalars.iter().all(|&scalar| scalar == 1)
    }
}
