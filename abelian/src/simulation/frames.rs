//! One block of frames: drawn, sent and decoded.

use abelian_core::internal::work;
use abelian_core::{Code, Encoder, Error, LinearCode, Matrix, MatrixKind, Monitor, Result, Symbol};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Rng;

use super::Receiver;
use super::channel::{Noise, Received};

/// The frames in a block. A change to it changes every result.
pub(super) const BLOCK: u64 = 16;

/// A frame that was lost.
pub(super) struct Loss {
    /// Its place in its block.
    pub(super) frame: u64,
    /// The wrong symbols of its message. Where the decoder failed, those are the symbols that arrived.
    pub(super) symbols: u64,
    /// Whether the decoder's codeword was more likely than the one sent.
    pub(super) is_unavoidable: bool,
}

pub(super) struct Frames<'a> {
    receiver: &'a Receiver,
    encoder: Box<dyn Encoder>,
    /// The same encoder as a matrix, which is the quickest for a short binary code.
    generator: Option<Matrix>,
    seed: u64,
}

impl<'a> Frames<'a> {
    pub(super) fn new(code: &Code, receiver: &'a Receiver, seed: u64) -> Result<Self> {
        let is_short =
            code.q() == 2 && code.length().saturating_mul(code.dimension()) <= work::MILLISECOND;
        let generator = is_short.then(|| code.matrix(MatrixKind::Generator)).transpose()?;
        Ok(Self { receiver, encoder: code.encoder()?, generator, seed })
    }

    /// The lost ones among the first `count` frames of a block of a point.
    pub(super) fn losses(
        &self,
        noise: &Noise,
        (point, block): (f64, u64),
        count: u64,
        monitor: &Monitor,
    ) -> Result<Vec<Loss>> {
        let mixed = |seed: u64, number: u64| Rng::seed_from_u64(seed).random::<u64>() ^ number;
        let mut rng = Rng::seed_from_u64(mixed(mixed(self.seed, point.to_bits()), block));
        let (positions, mut received, mut losses) =
            (self.encoder.positions(), Received::default(), Vec::new());
        let mut message = vec![0; positions.len()];
        for frame in 0..count {
            monitor.check()?;
            draw(&mut message, self.encoder.field().order(), &mut rng);
            let sent = match &self.generator {
                Some(generator) => generator.combine(&message)?,
                None => self.encoder.encode(&message)?,
            };
            noise.send(&sent, &mut rng, &mut received);
            let decoded = self.receiver.decode(&mut received, &*self.encoder)?;
            if decoded.as_ref() == Some(&sent) {
                continue;
            }
            decoded.iter().try_for_each(|word| {
                Error::check_length("a decoder's answer", word.len(), sent.len())
            })?;
            let is_unavoidable =
                decoded.as_ref().is_some_and(|word| noise.prefers(word, &sent, &received));
            let arrived = received.harden();
            let is_wrong = |&&at: &&usize| {
                decoded.as_ref().map_or(arrived[at], |word| Some(word[at])) != Some(sent[at])
            };
            losses.push(Loss {
                frame,
                symbols: positions.iter().filter(is_wrong).count() as u64,
                is_unavoidable,
            });
        }
        Ok(losses)
    }
}

fn draw(message: &mut [Symbol], q: u64, rng: &mut Rng) {
    if q > 2 {
        return message.fill_with(|| rng.random_range(0..q) as Symbol);
    }
    for bits in message.chunks_mut(16) {
        let drawn: u16 = rng.random();
        bits.iter_mut().zip(0..).for_each(|(bit, place)| *bit = drawn >> place & 1);
    }
}
