//! The group algebra A(r1,…,rl).

mod twist;

use std::fmt;
use std::sync::{Arc, OnceLock};

use abelian_core::integers::{inverse, prime_power};
use abelian_core::internal::trimmed;
use abelian_core::{Error, Gf, Natural, Result, Roots, Symbol, text};
use itertools::Itertools;
use smallvec::SmallVec;
pub(crate) use twist::{AxisRoots, Twist};

/// An element of the group, an entry for each axis: an exponent of roots, or a position.
pub type Point<N = u64> = SmallVec<[N; 4]>;

const MAX_AXES: u128 = 128;

/// The longest word that is held in memory.
const MAX_WORD: u128 = 1 << 24;

/// The group algebra A(r1,…,rl) = GF(q)\[X1,…,Xl\]/(Xi^ri − 1), for any orders ri.
///
/// [`new`](Self::new) asks that each be coprime to q, so that zeros alone name the codes.
/// [`with_twists`](Self::with_twists) puts Xi^ri − ci in place of Xi^ri − 1.
/// Coordinates count from 0 and run row by row, the last axis fastest.
///
/// ```
/// use abelian_codes::Algebra;
///
/// let algebra: Algebra = Algebra::new(2, &[3, 5])?;
/// assert_eq!(algebra.coordinate(&[2, 1])?, 11);
/// assert_eq!(algebra.orbit(&[1, 1])?.len(), 4);
/// assert!(Algebra::<u64>::new(2, &[3, 6]).is_err());
/// # Ok::<(), abelian_codes::Error>(())
/// ```
#[derive(Clone)]
pub struct Algebra<N = u64> {
    q: u64,
    characteristic: u64,
    axes: Point<N>,
    length: N,
    /// The twist of each axis, unless all are plain.
    twists: Option<Arc<[Twist]>>,
    /// The orders of the roots.
    moduli: Point<N>,
    /// The polynomial of the splitting field, where one other than Conway's was chosen.
    modulus: Option<Arc<[Symbol]>>,
    roots: Arc<OnceLock<Result<Roots>>>,
    field: Arc<OnceLock<Result<Gf>>>,
}

impl<N: Natural> Algebra<N> {
    /// The algebra over GF(`q`) whose axes have the given orders, each coprime to q.
    pub fn new(q: u64, axes: &[N]) -> Result<Self> {
        let algebra = Self::with_any_axes(q, axes)?;
        algebra.check_semisimple()?;
        Ok(algebra)
    }

    /// The same for any orders. Where one shares a factor with q the roots repeat, and a code is
    /// named by [generators](crate::AbelianCode::from_generators) or by
    /// [`Multiplicities`](crate::Multiplicities). Orbits and defining sets then belong to the
    /// [coprime part](Self::coprime_part).
    #[inline(never)]
    pub fn with_any_axes(q: u64, axes: &[N]) -> Result<Self> {
        let (characteristic, _) = prime_power(q)?;
        Error::check_range("the number of axes", axes.len() as u128, 1, MAX_AXES)?;
        if let Some(index) = axes.iter().position(N::is_zero) {
            return Err(Error::ZeroAxis { axis: index + 1 });
        }
        let what = || format!("the length {}", axes.iter().format("·"));
        let length = axes.iter().try_fold(N::one(), |length, order| length.checked_mul(order));
        let length = length.ok_or_else(|| Error::Overflow { what: what(), bits: N::BITS })?;
        let (roots, field) = Default::default();
        let (axes, moduli, twists) = (axes.into(), axes.into(), None);
        Ok(Self { q, characteristic, axes, length, twists, moduli, modulus: None, roots, field })
    }

    /// The same algebra, with the root of `modulus` in place of the Conway root. That must be an
    /// irreducible polynomial of the splitting field, as [`Roots::with_modulus`] takes it.
    ///
    /// ```
    /// use abelian_codes::prelude::*;
    ///
    /// let algebra: Algebra = Algebra::new(2, &[7])?.with_modulus(&[1, 0, 1, 1])?;
    /// let hamming = AbelianCode::new(ExplicitSet::new(&algebra, [[1]])?)?;
    /// assert_eq!(hamming.generator_polynomial()?, [1, 0, 1, 1]);
    /// # Ok::<(), Error>(())
    /// ```
    #[inline(never)]
    pub fn with_modulus(&self, modulus: &[Symbol]) -> Result<Self> {
        match self.is_twisted() {
            true => self.with_twists_over(&self.twists(), Some(modulus)),
            false => self.at_roots_of(modulus),
        }
    }

