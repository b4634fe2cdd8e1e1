//! The field GF(q^m) as the coordinates of a code.

use std::sync::Arc;

use abelian_codes::internal::Logarithms;
use abelian_codes::{Algebra, Error, Field, Natural, Permutation, Result, Symbol};

use crate::Coordinates;

/// The standard coordinate of each cyclic one, with no table of the field: a power of α is a
/// product of one factor for each byte of its exponent.
pub(crate) fn standard_names<N: Natural>(
    algebra: &Algebra<N>,
) -> Result<Arc<dyn Fn(N) -> N + Send + Sync>> {
    let (field, q, n) = (algebra.roots()?.field().clone(), algebra.q(), algebra.length());
    let mut step = field.generator();
    let mut bytes = Vec::new();
    for _ in 0..=n.widen().ilog(256) {
        let powers: Vec<_> =
            std::iter::successors(Some(field.one()), |power| Some(field.mul(power, &step)))
                .take(256)
                .collect();
        step = field.mul(&powers[255], &step);
        bytes.push(powers);
    }
    Ok(Arc::new(move |coordinate: N| {
        let factors = bytes
            .iter()
            .zip(coordinate.widen().to_le_bytes())
            .map(|(powers, byte)| powers[usize::from(byte)].clone());
        let power = factors.reduce(|a, b| field.mul(&a, &b)).filter(|_| coordinate != n);
        let digits = power.into_iter().flatten();
        digits.rfold(N::zero(), |number, digit| number * q.into() + u64::from(digit).into())
    }))
}

/// The elements of GF(q^m), each named by its coordinate, with tables for their arithmetic.
///
/// Its methods panic on a coordinate past the length, as an index does. Clones share the tables.
#[derive(Clone, Debug)]
pub struct Points(Arc<Tables>);

#[derive(Debug)]
struct Tables {
    coordinates: Coordinates,
    /// To the base α. The cyclic coordinate is the logarithm of the standard one.
    field: Logarithms,
    /// The cyclic coordinate of 1 + α^i.
    zech: Vec<u32>,
}

impl Points {
    pub(crate) fn new<N: Natural>(algebra: &Algebra<N>, coordinates: Coordinates) -> Result<Self> {
        algebra.word_length()?;
        let extension = algebra.roots()?.field();
        let field = Logarithms::new(extension, &extension.generator());
        let zech = field.zech(extension.base().characteristic() as u32);
        Ok(Self(Arc::new(Tables { coordinates, field, zech })))
    }

    /// The standard coordinate of the element at a coordinate.
    #[inline]
    pub fn to_standard(&self, coordinate: usize) -> usize {
        match self.0.coordinates {
            Coordinates::Cyclic => self.0.field.exp[coordinate] as usize,
            Coordinates::Standard => coordinate,
        }
    }

    /// The coordinate of the element with a standard coordinate. Symbols of GF(q) are their own.
    #[inline]
    pub fn at_standard(&self, standard: usize) -> usize {
        match self.0.coordinates {
            Coordinates::Cyclic => self.0.field.log[standard] as usize,
            Coordinates::Standard => standard,
        }
    }

    /// The coordinate of hg + k, from those of h, g and k.
    #[inline]
    pub fn mul_add(&self, h: usize, g: usize, k: usize) -> usize {
        self.at_cyclic(self.cyclic_mul_add(self.to_cyclic(h), self.to_cyclic(g), self.to_cyclic(k)))
    }

    /// The coordinate of g^e, for e > 0.
    pub(crate) fn power(&self, g: usize, e: u64) -> usize {
        let (log, n) = (self.to_cyclic(g) as u64, self.zero() as u64);
        if log == n { g } else { self.at_cyclic((log * e % n) as usize) }
    }

    /// The map g ↦ hg + k, from the coordinates of h ≠ 0 and k.
    pub fn affine_map(&self, h: usize, k: usize) -> Result<AffineMap> {
        Error::check_range("a coordinate", h.max(k) as u128, 0, self.zero() as u128)?;
        if self.to_cyclic(h) == self.zero() {
            return Err(Error::Undefined(format!(
                "g ↦ hg + k needs h ≠ 0, and coordinate {h} is zero"
            )));
        }
        Ok(AffineMap { points: self.clone(), h: self.to_cyclic(h), k: self.to_cyclic(k) })
    }

    /// The maps g ↦ α^i·g + k for every i and for `shifts` values of k, the first of them zero.
    /// Both change at each step, so that one bad k does not cost a whole round.
    pub(crate) fn pd_maps(&self, shifts: usize) -> impl Iterator<Item = AffineMap> + Clone + use<> {
        let (points, n) = (self.clone(), self.zero());
        let pairs = (0..shifts).flat_map(move |round| (0..n).zip((0..shifts).cycle().skip(round)));
        pairs.map(move |(h, shift)| AffineMap { points: points.clone(), h, k: n - shift })
    }

    /// The cyclic coordinate n of zero.
    #[inline]
    fn zero(&self) -> usize {
        self.0.zech.len()
    }

    #[inline]
    pub(crate) fn to_cyclic(&self, coordinate: usize) -> usize {
        match self.0.coordinates {
            Coordinates::Cyclic => coordinate,
            Coordinates::Standard => self.0.field.log[coordinate] as usize,
        }
    }

    #[inline]
    pub(crate) fn at_cyclic(&self, cyclic: usize) -> usize {
        match self.0.coordinates {
            Coordinates::Cyclic => cyclic,
            Coordinates::Standard => self.0.field.exp[cyclic] as usize,
        }
    }

    #[inline]
    fn cyclic_mul_add(&self, h: usize, g: usize, k: usize) -> usize {
        let zero = self.zero();
        let wrap = |sum: usize| sum.min(sum.wrapping_sub(zero));
        if h == zero || g == zero {
            return k;
        } else if k == zero {
            return wrap(h + g);
        }
        // hg + k = k·(1 + hg/k)
        let factor = self.0.zech[wrap(wrap(h + g) + zero - k)] as usize;
        if factor == zero { zero } else { wrap(factor + k) }
    }
}

/// The automorphism g ↦ hg + k of an affine-invariant code, from [`Points::affine_map`].
#[derive(Clone, Debug)]
pub struct AffineMap {
    points: Points,
    /// As cyclic coordinates.
    h: usize,
    k: usize,
}

impl Permutation for AffineMap {
    #[inline]
    fn image(&self, position: usize) -> usize {
        let Self { points, h, k } = self;
        points.at_cyclic(points.cyclic_mul_add(*h, points.to_cyclic(position), *k))
    }

    /// hg + k = k·(1 + (h/k)·g): two rotations of the non-zero elements around one fixed table.
    fn permute(&self, word: &[Symbol]) -> Vec<Symbol> {
        let (tables, zero) = (&*self.points.0, self.points.zero());
        let gather = |word: &[Symbol], table: &[u32]| match tables.coordinates {
            Coordinates::Cyclic => word.to_vec(),
            Coordinates::Standard => table.iter().map(|&at| word[at as usize]).collect(),
        };
        let mut moved = gather(word, &tables.field.exp);
        moved[..zero].rotate_right((self.h + zero - self.k) % zero);
        if self.k != zero {
            // Zero goes to 1, and the scatter fills every other place.
            let mut plus_one = vec![moved[zero]; zero + 1];
            for (&successor, &symbol) in tables.zech.iter().zip(&moved) {
                plus_one[successor as usize] = symbol;
            }
            plus_one[..zero].rotate_right(self.k);
            moved = plus_one;
        }
        gather(&moved, &tables.field.log)
    }
}
