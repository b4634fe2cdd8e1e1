//! A decoder that a code can build, if it is chosen.

use std::fmt;

use super::corrector::by_filling;
use super::{Corrector, Decoder, DecoderOptions};
use crate::jobs::Result;

/// A named way to decode a code. Nothing is built until [`choose_decoder`](super::choose_decoder)
/// asks, and an offer that is then refused as too large is passed over.
///
/// Every answer is checked by encoding it again, unless the offer is made
/// [`on_trust`](Self::on_trust).
pub struct Offer<'a> {
    name: &'static str,
    pub(super) method: Method<'a>,
    pub(super) is_trusted: bool,
}

pub(super) enum Method<'a> {
    Decoder(Box<BuildDecoder<'a>>),
    Corrector(Box<BuildCorrector<'a>>),
}

type BuildDecoder<'a> = dyn Fn(&DecoderOptions) -> Result<Box<dyn Decoder>> + 'a;
type BuildCorrector<'a> = dyn Fn() -> Result<Box<dyn Corrector>> + 'a;

impl<'a> Offer<'a> {
    /// A decoder that reads the options itself, and may search past its guarantee.
    pub fn new(
        name: &'static str,
        build: impl Fn(&DecoderOptions) -> Result<Box<dyn Decoder>> + 'a,
    ) -> Self {
        Self { name, method: Method::Decoder(Box::new(build)), is_trusted: false }
    }

    /// A method that corrects errors and erasures up to a distance. The library adds the radius,
    /// the checks of the input, and linear algebra for words with too many erasures.
    pub fn corrector(
        name: &'static str,
        build: impl Fn() -> Result<Box<dyn Corrector>> + 'a,
    ) -> Self {
        Self { name, method: Method::Corrector(Box::new(build)), is_trusted: false }
    }

    /// The same offer with its answers unchecked, which saves an encoding for each word.
    #[must_use]
    pub fn on_trust(self) -> Self {
        Self { is_trusted: true, ..self }
    }

    /// The name that chooses it.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The offer for a related code over GF(`q`), whose corrector `adapt` makes from this one's.
    #[must_use]
    pub fn adapted(
        self,
        q: u64,
        adapt: impl Fn(Box<dyn Corrector>) -> Result<Box<dyn Corrector>> + 'a,
    ) -> Self {
        let (name, is_trusted) = (self.name, self.is_trusted);
        Self { is_trusted, ..Self::corrector(name, move || adapt(self.build_corrector(q)?)) }
    }

    /// Whether it takes the radius from the options, and so can look past its guarantee.
    pub(super) fn reads_options(&self) -> bool {
        matches!(self.method, Method::Decoder(_))
    }

    pub(super) fn build_corrector(&self, q: u64) -> Result<Box<dyn Corrector>> {
        match &self.method {
            Method::Corrector(build) => build(),
            Method::Decoder(build) => {
                // A corrector neither gives up nor looks past its guarantee.
                let options = DecoderOptions { budget: 0, effort: u64::MAX, ..Default::default() };
                Ok(by_filling(build(&options)?, q))
            }
        }
    }
}

impl fmt::Debug for Offer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Offer").field("name", &self.name).finish_non_exhaustive()
    }
}
