//! The structure inside a [`Code`], on `u128` whichever integer type it was made with.

use abelian_affine::AffineCode;
use abelian_codes::{
    AbelianCode, Code, Error, GroupCode, LinearCode, QuasiAbelianCode, Result, Symbol,
};
use abelian_reed_muller::ReedMuller;

use crate::widen::widened;

/// The code with its Γ, if it has one.
pub fn group(code: &Code) -> Result<&dyn GroupCode<u128>> {
    if let Some(code) = widened(code)?.downcast::<ReedMuller<u128>>() {
        return Ok(code);
    } else if let Some(code) = extended(code) {
        return Ok(code);
    } else if let Ok(code) = abelian(code) {
        return Ok(code);
    } else if code.downcast::<QuasiAbelianCode>().is_some() {
        let message = format!("the {code} has a Γ for each block, and no one defining set");
        return Err(Error::Undefined(message));
    }
    Err(Error::Undefined(format!(
        "the {code} has no defining set, and so no Γ\nabelian and affine-invariant codes have one"
    )))
}

/// The code as an ideal of a group algebra, if it is one.
pub fn abelian(code: &Code) -> Result<&AbelianCode<u128>> {
    widened(code)?
        .downcast()
        .ok_or_else(|| Error::Undefined(format!("the {code} is not an abelian code")))
}

/// The code as an affine-invariant one, if it is one.
pub fn extended(code: &Code) -> Option<&AffineCode<u128>> {
    widened(code).ok()?.downcast()
}

/// The twists of the algebra that a code or its blocks lie in, unless that is plain.
pub(crate) fn twists(code: &Code) -> Option<Vec<Symbol>> {
    let twists = match code.downcast::<QuasiAbelianCode>() {
        Some(code) => code.algebra().twists(),
        None => abelian(code).ok()?.algebra().twists(),
    };
    twists.iter().any(|&twist| twist != 1).then_some(twists)
}

/// The least member of each coset of an extended code's defining set, ascending.
pub fn extended_zeros(code: &AffineCode<u128>) -> Result<Vec<u128>> {
    let zeros = code.defining_set();
    let punctured = zeros.punctured().representatives()?;
    // The punctured set's 0 is the member n, which comes last.
    let ends = [0, zeros.algebra().length()].map(|end| zeros.contains(end).then_some(end));
    let between = punctured.iter().map(|exponent| exponent[0]).filter(|&member| member > 0);
    Ok(ends[0].into_iter().chain(between).chain(ends[1]).collect())
}

/// The code that this one was extended, punctured, shortened or reversed from, with a sentence for
/// each of those steps in order. Any other code is its own origin.
pub fn origin(code: &Code) -> (&Code, Vec<String>) {
    let Some((parent, step)) = code.parent() else { return (code, Vec::new()) };
    let (origin, mut steps) = origin(parent);
    steps.push(step);
    (origin, steps)
}

/// The code, its field, its roots and the order of its coordinates, a line each: all that another
/// system needs to build the same code.
pub fn conventions(code: &Code) -> Result<String> {
    let (origin, steps) = origin(code);
    let mut first = match group(origin) {
        Ok(origin) => origin.conventions()?,
        Err(_) => format!("{origin}\n{}", origin.alphabet()?.conventions()),
    };
    if let Some(code) = origin.downcast::<QuasiAbelianCode>().filter(|code| code.blocks() > 1) {
        let size = code.algebra().length();
        first +=
            &format!("\nCoordinates: blocks of {size} in turn, each with the last axis fastest.");
    }
    if steps.is_empty() {
        return Ok(first);
    }
    Ok(format!("{code}\nIt comes from this code: {first}\nThen: {}", steps.join("\nThen: ")))
}
