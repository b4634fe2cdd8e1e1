//! Dense matrices over GF(q), bit-packed for q = 2.

pub(crate) mod bits;
mod echelon;
mod four_russians;
mod panels;
mod shapes;

use crate::arithmetic::{Field, Gf, Symbol};
use crate::jobs::{Error, Monitor, Result, work};

/// 1 GiB: a bit for each binary entry, and 16 for any other.
const MAX_BITS: u128 = 1 << 33;

/// A dense matrix over GF(q). Rows are words, so it also holds a batch of messages or codewords.
///
/// ```
/// use abelian_core::{Gf, Matrix};
///
/// let field = Gf::new(2)?;
/// let matrix = Matrix::from_rows(&field, 3, [[1, 1, 0], [0, 1, 1], [1, 0, 1]])?;
/// assert_eq!(matrix.rank()?, 2);
/// assert_eq!(matrix.combine(&[1, 1, 0])?, [1, 0, 1]);
/// # Ok::<(), abelian_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix {
    field: Gf,
    height: usize,
    width: usize,
    entries: Entries,
}

/// Row after row. Packed rows take whole words, and their spare bits are zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Entries {
    Bits(Vec<u64>),
    Symbols(Vec<Symbol>),
}

impl Matrix {
    /// Refuses a matrix over GF(`q`) that would take more than 1 GiB.
    pub fn check_size(q: u64, height: u128, width: u128) -> Result<()> {
        let limit = if q == 2 { MAX_BITS } else { MAX_BITS / 16 };
        // Even a matrix with no rows has words, and a packed row takes at least 64 bits.
        let width = if q == 2 { width.max(64) } else { width.max(1) };
        Error::check_limit("the number of entries of the matrix", &[height.max(1), width], limit)
    }

    /// Refuses, as well, a matrix whose elimination would take more than about a minute.
    pub fn check_elimination(q: u64, height: u128, width: u128) -> Result<()> {
        Self::check_size(q, height, width)?;
        check_work(q, [height.min(width), height, width])
    }

    /// The zero matrix.
    pub fn zeros(field: &Gf, height: usize, width: usize) -> Result<Self> {
        Self::check_size(field.order(), height as u128, width as u128)?;
        let entries = match field.order() {
            2 => Entries::Bits(vec![0; height * width.div_ceil(64)]),
            _ => Entries::Symbols(vec![0; height * width]),
        };
        Ok(Self { field: field.clone(), height, width, entries })
    }

    /// The matrix with these rows, each of `width` symbols.
    pub fn from_rows<R: AsRef<[Symbol]>>(
        field: &Gf,
        width: usize,
        rows: impl IntoIterator<Item = R>,
    ) -> Result<Self> {
        let rows = rows.into_iter();
        Self::check_size(field.order(), rows.size_hint().0 as u128, width as u128)?;
        let mut matrix = Self::zeros(field, 0, width)?;
        for row in rows {
            matrix.push_row(row.as_ref())?;
        }
        Ok(matrix)
    }

    /// Adds a row at the bottom.
    pub fn push_row(&mut self, row: &[Symbol]) -> Result<()> {
        self.field.check("a row", row, self.width)?;
        Self::check_size(self.field.order(), self.height as u128 + 1, self.width as u128)?;
        // Every large matrix is built here, row by row, so this one check stops them all.
        if ((self.height + 1) * self.width) % self.watched_entries() < self.width {
            Monitor::ambient().check()?;
        }
        match &mut self.entries {
            Entries::Bits(words) => bits::pack(row, 0, words),
            Entries::Symbols(symbols) => symbols.extend_from_slice(row),
        }
        self.height += 1;
        Ok(())
    }

