//! Algebraic decoding from a run of zeros, and the shift register of a cyclic code.
//!
//! [`LineDecoder`] is the method, over any [`SplittingField`]. [`CyclicDecoder`] applies it to the
//! words of a cyclic code. In characteristic 2 the three long loops, which are the remainder, the
//! syndromes and the search for roots, are linear over GF(2), and so are sums of table rows.

mod binary;
mod cyclic;
mod divisor;
mod encoder;
mod line;
mod log_field;
mod packing;
mod power_field;
mod row_table;
mod splitting;

pub use cyclic::CyclicDecoder;
pub use encoder::CyclicEncoder;
pub use line::{Erratum, LineDecoder, Run};
pub use log_field::LogField;
pub use power_field::PowerField;
pub use splitting::{Splitting, SplittingField};
