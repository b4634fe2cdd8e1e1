//! Decoding a product of codes through its factors, up to the product of their distances.

use abelian_core::{Corrector, LinearCode, Offer, Result, Symbol, best_corrector, errors_between};

use super::ALGEBRAIC;
use super::grid::Grid;
use super::reliability::Costs;

/// The decoder of the arrays whose lines along axis i lie in factor i.
pub(crate) fn product_offer<C: LinearCode>(factors: &[C]) -> Offer<'_> {
    let build = || {
        let (first, others) = factors.split_first().expect("an algebra has an axis");
        let (mut product, mut length) = (best_corrector(first)?, first.length() as usize);
        for factor in others {
            let shape = [length, factor.length() as usize];
            product = Box::new(Table { columns: product, rows: best_corrector(factor)?, shape });
            length *= factor.length() as usize;
        }
        Ok(product)
    };
    Offer::corrector(ALGEBRAIC, build).on_trust()
}

/// The product of two codes.
struct Table {
    columns: Box<dyn Corrector>,
    rows: Box<dyn Corrector>,
    /// The lengths of a column and of a row.
    shape: [usize; 2],
}

impl Corrector for Table {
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
