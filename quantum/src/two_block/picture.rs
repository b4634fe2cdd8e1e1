//! The torus of a two-block code as a picture.
//!
//! Each element of the group has a square cell with four sites: its two qudits and its two checks.
//! They are placed so that a = 1 + x and b = 1 + y give the usual picture of the toric code.

use abelian_codes::internal::terms;
use abelian_codes::{Error, Result, Symbol, canvas};
use itertools::Itertools;
use svg::node::element::{Circle, Group, Line, Rectangle, Text};

use super::TwoBlockCode;
use crate::Pauli;

/// The most cells that are drawn.
const MAX_CELLS: u128 = 1 << 14;

/// A torus that is one row of more cells than this is folded into rows of this many.
const FOLD: usize = 20;

/// The side of a cell, and the space around the drawing, in pixels.
const CELL: usize = 36;
const MARGIN: usize = 16;

/// The height of a line of text, and a width that is enough for each of them.
const LINE: usize = 22;
const TEXT_WIDTH: usize = 520;

const FAINT: &str = "#c5ccd3";
const GROUND: &str = "#f6f8fa";

/// How the qudits of a check or an operator are marked.
#[derive(Clone, Copy)]
struct Ink {
    colour: &'static str,
    radius: usize,
}

/// The marks of the X check are larger, so that a qudit in both checks shows both colours.
const X_INK: Ink = Ink { colour: "#c2410c", radius: 8 };
const Z_INK: Ink = Ink { colour: "#2f6fb3", radius: 6 };
const OPERATOR_INK: Ink = Ink { colour: "#15803d", radius: 7 };

pub(super) fn draw(code: &TwoBlockCode, operator: Option<&[Symbol]>) -> Result<String> {
    let cells = code.torus.order() as u128;
    Error::check_limit("the number of cells in the picture", &[cells], MAX_CELLS)?;
    let grid = Grid::new(code)?;
    let title = "One X check and one Z check. Left qudits are circles, and right ones diamonds.";
    let mut panels = vec![(title.to_owned(), grid.checks(code))];
    if let Some(operator) = operator {
        code.torus.field().check("the operator", operator, code.length())?;
        let support = terms(operator).collect_vec();
        let title = format!("An operator of weight {}.", support.len());
        panels.push((title, grid.marked(grid.background(), &support, OPERATOR_INK)));
    }

    let heading = caption(&code.to_string(), MARGIN).set("font-size", 15);
    let mut body = Group::new().add(heading).add(caption(&grid.directions, MARGIN + LINE));
    let mut top = MARGIN + 2 * LINE;
    for (title, panel) in panels {
        let place = format!("translate({MARGIN} {})", top + LINE);
        body = body.add(caption(&title, top)).add(panel.set("transform", place));
        top += LINE + grid.rows * CELL + MARGIN;
    }
    let width = (grid.columns * CELL).max(TEXT_WIDTH) + 2 * MARGIN;
    Ok(canvas(width as f64, top as f64).set("font-size", 12).add(body).to_string())
}

#[derive(Clone, Copy)]
struct Site {
    x: usize,
    y: usize,
}

/// A fundamental domain of the torus, with the first variable to the right and the others up.
struct Grid {
    columns: usize,
    rows: usize,
    /// The top left corner of the cell of each element of the group.
    corners: Vec<Site>,
    /// The element whose checks are drawn.
    middle: usize,
    is_binary: bool,
    directions: String,
}

impl Grid {
    fn new(code: &TwoBlockCode) -> Result<Self> {
        let (torus, order) = (&code.torus, code.torus.order());
        let coordinates = torus.variables().iter().map(|at| torus.algebra().coordinate(at));
        let variables: Vec<usize> = coordinates.map_ok(|at| at as usize).try_collect()?;
        let domain = torus.span(&variables);
        let height = order / domain.sides[0];
        let is_folded = height == 1 && order > FOLD;
        let columns = if is_folded { FOLD } else { domain.sides[0] };
        let rows = order.div_ceil(columns);

        let (mut corners, mut middle) = (vec![Site { x: 0, y: 0 }; order], 0);
        for (place, &element) in domain.elements.iter().enumerate() {
            let (column, row) = if is_folded {
                (place % FOLD, place / FOLD)
            } else {
                (place / height, place % height)
            };
            corners[element] = Site { x: column * CELL, y: (rows - 1 - row) * CELL };
            if (column, row) == (columns / 2, (rows - 1) / 2) {
                middle = element;
            }
        }
        let directions = match variables.len() {
            _ if is_folded => "Powers of x run to the right, row after row from the bottom.",
            1 => "Powers of x run to the right.",
            2 => "Powers of x run to the right, and those of y up.",
            _ => "Powers of x run to the right, and the other variables up, the last fastest.",
        };
        let is_binary = torus.algebra().q() == 2;
        Ok(Self { columns, rows, corners, middle, is_binary, directions: directions.into() })
    }

