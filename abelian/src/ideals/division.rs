//! Systematic encoding as the remainder on division by a Gröbner basis.

use abelian_core::{Encoder, Field, Gf, Natural, Result, Symbol};
use itertools::Itertools;

use super::Generated;
use super::groebner::Groebner;
use crate::Embedding;

/// A message written off Γ, less its remainder, is a codeword that still holds the message.
pub(super) struct DivisionEncoder {
    field: Gf,
    /// On the axes of the embedding's target.
    basis: Groebner,
    /// The code's coordinate for each coordinate of the target.
    coordinates: Vec<usize>,
    positions: Vec<usize>,
}

impl DivisionEncoder {
    pub(super) fn new<N: Natural>(ideal: &Generated<N>, embedding: &Embedding<N>) -> Result<Self> {
        let basis = ideal.basis_on(embedding)?.into_owned();
        let coordinates = embedding.source_coordinates()?;
        let positions = embedding.coordinates_off(&basis.footprint());
        Ok(Self { field: ideal.algebra().field()?, basis, coordinates, positions })
    }
}

impl Encoder for DivisionEncoder {
    fn field(&self) -> &Gf {
        &self.field
    }

    fn length(&self) -> usize {
        self.coordinates.len()
    }

    fn positions(&self) -> &[usize] {
        &self.positions
    }

    fn encode(&self, message: &[Symbol]) -> Result<Vec<Symbol>> {
        self.field.check("the message", message, self.positions.len())?;
        let mut codeword = vec![0; self.length()];
        self.positions.iter().zip(message).for_each(|(&at, &symbol)| codeword[at] = symbol);
        let image = self.coordinates.iter().map(|&at| codeword[at]).collect_vec();
        for (&at, excess) in self.coordinates.iter().zip(self.basis.remainder(&image)) {
            codeword[at] = self.field.sub(&codeword[at], &excess);
        }
        Ok(codeword)
    }
}
