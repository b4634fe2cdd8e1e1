//! Quantum CSS codes and the two-block construction, as a plugin of `abelian-codes`.
//!
//! A [`CssCode`] is two check matrices that commute. It has logical operators and an exact
//! distance. A [`TwoBlockCode`] makes one from two polynomials on a [`Torus`], and a
//! [`PairSearch`] finds the best such pairs. A [`QuasiAbelianCssCode`] has matrices of polynomials,
//! and a [`HermitianCode`] is the stabilizer code of a classical code over GF(s²).
//!
//! ```
//! use abelian_codes::Monitor;
//! use abelian_quantum::{Torus, TwoBlockCode};
//!
//! let code = TwoBlockCode::parse(&Torus::new(2, &[12, 6])?, "x^3+y+y^2", "y^3+x+x^2")?;
//! assert_eq!((code.length(), code.dimension()), (144, 12));
//! assert_eq!(code.minimum_distance(&Monitor::default())?.exact(), Some(12));
//! # Ok::<(), abelian_codes::Error>(())
//! ```

mod any;
mod css;
mod export;
mod hermitian;
mod quasi_abelian;
mod search;
mod two_block;

pub use any::QuantumCode;
pub use css::{CssCode, CssDistance, CssDistanceSearch, DistanceMethod, Pauli};
pub use export::ChecksExport;
pub use hermitian::HermitianCode;
pub use quasi_abelian::QuasiAbelianCssCode;
pub use search::{BestPair, PairSearch, PairSearchResult};
pub use two_block::{Torus, TwoBlockCode};
