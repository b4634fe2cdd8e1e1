//! The user's own rows, in place of the systematic ones.

use abelian_codes::{
    Code, Error, LinearCode, Matrix, MatrixCode, MatrixKind, QuasiAbelianCode, Result, Symbol,
};

use crate::Spelling;

/// The matrix that named the code, row for row. The dual of that code has it as the other kind.
/// Rows of polynomials are expanded, each to its monomial multiples.
pub fn given_matrix(code: &Code, kind: MatrixKind) -> Result<&Matrix> {
    let given = match code.downcast::<QuasiAbelianCode>() {
        Some(code) => code.given(kind)?,
        None => code.downcast::<MatrixCode>().and_then(|code| code.given(kind)),
    };
    given.ok_or_else(|| {
        let name = if kind == MatrixKind::Generator { "generator" } else { "parity-check" };
        Error::Undefined(format!(
            "no {name} matrix was given for the {code}\n\
             only a code that was named by one, and not changed since, has rows as given"
        ))
    })
}

/// What to tell a user who gave a matrix of this kind, if the systematic one in use is another.
pub fn given_note(code: &Code, kind: MatrixKind, spelling: Spelling) -> Option<String> {
    let (origin, steps) = crate::origin(code);
    let given = origin.downcast::<MatrixCode>()?.given(kind)?;
    if origin.matrix(kind).as_ref() == Ok(given) {
        return None;
    }
    let note = match kind {
        MatrixKind::Generator => {
            "the systematic generator matrix is in use, and not the given G, so the codeword of a \
             message m is not m·G"
        }
        MatrixKind::ParityCheck => "these are the systematic parity checks, and not the given rows",
    };
    let choice = if spelling == Spelling::Flags { "--as-given" } else { "as_given=True" };
    let advice = format!("; {choice} keeps the given rows");
    Some(format!("{note}{}", if steps.is_empty() { &advice } else { "" }))
}

/// The map m ↦ m·G and its inverse, for the generator matrix G that named a code.
///
/// ```
/// use abelian_catalog::{GivenEncoder, Name, families::MatrixRows};
///
/// let rows = vec![vec![1, 1, 0], vec![0, 1, 1]];
/// let code = Name::new(MatrixRows { is_checks: false, length: 3, rows }).build()?;
/// let encoder = GivenEncoder::new(&code)?;
/// assert_eq!(encoder.encode(&[1, 1])?, [1, 0, 1]);
/// assert_eq!(encoder.message(&[1, 0, 1])?, [1, 1]);
/// # Ok::<(), abelian_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct GivenEncoder {
    generator: Matrix,
    /// An information set I. From c = m·G follows m = c_I·(G_I)⁻¹.
    positions: Vec<usize>,
    inverse: Matrix,
}

impl GivenEncoder {
    /// The encoder of the code's [`given_matrix`], whose rows must be independent.
    pub fn new(code: &Code) -> Result<Self> {
        let generator = given_matrix(code, MatrixKind::Generator)?.clone();
        let (rows, rank) = (generator.height(), code.dimension());
        if rows as u128 != rank {
            return Err(Error::Undefined(format!(
                "the {rows} given rows are dependent, with rank {rank}, so several messages \
                 would share a codeword\nleave out the rows that the others span"
            )));
        }
        let positions = code.information_positions()?;
        let inverse = generator.select_columns(&positions)?.inverse()?;
        Ok(Self { inverse: inverse.expect("these are an information set"), generator, positions })
    }

    /// m·G.
    pub fn encode(&self, message: &[Symbol]) -> Result<Vec<Symbol>> {
        self.generator.combine(message)
    }

    /// The m whose codeword agrees with `word` on the information set: for m·G, that m.
    pub fn message(&self, word: &[Symbol]) -> Result<Vec<Symbol>> {
        self.generator.field().check("the word", word, self.generator.width())?;
        self.inverse.combine(&self.positions.iter().map(|&at| word[at]).collect::<Vec<_>>())
    }
}
