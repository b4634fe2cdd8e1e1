use abelian_codes::{Algebra, Code, DefiningSet, Error, Result, families};
use serde::Deserialize;

use crate::Name;
use crate::builder::Builder;

/// The product of cyclic codes: the arrays whose lines along axis i lie in factor i.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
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
        let product = families::Product::new(factors)?;
        let own = product.algebra().q();
        if let Some(q) = builder.name.q.filter(|&q| q != own) {
            return Err(Error::Inconsistent(format!("q is {q}, but the factors are over GF({own})")));
        }
        builder.with_zeros(product)
    }
}

/// The product of a BCH code on each axis.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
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
