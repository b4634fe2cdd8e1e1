//! CSS codes and their exact distance. Nothing here knows how a code was constructed.

mod clusters;
mod code;
mod distance;
mod enumeration;
mod proof;
mod result;
mod sampling;
mod side;
mod sparse;
mod symmetry;

pub use code::{CssCode, Pauli};
pub use distance::{CssDistanceSearch, DistanceMethod};
pub use result::CssDistance;
