//! A check of the laws of [`DefiningSet`], for those who implement it.

use std::collections::HashMap;
use std::sync::Arc;

use abelian_core::internal::tuple;
use abelian_core::{
    DecoderOptions, Distance, Error, Gf, LawReport, LinearCode, Matrix, Natural, Offer, Result,
    check_decoder_laws, choose_decoder,
};

use crate::{AbelianCode, DefiningSet, Embedding, ExplicitSet, Point, Representatives};

/// The longest algebra whose every exponent is looked at.
pub(super) const MAX_CHECKED: u128 = 1 << 20;

/// The most splits or orders of the axes under which the lines are counted, each with two units.
const MAX_EMBEDDINGS: usize = 16;

/// Checks a defining set against its own membership test, at every exponent.
///
/// The error names the first law that is broken: closure under q, the listed orbits, the line
/// counts and Γ under up to 32 embeddings, a stated distance, or a law of one of its decoders. The
/// length may be up to 2^20.
///
/// A distance or a decoder can be too large to check at any length.
/// [`check_laws_with_report`] says which were.
pub fn check_laws<N: Natural>(set: &(impl DefiningSet<N> + ?Sized)) -> Result<()> {
    check_length(&set)?;
    check_laws_with_report(set).map(drop)
}

/// The same check, which also tells what was too large for it. Past length 2^20 that is everything.
///
/// ```
/// use abelian_codes::{check_laws_with_report, families::Bch};
///
/// assert!(check_laws_with_report(&Bch::new(2, 63u64, 11, 1)?)?.is_complete());
///
/// let report = check_laws_with_report(&Bch::new(2, 1023u64, 101, 1)?)?;
/// assert_eq!(report.unchecked()[0].law(), "the stated distance");
/// # Ok::<(), abelian_codes::Error>(())
/// ```
pub fn check_laws_with_report<N: Natural>(
    set: &(impl DefiningSet<N> + ?Sized),
) -> Result<LawReport> {
    check_set(&set)
}

fn check_set<N: Natural>(set: &dyn DefiningSet<N>) -> Result<LawReport> {
    let (algebra, mut report) = (set.algebra(), LawReport::default());
    if let Err(refusal) = check_length(set) {
        return report.record("every law of the set", Err(refusal)).map(|()| report);
    }
    report.record("closure under multiplication by q", check_closed(set))?;
    let listed = Representatives::filter(algebra, &|exponent| set.contains(exponent))?;
    report.record("the listed orbits", check_orbits(set, &listed))?;
    report.record("the line counts and Γ", check_embeddings(set))?;

    // These codes know nothing of what the set claims.
    let plain: Arc<dyn DefiningSet<N>> = Arc::new(ExplicitSet::new(algebra, listed.iter())?);
    let code = AbelianCode::new(Arc::clone(&plain))?;
    let dual = AbelianCode::new(Arc::clone(&plain).dual())?;
    check_distance("the stated distance", set.known_distance(), &code, &mut report)?;
    check_distance("the dual's stated distance", set.known_dual_distance(), &dual, &mut report)?;
    let offering = Offering { code, offers: &|| set.decoders() };
    offering.check_decoders("the decoder", &mut report)?;
    let code = AbelianCode::new(plain.complement())?;
    let offering = Offering { code, offers: &|| set.complement_decoders() };
    offering.check_decoders("the complement's decoder", &mut report)?;
    Ok(report)
}

fn check_length<N: Natural>(set: &dyn DefiningSet<N>) -> Result<()> {
    let length = set.algebra().length().into();
    Error::check_limit("the length of a set whose laws are checked", &[length], MAX_CHECKED)
}

fn check_orbits<N: Natural>(set: &dyn DefiningSet<N>, listed: &Representatives<N>) -> Result<()> {
    let others = Representatives::filter(set.algebra(), &|exponent| !set.contains(exponent))?;
    let lists = [
        ("representatives", "accepts", set.representatives()?, listed),
        ("nonzeros", "rejects", set.nonzeros()?, &others),
    ];
    for (method, verdict, stated, expected) in lists {
        stated.algebra().check_same(set.algebra())?;
        if !stated.iter().eq(expected.iter()) {
            return broken(format!(
                "`{method}` are not the least elements of the orbits that `contains` {verdict}"
            ));
        }
    }
    Ok(())
}

