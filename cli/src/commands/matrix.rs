use std::io::Write;

use abelian_affine::Coordinates;
use abelian_codes::{Code, LinearCode, Matrix, MatrixKind, text};
use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use crate::code::CodeArgs;
use crate::failure::{Result, Status};
use crate::input;
use crate::notation::coordinates;
use crate::output::{self, Json};

/// Print a matrix that is systematic on the information set
#[derive(clap::Args)]
#[command(after_help = "Example:\n  abelian matrix generator --rm 1,4 --format gap")]
pub(crate) struct Args {
    /// Which matrix
    #[arg(value_name = "generator|parity-check")]
    kind: MatrixKind,
    /// The format
    #[arg(long, default_value = "text", conflicts_with = "wanted", value_name = "F")]
    #[arg(value_parser = ["text", "json", "gap", "magma", "sage", "mtx", "alist"])]
    format: String,
    #[command(flatten)]
    json: Json,
    #[command(flatten)]
    code: CodeArgs,
}

#[derive(Serialize)]
struct Report {
    #[serde(flatten)]
    conventions: Value,
    #[serde(serialize_with = "row_by_row")]
    rows: Matrix,
}

fn row_by_row<S: Serializer>(
    matrix: &Matrix,
    serializer: S,
) -> std::result::Result<S::Ok, S::Error> {
    serializer.collect_seq(matrix.rows())
}

impl Args {
    pub(crate) fn run(self, out: &mut impl Write) -> Result {
        let code = self.code.build_for_words()?;
        let matrix = code.matrix(self.kind)?;
        if self.json.wanted || self.format == "json" {
            return output::json(out, &Report { conventions: fields(&code)?, rows: matrix });
        }
        let (format, conventions) = (self.format.parse()?, abelian_catalog::conventions(&code)?);
        write!(out, "{}", text::export(&matrix, self.kind, format, &conventions)?)?;
        input::report("--format", &text::export_notes(&matrix, format));
        Ok(Status::Success)
    }
}

/// The JSON fields beside the rows. Roots and coordinates are those of the code before its steps.
fn fields(code: &Code) -> Result<Value> {
    let (field, (origin, steps)) = (code.alphabet()?, abelian_catalog::origin(code));
    let mut fields = json!({
        "q": code.q(),
        "length": code.length(),
        "dimension": code.dimension(),
        "field": {"characteristic": field.characteristic(), "degree": field.degree(), "modulus": field.modulus()},
        "roots": null,
        "coordinates": null,
        "information_set": code.information_positions()?,
    });
    if let Ok(group) = abelian_catalog::group(origin) {
        let algebra = group.information_set().embedding().source().coprime_part();
        let roots = algebra.roots()?;
        fields["roots"] = json!({
            "degree": roots.field().degree(),
            "modulus": roots.field().modulus(),
            "conway": roots.is_conway(),
            "orders": algebra.axes(),
            "exponents": algebra.root_exponents()?,
        });
        fields["coordinates"] = json!(match coordinates(origin) {
            Some(Coordinates::Standard) => "standard",
            Some(_) => "cyclic",
            None => "row-major",
        });
    }
    if !steps.is_empty() {
        fields["steps"] = json!(steps);
    }
    Ok(fields)
}
