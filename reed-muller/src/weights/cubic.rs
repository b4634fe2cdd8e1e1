//! The weights of binary R(3, m), by a recursion on cosets.
//!
//! With v = m − 2, write a word as f + x·f₁ + y·f₂ + xy·f₃, where f is in R(3, v), f₁ and f₂ are in
//! R(2, v), and f₃ is in R(1, v). Modulo R(1, v), its four quarters are e + g, e + g + h, e + g′ and
//! e + g′ + h, for a cubic form e and quadratic forms g, g′ and h. Within those cosets the quarters are
//! free. So if W\[f\] is the weight enumerator of f + R(1, v), that of the code is
//!
//! ```text
//! Σ_e Σ_h ( Σ_g W[e + g]·W[e + g + h] )².
//! ```
//!
//! The term of e depends only on its orbit under GL(v, 2), and there are six orbits for v = 6. The
//! inner sum is a correlation, which two Walsh–Hadamard transforms give for all h at once.

use std::ops::{AddAssign, Mul};

use abelian_codes::internal::{vector_orbits, walsh_hadamard};
use abelian_codes::{BigUint, Gf, Matrix, Monitor, Result, Symbol};
use itertools::Itertools;

/// Then the table of a function of v variables is one `u64`, and there are 2^20 cubic forms.
pub(super) const MAX_VARIABLES: u32 = 8;

/// For 5 ≤ m ≤ 8.
pub(super) fn weights(m: u32, monitor: &Monitor) -> Result<Vec<BigUint>> {
    let v = m - 2;
    let (cubics, quadratics, quarter) = (monomials(v, 3), monomials(v, 2), 1usize << v);
    let (orbits, mut total) = (orbits(v, &cubics)?, vec![0u128; 4 * quarter + 1]);
    for (index, &(form, size)) in orbits.iter().enumerate() {
        monitor.report("weighing cosets", index as f64 / orbits.len() as f64);
        let (e, mut cosets) = (table(v, &cubics, form), Vec::new());
        for g in 0..1 << quadratics.len() {
            cosets.extend(coset_weights(v, e ^ table(v, &quadratics, g), monitor)?);
        }
        // No value passes 2^59: a coset has 2^7 words, and each transform sums 2^15 terms.
        walsh_hadamard(&mut cosets, quarter + 1, monitor)?;
        let mut halves = cosets.chunks(quarter + 1).flat_map(square).collect_vec();
        walsh_hadamard(&mut halves, 2 * quarter + 1, monitor)?;
        for (half, copies) in halves.chunks(2 * quarter + 1).counts() {
            let half = half.iter().map(|&count| (count >> quadratics.len()) as u128).collect_vec();
            for (total, count) in total.iter_mut().zip(square(&half)) {
                *total += count * copies as u128 * u128::from(size);
            }
        }
    }
    Ok(total.into_iter().map(BigUint::from).collect())
}

/// Each monomial of a degree, as the set of its variables.
fn monomials(v: u32, degree: u32) -> Vec<u64> {
    (0..1u64 << v).filter(|set| set.count_ones() == degree).collect()
}

/// The values of the sum of the `monomials` that the bits of `form` choose.
fn table(v: u32, monomials: &[u64], form: u64) -> u64 {
    let values =
        |set: u64| (0..1u64 << v).filter(|x| x & set == set).fold(0, |all, x| all | 1 << x);
    let chosen = monomials.iter().enumerate().filter(|(at, _)| form >> at & 1 == 1);
    chosen.fold(0, |sum, (_, &set)| sum ^ values(set))
}

/// The orbits on the cubic forms, modulo lower terms. A rotation of the variables and the
/// transvection x₀ ↦ x₀ + x₁ generate GL(v, 2).
fn orbits(v: u32, cubics: &[u64]) -> Result<Vec<(u64, u64)>> {
    let field = Gf::new(2)?;
    let action = |is_term: &dyn Fn(u64, u64) -> bool| {
        let image =
            |&from: &u64| cubics.iter().map(|&to| Symbol::from(is_term(from, to))).collect_vec();
        Matrix::from_rows(&field, cubics.len(), cubics.iter().map(image))
    };
    let rotation = action(&|from, to| to == (from << 1 | from >> (v - 1)) % (1 << v))?;
    let transvection = action(&|from, to| to == from || from & 3 == 1 && to == from ^ 3)?;
    vector_orbits(&field, cubics.len(), &[rotation, transvection])
}

/// W\[f\]. If the transform of (−1)^f is s at u, then f + u·x has the weight (2^v − s)/2.
fn coset_weights(v: u32, f: u64, monitor: &Monitor) -> Result<Vec<i64>> {
    let mut signs = (0..1 << v).map(|x| 1 - 2 * (f >> x & 1) as i32).collect_vec();
    walsh_hadamard(&mut signs, 1, monitor)?;
    let mut counts = vec![0; signs.len() + 1];
    for s in signs.into_iter().flat_map(|s| [s, -s]) {
        counts[((1 << v) - s) as usize / 2] += 1;
    }
    Ok(counts)
}

fn square<T: Copy + Default + PartialEq + AddAssign + Mul<Output = T>>(polynomial: &[T]) -> Vec<T> {
    let terms = polynomial.iter().enumerate().filter(|(_, c)| **c != T::default()).collect_vec();
    let mut square = vec![T::default(); 2 * polynomial.len() - 1];
    for (&(i, &a), &(j, &b)) in terms.iter().cartesian_product(&terms) {
        square[i + j] += a * b;
    }
    square
}

#[cfg(test)]
mod tests {
    use abelian_codes::dual_weights;

    use super::*;
    use crate::weights::closed_form;

    #[test]
    fn the_recursion_agrees_with_the_closed_forms_of_the_duals() {
        let monitor = Monitor::default();
        for (m, dual_order) in [(5, 1), (6, 2)] {
            let expected = dual_weights(2, &closed_form(2, dual_order, m).unwrap(), &monitor);
            assert_eq!(weights(m, &monitor), expected);
        }
    }
}
