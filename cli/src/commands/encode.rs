use std::io::Write;
use std::path::PathBuf;

use abelian_codes::Symbol;
use abelian_codes::text::WordReader;

use crate::code::CodeArgs;
use crate::failure::{Result, Status};
use crate::input::Source;
use crate::output;

/// Encode a message a line; symbol j lands on the j-th information position
#[derive(clap::Args)]
#[command(after_help = "Example:\n  echo 10110 | abelian encode --rm 1,4")]
pub(crate) struct Args {
    /// The messages; standard input by default
    file: Option<PathBuf>,
    #[command(flatten)]
    code: CodeArgs,
}

impl Args {
    pub(crate) fn run(self, out: &mut impl Write) -> Result {
        let encoder = self.code.build_for_words()?.encoder()?;
        let messages = WordReader::new(encoder.field(), encoder.positions().len());
        Source::open(self.file.as_deref())?.words(messages, out, |out, message, _| {
            let message: Vec<Symbol> = message.into_iter().flatten().collect();
            Ok(output::word(out, &encoder.encode(&message)?)?)
        })?;
        Ok(Status::Success)
    }
}
