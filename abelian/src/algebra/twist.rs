//! Twisted axes, on which X^r = c for a non-zero symbol c.
//!
//! Let c have the order t, let ζ be the usual root of order r·t, and write c = (ζ^r)^s. The roots
//! of X^r − c are ζ^e for e ≡ s (mod t). So an exponent is taken modulo r·t, the axis's *modulus*,
//! and is s + t·j for one *index* j below r. A plain axis has t = 1 and s = 0.

use abelian_core::integers::{inverse, power, prime_power};
use abelian_core::internal::{trimmed, tuple};
use abelian_core::text::{Relations, WordReader};
use abelian_core::{Error, Field, Gf, MonomialMap, Natural, Result, Roots, Run, Symbol};
use itertools::Itertools;

use super::{Algebra, Point, coordinate_map, rank};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Twist {
    /// c.
    pub(crate) symbol: Symbol,
    /// t.
    pub(crate) period: u64,
    /// s.
    pub(crate) residue: u64,
}

impl Twist {
    pub(crate) const PLAIN: Self = Self { symbol: 1, period: 1, residue: 0 };

    /// The twist c^`exponent`.
    pub(crate) fn power(self, field: &Gf, exponent: u128) -> Self {
        let residue = self.residue * (exponent % u128::from(self.period)) as u64 % self.period;
        Self::of(field.pow(&self.symbol, exponent), residue, self.period)
    }

    /// The twist that is the `log`-th power of the usual root of this `order`.
    fn of(symbol: Symbol, log: u64, order: u64) -> Self {
        let common = num_integer::gcd(log, order);
        Self { symbol, period: order / common, residue: log / common }
    }
}

/// The roots of one axis of an algebra whose words can be held.
#[derive(Clone, Copy, Debug)]
pub(crate) struct AxisRoots {
    /// r.
    pub(crate) order: usize,
    pub(crate) period: usize,
    pub(crate) residue: usize,
}

impl AxisRoots {
    pub(crate) fn modulus(self) -> usize {
        self.order * self.period
    }

    pub(crate) fn exponent(self, index: usize) -> usize {
        self.residue + self.period * index
    }

    /// A run of indices, as exponents.
    pub(crate) fn run(self, run: Run) -> Run {
        Run::new(self.exponent(run.first()), self.period * run.step(), run.length())
    }
}

