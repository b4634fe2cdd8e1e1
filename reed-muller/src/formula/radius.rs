//! The box around Γ, and the radius that it guarantees to the permutation decoder.

use abelian_codes::{Error, Result};
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::Zero;

use super::polynomial::Reader;
use super::question::Question;
use super::{Formula, Polynomial, Row};
use crate::theorem::Columns;

/// How much room Γ takes on the dual route.
#[derive(Clone, Debug)]
pub(super) struct Enclosure {
    width: Polynomial,
    tallest: Vec<Polynomial>,
    /// |Γ|, where a and b are both fixed.
    area: Option<BigUint>,
}

impl Enclosure {
    pub(super) fn new(
        question: &Question,
        [of_a, of_b]: &[Reader; 2],
        columns: &Columns<BigUint>,
        rows: &[Row],
    ) -> Self {
        let kinds = || columns.kinds.iter();
        let width = of_a.read(&kinds().map(|kind| &kind.columns).sum());
        let area = question.m().map(|_| kinds().map(|kind| &kind.columns * &kind.height).sum());
        let mut tallest: Vec<Polynomial> = if question.a.is_some() {
            rows.iter().map(|row| row.height.clone()).collect()
        } else {
            let mut heights = question.theorem().tallest();
            heights.sort_by(|first, second| second.cmp(first));
            heights.dedup();
            heights.iter().map(|height| of_b.read(height)).collect()
        };
        if question.b.is_some() {
            tallest.truncate(1);
        }
        Self { width, tallest, area }
    }
}

impl Formula {
    /// The number of columns of Γ on the dual route: the width of the box around it.
    pub fn width(&self) -> &Polynomial {
        &self.enclosure.width
    }

    /// Heights in b, the greatest of which no column of the dual route exceeds. If a is not fixed
    /// there are at most ρ of them, and they bound the columns for every a, however small.
    pub fn tallest(&self) -> &[Polynomial] {
        &self.enclosure.tallest
    }

    /// The number of errors that the permutation decoder is proved to correct on this split, by the
    /// dual route. It needs both a and b, and no code has to be built.
    ///
    /// ```
    /// use abelian_reed_muller::{Formula, FormulaOptions};
    ///
    /// let mut options = FormulaOptions::default();
    /// (options.a, options.b) = (Some(3u8.into()), Some(2u8.into()));
    /// assert_eq!(Formula::with_options(2, 1, &options)?.radius()?, 13u8.into());
    /// # Ok::<(), abelian_codes::Error>(())
    /// ```
    pub fn radius(&self) -> Result<BigUint> {
        let (question, Enclosure { width, tallest, area }) = (&self.question, &self.enclosure);
        let (Some(m), Some(r1), Some(r2), Some(area)) =
            (question.m(), question.r1()?, question.r2()?, area)
        else {
            return Err(Error::Undefined("the radius is a number only once a and b are".into()));
        };
        // With ρ = u(q − 1) + v, the distance is (q − v)·q^(m−u−1).
        let (u, v) = (question.order as u64).div_rem(&(question.q - 1));
        let distance = question.power_of_q(&(m - u - 1u8))? * (question.q - v);
        let packing = (distance - 1u8) / 2u8;
        if area.is_zero() {
            return Ok(packing);
        }
        let side = |side: &Polynomial| side.to_integer().unwrap_or_default().into_parts().1;
        let (width, height) = (side(width), side(&tallest[0]));
        let by_columns = (r1.div_ceil(&width) * &r2).div_ceil(&height);
        let by_rows = (r2.div_ceil(&height) * &r1).div_ceil(&width);
        let cover = (r1 * r2).div_ceil(area).max(by_columns).max(by_rows);
        Ok(packing.min(cover - 1u8))
    }
}
