//! The codes of an algebra, numbered, and the symmetries that make them equivalent.

use std::collections::BTreeSet;

use abelian_core::integers::units;
use abelian_core::{Error, Gf, LinearCode, Matrix, Natural, Result, Symbol};
use itertools::Itertools;

use crate::words::Character;
use crate::{Algebra, Point};

const MAX_LENGTH: u128 = 4096;
const MAX_ORBITS: u128 = 512;

/// The most entries in the table of symmetries. With only some of them, a class is tried more than
/// once, and the result is the same.
const MAX_SYMMETRY_ENTRIES: usize = 1 << 20;

pub(super) struct Space {
    field: Gf,
    length: usize,
    orbits: Vec<Orbit>,
    /// `ways[i][k]`: the choices of non-zeros among the orbits from i on that have dimension k.
    ways: Vec<Vec<u128>>,
    /// Permutations of the orbits.
    symmetries: Vec<Vec<u16>>,
}

struct Orbit {
    least: Vec<u64>,
    /// The checks that say a word vanishes here.
    rows: Vec<Vec<Symbol>>,
    /// The orbit of the negatives, whose checks span this orbit's minimal ideal.
    negative: usize,
}

impl Space {
    pub(super) fn new<N: Natural>(algebra: &Algebra<N>) -> Result<Self> {
        Error::check_limit(
            "the length of the codes to search",
            &[algebra.length().into()],
            MAX_LENGTH,
        )?;
        let listed = algebra.orbits()?.collect_vec();
        Error::check_limit("the number of orbits to search", &[listed.len() as u128], MAX_ORBITS)?;
        let length = algebra.word_length()?;
        let mut orbit_at = vec![0; length];
        for (index, (least, _)) in listed.iter().enumerate() {
            algebra.orbit(least)?.iter().for_each(|exponent| {
                orbit_at[algebra.index(exponent).widen() as usize] = index as u16
            });
        }
        let induced = |map: &dyn Fn(&mut Point<N>)| -> Vec<u16> {
            let image = |(least, _): &(Point<N>, usize)| {
                let mut exponent = least.clone();
                map(&mut exponent);
                orbit_at[algebra.index(&exponent).widen() as usize]
            };
            listed.iter().map(image).collect()
        };

        let axes = algebra.axes();
        let mut generators = BTreeSet::new();
        for (i, &order) in axes.iter().enumerate() {
            generators
                .extend(units(order).map(|unit| induced(&|e| e[i] = e[i].mul_mod(unit, order))));
            generators
                .extend((0..i).filter(|&j| axes[j] == order).map(|j| induced(&|e| e.swap(i, j))));
        }
        let negatives = induced(&|e| {
            e.iter_mut().zip(axes).for_each(|(entry, &order)| *entry = entry.neg_mod(order))
        });
        let orbit = |((least, size), negative): (&(Point<N>, usize), u16)| {
            let rows = Character::new(algebra, least, *size)?.rows().collect();
            Ok(Orbit {
                least: least.iter().map(|entry| entry.widen() as u64).collect(),
                rows,
                negative: negative.into(),
            })
        };
        let orbits: Vec<Orbit> = listed.iter().zip(negatives).map(orbit).collect::<Result<_>>()?;

        let mut ways = vec![vec![0u128; length + 1]; orbits.len() + 1];
        ways[orbits.len()][0] = 1;
        for (i, k) in (0..orbits.len()).rev().cartesian_product(0..=length) {
            let as_nonzero =
                k.checked_sub(orbits[i].rows.len()).map_or(0, |rest| ways[i + 1][rest]);
            ways[i][k] = ways[i + 1][k].saturating_add(as_nonzero);
        }
        let symmetries = generate(&generators, MAX_SYMMETRY_ENTRIES / orbits.len());
        Ok(Self { field: algebra.field()?, length, orbits, ways, symmetries })
    }

