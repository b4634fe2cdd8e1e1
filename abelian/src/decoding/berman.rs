//! Decoding Berman codes and their duals, by recursion on the first axis.
//!
//! A word on m axes of order n is n *blocks*, each a word on m − 1 axes. In the code of order r,
//! each block lies in the code of order r − 1, and their sum in that of order r. In its dual, each
//! block lies in the dual of order r, and any two differ by a word of the dual of order r − 1.

use abelian_core::internal::{Grid, accept_if_near};
use abelian_core::{Corrector, Field, Gf, Natural, Offer, Result, Symbol, errors_between};
use itertools::Itertools;

use super::ALGEBRAIC;
use crate::Algebra;

/// The decoder of the code whose zeros have at most `order` non-zero entries: their *weight*.
pub(crate) fn berman_offer<N: Natural>(algebra: &Algebra<N>, order: u32) -> Offer<'_> {
    Offer::corrector(ALGEBRAIC, move || Ok(Box::new(Berman(Parameters::new(algebra, order)?))))
        .on_trust()
}

/// The decoder of its dual, whose non-zeros those are.
pub(crate) fn berman_complement_offer<N: Natural>(algebra: &Algebra<N>, order: u32) -> Offer<'_> {
    Offer::corrector(ALGEBRAIC, move || Ok(Box::new(Dual(Parameters::new(algebra, order)?))))
        .on_trust()
}

#[derive(Clone)]
struct Parameters {
    field: Gf,
    n: usize,
    m: u32,
    /// The number of weights in the set, 0, 1, …, r: one more than the order r.
    weights: u32,
}

impl Parameters {
    fn new<N: Natural>(algebra: &Algebra<N>, order: u32) -> Result<Self> {
        let (field, axes) = (algebra.field()?, algebra.small_axes()?);
        Ok(Self { field, n: axes[0], m: axes.len() as u32, weights: order + 1 })
    }

    /// Those of a block, with the order lowered by `drop`.
    fn block(&self, drop: u32) -> Self {
        Self { m: self.m - 1, weights: self.weights - drop, ..self.clone() }
    }

    /// For each block, the erased places in it.
    fn by_block(&self, erased: &[usize]) -> Vec<Vec<usize>> {
        Grid::new(&[self.n, self.n.pow(self.m - 1)], 1).by_line(erased)
    }

    fn difference(&self, word: &[Symbol], other: &[Symbol]) -> Vec<Symbol> {
        let mut difference = word.to_vec();
        self.field.add_scaled(&mut difference, self.field.neg(&1), other);
        difference
    }
}

/// Both recursions end in the whole space, of distance 1, or in the zero code, where every word
/// decodes to zero.
fn in_whole_space(erased: &[usize]) -> Option<usize> {
    erased.is_empty().then_some(0)
}

fn in_zero_code(word: &mut [Symbol], erased: &[usize]) -> Option<usize> {
    let errors = errors_between(word, &vec![0; word.len()], erased);
    word.fill(0);
    Some(errors)
}

struct Berman(Parameters);

impl Corrector for Berman {
    fn distance(&self) -> usize {
        1 << self.0.weights
    }

    /// 2e + s < 2^(r+1), so at most one block has 2e + s ≥ 2^r, past its reach. The sum gives that
    /// one.
    fn correct(&self, word: &mut [Symbol], erased: &[usize]) -> Result<Option<usize>> {
        let code = &self.0;
        if code.weights == 0 {
            return Ok(in_whole_space(erased));
        } else if code.weights > code.m {
            return Ok(in_zero_code(word, erased));
        }
        let (length, by_block) = (word.len() / code.n, code.by_block(erased));
        let mut excess = vec![0; length];
        word.chunks(length).for_each(|block| code.field.add_scaled(&mut excess, 1, block));
        let anywhere = by_block.iter().flatten().copied().sorted_unstable().dedup().collect_vec();
        if Self(code.block(0)).correct(&mut excess, &anywhere)?.is_none() {
            return Ok(None);
        }

        // What the decoded blocks lack of the right sum, and what each costs if it is kept.
        let (mut decoded, mut errors) = (word.to_vec(), Vec::new());
        for (block, erased) in decoded.chunks_mut(length).zip(&by_block) {
            errors.push(Self(code.block(1)).correct(block, erased)?);
            excess = code.difference(&excess, block);
        }
        let failed = errors.iter().positions(Option::is_none).collect_vec();
        let total: usize = errors.iter().flatten().sum();
        for suspect in (0..code.n).filter(|suspect| failed.iter().all(|block| block == suspect)) {
            let places = suspect * length..(suspect + 1) * length;
            let mut block = decoded[places.clone()].to_vec();
            code.field.add_scaled(&mut block, 1, &excess);
            let own = errors_between(&word[places.clone()], &block, &by_block[suspect]);
            let count = total - errors[suspect].unwrap_or(0) + own;
            if 2 * count + erased.len() < self.distance() {
                decoded[places].copy_from_slice(&block);
                word.copy_from_slice(&decoded);
                return Ok(Some(count));
            }
        }
        Ok(None)
    }
}

struct Dual(Parameters);

impl Corrector for Dual {
    fn distance(&self) -> usize {
        self.0.n.pow(self.0.m + 1 - self.0.weights)
    }

    /// The differences keep the distance d = n^(m−r). Without them the blocks are n copies of one
    /// codeword, and the least damaged copy has 2e + s < d/n, which is within its reach.
    fn correct(&self, word: &mut [Symbol], erased: &[usize]) -> Result<Option<usize>> {
        let code = &self.0;
        if code.weights == 0 {
            return Ok(in_zero_code(word, erased));
        } else if code.weights > code.m {
            return Ok(in_whole_space(erased));
        }
        let (length, by_block) = (word.len() / code.n, code.by_block(erased));
        let mut differences = vec![0; length];
        for (block, erased) in word.chunks(length).zip(&by_block).skip(1) {
            let mut difference = code.difference(block, &word[..length]);
            let in_either = erased.iter().merge(&by_block[0]).copied().dedup().collect_vec();
            if Self(code.block(1)).correct(&mut difference, &in_either)?.is_none() {
                return Ok(None);
            }
            differences.extend(difference);
        }

        let copies = code.difference(word, &differences);
        for (copy, erased_there) in copies.chunks(length).zip(&by_block).unique() {
            let mut block = copy.to_vec();
            if Self(code.block(0)).correct(&mut block, erased_there)?.is_none() {
                continue;
            }
            let mut codeword = block.repeat(code.n);
            code.field.add_scaled(&mut codeword, 1, &differences);
            if let Some(errors) = accept_if_near(word, &codeword, erased, self.distance()) {
                return Ok(Some(errors));
            }
        }
        Ok(None)
    }
}
