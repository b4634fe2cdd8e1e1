//! From multiplicities to words, and back.
//!
//! Let C_t be the code of the coprime part whose zeros are the roots of multiplicity above t. The
//! ideal is spanned by the products of the words of C_t with the powers (U − 1)^j of total degree t.

use abelian_core::internal::{Pacer, work};
use abelian_core::{Error, Matrix, Natural, Result, Symbol};
use itertools::Itertools;

use super::{Multiplicities, check_generators, cyclic_generators};
use crate::gamma::RepeatedOrbit;
use crate::words::{self, Character, Derivatives};
use crate::{AbelianCode, Algebra, Element};

/// The most work to find the multiplicities of generators.
const MAX_WORK: u128 = 2 * work::SECOND;

impl<N: Natural> Multiplicities<N> {
    /// The order to which all of `generators` vanish at each root.
    pub(super) fn of_generators(algebra: &Algebra<N>, generators: &[Element<N>]) -> Result<Self> {
        let (roots, derivatives) = (algebra.coprime_part(), Derivatives::new(algebra)?);
        let what = "the work to find the multiplicities of the zeros";
        Error::check_limit(
            what,
            &[generators.len() as u128, derivatives.expansion_cost()],
            MAX_WORK,
        )?;
        let axes = roots.small_axes()?;
        let expand = |generator: &Element<N>| derivatives.expand(generator.coefficients(), &axes);
        let expansions = generators.iter().map(expand).collect_vec();
        let terms: usize = expansions.iter().flatten().map(Vec::len).sum();
        Error::check_limit(what, &[terms as u128, roots.length().into()], MAX_WORK)?;

        let (mut listed, mut pacer) = (Vec::new(), Pacer::default());
        for (least, size) in roots.orbits()? {
            pacer.spend(size * terms)?;
            let character = Character::new(&roots, &least, size)?;
            let vanishes =
                |index: usize| expansions.iter().all(|all| character.annuls(&all[index]));
            let lowest =
                derivatives.orders().iter().enumerate().find(|&(index, _)| !vanishes(index));
            let multiplicity = lowest
                .map_or(algebra.full_multiplicity(), |(_, order)| u64::from(order.total).into());
            listed.push(RepeatedOrbit { least, size, multiplicity });
        }
        Ok(Self::of(algebra, listed, N::zero()))
    }

    /// The checks that say that the derivatives vanish, straight from the definition.
    pub(super) fn check_matrix(&self) -> Result<Matrix> {
        let (algebra, roots) = (self.algebra(), self.algebra().coprime_part());
        let derivatives = Derivatives::new(algebra)?;
        let mut matrix = Matrix::zeros(&algebra.field()?, 0, algebra.word_length()?)?;
        for RepeatedOrbit { least, size, multiplicity } in self.zeros()? {
            let character = Character::new(&roots, &least, size)?;
            derivatives
                .checks(&character, multiplicity.into())
                .try_for_each(|row| matrix.push_row(&row))?;
        }
        Ok(matrix)
    }

    /// For each level t at which C_t grows, its idempotent times each power of degree t.
    pub(super) fn generators(&self) -> Result<Vec<Element<N>>> {
        let algebra = self.algebra();
        if algebra.axes().len() == 1 {
            return cyclic_generators(algebra, self.generator_polynomial()?);
        }
        let (derivatives, levels) = (Derivatives::new(algebra)?, self.levels());
        let level_of = |total: u32| levels.binary_search(&u64::from(total).into()).ok();
        let orders =
            derivatives.orders().iter().filter_map(|&order| Some((level_of(order.total)?, order)));
        check_generators(algebra, orders.clone().count())?;
        let idempotents: Vec<Element<N>> = levels
            .iter()
            .map(|&level| AbelianCode::new(self.above(level))?.idempotent())
            .try_collect()?;
        let generator = |(level, order): (usize, _)| {
            let word =
                derivatives.product(idempotents[level].coefficients(), &derivatives.power(order));
            Element::new(algebra, word)
        };
        orders.map(generator).collect()
    }

    /// The product of the minimal polynomials of the zeros, each to its multiplicity.
    pub(crate) fn generator_polynomial(&self) -> Result<Vec<Symbol>> {
        words::generator_polynomial(&self.algebra().coprime_part(), &self.zeros()?)
    }

    /// The idempotent that generates the ideal, if every zero has the full multiplicity.
    pub(crate) fn idempotent(&self) -> Result<Option<Element<N>>> {
        if self.levels().iter().any(|level| !level.is_zero()) {
            return Ok(None);
        }
        let derivatives = Derivatives::new(self.algebra())?;
        let idempotent = AbelianCode::new(self.above(N::zero()))?.idempotent()?;
        let one = derivatives.power(derivatives.orders()[0]);
        Element::new(self.algebra(), derivatives.product(idempotent.coefficients(), &one)).map(Some)
    }
}
