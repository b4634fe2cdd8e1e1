//! Errors and erasures from a run of zeros: Berlekamp–Massey, a search for roots, and Forney.
//!
//! Let α be the root of unity of the line, and let the run be b, b + u, …. Position p has the
//! *locator* X = α^(up). An error of value v there adds v·α^(bp)·X^i to syndrome i, so the syndromes
//! obey the linear recurrence whose polynomial has the locators of the errors as its roots.

use std::fmt;
use std::sync::OnceLock;

use itertools::{Itertools, izip};
use num_integer::Integer;

use crate::arithmetic::splitting::{Progression, RootSearch};
use crate::arithmetic::{Recurrence, SplittingField};
use crate::jobs::{Error, Result};

/// The zeros `first`, `first` + `step`, … of a cyclic code, `length` in all, for a step that is a
/// unit. They prove that the distance is at least `length` + 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    first: usize,
    step: usize,
    length: usize,
}

impl Run {
    /// The run. A decoder checks it against the code.
    pub fn new(first: usize, step: usize, length: usize) -> Self {
        Self { first, step, length }
    }

    /// The first zero, b.
    pub fn first(&self) -> usize {
        self.first
    }

    /// The step from a zero to the next, u.
    pub fn step(&self) -> usize {
        self.step
    }

    /// The number of zeros, δ − 1.
    pub fn length(&self) -> usize {
        self.length
    }
}

/// An error or an erasure.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Erratum<E> {
    /// Where it is.
    pub position: usize,
    /// What must be subtracted there.
    pub value: E,
}

/// Some positions, and the monic polynomial whose roots are their locators.
pub(super) struct Locator<E> {
    polynomial: Vec<E>,
    pub(super) positions: Vec<usize>,
}

/// Corrects e errors and s erasures in a word over a splitting field, where 2e + s is at most the
/// length of a run of zeros.
///
/// The methods panic on a word or a list of syndromes of the wrong length. Erased positions must
/// be distinct and within the word.
///
/// ```
/// use abelian_core::{Gf, LineDecoder, Roots, Run, Splitting};
///
/// let Splitting::Tables(field) = Splitting::new(&Roots::new(&Gf::new(2)?, 7)?)? else {
///     panic!("GF(8) is small")
/// };
/// let reed_solomon = LineDecoder::new(&field, 7, Run::new(1, 1, 3))?;
/// let mut word = [5, 5, 2, 5, 5, 0, 5];
/// assert_eq!(reed_solomon.correct(&mut word, &[5]), Some(1));
/// assert_eq!(word, [5; 7]);
/// # Ok::<(), abelian_core::Error>(())
/// ```
pub struct LineDecoder<F: SplittingField> {
    pub(super) field: F,
    length: usize,
    /// The run, as powers of ζ.
    pub(super) zeros: Progression,
    other_zeros: Vec<usize>,
    subfield_degree: Option<usize>,
    search: OnceLock<RootSearch<F::Element>>,
}

impl<F: SplittingField> LineDecoder<F> {
    /// For words whose `length` divides the order N of ζ, so that α is ζ^(N/`length`).
    pub fn new(field: &F, length: usize, run: Run) -> Result<Self> {
        Self::twisted(field, length, 1, run)
    }

    /// For words modulo x^`length` − c, where c has the order t = `period`. Then α has the order
    /// t·`length`, and the step of the run is t times a unit.
    pub fn twisted(field: &F, length: usize, period: usize, run: Run) -> Result<Self> {
        let (order, modulus) = (field.root_order(), length * period);
        if !order.is_multiple_of(modulus) {
            let message = format!("the length {length} does not divide the root's order {order}");
            return Err(Error::Inconsistent(message));
        }
        if run.step.gcd(&modulus) != period {
            return Err(Error::NotAUnit { value: run.step as u128, modulus: length as u128 });
        }
        Error::check_range("the length of the run", run.length as u128, 0, length as u128)?;
        let of_zeta = |exponent: usize| exponent % modulus * (order / modulus);
        Ok(Self {
            field: field.clone(),
            length,
            zeros: Progression {
                first: of_zeta(run.first),
                step: of_zeta(run.step),
                count: run.length,
            },
            other_zeros: Vec::new(),
            subfield_degree: None,
            search: OnceLock::new(),
        })
    }

    /// The same for words over GF(q^`degree`): a value outside that field is a failure.
    #[must_use]
    pub fn over_subfield(self, degree: usize) -> Self {
        Self { subfield_degree: Some(degree), ..self }
    }

    /// The same for a code with more zeros, at which [`correct`](Self::correct) checks its result.
    #[must_use]
    pub fn with_zeros(self, other_zeros: Vec<usize>) -> Self {
        Self { other_zeros, ..self }
    }

    /// Turns `word` into the codeword within reach, and counts the errors outside the erasures.
    /// If there is none, the word stays as it is.
    pub fn correct(&self, word: &mut [F::Element], erased: &[usize]) -> Option<usize> {
        assert_eq!(word.len(), self.length, "the length of the word");
        let field = &self.field;
        let syndromes = field.evaluate_at(word, self.zeros.exponents());
        let errata = self.errata(&syndromes, erased)?;
        for zero in &self.other_zeros {
            let at = zero % self.length * (field.root_order() / self.length);
            let terms = errata.iter().map(|e| field.times_root(&e.value, at * e.position));
            if terms.fold(field.zero(), |a, b| field.add(&a, &b)) != field.evaluate(word, at) {
                return None;
            }
        }
        for Erratum { position, value } in &errata {
            word[*position] = field.sub(&word[*position], value);
        }
        Some(errata.len() - erased.len())
    }

