//! The Smith form of a lattice, which writes Z^l modulo the lattice as a product of cyclic groups.
//!
//! The order of the qudits of a twisted torus follows from the steps taken here, so they must
//! never change.

use abelian_codes::{Error, Result};
use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

/// The group Z^l modulo a lattice, as Z/r1 × Z/r2 × …, where each order divides the one before.
pub(super) struct Quotient {
    pub(super) axes: Vec<u64>,
    /// The image of each unit vector of Z^l.
    pub(super) generators: Vec<Vec<u64>>,
}

/// The quotient by the lattice that the rows of a square matrix span.
pub(super) fn quotient(relations: &[Vec<i64>]) -> Result<Quotient> {
    let size = relations.len();
    // The identity below the relations records the column operations, which change the basis.
    let identity = (0..size).map(|i| (0..size).map(|j| i64::from(i == j)).collect_vec());
    let rows = relations.iter().cloned().chain(identity);
    let mut rows = rows.map(|row| row.into_iter().map(BigInt::from).collect_vec()).collect_vec();
    for corner in 0..size {
        clear_corner(&mut rows, corner)?;
    }

    let order = |axis: usize| rows[axis][axis].abs();
    // An axis of order 1 is left out, unless the whole group is trivial.
    let kept = (0..size).rev().filter(|&axis| axis == size - 1 || order(axis) > BigInt::from(1));
    let kept = kept.collect_vec();
    let narrow = |value: BigInt| {
        let overflow = || Error::Overflow { what: "the order of the torus".into(), bits: 64 };
        value.to_u64().ok_or_else(overflow)
    };
    let image = |row: &Vec<BigInt>| {
        kept.iter().map(|&axis| narrow(row[axis].mod_floor(&order(axis)))).collect()
    };
    Ok(Quotient {
        axes: kept.iter().map(|&axis| narrow(order(axis))).try_collect()?,
        generators: rows[size..].iter().map(image).collect::<Result<_>>()?,
    })
}

/// Leaves one entry in the row and column of `corner`, which divides all the entries beyond it.
fn clear_corner(rows: &mut [Vec<BigInt>], corner: usize) -> Result<()> {
    let size = rows[0].len();
    let block = || (corner..size).cartesian_product(corner..size);
    // Each round ends, or leaves a remainder smaller than its pivot.
    loop {
        let nonzero = block().filter(|&(i, j)| !rows[i][j].is_zero());
        let Some((row, column)) = nonzero.min_by_key(|&(i, j)| rows[i][j].abs()) else {
            let message = "the relations of the lattice are dependent, so the torus is infinite";
            return Err(Error::Undefined(message.into()));
        };
        rows.swap(corner, row);
        rows.iter_mut().for_each(|row| row.swap(corner, column));
        let pivot = rows[corner][corner].clone();
        for other in corner + 1..size {
            let multiple = &rows[other][corner] / &pivot;
            add_row(rows, other, &-multiple, corner);
            let multiple = &rows[corner][other] / &pivot;
            for row in rows.iter_mut() {
                row[other] = &row[other] - &multiple * &row[corner];
            }
        }
        let is_clear =
            |other: usize| rows[other][corner].is_zero() && rows[corner][other].is_zero();
        if !(corner + 1..size).all(is_clear) {
            continue;
        }
        match block().find(|&(i, j)| !rows[i][j].is_multiple_of(&pivot)) {
            Some((row, _)) => add_row(rows, corner, &BigInt::from(1), row),
            None => return Ok(()),
        }
    }
}

fn add_row(rows: &mut [Vec<BigInt>], target: usize, multiple: &BigInt, source: usize) {
    for column in 0..rows[target].len() {
        rows[target][column] = &rows[target][column] + multiple * &rows[source][column];
    }
}
