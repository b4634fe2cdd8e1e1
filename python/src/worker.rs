//! Work that releases the GIL and obeys Ctrl-C.

use std::any::Any;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use abelian_codes::{Error, Monitor};
use pyo3::exceptions::{PyRuntimeError, PyTimeoutError, PyValueError};
use pyo3::prelude::*;

use crate::failure::Result;

const POLL: Duration = Duration::from_millis(50);

/// Runs `work` on a thread of its own, while this one waits for signals.
///
/// A signal returns at once and cancels the monitor. The thread ends at its next look at it.
pub(crate) fn run<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(&Monitor) -> Result<T> + Send + 'static,
) -> Result<T> {
    let answer = run_boxed(py, Box::new(|monitor| Ok(Box::new(work(monitor)?))))?;
    Ok(*answer.downcast().expect("the work gave a `T`"))
}

/// With the types erased, the thread and its channel are compiled once, and not for each method.
type Answer = Result<Box<dyn Any + Send>>;

fn run_boxed(py: Python<'_>, work: Box<dyn FnOnce(&Monitor) -> Answer + Send>) -> Answer {
    let (monitor, (sender, receiver)) = (Monitor::default(), mpsc::channel());
    let watched = monitor.clone();
    std::thread::Builder::new()
        .spawn(move || drop(sender.send(watched.watch(|| work(&watched)))))
        .map_err(PyErr::from)?;
    py.detach(move || {
        loop {
            match receiver.recv_timeout(POLL) {
                Ok(result) => return result,
                Err(RecvTimeoutError::Timeout) => {
                    Python::attach(|py| py.check_signals()).inspect_err(|_| monitor.cancel())?;
                }
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(PyRuntimeError::new_err("abelian_codes met a bug").into());
                }
            }
        }
    })
}

/// A time limit in seconds, and a number of threads.
#[derive(FromPyObject)]
pub(crate) struct Watch(Option<f64>, Option<usize>);

impl Watch {
    /// [`Self::run`], for a result that crosses as the JSON that the command prints.
    pub(crate) fn json<T: serde::Serialize + Send + 'static>(
        self,
        py: Python<'_>,
        work: impl FnOnce(&Monitor) -> abelian_codes::Result<T> + Send + 'static,
    ) -> Result<String> {
        Ok(serde_json::to_string(&self.run(py, work)?)?)
    }

    /// Like [`run`], for threaded work. Each call has its own pool, because a global one would be
    /// without threads in a process that `multiprocessing` forks, and hang there.
    pub(crate) fn run<T: Send + 'static>(
        self,
        py: Python<'_>,
        work: impl FnOnce(&Monitor) -> abelian_codes::Result<T> + Send + 'static,
    ) -> Result<T> {
        let Self(seconds, threads) = self;
        let duration = |seconds| {
            Duration::try_from_secs_f64(seconds)
                .map_err(|error| PyValueError::new_err(format!("time_limit is {seconds}: {error}")))
        };
        let limit = seconds.map(duration).transpose()?;
        Error::check_range("the number of threads", threads.unwrap_or(1) as u128, 1, 1024)?;
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0)).build();
        let pool = pool.map_err(|error| PyRuntimeError::new_err(error.to_string()))?;
        run(py, move |monitor| {
            let monitor = limit.into_iter().fold(monitor.clone(), Monitor::with_time_limit);
            match pool.install(|| monitor.watch(|| work(&monitor))) {
                Err(Error::Interrupted) => {
                    Err(PyTimeoutError::new_err(monitor.interruption()).into())
                }
                result => Ok(result?),
            }
        })
    }
}

/// Asks a question about a code, with the GIL released.
pub(crate) fn ask<C: Clone + Send + 'static, T: Send + 'static>(
    py: Python<'_>,
    code: &C,
    question: impl FnOnce(&C) -> abelian_codes::Result<T> + Send + 'static,
) -> Result<T> {
    let code = code.clone();
    run(py, move |_| Ok(question(&code)?))
}
