//! Taking a step from a code. Steps that drop coordinates commute, so a chain of them stays short.

use std::sync::Arc;

use itertools::Itertools;

use super::{Derivation, Derived};
use crate::arithmetic::MAX_LENGTH;
use crate::codes::bases::{pivot_columns, smaller_basis};
use crate::codes::combined::{Combined, Construction};
use crate::codes::constructions::Lengthening;
use crate::codes::{Code, LinearCode, MatrixCode, MatrixKind, check_positions};
use crate::jobs::{Error, Memo, Result};
use crate::linear::others;

/// A chain of this many steps that do not merge is replaced by its matrix and its bounds.
const FLATTENED_DEPTH: usize = 12;

/// The longest chain of steps that keep the parent's layout, and so cannot be flattened.
const MAX_DEPTH: u128 = 64;

impl Code {
    /// The code with one more symbol at the end, which makes the sum of all the symbols zero.
    pub fn extend(&self) -> Result<Self> {
        Derived::code(self, Derivation::Extend, false)
    }

    /// The code without the coordinates `positions`, which count from 0.
    pub fn puncture(&self, positions: &[usize]) -> Result<Self> {
        Derived::code(self, Derivation::Puncture(self.dropped(positions)?), false)
    }

    /// The codewords that are zero at `positions`, without those coordinates.
    pub fn shorten(&self, positions: &[usize]) -> Result<Self> {
        Derived::code(self, Derivation::Shorten(self.dropped(positions)?), false)
    }

    /// The code shortened to its first `length` coordinates, which for a cyclic code drops the
    /// highest powers. Messages stay on the information positions that are left.
    pub fn shorten_to(&self, length: u128) -> Result<Self> {
        Error::check_range("the length of the shortened code", length, 1, self.length())?;
        let whole = self.short_length()?;
        if length == self.length() {
            return Ok(self.clone());
        }
        Derived::code(self, Derivation::Shorten((length as usize..whole).collect()), true)
    }

    /// The code with its words and its messages written backwards. A cyclic code then has its
    /// highest power first, and so its message.
    pub fn highest_first(&self) -> Result<Self> {
        Derived::code(self, Derivation::Reverse, true)
    }

    /// The code that this one was extended, punctured, shortened or reversed from, or the extension
    /// that it is the dual of, and a sentence that says how.
    pub fn parent(&self) -> Option<(&Self, String)> {
        let dual = self.downcast::<Combined>().and_then(|code| code.dual.as_ref());
        if let Some(extension) = dual.filter(|dual| dual.downcast::<Derived>().is_some()) {
            return Some((extension, "the dual is taken.".into()));
        }
        let Derived { parent, step, .. } = self.downcast()?;
        let listed = |positions: &[usize]| match positions {
            [first, _, .., last] if last - first + 1 == positions.len() => {
                format!("{first} to {last}")
            }
            _ => positions.iter().join(", "),
        };
        let sentence = match step {
            Derivation::Extend => "a last symbol makes the sum zero.".into(),
            Derivation::Puncture(positions) => {
                format!("coordinates {} are punctured.", listed(positions))
            }
            Derivation::Shorten(positions) => {
                format!("coordinates {} are shortened.", listed(positions))
            }
            Derivation::Reverse => "words are written backwards, the highest power first.".into(),
        };
        Some((parent, sentence))
    }

    /// The same words, with the bounds but without the chain that they come from.
    fn flattened(&self) -> Result<Self> {
        let (basis, is_dual) = smaller_basis(self)?;
        let kind = if is_dual { MatrixKind::ParityCheck } else { MatrixKind::Generator };
        let bounds = (self.dimension() > 0).then(|| self.stated_bounds()).transpose()?;
        let construction = bounds.map(|bounds| Arc::new(bounds) as Arc<dyn Construction>);
        Ok(Combined::code(MatrixCode::new(&basis, kind)?, construction, None))
    }