    fn at_roots_of(&self, modulus: &[Symbol]) -> Result<Self> {
        let order = self.coprime_part().exponent().widen();
        let roots = Roots::with_modulus(self.q, order, modulus)?;
        let modulus = (!roots.is_conway()).then(|| trimmed(modulus.to_vec()).into());
        let field = Arc::new(Ok(roots.field().base().clone()).into());
        Ok(Self { modulus, field, roots: Arc::new(Ok(roots).into()), ..self.clone() })
    }

    /// The polynomial that [`with_modulus`](Self::with_modulus) chose, unless it is Conway's.
    pub fn modulus(&self) -> Option<&[Symbol]> {
        self.modulus.as_deref()
    }

    /// The field of the coefficients.
    pub fn field(&self) -> Result<Gf> {
        self.field.get_or_init(|| Gf::new(self.q)).clone()
    }

    /// The algebra whose orders are the parts r′ of these that are coprime to q. It has the same
    /// roots, each only once.
    ///
    /// ```
    /// let algebra = abelian_codes::Algebra::<u64>::with_any_axes(2, &[12, 10])?;
    /// assert_eq!(algebra.coprime_part().axes(), [3, 5]);
    /// # Ok::<(), abelian_codes::Error>(())
    /// ```
    #[must_use]
    pub fn coprime_part(&self) -> Self {
        let repeats = self.repeats();
        let part = |orders: &[N]| -> Point<N> {
            orders.iter().zip(&repeats).map(|(&order, &by)| order / by).collect()
        };
        // X^r − c = (X^r′ − c′)^(p^s), where c′ is the p^s-th root of c.
        let root = |axis: usize, twist: Twist| {
            inverse(repeats[axis].widen(), twist.period.into())
                .expect("p divides no order of a symbol")
        };
        let (axes, moduli) = (part(&self.axes), part(&self.moduli));
        Self {
            length: axes.iter().copied().product(),
            axes,
            moduli,
            ..self.with_twists_raised(root)
        }
    }

    /// For each axis, the multiplicity p^s of every root of X^r − 1.
    pub(crate) fn repeats(&self) -> Point<N> {
        let p = N::from(self.characteristic);
        let power_in = |&order: &N| {
            let mut power = N::one();
            while (order / power).is_multiple_of(&p) {
                power *= p;
            }
            power
        };
        self.axes.iter().map(power_in).collect()
    }

    /// The base-p digits of a position in the p-group, each as its place value and its axis, the
    /// greatest first.
    pub(crate) fn digits(&self) -> Vec<(u128, usize)> {
        let (p, mut digits) = (u128::from(self.characteristic), Vec::new());
        for (axis, repeats) in self.repeats().into_iter().enumerate() {
            digits.extend((0..repeats.widen().ilog(p)).map(|power| (p.pow(power), axis)));
        }
        digits.sort_unstable();
        digits.reverse();
        digits
    }

    /// The multiplicity at which every derivative vanishes.
    pub(crate) fn full_multiplicity(&self) -> N {
        self.repeats().into_iter().map(|repeats| repeats - N::one()).sum::<N>() + N::one()
    }

    pub(crate) fn characteristic(&self) -> u64 {
        self.characteristic
    }

    pub(crate) fn check_cyclic(&self) -> Result<()> {
        if self.axes.len() != 1 {
            return Err(Error::Undefined(format!(
                "only a cyclic code has a generator polynomial, and {self} has more than one axis"
            )));
        }
        Ok(())
    }

    /// Whether every order is coprime to q, so that each ideal is named by its zeros.
    pub fn is_semisimple(&self) -> bool {
        self.check_semisimple().is_ok()
    }

    pub(crate) fn check_semisimple(&self) -> Result<()> {
        for (&order, axis) in self.axes.iter().zip(1..) {
            if order.is_multiple_of(&self.characteristic.into()) {
                let (order, factor) = (order.widen(), order.gcd(&self.q.into()).widen());
                return Err(Error::AxisNotCoprime { axis, order, factor, q: self.q });
            }
        }
        Ok(())
    }

