//! The Hermitian product Σ x_i·y_i^s over GF(s²).
//!
//! Conjugation x ↦ x^s is an automorphism of the field, so the conjugate of a code has the same
//! weights. The Hermitian dual is the conjugate of the Euclidean one.

use std::sync::Arc;

use crate::arithmetic::Symbol;
use crate::codes::bases::smaller_basis;
use crate::codes::combined::{BoundsOf, Combined, Construction};
use crate::codes::decoding::mapped::Mapped;
use crate::codes::{Code, Distance, LinearCode, MatrixCode, MatrixKind, Offer};
use crate::jobs::Result;
use crate::linear::Matrix;

impl Code {
    /// The words whose Hermitian product Σ x_i·y_i^s with every codeword is zero, where q = s².
    ///
    /// ```
    /// use abelian_core::{Code, Gf, Matrix, MatrixCode};
    ///
    /// let rows = [[1, 0, 0, 1, 2, 2], [0, 1, 0, 2, 1, 2], [0, 0, 1, 2, 2, 1]];
    /// let hexacode = MatrixCode::from_generator(&Matrix::from_rows(&Gf::new(4)?, 6, rows)?)?;
    /// let hexacode = Code::new(hexacode);
    /// assert!(hexacode.hermitian_dual()?.equals(&hexacode)? && !hexacode.is_self_dual()?);
    /// # Ok::<(), abelian_core::Error>(())
    /// ```
    pub fn hermitian_dual(&self) -> Result<Self> {
        self.alphabet()?.square_root_order()?;
        self.dual()?.conjugate()
    }

    /// The dimension of the intersection with the Hermitian dual.
    pub fn hermitian_hull_dimension(&self) -> Result<u128> {
        self.alphabet()?.square_root_order()?;
        if let Some(dual) = self.known_dual()?
            && let Some(dual) = dual.known_conjugate()?
            && let Some(hull) = self.intersection_by_structure(&dual)?
        {
            return Ok(hull.dimension());
        }
        // The hull of the Euclidean dual is the conjugate of this one, so either basis will do.
        let (basis, _) = smaller_basis(self)?;
        Ok((basis.height() - basis.mul(&conjugated(&basis)?.transpose()?)?.rank()?) as u128)
    }

    /// The code with each symbol x replaced by x^s.
    pub(crate) fn conjugate(&self) -> Result<Self> {
        if let Some(known) = self.known_conjugate()? {
            return Ok(known);
        }
        let (basis, is_dual) = smaller_basis(self)?;
        let kind = if is_dual { MatrixKind::ParityCheck } else { MatrixKind::Generator };
        let base = MatrixCode::new(&conjugated(&basis)?, kind)?;
        Ok(Combined::code(base, Some(Arc::new(Conjugation(self.clone()))), None))
    }
}

fn conjugated(matrix: &Matrix) -> Result<Matrix> {
    let field = matrix.field();
    Matrix::from_rows(field, matrix.width(), matrix.rows().map(|row| field.conjugated(&row)))
}

/// The code that is conjugated.
struct Conjugation(Code);

impl Construction for Conjugation {
    fn bounds(&self, of: BoundsOf<'_>) -> Result<Distance> {
        let field = self.0.alphabet()?;
        Ok(of(&self.0)?.mapped(1, |word| field.conjugated(word)))
    }

    fn decides_distance(&self) -> bool {
        true
    }

    fn offers<'a>(&'a self, code: &'a dyn LinearCode) -> Result<Vec<Offer<'a>>> {
        let (q, n) = (code.q(), code.length() as usize);
        let adapt = |offer: Offer<'a>| {
            offer.adapted(q, move |inner| {
                let symbols: Vec<Symbol> = (0..q).map(|symbol| symbol as Symbol).collect();
                let same = Mapped::new(inner.into(), (0..n).collect());
                Ok(Box::new(same.with_symbols(code.alphabet()?.conjugated(&symbols), q)))
            })
        };
        Ok(self.0.decoders()?.into_iter().map(adapt).collect())
    }

    fn dual(&self) -> Result<Option<Arc<dyn Construction>>> {
        Ok(Some(Arc::new(Self(self.0.dual()?))))
    }

    fn symmetric_as(&self) -> Option<&Code> {
        Some(&self.0)
    }
}
