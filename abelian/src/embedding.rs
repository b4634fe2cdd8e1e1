//! Isomorphisms that lay a code out on other axes.

use abelian_core::integers::{Splits, inverse, units};
use abelian_core::{Error, Field, MonomialMap, Natural, Result, Symbol};
use itertools::{Either, Itertools, izip};

use crate::algebra::Twist;
use crate::{Algebra, DefiningSet, Element, ExplicitSet, Point, Staircase};

/// An isomorphism T from an algebra's group onto another product of axes, on which Γ is drawn.
///
/// It splits a cyclic group by the Chinese remainder theorem, or reorders axes. Each choice gives
/// its own information set of the same code. Twisted axes go to twisted axes, and words are scaled
/// as they move.
///
/// ```
/// use abelian_codes::{Algebra, Embedding};
///
/// let cyclic: Algebra = Algebra::new(2, &[21])?;
/// let embedding = Embedding::split(&cyclic, &[3, 7])?.with_unit(&[1, 2])?;
/// assert_eq!(*embedding.image(&[4])?, [1, 1]);
/// assert_eq!(*embedding.preimage(&[1, 1])?, [4]);
/// # Ok::<(), abelian_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Embedding<N = u64> {
    source: Algebra<N>,
    target: Algebra<N>,
    maps: Vec<AxisMap<N>>,
}

/// Where one axis of the target comes from.
#[derive(Clone, Debug)]
struct AxisMap<N> {
    source_axis: usize,
    /// δ: the image of 1.
    unit: N,
    /// The preimage of the point that is 1 on this axis and 0 on the others.
    basis: N,
    /// What the exponent of a root is multiplied by.
    scale: N,
}

impl<N: Natural> Embedding<N> {
    /// Leaves the axes as they are.
    pub fn identity(algebra: &Algebra<N>) -> Self {
        let map =
            |source_axis| AxisMap { source_axis, unit: N::one(), basis: N::one(), scale: N::one() };
        let maps = (0..algebra.axes().len()).map(map).collect();
        Self { source: algebra.clone(), target: algebra.clone(), maps }
    }

    /// Takes the axes in another order: axis j of the target is axis `order[j]`, counted from 0.
    #[inline(never)]
    pub fn reorder(algebra: &Algebra<N>, order: &[usize]) -> Result<Self> {
        let count = algebra.axes().len();
        if !order.iter().copied().sorted_unstable().eq(0..count) {
            return Err(Error::Inconsistent(format!(
                "an order must name each of the {count} axes once, counting from 0"
            )));
        }
        let axes = order.iter().map(|&axis| algebra.axes()[axis]).collect_vec();
        Self::new(algebra, &axes, order.iter().map(|&axis| (axis, N::one())))
    }

    /// The Chinese remainder map of a cyclic algebra onto pairwise coprime axes. An empty split
    /// keeps the one axis.
    #[inline(never)]
    pub fn split(algebra: &Algebra<N>, split: &[N]) -> Result<Self> {
        if algebra.axes().len() != 1 {
            return Err(Error::Undefined(format!(
                "only a cyclic code can be split, and {algebra} has more than one axis"
            )));
        }
        let length = algebra.length();
        let split = if split.is_empty() { algebra.axes() } else { split };
        if split.iter().try_fold(N::one(), |product, factor| product.checked_mul(factor))
            != Some(length)
        {
            let split = split.iter().map(|factor| factor.widen()).collect();
            return Err(Error::SplitProduct { split, length: length.into() });
        }
        Algebra::with_any_axes(algebra.q(), split)?;
        if let Some([&a, &b]) = split.iter().array_combinations().find(|[a, b]| !a.gcd(b).is_one())
        {
            return Err(Error::SplitNotCoprime {
                first: a.into(),
                second: b.into(),
                factor: a.gcd(&b).into(),
            });
        }
        Self::new(algebra, split, split.iter().map(|_| (0, N::one())))
    }