    /// The size of the field.
    pub fn q(&self) -> u64 {
        self.q
    }

    /// The orders r1,…,rl.
    pub fn axes(&self) -> &[N] {
        &self.axes
    }

    /// The order n of the group: the length of its codes.
    pub fn length(&self) -> N {
        self.length
    }

    /// The coordinate of a position, whose entries are taken modulo their axes.
    pub fn coordinate(&self, position: &[N]) -> Result<N> {
        Ok(self.index(&self.reduce(position)?))
    }

    /// The position of a coordinate.
    pub fn position(&self, coordinate: N) -> Result<Point<N>> {
        Error::check_range("a coordinate", coordinate.into(), 0, self.length.widen() - 1)?;
        Ok(unrank(coordinate, &self.axes))
    }

    /// Reads a list of tuples as [`read_list`](Self::read_list) does, and drops its notes.
    pub fn parse_list(&self, list: &str) -> Result<Vec<Point<N>>> {
        Ok(self.read_list(list)?.into_value())
    }

    /// The roots that defining sets refer to. With N = lcm(r1,…,rl), the root αi is ζ^(N/ri).
    /// On axes that share a factor with q, they are the roots of the coprime part. On a twisted
    /// axis, ri times the order of the twist stands for ri.
    pub fn roots(&self) -> Result<&Roots> {
        let roots = || {
            let part = self.coprime_part();
            part.check_roots(Roots::new(&self.field()?, part.exponent().into())?)
        };
        self.roots.get_or_init(roots).as_ref().map_err(Clone::clone)
    }

    /// The exponents of the splitting field's generator that give α1,…,αl.
    pub fn root_exponents(&self) -> Result<Vec<u128>> {
        let roots = self.roots()?;
        let exponent = |order: &N| roots.order() / order.widen() * roots.exponent();
        Ok(self.coprime_part().moduli.iter().map(exponent).collect())
    }

    /// The length as a `usize`, if words are short enough to hold: up to 2^24 symbols.
    pub fn word_length(&self) -> Result<usize> {
        Error::check_limit("the length of a word", &[self.length.into()], MAX_WORD)?;
        Ok(self.length.widen() as usize)
    }

    /// The orders as `usize`, under the same limit.
    pub(crate) fn small_axes(&self) -> Result<Point<usize>> {
        self.word_length()?;
        Ok(self.axes.iter().map(|order| order.widen() as usize).collect())
    }

    /// A point as `usize`, with its entries taken modulo their axes, under the same limit.
    pub(crate) fn small_point(&self, point: &[N]) -> Result<Point<usize>> {
        self.word_length()?;
        Ok(self.reduce(point)?.iter().map(|entry| entry.widen() as usize).collect())
    }

    /// The same algebra on `u128`. The two share their field and their roots.
    #[doc(hidden)]
    pub fn widened(&self) -> Algebra<u128> {
        self.converted(N::widen)
    }

    /// The same algebra on `u64`, if its words can be held.
    #[doc(hidden)]
    pub fn narrowed(&self) -> Result<Algebra> {
        self.word_length()?;
        let product = self.moduli.iter().fold(1u128, |all, it| all.saturating_mul(it.widen()));
        Error::check_limit(
            "the length times the orders of the twists",
            &[product],
            u64::MAX.into(),
        )?;
        Ok(self.converted(|value| value.widen() as u64))
    }

    fn converted<M>(&self, convert: fn(N) -> M) -> Algebra<M> {
        let Self { q, characteristic, axes, length, twists, moduli, modulus, roots, field } =
            self.clone();
        let [axes, moduli] = [axes, moduli].map(|orders| orders.into_iter().map(convert).collect());
        Algebra {
            q,
            characteristic,
            axes,
            length: convert(length),
            twists,
            moduli,
            modulus,
            roots,
            field,
        }
    }

    /// The order of the root ζ: on plain axes, the exponent lcm(r1,…,rl) of the group.
    pub(crate) fn exponent(&self) -> N {
        self.moduli.iter().fold(N::one(), |lcm, order| lcm.lcm(order))
    }

