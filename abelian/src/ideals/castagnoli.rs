//! The distance of a code with repeated zeros, from those of codes in the coprime part.
//!
//! d = min over t of d(R^t)·d(C_t), where R is the radical of the p-group's algebra, and the zeros
//! of C_t are the roots of multiplicity above t. On one axis this is the theorem of Castagnoli,
//! Massey, Schoeller and von Seemann. The manual proves it for any number of axes.

use abelian_core::{Distance, Error, LinearCode, Monitor, Natural, Result};

use super::Multiplicities;
use crate::words::Derivatives;
use crate::{AbelianCode, Algebra, Point};

/// The most codes of the coprime part whose bounds are worked out, at up to a second each.
const MAX_LEVELS: usize = 16;

/// Gives the bounds of a shorter code: those that it states, or all that it knows.
pub(super) type BoundsOf<N> = fn(&AbelianCode<N>) -> Result<Distance>;

/// One term of the minimum.
struct TermOfMinimum<N: Natural> {
    /// C_t.
    code: AbelianCode<N>,
    /// What is known of d(C_t).
    bounds: Distance,
    /// A lightest word of R^t.
    factor: LightestPower,
}

impl<N: Natural> TermOfMinimum<N> {
    fn lower(&self) -> u128 {
        self.factor.weight * self.bounds.lower()
    }

    fn upper(&self) -> u128 {
        self.factor.weight * self.bounds.upper()
    }
}

impl<N: Natural> Multiplicities<N> {
    /// The terms at which C_t grows. Between them d(R^t) does not fall, so the others are no less.
    fn terms(&self, of: BoundsOf<N>) -> Result<Vec<TermOfMinimum<N>>> {
        let mut terms: Vec<TermOfMinimum<N>> = Vec::new();
        for &level in self.levels().iter().rev() {
            let code = AbelianCode::new(self.above(level))?;
            let bounds = match terms.last().filter(|_| terms.len() >= MAX_LEVELS) {
                Some(larger) => Distance::at_least(larger.bounds.lower()).for_code(&code)?,
                None => of(&code)?,
            };
            let factor = LightestPower::new(self.algebra(), level.widen());
            terms.push(TermOfMinimum { code, bounds, factor });
        }
        Ok(terms)
    }

    /// The bounds that follow from those of the shorter codes.
    pub(super) fn distance_bounds(&self, of: BoundsOf<N>) -> Result<Distance> {
        least_of(&self.terms(of)?)
    }

    /// The same after a search in each shorter code that could hold the minimum, with a codeword.
    /// It ends at the first of weight `floor` or less.
    pub(crate) fn searched_bounds(&self, floor: u128, monitor: &Monitor) -> Result<Distance> {
        let derivatives = Derivatives::new(self.algebra())?;
        let mut terms = self.terms(AbelianCode::stated_bounds)?;
        terms.sort_by_key(TermOfMinimum::lower);
        let mut found = Distance::at_least(1);
        for term in &mut terms {
            if found.upper() <= floor.max(term.lower()) {
                break;
            }
            term.bounds = match term.code.distance_above(floor / term.factor.weight, monitor) {
                Err(Error::TooLarge { .. }) => continue,
                bounds => bounds?,
            };
            if let Some(word) = term.bounds.witness() {
                let order = derivatives.order(&term.factor.exponents);
                let witness = derivatives.product(word, &derivatives.power(order));
                found = found.combine(Distance::at_least(1).with_witness(witness))?;
            }
        }
        least_of(&terms)?.combine(found)
    }
}

fn least_of<N: Natural>(terms: &[TermOfMinimum<N>]) -> Result<Distance> {
    let lower = terms.iter().map(TermOfMinimum::lower).min().unwrap_or(1);
    let upper = terms.iter().map(TermOfMinimum::upper).min().unwrap_or(u128::MAX);
    Distance::at_least(lower).combine(Distance::at_most(upper))
}

/// The lightest of the words Π (Ui − 1)^ji with j1 + … + jl ≥ t, where the Ui generate the p-parts
/// of the axes. No word of R^t is lighter.
struct LightestPower {
    exponents: Point<u128>,
    weight: u128,
}

impl LightestPower {
    /// By Lucas's theorem the weight is Π (d + 1) over the base-p digits d of every ji, so it is
    /// best to fill the digits of greatest place value first.
    fn new<N: Natural>(algebra: &Algebra<N>, mut total: u128) -> Self {
        let p = u128::from(algebra.characteristic());
        let (mut exponents, mut weight) = (Point::from_elem(0, algebra.axes().len()), 1);
        for (place_value, axis) in algebra.digits() {
            let digit = total.div_ceil(place_value).min(p - 1);
            exponents[axis] += digit * place_value;
            total = total.saturating_sub(digit * place_value);
            weight *= digit + 1;
        }
        Self { exponents, weight }
    }
}
