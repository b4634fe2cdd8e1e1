//! The remainder of a word modulo a code with known zeros, axis by axis.
//!
//! Evaluating all axes but the last at a prefix leaves a polynomial over a subfield, known modulo
//! the polynomial whose roots are the zeros on that line.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::sync::Arc;

use abelian_core::{Field, Gf, Natural, Result, Subfield, Symbol};
use itertools::Itertools;

use super::tower::{Adjunction, Planes, Value};
use crate::{Point, Representatives};

/// The zeros of a code, line by line.
#[derive(Debug)]
pub(crate) struct ZerosByLine {
    field: Gf,
    axes: Point<usize>,
    /// Level j holds the prefixes of length j + 1 of the zeros, but for the last axis.
    levels: Vec<Vec<Prefix>>,
    /// The lines along the last axis.
    lines: Vec<Line>,
}

#[derive(Debug)]
struct Prefix {
    parent: usize,
    adjunction: Arc<Adjunction>,
}

#[derive(Clone, Debug)]
struct Line {
    prefix: usize,
    subfield: Arc<Subfield>,
    /// Its roots are the zeros on the line, so its degree is M.
    modulus: Planes,
    /// What is still to be cancelled, beside the word's own value at the prefix.
    pending: Planes,
}

impl Line {
    /// The line above `prefix`: the last of `lines`, or a new one after it that has no zeros yet.
    fn above<'a>(prefix: usize, adjunction: &Adjunction, lines: &'a mut Vec<Self>) -> &'a mut Self {
        if lines.last().is_none_or(|line| line.prefix != prefix) {
            let field = adjunction.below.field();
            let (modulus, pending) = (Planes::one(field), Planes::zero(field, 0));
            lines.push(Self { prefix, subfield: Arc::clone(&adjunction.below), modulus, pending });
        }
        lines.last_mut().expect("there is a line")
    }

    fn count(&self) -> usize {
        self.modulus.len() - 1
    }
}

