//! Lazy sets of coordinates.

use std::sync::{Arc, OnceLock};

use abelian_core::{Error, Natural, Result};

use crate::{Embedding, Staircase};

/// The most coordinates that are put in a list.
const MAX_LISTED: u128 = 1 << 26;

/// A set of a code's coordinates, which may be far too large to list.
///
/// It is the preimage of a [`Staircase`], perhaps with the one coordinate that extends a cyclic
/// code. In *box order* that coordinate comes first, then the staircase in its own box order.
#[derive(Clone)]
pub struct Positions<N = u64> {
    pub(super) staircase: Staircase<N>,
    pub(super) embedding: Embedding<N>,
    /// Whether the code has the extra coordinate n, and whether this set does.
    pub(super) extension: Option<bool>,
    pub(super) labels: Option<Labels<N>>,
}

/// New names for the coordinates.
#[derive(Clone)]
pub(super) struct Labels<N> {
    pub(super) rename: Arc<dyn Fn(N) -> N + Send + Sync>,
    /// The shorter of the set and its complement, sorted. Renaming has no cheap inverse.
    pub(super) shorter: OnceLock<Result<Vec<N>>>,
}

impl<N: Natural> Positions<N> {
    /// The number of coordinates.
    pub fn len(&self) -> N {
        self.staircase.len() + N::from(u64::from(self.extension == Some(true)))
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len().is_zero()
    }

    /// Whether the set holds a coordinate. In standard coordinates this lists the shorter of the
    /// set and its complement once, and so can be refused.
    pub fn contains(&self, coordinate: N) -> Result<bool> {
        let source = self.embedding.source();
        let length = source.length() + N::from(u64::from(self.extension.is_some()));
        if coordinate >= length {
            return Ok(false);
        }
        if let Some(labels) = &self.labels {
            let listed = self.len() <= length - self.len();
            let list = || if listed { self.to_vec() } else { self.complement().to_vec() };
            let list = labels.shorter.get_or_init(list).as_ref().map_err(Clone::clone)?;
            return Ok(list.binary_search(&coordinate).is_ok() == listed);
        }
        Ok(match source.position(coordinate) {
            Ok(position) => self.staircase.contains(&self.embedding.forward(&position)),
            Err(_) => self.extension == Some(true),
        })
    }

    /// The coordinate with this index in box order, straight from the boxes.
    pub fn nth(&self, index: N) -> Option<N> {
        match self.extra() {
            Some(extra) if index.is_zero() => Some(extra),
            Some(_) => self.staircase.nth(index - N::one()).map(|point| self.coordinate(&point)),
            None => self.staircase.nth(index).map(|point| self.coordinate(&point)),
        }
    }

    /// The coordinates in box order, lazily.
    pub fn iter(&self) -> impl Iterator<Item = N> {
        self.extra().into_iter().chain(self.staircase.iter().map(|point| self.coordinate(&point)))
    }

    /// The coordinates, ascending. More than 2^26 are refused.
    #[inline(never)]
    pub fn to_vec(&self) -> Result<Vec<N>> {
        Error::check_limit(
            "the length of the list of positions",
            &[self.len().into()],
            MAX_LISTED,
        )?;
        let mut list = Vec::with_capacity(self.len().widen() as usize);
        list.extend(self.iter());
        list.sort_unstable();
        Ok(list)
    }

    /// The same as indices into a word, for codes whose words can be held.
    pub fn to_indices(&self) -> Result<Vec<usize>> {
        self.embedding.source().word_length()?;
        Ok(self.to_vec()?.into_iter().map(|coordinate| coordinate.widen() as usize).collect())
    }

    pub(crate) fn staircase(&self) -> &Staircase<N> {
        &self.staircase
    }

    pub(super) fn complement(&self) -> Self {
        let (staircase, extension) =
            (self.staircase.complement(), self.extension.map(|held| !held));
        let labels =
            self.labels.clone().map(|labels| Labels { shorter: OnceLock::new(), ..labels });
        Self { staircase, embedding: self.embedding.clone(), extension, labels }
    }

    fn extra(&self) -> Option<N> {
        (self.extension == Some(true)).then(|| self.label(self.embedding.source().length()))
    }

    fn coordinate(&self, point: &[N]) -> N {
        self.label(self.embedding.coordinate(point))
    }

    fn label(&self, coordinate: N) -> N {
        self.labels.as_ref().map_or(coordinate, |labels| (labels.rename)(coordinate))
    }
}

impl<N: Natural> std::fmt::Debug for Positions<N> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Positions").field("len", &self.len()).finish_non_exhaustive()
    }
}
