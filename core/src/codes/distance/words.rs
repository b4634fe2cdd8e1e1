//! What is searched: the words of a code C that lie outside a subcode S, by default {0}.

use std::borrow::Cow;

use itertools::Itertools;

use super::clusters::MAX_LENGTH;
use super::{EIGHTH_SECOND, weight};
use crate::arithmetic::{Field, Gf, Symbol};
use crate::codes::{LinearCode, all_known_maps};
use crate::jobs::{Error, Fingerprint, Memo, Monitor, Result, within_reach};
use crate::linear::{
    Matrix, MonomialMap, Span, Sparse, TannerSymmetry, check_automorphism, others,
};

/// C and S, from which each method takes the form that it needs when it first runs.
pub struct Words<'a> {
    /// What tells these words from others in the same search.
    pub(super) name: &'static str,
    pub(super) field: Gf,
    pub(super) length: usize,
    /// That of C.
    pub(super) dimension: usize,
    code: Given<'a>,
    /// Rows that span the dual of C, if they are sparse enough for the cluster search.
    pub(super) checks: Option<Sparse>,
    pub(super) subcode: Option<Cosets<'a>>,
    /// Permutations that are claimed to keep C and S.
    pub(super) symmetry: &'a [Vec<usize>],
    /// Whether some group that keeps both is claimed to be transitive.
    pub(super) is_transitive: bool,
    maps: Memo<Vec<MonomialMap>>,
}

enum Given<'a> {
    /// A code and its reduced form. All that it claims is checked before it is used.
    Code(&'a dyn LinearCode, Span),
    /// Rows that span the dual, and automorphisms that have been checked.
    Checks(&'a Matrix, &'a [MonomialMap]),
}

/// S, and what tells its cosets apart.
pub struct Cosets<'a> {
    /// They span S.
    pub rows: &'a Matrix,
    /// The same rows, if they are at hand.
    pub sparse: Option<&'a Sparse>,
    /// A basis of C modulo S.
    pub complement: Cow<'a, Matrix>,
    /// Linear forms whose common kernel in C is S.
    pub tests: Cow<'a, Matrix>,
}

impl<'a> Words<'a> {
    /// All the words of `code`, whose reduced form is `span`.
    pub(super) fn new(code: &'a dyn LinearCode, span: Span) -> Result<Self> {
        Ok(Self {
            name: "code",
            field: span.field().clone(),
            length: span.length(),
            dimension: span.dimension(),
            checks: if span.length() <= MAX_LENGTH { code.sparse_checks()? } else { None },
            code: Given::Code(code, span),
            subcode: None,
            symmetry: &[],
            is_transitive: false,
            maps: Memo::default(),
        })
    }

    /// The words outside `subcode` that satisfy some checks, whose kernel has this `dimension`. It
    /// takes no elimination, and `symmetry` on trust.
    pub fn of_checks(
        name: &'static str,
        (dense, sparse): (&'a Matrix, &Sparse),
        dimension: usize,
        subcode: Cosets<'a>,
        symmetry: &'a [MonomialMap],
    ) -> Self {
        let (field, length, code) =
            (dense.field().clone(), dense.width(), Given::Checks(dense, symmetry));
        let (checks, subcode) = (Some(sparse.clone()), Some(subcode));
        Self {
            name,
            field,
            length,
            dimension,
            code,
            checks,
            subcode,
            symmetry: &[],
            is_transitive: false,
            maps: Memo::default(),
        }
    }

    /// Leaves out the combinations of `rows`.
    pub(super) fn leave_out(&mut self, rows: &'a Matrix, monitor: &Monitor) -> Result<()> {
        let (span, n) = (self.span()?, self.length);
        span.check_holds("the subcode", rows)?;
        // A codeword is in S just if its message on an information set is that of a word of S.
        let positions = if span.is_dual { others(&span.pivots, n) } else { span.pivots.clone() };
        let messages = Span::of_rows(&rows.select_columns(&positions)?, monitor)?;
        if messages.dimension() == self.dimension {
            let message = "the subcode is the whole code, so no codeword lies outside it";
            return Err(Error::Undefined(message.into()));
        }
        let spread = |form: Vec<Symbol>| {
            let mut test = vec![0; n];
            positions.iter().zip(form).for_each(|(&at, symbol)| test[at] = symbol);
            test
        };
        let tests = Matrix::from_rows(&self.field, n, messages.basis(true)?.rows().map(spread))?;
        let (basis, free) = (span.basis(false)?, others(&messages.pivots, self.dimension));
        let complement = Matrix::from_rows(&self.field, n, free.iter().map(|&at| basis.row(at)))?;
        let [complement, tests] = [complement, tests].map(Cow::Owned);
        self.subcode = Some(Cosets { rows, sparse: None, complement, tests });
        Ok(())
    }

    /// C in reduced form.
    pub(super) fn span(&self) -> Result<Cow<'_, Span>> {
        Ok(match &self.code {
            Given::Code(_, span) => Cow::Borrowed(span),
            Given::Checks(checks, _) => {
                Cow::Owned(Span::of_rows(checks, &Monitor::ambient())?.dual())
            }
        })
    }

