//! Evaluation at the roots, straight from the definition of a defining set.
//!
//! Nothing here knows of Γ, so the rank test that rests on it is an independent check.

use std::sync::Arc;

use abelian_core::{Error, Field, Matrix, Natural, Result, Subfield, Symbol};
use itertools::Itertools;

use crate::algebra::unrank;
use crate::{Algebra, DefiningSet, Element, Point, Representatives};

/// The most symbol operations in one of these computations.
const MAX_WORK: u128 = 1 << 37;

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
            .zip(&axes)
            .map(|(e, order)| e.widen() as usize * subfield.order() / order)
            .collect();
        Ok(Self { subfield, axes, steps })
    }

    /// The exponent of the value at each coordinate.
    fn logarithms(&self) -> Vec<u32> {
        let order = self.subfield.order() as u32;
        self.axes.iter().zip(&self.steps).fold(vec![0], |starts, (&count, &step)| {
            let next = move |log: &u32| {
                Some(if log + step as u32 >= order {
                    log + step as u32 - order
                } else {
                    log + step as u32
                })
            };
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

fn characters<N: Natural>(orbits: &Representatives<N>) -> impl Iterator<Item = Result<Character>> {
    orbits
        .iter()
        .zip(orbits.orbit_sizes())
        .map(|(exponent, size)| Character::new(orbits.algebra(), exponent, size))
}

/// The parity-check matrix that says a word vanishes at the `count` exponents of `zeros`.
pub(crate) fn check_matrix<N: Natural>(zeros: &impl DefiningSet<N>, count: u128) -> Result<Matrix> {
    let algebra = zeros.algebra();
    Matrix::check_size(algebra.q(), count, algebra.length().into())?;
    let mut matrix = Matrix::zeros(&algebra.field()?, 0, algebra.word_length()?)?;
    for character in characters(&zeros.representatives()?) {
        character?.rows().try_for_each(|row| matrix.push_row(&row))?;
    }
    if matrix.height() as u128 != count {
        return Err(Error::Inconsistent(
            "the set's orbits and its line counts disagree; `check_laws` shows where".into(),
        ));
    }
    Ok(matrix)
}

/// The idempotent whose value is 1 on `orbits` and 0 elsewhere.
pub(crate) fn idempotent<N: Natural>(orbits: &Representatives<N>) -> Result<Element<N>> {
    let algebra = orbits.algebra();
    let (field, length) = (algebra.field()?, algebra.word_length()?);
    Error::check_limit(
        "the work to find the idempotent",
        &[orbits.len() as u128, length as u128, 16],
        MAX_WORK,
    )?;
    let scale = field
        .inverse(&((length as u64 % field.characteristic()) as Symbol))
        .expect("n is coprime to q");
    let mut sum = vec![0; length];
    for character in characters(orbits) {
        let character = character?;
        let order = character.subfield.order();
        let trace = |&log: &u32| character.subfield.trace(order - log as usize);
        field.add_scaled(&mut sum, scale, &character.logarithms().iter().map(trace).collect_vec());
    }
    Element::new(algebra, sum)
}

/// The product of the minimal polynomials of the zeros of a cyclic code.
pub(crate) fn generator_polynomial<N: Natural>(zeros: &Representatives<N>) -> Result<Vec<Symbol>> {
    if zeros.algebra().axes().len() != 1 {
        let message = format!(
            "only a cyclic code has a generator polynomial, and {} has more than one axis",
            zeros.algebra()
        );
        return Err(Error::Undefined(message));
    }
    let field = zeros.algebra().field()?;
    let degree = zeros.orbit_sizes().sum::<usize>() as u128;
    Error::check_limit(
        "the work to find the generator polynomial",
        &[degree, degree / 8],
        MAX_WORK,
    )?;
    characters(zeros).try_fold(vec![1], |product, character| {
        let character = character?;
        let factor = character.subfield.minimal_polynomial(character.steps[0]);
        let mut longer = vec![0; product.len() + factor.len() - 1];
        for (shift, &coefficient) in factor.iter().enumerate() {
            field.add_scaled(&mut longer[shift..], coefficient, &product);
        }
        Ok(longer)
    })
}

/// The orbits at which every one of `generators` vanishes.
pub(crate) fn common_zeros<N: Natural>(
    algebra: &Algebra<N>,
    generators: &[Element<N>],
) -> Result<Representatives<N>> {
    let axes = algebra.small_axes()?;
    let mut supports = Vec::new();
    for generator in generators {
        algebra.check_same(generator.algebra())?;
        supports
            .push(generator.terms().map(|(at, symbol)| (symbol, unrank(at, &axes))).collect_vec());
    }
    let terms = supports.iter().map(Vec::len).sum::<usize>() as u128;
    Error::check_limit(
        "the work to find the common zeros",
        &[terms, algebra.length().into()],
        MAX_WORK,
    )?;
    let mut zeros = Vec::new();
    for (exponent, size) in algebra.orbits()? {
        let Character { subfield, steps, .. } = Character::new(algebra, &exponent, size)?;
        let logarithm =
            |position: &[usize]| position.iter().zip(&steps).map(|(g, step)| g * step).sum();
        let vanishes = |support: &Vec<(Symbol, Point<usize>)>| {
            let value = subfield
                .sum(support.iter().map(|(symbol, position)| (*symbol, logarithm(position))));
            value.iter().all(|&coefficient| coefficient == 0)
        };
        if supports.iter().all(vanishes) {
            zeros.push(exponent);
        }
    }
    Representatives::new(algebra, zeros)
}
