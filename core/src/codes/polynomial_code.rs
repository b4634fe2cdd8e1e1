//! The multiples of a polynomial g up to some length, such as the words of a CRC.
//!
//! If g(0) ≠ 0, then g divides x^N − 1 for some least N, its *period*, and this is the cyclic code of
//! length N, shortened. That code may be far too long to build, and is never needed.

use crate::arithmetic::{Extension, Field, Gf, MAX_LENGTH, Symbol, polynomial};
use crate::codes::{CyclicEncoder, Distance, Encoder, LinearCode, known_bounds};
use crate::jobs::{Error, Memo, Result, work};
use crate::linear::Matrix;

/// The multiples of a generator polynomial, with their messages on the highest powers.
#[derive(Clone, Debug)]
pub struct PolynomialCode {
    field: Gf,
    /// Monic, from x^0 up.
    generator: Vec<Symbol>,
    length: usize,
    bounds: Memo<Distance>,
}

impl PolynomialCode {
    /// With `parent`, it is the code of that cyclic length, shortened: the generator is replaced by
    /// its gcd with x^`parent` − 1.
    pub fn new(
        field: &Gf,
        generator: &[Symbol],
        length: u128,
        parent: Option<u128>,
    ) -> Result<Self> {
        let longest = parent.unwrap_or(u128::MAX);
        Error::check_range("the length of the shortened code", length, 1, longest)?;
        Error::check_limit("the length of a word", &[length], MAX_LENGTH)?;
        field.check("the generator polynomial", generator, generator.len())?;
        let mut generator = polynomial::gcd(field, generator.to_vec(), Vec::new());
        if let Some(parent) = parent.filter(|_| generator.len() > 1) {
            let size = generator.len() as u128;
            Error::check_limit(
                "the work to reduce the generator",
                &[size, size, 256],
                work::SECOND,
            )?;
            let ring = Extension::quotient(field, generator.clone());
            let binomial = ring.sub(&ring.pow(&ring.generator(), parent), &ring.one());
            generator = polynomial::gcd(field, generator, binomial);
        }
        if generator.first().is_none_or(|&constant| constant == 0) {
            return Err(Error::Undefined(
                "the generator has no constant term, so it generates no shortened cyclic code\n\
                 write every term: CRC-32 is 0x104C11DB7, and not 0x04C11DB7 or 0x82608EDB"
                    .into(),
            ));
        }
        let what = "the length, which counts the check symbols too,";
        Error::check_range(what, length, generator.len() as u128 - 1, MAX_LENGTH)?;
        let (field, length) = (field.clone(), length as usize);
        Ok(Self { field, generator, length, bounds: Memo::default() })
    }

    /// The generator, from x^0 up.
    pub fn generator(&self) -> &[Symbol] {
        &self.generator
    }

    /// The period, if it is at most `most` and is found with little work.
    pub fn period(&self, most: usize) -> Option<usize> {
        let most = most.min((work::SECOND / 64) as usize / self.generator.len());
        let mut remainders = self.remainders();
        let one = remainders.next()?;
        remainders.take(most).position(|remainder| remainder == one).map(|index| index + 1)
    }

    fn degree(&self) -> usize {
        self.generator.len() - 1
    }

    /// x^0, x^1, … modulo the generator.
    fn remainders(&self) -> impl Iterator<Item = Vec<Symbol>> {
        let one = Extension::quotient(&self.field, self.generator.clone()).one();
        itertools::iterate(one, |power| {
            let mut next = power.clone();
            polynomial::times_x(&self.field, &mut next, &self.generator);
            next
        })
    }

    /// x^`shift`·g.
    fn multiple(&self, shift: usize) -> Vec<Symbol> {
        let mut word = vec![0; self.length];
        word[shift..][..self.generator.len()].copy_from_slice(&self.generator);
        word
    }
}

impl LinearCode for PolynomialCode {
    fn q(&self) -> u64 {
        self.field.order()
    }

    fn length(&self) -> u128 {
        self.length as u128
    }

    fn dimension(&self) -> u128 {
        (self.length - self.degree()) as u128
    }

    fn basis(&self) -> Result<Matrix> {
        let rows = (0..self.length - self.degree()).map(|shift| self.multiple(shift));
        Matrix::from_rows(&self.field, self.length, rows)
    }

    /// Column i is x^i modulo the generator.
    fn dual_basis(&self) -> Result<Matrix> {
        Matrix::from_rows(&self.field, self.degree(), self.remainders().take(self.length))?
            .transpose()
    }

    fn alphabet(&self) -> Result<Gf> {
        Ok(self.field.clone())
    }

    fn title(&self) -> String {
        format!(
            "[{}, {}] shortened cyclic code over GF({})",
            self.length,
            self.dimension(),
            self.q()
        )
    }

    fn information_positions(&self) -> Result<Vec<usize>> {
        Ok((self.degree()..self.length).collect())
    }

    fn systematic_encoder(&self) -> Result<Box<dyn Encoder>> {
        Ok(Box::new(CyclicEncoder::shortened(&self.field, self.length, &self.generator)?))
    }

    /// No monomial is a multiple of the generator, unless that is 1.
    fn stated_bounds(&self) -> Result<Distance> {
        let bounds = Distance::at_least(self.generator.len().min(2) as u128).for_code(self)?;
        bounds.combine(Distance::at_least(1).with_witness(self.multiple(0)))
    }

    fn distance_bounds(&self) -> Result<Distance> {
        self.bounds.get(|| known_bounds(self, self.stated_bounds()?))
    }
}
