//! What a search of pairs found, in a form that can be stored and merged.

use abelian_codes::{Coverage, Error, Result, Sharded};
use serde::{Deserialize, Serialize};

use super::space::{SparsePolynomial, terms};
use super::{BestPairs, Question};
use crate::{Torus, TwoBlockCode};

/// The pair with the best code of one dimension.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct BestPair {
    pub(super) axes: Vec<u64>,
    pub(super) dimension: usize,
    pub(super) distance: usize,
    pub(super) a: String,
    pub(super) b: String,
    pub(super) copies: usize,
}

impl BestPair {
    /// The orders of the axes of its group.
    pub fn axes(&self) -> &[u64] {
        &self.axes
    }

    /// The dimension k.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The exact distance.
    pub fn distance(&self) -> usize {
        self.distance
    }

    /// The polynomial a, as text that [`TwoBlockCode::parse`] reads.
    pub fn a(&self) -> &str {
        &self.a
    }

    /// The polynomial b.
    pub fn b(&self) -> &str {
        &self.b
    }

    /// The number of separate copies of a shorter code that its code consists of. For a connected
    /// code it is 1.
    pub fn copies(&self) -> usize {
        self.copies
    }

    /// Its code over GF(`q`), the field of the search.
    pub fn code(&self, q: u64) -> Result<TwoBlockCode> {
        TwoBlockCode::parse(&Torus::new(q, &self.axes)?, &self.a, &self.b)
    }
}

/// The place of a pair in the order of the search. Of two equally good pairs, the earlier is kept.
pub(super) type Rank = (usize, Vec<u64>, SparsePolynomial, SparsePolynomial);

pub(super) fn rank(code: &TwoBlockCode) -> Rank {
    let axes = code.algebra().axes();
    (axes.len(), axes.to_vec(), terms(code.a()), terms(code.b()))
}

/// The result of a [`PairSearch`](crate::PairSearch), or of some of its shards. With serde it is
/// the JSON that the command prints, and [`Sharded::merge`] puts shards together.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PairSearchResult {
    format: u32,
    #[serde(flatten)]
    question: Question,
    #[serde(flatten)]
    coverage: Coverage,
    codes: Vec<BestPair>,
}

impl PairSearchResult {
    pub(super) fn new(question: Question, coverage: Coverage, codes: Vec<BestPair>) -> Self {
        Self { format: Self::FORMAT, question, coverage, codes }
    }

    /// The size of the field.
    pub fn q(&self) -> u64 {
        self.question.q
    }

    /// The length n of the codes.
    pub fn length(&self) -> u64 {
        self.question.length
    }

    /// The best pair found in each dimension k > 0 that has one, by ascending dimension.
    pub fn codes(&self) -> &[BestPair] {
        &self.codes
    }

    /// Whether the run was stopped early or, after a merge, some shard is missing or was stopped.
    /// The distances are still exact, but a better code may exist.
    pub fn is_partial(&self) -> bool {
        self.coverage.is_partial()
    }
}

impl Sharded for PairSearchResult {
    const FORMAT: u32 = 1;

    fn format(&self) -> u32 {
        self.format
    }

    fn job(&self) -> String {
        self.question.to_string()
    }

    fn coverage(&self) -> &Coverage {
        &self.coverage
    }

    fn combine(parts: &[Self], coverage: Coverage) -> Result<Self> {
        let question = parts[0].question.clone();
        question.check()?;
        let records = BestPairs::default();
        for pair in parts.iter().flat_map(|part| &part.codes) {
            let length =
                pair.axes.iter().try_fold(2u64, |length, &order| length.checked_mul(order));
            let code = (length == Some(question.length)).then(|| pair.code(question.q));
            match code.transpose()? {
                Some(code) if code.dimension() == pair.dimension => {
                    let bounds = [pair.distance; 2];
                    records.enter(pair.dimension, rank(&code), bounds, || pair.clone())?
                }
                _ => {
                    return Err(Error::Inconsistent(format!(
                        "the stored pair {} and {} does not give a [[{}, {}]] code",
                        pair.a, pair.b, question.length, pair.dimension
                    )));
                }
            }
        }
        Ok(Self::new(question, coverage, records.into_holders()))
    }
}