fn check_embeddings<N: Natural>(set: &dyn DefiningSet<N>) -> Result<()> {
    let algebra = set.algebra();
    let zeros: Vec<Point<N>> =
        algebra.exponents().filter(|exponent| set.contains(exponent)).collect();
    for embedding in Embedding::all(algebra)?.take(MAX_EMBEDDINGS) {
        // The first isomorphism has the unit 1, and the fourth is seldom a power of q times that.
        for embedding in embedding.isomorphisms().step_by(3).take(2) {
            check_lines(set, &zeros, &embedding)?;
        }
    }
    Ok(())
}

fn check_distance<N: Natural>(
    law: &str,
    stated: Option<Distance>,
    code: &AbelianCode<N>,
    report: &mut LawReport,
) -> Result<()> {
    // The zero code has no distance, and nothing ever asks what is stated of it.
    let Some(stated) = stated.filter(|_| code.dimension() > 0) else { return Ok(()) };
    match stated.check_against(code) {
        Err(Error::Inconsistent(fault)) => broken(format!("for the {code}, {fault}")),
        outcome => report.record(law, outcome),
    }
}

/// A code with the decoders of a set that is only borrowed.
struct Offering<'a, N: Natural> {
    code: AbelianCode<N>,
    offers: &'a (dyn Fn() -> Result<Vec<Offer<'a>>> + Send + Sync),
}

impl<N: Natural> Offering<'_, N> {
    fn check_decoders(&self, kind: &str, report: &mut LawReport) -> Result<()> {
        for offer in self.decoders()? {
            let decoder = choose_decoder(self, Some(offer.name()), &DecoderOptions::default());
            let outcome = decoder.and_then(|decoder| check_decoder_laws(&self.code, &*decoder));
            report.record_part(&format!("{kind} `{}`", offer.name()), outcome)?;
        }
        Ok(())
    }
}

impl<N: Natural> LinearCode for Offering<'_, N> {
    abelian_core::forward! { self => self.code;
        q() -> u64;
        length() -> u128;
        dimension() -> u128;
        basis() -> Result<Matrix>;
        dual_basis() -> Result<Matrix>;
        alphabet() -> Result<Gf>;
    }

    fn decoders(&self) -> Result<Vec<Offer<'_>>> {
        (self.offers)()
    }
}

fn broken(message: String) -> Result<()> {
    Err(Error::Inconsistent(message))
}

pub(super) fn check_closed<N: Natural>(set: &dyn DefiningSet<N>) -> Result<()> {
    for member in set.algebra().exponents().filter(|exponent| set.contains(exponent)) {
        let mut next = member.clone();
        set.algebra().times_q(&mut next);
        if !set.contains(&next) {
            return Err(crate::gamma::not_closed(set.algebra(), &member, &next));
        }
    }
    Ok(())
}

fn check_lines<N: Natural>(
    set: &dyn DefiningSet<N>,
    zeros: &[Point<N>],
    embedding: &Embedding<N>,
) -> Result<()> {
    let target = embedding.target();
    let prefixes = target.prefix(target.axes().len() - 1);
    let mut counted: HashMap<Point<N>, N> = HashMap::new();
    for zero in zeros {
        let mut prefix = embedding.forward_exponent(zero);
        prefix.pop();
        *counted.entry(prefix).or_insert(N::zero()) += N::one();
    }
    let stated = set.line_counts(embedding)?;
    stated.algebra().check_same(target)?;
    for (prefix, _) in prefixes.orbits()? {
        let (stated, counted) =
            (stated.count(&prefix)?, counted.get(&prefix).copied().unwrap_or(N::zero()));
        if stated != counted {
            let line = tuple(&prefix);
            return broken(format!(
                "in {target}, `line_counts` gives {stated} zeros above {line}, but there are {counted}"
            ));
        }
    }
    if set.line_profile(embedding)? != stated.profile()? {
        return broken(format!(
            "in {target}, `line_profile` is not the profile of the line counts"
        ));
    }
    if set.gamma(embedding)? != stated.gamma()? {
        return broken(format!("in {target}, `gamma` is not the staircase of the line counts"));
    }
    Ok(())
}
