//! Matrices over a group algebra.

use std::fmt;

use abelian_core::internal::{terms, weight};
use abelian_core::text::{self, Parsed};
use abelian_core::{Error, Field, Matrix, Result, Symbol};
use itertools::Itertools;

use crate::algebra::{rank, unrank};
use crate::{Algebra, Element, Point};

/// The most symbols in all the entries: 512 MiB.
const MAX_SYMBOLS: u128 = 1 << 28;

/// The longest row, as a word.
const MAX_LENGTH: u128 = 1 << 24;

/// A matrix whose entries are elements of one algebra, of dimension N.
///
/// A row stands for its N monomial multiples. So on one plain axis, the entry x^e stands for the
/// circulant with a 1 at row g and column g + e.
///
/// ```
/// use abelian_codes::{Algebra, PolynomialMatrix};
///
/// let matrix = PolynomialMatrix::parse(&Algebra::new(2, &[3])?, "1, x; 0, 1 + x^2")?;
/// assert_eq!(matrix.adjoint()?.to_string(), "1, 0; x^2, 1 + x");
/// assert_eq!(matrix.expand()?.rows().nth(2), Some(vec![0, 0, 1, 1, 0, 0]));
/// # Ok::<(), abelian_codes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PolynomialMatrix {
    algebra: Algebra,
    width: usize,
    /// Row by row.
    entries: Vec<Element>,
}

impl PolynomialMatrix {
    /// The matrix with `width` ≥ 1 columns and these entries, row by row.
    pub fn new(algebra: &Algebra, width: usize, entries: Vec<Element>) -> Result<Self> {
        check_size(algebra, entries.len().div_ceil(width.max(1)), width)?;
        Error::check_length("the last row", (entries.len() + width - 1) % width + 1, width)?;
        entries.iter().try_for_each(|entry| algebra.check_same(entry.algebra()))?;
        Ok(Self { algebra: algebra.clone(), width, entries })
    }

    /// The matrix whose entry in each row and column `entry` gives.
    pub fn from_fn(
        algebra: &Algebra,
        (height, width): (usize, usize),
        entry: impl Fn(usize, usize) -> Result<Element>,
    ) -> Result<Self> {
        check_size(algebra, height, width)?;
        let entries =
            (0..height).cartesian_product(0..width).map(|(row, column)| entry(row, column));
        Self::new(algebra, width, entries.try_collect()?)
    }

    /// Reads polynomials, with commas between entries and semicolons or line ends between rows.
    pub fn parse(algebra: &Algebra, text: &str) -> Result<Self> {
        Ok(Self::read(algebra, text)?.into_value())
    }

    /// The same, with the reader's notes.
    pub fn read(algebra: &Algebra, text: &str) -> Result<Parsed<Self>> {
        algebra.reading(|relations| relations.matrix(text))?.try_map(|(width, words)| {
            let entries = words.into_iter().map(|word| Element::new(algebra, word));
            Self::new(algebra, width, entries.try_collect()?)
        })
    }

    /// Reads a matrix of exponents, as LDPC standards write them: e for x^e, and `-1` or `-` for 0.
    /// The algebra must have one axis. A `.qc` file of AFF3CT is read too.
    pub fn read_exponents(algebra: &Algebra, text: &str) -> Result<Parsed<Self>> {
        let &[order] = algebra.axes() else {
            return Err(Error::Undefined(format!(
                "a matrix of exponents needs one axis, and {algebra} has more\nwrite polynomials"
            )));
        };
        let (one, modulus) = (Element::parse(algebra, "1")?, u128::from(algebra.moduli()[0]));
        text::read_exponent_matrix(text, Some(order.into()))?.try_map(|(rows, _)| {
            Self::from_fn(algebra, (rows.len(), rows[0].len()), |row, column| {
                match rows[row][column] {
                    Some(exponent) => one.translate(&[(exponent % modulus) as u64]),
                    None => one.sub(&one),
                }
            })
        })
    }

    /// The matrix whose rows are these words of `width` blocks.
    pub(crate) fn of_words(algebra: &Algebra, width: usize, words: &[Vec<Symbol>]) -> Result<Self> {
        let size = algebra.word_length()?;
        let block = |row: usize, column| {
            Element::new(algebra, words[row][column * size..][..size].to_vec())
        };
        Self::from_fn(algebra, (words.len(), width), block)
    }

