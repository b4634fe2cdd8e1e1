//! The laws of [`Encoder`] and [`Decoder`].

use fastrand::Rng;
use itertools::Itertools;

use super::{LawReport, broken, quick_span};
use crate::arithmetic::{Field, Gf, Symbol};
use crate::codes::decoding::errors_between;
use crate::codes::decoding::patterns::{affordable_weight, random_word};
use crate::codes::distance::weight;
use crate::codes::{Decoder, Distance, Encoder, Erased, LinearCode, Outcome};
use crate::jobs::{Error, Result};
use crate::linear::{Matrix, Span};

/// Where not every input can be tried, this many random ones are.
const SAMPLES: usize = 64;

/// Every pattern of errors within the guarantee is tried if they have this many symbols in all.
const MAX_SYMBOLS: u128 = 1 << 20;

/// The most entries in the generator matrix that these checks encode with.
const MAX_ENTRIES: u128 = 1 << 24;

/// Checks that `encoder` is a systematic encoder of `code`, on the messages with a single 1 and on
/// some random ones. A code too large for that is an [`Error::TooLarge`].
pub fn check_encoder_laws<C: LinearCode + ?Sized>(
    code: &C,
    encoder: &dyn Encoder,
) -> Result<LawReport> {
    check_encoder(&Erased(code), encoder)
}

fn check_encoder(code: &dyn LinearCode, encoder: &dyn Encoder) -> Result<LawReport> {
    let span = small_span(code)?;
    let (field, n, k, positions) =
        (span.field(), span.length(), span.dimension(), encoder.positions());
    if (encoder.field(), encoder.length()) != (field, n) {
        return broken(format!(
            "the encoder has length {} over {:?}, but the code has length {n} over {field:?}",
            encoder.length(),
            encoder.field()
        ));
    }
    Error::check_length("the encoder's information set", positions.len(), k)?;
    if !positions.iter().chain([&n]).is_sorted_by(|a, b| a < b) {
        return broken(format!("the positions {positions:?} do not ascend from 0 to below {n}"));
    }

    let mut rng = Rng::with_seed(0);
    let units = (0..k).map(|one| (0..k).map(|index| Symbol::from(index == one)).collect_vec());
    let random = (0..SAMPLES).map(|_| random_word(field, k, &mut rng));
    let messages = Matrix::from_rows(field, k, units.chain(random))?;
    let batch = encoder.encode_batch(&messages)?;
    Error::check_length("the batch of codewords", batch.height(), messages.height())?;
    for (message, in_batch) in messages.rows().zip(batch.rows()) {
        let word = encoder.encode(&message)?;
        let fault = if !span.holds(&word)? {
            "is no codeword"
        } else if !positions.iter().map(|&at| &word[at]).eq(&message) {
            "does not hold the message on the encoder's positions"
        } else if word != in_batch {
            "differs from that of `encode_batch`"
        } else {
            continue;
        };
        return broken(format!("the encoding of the message {} {fault}", show(&message)));
    }
    let mut report = LawReport::default();
    report
        .record(&format!("it is systematic, on a basis and {SAMPLES} random messages"), Ok(()))?;
    Ok(report)
}

/// Checks that `decoder` corrects the errors that it guarantees, and that a word it returns is a
/// codeword within its radius.
///
/// Where the patterns of errors are too many, some random ones are tried, and the report leaves the
/// guarantee unchecked. A code too large for that is an [`Error::TooLarge`].
pub fn check_decoder_laws<C: LinearCode + ?Sized>(
    code: &C,
    decoder: &dyn Decoder,
) -> Result<LawReport> {
    check_decoder(&Erased(code), decoder)
}

