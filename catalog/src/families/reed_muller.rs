use abelian_codes::{Code, Result};
use serde::Deserialize;

use crate::builder::Builder;

/// The Reed-Muller code of length q^m.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ReedMuller {
    /// The greatest degree ρ of its polynomials.
    pub order: u128,
    /// The number of variables.
    pub m: u32,
}

impl ReedMuller {
    pub(super) fn build(&self, builder: &mut Builder) -> Result<Code> {
        let (q, layout) = (builder.q(), builder.layout(self.m)?);
        abelian_reed_muller::ReedMuller::with_layout(q, self.order, self.m, &layout).map(Code::new)
    }
}
