//! Plotkin's sum (u | u + v) of U and V, whose distance is min(2·d(U), d(V)).
//!
//! Its dual is (x − y | y), for x in U⊥ and y in V⊥: the sum of V⊥ and U⊥, with the halves swapped
//! and one negated.

use std::sync::Arc;

use itertools::Itertools;

use super::ALGEBRAIC;
use crate::arithmetic::{Field, Gf, Symbol};
use crate::codes::combined::{BoundsOf, Combined, Construction};
use crate::codes::decoding::{accept_if_near, corrector_of};
use crate::codes::{Code, Corrector, Distance, LinearCode, MatrixCode, Offer, best_corrector};
use crate::jobs::Result;
use crate::linear::Matrix;

impl Code {
    /// The words (u | u + v), for u in this code and v in `other`: Plotkin's sum.
    pub fn u_u_plus_v(&self, other: &Self) -> Result<Self> {
        self.check_comparable(other)?;
        let height = self.dimension().saturating_add(other.dimension());
        Matrix::check_size(self.q(), height, self.length().saturating_mul(2))?;
        let (u, v) = (self.basis()?, other.basis()?);
        let blank = Matrix::zeros(v.field(), v.height(), v.width())?;
        let generator = u.beside(&u)?.stack(&blank.beside(&v)?)?;
        let sum = PlotkinSum { u: self.clone(), v: other.clone(), is_mirrored: false };
        Ok(Combined::code(MatrixCode::from_generator(&generator)?, Some(Arc::new(sum)), None))
    }
}

struct PlotkinSum {
    u: Code,
    v: Code,
    /// Whether the words are (v − u | u), as in the dual of a sum.
    is_mirrored: bool,
}

impl Construction for PlotkinSum {
    fn bounds(&self, of: BoundsOf<'_>) -> Result<Distance> {
        let (field, zero) = (self.u.alphabet()?, vec![0; self.u.length() as usize]);
        let twice = of(&self.u)?.mapped(2, |u| join(&field, u, &zero, self.is_mirrored));
        Ok(twice.or(of(&self.v)?.mapped(1, |v| join(&field, &zero, v, self.is_mirrored))))
    }

    fn decides_distance(&self) -> bool {
        true
    }

    fn offers<'a>(&'a self, _code: &'a dyn LinearCode) -> Result<Vec<Offer<'a>>> {
        Ok(vec![Offer::corrector(ALGEBRAIC, || self.corrector()).on_trust()])
    }

    fn dual(&self) -> Result<Option<Arc<dyn Construction>>> {
        let (u, v, is_mirrored) = (self.v.dual()?, self.u.dual()?, !self.is_mirrored);
        Ok(Some(Arc::new(Self { u, v, is_mirrored })))
    }
}

impl PlotkinSum {
    /// The difference of the halves gives v. The halves are then two copies of u, and one of them
    /// has at most half of 2e + s.
    fn corrector(&self) -> Result<Box<dyn Corrector>> {
        let (in_u, in_v) = (best_corrector(&self.u)?, best_corrector(&self.v)?);
        let (field, is_mirrored) = (self.u.alphabet()?, self.is_mirrored);
        let distance = (2 * in_u.distance()).min(in_v.distance());
        Ok(corrector_of(distance, move |word, erased| {
            let (field, half) = (&field, word.len() / 2);
            let (left, right) = erased.split_at(erased.partition_point(|&at| at < half));
            let right = right.iter().map(|at| at - half).collect_vec();
            let mut halves = [(word[..half].to_vec(), left), (word[half..].to_vec(), &right[..])];
            halves.rotate_left(is_mirrored.into());
            let [(plain, plain_erased), (mut sum, sum_erased)] = halves;

            let (sign, mut v) = (sign(field, is_mirrored), sum.clone());
            field.add_scaled(&mut v, field.neg(&sign), &plain);
            let in_either = left.iter().merge(&right).copied().dedup().collect_vec();
            if in_v.correct(&mut v, &in_either)?.is_none() {
                return Ok(None);
            }
            field.add_scaled(&mut sum, field.neg(&1), &v);
            for (mut u, erased_there) in
                [(plain, plain_erased), (field.scaled(sign, &sum), sum_erased)]
            {
                if in_u.correct(&mut u, erased_there)?.is_some() {
                    let codeword = join(field, &u, &v, is_mirrored);
                    if let Some(errors) = accept_if_near(word, &codeword, erased, distance) {
                        return Ok(Some(errors));
                    }
                }
            }
            Ok(None)
        }))
    }
}

/// The word (u | u + v) or, if `is_mirrored`, (v − u | u).
fn join(field: &Gf, u: &[Symbol], v: &[Symbol], is_mirrored: bool) -> Vec<Symbol> {
    let mut sum = v.to_vec();
    field.add_scaled(&mut sum, sign(field, is_mirrored), u);
    if is_mirrored { [&sum, u].concat() } else { [u, &sum].concat() }
}

fn sign(field: &Gf, is_mirrored: bool) -> Symbol {
    if is_mirrored { field.neg(&1) } else { 1 }
}
