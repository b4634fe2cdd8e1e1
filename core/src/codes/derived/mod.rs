//! Codes that differ from a parent by a few coordinates.

mod chain;
mod selection;

use num_bigint::BigUint;
use selection::Selection;

use super::combined::{BoundsOf, Construction};
use super::constructions::Lengthening;
use super::{SoftOffer, Subcode, known_bounds};
use crate::arithmetic::{Field, Gf, Symbol};
use crate::codes::bases::{checked_basis, pivot_columns};
use crate::codes::{Code, Distance, Encoder, LinearCode, MatrixEncoder, Offer, decoding, distance};
use crate::jobs::{Error, Memo, Monitor, Result};
use crate::linear::{Matrix, MonomialMap, Sparse, sparse};

/// What is done to the parent. Positions are the parent's, and ascend.
#[derive(Clone, Debug)]
pub(crate) enum Derivation {
    /// A last symbol makes the sum of all the symbols zero.
    Extend,
    /// These positions are dropped from every codeword.
    Puncture(Vec<usize>),
    /// These positions are dropped from the codewords that are zero on them.
    Shorten(Vec<usize>),
    /// The last coordinate comes first.
    Reverse,
}

/// An extended, punctured, shortened or reversed code. It keeps its parent, whose distance bounds
/// its own and whose decoders serve it.
#[derive(Clone)]
pub(crate) struct Derived {
    pub(crate) parent: Code,
    pub(crate) step: Derivation,
    /// The parent's coordinate for each of this code's, but for the one that extends it.
    pub(crate) sources: Vec<usize>,
    /// An information set of the parent, if a shortening needed one. A further shortening inside it
    /// needs no elimination.
    pivots: Vec<usize>,
    dimension: u128,
    /// Whether messages stay where the parent puts them, and not on the pivot columns.
    keeps_layout: bool,
    /// For an extension that gains from the codewords that sum to zero.
    lengthening: Option<Lengthening>,
    bounds: Memo<Distance>,
}

impl Derived {
    /// The word of this code that a codeword of the parent gives. For a shortened code it must be
    /// zero where that is shortened.
    pub(crate) fn image(&self, field: &Gf, word: &[Symbol]) -> Vec<Symbol> {
        let mut image: Vec<Symbol> = self.sources.iter().map(|&at| word[at]).collect();
        if let Derivation::Extend = self.step {
            image.push(word.iter().fold(0, |sum, symbol| field.sub(&sum, symbol)));
        }
        image
    }

    /// A basis of the images of all the combinations of `rows`.
    fn punctured(&self, rows: &Matrix) -> Result<Matrix> {
        Ok(rows.select_columns(&self.sources)?.echelon()?.0)
    }

    /// A basis of the images of the combinations of `rows` that are zero at `positions`.
    fn shortened(&self, rows: &Matrix, positions: &[usize]) -> Result<Matrix> {
        let (reduced, pivots) =
            rows.select_columns(&[positions, &self.sources].concat())?.echelon()?;
        let zero_from = pivots.partition_point(|&pivot| pivot < positions.len());
        let rest = reduced.rows().skip(zero_from).map(|row| row[positions.len()..].to_vec());
        Matrix::from_rows(rows.field(), self.sources.len(), rest)
    }

    /// Those of the parent's automorphisms that keep the dropped positions among themselves.
    fn carried(&self, maps: impl IntoIterator<Item = MonomialMap>) -> Vec<MonomialMap> {
        let mut places = vec![None; self.parent.length() as usize];
        self.sources.iter().enumerate().for_each(|(place, &source)| places[source] = Some(place));
        let carry = |MonomialMap { permutation, scalars }| {
            let moved = self.sources.iter().map(|&at| *places.get(*permutation.get(at)?)?);
            let added = (self.sources.len()..self.length() as usize).map(Some);
            let scalars = self.sources.iter().filter_map(|&at| scalars.get(at).copied()).collect();
            Some(MonomialMap { permutation: moved.chain(added).collect::<Option<_>>()?, scalars })
        };
        maps.into_iter().filter_map(carry).collect()
    }

    /// Whether the parent has fewer checks than generators.
    fn has_high_rate(&self) -> bool {
        self.parent.length() - self.parent.dimension() < self.parent.dimension()
    }

    fn inherited(&self, of: BoundsOf<'_>) -> Result<Distance> {
        // This refuses the zero code under its own name, before the parent is asked.
        Distance::at_least(1).for_code(self)?;
        let bounds = self.inherit(&of(&self.parent)?)?;
        let Some(lengthening) = &self.lengthening else { return Ok(bounds) };
        bounds.combine(lengthening.bounds(of)?)
    }