    /// The field of the entries.
    pub fn field(&self) -> &Gf {
        &self.field
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.height
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Vec<Symbol>> + Clone {
        (0..self.height).map(|row| self.row(row))
    }

    /// The entry in a row and a column, if there is one.
    #[inline]
    pub fn get(&self, row: usize, column: usize) -> Option<Symbol> {
        (row < self.height && column < self.width).then(|| self.at(row, column))
    }

    /// The matrix of the given columns, in the given order.
    pub fn select_columns(&self, columns: &[usize]) -> Result<Self> {
        if let Some(column) = columns.iter().find(|&&column| column >= self.width) {
            let message = format!("a matrix of {} columns has no column {column}", self.width);
            return Err(Error::Inconsistent(message));
        }
        let select = |row| columns.iter().map(|&column| self.at(row, column)).collect::<Vec<_>>();
        Self::from_rows(&self.field, columns.len(), (0..self.height).map(select))
    }

    /// The combination of the rows with these coefficients: a row vector times the matrix.
    pub fn combine(&self, coefficients: &[Symbol]) -> Result<Vec<Symbol>> {
        self.field.check("the vector", coefficients, self.height)?;
        Ok(match &self.entries {
            Entries::Bits(words) => {
                bits::unpack(&bits::combine(words, self.stride(), coefficients), self.width)
            }
            Entries::Symbols(symbols) => {
                let mut sum = vec![0; self.width];
                for (row, &coefficient) in coefficients.iter().enumerate() {
                    self.field.add_scaled(&mut sum, coefficient, &symbols[self.range(row)]);
                }
                sum
            }
        })
    }

    /// The inner product of each row with `word`: the matrix times a column vector.
    pub fn apply(&self, word: &[Symbol]) -> Result<Vec<Symbol>> {
        self.field.check("the vector", word, self.width)?;
        let rows = (0..self.height).map(|row| self.range(row));
        Ok(match &self.entries {
            Entries::Bits(words) => {
                let mut packed = Vec::new();
                bits::pack(word, 0, &mut packed);
                rows.map(|row| bits::dot(&words[row], &packed)).collect()
            }
            Entries::Symbols(symbols) => {
                rows.map(|row| self.field.dot(&symbols[row], word)).collect()
            }
        })
    }

    /// The product `self · other`.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        self.check_field(&other.field)?;
        Error::check_length("a row", self.width, other.height)?;
        // A zero symbol costs nothing, but bits are taken a word at a time.
        let terms = match &self.entries {
            Entries::Bits(_) => self.height * self.width,
            Entries::Symbols(symbols) => symbols.iter().filter(|&&symbol| symbol != 0).count(),
        };
        check_work(self.field.order(), [terms as u128, other.width as u128, 1])?;
        let mut product = Self::zeros(&self.field, self.height, other.width)?;
        let monitor = if self.height > other.width { self.monitor() } else { other.monitor() };
        match (&self.entries, &other.entries, &mut product.entries) {
            (Entries::Bits(left), Entries::Bits(right), Entries::Bits(target)) => {
                four_russians::multiply(
                    target,
                    left,
                    self.stride(),
                    right,
                    other.stride(),
                    &monitor,
                )?;
            }
            (_, _, Entries::Symbols(target)) => {
                for (index, row) in self.rows().enumerate() {
                    monitor.check()?;
                    target[other.range(index)].copy_from_slice(&other.combine(&row)?);
                }
            }
            _ => unreachable!("one field has one layout"),
        }
        Ok(product)
    }

    /// For a matrix that is the identity on the columns `pivots`: the basis of its orthogonal
    /// complement that is the identity on the other columns.
    pub(crate) fn orthogonal(&self, pivots: &[usize]) -> Result<Self> {
        let row = |free: usize| {
            let mut row = vec![0; self.width];
            row[free] = 1;
            for (index, &pivot) in pivots.iter().enumerate() {
                row[pivot] = self.field.neg(&self.at(index, free));
            }
            row
        };
        Self::from_rows(&self.field, self.width, others(pivots, self.width).into_iter().map(row))
    }

    pub(crate) fn row(&self, row: usize) -> Vec<Symbol> {
        match &self.entries {
            Entries::Bits(words) => bits::unpack(&words[self.range(row)], self.width),
            Entries::Symbols(symbols) => symbols[self.range(row)].to_vec(),
        }
    }

    #[inline]
    pub(crate) fn at(&self, row: usize, column: usize) -> Symbol {
        match &self.entries {
            Entries::Bits(words) => {
                (words[row * self.stride() + column / 64] >> (column % 64) & 1) as Symbol
            }
            Entries::Symbols(symbols) => symbols[row * self.width + column],
        }
    }

    #[inline]
    fn stride(&self) -> usize {
        match self.entries {
            Entries::Bits(_) => self.width.div_ceil(64),
            Entries::Symbols(_) => self.width,
        }
    }

    fn range(&self, row: usize) -> std::ops::Range<usize> {
        row * self.stride()..(row + 1) * self.stride()
    }

    pub(crate) fn check_field(&self, field: &Gf) -> Result<()> {
        if self.field != *field {
            let message =
                format!("the matrix is over {:?}, but must be over {field:?}", self.field);
            return Err(Error::Inconsistent(message));
        }
        Ok(())
    }

    /// Work on fewer entries than this is over in a moment, so no [`Monitor::watch`] stops it.
    fn watched_entries(&self) -> usize {
        if self.field.order() == 2 { 1 << 20 } else { 1 << 18 }
    }

    pub(crate) fn monitor(&self) -> Monitor {
        let is_large = self.height * self.width >= self.watched_entries();
        if is_large { Monitor::ambient() } else { Monitor::default() }
    }
}

/// Refuses an elimination or a product of more than about a minute. With packed rows and tables of
/// their sums, one operation serves about 2^10 binary entries.
pub(crate) fn check_work(q: u64, sides: [u128; 3]) -> Result<()> {
    let limit = if q == 2 { work::MINUTE << 10 } else { work::MINUTE };
    Error::check_limit("the number of operations on matrix entries", &sides, limit)
}

/// The numbers below `length` that are not among `positions`, ascending.
pub fn others(positions: &[usize], length: usize) -> Vec<usize> {
    let mut taken = vec![false; length];
    positions.iter().for_each(|&position| taken[position] = true);
    (0..length).filter(|&position| !taken[position]).collect()
}
