//! Where the entries of a matrix of polynomials, or of their exponents, begin and end.

use super::expression::skip_padding;
use super::header::Header;
use super::lines::{MINUS, Place, is_blank, shown};
use super::number::{Whole, whole};
use super::parsed::Parsed;
use super::pieces::{Source, is_operator};
use super::rows::Cell;
use crate::jobs::Result;

/// The exponent e of each entry x^e, or `None` for an entry 0.
type Exponents = Vec<Vec<Option<u128>>>;

/// Reads the exponent matrix of a quasi-cyclic code, in which `-1` or `-` stands for the entry 0.
///
/// A `.qc` file of AFF3CT begins with its numbers of columns and rows and the order of its axis,
/// which is returned too. The `axis` that the caller knows tells that line from a row of three.
pub fn read_exponent_matrix(text: &str, axis: Option<u128>) -> Result<Parsed<(Exponents, u128)>> {
    let source = Source::new(text)?;
    let (mut rows, mut notes) = rows(&source, true)?.into_parts();
    let start = rows[0][0].at;
    let sizes: Option<Vec<u128>> = rows[0].iter().map(|cell| exponent(cell).ok()?).collect();
    let stated = match sizes.as_deref() {
        Some(&[width, height, order]) if rows.len() > 1 && order > 0 => {
            let fits = width == rows[1].len() as u128
                && (rows.len() as u128 - 1).wrapping_sub(height) <= 1;
            let is_header = rows[1].len() != 3 || axis.is_none_or(|axis| axis == order);
            (fits && is_header && height > 0).then_some((height as usize, order))
        }
        _ => None,
    };
    if let Some((height, order)) = stated {
        if let Some(axis) = axis.filter(|&axis| axis != order) {
            return Err(start.error(format!("the file's axis has order {order}, and not {axis}")));
        }
        width(&rows[1..])?;
        let pattern = rows.split_off(1 + height).concat();
        if let Some(cell) = pattern.iter().find(|cell| !["0", "1"].contains(&cell.text)) {
            return Err(cell
                .at
                .error(format!("the first line states {height} rows, and this is one more")));
        } else if pattern.iter().any(|cell| cell.text == "0") {
            notes.push(
                "the last line says which blocks are sent; no block is punctured here".into(),
            );
        }
        rows.remove(0);
    }
    width(&rows)?;
    let unknown = || start.error("give the order of the axis, which only a .qc file states itself");
    let order = stated.map(|(_, order)| order).or(axis).ok_or_else(unknown)?;
    let exponents = rows.iter().map(|row| row.iter().map(exponent).collect());
    Ok(Parsed::new((exponents.collect::<Result<_>>()?, order), notes))
}

fn exponent(&Cell { text, at }: &Cell<'_>) -> Result<Option<u128>> {
    match whole(text) {
        Ok(Whole { negative: false, magnitude }) => Ok(Some(magnitude)),
        Ok(Whole { magnitude: 1, .. }) => Ok(None),
        Err(_) if text.strip_prefix(MINUS) == Some("") => Ok(None),
        _ => Err(at.error(format!(
            "{} is no exponent\nwrite e ≥ 0 for x^e, and -1 or - for the entry 0",
            shown(text)
        ))),
    }
}

