//! What a simulation counted, in a form that can be stored and merged.

use std::cmp::Reverse;

use abelian_core::{Error, Result};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::Channel;
use super::frames::Loss;
use crate::{Coverage, Shard, Sharded};

/// The normal quantile of a two-sided interval of 95%.
const Z: f64 = 1.959_963_984_540_054;

/// What was measured at one point.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CurvePoint {
    /// The point: Eb/N0 in dB, or a probability.
    pub at: f64,
    /// The codewords that were sent.
    pub frames: u64,
    /// Those that were decoded wrongly or not at all.
    pub frame_errors: u64,
    /// The wrong symbols in all their messages.
    pub bit_errors: u64,
    /// The frames whose decoded word was more likely than the one sent. Every decoder that seeks the
    /// most likely codeword must lose those.
    pub ml_errors: u64,
    /// Wilson's interval for the probability of losing a frame, at 95%.
    pub interval: [f64; 2],
}

/// The result of a [`Simulation`](super::Simulation), or of some of its shards. With serde it is the JSON
/// that the command prints.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Curve {
    format: u32,
    #[serde(flatten)]
    pub(super) job: Job,
    #[serde(flatten)]
    coverage: Coverage,
    points: Vec<CurvePoint>,
    /// What each shard counted at each point, so that one which ran twice counts once.
    shares: Vec<Share>,
}

/// All but the points that decides the counts.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Job {
    pub(super) code: String,
    pub(super) dimension: u64,
    pub(super) fingerprint: String,
    pub(super) channel: Channel,
    pub(super) decoder: String,
    pub(super) effort: Option<u64>,
    pub(super) seed: u64,
    pub(super) errors: Option<u64>,
    pub(super) frames: u64,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Share {
    shard: u32,
    counts: Vec<Tally>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Tally {
    frames: u64,
    pub(super) frame_errors: u64,
    bit_errors: u64,
    ml_errors: u64,
}

impl Tally {
    /// Adds a block of `count` frames, up to the one that makes so many `errors`.
    pub(super) fn count_block(&mut self, mut count: u64, losses: &[Loss], errors: u64) {
        for loss in losses {
            self.frame_errors += 1;
            self.bit_errors += loss.symbols;
            self.ml_errors += u64::from(loss.is_unavoidable);
            if self.frame_errors == errors {
                count = loss.frame + 1;
                break;
            }
        }
        self.frames += count;
    }
}

impl CurvePoint {
    fn new(at: f64, tallies: &[Tally]) -> Self {
        let sum = |count: fn(&Tally) -> u64| tallies.iter().map(count).fold(0, u64::saturating_add);
        let (frames, frame_errors) = (sum(|own| own.frames), sum(|own| own.frame_errors));
        let (bit_errors, ml_errors) = (sum(|own| own.bit_errors), sum(|own| own.ml_errors));
        // With x of n lost, it is (x + z²/2 ± z·√(x(n − x)/n + z²/4)) / (n + z²).
        let (n, x) = (frames as f64, frame_errors as f64);
        let spread = Z * (x * (n - x) / n.max(1.0) + Z * Z / 4.0).sqrt();
        let end = |spread: f64| (x + Z * Z / 2.0 + spread) / (n + Z * Z);
        let interval =
            [if x > 0.0 { end(-spread) } else { 0.0 }, if x < n { end(spread) } else { 1.0 }];
        Self { at, frames, frame_errors, bit_errors, ml_errors, interval }
    }
}

impl Curve {
    pub(super) fn new(
        job: Job,
        points: &[f64],
        (shard, counts): (Shard, Vec<Tally>),
        coverage: Coverage,
    ) -> Self {
        Self::of_shares(job, points, vec![Share { shard: shard.index(), counts }], coverage)
    }

    fn of_shares(job: Job, points: &[f64], shares: Vec<Share>, coverage: Coverage) -> Self {
        let tallies = |index: usize| shares.iter().map(|share| share.counts[index]).collect_vec();
        let points = points
            .iter()
            .enumerate()
            .map(|(index, &at)| CurvePoint::new(at, &tallies(index)))
            .collect();
        Self { format: Self::FORMAT, job, coverage, points, shares }
    }

    /// The points, in the order in which they were given.
    pub fn points(&self) -> &[CurvePoint] {
        &self.points
    }

    /// The channel.
    pub fn channel(&self) -> Channel {
        self.job.channel
    }

    /// The dimension of the code, which is the number of symbols in the message of a frame.
    pub fn dimension(&self) -> u64 {
        self.job.dimension
    }

    /// The code and the decoder, in a few words.
    pub fn title(&self) -> String {
        format!(
            "{}, {}",
            self.job.code,
            if self.job.decoder.is_empty() { "own decoder" } else { &self.job.decoder }
        )
    }
}

impl Sharded for Curve {
    const FORMAT: u32 = 1;

    fn format(&self) -> u32 {
        self.format
    }

    fn job(&self) -> String {
        let Job { fingerprint, channel, effort, seed, errors, frames, .. } = &self.job;
        let given = |name, value: &Option<u64>| {
            value.map_or(String::new(), |value| format!(", {name} {value}"))
        };
        format!(
            "{}, fingerprint {fingerprint}, {} {}, seed {seed}, frames {frames}{}{}",
            self.title(),
            channel.quantity(),
            self.points.iter().map(|point| point.at).format(","),
            given("errors", errors),
            given("effort", effort),
        )
    }

    fn coverage(&self) -> &Coverage {
        &self.coverage
    }

    fn combine(parts: &[Self], coverage: Coverage) -> Result<Self> {
        let points = parts[0].points.iter().map(|point| point.at).collect_vec();
        let mut shares = parts.iter().flat_map(|part| part.shares.clone()).collect_vec();
        for Share { shard, counts } in &shares {
            Error::check_range("the shard", (*shard).into(), 1, coverage.count() as u128)?;
            Error::check_length("the list of counts", counts.len(), points.len())?;
            for own in counts {
                Error::check_range(
                    "the number of lost frames",
                    own.frame_errors.into(),
                    own.ml_errors.into(),
                    own.frames.into(),
                )?;
            }
        }
        let frames =
            |share: &Share| share.counts.iter().map(|own| u128::from(own.frames)).sum::<u128>();
        shares.sort_by_key(|share| (share.shard, Reverse(frames(share))));
        shares.dedup_by_key(|share| share.shard);
        Ok(Self::of_shares(parts[0].job.clone(), &points, shares, coverage))
    }
}