impl ZerosByLine {
    pub(crate) fn new<N: Natural>(zeros: &Representatives<N>) -> Result<Self> {
        let algebra = zeros.algebra();
        let (roots, axes) = (algebra.roots()?, algebra.small_axes()?);
        let last = axes.len() - 1;
        let (mut levels, mut lines) = ((0..last).map(|_| Vec::new()).collect_vec(), Vec::new());
        let mut adjunctions: HashMap<(usize, usize, usize), Arc<Adjunction>> = HashMap::new();
        let mut previous: &[N] = &[];
        for zero in zeros.iter() {
            let shared = zero.iter().zip(previous).take_while(|(a, b)| a == b).count();
            let sizes = algebra.coset_sizes(zero)?;
            for axis in shared..=last {
                let [order, exponent] =
                    [algebra.moduli(), zero].map(|it| it[axis].widen() as usize);
                let degree: usize = sizes[..axis].iter().product();
                let adjunction = match adjunctions.entry((order, exponent, degree)) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(new) => {
                        let degrees = (degree, degree * sizes[axis]);
                        new.insert(Adjunction::new(roots, order, exponent, degrees)?.into())
                    }
                };
                let parent = if axis == 0 { 0 } else { levels[axis - 1].len() - 1 };
                if axis < last {
                    levels[axis].push(Prefix { parent, adjunction: Arc::clone(adjunction) });
                } else {
                    let line = Line::above(parent, adjunction, &mut lines);
                    line.modulus = adjunction.with_root(&line.modulus);
                }
            }
            previous = zero;
        }
        Ok(Self { field: roots.field().base().clone(), axes, levels, lines })
    }

    /// Subtracts from `word` its remainder: the word on Γ that has the same values at the zeros.
    pub(crate) fn subtract_remainder(&self, word: &mut [Symbol]) -> Result<()> {
        let last = self.axes.len() - 1;
        self.sweep(last, self.lines.clone(), word, self.axes[last])
    }

    /// Changes `word`, a polynomial in the axes up to `axis`, on the staircase of `lines`, so that
    /// on each line its value plus what is pending is a multiple of the line's modulus.
    fn sweep(
        &self,
        axis: usize,
        mut lines: Vec<Line>,
        word: &mut [Symbol],
        top: usize,
    ) -> Result<()> {
        let order = self.axes[axis];
        for line in &mut lines {
            let field = line.subfield.field();
            let mut longer = Planes::zero(field, top);
            longer.add_multiple(field, &field.one(), 0, &line.pending);
            line.pending = longer;
        }
        for power in (0..top).rev() {
            let mut slice = word[power..].iter().step_by(order).copied().collect_vec();
            let (reaching, shorter): (Vec<_>, Vec<_>) =
                lines.iter_mut().partition(|line| line.count() > power);
            // Where the staircase reaches this power, the coefficient is cancelled outright.
            if !reaching.is_empty() {
                let values = self.leading(axis, &reaching, &slice, power);
                let values = reaching.iter().map(|line| line.prefix).zip(values).collect_vec();
                self.field.add_scaled(&mut slice, 1, &self.cancel(axis, &values)?);
                word[power..]
                    .iter_mut()
                    .step_by(order)
                    .zip(&slice)
                    .for_each(|(symbol, &new)| *symbol = new);
            }
            // On the other lines it is reduced into lower powers.
            for (value, line) in
                self.leading(axis, &shorter, &slice, power).into_iter().zip(shorter)
            {
                let field = line.subfield.field();
                line.pending.add_multiple(
                    field,
                    &field.neg(&value),
                    power - line.count(),
                    &line.modulus,
                );
            }
        }
        Ok(())
    }

    /// On each line, the coefficient of `power`: the value of `slice` plus what is pending.
    fn leading(
        &self,
        axis: usize,
        lines: &[&mut Line],
        slice: &[Symbol],
        power: usize,
    ) -> Vec<Value> {
        let mut values =
            self.evaluate(axis, &lines.iter().map(|line| line.prefix).collect_vec(), slice);
        for (value, line) in values.iter_mut().zip(lines) {
            self.field.add_scaled(value, 1, &line.pending.coefficient(power));
        }
        values
    }

    /// Evaluates the first `count` axes of `word` at each of the ascending `prefixes`. A result
    /// has a subfield element, side by side, for each monomial in the remaining axes.
    fn evaluate(&self, count: usize, prefixes: &[usize], word: &[Symbol]) -> Vec<Vec<Symbol>> {
        let Some(axis) = count.checked_sub(1) else { return vec![word.to_vec(); prefixes.len()] };
        let level = &self.levels[axis];
        let families = prefixes.chunk_by(|&a, &b| level[a].parent == level[b].parent).collect_vec();
        let parents = families.iter().map(|family| level[family[0]].parent).collect_vec();
        let mut values = Vec::with_capacity(prefixes.len());
        for (family, block) in families.into_iter().zip(self.evaluate(axis, &parents, word)) {
            let stride = block.len() / self.axes[axis];
            let used =
                block.iter().rposition(|&symbol| symbol != 0).map_or(0, |at| at / stride + 1);
            for adjunction in family.iter().map(|&prefix| &level[prefix].adjunction) {
                let at =
                    |start: usize| adjunction.evaluate(used, |k, a| block[k * stride + start + a]);
                values.push(
                    (0..stride).step_by(adjunction.below.field().degree()).flat_map(at).collect(),
                );
            }
        }
        values
    }

    /// The polynomial in the first `count` axes, on the staircase of the given prefixes, whose
    /// value at each of them is the negative of the one given.
    fn cancel(&self, count: usize, values: &[(usize, Value)]) -> Result<Vec<Symbol>> {
        let Some(axis) = count.checked_sub(1) else {
            return Ok(vec![self.field.neg(&values[0].1[0])]);
        };
        let mut lines: Vec<Line> = Vec::new();
        for (prefix, value) in values {
            let Prefix { parent, adjunction } = &self.levels[axis][*prefix];
            let line = Line::above(*parent, adjunction, &mut lines);
            adjunction.fit(&mut line.pending, &line.modulus, value)?;
            line.modulus = adjunction.with_root(&line.modulus);
        }
        let mut word = vec![0; self.axes[..count].iter().product()];
        let top = lines.iter().map(Line::count).max().unwrap_or(0);
        self.sweep(axis, lines, &mut word, top)?;
        Ok(word)
    }
}
