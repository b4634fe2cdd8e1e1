//! Products of codes, and their duals.
//!
//! The product of A and B has the distance d(A)·d(B), and the decoder of Reddy and Robinson reaches
//! it. Its dual holds the arrays W with G_A·W·G_Bᵀ = 0, and has the distance min(d(A⊥), d(B⊥)).

use std::sync::Arc;

use itertools::Itertools;

use super::ALGEBRAIC;
use crate::arithmetic::{Field, Gf, MAX_LENGTH, Symbol};
use crate::codes::combined::{BoundsOf, Combined, Construction};
use crate::codes::decoding::grid::Grid;
use crate::codes::decoding::{Corrector, best_corrector, corrector_of, errors_between};
use crate::codes::{Code, Distance, LinearCode, MatrixCode, Offer};
use crate::jobs::Result;
use crate::linear::{Matrix, others};

impl Code {
    /// The n1 × n2 arrays, row by row, whose columns lie in this code and whose rows in `other`.
    pub fn product(&self, other: &Self) -> Result<Self> {
        self.check_same_field(other)?;
        let height = self.dimension().saturating_mul(other.dimension());
        let width = self.length().saturating_mul(other.length());
        Matrix::check_elimination(self.q(), height, width)?;
        let generator = self.basis()?.kronecker(&other.basis()?)?;
        let product = Product { columns: self.clone(), rows: other.clone(), is_dual: false };
        Ok(Combined::code(MatrixCode::from_generator(&generator)?, Some(Arc::new(product)), None))
    }
}

struct Product {
    columns: Code,
    rows: Code,
    /// Whether the code is spanned by the arrays with one column or one row, from those two codes.
    is_dual: bool,
}

impl Construction for Product {
    fn bounds(&self, of: BoundsOf<'_>) -> Result<Distance> {
        let (field, columns, rows) = (self.rows.alphabet()?, of(&self.columns)?, of(&self.rows)?);
        if !self.is_dual {
            return Ok(product_distance(Some(&field), &[columns, rows]));
        }
        let first = |code: &Code| {
            let unit = (0..code.length()).map(|at| Symbol::from(at == 0));
            Distance::at_least(1).with_witness(unit.collect())
        };
        let one_column = product_distance(Some(&field), &[columns, first(&self.rows)]);
        Ok(one_column.or(product_distance(Some(&field), &[first(&self.columns), rows])))
    }

    fn decides_distance(&self) -> bool {
        true
    }

    fn offers<'a>(&'a self, _code: &'a dyn LinearCode) -> Result<Vec<Offer<'a>>> {
        let offer = Offer::corrector(ALGEBRAIC, || match self.is_dual {
            true => dual_corrector(&self.columns, &self.rows),
            false => product_corrector(&[&self.columns, &self.rows]),
        });
        Ok(vec![offer.on_trust()])
    }

    fn dual(&self) -> Result<Option<Arc<dyn Construction>>> {
        let (columns, rows, is_dual) = (self.columns.dual()?, self.rows.dual()?, !self.is_dual);
        Ok(Some(Arc::new(Self { columns, rows, is_dual })))
    }
}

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
        product = reddy_robinson(product, best_corrector(factor)?, shape);
        length *= factor.length() as usize;
    }
    Ok(product)
}

/// Decodes the rows, and then each column, trusting most the rows that changed least. `shape` has
/// the lengths of a column and of a row.
fn reddy_robinson(
    in_column: Box<dyn Corrector>,
    in_row: Box<dyn Corrector>,
    shape: [usize; 2],
) -> Box<dyn Corrector> {
    let distance = in_column.distance() * in_row.distance();
    corrector_of(distance, move |word, erased| {
        let (columns, rows) = (Grid::new(&shape, 0), Grid::new(&shape, 1));
        let received = word.to_vec();
        let costs =
            rows.correct(word, erased, in_row.distance(), |row, at| in_row.correct(row, at))?;
        let correct = |column: &mut [Symbol], erased: &[usize]| in_column.correct(column, erased);
        for column in 0..columns.count {
            match costs.decode(&columns.read(word, column), in_column.distance(), correct)? {
                Some(decoded) => columns.write(word, column, decoded),
                None => return Ok(None),
            }
        }

        // The columns are codewords now, but in a far word the rows may no longer be.
        let errors = errors_between(&received, word, erased);
        let again = rows.correct(word, &[], 1, |row, _| in_row.correct(row, &[]))?;
        Ok((2 * errors + erased.len() < distance && again.total() == Some(0)).then_some(errors))
    })
}

/// The corrector of the dual of the product of A and B, from A⊥ and B⊥.
///
/// The syndromes of the rows in B⊥ are their products with a generator matrix of B. One above
/// another, they have their columns in A⊥. Correcting those gives the coset of B⊥ of each row.
fn dual_corrector(columns: &Code, rows: &Code) -> Result<Box<dyn Corrector>> {
    let row_encoder = rows.systematic_encoder()?;
    let (in_column, in_row) = (best_corrector(columns)?, best_corrector(rows)?);
    let distance = in_column.distance().min(in_row.distance());
    Ok(corrector_of(distance, move |word, erased| {
        let (field, width) = (row_encoder.field(), row_encoder.length());
        let received = word.to_vec();
        let by_row = Grid::new(&[word.len() / width, width], 1).by_line(erased);
        let damaged = by_row.iter().positions(|erased| !erased.is_empty()).collect_vec();
        let syndromes: Vec<_> =
            word.chunks(width).map(|row| row_encoder.syndrome(row)).try_collect()?;

        // The syndrome of a row, written on the check positions, is a word of the same coset.
        let mut leaders = vec![vec![0; width]; syndromes.len()];
        for (index, at) in others(row_encoder.positions(), width).into_iter().enumerate() {
            let mut column = syndromes.iter().map(|syndrome| syndrome[index]).collect_vec();
            if in_column.correct(&mut column, &damaged)?.is_none() {
                return Ok(None);
            }
            leaders.iter_mut().zip(column).for_each(|(leader, symbol)| leader[at] = symbol);
        }
        for (row, leader, erased) in itertools::izip!(word.chunks_mut(width), &leaders, &by_row) {
            field.add_scaled(row, field.neg(&1), leader);
            if in_row.correct(row, erased)?.is_none() {
                return Ok(None);
            }
            field.add_scaled(row, 1, leader);
        }
        let errors = errors_between(&received, word, erased);
        Ok((2 * errors + erased.len() < distance).then_some(errors))
    }))
}