    /// The algebra of the entries.
    pub fn algebra(&self) -> &Algebra {
        &self.algebra
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.entries.len() / self.width
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[Element]> + Clone {
        self.entries.chunks_exact(self.width)
    }

    /// The entry in a row and a column, if there is one.
    pub fn get(&self, row: usize, column: usize) -> Option<&Element> {
        self.rows().nth(row)?.get(column)
    }

    /// A*: the transpose with every exponent negated, whose [expansion](Self::expand) is the
    /// transpose of this one's. It lies in the [dual](Algebra::dual) algebra, and needs a row.
    pub fn adjoint(&self) -> Result<Self> {
        let entry = |row: usize, column: usize| self.entries[column * self.width + row].antipode();
        Self::from_fn(&self.algebra.dual(), (self.width, self.height()), entry)
    }

    /// The matrix over GF(q) that has the N monomial multiples of each row in turn.
    pub fn expand(&self) -> Result<Matrix> {
        let (field, size, axes) =
            (self.algebra.field()?, self.algebra.word_length()?, self.algebra.small_axes()?);
        let [height, width] = [self.height(), self.width].map(|count| count * size);
        Matrix::check_size(field.order(), height as u128, width as u128)?;
        let (mut matrix, twists) = (Matrix::zeros(&field, 0, width)?, self.algebra.twists());
        for word in self.words() {
            let term = |(at, symbol)| (at / size * size, unrank(at % size, &axes), symbol);
            let support: Vec<(usize, Point<usize>, Symbol)> = terms(&word).map(term).collect();
            let mut moved = Point::from_slice(&axes);
            for shift in (0..size).map(|at| unrank(at, &axes)) {
                let mut row = vec![0; width];
                for &(start, ref position, mut symbol) in &support {
                    for (axis, entry) in moved.iter_mut().enumerate() {
                        *entry = position[axis] + shift[axis];
                        if *entry >= axes[axis] {
                            (*entry, symbol) =
                                (*entry - axes[axis], field.mul(&symbol, &twists[axis]));
                        }
                    }
                    row[start + rank(&moved, &axes)] = symbol;
                }
                matrix.push_row(&row)?;
            }
        }
        Ok(matrix)
    }

    /// The greatest weight of a row, as a word.
    pub fn heaviest_row(&self) -> usize {
        self.words().map(|word| weight(&word)).max().unwrap_or(0)
    }

    /// Each row as one word, block after block.
    pub(crate) fn words(&self) -> impl Iterator<Item = Vec<Symbol>> {
        self.rows().map(|row| row.iter().map(Element::coefficients).collect_vec().concat())
    }

    /// With each word read backwards, which turns the blocks and every axis about. These lie in the
    /// dual algebra.
    pub(crate) fn backwards(&self) -> Result<Self> {
        let words = self.words().update(|word| word.reverse()).collect_vec();
        Self::of_words(&self.algebra.dual(), self.width, &words)
    }

    /// With each symbol x replaced by x^s, where q = s².
    pub(crate) fn conjugate(&self) -> Result<Self> {
        let field = self.algebra.field()?;
        field.square_root_order()?;
        let words = self.words().map(|word| field.conjugated(&word)).collect_vec();
        Self::of_words(&self.algebra.conjugate(), self.width, &words)
    }

    /// These rows, and then those of `below`.
    pub(crate) fn stack(&self, below: &Self) -> Result<Self> {
        Error::check_length("a row of the second code", below.width, self.width)?;
        self.algebra.check_same(&below.algebra)?;
        Self::new(&self.algebra, self.width, [&self.entries[..], &below.entries].concat())
    }

    /// The first row of each of the two whose expansions are not orthogonal, if there are such.
    #[doc(hidden)]
    pub fn first_clash(&self, other: &Self) -> Result<Option<(usize, usize)>> {
        self.algebra.dual().check_same(&other.algebra)?;
        Error::check_length("a row of the second matrix", other.width, self.width)?;
        let zero = Element::parse(&self.algebra, "0")?;
        for (second, theirs) in other.rows().enumerate() {
            let theirs: Vec<Element> = theirs.iter().map(Element::antipode).try_collect()?;
            for (first, own) in self.rows().enumerate() {
                let mut pairs = own.iter().zip(&theirs).filter(|&(a, b)| {
                    a.coefficients() != zero.coefficients()
                        && b.coefficients() != zero.coefficients()
                });
                if pairs.try_fold(zero.clone(), |sum, (a, b)| sum.add(&a.mul(b)?))? != zero {
                    return Ok(Some((first, second)));
                }
            }
        }
        Ok(None)
    }
}

fn check_size(algebra: &Algebra, height: usize, width: usize) -> Result<()> {
    let [height, width, size] = [height, width, algebra.word_length()?].map(|it| it as u128);
    Error::check_range("the number of blocks", width, 1, u128::MAX)?;
    Error::check_limit("the length of a word", &[width, size], MAX_LENGTH)?;
    // An entry takes as much room again as some hundred symbols.
    Error::check_limit(
        "the number of symbols in the rows",
        &[height, width, size + 128],
        MAX_SYMBOLS,
    )
}

/// As [`parse`](PolynomialMatrix::parse) reads it. With no rows it is one row of zeros.
impl fmt::Display for PolynomialMatrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.entries.is_empty() {
            return write!(f, "{}", vec!["0"; self.width].join(", "));
        }
        write!(f, "{}", self.rows().map(|row| row.iter().format(", ")).format("; "))
    }
}