    /// The map onto the same axes with T(1) = `unit`, the paper's (δ1,…,δl).
    #[inline(never)]
    pub fn with_unit(&self, unit: &[N]) -> Result<Self> {
        Error::check_length("the unit T(1)", unit.len(), self.maps.len())?;
        let maps = self.maps.iter().zip(unit).map(|(map, &unit)| (map.source_axis, unit));
        Self::new(&self.source, self.target.axes(), maps)
    }

    /// The Chinese remainder map of the groups that the Xi generate, whose orders are the moduli.
    fn new(
        source: &Algebra<N>,
        axes: &[N],
        units: impl Iterator<Item = (usize, N)>,
    ) -> Result<Self> {
        let (mut maps, mut twists, units) = (Vec::new(), Vec::new(), units.collect_vec());
        for (index, (&(source_axis, mut unit), &order)) in units.iter().zip(axes).enumerate() {
            // A prime of the twist's order goes to the axis that has it, or else to the first.
            let twist = source.twist(source_axis);
            let is_first = units[..index].iter().all(|&(other, _)| other != source_axis);
            let of_others = part_on(twist.period, source.axes()[source_axis] / order);
            let period =
                if is_first { twist.period / of_others } else { part_on(twist.period, order) };
            let modulus = order * period.into();
            inverse(unit, order)?;
            while !unit.gcd(&modulus).is_one() {
                unit = (unit % modulus).add_mod(order, modulus);
            }
            let cofactor = source.moduli()[source_axis] / modulus;
            let power = inverse(unit, modulus)?.mul_mod(inverse(cofactor, modulus)?, modulus);
            let mut map = AxisMap { source_axis, unit, basis: power * cofactor, scale: unit };
            twists.push(Twist::PLAIN);
            if source.is_twisted() {
                // The target's variable is X^basis, and its roots are the powers of those of X.
                let repeats = source.repeats()[source_axis];
                map.scale = power.mul_mod(cofactor.gcd(&repeats), modulus);
                let turns = power.widen() % u128::from(period) * u128::from(twist.period / period);
                twists[index] = twist.power(&source.field()?, turns);
            }
            maps.push(map);
        }
        Ok(Self { source: source.clone(), target: source.reshaped(axes, &twists)?, maps })
    }

    /// The map that multiplies the exponents of roots by a unit on each axis.
    pub(crate) fn scaling(algebra: &Algebra<N>, unit: &[N]) -> Result<Self> {
        let identity = Self::identity(algebra);
        if !algebra.is_twisted() {
            return identity.with_unit(unit);
        }
        Error::check_length("the unit", unit.len(), algebra.axes().len())?;
        let inverses = unit.iter().zip(algebra.moduli()).map(|(&unit, &of)| inverse(unit, of));
        identity.with_unit(&inverses.collect::<Result<Vec<N>>>()?)
    }

    /// The maps onto the same axes for every unit, lazily. For a split, all the isomorphisms.
    pub fn isomorphisms(&self) -> impl Iterator<Item = Self> + use<N> {
        let choices =
            self.target.axes().iter().map(|&order| units(order)).multi_cartesian_product();
        let base = self.clone();
        choices.map(move |unit| base.with_unit(&unit).expect("each entry is a unit"))
    }

    /// Every ordered split of a cyclic algebra, fewest axes first, or every order of several axes.
    pub fn all(algebra: &Algebra<N>) -> Result<impl Iterator<Item = Self>> {
        let count = algebra.axes().len();
        let embeddings = if count > 1 {
            Either::Left((0..count).permutations(count).map(|order| Self::reorder(algebra, &order)))
        } else {
            let splits = Splits::new(algebra.length())?;
            let several = (2..=splits.prime_powers().len()).flat_map(move |axes| splits.iter(axes));
            let all = std::iter::once(vec![algebra.length()]).chain(several);
            Either::Right(all.map(|split| Self::split(algebra, &split)))
        };
        Ok(embeddings.map(|embedding| embedding.expect("each is a split or an order")))
    }

