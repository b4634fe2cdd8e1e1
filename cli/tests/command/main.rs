//! The command as its users run it.

mod bad_input;
mod blocks;
mod contract;
mod decoding;
mod files;
mod formula;
mod groups;
mod input;
mod known;
mod linear;
#[cfg(unix)]
mod manual;
mod quantum;
mod soft;
mod standards;
mod stored;
mod symmetry;

use std::io::Write;
use std::process::{Command, Stdio};

const BINARY: &str = env!("CARGO_BIN_EXE_abelian");

struct Run {
    status: i32,
    out: String,
    err: String,
}

/// The arguments are split at spaces.
fn command(arguments: &str) -> Command {
    let mut command = Command::new(BINARY);
    command.args(arguments.split_whitespace());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn finish(command: &mut Command, input: &[u8]) -> Run {
    let mut child = command.spawn().unwrap();
    let (mut pipe, input) = (child.stdin.take().unwrap(), input.to_vec());
    // A command that refuses its flags never reads.
    std::thread::spawn(move || pipe.write_all(&input));
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run {
        status: output.status.code().unwrap(),
        out: text(output.stdout),
        err: text(output.stderr),
    }
}

fn run(arguments: &str, input: &str) -> Run {
    finish(&mut command(arguments), input.as_bytes())
}

fn succeed(arguments: &str, input: &str) -> String {
    let Run { status, out, err } = run(arguments, input);
    assert_eq!(status, 0, "{arguments}: {err}");
    out
}

fn report(arguments: &str) -> serde_json::Value {
    serde_json::from_str(&succeed(&format!("{arguments} --json"), "")).unwrap()
}
