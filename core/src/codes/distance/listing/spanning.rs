//! A set of words that spans a code or its dual, and that every equivalence keeps.
//!
//! Call a word *primitive* if it is no combination of lighter ones. Those words span the code, and
//! an equivalence takes them to those of the other code. The code and its dual are listed in turn,
//! and which of them is taken depends only on q, n, k and the heaviest primitive word of each.

use std::cell::OnceCell;

use itertools::Itertools;

use super::{Listing, MAX_WORK};
use crate::codes::bases::span_of;
use crate::codes::distance::method::Forecast;
use crate::codes::distance::{EIGHTH_SECOND, Words, weight};
use crate::codes::{Code, LinearCode};
use crate::jobs::{Error, Monitor, Result, work};
use crate::linear::{MAX_MEMBERS, Matrix};

/// The primitive words, up to scalars, and whether they are those of the dual.
pub(crate) fn spanning_words(code: &Code, monitor: &Monitor) -> Result<(Matrix, bool)> {
    let (n, k) = (code.length() as usize, code.dimension() as usize);
    if k == 0 || k == n {
        return Ok((Matrix::zeros(&code.alphabet()?, 0, n)?, k == n));
    }
    // The larger of the two is seldom needed, so it is set up only when its turn comes.
    let (dual, words) = (OnceCell::new(), [OnceCell::new(), OnceCell::new()]);
    let mut sides: [Option<Spanning>; 2] = [None, None];
    let price = |is_dual: bool, weight| {
        let price = nominal_work(code.q(), n, if is_dual { n - k } else { k }, weight);
        let is_larger = is_dual == (2 * k <= n);
        if is_larger { price.saturating_mul(16).saturating_add(work::MILLISECOND) } else { price }
    };
    loop {
        let reach = |is_dual| sides[usize::from(is_dual)].as_ref().map_or(0, Spanning::reach);
        let is_dual = price(true, reach(true)) < price(false, reach(false));
        let [own, other] =
            sides.get_disjoint_mut([is_dual, !is_dual].map(usize::from)).expect("0 and 1");
        let Some(own) = own else {
            let code = if is_dual { stored(&dual, code.dual()?) } else { code };
            let words =
                stored(&words[usize::from(is_dual)], Words::new(code, span_of(code, monitor)?)?);
            *own =
                Some(Spanning { listing: Listing::new(words, n, None)?, found: None, tested: 0 });
            continue;
        };
        if let Some(found) = own.found.take() {
            return Ok((found, is_dual));
        }
        let Forecast { next, total } = own.forecast()?;
        if next > EIGHTH_SECOND && !monitor.has_time_limit() {
            let rival = other.as_mut().map(Spanning::forecast).transpose()?;
            let least = rival.map_or(total, |rival| rival.total.min(total)).max(next);
            Error::check_limit("the work to list the lightest words", &[least as u128], MAX_WORK)?;
        }
        own.advance(monitor)?;
    }
}

fn stored<T>(cell: &OnceCell<T>, value: T) -> &T {
    cell.get_or_init(|| value)
}

/// About the work to list the words of an [n, k] code up to a weight w: ⌈n/k⌉ information sets,
/// with the messages up to the weight w·k/n on each. It is in integers, so all machines agree.
fn nominal_work(q: u64, n: usize, k: usize, weight: usize) -> u128 {
    let (mut level, mut all) = (1u128, 0u128);
    for terms in 0..weight * k / n {
        let Some(more) = level.checked_mul((k - terms) as u128 * u128::from(q - 1)) else {
            return u128::MAX;
        };
        level = more / (terms as u128 + 1);
        all = all.saturating_add(level / u128::from(q - 1));
    }
    all.saturating_mul(n.div_ceil(k) as u128)
}

/// The listing of one of the two codes.
struct Spanning<'a> {
    listing: Listing<'a>,
    /// Its primitive words, the lightest first, once they are all known.
    found: Option<Matrix>,
    /// The words of at most this weight do not span.
    tested: usize,
}

impl Spanning<'_> {
    /// The heaviest primitive word has at least this weight, and just this once it is found.
    fn reach(&self) -> usize {
        let heaviest = |found: &Matrix| weight(&found.row(found.height() - 1));
        self.found.as_ref().map_or(self.listing.lower(), heaviest)
    }

    /// The least weight met so far that is not yet listed in full.
    fn next_weight(&self) -> usize {
        let (hits, lower) = (&self.listing.hits, self.listing.lower());
        hits.weights().into_iter().filter(|&weight| weight >= lower).min().unwrap_or(lower)
    }

    fn forecast(&mut self) -> Result<Forecast> {
        if self.found.is_some() {
            return Ok(Forecast { next: 0.0, total: 0.0 });
        }
        self.listing.forecast(self.next_weight())
    }

    fn advance(&mut self, monitor: &Monitor) -> Result<()> {
        // A word of weight w is q − 1 edges of w points in the graph, so more would be of no use.
        let points =
            self.listing.lower() as u128 * u128::from(self.listing.side.words.field.order() - 1);
        self.listing.hits.limit_to((MAX_MEMBERS / points).max(1 << 16));
        self.listing.advance(self.next_weight(), monitor)?;
        let (words, listed) = (self.listing.side.words, self.listing.lower() - 1);
        let hits = &mut self.listing.hits;
        // If the words met so far span, no primitive word is heavier than those that they need.
        let met = Matrix::from_rows(&words.field, words.length, hits.words(hits.heaviest))?;
        let (_, basis) = met.transpose()?.echelon()?;
        if let Some(&last) = basis.get(words.dimension - 1) {
            hits.keep_up_to(weight(&met.row(last)));
        }
        for heaviest in hits.weights().into_iter().sorted().dedup() {
            if (self.tested + 1..=listed).contains(&heaviest) && self.found.is_none() {
                let mut all = Matrix::zeros(&words.field, 0, words.length)?;
                hits.visit_images(heaviest, &words.maps()?, |word, _| all.push_row(&word))?;
                (self.tested, self.found) = (heaviest, primitive(&all, words.dimension)?);
            }
        }
        Ok(())
    }
}

/// The primitive ones among all the words up to some weight, the lightest first, if those span.
///
/// With the words as columns, the pivots are a basis of least weights, and the reduced form gives
/// each word in that basis. A word is primitive just if it needs a basis word of its own weight.
fn primitive(words: &Matrix, dimension: usize) -> Result<Option<Matrix>> {
    let (coefficients, basis) = words.transpose()?.echelon()?;
    if basis.len() < dimension {
        return Ok(None);
    }
    let weights = basis.iter().map(|&index| weight(&words.row(index))).collect_vec();
    let is_primitive = |(index, word): &(usize, Vec<_>)| {
        let last = (0..dimension).rfind(|&row| coefficients.at(row, *index) != 0);
        last.is_some_and(|last| weights[last] == weight(word))
    };
    let rows = words.rows().enumerate().filter(is_primitive).map(|(_, word)| word);
    Matrix::from_rows(words.field(), words.width(), rows).map(Some)
}
