//! The table of weights behind the search for one-row codes.
//!
//! The row (w_1, …, w_L), with entries in a principal ideal J, has the codewords (m·w_1, …, m·w_L)
//! for m in R/Ann(J). A monomial or a scalar changes the weight of no block, whether it multiplies
//! m or one entry. So take both up to those, and let W\[i\]\[j\] be the weight of m_i·w_j. A code is
//! then L columns of W, and its distance is the least row sum.

use abelian_core::internal::{Pacer, work};
use abelian_core::{
    Field, Gf, LinearCode, Matrix, MatrixKind, MonomialMap, Result, Symbol, errors_between,
};
use fastrand::Rng;
use itertools::Itertools;

use super::weights::WeightTable;
use crate::algebra::unrank;
use crate::{AbelianCode, GroupCode};

/// The most symbols in all the words of an ideal whose classes are listed.
const MAX_SYMBOLS: u128 = work::SECOND / 32;

/// The most entries of a table. Past it, the columns are a random sample.
const MAX_ENTRIES: usize = 1 << 24;

/// The words of an ideal, up to monomials and scalars.
pub(super) struct Classes {
    field: Gf,
    /// The systematic generator matrix.
    basis: Matrix,
    /// Of the products with each monomial of a basis of R/Ann(J).
    monomials: Vec<MonomialMap>,
    /// A word of each class, by the number whose base-q digits are its message.
    words: Vec<usize>,
    /// An m_i of each class, by the number whose digits are its coefficients of those monomials.
    messages: Vec<usize>,
}

impl Classes {
    /// Those of a principal ideal, unless they are too many or a weight does not fit in a byte.
    pub(super) fn new(ideal: &AbelianCode, rng: &mut Rng) -> Result<Option<Self>> {
        let (algebra, field, k) = (ideal.algebra(), ideal.alphabet()?, ideal.dimension() as usize);
        let count = u128::from(field.order()).saturating_pow(k as u32);
        if algebra.length() > u8::MAX.into() || count.saturating_mul(ideal.length()) > MAX_SYMBOLS {
            return Ok(None);
        }
        let shifts: Vec<_> =
            algebra.points().map(|at| algebra.translation(&at, 1)).try_collect()?;
        let quotient = ideal.annihilator()?.information_set().check_positions().to_indices()?;
        let monomials = quotient.iter().map(|&at| shifts[at].clone()).collect();
        let (basis, positions) =
            (ideal.matrix(MatrixKind::Generator)?, ideal.information_positions()?);
        let mut classes = Self { field, basis, monomials, words: Vec::new(), messages: Vec::new() };

        let (mut is_seen, mut pacer) = (vec![false; count as usize], Pacer::default());
        for number in 1..count as usize {
            if is_seen[number]
                || classes.digits(number).iter().find(|&&digit| digit != 0) != Some(&1)
            {
                continue;
            }
            pacer.spend(shifts.len() * shifts.len())?;
            let word = classes.word(number)?;
            for moved in shifts.iter().map(|shift| shift.image(&classes.field, &word)) {
                is_seen[classes.monic_number(positions.iter().map(|&at| moved[at]))] = true;
            }
            classes.words.push(number);
        }
        // For a generator g of the ideal, m ↦ m·g takes the classes of R/Ann(J) to those of J.
        let to_message = loop {
            let multiples = classes.multiples(&classes.word(rng.usize(..count as usize))?)?;
            if let Some(inverse) = multiples.select_columns(&positions)?.inverse()? {
                break inverse;
            }
        };
        let message = |&word: &usize| {
            Ok(classes.monic_number(to_message.combine(&classes.digits(word))?.into_iter()))
        };
        classes.messages = classes.words.iter().map(message).collect::<Result<_>>()?;
        Ok(Some(classes))
    }

    /// The word with this number.
    pub(super) fn word(&self, number: usize) -> Result<Vec<Symbol>> {
        self.basis.combine(&self.digits(number))
    }

    /// W, or as many random columns of it as fit and take about so much `work`, with the number of
    /// the word of each column.
    pub(super) fn table(&self, work: u128, rng: &mut Rng) -> Result<(WeightTable, Vec<usize>)> {
        let (q, length, mut words) =
            (self.field.order() as usize, self.basis.width(), self.words.clone());
        let most = MAX_ENTRIES.min((work / 32) as usize) / words.len();
        if most < words.len() {
            rng.shuffle(&mut words);
            words.truncate(most.max(16));
        }
        // A product is head − tail, for the low and the high digits of m.
        let low = self.basis.height() / 2;
        let split = |&number: &usize| {
            num_integer::div_rem(number, q.pow((self.basis.height() - low) as u32))
        };
        let halves = self.messages.iter().map(split).collect_vec();
        let (mut columns, mut pacer) =
            (Vec::with_capacity(words.len() * halves.len()), Pacer::default());
        for &word in &words {
            pacer.spend(32 * halves.len())?;
            let rows = self.multiples(&self.word(word)?)?.rows().collect_vec();
            let (heads, tails) =
                (self.span(&rows[..low], 1), self.span(&rows[low..], self.field.neg(&1)));
            let weight = |&(head, tail): &(usize, usize)| {
                errors_between(
                    &heads[head * length..][..length],
                    &tails[tail * length..][..length],
                    &[],
                ) as u8
            };
            columns.extend(halves.iter().map(weight));
        }
        Ok((WeightTable::new(columns, halves.len()), words))
    }

    /// `sign` times each combination of `rows`, one after another in the order of their numbers.
    fn span(&self, rows: &[Vec<Symbol>], sign: Symbol) -> Vec<Symbol> {
        let mut words = vec![0; self.basis.width()];
        for row in rows.iter().rev() {
            let (size, copies) = (words.len(), row.repeat(words.len() / row.len()));
            for digit in 1..self.field.order() as usize {
                words.extend_from_within(..size);
                self.field.add_scaled(
                    &mut words[digit * size..],
                    self.field.mul(&sign, &(digit as Symbol)),
                    &copies,
                );
            }
        }
        words
    }

    fn multiples(&self, word: &[Symbol]) -> Result<Matrix> {
        let rows = self.monomials.iter().map(|monomial| monomial.image(&self.field, word));
        Matrix::from_rows(&self.field, word.len(), rows)
    }

    /// The base-q digits of a number, the highest first.
    fn digits(&self, number: usize) -> Vec<Symbol> {
        let sides = vec![self.field.order() as usize; self.basis.height()];
        unrank(number, &sides).into_iter().map(|digit| digit as Symbol).collect()
    }

    /// The number of the multiple of some digits whose first that is not zero is 1.
    fn monic_number(&self, digits: impl Iterator<Item = Symbol> + Clone) -> usize {
        let scale = digits.clone().find_map(|digit| self.field.inverse(&digit)).unwrap_or(0);
        let q = self.field.order() as usize;
        digits.fold(0, |number, digit| number * q + usize::from(self.field.mul(&scale, &digit)))
    }
}
