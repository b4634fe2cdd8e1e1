//! Systematic encoding as a remainder.
//!
//! Γ is the footprint of the code's lexicographic Gröbner basis. So a message written off Γ, less
//! its remainder, is a codeword that still holds the message.

use abelian_core::internal::work;
use abelian_core::{Encoder, Error, Gf, MonomialMap, Natural, Result, Symbol, integers};

use super::Generated;
use super::groebner::Groebner;
use crate::words::ZerosByLine;
use crate::{DefiningSet, Embedding, Staircase};

/// The most work to encode a word from the zeros.
const MAX_WORK: u128 = 2 * work::MINUTE;

/// Encodes with O(n) memory and about n·(r1 + … + rl) operations, on the complement of Γ.
///
/// [`GroupCode::encoder`](crate::GroupCode::encoder) picks it for large codes.
#[derive(Debug)]
pub struct RemainderEncoder {
    field: Gf,
    divisor: Divisor,
    /// From the words of the embedding's target to the code's.
    pull_back: MonomialMap,
    positions: Vec<usize>,
}

/// The ideal, on the axes of the embedding's target.
#[derive(Debug)]
enum Divisor {
    Zeros(ZerosByLine),
    Basis(Groebner),
}

impl RemainderEncoder {
    /// The encoder of the code of `zeros`, with its check symbols on T⁻¹(Γ).
    pub fn new<N: Natural>(
        zeros: &(impl DefiningSet<N> + ?Sized),
        embedding: &Embedding<N>,
    ) -> Result<Self> {
        Self::of_zeros(&zeros, embedding)
    }

    #[inline(never)]
    pub(super) fn of_zeros<N: Natural>(
        zeros: &dyn DefiningSet<N>,
        embedding: &Embedding<N>,
    ) -> Result<Self> {
        embedding.source().check_semisimple()?;
        let target = embedding.target();
        let (axes, field) = (target.small_axes()?, target.roots()?.field());
        let gamma = zeros.gamma(embedding)?;
        let (last, degree) = (axes.len() - 1, field.degree() as u128);
        let line_degree = integers::order(target.q().into(), target.prefix(last).exponent())?;
        let lanes = if field.base().degree() == 1 { 16 } else { 1 };
        let per_zero = axes[last] as u128 * line_degree.widen() + degree * degree;
        let work = gamma.len().widen() * per_zero / lanes
            + 4 * target.length().widen() * axes[..last].iter().sum::<usize>() as u128;
        Error::check_limit("the work to encode a word", &[work], MAX_WORK).map_err(|error| {
            error.with_hint("the work is least with short axes, and the longest of them last")
        })?;
        let lines = ZerosByLine::new(&embedding.image_zeros(zeros)?.representatives()?)?;
        Self::of(Divisor::Zeros(lines), &gamma, embedding)
    }

    pub(super) fn of_generators<N: Natural>(
        ideal: &Generated<N>,
        embedding: &Embedding<N>,
    ) -> Result<Self> {
        let basis = ideal.basis_on(embedding)?.into_owned();
        let gamma = basis.footprint(0);
        Self::of(Divisor::Basis(basis), &gamma, embedding)
    }

    fn of<N: Natural>(divisor: Divisor, gamma: &Staircase<N>, on: &Embedding<N>) -> Result<Self> {
        let (field, pull_back) = (on.source().field()?, on.pull_back()?);
        Ok(Self { field, divisor, pull_back, positions: on.coordinates_off(gamma) })
    }
}

impl Encoder for RemainderEncoder {
    fn field(&self) -> &Gf {
        &self.field
    }

    fn length(&self) -> usize {
        self.pull_back.permutation.len()
    }

    fn positions(&self) -> &[usize] {
        &self.positions
    }

    fn encode(&self, message: &[Symbol]) -> Result<Vec<Symbol>> {
        self.field.check("the message", message, self.positions.len())?;
        let mut codeword = vec![0; self.length()];
        self.positions.iter().zip(message).for_each(|(&at, &symbol)| codeword[at] = symbol);
        let mut image = self.pull_back.preimage(&self.field, &codeword);
        match &self.divisor {
            Divisor::Zeros(lines) => lines.subtract_remainder(&mut image)?,
            Divisor::Basis(basis) => basis.subtract_remainder(&mut image),
        }
        Ok(self.pull_back.image(&self.field, &image))
    }
}
