//! The nearest codeword, however far it is.

use std::sync::Arc;

use super::corrector::split_erasures;
use super::reencoding::Sets;
use super::table::CosetTable;
use super::{Corrector, best_corrector, errors_between};
use crate::arithmetic::{Gf, MAX_LENGTH, Symbol};
use crate::codes::{Code, LinearCode};
use crate::jobs::{Error, Memo, Monitor, Result, within_reach, work};

/// A codeword at the least distance from a word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Nearest {
    /// The codeword.
    pub codeword: Vec<Symbol>,
    /// The number of symbols that are not erased and in which it differs.
    pub distance: usize,
    /// Whether every other codeword is further.
    pub is_unique: bool,
}

/// Finds nearest codewords over any field.
///
/// A word within the guarantee of the code's own decoder goes to that. Any other is looked up in a table
/// of all the cosets if that is small, or else searched on information sets. Each is set up when a word
/// first needs it.
///
/// ```
/// use abelian_core::{Code, Gf, Matrix, MatrixCode, NearestDecoder};
///
/// let code = Code::new(MatrixCode::from_generator(&Matrix::from_rows(&Gf::new(3)?, 4, [[1; 4]])?)?);
/// let found = NearestDecoder::new(&code)?.decode(&[0, 1, 2, 2].map(Some))?;
/// assert_eq!((found.codeword, found.distance, found.is_unique), (vec![2; 4], 2, true));
/// # Ok::<(), abelian_core::Error>(())
/// ```
pub struct NearestDecoder {
    code: Code,
    field: Gf,
    corrector: Option<Box<dyn Corrector>>,
    table: Memo<Option<Arc<CosetTable>>>,
    sets: Memo<Arc<Sets>>,
}

impl NearestDecoder {
    /// The decoder of a code.
    pub fn new(code: &Code) -> Result<Self> {
        Error::check_limit("the length of a word", &[code.length()], MAX_LENGTH)?;
        let (field, corrector) = (code.alphabet()?, within_reach(best_corrector(code))?);
        Ok(Self {
            code: code.clone(),
            field,
            corrector,
            table: Memo::default(),
            sets: Memo::default(),
        })
    }

    /// Decodes a word in which `None` is an erasure. A word whose search would be too long is refused.
    pub fn decode(&self, word: &[Option<Symbol>]) -> Result<Nearest> {
        let (word, erased) = split_erasures(word);
        self.field.check("the word", &word, self.code.length() as usize)?;
        let (codeword, is_unique) = self.find(&word, &erased)?;
        Ok(Nearest { distance: errors_between(&word, &codeword, &erased), codeword, is_unique })
    }

    fn find(&self, word: &[Symbol], erased: &[usize]) -> Result<(Vec<Symbol>, bool)> {
        let mut codeword = word.to_vec();
        if let Some(corrector) = &self.corrector
            && corrector.correct(&mut codeword, erased)?.is_some()
        {
            return Ok((codeword, true));
        }
        let table = || {
            within_reach(
                CosetTable::new(&self.code, 2 * work::SECOND, &Monitor::ambient().silent())
                    .map(Arc::new),
            )
        };
        // A search of the codewords is the quicker where those are fewer than the cosets.
        let has_few_checks = self.code.length() <= 2 * self.code.dimension();
        if erased.is_empty()
            && has_few_checks
            && let Some(table) = self.table.get(table)?
        {
            codeword.copy_from_slice(word);
            return table.correct(&mut codeword).map(|is_unique| (codeword, is_unique));
        }
        self.sets.get(|| Sets::for_any_distance(&self.code).map(Arc::new))?.nearest(word, erased)
    }
}
