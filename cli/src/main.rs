//! The `abelian` command: it reads, calls the library, and prints.

mod code;
mod commands;
mod failure;
mod input;
mod notation;
mod output;
mod shards;
mod watch;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::commands::{
    decode, describe, distance, encode, formula, info_set, matrix, orbits, pd_set, quantum, search,
    splits, verify, weights,
};
use crate::failure::Failure;

/// Information sets of abelian, affine-invariant and Reed-Muller codes, from their defining sets
#[derive(Parser)]
#[command(name = "abelian", version, max_term_width = 100)]
#[command(after_help = "Example:\n  abelian info-set --rm 2,6")]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    InfoSet(info_set::Args),
    Describe(describe::Args),
    Orbits(orbits::Args),
    Splits(splits::Args),
    Formula(formula::Args),
    Verify(verify::Args),
    Matrix(matrix::Args),
    Encode(encode::Args),
    Decode(decode::Args),
    PdSet(pd_set::Args),
    Distance(distance::Args),
    Weights(weights::Args),
    Search(search::Args),
    Quantum(quantum::Args),
}

fn main() -> ExitCode {
    let flags = shards::merge_alone(Cli::command()).get_matches();
    let command = Cli::from_arg_matches(&flags).unwrap_or_else(|error| error.exit()).command;
    let out = &mut BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let outcome = match command {
        Command::InfoSet(args) => args.run(out),
        Command::Describe(args) => args.run(out),
        Command::Orbits(args) => args.run(out),
        Command::Splits(args) => args.run(out),
        Command::Formula(args) => args.run(out),
        Command::Quantum(args) => args.run(out),
        Command::Verify(args) => args.run(out),
        Command::Matrix(args) => args.run(out),
        Command::Encode(args) => args.run(out),
        Command::Decode(args) => args.run(out),
        Command::PdSet(args) => args.run(out),
        Command::Distance(args) => args.run(out),
        Command::Weights(args) => args.run(out),
        Command::Search(args) => args.run(out),
    };
    // What came before an error is written too.
    let outcome = match (outcome, out.flush()) {
        (Ok(()) | Err(Failure::Negative), Err(error)) => Err(error.into()),
        (outcome, _) => outcome,
    };
    ExitCode::from(match outcome {
        Ok(()) => watch::unless_signalled(0),
        Err(Failure::ClosedPipe) => 0,
        Err(Failure::Negative) => 1,
        Err(Failure::Interrupted) => watch::unless_signalled(2),
        Err(Failure::Message(message)) => {
            output::note(format_args!("error: {}", message.replace('\n', "\n       ")));
            watch::unless_signalled(2)
        }
    })
}