    /// The middle of a quarter of an element's cell.
    fn site(&self, element: usize, is_east: bool, is_north: bool) -> Site {
        let Site { x, y } = self.corners[element];
        let offset = |is_far: bool| if is_far { 3 * CELL / 4 } else { CELL / 4 };
        Site { x: x + offset(is_east), y: y + offset(!is_north) }
    }

    fn qudit_site(&self, qudit: usize) -> Site {
        let is_right = qudit >= self.corners.len();
        self.site(qudit % self.corners.len(), is_right, !is_right)
    }

    fn qudit(&self, qudit: usize, radius: usize, colour: &str) -> Group {
        let Site { x, y } = self.qudit_site(qudit);
        let group = Group::new().set("fill", colour);
        if qudit < self.corners.len() {
            return group.add(Circle::new().set("cx", x).set("cy", y).set("r", radius));
        }
        let side = 2 * radius - 2;
        let square = rectangle(Site { x: x - side / 2, y: y - side / 2 }, side, side, colour);
        group.add(square.set("transform", format!("rotate(45 {x} {y})")))
    }

    fn background(&self) -> Group {
        let cells = self.corners.iter().map(|&corner| rectangle(corner, CELL, CELL, GROUND));
        let cells = cells.fold(Group::new().set("stroke", "white"), Group::add);
        let qudits = (0..2 * self.corners.len()).map(|qudit| self.qudit(qudit, 4, FAINT));
        qudits.fold(Group::new().add(cells), Group::add)
    }

    /// Adds the qudits of `support` in a colour, with their symbols unless all are 1.
    fn marked(&self, mut panel: Group, support: &[(usize, Symbol)], ink: Ink) -> Group {
        for &(qudit, symbol) in support {
            panel = panel.add(self.qudit(qudit, ink.radius, ink.colour).set("class", "qudit"));
            if !self.is_binary {
                panel = panel.add(tag(&symbol.to_string(), self.qudit_site(qudit)));
            }
        }
        panel
    }

    fn checks(&self, code: &TwoBlockCode) -> Group {
        let mut panel = self.background();
        for (pauli, name, ink) in [(Pauli::X, "X", X_INK), (Pauli::Z, "Z", Z_INK)] {
            let centre = self.site(self.middle, pauli == Pauli::X, pauli == Pauli::X);
            let support = code.check(pauli, self.middle);
            for &(qudit, _) in &support {
                let end = self.qudit_site(qudit);
                let line = Line::new().set("x1", centre.x).set("y1", centre.y);
                panel = panel.add(line.set("x2", end.x).set("y2", end.y).set("stroke", ink.colour));
            }
            let square = rectangle(Site { x: centre.x - 7, y: centre.y - 7 }, 14, 14, ink.colour);
            panel = self.marked(panel, &support, ink).add(square).add(tag(name, centre));
        }
        panel
    }
}

fn caption(text: &str, top: usize) -> Text {
    Text::new(text).set("x", MARGIN).set("y", top + 14)
}

/// Small white text on a mark.
fn tag(text: &str, at: Site) -> Text {
    let text = Text::new(text).set("x", at.x).set("y", at.y + 4);
    text.set("font-size", 10).set("text-anchor", "middle").set("fill", "white")
}

fn rectangle(corner: Site, width: usize, height: usize, fill: &str) -> Rectangle {
    let placed = Rectangle::new().set("x", corner.x).set("y", corner.y);
    placed.set("width", width).set("height", height).set("fill", fill)
}
