//! Progress bars, time limits, threads and Ctrl-C for the long commands.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use abelian_codes::{Error, Monitor};
use indicatif::{ProgressBar, ProgressStyle};

use crate::failure::{Context, Failure, Result};

/// The exit status after a signal, as in a shell.
const INTERRUPTED: u8 = 130;

static SIGNALLED: AtomicBool = AtomicBool::new(false);

/// Whether the work has reported progress, and so may have a partial result to print.
static HAS_BEGUN: AtomicBool = AtomicBool::new(false);

/// Work that should stop, and has nothing to lose, is ended after this many ticks.
const GRACE: u32 = 7;
const TICK: Duration = Duration::from_millis(100);

/// This exit status, or else the one that a signal calls for.
pub(crate) fn unless_signalled(status: u8) -> u8 {
    if SIGNALLED.load(Relaxed) { INTERRUPTED } else { status }
}

#[derive(clap::Args)]
pub(crate) struct Watch {
    /// Stop after this many seconds
    #[arg(long, value_name = "S", allow_negative_numbers = true)]
    time_limit: Option<f64>,
    /// The number of threads; one a core by default
    #[arg(long, value_name = "COUNT", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

impl Watch {
    /// Runs `work` under a monitor. The first signal asks it to stop, and a second ends the process.
    pub(crate) fn run<T, E: Into<Failure>>(
        &self,
        work: impl FnOnce(&Monitor) -> std::result::Result<T, E>,
    ) -> Result<T> {
        let mut monitor = Monitor::default();
        if let Some(seconds) = self.time_limit {
            monitor = monitor.with_time_limit(
                Duration::try_from_secs_f64(seconds).context(format!("--time-limit {seconds}"))?,
            );
        }
        if let Some(threads) = self.threads {
            rayon::ThreadPoolBuilder::new()
                .num_threads(threads.into())
                .build_global()
                .context("--threads")?;
        }
        let stopper = monitor.clone();
        // Without a handler the work still runs, and a signal simply ends it.
        let _ = ctrlc::set_handler(move || match SIGNALLED.swap(true, Relaxed) {
            true => std::process::exit(INTERRUPTED.into()),
            false => stopper.cancel(),
        });

        let style = ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}% {elapsed}")
            .context("the progress bar")?;
        let bar = ProgressBar::new(1000).with_style(style);
        let shown = (!bar.is_hidden()).then(|| bar.clone());
        let monitor = monitor.with_progress(move |progress| {
            HAS_BEGUN.store(true, Relaxed);
            if let Some(bar) = &shown {
                bar.set_message(progress.stage.to_owned());
                bar.set_position((progress.fraction * 1000.0) as u64);
            }
        });
        let (running, ended) = mpsc::channel::<()>();
        let watched = monitor.clone();
        std::thread::spawn(move || end_if_deaf(&watched, &ended));
        let result = monitor.watch(|| work(&monitor)).map_err(Into::into);
        drop(running);
        bar.finish_and_clear();
        match result {
            Err(Failure::Interrupted) => Err(Failure::Message(monitor.interruption())),
            result => result,
        }
    }
}

/// Ends the process if set-up overruns in a step that cannot look at the monitor, such as a wait for input.
fn end_if_deaf(monitor: &Monitor, ended: &mpsc::Receiver<()>) {
    let mut overdue = 0;
    while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) && !HAS_BEGUN.load(Relaxed) {
        overdue += u32::from(monitor.should_stop());
        if overdue >= GRACE {
            crate::output::note(format_args!("error: {}", Error::Interrupted));
            std::process::exit(unless_signalled(2).into());
        }
    }
}
