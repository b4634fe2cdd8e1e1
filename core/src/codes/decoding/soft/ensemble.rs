//! Permutation decoding made soft: a cheap decoder on many permuted copies of a word.
//!
//! The copies are decoded sixteen at a time, one in each SIMD lane. The most likely codeword is
//! usually found by the most members. So once several agree on the best so far, a better one that none
//! has found is rare, and most words end after the first sixteen.

use std::cell::Cell;

use itertools::Itertools;
use multiversion::multiversion;

use super::{Decision, Lanes, SoftDecoder, SoftOptions, check_ratios};
use crate::arithmetic::Symbol;
use crate::codes::check_positions;
use crate::jobs::{Error, Pacer, Result};

const LANES: usize = size_of::<Lanes>() / size_of::<f32>();

/// The most entries in the permutations, which take 1 GiB.
const MAX_ENTRIES: u128 = 1 << 28;

/// By default there are at most so many members, with at most so many entries.
const DEFAULT_MEMBERS: usize = 4096;
const DEFAULT_ENTRIES: usize = 1 << 22;

/// The number of members that must agree on the best codeword to end the default search.
const QUORUM: usize = 6;

/// Costs that differ by this part are taken for one codeword's: each member sums in its own order.
const ROUNDING: f32 = 4e-6;

/// A ratio is cut to this, or to this many times the geometric mean if that is more. Then the sums in
/// single precision lose no small ratio beside a huge one.
const HUGE: f32 = 4096.0;

thread_local! {
    static SCRATCH: Cell<Vec<f32>> = const { Cell::new(Vec::new()) };
}

/// Decodes permuted copies of a word with a cheap *member* decoder, and keeps the most likely result.
///
/// ```
/// use abelian_core::{Code, Ensemble, Gf, Matrix, MatrixCode, SoftDecoder, SoftOptions};
///
/// let rows = [[1, 1, 0, 1, 0, 0, 0], [0, 1, 1, 0, 1, 0, 0], [0, 0, 1, 1, 0, 1, 0], [0, 0, 0, 1, 1, 0, 1]];
/// let cyclic = Code::new(MatrixCode::from_generator(&Matrix::from_rows(&Gf::new(2)?, 7, rows)?)?);
/// let mut cheap = SoftOptions::default();
/// cheap.effort = Some(1);
/// let shifts = (0..7).map(|shift| (0..7).map(|at| (at + shift) % 7).collect());
/// let ensemble = Ensemble::new(cyclic.soft_decoder(None, &cheap)?, shifts, &SoftOptions::default())?;
/// assert_eq!(ensemble.decode(&[-2.0, -2.0, 2.0, 0.5, 2.0, 2.0, 2.0])?.codeword, rows[0]);
/// # Ok::<(), abelian_core::Error>(())
/// ```
pub struct Ensemble {
    member: Box<dyn SoftDecoder>,
    length: usize,
    members: usize,
    /// For each batch of members and each of their positions, the coordinate that each reads there.
    sources: Vec<[u32; LANES]>,
    quorum: usize,
}

impl Ensemble {
    /// Each of the `maps` lists, for each position of the member's code, a coordinate of the code to
    /// decode. It must take the first code to the second, as an automorphism does if they are the same.
    /// That is taken on trust. The maps may be endless: the options say how many are used.
    pub fn new(
        member: Box<dyn SoftDecoder>,
        maps: impl IntoIterator<Item = Vec<usize>>,
        options: &SoftOptions,
    ) -> Result<Self> {
        Self::of(member, &mut maps.into_iter(), options.effort)
    }

