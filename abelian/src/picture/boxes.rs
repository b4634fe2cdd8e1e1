//! Boxes with labelled corners, for grids too large for cells. The corners are evenly spaced.

use abelian_core::Natural;
use itertools::Itertools;
use svg::node::element::{Circle, Group};

use super::{
    EMPTY, GAMMA, INK, MAX_SLICES, Panel, caption, label, line, rectangle, text_width, wrapped,
};
use crate::{Cuboid, Staircase};

/// The most steps that are drawn and labelled in one slice.
const MAX_STEPS: usize = 40;

/// A drawing for each range of the axes past the second on which Γ does not change.
pub(super) fn slices<N: Natural>(gamma: &Staircase<N>) -> Panel {
    let groups =
        gamma.boxes().chunk_by(|a, b| a.start().get(2..) == b.start().get(2..)).collect_vec();
    let slice = |boxes: &&[Cuboid<N>]| {
        let ranges = boxes[0].start().iter().zip(boxes[0].end()).zip(1..).skip(2);
        let name =
            ranges.map(|((start, end), axis)| format!("{start} ≤ i{axis} < {end}")).join(", ");
        let steps = steps(gamma.axes(), boxes);
        if name.is_empty() { steps } else { line(vec![caption(&name, 11.0), steps], false, 0.0) }
    };
    let mut panels = groups.iter().take(MAX_SLICES).map(slice).collect_vec();
    if groups.is_empty() {
        panels.push(steps(gamma.axes(), &[]));
    } else if groups.len() > MAX_SLICES {
        panels.push(caption(&format!("and {} more slices", groups.len() - MAX_SLICES), 12.0));
    }
    wrapped(panels, 960.0)
}

/// The boxes of one slice, which narrow from the bottom up.
fn steps<N: Natural>(axes: &[N], boxes: &[Cuboid<N>]) -> Panel {
    let corner = |entries: &[N]| entries.iter().take(2).copied().collect_vec();
    let every = boxes.len().div_ceil(MAX_STEPS).max(1);
    let shown =
        boxes.iter().rev().step_by(every).rev().map(|cuboid| corner(cuboid.end())).collect_vec();
    let far = corner(axes);
    // Each distinct value gets one place along its axis.
    let places = |axis: usize| {
        shown
            .iter()
            .chain([&far])
            .map(|corner| corner.get(axis).copied())
            .sorted()
            .dedup()
            .collect_vec()
    };
    let (xs, ys) = (places(0), places(1));
    let (dx, dy) = (
        (280.0 / xs.len() as f64).clamp(10.0, 90.0).round(),
        (200.0 / ys.len() as f64).clamp(15.0, 60.0).round(),
    );
    let (left, top) = (20.0, 20.0);
    let bottom = top + dy * ys.len() as f64;
    let locate = |corner: &[N]| {
        let place = |values: &[Option<N>], axis: usize| {
            values.partition_point(|&value| value <= corner.get(axis).copied()) as f64
        };
        (left + dx * place(&xs, 0), bottom - dy * place(&ys, 1))
    };
    let (right, _) = locate(&far);
    let mut group = Group::new().add(rectangle(left, top, right - left, bottom - top, EMPTY));
    let mut floor = bottom;
    for (x, y) in shown.iter().map(|corner| locate(corner)) {
        group = group.add(rectangle(left, y, x - left, floor - y, GAMMA).set("stroke", "white"));
        floor = y;
    }
    let mut width = right + 24.0;
    for corner in shown.iter().chain([&far]).dedup() {
        let ((x, y), text) = (locate(corner), crate::algebra::show(corner).replace(',', ", "));
        group = group.add(Circle::new().set("cx", x).set("cy", y).set("r", 2.5).set("fill", INK));
        group = group.add(label(&text, x + 5.0, y - 3.0, 11.0, "start"));
        width = width.max(x + 8.0 + text_width(&text, 12.0));
    }
    group = group.add(label("0", left - 4.0, bottom + 12.0, 11.0, "end"));
    group = group.add(label("i1", right, bottom + 13.0, 11.0, "end").set("font-style", "italic"));
    if axes.len() > 1 {
        group =
            group.add(label("i2", left - 4.0, top + 9.0, 11.0, "end").set("font-style", "italic"));
    }
    let panel = Panel { group, width, height: bottom + 18.0 };
    if every == 1 {
        return panel;
    }
    line(
        vec![
            panel,
            caption(&format!("{} of {} corners are shown", shown.len(), boxes.len()), 11.0),
        ],
        false,
        0.0,
    )
}
