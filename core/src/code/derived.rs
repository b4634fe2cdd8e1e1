//! Codes that differ from a parent by a few coordinates.

use itertools::Itertools;

use super::selection::Selection;
use super::{check_positions, checked_basis};
use crate::matrix::others;
use crate::{
    Code, Distance, Encoder, Error, Field, Gf, LinearCode, Matrix, MatrixEncoder, Monitor,
};
use crate::{Offer, Result, Symbol, decoding, distance};

/// The longest code whose coordinates are added, dropped or moved.
const MAX_LENGTH: u128 = 1 << 24;

/// What is done to the parent. Positions are the parent's, and ascend.
#[derive(Clone, Debug)]
pub(crate) enum Step {
    /// A last symbol makes the sum of all the symbols zero.
    Extend,
    /// These positions are dropped from every codeword.
    Puncture(Vec<usize>),
    /// These positions are dropped from the codewords that are zero on them.
    Shorten(Vec<usize>),
    /// The last coordinate comes first.
    Reverse,
}

/// An extended, punctured, shortened or reversed code. It keeps its parent, whose distance bounds
/// its own and whose decoders serve it.
pub(crate) struct Derived {
    pub(crate) parent: Code,
    pub(crate) step: Step,
    /// The parent's coordinate for each of this code's, but for the one that extends it.
    pub(crate) sources: Vec<usize>,
    dimension: u128,
    /// Whether messages stay where the parent puts them, and not on the pivot columns.
    keeps_layout: bool,
}

impl Code {
    /// The code with one more symbol at the end, which makes the sum of all the symbols zero.
    pub fn extend(&self) -> Result<Self> {
        Derived::code(self, Step::Extend, false)
    }

    /// The code without the coordinates `positions`, which count from 0.
    pub fn puncture(&self, positions: &[usize]) -> Result<Self> {
        Derived::code(self, Step::Puncture(self.dropped(positions)?), false)
    }

    /// The codewords that are zero at `positions`, without those coordinates.
    pub fn shorten(&self, positions: &[usize]) -> Result<Self> {
        Derived::code(self, Step::Shorten(self.dropped(positions)?), false)
    }

    /// The code shortened to its first `length` coordinates, which for a cyclic code drops the
    /// highest powers. Messages stay on the information positions that are left.
    pub fn shorten_to(&self, length: u128) -> Result<Self> {
        Error::check_range("the length of the shortened code", length, 1, self.length())?;
        let whole = self.short_length()?;
        if length == self.length() {
            return Ok(self.clone());
        }
        Derived::code(self, Step::Shorten((length as usize..whole).collect()), true)
    }

    /// The code with its words and its messages written backwards. A cyclic code then has its
    /// highest power first, and so its message.
    pub fn highest_first(&self) -> Result<Self> {
        Derived::code(self, Step::Reverse, true)
    }

    /// The code that this one was extended, punctured, shortened or reversed from, and a sentence
    /// that says how.
    pub fn parent(&self) -> Option<(&Self, String)> {
        let Derived { parent, step, .. } = self.downcast()?;
        let listed = |positions: &[usize]| match positions {
            [first, _, .., last] if last - first + 1 == positions.len() => {
                format!("{first} to {last}")
            }
            _ => positions.iter().join(", "),
        };
        let sentence = match step {
            Step::Extend => "a last symbol makes the sum zero.".into(),
            Step::Puncture(positions) => {
                format!("coordinates {} are punctured.", listed(positions))
            }
            Step::Shorten(positions) => format!("coordinates {} are shortened.", listed(positions)),
            Step::Reverse => "words are written backwards, the highest power first.".into(),
        };
        Some((parent, sentence))
    }

    fn dropped(&self, positions: &[usize]) -> Result<Vec<usize>> {
        check_positions(positions, self.length())?;
        if positions.len() as u128 == self.length() {
            let message = "every coordinate would be dropped, and a code needs at least one";
            return Err(Error::Undefined(message.into()));
        }
        let mut sorted = positions.to_vec();
        sorted.sort_unstable();
        Ok(sorted)
    }

    fn short_length(&self) -> Result<usize> {
        Error::check_limit("the length of a word", &[self.length()], MAX_LENGTH)?;
        Ok(self.length() as usize)
    }

