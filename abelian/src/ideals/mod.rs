//! Ideals of any abelian group algebra.
//!
//! On axes that are coprime to q, an ideal is known by its zeros. On others the roots repeat, and it
//! is known by the multiplicities of its zeros or, where those do not tell all, by generators.

mod affine;
mod bits;
mod bounds;
mod castagnoli;
mod encoder;
mod generated;
mod groebner;
mod light_words;
mod multiplicities;
mod names;
mod operations;
mod ring;
mod vanishing;

use std::sync::Arc;

use abelian_core::{Encoder, Error, Matrix, Natural, Result, Symbol};
pub use encoder::RemainderEncoder;
pub(crate) use generated::Generated;
pub(crate) use groebner::Groebner;
pub use multiplicities::Multiplicities;

use crate::{Algebra, DefiningSet, Element, Embedding, Staircase, words};

/// The most symbols in a list of generators: 512 MiB.
const MAX_SYMBOLS: u128 = 1 << 28;

fn check_generators<N: Natural>(algebra: &Algebra<N>, count: usize) -> Result<()> {
    let symbols = [count as u128, algebra.length().into()];
    Error::check_limit("the number of symbols in the generators", &symbols, MAX_SYMBOLS)
}

/// The generator polynomial of a cyclic code as a list of generators. X^n − c is zero, and gives
/// none.
fn cyclic_generators<N: Natural>(
    algebra: &Algebra<N>,
    mut polynomial: Vec<Symbol>,
) -> Result<Vec<Element<N>>> {
    if polynomial.len() > algebra.word_length()? {
        return Ok(Vec::new());
    }
    polynomial.resize(algebra.word_length()?, 0);
    Ok(vec![Element::new(algebra, polynomial)?])
}

/// What is known of an ideal. The last two serve only where an axis shares a factor with q.
#[derive(Clone, Debug)]
pub(crate) enum Ideal<N: Natural> {
    Zeros(Arc<dyn DefiningSet<N>>),
    Repeated(Multiplicities<N>),
    Generated(Arc<Generated<N>>),
}

impl<N: Natural> From<Multiplicities<N>> for Ideal<N> {
    fn from(multiplicities: Multiplicities<N>) -> Self {
        if multiplicities.algebra().is_semisimple() {
            return Self::Zeros(multiplicities.above(N::zero()));
        }
        Self::Repeated(multiplicities)
    }
}

impl<N: Natural> Ideal<N> {
    pub(crate) fn algebra(&self) -> &Algebra<N> {
        match self {
            Self::Zeros(zeros) => zeros.algebra(),
            Self::Repeated(multiplicities) => multiplicities.algebra(),
            Self::Generated(generated) => generated.algebra(),
        }
    }

    /// The roots at which every codeword vanishes, as a set of the coprime part.
    pub(crate) fn common_zeros(&self) -> Arc<dyn DefiningSet<N>> {
        match self {
            Self::Zeros(zeros) => Arc::clone(zeros),
            Self::Repeated(multiplicities) => multiplicities.above(N::zero()),
            Self::Generated(generated) => generated.common_zeros(),
        }
    }

    pub(crate) fn gamma(&self, embedding: &Embedding<N>) -> Result<Staircase<N>> {
        embedding.check_source(self.algebra())?;
        match self {
            Self::Zeros(zeros) => {
                zeros.algebra().check_semisimple()?;
                zeros.gamma(embedding)
            }
            Self::Repeated(multiplicities) => multiplicities.gamma(embedding),
            Self::Generated(generated) => Ok(generated.basis_on(embedding)?.footprint(0)),
        }
    }

    #[inline(never)]
    pub(crate) fn dual(&self) -> Result<Self> {
        Ok(match self {
            Self::Zeros(zeros) => Self::Zeros(Arc::new(Arc::clone(zeros).dual())),
            Self::Repeated(multiplicities) => Self::Repeated(multiplicities.dual()?),
            Self::Generated(generated) => Self::Generated(generated.dual()?),
        })
    }

    /// With each symbol x replaced by x^s, where q = s². If c(β) = 0, the conjugate vanishes at β^s.
    pub(crate) fn conjugate(&self) -> Result<Self> {
        let s = self.algebra().field()?.square_root_order()?;
        let unit = vec![N::from(s); self.algebra().axes().len()];
        Ok(match self {
            Self::Zeros(zeros) => Self::Zeros(Arc::new(Arc::clone(zeros).scaled(&unit)?)),
            Self::Repeated(multiplicities) => Self::Repeated(multiplicities.conjugate(s)?),
            Self::Generated(generated) => Self::Generated(generated.conjugate()?),
        })
    }

    pub(crate) fn annihilator(&self) -> Result<Self> {
        Ok(match self {
            Self::Zeros(zeros) => Self::Zeros(Arc::new(Arc::clone(zeros).complement())),
            Self::Repeated(multiplicities) => Self::Repeated(multiplicities.annihilator()),
            Self::Generated(generated) => Self::Generated(generated.annihilator()?),
        })
    }

    /// A basis of the ideal, whose dimension is `count`.
    #[inline(never)]
    pub(crate) fn basis(&self, count: u128) -> Result<Matrix> {
        self.check_size(count)?;
        match self {
            Self::Generated(generated) => generated.basis().translates(),
            _ => self.dual()?.checks(count),
        }
    }

    /// A basis of the dual, whose dimension is `count`.
    #[inline(never)]
    pub(crate) fn checks(&self, count: u128) -> Result<Matrix> {
        self.check_size(count)?;
        match self {
            Self::Zeros(zeros) => words::check_matrix(zeros, count),
            Self::Repeated(multiplicities) => multiplicities.check_matrix(),
            Self::Generated(_) => self.dual()?.basis(count),
        }
    }

    fn check_size(&self, rows: u128) -> Result<()> {
        Matrix::check_size(self.algebra().q(), rows, self.algebra().length().into())
    }

    /// The encoder that subtracts from a message its remainder modulo the ideal.
    #[inline(never)]
    pub(crate) fn remainder_encoder(&self, embedding: &Embedding<N>) -> Result<Box<dyn Encoder>> {
        Ok(Box::new(match self {
            Self::Zeros(zeros) => RemainderEncoder::of_zeros(&**zeros, embedding)?,
            _ => RemainderEncoder::of_generators(&*self.generated()?, embedding)?,
        }))
    }

    /// The same ideal, known by generators.
    fn generated(&self) -> Result<Arc<Generated<N>>> {
        match self {
            Self::Generated(generated) => Ok(Arc::clone(generated)),
            Self::Repeated(multiplicities) => {
                ring::Ring::new(self.algebra(), 1)?;
                Generated::new(self.algebra(), multiplicities.generators()?)
            }
            Self::Zeros(_) => unreachable!("on coprime axes the zeros answer every question"),
        }
    }
}
