//! The one unit of work: an operation on a machine word, or on a symbol in a vectorised loop.
//!
//! Work is counted and never read from a clock, so a job takes the same course on every machine.
//! The names are the times on one core at four operations a nanosecond.

/// The work between two looks at a monitor, and in a task that is worth a thread.
pub const MILLISECOND: u128 = 1 << 22;

/// What may be spent unasked, on a bound or a witness.
pub const EIGHTH_SECOND: u128 = 1 << 29;

/// What a check of a claim or a law may take.
pub const SECOND: u128 = 1 << 32;

/// What one step may take that has no partial result.
pub const MINUTE: u128 = 1 << 38;

/// What a search may take if it has no time limit.
pub const NINE_HOURS: u128 = 1 << 47;
