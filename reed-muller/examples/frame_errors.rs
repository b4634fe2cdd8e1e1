//! The frame error rate of the decoders of R(2,8), against the number of errors.

use abelian_codes::Symbol;
use abelian_codes::prelude::*;
use abelian_reed_muller::ReedMuller;

const FRAMES: u32 = 200;

fn main() -> Result<(), Error> {
    let code: ReedMuller = ReedMuller::new(2, 2, 8)?;
    let (encoder, default) = (code.encoder()?, DecoderOptions::default());
    let mut proved = default.clone();
    proved.budget = 0;
    let decoders: [&dyn Decoder; 3] = [
        &code.permutation_decoder(&proved)?,
        &code.permutation_decoder(&default)?,
        &*code.majority_decoder(&default)?,
    ];
    println!("{code}");
    println!("errors  g → hg + k  with AGL  majority");

    let mut rng = fastrand::Rng::with_seed(1);
    for errors in [7, 15, 23, 27, 29, 31, 32] {
        let mut lost = [0; 3];
        for _ in 0..FRAMES {
            let message: Vec<Symbol> = (0..code.dimension()).map(|_| rng.u16(..2)).collect();
            let sent = encoder.encode(&message)?;
            let mut received = sent.clone();
            for position in rng.choose_multiple(0..sent.len(), errors) {
                received[position] ^= 1;
            }
            for (lost, decoder) in lost.iter_mut().zip(decoders) {
                *lost += u32::from(decoder.decode(&received)?.codeword().as_ref() != Some(&sent));
            }
        }
        let [affine, random, majority] = lost.map(|lost| f64::from(lost) / f64::from(FRAMES));
        println!("{errors:6}  {affine:10.3}  {random:8.3}  {majority:8.3}");
    }
    Ok(())
}
