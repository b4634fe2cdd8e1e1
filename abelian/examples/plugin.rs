//! A family with a distance and a decoder of its own, on the public API alone.

use abelian_codes::prelude::*;
use abelian_codes::{Corrector, Distance, Offer, Result, Symbol};
use itertools::Itertools;

/// The constant arrays: every exponent is a zero but the origin.
#[derive(Clone)]
struct Repetition(Algebra);
impl DefiningSet for Repetition {
    fn algebra(&self) -> &Algebra {
        &self.0
    }
    fn contains(&self, exponent: &[u64]) -> bool {
        exponent.iter().any(|&entry| entry != 0)
    }
    fn known_distance(&self) -> Option<Distance> {
        Some(Distance::exactly(self.0.length().into()))
    }
    fn decoders(&self) -> Result<Vec<Offer<'_>>> {
        Ok(vec![Offer::corrector("vote", || Ok(Box::new(self.clone())))])
    }
}
impl Corrector for Repetition {
    fn distance(&self) -> usize {
        self.0.length() as usize
    }
    fn correct(&self, word: &mut [Symbol], erased: &[usize]) -> Result<Option<usize>> {
        let voters = word.len() - erased.len();
        let votes = (0..word.len()).filter(|at| !erased.contains(at)).counts_by(|at| word[at]);
        let winner = votes.into_iter().find(|&(_, count)| 2 * count > voters);
        word.fill(winner.map_or(0, |(symbol, _)| symbol));
        Ok(winner.map(|(_, count)| voters - count))
    }
}

fn main() -> Result<()> {
    let zeros = Repetition(Algebra::new(2, &[3, 5])?);
    abelian_codes::check_laws(&zeros)?;
    let code = Code::new(AbelianCode::new(zeros)?);
    for code in [code.clone(), code.puncture(&[0, 1])?] {
        let decoder = code.decoder(&DecoderOptions::default())?;
        println!("{code}: `{}` corrects {}", decoder.name(), decoder.guaranteed_radius());
    }
    Ok(())
}
