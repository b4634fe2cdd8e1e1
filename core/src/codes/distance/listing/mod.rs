//! All the words up to a weight.
//!
//! A proof that d > W meets an image of every word of weight at most W. So the same steps list those
//! words, if they keep each one that they meet and the list is then closed under the symmetry.

mod hits;
mod spanning;

pub(super) use hits::Hits;
use num_bigint::BigUint;
pub(crate) use spanning::spanning_words;

use super::method::{Forecast, Gap, Kind, Method, Step};
use super::side::Side;
use super::weights::{check_length, counting_work};
use super::{EIGHTH_SECOND, MILLISECOND, Question, Words, weight};
use crate::arithmetic::Symbol;
use crate::codes::bases::span_of;
use crate::codes::{Code, LinearCode};
use crate::jobs::{Error, Monitor, Part, Result, within_reach, work};

/// The most work of a listing that has no time limit.
const MAX_WORK: u128 = 16 * work::MINUTE;

/// The images of one codeword under the scalars and the automorphisms that the code knows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WordOrbit {
    word: Vec<Symbol>,
    size: u64,
}

impl WordOrbit {
    /// The greatest of its words, in lexicographic order, whose first non-zero symbol is 1.
    pub fn word(&self) -> &[Symbol] {
        &self.word
    }

    /// The weight of each of its words.
    pub fn weight(&self) -> usize {
        weight(&self.word)
    }

    /// The number of its words.
    pub fn size(&self) -> u64 {
        self.size
    }
}

impl Code {
    /// The non-zero codewords of weight at most `heaviest`, an orbit at a time, the lightest first.
    pub fn light_words(&self, heaviest: usize, monitor: &Monitor) -> Result<Vec<WordOrbit>> {
        check_length(self)?;
        monitor.watch(|| light_words(self, heaviest, MAX_WORK, monitor))
    }

    /// The number of codewords of each weight from 0 to `heaviest`, or to n if that is less. It can
    /// count the light words of a code whose whole distribution is out of reach.
    ///
    /// ```
    /// use abelian_core::{BigUint, Code, Gf, Matrix, MatrixCode, Monitor};
    ///
    /// let rows = [[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]];
    /// let hamming = Code::new(MatrixCode::from_checks(&Matrix::from_rows(&Gf::new(2)?, 7, rows)?)?);
    /// assert_eq!(hamming.weights_up_to(3, &Monitor::default())?, [1u8, 0, 0, 7].map(BigUint::from));
    /// # Ok::<(), abelian_core::Error>(())
    /// ```
    pub fn weights_up_to(&self, heaviest: usize, monitor: &Monitor) -> Result<Vec<BigUint>> {
        check_length(self)?;
        let heaviest = heaviest.min(self.length() as usize);
        let first = |mut weights: Vec<BigUint>| {
            weights.truncate(heaviest + 1);
            weights
        };
        let by_counting = || self.weight_distribution(monitor).map(first);
        let by_listing =
            |limit| Ok(orbit_weights(&light_words(self, heaviest, limit, monitor)?, heaviest));
        monitor.watch(|| {
            if let Some(known) = within_reach(self.known_weights(monitor))?.flatten() {
                return Ok(first(known));
            }
            // Each way is tried where it is the quick one, and else when the other has refused.
            let listed = match counting_work(self)? {
                ..work::SECOND => None,
                _ => within_reach(by_listing(work::SECOND))?,
            };
            match listed.map_or_else(by_counting, Ok) {
                Err(Error::TooLarge { .. }) => by_listing(MAX_WORK),
                counted => counted,
            }
        })
    }
}

/// The counts from 0 to `heaviest`, from the orbits of all the non-zero words up to that weight.
pub fn orbit_weights(orbits: &[WordOrbit], heaviest: usize) -> Vec<BigUint> {
    let mut weights = vec![BigUint::ZERO; heaviest + 1];
    weights[0] = 1u8.into();
    orbits.iter().for_each(|orbit| weights[orbit.weight()] += orbit.size);
    weights
}

