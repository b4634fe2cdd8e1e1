//! Sums, intersections and products of ideals. At a root where the operands have the
//! multiplicities μ and ν, these have min(μ, ν), max(μ, ν) and min(μ + ν, full).

use abelian_core::{LinearCode, Natural, Result};
use itertools::Itertools;

use super::{Generated, Ideal, Multiplicities, check_generators};
use crate::gamma::RepeatedOrbit;
use crate::{AbelianCode, Element, GroupCode};

#[derive(Clone, Copy)]
enum Operation {
    Sum,
    Intersection,
    Product,
}

impl Operation {
    fn multiplicity<N: Natural>(self, first: N, second: N, full: N) -> N {
        match self {
            Self::Sum => first.min(second),
            Self::Intersection => first.max(second),
            Self::Product => first + second.min(full - first),
        }
    }
}

/// Operations on the ideals of one algebra. Where the operands are known by their zeros, these need
/// no field and no matrix, and work at any length so long as each has few zeros or few non-zeros.
/// A result has its Γ on the axes that `self` has.
impl<N: Natural> AbelianCode<N> {
    /// The least code that holds both.
    ///
    /// ```
    /// use abelian_codes::prelude::*;
    ///
    /// let cyclic = Algebra::<u128>::new(2, &[(1 << 100) - 1])?;
    /// let hamming = AbelianCode::new(ExplicitSet::new(&cyclic, [[1]])?)?;
    /// let simplex = hamming.dual()?;
    /// assert!(hamming.contains_code(&simplex)?);
    /// assert_eq!(hamming.hull()?.dimension(), 100);
    /// assert_eq!(hamming.annihilator()?.sum(&simplex)?.dimension(), 200);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.combine(other, Operation::Sum)
    }

    /// The words that lie in both.
    pub fn intersection(&self, other: &Self) -> Result<Self> {
        self.combine(other, Operation::Intersection)
    }

    /// The ideal that the products of a word of each generate. On coprime axes it is the
    /// intersection.
    pub fn ideal_product(&self, other: &Self) -> Result<Self> {
        self.combine(other, Operation::Product)
    }

    /// The intersection of the code and its dual. On several axes, each twist must be 1 or −1, so
    /// that the two lie in one algebra; [`Code::hull`](crate::Code::hull) takes any.
    pub fn hull(&self) -> Result<Self> {
        let dual = self.dual()?;
        self.trivial_intersection(&dual)?.map_or_else(|| self.intersection(&dual), Ok)
    }

    /// The zero code, if the two are constacyclic with different twists and k + k′ ≤ n. Their
    /// generators are then coprime, and the product has degree 2n − k − k′ ≥ n.
    pub(crate) fn trivial_intersection(&self, other: &Self) -> Result<Option<Self>> {
        let (own, theirs) = (self.algebra(), other.algebra());
        let is_apart =
            own.axes().len() == 1 && own.axes() == theirs.axes() && own.twists() != theirs.twists();
        if !is_apart || self.dimension() > self.length() - other.dimension() {
            return Ok(None);
        }
        self.with_ideal(Multiplicities::of(own, Vec::new(), own.full_multiplicity()).into())
            .map(Some)
    }

    /// The words whose product with every codeword is zero: the dual, with its exponents negated.
    pub fn annihilator(&self) -> Result<Self> {
        self.with_ideal(self.ideal().annihilator()?)
    }

    /// Whether every word of `other` lies in this code.
    pub fn contains_code(&self, other: &Self) -> Result<bool> {
        self.algebra().check_same(other.algebra())?;
        Ok(other.dimension() <= self.dimension()
            && self.sum(other)?.dimension() == self.dimension())
    }

    /// Whether `word` is a codeword. To test many, use one [`encoder`](GroupCode::encoder).
    pub fn contains(&self, word: &Element<N>) -> Result<bool> {
        self.algebra().check_same(word.algebra())?;
        match self.ideal() {
            Ideal::Generated(_) => self.remainder_encoder()?.is_codeword(word.coefficients()),
            _ => self.encoder()?.is_codeword(word.coefficients()),
        }
    }

    /// The order to which all the codewords vanish at one root, with no listing of a defining set.
    fn multiplicity_at(&self, least: &[N]) -> Result<N> {
        Ok(match self.ideal() {
            Ideal::Zeros(zeros) => u64::from(zeros.contains(least)).into(),
            _ => self.vanishing()?.of_orbit_with_leader(least),
        })
    }

    #[inline(never)]
    fn combine(&self, other: &Self, operation: Operation) -> Result<Self> {
        self.algebra().check_same(other.algebra())?;
        let ideal = match (self.ideal(), other.ideal()) {
            (Ideal::Generated(_), _) | (_, Ideal::Generated(_)) => {
                by_generators(&*self.ideal().generated()?, &*other.ideal().generated()?, operation)?
            }
            _ => {
                let listed = |code: &Self| code.dimension().min(code.length() - code.dimension());
                let (short, long) =
                    if listed(self) <= listed(other) { (self, other) } else { (other, self) };
                by_zeros(&short.vanishing()?, long, operation)?
            }
        };
        let result = self.with_ideal(ideal)?;
        // The result holds each operand or lies in it. One that it equals keeps what its family knows.
        match [self, other].into_iter().find(|code| code.dimension() == result.dimension()) {
            Some(equal) => self.with_ideal(equal.ideal().clone()),
            None => Ok(result),
        }
    }
}

/// Works root by root, on the orbits that either operand lists. `second` is listed only if need be.
fn by_zeros<N: Natural>(
    first: &Multiplicities<N>,
    second: &AbelianCode<N>,
    operation: Operation,
) -> Result<Ideal<N>> {
    let full = first.full();
    let rule = |a: N, b: N| operation.multiplicity(a, b, full);
    let (mut listed, mut changes_second) = (Vec::new(), false);
    for orbit in first.listed() {
        let other = second.multiplicity_at(&orbit.least)?;
        let multiplicity = rule(orbit.multiplicity, other);
        changes_second |= multiplicity != other;
        listed.push(RepeatedOrbit { multiplicity, ..orbit.clone() });
    }
    // At the other roots the first is 0 or full, so either it settles the result or the second does.
    let mut rest = rule(first.rest(), N::zero());
    if rest != rule(first.rest(), full) {
        if !changes_second {
            return Ok(second.ideal().clone());
        }
        let second = second.vanishing()?;
        let is_new =
            |orbit: &&RepeatedOrbit<N>| first.of_orbit_with_leader(&orbit.least) == first.rest();
        listed.extend(second.listed().iter().filter(is_new).cloned());
        rest = second.rest();
    }
    Ok(Multiplicities::of(first.algebra(), listed, rest).into())
}

fn by_generators<N: Natural>(
    first: &Generated<N>,
    second: &Generated<N>,
    operation: Operation,
) -> Result<Ideal<N>> {
    let sum = |a: &Generated<N>, b: &Generated<N>| {
        Generated::new(a.algebra(), [a.few_generators()?, b.few_generators()?].concat())
    };
    Ok(Ideal::Generated(match operation {
        Operation::Sum => sum(first, second)?,
        Operation::Intersection => sum(&*first.dual()?, &*second.dual()?)?.dual()?,
        Operation::Product => {
            let (left, right) = (first.few_generators()?, second.few_generators()?);
            check_generators(first.algebra(), left.len() * right.len())?;
            let products = left.iter().cartesian_product(&right).map(|(a, b)| a.mul(b));
            Generated::new(first.algebra(), products.try_collect()?)?
        }
    }))
}
