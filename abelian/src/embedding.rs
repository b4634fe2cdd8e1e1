//! Isomorphisms that lay a code out on other axes.

use abelian_core::integers::{Splits, inverse, units};
use abelian_core::{Error, Natural, Result, Symbol};
use itertools::{Either, Itertools};

use crate::{Algebra, DefiningSet, Element, ExplicitSet, Point, Staircase};

/// An isomorphism T from an algebra's group onto another product of axes, on which Γ is drawn.
///
/// It splits a cyclic group by the Chinese remainder theorem, or reorders axes. Each choice gives
/// its own information set of the same code.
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
}

impl<N: Natural> Embedding<N> {
    /// Leaves the axes as they are.
    pub fn identity(algebra: &Algebra<N>) -> Self {
        let map = |source_axis| AxisMap { source_axis, unit: N::one(), basis: N::one() };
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
        Self::new(algebra, algebra.with_axes(&axes)?, order.iter().map(|&axis| (axis, N::one())))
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
        let target = algebra.with_axes(split)?;
        if let Some([&a, &b]) = split.iter().array_combinations().find(|[a, b]| !a.gcd(b).is_one())
        {
            return Err(Error::SplitNotCoprime {
                first: a.into(),
                second: b.into(),
                factor: a.gcd(&b).into(),
            });
        }
        Self::new(algebra, target, split.iter().map(|_| (0, N::one())))
    }

    /// The map onto the same axes with T(1) = `unit`, the paper's (δ1,…,δl).
    #[inline(never)]
    pub fn with_unit(&self, unit: &[N]) -> Result<Self> {
        Error::check_length("the unit T(1)", unit.len(), self.maps.len())?;
        let maps = self.maps.iter().zip(unit).map(|(map, &unit)| (map.source_axis, unit));
        Self::new(&self.source, self.target.clone(), maps)
    }

    fn new(
        source: &Algebra<N>,
        target: Algebra<N>,
        maps: impl Iterator<Item = (usize, N)>,
    ) -> Result<Self> {
        let map = |((source_axis, unit), &order): ((usize, N), &N)| {
            let cofactor = source.axes()[source_axis] / order;
            let basis = inverse(unit, order)?.mul_mod(inverse(cofactor, order)?, order) * cofactor;
            Ok(AxisMap { source_axis, unit, basis })
        };
        let maps = maps.zip(target.axes()).map(map).collect::<Result<_>>()?;
        Ok(Self { source: source.clone(), target, maps })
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
        let symbols = self.source_coordinates()?.into_iter().map(|at| word.coefficients()[at]);
        Element::new(&self.target, symbols.collect())
    }

    /// The defining set, at the target's own roots, of the code that [`image_word`](Self::image_word)
    /// makes of the code of `zeros`.
    ///
    /// It is T(D) with each axis scaled by a unit, and so has the same Γ. T(D) itself is the
    /// defining set at the roots βi = αi^(1/δi²), where αi are the Chinese remainder parts of α.
    pub fn image_zeros(&self, zeros: &(impl DefiningSet<N> + ?Sized)) -> Result<ExplicitSet<N>> {
        self.check_source(zeros.algebra())?;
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

    /// For each coordinate of the target, the coordinate of the source that lands on it.
    pub(crate) fn source_coordinates(&self) -> Result<Vec<usize>> {
        self.source.word_length()?;
        Ok(self.target.points().map(|point| self.coordinate(&point).widen() as usize).collect())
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
        Ok(Self { target: algebra.with_modulus(modulus)?, ..Self::identity(algebra) })
    }

    /// The same map on `u128`.
    pub(crate) fn widened(&self) -> Embedding<u128> {
        let map = |&AxisMap { source_axis, unit, basis }: &AxisMap<N>| AxisMap {
            source_axis,
            unit: unit.widen(),
            basis: basis.widen(),
        };
        let maps = self.maps.iter().map(map).collect();
        Embedding { source: self.source.widened(), target: self.target.widened(), maps }
    }

    /// The same map on an algebra with the same axes and another field or modulus.
    pub(crate) fn with_source(&self, source: &Algebra<N>) -> Result<Self> {
        let target = source.with_axes(self.target.axes())?;
        Ok(Self { source: source.clone(), target, maps: self.maps.clone() })
    }

    pub(crate) fn check_source(&self, algebra: &Algebra<N>) -> Result<()> {
        self.source.check_same(algebra)
    }
}