    /// The algebra of the code.
    pub fn source(&self) -> &Algebra<N> {
        &self.source
    }

    /// The algebra that it is laid out in.
    pub fn target(&self) -> &Algebra<N> {
        &self.target
    }

    /// T(1), an entry for each axis of the target.
    pub fn unit(&self) -> Point<N> {
        self.maps.iter().map(|map| map.unit).collect()
    }

    /// Whether nothing moves.
    pub fn is_identity(&self) -> bool {
        self.maps.iter().enumerate().all(|(axis, map)| map.source_axis == axis && map.unit.is_one())
    }

    /// T(`point`).
    pub fn image(&self, point: &[N]) -> Result<Point<N>> {
        Ok(self.forward(&self.source.reduce(point)?))
    }

    /// T⁻¹(`point`).
    pub fn preimage(&self, point: &[N]) -> Result<Point<N>> {
        Ok(self.backward(&self.target.reduce(point)?))
    }

    /// Moves the symbol at each position g of a word to T(g).
    pub fn image_word(&self, word: &Element<N>) -> Result<Element<N>> {
        self.check_source(word.algebra())?;
        let image = self.pull_back()?.preimage(&self.source.field()?, word.coefficients());
        Element::new(&self.target, image)
    }

    /// The defining set, at the target's own roots, of the code that [`image_word`](Self::image_word)
    /// makes of the code of `zeros`.
    ///
    /// It is T(D) with each axis scaled by a unit, and so has the same Γ. T(D) itself is the
    /// defining set at the roots βi = αi^(1/δi²), where αi are the Chinese remainder parts of α.
    pub fn image_zeros(&self, zeros: &(impl DefiningSet<N> + ?Sized)) -> Result<ExplicitSet<N>> {
        self.check_source(zeros.algebra())?;
        if self.source.is_twisted() {
            return Ok(ExplicitSet::of(zeros.representatives()?.image(self)?));
        }
        // The exponent e′ with ⟨e′, T(g)⟩ = ⟨e, g⟩ for every g.
        let entry = |exponent: &[N], map: &AxisMap<N>, order: N| {
            let cofactor = self.source.axes()[map.source_axis] / order;
            exponent[map.source_axis].mul_mod(map.basis / cofactor, order)
        };
        let adjoint = |exponent: &[N]| -> Point<N> {
            self.maps
                .iter()
                .zip(self.target.axes())
                .map(|(map, &order)| entry(exponent, map, order))
                .collect()
        };
        ExplicitSet::new(&self.target, zeros.representatives()?.iter().map(adjoint))
    }

    pub(crate) fn forward(&self, point: &[N]) -> Point<N> {
        let maps = self.maps.iter().zip(self.target.axes());
        maps.map(|(map, &order)| point[map.source_axis].mul_mod(map.unit, order)).collect()
    }

    pub(crate) fn backward(&self, point: &[N]) -> Point<N> {
        let mut preimage = Point::from_elem(N::zero(), self.source.axes().len());
        for (map, entry) in self.maps.iter().zip(point) {
            let (sum, order) =
                (&mut preimage[map.source_axis], self.source.axes()[map.source_axis]);
            *sum = sum.add_mod(entry.mul_mod(map.basis, order), order);
        }
        preimage
    }

    /// The image of an exponent of roots: T(e) on plain axes. On twisted ones it is the exponent
    /// of the same root in the target, which is T(e) with each axis scaled by a unit.
    pub(crate) fn forward_exponent(&self, exponent: &[N]) -> Point<N> {
        let maps = self.maps.iter().zip(self.target.moduli());
        maps.map(|(map, &modulus)| exponent[map.source_axis].mul_mod(map.scale, modulus)).collect()
    }

