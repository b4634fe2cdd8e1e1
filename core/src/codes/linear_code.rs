//! What can be asked of any linear code.

use std::any::{Any, TypeId};

use itertools::Itertools;
use num_bigint::BigUint;

use super::bases::{pivot_columns, rank_at};
use super::{Code, Distance, Encoder, Erased, MatrixEncoder, Offer, SoftOffer, distance};
use crate::arithmetic::Gf;
use crate::jobs::{Error, Monitor, Result};
use crate::linear::{Matrix, MonomialMap, Sparse};

/// A subcode that a code's structure may give.
#[derive(Clone, Copy, Debug)]
pub enum Subcode<'a> {
    /// The codewords whose symbols sum to zero.
    EvenLike,
    /// The codewords over a subfield, as a code over that field.
    Over(&'a Gf),
}

/// A linear code over GF(q).
///
/// The first five methods define it. The others have defaults, which a code with structure
/// overrides where it knows better. To add to a code that exists, implement [`Refinement`](super::Refinement) instead.
/// [`Code::new`] gives any of them the operations on codes.
///
/// # Laws
/// - [`basis`](Self::basis) has k independent rows of length n, and
///   [`dual_basis`](Self::dual_basis) has n − k that are orthogonal to them.
/// - What [`is_transitive`](Self::is_transitive) and [`distance_bounds`](Self::distance_bounds)
///   claim is true: the search for the distance relies on both.
pub trait LinearCode: Send + Sync {
    /// The size of the field.
    fn q(&self) -> u64;

    /// The length n.
    fn length(&self) -> u128;

    /// The dimension k.
    fn dimension(&self) -> u128;

    /// A basis of the code straight from its definition, in no special form.
    fn basis(&self) -> Result<Matrix>;

    /// A basis of the dual, likewise.
    fn dual_basis(&self) -> Result<Matrix>;

    /// The field of the symbols. By default it is the one over the Conway polynomial.
    fn alphabet(&self) -> Result<Gf> {
        Gf::new(self.q())
    }

    /// The code in a few words, beginning with its length and dimension.
    fn title(&self) -> String {
        format!("[{}, {}] linear code over GF({})", self.length(), self.dimension(), self.q())
    }

    /// The information set that messages are written on, ascending. By default it is the pivot
    /// columns of a generator matrix.
    fn information_positions(&self) -> Result<Vec<usize>> {
        pivot_columns(&Erased(self), &[])
    }

    /// The encoder that is systematic on those positions. By default it holds a matrix.
    fn systematic_encoder(&self) -> Result<Box<dyn Encoder>> {
        Ok(Box::new(MatrixEncoder::new(self, &self.information_positions()?)?))
    }