    /// What bounds on the parent's distance say of this code's.
    fn inherit(&self, parent: &Distance) -> Result<Distance> {
        let (lower, upper) = (parent.lower(), parent.upper());
        let (lower, upper) = match &self.step {
            Derivation::Reverse => (lower, upper),
            // Every weight becomes even.
            Derivation::Extend if self.q() == 2 => {
                (lower.next_multiple_of(2), upper.saturating_add(upper % 2))
            }
            Derivation::Extend => (lower, upper.saturating_add(1)),
            Derivation::Shorten(_) => (lower, u128::MAX),
            // If the dimension falls, the lightest words may be those that vanish.
            Derivation::Puncture(positions) => (
                lower.saturating_sub(positions.len() as u128),
                if self.dimension == self.parent.dimension() { upper } else { u128::MAX },
            ),
        };
        let mut bounds = Distance::at_least(lower).combine(Distance::at_most(upper))?;
        if let (Some(word), Derivation::Extend | Derivation::Reverse) =
            (parent.witness(), &self.step)
        {
            bounds = bounds.with_witness(self.image(&self.alphabet()?, word));
        }
        bounds.for_code(self)
    }
}

impl LinearCode for Derived {
    forward! { self => self.parent;
        q() -> u64;
        alphabet() -> Result<Gf>;
    }

    fn length(&self) -> u128 {
        self.sources.len() as u128 + u128::from(matches!(self.step, Derivation::Extend))
    }

    fn dimension(&self) -> u128 {
        self.dimension
    }

    fn basis(&self) -> Result<Matrix> {
        let is_small = self.dimension <= self.length() - self.dimension;
        if matches!(self.step, Derivation::Shorten(_)) && self.has_high_rate() && is_small {
            return self.dual_basis()?.kernel();
        }
        let basis = checked_basis(&self.parent, false)?;
        match &self.step {
            Derivation::Puncture(_) => self.punctured(&basis),
            Derivation::Shorten(positions) => self.shortened(&basis, positions),
            Derivation::Extend | Derivation::Reverse => {
                let rows = basis.rows().map(|row| self.image(basis.field(), &row));
                Matrix::from_rows(basis.field(), self.length() as usize, rows)
            }
        }
    }

    fn dual_basis(&self) -> Result<Matrix> {
        let is_small = self.length() - self.dimension < self.dimension;
        if matches!(self.step, Derivation::Puncture(_)) && !self.has_high_rate() && is_small {
            return self.basis()?.kernel();
        }
        let checks = checked_basis(&self.parent, true)?;
        match &self.step {
            Derivation::Puncture(positions) => self.shortened(&checks, positions),
            Derivation::Shorten(_) => self.punctured(&checks),
            Derivation::Reverse => checks.select_columns(&self.sources),
            Derivation::Extend => {
                let mut longer =
                    checks.beside(&Matrix::zeros(checks.field(), checks.height(), 1)?)?;
                longer.push_row(&vec![1; longer.width()])?;
                Ok(longer)
            }
        }
    }

    fn title(&self) -> String {
        let (n, k, parent) = (self.length(), self.dimension, &self.parent);
        match self.step {
            Derivation::Extend => format!("[{n}, {k}] extension of the {parent}"),
            Derivation::Puncture(_) => format!("[{n}, {k}] code punctured from the {parent}"),
            Derivation::Shorten(_) => format!("[{n}, {k}] code shortened from the {parent}"),
            Derivation::Reverse => format!("{parent}, highest power first"),
        }
    }

    fn is_transitive(&self) -> bool {
        matches!(self.step, Derivation::Reverse) && self.parent.is_transitive()
    }

    fn known_automorphisms(&self) -> Result<Vec<Vec<usize>>> {
        let maps = self.parent.known_automorphisms()?.into_iter().map(MonomialMap::from);
        Ok(self.carried(maps).into_iter().map(|map| map.permutation).collect())
    }

    /// Scalars would change the sum that an extension appends.
    fn known_monomial_maps(&self) -> Result<Vec<MonomialMap>> {
        match self.step {
            Derivation::Extend => Ok(Vec::new()),
            _ => Ok(self.carried(self.parent.known_monomial_maps()?)),
        }
    }

    /// Conjugation commutes with every step.
    fn known_conjugate(&self) -> Result<Option<Code>> {
        Self::code(&self.parent.conjugate()?, self.step.clone(), self.keeps_layout).map(Some)
    }

    fn sparse_checks(&self) -> Result<Option<Sparse>> {
        let (Derivation::Shorten(_), Some(checks)) = (&self.step, self.parent.sparse_checks()?)
        else {
            return Ok(None);
        };
        let (field, n) = (self.alphabet()?, self.parent.length() as usize);
        let rows = checks.rows().map(|row| self.image(&field, &sparse::word(row, n)));
        Sparse::new(&Matrix::from_rows(&field, self.sources.len(), rows)?).map(Some)
    }