    /// The exponent of roots whose image this is. Where roots repeat, both are of the coprime parts.
    #[doc(hidden)]
    pub fn exponent_preimage(&self, exponent: &[N]) -> Result<Point<N>> {
        if !self.source.is_twisted() {
            return self.preimage(exponent);
        }
        let (source, target) = (self.source.coprime_part(), self.target.coprime_part());
        let mut preimage = Point::from_elem(N::zero(), source.axes().len());
        for (map, entry, &own) in
            izip!(&self.maps, target.reduce_exponent(exponent)?, target.moduli())
        {
            let (sum, modulus) = (&mut preimage[map.source_axis], source.moduli()[map.source_axis]);
            *sum = sum.add_mod(entry.mul_mod(map.unit, own) * (modulus / own), modulus);
        }
        Ok(preimage)
    }

    /// The isomorphism from the words of the target to those of the source.
    pub(crate) fn pull_back(&self) -> Result<MonomialMap> {
        self.source.word_length()?;
        let coordinates =
            self.target.points().map(|point| self.coordinate(&point).widen() as usize);
        let mut map = MonomialMap::from(coordinates.collect_vec());
        if self.source.is_twisted() && !self.is_identity() {
            let field = self.source.field()?;
            let scalar = |point: Point<N>| {
                let mut powers = vec![0; self.source.axes().len()];
                for (map, entry) in self.maps.iter().zip(point) {
                    powers[map.source_axis] += entry.widen() * map.basis.widen();
                }
                let turns =
                    powers.iter().zip(self.source.axes()).map(|(power, r)| power / r.widen());
                let wraps = self.source.each_twist().zip(turns);
                wraps.fold(1, |all, (twist, turns)| {
                    field.mul(&all, &field.pow(&twist.symbol, turns))
                })
            };
            map.scalars = self.target.points().map(scalar).collect();
        }
        Ok(map)
    }

    /// The coordinates of the source that land outside `gamma`, ascending.
    pub(crate) fn coordinates_off(&self, gamma: &Staircase<N>) -> Vec<usize> {
        let coordinate = |point: Point<N>| self.coordinate(&point).widen() as usize;
        gamma.complement().iter().map(coordinate).sorted_unstable().collect()
    }

    /// The coordinate of T⁻¹(`point`).
    pub(crate) fn coordinate(&self, point: &[N]) -> N {
        self.source.index(&self.backward(point))
    }

    /// The identity onto the same axes at the roots of another field polynomial.
    pub(crate) fn onto_modulus(algebra: &Algebra<N>, modulus: &[Symbol]) -> Result<Self> {
        let target = algebra.with_modulus(modulus)?;
        if !target
            .each_twist()
            .map(|it| (it.period, it.residue))
            .eq(algebra.each_twist().map(|it| (it.period, it.residue)))
        {
            return Err(Error::Inconsistent(format!(
                "{target} allows other exponents than {algebra}\ngive the modulus to the algebra first"
            )));
        }
        Ok(Self { target, ..Self::identity(algebra) })
    }

    /// The same map on `u128`.
    pub(crate) fn widened(&self) -> Embedding<u128> {
        let map = |&AxisMap { source_axis, unit, basis, scale }: &AxisMap<N>| AxisMap {
            source_axis,
            unit: unit.widen(),
            basis: basis.widen(),
            scale: scale.widen(),
        };
        let maps = self.maps.iter().map(map).collect();
        Embedding { source: self.source.widened(), target: self.target.widened(), maps }
    }

    /// The same map of positions, on an algebra with another field, modulus or twist.
    pub(crate) fn with_source(&self, source: &Algebra<N>) -> Result<Self> {
        if *source == self.source {
            return Ok(self.clone());
        }
        Self::new(
            source,
            self.target.axes(),
            self.maps.iter().map(|map| (map.source_axis, map.unit)),
        )
    }

    pub(crate) fn check_source(&self, algebra: &Algebra<N>) -> Result<()> {
        self.source.check_same(algebra)
    }
}

/// The greatest divisor of `number` whose primes all divide `order`.
fn part_on<N: Natural>(number: u64, order: N) -> u64 {
    order.pow_mod(u64::BITS.into(), number.into()).gcd(&number.into()).widen() as u64
}
