//! A quasi-abelian code, from generator rows or from check rows.
//!
//! The leading positions of a code are those that end no word of its dual. So Γ of the code of some
//! check rows is the mirror image of what is not Γ in the code of those rows read backwards.

use std::any::{Any, TypeId};
use std::fmt;
use std::sync::{Arc, OnceLock};

use abelian_core::internal::{Memo, Sparse, if_affordable, known_bounds, within_reach, work};
use abelian_core::{
    Code, Distance, DistanceSearch, Encoder, Error, Gf, LinearCode, Matrix, MatrixEncoder,
    MatrixKind, Monitor, MonomialMap, Offer, Result,
};
use itertools::Itertools;

use super::encoder::BlockEncoder;
use super::{PolynomialMatrix, constituents};
use crate::group_code::has_small_matrix;
use crate::ideals::Groebner;
use crate::{AbelianCode, Algebra, Embedding, Point, Staircase, symmetry};

/// A code of L *blocks*, each a word of one algebra, that every monomial maps to itself. On one axis
/// it is quasi-cyclic, or with a twist quasi-twisted.
///
/// Block j has the coordinates from j·N on, for an algebra of dimension N. Making the code finds
/// its dimension and its information set, and expands no matrix.
///
/// ```
/// use abelian_codes::{PolynomialMatrix, QuasiAbelianCode, prelude::*};
///
/// let row = PolynomialMatrix::parse(&Algebra::new(2, &[7])?, "1 + x + x^3, 1 + x^2 + x^3")?;
/// let code = QuasiAbelianCode::from_rows(row)?;
/// assert_eq!((code.length(), code.dimension()), (14, 7));
/// assert_eq!(code.information_positions()?, [3, 4, 5, 6, 11, 12, 13]);
/// assert_eq!(code.minimum_distance(&Monitor::default())?.exact(), Some(4));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct QuasiAbelianCode {
    algebra: Algebra,
    rows: Arc<PolynomialMatrix>,
    /// Whether the rows are checks, and so lie in the dual algebra.
    is_dual: bool,
    gammas: Vec<Staircase>,
    /// That of the rows or, for checks, of the rows read backwards.
    basis: Memo<Arc<Groebner>>,
    /// With one block: the same code as an ideal, which has bounds and decoders from its zeros.
    ideal: Option<AbelianCode>,
    expanded: Arc<OnceLock<Matrix>>,
    stated: Memo<Distance>,
    known: Memo<Distance>,
}

impl QuasiAbelianCode {
    /// The code that the monomial multiples of the rows span.
    pub fn from_rows(rows: PolynomialMatrix) -> Result<Self> {
        Self::new(Arc::new(rows), false)
    }

    /// The dual of that code, which lies in the [dual](Algebra::dual) algebra.
    pub fn from_check_rows(rows: PolynomialMatrix) -> Result<Self> {
        Self::new(Arc::new(rows), true)
    }

    fn new(rows: Arc<PolynomialMatrix>, is_dual: bool) -> Result<Self> {
        let algebra = if is_dual { rows.algebra().dual() } else { rows.algebra().clone() };
        let (basis, expanded, stated, known) = Default::default();
        let mut code = Self {
            algebra,
            rows,
            is_dual,
            gammas: Vec::new(),
            basis,
            ideal: None,
            expanded,
            stated,
            known,
        };
        if code.blocks() == 1 {
            let generators = code.rows.rows().flatten().cloned().collect_vec();
            let ideal = AbelianCode::from_generators(code.rows.algebra(), &generators)?;
            let ideal = if is_dual { crate::GroupCode::dual(&ideal)? } else { ideal };
            code.gammas = vec![ideal.ideal().gamma(&Embedding::identity(&code.algebra))?];
            return Ok(Self { ideal: Some(ideal), ..code });
        }
        code.gammas = code.gammas_of_rows()?;
        if is_dual {
            code.gammas = code.gammas.iter().rev().map(|it| it.complement().mirrored()).collect();
        }
        Ok(code)
    }

    /// From the constituents or from the Gröbner basis, whichever is less work.
    fn gammas_of_rows(&self) -> Result<Vec<Staircase>> {
        let steps = self.rows.height().min(self.blocks()) * self.rows.height();
        let by_basis = self.length() * u128::from(self.algebra.length()) * steps as u128 / 16;
        if constituents::cost(&self.rows).is_ok_and(|cost| cost < by_basis)
            && let Some(gammas) = within_reach(constituents::gammas(&*self.oriented_rows()?))?
        {
            return Ok(gammas);
        }
        let basis = self.groebner()?;
        Ok((0..self.blocks()).map(|block| basis.footprint(block)).collect())
    }

    fn oriented_rows(&self) -> Result<Arc<PolynomialMatrix>> {
        if self.is_dual { self.rows.backwards().map(Arc::new) } else { Ok(Arc::clone(&self.rows)) }
    }

