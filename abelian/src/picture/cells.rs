//! A cell for each position: the first axis runs right, the second up, and the others give slices.

use abelian_core::Natural;
use itertools::Itertools;
use svg::node::element::Group;

use super::{EMPTY, GAMMA, MAX_SLICES, Panel, axis_name, caption, label, line, rectangle, wrapped};
use crate::algebra::unrank;
use crate::ideals::Ideal;
use crate::{InformationSet, Point};

const MAX_CELLS: usize = 4096;
const MAX_SIDE: usize = 93;

/// A cell's colour and its text.
type Paint = Option<(String, String)>;

/// The zeros and Γ, if the grid is small enough. An ideal that is known by generators has Γ alone.
pub(super) fn slices<N: Natural>(set: &InformationSet<N>) -> Option<(Option<Panel>, Panel)> {
    let axes = set.embedding().target().small_axes().ok()?;
    let depth: usize = axes.iter().skip(2).product();
    if axes.iter().product::<usize>() > MAX_CELLS
        || depth > MAX_SLICES + 1
        || axes.iter().any(|&order| order > MAX_SIDE)
    {
        return None;
    }
    let check = |at| set.gamma().contains(&point(set, at)).then(|| (GAMMA.into(), String::new()));
    Some((zeros(set, &axes), grids(&axes, 'i', &check)))
}

/// The point of the grid with this coordinate.
fn point<N: Natural>(set: &InformationSet<N>, coordinate: usize) -> Point<N> {
    unrank(N::from(coordinate as u64), set.gamma().axes())
}

/// The zeros, coloured by orbit. Where roots repeat p^s times, the derivative of order j at the
/// exponent e has the place e·p^s + j.
fn zeros<N: Natural>(set: &InformationSet<N>, axes: &[usize]) -> Option<Panel> {
    let (embedding, target) = (set.embedding(), set.embedding().target());
    let multiplicity = |exponent: &[N]| match set.ideal() {
        Ideal::Zeros(zeros) => Some(u64::from(zeros.contains(exponent)).into()),
        Ideal::Repeated(zeros) => zeros.at(exponent).ok(),
        Ideal::Generated(_) => None,
    };
    let (roots, repeats) = (target.coprime_part(), target.repeats());
    let index = |exponent: &[N]| roots.exponent_number(exponent).widen() as usize;
    let (mut orbit_of, mut count) = (vec![None; roots.word_length().ok()?], 0);
    for (least, _) in roots.orbits().ok()? {
        let multiplicity: N = multiplicity(&embedding.exponent_preimage(&least).ok()?)?;
        if !multiplicity.is_zero() {
            for exponent in roots.orbit(&least).ok()? {
                orbit_of[index(&exponent)] = Some((count, multiplicity));
            }
            count += 1;
        }
    }
    let zero = |at| {
        let place = point(set, at);
        let (exponent, order): (Point<N>, Point<N>) =
            place.iter().zip(&repeats).map(|(entry, repeats)| entry.div_rem(repeats)).unzip();
        let (orbit, multiplicity) = orbit_of[roots.index(&exponent).widen() as usize]?;
        let vanishes = order.into_iter().sum::<N>() < multiplicity;
        vanishes.then(|| (colour(orbit), (orbit + 1).to_string()))
    };
    Some(grids(axes, if target.is_twisted() { 'j' } else { 'e' }, &zero))
}

/// Light colours whose hues step by the golden angle, so that neighbours differ.
fn colour(index: usize) -> String {
    let hue = (index as f64 * 137.508 + 30.0).to_radians();
    let channel = |offset: f64| (190.0 + 62.0 * (hue - offset.to_radians()).cos()) as u8;
    format!("#{:02x}{:02x}{:02x}", channel(0.0), channel(120.0), channel(240.0))
}

/// A grid for each slice. `paint` gets the coordinate of each cell.
fn grids(axes: &[usize], letter: char, paint: &dyn Fn(usize) -> Paint) -> Panel {
    let rest = axes.get(2..).unwrap_or_default();
    let (rows, depth) = (axes.get(1).copied(), rest.iter().product::<usize>());
    let slice = |index| {
        let fixed = unrank(index, rest);
        let at = |x: usize, y: usize| paint((x * rows.unwrap_or(1) + y) * depth + index);
        let grid = grid(axes[0], rows, letter, &at);
        if fixed.is_empty() {
            return grid;
        }
        let name = fixed
            .iter()
            .zip(3..)
            .map(|(entry, axis)| format!("{letter}{axis} = {entry}"))
            .join(", ");
        line(vec![caption(&name, 11.0), grid], false, 0.0)
    };
    wrapped((0..depth).map(slice).collect(), 480.0)
}

fn grid(
    columns: usize,
    second_axis: Option<usize>,
    letter: char,
    paint: &dyn Fn(usize, usize) -> Paint,
) -> Panel {
    let rows = second_axis.unwrap_or(1);
    let cell = (480 / columns.max(rows)).clamp(7, 24) as f64;
    let every = if cell >= 15.0 { 1 } else { 5 };
    let (left, top) = (22.0, 16.0);
    let (right, bottom) = (left + columns as f64 * cell, top + rows as f64 * cell);
    let mut group = Group::new();
    for (x, y) in (0..columns).cartesian_product(0..rows) {
        let (fill, text) = paint(x, y).unwrap_or((EMPTY.into(), String::new()));
        let (x, y) = (left + x as f64 * cell, bottom - (y + 1) as f64 * cell);
        group = group.add(rectangle(x, y, cell - 1.0, cell - 1.0, &fill));
        if !text.is_empty() && cell >= 6.0 * text.len() as f64 + 6.0 {
            group =
                group.add(label(&text, x + cell / 2.0 - 0.5, y + cell / 2.0 + 3.0, 10.0, "middle"));
        }
    }
    for column in (0..columns).step_by(every) {
        let x = left + (column as f64 + 0.5) * cell;
        group = group.add(label(&column.to_string(), x, bottom + 11.0, 10.0, "middle"));
    }
    group = group.add(axis_name(&format!("{letter}1"), right + 4.0, bottom + 11.0, "start"));
    if second_axis.is_some() {
        for row in (0..rows).step_by(every) {
            let y = bottom - (row as f64 + 0.5) * cell + 3.0;
            group = group.add(label(&row.to_string(), left - 5.0, y, 10.0, "end"));
        }
        group = group.add(axis_name(&format!("{letter}2"), left - 5.0, top - 5.0, "end"));
    }
    Panel { group, width: right + 20.0, height: bottom + 15.0 }
}
