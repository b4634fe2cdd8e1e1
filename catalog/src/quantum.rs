//! Names of quantum codes.

use abelian_codes::text::{self, Parsed};
use abelian_codes::{Gf, Matrix, Result};
use abelian_quantum::{CssCode, QuantumCode, QuasiAbelianCssCode, Torus, TwoBlockCode};
use serde::Deserialize;

use crate::{Text, algebra};

/// All that names a quantum code. With serde it is `{"TwoBlock": {"q": 2, …}}`.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant says what its fields are")]
pub enum QuantumName {
    /// The two-block code of the polynomials a and b on a plain torus.
    TwoBlock { q: u64, axes: Vec<u64>, a: Text, b: Text },
    /// The same on a twisted torus, whose relations are as [`Torus::parse_twisted`] reads them.
    Twisted { q: u64, lattice: Text, a: Text, b: Text },
    /// The CSS code of two matrices, or of their transposes. By default its field is the one that
    /// either names, or else GF(2).
    Checks { q: Option<u64>, x_checks: Text, z_checks: Text, transpose: bool },
    /// The CSS code of JSON that holds both matrices: `n` with lists of positions under `checks.X`
    /// and `checks.Z`, or rows under `hx` and `hz`.
    File { q: Option<u64>, file: Text },
    /// The CSS code of two matrices of polynomials. The twists are those of the X rows, and the
    /// other fields are as in [`Rows`](crate::families::Rows).
    Rows {
        q: u64,
        axes: Vec<u128>,
        twist: Option<Text>,
        exponents: bool,
        x_rows: Text,
        z_rows: Text,
    },
    /// The lifted product of two such matrices. By default B is A*.
    LiftedProduct {
        q: u64,
        axes: Vec<u128>,
        twist: Option<Text>,
        exponents: bool,
        a: Text,
        b: Option<Text>,
    },
}

impl QuantumName {
    /// The code. What is valid but may be a slip is added to `notes`, a sentence each.
    pub fn build(&self, notes: &mut Vec<String>) -> Result<QuantumCode> {
        let two_block = |torus: Torus, a: &Text, b: &Text| {
            let [a, b] = [a, b].map(|polynomial| polynomial.read(|text| torus.element(text)));
            Ok(TwoBlockCode::on(torus, a?, b?)?.into())
        };
        let within = |q, axes: &[u128], twist: &Option<Text>, first: &Text, exponents| {
            let axes = algebra::axes_of(axes, first, exponents)?;
            algebra::algebra(q, &axes, twist.as_ref(), None)?.narrowed()
        };
        match self {
            Self::File { q, file } => crate::code_file::build(*q, file, notes),
            Self::Rows { q, axes, twist, exponents, x_rows, z_rows } => {
                let within = within(*q, axes, twist, x_rows, *exponents)?;
                let x_rows = algebra::matrix(&within, x_rows, *exponents, notes)?;
                let z_rows = algebra::matrix(&within.dual(), z_rows, *exponents, notes)?;
                Ok(QuasiAbelianCssCode::new(x_rows, z_rows)?.into())
            }
            Self::LiftedProduct { q, axes, twist, exponents, a, b } => {
                let within = within(*q, axes, twist, a, *exponents)?;
                let mut read = |matrix| algebra::matrix(&within, matrix, *exponents, notes);
                let a = read(a)?;
                let b = b.as_ref().map_or_else(|| a.adjoint(), read)?;
                Ok(QuasiAbelianCssCode::lifted_product(&a, &b)?.into())
            }
            Self::TwoBlock { q, axes, a, b } => two_block(Torus::new(*q, axes)?, a, b),
            Self::Twisted { q, lattice, a, b } => {
                // A wrong q is no fault of the lattice, which `read` would name.
                let q = Gf::new(*q)?.order();
                two_block(lattice.read(|text| Torus::parse_twisted(q, text))?, a, b)
            }
            Self::Checks { q, x_checks, z_checks, transpose } => {
                let parse = if *transpose { text::parse_transposed } else { text::parse_matrix };
                let chosen = q.map(Gf::new).transpose()?;
                let [x, z] = [x_checks, z_checks].map(|file| parse(&file.content, chosen.as_ref()));
                let field = shared_field([&x, &z].into_iter().flatten().map(|m| m.value().field()));
                // A matrix may have failed only for want of the field that the other names.
                let mut finish = |file: &Text, alone: Result<Parsed<Matrix>>| {
                    file.read_noted(notes, |text| match (&field, alone) {
                        (Some(field), Ok(own)) if own.value().field() == field => Ok(own),
                        (Some(field), _) => parse(text, Some(field)),
                        (None, alone) => alone,
                    })
                };
                Ok(CssCode::new(finish(x_checks, x)?, finish(z_checks, z)?)?.into())
            }
        }
    }
}

/// The field to read several matrices in: the greatest that one of them names. A matrix that names
/// none is read over GF(2) or Conway's polynomial, so those count for least.
pub fn shared_field<'a>(fields: impl IntoIterator<Item = &'a Gf>) -> Option<Gf> {
    let named = fields.into_iter().filter(|field| field.order() > 2);
    named.max_by_key(|field| (field.order(), !field.is_conway())).cloned()
}