    fn groebner(&self) -> Result<Arc<Groebner>> {
        let find = || Groebner::new(&self.algebra, self.blocks(), self.oriented_rows()?.words());
        self.basis.get(|| find().map(Arc::new))
    }

    /// The algebra that each block lies in.
    pub fn algebra(&self) -> &Algebra {
        &self.algebra
    }

    /// The number L of blocks.
    pub fn blocks(&self) -> usize {
        self.rows.width()
    }

    /// The check positions Γ of each block: the monomials that lead no codeword, where the first
    /// block is the greatest.
    pub fn gammas(&self) -> &[Staircase] {
        &self.gammas
    }

    /// Rows that generate the code: those that were given, if it was named by such.
    pub fn rows(&self) -> Result<PolynomialMatrix> {
        self.rows_of_kind(false)
    }

    /// Rows that generate its dual, likewise.
    pub fn check_rows(&self) -> Result<PolynomialMatrix> {
        self.rows_of_kind(true)
    }

    fn rows_of_kind(&self, are_checks: bool) -> Result<PolynomialMatrix> {
        if are_checks == self.is_dual {
            return Ok(PolynomialMatrix::clone(&self.rows));
        }
        let words = self.groebner()?.dual_generators()?;
        let others = PolynomialMatrix::of_words(&self.algebra.dual(), self.blocks(), &words)?;
        if self.is_dual { others.backwards() } else { Ok(others) }
    }

    /// The expansion of the rows that named the code, if they are of this kind.
    #[doc(hidden)]
    pub fn given(&self, kind: MatrixKind) -> Result<Option<&Matrix>> {
        (self.is_dual == (kind == MatrixKind::ParityCheck)).then(|| self.expanded()).transpose()
    }

    fn expanded(&self) -> Result<&Matrix> {
        match self.expanded.get() {
            Some(matrix) => Ok(matrix),
            None => self.rows.expand().map(|matrix| self.expanded.get_or_init(|| matrix)),
        }
    }

    /// The dual code, which has the same rows as the other kind.
    pub fn dual(&self) -> Result<Self> {
        Ok(Self {
            expanded: Arc::clone(&self.expanded),
            ..Self::new(Arc::clone(&self.rows), !self.is_dual)?
        })
    }

    /// The least code that holds both. They must have one algebra and one number of blocks.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        Self::from_rows(self.rows()?.stack(&other.rows()?)?)
    }

    /// The words that lie in both.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        self.algebra.check_same(&other.algebra)?;
        Self::from_check_rows(self.check_rows()?.stack(&other.check_rows()?)?)
    }

    /// Jensen's lower bound on the distance, from the constituents: the codes of length L that the
    /// values of the rows at each root span. The axes must be coprime to q.
    ///
    /// It uses what [`distance_bounds`](LinearCode::distance_bounds) knows of the ideals that the
    /// orbits make up. For small ones that is their distance.
    pub fn jensen_bound(&self) -> Result<u128> {
        if !self.algebra.is_semisimple() {
            return Err(Error::Undefined(format!(
                "the {self} has no Jensen bound, since its roots repeat"
            )));
        }
        Distance::at_least(1).for_code(self)?;
        constituents::jensen_bound(
            &self.rows()?,
            |ideal| Ok(ideal.distance_bounds()?.lower()),
            work::SECOND,
        )
    }

    /// That bound from what `of` gives, if it takes little work.
    fn quick_bound(&self, of: fn(&AbelianCode) -> Result<Distance>) -> Result<Distance> {
        const WORK: u128 = 16 * work::MILLISECOND;
        let plain = Distance::at_least(1).for_code(self)?;
        // The code has about L generators, each of full weight.
        let size = self.length() * u128::from(self.algebra.length()) * self.blocks() as u128;
        if !self.algebra.is_semisimple() || self.is_dual && size > WORK {
            return Ok(plain);
        }
        let bound = constituents::jensen_bound(&self.rows()?, |ideal| Ok(of(ideal)?.lower()), WORK);
        plain.combine(Distance::at_least(if_affordable(bound)?.unwrap_or(1)))
    }

    fn translations(&self) -> Result<Vec<MonomialMap>> {
        match &self.ideal {
            Some(ideal) => symmetry::generators(ideal),
            None => symmetry::translations(&self.algebra, self.blocks()),
        }
    }

    /// A basis straight from the expansion, which knows nothing of Γ.
    fn basis_of_kind(&self, is_dual: bool) -> Result<Matrix> {
        let rank = if is_dual { self.length() - self.dimension() } else { self.dimension() };
        Matrix::check_size(self.q(), rank, self.length())?;
        if is_dual == self.is_dual {
            Ok(self.expanded()?.echelon()?.0)
        } else {
            self.expanded()?.kernel()
        }
    }
}

impl LinearCode for QuasiAbelianCode {
    fn q(&self) -> u64 {
        self.algebra.q()
    }

    fn length(&self) -> u128 {
        u128::from(self.algebra.length()) * self.blocks() as u128
    }

