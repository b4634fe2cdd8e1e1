//! A family of codes defined outside the library, with its Γ, encoder, decoder and distance.

use abelian_codes::prelude::*;

/// The codes in A(r,r) whose zeros are the two axes and the diagonal.
struct ThreeLines(Algebra);

impl DefiningSet for ThreeLines {
    fn algebra(&self) -> &Algebra {
        &self.0
    }

    fn contains(&self, e: &[u64]) -> bool {
        e[0] == 0 || e[1] == 0 || e[0] == e[1]
    }
}

fn main() -> Result<(), Error> {
    let zeros = ThreeLines(Algebra::new(2, &[5, 5])?);
    abelian_codes::check_laws(&zeros)?;
    let code = AbelianCode::new(zeros)?;
    println!("{code}");
    for cuboid in code.information_set().gamma().boxes() {
        println!("Γ has the box {cuboid}");
    }
    println!("d = {}", code.minimum_distance(&Monitor::default())?.lower());

    let sent = code.encoder()?.encode(&[1; 12])?;
    let mut received = sent.clone();
    received[7] ^= 1;
    let outcome = code.decoder(&DecoderOptions::default())?.decode(&received)?;
    println!("one error is corrected: {}", outcome == Outcome::Codeword(sent));
    Ok(())
}
