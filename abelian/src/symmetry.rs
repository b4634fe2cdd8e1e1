//! Generators of the automorphisms that an abelian code is known to have.

use abelian_core::{Natural, Permutation, Result};

use crate::{AbelianCode, Automorphism, Point};

/// A step along each axis, as the image of every coordinate.
pub(crate) fn generators<N: Natural>(code: &AbelianCode<N>) -> Result<Vec<Vec<usize>>> {
    let algebra = code.algebra();
    let (count, length) = (algebra.axes().len(), algebra.word_length()?);
    let step = |axis: usize| {
        let shift: Point<N> = (0..count).map(|other| u64::from(other == axis).into()).collect();
        let map = Automorphism::new(algebra, 0, &shift)?;
        Ok((0..length).map(|position| map.image(position)).collect())
    };
    (0..count).map(step).collect()
}
