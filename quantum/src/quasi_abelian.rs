//! CSS codes whose checks are matrices over a group algebra, and the lifted product.
//!
//! Each matrix generates a quasi-abelian code, so its rank comes from Γ, and k = n − rk H_X − rk H_Z
//! needs no elimination. Every translation keeps both row spaces.

use std::fmt;
use std::sync::OnceLock;

use abelian_codes::{
    Algebra, Element, Error, Field, Gf, LinearCode, Monitor, PolynomialMatrix, QuasiAbelianCode,
    Result, Symbol,
};
use itertools::{Itertools, iproduct};

use crate::{CssCode, CssDistance, Pauli};

/// The CSS code of two [`PolynomialMatrix`] values, whose rows stand for their monomial multiples.
///
/// ```
/// use abelian_codes::{Algebra, Monitor, PolynomialMatrix};
/// use abelian_quantum::QuasiAbelianCssCode;
///
/// // On an axis of order 1 the lifted product is the hypergraph product: here a surface code.
/// let a = PolynomialMatrix::parse(&Algebra::new(2, &[1])?, "1, 1, 0; 0, 1, 1")?;
/// let code = QuasiAbelianCssCode::lifted_product(&a, &a.adjoint()?)?;
/// assert_eq!((code.length(), code.dimension()), (13, 1));
/// assert_eq!(code.minimum_distance(&Monitor::default())?.exact(), Some(3));
/// # Ok::<(), abelian_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct QuasiAbelianCssCode {
    checks: Checks,
    field: Gf,
    dimension: usize,
    css: OnceLock<CssCode>,
}

impl QuasiAbelianCssCode {
    /// The code with these check rows, which must commute: H_X·H_Z* = 0. If the algebra of `x_rows`
    /// is twisted, `z_rows` lie in its [dual](Algebra::dual).
    pub fn new(x_rows: PolynomialMatrix, z_rows: PolynomialMatrix) -> Result<Self> {
        Error::check_length("a Z row", z_rows.width(), x_rows.width())?;
        if let Some((x_row, z_row)) = x_rows.first_clash(&z_rows)? {
            return Err(Error::Inconsistent(format!(
                "X row {x_row} and Z row {z_row} do not commute\n\
                 every monomial multiple of the one must be orthogonal to the other; rows count from 0"
            )));
        }
        Self::of(Checks { rows: [x_rows, z_rows], exchange: None })
    }

    /// The lifted product of Panteleev and Kalachev, with H_X = \[A ⊗ I | I ⊗ B\] and
    /// H_Z = \[I ⊗ B* | −A* ⊗ I\]. With one entry each it is the two-block code.
    pub fn lifted_product(a: &PolynomialMatrix, b: &PolynomialMatrix) -> Result<Self> {
        Self::of(Checks::lifted_product(a, b)?)
    }

    fn of(checks: Checks) -> Result<Self> {
        let [x, z] = checks.rows.clone().map(QuasiAbelianCode::from_rows);
        let (x, z) = (x?, z?);
        let dimension = (x.length() - x.dimension() - z.dimension()) as usize;
        Ok(Self { checks, field: x.alphabet()?, dimension, css: OnceLock::new() })
    }

    pub(crate) fn field(&self) -> &Gf {
        &self.field
    }

    /// The algebra of the X rows.
    pub fn algebra(&self) -> &Algebra {
        self.rows(Pauli::X).algebra()
    }

    /// The check rows of one type.
    pub fn rows(&self, pauli: Pauli) -> &PolynomialMatrix {
        &self.checks.rows[pauli as usize]
    }

    /// The number n of qudits, which come block after block.
    pub fn length(&self) -> usize {
        self.checks.length()
    }

    /// The number k of logical qudits. It may be 0.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The same code as a CSS code that knows its symmetries, for logical operators and distances.
    pub fn css(&self) -> Result<&CssCode> {
        match self.css.get() {
            Some(code) => Ok(code),
            None => self.checks.css().map(|code| self.css.get_or_init(|| code)),
        }
    }

    /// The distance, as [`CssCode::minimum_distance`] finds it.
    pub fn minimum_distance(&self, monitor: &Monitor) -> Result<CssDistance> {
        monitor.watch(|| self.css())?.minimum_distance(monitor)
    }
}

impl fmt::Display for QuasiAbelianCssCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (n, k, blocks) = (self.length(), self.dimension, self.rows(Pauli::X).width());
        write!(f, "[[{n}, {k}]] CSS code of {blocks} blocks in {}", self.algebra())
    }
}

/// Rows of both types that commute.
#[derive(Clone, Debug)]
pub(crate) struct Checks {
    pub(crate) rows: [PolynomialMatrix; 2],
    exchange: Option<Exchange>,
}

