use abelian_codes::{AbelianCode, Algebra, Code, DefiningSet, Error, ExplicitSet, Result};
use serde::Deserialize;

use crate::Text;
use crate::builder::Builder;

/// The abelian code with these zeros. Every axis must be coprime to q.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Zeros {
    /// The orders of the axes.
    pub axes: Vec<u128>,
    /// An exponent of each orbit of zeros.
    pub zeros: Vec<Vec<u128>>,
}

impl Zeros {
    pub(super) fn build(&self, builder: &mut Builder) -> Result<Code> {
        builder.with_zeros(ExplicitSet::new(&builder.algebra_of_zeros(&self.axes)?, &self.zeros)?)
    }
}

/// The abelian code whose zeros are all the other exponents. Every axis must be coprime to q.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Nonzeros {
    /// The orders of the axes.
    pub axes: Vec<u128>,
    /// An exponent of each orbit that is not a zero.
    pub nonzeros: Vec<Vec<u128>>,
}

impl Nonzeros {
    pub(super) fn build(&self, builder: &mut Builder) -> Result<Code> {
        let listed = ExplicitSet::new(&builder.algebra_of_zeros(&self.axes)?, &self.nonzeros)?;
        builder.with_zeros(listed.complement())
    }
}

/// The ideal of some polynomials, on any axes.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Generators {
    /// The orders of the axes.
    pub axes: Vec<u128>,
    /// Each holds one polynomial, or one a line.
    pub generators: Vec<Text>,
}

impl Generators {
    pub(super) fn build(&self, builder: &mut Builder) -> Result<Code> {
        // A parent too long for words is not needed for the code that is shortened from it.
        if let (&[parent], [generator], Some(length)) = (&self.axes[..], &self.generators[..], builder.name.length)
            && !builder.name.dual
            && builder.name.twist.is_none()
            && Algebra::with_any_axes(builder.q(), &self.axes)?.word_length().is_err()
        {
            let family = super::Polynomial { generator: generator.clone(), length };
            let code = family.shortened(builder, Some(parent))?;
            if family.shortened(builder, None).is_ok_and(|own| own.generator() != code.generator()) {
                let gcd = abelian_codes::text::polynomial(code.generator(), "x");
                builder.notes.push(format!(
                    "the polynomial does not divide x^{parent} − 1, so the code is that of the gcd, {gcd}"
                ));
            }
            return Ok(Code::new(code));
        }
        let (algebra, mut generators) = (builder.algebra(&self.axes)?, Vec::new());
        for text in &self.generators {
            generators.extend(text.read_noted(builder.notes, |text| algebra.read_generators(text))?);
        }
        builder.with_ideal(AbelianCode::from_generators(&algebra, &generators)?)
    }
}

/// The ideal with these zeros, each to a multiplicity, on any axes.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Multiplicities {
    /// The orders of the axes.
    pub axes: Vec<u128>,
    /// An exponent of each orbit of zeros, modulo the part of each order that is coprime to q.
    pub zeros: Vec<Vec<u128>>,
    /// The multiplicity of each.
    pub multiplicities: Vec<u128>,
}

impl Multiplicities {
    pub(super) fn build(&self, builder: &mut Builder) -> Result<Code> {
        let (count, given) = (self.zeros.len(), self.multiplicities.len());
        Error::check_length("the list of multiplicities, with one for each zero,", given, count)?;
        let pairs = self.zeros.iter().zip(self.multiplicities.iter().copied());
        let zeros = abelian_codes::Multiplicities::new(&builder.algebra(&self.axes)?, pairs)?;
        builder.with_ideal(AbelianCode::from_multiplicities(zeros)?)
    }
}
