//! Our side of the comparisons. It runs one case on one thread, and prints its seconds.
//!
//! Usage: `timings gamma SIDE`, `rank HEIGHT WIDTH`, `batch ORDER M COUNT`, `majority ORDER M`,
//! `permutation ORDER M` or `remainder SIDE`.

use std::hint::black_box;
use std::time::Instant;

use abelian_codes::prelude::*;
use abelian_codes::{Gf, Result};
use abelian_reed_muller::ReedMuller;
use abelian_tests::{best, half_of_the_orbits, random_matrix, random_word, with_errors};
use fastrand::Rng;

const WORDS: usize = 200;

/// The time for one word with t errors.
fn decoding(code: &ReedMuller, decoder: &dyn Decoder, rng: &mut Rng) -> Result<f64> {
    let sent = code.encoder()?.encode_batch(&random_matrix(
        &Gf::new(2)?,
        WORDS,
        code.dimension() as usize,
        rng,
    )?)?;
    let words: Vec<_> =
        sent.rows().map(|word| with_errors(2, &word, decoder.radius(), rng)).collect();
    let decode = || words.iter().map(|word| decoder.decode(word)).collect::<Result<Vec<_>>>();
    assert!(decode()?.into_iter().eq(sent.rows().map(Outcome::Codeword)));
    Ok(best(decode)? / WORDS as f64)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (case, numbers) = arguments.split_first().ok_or("name a case")?;
    let numbers: Vec<usize> =
        numbers.iter().map(|number| number.parse()).collect::<Result<_, _>>()?;
    let (rng, field, options) = (&mut Rng::with_seed(1), Gf::new(2)?, DecoderOptions::default());
    let reed_muller = |order: usize, m: usize| ReedMuller::new(2, order as u128, m as u32);
    let seconds = match (case.as_str(), &numbers[..]) {
        ("gamma", &[side]) => {
            let algebra = Algebra::new(2, &[side as u64; 2])?;
            let zeros = half_of_the_orbits(&algebra, rng)?;
            best(|| ExplicitSet::new(&algebra, &zeros)?.gamma(&Embedding::identity(&algebra)))?
        }
        ("remainder", &[side]) => {
            let algebra = Algebra::new(2, &[side as u64; 2])?;
            let (zeros, start) = (half_of_the_orbits(&algebra, rng)?, Instant::now());
            let code = AbelianCode::new(ExplicitSet::new(&algebra, zeros)?)?;
            black_box(code.encoder()?.encode(&random_word(2, code.dimension() as usize, rng))?);
            start.elapsed().as_secs_f64()
        }
        ("rank", &[height, width]) => {
            let matrix = random_matrix(&field, height, width, rng)?;
            best(|| matrix.rank())?
        }
        ("batch", &[order, m, count]) => {
            let encoder = reed_muller(order, m)?.encoder()?;
            let messages = random_matrix(&field, count, encoder.positions().len(), rng)?;
            best(|| encoder.encode_batch(&messages))?
        }
        ("majority", &[order, m]) => {
            let code = reed_muller(order, m)?;
            decoding(&code, &*code.majority_decoder(&options)?, rng)?
        }
        ("permutation", &[order, m]) => {
            let code = reed_muller(order, m)?;
            decoding(&code, &code.permutation_decoder(&options)?, rng)?
        }
        _ => return Err("no such case".into()),
    };
    println!("{seconds}");
    Ok(())
}
