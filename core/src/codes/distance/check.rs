//! Testing a claim about the distance, with nothing taken on trust.

use std::slice;

use super::{Distance, Question, Schedule, Words, count_weights};
use crate::codes::{Erased, LinearCode, laws};
use crate::jobs::{Error, Monitor, Result, work};

/// The most work that goes to the search for one claim.
const MAX_WORK: u128 = work::SECOND / 4;

/// The weights are counted, in place of a search, if the code or its dual has at most this many
/// words, and the length is small enough for the MacWilliams identity to be quick.
const MAX_COUNTED_WORDS: u128 = 1 << 20;
const MAX_COUNTED_LENGTH: u128 = 1 << 10;

impl Distance {
    /// Proves or refutes these bounds for `code`, and the witness if there is one.
    ///
    /// It uses neither the code's own bounds nor its claim to be transitive. A false claim is an
    /// [`Error::Inconsistent`], and one that about a second's work leaves open is an
    /// [`Error::TooLarge`].
    pub fn check_against<C: LinearCode + ?Sized>(&self, code: &C) -> Result<()> {
        self.check(&Erased(code))
    }

    fn check(&self, code: &dyn LinearCode) -> Result<()> {
        self.clone().for_code(code)?;
        let (n, k) = (code.length(), code.dimension());
        // Every code has a word within the Singleton bound, so such an upper bound claims nothing.
        let needs_word = self.upper < n - k + 1;
        if self.lower == 1 && !needs_word && self.witness.is_none() {
            return Ok(());
        }
        let span = laws::quick_span(code)?;
        if let Some(witness) = &self.witness {
            span.check_witness(witness)?;
        }
        let smaller = u32::try_from(k.min(n - k)).unwrap_or(u32::MAX);
        let words = u128::from(code.q()).saturating_pow(smaller);
        if n <= MAX_COUNTED_LENGTH && words <= MAX_COUNTED_WORDS {
            return self.check_by_counting(code);
        }

        let (monitor, words) = (&Monitor::ambient(), Words::new(code, span)?);
        let question = Question { budget: MAX_WORK as f64, ..Question::default() };
        let start = Self { lower: 1, ..self.clone().witnessed() }.for_code(code)?;
        let mut search = Schedule::new(slice::from_ref(&words), (start, 0), question, monitor);
        // Either a word as light as the upper bound turns up, or the lower bound passes it. Then
        // the same search goes on, to a word below the lower bound or to that bound.
        let goals = [(self.upper, self.upper), (self.lower - 1, self.lower - 1)];
        for goal in goals.into_iter().skip(usize::from(!needs_word)) {
            (search.question.floor, search.question.ceiling) = goal;
            search.run()?;
            monitor.check()?;
            self.judged(search.proved(), search.sides[0].divisor as u128)?;
        }
        let proved = search.proved();
        if proved.lower < self.lower || needs_word && proved.upper > self.upper {
            let hint = format!("the distance is proved to be at least {}", proved.lower);
            let what = "the work to check the distance";
            return Err(Error::TooLarge { what, size: MAX_WORK + 1, limit: MAX_WORK, hint });
        }
        Ok(())
    }

    fn check_by_counting(&self, code: &dyn LinearCode) -> Result<()> {
        let counts = count_weights(code, &Monitor::ambient())?;
        let distance = (1..counts.len()).find(|&weight| counts[weight].bits() > 0).unwrap_or(0);
        let evidence = format!("the code has distance {distance}");
        match distance as u128 {
            distance if distance < self.lower => Err(self.lower_refuted(evidence)),
            distance if distance > self.upper => Err(self.upper_refuted(evidence)),
            _ => Ok(()),
        }
    }
}