    fn of(
        member: Box<dyn SoftDecoder>,
        maps: &mut dyn Iterator<Item = Vec<usize>>,
        effort: Option<u64>,
    ) -> Result<Self> {
        let first = maps.next().filter(|map| !map.is_empty() && effort != Some(0));
        let first = first
            .ok_or_else(|| Error::Undefined("an ensemble needs at least one member".into()))?;
        let length = first.len();
        let default = (DEFAULT_ENTRIES / length).clamp(LANES, DEFAULT_MEMBERS) as u64;
        let most = effort
            .unwrap_or(default)
            .min(maps.size_hint().1.map_or(u64::MAX, |rest| (rest as u64).saturating_add(1)));
        // A batch takes its own entries, and three times as many for its values.
        let entries = [most.max(4 * LANES as u64).into(), length as u128];
        Error::check_limit(
            "the number of entries in the permutations of an ensemble",
            &entries,
            MAX_ENTRIES,
        )?;

        let (mut sources, mut members, mut pacer) = (Vec::new(), 0, Pacer::default());
        for map in std::iter::once(first).chain(maps).take(most as usize) {
            pacer.spend(length)?;
            Error::check_length("a permutation of an ensemble", map.len(), length)?;
            let mut is_met = vec![false; length];
            if !map
                .iter()
                .all(|&at| is_met.get_mut(at).is_some_and(|met| !std::mem::replace(met, true)))
            {
                check_positions(&map, length as u128)?;
            }
            // The spare lanes of the last batch repeat its last member.
            sources.resize((members / LANES + 1) * length, [0; LANES]);
            for (lanes, at) in sources[members / LANES * length..].iter_mut().zip(map) {
                lanes[members % LANES..].fill(at as u32);
            }
            members += 1;
        }
        Ok(Self {
            member,
            length,
            members,
            sources,
            quorum: if effort.is_some() { usize::MAX } else { QUORUM },
        })
    }
}

impl SoftDecoder for Ensemble {
    fn decode(&self, ratios: &[f64]) -> Result<Decision> {
        let n = self.length;
        check_ratios(ratios, n)?;
        let (values, mut scratch) = (narrowed(ratios), SCRATCH.take());
        scratch.resize((3 * n + 1) * LANES, 0.0);
        // Each row then lies in one line of the cache.
        let start = scratch.as_ptr().align_offset(size_of::<Lanes>()).min(LANES);
        let (permuted, rest) = scratch[start..].as_chunks_mut().0[..3 * n].split_at_mut(n);
        let (spoilt, signs) = rest.split_at_mut(n);
        let (mut codeword, mut least, mut votes) = (vec![0; n], f32::INFINITY, 0);
        for (sources, first) in self.sources.chunks(n).zip((0..).step_by(LANES)) {
            gather(&values, sources, permuted);
            spoilt.copy_from_slice(permuted);
            self.member.decode_lanes(spoilt, signs)?;
            let costs = &costs(permuted, signs)[..LANES.min(self.members - first)];
            let lane = costs.iter().position_min_by(|a, b| a.total_cmp(b)).unwrap_or(0);
            if costs[lane] < least * (1.0 - ROUNDING) {
                (least, votes) = (costs[lane], 0);
                for (sources, signs) in sources.iter().zip(&*signs) {
                    codeword[sources[lane] as usize] = Symbol::from(signs[lane] < 0.0);
                }
            }
            votes += costs.iter().filter(|&&cost| cost <= least * (1.0 + ROUNDING)).count();
            if votes >= self.quorum {
                break;
            }
        }
        SCRATCH.set(scratch);
        Ok(Decision::new(codeword))
    }
}

/// The ratios in single precision, in a list whose length is a power of 2.
#[multiversion(targets("x86_64+avx2"))]
fn narrowed(ratios: &[f64]) -> Vec<f32> {
    // The exponent of a float is nearly its logarithm. Zeros and known bits do not count.
    let (mut sum, mut count) = (0, 0);
    for ratio in ratios {
        let exponent = ratio.to_bits() >> 52 & 0x7ff;
        let is_normal = u64::from(exponent.wrapping_sub(1) < 0x7fe);
        (sum, count) = (sum + (exponent & is_normal.wrapping_neg()), count + is_normal);
    }
    let scale = f64::from_bits((sum / count.max(1)) << 52).max(1.0).recip();
    let mut values = vec![0.0; ratios.len().next_power_of_two()];
    for (value, ratio) in values.iter_mut().zip(ratios) {
        *value = ((ratio * scale) as f32).clamp(-HUGE, HUGE);
    }
    values
}

#[inline(never)]
fn gather(values: &[f32], sources: &[[u32; LANES]], permuted: &mut [Lanes]) {
    // The mask changes no index, and spares the test of each.
    let Some(mask) = values.len().checked_sub(1) else { return };
    for (lanes, sources) in permuted.iter_mut().zip(sources) {
        for lane in 0..LANES {
            lanes[lane] = values[sources[lane] as usize & mask];
        }
    }
}

#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn costs(ratios: &[Lanes], signs: &[Lanes]) -> Lanes {
    let mut costs = Lanes::default();
    for (ratios, signs) in ratios.iter().zip(signs) {
        for lane in 0..LANES {
            let agreement = ratios[lane] * signs[lane];
            costs[lane] -= if agreement < 0.0 { agreement } else { 0.0 };
        }
    }
    costs
}
