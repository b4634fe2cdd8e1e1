//! Zeros with multiplicities.

use std::cmp::Reverse;
use std::sync::Arc;

use abelian_core::integers::MAX_ORBIT;
use abelian_core::internal::tuple;
use abelian_core::{Error, Natural, Result};
use itertools::Itertools;

use crate::gamma::{RepeatedOrbit, repeated_gamma};
use crate::orbits::check_walk;
use crate::{Algebra, DefiningSet, Embedding, ExplicitSet, Point, Representatives, Staircase};

/// The order to which every codeword vanishes at each root, in an algebra with any axes.
///
/// Write each order as r = r′·p^s, with r′ coprime to the characteristic p. The roots are those of
/// the [coprime part](Algebra::coprime_part), so their exponents are taken modulo the r′. A word
/// has *multiplicity* μ at a root when its Hasse derivatives of every order (j1,…,jl) with
/// j1 + … + jl < μ vanish there. On one axis that says that (X − α^e)^μ divides it.
///
/// ```
/// use abelian_codes::{Multiplicities, prelude::*};
///
/// /// The Reed-Muller code of order ρ over GF(p) is a power of the radical of A(p,…,p).
/// fn reed_muller(p: u64, order: u64, m: usize) -> Result<AbelianCode, Error> {
///     let algebra = Algebra::with_any_axes(p, &vec![p; m])?;
///     let power = m as u64 * (p - 1) - order;
///     AbelianCode::from_multiplicities(Multiplicities::new(&algebra, [(vec![0; m], power)])?)
/// }
///
/// let code = reed_muller(2, 2, 5)?;
/// assert_eq!((code.dimension(), code.distance_bounds()?.exact()), (16, Some(8)));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Multiplicities<N = u64> {
    algebra: Algebra<N>,
    /// The orbits whose multiplicity is not `rest`, ascending.
    listed: Arc<[RepeatedOrbit<N>]>,
    /// The multiplicity of every other orbit: 0, or full. So a dual is as short a list as its code.
    rest: N,
    largest_orbit: usize,
}

impl<N: Natural> Multiplicities<N> {
    /// Each exponent, and with it its orbit, has at least the multiplicity beside it. The other
    /// roots are no zeros. A multiplicity past the [full](Self::full) one asks no more than that.
    pub fn new<Exponent: AsRef<[N]>>(
        algebra: &Algebra<N>,
        zeros: impl IntoIterator<Item = (Exponent, N)>,
    ) -> Result<Self> {
        let roots = algebra.coprime_part();
        let (mut zeros, mut listed, mut steps) = (zeros.into_iter(), Vec::new(), 0);
        while let Some((exponent, multiplicity)) = zeros.next() {
            let mut least = roots.reduce_exponent(exponent.as_ref())?;
            let size = roots.least(&mut least, MAX_ORBIT)?;
            listed.push(RepeatedOrbit { least, size, multiplicity });
            steps += size as u128;
            check_walk(listed.len(), steps, zeros.size_hint().0, size)?;
        }
        Ok(Self::of(algebra, listed, N::zero()))
    }

    /// Asks `multiplicity` for the least exponent of each orbit of the coprime part. It must be
    /// constant on orbits, and a second element of each is compared.
    pub fn from_fn(algebra: &Algebra<N>, multiplicity: impl Fn(&[N]) -> N) -> Result<Self> {
        let roots = algebra.coprime_part();
        let mut listed = Vec::new();
        for (least, size) in roots.orbits_to_walk()? {
            let mut next = least.clone();
            roots.times_q(&mut next);
            let (first, second) = (multiplicity(&least), multiplicity(&next));
            if first != second {
                let (least, next) = (tuple(&least), tuple(&next));
                return Err(Error::Inconsistent(format!(
                    "{least} has multiplicity {first} and {next} has {second}, but they lie in one orbit"
                )));
            }
            listed.extend((!first.is_zero()).then_some(RepeatedOrbit {
                least,
                size,
                multiplicity: first,
            }));
        }
        Ok(Self::of(algebra, listed, N::zero()))
    }

