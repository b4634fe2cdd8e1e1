//! Error rates, from random messages through a channel.
//!
//! A *frame* is one codeword. The frames of a point come in *blocks*, each with random numbers from the seed,
//! the point and its own number alone. Threads decode a wave of blocks, which are then counted in order up
//! to the frame that ends the point. So the threads change nothing, and all decoders meet the same frames.

mod channel;
mod curve;
mod frames;
mod plot;
mod receiver;

use abelian_core::internal::is_finished;
use abelian_core::{Code, Error, LinearCode, Monitor, Result, SoftOptions};
pub use channel::Channel;
use channel::Noise;
pub use curve::{Curve, CurvePoint};
use curve::{Job, Tally};
use frames::{BLOCK, Frames};
use itertools::Itertools;
pub use receiver::Receiver;

use crate::{Coverage, Shard};

/// Where neither limit is given, a point ends at so many lost frames, or so many frames.
const DEFAULT_ERRORS: u64 = 100;
const DEFAULT_FRAMES: u64 = 10_000_000;

/// The frames of a point that is only given a number of lost ones.
const MOST_FRAMES: u64 = 1_000_000_000;

/// The least and the most blocks in a wave. In between it adds a quarter to those that are done.
const WAVE: [u64; 2] = [16, 4096];

/// Measures how many frames a decoder loses on a channel.
///
/// ```
/// use abelian_codes::{Channel, Simulation, families::Bch, prelude::*};
///
/// let code = Code::new(AbelianCode::new(Bch::new(2, 15u64, 5, 1)?)?);
/// let simulation = Simulation::new(&code, Channel::Gaussian, &[1.0, 3.0]).errors(50);
/// let [low, high] = simulation.run(&Monitor::default())?.points().to_vec().try_into().unwrap();
/// assert!(high.frame_errors == 50 && high.interval[1] < low.interval[0]);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Simulation {
    code: Code,
    channel: Channel,
    points: Vec<f64>,
    decoder: Option<String>,
    effort: Option<u64>,
    errors: Option<u64>,
    frames: Option<u64>,
    seed: u64,
    shard: Shard,
}

impl Simulation {
    /// Each point ends at 100 lost frames, or at ten million frames.
    pub fn new(code: &Code, channel: Channel, points: &[f64]) -> Self {
        let (code, points, shard) = (code.clone(), points.to_vec(), Shard::WHOLE);
        Self {
            code,
            channel,
            points,
            decoder: None,
            effort: None,
            errors: None,
            frames: None,
            seed: 0,
            shard,
        }
    }

    /// Chooses the decoder, as [`Receiver::named`] does.
    pub fn decoder(self, name: &str) -> Self {
        Self { decoder: Some(name.into()), ..self }
    }

    /// Sets the effort of that decoder.
    pub fn effort(self, effort: u64) -> Self {
        Self { effort: Some(effort), ..self }
    }

    /// Ends a point at so many lost frames, or at 10^9 frames unless [`frames`](Self::frames) says otherwise.
    pub fn errors(self, errors: u64) -> Self {
        Self { errors: Some(errors), ..self }
    }

    /// Ends a point at so many frames, and at no number of lost ones but that of [`errors`](Self::errors).
    pub fn frames(self, frames: u64) -> Self {
        Self { frames: Some(frames), ..self }
    }

    /// Chooses the messages and the noise, in place of those of 0.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Runs only one part. With only a number of frames, the shards share those of each point. Otherwise
    /// they take whole points, since none could know where the others' lost frames end a point.
    pub fn shard(self, shard: Shard) -> Self {
        Self { shard, ..self }
    }

    /// Simulates. The points take turns, so a run that the monitor stops has some frames of each.
    pub fn run(&self, monitor: &Monitor) -> Result<Curve> {
        self.check()?;
        let mut options = SoftOptions::default();
        options.effort = self.effort;
        let receiver = monitor.watch(|| {
            Receiver::named(&self.code, self.channel, self.decoder.as_deref(), &options)
        })?;
        self.run_with(&receiver, monitor)
    }