    fn dropped(&self, positions: &[usize]) -> Result<Vec<usize>> {
        check_positions(positions, self.length())?;
        if positions.len() as u128 == self.length() {
            let message = "every coordinate would be dropped, and a code needs at least one";
            return Err(Error::Undefined(message.into()));
        }
        Ok(positions.iter().copied().sorted_unstable().collect())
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

impl Derivation {
    pub(super) fn positions(&self) -> &[usize] {
        match self {
            Self::Puncture(positions) | Self::Shorten(positions) => positions,
            Self::Extend | Self::Reverse => &[],
        }
    }

    /// The same kind of step at other positions.
    fn at(&self, positions: impl Iterator<Item = usize>) -> Self {
        match self {
            Self::Puncture(_) => Self::Puncture(positions.collect()),
            Self::Shorten(_) => Self::Shorten(positions.collect()),
            other => other.clone(),
        }
    }

    fn drops_like(&self, other: &Self) -> bool {
        matches!(
            (self, other),
            (Self::Puncture(_), Self::Puncture(_)) | (Self::Shorten(_), Self::Shorten(_))
        )
    }
}

impl Derived {
    /// Two steps of a kind are one, even with one of the other kind between them.
    pub(super) fn code(parent: &Code, step: Derivation, keeps_layout: bool) -> Result<Code> {
        let Some(last) = parent.downcast::<Self>() else {
            return Self::one_step(parent, step, keeps_layout, Vec::new());
        };
        let earlier = step.positions().iter().map(|&at| last.sources[at]);
        if step.drops_like(&last.step) {
            let merged = step.at(earlier.merge(last.step.positions().iter().copied()));
            let keeps_layout = keeps_layout && last.keeps_layout;
            return Self::one_step(&last.parent, merged, keeps_layout, last.pivots.clone());
        }
        let merges_earlier = !last.step.positions().is_empty()
            && last.parent.downcast::<Self>().is_some_and(|before| step.drops_like(&before.step));
        if merges_earlier {
            let first = step.at(earlier);
            let moved = |&at: &usize| at - first.positions().partition_point(|&other| other < at);
            let second = last.step.at(last.step.positions().iter().map(moved));
            return Self::code(&Self::code(&last.parent, first, false)?, second, false);
        }
        Self::one_step(parent, step, keeps_layout, Vec::new())
    }

    fn one_step(
        parent: &Code,
        step: Derivation,
        keeps_layout: bool,
        mut pivots: Vec<usize>,
    ) -> Result<Code> {
        let depth = std::iter::successors(Some(parent), |code| Some(code.parent()?.0)).count();
        if depth > FLATTENED_DEPTH && !keeps_layout {
            return Self::one_step(&parent.flattened()?, step, false, pivots);
        }
        Error::check_limit("the number of steps in a chain", &[depth as u128], MAX_DEPTH)?;
        let (n, k) = (parent.short_length()?, parent.dimension());
        let sources = match &step {
            Derivation::Extend => (0..n).collect(),
            Derivation::Reverse => (0..n).rev().collect(),
            Derivation::Puncture(positions) | Derivation::Shorten(positions) => {
                others(positions, n)
            }
        };
        // Most cases need no elimination, which a long code could not afford.
        let is_below_distance = |count: usize| -> Result<bool> {
            Ok(k > 0 && (count as u128) < parent.stated_bounds()?.lower())
        };
        let mut keeps_layout = keeps_layout;
        let dimension = match &step {
            Derivation::Extend | Derivation::Reverse => k,
            Derivation::Puncture(positions) => {
                let is_whole = parent.are_information(positions, false)?
                    || is_below_distance(positions.len())?;
                if is_whole { k } else { parent.rank_at(&sources)? as u128 }
            }
            Derivation::Shorten(positions) if parent.are_information(positions, true)? => {
                k - positions.len() as u128
            }
            Derivation::Shorten(positions) => {
                keeps_layout = false;
                let held = |set: &[usize]| {
                    positions.iter().filter(|at| set.binary_search(at).is_ok()).count()
                };
                if held(&pivots) < positions.len() {
                    pivots = pivot_columns(parent, positions)?;
                }
                k - held(&pivots) as u128
            }
        };
        // Over GF(2) the gain is that every weight becomes even.
        let gains = matches!(step, Derivation::Extend) && parent.q() > 2;
        let lengthening = if gains { Lengthening::of(parent)? } else { None };
        let (parent, bounds) = (parent.clone(), Memo::default());
        Ok(Code::new(Self {
            parent,
            step,
            sources,
            pivots,
            dimension,
            keeps_layout,
            lengthening,
            bounds,
        }))
    }
}
