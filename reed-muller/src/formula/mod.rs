//! Γ in closed form, for every order.

mod notation;
mod polynomial;
mod question;
mod radius;
mod table;

use std::cmp::Reverse;

use abelian_affine::Route;
use abelian_codes::{Error, Result};
use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use num_traits::Zero;
use polynomial::Reader;
pub use polynomial::{Polynomial, Variable};
use question::Question;

use crate::digits::strings_by_sum;
use crate::theorem::{Columns, Kind};

/// The staircase Γ of the Reed-Muller codes of one order ρ, as rows of columns × height.
///
/// The axes are r1 = q^a − 1 and r2 = (q^m − 1)/r1, where m = ab and b is coprime to r1. The
/// numbers of columns are polynomials in a, and the heights in b. Each formula is derived when it
/// is asked for, and checked against the dimension of the code. The manual has the proof.
///
/// ```
/// use abelian_reed_muller::{Formula, FormulaOptions};
///
/// let formula = Formula::new(2, 4)?;
/// assert_eq!((formula.rows().len(), formula.holds_from()), (8, Some(5)));
/// assert_eq!(formula.rows()[1].columns().to_string(), "a*(a - 4)*(a - 5)/6");
/// assert_eq!(formula.rows()[1].height().to_string(), "b**3*(3*b - 1)/2");
///
/// let mut options = FormulaOptions::default();
/// (options.a, options.b) = (Some(32u8.into()), Some(2u8.into()));
/// assert_eq!(Formula::with_options(2, 10, &options)?.rows().len(), 804);
/// # Ok::<(), abelian_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Formula {
    question: Question,
    route: Route,
    rows: Vec<Row>,
    /// Those of the dual route, whatever the route of the rows.
    enclosure: radius::Enclosure,
}

/// What is fixed in a [`Formula`]. By default nothing is.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct FormulaOptions {
    /// The value of a, which may be below [`Formula::holds_from`].
    pub a: Option<BigUint>,
    /// The value of b.
    pub b: Option<BigUint>,
    /// The first axis, which may be any divisor of some q^a − 1. The least such a is then fixed.
    pub r1: Option<u128>,
    /// The route. The default is the dual one, whose Γ the dual code has on the direct route.
    pub via: Option<Route>,
}

/// Some columns of Γ that have one height.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row {
    columns: Polynomial,
    height: Polynomial,
}

impl Row {
    /// How many there are.
    pub fn columns(&self) -> &Polynomial {
        &self.columns
    }

    /// Their height.
    pub fn height(&self) -> &Polynomial {
        &self.height
    }
}

impl Formula {
    /// The formula in a and b for the order ρ = `order` over GF(`q`), on the dual route.
    pub fn new(q: u64, order: u128) -> Result<Self> {
        Self::with_options(q, order, &FormulaOptions::default())
    }

    /// The same with some of the split fixed, or on the direct route.
    pub fn with_options(q: u64, order: u128, options: &FormulaOptions) -> Result<Self> {
        let question = Question::new(q, order, options)?;
        let route = options.via.unwrap_or(Route::Dual);
        let axes =
            if route == Route::Direct { Some([question.r1()?, question.r2()?]) } else { None };

        let readers @ [of_a, of_b] = &[question.reader_of_a(), question.reader_of_b()];
        let columns = question.columns();
        let row = |Kind { columns, height }: &_| Row {
            columns: of_a.read(columns),
            height: of_b.read(height),
        };
        let mut rows = columns.kinds.iter().map(row).collect_vec();
        check_dimension(&question, &rows)?;
        let enclosure = radius::Enclosure::new(&question, readers, &columns, &rows);
        if let Some(axes) = axes {
            rows = direct_rows(readers, columns, axes);
        } else if question.a.is_none() && question.b.is_none() {
            // Which is tallest may depend on b, so the commonest kinds come first.
            rows.sort_by_key(|row| Reverse((row.height.degree(), row.columns.degree())));
        }
        Ok(Self { question, route, rows, enclosure })
    }

    /// The size of the field.
    pub fn q(&self) -> u64 {
        self.question.q
    }

