//! NumPy's `.npy` files, as text for the readers to judge: a line for each row of the array.

use itertools::Itertools;
use serde::Deserialize;

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";

#[derive(Deserialize)]
struct Header {
    /// The byte order, the kind and the size of an entry, as in `<i8`.
    descr: String,
    fortran_order: bool,
    shape: Vec<usize>,
}

pub(super) fn as_text(file: &[u8]) -> Result<String, String> {
    let (Header { descr, fortran_order, shape }, data) =
        split(file).ok_or("it does not begin as an array of numbers does")?;
    let (order, kind, size) = match *descr.as_bytes() {
        [order, kind @ (b'b' | b'i' | b'u'), size @ (b'1' | b'2' | b'4' | b'8')]
        | [order, kind @ b'f', size @ (b'4' | b'8')] => (order, kind, usize::from(size - b'0')),
        [_, b'O'] => {
            return Err(format!(
                "the array is of type {descr}; save it with .astype(int), or .toarray() if it is sparse"
            ));
        }
        _ => return Err(format!("the array is of type {descr}; save it with .astype(int)")),
    };
    let (height, width) = match shape[..] {
        [width] => (1, width),
        [height, width] => (height, width),
        _ => return Err(format!("the array has {} axes, but must have 1 or 2", shape.len())),
    };
    if [height, width].into_iter().try_fold(size, usize::checked_mul) != Some(data.len()) {
        return Err(format!(
            "the file does not hold the {height} × {width} entries that it states"
        ));
    } else if data.is_empty() {
        return Ok(format!("array([], shape=({height}, {width}))"));
    }
    let entry = |row: usize, column: usize| {
        let index = if fortran_order { column * height + row } else { row * width + column };
        let (bytes, push) = (data[index * size..][..size].iter(), |n, &b| n << 8 | u64::from(b));
        let bits = if order == b'>' { bytes.fold(0, push) } else { bytes.rfold(0, push) };
        let spare = 64 - 8 * size;
        match (kind, size) {
            (b'f', 4) => f64::from(f32::from_bits(bits as u32)).to_string(),
            (b'f', _) => f64::from_bits(bits).to_string(),
            (b'i', _) => ((bits << spare) as i64 >> spare).to_string(),
            _ => bits.to_string(),
        }
    };
    let row = |row| format!("[{}]", (0..width).map(|column| entry(row, column)).format(" "));
    Ok(format!("[{}]", (0..height).map(row).format("\n")))
}

/// The header, which is a dictionary in Python's notation, and the data after it.
fn split(file: &[u8]) -> Option<(Header, &[u8])> {
    let (version, rest) = file.strip_prefix(MAGIC)?.split_at_checked(2)?;
    let (length, rest) = rest.split_at_checked(if version[0] == 1 { 2 } else { 4 })?;
    let (header, data) =
        rest.split_at_checked(length.iter().rfold(0, |n, &byte| n << 8 | usize::from(byte)))?;
    let changes = [(" ", ""), ("'", "\""), ("(", "["), (")", "]"), (",]", "]"), (",}", "}")];
    let python = str::from_utf8(header).ok()?.replace("True", "true").replace("False", "false");
    let json = changes.iter().fold(python, |text, (from, to)| text.replace(from, to));
    Some((serde_json::from_str(&json).ok()?, data))
}
