//! The automorphisms that an abelian code is known to have: every translation, and the multiplier
//! g ↦ u·g for each unit u with u·D = D, where D is the defining set.

use abelian_core::{Error, Natural, Result};

use crate::algebra::{coordinate_map, narrow};
use crate::apparent::unit_leaders;
use crate::{AbelianCode, Point};

/// The most images, over all the generators: 512 MiB.
const MAX_IMAGES: u128 = 1 << 26;

/// Multipliers other than the powers of q are looked for up to this length, in some milliseconds.
const MAX_SEARCHED: usize = 1 << 14;

/// Translations that generate the group, then multipliers g ↦ u·g, each as the image of every
/// coordinate. The first adds 1 on every axis, so no translation has a longer cycle.
#[inline(never)]
pub(crate) fn generators<N: Natural>(code: &AbelianCode<N>) -> Result<Vec<Vec<usize>>> {
    let algebra = code.algebra();
    let (axes, length) = (algebra.small_axes()?, algebra.word_length()?);
    let mut shifts = vec![Point::from_elem(1, axes.len())];
    if algebra.exponent() != algebra.length() {
        // With these, the first gives the step along axis 0 too.
        let step = |axis| (0..axes.len()).map(|other| usize::from(other == axis)).collect();
        shifts.extend((1..axes.len()).filter(|&axis| axes[axis] > 1).map(step));
    }
    let multipliers = multipliers(code)?;
    let size = [(shifts.len() + multipliers.len()) as u128, length as u128];
    Error::check_limit("the size of a list of automorphisms", &size, MAX_IMAGES)?;

    let table = |multiplier: usize, shift: &[usize]| {
        coordinate_map(&axes, &axes, |axis, g| multiplier as u64 * g + shift[axis] as u64)
    };
    let (translations, origin) = (shifts.iter().map(|shift| table(1, shift)), vec![0; axes.len()]);
    Ok(translations.chain(multipliers.iter().map(|&unit| table(unit, &origin))).collect())
}

/// Generators of those units, modulo the exponent of the group.
/// Where an axis shares a factor with q, the zeros do not decide that, and none is given.
fn multipliers<N: Natural>(code: &AbelianCode<N>) -> Result<Vec<usize>> {
    let (algebra, zeros) = (code.algebra(), code.defining_set());
    let exponent = algebra.exponent().widen() as usize;
    if !algebra.is_semisimple() || exponent <= 2 {
        return Ok(Vec::new());
    }
    let frobenius = (algebra.q() % exponent as u64) as usize;
    let mut generators = Vec::from_iter((frobenius != 1).then_some(frobenius));
    if algebra.word_length()? > MAX_SEARCHED {
        return Ok(generators);
    }
    let representatives = zeros.representatives()?;
    let keeps_zeros = |unit: usize| {
        let times = |(entry, order): (&N, &N)| narrow(entry.widen() * unit as u128 % order.widen());
        let multiple =
            |zero: &[N]| zero.iter().zip(algebra.axes()).map(times).collect::<Point<N>>();
        representatives.iter().all(|zero| zeros.contains(&multiple(zero)))
    };
    let mut is_generated = subgroup(&generators, exponent);
    for leader in unit_leaders(algebra.q(), exponent)? {
        let unit = leader as usize;
        if !is_generated[unit] && keeps_zeros(unit) {
            generators.push(unit);
            is_generated = subgroup(&generators, exponent);
        }
    }
    Ok(generators)
}

/// For each residue, whether it is a product of `units`.
fn subgroup(units: &[usize], modulus: usize) -> Vec<bool> {
    let (mut is_member, mut pending) = (vec![false; modulus], vec![1]);
    while let Some(member) = pending.pop() {
        if !std::mem::replace(&mut is_member[member], true) {
            pending.extend(units.iter().map(|unit| member * unit % modulus));
        }
    }
    is_member
}
