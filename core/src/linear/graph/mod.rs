//! The monomial maps that keep some sets of words, from a graph.
//!
//! Take a point (i, a) for each coordinate i and non-zero symbol a, and lead from it to (i, ωa) for
//! a primitive ω. The permutations of the points that keep those arcs are the monomial maps. Each
//! multiple of a word c is the edge {(i, c_i)}. The dual of a code is moved by the inverse scalars,
//! so a word h of the dual is the edge {(i, 1/h_i)}.

mod hypergraph;
mod search;

use std::collections::BTreeSet;

pub(crate) use hypergraph::mix;
use hypergraph::{Edge, Hypergraph};
use itertools::Itertools;
use num_bigint::BigUint;

use super::sparse::{Term, monic};
use super::{MonomialMap, Sparse};
use crate::arithmetic::{Gf, Symbol};
use crate::jobs::{Error, Monitor, Result, within_reach, work};

const MAX_POINTS: u128 = 1 << 22;

/// The most points in all the edges together, which take 256 MiB.
pub(crate) const MAX_MEMBERS: u128 = 1 << 26;

/// Words of one length, as a graph.
pub(crate) struct WordGraph {
    field: Gf,
    graph: Hypergraph,
}

/// What the search of a [`WordGraph`] found.
pub(crate) struct Symmetry {
    pub(crate) generators: Vec<MonomialMap>,
    /// That of the group which they generate.
    pub(crate) order: BigUint,
    /// If the search came to its end, that is the whole group, and this map takes all isomorphic
    /// graphs to one graph, which has this hash.
    pub(crate) canonical: Option<(MonomialMap, u64)>,
}

impl Default for Symmetry {
    /// That of a search which has not begun.
    fn default() -> Self {
        Self { generators: Vec::new(), order: 1u8.into(), canonical: None }
    }
}

impl WordGraph {
    /// The graph of no words. A map must keep the `colour` of each coordinate with each symbol.
    pub(crate) fn new(
        field: &Gf,
        length: usize,
        colour: impl Fn(usize, Symbol) -> u64,
    ) -> Result<Self> {
        let period = field.order() as usize - 1;
        let points = [length as u128, period as u128];
        Error::check_limit("the number of points in the graph of the code", &points, MAX_POINTS)?;
        let colours = (0..length).cartesian_product(0..period);
        let colours = colours.map(|(at, log)| colour(at, field.power_of_generator(log))).collect();
        let graph = Hypergraph { period, colours, edges: Vec::new(), members: Vec::new() };
        Ok(Self { field: field.clone(), graph })
    }

    /// Adds words of the code or of its dual, of which none is a multiple of another.
    pub(crate) fn add<'a>(
        &mut self,
        words: impl Iterator<Item = &'a [Term]> + Clone,
        is_dual: bool,
    ) -> Result<()> {
        let Hypergraph { period, edges, members, .. } = &mut self.graph;
        let size = members.len() + words.clone().map(<[Term]>::len).sum::<usize>() * *period;
        Error::check_limit("the size of the graph of the code", &[size as u128], MAX_MEMBERS)?;
        for (word, multiple) in words.cartesian_product(0..*period) {
            let start = members.len() as u32;
            members.extend(word.iter().map(|term| {
                let log = usize::from(self.field.log(term.symbol).expect("a term is not zero"));
                let log = if is_dual { *period - log } else { log };
                (term.index() * *period + (log + multiple) % *period) as u32
            }));
            edges.push(Edge { start, end: members.len() as u32, colour: is_dual.into() });
        }
        Ok(())
    }

    /// Searches until the monitor stops it or the `budget` of work is spent.
    pub(crate) fn symmetry(self, budget: f64, monitor: &Monitor) -> Symmetry {
        let (field, period) = (&self.field, self.graph.period);
        let found = search::label(self.graph, budget, monitor);
        let map = |images: &Vec<usize>| {
            let ones = images.iter().step_by(period);
            let (permutation, scalars) = ones
                .map(|image| (image / period, field.power_of_generator(image % period)))
                .unzip();
            MonomialMap { permutation, scalars }
        };
        // The coordinates come in the order of their first points, which become the symbol 1.
        let canonical = found.canonical.map(|(points, hash)| {
            let mut images = vec![0; points.len()];
            let firsts = points.iter().map(|&point| point as usize).unique_by(|it| it / period);
            for (place, point) in firsts.enumerate() {
                images[point - point % period] =
                    place * period + (period - point % period) % period;
            }
            (map(&images), hash)
        });
        Symmetry {
            generators: found.generators.iter().map(map).collect(),
            order: found.order,
            canonical,
        }
    }
}

/// The symmetry of the Tanner graph of some rows that span a code and some that lie in its dual.
///
/// It takes a fixed amount of work and heeds no monitor, so that every shard of a proof finds the
/// same. Each map is checked to take each row to a multiple of a row.
pub struct TannerSymmetry {
    /// They generate all such maps, if the work was enough.
    pub generators: Vec<MonomialMap>,
    canonical: Option<(MonomialMap, u64)>,
}

impl TannerSymmetry {
    /// A graph that is too large has none.
    pub fn new(field: &Gf, length: usize, words: &Sparse, checks: &Sparse) -> Result<Self> {
        let (none, budget) =
            (Self { generators: Vec::new(), canonical: None }, work::EIGHTH_SECOND);
        let entries = words.rows().chain(checks.rows()).map(<[Term]>::len).sum::<usize>() + length;
        if entries as u128 * u128::from(field.order()) > budget >> 9 {
            return Ok(none);
        }
        let Some(mut graph) = within_reach(WordGraph::new(field, length, |_, _| 0))? else {
            return Ok(none);
        };
        for (rows, is_dual) in [(words, false), (checks, true)] {
            let distinct: BTreeSet<_> = rows.rows().map(|row| monic(field, row)).collect();
            graph.add(distinct.iter().map(|row| &row[..]), is_dual)?;
        }
        let Symmetry { generators, canonical, .. } =
            graph.symmetry(budget as f64, &Monitor::default());
        for map in &generators {
            for (rows, map) in [(words, map), (checks, &map.clone().dual(field))] {
                if rows.images_outside(rows, field, &map.permutation, &map.scalars)?.height() > 0 {
                    return Err(Error::fails_check("a symmetry of the graph"));
                }
            }
        }
        Ok(Self { generators, canonical })
    }

    /// A map that seems to take the rows of this graph to those of `other`. It is not checked.
    pub fn map_to(&self, other: &Self, field: &Gf) -> Option<MonomialMap> {
        let ((own, hash), (theirs, wanted)) =
            self.canonical.as_ref().zip(other.canonical.as_ref())?;
        (hash == wanted).then(|| own.then(&theirs.inverse(field), field))
    }
}
