//! The q-orbits of an algebra's group.

use std::collections::HashMap;
use std::sync::Arc;

use abelian_core::integers::{self, MAX_ORBIT, coset_leaders};
use abelian_core::internal::{tuple, work};
use abelian_core::{Error, Natural, Result};

use crate::algebra::Twist;
use crate::{Algebra, Point};

/// The most orbits that are listed.
const MAX_ORBITS: u128 = 1 << 25;

/// The most elements, of all orbits together, that are walked.
const MAX_STEPS: u128 = work::SECOND / 2;

/// Refuses a list of orbits that is too long to walk. So far there are `count` of them with `steps`
/// elements. Judging the `left` others by the `size` of the last refuses a long list early.
pub(crate) fn check_walk(count: usize, steps: u128, left: usize, size: usize) -> Result<()> {
    Error::check_limit("the number of orbits", &[count as u128 + left as u128], MAX_ORBITS)?;
    let elements = steps + left as u128 * size as u128;
    Error::check_limit("the number of orbit elements", &[elements], MAX_STEPS)
}

impl<N: Natural> Algebra<N> {
    /// The q-orbit Q(e) of an exponent, in lexicographic order.
    pub fn orbit(&self, exponent: &[N]) -> Result<Vec<Point<N>>> {
        self.check_semisimple()?;
        let mut next = self.reduce_exponent(exponent)?;
        let size = self.least(&mut next.clone(), MAX_ORBIT)?;
        let mut orbit = Vec::with_capacity(size);
        for _ in 0..size {
            orbit.push(next.clone());
            self.times_q(&mut next);
        }
        orbit.sort_unstable();
        Ok(orbit)
    }

    /// For each prefix (e1,…,ej) of an exponent, the size of the q^γ-cyclotomic coset of ej, where
    /// γ is the size of the orbit of (e1,…,ej−1): m(e1,…,ej) in Bernal and Simón.
    ///
    /// Their product is the size of the exponent's orbit.
    pub fn coset_sizes(&self, exponent: &[N]) -> Result<Vec<usize>> {
        self.check_semisimple()?;
        let exponent = self.reduce_exponent(exponent)?;
        let mut shorter = 1;
        let ratio = |length| {
            let size = self.least(&mut exponent[..length].to_vec(), MAX_ORBIT)?;
            Ok(size / std::mem::replace(&mut shorter, size))
        };
        (1..=exponent.len()).map(ratio).collect()
    }

    /// The least element and the size of every orbit, lazily and in lexicographic order.
    ///
    /// It takes each coset leader e1, under it each q^γ-coset leader e2, and so on, and never walks
    /// the group. More than about 2^25 orbits are refused.
    pub fn orbits(&self) -> Result<impl Iterator<Item = (Point<N>, usize)> + use<N>> {
        self.check_semisimple()?;
        let longest = self.moduli().iter().copied().max().unwrap_or(N::one());
        Error::check_limit(
            "the order of an axis whose orbits are listed",
            &[longest.into()],
            1 << 28,
        )?;
        let mut degree = 1u128;
        for &order in self.moduli() {
            degree = num_integer::lcm(degree, integers::order(self.q().into(), order)?.widen());
        }
        Error::check_limit("the size of an orbit", &[degree], MAX_ORBIT as u128)?;
        Error::check_limit("the number of orbits", &[self.length().widen() / degree], MAX_ORBITS)?;
        Ok(Orbits {
            algebra: self.clone(),
            cache: HashMap::new(),
            stack: Vec::new(),
            started: false,
        })
    }

    /// The orbits, for work that may then walk each of them, as a membership test does.
    pub(crate) fn orbits_to_walk(
        &self,
    ) -> Result<impl Iterator<Item = (Point<N>, usize)> + use<N>> {
        let orbits = self.orbits()?;
        let what = "the size of a group whose every orbit is visited";
        Error::check_limit(what, &[self.length().into()], MAX_STEPS)?;
        Ok(orbits)
    }

    /// Multiplies a reduced point, or a prefix of one, by q.
    #[inline]
    pub(crate) fn times_q(&self, point: &mut [N]) {
        for (entry, &order) in point.iter_mut().zip(self.moduli()) {
            *entry = entry.mul_mod(self.q().into(), order);
        }
    }

    /// Replaces a reduced point, or a prefix, by the least of its orbit. Returns the orbit's size.
    pub(crate) fn least(&self, point: &mut [N], limit: usize) -> Result<usize> {
        let (first, mut next) = (Point::from_slice(point), Point::from_slice(point));
        let (first, next) = (first.as_slice(), next.as_mut_slice());
        for size in 1..=limit {
            self.times_q(next);
            if next.iter().eq(first) {
                return Ok(size);
            } else if *next < *point {
                point.copy_from_slice(next);
            }
        }
        let (size, limit) = (limit as u128 + 1, limit as u128);
        let hint = format!("it is the orbit of {}", tuple(first));
        Err(Error::TooLarge { what: "the size of an orbit", size, limit, hint })
    }
}

type Leaders = Arc<[(u32, u32)]>;

/// An odometer whose wheel for each axis is a list of coset leaders.
struct Orbits<N> {
    algebra: Algebra<N>,
    /// By multiplier and axis.
    cache: HashMap<(N, usize), Leaders>,
    /// For each axis: the wheel, its place, and the orbit size γ of the prefix before it.
    stack: Vec<(Leaders, usize, usize)>,
    started: bool,
}

impl<N: Natural> Orbits<N> {
    fn size(&self) -> usize {
        self.stack.last().map_or(1, |(leaders, place, gamma)| gamma * leaders[*place].1 as usize)
    }
}

impl<N: Natural> Iterator for Orbits<N> {
    type Item = (Point<N>, usize);

    fn next(&mut self) -> Option<Self::Item> {
        if std::mem::replace(&mut self.started, true) {
            while self.stack.last().is_some_and(|(leaders, place, _)| place + 1 == leaders.len()) {
                self.stack.pop();
            }
            self.stack.last_mut()?.1 += 1;
        }
        while let Some(&order) = self.algebra.moduli().get(self.stack.len()) {
            let (axis, gamma) = (self.stack.len(), self.size());
            let multiplier = N::from(self.algebra.q()).pow_mod(gamma as u128, order);
            let Twist { period, residue, .. } = self.algebra.twist(axis);
            let list = || {
                let mut all = coset_leaders(multiplier, order).expect("`orbits` checked the axes");
                all.retain(|&(leader, _)| period == 1 || u64::from(leader) % period == residue);
                all.into()
            };
            let leaders = self.cache.entry((multiplier, axis)).or_insert_with(list);
            self.stack.push((Arc::clone(leaders), 0, gamma));
        }
        let leader =
            |(leaders, place, _): &(Leaders, usize, usize)| u64::from(leaders[*place].0).into();
        Some((self.stack.iter().map(leader).collect(), self.size()))
    }
}
