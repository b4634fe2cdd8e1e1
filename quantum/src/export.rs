//! Check matrices as text for other systems.

use std::fmt;

use abelian_codes::internal::Document;
use abelian_codes::text::Parsed;
use abelian_codes::{Error, MatrixKind, Result};

use crate::{Pauli, QuantumCode};

/// A check matrix in some format, which is written when it is displayed.
#[derive(Clone, Debug)]
pub struct ChecksExport(Parsed<Document>);

impl QuantumCode {
    /// H_X or H_Z in the format of this name: `text`, `json`, `mtx` or `alist`.
    pub fn export(&self, pauli: Pauli, format: &str) -> Result<ChecksExport> {
        let format = match format {
            "json" => None,
            "text" | "mtx" | "alist" => Some(format.parse()?),
            _ => {
                let known = "text, json, mtx and alist";
                return Err(Error::Undefined(format!(
                    "{format:?} is no format; there are {known}"
                )));
            }
        };
        let checks = self.checks(pauli)?;
        let head = match format {
            None => Document::fields(&checks, self.dimension() as u128).to_string(),
            Some(_) => format!("H_{pauli} of the {self}"),
        };
        Document::new(checks, MatrixKind::ParityCheck, format, head).map(ChecksExport)
    }
}

impl ChecksExport {
    /// What its user should know about the programs that will read it.
    pub fn notes(&self) -> &[String] {
        self.0.notes()
    }
}

impl fmt::Display for ChecksExport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.value().fmt(f)
    }
}
