//! The `quantum` commands, a file for each.

mod code;
mod distance;
mod hermitian;
mod logicals;
mod matrix;
mod parameters;
mod search;

use std::io::Write;

use crate::failure::Result;

#[derive(clap::Args)]
#[command(after_help = "Example:
  abelian quantum distance --algebra 6,6 --a 'x^3+y+y^2' --b 'y^3+x+x^2'")]
pub(crate) struct Args {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
#[command(defer = true)]
enum Command {
    /// Print the length n, the dimension k and the weights of the checks
    Parameters(parameters::Args),
    /// Print the check matrix H_X or H_Z
    Matrix(matrix::Args),
    /// Print k pairs of logical operators; each commutes with all but its partner
    Logicals(logicals::Args),
    /// Find the distance and a logical operator of that weight; if stopped, the bounds proved so far
    Distance(distance::Args),
    /// Find the best two-block code of each dimension; if stopped, print what it has
    Search(search::Args),
    /// Give the stabilizer code of a classical code that lies in its Hermitian dual, or contains it
    Hermitian(Box<hermitian::Args>),
}

impl Args {
    pub(crate) fn run(self, out: &mut impl Write) -> Result {
        match self.command {
            Command::Parameters(args) => args.run(out),
            Command::Matrix(args) => args.run(out),
            Command::Logicals(args) => args.run(out),
            Command::Distance(args) => args.run(out),
            Command::Search(args) => args.run(out),
            Command::Hermitian(args) => args.run(out),
        }
    }
}
