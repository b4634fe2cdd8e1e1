//! A CSS code: its checks, and its logical operators.

use std::fmt;
use std::str::FromStr;

use abelian_codes::internal::{MAX_CLUSTER_LENGTH, Memo, Sparse, all_known_maps, others};
use abelian_codes::{Error, Field, Gf, LinearCode, Matrix, Result, Symbol};
use serde::{Deserialize, Serialize};

use super::symmetry::Symmetry;

/// The type of a check or of an operator.
///
/// A logical Z operator is a word in the kernel of H_X that is outside the row space of H_Z, and
/// d_Z is the least weight of one. For X, exchange the letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Pauli {
    /// Shifts of the symbols: bit flips, for qubits.
    X,
    /// Phases.
    Z,
}

impl Pauli {
    /// The other type, whose checks detect this one.
    #[must_use]
    pub fn other(self) -> Self {
        match self {
            Self::X => Self::Z,
            Self::Z => Self::X,
        }
    }
}

impl fmt::Display for Pauli {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

impl FromStr for Pauli {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "x" | "X" => Ok(Self::X),
            "z" | "Z" => Ok(Self::Z),
            _ => Err(Error::Undefined(format!("{name:?} is no type of operator\nuse x or z"))),
        }
    }
}

/// A quantum code on n qudits of dimension q, given by two matrices with H_X·H_Zᵀ = 0.
///
/// ```
/// use abelian_codes::{Gf, Matrix, Monitor};
/// use abelian_quantum::CssCode;
///
/// let hamming = [[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]];
/// let checks = Matrix::from_rows(&Gf::new(2)?, 7, hamming)?;
/// let steane = CssCode::new(checks.clone(), checks)?;
/// assert_eq!((steane.length(), steane.dimension()), (7, 1));
/// assert_eq!(steane.minimum_distance(&Monitor::default())?.exact(), Some(3));
/// # Ok::<(), abelian_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CssCode {
    /// Those of X, and those of Z.
    operators: [Operators; 2],
    /// What it was told of its symmetry, and that with what its graph adds.
    pub(super) stated: Symmetry,
    pub(super) found: Memo<Symmetry>,
}

/// The operators of one type.
#[derive(Clone, Debug)]
struct Operators {
    checks: Matrix,
    sparse: Sparse,
    rank: usize,
    logicals: Matrix,
}

impl CssCode {
    /// The code with these checks, which need not be independent. Every X check must commute with
    /// every Z check. There may be up to 16,384 qudits. [`Monitor::watch`] can stop a long build.
    ///
    /// [`Monitor::watch`]: abelian_codes::Monitor::watch
    pub fn new(x_checks: Matrix, z_checks: Matrix) -> Result<Self> {
        if x_checks.field() != z_checks.field() {
            return Err(Error::Inconsistent(format!(
                "the X checks are over {:?} and the Z checks over {:?}\nboth must be over one field",
                x_checks.field(),
                z_checks.field()
            )));
        }
        Error::check_length("a Z check", z_checks.width(), x_checks.width())?;
        Self::check_length(x_checks.width() as u128)?;
        if let Some((x_check, z_check, product)) = first_clash(&x_checks, &z_checks)? {
            return Err(Error::Inconsistent(format!(
                "X check {x_check} and Z check {z_check} do not commute: their inner product is \
                 {product}\nevery row of H_X must be orthogonal to every row of H_Z; rows count from 0"
            )));
        }
        let operators = paired_operators(x_checks, z_checks)?;
        Ok(Self { operators, stated: Symmetry::default(), found: Memo::default() })
    }

    /// Refuses a number of qudits that is past the limit, for those who would build the matrices.
    pub fn check_length(length: u128) -> Result<()> {
        Error::check_limit("the number of qudits", &[length], MAX_CLUSTER_LENGTH as u128)
    }

    /// The code of two classical codes, `inner` inside `outer`. The X checks span `inner`, and the
    /// Z checks span the dual of `outer`. So k is the difference of the dimensions, and d_X is the
    /// least weight in `outer` outside `inner`.
    ///
    /// The known automorphisms of either code that keep the other too become its symmetry.
    pub fn from_nested(outer: &dyn LinearCode, inner: &dyn LinearCode) -> Result<Self> {
        Self::check_length(outer.length().max(inner.length()))?;
        Error::check_length("the inner code", inner.length() as usize, outer.length() as usize)?;
        let (x_checks, z_checks) = (inner.basis()?, outer.dual_basis()?);
        if x_checks.field() == z_checks.field() && first_clash(&x_checks, &z_checks)?.is_some() {
            return Err(Error::Inconsistent(format!(
                "the inner code, of dimension {}, is not inside the outer code, of dimension {}\n\
                 a CSS code needs nested codes, the larger one first",
                inner.dimension(),
                outer.dimension()
            )));
        }
        let mut code = Self::new(x_checks, z_checks)?;
        for map in [all_known_maps(outer)?, all_known_maps(inner)?].concat() {
            let is_new = code.stated.maps.iter().all(|own| own.permutation != map.permutation);
            if is_new && code.moved_by(&map)?.is_none() {
                code.stated.maps.push(map);
            }
        }
        Ok(code)
    }

