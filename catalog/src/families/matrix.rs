use abelian_codes::{Code, Matrix, MatrixCode, MatrixKind, Result, Symbol, text};
use serde::Deserialize;

use crate::Text;
use crate::builder::Builder;

/// The code of a matrix. Its rows may be dependent.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct MatrixRows {
    /// Whether the rows are parity checks, and not generators.
    pub is_checks: bool,
    /// The length of each row.
    pub length: usize,
    /// The rows.
    pub rows: Vec<Vec<Symbol>>,
}

impl MatrixRows {
    pub(super) fn build(&self, builder: &mut Builder) -> Result<Code> {
        let field = builder.field_or_binary()?;
        let matrix = Matrix::from_rows(&field, self.length, &self.rows)?;
        code(if builder.name.transpose { matrix.transpose()? } else { matrix }, self.is_checks)
    }
}

/// The code of a matrix in any form that [`text::parse_matrix`] reads.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct MatrixText {
    /// Whether the rows are parity checks, and not generators.
    pub is_checks: bool,
    /// The matrix.
    pub matrix: Text,
}

impl MatrixText {
    pub(super) fn build(&self, builder: &mut Builder) -> Result<Code> {
        let parse = if builder.name.transpose { text::parse_transposed } else { text::parse_matrix };
        let named = || Ok(self.matrix.read(|text| parse(text, None))?.value().field().order());
        let field = builder.field(named)?;
        code(self.matrix.read_noted(builder.notes, |text| parse(text, field.as_ref()))?, self.is_checks)
    }
}

fn code(matrix: Matrix, is_checks: bool) -> Result<Code> {
    let kind = if is_checks { MatrixKind::ParityCheck } else { MatrixKind::Generator };
    MatrixCode::keeping(matrix, kind).map(Code::new)
}