    fn dimension(&self) -> u128 {
        self.length() - self.gammas.iter().map(|gamma| u128::from(gamma.len())).sum::<u128>()
    }

    fn basis(&self) -> Result<Matrix> {
        self.basis_of_kind(false)
    }

    fn dual_basis(&self) -> Result<Matrix> {
        self.basis_of_kind(true)
    }

    fn alphabet(&self) -> Result<Gf> {
        self.algebra.field()
    }

    fn title(&self) -> String {
        self.to_string()
    }

    fn information_positions(&self) -> Result<Vec<usize>> {
        let mut positions = Vec::with_capacity(self.dimension() as usize);
        for (gamma, start) in self.gammas.iter().zip((0..).step_by(self.algebra.word_length()?)) {
            let coordinate = |point: Point| start + self.algebra.index(&point) as usize;
            positions.extend(gamma.complement().iter().map(coordinate).sorted_unstable());
        }
        Ok(positions)
    }

    /// A small matrix encodes a batch as one product. Any larger code divides by its Gröbner basis.
    fn systematic_encoder(&self) -> Result<Box<dyn Encoder>> {
        let (field, positions) = (self.alphabet()?, self.information_positions()?);
        if let Some(ideal) = &self.ideal {
            return ideal.systematic_encoder();
        } else if has_small_matrix(self) && self.length() <= 1 << 10 {
            return Ok(Box::new(MatrixEncoder::new(self, &positions)?));
        }
        let (length, basis, is_dual) = (self.length() as usize, self.groebner()?, self.is_dual);
        Ok(Box::new(BlockEncoder { field, length, positions, basis, is_dual }))
    }

    fn decoders(&self) -> Result<Vec<Offer<'_>>> {
        self.ideal.as_ref().map_or(Ok(Vec::new()), AbelianCode::decoders)
    }

    fn known_dual(&self) -> Result<Option<Code>> {
        Ok(Some(Code::new(self.dual()?)))
    }

    fn known_intersection(&self, other: &Code) -> Result<Option<Code>> {
        let Some(other) = other.downcast::<Self>().filter(|other| other.algebra == self.algebra)
        else {
            return Ok(None);
        };
        Ok(within_reach(self.intersection(other))?.map(Code::new))
    }

    fn known_conjugate(&self) -> Result<Option<Code>> {
        Ok(Some(Code::new(Self::new(Arc::new(self.rows.conjugate()?), self.is_dual)?)))
    }

    fn known_automorphisms(&self) -> Result<Vec<Vec<usize>>> {
        self.translations().map(symmetry::permutations)
    }

    fn known_monomial_maps(&self) -> Result<Vec<MonomialMap>> {
        self.translations().map(symmetry::with_scalars)
    }

    fn sparse_checks(&self) -> Result<Option<Sparse>> {
        let checks = within_reach(self.given(MatrixKind::ParityCheck))?.flatten();
        Ok(checks.map(Sparse::if_sparse).transpose()?.flatten())
    }

    fn find(&self, kind: TypeId) -> Option<&dyn Any> {
        if kind == TypeId::of::<Self>() { Some(self) } else { self.ideal.as_ref()?.find(kind) }
    }

    fn is_transitive(&self) -> bool {
        self.blocks() == 1
    }

    fn stated_bounds(&self) -> Result<Distance> {
        match &self.ideal {
            Some(ideal) => ideal.stated_bounds(),
            None => self.stated.get(|| self.quick_bound(AbelianCode::stated_bounds)),
        }
    }

    fn distance_bounds(&self) -> Result<Distance> {
        if let Some(ideal) = &self.ideal {
            return ideal.distance_bounds();
        }
        self.known.get(|| {
            let rows = self.rows.words().filter(|_| !self.is_dual);
            let words = rows.map(|row| Distance::at_least(1).with_witness(row));
            let bounds = self.quick_bound(AbelianCode::distance_bounds)?;
            known_bounds(
                self,
                words.filter(|word| word.upper() > 0).try_fold(bounds, Distance::combine)?,
            )
        })
    }

    fn distance_above(&self, floor: u128, monitor: &Monitor) -> Result<Distance> {
        match &self.ideal {
            // An ideal does not keep its checks, which the cluster search needs.
            Some(ideal) if self.sparse_checks()?.is_none() => ideal.distance_above(floor, monitor),
            _ => DistanceSearch::new(self).above(floor).run(monitor),
        }
    }
}

impl fmt::Display for QuasiAbelianCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = match (&self.ideal, self.algebra.axes().len(), self.algebra.is_twisted()) {
            (Some(ideal), ..) => return ideal.fmt(f),
            (_, 1, false) => "quasi-cyclic",
            (_, 1, true) => "quasi-twisted",
            _ => "quasi-abelian",
        };
        let (n, k, blocks) = (self.length(), self.dimension(), self.blocks());
        write!(f, "[{n}, {k}] {kind} code of {blocks} blocks in {}", self.algebra)
    }
}
