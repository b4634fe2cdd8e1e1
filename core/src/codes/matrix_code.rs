//! A linear code that is given by a matrix.

use std::any::{Any, TypeId};
use std::fmt;
use std::sync::Arc;

use crate::arithmetic::Gf;
use crate::codes::{Code, Distance, LinearCode, MatrixKind, known_bounds};
use crate::jobs::{Error, Memo, Result};
use crate::linear::{Matrix, Span, Sparse};

/// The code of a generator or a parity-check matrix. The rows may be dependent.
///
/// ```
/// use abelian_core::{Gf, LinearCode, Matrix, MatrixCode, Monitor};
///
/// let rows = [[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]];
/// let hamming = MatrixCode::from_checks(&Matrix::from_rows(&Gf::new(2)?, 7, rows)?)?;
/// assert_eq!(hamming.dimension(), 4);
/// assert_eq!(hamming.minimum_distance(&Monitor::default())?.exact(), Some(3));
/// # Ok::<(), abelian_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct MatrixCode {
    /// Only the given kind of matrix is held, since the other may be far larger.
    span: Span,
    given: Option<Arc<Matrix>>,
    /// The given rows, if they are sparse.
    sparse: Option<Sparse>,
    bounds: Memo<Distance>,
}

impl MatrixCode {
    /// The code that the rows span.
    pub fn from_generator(generator: &Matrix) -> Result<Self> {
        Self::new(generator, MatrixKind::Generator)
    }

    /// The words that are orthogonal to the rows.
    pub fn from_checks(checks: &Matrix) -> Result<Self> {
        Self::new(checks, MatrixKind::ParityCheck)
    }

    /// The code of a matrix of either kind.
    pub fn new(matrix: &Matrix, kind: MatrixKind) -> Result<Self> {
        if matrix.width() == 0 {
            let message = "the matrix has no columns, and a code needs a length of at least 1";
            return Err(Error::Undefined(message.into()));
        }
        let mut span = Span::of_rows(matrix, &matrix.monitor())?;
        span.is_dual = kind == MatrixKind::ParityCheck;
        Ok(Self { span, given: None, sparse: Sparse::if_sparse(matrix)?, bounds: Memo::default() })
    }

    /// The same code, which also keeps the rows as they are.
    #[doc(hidden)]
    pub fn keeping(matrix: Matrix, kind: MatrixKind) -> Result<Self> {
        let code = Self::new(&matrix, kind)?;
        Ok(Self { given: Some(Arc::new(matrix)), ..code })
    }

    /// The rows that were kept, if they are of this kind. The dual has them as the other kind.
    #[doc(hidden)]
    pub fn given(&self, kind: MatrixKind) -> Option<&Matrix> {
        self.given.as_deref().filter(|_| self.span.is_dual == (kind == MatrixKind::ParityCheck))
    }
}

impl LinearCode for MatrixCode {
    fn q(&self) -> u64 {
        self.span.field().order()
    }

    fn length(&self) -> u128 {
        self.span.length() as u128
    }

    fn dimension(&self) -> u128 {
        self.span.dimension() as u128
    }

    fn basis(&self) -> Result<Matrix> {
        self.span.basis(false)
    }

    fn dual_basis(&self) -> Result<Matrix> {
        self.span.basis(true)
    }

    fn alphabet(&self) -> Result<Gf> {
        Ok(self.span.field().clone())
    }

    fn known_dual(&self) -> Result<Option<Code>> {
        let Self { span, given, sparse, .. } = self.clone();
        Ok(Some(Code::new(Self { span: span.dual(), given, sparse, bounds: Memo::default() })))
    }

    fn sparse_checks(&self) -> Result<Option<Sparse>> {
        Ok(self.sparse.clone().filter(|_| self.span.is_dual))
    }

    fn find(&self, kind: TypeId) -> Option<&dyn Any> {
        (kind == TypeId::of::<Self>()).then_some(self)
    }

    fn stated_bounds(&self) -> Result<Distance> {
        Distance::at_least(1).for_code(self)
    }

    fn distance_bounds(&self) -> Result<Distance> {
        self.bounds.get(|| {
            let generators = (!self.span.is_dual).then_some(&self.span.matrix);
            let rows = generators
                .into_iter()
                .chain(self.given(MatrixKind::Generator))
                .flat_map(Matrix::rows);
            let words = rows.map(|row| Distance::at_least(1).with_witness(row));
            let mut words = words.filter(|word| word.upper() > 0);
            known_bounds(self, words.try_fold(self.stated_bounds()?, Distance::combine)?)
        })
    }
}

impl fmt::Display for MatrixCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.title())
    }
}
