//! Decoding a code with repeated zeros up to Castagnoli's bound, on any number of axes.
//!
//! The group is P × H, where P is a p-group and H is the coprime part. A codeword is a sum of terms
//! (U − 1)^j·c_j with U in P, and c_j in the code C_t of H whose zeros have multiplicities above
//! t = j1 + … + jl. Each base-p digit of j is an axis of length p, with one stage for each value.

use std::collections::HashMap;
use std::sync::Arc;

use abelian_core::internal::{Grid, Mapped, accept_if_near, corrector_of, subcode_corrector};
use abelian_core::{
    Corrector, Field, Gf, LinearCode, MonomialMap, Natural, Result, Symbol, best_corrector,
};
use itertools::Itertools;

use super::power_sums::PowerSums;
use crate::AbelianCode;
use crate::algebra::{coordinate_map, unrank};

/// The corrector of a code that is not zero.
pub(super) fn corrector<N: Natural>(code: &AbelianCode<N>) -> Result<Box<dyn Corrector>> {
    let (algebra, zeros) = (code.algebra(), code.vanishing()?);
    let mut components = Vec::new();
    for from in zeros.levels() {
        let code = AbelianCode::new(zeros.above(from))?;
        let (from, is_whole) = (from.widen() as usize, code.dimension() == code.length());
        components.push(ComponentCode { from, is_whole, corrector: best_corrector(&code)?.into() });
    }
    let (field, digits) = (algebra.field()?, algebra.digits());
    let (axes, coprime) = (algebra.small_axes()?, algebra.coprime_part().small_axes()?);
    let places = places(field.characteristic() as usize, &digits, &axes, &coprime);
    let place_values = digits.iter().map(|&(place_value, _)| place_value as usize).collect();
    let block = coprime.iter().product();
    let mut builder = Builder { field, place_values, block, components, built: HashMap::new() };
    let whole = builder.part(0, 0)?.expect("the code is not zero");
    let scalars = algebra.coprime_part().wraps(&axes, &|_, g| g)?;
    let moved = Box::new(Mapped::by(
        whole,
        &algebra.field()?,
        MonomialMap { permutation: places, scalars },
    ));
    if code.multiplicities()?.is_some() {
        return Ok(moved);
    }
    // Only generators name the ideal, and the multiplicities give a larger one.
    let encoder = code.systematic_encoder()?;
    Ok(subcode_corrector(moved, move |word| encoder.is_codeword(word)))
}

/// The coordinate of each position, if its digits in P come first and its part in H last.
fn places(p: usize, digits: &[(u128, usize)], axes: &[usize], coprime: &[usize]) -> Vec<usize> {
    let block: usize = coprime.iter().product();
    let place = |(coordinate, in_block)| {
        let position = unrank(coordinate, axes);
        let digit =
            |&(place_value, axis): &(u128, usize)| position[axis] / place_value as usize % p;
        digits.iter().map(digit).fold(0, |place, digit| place * p + digit) * block + in_block
    };
    coordinate_map(axes, coprime, |_, g| g).into_iter().enumerate().map(place).collect()
}

/// The code C_t, which is the same from one multiplicity up to the next.
struct ComponentCode {
    from: usize,
    is_whole: bool,
    corrector: Arc<dyn Corrector>,
}

/// The corrector of a part of the code, unless that part is zero.
type Part = Option<Arc<dyn Corrector>>;

struct Builder {
    field: Gf,
    /// Of the digits of P, the greatest first.
    place_values: Vec<usize>,
    /// The order of H.
    block: usize,
    components: Vec<ComponentCode>,
    /// By the arguments of [`part`](Self::part), which many choices of digits share.
    built: HashMap<(usize, usize), Part>,
}

impl Builder {
    fn component(&self, t: usize) -> Option<&ComponentCode> {
        self.components[..self.components.partition_point(|component| component.from <= t)].last()
    }

    /// The code on the digits from `depth` on, where the earlier digits of j add up to `t`.
    fn part(&mut self, depth: usize, t: usize) -> Result<Part> {
        let p = self.field.characteristic() as usize;
        let span = (p - 1) * self.place_values[depth..].iter().sum::<usize>();
        let Some(top) = self.component(t + span) else { return Ok(None) };
        if top.from <= t {
            return Ok(Some(by_blocks(Arc::clone(&top.corrector), self.block).into()));
        } else if let Some(part) = self.built.get(&(depth, t)) {
            return Ok(part.clone());
        }
        let (mut stages, mut rest) = (Vec::new(), None);
        for value in 0..p {
            let t = t + value * self.place_values[depth];
            if self.component(t).is_some_and(|component| component.is_whole) {
                rest = Some(PowerSums::new(&self.field, value)?);
                break;
            } else if let Some(outer) = self.part(depth + 1, t)? {
                stages.push(DigitStage { lines: PowerSums::new(&self.field, value)?, outer });
            }
        }
        let part: Part = Some(along_digit(self.field.clone(), stages, rest).into());
        self.built.insert((depth, t), part.clone());
        Ok(part)
    }
}

/// Words whose blocks each lie in one code of H.
fn by_blocks(each: Arc<dyn Corrector>, length: usize) -> Box<dyn Corrector> {
    corrector_of(each.distance(), move |word, erased| {
        let blocks = Grid::new(&[word.len() / length, length], 1);
        let costs =
            blocks.correct(word, erased, each.distance(), |block, at| each.correct(block, at))?;
        Ok(costs
            .total()
            .filter(|&cost| cost < each.distance())
            .map(|cost| (cost - erased.len()) / 2))
    })
}

/// The first power sum of the lines that need not vanish is a word of `outer`.
struct DigitStage {
    lines: PowerSums,
    outer: Arc<dyn Corrector>,
}

/// The multistage decoder along the first digit. `rest` is what the lines are left with, where
/// nothing more is asked of them.
fn along_digit(field: Gf, stages: Vec<DigitStage>, rest: Option<PowerSums>) -> Box<dyn Corrector> {
    let of_stages = stages.iter().map(|stage| stage.lines.distance() * stage.outer.distance());
    let distance = of_stages.chain(rest.iter().map(PowerSums::distance)).min().unwrap_or(1);
    corrector_of(distance, move |word, erased| {
        let (field, p) = (&field, field.characteristic() as usize);
        let grid = Grid::new(&[p, word.len() / p], 0);
        let mut errors = word.to_vec();
        let by_lines = |lines: &PowerSums, word: &mut [Symbol]| {
            grid.correct(word, erased, lines.distance(), |line, at| lines.correct(line, at))
        };
        for DigitStage { lines, outer } in &stages {
            let mut decoded = errors.clone();
            let costs = by_lines(lines, &mut decoded)?;
            let sums =
                (0..grid.count).map(|at| lines.next_sum(&grid.read(&decoded, at))).collect_vec();
            let correct = |word: &mut [Symbol], erased: &[usize]| outer.correct(word, erased);
            let Some(sums) = costs.decode(&sums, outer.distance(), correct)? else {
                return Ok(None);
            };
            for (row, unit) in errors.chunks_mut(grid.count).zip(lines.with_next_sum_one()) {
                field.add_scaled(row, field.neg(&unit), &sums);
            }
        }
        let mut codeword = word.iter().zip(&errors).map(|(a, b)| field.sub(a, b)).collect_vec();
        if let Some(lines) = &rest {
            if by_lines(lines, &mut errors)?.total().is_none() {
                return Ok(None);
            }
            field.add_scaled(&mut codeword, 1, &errors);
        }
        Ok(accept_if_near(word, &codeword, erased, distance))
    })
}
