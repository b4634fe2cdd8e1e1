//! Boxes with labelled corners, for grids too large for cells. The corners are evenly spaced.

use abelian_core::Natural;
use abelian_core::internal::tuple;
use itertools::Itertools;
use svg::node::element::{Circle, Group};

use super::{
    EMPTY, GAMMA, INK, MAX_SLICES, Panel, axis_name, caption, label, line, rectangle, text_width,
    wrapped,
};
use crate::{Cuboid, Staircase};

/// The most steps that are drawn and labelled in one slice.
const MAX_STEPS: usize = 40;

/// A drawing for each range of the axes past the second on which Γ does not change.
pub(super) fn slices<N: Natural>(gamma: &Staircase<N>) -> Panel {
    let groups =
        gamma.boxes().chunk_by(|a, b| a.start().get(2..) == b.start().get(2..)).collect_vec();
    let corner = |point: &[N]| point.iter().take(2).map(|entry| entry.widen()).collect_vec();
    let far = corner(gamma.axes());
    let slice = |boxes: &&[Cuboid<N>]| {
        let ranges = boxes[0].start().iter().zip(boxes[0].end()).zip(1..).skip(2);
        let name =
            ranges.map(|((start, end), axis)| format!("{start} ≤ i{axis} < {end}")).join(", ");
        let steps = steps(&far, &boxes.iter().map(|cuboid| corner(cuboid.end())).collect_vec());
        if name.is_empty() { steps } else { line(vec![caption(&name, 11.0), steps], false, 0.0) }
    };
    let mut panels = groups.iter().take(MAX_SLICES).map(slice).collect_vec();
    if groups.is_empty() {
        panels.push(steps(&far, &[]));
    } else if groups.len() > MAX_SLICES {
        panels.push(caption(&format!("and {} more slices", groups.len() - MAX_SLICES), 12.0));
    }
    wrapped(panels, 960.0)
}

/// One slice, from the far corners of the grid and of its boxes, which narrow from the bottom up.
fn steps(far: &[u128], boxes: &[Vec<u128>]) -> Panel {
    let every = boxes.len().div_ceil(MAX_STEPS).max(1);
    let shown = boxes.iter().rev().step_by(every).rev().map(Vec::as_slice).collect_vec();
    let labelled = shown.iter().copied().chain([far]).dedup().collect_vec();
    // Each distinct value gets one place along its axis. An axis that is missing has one value.
    let entry = |corner: &[u128], axis: usize| corner.get(axis).copied().unwrap_or(0);
    let places = |axis| {
        labelled.iter().map(|corner| entry(corner, axis)).sorted_unstable().dedup().collect_vec()
    };
    let (xs, ys) = (places(0), places(1));
    let (dx, dy) = (
        (280.0 / xs.len() as f64).clamp(10.0, 90.0).round(),
        (200.0 / ys.len() as f64).clamp(15.0, 60.0).round(),
    );
    let (left, top) = (20.0, 20.0);
    let bottom = top + dy * ys.len() as f64;
    let locate = |corner: &[u128]| {
        let place =
            |values: &[u128], axis| values.partition_point(|&v| v <= entry(corner, axis)) as f64;
        (left + dx * place(&xs, 0), bottom - dy * place(&ys, 1))
    };
    let (right, _) = locate(far);
    let mut group = Group::new().add(rectangle(left, top, right - left, bottom - top, EMPTY));
    let mut floor = bottom;
    for (x, y) in shown.iter().map(|corner| locate(corner)) {
        group = group.add(rectangle(left, y, x - left, floor - y, GAMMA).set("stroke", "white"));
        floor = y;
    }
    let mut width = right + 24.0;
    for corner in &labelled {
        let ((x, y), text) = (locate(corner), tuple(corner).replace(',', ", "));
        group = group.add(Circle::new().set("cx", x).set("cy", y).set("r", 2.5).set("fill", INK));
        group = group.add(label(&text, x + 5.0, y - 3.0, 11.0, "start"));
        width = width.max(x + 8.0 + text_width(&text, 12.0));
    }
    group = group.add(label("0", left - 4.0, bottom + 12.0, 11.0, "end"));
    group = group.add(axis_name("i1", right, bottom + 13.0, "end"));
    if far.len() > 1 {
        group = group.add(axis_name("i2", left - 4.0, top + 9.0, "end"));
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
