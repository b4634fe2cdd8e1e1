use abelian_codes::{Gf, Matrix};
use abelian_tests::{random_matrix, random_word};
use fastrand::Rng;
use itertools::Itertools;
use proptest::prelude::*;

use crate::oracle::{dot, echelon, seeded};

fn product(left: &Matrix, right: &Matrix) -> Vec<Vec<u16>> {
    let columns = (0..right.width())
        .map(|j| (0..right.height()).map(|i| right.get(i, j).unwrap()).collect_vec())
        .collect_vec();
    left.rows()
        .map(|row| columns.iter().map(|column| dot(left.field(), &row, column)).collect())
        .collect()
}

proptest! {
    #![proptest_config(seeded(60))]

    /// A product has any rank, and repeated columns leave gaps between the pivots.
    #[test]
    fn packed_operations_equal_naive_ones(q in prop::sample::select(vec![2u64, 2, 2, 3, 4, 9]), height in 0..200usize, inner in 0..150usize, wide: bool, seed: u64) {
        let (field, rng) = (Gf::new(q).unwrap(), &mut Rng::with_seed(seed));
        let width = if wide && q == 2 { rng.usize(1000..1200) } else { rng.usize(1..200) };
        let columns = (0..width).map(|_| rng.usize(..width)).sorted().collect_vec();
        let left = random_matrix(&field, height, inner, rng).unwrap();
        let right = random_matrix(&field, inner, width, rng).unwrap().select_columns(&columns).unwrap();
        let matrix = left.mul(&right).unwrap();
        prop_assert_eq!(matrix.rows().collect_vec(), product(&left, &right));

        let expected = echelon(&field, matrix.rows().collect());
        let (reduced, pivots) = matrix.echelon().unwrap();
        prop_assert_eq!(matrix.rank().unwrap(), expected.len());
        prop_assert_eq!(pivots, expected.iter().map(|row| row.iter().position(|&x| x != 0).unwrap()).collect_vec());
        prop_assert_eq!(reduced.rows().collect_vec(), expected);

        let word = random_word(q, width, rng);
        prop_assert_eq!(matrix.apply(&word).unwrap(), matrix.rows().map(|row| dot(&field, &row, &word)).collect_vec());
        let square = random_matrix(&field, inner, inner, rng).unwrap();
        match square.inverse().unwrap() {
            Some(inverse) => prop_assert_eq!(product(&inverse, &square), echelon(&field, square.rows().collect())),
            None => prop_assert!(echelon(&field, square.rows().collect()).len() < inner),
        }
    }
}

#[test]
fn a_batch_longer_than_a_block_is_multiplied_whole() {
    let (field, rng) = (Gf::new(2).unwrap(), &mut Rng::with_seed(0));
    let (left, right) = (
        random_matrix(&field, 8200, 70, rng).unwrap(),
        random_matrix(&field, 70, 66, rng).unwrap(),
    );
    assert_eq!(left.mul(&right).unwrap().rows().collect_vec(), product(&left, &right));
}

/// Rows start anywhere and in any order, and no pivot lies in the second 1024 columns.
#[test]
fn elimination_carries_pivots_across_strips_of_columns() {
    let (field, rng) = (Gf::new(2).unwrap(), &mut Rng::with_seed(0));
    let mut rows = (0..300)
        .map(|_| {
            let start = [0, 2100, 3000][rng.usize(..3)] + rng.usize(..150);
            [vec![0; start], random_word(2, 3300 - start, rng)].concat()
        })
        .collect_vec();
    rows.extend_from_within(..40);
    rng.shuffle(&mut rows);
    let (matrix, expected) =
        (Matrix::from_rows(&field, 3300, &rows).unwrap(), echelon(&field, rows));
    assert_eq!(matrix.rank().unwrap(), expected.len());
    assert_eq!(matrix.echelon().unwrap().0.rows().collect_vec(), expected);
}