    /// The algebra of the first `count` axes. With none, its group is one point.
    pub(crate) fn prefix(&self, count: usize) -> Self {
        let axes = Point::from(&self.axes[..count]);
        let length = axes.iter().copied().product();
        let (roots, field) = Default::default();
        let twists = self.twists.as_ref().map(|twists| twists[..count].into());
        let moduli = self.moduli[..count].into();
        Self { length, axes, twists, moduli, modulus: None, roots, field, ..*self }
    }

    /// A position, with its entries taken modulo their axes.
    pub(crate) fn reduce(&self, point: &[N]) -> Result<Point<N>> {
        reduce(point, &self.axes)
    }

    pub(crate) fn check_same(&self, other: &Self) -> Result<()> {
        if self != other {
            return Err(Error::Inconsistent(format!("{self} and {other} are different algebras")));
        }
        Ok(())
    }

    /// The coordinate of a reduced position.
    pub(crate) fn index(&self, point: &[N]) -> N {
        rank(point, &self.axes)
    }

    /// Every point, in the order of the coordinates.
    pub(crate) fn points(&self) -> impl Iterator<Item = Point<N>> {
        N::zero().up_to(self.length).map(|coordinate| unrank(coordinate, &self.axes))
    }
}

fn reduce<N: Natural>(point: &[N], moduli: &[N]) -> Result<Point<N>> {
    if point.len() != moduli.len() {
        let what = format!("the tuple ({})", point.iter().format(","));
        return Err(Error::WrongLength { what, found: point.len(), expected: moduli.len() });
    }
    let entry = |(&entry, &order): (&N, &N)| if entry < order { entry } else { entry % order };
    Ok(point.iter().zip(moduli).map(entry).collect())
}

/// The number with these digits in the mixed radix `sides`, the last fastest.
pub(crate) fn rank<T: num_integer::Integer + Copy>(digits: &[T], sides: &[T]) -> T {
    digits.iter().zip(sides).fold(T::zero(), |index, (&digit, &side)| index * side + digit)
}

/// The map g ↦ h from the grid `axes` to the grid `sides`, where hi = `map`(i, gi) modulo side i,
/// as the image of each coordinate.
pub(crate) fn coordinate_map(
    axes: &[usize],
    sides: &[usize],
    map: impl Fn(usize, u64) -> u64,
) -> Vec<usize> {
    axes.iter().zip(sides).enumerate().fold(vec![0], |starts, (axis, (&order, &side))| {
        let entry = |g| (map(axis, g) % side as u64) as usize;
        let (line, mut images) = ((0..order as u64).map(entry).collect_vec(), Vec::new());
        images.reserve_exact(starts.len() * order);
        for start in starts {
            images.extend(line.iter().map(|entry| start * side + entry));
        }
        images
    })
}

/// The digits of `index` in the mixed radix `sides`, the last fastest.
pub(crate) fn unrank<T: num_integer::Integer + Copy>(mut index: T, sides: &[T]) -> Point<T> {
    let mut point = Point::from(sides);
    for entry in point.iter_mut().rev() {
        (index, *entry) = index.div_rem(entry);
    }
    point
}

/// For values known to be below one that is already an `N`.
pub(crate) fn narrow<N: Natural>(value: u128) -> N {
    N::try_from(value).ok().expect("the value is below an axis")
}

impl<N: Natural> PartialEq for Algebra<N> {
    fn eq(&self, other: &Self) -> bool {
        (self.q, &self.axes, &self.twists, &self.modulus)
            == (other.q, &other.axes, &other.twists, &other.modulus)
    }
}

impl<N: Natural> Eq for Algebra<N> {}

impl<N: fmt::Display> fmt::Display for Algebra<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "A({}) over GF({})", self.axes.iter().format(","), self.q)?;
        if let Some(twists) = &self.twists {
            write!(f, " twisted by {}", twists.iter().map(|twist| twist.symbol).format(","))?;
        }
        match &self.modulus {
            Some(modulus) => write!(f, " with the modulus {}", text::polynomial(modulus, "x")),
            None => Ok(()),
        }
    }
}

impl<N: fmt::Debug> fmt::Debug for Algebra<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Algebra").field("q", &self.q).field("axes", &self.axes).finish()
    }
}