    /// The field of the symbols.
    pub fn field(&self) -> &Gf {
        self.checks(Pauli::X).field()
    }

    /// The size of the field.
    pub fn q(&self) -> u64 {
        self.field().order()
    }

    /// The number n of qudits.
    pub fn length(&self) -> usize {
        self.checks(Pauli::X).width()
    }

    /// The number k of logical qudits, which may be 0.
    pub fn dimension(&self) -> usize {
        self.logicals(Pauli::X).height()
    }

    /// H_X or H_Z, as it was given.
    pub fn checks(&self, pauli: Pauli) -> &Matrix {
        &self.operators[pauli as usize].checks
    }

    /// The greatest weight of a check of one type.
    pub fn check_weight(&self, pauli: Pauli) -> usize {
        self.sparse(pauli).heaviest()
    }

    /// k logical operators of one type. They are paired: the inner product of X operator i and
    /// Z operator j is 1 if i = j, and 0 otherwise. They need not be light.
    pub fn logicals(&self, pauli: Pauli) -> &Matrix {
        &self.operators[pauli as usize].logicals
    }

    /// Whether `word` commutes with every check of the other type, and is no combination of the
    /// checks of its own.
    pub fn is_logical(&self, pauli: Pauli, word: &[Symbol]) -> Result<bool> {
        self.field().check("the operator", word, self.length())?;
        let commutes = |matrix: &Matrix| Ok(matrix.apply(word)?.iter().all(|&symbol| symbol == 0));
        Ok(commutes(self.checks(pauli.other()))? && !commutes(self.logicals(pauli.other()))?)
    }

    /// The dimension of the space of operators of this type that satisfy the checks.
    pub(super) fn kernel_dimension(&self, pauli: Pauli) -> usize {
        self.operators[pauli as usize].rank + self.dimension()
    }

    pub(super) fn sparse(&self, pauli: Pauli) -> &Sparse {
        &self.operators[pauli as usize].sparse
    }
}

impl fmt::Display for CssCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[[{}, {}]] CSS code over GF({})", self.length(), self.dimension(), self.q())
    }
}

/// The row, the column and the symbol of the first non-zero entry of left·rightᵀ.
pub(super) fn first_clash(left: &Matrix, right: &Matrix) -> Result<Option<(usize, usize, Symbol)>> {
    Ok(left.mul(&right.transpose()?)?.rows().enumerate().find_map(|(index, row)| {
        row.iter().position(|&symbol| symbol != 0).map(|column| (index, column, row[column]))
    }))
}

/// The X and the Z checks, with their logical operators.
///
/// The pivots of H_Z, the pivots of H_X on the other columns, and k free columns share out the
/// qudits. Each operator has a single 1 on the free columns, and the rest of it lies on the pivots
/// of the checks that it must satisfy. So operators of different types meet only on free columns.
fn paired_operators(x_checks: Matrix, z_checks: Matrix) -> Result<[Operators; 2]> {
    let (field, length) = (&x_checks.field().clone(), x_checks.width());
    let (z_reduced, z_pivots) = z_checks.echelon()?;
    let rest = others(&z_pivots, length);
    let (x_reduced, x_pivots) = x_checks.select_columns(&rest)?.echelon()?;
    let free = others(&x_pivots, rest.len());
    let x_pivots: Vec<usize> = x_pivots.iter().map(|&pivot| rest[pivot]).collect();

    // The solution of `reduced` with 1 at `qudit`, which is its column `column`.
    let solve = |reduced: &Matrix, pivots: &[usize], column, qudit: usize| {
        let mut word = vec![0; length];
        word[qudit] = 1;
        for (row, &pivot) in pivots.iter().enumerate() {
            word[pivot] = field.neg(&reduced.get(row, column).unwrap_or(0));
        }
        word
    };
    let x_rows = free.iter().map(|&at| solve(&z_reduced, &z_pivots, rest[at], rest[at]));
    let z_rows = free.iter().map(|&at| solve(&x_reduced, &x_pivots, at, rest[at]));
    let operators = |checks, rank, logicals| -> Result<_> {
        Ok(Operators { sparse: Sparse::new(&checks)?, checks, rank, logicals })
    };
    Ok([
        operators(x_checks, x_pivots.len(), Matrix::from_rows(field, length, x_rows)?)?,
        operators(z_checks, z_pivots.len(), Matrix::from_rows(field, length, z_rows)?)?,
    ])
}
