//! Soft decoding of binary codes: from the channel's values to a likely codeword.
//!
//! The input is the log-likelihood ratio r_i = ln(P(0)/P(1)) of each bit. The *cost* of a word is
//! Σ |r_i| over the bits at which it differs from the signs, and the most likely codeword costs least.

mod choice;
mod derived;
mod ensemble;
mod ordered;
mod reliable_set;

use std::fmt;

pub(crate) use derived::through_parent;
pub use ensemble::Ensemble;

use crate::arithmetic::Symbol;
use crate::jobs::{Error, Result};

/// One value for each of sixteen words, which a processor handles at once.
pub type Lanes = [f32; 16];

/// A codeword that a [`SoftDecoder`] chose.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Decision {
    /// The codeword.
    pub codeword: Vec<Symbol>,
    /// Whether it is proved that no codeword is more likely.
    pub is_proved: bool,
}

impl Decision {
    /// The choice of this codeword, with no proof.
    pub fn new(codeword: Vec<Symbol>) -> Self {
        Self { codeword, is_proved: false }
    }
}

/// A decoder of a binary code that takes the log-likelihood ratio ln(P(0)/P(1)) of each bit.
///
/// One from [`Code::soft_decoder`](crate::Code::soft_decoder) refuses a NaN or a wrong length, and
/// keeps every bit whose ratio is infinite.
///
/// # Laws
/// Every word that is returned is a codeword.
pub trait SoftDecoder: Send + Sync {
    /// Decodes a word.
    fn decode(&self, ratios: &[f64]) -> Result<Decision>;

    /// Decodes sixteen words of finite ratios, and writes 1 for each bit 0 and −1 for each bit 1. It
    /// may spoil the ratios. A member of an [`Ensemble`] overrides this to fill the SIMD lanes.
    fn decode_lanes(&self, ratios: &mut [Lanes], signs: &mut [Lanes]) -> Result<()> {
        for lane in 0..Lanes::default().len() {
            let word: Vec<f64> = ratios.iter().map(|all| all[lane].into()).collect();
            let codeword = self.decode(&word)?.codeword;
            Error::check_length("a decoder's answer", codeword.len(), signs.len())?;
            signs
                .iter_mut()
                .zip(codeword)
                .for_each(|(all, bit)| all[lane] = 1.0 - 2.0 * f32::from(bit));
        }
        Ok(())
    }

    /// The name of the [`SoftOffer`] that it was chosen from. It is empty for one that was not.
    fn name(&self) -> &str {
        ""
    }
}

/// The settings of a soft decoder. Start from the default and change fields.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct SoftOptions {
    /// The most members of an ensemble, or patterns of flips of ordered statistics, for one word.
    /// By default each also ends early, once a better codeword has become unlikely.
    pub effort: Option<u64>,
    /// The seed of an ensemble's automorphisms.
    pub seed: u64,
}

/// A named way to decode a code softly. It is to a [`SoftDecoder`] what an [`Offer`](super::Offer)
/// is to a hard one, and its answers are checked unless it is made [`on_trust`](Self::on_trust).
pub struct SoftOffer<'a> {
    name: &'static str,
    build: Box<Build<'a>>,
    is_trusted: bool,
}

type Build<'a> = dyn Fn(&SoftOptions) -> Result<Box<dyn SoftDecoder>> + 'a;

impl<'a> SoftOffer<'a> {
    /// The decoder is given words of the right length with no NaN, but infinite ratios too.
    pub fn new(
        name: &'static str,
        build: impl Fn(&SoftOptions) -> Result<Box<dyn SoftDecoder>> + 'a,
    ) -> Self {
        Self { name, build: Box::new(build), is_trusted: false }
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
}

impl fmt::Debug for SoftOffer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SoftOffer").field("name", &self.name).finish_non_exhaustive()
    }
}

/// Refuses a wrong length or a NaN, and tells whether some bit is known.
fn check_ratios(ratios: &[f64], length: usize) -> Result<bool> {
    Error::check_length("the word", ratios.len(), length)?;
    // Without an early exit the test takes a vector register at a time.
    if ratios.iter().fold(true, |all, ratio| all & ratio.is_finite()) {
        return Ok(false);
    }
    match ratios.iter().position(|ratio| ratio.is_nan()) {
        Some(at) => Err(Error::Undefined(format!(
            "ratio {at} is NaN; a bit of which nothing is known has the ratio 0"
        ))),
        None => Ok(true),
    }
}

/// Whether a word has every bit whose ratio is infinite.
fn keeps_known_bits(word: &[Symbol], ratios: &[f64]) -> bool {
    word.iter().zip(ratios).all(|(&bit, &ratio)| ratio.is_finite() || (ratio < 0.0) == (bit == 1))
}
