//! The CSS code of two elements of a group algebra.

mod picture;
mod smith;
mod torus;

use std::fmt;
use std::sync::OnceLock;

use abelian_codes::internal::{terms, weight};
use abelian_codes::{
    Algebra, Element, Error, Field, Matrix, Monitor, PolynomialMatrix, Result, Symbol,
};
pub use torus::Torus;

use crate::quasi_abelian::Checks;
use crate::{CssCode, CssDistance, Pauli};

/// The two-block code of two elements a and b of an abelian group algebra GF(q)\[G\].
///
/// The matrix A has the coefficient of X^e in a at row g and column g + e, and B likewise. Then
/// H_X = \[A | B\] and H_Z = \[Bᵀ | −Aᵀ\]. So there are two blocks of |G| qudits, each in the order
/// of the algebra's coordinates.
///
/// ```
/// use abelian_codes::Monitor;
/// use abelian_quantum::{Torus, TwoBlockCode};
///
/// let torus = Torus::new(2, &[6, 6])?;
/// let code = TwoBlockCode::parse(&torus, "x^3+y+y^2", "y^3+x+x^2")?;
/// assert_eq!((code.length(), code.dimension()), (72, 12));
/// assert_eq!(code.minimum_distance(&Monitor::default())?.exact(), Some(6));
/// # Ok::<(), abelian_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct TwoBlockCode {
    torus: Torus,
    a: Element,
    b: Element,
    dimension: usize,
    css: OnceLock<CssCode>,
}

impl TwoBlockCode {
    /// The code of two elements of one algebra. It builds no matrix.
    pub fn new(a: Element, b: Element) -> Result<Self> {
        Self::on(Torus::of(a.algebra())?, a, b)
    }

    /// The code of two polynomials in the variables of a torus.
    pub fn parse(torus: &Torus, a: &str, b: &str) -> Result<Self> {
        Self::on(torus.clone(), torus.element(a)?, torus.element(b)?)
    }

    /// The code of two elements of the algebra of a torus.
    pub fn on(torus: Torus, a: Element, b: Element) -> Result<Self> {
        let algebra = torus.algebra();
        if let Some(other) = [a.algebra(), b.algebra()].into_iter().find(|&other| other != algebra)
        {
            let message = format!("a and b must both lie in {algebra}, but one lies in {other}");
            return Err(Error::Inconsistent(message));
        }
        // Γ of the ideal (a, b) is a basis of the quotient by it, and k is twice its size.
        let dimension = 2 * algebra.codimension(&[a.clone(), b.clone()])?;
        Ok(Self { torus, a, b, dimension, css: OnceLock::new() })
    }

    /// The torus that the qudits lie on.
    pub fn torus(&self) -> &Torus {
        &self.torus
    }

    /// The algebra of a and b.
    pub fn algebra(&self) -> &Algebra {
        self.torus.algebra()
    }

    /// The element a.
    pub fn a(&self) -> &Element {
        &self.a
    }

    /// The element b.
    pub fn b(&self) -> &Element {
        &self.b
    }

    /// The number n of qudits: twice the order of the group.
    pub fn length(&self) -> usize {
        2 * self.torus.order()
    }

    /// The number k of logical qudits. It may be 0.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The number of qudits in every check: the terms of a and of b together.
    pub fn check_weight(&self) -> usize {
        weight(self.a.coefficients()) + weight(self.b.coefficients())
    }

    /// H_X or H_Z, with a row for each element of the group. The rows are dependent if k > 0.
    pub fn checks(&self, pauli: Pauli) -> Result<Matrix> {
        self.lifted_product()?.rows[pauli as usize].expand()
    }

    /// The same code as a CSS code that knows its symmetries, for logical operators and distances.
    /// If [`Monitor::watch`] stops a long build, the next call begins it again.
    pub fn css(&self) -> Result<&CssCode> {
        match self.css.get() {
            Some(code) => Ok(code),
            None => self.lifted_product()?.css().map(|code| self.css.get_or_init(|| code)),
        }
    }

    /// The distance, which is both d_X and d_Z, with a Z operator of that weight.
    ///
    /// If the monitor stops the search, the result holds the bounds proved so far. If it stops a
    /// long [build](Self::css), no operator is known yet, and that is [`Error::Interrupted`].
    pub fn minimum_distance(&self, monitor: &Monitor) -> Result<CssDistance> {
        monitor.watch(|| self.css())?.minimum_distance(monitor)
    }

    /// An SVG picture of the torus with one X check and one Z check, and of `operator` if given.
    pub fn picture(&self, operator: Option<&[Symbol]>) -> Result<String> {
        picture::draw(self, operator)
    }

    /// The qudits of the check in row `at`, with their symbols.
    fn check(&self, pauli: Pauli, at: usize) -> Vec<(usize, Symbol)> {
        let (torus, order) = (&self.torus, self.torus.order());
        let (left, right, sign) = match pauli {
            Pauli::X => (&self.a, &self.b, 1),
            Pauli::Z => (&self.b, &self.a, torus.field().neg(&1)),
        };
        let place = |e| torus.sum(at, if pauli == Pauli::X { e } else { torus.negative(e) });
        let left = terms(left.coefficients()).map(|(e, symbol)| (place(e), symbol));
        let signed = |(e, symbol)| (order + place(e), torus.field().mul(&sign, &symbol));
        left.chain(terms(right.coefficients()).map(signed)).collect()
    }

    /// The checks of the lifted product of two matrices with one entry each.
    fn lifted_product(&self) -> Result<Checks> {
        let [a, b] = [&self.a, &self.b]
            .map(|entry| PolynomialMatrix::new(self.algebra(), 1, vec![entry.clone()]));
        Checks::lifted_product(&a?, &b?)
    }
}

impl fmt::Display for TwoBlockCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[[{}, {}]] two-block code in {}", self.length(), self.dimension, self.algebra())
    }
}
