//! Where a cell ends, and what stands between cells without being data.

use super::lines::{MINUS, is_blank, is_separator};

const OPENING: [char; 5] = ['(', '[', '{', '<', '⟨'];
pub(super) const CLOSING: [char; 5] = [')', ']', '}', '>', '⟩'];

/// The bracket that closes this one.
pub(super) fn closing(opening: char) -> Option<char> {
    OPENING.iter().position(|&bracket| bracket == opening).map(|index| CLOSING[index])
}

fn is_bracket(c: char) -> bool {
    OPENING.contains(&c) || CLOSING.contains(&c)
}

/// The length in bytes of the cell that `text` begins with. A cell holds the brackets of `Z(4)`
/// and `α^{10}`, and the spaces of `z2 + 1` and `1 .. 4`. In a LaTeX table, where `&` parts the
/// cells, it also holds the space of the product `2 z_{2}`.
pub(super) fn cell_length(text: &str, is_latex: bool) -> usize {
    let mut end = 0;
    let mut has_name = false;
    while let Some(next) = text[end..].chars().next() {
        let (cell, rest) = text.split_at(end);
        if next.is_ascii_digit() || cell.is_empty() {
            end += next.len_utf8();
        } else if next.is_whitespace() {
            let after = rest.trim_start();
            let is_product = is_latex
                && cell.ends_with(|c: char| c.is_ascii_digit())
                && after.starts_with(char::is_alphabetic);
            if after.is_empty() || !(is_product || is_joined(cell, after)) {
                break;
            }
            end += rest.len() - after.len();
        } else if matches!(next, '(' | '{') && (has_name || cell.ends_with(['^', '*'])) {
            end += rest.find([')', '}']).map_or(rest.len(), |last| last + 1);
        } else if ends_cell(next, rest) {
            break;
        } else {
            end += next.len_utf8();
        }
        has_name |= next.is_alphabetic();
    }
    end
}

fn ends_cell(next: char, rest: &str) -> bool {
    is_separator(next)
        || is_bracket(next)
        || next == '&'
        || rest.starts_with(r"\\")
        || decoration(rest).is_some()
}

/// Whether the space between these lies inside a cell. A sign with a space before it and none
/// after it begins a cell of its own, as in `1 -1`.
fn is_joined(before: &str, after: &str) -> bool {
    let is_operator = |c: char| matches!(c, '+' | '*') || MINUS.contains(&c);
    let operand = after.strip_prefix(is_operator);
    before.ends_with(is_operator)
        || operand.is_some_and(|operand| operand.starts_with(char::is_whitespace))
        || before.ends_with("..")
        || after.starts_with("..")
}

/// The length of what `text` begins with, if that only lays the data out: space, LaTeX, or the
/// rules between the blocks of a matrix in Sage.
pub(super) fn decoration(text: &str) -> Option<usize> {
    let next = text.chars().next()?;
    if is_blank(next) || next == '|' || (next == '$' && !text.starts_with("$.1")) {
        return Some(next.len_utf8());
    } else if next == '[' {
        let rule = text[1..].trim_start_matches(['-', '+']);
        let length = text.len() - rule.len() + 1;
        return (rule.starts_with(']') && length > 4).then_some(length);
    }
    let command = text.strip_prefix('\\')?;
    if let Some(word) = ["left", "right", "hline"].iter().find(|word| command.starts_with(**word)) {
        return Some(1 + word.len());
    }
    let braces = match command {
        _ if command.starts_with(is_bracket) => return Some(1),
        _ if command.starts_with("begin{array}") => 2,
        _ if command.starts_with("begin{") || command.starts_with("end{") => 1,
        _ => return None,
    };
    text.match_indices('}').nth(braces - 1).map(|(last, _)| last + 1)
}

/// What follows the name that `text` begins with, such as `G` or `np.array`.
fn after_name(text: &str) -> Option<&str> {
    let rest = text.trim_start_matches(|c: char| c.is_alphanumeric() || matches!(c, '_' | '.'));
    text.starts_with(char::is_alphabetic).then_some(rest)
}

/// The length of `array(`, `GF(` or `Matrix(`, if `text` begins with such a call on a list.
pub(super) fn call(text: &str) -> Option<usize> {
    let argument = after_name(text)?.strip_prefix('(')?;
    argument.starts_with('[').then_some(text.len() - argument.len())
}

/// The value in `G := …` or `g(x) = …`.
pub(super) fn assigned(line: &str) -> Option<&str> {
    let (name, value) = line.split_once('=')?;
    let arguments = after_name(name.trim_start_matches(is_blank))?.trim_end_matches([':', ' ']);
    let is_variables = |c: char| c.is_alphanumeric() || "(), _".contains(c);
    let is_named = arguments.starts_with('(') && arguments.chars().all(is_variables);
    (arguments.is_empty() || is_named).then_some(value.trim_start())
}

/// A line without the name that it gives to a list in brackets. In `n = 15` the number is not data.
pub(super) fn without_name(line: &str) -> &str {
    let is_list = |value: &&str| {
        value.is_empty()
            || value.starts_with(OPENING)
            || value.starts_with('\\')
            || call(value).is_some()
    };
    assigned(line).filter(is_list).unwrap_or(line)
}
