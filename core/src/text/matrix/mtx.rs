//! Matrix Market files, and QDistRnd's extension of them to finite fields.

use super::records::{index, integer, natural, records};
use super::{Sparse, Stated, check_size, from_sparse, or_binary};
use crate::integers::prime_power;
use crate::text::lines::{Place, is_blank, shown, split_lines};
use crate::text::number::{Whole, field_order};
use crate::text::parsed::Parsed;
use crate::text::polynomials::parse_polynomial;
use crate::text::rows::Cell;
use crate::text::symbol::{from_whole, not_a_symbol};
use crate::{Field, Gf, Matrix, Result, Symbol};

/// Which entries the file leaves out, because those across the diagonal give them.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
}

/// What the first line says.
struct Banner {
    /// Whether every entry is listed, column by column, with no row and column numbers.
    is_array: bool,
    /// Whether the entries are all 1, and left out.
    is_pattern: bool,
    symmetry: Symmetry,
}

/// What the number of an entry is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Meaning {
    Symbol,
    /// The exponent of the field's root, or −1 for zero.
    Exponent,
    /// An element of the prime field.
    Residue,
}

/// The comment lines at the head of the text, without their `%`.
fn comments(text: &str) -> impl Iterator<Item = (&str, Place)> {
    let lines = split_lines(text).map(|line| line.trim_matches(is_blank)).zip(1..);
    let head = lines.take_while(|(text, _)| text.is_empty() || text.starts_with(['%', '#']));
    head.map(|(text, line)| (text.trim_start_matches('%').trim(), Place { line, column: 1 }))
}

fn banner_line(text: &str) -> Option<(String, Place)> {
    let mut lines = comments(text).map(|(text, at)| (text.to_ascii_lowercase(), at));
    lines.find(|(text, _)| text.starts_with("matrixmarket"))
}

pub(super) fn is_mtx(text: &str) -> bool {
    banner_line(text).is_some()
}

pub(super) fn parse(text: &str, given: Option<&Gf>) -> Result<Parsed<Matrix>> {
    let banner = Banner::read(text)?;
    let ((field, meaning), notes) = alphabet(text, given, banner.is_pattern)?.into_parts();
    let mut records = records(text);
    let sizes = records.next().unwrap_or_default();
    let at = sizes.first().map_or(Place::START, |cell| cell.at);
    let numbers = sizes.into_iter().map(natural).collect::<Result<Vec<_>>>()?;
    let (height, width, count) = match (numbers.as_slice(), banner.is_array) {
        (&[height, width], true) => (height, width, None),
        (&[height, width, count], false) => (height, width, Some(count)),
        (_, true) => return Err(at.error("expected the numbers of rows and columns")),
        (_, false) => return Err(at.error("expected the numbers of rows, columns and entries")),
    };
    check_size(&field, height, width)?;
    if banner.symmetry != Symmetry::General && height != width {
        return Err(at.error("a symmetric matrix must be square"));
    }
    let count = count.unwrap_or(match banner.symmetry {
        Symmetry::General => height * width,
        Symmetry::Symmetric => (height * height + height) / 2,
        Symmetry::Skew => (height * height - height) / 2,
    });
    let found = records.clone().count();
    if found as u128 != count {
        return Err(at.error(format!("this line promises {count} entries, but {found} follow")));
    }

    let (height, width) = (height as usize, width as usize);
    let mut in_order = (0..width)
        .flat_map(|column| (banner.first_row(column)..height).map(move |row| (row, column)));
    let mut entries = Vec::new();
    for record in records {
        let at = record[0].at;
        let position =
            |i, j| Ok::<_, crate::Error>((index(i, "row", height)?, index(j, "column", width)?));
        let value = |cell| meaning.symbol(&field, cell);
        let ((row, column), symbol) = match (record.as_slice(), banner.is_array, banner.is_pattern)
        {
            (&[cell], true, _) => (in_order.next().expect("they were counted"), value(cell)?),
            (&[i, j], false, true) => (position(i, j)?, 1),
            (&[i, j, cell], false, false) => (position(i, j)?, value(cell)?),
            _ => {
                return Err(at.error(
                    "this entry has too few or too many numbers for the file's first line",
                ));
            }
        };
        let mirrored = match banner.symmetry {
            Symmetry::General => None,
            Symmetry::Symmetric => Some(symbol),
            Symmetry::Skew => Some(field.neg(&symbol)),
        };
        if symbol != 0 || !banner.is_array {
            entries.push(Sparse { row, column, symbol, at });
            let across = |symbol| Sparse { row: column, column: row, symbol, at };
            entries.extend(mirrored.filter(|_| row != column).map(across));
        }
    }
    Ok(Parsed::new(from_sparse(&field, height, width, entries)?, notes))
}

