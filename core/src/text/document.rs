//! A matrix of a code with what it takes to read it, as JSON or in a [`Format`].

use std::fmt::{self, Display};

use itertools::Itertools;
use serde_json::{Value, json};

use super::{Format, Parsed, export, export_notes};
use crate::codes::MatrixKind;
use crate::jobs::Result;
use crate::linear::Matrix;

/// It is written a row at a time, since the text may be far larger than the matrix.
#[derive(Clone, Debug)]
pub struct Document {
    matrix: Matrix,
    kind: MatrixKind,
    format: Option<Format>,
    head: String,
}

impl Document {
    /// The `head` is the comments or, with no format, a JSON object of all but the rows.
    pub fn new(
        matrix: Matrix,
        kind: MatrixKind,
        format: Option<Format>,
        head: String,
    ) -> Result<Parsed<Self>> {
        // Displaying cannot fail, so a format that does not hold this field is refused here.
        format.map(|format| export(&matrix, kind, format, "")).transpose()?;
        let notes = format.map_or(Vec::new(), |format| export_notes(&matrix, format));
        Ok(Parsed::new(Self { matrix, kind, format, head }, notes))
    }

    /// The fields that the JSON of every matrix begins with.
    pub fn fields(matrix: &Matrix, dimension: u128) -> Value {
        let field = matrix.field();
        json!({
            "q": field.order(),
            "length": matrix.width(),
            "dimension": dimension,
            "field": {"characteristic": field.characteristic(), "degree": field.degree(), "modulus": field.modulus()},
        })
    }
}

impl Display for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { matrix, kind, format, head } = self;
        if let Some(format) = format {
            return export(matrix, *kind, *format, head).map_err(|_| fmt::Error)?.fmt(f);
        }
        let rows = matrix.rows().map(|row| serde_json::to_string(&row).expect("it is a list"));
        writeln!(f, r#"{},"rows":[{}]}}"#, &head[..head.len() - 1], rows.format(","))
    }
}
