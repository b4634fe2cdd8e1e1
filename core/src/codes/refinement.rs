//! Types that wrap a code, and know more about it.

use std::any::{Any, TypeId};
use std::sync::Arc;

use num_bigint::BigUint;

use super::{SoftOffer, Subcode};
use crate::arithmetic::{Gf, Symbol};
use crate::codes::{
    Code, DecoderOptions, Distance, DistanceSearch, Encoder, LinearCode, Offer, PermutationDecoder,
};
use crate::jobs::{Error, Monitor, Result, work};
use crate::linear::{Matrix, MonomialMap, Sparse, elimination_work};

/// A code that is another code, with more known about it.
///
/// An implementer names its [`base`](Self::base), and is then a [`LinearCode`] that does all that
/// the base does. Each other method adds one piece of knowledge, and none needs forwarding.
///
/// # Laws
/// What a method states is true of the base's codewords.
///
/// ```
/// use abelian_core::*;
///
/// struct Repetition(MatrixCode);
///
/// impl Refinement for Repetition {
///     type Base = MatrixCode;
///
///     fn base(&self) -> &MatrixCode {
///         &self.0
///     }
///
///     fn stated_distance(&self) -> Result<Option<Distance>> {
///         Ok(Some(Distance::exactly(self.length())))
///     }
/// }
///
/// let ones = Matrix::from_rows(&Gf::new(2)?, 5, [[1; 5]])?;
/// let code = Repetition(MatrixCode::from_generator(&ones)?);
/// assert_eq!(code.distance_bounds()?.exact(), Some(5));
/// # Ok::<(), Error>(())
/// ```
pub trait Refinement: Sized + Send + Sync + 'static {
    /// The type of the code inside.
    type Base: LinearCode + ?Sized;

    /// The code inside, which has the same codewords.
    fn base(&self) -> &Self::Base;

    /// A better [`title`](LinearCode::title).
    fn own_title(&self) -> Option<String> {
        None
    }

    /// What a formula says of the minimum distance.
    fn stated_distance(&self) -> Result<Option<Distance>> {
        Ok(None)
    }

    /// A non-zero codeword of least weight, if one is known without a search.
    fn lightest_word(&self) -> Result<Option<Vec<Symbol>>> {
        Ok(None)
    }

    /// The number of codewords of each weight from 0 to n, if a formula gives it. It is asked only
    /// up to length 2^24. [`dual_weights`](crate::dual_weights) carries a formula to the dual.
    fn stated_weights(&self, _monitor: &Monitor) -> Result<Option<Vec<BigUint>>> {
        Ok(None)
    }

    /// More decoders, fastest first. One with the name of a decoder of the base takes its place.
    fn own_decoders(&self) -> Result<Vec<Offer<'_>>> {
        Ok(Vec::new())
    }

    /// More soft decoders, the best first. They come before those of the base.
    fn own_soft_decoders(&self) -> Result<Vec<SoftOffer<'_>>> {
        Ok(Vec::new())
    }

    /// The base's permutation decoder, with any further automorphisms that this code has. To make
    /// the default decoder use them too, offer it as "permutation" in `own_decoders`.
    fn with_own_automorphisms(
        &self,
        decoder: PermutationDecoder,
        _options: &DecoderOptions,
    ) -> Result<PermutationDecoder> {
        Ok(decoder)
    }

    /// The dual, if it is of this type too.
    fn own_dual(&self) -> Result<Option<Self>> {
        Ok(None)
    }

    /// The intersection with a code of this type, if it is of this type too.
    fn own_intersection(&self, _other: &Self) -> Result<Option<Self>> {
        Ok(None)
    }
}

impl<C: LinearCode + ?Sized + 'static> Refinement for Arc<C> {
    type Base = C;

    fn base(&self) -> &C {
        self
    }
}

impl<R: Refinement> LinearCode for R {
    forward! { self => self.base();
        q() -> u64;
        length() -> u128;
        dimension() -> u128;
        basis() -> Result<Matrix>;
        dual_basis() -> Result<Matrix>;
        alphabet() -> Result<Gf>;
        is_transitive() -> bool;
        known_conjugate() -> Result<Option<Code>>;
        known_monomial_maps() -> Result<Vec<MonomialMap>>;
        known_automorphisms() -> Result<Vec<Vec<usize>>>;
        sparse_checks() -> Result<Option<Sparse>>;
        information_positions() -> Result<Vec<usize>>;
        systematic_encoder() -> Result<Box<dyn Encoder>>;
        known_subcode(subcode: Subcode<'_>) -> Result<Option<Code>>;
        rank_at(positions: &[usize]) -> Result<usize>;
        is_information_set(positions: &[usize]) -> Result<bool>;
    }

    fn title(&self) -> String {
        self.own_title().unwrap_or_else(|| self.base().title())
    }

    fn known_dual(&self) -> Result<Option<Code>> {
        match self.own_dual()? {
            Some(dual) => Ok(Some(Code::new(dual))),
            None => self.base().known_dual(),
        }
    }

    fn known_intersection(&self, other: &Code) -> Result<Option<Code>> {
        let own = other.downcast::<Self>().map(|other| self.own_intersection(other));
        match own.transpose()?.flatten() {
            Some(intersection) => Ok(Some(Code::new(intersection))),
            None => self.base().known_intersection(other),
        }
    }

    fn decoders(&self) -> Result<Vec<Offer<'_>>> {
        let (mut offers, mut inherited) = (Vec::new(), self.base().decoders()?);
        for own in self.own_decoders()? {
            match inherited.iter_mut().find(|offer| offer.name() == own.name()) {
                Some(namesake) => *namesake = own,
                None => offers.push(own),
            }
        }
        offers.extend(inherited);
        Ok(offers)
    }

