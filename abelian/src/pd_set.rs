//! The guaranteed radius of permutation decoding by translations.
//!
//! Errors at E miss I + g unless g lies in E − I. So if every cover of the group by translates of I
//! has at least c of them, translations clear I of any c − 1 errors.

use abelian_core::internal::work;
use abelian_core::{Error, Natural, Result};

use crate::{GroupCode, InformationSet, Staircase};

/// The search for the best information set handles about this many zeros, each charged 128.
const BUDGET: u128 = work::SECOND / 128;

/// Past this many axes, the box bound takes the rest in their own order.
const MAX_REORDERED: usize = 12;

/// An information set I, with a radius s for which the translations are proved to be an s-PD-set.
///
/// Translations clear I of any s errors exactly when no s translates of I cover the group, so s is
/// one less than a lower bound on the size of a cover, and at most t. The manual has the proof.
#[derive(Clone, Debug)]
pub struct PdSet<N: Natural = u64> {
    information_set: InformationSet<N>,
    radius: u128,
    complete: bool,
}

impl<N: Natural> PdSet<N> {
    /// The best of the code's own information set and `others`; the earliest, on a tie. Those that
    /// are too costly to build are passed over.
    pub fn best(
        code: &(impl GroupCode<N> + ?Sized),
        mut others: impl Iterator<Item = Result<InformationSet<N>>>,
    ) -> Result<Self> {
        let (n, k) = (code.length(), code.dimension());
        let most = if k == 0 { n } else { (code.stated_bounds()?.lower() - 1) / 2 };
        let radius = |set: &InformationSet<N>| {
            cover_bound(set.positions().staircase()).map_or(most, |size| most.min(size - 1))
        };
        let own = code.information_set();
        let mut best = Self { information_set: own.clone(), radius: radius(own), complete: true };
        let mut tries = BUDGET / k.min(n - k).saturating_add(256);
        while best.radius < most {
            if tries == 0 {
                best.complete &= others.size_hint().1 == Some(0);
                break;
            }
            tries -= 1;
            match others.next() {
                None => break,
                Some(Err(Error::TooLarge { .. })) => best.complete = false,
                Some(other) => {
                    let other = other?;
                    if radius(&other) > best.radius {
                        (best.radius, best.information_set) = (radius(&other), other);
                    }
                }
            }
        }
        best.complete |= best.radius == most;
        Ok(best)
    }

    /// The number s of errors that are always corrected.
    pub fn radius(&self) -> u128 {
        self.radius
    }

    /// The information set, which need not be the encoder's.
    pub fn information_set(&self) -> &InformationSet<N> {
        &self.information_set
    }

    /// Whether no candidate that was left out could have been better. The radius holds either way.
    pub fn is_complete(&self) -> bool {
        self.complete
    }
}

/// A lower bound on the number of translates of `set` that cover the group, if any do: ⌈n/|set|⌉,
/// and ⌈rl/sl·⌈…⌈r1/s1⌉…⌉⌉ for the sides si of the box around it, in the best order of the axes.
#[inline(never)]
fn cover_bound<N: Natural>(set: &Staircase<N>) -> Option<u128> {
    let sides =
        set.axes().iter().zip(set.extent()?).map(|(order, side)| (order.widen(), side.widen()));
    let sides: Vec<(u128, u128)> = sides.filter(|(order, side)| side < order).collect();
    // No overflow: the count never passes the product of the orders taken so far.
    let grow = |count: u128, &(order, side): &(u128, u128)| (count * order).div_ceil(side);
    let (reordered, rest) = sides.split_at(sides.len().min(MAX_REORDERED));
    // The step is monotone, so the best order of a set of axes extends a best order of a subset.
    let mut best = vec![1; 1 << reordered.len()];
    for taken in 1..best.len() {
        let lasts = (0..reordered.len()).filter(|last| taken >> last & 1 == 1);
        best[taken] = lasts.map(|last| grow(best[taken ^ 1 << last], &reordered[last])).max()?;
    }
    let by_size = set.axes().iter().copied().product::<N>().div_ceil(&set.len());
    Some(rest.iter().fold(*best.last()?, grow).max(by_size.into()))
}
