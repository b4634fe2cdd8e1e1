//! Our side of the races in `peers/topics/algebraic.py`. It prints the seconds for one word of a
//! batch, on one thread.
//!
//! Usage: `algebraic_timings ccsds encode`, `ccsds ERRORS` or `bch ERRORS`.

use abelian_codes::families::Bch;
use abelian_codes::prelude::*;
use abelian_codes::{Code, Result};
use abelian_tests::{best, random_matrix, with_errors};
use fastrand::Rng;

const WORDS: usize = 1000;

/// The RS(255,223) that libfec has built in, with the same symbols in the same order.
fn ccsds() -> Result<Code> {
    let zeros = Bch::<u64>::reed_solomon(256, 255, 223, 112)?.with_root_step(11)?;
    Code::new(AbelianCode::new(zeros.with_modulus(&[1, 1, 1, 0, 0, 0, 0, 1, 1])?)?).highest_first()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [name, task] = &arguments[..] else { return Err("name a code and a task".into()) };
    let code = match name.as_str() {
        "ccsds" => ccsds()?,
        "bch" => Code::new(AbelianCode::new(Bch::<u64>::new(2, 1023, 21, 1)?)?),
        _ => return Err("no such code".into()),
    };
    let (rng, encoder) = (&mut Rng::with_seed(1), code.encoder()?);
    let messages = random_matrix(encoder.field(), WORDS, code.dimension() as usize, rng)?;
    let seconds = if task == "encode" {
        best(|| encoder.encode_batch(&messages))?
    } else {
        let (errors, sent) = (task.parse()?, encoder.encode_batch(&messages)?);
        let words: Vec<_> =
            sent.rows().map(|word| with_errors(code.q(), &word, errors, rng)).collect();
        let decoder = code.decoder(&DecoderOptions::default())?;
        for (word, sent) in words.iter().zip(sent.rows()) {
            assert_eq!(decoder.decode(word)?, Outcome::Codeword(sent));
        }
        let decode = |word: &Vec<_>| decoder.decode(word).map(std::hint::black_box).map(drop);
        best(|| words.iter().try_for_each(decode))?
    };
    println!("{}", seconds / WORDS as f64);
    Ok(())
}
