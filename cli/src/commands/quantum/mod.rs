//! The `quantum` commands, a file for each.

mod code;
mod distance;
mod logicals;
mod matrix;
mod parameters;
mod search;

use std::io::Write;

use crate::failure::Result;

/// Quantum CSS codes: two-block (bicycle) codes, their exact distance, and the search for them
#[derive(clap::Args)]
#[command(after_help = "Example:
  abelian quantum distance --algebra 6,6 --a 'x^3+y+y^2' --b 'y^3+x+x^2'")]
pub(crate) struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    Parameters(parameters::Args),
    Matrix(matrix::Args),
    Logicals(logicals::Args),
    Distance(distance::Args),
    Search(search::Args),
}

impl Args {
    pub(crate) fn run(self, out: &mut impl Write) -> Result {
        match self.command {
            Command::Parameters(args) => args.run(out),
            Command::Matrix(args) => args.run(out),
            Command::Logicals(args) => args.run(out),
            Command::Distance(args) => args.run(out),
            Command::Search(args) => args.run(out),
        }
    }
}
