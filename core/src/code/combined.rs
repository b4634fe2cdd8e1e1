//! Codes that are built from others by a matrix, and inherit a bound on their distance.

use crate::{Code, Distance, Error, Field, Gf, LinearCode, Matrix, MatrixCode, Refinement};
use crate::{Result, Symbol, integers::prime_power};

/// How the distance follows from those of the parts.
#[derive(Clone, Copy)]
pub(super) enum Rule {
    /// Every codeword lies in every part, so d is at least the greatest of theirs.
    Subcode,
    /// (u | u + v) has d = min(2·d1, d2).
    Plotkin,
    /// The product has d = d1·d2.
    Product,
}

pub(super) struct Combined {
    code: MatrixCode,
    rule: Rule,
    parts: Vec<Code>,
}

impl Combined {
    pub(super) fn code(code: MatrixCode, rule: Rule, parts: &[Code]) -> Code {
        Code::new(Self { code, rule, parts: parts.to_vec() })
    }

    /// The rule, applied to one end of each part's bounds. A zero code counts as infinitely far.
    fn apply(&self, end: fn(&Distance) -> u128) -> Result<u128> {
        let distance = |part: &Code| match part.dimension() {
            0 => Ok(u128::MAX),
            _ => part.distance_bounds().map(|bounds| end(&bounds)),
        };
        let d: Vec<u128> = self.parts.iter().map(distance).collect::<Result<_>>()?;
        Ok(match self.rule {
            Rule::Subcode => d.into_iter().max().unwrap_or(1),
            Rule::Plotkin => d[0].saturating_mul(2).min(d[1]),
            Rule::Product => d[0].saturating_mul(d[1]),
        })
    }
}

impl Refinement for Combined {
    type Base = MatrixCode;

    fn base(&self) -> &MatrixCode {
        &self.code
    }

    fn stated_distance(&self) -> Result<Option<Distance>> {
        let lower = Distance::at_least(self.apply(Distance::lower)?);
        if let Rule::Subcode = self.rule {
            return Ok(Some(lower));
        }
        lower.combine(Distance::at_most(self.apply(Distance::upper)?)).map(Some)
    }
}

impl Code {
    /// The words (u | u + v), for u in this code and v in `other`: Plotkin's sum.
    pub fn u_u_plus_v(&self, other: &Self) -> Result<Self> {
        self.check_comparable(other)?;
        let height = self.dimension().saturating_add(other.dimension());
        Matrix::check_size(self.q(), height, self.length().saturating_mul(2))?;
        let (u, v) = (self.basis()?, other.basis()?);
        let blank = Matrix::zeros(v.field(), v.height(), v.width())?;
        let generator = u.beside(&u)?.stack(&blank.beside(&v)?)?;
        let parts = [self.clone(), other.clone()];
        Ok(Combined::code(MatrixCode::from_generator(&generator)?, Rule::Plotkin, &parts))
    }

    /// The n1 × n2 arrays, row by row, whose columns lie in this code and whose rows in `other`.
    pub fn product(&self, other: &Self) -> Result<Self> {
        self.check_same_field(other)?;
        let height = self.dimension().saturating_mul(other.dimension());
        let width = self.length().saturating_mul(other.length());
        Matrix::check_elimination(self.q(), height, width)?;
        let generator = self.basis()?.kronecker(&other.basis()?)?;
        let parts = [self.clone(), other.clone()];
        Ok(Combined::code(MatrixCode::from_generator(&generator)?, Rule::Product, &parts))
    }

    /// The codewords whose symbols all lie in the subfield GF(`q`), as a code over that field.
    pub fn subfield_subcode(&self, q: u64) -> Result<Self> {
        let (field, (p, degree)) = (self.alphabet()?, prime_power(q)?);
        if p != field.characteristic() || !field.degree().is_multiple_of(degree) {
            return Err(Error::Undefined(format!("GF({q}) is no subfield of GF({})", self.q())));
        }
        let (subfield, index) = (Gf::new(q)?, field.degree() / degree);
        let height = (self.length() - self.dimension()).saturating_mul(index.into());
        Matrix::check_size(q, height, self.length())?;
        let traces = traces(&field, &subfield);

        // An element is zero exactly when its products with a basis all have the trace zero.
        let whole = self.dual_basis()?;
        let mut checks = Matrix::zeros(&subfield, 0, whole.width())?;
        for row in whole.rows() {
            for power in 0..index {
                let scaled = field.scaled(field.pow(&field.generator(), power.into()), &row);
                let traced: Vec<Symbol> = scaled.iter().map(|&x| traces[usize::from(x)]).collect();
                checks.push_row(&traced)?;
            }
        }
        let parts = std::slice::from_ref(self);
        Ok(Combined::code(MatrixCode::from_checks(&checks)?, Rule::Subcode, parts))
    }
}

/// The trace of each symbol of `field`, as a symbol of `subfield`.
fn traces(field: &Gf, subfield: &Gf) -> Vec<Symbol> {
    let root = field.root_of(subfield);
    let mut names = vec![0; field.order() as usize];
    for exponent in 0..u128::from(subfield.order() - 1) {
        names[usize::from(field.pow(&root, exponent))] =
            subfield.pow(&subfield.generator(), exponent);
    }
    let frobenius = |x: &Symbol| Some(field.pow(x, subfield.order().into()));
    let trace = |symbol: u64| {
        let conjugates = std::iter::successors(Some(symbol as Symbol), frobenius);
        let count = (field.degree() / subfield.degree()) as usize;
        names[usize::from(conjugates.take(count).fold(0, |sum, x| field.add(&sum, &x)))]
    };
    (0..field.order()).map(trace).collect()
}
