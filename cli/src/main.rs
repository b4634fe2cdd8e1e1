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

use clap::{Parser, Subcommand};

use crate::commands::{
    automorphisms, covering, decode, describe, distance, encode, equivalent, formula, info_set,
    matrix, orbits, pd_set, quantum, search, simulate, splits, verify, weights,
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

// Deferred, so that a run builds the flags of one command only. A doc comment on a struct of flags
// would replace the summary of each command that has them.
#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Find an information set and check positions: from the defining set, or else pivot columns
    InfoSet(info_set::Args),
    /// Say what a paper would of the code, at once: its distance, its hull, its zeros and its generators
    Describe(describe::Args),
    /// Show the working: restricted representatives, m, M, f and g
    Orbits(orbits::Args),
    /// List the splits of q^M − 1, with a, b and the formulas that apply
    Splits(splits::Args),
    /// Derive Γ in closed form for a Reed-Muller order, on the axes q^a − 1 and (q^ab − 1)/(q^a − 1)
    Formula(formula::Args),
    /// Test an information set by the rank of a matrix
    Verify(verify::Args),
    /// Print a matrix that is systematic on the information set
    Matrix(matrix::Args),
    /// Encode a message a line; symbol j lands on the j-th information position
    Encode(encode::Args),
    /// Decode a word a line, or print `failed`; `?` is an erasure; with --soft, a word is real numbers
    Decode(decode::Args),
    /// Send random messages through a channel, and count the frames that a decoder loses
    Simulate(simulate::Args),
    /// Find the covering radius, and the number of cosets of each least weight
    Covering(covering::Args),
    /// Find the information set on which permutation decoding has the greatest proved radius
    PdSet(pd_set::Args),
    /// Find the minimum distance and a codeword of that weight; if stopped, the bounds proved so far
    Distance(distance::Args),
    /// Count the codewords of each weight
    Weights(weights::Args),
    /// Find the automorphism group: its order and generators; if stopped, the subgroup found so far
    Automorphisms(automorphisms::Args),
    /// Test whether a map takes the code to that of a generator matrix, and print the map
    Equivalent(equivalent::Args),
    /// Find the best code of each dimension in an algebra; if stopped, print what it has
    Search(search::Args),
    /// Quantum codes: CSS, two-block (bicycle), lifted product and Hermitian, with their exact distance
    Quantum(quantum::Args),
}

fn main() -> ExitCode {
    let command = Cli::parse().command;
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
        Command::Simulate(args) => args.run(out),
        Command::Covering(args) => args.run(out),
        Command::PdSet(args) => args.run(out),
        Command::Distance(args) => args.run(out),
        Command::Weights(args) => args.run(out),
        Command::Automorphisms(args) => args.run(out),
        Command::Equivalent(args) => args.run(out),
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
