//! A subspace in reduced form, which tells quickly what lies in it.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::sparse::terms;
use crate::arithmetic::{Gf, Symbol};
use crate::jobs::{Error, Monitor, Result};
use crate::linear::{Matrix, MonomialMap};

/// The row space of a matrix or, if `is_dual`, the words that are orthogonal to it.
#[derive(Clone, Debug)]
pub(crate) struct Span {
    /// The identity on the columns `pivots`.
    pub(crate) matrix: Matrix,
    pub(crate) pivots: Vec<usize>,
    pub(crate) is_dual: bool,
}

impl Span {
    /// The combinations of some rows, which may be dependent.
    pub(crate) fn of_rows(rows: &Matrix, monitor: &Monitor) -> Result<Self> {
        let (matrix, pivots) = rows.clone().into_echelon(monitor)?;
        Ok(Self { matrix, pivots, is_dual: false })
    }

    /// The orthogonal complement.
    pub(crate) fn dual(self) -> Self {
        Self { is_dual: !self.is_dual, ..self }
    }

    /// A basis of the span or, if `is_dual`, of its complement.
    pub(crate) fn basis(&self, is_dual: bool) -> Result<Matrix> {
        if is_dual == self.is_dual {
            Ok(self.matrix.clone())
        } else {
            self.matrix.orthogonal(&self.pivots)
        }
    }

    pub(crate) fn field(&self) -> &Gf {
        self.matrix.field()
    }

    pub(crate) fn length(&self) -> usize {
        self.matrix.width()
    }

    pub(crate) fn dimension(&self) -> usize {
        if self.is_dual { self.length() - self.pivots.len() } else { self.pivots.len() }
    }

    pub(crate) fn holds(&self, word: &[Symbol]) -> Result<bool> {
        self.field().check("the word", word, self.length())?;
        if self.is_dual {
            return Ok(self.matrix.apply(word)?.iter().all(|&check| check == 0));
        }
        let message: Vec<Symbol> = self.pivots.iter().map(|&pivot| word[pivot]).collect();
        Ok(self.matrix.combine(&message)? == word)
    }

    /// Refuses `rows` unless they all lie in the span. The error calls them `what`.
    pub(crate) fn check_holds(&self, what: &str, rows: &Matrix) -> Result<()> {
        rows.check_field(self.field())?;
        Error::check_length(&format!("a row of {what}"), rows.width(), self.length())?;
        let monitor = rows.monitor();
        for (index, row) in rows.rows().enumerate() {
            monitor.check()?;
            if !self.holds(&row)? {
                return Err(Error::Inconsistent(format!("row {index} of {what} is no codeword")));
            }
        }
        Ok(())
    }

    /// Whether a map keeps the span. It does if its inverse does, or if its dual keeps the dual.
    pub(crate) fn is_fixed_by(&self, map: &MonomialMap) -> Result<bool> {
        let (field, mut moved) = (self.field(), self.matrix.select_columns(&map.permutation)?);
        if !map.scalars.is_empty() {
            let factors = if self.is_dual { map.clone() } else { map.clone().dual(field) }.scalars;
            let scaled = |row: Vec<Symbol>| field.termwise(&row, &factors);
            moved = Matrix::from_rows(field, self.length(), moved.rows().map(scaled))?;
        }
        Ok(moved.select_columns(&self.pivots)?.mul(&self.matrix)? == moved)
    }

    /// The image under a map, with its matrix in reduced row echelon form.
    pub(crate) fn image(&self, map: &MonomialMap) -> Result<Self> {
        let field = self.field();
        let map = if self.is_dual { &map.clone().dual(field) } else { map };
        let rows = self.matrix.rows().map(|row| map.image(field, &row));
        let (matrix, pivots) = Matrix::from_rows(field, self.length(), rows)?.echelon()?;
        Ok(Self { matrix, pivots, is_dual: self.is_dual })
    }

    /// The coordinates of each direct summand that splits no further, ascending. The rows of a
    /// reduced matrix join just those that lie in one.
    pub(crate) fn components(&self) -> Vec<Vec<usize>> {
        let supports = self.matrix.rows().map(|row| terms(&row).map(|(at, _)| at).collect_vec());
        let mut least = (0..self.length()).collect_vec();
        for support in supports {
            let joined: BTreeSet<usize> = support.iter().map(|&at| least[at]).collect();
            let Some(&first) = joined.first().filter(|_| joined.len() > 1) else { continue };
            least.iter_mut().filter(|own| joined.contains(own)).for_each(|own| *own = first);
        }
        let members = (0..self.length()).into_group_map_by(|&at| least[at]);
        members.into_values().sorted().collect()
    }

    /// The summand on the coordinates of one of those.
    pub(crate) fn component(&self, coordinates: &[usize]) -> Result<Self> {
        let place = |(row, pivot)| Some((row, coordinates.binary_search(pivot).ok()?));
        let (rows, pivots): (Vec<_>, _) = self.pivots.iter().enumerate().filter_map(place).unzip();
        let part =
            |&row: &usize| coordinates.iter().map(|&at| self.matrix.at(row, at)).collect_vec();
        let matrix = Matrix::from_rows(self.field(), coordinates.len(), rows.iter().map(part))?;
        Ok(Self { matrix, pivots, is_dual: self.is_dual })
    }

    /// Refuses a witness of the distance that is not in the span.
    pub(crate) fn check_witness(&self, witness: &[Symbol]) -> Result<()> {
        if self.holds(witness)? {
            return Ok(());
        }
        Err(Error::Inconsistent("the witness of the distance is no codeword".into()))
    }

    pub(crate) fn elimination_work(&self) -> f64 {
        elimination_work(self.field().order(), self.length() as u128, self.dimension() as u128)
    }
}

/// The work of one elimination or one test of a permutation, for an [n, k] code over GF(q).
pub(crate) fn elimination_work(q: u64, n: u128, k: u128) -> f64 {
    /// Moving a symbol on its own takes about as long as this many operations on words.
    const MOVE: f64 = 16.0;

    let (n, k, height) = (n as f64, k as f64, k.min(n - k) as f64);
    let symbols_at_once = if q == 2 { 256.0 } else { 2.0 };
    MOVE * (height * n + k * (n - k + 32.0)) + height * height * n / symbols_at_once
}
