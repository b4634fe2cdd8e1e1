//! Elements and exponents of an algebra, from text.

use abelian_core::text::{self, Entry, Parsed};
use abelian_core::{Natural, Result};

use crate::algebra::narrow;
use crate::{Algebra, Element, Point};

impl<N: Natural> Algebra<N> {
    /// Reads exponents as [`text::read_exponents`] does, with entries modulo their axes.
    pub fn read_list(&self, list: &str) -> Result<Parsed<Vec<Point<N>>>> {
        let axes: Vec<u128> = self.moduli().iter().map(|order| order.widen()).collect();
        let entry = |(entry, &order): (Entry, &u128)| narrow(entry.modulo(order));
        let point = |tuple: Vec<Entry>| tuple.into_iter().zip(&axes).map(entry).collect();
        let tuples = text::read_exponents(list, self.q(), &axes)?;
        Ok(tuples.map(|tuples| tuples.into_iter().map(point).collect()))
    }

    /// Reads the generators of an ideal, a line each, as [`text::parse_polynomials`] does.
    ///
    /// ```
    /// use abelian_codes::Algebra;
    ///
    /// let algebra: Algebra = Algebra::new(2, &[3, 5])?;
    /// let generators = algebra.read_generators("x^2 + x\ny² + y  # the second")?;
    /// assert_eq!(generators.value()[1].to_string(), "y + y^2");
    /// # Ok::<(), abelian_codes::Error>(())
    /// ```
    pub fn read_generators(&self, polynomials: &str) -> Result<Parsed<Vec<Element<N>>>> {
        let element = |coefficients| Element::new(self, coefficients);
        self.reading(|relations| relations.generators(polynomials))?
            .try_map(|generators| generators.into_iter().map(element).collect())
    }
}

impl<N: Natural> Element<N> {
    /// Reads a polynomial in which variable i stands for the monomial X^`variables[i]`. There may
    /// be more variables than axes, as when a group is given by generators and relations.
    pub fn parse_with_variables(
        algebra: &Algebra<N>,
        variables: &[Point<N>],
        polynomial: &str,
    ) -> Result<Self> {
        let variables = variables.iter().map(|point| Ok(algebra.small_point(point)?.to_vec()));
        let variables = variables.collect::<Result<Vec<_>>>()?;
        Self::new(
            algebra,
            algebra.reading(|relations| relations.element(polynomial, Some(&variables)))?,
        )
    }
}
