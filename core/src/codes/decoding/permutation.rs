//! Permutation decoding, for any code, information set and automorphisms.
//!
//! Let a word y have at most t errors, with 2t < d, and let c be the codeword that agrees with y on
//! the information set. Then c is the word that was sent if and only if the *syndrome* y − c has
//! weight at most t. A *probe* computes one symbol of the syndrome.

use super::{Decoder, DecoderOptions, Outcome, errors_between};
use crate::arithmetic::Symbol;
use crate::codes::{Encoder, Erased, LinearCode, MatrixEncoder};
use crate::jobs::{Error, Result};

/// The most check positions that a candidate is tried on before the whole word is re-encoded.
const PROBES: usize = 64;

/// Encoding handles about this many entries of the matrix in the time that one symbol is probed.
const ENTRIES_PER_PROBE: usize = 256;

/// A permutation of the coordinates, as a rule and not a table.
pub trait Permutation {
    /// Where `position` goes. It may panic on a position past the length.
    fn image(&self, position: usize) -> usize;

    /// The symbol at `position` of the word that [`permute`](Self::permute) takes to `word`.
    #[doc(hidden)]
    #[inline]
    fn symbol_before(&self, word: &[Symbol], position: usize) -> Option<Symbol> {
        word.get(self.image(position)).copied()
    }

    /// The word with the symbol at each position moved to the position's image.
    fn permute(&self, word: &[Symbol]) -> Vec<Symbol> {
        let mut moved = vec![0; word.len()];
        for (position, &symbol) in word.iter().enumerate() {
            if let Some(place) = moved.get_mut(self.image(position)) {
                *place = symbol;
            }
        }
        moved
    }
}

impl<F: Fn(usize) -> usize> Permutation for F {
    fn image(&self, position: usize) -> usize {
        self(position)
    }
}

/// Moves a word by automorphisms until its information set is free of errors.
///
/// A first pass drops a candidate once its syndrome is heavier on a few check positions than the
/// right one is likely to be. That can drop the right one too, so if nothing is found, a second pass
/// drops only those that are provably too far. The permutations are never stored.
///
/// ```
/// # use abelian_core::*;
/// # struct Repetition;
/// # impl LinearCode for Repetition {
/// #     fn q(&self) -> u64 { 2 }
/// #     fn length(&self) -> u128 { 3 }
/// #     fn dimension(&self) -> u128 { 1 }
/// #     fn basis(&self) -> Result<Matrix> { Matrix::from_rows(&Gf::new(2)?, 3, [[1, 1, 1]]) }
/// #     fn dual_basis(&self) -> Result<Matrix> {
/// #         Matrix::from_rows(&Gf::new(2)?, 3, [[1, 1, 0], [0, 1, 1]])
/// #     }
/// #     fn distance_bounds(&self) -> Result<Distance> { Ok(Distance::exactly(3)) }
/// # }
/// let shifts = (0..3).map(|shift| move |position: usize| (position + shift) % 3);
/// let decoder = PermutationDecoder::new(&Repetition, &[0], shifts, 1, &Default::default())?;
/// assert_eq!(decoder.decode(&[1, 0, 0])?, Outcome::Codeword(vec![0, 0, 0]));
/// # Ok::<(), Error>(())
/// ```
pub struct PermutationDecoder {
    encoder: MatrixEncoder,
    probes: Vec<Probe>,
    /// Over GF(2), the probes' columns side by side: a word for each symbol of the message.
    packed: Option<Vec<u64>>,
    radius: usize,
    guaranteed: usize,
    effort: u64,
    pd_set: Box<Stage>,
    extras: Vec<Box<Stage>>,
}

/// A pass over a set of automorphisms, with their type erased outside the inner loop.
type Stage = dyn Fn(&PermutationDecoder, &[Symbol], Pass) -> Result<Outcome> + Send + Sync;

#[derive(Clone, Copy)]
enum Pass {
    Quick,
    Thorough,
}

struct Probe {
    position: usize,
    /// The column of the generator matrix.
    column: Vec<Symbol>,
    /// The weight of the syndrome, up to and including this probe, that the quick pass lets through.
    tolerated: usize,
}

impl PermutationDecoder {
    /// The decoder on the information set `positions`.
    ///
    /// `pd_radius` is the s for which the automorphisms are an s-PD-set: for any s errors, one of
    /// them maps `positions` clear of them. It is taken on trust, as the guaranteed radius.
    /// [`blocking_pattern`](super::blocking_pattern) tests it.
    pub fn new<C, I>(
        code: &C,
        positions: &[usize],
        automorphisms: I,
        pd_radius: usize,
        options: &DecoderOptions,
    ) -> Result<Self>
    where
        C: LinearCode + ?Sized,
        I: Iterator<Item: Permutation> + Clone + Send + Sync + 'static,
    {
        let has_more_than = |count| automorphisms.clone().nth(count).is_some();
        let pd_set = stage(automorphisms.clone());
        Self::build(&Erased(code), positions, pd_set, &has_more_than, pd_radius, options)
    }

