//! How a command ends.

use std::{fmt, io};

pub(crate) type Result<T = ()> = std::result::Result<T, Failure>;

pub(crate) enum Failure {
    /// Not an information set, or a word not decoded. The output has said so.
    Negative,
    Message(String),
    /// The monitor stopped work that has no partial result.
    Interrupted,
    /// The reader has all that it wants.
    ClosedPipe,
}

pub(crate) fn fail<T>(message: impl Into<String>) -> Result<T> {
    Err(Failure::Message(message.into()))
}

impl From<abelian_codes::Error> for Failure {
    fn from(error: abelian_codes::Error) -> Self {
        let message = error.to_string();
        Self::Message(match (error, message.rsplit_once('\n')) {
            (abelian_codes::Error::Interrupted, _) => return Self::Interrupted,
            // The last line is advice for those who call the library.
            (abelian_codes::Error::AxisNotCoprime { .. }, Some((cause, _))) => format!(
                "{cause}\ngive generators (--generator), or zeros with multiplicities (--multiplicities)"
            ),
            _ => message,
        })
    }
}

/// Errors of input are given their file by [`Context`], so those that come this way are of output.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Message(format!("cannot write the output: {error}")),
        }
    }
}

/// Names the flag or the file that an error is about.
pub(crate) trait Context<T> {
    fn context(self, source: impl fmt::Display) -> Result<T>;
}

impl<T, E: fmt::Display> Context<T> for std::result::Result<T, E> {
    fn context(self, source: impl fmt::Display) -> Result<T> {
        self.or_else(|error| fail(format!("{source}: {error}")))
    }
}