    pub(super) fn length(&self) -> usize {
        self.length
    }

    /// How many codes have this dimension.
    pub(super) fn count(&self, dimension: usize) -> u128 {
        self.ways[0][dimension]
    }

    /// The greatest distance that the Griesmer bound allows.
    pub(super) fn griesmer(&self, dimension: usize) -> u128 {
        let q = u128::from(self.field.order());
        let needed = |d: u128| {
            std::iter::successors(Some(d), |d| Some(d.div_ceil(q))).take(dimension).sum::<u128>()
        };
        (1..).take_while(|&d| needed(d) <= self.length as u128).last().unwrap_or(1)
    }

    /// The zeros of the code of this rank. Ranks follow the lexicographic order of these lists.
    pub(super) fn zeros(&self, dimension: usize, rank: u128) -> Vec<Vec<u64>> {
        let orbits = self.orbits.iter().zip(self.nonzeros(dimension, rank));
        orbits.filter(|(_, nonzero)| !nonzero).map(|(orbit, _)| orbit.least.clone()).collect()
    }

    /// The code of this rank, unless an equivalent one comes before it.
    pub(super) fn first_of_class(&self, dimension: usize, rank: u128) -> Option<impl LinearCode> {
        let nonzeros = self.nonzeros(dimension, rank);
        let earlier = |symmetry: &Vec<u16>| {
            symmetry.iter().map(|&orbit| &nonzeros[usize::from(orbit)]).lt(&nonzeros)
        };
        (!self.symmetries.iter().any(earlier)).then_some(Candidate {
            space: self,
            dimension,
            nonzeros,
        })
    }

    fn nonzeros(&self, mut dimension: usize, mut rank: u128) -> Vec<bool> {
        let decide = |(orbit, later): (&Orbit, &Vec<u128>)| {
            let is_nonzero = rank >= later[dimension];
            if is_nonzero {
                (rank, dimension) = (rank - later[dimension], dimension - orbit.rows.len());
            }
            is_nonzero
        };
        self.orbits.iter().zip(&self.ways[1..]).map(decide).collect()
    }
}

/// The group that `generators` generate, or about `limit` of its elements.
fn generate(generators: &BTreeSet<Vec<u16>>, limit: usize) -> Vec<Vec<u16>> {
    let mut seen = generators.clone();
    let mut group = generators.iter().cloned().collect_vec();
    let mut next = 0;
    while next < group.len() && group.len() < limit {
        for generator in generators {
            let product =
                group[next].iter().map(|&orbit| generator[usize::from(orbit)]).collect_vec();
            if seen.insert(product.clone()) {
                group.push(product);
            }
        }
        next += 1;
    }
    group
}

/// A code put together from the rows of its orbits, with no set-up of its own.
struct Candidate<'a> {
    space: &'a Space,
    dimension: usize,
    nonzeros: Vec<bool>,
}

impl Candidate<'_> {
    fn rows_of(&self, orbits: impl Iterator<Item = usize>) -> Result<Matrix> {
        Matrix::from_rows(
            &self.space.field,
            self.space.length,
            orbits.flat_map(|orbit| &self.space.orbits[orbit].rows),
        )
    }
}

impl LinearCode for Candidate<'_> {
    fn q(&self) -> u64 {
        self.space.field.order()
    }

    fn length(&self) -> u128 {
        self.space.length as u128
    }

    fn dimension(&self) -> u128 {
        self.dimension as u128
    }

    fn basis(&self) -> Result<Matrix> {
        self.rows_of(
            self.nonzeros
                .iter()
                .positions(|&nonzero| nonzero)
                .map(|orbit| self.space.orbits[orbit].negative),
        )
    }

    fn dual_basis(&self) -> Result<Matrix> {
        self.rows_of(self.nonzeros.iter().positions(|&nonzero| !nonzero))
    }

    fn is_transitive(&self) -> bool {
        true
    }
}
