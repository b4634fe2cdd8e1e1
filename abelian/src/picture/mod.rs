//! Pictures of a defining set and its staircase.

mod boxes;
mod cells;

use abelian_core::Natural;
use svg::Document;
use svg::node::element::{Group, Rectangle, Text};

use crate::InformationSet;
use crate::algebra::Twist;

const INK: &str = "#1f2933";
const GAMMA: &str = "#2f6fb3";
const EMPTY: &str = "#eef1f4";

/// A drawing with its top left corner at the origin.
struct Panel {
    group: Group,
    width: f64,
    height: f64,
}

/// The most slices that are drawn.
const MAX_SLICES: usize = 16;

#[inline(never)]
pub(crate) fn draw<N: Natural>(title: &str, set: &InformationSet<N>) -> String {
    let role = if set.is_via_dual() { "information positions" } else { "check positions" };
    let gamma_title = format!("Γ: {} {role}", set.gamma().len());
    let zeros_title = match (set.is_via_dual(), set.embedding().source().is_semisimple()) {
        (true, _) => "Zeros of the dual, by orbit",
        (false, true) => "Zeros, by orbit",
        (false, false) => "Zeros, by orbit, with a cell for each derivative",
    };
    let body = match cells::slices(set) {
        Some((None, gamma)) => titled(&gamma_title, gamma),
        Some((Some(zeros), gamma)) => {
            line(vec![titled(zeros_title, zeros), titled(&gamma_title, gamma)], true, 28.0)
        }
        None => titled(&format!("{gamma_title}, not to scale"), boxes::slices(set.gamma())),
    };
    let mut parts = vec![caption(title, 15.0)];
    let target = set.embedding().target();
    if set.positions().len() + set.check_positions().len() > target.length() {
        parts.push(caption(&format!("without the coordinate of zero, drawn in {target}"), 12.0));
    } else if !set.embedding().is_identity() {
        parts.push(caption(&format!("drawn in {target}"), 12.0));
    }
    if target.is_twisted() {
        let twists = target.coprime_part().each_twist().zip(1..).collect::<Vec<_>>();
        let exponent =
            |(twist, i): &(Twist, u32)| format!("e{i} = {} + {}·j{i}", twist.residue, twist.period);
        parts.push(caption(&itertools::join(twists.iter().map(exponent), ", "), 12.0));
    }
    parts.push(body);
    let whole = line(parts, false, 6.0);
    let (width, height) = ((whole.width + 32.0).ceil(), (whole.height + 28.0).ceil());
    canvas(width, height).add(whole.group.set("transform", "translate(16 12)")).to_string()
}

/// A white page, with the font and the ink of every picture.
#[doc(hidden)]
pub fn canvas(width: f64, height: f64) -> Document {
    let page = Document::new().set("viewBox", (0.0, 0.0, width, height));
    let page = page.set("width", width).set("height", height).set("fill", INK);
    let page = page.set("font-family", "Helvetica, Arial, sans-serif");
    page.add(rectangle(0.0, 0.0, width, height, "white"))
}

/// Panels in a row, or in a column.
fn line(panels: Vec<Panel>, across: bool, gap: f64) -> Panel {
    let (mut group, mut along, mut deep) = (Group::new(), 0.0, 0.0f64);
    for panel in panels {
        let (x, y, step, depth) = if across {
            (along, 0.0, panel.width, panel.height)
        } else {
            (0.0, along, panel.height, panel.width)
        };
        group = group
            .add(Group::new().set("transform", format!("translate({x} {y})")).add(panel.group));
        (along, deep) = (along + step + gap, deep.max(depth));
    }
    let (width, height) = if across { (along - gap, deep) } else { (deep, along - gap) };
    Panel { group, width, height }
}

/// Panels in rows of about the given width.
fn wrapped(mut panels: Vec<Panel>, width: f64) -> Panel {
    let widest = panels.iter().map(|panel| panel.width).fold(1.0, f64::max);
    let count = ((width / widest) as usize).max(1);
    let mut rows = Vec::new();
    while !panels.is_empty() {
        rows.push(line(panels.drain(..count.min(panels.len())).collect(), true, 10.0));
    }
    line(rows, false, 10.0)
}

fn titled(title: &str, panel: Panel) -> Panel {
    line(vec![caption(title, 13.0), panel], false, 4.0)
}

fn caption(text: &str, size: f64) -> Panel {
    Panel {
        group: Group::new().add(label(text, 0.0, size, size, "start")),
        width: text_width(text, size),
        height: size + 5.0,
    }
}

/// Generous enough for the widest of the usual fonts.
fn text_width(text: &str, size: f64) -> f64 {
    (text.chars().count() as f64 * size * 0.6).ceil()
}

/// `Text` escapes its content, so a title stays text whatever it holds.
fn label(text: &str, x: f64, y: f64, size: f64, anchor: &str) -> Text {
    let text: String = text.chars().filter(|c| !c.is_control()).collect();
    Text::new(text).set("x", x).set("y", y).set("font-size", size).set("text-anchor", anchor)
}

fn axis_name(name: &str, x: f64, y: f64, anchor: &str) -> Text {
    label(name, x, y, 11.0, anchor).set("font-style", "italic")
}

fn rectangle(x: f64, y: f64, width: f64, height: f64, fill: &str) -> Rectangle {
    Rectangle::new()
        .set("x", x)
        .set("y", y)
        .set("width", width)
        .set("height", height)
        .set("fill", fill)
}
