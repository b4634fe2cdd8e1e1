//! Checks of the laws of the traits, for those who implement them.

mod code;
mod coders;
mod report;

pub use code::check_code_laws;
pub use coders::{check_decoder_laws, check_encoder_laws};
pub use report::{LawReport, UncheckedLaw};

use crate::codes::LinearCode;
use crate::codes::bases::{parameters, span_of};
use crate::jobs::{Error, Monitor, Result, work};
use crate::linear::{Span, elimination_work};

/// The code in reduced form, if that takes no more than about a second.
pub(crate) fn quick_span(code: &dyn LinearCode) -> Result<Span> {
    let (n, k) = parameters(code)?;
    let needed = elimination_work(code.q(), n, k) as u128;
    Error::check_limit("the work to reduce a matrix for this check", &[needed], work::SECOND / 2)?;
    span_of(code, &Monitor::ambient())
}

fn broken<T>(message: String) -> Result<T> {
    Err(Error::Inconsistent(message))
}
