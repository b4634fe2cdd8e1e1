//! The stabilizer code of a Hermitian self-orthogonal code.
//!
//! An \[n, k\] code C over GF(s²) that lies in its Hermitian dual D encodes n − 2k qudits of
//! dimension s in n. Its distance is the least weight in D outside C or, if C = D, that of C.

use std::fmt;

use abelian_codes::{Code, Distance, DistanceSearch, Error, LinearCode, Monitor, Result};

/// The stabilizer code whose generators are the words of a classical code over GF(s²).
///
/// ```
/// use abelian_codes::prelude::*;
/// use abelian_quantum::HermitianCode;
///
/// let zeros = ExplicitSet::new(&Algebra::<u64>::new(4, &[5])?, [[1]])?.complement();
/// let code = HermitianCode::new(&Code::new(AbelianCode::new(zeros)?))?;
/// assert_eq!((code.q(), code.length(), code.dimension()), (2, 5, 1));
/// assert_eq!(code.minimum_distance(&Monitor::default())?.exact(), Some(3));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct HermitianCode {
    stabilizer: Code,
    normalizer: Code,
}

impl HermitianCode {
    /// The code of C or of D: `code` must lie in its Hermitian dual, or contain it.
    pub fn new(code: &Code) -> Result<Self> {
        let (own, dual) = (code.clone(), code.hermitian_dual()?);
        let (stabilizer, normalizer) =
            if own.dimension() <= dual.dimension() { (own, dual) } else { (dual, own) };
        let (hull, needed) = (code.hermitian_hull_dimension()?, stabilizer.dimension());
        if hull < needed {
            return Err(Error::Undefined(format!(
                "the {code} is not Hermitian self-orthogonal, nor does it contain its Hermitian dual\n\
                 its Hermitian hull has dimension {hull}, and a stabilizer code needs {needed}"
            )));
        }
        Ok(Self { stabilizer, normalizer })
    }

    /// The dimension s of a qudit.
    pub fn q(&self) -> u64 {
        self.stabilizer.q().isqrt()
    }

    /// The number n of qudits.
    pub fn length(&self) -> u128 {
        self.stabilizer.length()
    }

    /// The number of logical qudits. It may be 0.
    pub fn dimension(&self) -> u128 {
        self.normalizer.dimension() - self.stabilizer.dimension()
    }

    /// C, the self-orthogonal code.
    pub fn stabilizer(&self) -> &Code {
        &self.stabilizer
    }

    /// D, its Hermitian dual.
    pub fn normalizer(&self) -> &Code {
        &self.normalizer
    }

    /// The distance, with a word of D that has it. If the monitor stops the search, the result holds
    /// the bounds proved so far.
    pub fn minimum_distance(&self, monitor: &Monitor) -> Result<Distance> {
        if self.dimension() == 0 || self.stabilizer.dimension() == 0 {
            return self.normalizer.minimum_distance(monitor);
        }
        let known = monitor.watch(|| self.normalizer.distance_bounds())?;
        let rows = monitor.watch(|| self.stabilizer.basis())?;
        let search = DistanceSearch::new(&self.normalizer).outside(&rows);
        search.with_bounds(Distance::at_least(known.lower())).run(monitor)
    }
}

impl fmt::Display for HermitianCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (n, k, q) = (self.length(), self.dimension(), self.q());
        write!(f, "[[{n}, {k}]] stabilizer code over GF({q}), of the {}", self.stabilizer)
    }
}
