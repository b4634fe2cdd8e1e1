use std::io::Write;
use std::path::PathBuf;

use abelian_catalog::{GivenEncoder, Spelling, internal::given_note};
use abelian_codes::text::WordReader;
use abelian_codes::{LinearCode, MatrixKind, Symbol};

use crate::code::CodeArgs;
use crate::failure::Result;
use crate::input::Source;
use crate::output::{self, remark};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  echo 10110 | abelian encode --rm 1,4")]
pub(crate) struct Args {
    /// The messages; standard input by default
    file: Option<PathBuf>,
    /// Encode m as m·G, for the rows G of --generator-matrix
    #[arg(long)]
    as_given: bool,
    #[command(flatten)]
    code: CodeArgs,
}

impl Args {
    pub(crate) fn run(self, out: &mut impl Write) -> Result {
        let code = self.code.build_for_words()?;
        let encode: Box<dyn Fn(&[Symbol]) -> _> = if self.as_given {
            let encoder = GivenEncoder::new(&code)?;
            Box::new(move |message| encoder.encode(message))
        } else {
            let encoder = code.encoder()?;
            remark(given_note(&code, MatrixKind::Generator, Spelling::Flags));
            Box::new(move |message| encoder.encode(message))
        };
        let messages = WordReader::new(&code.alphabet()?, code.dimension() as usize);
        Source::open(self.file.as_deref())?.words(messages, out, |out, message, _| {
            let message: Vec<Symbol> = message.into_iter().flatten().collect();
            output::word(out, &encode(&message)?)
        })
    }
}
