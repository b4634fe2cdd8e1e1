//! A CSS code of any kind, for programs that take them all.

use std::fmt;

use abelian_codes::{Error, Gf, Matrix, Result};

use crate::{CssCode, Pauli, QuasiAbelianCssCode, TwoBlockCode};

/// A CSS code of polynomials, or one that is known only by its checks.
///
/// A code of polynomials answers what it can with no elimination, and so at greater lengths.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum QuantumCode {
    /// The code of two elements of a group algebra.
    TwoBlock(Box<TwoBlockCode>),
    /// The code of two matrices of symbols.
    Css(Box<CssCode>),
    /// The code of two matrices over a group algebra.
    QuasiAbelian(Box<QuasiAbelianCssCode>),
}

impl QuantumCode {
    /// The code as a CSS code, for logical operators and distances.
    pub fn css(&self) -> Result<&CssCode> {
        match self {
            Self::TwoBlock(code) => code.css(),
            Self::Css(code) => Ok(code),
            Self::QuasiAbelian(code) => code.css(),
        }
    }

    /// The code as a two-block code, for its polynomials and its picture.
    pub fn two_block(&self) -> Result<&TwoBlockCode> {
        match self {
            Self::TwoBlock(code) => Ok(code),
            _ => Err(Error::Undefined(format!(
                "the {self} was not made from two polynomials, so it has no torus"
            ))),
        }
    }

    /// The field of the symbols.
    pub fn field(&self) -> &Gf {
        match self {
            Self::TwoBlock(code) => code.torus().field(),
            Self::Css(code) => code.field(),
            Self::QuasiAbelian(code) => code.field(),
        }
    }

    /// The number n of qudits.
    pub fn length(&self) -> usize {
        match self {
            Self::TwoBlock(code) => code.length(),
            Self::Css(code) => code.length(),
            Self::QuasiAbelian(code) => code.length(),
        }
    }

    /// The number k of logical qudits.
    pub fn dimension(&self) -> usize {
        match self {
            Self::TwoBlock(code) => code.dimension(),
            Self::Css(code) => code.dimension(),
            Self::QuasiAbelian(code) => code.dimension(),
        }
    }

    /// The greatest weight of a check of one type.
    pub fn check_weight(&self, pauli: Pauli) -> usize {
        match self {
            Self::TwoBlock(code) => code.check_weight(),
            Self::Css(code) => code.check_weight(pauli),
            Self::QuasiAbelian(code) => code.rows(pauli).heaviest_row(),
        }
    }

    /// H_X or H_Z.
    pub fn checks(&self, pauli: Pauli) -> Result<Matrix> {
        match self {
            Self::TwoBlock(code) => code.checks(pauli),
            Self::Css(code) => Ok(code.checks(pauli).clone()),
            Self::QuasiAbelian(code) => code.rows(pauli).expand(),
        }
    }
}

impl From<TwoBlockCode> for QuantumCode {
    fn from(code: TwoBlockCode) -> Self {
        Self::TwoBlock(Box::new(code))
    }
}

impl From<QuasiAbelianCssCode> for QuantumCode {
    fn from(code: QuasiAbelianCssCode) -> Self {
        Self::QuasiAbelian(Box::new(code))
    }
}

impl From<CssCode> for QuantumCode {
    fn from(code: CssCode) -> Self {
        Self::Css(Box::new(code))
    }
}

impl fmt::Display for QuantumCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TwoBlock(code) => code.fmt(f),
            Self::Css(code) => code.fmt(f),
            Self::QuasiAbelian(code) => code.fmt(f),
        }
    }
}
