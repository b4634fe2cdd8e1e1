use std::io::Write;

use crate::failure::{Result, Status};

/// Its owner writes this
#[derive(clap::Args)]
pub(crate) struct Args {}

impl Args {
    pub(crate) fn run(self, _out: &mut impl Write) -> Result {
        Ok(Status::Success)
    }
}
