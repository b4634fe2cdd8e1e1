//! What a paper would say of a code.

use abelian_codes::internal::{weight, within_reach, work};
use abelian_codes::{AbelianCode, Code, Element, LinearCode, QuasiAbelianCode, Result};
use itertools::Itertools;
use serde::Serialize;

/// The most zeros, with their whole orbits, that are listed.
const MAX_ZEROS: u128 = 1 << 22;

/// Polynomials are given up to this length, and this product of it and the smaller dimension.
const MAX_POLYNOMIAL_LENGTH: u128 = 1 << 20;
const MAX_POLYNOMIAL_WORK: u128 = work::SECOND / 4;

/// What is known of a code at once. With serde it is the JSON that the command prints.
///
/// Zeros and polynomials are text that the flags of those names read. Each is `None` where the
/// code has no such thing, or where it is too long to be of use.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Description {
    /// The size of the field.
    pub q: u64,
    /// The length n.
    pub length: u128,
    /// The dimension k.
    pub dimension: u128,
    /// A lower and an upper bound on the minimum distance. The zero code has none.
    pub distance_bounds: Option<[u128; 2]>,
    /// The dimension of the intersection with the dual. This and the next three speak of the
    /// Euclidean product.
    pub hull_dimension: u128,
    /// Whether the code lies in its dual.
    pub self_orthogonal: bool,
    /// Whether the code is its dual.
    pub self_dual: bool,
    /// Whether the hull is zero.
    pub lcd: bool,
    /// The dimension of the intersection with the Hermitian dual, where q is a square.
    pub hermitian_hull_dimension: Option<u128>,
    /// The twists of the code's own algebra, in which its zeros and polynomials lie.
    pub twist: Option<String>,
    /// The least exponent of each orbit of zeros.
    pub zeros: Option<String>,
    /// The multiplicity of each, where an axis shares a factor with q.
    pub multiplicities: Option<String>,
    /// A reduced set of generators of the ideal.
    pub generators: Option<Vec<String>>,
    /// The idempotent that generates the ideal.
    pub idempotent: Option<String>,
    /// Rows that generate a quasi-abelian code.
    pub rows: Option<String>,
    /// Jensen's lower bound on its distance, where the axes are coprime to q.
    pub jensen_bound: Option<u128>,
}

/// Describes a code.
pub fn describe(code: &Code) -> Result<Description> {
    let (n, k, hull_dimension) = (code.length(), code.dimension(), code.hull_dimension()?);
    let bounds = if k == 0 { None } else { within_reach(code.distance_bounds())? };
    let is_square = code.q().isqrt().pow(2) == code.q();
    let hermitian = within_reach(is_square.then(|| code.hermitian_hull_dimension()).transpose())?;
    let mut description = Description {
        q: code.q(),
        length: n,
        dimension: k,
        distance_bounds: bounds.map(|bounds| [bounds.lower(), bounds.upper()]),
        hull_dimension,
        self_orthogonal: hull_dimension == k,
        self_dual: hull_dimension == k && k == n - k,
        lcd: hull_dimension == 0,
        hermitian_hull_dimension: hermitian.flatten(),
        twist: crate::structure::twists(code).map(|twists| twists.iter().join(",")),
        zeros: None,
        multiplicities: None,
        generators: None,
        idempotent: None,
        rows: None,
        jensen_bound: None,
    };
    if let Some(code) = code.downcast() {
        description.add_rows(code)?;
    }
    if let Ok(ideal) = crate::abelian(code) {
        description.add_zeros(ideal)?;
        description.add_polynomials(ideal)?;
    } else if let Some(code) = crate::extended(code).filter(|_| k < n && n - k <= MAX_ZEROS) {
        let zeros = within_reach(crate::extended_zeros(code))?;
        description.zeros = zeros.map(|zeros| zeros.iter().join(","));
    }
    Ok(description)
}

impl Description {
    fn add_zeros(&mut self, ideal: &AbelianCode<u128>) -> Result<()> {
        if self.length - self.dimension > MAX_ZEROS {
            return Ok(());
        }
        let listed =
            ideal.multiplicities().and_then(|zeros| zeros.map(|zeros| zeros.to_vec()).transpose());
        let Some(zeros) = within_reach(listed)?.flatten() else { return Ok(()) };
        let separator = if ideal.algebra().axes().len() == 1 { "," } else { ";" };
        self.zeros = Some(zeros.iter().map(|(zero, _)| zero.iter().join(",")).join(separator));
        if !ideal.algebra().is_semisimple() {
            self.multiplicities =
                Some(zeros.iter().map(|(_, multiplicity)| multiplicity).join(","));
        }
        Ok(())
    }

    fn has_short_polynomials(&self) -> bool {
        let (n, k) = (self.length, self.dimension);
        n <= MAX_POLYNOMIAL_LENGTH && n * k.min(n - k) <= MAX_POLYNOMIAL_WORK
    }

    fn add_rows(&mut self, code: &QuasiAbelianCode) -> Result<()> {
        if !self.has_short_polynomials() {
            return Ok(());
        }
        self.rows = within_reach(code.rows())?.map(|rows| rows.to_string());
        if let Some([lower, _]) = &mut self.distance_bounds
            && code.algebra().is_semisimple()
        {
            self.jensen_bound = within_reach(code.jensen_bound())?;
            *lower = self.jensen_bound.unwrap_or(1).max(*lower);
        }
        Ok(())
    }

    fn add_polynomials(&mut self, ideal: &AbelianCode<u128>) -> Result<()> {
        if !self.has_short_polynomials() {
            return Ok(());
        }
        let texts = |generators: Vec<Element<u128>>| match generators.is_empty() {
            true => vec!["0".into()],
            false => generators.iter().map(Element::to_string).collect(),
        };
        let generators = within_reach(ideal.generators())?;
        let idempotent = ideal.algebra().is_semisimple().then(|| within_reach(ideal.idempotent()));
        let idempotent = idempotent.transpose()?.flatten();
        // `distance_bounds` weighs these words itself, unless they take too long to find unasked.
        if let Some([_, upper]) = &mut self.distance_bounds {
            let words = generators.iter().flatten().chain(&idempotent).map(Element::coefficients);
            *upper = words.fold(*upper, |upper, word| upper.min(weight(word) as u128));
        }
        self.generators = generators.map(texts);
        self.idempotent = idempotent.map(|element| element.to_string());
        Ok(())
    }
}
