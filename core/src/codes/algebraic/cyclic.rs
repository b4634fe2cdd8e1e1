//! The algebraic decoder of a cyclic code.

use std::fmt;

use super::divisor::{Divisor, MAX_WORK};
use super::{Erratum, LineDecoder, Run};
use crate::arithmetic::splitting::Evaluator;
use crate::arithmetic::{Field, Roots, Splitting, SplittingField, Symbol, polynomial};
use crate::codes::Corrector;
use crate::jobs::{Error, Result};

/// Corrects e errors and s erasures in a cyclic code, where 2e + s is at most the length of a run
/// of zeros. Each result is divided by the generator once more, so it is always a codeword.
///
/// ```
/// use abelian_core::{Corrector, CyclicDecoder, Gf, Roots, Run};
///
/// let roots = Roots::new(&Gf::new(2)?, 15)?;
/// let generator = [1, 1, 1, 0, 1, 1, 0, 0, 1, 0, 1];
/// let bch = CyclicDecoder::new(&roots, 15, &generator, Run::new(1, 1, 6))?;
/// let mut word = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0];
/// assert_eq!(bch.correct(&mut word, &[])?, Some(3));
/// assert_eq!(word, [0; 15]);
/// # Ok::<(), abelian_core::Error>(())
/// ```
pub struct CyclicDecoder {
    length: usize,
    run: Run,
    divisor: Divisor,
    solver: Box<dyn Solver>,
}

impl CyclicDecoder {
    /// For the code whose `generator`, given from x^0 up, vanishes on `run`. The `length` divides
    /// the order of the roots.
    pub fn new(roots: &Roots, length: usize, generator: &[Symbol], run: Run) -> Result<Self> {
        Self::twisted(roots, length, 1, generator, run)
    }

    /// The same for a constacyclic code, as [`LineDecoder::twisted`] has it.
    pub fn twisted(
        roots: &Roots,
        length: usize,
        period: usize,
        generator: &[Symbol],
        run: Run,
    ) -> Result<Self> {
        Self::check_work(roots, length, run)?;
        let divisor = if period == 1 { Divisor::new } else { Divisor::of_words };
        let divisor = divisor(roots.field().base(), length, generator)?;
        let generator = &generator[..=divisor.degree()];
        let solver = match Splitting::new(roots)? {
            Splitting::Tables(field) => {
                InField::solver(LineDecoder::twisted(&field, length, period, run)?, generator)?
            }
            Splitting::Polynomials(field) => {
                InField::solver(LineDecoder::twisted(&field, length, period, run)?, generator)?
            }
        };
        Ok(Self { length, run, divisor, solver })
    }

    /// Refuses a run that would take minutes for each word. It needs no generator, and is instant.
    pub fn check_work(roots: &Roots, length: usize, run: Run) -> Result<()> {
        let degree = if Splitting::has_tables(roots) { 0 } else { roots.field().degree() as u128 };
        let lanes = if roots.field().base().degree() == 1 { 16 } else { 1 };
        // A term of a value is one operation on a vector, and a product is one for each entry.
        let term = 1 + degree.min(8) + degree / lanes;
        let products = (run.length() as u128).saturating_mul(4 * degree);
        let work = [run.length() as u128, length as u128 + products, term];
        Error::check_limit("the work to decode a word", &work, MAX_WORK)
    }

    /// For a run of odd length 2e − 1, a codeword at distance e from `word` whose symbols add up
    /// to `sum`. This is the one error more that an extended code may correct.
    pub fn one_error_further(&self, word: &[Symbol], sum: Symbol) -> Result<Option<Vec<Symbol>>> {
        let field = &self.divisor.field;
        field.check("the word", word, self.length)?;
        field.check("the sum", &[sum], 1)?;
        let excess = word.iter().fold(field.neg(&sum), |total, symbol| field.add(&total, symbol));
        for errors in self.solver.patterns_past_the_run(&self.divisor.remainder(word)) {
            if errors.iter().fold(0, |total, error| field.add(&total, &error.value)) == excess {
                let mut candidate = word.to_vec();
                if self.subtract(&mut candidate, &errors) {
                    return Ok(Some(candidate));
                }
            }
        }
        Ok(None)
    }

    /// Takes the errata off, and tells whether the word then vanishes at every zero of the code.
    fn subtract(&self, word: &mut [Symbol], errata: &[Erratum<Symbol>]) -> bool {
        for Erratum { position, value } in errata {
            word[*position] = self.divisor.field.sub(&word[*position], value);
        }
        self.divisor.divides(word)
    }
}

impl Corrector for CyclicDecoder {
    fn distance(&self) -> usize {
        self.run.length() + 1
    }

    fn correct(&self, word: &mut [Symbol], erased: &[usize]) -> Result<Option<usize>> {
        if erased.len() > self.run.length() {
            return Ok(None);
        }
        let remainder = self.divisor.remainder(word);
        if polynomial::is_zero(&remainder) {
            return Ok(Some(0));
        }
        let Some(errata) = self.solver.errata(&remainder, erased) else { return Ok(None) };
        Ok(self.subtract(word, &errata).then_some(errata.len() - erased.len()))
    }
}

impl fmt::Debug for CyclicDecoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "CyclicDecoder(length {}, {:?})", self.length, self.run)
    }
}

/// The work in the splitting field, from the remainder of a word to errata over GF(q).
trait Solver: Send + Sync {
    fn errata(&self, remainder: &[Symbol], erased: &[usize]) -> Option<Vec<Erratum<Symbol>>>;

    fn patterns_past_the_run(&self, remainder: &[Symbol]) -> Vec<Vec<Erratum<Symbol>>>;
}

struct InField<F: SplittingField> {
    line: LineDecoder<F>,
    syndromes: Evaluator<F::Element>,
}

impl<F: SplittingField> InField<F> {
    fn solver(line: LineDecoder<F>, generator: &[Symbol]) -> Result<Box<dyn Solver>> {
        let field = &line.field;
        let syndromes = field.evaluator(generator.len(), line.zeros);
        if syndromes(generator).iter().any(|value| *value != field.zero()) {
            return Err(Error::Inconsistent("the generator does not vanish on the run".into()));
        }
        Ok(Box::new(Self { line, syndromes }))
    }

    fn in_symbols(&self, errata: Vec<Erratum<F::Element>>) -> Option<Vec<Erratum<Symbol>>> {
        let in_symbols = |Erratum { position, value }| {
            Some(Erratum { position, value: self.line.field.symbol(&value)? })
        };
        errata.into_iter().map(in_symbols).collect()
    }
}

impl<F: SplittingField> Solver for InField<F> {
    fn errata(&self, remainder: &[Symbol], erased: &[usize]) -> Option<Vec<Erratum<Symbol>>> {
        let syndromes = (self.syndromes)(remainder);
        if self.line.field.base().order() == 2 && erased.is_empty() {
            // A binary error can only be 1. The last division tells whether that was right.
            let positions = self.line.locate(&syndromes, erased)?.positions.into_iter();
            return Some(positions.map(|position| Erratum { position, value: 1 }).collect());
        }
        self.in_symbols(self.line.errata(&syndromes, erased)?)
    }

    fn patterns_past_the_run(&self, remainder: &[Symbol]) -> Vec<Vec<Erratum<Symbol>>> {
        let syndromes = (self.syndromes)(remainder);
        let patterns = self.line.patterns_past_the_run(&syndromes);
        patterns.filter_map(|errors| self.in_symbols(errors)).collect()
    }
}
