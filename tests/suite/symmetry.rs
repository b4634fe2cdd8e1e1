//! Groups, equivalence, light words and their counts, against brute force and published values.

mod classes;
mod counting;
mod groups;
mod light_words;

use abelian_catalog::Name;
use abelian_catalog::families::ExtendedBch;
use abelian_codes::prelude::*;
use abelian_codes::{Field, Gf, Matrix, Symbol};
use abelian_tests::random_matrix;
use fastrand::Rng;
use itertools::Itertools;

/// A permutation and its scalars.
type Map = (Vec<usize>, Vec<Symbol>);

fn image(field: &Gf, (permutation, scalars): &Map, word: &[Symbol]) -> Vec<Symbol> {
    let mut image = vec![0; word.len()];
    (0..word.len()).for_each(|i| image[permutation[i]] = field.mul(&scalars[i], &word[i]));
    image
}

/// With scalars below `bound`.
fn random_map(n: usize, bound: u64, rng: &mut Rng) -> Map {
    let mut permutation = (0..n).collect_vec();
    rng.shuffle(&mut permutation);
    (permutation, (0..n).map(|_| rng.u64(1..bound) as Symbol).collect())
}

fn moved(rows: &Matrix, map: &Map) -> Matrix {
    let images = rows.rows().map(|row| image(rows.field(), map, &row));
    Matrix::from_rows(rows.field(), rows.width(), images).unwrap()
}

pub(crate) fn code_of(rows: &Matrix) -> Code {
    Code::new(MatrixCode::from_generator(rows).unwrap())
}

/// Some of its columns are zero or multiples of others, and some matrices are sparse, so that their
/// codes are direct sums.
pub(crate) fn degenerate_matrix(q: u64, k: usize, n: usize, rng: &mut Rng) -> Matrix {
    let field = Gf::new(q).unwrap();
    let mut columns = random_matrix(&field, n, k, rng).unwrap().rows().collect_vec();
    if rng.u8(..3) == 0 {
        columns.iter_mut().flatten().for_each(|symbol| *symbol *= Symbol::from(rng.bool()));
    }
    for _ in 0..rng.usize(..3) {
        let (scalar, source) = (rng.u64(..q) as Symbol, columns[rng.usize(..n)].clone());
        columns[rng.usize(..n)] = source.iter().map(|symbol| field.mul(symbol, &scalar)).collect();
    }
    Matrix::from_rows(&field, k, columns).unwrap().transpose().unwrap()
}

fn extended_bch(m: u32, designed_distance: u128) -> Code {
    Name::new(ExtendedBch { m, designed_distance }).build().unwrap()
}
