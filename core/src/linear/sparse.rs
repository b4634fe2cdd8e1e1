//! Matrices as lists of their non-zero entries.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use smallvec::SmallVec;

use crate::arithmetic::{Field, Gf, Symbol};
use crate::jobs::{Fingerprint, Pacer, Result};
use crate::linear::Matrix;

/// A non-zero symbol and its place in a row, a column or a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Term {
    index: u32,
    pub(crate) symbol: Symbol,
}

impl Term {
    /// The size limit of a [`Matrix`] keeps every index within 32 bits.
    #[inline(always)]
    pub(crate) fn new(index: usize, symbol: Symbol) -> Self {
        Self { index: index as u32, symbol }
    }

    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        self.index as usize
    }
}

/// The coordinates of a word with a non-zero symbol, and their symbols.
pub fn terms(word: &[Symbol]) -> impl Iterator<Item = (usize, Symbol)> {
    word.iter().copied().enumerate().filter(|&(_, symbol)| symbol != 0)
}

/// The word of this length with these terms.
pub(crate) fn word(terms: &[Term], length: usize) -> Vec<Symbol> {
    let mut word = vec![0; length];
    terms.iter().for_each(|term| word[term.index()] = term.symbol);
    word
}

/// The multiple of a row whose first symbol is 1.
pub(crate) fn monic(field: &Gf, row: &[Term]) -> SmallVec<[Term; 8]> {
    let first = row.first().filter(|first| first.symbol != 1);
    let Some(scalar) = first.and_then(|first| field.inverse(&first.symbol)) else {
        return row.into();
    };
    row.iter().map(|term| Term { symbol: field.mul(&scalar, &term.symbol), ..*term }).collect()
}

/// The terms of each row of a matrix, one row after another. Clones share them.
#[derive(Clone, Debug)]
pub struct Sparse {
    terms: Arc<[Term]>,
    /// Where each row begins, and then where the last one ends.
    starts: Arc<[usize]>,
}

impl Sparse {
    /// The same rows.
    pub fn new(matrix: &Matrix) -> Result<Self> {
        Ok(Self::within(matrix, usize::MAX)?.expect("no matrix has that many entries"))
    }

    /// The same rows, if at most a quarter of the entries are non-zero, and 64 for each column.
    pub fn if_sparse(matrix: &Matrix) -> Result<Option<Self>> {
        Self::within(matrix, matrix.width() * (matrix.height() / 4).min(64))
    }

    fn within(matrix: &Matrix, most: usize) -> Result<Option<Self>> {
        let (mut all, mut starts, mut pacer) = (Vec::new(), vec![0], Pacer::default());
        for row in matrix.rows() {
            pacer.spend(row.len() / 8)?;
            all.extend(terms(&row).map(|(at, symbol)| Term::new(at, symbol)));
            starts.push(all.len());
            if all.len() > most {
                return Ok(None);
            }
        }
        Ok(Some(Self { terms: all.into(), starts: starts.into() }))
    }

    /// The columns of those rows that have at most `heaviest` terms. Rows keep their numbers.
    pub(crate) fn columns(&self, width: usize, heaviest: usize) -> Result<Self> {
        let kept = || self.rows().enumerate().filter(|(_, row)| row.len() <= heaviest);
        let mut starts = vec![0; width + 1];
        kept().flat_map(|(_, row)| row).for_each(|term| starts[term.index() + 1] += 1);
        (0..width).for_each(|column| starts[column + 1] += starts[column]);
        let mut terms = vec![Term::new(0, 0); starts[width]];
        let (mut next, mut pacer) = (starts.clone(), Pacer::default());
        for (index, row) in kept() {
            pacer.spend(row.len())?;
            for term in row {
                terms[next[term.index()]] = Term::new(index, term.symbol);
                next[term.index()] += 1;
            }
        }
        Ok(Self { terms: terms.into(), starts: starts.into() })
    }

    /// The images of the rows that are no multiple of a row of `target`, under the map that takes
    /// symbol i, times `scalars[i]`, to `permutation[i]`. Most symmetries leave none.
    pub fn images_outside(
        &self,
        target: &Self,
        field: &Gf,
        permutation: &[usize],
        scalars: &[Symbol],
    ) -> Result<Matrix> {
        let rows: BTreeSet<_> = target.rows().map(|row| monic(field, row)).collect();
        let (mut others, mut image) = (Matrix::zeros(field, 0, scalars.len())?, Vec::new());
        let mut pacer = Pacer::default();
        for row in self.rows() {
            pacer.spend(scalars.len() / 8)?;
            image.clear();
            image.extend(row.iter().map(|term| {
                let at = term.index();
                Term::new(permutation[at], field.mul(&scalars[at], &term.symbol))
            }));
            image.sort_unstable();
            if !rows.contains(&monic(field, &image)) {
                others.push_row(&word(&image, scalars.len()))?;
            }
        }
        Ok(others)
    }

    /// `hash` with these rows appended.
    pub fn fingerprint(&self, hash: Fingerprint) -> Fingerprint {
        let number = |term: &Term| u64::from(term.index) << 16 | u64::from(term.symbol);
        self.rows().fold(hash.with([self.height() as u64]), |hash, row| {
            hash.with([row.len() as u64]).with(row.iter().map(number))
        })
    }

    /// The greatest weight of a row.
    pub fn heaviest(&self) -> usize {
        self.rows().map(<[Term]>::len).max().unwrap_or(0)
    }

    pub(crate) fn height(&self) -> usize {
        self.starts.len() - 1
    }

    /// The places of a row's terms among all the terms.
    #[inline(always)]
    pub(crate) fn places(&self, row: usize) -> Range<usize> {
        self.starts[row]..self.starts[row + 1]
    }

    #[inline(always)]
    pub(crate) fn term(&self, place: usize) -> Term {
        self.terms[place]
    }

    #[inline(always)]
    pub(crate) fn row(&self, row: usize) -> &[Term] {
        &self.terms[self.places(row)]
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = &[Term]> + Clone {
        (0..self.height()).map(|row| self.row(row))
    }
}
