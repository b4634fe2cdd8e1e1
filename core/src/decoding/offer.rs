//! The decoders that a code offers, and the choice among them.

use itertools::Itertools;

use super::{Decoder, DecoderOptions};
use crate::{Error, LinearCode, Result};

type Build<'a> = dyn Fn(&DecoderOptions) -> Result<Box<dyn Decoder>> + 'a;

/// A decoder that a code has: its name, and how to set it up.
pub struct Offer<'a> {
    name: &'static str,
    build: Box<Build<'a>>,
}

impl<'a> Offer<'a> {
    /// The offer of the decoder that `build` makes.
    pub fn new(
        name: &'static str,
        build: impl Fn(&DecoderOptions) -> Result<Box<dyn Decoder>> + 'a,
    ) -> Self {
        Self { name, build: Box::new(build) }
    }

    /// The name that `--decoder` takes.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Sets the decoder up.
    pub fn build(&self, options: &DecoderOptions) -> Result<Box<dyn Decoder>> {
        (self.build)(options)
    }
}

/// The decoder of `code` that has this name, or with none its default.
pub fn choose_decoder<C: LinearCode + ?Sized>(
    code: &C,
    name: Option<&str>,
    options: &DecoderOptions,
) -> Result<Box<dyn Decoder>> {
    let offers = code.decoders()?;
    match offers.iter().find(|offer| name.is_none_or(|name| name == offer.name)) {
        Some(offer) => offer.build(options),
        None => Err(Error::Undefined(format!(
            "the {} has no decoder {:?}\nit has {}",
            code.title(),
            name.unwrap_or_default(),
            offers.iter().map(Offer::name).join(", ")
        ))),
    }
}
