//! The construction of Bernal and Simón: representatives, line counts, Γ, and positions.

mod information_set;
mod line_counts;
mod positions;
mod profile;
mod repeated;
mod representatives;
mod staircase;
mod suitable;
mod tuple_map;

pub use information_set::InformationSet;
pub use line_counts::LineCounts;
pub use positions::Positions;
pub use profile::LineProfile;
pub(crate) use repeated::{RepeatedOrbit, repeated_gamma};
pub use representatives::Representatives;
pub(crate) use representatives::not_closed;
pub use staircase::{Cuboid, Staircase};
pub use suitable::{Class, SuitableRepresentatives};
