//! CSS codes and their exact distance. Nothing here knows how a code was constructed.

mod code;
mod distance;
mod result;
mod symmetry;

pub use code::{CssCode, Pauli};
pub use distance::{CssDistanceSearch, DistanceMethod};
pub use result::CssDistance;
