//! The channels, and what each makes of a codeword.

use abelian_core::internal::named;
use abelian_core::{Error, Result, Symbol};
use rand::RngExt;
use rand_distr::StandardNormal;
use rand_xoshiro::Xoshiro256PlusPlus as Rng;
use serde::{Deserialize, Serialize};

/// A memoryless channel. A *point* says how noisy it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Channel {
    /// The bits 0 and 1 are sent as 1 and −1, with Gaussian noise. A point is Eb/N0 in dB.
    #[serde(rename = "awgn")]
    Gaussian,
    /// A symbol becomes any other with equal odds. A point is the probability of a change.
    #[serde(rename = "bsc")]
    Symmetric,
    /// A point is the probability that a symbol is erased.
    #[serde(rename = "bec")]
    Erasure,
}

named!(Channel, "channel": "awgn" => Gaussian, "bsc" => Symmetric, "bec" => Erasure);

/// What arrives.
#[derive(Default)]
pub(super) struct Received {
    /// The likeliest symbols, with `None` for an erasure. The Gaussian channel leaves them to the ratios.
    pub(super) symbols: Vec<Option<Symbol>>,
    pub(super) ratios: Vec<f64>,
}

impl Channel {
    /// What the point means, as the label of an axis.
    pub fn quantity(self) -> &'static str {
        match self {
            Self::Gaussian => "Eb/N0 in dB",
            Self::Symmetric => "probability of an error",
            Self::Erasure => "probability of an erasure",
        }
    }

    pub(super) fn check(self, q: u64, point: f64) -> Result<()> {
        let (least, most) = match self {
            Self::Gaussian if q != 2 => {
                return Err(Error::Undefined(format!(
                    "the Gaussian channel carries bits, but q is {q}"
                )));
            }
            Self::Gaussian => (-100.0, 100.0),
            // Past this, the symbol that arrives is the least likely.
            Self::Symmetric => (0.0, 1.0 - 1.0 / q as f64),
            Self::Erasure => (0.0, 1.0),
        };
        let refusal =
            || format!("the {} is {point}, but must be from {least} to {most}", self.quantity());
        (least..=most).contains(&point).then_some(()).ok_or_else(|| Error::Undefined(refusal()))
    }
}

/// A channel at one point.
pub(super) struct Noise {
    channel: Channel,
    q: u64,
    /// The standard deviation σ, or the probability.
    level: f64,
    /// The ratio of a symbol that arrives as 0, or as the value 1.
    ratio: f64,
}

impl Noise {
    /// For a code of this rate. A bit of the message has the energy Eb = 1/rate, and σ² = N0/2.
    pub(super) fn new(channel: Channel, q: u64, rate: f64, point: f64) -> Self {
        let variance = 1.0 / (2.0 * rate * 10f64.powf(point / 10.0));
        let (level, ratio) = match channel {
            Channel::Gaussian => (variance.sqrt(), 2.0 / variance),
            Channel::Symmetric => (point, ((1.0 - point) / point).ln()),
            Channel::Erasure => (point, f64::INFINITY),
        };
        Self { channel, q, level, ratio }
    }

    pub(super) fn send(&self, word: &[Symbol], rng: &mut Rng, received: &mut Received) {
        let (Received { symbols, ratios }, sign) =
            (received, |bit: Symbol| 1.0 - 2.0 * f64::from(bit));
        symbols.clear();
        ratios.clear();
        if self.channel == Channel::Gaussian {
            let value =
                |&bit: &Symbol| sign(bit) + self.level * rng.sample::<f64, _>(StandardNormal);
            return ratios.extend(word.iter().map(value).map(|value| self.ratio * value));
        }
        symbols.extend(word.iter().map(|&symbol| match self.channel {
            _ if rng.random::<f64>() >= self.level => Some(symbol),
            Channel::Erasure => None,
            _ => Some(((u64::from(symbol) + rng.random_range(1..self.q)) % self.q) as Symbol),
        }));
        ratios
            .extend(symbols.iter().map(|symbol| symbol.map_or(0.0, |bit| self.ratio * sign(bit))));
    }

    /// Whether one word was more likely to be sent than another. No erasure makes a wrong word that.
    pub(super) fn prefers(&self, word: &[Symbol], other: &[Symbol], received: &Received) -> bool {
        let likelihood = |word: &[Symbol]| -> f64 {
            match self.channel {
                Channel::Gaussian => {
                    word.iter().zip(&received.ratios).map(|(&bit, r)| -r * f64::from(bit)).sum()
                }
                _ => word
                    .iter()
                    .zip(&received.symbols)
                    .filter(|&(&own, &came)| came == Some(own))
                    .count() as f64,
            }
        };
        let is_blind =
            self.channel == Channel::Symmetric && self.level >= 1.0 - 1.0 / self.q as f64;
        !is_blind && likelihood(word) > likelihood(other)
    }
}

impl Received {
    /// Fills in the symbols from the signs of the ratios, where the channel left that.
    pub(super) fn harden(&mut self) -> &[Option<Symbol>] {
        if self.symbols.is_empty() {
            self.symbols.extend(self.ratios.iter().map(|&ratio| Some(Symbol::from(ratio < 0.0))));
        }
        &self.symbols
    }
}