    /// The same with a decoder of your own, which must be one of this code.
    pub fn run_with(&self, receiver: &Receiver, monitor: &Monitor) -> Result<Curve> {
        self.check()?;
        monitor.watch(|| {
            let (job, source) =
                (self.job(receiver)?, Frames::new(&self.code, receiver, self.seed)?);
            let mut tallies = vec![Tally::default(); self.points.len()];
            let is_finished = is_finished(self.take_turns(&job, &source, &mut tallies, monitor))?;
            Ok(Curve::new(
                job,
                &self.points,
                (self.shard, tallies),
                Coverage::of(self.shard, is_finished),
            ))
        })
    }

    fn check(&self) -> Result<()> {
        let Self { code, channel, points, .. } = self;
        Error::check_range(
            "the dimension of a code to simulate",
            code.dimension(),
            1,
            code.length(),
        )?;
        Error::check_range("the number of points", points.len() as u128, 1, 1 << 12)?;
        for (what, count) in
            [("the number of lost frames", self.errors), ("the number of frames", self.frames)]
        {
            Error::check_range(what, count.unwrap_or(1).into(), 1, 1 << 50)?;
        }
        points.iter().try_for_each(|&point| channel.check(code.q(), point))
    }

    fn job(&self, receiver: &Receiver) -> Result<Job> {
        let (errors, frames) = match (self.errors, self.frames) {
            (None, None) => (Some(DEFAULT_ERRORS), DEFAULT_FRAMES),
            (errors, frames) => (errors, frames.unwrap_or(MOST_FRAMES)),
        };
        Ok(Job {
            code: self.code.title(),
            dimension: self.code.dimension() as u64,
            fingerprint: format!("{:016x}", self.code.fingerprint()?),
            channel: self.channel,
            decoder: receiver.name().into(),
            effort: self.effort,
            seed: self.seed,
            errors,
            frames,
        })
    }

    fn take_turns(
        &self,
        job: &Job,
        source: &Frames<'_>,
        tallies: &mut [Tally],
        monitor: &Monitor,
    ) -> Result<()> {
        let (of_points, of_blocks) = if job.errors.is_some() {
            (self.shard, Shard::WHOLE)
        } else {
            (Shard::WHOLE, self.shard)
        };
        let (blocks, errors) = (
            of_blocks.share(job.frames.div_ceil(BLOCK).into()) as u64,
            job.errors.unwrap_or(u64::MAX),
        );
        let rate = self.code.dimension() as f64 / self.code.length() as f64;
        let (mut open, mut done) =
            ((0..tallies.len()).filter(|&at| of_points.owns(at as u128)).collect_vec(), 0);
        while !open.is_empty() && done < blocks {
            let wave = (done / 4).clamp(WAVE[0], WAVE[1]).min(blocks - done);
            for &at in &open {
                let (point, tally) = (self.points[at], &mut tallies[at]);
                let noise = Noise::new(self.channel, self.code.q(), rate, point);
                let outcomes = monitor.run_tasks(wave as usize, |place| {
                    let block = of_blocks.item(u128::from(done) + place as u128) as u64;
                    let count = BLOCK.min(job.frames - block * BLOCK);
                    Ok::<_, Error>((count, source.losses(&noise, (point, block), count, monitor)?))
                });
                for outcome in outcomes {
                    if tally.frame_errors < errors {
                        let (count, losses) = outcome.unwrap_or(Err(Error::Interrupted))?;
                        tally.count_block(count, &losses, errors);
                    }
                }
            }
            done += wave;
            open.retain(|&at| tallies[at].frame_errors < errors);
            let fewest = open.iter().map(|&at| tallies[at].frame_errors).min().unwrap_or(errors);
            let stage = format!("{} frames, {fewest} lost", done * BLOCK);
            monitor
                .report(&stage, (done as f64 / blocks as f64).max(fewest as f64 / errors as f64));
        }
        Ok(())
    }
}
