use std::io::Write;

use abelian_affine::Coordinates;
use abelian_codes::{Code, LinearCode, text};
use serde_json::json;

use crate::code::CodeArgs;
use crate::failure::{Failure, Result};
use crate::input::{narrow, noted};
use crate::notation::coordinates;
use crate::output::{self, Json};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  abelian verify --rm 1,4 --positions 0,1,6,10,15")]
pub(crate) struct Args {
    /// The positions to test, as coordinates or tuples; the code's own information set by default
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    positions: Option<String>,
    #[command(flatten)]
    json: Json,
    #[command(flatten)]
    code: CodeArgs,
}

impl Args {
    pub(crate) fn run(self, out: &mut impl Write) -> Result {
        let code = self.code.build_for_words()?;
        abelian_codes::internal::check_elimination(&code)?;
        let positions = match &self.positions {
            Some(list) => positions(&code, list)?,
            None => code.information_positions()?,
        };
        let (holds, size, dimension) =
            (code.is_information_set(&positions)?, positions.len(), code.dimension());
        let rank = if holds { size } else { code.rank_at(&positions)? };
        if self.json.wanted {
            output::json(
                out,
                &json!({"is_information_set": holds, "rank": rank, "size": size, "dimension": dimension}),
            )?;
        } else {
            let verdict = if holds { "An information set" } else { "Not an information set" };
            writeln!(
                out,
                "{verdict}: size {size}, rank {rank}, and the code has dimension {dimension}."
            )?;
        }
        if holds { Ok(()) } else { Err(Failure::Negative) }
    }
}

/// Coordinates, tuples in an abelian code, or field elements in an extended one.
fn positions(code: &Code, list: &str) -> Result<Vec<usize>> {
    let has_elements = coordinates(code) == Some(Coordinates::Cyclic);
    let axes = match abelian_catalog::abelian(code) {
        Ok(code) => code.algebra().axes().to_vec(),
        Err(_) => vec![code.length() - u128::from(has_elements)],
    };
    let listed =
        noted("--positions", list, |list| text::parse_positions(list, &axes, has_elements))?;
    listed.into_iter().map(|coordinate| narrow("a position", coordinate)).collect()
}
