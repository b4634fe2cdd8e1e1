//! Berman codes and their duals.

use crate::decoding::{berman_complement_offer, berman_offer};
use crate::{Algebra, DefiningSet, Distance, Embedding, Error, LineCounts, Natural, Offer, Result};

/// The zeros of the Berman code of order r on m axes of order n: the exponents with at most r
/// non-zero entries.
///
/// Its distance is 2^(r+1). Its [`dual`](DefiningSet::dual) has the dimension Σ C(m,i)·(n − 1)^i
/// over i ≤ r, and the distance n^(m−r).
///
/// ```
/// use abelian_codes::{families::Berman, prelude::*};
///
/// let code: AbelianCode = AbelianCode::new(Berman::new(2, 3, 1, 3)?.dual())?;
/// assert_eq!((code.length(), code.dimension()), (27, 7));
/// assert_eq!(code.distance_bounds()?.exact(), Some(9));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Berman<N = u64> {
    algebra: Algebra<N>,
    order: u32,
}

impl<N: Natural> Berman<N> {
    /// The code over GF(`q`) with 0 ≤ `order` ≤ `m`. At `order` = `m` it is the zero code.
    pub fn new(q: u64, n: N, order: u32, m: u32) -> Result<Self> {
        Error::check_range("the order n of a Berman code's axes", n.into(), 2, u128::MAX)?;
        Error::check_range("the number of axes", m.into(), 1, 127)?;
        Error::check_range("the order r", order.into(), 0, m.into())?;
        Ok(Self { algebra: Algebra::new(q, &vec![n; m as usize])?, order })
    }
}

fn weight<N: Natural>(exponent: &[N]) -> u32 {
    exponent.iter().filter(|entry| !entry.is_zero()).count() as u32
}

impl<N: Natural> DefiningSet<N> for Berman<N> {
    fn algebra(&self) -> &Algebra<N> {
        &self.algebra
    }

    fn contains(&self, exponent: &[N]) -> bool {
        weight(exponent) <= self.order
    }

    fn line_counts(&self, embedding: &Embedding<N>) -> Result<LineCounts<N>> {
        // Reordering and scaling the axes leave the set as it is. Splitting a single axis does not.
        if *embedding.target() != self.algebra {
            return Ok(self.representatives()?.image(embedding)?.line_counts());
        }
        LineCounts::from_fn(&self.algebra, |prefix| {
            Ok(match weight(prefix).cmp(&self.order) {
                std::cmp::Ordering::Less => self.algebra.axes()[0],
                std::cmp::Ordering::Equal => N::one(),
                std::cmp::Ordering::Greater => N::zero(),
            })
        })
    }

    fn decoders(&self) -> Result<Vec<Offer<'_>>> {
        Ok(vec![berman_offer(&self.algebra, self.order)])
    }

    fn complement_decoders(&self) -> Result<Vec<Offer<'_>>> {
        Ok(vec![berman_complement_offer(&self.algebra, self.order)])
    }

    fn known_distance(&self) -> Option<Distance> {
        ((self.order as usize) < self.algebra.axes().len())
            .then(|| Distance::exactly(2 << self.order))
    }

    fn known_dual_distance(&self) -> Option<Distance> {
        let free = self.algebra.axes()[self.order as usize..].iter().copied();
        Some(Distance::exactly(free.product::<N>().into()))
    }
}