    /// Whether every one of `positions` is an information position (`wanted`) or a check (`!wanted`).
    fn are_information(&self, positions: &[usize], wanted: bool) -> Result<bool> {
        let information = self.information_positions()?;
        Ok(positions.iter().all(|at| information.binary_search(at).is_ok() == wanted))
    }
}

impl Derived {
    fn code(parent: &Code, step: Step, keeps_layout: bool) -> Result<Code> {
        let (n, k) = (parent.short_length()?, parent.dimension());
        let sources = match &step {
            Step::Extend => (0..n).collect(),
            Step::Reverse => (0..n).rev().collect(),
            Step::Puncture(positions) | Step::Shorten(positions) => others(positions, n),
        };
        // Most cases need no elimination, which a long code could not afford.
        let is_below_distance = |count: usize| -> Result<bool> {
            Ok(k > 0 && (count as u128) < parent.distance_bounds()?.lower())
        };
        let mut keeps_layout = keeps_layout;
        let dimension = match &step {
            Step::Extend | Step::Reverse => k,
            Step::Puncture(positions) => {
                let is_whole = parent.are_information(positions, false)?
                    || is_below_distance(positions.len())?;
                if is_whole { k } else { parent.rank_at(&sources)? as u128 }
            }
            Step::Shorten(positions) if parent.are_information(positions, true)? => {
                k - positions.len() as u128
            }
            Step::Shorten(positions) => {
                keeps_layout = false;
                k - parent.rank_at(positions)? as u128
            }
        };
        Ok(Code::new(Self { parent: parent.clone(), step, sources, dimension, keeps_layout }))
    }

    /// The word of this code that a codeword of the parent gives. For a shortened code it must be
    /// zero where that is shortened.
    pub(crate) fn image(&self, field: &Gf, word: &[Symbol]) -> Vec<Symbol> {
        let mut image: Vec<Symbol> = self.sources.iter().map(|&at| word[at]).collect();
        if let Step::Extend = self.step {
            image.push(word.iter().fold(0, |sum, symbol| field.sub(&sum, symbol)));
        }
        image
    }

    /// A basis of the images of all the combinations of `rows`.
    fn punctured(&self, rows: &Matrix) -> Result<Matrix> {
        Ok(rows.select_columns(&self.sources)?.echelon()?.0)
    }

    /// A basis of the images of the combinations of `rows` that are zero at `positions`.
    fn shortened(&self, rows: &Matrix, positions: &[usize]) -> Result<Matrix> {
        let (reduced, pivots) =
            rows.select_columns(&[positions, &self.sources].concat())?.echelon()?;
        let zero_from = pivots.partition_point(|&pivot| pivot < positions.len());
        let rest = reduced.rows().skip(zero_from).map(|row| row[positions.len()..].to_vec());
        Matrix::from_rows(rows.field(), self.sources.len(), rest)
    }

    /// What bounds on the parent's distance say of this code's.
    fn inherit(&self, parent: &Distance) -> Result<Distance> {
        let (lower, upper) = (parent.lower(), parent.upper());
        let (lower, upper) = match &self.step {
            Step::Reverse => (lower, upper),
            // Every weight becomes even.
            Step::Extend if self.q() == 2 => {
                (lower.next_multiple_of(2), upper.saturating_add(upper % 2))
            }
            Step::Extend => (lower, upper.saturating_add(1)),
            Step::Shorten(_) => (lower, u128::MAX),
            // If the dimension falls, the lightest words may be those that vanish.
            Step::Puncture(positions) => (
                lower.saturating_sub(positions.len() as u128),
                if self.dimension == self.parent.dimension() { upper } else { u128::MAX },
            ),
        };
        let mut bounds = Distance::at_least(lower).combine(Distance::at_most(upper))?;
        if let (Some(word), Step::Extend | Step::Reverse) = (parent.witness(), &self.step) {
            bounds = bounds.with_witness(self.image(&self.alphabet()?, word));
        }
        bounds.for_code(self)
    }
}

impl LinearCode for Derived {
    fn q(&self) -> u64 {
        self.parent.q()
    }

    fn length(&self) -> u128 {
        self.sources.len() as u128 + u128::from(matches!(self.step, Step::Extend))
    }

    fn dimension(&self) -> u128 {
        self.dimension
    }

