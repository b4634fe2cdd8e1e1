//! The ideals of GF(q)\[Y\]/(Y^p − 1), where p is the characteristic.
//!
//! A word w is a multiple of (Y − 1)^a exactly when its power sums Σ w_u·u^i vanish for i < a. So the
//! ideal is a Reed-Solomon code with the locators 0, 1, …, p − 1, and its distance is a + 1.

use abelian_core::{Corrector, Error, Field, Gf, Matrix, Result, Symbol};
use itertools::Itertools;

/// The most sums that vanish. A damaged word costs an elimination on half as many rows.
const MAX_SUMS: u128 = 1 << 11;

pub(super) struct PowerSums {
    field: Gf,
    /// The number a of sums that vanish, which is below p.
    count: usize,
}

impl PowerSums {
    pub(super) fn new(field: &Gf, count: usize) -> Result<Self> {
        Error::check_limit(
            "the multiplicity of a zero that is decoded",
            &[count as u128],
            MAX_SUMS,
        )?;
        Ok(Self { field: field.clone(), count })
    }

    /// The first sum that need not vanish.
    pub(super) fn next_sum(&self, word: &[Symbol]) -> Symbol {
        self.sums(word, self.count + 1)[self.count]
    }

    /// A codeword whose next sum is 1: −u^(p − 1 − a), since Σ u^(p − 1) = −1.
    pub(super) fn with_next_sum_one(&self) -> impl Iterator<Item = Symbol> {
        let p = self.field.characteristic();
        let exponent = u128::from(p) - 1 - self.count as u128;
        (0..p).map(move |u| self.field.neg(&self.field.pow(&(u as Symbol), exponent)))
    }

    fn sums(&self, word: &[Symbol], count: usize) -> Vec<Symbol> {
        let mut sums = vec![0; count];
        for (u, &symbol) in word.iter().enumerate().filter(|(_, symbol)| **symbol != 0) {
            let mut term = symbol;
            for sum in &mut sums {
                *sum = self.field.add(sum, &term);
                term = self.field.mul(&term, &(u as Symbol));
            }
        }
        sums
    }

    /// The sums, one fewer, of the word whose symbol at each u is multiplied by u − `place`.
    fn without(&self, sums: Vec<Symbol>, place: usize) -> Vec<Symbol> {
        let mut fewer = sums[1..].to_vec();
        self.field.add_scaled(&mut fewer, self.field.neg(&(place as Symbol)), &sums);
        fewer
    }

    /// Places that include all the errors, if those are at most half as many as their `sums`. They
    /// are the roots of any recurrence of that length which the sums obey.
    fn locate(&self, sums: &[Symbol]) -> Result<Vec<usize>> {
        if sums.iter().all(|&sum| sum == 0) {
            return Ok(Vec::new());
        }
        let width = sums.len() / 2 + 1;
        let recurrences = Matrix::from_rows(&self.field, width, sums.windows(width))?.kernel()?;
        let Some(locator) = recurrences.rows().next() else { return Ok(Vec::new()) };
        let value_at = |u: usize| {
            locator
                .iter()
                .rfold(0, |sum, c| self.field.add(&self.field.mul(&sum, &(u as Symbol)), c))
        };
        Ok((0..self.field.characteristic() as usize).filter(|&u| value_at(u) == 0).collect())
    }
}

impl Corrector for PowerSums {
    fn distance(&self) -> usize {
        self.count + 1
    }

    fn correct(&self, word: &mut [Symbol], erased: &[usize]) -> Result<Option<usize>> {
        if erased.len() > self.count {
            return Ok(None);
        }
        let (field, sums) = (&self.field, self.sums(word, self.count));
        let of_errors = erased.iter().fold(sums.clone(), |sums, &place| self.without(sums, place));
        let places = self.locate(&of_errors)?.into_iter().merge(erased.iter().copied());
        let places = places.dedup().collect_vec();
        let mut errors = 0;
        for &place in &places {
            // With the other places multiplied away, the first sum is a multiple of this error.
            let (mut alone, mut factor) = (sums[..places.len()].to_vec(), 1);
            for &other in places.iter().filter(|&&other| other != place) {
                alone = self.without(alone, other);
                factor = field.mul(&factor, &field.sub(&(place as Symbol), &(other as Symbol)));
            }
            let error = field.mul(&alone[0], &field.inverse(&factor).expect("the places differ"));
            word[place] = field.sub(&word[place], &error);
            errors += usize::from(error != 0 && !erased.contains(&place));
        }
        Ok(self.sums(word, self.count).iter().all(|&sum| sum == 0).then_some(errors))
    }
}