    /// The decoders that the code's structure gives it, fastest first.
    /// [`choose_decoder`](crate::choose_decoder) picks among them.
    fn decoders(&self) -> Result<Vec<Offer<'_>>> {
        Ok(Vec::new())
    }

    /// The soft decoders that the code's structure gives it, the best first.
    /// [`Code::soft_decoder`] picks among them.
    fn soft_decoders(&self) -> Result<Vec<SoftOffer<'_>>> {
        Ok(Vec::new())
    }

    /// The dual, if the code's structure gives it. [`Code::dual`] always does.
    fn known_dual(&self) -> Result<Option<Code>> {
        Ok(None)
    }

    /// The intersection with a code of the same field and length, if their structure gives it.
    /// [`Code::intersection`] always does.
    fn known_intersection(&self, _other: &Code) -> Result<Option<Code>> {
        Ok(None)
    }

    /// That subcode, if the code's structure gives it.
    #[doc(hidden)]
    fn known_subcode(&self, _subcode: Subcode<'_>) -> Result<Option<Code>> {
        Ok(None)
    }

    /// The code with each symbol x replaced by x^s, where q = s², if its structure gives that.
    #[doc(hidden)]
    fn known_conjugate(&self) -> Result<Option<Code>> {
        Ok(None)
    }

    /// The weight distribution, if a formula gives it. By default that is so for an MDS code.
    #[doc(hidden)]
    fn known_weights(&self, monitor: &Monitor) -> Result<Option<Vec<BigUint>>> {
        distance::mds_weights(&Erased(self), monitor)
    }

    /// Some permutations that map the code to itself, each as the image of every coordinate.
    fn known_automorphisms(&self) -> Result<Vec<Vec<usize>>> {
        Ok(Vec::new())
    }

    /// Some automorphisms that scale symbols too, such as the shift of a constacyclic code.
    #[doc(hidden)]
    fn known_monomial_maps(&self) -> Result<Vec<MonomialMap>> {
        Ok(Vec::new())
    }

    /// Rows that span the dual, if sparse ones are known. They give the code the cluster search.
    #[doc(hidden)]
    fn sparse_checks(&self) -> Result<Option<Sparse>> {
        Ok(None)
    }

    /// This code, or one that it refines, if its type is `kind`. It serves [`Code::downcast`].
    #[doc(hidden)]
    fn find(&self, _kind: TypeId) -> Option<&dyn Any> {
        None
    }

    /// Whether some automorphism takes any coordinate to any other.
    fn is_transitive(&self) -> bool {
        false
    }

    /// What is known of the minimum distance at once. For the library's codes that is all that
    /// their structure proves, and what a search of a fraction of a second adds.
    fn distance_bounds(&self) -> Result<Distance> {
        Distance::at_least(1).for_code(self)
    }

    /// The part of those bounds that takes no search of this code, and from which a search starts.
    #[doc(hidden)]
    fn stated_bounds(&self) -> Result<Distance> {
        self.distance_bounds()
    }

    /// The minimum distance, with a codeword of that weight.
    ///
    /// If the monitor stops the search, the result holds the bounds proved so far. With no time
    /// limit, a search that would take many hours is refused. Where a formula gives the distance,
    /// only a short search is made for a witness.
    fn minimum_distance(&self, monitor: &Monitor) -> Result<Distance> {
        self.distance_above(0, monitor)
    }

    /// The same search, which ends at the first codeword of weight `floor` or less. That settles
    /// quickly that a code does not beat a record.
    fn distance_above(&self, floor: u128, monitor: &Monitor) -> Result<Distance> {
        distance::minimum_distance(&Erased(self), floor, monitor)
    }

    /// The number of codewords of each weight from 0 to n. Where no formula gives them, it counts
    /// the smaller of the code and its dual, and uses the MacWilliams identity for the latter.
    fn weight_distribution(&self, monitor: &Monitor) -> Result<Vec<BigUint>> {
        distance::weight_distribution(&Erased(self), monitor)
    }

    /// The dimension of the code's restriction to `positions`, by elimination.
    fn rank_at(&self, positions: &[usize]) -> Result<usize> {
        check_positions(positions, self.length())?;
        rank_at(&Erased(self), positions)
    }

    /// Whether there are k `positions` and the code takes every value on them.
    fn is_information_set(&self, positions: &[usize]) -> Result<bool> {
        let rank = self.rank_at(positions)?;
        Ok(rank == positions.len() && rank as u128 == self.dimension())
    }
}

/// The known automorphisms of both kinds, the permutations first.
pub fn all_known_maps(code: &dyn LinearCode) -> Result<Vec<MonomialMap>> {
    let permutations = code.known_automorphisms()?.into_iter().map(MonomialMap::from);
    Ok(permutations.chain(code.known_monomial_maps()?).collect())
}

/// Refuses a position past the length, or one that is given twice.
pub fn check_positions(positions: &[usize], length: u128) -> Result<()> {
    for &position in positions {
        Error::check_range("a position", position as u128, 0, length.saturating_sub(1))?;
    }
    match positions.iter().duplicates().next() {
        Some(&position) => Err(Error::Repeated { position: position as u128 }),
        None => Ok(()),
    }
}
