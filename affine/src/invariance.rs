//! The test of Kasami, Lin and Peterson, and the closure that passes it.

use std::collections::BTreeSet;

use abelian_codes::integers::{cyclotomic_coset, prime_power};
use abelian_codes::internal::work;
use abelian_codes::{DefiningSet, Error, Natural, Result};

use crate::ExtendedSet;

/// A family's word is tested in full, whenever a code is made, up to this length: a few ms.
const ALWAYS_CHECKED: u128 = 1 << 16;

/// In a longer family, the exponents below this are.
const SPOT_CHECKED: u64 = 1 << 10;

/// The most work to find a closure: 8 for each base-p digit of each member.
const MAX_WORK: u128 = work::SECOND / 4;

impl<N: Natural> ExtendedSet<N> {
    /// Tests that lowering any base-p digit of a member gives a member, where p is the
    /// characteristic. By Kasami, Lin and Peterson, that holds exactly when the code is invariant
    /// under g ↦ hg + k. The error names a member and a digit that break it.
    ///
    /// The set of an [`AffineFamily`](crate::AffineFamily) is tested like any other. One with too
    /// many cosets to list is an [`Error::TooLarge`].
    pub fn check_affine_invariant(&self) -> Result<()> {
        // Multiplying by q turns the digits round, so one member of each coset is enough.
        self.check_lowerings(self.base_set().leaders()?)
    }

    /// The test for making a code. It takes a family's word only where the test would be slow.
    pub(crate) fn check_before_use(&self) -> Result<()> {
        if !self.is_proved || self.algebra().length().widen() < ALWAYS_CHECKED {
            return self.check_affine_invariant();
        }
        let base = self.base_set();
        self.check_lowerings((1..SPOT_CHECKED).map(N::from).filter(|&s| base.contains(s)))
    }

    /// The set that is held: this one or its dual. Either is affine-invariant if the other is.
    fn base_set(&self) -> Self {
        Self { is_dual: false, ..self.clone() }
    }

    /// The test, for some members of the base set.
    fn check_lowerings(&self, members: impl IntoIterator<Item = N>) -> Result<()> {
        let ((p, _), n) = (prime_power(self.algebra().q())?, self.algebra().length());
        for member in members {
            let Some((place, lowered)) = self.base.missing_lowering(member) else { continue };
            // The pair that breaks a set gives one that breaks its dual, in the same digit.
            let (member, missing) =
                if self.is_dual { (n - lowered, n - member) } else { (member, lowered) };
            return Err(Error::NotClosed {
                member: member.to_string(),
                missing: missing.to_string(),
                step: format!(
                    "lowering its base-{p} digit {place}, the one worth {},",
                    member - missing
                ),
                hint: match self.is_proved {
                    true => "so the claim of its `AffineFamily` to be affine-invariant is false",
                    false => {
                        "so the code is not affine-invariant; its closure adds what is missing"
                    }
                },
            });
        }
        Ok(())
    }

    /// The smallest affine-invariant set that holds this one.
    pub fn closure(&self) -> Result<Self> {
        let (q, n) = (self.algebra().q(), self.algebra().length());
        let (_, e) = prime_power(q)?;
        let check = |members: u128| {
            Error::check_limit(
                "the work to find the closure",
                &[members, (self.m() * e).into(), 8],
                MAX_WORK,
            )
        };
        let mut pending = self.leaders()?;
        if pending.is_empty() {
            return Ok(self.clone());
        }
        for &member in &pending {
            check(
                self.algebra().lowerings(member).map(|(_, digit, _)| digit.widen() + 1).product(),
            )?;
        }
        let mut leaders = BTreeSet::from_iter(pending.iter().copied());
        while let Some(member) = pending.pop() {
            check(leaders.len() as u128 * u128::from(self.m()))?;
            for (_, _, lowered) in self.algebra().lowerings(member) {
                let leader = cyclotomic_coset(lowered, q.into(), n)?[0];
                pending.extend(leaders.insert(leader).then_some(leader));
            }
        }
        Ok(Self { is_proved: true, ..Self::new(q, self.m(), leaders)? })
    }

    /// The least member of each coset, but for 0.
    fn leaders(&self) -> Result<Vec<N>> {
        let member = |exponent: &[N]| {
            if exponent[0].is_zero() { self.algebra().length() } else { exponent[0] }
        };
        Ok(self.punctured().representatives()?.iter().map(member).collect())
    }
}
