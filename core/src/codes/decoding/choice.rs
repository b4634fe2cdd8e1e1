//! The choice among a code's decoders.

use std::cmp::Reverse;

use itertools::Itertools;

use super::candidates::Candidates;
use super::chain::{Chain, Link};
use super::checked::Check;
use super::corrector::{Bounded, distance_by_filling};
use super::offer::Method;
use super::{Corrector, Decoder, DecoderOptions, Offer, stated_distance};
use crate::codes::{Erased, LinearCode};
use crate::jobs::{Error, Result, within_reach};

/// The decoder called `name`, or with no name the one with the greatest guarantee.
///
/// The candidates are the code's [offers](LinearCode::decoders), then `"table"` and `"search"`,
/// which serve any small code. The earliest wins a tie, as they come fastest first. The default
/// uses the exact distance where a fixed count of work finds it. If its radius is past its
/// guarantee, the first offer that can look so far takes the words that are left.
///
/// ```
/// use abelian_core::{Gf, Matrix, MatrixCode, Outcome, choose_decoder};
///
/// let rows = [[1, 0, 1, 1], [0, 1, 1, 2]];
/// let tetracode = MatrixCode::from_generator(&Matrix::from_rows(&Gf::new(3)?, 4, rows)?)?;
/// let decoder = choose_decoder(&tetracode, None, &Default::default())?;
/// assert_eq!((decoder.name(), decoder.guaranteed_radius()), ("table", 1));
/// assert_eq!(decoder.decode(&[1, 2, 1, 1])?, Outcome::Codeword(vec![1, 0, 1, 1]));
/// # Ok::<(), abelian_core::Error>(())
/// ```
pub fn choose_decoder<C: LinearCode + ?Sized>(
    code: &C,
    name: Option<&str>,
    options: &DecoderOptions,
) -> Result<Box<dyn Decoder>> {
    choose(&Erased(code), name, options)
}

fn choose(
    code: &dyn LinearCode,
    name: Option<&str>,
    options: &DecoderOptions,
) -> Result<Box<dyn Decoder>> {
    let candidates = Candidates::new(code, name)?;
    let wanted = DecoderOptions { distance: candidates.distance() as u128, ..options.clone() };

    // A wider radius can lower a guarantee, so rivals are compared at their own.
    let compared = DecoderOptions { radius: name.and(wanted.radius), ..wanted.clone() };
    let mut built = candidates.build(|offer| link(code, offer, &compared), |link| link.distance)?;
    built.sort_by_key(|(_, link)| Reverse(link.decoder.guaranteed_radius()));
    let best_on_erasures = built.iter().position_min_by_key(|(_, link)| Reverse(link.distance));

    let (_, Link { decoder: leader, .. }) = &built[0];
    let own_radius = leader.radius().max((candidates.distance() - 1) / 2);
    let radius = wanted.radius.unwrap_or(own_radius).min(code.length() as usize);
    let falls_short = leader.guaranteed_radius() < radius;
    let mut further = candidates.offers().find(|offer| falls_short && offer.reads_options());

    let mut links = Vec::new();
    for (rank, (offer, value)) in built.into_iter().enumerate() {
        let is_further = further.take_if(|further| std::ptr::eq(*further, offer)).is_some();
        if rank == 0 || Some(rank) == best_on_erasures || is_further {
            let is_stale = offer.reads_options() && compared != wanted;
            links.push(if is_stale { link(code, offer, &wanted)? } else { value });
        }
    }
    if let Some(offer) = further {
        links.extend(within_reach(link(code, offer, &wanted))?);
    }
    Ok(Box::new(Chain { links, radius }))
}

/// The corrector of the greatest distance that a code has, for the codes that are made from it.
pub fn best_corrector<C: LinearCode + ?Sized>(code: &C) -> Result<Box<dyn Corrector>> {
    strongest(&Erased(code))
}

fn strongest(code: &dyn LinearCode) -> Result<Box<dyn Corrector>> {
    let candidates = Candidates::new(code, None)?;
    let mut built = candidates.build(|offer| corrector(code, offer), |built| built.distance())?;
    built.sort_by_key(|(_, corrector)| Reverse(corrector.distance()));
    Ok(built.swap_remove(0).1)
}

fn corrector(code: &dyn LinearCode, offer: &Offer) -> Result<Box<dyn Corrector>> {
    let corrector = offer.build_corrector(code.q())?;
    if offer.is_trusted {
        return Ok(corrector);
    }
    Ok(Check::new(code, offer.name())?.around(corrector))
}

fn link(code: &dyn LinearCode, offer: &Offer, options: &DecoderOptions) -> Result<Link> {
    let name = offer.name();
    let Method::Decoder(build) = &offer.method else {
        let decoder =
            Bounded::new(corrector(code, offer)?, code.alphabet()?, code.length() as usize);
        let distance = decoder.guaranteed_distance();
        return Ok(Link { name, decoder: Box::new(decoder), distance, check: None });
    };
    let decoder = build(options)?;
    check_radii(code, name, &*decoder)?;
    let check = (!offer.is_trusted).then(|| Check::new(code, name)).transpose()?;
    let distance = decoder.guaranteed_distance().max(distance_by_filling(&*decoder, code.q()));
    Ok(Link { name, decoder, distance, check })
}

/// Refuses a guarantee that is past the decoder's own radius, or past half the code's distance.
fn check_radii(code: &dyn LinearCode, name: &str, decoder: &dyn Decoder) -> Result<()> {
    let most = (stated_distance(code)?.upper() - 1) / 2;
    let (claimed, most) = (decoder.guaranteed_radius(), decoder.radius().min(most as usize));
    if claimed > most {
        return Err(Error::Inconsistent(format!(
            "the decoder {name:?} claims to correct {claimed} errors, \
             but its radius and the distance of the {} allow at most {most}",
            code.title()
        )));
    }
    Ok(())
}
