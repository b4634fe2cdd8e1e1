//! Restricted representatives of a union of orbits. They give the line counts: M(p) = Σ m(p, a)
//! over the representatives (p, a), where m(p, a) = |Q(p, a)| / |Q(p)| for the orbits Q.

use std::collections::HashMap;
use std::sync::Arc;

use abelian_core::integers::MAX_ORBIT;
use abelian_core::internal::{Pacer, tuple};
use abelian_core::{Error, Natural, Result};

use super::LineCounts;
use super::tuple_map::TupleMap;
use crate::orbits::check_walk;
use crate::{Algebra, Embedding, Point};

/// One element of each orbit of a defining set, chosen so that any two prefixes of one length that
/// lie in one orbit are equal: restricted representatives in Bernal and Simón.
///
/// ```
/// use abelian_codes::{Algebra, Representatives};
///
/// let algebra: Algebra = Algebra::new(2, &[3, 5])?;
/// assert!(Representatives::check(&algebra, [[1, 1], [2, 1], [0, 0]]).is_err());
///
/// let restricted = Representatives::check(&algebra, [[1, 1], [1, 2], [0, 0]])?;
/// assert_eq!(restricted.line_counts().count(&[1])?, 4);
/// # Ok::<(), abelian_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Representatives<N = u64> {
    algebra: Algebra<N>,
    /// Each with the size of its orbit, ascending.
    table: Arc<TupleMap<N, u32>>,
}

impl<N: Natural> Representatives<N> {
    /// The least element of each orbit that meets `exponents`. Those are always restricted.
    pub fn new(
        algebra: &Algebra<N>,
        exponents: impl IntoIterator<Item: AsRef<[N]>>,
    ) -> Result<Self> {
        let mut reduced =
            exponents.into_iter().map(|exponent| algebra.reduce_exponent(exponent.as_ref()));
        Self::of_reduced(algebra, &mut reduced)
    }

    #[inline(never)]
    fn of_reduced(
        algebra: &Algebra<N>,
        exponents: &mut dyn Iterator<Item = Result<Point<N>>>,
    ) -> Result<Self> {
        algebra.check_semisimple()?;
        let mut table = TupleMap::new(algebra.axes().len());
        let (mut steps, mut pacer) = (0, Pacer::default());
        while let Some(exponent) = exponents.next() {
            let mut least = exponent?;
            let size = algebra.least(&mut least, MAX_ORBIT)?;
            table.push(&least, size as u32);
            steps += size as u128;
            pacer.spend(size)?;
            check_walk(table.len(), steps, exponents.size_hint().0, size)?;
        }
        Ok(Self::sorted(algebra, table))
    }

    /// Your own choice of representatives, if they lie in distinct orbits and are restricted.
    pub fn check(
        algebra: &Algebra<N>,
        choice: impl IntoIterator<Item: AsRef<[N]>>,
    ) -> Result<Self> {
        algebra.check_semisimple()?;
        let mut table = TupleMap::new(algebra.axes().len());
        let mut chosen: HashMap<Point<N>, Point<N>> = HashMap::new();
        for exponent in choice {
            let exponent = algebra.reduce_exponent(exponent.as_ref())?;
            let mut size = 1;
            for length in 1..=exponent.len() {
                let mut least = Point::from_slice(&exponent[..length]);
                size = algebra.least(&mut least, MAX_ORBIT)?;
                let Some(other) = chosen.insert(least, exponent.clone()) else { continue };
                let pair = format!("{} and {}", tuple(&other), tuple(&exponent));
                if length == exponent.len() {
                    return Err(Error::Inconsistent(format!("{pair} represent the same orbit")));
                } else if other[..length] != exponent[..length] {
                    let (a, b) = (tuple(&other[..length]), tuple(&exponent[..length]));
                    let message = format!(
                        "{pair} are not restricted: their prefixes {a} and {b} differ but lie in one orbit"
                    );
                    return Err(Error::Inconsistent(message));
                }
            }
            table.push(&exponent, size as u32);
        }
        Ok(Self::sorted(algebra, table))
    }

