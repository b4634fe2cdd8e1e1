//! What every long or fallible job needs: errors, the unit of work, the monitor that stops it, and
//! the means to split it and to keep its records.

mod error;
mod memo;
mod monitor;
mod records;
mod shards;
pub mod work;

pub use error::{Error, Result, if_affordable, is_finished, within_reach};
pub use memo::Memo;
pub use monitor::{Monitor, Pacer, Progress};
pub use records::Records;
pub use shards::{Fingerprint, Part};
