//! What is searched: the words of a code C that lie outside a subcode S, by default {0}.

use std::borrow::Cow;

use itertools::Itertools;

use super::clusters::MAX_LENGTH;
use super::{EIGHTH_SECOND, weight};
use crate::arithmetic::{Field, Gf, Symbol};
use crate::codes::LinearCode;
use crate::jobs::{Error, Fingerprint, Monitor, Result};
use crate::linear::{Matrix, Span, Sparse, check_automorphism, is_automorphism, others};

/// C and S in the form that each method needs. A form is asked for when its method first runs.
pub trait Words {
    /// The field of the symbols.
    fn field(&self) -> &Gf;

    /// The length and the dimension of C.
    fn size(&self) -> (usize, usize);

    /// C in reduced form.
    fn span(&self) -> Result<Cow<'_, Span>>;

    /// Rows that span the dual of C, if they are sparse enough for the cluster search.
    fn checks(&self) -> Option<&Sparse>;

    /// Rows that span S.
    fn stabilizers(&self) -> Result<Sparse>;

    /// A basis of C modulo S.
    fn complement(&self) -> Result<Cow<'_, Matrix>>;

    /// Linear forms whose common kernel in C is S, unless that is {0}.
    fn tests(&self) -> Option<&Matrix>;

    /// Permutations that have been shown to keep C and S.
    fn automorphisms(&self) -> Result<Vec<Vec<usize>>>;

    /// Whether some group that keeps both is claimed to be transitive.
    fn is_transitive(&self) -> bool {
        false
    }

    /// What tells these words from others in the same search.
    fn name(&self) -> &str {
        "code"
    }
}

/// The words of a classical code.
pub(super) struct Codewords<'a> {
    code: &'a dyn LinearCode,
    pub(super) span: Span,
    subcode: Option<Subcode<'a>>,
    pub(super) checks: Option<Sparse>,
    /// Automorphisms that the user gave, still to be checked.
    pub(super) given: &'a [Vec<usize>],
    pub(super) is_transitive: bool,
}

struct Subcode<'a> {
    rows: &'a Matrix,
    span: Span,
    tests: Matrix,
    /// The rows of the code's systematic basis that complete it.
    completing: Vec<usize>,
}

impl<'a> Codewords<'a> {
    /// All the words of `code`, whose reduced form is `span`. Nothing is taken on trust.
    pub(super) fn new(code: &'a dyn LinearCode, span: Span) -> Result<Self> {
        let checks = if span.length() <= MAX_LENGTH { code.sparse_checks()? } else { None };
        Ok(Self { code, span, subcode: None, checks, given: &[], is_transitive: false })
    }

    /// Leaves out the combinations of `rows`.
    pub(super) fn leave_out(&mut self, rows: &'a Matrix, monitor: &Monitor) -> Result<()> {
        self.span.check_holds("the subcode", rows)?;
        let Span { pivots, is_dual, .. } = &self.span;
        let n = self.span.length();
        // A codeword is in S just if its message on an information set is that of a word of S.
        let positions = if *is_dual { others(pivots, n) } else { pivots.clone() };
        let messages = Span::of_rows(&rows.select_columns(&positions)?, monitor)?;
        let completing = others(&messages.pivots, positions.len());
        if completing.is_empty() {
            let message = "the subcode is the whole code, so no codeword lies outside it";
            return Err(Error::Undefined(message.into()));
        }
        let spread = |form: Vec<Symbol>| {
            let mut test = vec![0; n];
            positions.iter().zip(form).for_each(|(&at, symbol)| test[at] = symbol);
            test
        };
        let tests = Matrix::from_rows(rows.field(), n, messages.basis(true)?.rows().map(spread))?;
        let span = Span::of_rows(rows, monitor)?;
        self.subcode = Some(Subcode { rows, span, tests, completing });
        Ok(())
    }

