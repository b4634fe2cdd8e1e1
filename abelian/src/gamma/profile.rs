//! How many lines have each count.

use std::collections::BTreeMap;

use abelian_core::integers::MAX_ORBIT;
use abelian_core::{Error, Natural, Result};

use crate::{Algebra, LineCounts, Point, Staircase};

/// How many lines along the last axis hold each number of zeros.
///
/// On two axes the lines are the columns of Γ, so Γ needs nothing more. A family may know its
/// profile where the lines are far too many to visit.
///
/// ```
/// use abelian_codes::prelude::*;
///
/// let algebra: Algebra = Algebra::new(2, &[3, 5])?;
/// let zeros = ExplicitSet::new(&algebra, [[1, 1], [1, 2], [0, 0]])?;
/// let profile = zeros.line_profile(&Embedding::identity(&algebra))?;
/// // Two lines hold four zeros each, and one line holds one.
/// assert_eq!(profile.iter().collect::<Vec<_>>(), [(2, 4), (1, 1)]);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LineProfile<N = u64> {
    axes: Point<N>,
    /// The number of lines, above 0, for each count. Every line is here, the empty ones too.
    lines: BTreeMap<N, N>,
    /// The count of the line through the exponent 0, which an even-like subcode raises.
    at_origin: N,
}

impl<N: Natural> LineProfile<N> {
    /// The profile from pairs of a number of lines and the count of each, in any order. Lines that
    /// are left out are empty. The line through the exponent 0 is among them, and has the count
    /// `at_origin`.
    pub fn new(
        algebra: &Algebra<N>,
        kinds: impl IntoIterator<Item = (N, N)>,
        at_origin: N,
    ) -> Result<Self> {
        let axes = Point::from(algebra.axes());
        let height = axes[axes.len() - 1];
        let mut empty = algebra.length() / height;
        let mut lines = BTreeMap::new();
        for (number, count) in kinds {
            Error::check_range("a line count", count.into(), 0, height.into())?;
            Error::check_range("the number of further lines", number.into(), 0, empty.into())?;
            empty -= number;
            *lines.entry(count).or_insert(N::zero()) += number;
        }
        *lines.entry(N::zero()).or_insert(N::zero()) += empty;
        lines.retain(|_, number| !number.is_zero());
        if !lines.contains_key(&at_origin) {
            return Err(Error::Inconsistent(format!(
                "the line through 0 is said to hold {at_origin} zeros, but no line has that count"
            )));
        }
        Ok(Self { axes, lines, at_origin })
    }

    /// Pairs of a number of lines and the count of each, fullest first. The empty lines come last.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (N, N)> {
        self.lines.iter().rev().map(|(&count, &number)| (number, count))
    }

    /// The count of the line through the exponent 0 or, on twisted axes, the least one.
    pub fn at_origin(&self) -> N {
        self.at_origin
    }

    /// The check positions Γ, if there are two axes. With more, it matters which line is which.
    pub fn gamma(&self) -> Result<Staircase<N>> {
        let [width, height] = self.axes[..] else {
            let axes = self.axes.len();
            return Err(Error::Undefined(format!(
                "a line profile gives Γ on two axes, and this one has {axes}"
            )));
        };
        Staircase::from_columns([width, height], &self.iter().collect::<Vec<_>>())
    }

    pub(crate) fn complement(self) -> Self {
        let height = self.axes[self.axes.len() - 1];
        let lines = self.iter().map(|(number, count)| (height - count, number)).collect();
        Self { lines, at_origin: height - self.at_origin, ..self }
    }

    /// The profile with the exponent 0 added to a set that lacks it.
    pub(crate) fn with_origin(mut self) -> Result<Self> {
        let room = self.axes[self.axes.len() - 1] - N::one();
        let what = "the count of the line through 0, which is no zero,";
        Error::check_range(what, self.at_origin.into(), 0, room.into())?;
        self.lines.entry(self.at_origin).and_modify(|number| *number -= N::one());
        self.at_origin += N::one();
        *self.lines.entry(self.at_origin).or_insert(N::zero()) += N::one();
        self.lines.retain(|_, number| !number.is_zero());
        Ok(self)
    }
}

impl<N: Natural> LineCounts<N> {
    /// How many lines have each count.
    pub fn profile(&self) -> Result<LineProfile<N>> {
        let algebra = self.algebra();
        let mut kinds = Vec::with_capacity(self.iter().len());
        for (prefix, count) in self.iter() {
            let conjugates = algebra.least(&mut Point::from_slice(prefix), MAX_ORBIT)?;
            kinds.push((N::from(conjugates as u64), count));
        }
        let origin = algebra.exponent_at(Point::from_elem(N::zero(), algebra.axes().len() - 1));
        LineProfile::new(algebra, kinds, self.count(&origin)?)
    }
}
