//! Systematic encoding, and what follows from it.

use crate::arithmetic::{Field, Gf, Symbol};
use crate::codes::bases::{check_elimination, smaller_basis};
use crate::codes::{Erased, LinearCode, Outcome, check_positions};
use crate::jobs::{Error, Result};
use crate::linear::{Matrix, Span, others};

/// A systematic encoder of a linear code.
///
/// # Laws
/// [`encode`](Self::encode) is linear, and puts symbol j of the message on the j-th of
/// [`positions`](Self::positions), which ascend.
pub trait Encoder: Send + Sync {
    /// The field of the symbols.
    fn field(&self) -> &Gf;

    /// The length of a codeword.
    fn length(&self) -> usize;

    /// The information set.
    fn positions(&self) -> &[usize];

    /// The codeword of a message.
    fn encode(&self, message: &[Symbol]) -> Result<Vec<Symbol>>;

    /// The codewords of the rows of `messages`.
    fn encode_batch(&self, messages: &Matrix) -> Result<Matrix> {
        encode_each(self, messages)
    }

    /// The symbols of `word` on the information set: for a codeword, its message.
    fn message(&self, word: &[Symbol]) -> Result<Vec<Symbol>> {
        self.field().check("the word", word, self.length())?;
        Ok(self.positions().iter().map(|&position| word[position]).collect())
    }

    /// The product of the [systematic parity-check matrix](MatrixKind::ParityCheck) and `word`.
    fn syndrome(&self, word: &[Symbol]) -> Result<Vec<Symbol>> {
        let codeword = self.encode(&self.message(word)?)?;
        let checks = others(self.positions(), self.length()).into_iter();
        Ok(checks.map(|at| self.field().sub(&word[at], &codeword[at])).collect())
    }

    /// Whether `word` is in the code.
    fn is_codeword(&self, word: &[Symbol]) -> Result<bool> {
        Ok(self.encode(&self.message(word)?)? == word)
    }

    /// The codeword that agrees with `word` wherever that is not erased (`None`).
    ///
    /// The outcome is [`Outcome::NotUnique`] if several do, and [`Outcome::Failed`] if none does.
    fn recover(&self, word: &[Option<Symbol>]) -> Result<Outcome> {
        let field = self.field();
        let known: Vec<Symbol> = word.iter().map(|symbol| symbol.unwrap_or(0)).collect();
        let mut message = self.message(&known)?;
        let partial = self.encode(&message)?;
        let lost: Vec<usize> =
            (0..message.len()).filter(|&j| word[self.positions()[j]].is_none()).collect();
        // Each surviving check symbol is one equation in the lost symbols of the message.
        let effects = unit_codewords(self, lost.iter().copied())?;
        let equation = |at: usize| {
            let mut row: Vec<Symbol> = (0..lost.len()).map(|j| effects.at(j, at)).collect();
            row.push(field.sub(&word[at]?, &partial[at]));
            Some(row)
        };
        let equations = others(self.positions(), self.length()).into_iter().filter_map(equation);
        let (solved, pivots) = Matrix::from_rows(field, lost.len() + 1, equations)?.echelon()?;
        if pivots.last() == Some(&lost.len()) {
            return Ok(Outcome::Failed);
        }
        if pivots.len() < lost.len() {
            return Ok(Outcome::NotUnique);
        }
        for (row, &j) in lost.iter().enumerate() {
            message[j] = solved.at(row, lost.len());
        }
        self.encode(&message).map(Outcome::Codeword)
    }
}

fn encode_each<E: Encoder + ?Sized>(encoder: &E, messages: &Matrix) -> Result<Matrix> {
    let field = encoder.field();
    messages.check_field(field)?;
    Error::check_length("a message", messages.width(), encoder.positions().len())?;
    Matrix::check_size(field.order(), messages.height() as u128, encoder.length() as u128)?;
    let mut codewords = Matrix::zeros(field, 0, encoder.length())?;
    for message in messages.rows() {
        codewords.push_row(&encoder.encode(&message)?)?;
    }
    Ok(codewords)
}

