//! Runs the transcripts of the README and the manual, and the example of each `--help`.
//!
//! In a `console` block, a line after `$ ` is a command, and the lines up to the next one are its
//! output and errors. A line `...` stands for any number of lines.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::{BINARY, succeed};

/// `cargo run` uses what `cargo test` has built, and never starts a release build.
const PRELUDE: &str = r#"
abelian() { "$BINARY" "$@"; }
cargo() {
  shift 2
  if [ "$1" = -- ]; then shift; abelian "$@"; else (cd "$ROOT" && "$CARGO" run -q "$@"); fi
}
exec 2>&1
"#;

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::remove_dir_all(&folder).ok();
    std::fs::create_dir_all(&folder).unwrap();
    folder
}

fn shell(line: &str, folder: &Path) -> (bool, String) {
    let mut bash = Command::new("bash");
    bash.args(["-c", &format!("{PRELUDE}{line}")]).current_dir(folder);
    let output = bash
        .env("BINARY", BINARY)
        .env("ROOT", root())
        .env("CARGO", env!("CARGO"))
        .output()
        .unwrap();
    (output.status.success(), String::from_utf8(output.stdout).unwrap())
}

fn matches(expected: &[&str], found: &[&str]) -> bool {
    match expected.split_first() {
        None => found.is_empty(),
        Some((&"...", rest)) => (0..=found.len()).any(|skip| matches(rest, &found[skip..])),
        Some((line, rest)) => found.first() == Some(line) && matches(rest, &found[1..]),
    }
}

#[test]
fn every_transcript_is_what_the_command_prints() {
    let pages = std::fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = pages.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    let (mut count, mut wrong) = (0, Vec::new());
    for page in pages.chain([root().join("README.md")]) {
        let (text, folder) = (std::fs::read_to_string(&page).unwrap(), scratch("manual"));
        for block in text.split("```console").skip(1) {
            for step in block.split("```").next().unwrap().split("\n$ ").skip(1) {
                let lines: Vec<&str> = step.lines().collect();
                let (_, found) = shell(lines[0], &folder);
                if !matches(&lines[1..], &found.lines().collect::<Vec<_>>()) {
                    wrong.push(format!("{}:\n$ {}\n{found}\n", page.display(), lines[0]));
                }
                count += 1;
            }
        }
    }
    assert!(count > 20 && wrong.is_empty(), "{count} ran\n{}", wrong.concat());
}

#[test]
fn every_help_has_examples_that_work() {
    let (overview, folder) = (succeed("--help", ""), scratch("help"));
    let listed = overview.lines().skip_while(|&line| line != "Commands:").skip(1);
    let names = listed.take_while(|line| !line.is_empty()).filter(|line| !line.starts_with("   "));
    for name in names.filter_map(|line| line.split_whitespace().next()) {
        let help = succeed(&format!("{} --help", name.replace("help", "")), "");
        let summary = help.split_whitespace().take(6).collect::<Vec<_>>().join(" ");
        assert!(overview.contains(&summary), "{name} has the summary {summary}");
        for example in help.split_once("\nExample").expect(name).1.lines().skip(1) {
            let (succeeded, output) = shell(example, &folder);
            assert!(succeeded, "{example}\n{output}");
        }
    }
}

#[test]
fn the_picture_in_the_readme_is_current() {
    let folder = scratch("picture");
    assert!(shell("abelian info-set --rm 2,6 --svg picture.svg", &folder).0);
    let read = |path: PathBuf| std::fs::read_to_string(path).unwrap();
    assert_eq!(read(folder.join("picture.svg")), read(root().join("docs/reed-muller-2-6.svg")));
}
