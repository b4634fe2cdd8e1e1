//! The ways to name a code: its generators, its idempotent, and the multiplicities of its zeros.

use abelian_core::{Error, LinearCode, Natural, Result, Symbol};
use itertools::Itertools;

use super::{Ideal, Multiplicities, check_generators, cyclic_generators};
use crate::{AbelianCode, DefiningSet, Element, Embedding, GroupCode, words};

impl<N: Natural> AbelianCode<N> {
    /// The idempotent that generates the code. Where roots repeat there is one only if every zero
    /// has the full multiplicity.
    #[inline(never)]
    pub fn idempotent(&self) -> Result<Element<N>> {
        if !self.algebra().is_semisimple() {
            let idempotent = self.multiplicities()?.map(|zeros| zeros.idempotent()).transpose()?;
            return idempotent.flatten().ok_or_else(|| {
                Error::Undefined(format!(
                    "no idempotent generates the {self}, since its roots repeat; ask for its generators"
                ))
            });
        }
        self.algebra().word_length()?;
        let fewer = self.dimension().min(self.length() - self.dimension());
        if fewer > 0 {
            // No orbit is larger than the degree, so this refuses before any is listed.
            let degree = self.algebra().roots()?.field().degree() as u128;
            words::check_idempotent(self.algebra(), fewer / degree)?;
        }
        if self.dimension() * 2 <= self.length() {
            return words::idempotent(&self.defining_set().nonzeros()?);
        }
        let rest = words::idempotent(&self.defining_set().representatives()?)?;
        Element::parse(self.algebra(), "1")?.sub(&rest)
    }

    /// The generator polynomial of a cyclic code, from x^0 up. The zero code has x^n − 1.
    #[inline(never)]
    pub fn generator_polynomial(&self) -> Result<Vec<Symbol>> {
        self.algebra().check_cyclic()?;
        if let Ideal::Generated(generated) = self.ideal() {
            return generated.generator_polynomial();
        }
        words::check_polynomial(self.length() - self.dimension())?;
        self.vanishing()?.generator_polynomial()
    }

    /// The reduced Gröbner basis, less the relations Xi^ri − 1: one generator for each least
    /// monomial outside Γ on the algebra's own axes, with all its other terms on that Γ.
    ///
    /// Equal codes have equal lists. A cyclic code has its generator polynomial, and the zero code
    /// has none.
    ///
    /// ```
    /// use abelian_codes::{Element, prelude::*};
    ///
    /// let algebra: Algebra = Algebra::with_any_axes(2, &[4, 2])?;
    /// let given = [Element::parse(&algebra, "x + y")?];
    /// let generators = AbelianCode::from_generators(&algebra, &given)?.generators()?;
    /// assert_eq!(generators[0].to_string(), "1 + x^2");
    /// assert_eq!(generators[1].to_string(), "y + x");
    /// # Ok::<(), Error>(())
    /// ```
    #[inline(never)]
    pub fn generators(&self) -> Result<Vec<Element<N>>> {
        let algebra = self.algebra();
        algebra.word_length()?;
        if self.dimension() == 0 {
            return Ok(Vec::new());
        } else if algebra.axes().len() == 1 {
            return cyclic_generators(algebra, self.generator_polynomial()?);
        } else if !algebra.is_semisimple() {
            return self.ideal().generated()?.reduced();
        }
        // Each is the codeword whose message is one monomial.
        let plain = self.embedded(&Embedding::identity(algebra))?;
        let corners = plain.information_set().positions().staircase().minimal_points();
        check_generators(algebra, corners.len())?;
        let encoder = plain.encoder()?;
        let generator = |corner: &[N]| {
            let lead = algebra.index(corner).widen() as usize;
            let message =
                encoder.positions().iter().map(|&at| Symbol::from(at == lead)).collect_vec();
            Element::new(algebra, encoder.encode(&message)?)
        };
        corners.iter().map(|corner| generator(corner)).collect()
    }

    /// The multiplicities of the zeros, if they name the code. They always do where at most one axis
    /// shares a factor with q. Otherwise some ideals need [`generators`](Self::generators).
    #[inline(never)]
    pub fn multiplicities(&self) -> Result<Option<Multiplicities<N>>> {
        let multiplicities = self.vanishing()?;
        if let Ideal::Generated(_) = self.ideal() {
            let checks = multiplicities.gamma(&Embedding::identity(self.algebra()))?.len();
            return Ok((checks == self.information_set().gamma().len()).then_some(multiplicities));
        }
        Ok(Some(multiplicities))
    }

    /// The order to which all the codewords vanish at each root.
    pub(crate) fn vanishing(&self) -> Result<Multiplicities<N>> {
        match self.ideal() {
            Ideal::Zeros(zeros) => {
                Multiplicities::simple(zeros, self.information_set().gamma().len())
            }
            Ideal::Repeated(multiplicities) => Ok(multiplicities.clone()),
            Ideal::Generated(generated) => generated.multiplicities(),
        }
    }
}
