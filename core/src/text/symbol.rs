//! Rows of symbols: what a stream of words and a matrix both are.

use super::cells::assigned;
use super::expression::Reader;
use super::lines::{Line, Place, is_separator, shown};
use super::names::{Name, Names, is_element_name};
use super::number::{NotWhole, Whole, may_be_thousands, radix_prefix, thousands, whole};
use super::rows::{Cell, Row, join_cells, wrong_length};
use super::table::TableReader;
use crate::arithmetic::{Field, Gf, Symbol};
use crate::jobs::Result;

/// The largest field whose symbols need no space between them.
const MAX_DIGIT_FIELD: u64 = 10;

/// Reads rows of symbols, as their lines arrive.
#[derive(Clone, Debug)]
pub(super) struct SymbolRows {
    names: Names,
    pub(super) table: TableReader,
    /// Whether `?` is an erasure.
    pub(super) erasures: bool,
    /// What messages call a row.
    noun: &'static str,
}

impl SymbolRows {
    /// With no `width`, rows have the length of the first.
    pub(super) fn new(field: &Gf, width: Option<usize>, noun: &'static str) -> Self {
        let table = TableReader::new(Some(field), width);
        Self { names: Names::new(field), table, erasures: false, noun }
    }

    /// The rows that end on the next line of the file.
    pub(super) fn rows(&mut self, line: &str) -> Result<Vec<Row>> {
        let Some(line) = self.table.lines.push(line) else { return Ok(Vec::new()) };
        if self.declare(&line)? {
            return Ok(Vec::new());
        }
        let rows = self.table.read(&line)?;
        let rows =
            join_cells(rows, |row| self.digits(row).is_none() && self.table.width != Some(1));
        let q = self.names.field.order();
        match self.table.scanner.order {
            Some((order, at)) if order != q => Err(at.error(other_field(order, q))),
            _ => Ok(rows),
        }
    }

    /// The symbols of a row, with `None` for an erasure.
    pub(super) fn symbols(&mut self, row: &Row) -> Result<Vec<Option<Symbol>>> {
        match self.digits(row) {
            Some(Cell { text, at }) => {
                let place = |index| Place { column: at.column + index, ..at };
                let digits = text.split_inclusive(|_| true).enumerate();
                self.read(digits.map(|(index, text)| Cell { text, at: place(index) }), row.stop)
            }
            None => self.read(row.cells(), row.stop),
        }
    }

    pub(super) fn notes(&self) -> Vec<String> {
        let notes = [self.table.header_note(), self.table.counting_note(), self.names.note()];
        notes.into_iter().flatten().collect()
    }

    fn read<'a>(
        &mut self,
        mut cells: impl Iterator<Item = Cell<'a>> + Clone,
        stop: Place,
    ) -> Result<Vec<Option<Symbol>>> {
        let symbols = cells.clone().map(|cell| self.symbol(cell)).collect::<Result<Vec<_>>>()?;
        match self.table.width {
            Some(width) if width != symbols.len() => {
                let at = cells.nth(width).map_or(stop, |extra| extra.at);
                return Err(at.error(wrong_length(self.noun, symbols.len(), width)));
            }
            Some(_) => {}
            None => self.table.set_width(symbols.len())?,
        }
        Ok(symbols)
    }

    /// The one cell of a row like `1011`, which has a symbol in each character.
    fn digits<'a>(&self, row: &'a Row) -> Option<Cell<'a>> {
        let is_digits = |Cell { text, .. }: &Cell<'_>| {
            text.len() > 1 && text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'?')
        };
        let is_small = self.names.field.order() <= MAX_DIGIT_FIELD;
        row.cells().next().filter(|cell| is_small && row.len() == 1 && is_digits(cell))
    }

    /// Takes in the line `z = Z(4)`, which GAP's `Display` puts above powers of z.
    fn declare(&mut self, line: &Line) -> Result<bool> {
        let text = line.text.trim_matches(is_separator);
        let Some(value) = assigned(text).filter(|_| text.starts_with("z =")) else {
            return Ok(false);
        };
        let Some((name, _)) = Name::at(value, false).filter(|&(_, end)| end == value.len()) else {
            return Ok(false);
        };
        let root = self.names.value(name, value).map_err(|reason| line.start.error(reason))?;
        self.names.declared = Some(root);
        Ok(true)
    }

    fn symbol(&mut self, Cell { text, at }: Cell<'_>) -> Result<Option<Symbol>> {
        let q = self.names.field.order();
        let outside = || at.error(not_a_symbol(text, q));
        let symbol = match text {
            "?" if self.erasures => return Ok(None),
            "0" | "." | "False" | "np.False_" => 0,
            "1" | "True" | "np.True_" => 1,
            _ if q > 1000 && may_be_thousands(text) => return Err(thousands(text, at)),
            _ => match (whole(text), radix_prefix(text)) {
                (Ok(Whole { negative, magnitude }), _) => {
                    symbol_of(&self.names.field, negative, magnitude).ok_or_else(outside)?
                }
                (_, Some((radix, digits))) => Symbol::from_str_radix(digits, radix)
                    .ok()
                    .filter(|&symbol| u64::from(symbol) < q)
                    .ok_or_else(outside)?,
                (Err(NotWhole::NoNumber), _) => self.named(text, at)?.ok_or_else(outside)?,
                _ => return Err(outside()),
            },
        };
        Ok(Some(symbol))
    }

    /// The value of `Z(4)^2` or `z2 + 1`. With no name in it, `1-5` is a range or a slip.
    fn named(&mut self, text: &str, at: Place) -> Result<Option<Symbol>> {
        let first = text.trim_start_matches(|c: char| !c.is_alphabetic() && !"$\\".contains(c));
        // In `1a`, the letter is more likely a hexadecimal digit than a factor.
        let is_hex = text.len() > 1 && text.bytes().all(|byte| byte.is_ascii_hexdigit());
        if is_hex || !is_element_name(first) {
            return Ok(None);
        }
        let terms = Reader::new(&mut self.names, &[], &[]).read(Cell { text, at })?;
        Ok(Some(terms.get(&0).copied().unwrap_or(0)))
    }
}

/// The symbol with this number, or for −1 to −(p − 1) that element of the prime field. No system
/// writes −1 in characteristic 2, so there it is a signal level or a lost word.
pub fn symbol_of(field: &Gf, negative: bool, magnitude: u128) -> Option<Symbol> {
    let bound = if negative { field.characteristic() } else { field.order() };
    let symbol = Symbol::try_from(magnitude).ok().filter(|&symbol| u64::from(symbol) < bound)?;
    if negative { (bound > 2).then(|| field.neg(&symbol)) } else { Some(symbol) }
}

pub(super) fn not_a_symbol(text: &str, q: u64) -> String {
    format!("{} is not a symbol of GF({q}), whose symbols are 0 to {}", shown(text), q - 1)
}

pub(super) fn other_field(stated: u64, q: u64) -> String {
    format!("this is over GF({stated}), but q is {q}")
}