    fn soft_decoders(&self) -> Result<Vec<SoftOffer<'_>>> {
        Ok(self.own_soft_decoders()?.into_iter().chain(self.base().soft_decoders()?).collect())
    }

    fn distance_bounds(&self) -> Result<Distance> {
        with_stated(self, self.base().distance_bounds()?)
    }

    fn stated_bounds(&self) -> Result<Distance> {
        with_stated(self, self.base().stated_bounds()?)
    }

    fn distance_above(&self, floor: u128, monitor: &Monitor) -> Result<Distance> {
        match monitor.watch(|| self.lightest_word()) {
            Ok(Some(word)) => confirm_lightest(self, word, floor, monitor),
            Ok(None) if self.stated_distance()?.is_none() => {
                self.base().distance_above(floor, monitor)
            }
            // A word that is too long to write down leaves the bounds, or a refusal.
            Ok(None) | Err(Error::TooLarge { .. } | Error::Interrupted) => {
                DistanceSearch::new(self).above(floor).run(monitor)
            }
            Err(error) => Err(error),
        }
    }

    fn weight_distribution(&self, monitor: &Monitor) -> Result<Vec<BigUint>> {
        stated_weights(self, monitor)?.map_or_else(|| self.base().weight_distribution(monitor), Ok)
    }

    fn known_weights(&self, monitor: &Monitor) -> Result<Option<Vec<BigUint>>> {
        match stated_weights(self, monitor)? {
            None => self.base().known_weights(monitor),
            stated => Ok(stated),
        }
    }

    fn find(&self, kind: TypeId) -> Option<&dyn Any> {
        if kind == TypeId::of::<Self>() { Some(self) } else { self.base().find(kind) }
    }
}

fn with_stated(code: &impl Refinement, inherited: Distance) -> Result<Distance> {
    match code.stated_distance()? {
        Some(stated) => stated.for_code(code)?.combine(inherited),
        None => Ok(inherited),
    }
}

fn stated_weights(code: &impl Refinement, monitor: &Monitor) -> Result<Option<Vec<BigUint>>> {
    crate::codes::distance::check_weights_length(code)?;
    let Some(weights) = code.stated_weights(monitor)? else { return Ok(None) };
    Error::check_length(
        "the stated weight distribution",
        weights.len(),
        code.length() as usize + 1,
    )?;
    Ok(Some(weights))
}

/// The distance, with `word` as its witness. A search follows only if no bound meets that word.
fn confirm_lightest(
    code: &dyn LinearCode,
    word: Vec<Symbol>,
    floor: u128,
    monitor: &Monitor,
) -> Result<Distance> {
    check_member(code, &word)?;
    let witnessed = Distance::at_least(1).with_witness(word);
    let weight = witnessed.upper();
    let mut bounds = code.stated_bounds()?.combine(witnessed)?;
    if bounds.exact().is_none() {
        bounds = DistanceSearch::new(code).above(floor).with_bounds(bounds).run(monitor)?;
    }
    if bounds.upper() < weight {
        return Err(Error::Inconsistent(format!(
            "the word that is stated to be lightest has weight {weight}, but the {} has d ≤ {}",
            code.title(),
            bounds.upper()
        )));
    }
    Ok(bounds)
}

fn check_member(code: &dyn LinearCode, word: &[Symbol]) -> Result<()> {
    let (n, k) = (code.length(), code.dimension());
    code.alphabet()?.check("the stated lightest word", word, n as usize)?;
    let is_cheap = elimination_work(code.q(), n, k) <= work::EIGHTH_SECOND as f64;
    let is_zero = word.iter().all(|&symbol| symbol == 0);
    if is_zero || (is_cheap && !code.systematic_encoder()?.is_codeword(word)?) {
        return Err(Error::Inconsistent(format!(
            "the word that is stated to be lightest is no non-zero codeword of the {}",
            code.title()
        )));
    }
    Ok(())
}
