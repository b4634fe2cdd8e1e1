//! Duals, sums and intersections, and the questions that they answer.
//!
//! A code with structure states its dual and its intersections, and all the rest follows from
//! those two. Other codes are answered by elimination.

use std::sync::Arc;

use super::combined::{Combined, Construction};
use super::constructions::Intersection;
use crate::arithmetic::Gf;
use crate::codes::bases::{smaller_basis, span_of};
use crate::codes::{Code, LinearCode, MatrixCode};
use crate::jobs::{Error, Fingerprint, Monitor, Result, within_reach, work};
use crate::linear::{Matrix, MonomialMap, elimination_work};

impl Code {
    /// The words that are orthogonal to every codeword.
    pub fn dual(&self) -> Result<Self> {
        Ok(self.known_dual()?.unwrap_or_else(|| self.dual_by(None)))
    }

    /// The dual from this code's two bases, with any theorem on how it is made.
    pub(super) fn dual_by(&self, construction: Option<Arc<dyn Construction>>) -> Self {
        Combined::code(Dual(self.clone()), construction, Some(self.clone()))
    }

    /// The codewords of both.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        if let Some(known) = self.intersection_by_structure(other)? {
            let needs_pivots =
                (self.is_on_pivots() || other.is_on_pivots()) && !known.is_on_pivots();
            return Ok(if needs_pivots { Combined::code(known, None, None) } else { known });
        }
        let parts = [Combined::intersected(self), Combined::intersected(other)].concat();
        Ok(Combined::code(intersect(self, other)?, Some(Arc::new(Intersection(parts))), None))
    }

    /// The least code that holds both.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.check_comparable(other)?;
        self.dual()?.intersection(&other.dual()?)?.dual()
    }

    /// The intersection with the dual.
    pub fn hull(&self) -> Result<Self> {
        self.intersection(&self.dual()?)
    }

    /// The dimension of the hull.
    pub fn hull_dimension(&self) -> Result<u128> {
        if let Some(hull) = self.intersection_by_structure(&self.dual()?)? {
            return Ok(hull.dimension());
        }
        // A code and its dual have one hull: the radical of the inner product on either.
        let (basis, _) = smaller_basis(self)?;
        Ok((basis.height() - basis.mul(&basis.transpose()?)?.rank()?) as u128)
    }

    /// Whether the code lies in its dual.
    pub fn is_self_orthogonal(&self) -> Result<bool> {
        let k = self.dimension();
        Ok(k <= self.length() - k && self.hull_dimension()? == k)
    }

    /// Whether the code is its dual.
    pub fn is_self_dual(&self) -> Result<bool> {
        Ok(self.dimension() == self.length() - self.dimension() && self.is_self_orthogonal()?)
    }

    /// Whether the code meets its dual only in zero: a linear code with a complementary dual.
    pub fn is_lcd(&self) -> Result<bool> {
        Ok(self.hull_dimension()? == 0)
    }

    /// Whether every codeword of `other` is one of this code. They must have one field and length.
    pub fn contains_code(&self, other: &Self) -> Result<bool> {
        self.check_comparable(other)?;
        let k = other.dimension();
        Ok(k <= self.dimension() && self.intersection(other)?.dimension() == k)
    }

    /// Whether the two have the same codewords. Codes of different fields or lengths do not.
    pub fn equals(&self, other: &Self) -> Result<bool> {
        let is_alike =
            self.dimension() == other.dimension() && self.check_comparable(other).is_ok();
        Ok(is_alike && self.contains_code(other)?)
    }

    /// A number that equal codes share: from the reduced form of the smaller basis, where that is
    /// quick to find, and otherwise from q, n and k.
    #[doc(hidden)]
    pub fn fingerprint(&self) -> Result<u64> {
        let (q, n, k) = (self.q(), self.length(), self.dimension());
        let is_quick = elimination_work(q, n, k) <= (work::EIGHTH_SECOND / 2) as f64;
        let reduced =
            within_reach(is_quick.then(|| span_of(self, &Monitor::ambient())).transpose())?;
        let symbols = reduced.iter().flatten().flat_map(|span| span.matrix.rows().flatten());
        Ok(Fingerprint::default().with([q, n as u64, k as u64]).with(symbols.map(u64::from)).0)
    }

    /// Whether messages lie on the pivot columns, although the code may have a Γ.
    #[doc(hidden)]
    pub fn is_on_pivots(&self) -> bool {
        self.downcast::<Combined>().is_some()
    }

    pub(super) fn intersection_by_structure(&self, other: &Self) -> Result<Option<Self>> {
        self.check_comparable(other)?;
        if self.is_same(other) {
            return Ok(Some(self.clone()));
        }
        match self.known_intersection(other)? {
            None => other.known_intersection(self),
            known => Ok(known),
        }
    }

    pub(super) fn check_comparable(&self, other: &Self) -> Result<()> {
        if self.length() != other.length() {
            return Err(Error::Inconsistent(format!(
                "the {self} and the {other} have different lengths"
            )));
        }
        self.check_same_field(other)
    }

    pub(super) fn check_same_field(&self, other: &Self) -> Result<()> {
        // A field too large for words has no symbols that could differ.
        if self.q() != other.q() || self.alphabet().ok() != other.alphabet().ok() {
            let cause = if self.q() == other.q() { "field polynomials" } else { "fields" };
            return Err(Error::Inconsistent(format!(
                "the {self} and the {other} have different {cause}"
            )));
        }
        Ok(())
    }
}

/// Works with the smaller basis of each code, so that long codes of a very low or a very high
/// rate stay cheap.
fn intersect(first: &Code, second: &Code) -> Result<MatrixCode> {
    let ((a, a_is_checks), (b, b_is_checks)) = (smaller_basis(first)?, smaller_basis(second)?);
    // The combinations of the rows of `generator` that pass `checks`.
    let passing = |generator: &Matrix, checks: &Matrix| {
        checks.mul(&generator.transpose()?)?.kernel()?.mul(generator)
    };
    match (a_is_checks, b_is_checks) {
        (true, true) => MatrixCode::from_checks(&a.stack(&b)?),
        (false, true) => MatrixCode::from_generator(&passing(&a, &b)?),
        (true, false) => MatrixCode::from_generator(&passing(&b, &a)?),
        (false, false) => {
            // Each relation x·A + y·B = 0 gives the common word x·A.
            let relations = a.stack(&b)?.transpose()?.kernel()?;
            let x = relations.select_columns(&(0..a.height()).collect::<Vec<_>>())?;
            MatrixCode::from_generator(&x.mul(&a)?)
        }
    }
}

/// The dual of a code that knows none of its own. The two share their automorphisms.
struct Dual(Code);

impl LinearCode for Dual {
    forward! { self => self.0;
        q() -> u64;
        length() -> u128;
        alphabet() -> Result<Gf>;
        is_transitive() -> bool;
        known_automorphisms() -> Result<Vec<Vec<usize>>>;
    }

    fn known_monomial_maps(&self) -> Result<Vec<MonomialMap>> {
        self.0
            .known_monomial_maps()?
            .into_iter()
            .map(|map| Ok(map.dual(&self.alphabet()?)))
            .collect()
    }

    fn dimension(&self) -> u128 {
        self.0.length() - self.0.dimension()
    }

    fn basis(&self) -> Result<Matrix> {
        self.0.dual_basis()
    }

    fn dual_basis(&self) -> Result<Matrix> {
        self.0.basis()
    }
}