impl<N: Natural> Algebra<N> {
    /// The algebra on the same axes with Xi^ri = `twists[i]`, which must not be zero. On one axis
    /// its ideals are the constacyclic codes.
    ///
    /// A twist of order t makes each exponent of a root count modulo r·t, and fixes it modulo t.
    ///
    /// ```
    /// use abelian_codes::prelude::*;
    ///
    /// // Over GF(3), 2 is −1: the zeros of a negacyclic code are odd exponents modulo 20.
    /// let algebra: Algebra = Algebra::new(3, &[10])?.with_twists(&[2])?;
    /// let code = AbelianCode::new(ExplicitSet::new(&algebra, [[1]])?)?;
    /// assert_eq!((code.dimension(), code.distance_bounds()?.exact()), (6, Some(4)));
    /// assert!(ExplicitSet::new(&algebra, [[2]]).is_err());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn with_twists(&self, twists: &[Symbol]) -> Result<Self> {
        self.with_twists_over(twists, self.modulus())
    }

    /// The same, with the symbols of the twists and the roots both given by `modulus`.
    #[doc(hidden)]
    #[inline(never)]
    pub fn with_twists_over(&self, twists: &[Symbol], modulus: Option<&[Symbol]>) -> Result<Self> {
        let plain = Self::with_any_axes(self.q, &self.axes)?;
        let (field, generator) = match modulus {
            Some(modulus) => symbols_over(self.q, modulus)?,
            None => plain.field().map(|field| (field.clone(), field.generator()))?,
        };
        field.check("the list of twists, with one for each axis,", twists, self.axes.len())?;
        let log = |symbol| field.log(symbol).map(u64::from);
        let scale = inverse(log(generator).unwrap_or(0), self.q - 1)?;
        let twist = |(&symbol, axis): (&Symbol, usize)| match log(symbol) {
            Some(log) => Ok(Twist::of(symbol, log * scale % (self.q - 1), self.q - 1)),
            None => Err(Error::Undefined(format!(
                "the twist of axis {axis} is 0\nX^r = c needs a symbol c that is not zero"
            ))),
        };
        let twists: Vec<Twist> = twists.iter().zip(1..).map(twist).try_collect()?;
        let twisted = plain.reshaped(&self.axes, &twists)?;
        let twisted = Self { roots: Default::default(), ..twisted };
        modulus.map_or(Ok(twisted.clone()), |modulus| twisted.at_roots_of(modulus))
    }

    /// Reads a list of twists, such as `-1` or `1,w`, and takes them with `modulus`.
    #[doc(hidden)]
    pub fn with_twists_in(&self, list: &str, modulus: Option<&[Symbol]>) -> Result<Self> {
        let field = modulus.map_or_else(|| self.field(), |it| Ok(symbols_over(self.q, it)?.0))?;
        let hinted = |error| Error::Undefined(format!("{error}\ngive one symbol for each axis"));
        let words =
            WordReader::new(&field, self.axes.len()).read_all(list).map_err(hinted)?.into_value();
        self.with_twists_over(&words.into_iter().flatten().flatten().collect_vec(), modulus)
    }

    /// The symbols ci of Xi^ri = ci.
    pub fn twists(&self) -> Vec<Symbol> {
        self.each_twist().map(|twist| twist.symbol).collect()
    }

    /// Whether some twist is not 1.
    pub fn is_twisted(&self) -> bool {
        self.twists.is_some()
    }

    /// What the exponents of each axis count modulo: its order, times the order of its twist.
    #[doc(hidden)]
    pub fn moduli(&self) -> &[N] {
        &self.moduli
    }

    /// Refuses a twisted algebra, for `what` has no meaning there.
    #[doc(hidden)]
    pub fn check_plain(&self, what: &str) -> Result<()> {
        match self.is_twisted() {
            true => {
                Err(Error::Undefined(format!("{what} needs plain axes, and {self} is twisted")))
            }
            false => Ok(()),
        }
    }

    pub(crate) fn each_twist(&self) -> impl Iterator<Item = Twist> {
        (0..self.axes.len()).map(|axis| self.twist(axis))
    }

    pub(crate) fn twist(&self, axis: usize) -> Twist {
        self.twists.as_ref().map_or(Twist::PLAIN, |twists| twists[axis])
    }

    /// The same field and roots on other axes. Their moduli must have the same least multiple.
    pub(crate) fn reshaped(&self, axes: &[N], twists: &[Twist]) -> Result<Self> {
        let plain = Self::with_any_axes(self.q, axes)?;
        let periods = twists.iter().map(|twist| N::from(twist.period));
        let what = || "the length times the orders of the twists".into();
        let all = periods.clone().try_fold(plain.length, |all, period| all.checked_mul(&period));
        all.ok_or_else(|| Error::Overflow { what: what(), bits: N::BITS })?;
        let moduli = axes.iter().zip(periods).map(|(&order, period)| order * period).collect();
        let twists = twists.iter().any(|twist| twist.period > 1).then(|| twists.into());
        Ok(Self { axes: plain.axes, length: plain.length, moduli, twists, ..self.clone() })
    }

    /// The algebra with each twist c raised to the power that `exponent` gives for its axis, which
    /// must be coprime to the order of c.
    pub(crate) fn with_twists_raised(&self, exponent: impl Fn(usize, Twist) -> u128) -> Self {
        let Some(twists) = &self.twists else { return self.clone() };
        let field = self.field().expect("the twists were read in the field");
        let raised = |(axis, &twist): (usize, &Twist)| twist.power(&field, exponent(axis, twist));
        Self { twists: Some(twists.iter().enumerate().map(raised).collect()), ..self.clone() }
    }

    /// The algebra of the dual codes, whose twists are the inverses.
    #[must_use]
    pub fn dual(&self) -> Self {
        self.with_twists_raised(|_, twist| (twist.period - 1).into())
    }

    /// The algebra of the conjugate codes over GF(s²), whose twists are the s-th powers.
    pub(crate) fn conjugate(&self) -> Self {
        self.with_twists_raised(|_, _| self.q.isqrt().into())
    }

    /// Refuses roots at which ζ^(r·s) is not the twist. Only the rule for a very long axis with no
    /// Conway polynomial can pick such.
    pub(super) fn check_roots(&self, roots: Roots) -> Result<Roots> {
        for Twist { symbol, period, residue } in self.each_twist().filter(|it| it.period > 2) {
            let exponent = roots.order() / u128::from(period) * u128::from(residue);
            if roots.field().pow(&roots.root(), exponent) != roots.field().constant(symbol) {
                return Err(Error::Undefined(format!(
                    "no standard root is known for {self}\ngive a modulus of its splitting field"
                )));
            }
        }
        Ok(roots)
    }

    /// An exponent of roots modulo the moduli, if the twists allow it.
    pub(crate) fn reduce_exponent(&self, exponent: &[N]) -> Result<Point<N>> {
        let reduced = super::reduce(exponent, &self.moduli)?;
        for (axis, twist) in self.twists.iter().flat_map(|twists| twists.iter()).enumerate() {
            let (Twist { symbol, period, residue }, modulus) = (twist, self.moduli[axis]);
            if reduced[axis] % N::from(*period) != N::from(*residue) {
                let allowed = (*residue..).step_by(*period as usize).take(3);
                let mut allowed = allowed.filter(|&e| N::from(e) < modulus);
                return Err(Error::Undefined(format!(
                    "{} is no zero that the twist {symbol} of axis {} allows\n\
                     there an exponent counts modulo {modulus}, and must be {residue} modulo \
                     {period}: {}, …",
                    tuple(exponent),
                    axis + 1,
                    allowed.join(", ")
                )));
            }
        }
        Ok(reduced)
    }

    /// The exponent with these indices.
    pub(crate) fn exponent_at(&self, mut indices: Point<N>) -> Point<N> {
        for (entry, twist) in indices.iter_mut().zip(self.each_twist()) {
            *entry = N::from(twist.residue) + N::from(twist.period) * *entry;
        }
        indices
    }

    /// The number of a reduced exponent among all, in lexicographic order.
    pub(crate) fn exponent_number(&self, exponent: &[N]) -> N {
        let Some(twists) = &self.twists else { return self.index(exponent) };
        let indices = exponent.iter().zip(twists.iter()).map(|(&e, twist)| e / twist.period.into());
        rank(&indices.collect::<Point<N>>(), &self.axes)
    }

    /// Every exponent, in that order.
    pub(crate) fn exponents(&self) -> impl Iterator<Item = Point<N>> {
        self.points().map(|indices| self.exponent_at(indices))
    }

    pub(crate) fn axis_roots(&self) -> Result<Point<AxisRoots>> {
        let roots = |(order, Twist { period, residue, .. })| AxisRoots {
            order,
            period: period as usize,
            residue: residue as usize,
        };
        Ok(self.small_axes()?.into_iter().zip(self.each_twist()).map(roots).collect())
    }

    /// The map X^g ↦ X^h on words, where hi = `power`(i, gi) may be past the axis.
    pub(crate) fn monomial_map(&self, power: impl Fn(usize, u64) -> u64) -> Result<MonomialMap> {
        let axes = self.small_axes()?;
        let permutation = coordinate_map(&axes, &axes, &power);
        Ok(MonomialMap { permutation, scalars: self.wraps(&axes, &power)? })
    }

    /// For each point g of the grid `sides`, the scalar in X^h that comes of going round the axes,
    /// where hi = `power`(i, gi). If every one is 1, there are none.
    pub(crate) fn wraps(
        &self,
        sides: &[usize],
        power: &dyn Fn(usize, u64) -> u64,
    ) -> Result<Vec<Symbol>> {
        if !self.is_twisted() {
            return Ok(Vec::new());
        }
        let (field, axes, mut scalars) = (self.field()?, self.small_axes()?, vec![1]);
        for (axis, twist) in self.each_twist().enumerate() {
            let turns = |g| u128::from(power(axis, g) / axes[axis] as u64 % twist.period);
            let line =
                (0..sides[axis] as u64).map(|g| field.pow(&twist.symbol, turns(g))).collect_vec();
            scalars =
                scalars.iter().cartesian_product(&line).map(|(a, b)| field.mul(a, b)).collect();
        }
        Ok(if scalars.iter().all(|&scalar| scalar == 1) { Vec::new() } else { scalars })
    }

    /// Gives `read` the relations of this algebra, for text.
    pub(crate) fn reading<T>(&self, read: impl FnOnce(Relations<'_>) -> Result<T>) -> Result<T> {
        let twists = if self.is_twisted() { self.twists() } else { Vec::new() };
        read(Relations { field: &self.field()?, axes: &self.small_axes()?, twists: &twists })
    }
}

/// The field of the symbols that a polynomial of a splitting field gives, and the norm of its
/// primitive element, which is the usual root of order q − 1.
fn symbols_over(q: u64, modulus: &[Symbol]) -> Result<(Gf, Symbol)> {
    let degree = trimmed(modulus.to_vec()).len().saturating_sub(1) as u32 / prime_power(q)?.1;
    let units = power::<u128>(q, degree.max(1))? - 1;
    let roots = Roots::with_modulus(q, units, modulus)?;
    let norm = roots.field().pow(&roots.root(), units / u128::from(q - 1));
    Ok((roots.field().base().clone(), norm[0]))
}