    /// The order ρ.
    pub fn order(&self) -> u128 {
        self.question.order as u128
    }

    /// The value of a, if it is fixed.
    pub fn a(&self) -> Option<&BigUint> {
        self.question.a.as_ref()
    }

    /// The value of b, if it is fixed.
    pub fn b(&self) -> Option<&BigUint> {
        self.question.b.as_ref()
    }

    /// The polynomials in a hold for every a from this on. Unless ρ = q, they fail for the one
    /// before. A first axis that is not q^a − 1 has no such polynomials.
    pub fn holds_from(&self) -> Option<u64> {
        let Question { q, order, divisor, .. } = self.question;
        let past_cycles = self.question.theorem().longest_cycle() + 1;
        // The rows of the direct route also take it that no zero of the dual has the residue 0.
        let past_origin = if self.route == Route::Direct { order as u64 / (q - 1) + 1 } else { 1 };
        divisor.is_none().then_some(past_cycles.max(past_origin))
    }

    /// The rows, whose heights all differ. If b is fixed, the tallest comes first. If not, their
    /// order in Γ can depend on b, and for a small b some can be equal.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }
}

/// The columns of the dual route on one split, as integers.
pub(crate) fn integer_columns(q: u64, order: u128, r1: u128, b: u32) -> Result<Columns<BigUint>> {
    let options = FormulaOptions { r1: Some(r1), b: Some(b.into()), ..FormulaOptions::default() };
    Ok(Question::new(q, order, &options)?.columns())
}

/// The zeros of the punctured code are all exponents but 0 and the negatives of the dual's zeros.
fn direct_rows(
    readers: &[Reader; 2],
    dual: Columns<BigUint>,
    axes: [Option<BigUint>; 2],
) -> Vec<Row> {
    let ([of_a, of_b], [r1, r2], lacking) = (readers, axes, dual.with_origin().kinds);
    let full = of_a.complement(&r1, &lacking.iter().map(|kind| &kind.columns).sum());
    let mut rows = vec![Row { columns: full, height: of_b.complement(&r2, &BigUint::ZERO) }];
    rows.extend(lacking.iter().rev().map(|kind| Row {
        columns: of_a.read(&kind.columns),
        height: of_b.complement(&r2, &kind.height),
    }));
    let is_zero = |size: &Polynomial| size.to_integer().is_some_and(|size| size.is_zero());
    rows.retain(|row| !is_zero(&row.columns) && !is_zero(&row.height));
    rows
}

/// Checks that Σ columns × height = dim R(ρ, ab) − 1. Both sides have degree at most ρ in a and in
/// b, so they are equal as polynomials if they agree at ρ + 1 values of each.
fn check_dimension(question: &Question, rows: &[Row]) -> Result<()> {
    let points = |fixed: &Option<BigUint>| match fixed {
        Some(value) => vec![value.clone()],
        None => (0..=question.order).map(BigUint::from).collect(),
    };
    let values = |at: &BigUint, part: fn(&Row) -> &Polynomial| {
        rows.iter().map(|row| part(row).evaluate(|_| at.clone().into())).collect_vec()
    };
    let b_points = points(&question.b);
    let heights = b_points.iter().map(|b| values(b, Row::height)).collect_vec();
    for a in points(&question.a) {
        let columns = values(&a, Row::columns);
        for (b, heights) in b_points.iter().zip(&heights) {
            let area: BigInt = columns.iter().zip(heights).map(|(x, y)| x * y).sum();
            let dimension: BigUint =
                strings_by_sum(question.q, &(&a * b), question.order).into_iter().sum();
            if area + 1 != dimension.into() {
                return Err(Error::Inconsistent(format!(
                    "at a = {a} and b = {b} the formula does not add up to the code's dimension, \
                     which is a fault of the library"
                )));
            }
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_formula_with_a_wrong_row_fails_the_dimension_check() {
        let Formula { question, mut rows, .. } = Formula::new(2, 4).unwrap();
        assert_eq!(check_dimension(&question, &rows), Ok(()));
        rows[7].height = rows[6].height.clone();
        assert!(check_dimension(&question, &rows).is_err());
    }
}
