//! Time limits, cancellation and progress for long computations.

use std::cell::RefCell;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use crate::jobs::{Error, Result, work};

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

thread_local! {
    /// The monitor of the innermost [`Monitor::watch`] on this thread.
    static AMBIENT: RefCell<Option<Monitor>> = const { RefCell::new(None) };
}

/// Watches a long computation. The default lets it run to its end in silence.
///
/// Clones share their [`cancel`](Monitor::cancel) flag, so another thread can stop the work.
#[derive(Clone, Default)]
pub struct Monitor {
    deadline: Option<Instant>,
    timed: bool,
    #[cfg_attr(not(feature = "parallel"), allow(dead_code))]
    is_serial: bool,
    shared: Arc<Shared>,
    report: Option<Arc<Report>>,
}

/// What the clones of a monitor have in common.
#[derive(Default)]
struct Shared {
    cancelled: AtomicBool,
    time_needed: Mutex<Option<Duration>>,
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

    /// The same monitor with its tasks on the calling thread, for work too short to share out.
    pub(crate) fn serial(self) -> Self {
        Self { is_serial: true, ..self }
    }

    /// Asks the work to stop soon.
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Ordering::Relaxed);
    }

    /// Whether the work should stop.
    pub fn should_stop(&self) -> bool {
        self.shared.cancelled.load(Ordering::Relaxed)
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

    /// About the work that all threads can do before the time limit.
    pub(crate) fn work_left(&self) -> f64 {
        let Some(deadline) = self.deadline else { return f64::INFINITY };
        #[cfg(feature = "parallel")]
        let threads = if self.is_serial { 1 } else { rayon::current_num_threads() };
        #[cfg(not(feature = "parallel"))]
        let threads = 1;
        let seconds = deadline.saturating_duration_since(Instant::now()).as_secs_f64();
        seconds * threads as f64 * work::SECOND as f64
    }

    /// The same monitor with half of the time that is left, for the first of two jobs.
    #[doc(hidden)]
    #[must_use]
    pub fn first_half(&self) -> Self {
        let half = |end: Instant| end - end.saturating_duration_since(Instant::now()) / 2;
        Self { deadline: self.deadline.map(half), ..self.clone() }
    }

    /// About how long a count of codewords would have taken in all, if this monitor stopped one.
    pub fn time_needed(&self) -> Option<Duration> {
        *self.shared.time_needed.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn set_time_needed(&self, seconds: f64) {
        let mut needed = self.shared.time_needed.lock().unwrap_or_else(PoisonError::into_inner);
        *needed = Duration::try_from_secs_f64(seconds).ok();
    }

    /// The message for an [`Error::Interrupted`], with the time needed if that is known.
    #[doc(hidden)]
    pub fn interruption(&self) -> String {
        let needed = self.time_needed().map(|time| match time.as_secs_f64() {
            seconds @ ..10.0 => format!("{seconds:.2} seconds"),
            seconds @ ..120.0 => format!("{seconds:.0} seconds"),
            seconds @ ..7200.0 => format!("{:.0} minutes", seconds / 60.0),
            seconds => format!("{:.0} hours", seconds / 3600.0),
        });
        let advice = needed.map(|time| format!("\nall of it would need about {time}"));
        format!("{}{}", Error::Interrupted, advice.unwrap_or_default())
    }

    /// Runs `work`, and stops the long steps in it that take no monitor of their own, such as
    /// building a code or reducing a matrix. They then give [`Error::Interrupted`].
    ///
    /// ```
    /// use abelian_core::{Error, Gf, Matrix, Monitor};
    ///
    /// let (large, monitor) = (Matrix::zeros(&Gf::new(2)?, 2000, 2000)?, Monitor::default());
    /// monitor.cancel();
    /// assert_eq!(monitor.watch(|| large.rank()), Err(Error::Interrupted));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn watch<T>(&self, work: impl FnOnce() -> T) -> T {
        with_ambient(Some(self.silent()), work)
    }

    /// The monitor that [watches](Self::watch) this thread, or else the default.
    #[doc(hidden)]
    pub fn ambient() -> Self {
        AMBIENT.with_borrow(Clone::clone).unwrap_or_default()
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
        let ambient = AMBIENT.with_borrow(Clone::clone);
        let guarded =
            |index| (!self.should_stop()).then(|| with_ambient(ambient.clone(), || task(index)));
        #[cfg(feature = "parallel")]
        if count > 1 && !self.is_serial {
            use rayon::prelude::*;
            // A thread that waits here takes up other jobs of the pool, which are not ours to stop.
            let tasks = (0..count).into_par_iter().with_max_len(1);
            return with_ambient(None, || tasks.map(guarded).collect());
        }
        (0..count).map(guarded).collect()
    }
}

/// Lets a long loop heed the ambient monitor. It looks once in a while, so short work is never stopped.
#[derive(Debug, Default)]
pub struct Pacer {
    unchecked: usize,
}

impl Pacer {
    /// Counts some operations on symbols, and gives [`Error::Interrupted`] if the work should stop.
    #[inline]
    pub fn spend(&mut self, operations: usize) -> Result<()> {
        self.unchecked = self.unchecked.saturating_add(operations);
        if self.unchecked < 1 << 18 {
            return Ok(());
        }
        self.unchecked = 0;
        Monitor::ambient().check()
    }
}

fn with_ambient<T>(monitor: Option<Monitor>, work: impl FnOnce() -> T) -> T {
    /// Puts the outer monitor back, after a panic too.
    struct Outer(Option<Monitor>);

    impl Drop for Outer {
        fn drop(&mut self) {
            AMBIENT.set(self.0.take());
        }
    }

    let _outer = Outer(AMBIENT.replace(monitor));
    work()
}

impl std::fmt::Debug for Monitor {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Monitor").field("deadline", &self.deadline).finish_non_exhaustive()
    }
}
