//! Products of cyclic codes, and multivariate BCH codes.

use std::sync::Arc;

use abelian_core::internal::{product_corrector, product_distance};

use super::Bch;
use crate::decoding::ALGEBRAIC;
use crate::{
    AbelianCode, Algebra, DefiningSet, Distance, Embedding, Error, GroupCode, LineCounts,
    LinearCode, Monitor, Natural, Offer, Result,
};

/// The zeros of a product of cyclic codes: the arrays whose lines along axis i lie in factor i.
///
/// An exponent is a zero when any of its entries is one. The distances multiply.
///
/// ```
/// use abelian_codes::{families::{Bch, Product}, prelude::*};
///
/// let hamming: AbelianCode = AbelianCode::new(Bch::new(2, 7, 3, 1)?)?;
/// let code = AbelianCode::new(Product::new(vec![hamming.clone(), hamming])?)?;
/// assert_eq!((code.dimension(), code.distance_bounds()?.lower()), (16, 9));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Product<N: Natural = u64> {
    algebra: Algebra<N>,
    factors: Vec<AbelianCode<N>>,
}

impl<N: Natural> Product<N> {
    /// The product of cyclic codes over one field.
    pub fn new(factors: Vec<AbelianCode<N>>) -> Result<Self> {
        let q = factors.first().map_or(2, LinearCode::q);
        if let Some(other) =
            factors.iter().find(|factor| factor.q() != q || factor.algebra().axes().len() != 1)
        {
            return Err(Error::Inconsistent(format!(
                "each factor must be a cyclic code over GF({q}), but one is the {other}"
            )));
        }
        if let Some(other) = factors.iter().find(|factor| factor.algebra().modulus().is_some()) {
            return Err(Error::Inconsistent(format!(
                "the factors of a product take their roots from one field, but one is the {other}\n\
                 give the modulus to the product"
            )));
        }
        factors
            .iter()
            .try_for_each(|factor| factor.algebra().check_plain("a factor of a product"))?;
        let axes: Vec<N> = factors.iter().map(|factor| factor.algebra().length()).collect();
        Ok(Self { algebra: Algebra::new(q, &axes)?, factors })
    }

    /// The multivariate BCH code with a designed distance and a first root for each axis. It is
    /// the product of the BCH codes of the axes, and a designed distance of 1 leaves an axis free.
    pub fn multivariate_bch(
        algebra: &Algebra<N>,
        designed_distances: &[N],
        first_roots: &[N],
    ) -> Result<Self> {
        Error::check_length(
            "the list of designed distances",
            designed_distances.len(),
            algebra.axes().len(),
        )?;
        algebra.check_plain("a multivariate BCH code")?;
        Error::check_length("the list of first roots", first_roots.len(), algebra.axes().len())?;
        let factor = |(&length, &distance, &first)| {
            AbelianCode::new(Bch::new(algebra.q(), length, distance, first)?)
        };
        Self::new(
            itertools::izip!(algebra.axes(), designed_distances, first_roots)
                .map(factor)
                .collect::<Result<_>>()?,
        )
    }

    /// The codes that the lines lie in. Roots that are picked by rule need not agree between two
    /// algebras: if this one's is β^u, for a factor's root β, the lines have u times its zeros.
    fn line_codes(&self) -> Result<Vec<AbelianCode<N>>> {
        let line_code = |factor: &AbelianCode<N>| {
            let (theirs, order) = (factor.algebra().roots()?, factor.algebra().word_length()?);
            if theirs.is_conway() {
                return Ok(factor.clone());
            }
            let degree = theirs.field().degree();
            let (own, theirs) = (self.algebra.roots()?.subfield(degree)?, theirs.subfield(degree)?);
            let polynomial = own.minimal_polynomial(own.order() / order);
            let unit = (1..order).find(|&u| theirs.minimal_polynomial(u) == polynomial);
            let unit = N::from(unit.expect("two primitive roots are powers of each other") as u64);
            AbelianCode::new(Arc::clone(factor.defining_set()).scaled(&[unit])?)
        };
        self.factors.iter().map(line_code).collect()
    }

    fn distance_from(&self, of: impl Fn(&AbelianCode<N>) -> Result<Distance>) -> Result<Distance> {
        // A witness is the product of words that lie in the lines' codes.
        let lines = self.algebra.word_length().and_then(|_| self.line_codes()).ok();
        let field = lines.as_ref().and(self.algebra.field().ok());
        let bounds = lines.as_ref().unwrap_or(&self.factors).iter().map(of);
        Ok(product_distance(field.as_ref(), &bounds.collect::<Result<Vec<_>>>()?))
    }
}

impl<N: Natural> DefiningSet<N> for Product<N> {
    fn algebra(&self) -> &Algebra<N> {
        &self.algebra
    }

    fn contains(&self, exponent: &[N]) -> bool {
        self.factors
            .iter()
            .zip(exponent)
            .any(|(factor, &entry)| factor.defining_set().contains(&[entry]))
    }

    /// A line is full if its prefix has a zero of some factor, and has the last factor's if not.
    fn line_counts(&self, embedding: &Embedding<N>) -> Result<LineCounts<N>> {
        if !embedding.is_identity() || *embedding.target() != self.algebra {
            return Ok(self.representatives()?.image(embedding)?.line_counts());
        }
        let last = &self.factors[self.factors.len() - 1];
        let (full, own) = (last.algebra().length(), last.information_set().check_positions().len());
        LineCounts::from_fn(&self.algebra, |prefix| {
            Ok(if self.contains(prefix) { full } else { own })
        })
    }

    fn decoders(&self) -> Result<Vec<Offer<'_>>> {
        let build = || {
            let lines = self.line_codes()?;
            product_corrector(&lines.iter().map(|code| code as &dyn LinearCode).collect::<Vec<_>>())
        };
        Ok(vec![Offer::corrector(ALGEBRAIC, build).on_trust()])
    }

    fn known_distance(&self) -> Option<Distance> {
        self.distance_from(|factor| factor.distance_bounds()).ok()
    }

    fn searched_distance(&self, monitor: &Monitor) -> Result<Option<Distance>> {
        let searched = |factor: &AbelianCode<N>| match factor.minimum_distance(monitor) {
            Err(Error::TooLarge { .. }) => factor.distance_bounds(),
            found => found,
        };
        self.distance_from(searched).map(Some)
    }
}
