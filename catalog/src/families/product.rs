use abelian_codes::{Algebra, Code, Result, families};
use serde::Deserialize;

use crate::Name;
use crate::builder::Builder;

/// The product of cyclic codes: the arrays whose lines along axis i lie in factor i.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
pub struct Product {
    /// A cyclic code for each axis.
    pub factors: Vec<Name>,
}

impl Product {
    pub(super) fn build(&self, builder: &mut Builder) -> Result<Code> {
        let mut factors = Vec::new();
        for name in &self.factors {
            factors.push(crate::abelian(&name.build()?)?.clone());
        }
        builder.with_zeros(families::Product::new(factors)?)
    }
}

/// The product of a BCH code on each axis.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
pub struct MultivariateBch {
    /// The orders of the axes.
    pub axes: Vec<u128>,
    /// The designed distance of each axis.
    pub designed_distances: Vec<u128>,
    /// Where the run of zeros of each axis begins.
    pub first_roots: Vec<u128>,
}

impl MultivariateBch {
    pub(super) fn build(&self, builder: &mut Builder) -> Result<Code> {
        let Self { axes, designed_distances, first_roots } = self;
        let algebra = Algebra::new(builder.q(), axes)?;
        builder.with_zeros(families::Product::multivariate_bch(&algebra, designed_distances, first_roots)?)
    }
}
