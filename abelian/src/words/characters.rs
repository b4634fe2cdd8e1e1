//! Evaluation at the roots, straight from the definition of a defining set.
//!
//! Nothing here knows of Γ, so the rank test that rests on it is an independent check.

use std::sync::Arc;

use abelian_core::internal::{Pacer, terms};
use abelian_core::{Error, Field, Matrix, Natural, Result, Subfield, Symbol};
use itertools::Itertools;

use super::check_work;
use crate::algebra::unrank;
use crate::gamma::RepeatedOrbit;
use crate::{Algebra, DefiningSet, Element, Point, Representatives};

/// The map g ↦ α1^(e1·g1)⋯αl^(el·gl) for an exponent e, with values in the least subfield.
pub(crate) struct Character {
    subfield: Arc<Subfield>,
    axes: Point<usize>,
    /// For each axis, the exponent of the subfield's root that gives αi^ei.
    steps: Point<usize>,
}

impl Character {
    pub(crate) fn new<N: Natural>(
        algebra: &Algebra<N>,
        exponent: &[N],
        orbit_size: usize,
    ) -> Result<Self> {
        let axes = algebra.small_axes()?;
        let subfield = algebra.roots()?.subfield(orbit_size)?;
        let steps = exponent
            .iter()
            .zip(algebra.moduli())
            .map(|(e, modulus)| e.widen() as usize * subfield.order() / modulus.widen() as usize)
            .collect();
        Ok(Self { subfield, axes, steps })
    }

    /// Whether the word with these terms vanishes here.
    pub(crate) fn annuls(&self, support: &[Term]) -> bool {
        let logarithm =
            |term: &Term| term.position.iter().zip(&self.steps).map(|(g, step)| g * step).sum();
        let value = || self.subfield.sum(support.iter().map(|term| (term.symbol, logarithm(term))));
        support.is_empty() || value().iter().all(|&coefficient| coefficient == 0)
    }

    /// The exponent of the value at each coordinate.
    fn logarithms(&self) -> Vec<u32> {
        let order = self.subfield.order() as u32;
        self.axes.iter().zip(&self.steps).fold(vec![0], |starts, (&count, &step)| {
            let reduced = move |log: u32| if log >= order { log - order } else { log };
            let next = move |log: &u32| Some(reduced(log + step as u32));
            starts
                .into_iter()
                .flat_map(|start| std::iter::successors(Some(start), next).take(count))
                .collect()
        })
    }

    /// The coordinates of the values over GF(q): a word vanishes here when it is orthogonal to them.
    pub(crate) fn rows(&self) -> impl Iterator<Item = Vec<Symbol>> {
        let logarithms = self.logarithms();
        let row = move |j: usize| {
            logarithms.iter().map(|&log| self.subfield.coordinates(log as usize)[j]).collect()
        };
        (0..self.subfield.field().degree()).map(row)
    }
}

/// A monomial with its coefficient.
pub(crate) struct Term {
    symbol: Symbol,
    position: Point<usize>,
}

/// The terms of a word on these axes.
pub(super) fn support(word: &[Symbol], axes: &[usize]) -> Vec<Term> {
    terms(word).map(|(at, symbol)| Term { symbol, position: unrank(at, axes) }).collect()
}

fn characters<N: Natural>(orbits: &Representatives<N>) -> impl Iterator<Item = Result<Character>> {
    orbits
        .iter()
        .zip(orbits.orbit_sizes())
        .map(|(exponent, size)| Character::new(orbits.algebra(), exponent, size))
}

/// The parity-check matrix that says a word vanishes at the `count` exponents of `zeros`.
pub(crate) fn check_matrix<N: Natural>(zeros: &impl DefiningSet<N>, count: u128) -> Result<Matrix> {
    let algebra = zeros.algebra();
    let mut matrix = Matrix::zeros(&algebra.field()?, 0, algebra.word_length()?)?;
    if count > 0 {
        // Too large a splitting field is refused before the orbits are listed.
        algebra.roots()?;
    }
    let orbits = zeros.representatives()?;
    algebra.check_same(orbits.algebra())?;
    for character in characters(&orbits) {
        character?.rows().try_for_each(|row| matrix.push_row(&row))?;
    }
    if matrix.height() as u128 != count {
        return Err(Error::Inconsistent(
            "the set's orbits and its line counts disagree; `check_laws` shows where".into(),
        ));
    }
    Ok(matrix)
}

