//! Any decoder, at the end of a channel.

use abelian_core::{
    Code, Decoder, DecoderOptions, Encoder, Error, LinearCode, NearestDecoder, Result, SoftDecoder,
    SoftOptions, Symbol, choose_decoder,
};

use super::channel::{Channel, Received};

/// The decoder of a [`Simulation`](super::Simulation).
#[non_exhaustive]
pub enum Receiver {
    /// It takes the ratios.
    Soft(Box<dyn SoftDecoder>),
    /// It takes the likeliest symbols and the erasures. A failure loses the frame.
    Hard(Box<dyn Decoder>),
    /// It takes the same, and on a tie its choice counts.
    Nearest(NearestDecoder),
}

impl Receiver {
    /// The soft or hard decoder of this name. `"soft"` and `"hard"` are the default of each kind, and
    /// `"nearest"` finds a nearest codeword. With no name it is soft on the Gaussian channel, and else hard.
    pub fn named(
        code: &Code,
        channel: Channel,
        name: Option<&str>,
        options: &SoftOptions,
    ) -> Result<Self> {
        let name = name.unwrap_or(if channel == Channel::Gaussian { "soft" } else { "hard" });
        let is_soft = ["soft", "ensemble", "ordered-statistics"].contains(&name)
            || code.soft_decoders()?.iter().any(|offer| offer.name() == name);
        let own_name = Some(name).filter(|name| !["soft", "hard"].contains(name));
        if is_soft {
            return code.soft_decoder(own_name, options).map(Self::Soft);
        } else if name == "nearest" {
            return NearestDecoder::new(code).map(Self::Nearest);
        }
        let mut hard = DecoderOptions::default();
        (hard.effort, hard.seed) = (options.effort.unwrap_or(hard.effort), options.seed);
        choose_decoder(code, own_name, &hard).map(Self::Hard).map_err(|error| match error {
            Error::Undefined(cause) => {
                Error::Undefined(format!("{cause}\nthere are also soft, hard and nearest"))
            }
            _ => error,
        })
    }

    pub(super) fn name(&self) -> &str {
        match self {
            Self::Soft(decoder) => decoder.name(),
            Self::Hard(decoder) => decoder.name(),
            Self::Nearest(_) => "nearest",
        }
    }

    /// The codeword, unless the decoder fails.
    pub(super) fn decode(
        &self,
        received: &mut Received,
        encoder: &dyn Encoder,
    ) -> Result<Option<Vec<Symbol>>> {
        Ok(match self {
            Self::Soft(decoder) => Some(decoder.decode(&received.ratios)?.codeword),
            Self::Hard(decoder) => {
                decoder.decode_with_erasures(received.harden(), encoder)?.codeword()
            }
            Self::Nearest(decoder) => Some(decoder.decode(received.harden())?.codeword),
        })
    }
}
