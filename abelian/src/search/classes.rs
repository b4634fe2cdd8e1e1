//! One code of each equivalence class in an algebra.
//!
//! Scaling and swapping axes gives most equivalences, but not all. Canonical forms give the others.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::ops::ControlFlow;
use std::sync::{Mutex, PoisonError};

use abelian_core::{Code, Error, Maps, MatrixCode, Result};
use itertools::Itertools;

use super::BestCode;
use super::scan::Scan;

/// The most symbols in the canonical forms, if each code had one of its own with n rows.
const MAX_SYMBOLS: u128 = 1 << 30;

/// The code of least rank in each class, by dimension and then the best first, and whether the scan
/// came to its end.
pub(super) fn list(scan: &Scan<'_>) -> Result<(Vec<BestCode>, bool)> {
    scan.check_total(MAX_SYMBOLS / (scan.space.length as u128).pow(2))?;
    let classes = Mutex::new(HashMap::new());
    let is_finished = scan.run(|code, rank, monitor| {
        let distance = code.minimum_distance(monitor)?.exact().ok_or(Error::Interrupted)?;
        let own = Code::new(MatrixCode::from_generator(&code.basis()?)?);
        let form = own.canonical_form(Maps::Monomial, monitor)?.rows().collect_vec();
        let entry = (form.len(), Reverse(distance as usize), rank);
        let mut classes = classes.lock().unwrap_or_else(PoisonError::into_inner);
        let first = classes.entry(form).or_insert(entry);
        *first = entry.min(*first);
        Ok(ControlFlow::Continue(()))
    })?;
    let firsts =
        classes.into_inner().unwrap_or_else(PoisonError::into_inner).into_values().sorted();
    let code = |(k, Reverse(distance), rank)| BestCode::new(k, distance, scan.space.zeros(k, rank));
    Ok((firsts.map(code).collect(), is_finished))
}

/// Each part has whole dimensions, unless it was stopped. So the longest list of each counts.
pub(super) fn merge<'a>(parts: impl Iterator<Item = &'a [BestCode]>) -> Vec<BestCode> {
    let lists = parts.flat_map(|codes| codes.chunk_by(|a, b| a.dimension == b.dimension));
    let lists = lists.sorted_by_key(|list| (list[0].dimension, Reverse(list.len())));
    lists.dedup_by(|a, b| a[0].dimension == b[0].dimension).flatten().cloned().collect()
}