    pub(super) fn of(algebra: &Algebra<N>, mut listed: Vec<RepeatedOrbit<N>>, rest: N) -> Self {
        let full = algebra.full_multiplicity();
        listed.iter_mut().for_each(|orbit| orbit.multiplicity = orbit.multiplicity.min(full));
        listed.sort_unstable_by(|a, b| {
            (&a.least[..], Reverse(a.multiplicity)).cmp(&(&b.least[..], Reverse(b.multiplicity)))
        });
        listed.dedup_by(|a, b| a.least == b.least);
        listed.retain(|orbit| orbit.multiplicity != rest);
        let largest_orbit = listed.iter().map(|orbit| orbit.size).max().unwrap_or(0);
        Self { algebra: algebra.clone(), listed: listed.into(), rest, largest_orbit }
    }

    /// Multiplicity 1 on a defining set with `count` zeros, held by the shorter of two lists.
    pub(super) fn simple(zeros: &dyn DefiningSet<N>, count: N) -> Result<Self> {
        let by_nonzeros = count > zeros.algebra().length() - count;
        let (orbits, multiplicity, rest) = if by_nonzeros {
            (zeros.nonzeros()?, N::zero(), N::one())
        } else {
            (zeros.representatives()?, N::one(), N::zero())
        };
        orbits.algebra().check_same(zeros.algebra())?;
        // A family may have picked other elements than the least.
        let orbits = Representatives::new(zeros.algebra(), orbits.iter())?;
        let orbit = |(least, size): (&[N], usize)| RepeatedOrbit {
            least: least.into(),
            size,
            multiplicity,
        };
        let listed = orbits.iter().zip(orbits.orbit_sizes()).map(orbit).collect();
        Ok(Self::of(zeros.algebra(), listed, rest))
    }

    /// The same on `u128`.
    pub(crate) fn widened(&self) -> Multiplicities<u128> {
        let orbit = |orbit: &RepeatedOrbit<N>| RepeatedOrbit {
            least: orbit.least.iter().map(|entry| entry.widen()).collect(),
            size: orbit.size,
            multiplicity: orbit.multiplicity.widen(),
        };
        let listed = self.listed.iter().map(orbit).collect();
        Multiplicities::of(&self.algebra.widened(), listed, self.rest.widen())
    }

    /// The algebra that the code lies in.
    pub fn algebra(&self) -> &Algebra<N> {
        &self.algebra
    }

    /// The multiplicity 1 + Σ(p^si − 1), at which every derivative vanishes. It is 1 on coprime axes.
    pub fn full(&self) -> N {
        self.algebra.full_multiplicity()
    }

    /// The multiplicity at an exponent.
    pub fn at(&self, exponent: &[N]) -> Result<N> {
        let roots = self.algebra.coprime_part();
        let mut least = roots.reduce_exponent(exponent)?;
        let is_short = roots.least(&mut least, self.largest_orbit).is_ok();
        Ok(if is_short { self.of_orbit_with_leader(&least) } else { self.rest })
    }

    pub(super) fn of_orbit_with_leader(&self, least: &[N]) -> N {
        let found = self.listed.binary_search_by(|orbit| orbit.least[..].cmp(least));
        found.map_or(self.rest, |index| self.listed[index].multiplicity)
    }

    /// The least exponent of each orbit of zeros, ascending, with its multiplicity.
    pub fn to_vec(&self) -> Result<Vec<(Point<N>, N)>> {
        Ok(self.zeros()?.into_iter().map(|orbit| (orbit.least, orbit.multiplicity)).collect())
    }

    pub(crate) fn zeros(&self) -> Result<Vec<RepeatedOrbit<N>>> {
        if self.rest.is_zero() {
            return Ok(self.listed.to_vec());
        }
        let orbit = |(least, size): (Point<N>, usize)| RepeatedOrbit {
            multiplicity: self.of_orbit_with_leader(&least),
            least,
            size,
        };
        let orbits = self.algebra.coprime_part().orbits()?.map(orbit);
        Ok(orbits.filter(|orbit| !orbit.multiplicity.is_zero()).collect())
    }

    pub(super) fn listed(&self) -> &[RepeatedOrbit<N>] {
        &self.listed
    }