    /// The pattern within reach that has these values on the run: first the erasures, in their
    /// order and perhaps with the value zero, and then the errors.
    pub fn errata(
        &self,
        syndromes: &[F::Element],
        erased: &[usize],
    ) -> Option<Vec<Erratum<F::Element>>> {
        let Locator { polynomial, positions } = self.locate(syndromes, erased)?;
        self.values(syndromes, &polynomial, &positions)
    }

    /// The places of that pattern, if the shortest recurrence has enough roots.
    pub(super) fn locate(
        &self,
        syndromes: &[F::Element],
        erased: &[usize],
    ) -> Option<Locator<F::Element>> {
        assert_eq!(syndromes.len(), self.zeros.count, "the number of syndromes");
        let field = &self.field;
        let spare = syndromes.len().checked_sub(erased.len())?;
        let Recurrence { polynomial, .. } = if erased.is_empty() {
            Recurrence::shortest(field, syndromes)
        } else {
            // Forney's modified syndromes: the recurrence of the erasures cancels their terms.
            let of_erasures = self.with_roots(vec![field.one()], erased);
            let modified = (0..spare).map(|i| field.inner_product(&of_erasures, &syndromes[i..]));
            Recurrence::shortest(field, &modified.collect_vec())
        };
        let errors = polynomial.len() - 1;
        if 2 * errors > spare {
            return None;
        }
        let mut positions = self.roots(&polynomial);
        if positions.len() < errors {
            return None;
        }
        positions.splice(..0, erased.iter().copied());
        Some(Locator { polynomial: self.with_roots(polynomial, erased), positions })
    }

    /// For a run of odd length 2e − 1, every pattern of e errors that has these values on it.
    ///
    /// One syndrome more would fix the recurrence. Without it there is a pencil σ − λτ of them, for
    /// the last two polynomials σ and τ of Berlekamp and Massey. These are coprime, so a locator X
    /// is a root for λ = σ(X)/τ(X) alone, and the patterns are the values that e positions share.
    pub(super) fn patterns_past_the_run<'a>(
        &'a self,
        syndromes: &'a [F::Element],
    ) -> impl Iterator<Item = Vec<Erratum<F::Element>>> + 'a {
        let field = &self.field;
        let Recurrence { polynomial, previous } = Recurrence::shortest(field, syndromes);
        let count = polynomial.len() - 1;
        let ratio = |position: usize| {
            let at = position * self.zeros.step;
            let inverse = field.inverse(&field.evaluate(&previous, at))?;
            Some((field.mul(&field.evaluate(&polynomial, at), &inverse), position))
        };
        let tried = if 2 * count == syndromes.len() + 1 { self.length } else { 0 };
        let ratios = (0..tried).filter_map(ratio).sorted_unstable().collect_vec();
        let shared = ratios.chunk_by(|(a, _), (b, _)| a == b).filter(|same| same.len() == count);
        let supports = shared.map(|same| same.iter().map(|&(_, at)| at).collect_vec());
        supports.collect_vec().into_iter().filter_map(move |positions| {
            self.values(syndromes, &self.with_roots(vec![field.one()], &positions), &positions)
        })
    }

    /// `polynomial` times x − X, for the locator X of each position.
    fn with_roots(&self, mut polynomial: Vec<F::Element>, positions: &[usize]) -> Vec<F::Element> {
        let (field, mut before) = (&self.field, Vec::new());
        for position in positions {
            before.clone_from(&polynomial);
            polynomial.insert(0, field.zero());
            let negated = field.neg(&field.root(position * self.zeros.step));
            field.add_multiple(&mut polynomial, &negated, &before);
        }
        polynomial
    }

    /// The positions whose locators are roots.
    fn roots(&self, polynomial: &[F::Element]) -> Vec<usize> {
        if polynomial.len() == 1 {
            return Vec::new();
        }
        let locators = Progression { first: 0, step: self.zeros.step, count: self.length };
        let terms = self.zeros.count / 2 + 1;
        self.search.get_or_init(|| self.field.root_search(terms, locators))(polynomial)
    }

    /// Forney's formula, for the polynomial σ whose roots are the locators of `positions`.
    ///
    /// The inner product of σ(x)/(x − X) with the syndromes cancels every term but that of X, and
    /// leaves v·α^(bp)·σ′(X). It is a polynomial in X. A double root is an error at an erasure.
    fn values(
        &self,
        syndromes: &[F::Element],
        sigma: &[F::Element],
        positions: &[usize],
    ) -> Option<Vec<Erratum<F::Element>>> {
        let field = &self.field;
        let p = field.base().characteristic() as u32;
        let numerator =
            (1..sigma.len()).map(|j| field.inner_product(&sigma[j..], syndromes)).collect_vec();
        let derivative = (1..sigma.len())
            .map(|j| field.mul(&field.embed((j as u32 % p) as u16), &sigma[j]))
            .collect_vec();
        let locators = positions.iter().map(|position| position * self.zeros.step);
        let tops = field.evaluate_at(&numerator, locators.clone());
        let slopes = field.evaluate_at(&derivative, locators);
        let mut errata = Vec::with_capacity(positions.len());
        for (&position, top, slope) in izip!(positions, &tops, &slopes) {
            let inverse = field.inverse(&field.times_root(slope, position * self.zeros.first))?;
            let value = field.mul(top, &inverse);
            if self.subfield_degree.is_some_and(|degree| field.frobenius(&value, degree) != value) {
                return None;
            }
            errata.push(Erratum { position, value });
        }
        Some(errata)
    }
}

impl<F: SplittingField> fmt::Debug for LineDecoder<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "LineDecoder(length {}, {} zeros)", self.length, self.zeros.count)
    }
}
