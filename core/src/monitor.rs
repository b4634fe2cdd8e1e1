//! Time limits, cancellation and progress for long computations.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use crate::{Error, Result};

/// How far a long computation has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress<'a> {
    /// What is being done, for people.
    pub stage: &'a str,
    /// The part of that stage which is done, from 0 to 1.
    pub fraction: f64,
}

type Report = dyn Fn(Progress<'_>) + Send + Sync;

/// Watches a long computation. The default lets it run to its end in silence.
///
/// Clones share their [`cancel`](Monitor::cancel) flag, so another thread can stop the work.
#[derive(Clone, Default)]
pub struct Monitor {
    deadline: Option<Instant>,
    timed: bool,
    cancelled: Arc<AtomicBool>,
    report: Option<Arc<Report>>,
}

impl Monitor {
    /// Stops the work once `limit` has passed, counted from now.
    #[must_use]
    pub fn with_time_limit(self, limit: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(limit), timed: true, ..self }
    }

    /// Calls `report` now and then, from any thread.
    #[must_use]
    pub fn with_progress(self, report: impl Fn(Progress<'_>) + Send + Sync + 'static) -> Self {
        Self { report: Some(Arc::new(report)), ..self }
    }

    /// The same monitor with no progress reports, for the steps of a larger job.
    #[must_use]
    pub fn silent(&self) -> Self {
        Self { report: None, ..self.clone() }
    }

    /// Asks the work to stop soon.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// Whether the work should stop.
    pub fn should_stop(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed)
            || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// [`Error::Interrupted`], if it should.
    pub fn check(&self) -> Result<()> {
        if self.should_stop() { Err(Error::Interrupted) } else { Ok(()) }
    }

    /// Whether a time limit is set. Work with one need not be refused for its size.
    pub fn has_time_limit(&self) -> bool {
        self.timed
    }

    /// Passes on a progress report.
    pub fn report(&self, stage: &str, fraction: f64) {
        if let Some(report) = &self.report {
            report(Progress { stage, fraction });
        }
    }

    /// Runs `task` on `0..count`, on threads with the `parallel` feature, and gives the results in
    /// order. Tasks that have not begun when the work should stop give `None`.
    pub fn run_tasks<T: Send>(
        &self,
        count: usize,
        task: impl Fn(usize) -> T + Sync,
    ) -> Vec<Option<T>> {
        let guarded = |index| (!self.should_stop()).then(|| task(index));
        #[cfg(feature = "parallel")]
        if count > 1 {
            use rayon::prelude::*;
            return (0..count).into_par_iter().with_max_len(1).map(guarded).collect();
        }
        (0..count).map(guarded).collect()
    }
}

impl std::fmt::Debug for Monitor {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Monitor").field("deadline", &self.deadline).finish_non_exhaustive()
    }
}