impl Banner {
    fn read(text: &str) -> Result<Self> {
        let (line, at) = banner_line(text).expect("the banner made this an mtx file");
        let words: Vec<&str> = line.split_whitespace().collect();
        let unknown =
            || at.error("expected a line like `%%MatrixMarket matrix coordinate integer general`");
        let [_, "matrix", layout @ ("coordinate" | "array"), kind, symmetry] = words[..] else {
            return Err(unknown());
        };
        let is_pattern = match kind {
            "integer" | "unsigned-integer" | "real" | "double" => false,
            "pattern" if layout == "coordinate" => true,
            "complex" => {
                return Err(at.error(
                    "a complex file holds the two blocks of a stabilizer code\n\
                     write one matrix, of integers",
                ));
            }
            _ => return Err(unknown()),
        };
        let symmetry = match symmetry {
            "general" => Symmetry::General,
            "symmetric" | "hermitian" => Symmetry::Symmetric,
            "skew-symmetric" => Symmetry::Skew,
            _ => return Err(unknown()),
        };
        Ok(Self { is_array: layout == "array", is_pattern, symmetry })
    }

    /// The first row of a column that an array lists.
    fn first_row(&self, column: usize) -> usize {
        match self.symmetry {
            Symmetry::General => 0,
            Symmetry::Symmetric => column,
            Symmetry::Skew => column + 1,
        }
    }
}

/// The field and the meaning of the entries, from a line like
/// `% Field: GF(8) PrimitiveP(x): x^3+x+1 Format: PowerInt`.
fn alphabet(text: &str, given: Option<&Gf>, is_pattern: bool) -> Result<Parsed<(Gf, Meaning)>> {
    let mut notes = Vec::new();
    let Some((line, at)) = comments(text).find(|(line, _)| line.starts_with("Field:")) else {
        let field = or_binary(given)?;
        if field.degree() > 1 && !is_pattern {
            notes.push("the file names no field, so its entries were read as symbols, and not as QDistRnd's exponents".into());
        }
        return Ok(Parsed::new((field, Meaning::Symbol), notes));
    };
    let record = |name| line.split_once(name).map(|(_, rest)| rest.trim_start());
    let size = record("Field:").and_then(|name| name.strip_prefix("GF(")?.split_once(')'));
    let order = size.and_then(|(size, _)| field_order(size));
    let order = order.ok_or_else(|| at.error("expected a field like GF(4) after `Field:`"))?;
    let (p, degree) = prime_power(order)?;
    let modulus = record("PrimitiveP(x):").map(|rest| {
        let polynomial = rest.split("Format:").next().unwrap_or(rest);
        parse_polynomial(polynomial, p)
            .or_else(|_| parse_polynomial(polynomial.split_whitespace().next().unwrap_or(""), p))
            .map_err(|_| at.error(format!("{} is no polynomial over GF({p})", shown(polynomial))))
    });
    let modulus = modulus.transpose()?;
    let meaning = match record("Format:").and_then(|rest| rest.split_whitespace().next()) {
        Some("VectorInt") => Meaning::Symbol,
        Some("AdditiveInt") => Meaning::Residue,
        None if degree == 1 => Meaning::Residue,
        Some("PowerInt") | None if degree > 1 => Meaning::Exponent,
        other => {
            let format = shown(other.unwrap_or_default());
            return Err(at.error(format!("{format} is no format for the entries of GF({order})")));
        }
    };
    if meaning == Meaning::Exponent && modulus.is_none() && !line.contains("Format:") && !is_pattern
    {
        notes.push("the entries were read as exponents, as QDistRnd does; for symbols, add `Format: VectorInt` to the line that names the field".into());
    }
    let field = Stated { order, modulus, at }.field(given, &mut notes)?;
    Ok(Parsed::new((field, meaning), notes))
}

impl Meaning {
    fn symbol(self, field: &Gf, cell: Cell<'_>) -> Result<Symbol> {
        let (number, q) = (integer(cell)?, field.order());
        match (self, number) {
            (Self::Exponent, Whole { negative: true, magnitude: 1 }) => Ok(0),
            (Self::Exponent, Whole { negative: false, magnitude })
                if magnitude < (q - 1).into() =>
            {
                Ok(field.pow(&field.generator(), magnitude))
            }
            (Self::Exponent, _) => Err(cell.at.error(format!(
                "{} is no exponent in GF({q}); they are 0 to {}, and -1 for zero",
                shown(cell.text),
                q - 2
            ))),
            _ => {
                let bound = if self == Self::Residue { field.characteristic() } else { q };
                let symbol = from_whole(field, number).filter(|&symbol| u64::from(symbol) < bound);
                symbol.ok_or_else(|| not_a_symbol(cell.text, bound, cell.at))
            }
        }
    }
}
