use std::io::Write;

use abelian_affine::Coordinates;
use abelian_codes::{Matrix, MatrixKind, text};
use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use crate::code::CodeArgs;
use crate::failure::{Result, Status};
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
        let code = self.code.build()?;
        let matrix = code.matrix(self.kind)?;
        if !self.json.wanted && self.format != "json" {
            write!(
                out,
                "{}",
                text::export(&matrix, self.kind, self.format.parse()?, &code.conventions()?)?
            )?;
            return Ok(Status::Success);
        }
        let algebra = code.information_set().embedding().source();
        let (field, roots) = (matrix.field(), algebra.roots()?);
        let conventions = json!({
            "q": code.q(),
            "length": code.length(),
            "dimension": code.dimension(),
            "field": {"characteristic": field.characteristic(), "degree": field.degree(), "modulus": field.modulus()},
            "roots": {
                "degree": roots.field().degree(),
                "modulus": roots.field().modulus(),
                "conway": roots.is_conway(),
                "orders": algebra.axes(),
                "exponents": algebra.root_exponents()?,
            },
            "coordinates": match code.coordinates() {
                Some(Coordinates::Standard) => "standard",
                Some(_) => "cyclic",
                None => "row-major",
            },
            "information_set": code.information_set().positions().to_indices()?,
        });
        output::json(out, &Report { conventions, rows: matrix })
    }
}