fn check_decoder(code: &dyn LinearCode, decoder: &dyn Decoder) -> Result<LawReport> {
    let (radius, guaranteed) = (decoder.radius(), decoder.guaranteed_radius());
    let claim = format!("the claim that the decoder corrects {guaranteed} errors is false");
    if guaranteed > radius {
        return broken(format!("{claim}: its radius is {radius}"));
    }
    let span = small_span(code)?;
    let (field, n) = (span.field().clone(), span.length());
    let mut report = LawReport::default();
    if code.dimension() > 0 {
        let needed = Distance::at_least(2 * guaranteed as u128 + 1);
        let outcome = needed.check_against(code).map_err(|error| match error {
            Error::Inconsistent(why) => Error::Inconsistent(format!("{claim}, since {why}")),
            other => other,
        });
        report.record("the distance allows its guarantee", outcome)?;
    }

    let mut trial = Trial { decoder, basis: code.basis()?, span, rng: Rng::with_seed(0) };
    let mut rng = Rng::with_seed(1);
    let guaranteed = guaranteed.min(n);
    let most = MAX_SYMBOLS / n.max(1) as u128;
    let is_exhaustive = guaranteed <= affordable_weight(field.order(), n as u128, most);
    let patterns = match is_exhaustive {
        true => all_patterns(&field, n, guaranteed),
        false => {
            (0..4 * SAMPLES).map(|_| random_pattern(&field, n, guaranteed, &mut rng)).collect()
        }
    };
    let mut gave_up = false;
    for errors in &patterns {
        let (sent, outcome) = trial.send(errors)?;
        let fault = match outcome {
            Outcome::Codeword(found) if found == sent => continue,
            Outcome::GaveUp => {
                gave_up = true;
                break;
            }
            Outcome::Codeword(_) => "gives another codeword",
            _ => "finds none",
        };
        return broken(format!(
            "{claim}: with the errors {} in the codeword {}, it {fault}",
            show(errors),
            show(&sent)
        ));
    }
    let law = "it corrects every pattern within its guarantee";
    match (gave_up, is_exhaustive) {
        (true, _) => report.leave(law, "it gave up on one"),
        (false, false) => report.leave(law, format!("only {} were tried", patterns.len())),
        (false, true) => report.record(law, Ok(()))?,
    }

    // Just past the guarantee is where a decoder is likeliest to return a wrong word.
    for sample in 0..SAMPLES {
        let count = if sample % 4 == 0 { rng.usize(..=n) } else { guaranteed + sample % 4 };
        trial.send(&random_pattern(&field, n, count.min(n), &mut rng))?;
    }
    let law = format!("it returns only codewords within its radius, on {SAMPLES} further words");
    report.record(&law, Ok(()))?;
    Ok(report)
}

struct Trial<'a> {
    decoder: &'a dyn Decoder,
    basis: Matrix,
    span: Span,
    rng: Rng,
}

impl Trial<'_> {
    /// A random codeword, and the outcome of decoding it with `errors` added, if that is lawful.
    fn send(&mut self, errors: &[Symbol]) -> Result<(Vec<Symbol>, Outcome)> {
        let field = self.span.field();
        let sent = self.basis.combine(&random_word(field, self.basis.height(), &mut self.rng))?;
        let received = sent.iter().zip(errors).map(|(s, e)| field.add(s, e)).collect_vec();
        let outcome = self.decoder.decode(&received)?;
        if let Outcome::Codeword(found) = &outcome {
            let changes = errors_between(found, &received, &[]);
            let returns = || format!("for {} the decoder returns {}", show(&received), show(found));
            if !self.span.holds(found)? {
                return broken(format!("{}, which is no codeword", returns()));
            } else if changes > self.decoder.radius() {
                let radius = self.decoder.radius();
                return broken(format!(
                    "{}, at {changes} changes, past its radius {radius}",
                    returns()
                ));
            }
        }
        Ok((sent, outcome))
    }
}

fn small_span(code: &dyn LinearCode) -> Result<Span> {
    let size = [code.dimension().max(SAMPLES as u128), code.length()];
    Error::check_limit("the size of the generator matrix for this check", &size, MAX_ENTRIES)?;
    quick_span(code)
}

fn random_pattern(field: &Gf, length: usize, errors: usize, rng: &mut Rng) -> Vec<Symbol> {
    let mut pattern = vec![0; length];
    for position in rng.choose_multiple(0..length, errors) {
        pattern[position] = rng.u64(1..field.order()) as Symbol;
    }
    pattern
}

/// The words of weight at most `errors`.
fn all_patterns(field: &Gf, length: usize, errors: usize) -> Vec<Vec<Symbol>> {
    let mut patterns = vec![vec![0; length]];
    for position in 0..length {
        let with_room = patterns.iter().filter(|pattern| weight(pattern) < errors);
        let with_error = |(pattern, symbol): (&Vec<Symbol>, u64)| {
            let mut pattern = pattern.clone();
            pattern[position] = symbol as Symbol;
            pattern
        };
        let heavier = with_room.cartesian_product(1..field.order()).map(with_error).collect_vec();
        patterns.extend(heavier);
    }
    patterns
}

/// A word in an error message, cut short if it is long.
fn show(word: &[Symbol]) -> String {
    const SHOWN: usize = 128;
    let rest = if word.len() > SHOWN { ",…" } else { "" };
    format!("({}{rest})", word.iter().take(SHOWN).format(","))
}
