//! Formulas for Γ on two axes, by the dual route. The manual proves those that go past the paper.

use std::fmt;

use abelian_codes::integers::{order, power};
use abelian_codes::{Algebra, Embedding, Natural, Result, Staircase};
use num_integer::binomial;

use crate::digit_sum::greatest_sum;

/// The staircase Γ of the punctured dual of R(ρ, m) on a split r1·r2, from a formula in a and b.
/// Here a is the order of q modulo r1, and m = ab.
///
/// | Order | Applies when | Columns × height |
/// |---|---|---|
/// | 1 | always | a × b |
/// | 2, q = 2 | r1 = 2^a − 1 | C(a,2) × b², a × C(b+1,2) |
/// | 2, q > 2 | r1 = q^a − 1 | C(a,2) × b², a × C(b+1,2), a × b |
/// | 3, q = 2 | r1 = 2^a − 1, a ≥ 3 | (C(a,3) + C(a,2) − a) × b³, a × (b² + C(b,3) + b·C(b,2)), a × (b + (b+1)·C(b,2)) |
/// | 3, q = 2 | r1 = 3 | 2 × (b + (b+1)·C(b,2)), 1 × (b² + 2·C(b,3)) |
///
/// The first two, for q = 2, are the theorems of Bernal and Simón.
///
/// ```
/// use abelian_reed_muller::ClosedForm;
///
/// let form = ClosedForm::find(2, 2, 6, [7u64, 9])?.unwrap();
/// assert_eq!(form.columns(), [(3, 4), (3, 3)]);
/// assert!(ClosedForm::find(2, 2, 6, [9u64, 7])?.is_none());
/// # Ok::<(), abelian_codes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClosedForm<N = u64> {
    order: u128,
    split: [N; 2],
    columns: Vec<(N, N)>,
}

impl<N: Natural> ClosedForm<N> {
    /// The form for R(`order`, `m`) on `split`, if one applies. Both factors must be above 1.
    pub fn find(q: u64, order: u128, m: u32, split: [N; 2]) -> Result<Option<Self>> {
        greatest_sum::<N>(q, m)?;
        Embedding::split(&Algebra::new(q, &[power::<N>(q, m)? - N::one()])?, &split)?;
        if split.contains(&N::one()) {
            return Ok(None);
        }
        let a = self::order(q.into(), split[0])?.widen() as u64;
        let b = u64::from(m) / a;
        let is_full = power::<N>(q, a as u32)? - N::one() == split[0];
        let choose = binomial::<u64>;
        let weight_one = b + (b + 1) * choose(b, 2);
        let columns = match (order, q) {
            (1, _) => vec![(a, b)],
            _ if !is_full => return Ok(None),
            (2, 2) => vec![(choose(a, 2), b * b), (a, choose(b + 1, 2))],
            (2, _) => vec![(choose(a, 2), b * b), (a, choose(b + 1, 2)), (a, b)],
            (3, 2) if a == 2 => vec![(2, weight_one), (1, b * b + 2 * choose(b, 3))],
            (3, 2) => vec![
                (choose(a, 3) + choose(a, 2) - a, b * b * b),
                (a, b * b + choose(b, 3) + b * choose(b, 2)),
                (a, weight_one),
            ],
            _ => return Ok(None),
        };
        let columns = columns
            .into_iter()
            .filter(|&(width, _)| width > 0)
            .map(|(width, height)| (width.into(), height.into()));
        Ok(Some(Self { order, split, columns: columns.collect() }))
    }

    /// The forms of every order that apply to a split.
    pub fn all(q: u64, m: u32, split: [N; 2]) -> Result<Vec<Self>> {
        (1..=3).filter_map(|order| Self::find(q, order, m, split).transpose()).collect()
    }

    /// The order ρ.
    pub fn order(&self) -> u128 {
        self.order
    }

    /// The runs of columns from the left, each a width and a height.
    pub fn columns(&self) -> &[(N, N)] {
        &self.columns
    }

    /// The staircase.
    pub fn gamma(&self) -> Result<Staircase<N>> {
        Staircase::from_columns(self.split, &self.columns)
    }
}

impl<N: Natural> fmt::Display for ClosedForm<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let runs: Vec<String> =
            self.columns.iter().map(|(width, height)| format!("{width}×{height}")).collect();
        write!(f, "ρ = {}: {}", self.order, runs.join(" + "))
    }
}
