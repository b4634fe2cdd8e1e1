use std::cell::LazyCell;
use std::io::Write;
use std::path::PathBuf;

use abelian_catalog::{GivenEncoder, Spelling, internal::given_note};
use abelian_codes::text::{RatioReader, WordReader};
use abelian_codes::{
    Code, Decoder, DecoderOptions, Error, LinearCode, MatrixKind, NearestDecoder, Outcome,
    SoftOptions, Symbol, choose_decoder,
};

use crate::code::CodeArgs;
use crate::failure::{Context, Failure, Result};
use crate::input::Source;
use crate::output::{self, note, remark};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  echo '1?00000100000000' | abelian decode --rm 1,4
  echo '1.9 0.2 -0.3 2.4 1.1 -0.2 0.8 1.5' | abelian decode --rm 1,3 --soft
  echo '0122' | abelian decode --q 3 --algebra 4 --nonzeros 0 --nearest")]
pub(crate) struct Args {
    /// The words; standard input by default
    file: Option<PathBuf>,
    /// A word is n log-likelihood ratios, positive for 0; print a likely codeword
    #[arg(long, conflicts_with_all = ["radius", "budget"])]
    soft: bool,
    /// Print a nearest codeword, however far it is
    #[arg(long, conflicts_with_all = ["soft", "decoder", "radius", "budget", "seed", "effort"])]
    nearest: bool,
    /// algebraic, table, search, permutation or majority [default: the greatest guarantee]; with --soft, ensemble or ordered-statistics
    #[arg(long, value_name = "D")]
    decoder: Option<String>,
    /// Change at most this many symbols [default: t, from the distance or a proved bound on it]
    #[arg(long, value_name = "T")]
    radius: Option<usize>,
    /// Print messages instead of codewords
    #[arg(long)]
    message: bool,
    /// With --message: print the m of m·G, for the rows G of --generator-matrix
    #[arg(long, requires = "message")]
    as_given: bool,
    /// Random automorphisms of a Reed-Muller code to try past the guarantee; 0 for none
    #[arg(long, default_value_t = DecoderOptions::default().budget, value_name = "COUNT")]
    budget: u64,
    /// The seed of those automorphisms
    #[arg(long, default_value_t = DecoderOptions::default().seed)]
    seed: u64,
    /// Symbols that the permutation decoder may look at in one pass, for one word [default: 2^30]; with --soft, the members or the patterns to try
    #[arg(long, value_name = "COUNT")]
    effort: Option<u64>,
    #[command(flatten)]
    code: CodeArgs,
}

/// What is printed for a codeword: itself, or its message.
type Answer<'a> = &'a dyn Fn(Vec<Symbol>) -> abelian_codes::Result<Vec<Symbol>>;

impl Args {
    pub(crate) fn run(self, out: &mut impl Write) -> Result {
        let code = self.code.build_for_words()?;
        let given = self.as_given.then(|| GivenEncoder::new(&code)).transpose()?;
        if self.message && !self.as_given {
            remark(given_note(&code, MatrixKind::Generator, Spelling::Flags));
        }
        let positions = self.message.then(|| code.information_positions()).transpose()?;
        let answer = |codeword: Vec<Symbol>| match (&given, &positions) {
            (Some(given), _) => given.message(&codeword),
            (None, Some(positions)) => Ok(positions.iter().map(|&at| codeword[at]).collect()),
            (None, None) => Ok(codeword),
        };
        let outcome = match self {
            Self { soft: true, .. } => return self.softly(&code, &answer, out),
            Self { nearest: true, .. } => self.to_nearest(&code, &answer, out),
            _ => self.within_radius(&code, &answer, out),
        };
        outcome.map_err(|failure| match failure {
            Failure::Message(message) if code.q() == 2 && is_about_a_real_number(&message) => {
                Failure::Message(format!("{message}\nfor log-likelihood ratios, pass --soft"))
            }
            _ => failure,
        })
    }

    fn softly(&self, code: &Code, answer: Answer<'_>, out: &mut impl Write) -> Result {
        let mut options = SoftOptions::default();
        (options.effort, options.seed) = (self.effort, self.seed);
        let decoder = code.soft_decoder(self.decoder.as_deref(), &options)?;
        let (name, words) = (decoder.name(), RatioReader::new(code.length() as usize));
        let can_prove = name == "ordered-statistics";
        let promise = if can_prove {
            "each answer is proved most likely, unless a note says not"
        } else {
            "its answers are not proved most likely"
        };
        note(format_args!("note: the decoder is {name}; {promise}"));
        let mut is_first = true;
        Source::open(self.file.as_deref())?.words(words, out, |out, ratios, line| {
            if std::mem::take(&mut is_first)
                && ratios.contains(&1.0)
                && ratios.iter().all(|ratio| [0.0, 1.0].contains(ratio))
            {
                note(format_args!(
                    "line {line}: these look like bits, but a ratio is negative for a 1"
                ));
            }
            let found = decoder.decode(&ratios).context(format_args!("line {line}"))?;
            if can_prove && !found.is_proved {
                out.flush()?;
                note(format_args!(
                    "line {line}: not proved most likely; a greater --effort goes on"
                ));
            }
            output::word(out, &answer(found.codeword)?)
        })
    }

