//! The Walsh–Hadamard transform: f ↦ F, with F(u) = Σ_x (−1)^(u·x) f(x) over x in GF(2)^m.

use std::ops::{Add, Sub};

use crate::jobs::{Monitor, Result};

/// In place, for 2^m values that are each a run of `width` numbers. Twice, it multiplies by 2^m.
pub fn walsh_hadamard<T>(values: &mut [T], width: usize, monitor: &Monitor) -> Result<()>
where
    T: Copy + Add<Output = T> + Sub<Output = T>,
{
    for half in (0..(values.len() / width).ilog2()).map(|bit| width << bit) {
        monitor.check()?;
        for (low, high) in values.chunks_exact_mut(2 * half).map(|pair| pair.split_at_mut(half)) {
            low.iter_mut().zip(high).for_each(|(a, b)| (*a, *b) = (*a + *b, *a - *b));
        }
    }
    Ok(())
}
