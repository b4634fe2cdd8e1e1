//! Encoding a shortened or reversed code with its parent's encoder.

use itertools::Itertools;

use crate::{Encoder, Gf, Result, Symbol};

/// Some of the coordinates of another encoder, in any order. The rest must be information
/// positions, and are held at zero.
pub(super) struct Selection {
    parent: Box<dyn Encoder>,
    /// The parent's coordinate for each of these.
    sources: Vec<usize>,
    positions: Vec<usize>,
    /// For each symbol of a message, its index in the parent's message.
    indices: Vec<usize>,
}

impl Selection {
    pub(super) fn new(parent: Box<dyn Encoder>, sources: Vec<usize>) -> Self {
        let positions = Self::positions(&sources, parent.positions());
        let index = |&at: &usize| parent.positions().partition_point(|&other| other < sources[at]);
        let indices = positions.iter().map(index).collect();
        Self { parent, sources, positions, indices }
    }

    /// The coordinates whose sources are among the parent's ascending `information` positions.
    pub(super) fn positions(sources: &[usize], information: &[usize]) -> Vec<usize> {
        sources.iter().positions(|source| information.binary_search(source).is_ok()).collect()
    }
}

impl Encoder for Selection {
    fn field(&self) -> &Gf {
        self.parent.field()
    }

    fn length(&self) -> usize {
        self.sources.len()
    }

    fn positions(&self) -> &[usize] {
        &self.positions
    }

    fn encode(&self, message: &[Symbol]) -> Result<Vec<Symbol>> {
        self.field().check("the message", message, self.positions.len())?;
        let mut whole = vec![0; self.parent.positions().len()];
        self.indices.iter().zip(message).for_each(|(&index, &symbol)| whole[index] = symbol);
        let codeword = self.parent.encode(&whole)?;
        Ok(self.sources.iter().map(|&at| codeword[at]).collect())
    }
}
