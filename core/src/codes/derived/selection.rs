//! Encoding a shortened or reversed code with its parent's encoder.

use itertools::Itertools;

use crate::arithmetic::{Gf, Symbol};
use crate::codes::Encoder;
use crate::jobs::{Error, Result};

/// The first coordinates of another encoder, or all of them backwards. Those that are left out
/// must be information positions, and are held at zero.
pub(super) struct Selection {
    parent: Box<dyn Encoder>,
    length: usize,
    is_reversed: bool,
    positions: Vec<usize>,
}

impl Selection {
    /// `sources` has the parent's coordinate for each of these: 0, 1, …, or all of them backwards.
    pub(super) fn new(parent: Box<dyn Encoder>, sources: &[usize]) -> Self {
        let positions = Self::positions(sources, parent.positions());
        Self { parent, length: sources.len(), is_reversed: !sources.is_sorted(), positions }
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
        self.length
    }

    fn positions(&self) -> &[usize] {
        &self.positions
    }

    fn encode(&self, message: &[Symbol]) -> Result<Vec<Symbol>> {
        // The parent checks the symbols.
        Error::check_length("the message", message.len(), self.positions.len())?;
        let mut whole = message.to_vec();
        whole.resize(self.parent.positions().len(), 0);
        if self.is_reversed {
            whole.reverse();
        }
        let mut codeword = self.parent.encode(&whole)?;
        if self.is_reversed {
            codeword.reverse();
        }
        codeword.truncate(self.length);
        Ok(codeword)
    }
}
