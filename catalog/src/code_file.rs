//! Files that hold both matrices of a CSS code.
//!
//! One form is the JSON of qldpc-challenge, with the length `n` and each check as a list of positions
//! under `checks.X` or `checks.Z`. The other has a matrix under each of the keys `hx` and `hz`, in
//! JSON or in NumPy's `.npz`.

use std::io::{self, BufRead, Cursor};

use abelian_codes::internal::check_positions;
use abelian_codes::{Error, Gf, Matrix, Result};
use abelian_quantum::{CssCode, QuantumCode};
use itertools::Itertools;
use serde::Deserialize;
use serde_json::{Map, Value};
use zip::ZipArchive;

use crate::file::{all, as_utf8, whole_text};
use crate::{QuantumName, Text};

#[derive(Deserialize)]
struct Positions {
    n: usize,
    k: Option<usize>,
    checks: Supports,
}

#[derive(Deserialize)]
#[serde(rename_all = "UPPERCASE")]
struct Supports {
    x: Vec<Vec<usize>>,
    z: Vec<Vec<usize>>,
}

/// The text of such a file. An archive becomes JSON, with the text of each array of checks.
pub fn code_text(mut bytes: impl BufRead) -> io::Result<String> {
    if !bytes.fill_buf()?.starts_with(b"PK") {
        return whole_text(as_utf8(bytes)?);
    }
    let broken = |error| io::Error::other(format!("it is not an .npz archive: {error}"));
    let (mut archive, mut arrays) =
        (ZipArchive::new(Cursor::new(all(bytes)?)).map_err(broken)?, Map::new());
    for index in 0..archive.len() {
        let member = archive.by_index(index).map_err(broken)?;
        let name = member.name().map_err(broken)?.trim_end_matches(".npy").to_owned();
        let named = |error: io::Error| io::Error::other(format!("{name}: {error}"));
        let is_wanted = is_key(&name, 'x') || is_key(&name, 'z');
        let text = is_wanted.then(|| whole_text(as_utf8(&all(member)?[..])?));
        arrays.insert(name.clone(), text.transpose().map_err(named)?.into());
    }
    Ok(Value::Object(arrays).to_string())
}

/// `hx`, `Hx`, `H_X` and the like.
fn is_key(key: &str, pauli: char) -> bool {
    key.to_lowercase().chars().filter(|&letter| letter != '_').eq(['h', pauli])
}

pub(crate) fn build(q: Option<u64>, file: &Text, notes: &mut Vec<String>) -> Result<QuantumCode> {
    let fields: Map<String, Value> = file.read(from_json)?;
    if !fields.contains_key("checks") {
        let [x, z] = ['x', 'z'].map(|pauli| matrix_text(file, &fields, pauli));
        return QuantumName::Checks { q, x_checks: x?, z_checks: z?, transpose: false }
            .build(notes);
    }
    let (Positions { n, k, checks }, field) = (file.read(from_json)?, Gf::new(q.unwrap_or(2))?);
    let [x, z] = [("X", checks.x), ("Z", checks.z)]
        .map(|(pauli, supports)| file.read(|_| of_supports(&field, n, pauli, &supports)));
    let code = QuantumCode::from(CssCode::new(x?, z?)?);
    if let Some(k) = k.filter(|&k| k != code.dimension()) {
        notes.push(format!(
            "{} states k = {k}, but its checks give {}",
            file.source,
            code.dimension()
        ));
    }
    Ok(code)
}

fn from_json<T: for<'a> Deserialize<'a>>(text: &str) -> Result<T> {
    let refusal = |error| format!("it is not the JSON or the .npz of a CSS code: {error}");
    serde_json::from_str(text).map_err(refusal).map_err(Error::Undefined)
}

fn matrix_text(file: &Text, fields: &Map<String, Value>, pauli: char) -> Result<Text> {
    let Ok((key, value)) = fields.iter().filter(|(key, _)| is_key(key, pauli)).exactly_one() else {
        return Err(Error::Undefined(format!(
            "{}: it must have one matrix called h{pauli}, or else `checks`, but has the keys [{}]",
            file.source,
            fields.keys().take(12).format(", ")
        )));
    };
    let content = value.as_str().map_or_else(|| value.to_string(), String::from);
    Ok(Text { source: format!("{}: {key}", file.source), content })
}

fn of_supports(field: &Gf, n: usize, pauli: &str, supports: &[Vec<usize>]) -> Result<Matrix> {
    Matrix::check_elimination(field.order(), supports.len().max(1) as u128, n as u128)?;
    let mut matrix = Matrix::zeros(field, 0, n)?;
    for (index, support) in supports.iter().enumerate() {
        check_positions(support, n as u128)
            .map_err(|error| Error::Undefined(format!("{pauli} check {index}: {error}")))?;
        let mut row = vec![0; n];
        support.iter().for_each(|&at| row[at] = 1);
        matrix.push_row(&row)?;
    }
    Ok(matrix)
}
