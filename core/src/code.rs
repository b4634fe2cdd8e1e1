//! What can be asked of any linear code.

use itertools::Itertools;
use num_bigint::BigUint;

use crate::matrix::{self, others};
use crate::{Distance, Error, Matrix, Monitor, Result, distance};

/// A linear code over GF(q).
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

    /// Whether some automorphism takes any coordinate to any other.
    fn is_transitive(&self) -> bool {
        false
    }

    /// What is known of the minimum distance with no search: a formula, or quick bounds.
    fn distance_bounds(&self) -> Result<Distance> {
        Distance::at_least(1).of(self)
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
        distance::minimum_distance(self, floor, monitor)
    }

    /// The number of codewords of each weight from 0 to n. It counts the smaller of the code and
    /// its dual, and uses the MacWilliams identity for the latter.
    fn weight_distribution(&self, monitor: &Monitor) -> Result<Vec<BigUint>> {
        distance::weight_distribution(self, monitor)
    }

    /// The dimension of the code's restriction to `positions`, by elimination.
    fn rank_at(&self, positions: &[usize]) -> Result<usize> {
        check_positions(positions, self.length())?;
        let (basis, is_dual) = smaller_basis(self)?;
        if !is_dual {
            return basis.select_columns(positions)?.rank();
        }
        // The rank function of the dual matroid.
        let rest = basis.select_columns(&others(positions, basis.width()))?;
        Ok(positions.len() + rest.rank()? - basis.height())
    }

    /// Whether there are k `positions` and the code takes every value on them.
    fn is_information_set(&self, positions: &[usize]) -> Result<bool> {
        let rank = self.rank_at(positions)?;
        Ok(rank == positions.len() && rank as u128 == self.dimension())
    }
}

/// The smaller of the two bases, and whether it is the dual's. Refuses one too large to eliminate.
pub(crate) fn smaller_basis<C: LinearCode + ?Sized>(code: &C) -> Result<(Matrix, bool)> {
    let (n, k) = (code.length(), code.dimension());
    let height = k.min(n - k);
    Matrix::check_size(code.q(), height, n)?;
    matrix::check_work(code.q(), [height, height, n])?;
    Ok(if height == k { (code.basis()?, false) } else { (code.dual_basis()?, true) })
}

pub(crate) fn check_positions(positions: &[usize], length: u128) -> Result<()> {
    for &position in positions {
        Error::check_range("a position", position as u128, 0, length.saturating_sub(1))?;
    }
    match positions.iter().duplicates().next() {
        Some(&position) => Err(Error::Repeated { position: position as u128 }),
        None => Ok(()),
    }
}
