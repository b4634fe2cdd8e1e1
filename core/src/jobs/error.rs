//! The one error type of all the crates.

/// A result whose error is [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What is wrong, and with which value.
///
/// A question with no answer is [`Undefined`](Error::Undefined). One whose answer is out of reach
/// is [`TooLarge`](Error::TooLarge).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message shows what its fields mean")]
pub enum Error {
    /// No field has this many elements.
    #[error("q = {q} is not a prime power\nfields have 2, 3, 4, 5, 7, 8, 9, 11, … elements")]
    NotPrimePower { q: u64 },

    /// An axis, counted from 1, has order 0.
    #[error("axis {axis} has order 0\nevery order must be at least 1")]
    ZeroAxis { axis: usize },

    /// The order of an axis, counted from 1, is not coprime to q.
    #[error(
        "axis {axis} has order {order}, which shares the factor {factor} with q = {q}\n\
         roots repeat on such an axis, so zeros alone name no code\n\
         give generators, or zeros with multiplicities; the algebra `with_any_axes` holds such \
         codes, and its `coprime_part()` has the orbits"
    )]
    AxisNotCoprime { axis: usize, order: u128, factor: u128, q: u64 },

    /// The factors of a split do not multiply to the length.
    #[error("the split {split:?} does not multiply to {length}")]
    SplitProduct { split: Vec<u128>, length: u128 },

    /// Two factors of a split are not coprime.
    #[error(
        "the split has {first} and {second}, which share the factor {factor}\n\
         the factors of a split must be pairwise coprime"
    )]
    SplitNotCoprime { first: u128, second: u128, factor: u128 },

    /// A value has no inverse.
    #[error("{value} is not a unit modulo {modulus}\nit must be coprime to {modulus}")]
    NotAUnit { value: u128, modulus: u128 },

    /// A tuple, word or row has too few or too many entries.
    #[error("{what} has length {found}, but must have length {expected}")]
    WrongLength { what: String, found: usize, expected: usize },

    /// A value lies outside its range, whose ends are included.
    #[error("{what} is {value}, but must be from {min} to {max}")]
    OutOfRange { what: &'static str, value: u128, min: u128, max: u128 },

    /// A position is given twice.
    #[error("position {position} is given twice")]
    Repeated { position: u128 },

    /// A set lacks an exponent that one of its members implies.
    #[error("the set holds {member} but not {missing}, which {step} gives\n{hint}")]
    NotClosed { member: String, missing: String, step: String, hint: &'static str },

    /// A length does not fit the integer type.
    #[error("{what} does not fit in {bits} bits")]
    Overflow { what: String, bits: u32 },

    /// The work or the memory is past a stated limit. A size of `u128::MAX` stands for any larger.
    #[error("{what} would be {size} or more, past the limit of {limit}{}", on_next_line(hint))]
    TooLarge { what: &'static str, size: u128, limit: u128, hint: String },

    /// The question has no answer, such as the distance of the zero code.
    #[error("{0}")]
    Undefined(String),

    /// Values that must agree do not, or an implementer breaks a law of its trait.
    #[error("{0}")]
    Inconsistent(String),

    /// Text cannot be read. Lines and columns count from 1.
    #[error("line {line}, column {column}: {message}")]
    Syntax { line: usize, column: usize, message: String },

    /// A [`Monitor`](crate::Monitor) stopped work that has no partial result.
    #[error("stopped before the work was done")]
    Interrupted,
}

fn on_next_line(hint: &str) -> String {
    if hint.is_empty() { String::new() } else { format!("\n{hint}") }
}

impl Error {
    /// Refuses work whose size, the product of `factors`, is past `limit`.
    pub fn check_limit(what: &'static str, factors: &[u128], limit: u128) -> Result<()> {
        let size = factors.iter().fold(1u128, |size, &factor| size.saturating_mul(factor));
        if size > limit {
            return Err(Self::TooLarge { what, size, limit, hint: String::new() });
        }
        Ok(())
    }

    /// Refuses a value outside `min..=max`.
    pub fn check_range(what: &'static str, value: u128, min: u128, max: u128) -> Result<()> {
        if value < min || value > max {
            return Err(Self::OutOfRange { what, value, min, max });
        }
        Ok(())
    }

    /// Refuses a list of the wrong length.
    pub fn check_length(what: &str, found: usize, expected: usize) -> Result<()> {
        if found != expected {
            return Err(Self::WrongLength { what: what.into(), found, expected });
        }
        Ok(())
    }

    /// The error for a result of ours that its last check refutes.
    #[doc(hidden)]
    pub fn fails_check(what: &str) -> Self {
        Self::Inconsistent(format!("{what} fails its check\nplease report this code"))
    }

    /// Tells a [`TooLarge`](Error::TooLarge) what would work instead. Other errors are unchanged.
    #[must_use]
    pub fn with_hint(mut self, text: impl Into<String>) -> Self {
        if let Self::TooLarge { hint, .. } = &mut self {
            *hint = text.into();
        }
        self
    }
}

/// The result of a step that the caller can do without, unless it is too large.
pub fn within_reach<T>(step: Result<T>) -> Result<Option<T>> {
    match step {
        Err(Error::TooLarge { .. }) => Ok(None),
        step => step.map(Some),
    }
}

/// The same, for a step that may also be stopped.
pub fn if_affordable<T>(step: Result<T>) -> Result<Option<T>> {
    if matches!(step, Err(Error::Interrupted)) { Ok(None) } else { within_reach(step) }
}

/// Whether a job came to its end, and was not stopped. Any other error is passed on.
pub fn is_finished(job: Result<()>) -> Result<bool> {
    if job == Err(Error::Interrupted) { Ok(false) } else { job.map(|()| true) }
}
