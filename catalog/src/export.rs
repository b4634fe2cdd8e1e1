//! A code's matrix as text for other systems, with the conventions that it depends on.

use std::fmt::Display;

use abelian_affine::Coordinates;
use abelian_codes::internal::Document;
use abelian_codes::text::{Format, Parsed};
use abelian_codes::{Code, Error, LinearCode, Matrix, MatrixKind, QuasiAbelianCode, Result};
use serde_json::{Value, json};

/// A matrix of the code, with notes on the programs that will read it. The `format` is `json`, or
/// the name of a [`Format`]. The matrix is systematic, or with `as_given` the
/// [given one](crate::given_matrix). Check rows of polynomials are always exported as given, which
/// keeps them sparse.
pub fn export(
    code: &Code,
    kind: MatrixKind,
    format: &str,
    as_given: bool,
) -> Result<Parsed<impl Display + use<>>> {
    let unknown = |error| Error::Undefined(format!("{error}, and also json"));
    let format: Option<Format> =
        (format != "json").then(|| format.parse()).transpose().map_err(unknown)?;
    let of_rows = code.downcast::<QuasiAbelianCode>().filter(|_| kind == MatrixKind::ParityCheck);
    let matrix = match of_rows.map(|code| code.given(kind)).transpose()?.flatten() {
        Some(checks) => checks.clone(),
        None if as_given => crate::given_matrix(code, kind)?.clone(),
        None => code.matrix(kind)?,
    };
    let head = match format {
        None => fields(code, &matrix)?.to_string(),
        Some(_) => crate::conventions(code)?,
    };
    Document::new(matrix, kind, format, head)
}

/// The JSON fields beside the rows. Roots and coordinates are those of the code before its steps.
fn fields(code: &Code, matrix: &Matrix) -> Result<Value> {
    let (mut fields, (origin, steps)) =
        (Document::fields(matrix, code.dimension()), crate::origin(code));
    (fields["roots"], fields["coordinates"]) = (Value::Null, Value::Null);
    fields["information_set"] = json!(code.information_positions()?);
    if let Ok(group) = crate::group(origin) {
        let algebra = group.information_set().embedding().source().coprime_part();
        let roots = algebra.roots()?;
        fields["roots"] = json!({
            "degree": roots.field().degree(),
            "modulus": roots.field().modulus(),
            "conway": roots.is_conway(),
            "orders": algebra.moduli(),
            "exponents": algebra.root_exponents()?,
        });
        let coordinates = crate::extended(origin).map(|code| code.layout().coordinates);
        fields["coordinates"] = json!(match coordinates {
            Some(Coordinates::Standard) => "standard",
            Some(_) => "cyclic",
            None => "row-major",
        });
    }
    if let Some(code) = origin.downcast::<QuasiAbelianCode>() {
        (fields["axes"], fields["blocks"]) = (json!(code.algebra().axes()), json!(code.blocks()));
        fields["coordinates"] = json!("row-major");
    }
    if let Some(twists) = crate::structure::twists(origin) {
        fields["twists"] = json!(twists);
    }
    if !steps.is_empty() {
        fields["steps"] = json!(steps);
    }
    Ok(fields)
}
