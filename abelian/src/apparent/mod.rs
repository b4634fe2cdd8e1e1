//! The apparent distance: the BCH bound on any number of axes.
//!
//! Let the lines along an axis have δ − 1 consecutive zeros, and let their values at one root form
//! a non-zero word of a code of distance d′ on the other axes. Then the codeword has weight ≥ δ·d′.
//!
//! The bound is read off a [`Proof`], and so is the multistage decoder. They cannot disagree.
//! On a twisted axis, the indices j of the exponents s + t·j stand for them here.

mod listed;
mod runs;
mod search;

use abelian_core::internal::{Pacer, work};
use abelian_core::{Natural, Result, Run};
pub(crate) use listed::from_short_list;
pub(crate) use runs::longest_run;

use crate::algebra::AxisRoots;
use crate::{DefiningSet, Point};

/// Points looked at, each charged 64, before the bound settles for what it has.
const BUDGET: usize = (work::SECOND / 64) as usize;

/// Why no codeword but zero is lighter than `bound`, in the code with given non-zeros.
///
/// A codeword either has spectrum in the slice of the first stage, and is then heavy, or lies in the
/// smaller code without that slice's orbits, to which the next stage applies.
#[derive(Clone, Debug)]
pub(crate) struct Proof {
    pub(crate) bound: usize,
    pub(crate) stages: Vec<Slicing>,
    /// The zeros of the lines of the code that the stages leave, unless they leave only zero.
    pub(crate) rest: Option<Lines>,
}

/// A run of zeros that all the lines along one axis have.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Lines {
    /// The index of the axis in the algebra.
    pub(crate) axis: usize,
    pub(crate) run: Run,
}

/// Evaluating every line at one root gives a word on the other axes, in the slice's code. Where
/// that word is not zero, `slice.bound` lines or more are not, and each is as heavy as `lines` says.
#[derive(Clone, Debug)]
pub(crate) struct Slicing {
    pub(crate) lines: Lines,
    /// The exponent b of that root.
    pub(crate) exponent: usize,
    /// The size of its cyclotomic coset.
    pub(crate) conjugates: usize,
    /// The non-zeros that have b on that axis, as ascending coordinates of the other axes.
    pub(crate) nonzeros: Vec<u32>,
    pub(crate) slice: Proof,
}

impl Lines {
    /// The BCH bound δ.
    pub(crate) fn distance(self) -> usize {
        self.run.length() + 1
    }
}

impl Proof {
    /// The proof for the code whose zeros are marked, at the best scaling of the axes that the
    /// budget reaches. The code is not zero.
    pub(crate) fn find(q: u64, axes: &[AxisRoots], is_zero: &[bool]) -> Result<Self> {
        match axes.iter().position(|axis| axis.order == is_zero.len()) {
            Some(axis) => Ok(Self::of_lines(Lines { axis, run: longest_run(q, is_zero, 0)? })),
            None => search::best_proof(q, axes, &nonzeros(is_zero)),
        }
    }

    fn of_lines(lines: Lines) -> Self {
        Self { bound: lines.distance(), stages: Vec::new(), rest: Some(lines) }
    }
}

/// A lower bound on the distance of a code that is not zero.
pub(crate) fn apparent_distance<N: Natural>(zeros: &impl DefiningSet<N>) -> Result<u128> {
    let algebra = zeros.algebra();
    Ok(Proof::find(algebra.q(), &algebra.axis_roots()?, &mark_zeros(zeros)?)?.bound as u128)
}

/// For each exponent, in lexicographic order, whether it is a zero.
pub(crate) fn mark_zeros<N: Natural>(zeros: &impl DefiningSet<N>) -> Result<Vec<bool>> {
    let algebra = zeros.algebra();
    let mut is_zero = vec![false; algebra.word_length()?];
    let (representatives, mut pacer) = (zeros.representatives()?, Pacer::default());
    for (exponent, size) in representatives.iter().zip(representatives.orbit_sizes()) {
        pacer.spend(size)?;
        let mut exponent = Point::from_slice(exponent);
        for _ in 0..size {
            is_zero[algebra.exponent_number(&exponent).widen() as usize] = true;
            algebra.times_q(&mut exponent);
        }
    }
    Ok(is_zero)
}

/// The coordinates of the non-zeros, ascending.
pub(crate) fn nonzeros(is_zero: &[bool]) -> Vec<u32> {
    (0..is_zero.len() as u32).filter(|&at| !is_zero[at as usize]).collect()
}

/// The cyclotomic coset `first`·`multiplier`^j modulo `order`, in the order of j.
pub(crate) fn coset(first: usize, multiplier: u64, order: usize) -> Vec<usize> {
    let next = |&last: &usize| Some((last as u64 * multiplier % order as u64) as usize);
    std::iter::successors(Some(first), |last| next(last).filter(|&next| next != first)).collect()
}

/// The least unit of each cyclotomic coset. Scaling by q changes no defining set.
pub(crate) fn unit_leaders(q: u64, order: usize) -> Result<Vec<u64>> {
    let leaders = abelian_core::integers::coset_leaders(q, order as u64)?.into_iter();
    let leaders = leaders.map(|(leader, _)| u64::from(leader));
    Ok(leaders.filter(|&leader| num_integer::gcd(leader, order as u64) == 1).collect())
}
