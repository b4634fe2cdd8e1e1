//! A code on `u64` as the same code on `u128`, the one integer type that the catalog works with.

use std::sync::Arc;

use abelian_affine::{AffineCode, ExtendedSet, Layout};
use abelian_codes::{AbelianCode, Code, GroupCode, LinearCode, Result};
use abelian_reed_muller::ReedMuller;

/// The code itself, unless it has a structure on `u64`.
pub(crate) fn widened(code: &Code) -> Result<&Code> {
    code.widened(|| {
        Ok(if let Some(code) = code.downcast::<ReedMuller<u64>>() {
            Some(Code::new(reed_muller(code)?))
        } else if let Some(code) = code.downcast::<AffineCode<u64>>() {
            Some(Code::new(extended(code)?))
        } else {
            code.downcast().map(AbelianCode::widened).transpose()?.map(Code::new)
        })
    })
}

fn wide(values: &[u64]) -> Vec<u128> {
    values.iter().map(|&value| value.into()).collect()
}

fn reed_muller(code: &ReedMuller<u64>) -> Result<ReedMuller<u128>> {
    match code.order() {
        Some(order) => {
            ReedMuller::with_layout(code.q(), order, code.m(), &layout(code.as_affine()))
        }
        None => reed_muller(&code.dual()?)?.dual(),
    }
}

fn extended(code: &AffineCode<u64>) -> Result<AffineCode<u128>> {
    // The set that is listed is the smaller of the code's and its dual's.
    if code.dimension() < code.length() / 2 {
        return extended(&code.dual()?)?.dual();
    }
    let zeros = code.defining_set();
    let zeros = match zeros.contains(0) {
        true => {
            let punctured = AbelianCode::new(zeros.punctured())?.widened()?;
            ExtendedSet::from_punctured(Arc::clone(punctured.defining_set()))?
        }
        false => ExtendedSet::empty(code.q(), zeros.m())?,
    };
    AffineCode::new(zeros, &layout(code))
}

fn layout(code: &AffineCode<u64>) -> Layout<u128> {
    let (narrow, mut layout) = (code.layout(), Layout::default());
    layout.split = Some(wide(code.information_set().embedding().target().axes()));
    layout.unit = narrow.unit.as_deref().map(wide);
    (layout.via, layout.coordinates) = (narrow.via, narrow.coordinates);
    layout.modulus = narrow.modulus.clone();
    layout
}
