//! A group that acts on GF(q)^k by matrices, v ↦ v·A: its small quotients, and its orbits.
//!
//! Invariant subspaces are found as by Parker's MeatAxe: a vector in the kernel of a random element of
//! the algebra of the matrices is likely to lie in one, which its images then span. The search may
//! miss a subspace, but what it returns is invariant by construction.

use fastrand::Rng;
use itertools::Itertools;

use super::{Matrix, others};
use crate::arithmetic::{Field, Gf, Symbol};
use crate::jobs::{Pacer, Result};

/// The most vectors whose orbits are listed.
pub(crate) const MAX_VECTORS: u128 = 1 << 22;

/// The action on the cosets of an invariant subspace D.
pub(crate) struct Quotient {
    pub(crate) dimension: usize,
    /// A basis of D, and then a vector for each coordinate of the quotient.
    pub(crate) basis: Matrix,
    pub(crate) actions: Vec<Matrix>,
}

impl Quotient {
    /// A large one among those of dimension at most `most`. D is the kernel of an invariant space of
    /// linear forms, on which the transposes act.
    pub(crate) fn new(field: &Gf, k: usize, actions: &[Matrix], most: usize) -> Result<Self> {
        let transposes: Vec<_> = actions.iter().map(Matrix::transpose).try_collect()?;
        let mut rng = Rng::with_seed(0);
        let (forms, pivots) = small_subspace(field, k, &transposes, most, &mut rng)?.echelon()?;
        let on_forms = restricted(&transposes, &forms, &pivots)?;
        Ok(Self {
            dimension: pivots.len(),
            basis: forms.orthogonal(&pivots)?.stack(&units(field, k, &pivots)?)?,
            actions: on_forms.iter().map(Matrix::transpose).try_collect()?,
        })
    }
}

/// A basis of the last member of a composition series whose dimension is at most `most`.
fn small_subspace(
    field: &Gf,
    k: usize,
    actions: &[Matrix],
    most: usize,
    rng: &mut Rng,
) -> Result<Matrix> {
    if k <= most {
        return units(field, k, &(0..k).collect_vec());
    }
    let Some((part, pivots)) = proper_subspace(actions, most, rng)? else {
        return Matrix::zeros(field, 0, k);
    };
    if pivots.len() >= most {
        let within = restricted(actions, &part, &pivots)?;
        return small_subspace(field, pivots.len(), &within, most, rng)?.mul(&part);
    }
    let (lift, class) =
        (units(field, k, &others(&pivots, k))?, part.orthogonal(&pivots)?.transpose()?);
    let above: Vec<_> = actions.iter().map(|action| lift.mul(action)?.mul(&class)).try_collect()?;
    part.stack(&small_subspace(field, lift.height(), &above, most - pivots.len(), rng)?.mul(&lift)?)
}

/// An invariant subspace other than 0 and the whole, in reduced form.
///
/// Where the algebra acts as the field GF(q^d), an element θ is seldom singular. But its trace
/// θ + θ^q + … + θ^(q^(d−1)) is zero there once in q times, so that is tried for d up to `degree`.
fn proper_subspace(
    actions: &[Matrix],
    degree: usize,
    rng: &mut Rng,
) -> Result<Option<(Matrix, Vec<usize>)>> {
    let Some(first) = actions.first() else { return Ok(None) };
    let (field, k, q) = (first.field(), first.height(), first.field().order());
    let (mut theta, mut product) = (first.clone(), first.clone());
    for _ in 0..(8 * q).min(2048) {
        for _ in 0..8 {
            product = product.mul(&actions[rng.usize(..actions.len())])?;
            theta = plus(&theta, rng.u64(..q) as Symbol, &product)?;
        }
        let (mut conjugate, mut trace) = (theta.clone(), Matrix::zeros(field, k, k)?);
        for _ in 0..degree {
            trace = plus(&trace, 1, &conjugate)?;
            if let Some(vector) = trace.transpose()?.kernel()?.rows().next() {
                let (span, pivots) = spin(Matrix::from_rows(field, k, [vector])?, actions)?;
                if pivots.len() < k {
                    return Ok(Some((span, pivots)));
                }
            }
            conjugate = power(&conjugate, q)?;
        }
    }
    Ok(None)
}