/// The number of entries in each row, if that is the same.
pub(super) fn width(rows: &[Vec<Cell<'_>>]) -> Result<usize> {
    let width = rows[0].len();
    match rows.iter().position(|row| row.len() != width) {
        Some(index) => Err(rows[index][0].at.error(format!(
            "row {} has length {}, but the first has length {width}\n\
             every row needs an entry for each block",
            index + 1,
            rows[index].len()
        ))),
        None => Ok(width),
    }
}

/// The rows, of which there is at least one, and none empty. Between numbers, spaces part entries.
pub(super) fn rows(source: &Source, are_numbers: bool) -> Result<Parsed<Vec<Vec<Cell<'_>>>>> {
    let text = &source.text;
    let is_tabbed = !text.contains(',') && text.lines().any(|line| line.trim().contains('\t'));
    let has_commas = is_tabbed || text.contains(',');
    // A spreadsheet may put semicolons between the entries of a row a line.
    let lines = text.lines().map(|line| line.trim_matches(|c| is_blank(c) || c == ';'));
    let lines: Vec<&str> = lines.filter(|line| !line.is_empty()).collect();
    let is_sheet = !has_commas && lines.len() > 1 && lines.iter().all(|line| line.contains(';'));
    let mut scanner = Scanner::default();
    let (mut from, mut place, mut at) = (0, Place::START, Place::START);
    let (mut round, mut square, mut last) = (0usize, 0usize, ' ');
    for (index, next) in text.char_indices().chain([(text.len(), '\n')]) {
        let piece = Cell { text: &text[from..index], at: place };
        let is_open = index < text.len() && (round > 0 || !are_numbers && is_operator(last));
        let end = match next {
            '\n' if is_open => None,
            _ if round > 0 && index < text.len() => None,
            ',' => Some(End::Comma),
            ';' if is_sheet => Some(End::Comma),
            // GAP and NumPy break a long row inside its brackets.
            '\n' if square > 1 => are_numbers.then_some(End::Space),
            ';' | '\n' => Some(End::Row),
            ']' => Some(End::Bracket),
            '[' => Some(End::Space),
            '\t' if is_tabbed && !are_numbers => Some(End::Comma),
            _ => (are_numbers && next.is_whitespace()).then_some(End::Space),
        };
        match next {
            '(' => round += 1,
            ')' => round = round.saturating_sub(1),
            '[' => square += 1,
            ']' if square == 0 => return Err(at.error("this bracket closes none")),
            ']' => square -= 1,
            _ => {}
        }
        last = if is_blank(next) { last } else { next };
        at = at.after(next.encode_utf8(&mut [0; 4]));
        if let Some(end) = end {
            if !has_commas && !is_sheet {
                check_unspaced(piece)?;
            }
            scanner.push(piece, end)?;
            (from, place) = (index + next.len_utf8(), at);
        }
    }
    if square > 0 {
        return Err(at.error("a square bracket is still open at the end"));
    }
    if scanner.rows.is_empty() {
        return Err(Place::START.error("expected a matrix, found none"));
    }
    Ok(Parsed::new(scanner.rows, source.header.iter().map(Header::note).collect()))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum End {
    Space,
    Comma,
    Row,
    Bracket,
}

#[derive(Default)]
struct Scanner<'a> {
    rows: Vec<Vec<Cell<'a>>>,
    /// Whether an entry has come since the last comma.
    has_entry: bool,
    /// Whether a bracket has closed a row, so that the next comma parts two rows.
    is_closed: bool,
    /// Where a comma had no entry before it. Only the end of the row may follow.
    gap: Option<Place>,
    row: Vec<Cell<'a>>,
}

impl<'a> Scanner<'a> {
    fn push(&mut self, Cell { text, at }: Cell<'a>, end: End) -> Result<()> {
        let start = skip_padding(text);
        if !start.is_empty() {
            if let Some(gap) = self.gap {
                return Err(gap.error("this entry is empty; write 0, or -1 among exponents"));
            }
            self.row
                .push(Cell { text: start.trim_end_matches(is_blank), at: at.of_rest(text, start) });
            (self.has_entry, self.is_closed) = (true, false);
        }
        match end {
            End::Space => {}
            End::Comma if std::mem::take(&mut self.is_closed) => {}
            End::Comma if std::mem::take(&mut self.has_entry) => {}
            End::Comma => self.gap = self.gap.or(Some(at)),
            End::Row | End::Bracket => {
                self.rows.extend((!self.row.is_empty()).then(|| std::mem::take(&mut self.row)));
                (self.has_entry, self.gap) = (false, None);
                self.is_closed |= end == End::Bracket;
            }
        }
        Ok(())
    }
}

/// In a text with no commas, `x x^2` is more likely two entries than a product.
fn check_unspaced(Cell { text, at }: Cell<'_>) -> Result<()> {
    let words: Vec<&str> = text.split(is_blank).filter(|word| !word.is_empty()).collect();
    let are_apart = |pair: &[&str]| {
        !pair[0].ends_with(|c| is_operator(c) || c == '(')
            && !pair[1].starts_with(|c| is_operator(c) || c == ')')
    };
    if words.windows(2).any(are_apart) {
        return Err(at.error("write commas between the entries of a row, and * in a product"));
    }
    Ok(())
}