/// Refuses an idempotent that is a sum over this many orbits if it is too much work.
pub(crate) fn check_idempotent<N: Natural>(algebra: &Algebra<N>, orbits: u128) -> Result<()> {
    /// A trace costs about this many operations on symbols.
    const TRACE_COST: u128 = 16;
    check_work("the work to find the idempotent", &[orbits, algebra.length().into(), TRACE_COST])
}

/// The idempotent whose value is 1 on `orbits` and 0 elsewhere: n⁻¹·Σe Tr(α^(−e·g)) at g, with one
/// e from each orbit.
pub(crate) fn idempotent<N: Natural>(orbits: &Representatives<N>) -> Result<Element<N>> {
    let algebra = orbits.algebra();
    let (field, length) = (algebra.field()?, algebra.word_length()?);
    check_idempotent(algebra, orbits.len() as u128)?;
    let scale = super::reciprocal(&field, length);
    let (mut sum, mut pacer) = (vec![0; length], Pacer::default());
    for character in characters(orbits) {
        pacer.spend(length)?;
        let character = character?;
        let order = character.subfield.order();
        let trace = |&log: &u32| character.subfield.trace(order - log as usize);
        field.add_scaled(&mut sum, scale, &character.logarithms().iter().map(trace).collect_vec());
    }
    Element::new(algebra, sum)
}

/// The product of the minimal polynomials of the zeros of a cyclic code, each to its multiplicity.
pub(crate) fn generator_polynomial<N: Natural>(
    roots: &Algebra<N>,
    zeros: &[RepeatedOrbit<N>],
) -> Result<Vec<Symbol>> {
    let field = roots.field()?;
    let degree: u128 = zeros.iter().map(|zero| zero.size as u128 * zero.multiplicity.widen()).sum();
    check_polynomial(degree)?;
    let p = field.characteristic() as usize;
    let (mut product, mut pacer) = (vec![1], Pacer::default());
    for zero in zeros {
        pacer.spend(product.len() * zero.size)?;
        let character = Character::new(roots, &zero.least, zero.size)?;
        // A p-th power has no more terms than its base, so the multiplicity is taken digit by digit.
        let mut factor = character.subfield.minimal_polynomial(character.steps[0]);
        let (mut digits, mut spacing) = (zero.multiplicity.widen() as usize, 1);
        while digits > 0 {
            for _ in 0..digits % p {
                let mut longer = vec![0; product.len() + (factor.len() - 1) * spacing];
                for (power, &coefficient) in factor.iter().enumerate() {
                    field.add_scaled(&mut longer[power * spacing..], coefficient, &product);
                }
                product = longer;
            }
            factor.iter_mut().for_each(|symbol| *symbol = field.pow(symbol, p as u128));
            (digits, spacing) = (digits / p, spacing * p);
        }
    }
    Ok(product)
}

/// Refuses a generator polynomial of this degree if it is too much work.
pub(crate) fn check_polynomial(degree: u128) -> Result<()> {
    check_work("the work to find the generator polynomial", &[degree, degree / 8])
}

/// The orbits at which every one of `generators` vanishes.
pub(crate) fn common_zeros<N: Natural>(
    algebra: &Algebra<N>,
    generators: &[Element<N>],
) -> Result<Representatives<N>> {
    algebra.check_semisimple()?;
    let axes = algebra.small_axes()?;
    let mut supports = Vec::new();
    for generator in generators {
        algebra.check_same(generator.algebra())?;
        supports.push(support(generator.coefficients(), &axes));
    }
    let terms = supports.iter().map(Vec::len).sum::<usize>() as u128;
    check_work("the work to find the common zeros", &[terms, algebra.length().into()])?;
    let (mut zeros, mut pacer) = (Vec::new(), Pacer::default());
    for (exponent, size) in algebra.orbits()? {
        pacer.spend(size * terms as usize)?;
        let character = Character::new(algebra, &exponent, size)?;
        if supports.iter().all(|support| character.annuls(support)) {
            zeros.push(exponent);
        }
    }
    Representatives::new(algebra, zeros)
}
