//! The library's errors as Python's.

use abelian_codes::Error;
use pyo3::PyErr;
use pyo3::exceptions::{PyTimeoutError, PyValueError};

pyo3::create_exception!(
    abelian_codes,
    TooLargeError,
    PyValueError,
    "The question has an answer, but the work or the memory is past a stated limit."
);

/// Lets `?` take both kinds of error.
pub(crate) struct Failure(PyErr);

pub(crate) type Result<T> = std::result::Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self(match error {
            Error::TooLarge { .. } => TooLargeError::new_err(error.to_string()),
            // Ctrl-C has raised its own exception by now, so this is a time limit.
            Error::Interrupted => PyTimeoutError::new_err(error.to_string()),
            _ => PyValueError::new_err(error.to_string()),
        })
    }
}

impl From<serde_json::Error> for Failure {
    fn from(error: serde_json::Error) -> Self {
        Self(PyValueError::new_err(format!("this is not the JSON of a search: {error}")))
    }
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

/// A name of the catalog.
pub(crate) fn from_json<T: serde::de::DeserializeOwned>(name: &str) -> Result<T> {
    let refusal = |error| Error::Undefined(format!("this names no code: {error}"));
    Ok(serde_json::from_str(name).map_err(refusal)?)
}
