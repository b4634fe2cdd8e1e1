//! A check of the laws of [`DefiningSet`], for those who implement it.

use std::collections::HashMap;
use std::sync::Arc;

use abelian_core::{Error, LinearCode, Monitor, Natural, Result};

use crate::algebra::show;
use crate::{AbelianCode, DefiningSet, Embedding, ExplicitSet, Point, Representatives};

/// The longest algebra whose every exponent is looked at.
pub(super) const MAX_CHECKED: u128 = 1 << 20;

/// Checks a defining set against its own membership test, at every exponent.
///
/// The error names the first law that is broken: closure under q, the representatives, the line
/// counts and Γ under up to 32 embeddings, or a stated distance where the code or its dual has at
/// most 2^20 words. The length may be up to 2^20.
pub fn check_laws<N: Natural>(set: &(impl DefiningSet<N> + ?Sized)) -> Result<()> {
    let algebra = set.algebra();
    Error::check_limit(
        "the length of a set whose laws are checked",
        &[algebra.length().into()],
        MAX_CHECKED,
    )?;
    check_closed(set)?;
    let listed = Representatives::filter(algebra, |exponent| set.contains(exponent))?;
    if !set.representatives()?.iter().eq(listed.iter()) {
        return broken(
            "`representatives` are not the least elements of the orbits that `contains` accepts"
                .into(),
        );
    }
    let zeros: Vec<Point<N>> = algebra.points().filter(|exponent| set.contains(exponent)).collect();
    for embedding in Embedding::all(algebra)?.take(16) {
        for embedding in embedding.isomorphisms().step_by(3).take(2) {
            check_lines(set, &zeros, &embedding)?;
        }
    }
    let plain: Arc<dyn DefiningSet<N>> = Arc::new(ExplicitSet::new(algebra, listed.iter())?);
    let codes = [AbelianCode::new(Arc::clone(&plain))?, AbelianCode::new(plain.dual())?];
    for (code, stated) in codes.iter().zip([set.known_distance(), set.known_dual_distance()]) {
        let smaller = code.dimension().min(code.length() - code.dimension());
        let small = code.length() <= 1024
            && u128::from(code.q()).saturating_pow(smaller as u32) <= MAX_CHECKED;
        let Some(stated) = stated.filter(|_| small && code.q() <= 1 << 16) else { continue };
        let weights = code.weight_distribution(&Monitor::default())?;
        let distance = (1..weights.len()).find(|&weight| weights[weight].bits() > 0);
        if let Some(found) =
            distance.filter(|&d| !(stated.lower()..=stated.upper()).contains(&(d as u128)))
        {
            return broken(format!(
                "a stated distance of at least {} is wrong: {code} has distance {found}",
                stated.lower()
            ));
        }
    }
    Ok(())
}

fn broken(message: String) -> Result<()> {
    Err(Error::Inconsistent(message))
}

pub(super) fn check_closed<N: Natural>(set: &(impl DefiningSet<N> + ?Sized)) -> Result<()> {
    for member in set.algebra().points().filter(|exponent| set.contains(exponent)) {
        let mut next = member.clone();
        set.algebra().times_q(&mut next);
        if !set.contains(&next) {
            return Err(crate::gamma::not_closed(set.algebra(), &member, &next));
        }
    }
    Ok(())
}

fn check_lines<N: Natural>(
    set: &(impl DefiningSet<N> + ?Sized),
    zeros: &[Point<N>],
    embedding: &Embedding<N>,
) -> Result<()> {
    let target = embedding.target();
    let prefixes = target.prefix(target.axes().len() - 1);
    let mut counted: HashMap<Point<N>, N> = HashMap::new();
    for zero in zeros {
        let mut prefix = embedding.forward(zero);
        prefix.pop();
        *counted.entry(prefix).or_insert(N::zero()) += N::one();
    }
    let stated = set.line_counts(embedding)?;
    stated.algebra().check_same(target)?;
    for (prefix, _) in prefixes.orbits()? {
        let (stated, counted) =
            (stated.count(&prefix)?, counted.get(&prefix).copied().unwrap_or(N::zero()));
        if stated != counted {
            let line = show(&prefix);
            return broken(format!(
                "in {target}, `line_counts` gives {stated} zeros above {line}, but there are {counted}"
            ));
        }
    }
    if set.gamma(embedding)? != stated.gamma()? {
        return broken(format!("in {target}, `gamma` is not the staircase of the line counts"));
    }
    Ok(())
}
