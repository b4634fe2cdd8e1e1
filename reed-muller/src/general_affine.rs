//! The group AGL(m, q), under which every Reed-Muller code is invariant.

use abelian_affine::{AffineCode, Points};
use abelian_codes::{Error, LinearCode, Matrix, Natural, Permutation, Result, Symbol};

/// The map x ↦ xA + b on GF(q)^m, where x holds the digits of a standard coordinate, lowest first.
#[derive(Clone, Debug)]
pub struct GeneralAffineMap {
    points: Points,
    q: usize,
    /// The rows of A, and b, as coordinates.
    rows: Vec<usize>,
    shift: usize,
}

impl GeneralAffineMap {
    pub(crate) fn checked<N: Natural>(
        code: &AffineCode<N>,
        matrix: &Matrix,
        shift: &[Symbol],
    ) -> Result<Self> {
        let m = code.defining_set().m() as usize;
        if matrix.field().order() != code.q() || (matrix.height(), matrix.width()) != (m, m) {
            return Err(Error::Inconsistent(format!(
                "the matrix must be {m} × {m}, over GF({})",
                code.q()
            )));
        }
        matrix.field().check("the shift", shift, m)?;
        let singular =
            || Error::Undefined("the matrix is singular, so its map is no permutation".into());
        Self::if_invertible(code.points()?, matrix, shift).ok_or_else(singular)
    }

    pub(crate) fn seeded<N: Natural>(
        code: &AffineCode<N>,
        seed: u64,
    ) -> Result<impl Iterator<Item = Self> + Clone + use<N>> {
        let (points, field, m) =
            (code.points()?.clone(), code.alphabet()?, code.defining_set().m() as usize);
        let mut rng = fastrand::Rng::with_seed(seed);
        let draw = move || {
            let symbols: Vec<Symbol> =
                (0..m * m + m).map(|_| rng.u32(0..field.order() as u32) as Symbol).collect();
            let (shift, rows) = symbols.split_at(m);
            Self::if_invertible(&points, &Matrix::from_rows(&field, m, rows.chunks(m)).ok()?, shift)
        };
        Ok(std::iter::repeat_with(draw).flatten())
    }

    fn if_invertible(points: &Points, matrix: &Matrix, shift: &[Symbol]) -> Option<Self> {
        let q = matrix.field().order() as usize;
        let coordinate = |digits: &[Symbol]| {
            points.at_standard(
                digits.iter().rev().fold(0, |number, &digit| number * q + usize::from(digit)),
            )
        };
        let rows = || matrix.rows().map(|row| coordinate(&row)).collect();
        (matrix.rank() == Ok(shift.len())).then(|| Self {
            points: points.clone(),
            q,
            rows: rows(),
            shift: coordinate(shift),
        })
    }
}

impl Permutation for GeneralAffineMap {
    fn image(&self, position: usize) -> usize {
        let mut digits = self.points.to_standard(position);
        self.rows.iter().fold(self.shift, |sum, &row| {
            let digit = digits % self.q;
            digits /= self.q;
            self.points.mul_add(self.points.at_standard(digit), row, sum)
        })
    }
}
