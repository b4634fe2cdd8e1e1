use std::io::Write;

use abelian_codes::{Algebra, Error, text};
use serde_json::json;

use crate::code::CodeArgs;
use crate::failure::{Result, Status};
use crate::input::{list_argument, narrow};
use crate::output::{self, Json};

/// Test an information set by the rank of a matrix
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

/// A list of numbers is coordinates. Unlike an exponent, a position is never reduced.
fn coordinates(algebra: &Algebra<u128>, list: &str) -> abelian_codes::Result<Vec<u128>> {
    let coordinate = |tuple: Vec<text::Entry>| {
        if let [only] = tuple[..] {
            return only.natural();
        }
        let position =
            tuple.iter().map(|entry| entry.natural()).collect::<abelian_codes::Result<Vec<_>>>()?;
        for (&entry, order) in position.iter().zip(algebra.axes()) {
            Error::check_range("an entry of a position", entry, 0, order - 1)?;
        }
        algebra.coordinate(&position)
    };
    let tuples =
        text::parse_list(list, 1).or_else(|_| text::parse_list(list, algebra.axes().len()))?;
    tuples.into_iter().map(coordinate).collect()
}

impl Args {
    pub(crate) fn run(self, out: &mut impl Write) -> Result {
        let code = self.code.build()?;
        let set = code.information_set();
        let positions: Vec<usize> = match &self.positions {
            Some(list) => {
                let listed = list_argument("--positions", list, |list| {
                    coordinates(set.embedding().source(), list)
                })?;
                listed
                    .into_iter()
                    .map(|coordinate| narrow("a position", coordinate))
                    .collect::<Result<_>>()?
            }
            None => set.positions().to_indices()?,
        };
        let (rank, size, dimension) =
            (code.rank_at(&positions)?, positions.len(), code.dimension());
        let holds = rank == size && rank as u128 == dimension;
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
        Ok(if holds { Status::Success } else { Status::Negative })
    }
}
