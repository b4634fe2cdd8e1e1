//! A matrix in a call that names its field: Magma's `M := Matrix(GF(2), 2, 3, [[1,1,0],[0,1,1]]);`,
//! or the same in Sage. The list may be flat, and `F<w> := GF(4);` may come first.

use itertools::Itertools;

use super::{Stated, check_size, printed};
use crate::arithmetic::Gf;
use crate::jobs::Result;
use crate::linear::Matrix;
use crate::text::cells::assigned;
use crate::text::lines::{Place, is_separator, split_lines, without_comment, words};
use crate::text::number::field_order;
use crate::text::parsed::Parsed;

/// The matrix, unless the text has no such call.
pub(super) fn parse(text: &str, given: Option<&Gf>) -> Option<Result<Parsed<Matrix>>> {
    let text = split_lines(text).map(without_comment).join("\n");
    let start = ["Matrix(", "matrix("].iter().filter_map(|name| text.find(name)).min()?;
    let (before, arguments) = (&text[..start], &text[start + "Matrix(".len()..]);
    let has_ring = arguments.trim_start().starts_with(char::is_alphabetic);
    has_ring.then(|| read(&text, before, arguments, given))
}

fn read(text: &str, before: &str, arguments: &str, given: Option<&Gf>) -> Result<Parsed<Matrix>> {
    let at = Place::START.after(before);
    let call = Call::new(before, arguments).ok_or_else(|| {
        at.error(
            "expected only a call like Matrix(GF(2), 2, 3, [[1,1,0],[0,1,1]])\n\
             other statements are not read; print the matrix, or use json or mtx",
        )
    })?;
    let mut notes = Vec::new();
    let field = Stated { order: call.order, modulus: None, at }.field(given, &mut notes)?;
    let p = field.characteristic();
    let mut entries = call.list.split(|c| is_separator(c) || "[]".contains(c));
    if let Some(entry) = entries.find(|entry| entry.parse().is_ok_and(|value: u64| value >= p)) {
        return Err(at.error(format!(
            "Magma and Sage take the entry {entry} modulo {p}\n\
             reduce it, or write it with the root of the field, as in w^2"
        )));
    }

    // Blanks keep each entry's place, and the outer bracket lets a flat list run over lines.
    let head = text[..text.len() - call.rest.len()].chars().dropping_back(1);
    let blanks: String = head.map(|c| if c == '\n' { c } else { ' ' }).collect();
    let (matrix, more) =
        printed::parse(&format!("{blanks}[{}]", call.list), Some(&field))?.into_parts();
    notes.extend(more);
    let found = (matrix.height(), matrix.width());
    let (height, width) = call.shape.unwrap_or(found);
    check_size(&field, height as u128, width as u128)?;
    let matrix = if found == (height, width) {
        matrix
    } else if found == (1, height * width) && width > 0 {
        Matrix::from_rows(&field, width, matrix.row(0).chunks(width))?
    } else {
        let (rows, length) = found;
        return Err(at.error(format!(
            "the matrix is said to be {height} × {width}, but its entries are {rows} × {length}"
        )));
    };
    Ok(Parsed::new(matrix, notes))
}

struct Call<'a> {
    order: u64,
    shape: Option<(usize, usize)>,
    list: String,
    /// The text from the list on.
    rest: &'a str,
}

impl<'a> Call<'a> {
    fn new(before: &str, arguments: &'a str) -> Option<Self> {
        let (head, rest) = arguments.split_at(arguments.find('[')?);
        let list = rest.trim_end_matches(is_separator).strip_suffix(')')?;
        let (ring, sizes) = head.split_at(head.find(')').map(|end| end + 1).or(head.find(','))?);
        // Magma may print a list as `\[1, 0]` or as `[GF(2) | 1, 0]`.
        let (sizes, universe) = (sizes.trim_end_matches('\\'), format!("{} |", ring.trim()));
        let list = list.replace(&universe, &" ".repeat(universe.len()));
        // One size alone is the width in Magma, and the height in Sage.
        let shape = match words(sizes).collect_vec()[..] {
            [] => None,
            [height, width] => Some((height.parse().ok()?, width.parse().ok()?)),
            _ => return None,
        };
        let mut ring = ring.trim();
        for statement in before.split([';', '\n']).map(str::trim).filter(|text| !text.is_empty()) {
            match statement.split_once('=') {
                _ if assigned(statement) == Some("") => {}
                Some((name, value)) if name.split(['<', '.', ':', ' ']).next() == Some(ring) => {
                    ring = value.trim();
                }
                _ => return None,
            }
        }
        let size = ring.strip_prefix("GF(").or(ring.strip_prefix("FiniteField("))?;
        // Magma's `<i, j, value>` is one entry of a sparse matrix, and no row.
        let order = field_order(size.strip_suffix(')')?).filter(|_| !list.contains(['<', ';']))?;
        Some(Self { order, shape, list, rest })
    }
}