    /// Rows that span S.
    pub(super) fn stabilizers(&self) -> Result<Sparse> {
        match &self.subcode {
            Some(Cosets { sparse: Some(sparse), .. }) => Ok(Sparse::clone(sparse)),
            Some(subcode) => Sparse::new(subcode.rows),
            None => Sparse::new(&Matrix::zeros(&self.field, 0, 1)?),
        }
    }

    /// A basis of C modulo S.
    pub(super) fn complement(&self) -> Result<Cow<'_, Matrix>> {
        match &self.subcode {
            Some(subcode) => Ok(Cow::Borrowed(&subcode.complement)),
            None => self.span()?.basis(false).map(Cow::Owned),
        }
    }

    pub(super) fn tests(&self) -> Option<&Matrix> {
        self.subcode.as_ref().map(|subcode| &*subcode.tests)
    }

    /// How automorphisms of C and S move the coordinates. The search looks only at where a word is
    /// non-zero, so it needs no scalars.
    pub(super) fn automorphisms(&self) -> Result<Vec<Vec<usize>>> {
        Ok(self.maps()?.into_iter().map(|map| map.permutation).collect())
    }

    /// Automorphisms of C and S: the claimed ones, or else those of the graph of the checks.
    pub(super) fn maps(&self) -> Result<Vec<MonomialMap>> {
        if let Given::Checks(_, symmetry) = self.code {
            return Ok(symmetry.to_vec());
        }
        self.maps.get(|| match (self.claimed_maps()?, &self.checks) {
            (claimed, Some(checks)) if claimed.is_empty() => {
                let found =
                    TannerSymmetry::new(&self.field, self.length, &self.stabilizers()?, checks);
                Ok(found?.generators)
            }
            (claimed, _) => Ok(claimed),
        })
    }

    /// As many of the claimed automorphisms as a short time can check. One of the code's own need
    /// not keep S.
    fn claimed_maps(&self) -> Result<Vec<MonomialMap>> {
        let Given::Code(code, span) = &self.code else { return Ok(Vec::new()) };
        let affordable = (EIGHTH_SECOND / span.elimination_work()) as usize;
        let own = (affordable > self.symmetry.len()).then(|| all_known_maps(*code));
        let own = within_reach(own.transpose())?.flatten().unwrap_or_default();
        let (mut checked, monitor) = (Vec::new(), Monitor::ambient());
        let subcode =
            self.subcode.as_ref().map(|own| Span::of_rows(own.rows, &monitor)).transpose()?;
        let given = self.symmetry.iter().cloned().map(MonomialMap::from);
        let claimed = given.enumerate().chain(own.into_iter().enumerate());
        for (count, (index, map)) in claimed.enumerate().take(affordable) {
            monitor.check()?;
            check_automorphism(span, "the code", index, &map)?;
            match subcode.as_ref().map(|it| check_automorphism(it, "the subcode", index, &map)) {
                Some(Err(Error::Inconsistent(_))) if count >= self.symmetry.len() => {}
                kept => checked.push(kept.transpose().map(|_| map)?),
            }
        }
        Ok(checked)
    }

    /// Refuses a witness that is not among the words.
    pub(super) fn check_witness(&self, witness: &[Symbol]) -> Result<()> {
        self.span()?.check_witness(witness)?;
        match self.tests().map(|tests| tests.apply(witness)).transpose()? {
            Some(class) if weight(&class) == 0 => {
                Err(Error::Inconsistent("the witness of the distance lies in the subcode".into()))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn fingerprint(&self) -> Result<Fingerprint> {
        let (span, modulus) = (self.span()?, self.field.modulus().iter().map(|&c| c.into()));
        let mut hash = Fingerprint::default().with(modulus).with_lists(&self.automorphisms()?);
        for row in span.matrix.rows().chain(self.tests().into_iter().flat_map(Matrix::rows)) {
            hash = hash.with(row.into_iter().map(u64::from));
        }
        if let Some(checks) = &self.checks {
            hash = checks.fingerprint(self.stabilizers()?.fingerprint(hash));
        }
        Ok(hash.with([span.is_dual.into(), self.is_transitive.into()]))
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
