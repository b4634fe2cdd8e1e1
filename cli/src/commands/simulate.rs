use std::io::Write;
use std::path::PathBuf;

use abelian_codes::{Channel, Curve, CurvePoint, Sharded, Simulation};

use crate::code::CodeArgs;
use crate::failure::{Context, Result, fail};
use crate::input::{argument, file};
use crate::output::{self, Json, table};
use crate::shards::{MergeAlone, Shards, caveat};
use crate::watch::Watch;

#[derive(clap::Args)]
#[command(
    merge_alone_but(&["svg", "beside"]),
    after_help = "Examples:
  abelian simulate --rm 2,6 --channel awgn --points 0,1,2 --svg curve.svg
  abelian simulate --algebra 23 --zeros 1 --channel bsc --points 0.05,0.1 --frames 10000"
)]
pub(crate) struct Args {
    /// Gaussian noise on ±1, symmetric errors, or erasures
    #[arg(long, value_name = "awgn|bsc|bec", default_value = "awgn")]
    channel: Channel,
    /// Eb/N0 in dB, or the probability of an error or an erasure: a list such as 1,1.5,2
    #[arg(
        long,
        value_name = "LIST",
        required_unless_present = "merge",
        allow_hyphen_values = true
    )]
    points: Option<String>,
    /// soft, hard, nearest, or any name that `decode` takes [default: soft on awgn, and else hard]
    #[arg(long, value_name = "D")]
    decoder: Option<String>,
    /// The effort of that decoder, as for `decode`
    #[arg(long, value_name = "COUNT")]
    effort: Option<u64>,
    /// End a point at this many lost frames [default: 100, or with --frames no limit]
    #[arg(long, value_name = "N")]
    errors: Option<u64>,
    /// End a point at this many frames [default: 10^7, or with --errors 10^9]
    #[arg(long, value_name = "N")]
    frames: Option<u64>,
    /// The seed of the messages and the noise
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Draw the curve
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    /// Draw the curves of these JSON results in that picture too
    #[arg(long, value_name = "FILE", num_args = 1.., requires = "svg")]
    beside: Vec<PathBuf>,
    #[command(flatten)]
    shards: Shards,
    #[command(flatten)]
    watch: Watch,
    #[command(flatten)]
    json: Json,
    #[command(flatten)]
    code: CodeArgs,
}

impl Args {
    pub(crate) fn run(self, out: &mut impl Write) -> Result {
        let stored = |path| -> Result<Curve> {
            let text = file(path)?;
            let curve = serde_json::from_str(&text.content).context(&text.source)?;
            Curve::merge(&[curve]).context(&text.source)
        };
        let others = self.beside.iter().map(stored).collect::<Result<Vec<_>>>()?;
        let curve = self.shards.merged()?.map_or_else(|| self.simulate(), Ok)?;
        // The counts come first, so that a picture which cannot be written loses nothing.
        if self.json.wanted { output::json(out, &curve) } else { print(out, &curve) }?;
        let Some(path) = &self.svg else { return Ok(()) };
        std::fs::write(path, curve.picture(&others)?).context(path.display())
    }

    fn simulate(&self) -> Result<Curve> {
        let list = argument("--points", self.points.as_deref().unwrap_or_default())?.content;
        let entries =
            list.split([',', ' ', '\t', '\r', '\n', '[', ']']).filter(|entry| !entry.is_empty());
        let point = |entry: &str| {
            entry.parse().or_else(|_| {
                fail(format!("--points: {entry:?} is not a number; write a list such as 1,1.5,2"))
            })
        };
        let points = entries.map(point).collect::<Result<Vec<f64>>>()?;
        self.watch.run(|monitor| -> Result<_> {
            let simulation = Simulation::new(&self.code.build_for_words()?, self.channel, &points);
            let simulation =
                self.decoder.as_deref().into_iter().fold(simulation, Simulation::decoder);
            let simulation = self.effort.into_iter().fold(simulation, Simulation::effort);
            let simulation = self.errors.into_iter().fold(simulation, Simulation::errors);
            let simulation = self.frames.into_iter().fold(simulation, Simulation::frames);
            Ok(simulation.seed(self.seed).shard(self.shards.part()).run(monitor)?)
        })
    }
}

fn print(out: &mut impl Write, curve: &Curve) -> Result {
    let row = |point: &CurvePoint| {
        let rate = |count: u64, each: u64| match point.frames {
            0 => "-".into(),
            frames => format!("{:.2e}", count as f64 / (frames as f64 * each as f64)),
        };
        [
            point.at.to_string(),
            point.frames.to_string(),
            point.frame_errors.to_string(),
            point.ml_errors.to_string(),
            rate(point.frame_errors, 1),
            format!("{:.2e} to {:.2e}", point.interval[0], point.interval[1]),
            rate(point.bit_errors, curve.dimension()),
        ]
    };
    writeln!(out, "{}", curve.title())?;
    let heading = [
        curve.channel().quantity(),
        "frames",
        "lost",
        "by any",
        "frame rate",
        "95% interval",
        "bit rate",
    ];
    table(out, &heading, curve.points().iter().map(row))?;
    caveat(out, curve.coverage(), "some points have fewer frames than were asked")
}