/// The codewords of the messages with a single 1, at each of `indices`.
fn unit_codewords<E: Encoder + ?Sized>(
    encoder: &E,
    indices: impl ExactSizeIterator<Item = usize>,
) -> Result<Matrix> {
    let (field, dimension) = (encoder.field(), encoder.positions().len());
    Matrix::check_size(field.order(), indices.len() as u128, encoder.length() as u128)?;
    let unit = |index: usize| (0..dimension).map(|j| Symbol::from(j == index)).collect::<Vec<_>>();
    encoder.encode_batch(&Matrix::from_rows(field, dimension, indices.map(unit))?)
}

/// The two matrices of a code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MatrixKind {
    /// The generator matrix. The systematic one is the identity on the information set.
    Generator,
    /// The parity-check matrix. The systematic one is the identity on the check positions.
    ParityCheck,
}

named!(MatrixKind, "kind of matrix": "generator" => Generator, "parity-check" => ParityCheck);

/// Encodes with a dense matrix, on any information set of any linear code.
#[derive(Clone, Debug)]
pub struct MatrixEncoder {
    positions: Vec<usize>,
    pub(crate) checks: Vec<usize>,
    /// Systematic. A long code of high rate keeps its parity-check matrix, which is far smaller.
    span: Span,
}

impl MatrixEncoder {
    /// The encoder on `positions`, which must be an information set of `code`.
    pub fn new<C: LinearCode + ?Sized>(code: &C, positions: &[usize]) -> Result<Self> {
        Self::on(&Erased(code), positions)
    }

    fn on(code: &dyn LinearCode, positions: &[usize]) -> Result<Self> {
        check_positions(positions, code.length())?;
        let (basis, is_dual) = smaller_basis(code)?;
        Error::check_length("the information set", positions.len(), code.dimension() as usize)?;
        let checks = others(positions, basis.width());
        let positions = others(&checks, basis.width());
        let pivots = if is_dual { &checks } else { &positions };
        let inverse = basis.select_columns(pivots)?.inverse()?.ok_or_else(|| {
            Error::Inconsistent("the positions are not an information set".into())
        })?;
        let mut span = Span { matrix: inverse.mul(&basis)?, pivots: pivots.clone(), is_dual };
        // A small generator matrix encodes a batch as one product.
        if is_dual && code.dimension() * code.length() <= 1 << 22 {
            span = Span { matrix: span.basis(false)?, pivots: positions.clone(), is_dual: false };
        }
        Ok(Self { positions, checks, span })
    }

    /// One of the two systematic matrices.
    pub fn matrix(&self, kind: MatrixKind) -> Result<Matrix> {
        self.span.basis(kind == MatrixKind::ParityCheck)
    }

    /// A systematic matrix of `code`. Its size is checked before `positions` is called.
    pub fn systematic_matrix<C: LinearCode + ?Sized>(
        code: &C,
        kind: MatrixKind,
        positions: impl FnOnce() -> Result<Vec<usize>>,
    ) -> Result<Matrix> {
        let (n, k) = (code.length(), code.dimension());
        Matrix::check_size(code.q(), if kind == MatrixKind::Generator { k } else { n - k }, n)?;
        check_elimination(code)?;
        Self::new(code, &positions()?)?.matrix(kind)
    }

    /// What symbol `index` of the message contributes to the `check`-th check symbol.
    pub(crate) fn coefficient(&self, index: usize, check: usize) -> Symbol {
        if self.span.is_dual {
            self.field().neg(&self.span.matrix.at(check, self.positions[index]))
        } else {
            self.span.matrix.at(index, self.checks[check])
        }
    }
}

impl Encoder for MatrixEncoder {
    forward! { self => self.span;
        field() -> &Gf;
        length() -> usize;
    }

    fn positions(&self) -> &[usize] {
        &self.positions
    }

    fn encode(&self, message: &[Symbol]) -> Result<Vec<Symbol>> {
        self.field().check("the message", message, self.positions.len())?;
        if !self.span.is_dual {
            return self.span.matrix.combine(message);
        }
        let mut word = vec![0; self.length()];
        self.positions.iter().zip(message).for_each(|(&at, &symbol)| word[at] = symbol);
        for (&at, excess) in self.checks.iter().zip(self.span.matrix.apply(&word)?) {
            word[at] = self.field().neg(&excess);
        }
        Ok(word)
    }

    fn encode_batch(&self, messages: &Matrix) -> Result<Matrix> {
        Error::check_length("a message", messages.width(), self.positions.len())?;
        if self.span.is_dual {
            encode_each(self, messages)
        } else {
            messages.mul(&self.span.matrix)
        }
    }
}