/// A map that takes the X checks to the Z checks, so that d_X = d_Z.
#[derive(Clone, Debug)]
struct Exchange {
    /// Where each block goes, and whether it is negated first.
    blocks: Vec<(usize, bool)>,
    negates_exponents: bool,
}

impl Checks {
    pub(crate) fn lifted_product(a: &PolynomialMatrix, b: &PolynomialMatrix) -> Result<Self> {
        let algebra = a.algebra();
        if algebra != b.algebra() {
            let message = format!(
                "A lies in {algebra}, but B in {}\nA* can be B only if each twist is 1 or −1",
                b.algebra()
            );
            return Err(Error::Inconsistent(message));
        }
        let (a_star, b_star) = (a.adjoint()?, b.adjoint()?);
        let ([m, n], [m2, n2]) = ([a.height(), a.width()], [b.height(), b.width()]);
        let (left, width) = (n * m2, n * m2 + m * n2);
        // Left block (j, k) is j·m′ + k, and right block (i, l) is left + i·n′ + l.
        let zeros =
            [algebra, a_star.algebra()].map(|of| Element::new(of, vec![0; of.word_length()?]));
        let [x_zero, z_zero] = zeros;
        let (x_zero, z_zero) = (x_zero?, z_zero?);
        let x_rows = PolynomialMatrix::from_fn(algebra, (m * m2, width), |row, column| {
            let (i, k) = (row / m2, row % m2);
            let entry = match column.checked_sub(left) {
                None => a.get(i, column / m2).filter(|_| column % m2 == k),
                Some(right) => b.get(k, right % n2).filter(|_| right / n2 == i),
            };
            Ok(entry.unwrap_or(&x_zero).clone())
        })?;
        let z_rows =
            PolynomialMatrix::from_fn(a_star.algebra(), (n * n2, width), |row, column| {
                let (j, l) = (row / n2, row % n2);
                match column.checked_sub(left) {
                    None => Ok(b_star
                        .get(l, column % m2)
                        .filter(|_| column / m2 == j)
                        .unwrap_or(&z_zero)
                        .clone()),
                    Some(right) => z_zero.sub(
                        a_star.get(j, right / n2).filter(|_| right % n2 == l).unwrap_or(&z_zero),
                    ),
                }
            })?;

        // Swapping the tensor factors turns H_X into [I ⊗ A | B ⊗ I]. For B = A* that is H_Z but for
        // a sign. With one entry each, so is H_X with its halves swapped and its exponents negated.
        let swapped = |rows: usize, columns: usize, start: usize, is_negated: bool| {
            iproduct!(0..rows, 0..columns).map(move |(i, j)| (start + j * rows + i, is_negated))
        };
        let exchange = if algebra.is_twisted() {
            None
        } else if width == 2 {
            Some(Exchange { blocks: vec![(1, true), (0, false)], negates_exponents: true })
        } else {
            let blocks = swapped(n, n, 0, false).chain(swapped(m, m, left, true));
            (*b == a_star).then(|| Exchange { blocks: blocks.collect(), negates_exponents: false })
        };
        Ok(Self { rows: [x_rows, z_rows], exchange })
    }

    fn length(&self) -> usize {
        self.rows[0].width() * self.rows[0].algebra().length() as usize
    }

    pub(crate) fn css(&self) -> Result<CssCode> {
        CssCode::check_length(self.length() as u128)?;
        let ([x_rows, z_rows], algebra) = (&self.rows, self.rows[0].algebra());
        let axes = algebra.axes();
        let step = |axis| (0..axes.len()).map(|other| u64::from(other == axis)).collect_vec();
        let steps = (0..axes.len()).filter(|&axis| axes[axis] > 1).map(step);
        let translations =
            steps.map(|step| algebra.translation(&step, x_rows.width())).try_collect()?;
        let code = CssCode::new(x_rows.expand()?, z_rows.expand()?)?.with_maps(translations)?;
        let Some(Exchange { blocks, negates_exponents }) = &self.exchange else { return Ok(code) };

        let negative = |at| {
            let entries = algebra.position(at)?.into_iter().zip(axes).map(|(g, order)| order - g);
            if *negates_exponents { algebra.coordinate(&entries.collect_vec()) } else { Ok(at) }
        };
        let within: Vec<u64> = (0..algebra.length()).map(negative).try_collect()?;
        let minus_one = code.field().neg(&1);
        let (permutation, signs): (Vec<usize>, Vec<Symbol>) = iproduct!(blocks, &within)
            .map(|(&(block, is_negated), &at)| {
                (block * within.len() + at as usize, if is_negated { minus_one } else { 1 })
            })
            .unzip();
        code.with_duality(&permutation, &signs)
    }
}