    pub(super) fn rest(&self) -> N {
        self.rest
    }

    fn lists_every_root(&self) -> bool {
        let count: u128 = self.listed.iter().map(|orbit| orbit.size as u128).sum();
        count == self.algebra.coprime_part().length().widen()
    }

    /// The multiplicities below the full one that some root has, ascending.
    pub(crate) fn levels(&self) -> Vec<N> {
        let rest = (!self.lists_every_root()).then_some(self.rest);
        let values = self.listed.iter().map(|orbit| orbit.multiplicity).chain(rest);
        let full = self.full();
        values.filter(|&value| value < full).sorted_unstable().dedup().collect()
    }

    /// The roots of multiplicity above `level`, as a defining set of the coprime part.
    pub(crate) fn above(&self, level: N) -> Arc<dyn DefiningSet<N>> {
        let rest_is_above = self.rest > level;
        let others =
            self.listed.iter().filter(|orbit| (orbit.multiplicity > level) != rest_is_above);
        let others = others.map(|orbit| (&orbit.least[..], orbit.size));
        let others =
            ExplicitSet::of(Representatives::of_least(&self.algebra.coprime_part(), others));
        if rest_is_above { Arc::new(others.complement()) } else { Arc::new(others) }
    }

    /// It has the multiplicity full − μ where this has μ: a product vanishes when the two add up to
    /// full.
    pub(super) fn annihilator(&self) -> Self {
        let full = self.full();
        let flip = |orbit: &RepeatedOrbit<N>| RepeatedOrbit {
            multiplicity: full - orbit.multiplicity,
            ..orbit.clone()
        };
        Self {
            listed: self.listed.iter().map(flip).collect(),
            rest: full - self.rest,
            ..self.clone()
        }
    }

    /// The annihilator, with every exponent negated.
    pub(super) fn dual(&self) -> Result<Self> {
        let negated = |exponent: &[N]| {
            exponent.iter().zip(self.algebra.moduli()).map(|(e, &of)| e.neg_mod(of)).collect()
        };
        self.annihilator().mapped(&self.algebra.dual(), negated)
    }

    /// With every exponent multiplied by s, where q = s².
    pub(super) fn conjugate(&self, s: u64) -> Result<Self> {
        let times_s = |exponent: &[N]| {
            exponent
                .iter()
                .zip(self.algebra.moduli())
                .map(|(e, &of)| e.mul_mod(s.into(), of))
                .collect()
        };
        self.mapped(&self.algebra.conjugate(), times_s)
    }

    /// The image under an isomorphism onto the group of `target`.
    fn mapped(&self, target: &Algebra<N>, map: impl Fn(&[N]) -> Point<N>) -> Result<Self> {
        let roots = target.coprime_part();
        let image = |orbit: &RepeatedOrbit<N>| {
            let mut least = roots.reduce_exponent(&map(&orbit.least))?;
            roots.least(&mut least, orbit.size)?;
            Ok(RepeatedOrbit { least, ..*orbit })
        };
        Ok(Self::of(target, self.listed.iter().map(image).collect::<Result<_>>()?, self.rest))
    }

    /// The check positions Γ of the image under `embedding`, from line counts alone.
    pub fn gamma(&self, embedding: &Embedding<N>) -> Result<Staircase<N>> {
        embedding.check_source(&self.algebra)?;
        let target = embedding.target();
        let mut image = self.clone();
        if !embedding.is_identity() {
            image = self.mapped(target, |exponent| embedding.forward_exponent(exponent))?;
        }
        // Γ of the annihilator is the mirror image of G ∖ Γ, so either will do. Where every root is
        // listed, the lower multiplicities are the fewer zeros.
        let full = self.full();
        let is_high = |orbit: &RepeatedOrbit<N>| orbit.multiplicity > full - orbit.multiplicity;
        let by_others = if image.lists_every_root() {
            image.listed.iter().all(is_high)
        } else {
            !image.rest.is_zero()
        };
        if by_others {
            return Ok(repeated_gamma(target, &image.annihilator().listed)?
                .complement()
                .mirrored());
        }
        repeated_gamma(target, &image.listed)
    }
}
