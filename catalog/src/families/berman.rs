use abelian_codes::{Code, Result, families};
use serde::Deserialize;

use crate::builder::Builder;

/// The Berman code of an order, on m axes of order n.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Berman {
    /// The order of each axis.
    pub n: u128,
    /// The most non-zero entries of a zero.
    pub order: u32,
    /// The number of axes.
    pub m: u32,
}

impl Berman {
    pub(super) fn build(&self, builder: &mut Builder) -> Result<Code> {
        builder.with_zeros(families::Berman::new(builder.q(), self.n, self.order, self.m)?)
    }
}
