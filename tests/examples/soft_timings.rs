//! Timings of the default soft decoder of R(3,7) in standard order, for `tests/peers`.
//!
//! `soft_timings RATIOS WORDS` decodes a file of `f32` ratios, writes a byte for each bit, and prints the
//! seconds for one word. `soft_timings` alone prints the seconds of a simulation at 3 dB, and then those
//! of its decoder.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

use abelian_affine::{Coordinates, Layout};
use abelian_codes::prelude::*;
use abelian_codes::{Channel, Decision, Receiver, Result, Simulation, SoftDecoder};
use abelian_reed_muller::ReedMuller;

static NANOSECONDS: AtomicU64 = AtomicU64::new(0);

struct Timed(Box<dyn SoftDecoder>);

impl SoftDecoder for Timed {
    fn decode(&self, ratios: &[f64]) -> Result<Decision> {
        let start = Instant::now();
        let found = self.0.decode(ratios);
        NANOSECONDS.fetch_add(start.elapsed().as_nanos() as u64, Relaxed);
        found
    }
}

fn main() -> std::result::Result<(), Box<dyn std::error::Error>> {
    let mut layout = Layout::default();
    layout.coordinates = Coordinates::Standard;
    let code = Code::new(ReedMuller::<u64>::with_layout(2, 3, 7, &layout)?);
    let (decoder, start) = (code.soft_decoder(None, &Default::default())?, Instant::now());
    let [_, input, output] = &std::env::args().collect::<Vec<_>>()[..] else {
        let simulation = Simulation::new(&code, Channel::Gaussian, &[3.0]).frames(500_000);
        simulation.run_with(&Receiver::Soft(Box::new(Timed(decoder))), &Monitor::default())?;
        println!("{} {}", start.elapsed().as_secs_f64(), NANOSECONDS.load(Relaxed) as f64 / 1e9);
        return Ok(());
    };
    let bytes = std::fs::read(input)?;
    let ratios: Vec<f64> =
        bytes.as_chunks().0.iter().map(|&it| f32::from_ne_bytes(it).into()).collect();
    let mut bits = vec![1; ratios.len()];
    let seconds = abelian_tests::best(|| {
        for (word, bits) in ratios.chunks(128).zip(bits.chunks_mut(128)) {
            bits.iter_mut()
                .zip(decoder.decode(word)?.codeword)
                .for_each(|(bit, own)| *bit = own as u8);
        }
        Ok(())
    })?;
    println!("{}", seconds * 128.0 / ratios.len() as f64);
    Ok(std::fs::write(output, bits)?)
}
