//! Systematic encoding of a quasi-abelian code, by its Gröbner basis and with no matrix.

use std::sync::Arc;

use abelian_core::{Encoder, Gf, Result, Symbol};

use crate::ideals::Groebner;

pub(super) struct BlockEncoder {
    pub(super) field: Gf,
    pub(super) length: usize,
    pub(super) positions: Vec<usize>,
    /// That of the code or, if `is_dual`, of its dual read backwards.
    pub(super) basis: Arc<Groebner>,
    pub(super) is_dual: bool,
}

impl Encoder for BlockEncoder {
    fn field(&self) -> &Gf {
        &self.field
    }

    fn length(&self) -> usize {
        self.length
    }

    fn positions(&self) -> &[usize] {
        &self.positions
    }

    fn encode(&self, message: &[Symbol]) -> Result<Vec<Symbol>> {
        self.field.check("the message", message, self.positions.len())?;
        let mut word = vec![0; self.length];
        self.positions.iter().zip(message).for_each(|(&at, &symbol)| word[at] = symbol);
        if self.is_dual {
            word.reverse();
            word = self.basis.dual_word(&word)?;
            word.reverse();
        } else {
            self.basis.subtract_remainder(&mut word);
        }
        Ok(word)
    }
}