    /// Refuses a witness that is not among the words.
    pub(super) fn check_witness(&self, witness: &[Symbol]) -> Result<()> {
        self.span.check_witness(witness)?;
        match &self.subcode {
            Some(subcode) if subcode.span.holds(witness)? => {
                Err(Error::Inconsistent("the witness of the distance lies in the subcode".into()))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn fingerprint(&self) -> Result<Fingerprint> {
        let modulus = self.field().modulus().iter().map(|&symbol| symbol.into());
        let mut hash = Fingerprint::default().with(modulus).with_lists(&self.automorphisms()?);
        for row in self.span.matrix.rows().chain(self.tests().into_iter().flat_map(Matrix::rows)) {
            hash = hash.with(row.into_iter().map(u64::from));
        }
        if let Some(checks) = &self.checks {
            hash = checks.fingerprint(self.stabilizers()?.fingerprint(hash));
        }
        Ok(hash.with([self.span.is_dual.into(), self.is_transitive.into()]))
    }
}

impl Words for Codewords<'_> {
    fn field(&self) -> &Gf {
        self.span.field()
    }

    fn size(&self) -> (usize, usize) {
        (self.span.length(), self.span.dimension())
    }

    fn span(&self) -> Result<Cow<'_, Span>> {
        Ok(Cow::Borrowed(&self.span))
    }

    fn checks(&self) -> Option<&Sparse> {
        self.checks.as_ref()
    }

    fn stabilizers(&self) -> Result<Sparse> {
        let none = Matrix::zeros(self.field(), 0, 1)?;
        Sparse::new(self.subcode.as_ref().map_or(&none, |subcode| subcode.rows))
    }

    fn complement(&self) -> Result<Cow<'_, Matrix>> {
        let basis = self.span.basis(false)?;
        let Some(subcode) = &self.subcode else { return Ok(Cow::Owned(basis)) };
        let rows = subcode.completing.iter().map(|&row| basis.row(row));
        Matrix::from_rows(self.field(), basis.width(), rows).map(Cow::Owned)
    }

    fn tests(&self) -> Option<&Matrix> {
        self.subcode.as_ref().map(|subcode| &subcode.tests)
    }

    /// As many as a short time can check. One of the code's own need not keep the subcode.
    fn automorphisms(&self) -> Result<Vec<Vec<usize>>> {
        let affordable = (EIGHTH_SECOND / self.span.elimination_work()) as usize;
        let (subcode, monitor) = (self.subcode.as_ref().map(|own| &own.span), Monitor::ambient());
        let mut checked = Vec::new();
        for (index, permutation) in self.given.iter().enumerate().take(affordable) {
            monitor.check()?;
            check_automorphism(&self.span, "the code", index, permutation)?;
            if let Some(subcode) = subcode {
                check_automorphism(subcode, "the subcode", index, permutation)?;
            }
            checked.push(permutation.clone());
        }
        let room = affordable - checked.len();
        let own = match (room > 0).then(|| self.code.known_automorphisms()) {
            None | Some(Err(Error::TooLarge { .. })) => Vec::new(),
            Some(own) => own?,
        };
        for (index, permutation) in own.into_iter().enumerate().take(room) {
            monitor.check()?;
            check_automorphism(&self.span, "the code", index, &permutation)?;
            if subcode.map_or(Ok(true), |span| is_automorphism(span, index, &permutation))? {
                checked.push(permutation);
            }
        }
        Ok(checked)
    }

    fn is_transitive(&self) -> bool {
        self.is_transitive
    }
}

/// A number that divides the weight of every combination of some words: 2 for an even binary code,
/// 4 for a doubly even one, 3 for a self-orthogonal ternary code, and 2 for a Hermitian
/// self-orthogonal code over GF(4).
///
/// `rows` are the words but for `private` non-zero symbols of each, at which all the others are 0.
pub(super) fn divisor<R: AsRef<[Symbol]>>(
    field: &Gf,
    rows: impl Iterator<Item = R> + Clone,
    private: usize,
) -> usize {
    /// Past this many rows, testing every pair would hold up the search.
    const MAX_ROWS: usize = 512;

    let divides =
        |divisor| rows.clone().all(|row| (private + weight(row.as_ref())).is_multiple_of(divisor));
    // The Hermitian product over GF(4) conjugates one factor, which is squaring it.
    let conjugate = |&x: &Symbol| if field.order() == 4 { field.mul(&x, &x) } else { x };
    let orthogonal = || {
        let rows = rows.clone().take(MAX_ROWS + 1).collect_vec();
        let orthogonal_to_later = |(index, row): (usize, &R)| {
            let row = row.as_ref().iter().map(conjugate).collect_vec();
            rows[index + 1..].iter().all(|later| field.dot(&row, later.as_ref()) == 0)
        };
        rows.len() <= MAX_ROWS && rows.iter().enumerate().all(orthogonal_to_later)
    };
    match field.order() {
        2 if divides(4) && orthogonal() => 4,
        2 if divides(2) => 2,
        3 if divides(3) && orthogonal() => 3,
        4 if divides(2) && orthogonal() => 2,
        _ => 1,
    }
}