    fn build(
        code: &dyn LinearCode,
        positions: &[usize],
        pd_set: Box<Stage>,
        has_more_than: &dyn Fn(usize) -> bool,
        pd_radius: usize,
        options: &DecoderOptions,
    ) -> Result<Self> {
        let encoder = MatrixEncoder::new(code, positions)?;
        let radius = options.radius_for(code)?;
        // Neighbouring positions are related in a structured code, so the probes are scattered.
        let mut checks: Vec<usize> = (0..encoder.checks.len()).collect();
        fastrand::Rng::with_seed(0).shuffle(&mut checks);
        let probe = |(&check, count): (&usize, usize)| Probe {
            position: encoder.checks[check],
            column: (0..positions.len()).map(|index| encoder.coefficient(index, check)).collect(),
            tolerated: radius.min(likely_weight(count, radius, checks.len())),
        };
        let probes: Vec<Probe> = checks.iter().zip(1..=PROBES).map(probe).collect();
        let pack = |index: usize| {
            probes.iter().rfold(0, |bits, probe| bits << 1 | u64::from(probe.column[index]))
        };
        let packed = (code.q() == 2).then(|| (0..positions.len()).map(pack).collect());
        let guaranteed = pd_radius.min(options.unique_radius_for(code)?);
        // One error can block each automorphism, so an s-PD-set has more than s.
        if guaranteed > 0 && !positions.is_empty() && !has_more_than(guaranteed) {
            return Err(Error::Inconsistent(format!(
                "the claim that the automorphisms are a {pd_radius}-PD-set is false: \
                 there are no more than {guaranteed} of them"
            )));
        }
        let effort = options.effort;
        Ok(Self { encoder, probes, packed, radius, guaranteed, effort, pd_set, extras: Vec::new() })
    }

    /// Adds automorphisms that come with no guarantee, such as random ones. They get a quick pass.
    #[must_use]
    pub fn then_try<I>(mut self, automorphisms: I) -> Self
    where
        I: Iterator<Item: Permutation> + Clone + Send + Sync + 'static,
    {
        self.extras.push(stage(automorphisms));
        self
    }

    fn search(
        &self,
        automorphisms: impl Iterator<Item: Permutation>,
        word: &[Symbol],
        pass: Pass,
    ) -> Result<Outcome> {
        let mut message = vec![0; self.encoder.positions().len()];
        let mut looked_at = 0;
        for automorphism in automorphisms {
            if looked_at > self.effort {
                return Ok(Outcome::GaveUp);
            }
            let mut moved = |position| {
                looked_at += 1;
                automorphism.symbol_before(word, position)
            };
            for (symbol, &position) in message.iter_mut().zip(self.encoder.positions()) {
                *symbol = moved(position).ok_or_else(not_an_automorphism)?;
            }
            if !self.passes_probes(&message, moved, pass) {
                continue;
            }
            let codeword = automorphism.permute(&self.encoder.encode(&message)?);
            if errors_between(&codeword, word, &[]) <= self.radius {
                // A caller's wrong permutation must not give a wrong word.
                let is_codeword = self.encoder.is_codeword(&codeword)?;
                return is_codeword
                    .then_some(Outcome::Codeword(codeword))
                    .ok_or_else(not_an_automorphism);
            }
            // The candidate was moved and compared, at about half a probe a symbol, and encoded.
            looked_at += (word.len() / 2 + message.len() * word.len() / ENTRIES_PER_PROBE) as u64;
        }
        Ok(Outcome::Failed)
    }

    /// Whether the moved word less the codeword of `message` is light enough on the probes.
    #[inline]
    fn passes_probes(
        &self,
        message: &[Symbol],
        mut moved: impl FnMut(usize) -> Option<Symbol>,
        pass: Pass,
    ) -> bool {
        let bits = self.packed.as_ref().map(|rows| {
            rows.iter().zip(message).fold(0, |sum, (row, &bit)| sum ^ (row * u64::from(bit)))
        });
        let mut weight = 0;
        self.probes.iter().enumerate().all(|(index, probe)| {
            let expected = match bits {
                Some(bits) => (bits >> index & 1) as Symbol,
                None => self.encoder.field().dot(&probe.column, message),
            };
            weight += usize::from(moved(probe.position) != Some(expected));
            match pass {
                Pass::Quick => weight <= probe.tolerated,
                Pass::Thorough => weight <= self.radius,
            }
        })
    }
}

/// On `count` probes the right syndrome has a mean weight of at most count·t/(n − k). The quick pass
/// allows count/16 + 4 more.
fn likely_weight(count: usize, radius: usize, checks: usize) -> usize {
    count * radius / checks + count / 16 + 4
}

fn stage<I>(automorphisms: I) -> Box<Stage>
where
    I: Iterator<Item: Permutation> + Clone + Send + Sync + 'static,
{
    Box::new(move |decoder, word, pass| decoder.search(automorphisms.clone(), word, pass))
}

fn not_an_automorphism() -> Error {
    Error::Inconsistent("a permutation given to the decoder is no automorphism of the code".into())
}

impl Decoder for PermutationDecoder {
    fn radius(&self) -> usize {
        self.radius
    }

    fn guaranteed_radius(&self) -> usize {
        self.guaranteed
    }

    fn decode(&self, word: &[Symbol]) -> Result<Outcome> {
        self.encoder.field().check("the word", word, self.encoder.length())?;
        let first = (self.pd_set)(self, word, Pass::Quick)?;
        if let Outcome::Codeword(_) = first {
            return Ok(first);
        }
        for extra in &self.extras {
            if let found @ Outcome::Codeword(_) = extra(self, word, Pass::Quick)? {
                return Ok(found);
            }
        }
        let was_thorough = self.probes.iter().all(|probe| probe.tolerated == self.radius);
        if was_thorough { Ok(first) } else { (self.pd_set)(self, word, Pass::Thorough) }
    }
}

impl std::fmt::Debug for PermutationDecoder {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = f.debug_struct("PermutationDecoder");
        fields.field("radius", &self.radius).field("guaranteed", &self.guaranteed);
        fields.finish_non_exhaustive()
    }
}
