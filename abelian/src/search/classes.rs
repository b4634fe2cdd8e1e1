//! One code of each equivalence class in an algebra.
//!
//! The automorphisms of the group give most equivalences, but not all. Codes with different weights
//! are not equivalent, and canonical forms decide among the others.

use std::cmp::Reverse;
use std::ops::ControlFlow;
use std::sync::{Mutex, PoisonError};

use abelian_core::internal::is_finished;
use abelian_core::{BigUint, Code, Error, LinearCode, Maps, Monitor, Result};
use itertools::Itertools;

use super::BestCode;
use super::scan::Scan;
use crate::{AbelianCode, Algebra, Multiplicities};

const MAX_CODES: u128 = 1 << 24;

/// Weights are compared if the code or its dual has at most this many words.
const MAX_COUNTED: u128 = 1 << 32;

/// What equivalent codes share, in the order of the list.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Invariants {
    dimension: usize,
    distance: Reverse<usize>,
    weights: Vec<BigUint>,
}

impl Invariants {
    fn of(code: &Code, monitor: &Monitor) -> Result<Self> {
        let (n, k) = (code.length(), code.dimension());
        let is_counted = u128::from(code.q()).saturating_pow(k.min(n - k) as u32) <= MAX_COUNTED;
        let weights = if is_counted { code.weight_distribution(monitor)? } else { Vec::new() };
        let distance = match (1..weights.len()).find(|&weight| weights[weight].bits() > 0) {
            Some(least) => least,
            None => code.minimum_distance(monitor)?.exact().ok_or(Error::Interrupted)? as usize,
        };
        Ok(Self { dimension: k as usize, distance: Reverse(distance), weights })
    }
}

/// The code of least rank in each class, by dimension and then the best first, and whether the search
/// came to its end.
pub(super) fn list(algebra: &Algebra, scan: &Scan<'_>) -> Result<(Vec<BestCode>, bool)> {
    scan.check_total(MAX_CODES)?;
    let code_of = |dimension, rank| {
        let (zeros, multiplicities) = scan.space.zeros(dimension, rank);
        let pairs = zeros.iter().zip(multiplicities.into_iter().chain(std::iter::repeat(1)));
        AbelianCode::from_multiplicities(Multiplicities::new(algebra, pairs)?).map(Code::new)
    };
    let met = Mutex::new(Vec::new());
    let is_scanned = scan.run(|code, rank, monitor| {
        let invariants = Invariants::of(&code_of(code.dimension() as usize, rank)?, monitor)?;
        met.lock().unwrap_or_else(PoisonError::into_inner).push((invariants, rank));
        Ok(ControlFlow::Continue(()))
    })?;
    let met =
        met.into_inner().unwrap_or_else(PoisonError::into_inner).into_iter().sorted().collect_vec();

    let (mut classes, mut is_whole, monitor) = (Vec::new(), is_scanned, scan.monitor);
    for (index, alike) in met.chunk_by(|a, b| a.0 == b.0).enumerate() {
        let Invariants { dimension, distance: Reverse(distance), .. } = alike[0].0;
        monitor.report("telling classes apart", index as f64 / met.len() as f64);
        let form = |at: usize| {
            let form = code_of(dimension, alike[at].1)?
                .canonical_form(Maps::Monomial, &monitor.silent())?;
            Ok((at, form))
        };
        // After a stop, the first code still stands for a class of its own.
        let mut firsts = vec![0];
        if alike.len() > 1 {
            let forms = monitor.run_tasks(alike.len(), form).into_iter();
            let forms: Result<Vec<_>> =
                forms.map(|form| form.unwrap_or(Err(Error::Interrupted))).collect();
            let distinct = |forms: Vec<(usize, _)>| {
                firsts = forms.iter().unique_by(|(_, form)| form).map(|&(at, _)| at).collect();
            };
            is_whole &= is_finished(forms.map(distinct))?;
        }
        let entry = |at: usize| {
            BestCode::new(dimension, distance, scan.space.zeros(dimension, alike[at].1))
        };
        classes.extend(firsts.into_iter().map(entry));
    }
    Ok((classes, is_whole))
}

/// Each part has whole dimensions, unless it was stopped. So the longest list of each counts.
pub(super) fn merge<'a>(parts: impl Iterator<Item = &'a [BestCode]>) -> Vec<BestCode> {
    let lists = parts.flat_map(|codes| codes.chunk_by(|a, b| a.dimension == b.dimension));
    let lists = lists.sorted_by_key(|list| (list[0].dimension, Reverse(list.len())));
    lists.dedup_by(|a, b| a[0].dimension == b[0].dimension).flatten().cloned().collect()
}