    fn sorted(algebra: &Algebra<N>, table: TupleMap<N, u32>) -> Self {
        Self {
            algebra: algebra.clone(),
            table: table.sorted(|key| algebra.exponent_number(key)).into(),
        }
    }

    /// From the least element of each orbit, ascending, with the orbit's size.
    pub(crate) fn of_least<'a>(
        algebra: &Algebra<N>,
        orbits: impl Iterator<Item = (&'a [N], usize)>,
    ) -> Self {
        let mut table = TupleMap::new(algebra.axes().len());
        orbits.for_each(|(least, size)| table.push(least, size as u32));
        Self { algebra: algebra.clone(), table: table.into() }
    }

    /// The orbits that `contains` accepts.
    #[inline(never)]
    pub(crate) fn filter(algebra: &Algebra<N>, contains: &dyn Fn(&[N]) -> bool) -> Result<Self> {
        let (mut table, mut pacer) = (TupleMap::new(algebra.axes().len()), Pacer::default());
        for (least, size) in algebra.orbits_to_walk()? {
            pacer.spend(size)?;
            let mut next = least.clone();
            algebra.times_q(&mut next);
            match (contains(&least), contains(&next)) {
                (true, true) => table.push(&least, size as u32),
                (true, false) => return Err(not_closed(algebra, &least, &next)),
                (false, true) => return Err(not_closed(algebra, &next, &least)),
                (false, false) => {}
            }
        }
        Ok(Self { algebra: algebra.clone(), table: table.into() })
    }

    /// The algebra of the orbits.
    pub fn algebra(&self) -> &Algebra<N> {
        &self.algebra
    }

    /// The number of orbits.
    pub fn len(&self) -> usize {
        self.table.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The representatives, in lexicographic order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[N]> + Clone {
        self.table.iter().map(|(exponent, _)| exponent)
    }

    /// The size of the orbit of each, in the same order.
    pub fn orbit_sizes(&self) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.table.iter().map(|(_, size)| size as usize)
    }

    /// Restricted representatives of the image of the set.
    #[inline(never)]
    pub fn image(&self, embedding: &Embedding<N>) -> Result<Self> {
        embedding.check_source(&self.algebra)?;
        if embedding.is_identity() && *embedding.target() == self.algebra {
            return Ok(self.clone());
        }
        Self::new(
            embedding.target(),
            self.iter().map(|exponent| embedding.forward_exponent(exponent)),
        )
    }

    /// The number M(p) of zeros above each prefix p.
    #[inline(never)]
    pub fn line_counts(&self) -> LineCounts<N> {
        let last = self.algebra.axes().len() - 1;
        let mut counts = TupleMap::new(last);
        // γ = |Q(p)|, for the current prefix.
        let mut gamma = 1;
        for (exponent, size) in self.table.iter() {
            let prefix = &exponent[..last];
            if let Some(count) = counts.last_if(prefix) {
                *count += N::from(u64::from(size / gamma));
            } else {
                let orbit = self.algebra.least(&mut Point::from_slice(prefix), size as usize);
                gamma = orbit.expect("a prefix has no larger an orbit than its exponent") as u32;
                counts.push(prefix, N::from(u64::from(size / gamma)));
            }
        }
        LineCounts::of(&self.algebra, counts)
    }

    pub(crate) fn holds(&self, representative: &[N]) -> bool {
        self.table.get(representative).is_some()
    }
}

pub(crate) fn not_closed<N: Natural>(algebra: &Algebra<N>, member: &[N], missing: &[N]) -> Error {
    Error::NotClosed {
        member: tuple(member),
        missing: tuple(missing),
        step: format!("multiplying by a power of q = {}", algebra.q()),
        hint: "a defining set must be a union of q-orbits",
    }
}