fn light_words(
    code: &Code,
    heaviest: usize,
    limit: u128,
    monitor: &Monitor,
) -> Result<Vec<WordOrbit>> {
    if code.dimension() == 0 || code.stated_bounds()?.lower() > heaviest as u128 {
        return Ok(Vec::new());
    }
    let words = Words::new(code, span_of(code, monitor)?)?;
    let heaviest = heaviest.min(words.length);
    let mut listing = Listing::new(&words, heaviest, None)?;
    while listing.lower() <= heaviest {
        let Forecast { next, total } = listing.forecast(heaviest)?;
        if next > EIGHTH_SECOND && !(monitor.has_time_limit() && limit == MAX_WORK) {
            Error::check_limit("the work to list the light words", &[total as u128], limit)?;
        }
        listing.advance(heaviest, monitor)?;
        // A cluster ends at the first codeword in it, and so misses the sums of disjoint words.
        let has_sums = listing.hits.weights().iter().any(|weight| 2 * weight <= heaviest);
        if has_sums && listing.side.fixed.is_none() {
            listing = Listing::new(&words, heaviest, Some(Kind::Enumeration))?;
        }
    }
    let (mut orbits, multiples) = (Vec::<WordOrbit>::new(), code.q() - 1);
    listing.hits.visit_images(heaviest, &words.maps()?, |word, is_first| {
        match orbits.last_mut().filter(|_| !is_first) {
            Some(orbit) if word > orbit.word => {
                *orbit = WordOrbit { word, size: orbit.size + multiples }
            }
            Some(orbit) => orbit.size += multiples,
            None => orbits.push(WordOrbit { word, size: multiples }),
        }
        let symbols = [orbits.len() as u128, words.length as u128];
        Error::check_limit("the number of symbols in the list of words", &symbols, 1 << 29)
    })?;
    orbits.sort_by_cached_key(|orbit| (orbit.weight(), std::cmp::Reverse(orbit.word.clone())));
    Ok(orbits)
}

/// The steps of a proof, with the words that they meet.
struct Listing<'a> {
    side: Side<'a>,
    hits: Hits,
}

impl<'a> Listing<'a> {
    fn new(words: &'a Words<'a>, heaviest: usize, method: Option<Kind>) -> Result<Self> {
        let mut side = Side::new(words, &Question { method, ..Question::default() });
        side.begin()?;
        Ok(Self { side, hits: Hits::new(&words.field, words.length, heaviest) })
    }

    /// An image of each lighter word has been met.
    fn lower(&self) -> usize {
        self.side.lower.next_multiple_of(self.side.divisor)
    }

    fn choose(&mut self, heaviest: usize) -> Result<(Gap, Kind, Forecast)> {
        let gap = Gap { lower: self.lower(), goal: heaviest.max(self.lower()) + 1 };
        if self.side.fixed == Some(Kind::Enumeration) {
            // The automorphisms are needed for the orbits in any case, so they pay sooner here.
            let enumeration = self.side.enumeration()?;
            if enumeration.forecast(gap).total > MILLISECOND / 1024.0 {
                enumeration.prepare(gap.goal, f64::INFINITY)?;
            }
        }
        let (kind, forecast) = self.side.choose(gap, 20.0 * MILLISECOND, MAX_WORK as f64)?;
        Ok((gap, kind, forecast))
    }

    /// The work to meet the words up to a weight.
    fn forecast(&mut self, heaviest: usize) -> Result<Forecast> {
        Ok(self.choose(heaviest)?.2)
    }

    /// Takes the next step toward them.
    fn advance(&mut self, heaviest: usize, monitor: &Monitor) -> Result<()> {
        let (gap, kind, _) = self.choose(heaviest)?;
        let (title, hits) = ("listing light words", Some(&self.hits));
        let (budget, shard) = (f64::INFINITY, Part::WHOLE);
        let step = Step { gap, to_beat: 0, enough: 0, budget, shard, monitor, title, hits };
        let gain = self.side.method(kind)?.step(&step)?;
        self.hits.check_not_full()?;
        monitor.check()?;
        self.side.lower = self.side.lower.max(gain.lower);
        Ok(())
    }
}