    fn to_nearest(&self, code: &Code, answer: Answer<'_>, out: &mut impl Write) -> Result {
        let decoder = NearestDecoder::new(code)?;
        Source::open(self.file.as_deref())?.words(symbols(code)?, out, |out, word, line| {
            let found = decoder.decode(&word).context(format_args!("line {line}"))?;
            if !found.is_unique {
                out.flush()?;
                note(format_args!(
                    "line {line}: not unique: several codewords are at distance {}",
                    found.distance
                ));
            }
            output::word(out, &answer(found.codeword)?)
        })
    }

    fn within_radius(&self, code: &Code, answer: Answer<'_>, out: &mut impl Write) -> Result {
        let decoder = self.decoder(code)?;
        let (radius, guaranteed) = (decoder.radius(), decoder.guaranteed_radius());
        note(format_args!(
            "note: the radius is {radius}, from {}; correction is guaranteed up to {guaranteed}",
            self.origin(code, &*decoder)?
        ));

        // Only erasures need the encoder, which can cost more to set up than the decoder.
        let encoder = LazyCell::new(|| code.encoder());
        let mut verdict = Ok(());
        Source::open(self.file.as_deref())?.words(symbols(code)?, out, |out, word, line| {
            let outcome = match word.iter().copied().collect::<Option<Vec<Symbol>>>() {
                Some(whole) => decoder.decode(&whole)?,
                None => decoder
                    .decode_with_erasures(&word, encoder.as_deref().map_err(Clone::clone)?)?,
            };
            if !matches!(outcome, Outcome::Codeword(_)) {
                // The note then stands after the words before it, where both streams are shown.
                out.flush()?;
            }
            match &outcome {
                Outcome::NotUnique => note(format_args!(
                    "line {line}: not unique: several codewords fit what is not erased equally well"
                )),
                Outcome::GaveUp => note(format_args!(
                    "line {line}: the search was cut short; a greater --effort goes on"
                )),
                Outcome::Failed => {
                    let erasures = word.iter().filter(|symbol| symbol.is_none()).count();
                    note(format_args!("line {line}: {}", what_failure_proves(&*decoder, erasures)));
                }
                _ => {}
            }
            let Some(codeword) = outcome.codeword() else {
                verdict = Err(Failure::Negative);
                return Ok(writeln!(out, "failed")?);
            };
            output::word(out, &answer(codeword)?)
        })?;
        verdict
    }

    fn decoder(&self, code: &Code) -> Result<Box<dyn Decoder>> {
        let mut options = DecoderOptions::default();
        (options.radius, options.budget, options.seed, options.effort) =
            (self.radius, self.budget, self.seed, self.effort.unwrap_or(options.effort));
        let name = self.decoder.as_deref();
        Ok(choose_decoder(code, name, &options).map_err(|error| match (name, error) {
            (Some("majority"), Error::Undefined(message)) => Error::Undefined(format!(
                "{message}\nmajority logic decodes binary Reed-Muller codes"
            )),
            (_, error) => error,
        })?)
    }

    fn origin(&self, code: &Code, decoder: &dyn Decoder) -> Result<String> {
        if self.radius.is_some() {
            return Ok("--radius".into());
        } else if code.dimension() == 0 {
            return Ok("the length of the zero code".into());
        }
        let known = code.stated_bounds()?;
        let computed = decoder.guaranteed_distance().max(2 * decoder.radius() + 1);
        Ok(if computed as u128 > known.lower() {
            format!("the computed bound d ≥ {computed}")
        } else if known.exact().is_some() {
            format!("the known distance {}", known.lower())
        } else {
            format!("the proved lower bound d ≥ {}", known.lower())
        })
    }
}

fn symbols(code: &Code) -> Result<WordReader> {
    Ok(WordReader::new(&code.alphabet()?, code.length() as usize).with_erasures())
}

/// Whether a reader's error quotes a number with a sign or a fraction.
fn is_about_a_real_number(message: &str) -> bool {
    let quoted =
        message.split_once("\" is not a symbol").and_then(|(front, _)| front.rsplit_once('"'));
    quoted.is_some_and(|(_, text)| text.parse::<f64>().is_ok() && text.parse::<u64>().is_err())
}

/// Whether no codeword is near, or the decoder may have missed one.
fn what_failure_proves(decoder: &dyn Decoder, erasures: usize) -> String {
    let (radius, excluded) = (decoder.radius(), decoder.excluded_radius(erasures));
    match (erasures, excluded) {
        (0, _) if excluded >= radius => format!("no codeword is within distance {radius}"),
        (0, _) => format!(
            "none was found: no codeword is within distance {excluded}, but one may be within {radius}"
        ),
        (_, 0) => "no codeword agrees with all that is not erased".into(),
        _ => format!("no codeword is within distance {excluded} of what is not erased"),
    }
}