/// The least invariant subspace that holds some independent rows.
fn spin(rows: Matrix, actions: &[Matrix]) -> Result<(Matrix, Vec<usize>)> {
    let images = actions.iter().try_fold(rows.clone(), |all, action| all.stack(&rows.mul(action)?));
    let (span, pivots) = images?.echelon()?;
    if pivots.len() == rows.height() { Ok((span, pivots)) } else { spin(span, actions) }
}

/// The actions on an invariant subspace in reduced form.
fn restricted(actions: &[Matrix], span: &Matrix, pivots: &[usize]) -> Result<Vec<Matrix>> {
    actions.iter().map(|action| span.mul(action)?.select_columns(pivots)).collect()
}

fn units(field: &Gf, k: usize, places: &[usize]) -> Result<Matrix> {
    let unit = |&place: &usize| (0..k).map(|at| Symbol::from(at == place)).collect_vec();
    Matrix::from_rows(field, k, places.iter().map(unit))
}

/// A + c·B.
fn plus(a: &Matrix, c: Symbol, b: &Matrix) -> Result<Matrix> {
    let sum = |(mut row, other): (Vec<_>, Vec<_>)| {
        a.field().add_scaled(&mut row, c, &other);
        row
    };
    Matrix::from_rows(a.field(), a.width(), a.rows().zip(b.rows()).map(sum))
}

fn power(matrix: &Matrix, exponent: u64) -> Result<Matrix> {
    match exponent {
        1 => Ok(matrix.clone()),
        _ if exponent.is_multiple_of(2) => power(&matrix.mul(matrix)?, exponent / 2),
        _ => power(matrix, exponent - 1)?.mul(matrix),
    }
}

/// The least vector and the size of each orbit on GF(q)^k of the group that the scalars and some
/// invertible matrices generate. A vector is the number that has it as its base-q digits, the first
/// coordinate lowest. There must be at most 2^22 vectors.
pub fn vector_orbits(field: &Gf, k: usize, actions: &[Matrix]) -> Result<Vec<(u64, u64)>> {
    let q = field.order() as usize;
    let digits = |number: usize| (0..k as u32).map(move |at| (number / q.pow(at) % q) as Symbol);
    let number = |digits: Vec<Symbol>| field.number(&digits) as usize;
    let add = |a: usize, b: usize| match field.characteristic() {
        2 => a ^ b,
        _ => number(digits(a).zip(digits(b)).map(|(a, b)| field.add(&a, &b)).collect()),
    };
    let (count, split) = (q.pow(k as u32), q.pow(k as u32 / 2));
    let identity = units(field, k, &(0..k).collect_vec())?;
    let scalar = (q > 2).then(|| plus(&Matrix::zeros(field, k, k)?, field.generator(), &identity));
    // The images of the low and of the high halves of the digits.
    let mut tables = Vec::new();
    for action in actions.iter().chain(&scalar.transpose()?) {
        let image = |vector| action.combine(&digits(vector).collect_vec()).map(number);
        let low: Vec<_> = (0..split).map(image).try_collect()?;
        let high: Vec<_> = (0..count).step_by(split).map(image).try_collect()?;
        tables.push((low, high));
    }

    let (mut orbits, mut pending, mut pacer) = (Vec::new(), Vec::new(), Pacer::default());
    let mut is_seen = vec![false; count];
    let mut is_new = |vector: usize| !std::mem::replace(&mut is_seen[vector], true);
    for least in 0..count {
        pending.extend(is_new(least).then_some(least));
        let mut size = 0;
        while let Some(vector) = pending.pop() {
            let images =
                tables.iter().map(|(low, high)| add(low[vector % split], high[vector / split]));
            pending.extend(images.filter(|&image| is_new(image)));
            size += 1;
            pacer.spend(k * tables.len())?;
        }
        orbits.extend((size > 0).then_some((least as u64, size)));
    }
    Ok(orbits)
}
