//! Products of codes, and their duals.
//!
//! The product of A and B has the distance d(A)·d(B), and the decoder of Reddy and Robinson reaches
//! it. Its dual holds the arrays W with G_A·W·G_Bᵀ = 0, and has the distance min(d(A⊥), d(B⊥)).

use itertools::Itertools;

use super::grid::Grid;
use super::reliability::Costs;
use super::{Corrector, best_corrector, errors_between};
use crate::arithmetic::{Field, Gf, MAX_LENGTH, Symbol};
use crate::codes::{Distance, Encoder, LinearCode};
use crate::jobs::Result;
use crate::linear::others;

/// What bounds on its factors say of a product. The product of their witnesses is one.
pub fn product_distance(field: Option<&Gf>, factors: &[Distance]) -> Distance {
    let times = |columns: Distance, rows: &Distance| {
        let lower = columns.lower().saturating_mul(rows.lower());
        match (field, columns.witness(), rows.witness()) {
            (Some(field), Some(column), Some(row))
                if column.len() * row.len() <= MAX_LENGTH as usize =>
            {
                let word = column.iter().flat_map(|&symbol| field.scaled(symbol, row)).collect();
                Distance::at_least(lower).with_witness(word)
            }
            _ => Distance::between(lower, columns.upper().saturating_mul(rows.upper())),
        }
    };
    factors.iter().fold(Distance::at_least(1).with_witness(vec![1]), times)
}

/// The corrector of the arrays whose lines along axis i lie in factor i. There is at least one.
pub fn product_corrector(factors: &[&dyn LinearCode]) -> Result<Box<dyn Corrector>> {
    let (mut product, mut length) = (best_corrector(factors[0])?, factors[0].length() as usize);
    for &factor in &factors[1..] {
        let shape = [length, factor.length() as usize];
        product = Box::new(Product { columns: product, rows: best_corrector(factor)?, shape });
        length *= factor.length() as usize;
    }
    Ok(product)
}

struct Product {
    columns: Box<dyn Corrector>,
    rows: Box<dyn Corrector>,
    /// The lengths of a column and of a row.
    shape: [usize; 2],
}

impl Corrector for Product {
    fn distance(&self) -> usize {
        self.columns.distance() * self.rows.distance()
    }

    /// Decodes the rows, and then each column, trusting most the rows that changed least.
    fn correct(&self, word: &mut [Symbol], erased: &[usize]) -> Result<Option<usize>> {
        let (columns, rows) = (Grid::new(&self.shape, 0), Grid::new(&self.shape, 1));
        let received = word.to_vec();
        let mut costs = Costs::new(self.rows.distance());
        for (row, erased) in word.chunks_exact_mut(rows.order).zip(rows.by_line(erased)) {
            let mut decoded = row.to_vec();
            let errors = self.rows.correct(&mut decoded, &erased)?;
            if errors.is_some() {
                row.copy_from_slice(&decoded);
            }
            costs.push(errors, erased.len());
        }
        let correct =
            |column: &mut [Symbol], erased: &[usize]| self.columns.correct(column, erased);
        for column in 0..columns.count {
            match costs.decode(&columns.read(word, column), self.columns.distance(), correct)? {
                Some(decoded) => columns.write(word, column, decoded),
                None => return Ok(None),
            }
        }

        let errors = errors_between(&received, word, erased);
        if 2 * errors + erased.len() >= self.distance() {
            return Ok(None);
        }
        // The columns are codewords now, but in a far word the rows may no longer be.
        for row in word.chunks_exact_mut(rows.order) {
            if self.rows.correct(row, &[])? != Some(0) {
                return Ok(None);
            }
        }
        Ok(Some(errors))
    }
}

/// The dual of the product of A and B.
pub(crate) struct DualProduct {
    columns: Box<dyn Corrector>,
    rows: Box<dyn Corrector>,
    /// Of B⊥. Its syndromes are the products with a generator matrix of B.
    row_encoder: Box<dyn Encoder>,
}

impl DualProduct {
    /// From A⊥ and B⊥.
    pub(crate) fn new(columns: &dyn LinearCode, rows: &dyn LinearCode) -> Result<Self> {
        let row_encoder = rows.systematic_encoder()?;
        Ok(Self { columns: best_corrector(columns)?, rows: best_corrector(rows)?, row_encoder })
    }
}

impl Corrector for DualProduct {
    fn distance(&self) -> usize {
        self.columns.distance().min(self.rows.distance())
    }

    /// The syndromes of the rows, one above another, have their columns in A⊥. Correcting those
    /// gives the coset of B⊥ in which each row lies.
    fn correct(&self, word: &mut [Symbol], erased: &[usize]) -> Result<Option<usize>> {
        let (field, width) = (self.row_encoder.field(), self.row_encoder.length());
        let received = word.to_vec();
        let by_row = Grid::new(&[word.len() / width, width], 1).by_line(erased);
        let damaged = by_row.iter().positions(|erased| !erased.is_empty()).collect_vec();
        let syndromes: Vec<_> =
            word.chunks(width).map(|row| self.row_encoder.syndrome(row)).try_collect()?;

        // The syndrome of a row, written on the check positions, is a word of the same coset.
        let mut leaders = vec![vec![0; width]; syndromes.len()];
        for (index, at) in others(self.row_encoder.positions(), width).into_iter().enumerate() {
            let mut column = syndromes.iter().map(|syndrome| syndrome[index]).collect_vec();
            if self.columns.correct(&mut column, &damaged)?.is_none() {
                return Ok(None);
            }
            leaders.iter_mut().zip(column).for_each(|(leader, symbol)| leader[at] = symbol);
        }
        for (row, leader, erased) in itertools::izip!(word.chunks_mut(width), &leaders, &by_row) {
            field.add_scaled(row, field.neg(&1), leader);
            if self.rows.correct(row, erased)?.is_none() {
                return Ok(None);
            }
            field.add_scaled(row, 1, leader);
        }
        let errors = errors_between(&received, word, erased);
        Ok((2 * errors + erased.len() < self.distance()).then_some(errors))
    }
}
