//! Monomial maps: the linear maps that keep every weight.

use std::borrow::Cow;

use crate::arithmetic::{Field, Gf, Symbol};
use crate::jobs::Result;

/// A monomial map: it takes a word c to the word with `scalars[i]`·c\[i\] at `permutation[i]`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MonomialMap {
    #[doc(hidden)]
    pub permutation: Vec<usize>,
    /// With none at all, the map only permutes.
    #[doc(hidden)]
    pub scalars: Vec<Symbol>,
}

impl MonomialMap {
    /// The image of each coordinate.
    pub fn permutation(&self) -> &[usize] {
        &self.permutation
    }

    /// The factor of each coordinate, which is never zero.
    pub fn scalars(&self) -> Cow<'_, [Symbol]> {
        match self.scalars.is_empty() {
            true => vec![1; self.permutation.len()].into(),
            false => Cow::Borrowed(&self.scalars),
        }
    }

    /// The image of a word over `field`.
    pub fn apply(&self, field: &Gf, word: &[Symbol]) -> Result<Vec<Symbol>> {
        field.check("the word", word, self.permutation.len())?;
        field.check("the list of scalars", &self.scalars, self.scalars.len())?;
        Ok(self.image(field, word))
    }

    /// The same with no checks.
    #[doc(hidden)]
    pub fn image(&self, field: &Gf, word: &[Symbol]) -> Vec<Symbol> {
        let mut image = vec![0; word.len()];
        self.permutation.iter().zip(word).for_each(|(&at, &symbol)| image[at] = symbol);
        self.permutation
            .iter()
            .zip(&self.scalars)
            .for_each(|(&at, by)| image[at] = field.mul(&image[at], by));
        image
    }

    /// The word whose image this is.
    #[doc(hidden)]
    pub fn preimage(&self, field: &Gf, word: &[Symbol]) -> Vec<Symbol> {
        let mut preimage: Vec<Symbol> = self.permutation.iter().map(|&at| word[at]).collect();
        for (symbol, scalar) in preimage.iter_mut().zip(&self.scalars) {
            *symbol = field.mul(symbol, &field.inverse(scalar).unwrap_or(0));
        }
        preimage
    }

    /// The map that keeps the dual of each code that this one keeps: it has the inverse scalars.
    #[doc(hidden)]
    #[must_use]
    pub fn dual(mut self, field: &Gf) -> Self {
        self.scalars.iter_mut().for_each(|scalar| *scalar = field.inverse(scalar).unwrap_or(0));
        self
    }

    pub(crate) fn identity(length: usize) -> Self {
        Self { permutation: (0..length).collect(), scalars: vec![1; length] }
    }

    /// This map, and then `next`.
    pub(crate) fn then(&self, next: &Self, field: &Gf) -> Self {
        let (own, later) = (self.scalars(), next.scalars());
        let both = |(&at, by): (&usize, _)| (next.permutation[at], field.mul(by, &later[at]));
        let (permutation, scalars) = self.permutation.iter().zip(own.iter()).map(both).unzip();
        Self { permutation, scalars }
    }

    pub(crate) fn inverse(&self, field: &Gf) -> Self {
        let mut inverse = Self::identity(self.permutation.len());
        for (from, (&to, &by)) in self.permutation.iter().zip(self.scalars().iter()).enumerate() {
            (inverse.permutation[to], inverse.scalars[to]) = (from, by);
        }
        inverse.dual(field)
    }
}

#[doc(hidden)]
impl From<Vec<usize>> for MonomialMap {
    fn from(permutation: Vec<usize>) -> Self {
        Self { permutation, scalars: Vec::new() }
    }
}
