//! The automorphisms that an abelian code is known to have: every translation, and the multiplier
//! g ↦ u·g for each unit u with u·D = D, where D is the defining set. On a twisted axis u must be 1
//! modulo the order of the twist, and each map scales what goes round the axis.

use abelian_core::{Error, MonomialMap, Natural, Result};

use crate::algebra::narrow;
use crate::apparent::unit_leaders;
use crate::{AbelianCode, Algebra, Point};

/// The most images, over all the generators: 512 MiB.
const MAX_IMAGES: u128 = 1 << 26;

/// Multipliers other than the powers of q are looked for up to this length, in some milliseconds.
const MAX_SEARCHED: usize = 1 << 14;

/// Translations that generate the group, then multipliers.
#[inline(never)]
pub(crate) fn generators<N: Natural>(code: &AbelianCode<N>) -> Result<Vec<MonomialMap>> {
    let (algebra, multipliers) = (code.algebra(), multipliers(code)?);
    check_size(multipliers.len(), algebra.word_length()?)?;
    let multiplier = |unit: usize| algebra.monomial_map(|_, g| unit as u64 * g);
    translations(algebra, 1)?
        .into_iter()
        .map(Ok)
        .chain(multipliers.into_iter().map(multiplier))
        .collect()
}

/// Generators of the translations, which move all of some `blocks` alike. The first adds 1 on every
/// axis, so none has a longer cycle.
pub(crate) fn translations<N: Natural>(
    algebra: &Algebra<N>,
    blocks: usize,
) -> Result<Vec<MonomialMap>> {
    let (axes, length) = (algebra.small_axes()?, algebra.word_length()?);
    let mut shifts = vec![Point::from_elem(1, axes.len())];
    if axes.iter().fold(1, |lcm, &order| num_integer::lcm(lcm, order)) != length {
        // With these, the first gives the step along axis 0 too.
        let step = |axis| (0..axes.len()).map(|other| u64::from(other == axis)).collect();
        shifts.extend((1..axes.len()).filter(|&axis| axes[axis] > 1).map(step));
    }
    check_size(shifts.len(), length * blocks)?;
    shifts.iter().map(|shift| algebra.translation(shift, blocks)).collect()
}

impl<N: Natural> Algebra<N> {
    /// The product with X^`shift`, on words of some `blocks`.
    #[doc(hidden)]
    pub fn translation(&self, shift: &[u64], blocks: usize) -> Result<MonomialMap> {
        let MonomialMap { permutation, scalars } = self.monomial_map(|axis, g| g + shift[axis])?;
        let starts = (0..blocks).map(|block| block * permutation.len());
        let moved = starts.flat_map(|start| permutation.iter().map(move |at| start + at));
        Ok(MonomialMap { permutation: moved.collect(), scalars: scalars.repeat(blocks) })
    }
}

/// Those of `maps` that only permute.
pub(crate) fn permutations(maps: Vec<MonomialMap>) -> Vec<Vec<usize>> {
    maps.into_iter().filter(|map| map.scalars.is_empty()).map(|map| map.permutation).collect()
}

/// The others.
pub(crate) fn with_scalars(maps: Vec<MonomialMap>) -> Vec<MonomialMap> {
    maps.into_iter().filter(|map| !map.scalars.is_empty()).collect()
}

fn check_size(count: usize, length: usize) -> Result<()> {
    let size = [count as u128, length as u128];
    Error::check_limit("the size of a list of automorphisms", &size, MAX_IMAGES)
}

/// Generators of those units, modulo the order of the roots.
/// Where an axis shares a factor with q, the zeros do not decide that, and none is given.
fn multipliers<N: Natural>(code: &AbelianCode<N>) -> Result<Vec<usize>> {
    let (algebra, zeros) = (code.algebra(), code.defining_set());
    let exponent = algebra.exponent().widen() as usize;
    if !algebra.is_semisimple() || exponent <= 2 {
        return Ok(Vec::new());
    }
    let frobenius = (algebra.q() % exponent as u64) as usize;
    let mut generators = Vec::from_iter((frobenius != 1).then_some(frobenius));
    if algebra.word_length()?.max(exponent) > MAX_SEARCHED {
        return Ok(generators);
    }
    let representatives = zeros.representatives()?;
    let keeps_zeros = |unit: usize| {
        let times = |(entry, order): (&N, &N)| narrow(entry.widen() * unit as u128 % order.widen());
        let multiple =
            |zero: &[N]| zero.iter().zip(algebra.moduli()).map(times).collect::<Point<N>>();
        algebra.each_twist().all(|twist| (unit as u64 - 1).is_multiple_of(twist.period))
            && representatives.iter().all(|zero| zeros.contains(&multiple(zero)))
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
