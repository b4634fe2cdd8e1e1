//! Whole numbers, however they are written.

use super::lines::{MINUS, Place, shown};
use crate::arithmetic::Natural;
use crate::jobs::Error;

/// Every whole number up to this one is a double, so a float past it may have been rounded.
const MAX_FLOAT: u128 = 1 << 53;

/// Printing keeps six digits by default, so `1.23457e+06` has lost its last.
const ROUNDED_FROM: u128 = 1_000_000;

/// An integer as its sign and its size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Whole {
    pub(super) negative: bool,
    pub(super) magnitude: u128,
}

impl Whole {
    /// The least non-negative residue.
    pub(super) fn modulo(self, modulus: u128) -> u128 {
        if self.negative { self.magnitude.neg_mod(modulus) } else { self.magnitude % modulus }
    }
}

/// Why a text is not a [`Whole`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum NotWhole {
    NoNumber,
    Fraction,
    Rounded,
    TooLarge,
}

impl NotWhole {
    /// The message about `text`.
    pub(super) fn complaint(self, text: &str) -> String {
        let reason = match self {
            Self::NoNumber => "is not an integer",
            Self::Fraction => "is not a whole number",
            Self::Rounded => "may have been rounded; write all its digits, as an integer",
            Self::TooLarge => "does not fit in 128 bits",
        };
        format!("{} {reason}", shown(text))
    }
}

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Reads `7`, `−7`, `7.0`, `7.000e+00` or `np.int64(7)`, exactly.
pub(super) fn whole(text: &str) -> Result<Whole, NotWhole> {
    let inside = |call| str::split_once(call, '(')?.1.strip_suffix(')');
    let is_numpy = ["np.int", "np.uint", "np.float"].iter().any(|name| text.starts_with(name));
    let text = if is_numpy { inside(text).unwrap_or(text) } else { text };
    let negative = text.starts_with(MINUS);
    let unsigned = text.strip_prefix(MINUS).or(text.strip_prefix('+')).unwrap_or(text);
    let magnitude = match is_digits(unsigned) {
        true => unsigned.parse().map_err(|_| NotWhole::TooLarge)?,
        false => whole_float(unsigned)?,
    };
    Ok(Whole { negative: negative && magnitude > 0, magnitude })
}

/// Works on the digits, since a double would round `1.00000000000000001` to a whole number.
fn whole_float(text: &str) -> Result<u128, NotWhole> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (integer, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = format!("{integer}{fraction}");
    let exponent: i16 = exponent.parse().map_err(|_| NotWhole::NoNumber)?;
    if integer.is_empty() || !is_digits(&digits) {
        return Err(NotWhole::NoNumber);
    }
    let significant = digits.trim_end_matches('0');
    if significant.is_empty() {
        return Ok(0);
    }
    // The value is `digits` · 10^shift, which is `significant` · 10^zeros.
    let shift = i64::from(exponent) - fraction.len() as i64;
    let zeros = shift + (digits.len() - significant.len()) as i64;
    let zeros = u32::try_from(zeros).map_err(|_| NotWhole::Fraction)?;
    let value = || significant.parse::<u128>().ok()?.checked_mul(10u128.checked_pow(zeros)?);
    let limit = if shift > 0 { ROUNDED_FROM - 1 } else { MAX_FLOAT };
    value().filter(|&value| value <= limit).ok_or(NotWhole::Rounded)
}

/// Whether a number like `1.000` is a thousand in much of Europe.
pub(super) fn may_be_thousands(text: &str) -> bool {
    let front = text.trim_start_matches(MINUS).strip_suffix(".000").unwrap_or_default();
    is_digits(front) && front.len() <= 3 && !front.starts_with('0')
}

pub(super) fn thousands(text: &str, at: Place) -> Error {
    at.error(format!(
        "`{text}` could hold a thousands separator\n\
         write numbers with none, and with no leading zero"
    ))
}

/// The base that a prefix `0x`, `0o` or `0b` names, and what follows the prefix.
pub(super) fn radix_prefix(text: &str) -> Option<(u32, &str)> {
    let radix = match text.get(..2)? {
        "0x" | "0X" => 16,
        "0o" | "0O" => 8,
        "0b" | "0B" => 2,
        _ => return None,
    };
    text[2..].starts_with(|c: char| c.is_ascii_hexdigit()).then_some((radix, &text[2..]))
}

/// The size of a field from `9`, `3^2` or GAP's `3,2`.
pub(super) fn field_order(text: &str) -> Option<u64> {
    let (base, exponent) = text.split_once(['^', ',']).unwrap_or((text, "1"));
    base.trim().parse::<u64>().ok()?.checked_pow(exponent.trim().parse().ok()?)
}
