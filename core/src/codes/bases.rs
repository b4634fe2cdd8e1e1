//! The two bases of a code, checked against what it claims, and what one elimination makes of them.

use itertools::Itertools;

use super::LinearCode;
use crate::jobs::{Error, Monitor, Result};
use crate::linear::{Matrix, Span, others};

/// Refuses a code whose smaller basis is too large to eliminate.
pub fn check_elimination<C: LinearCode + ?Sized>(code: &C) -> Result<()> {
    let (n, k) = parameters(code)?;
    Matrix::check_elimination(code.q(), k.min(n - k), n)
}

/// The code in reduced form, held by the smaller of its two bases.
pub(super) fn span_of(code: &dyn LinearCode, monitor: &Monitor) -> Result<Span> {
    reduced(smaller_basis(code)?, monitor)
}

/// The same, held by its checks.
pub(super) fn span_of_checks(code: &dyn LinearCode, monitor: &Monitor) -> Result<Span> {
    reduced((checked_basis(code, true)?, true), monitor)
}

fn reduced((basis, is_dual): (Matrix, bool), monitor: &Monitor) -> Result<Span> {
    let height = basis.height();
    let (matrix, pivots) = basis.into_echelon(monitor)?;
    if pivots.len() < height {
        return Err(dependent_rows(is_dual));
    }
    Ok(Span { matrix, pivots, is_dual })
}

/// The dimension of the restriction to `positions`, which are distinct.
pub(super) fn rank_at(code: &dyn LinearCode, positions: &[usize]) -> Result<usize> {
    let (basis, is_dual) = smaller_basis(code)?;
    if !is_dual {
        return basis.select_columns(positions)?.rank();
    }
    // In the dual matroid, r*(S) = |S| + r(E \ S) − r(E).
    let rest = basis.select_columns(&others(positions, basis.width()))?;
    Ok(positions.len() + rest.rank()? - basis.height())
}

/// The smaller of the two bases, and whether it is the dual's. Refuses one too large to eliminate.
pub(super) fn smaller_basis(code: &dyn LinearCode) -> Result<(Matrix, bool)> {
    check_elimination(code)?;
    let is_dual = code.length() - code.dimension() < code.dimension();
    Ok((checked_basis(code, is_dual)?, is_dual))
}

/// The basis of the code or of its dual. One of the wrong size is an error, and not a later panic.
pub(super) fn checked_basis(code: &dyn LinearCode, is_dual: bool) -> Result<Matrix> {
    let basis = if is_dual { code.dual_basis()? } else { code.basis()? };
    check_shape(code, &basis, is_dual)?;
    Ok(basis)
}

/// The first information set in lexicographic order, once `preferred` are moved to the front. It
/// ascends, and holds as many of those as their rank.
pub(super) fn pivot_columns(code: &dyn LinearCode, preferred: &[usize]) -> Result<Vec<usize>> {
    let (basis, is_dual) = smaller_basis(code)?;
    // The complement of the first information set is the last one of the dual.
    let mut order = [preferred, &others(preferred, basis.width())].concat();
    if is_dual {
        order.reverse();
    }
    let (_, pivots) = basis.select_columns(&order)?.echelon()?;
    if pivots.len() < basis.height() {
        return Err(dependent_rows(is_dual));
    }
    let columns = pivots.iter().map(|&pivot| order[pivot]).sorted().collect_vec();
    Ok(if is_dual { others(&columns, basis.width()) } else { columns })
}

/// The length and the dimension, unless the second is the greater.
pub(super) fn parameters<C: LinearCode + ?Sized>(code: &C) -> Result<(u128, u128)> {
    let (n, k) = (code.length(), code.dimension());
    if k > n {
        let message = format!("the code claims the dimension {k}, but has length {n}");
        return Err(Error::Inconsistent(message));
    }
    Ok((n, k))
}

/// Refuses a basis of the code or, if `is_dual`, of its dual, that has the wrong size or field.
pub(super) fn check_shape(code: &dyn LinearCode, basis: &Matrix, is_dual: bool) -> Result<()> {
    let ((n, k), q) = (parameters(code)?, code.q());
    let expected = (if is_dual { n - k } else { k }, n, q);
    let found = (basis.height() as u128, basis.width() as u128, basis.field().order());
    if found == expected {
        return Ok(());
    }
    let show = |(height, width, q)| format!("{height} × {width} over GF({q})");
    Err(Error::Inconsistent(format!(
        "`{}` of a [{n}, {k}] code must be {}, but is {}",
        method(is_dual),
        show(expected),
        show(found)
    )))
}

/// The error for a basis of the right size whose rank is too small.
pub(super) fn dependent_rows(is_dual: bool) -> Error {
    Error::Inconsistent(format!(
        "the rows of `{}` are dependent, so the code does not have the dimension that it claims",
        method(is_dual)
    ))
}

fn method(is_dual: bool) -> &'static str {
    if is_dual { "dual_basis" } else { "basis" }
}
