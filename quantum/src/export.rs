//! Check matrices as text for other systems.

use std::fmt;

use abelian_codes::text::{self, Format};
use abelian_codes::{Error, Matrix, MatrixKind, Result};
use itertools::Itertools;

use crate::{Pauli, QuantumCode};

/// A check matrix in some format, which is written when it is displayed.
#[derive(Clone, Debug)]
pub struct ChecksExport {
    checks: Matrix,
    dimension: usize,
    /// None stands for JSON.
    format: Option<Format>,
    title: String,
    notes: Vec<String>,
}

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
        let (checks, title) = (self.checks(pauli)?, format!("H_{pauli} of the {self}"));
        let mut notes = Vec::new();
        if let Some(format) = format {
            // Displaying cannot fail, so a format that does not hold this field is refused here.
            text::export(&checks, MatrixKind::ParityCheck, format, &title)?;
            notes = text::export_notes(&checks, format);
        }
        Ok(ChecksExport { checks, dimension: self.dimension(), format, title, notes })
    }
}

impl ChecksExport {
    /// What its user should know about the programs that will read it.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

impl fmt::Display for ChecksExport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(format) = self.format {
            let export = text::export(&self.checks, MatrixKind::ParityCheck, format, &self.title);
            return export.map_err(|_| fmt::Error)?.fmt(f);
        }
        let (field, length, dimension) = (self.checks.field(), self.checks.width(), self.dimension);
        let (q, p, degree) = (field.order(), field.characteristic(), field.degree());
        let modulus = field.modulus().iter().format(",");
        let rows = self.checks.rows().map(|row| format!("[{}]", row.iter().format(",")));
        write!(f, r#"{{"q":{q},"length":{length},"dimension":{dimension},"#)?;
        write!(f, r#""field":{{"characteristic":{p},"degree":{degree},"modulus":[{modulus}]}},"#)?;
        writeln!(f, r#""rows":[{}]}}"#, rows.format(","))
    }
}
