//! Decoders, against the codeword that was sent and against a search of all codewords.

mod choice;
mod constructions;
mod guarantee;
mod nearest;
mod permutation;

use abelian_codes::prelude::*;
use abelian_codes::{Symbol, choose_decoder};
use abelian_tests::{random_word, with_errors_at};
use fastrand::Rng;
use itertools::Itertools;

use crate::oracle::{cyclic, weight};

type Received = Vec<Option<Symbol>>;

fn golay() -> AbelianCode {
    cyclic(2, 23, &[1])
}

fn named(code: &dyn LinearCode, name: Option<&str>) -> Box<dyn Decoder> {
    choose_decoder(code, name, &DecoderOptions::default()).unwrap()
}

fn bound(code: &dyn LinearCode) -> usize {
    code.distance_bounds().unwrap().lower() as usize
}

/// What the structure proves with no search, which is what the algebraic decoder follows.
fn stated(code: &dyn LinearCode) -> usize {
    code.stated_bounds().unwrap().lower() as usize
}

fn erase(word: Vec<Symbol>, places: &[usize]) -> Received {
    let mut word = word.into_iter().map(Some).collect_vec();
    places.iter().for_each(|&at| word[at] = None);
    word
}

/// Sends words with 2e + s = `distance` − 1, and expects each back.
///
/// Scattered errors are easy. Those of every second word lead towards a near codeword instead, so
/// that whole lines are decoded wrongly.
pub(crate) fn corrects_to(
    code: &dyn LinearCode,
    decoder: &dyn Decoder,
    distance: usize,
    words: usize,
) {
    let (encoder, rng) = (code.systematic_encoder().unwrap(), &mut Rng::with_seed(7));
    let (q, n, k) = (code.q(), code.length() as usize, code.dimension() as usize);
    assert!(decoder.guaranteed_distance() >= distance, "{}: {distance}", code.title());
    let unit = |index| encoder.encode(&(0..k).map(|j| Symbol::from(j == index)).collect_vec());
    let rows = rng.choose_multiple(0..k, 12).into_iter().map(|index| unit(index).unwrap());
    let light = rows.min_by_key(|row| weight(row)).unwrap();
    for round in 0..words {
        let sent = encoder.encode(&random_word(q, k, rng)).unwrap();
        let errors = if round < 2 { (distance - 1) / 2 } else { rng.usize(..distance.div_ceil(2)) };
        let count = distance - 1 - errors;
        let mut places = (0..n).filter(|&at| round % 2 == 0 || light[at] != 0).collect_vec();
        if round % 4 != 1 {
            rng.shuffle(&mut places);
        }
        let (wrong, erased) = places[..count].split_at(errors);
        let mut word = with_errors_at(q, &sent, wrong, rng);
        if round % 2 == 1 {
            wrong.iter().for_each(|&at| word[at] = encoder.field().add(&sent[at], &light[at]));
        }
        let outcome = decoder.decode_with_erasures(&erase(word, erased), &*encoder).unwrap();
        assert!(
            outcome == Outcome::Codeword(sent),
            "{} by {}: errors {wrong:?}, erasures {erased:?}",
            code.title(),
            decoder.name()
        );
    }
}