    fn basis(&self) -> Result<Matrix> {
        let basis = checked_basis(&self.parent, false)?;
        match &self.step {
            Step::Puncture(_) => self.punctured(&basis),
            Step::Shorten(positions) => self.shortened(&basis, positions),
            Step::Extend | Step::Reverse => {
                let rows = basis.rows().map(|row| self.image(basis.field(), &row));
                Matrix::from_rows(basis.field(), self.length() as usize, rows)
            }
        }
    }

    fn dual_basis(&self) -> Result<Matrix> {
        let checks = checked_basis(&self.parent, true)?;
        match &self.step {
            Step::Puncture(positions) => self.shortened(&checks, positions),
            Step::Shorten(_) => self.punctured(&checks),
            Step::Reverse => checks.select_columns(&self.sources),
            Step::Extend => {
                let mut longer =
                    checks.beside(&Matrix::zeros(checks.field(), checks.height(), 1)?)?;
                longer.push_row(&vec![1; longer.width()])?;
                Ok(longer)
            }
        }
    }

    fn alphabet(&self) -> Result<Gf> {
        self.parent.alphabet()
    }

    fn title(&self) -> String {
        let (n, k, parent) = (self.length(), self.dimension, &self.parent);
        match self.step {
            Step::Extend => format!("[{n}, {k}] extension of the {parent}"),
            Step::Puncture(_) => format!("[{n}, {k}] code punctured from the {parent}"),
            Step::Shorten(_) => format!("[{n}, {k}] code shortened from the {parent}"),
            Step::Reverse => format!("{parent}, highest power first"),
        }
    }

    fn is_transitive(&self) -> bool {
        matches!(self.step, Step::Reverse) && self.parent.is_transitive()
    }

    /// Those of the parent that keep the dropped positions among themselves.
    fn known_automorphisms(&self) -> Result<Vec<Vec<usize>>> {
        let mut places = vec![None; self.parent.length() as usize];
        self.sources.iter().enumerate().for_each(|(place, &source)| places[source] = Some(place));
        let carry = |map: Vec<usize>| -> Option<Vec<usize>> {
            let moved = self.sources.iter().map(|&source| *places.get(*map.get(source)?)?);
            moved.chain((self.sources.len()..self.length() as usize).map(Some)).collect()
        };
        Ok(self.parent.known_automorphisms()?.into_iter().filter_map(carry).collect())
    }

    fn known_dual(&self) -> Result<Option<Code>> {
        let step = match self.step.clone() {
            Step::Extend => return Ok(None),
            Step::Puncture(positions) => Step::Shorten(positions),
            Step::Shorten(positions) => Step::Puncture(positions),
            Step::Reverse => Step::Reverse,
        };
        Ok(Some(Code::new(Self {
            parent: self.parent.dual()?,
            keeps_layout: matches!(step, Step::Reverse),
            step,
            sources: self.sources.clone(),
            dimension: self.length() - self.dimension,
        })))
    }

    fn information_positions(&self) -> Result<Vec<usize>> {
        if !self.keeps_layout {
            return super::pivot_columns(self);
        }
        Ok(Selection::positions(&self.sources, &self.parent.information_positions()?))
    }

    fn systematic_encoder(&self) -> Result<Box<dyn Encoder>> {
        if !self.keeps_layout {
            return Ok(Box::new(MatrixEncoder::new(self, &self.information_positions()?)?));
        }
        Ok(Box::new(Selection::new(self.parent.encoder()?, &self.sources)))
    }

    fn decoders(&self) -> Result<Vec<Offer<'_>>> {
        decoding::through_parent(self)
    }

    fn distance_bounds(&self) -> Result<Distance> {
        // This refuses the zero code under its own name, before the parent is asked.
        Distance::at_least(1).for_code(self)?;
        self.inherit(&self.parent.distance_bounds()?)
    }

    /// Where the parent's distance decides this one, the parent's symmetry does the search.
    fn distance_above(&self, floor: u128, monitor: &Monitor) -> Result<Distance> {
        let floor_of_parent = match self.step {
            Step::Reverse => floor,
            Step::Extend if self.q() == 2 => floor - floor % 2,
            _ => return distance::minimum_distance(self, floor, monitor),
        };
        self.inherit(&self.parent.distance_above(floor_of_parent, monitor)?)
    }
}
