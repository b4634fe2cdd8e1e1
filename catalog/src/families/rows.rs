use abelian_codes::{Code, QuasiAbelianCode, Result};
use serde::Deserialize;

use crate::builder::Builder;
use crate::{Text, algebra};

/// The quasi-abelian code that the monomial multiples of some rows span, or its dual.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Rows {
    /// The orders of the axes. The list may be empty for a `.qc` file, which states its own.
    pub axes: Vec<u128>,
    /// Whether the rows are checks, and not generators.
    pub is_checks: bool,
    /// Whether an entry e stands for x^e, and −1 for 0.
    pub exponents: bool,
    /// The rows, as [`PolynomialMatrix`](abelian_codes::PolynomialMatrix) reads them.
    pub rows: Text,
}

impl Rows {
    pub(super) fn build(&self, builder: &mut Builder) -> Result<Code> {
        builder.refuse_axes_of_gamma("a code of one defining set")?;
        let axes = algebra::axes_of(&self.axes, &self.rows, self.exponents)?;
        let within = builder.algebra(&axes)?.narrowed()?;
        let rows = algebra::matrix(&within, &self.rows, self.exponents, builder.notes)?;
        Ok(Code::new(match self.is_checks {
            true => QuasiAbelianCode::from_check_rows(rows)?,
            false => QuasiAbelianCode::from_rows(rows)?,
        }))
    }
}