    fn known_dual(&self) -> Result<Option<Code>> {
        let step = match self.step.clone() {
            Derivation::Extend => {
                let lengthening = Lengthening::of(&self.parent)?.map(|extension| extension.dual());
                return Ok(Some(
                    Code::new(self.clone()).dual_by(lengthening.transpose()?.flatten()),
                ));
            }
            Derivation::Puncture(positions) => Derivation::Shorten(positions),
            Derivation::Shorten(positions) => Derivation::Puncture(positions),
            Derivation::Reverse => Derivation::Reverse,
        };
        Ok(Some(Code::new(Self {
            parent: self.parent.dual()?,
            keeps_layout: matches!(step, Derivation::Reverse),
            step,
            sources: self.sources.clone(),
            pivots: Vec::new(),
            dimension: self.length() - self.dimension,
            lengthening: None,
            bounds: Memo::default(),
        })))
    }

    /// Shortening and reversing commute with taking either subcode, and extending with the second.
    fn known_subcode(&self, subcode: Subcode<'_>) -> Result<Option<Code>> {
        if let (Derivation::Puncture(_), _) | (Derivation::Extend, Subcode::EvenLike) =
            (&self.step, subcode)
        {
            return Ok(None);
        }
        let Some(parent) = self.parent.known_subcode(subcode)? else { return Ok(None) };
        Self::code(&parent, self.step.clone(), false).map(Some)
    }

    /// In a transitive code, w·A_w/n of the words of weight w are non-zero at any one coordinate.
    fn known_weights(&self, monitor: &Monitor) -> Result<Option<Vec<BigUint>>> {
        let drops_one = self.step.positions().len() == 1 && self.parent.is_transitive();
        let mds = distance::mds_weights(self, monitor)?;
        if mds.is_some() || !(drops_one || matches!(self.step, Derivation::Reverse)) {
            return Ok(mds);
        }
        let Some(whole) = self.parent.known_weights(monitor)? else { return Ok(None) };
        let n = whole.len() - 1;
        let zero_there = |w: usize| &whole[w] * (n - w) / n;
        let non_zero_there = |w: usize| &whole[w] * w / n;
        Ok(match self.step {
            Derivation::Shorten(_) => Some((0..n).map(zero_there).collect()),
            Derivation::Puncture(_) if self.dimension < self.parent.dimension() => None,
            Derivation::Puncture(_) => {
                Some((0..n).map(|w| zero_there(w) + non_zero_there(w + 1)).collect())
            }
            _ => Some(whole),
        })
    }

    fn information_positions(&self) -> Result<Vec<usize>> {
        if !self.keeps_layout {
            return pivot_columns(self, &[]);
        }
        Ok(Selection::positions(&self.sources, &self.parent.information_positions()?))
    }

    fn systematic_encoder(&self) -> Result<Box<dyn Encoder>> {
        if !self.keeps_layout {
            return Ok(Box::new(MatrixEncoder::new(self, &self.information_positions()?)?));
        }
        Ok(Box::new(Selection::new(self.parent.encoder()?, &self.sources)))
    }

    fn decoders(&self) -> Result<Vec<Offer<'_>>> {
        let own = self.lengthening.as_ref().map(|lengthening| lengthening.offers(self));
        let mut offers = own.transpose()?.unwrap_or_default();
        offers.extend(decoding::through_parent(self)?);
        Ok(offers)
    }

    fn soft_decoders(&self) -> Result<Vec<SoftOffer<'_>>> {
        decoding::soft::through_parent(self)
    }

    fn stated_bounds(&self) -> Result<Distance> {
        self.inherited(&Code::stated_bounds)
    }

    fn distance_bounds(&self) -> Result<Distance> {
        self.bounds.get(|| known_bounds(self, self.inherited(&Code::distance_bounds)?))
    }

    /// Where the parent's distance decides this one, the parent's symmetry does the search.
    fn distance_above(&self, floor: u128, monitor: &Monitor) -> Result<Distance> {
        let floor_of_parent = match self.step {
            Derivation::Reverse => floor,
            Derivation::Extend if self.q() == 2 => floor - floor % 2,
            _ => return distance::minimum_distance(self, floor, monitor),
        };
        let found = self.parent.distance_above(floor_of_parent, monitor);
        match found.and_then(|found| self.inherit(&found)) {
            Ok(found) if found.exact().is_none() && found.upper() > floor => {
                found.combine(monitor.watch(|| self.distance_bounds())?)
            }
            // The parity may settle what is open in the parent.
            Err(refusal @ Error::TooLarge { .. }) => {
                let known = monitor.watch(|| self.distance_bounds())?;
                known.exact().map(|_| known).ok_or(refusal)
            }
            found => found,
        }
    }
}
