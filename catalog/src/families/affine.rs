use abelian_affine::{AffineCode, ExtendedSet};
use abelian_codes::{Code, Result};
use serde::Deserialize;

use crate::Text;
use crate::builder::Builder;

/// An affine-invariant code of length q^m.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Affine {
    /// The degree of the field of coordinates.
    pub m: u32,
    /// A list with a member of each coset of the defining set. The member 0 is implied.
    pub zeros: Text,
    /// Whether to add the zeros that affine invariance needs.
    #[serde(default)]
    pub closure: bool,
}

impl Affine {
    pub(super) fn build(&self, builder: &mut Builder) -> Result<Code> {
        let (q, layout) = (builder.q(), builder.layout(self.m)?);
        let listed = self.zeros.read_noted(builder.notes, |list| ExtendedSet::read(q, self.m, list))?;
        let zeros = if self.closure { listed.closure()? } else { listed };
        AffineCode::new(zeros, &layout).map(Code::new)
    }
}

/// The extension of the narrow-sense BCH code of length q^m − 1.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ExtendedBch {
    /// The degree of the field of coordinates.
    pub m: u32,
    /// The designed distance of the BCH code, before it is extended.
    pub designed_distance: u128,
}

impl ExtendedBch {
    pub(super) fn build(&self, builder: &mut Builder) -> Result<Code> {
        let layout = builder.layout(self.m)?;
        let zeros = ExtendedSet::bch(builder.q(), self.m, self.designed_distance)?;
        AffineCode::new(zeros, &layout).map(Code::new)
    }
}
