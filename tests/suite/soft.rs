//! Soft decoders, nearest codewords, covering radii and error rates, against brute force and formulas.

mod decoders;
mod nearest;
mod simulation;

use abelian_codes::prelude::*;
use abelian_reed_muller::ReedMuller;

pub(crate) fn reed_muller(order: u128, m: u32) -> Code {
    Code::new(ReedMuller::<u64>::new(2, order, m).unwrap())
}
