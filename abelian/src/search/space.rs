//! The codes of an algebra, numbered. Scaling an axis by a unit that keeps its twist, or swapping
//! two equal axes, permutes the orbits and gives an equivalent code. So does adding a multiple of one
//! exponent to another, with which those generate every automorphism of the group.

use std::collections::BTreeSet;

use abelian_core::integers::units;
use abelian_core::internal::generated_group;
use abelian_core::{Error, Gf, LinearCode, Matrix, Natural, Result, Symbol};
use itertools::Itertools;
use num_integer::Integer;

use crate::words::{Character, Derivatives};
use crate::{Algebra, Point};

const MAX_LENGTH: u128 = 4096;
const MAX_ORBITS: u128 = 512;

pub(super) struct Space {
    field: Gf,
    pub(super) length: usize,
    /// The greatest multiplicity of a zero: 1 on coprime axes.
    full: usize,
    orbits: Vec<Orbit>,
    /// `ways[i][k]`: the choices of multiplicities on the orbits from i on that have dimension k.
    ways: Vec<Vec<u128>>,
    /// Permutations of the orbits. With only some of them, a class is tried more than once.
    symmetries: Vec<Vec<u16>>,
}

struct Orbit {
    least: Vec<u64>,
    size: usize,
    /// The checks that say a word vanishes here: `size` of them for each derivative in turn.
    rows: Vec<Vec<Symbol>>,
    /// Those of the dual algebra at the negated exponent, which span this orbit's ideals.
    words: Vec<Vec<Symbol>>,
}

/// A code, as how far the multiplicity of each orbit falls short of the full one. Each step adds
/// the orbit's size to the dimension.
type Shortfalls = smallvec::SmallVec<[u16; 32]>;

impl Space {
    /// The maps that mix axes make a far larger group, which pays only where a code costs much.
    pub(super) fn new<N: Natural>(algebra: &Algebra<N>, mixes_axes: bool) -> Result<Self> {
        Error::check_limit(
            "the length of the codes to search",
            &[algebra.length().into()],
            MAX_LENGTH,
        )?;
        if algebra.repeats().iter().filter(|repeats| !repeats.is_one()).count() > 1 {
            return Err(Error::Undefined(format!(
                "several axes of {algebra} share a factor with q, so multiplicities do not name all its codes\n\
                 the search covers algebras with at most one such axis"
            )));
        }
        let (length, field) = (algebra.word_length()?, algebra.field()?);
        let (derivatives, of_dual) =
            (Derivatives::new(algebra)?, Derivatives::new(&algebra.dual())?);
        let full = derivatives.orders().len();
        let algebra = &algebra.coprime_part();
        let listed = algebra.orbits()?.collect_vec();
        Error::check_limit("the number of orbits to search", &[listed.len() as u128], MAX_ORBITS)?;
        let mut orbit_at = vec![0; algebra.word_length()?];
        for (index, (least, _)) in listed.iter().enumerate() {
            algebra.orbit(least)?.iter().for_each(|exponent| {
                orbit_at[algebra.exponent_number(exponent).widen() as usize] = index as u16
            });
        }
        let induced = |map: &dyn Fn(&mut Point<N>)| -> Vec<u16> {
            let image = |(least, _): &(Point<N>, usize)| {
                let mut exponent = least.clone();
                map(&mut exponent);
                orbit_at[algebra.exponent_number(&exponent).widen() as usize]
            };
            listed.iter().map(image).collect()
        };

        let (moduli, dual) = (algebra.moduli(), algebra.dual());
        let mut generators = BTreeSet::new();
        for (i, &modulus) in moduli.iter().enumerate() {
            let twist = algebra.twist(i);
            let keeps_twist = |unit: &N| (*unit - N::one()).is_multiple_of(&twist.period.into());
            let scaling = |unit| induced(&|e| e[i] = e[i].mul_mod(unit, modulus));
            generators.extend(units(modulus).filter(keeps_twist).map(scaling));
            let alike = (0..i).filter(|&j| moduli[j] == modulus && algebra.twist(j) == twist);
            generators.extend(alike.map(|j| induced(&|e| e.swap(i, j))));
        }
        for (i, j) in (0..moduli.len()).cartesian_product(0..moduli.len()) {
            if mixes_axes && i != j && !algebra.is_twisted() {
                let [own, other] = [i, j].map(|axis| moduli[axis].widen());
                let step = own / own.gcd(&other);
                let sheared = |e: &Point<N>| (e[i].widen() + step * e[j].widen()) % own;
                generators.insert(induced(&|e| e[i] = (sheared(e) as u64).into()));
            }
        }
        let orbit = |(least, size): &(Point<N>, usize)| {
            let negative = least.iter().zip(moduli).map(|(e, &of)| e.neg_mod(of)).collect_vec();
            let [rows, words] = [(&derivatives, algebra, &least[..]), (&of_dual, &dual, &negative)]
                .map(|(by, algebra, at)| {
                    Ok::<_, Error>(
                        by.checks(&Character::new(algebra, at, *size)?, full as u128).collect(),
                    )
                });
            let least = least.iter().map(|entry| entry.widen() as u64).collect();
            Ok(Orbit { least, size: *size, rows: rows?, words: words? })
        };
        let orbits: Vec<Orbit> = listed.iter().map(orbit).collect::<Result<_>>()?;

        let mut ways = vec![vec![0u128; length + 1]; orbits.len() + 1];
        ways[orbits.len()][0] = 1;
        for (i, k) in (0..orbits.len()).rev().cartesian_product(0..=length) {
            let rests = (0..=full).map_while(|shortfall| k.checked_sub(shortfall * orbits[i].size));
            ways[i][k] = rests.map(|rest| ways[i + 1][rest]).fold(0, u128::saturating_add);
        }
        let symmetries = generated_group(orbits.len(), &Vec::from_iter(generators));
        Ok(Self { field, length, full, orbits, ways, symmetries })
    }

    /// How many codes have this dimension.
    pub(super) fn count(&self, dimension: usize) -> u128 {
        self.ways[0][dimension]
    }

    /// The zeros of the code of this rank, and their multiplicities if roots repeat. Ranks follow
    /// the lexicographic order of the zeros, with the greater multiplicity first.
    pub(super) fn zeros(&self, dimension: usize, rank: u128) -> (Vec<Vec<u64>>, Vec<u64>) {
        let (mut zeros, mut multiplicities) = (Vec::new(), Vec::new());
        for (orbit, shortfall) in self.orbits.iter().zip(self.shortfalls(dimension, rank)) {
            let multiplicity = self.full - usize::from(shortfall);
            if multiplicity > 0 {
                zeros.push(orbit.least.clone());
                multiplicities.extend((self.full > 1).then_some(multiplicity as u64));
            }
        }
        (zeros, multiplicities)
    }

    /// The code of this rank, unless an equivalent one comes before it.
    pub(super) fn first_of_class(&self, dimension: usize, rank: u128) -> Option<impl LinearCode> {
        let shortfalls = self.shortfalls(dimension, rank);
        let earlier = |symmetry: &Vec<u16>| {
            symmetry.iter().map(|&orbit| &shortfalls[usize::from(orbit)]).lt(&shortfalls[..])
        };
        let is_first = !self.symmetries.iter().any(earlier);
        is_first.then_some(Candidate { space: self, dimension, shortfalls })
    }

    fn shortfalls(&self, mut dimension: usize, mut rank: u128) -> Shortfalls {
        let decide = |(orbit, later): (&Orbit, &Vec<u128>)| {
            let mut shortfall = 0;
            while rank >= later[dimension] {
                rank -= later[dimension];
                dimension -= orbit.size;
                shortfall += 1;
            }
            shortfall
        };
        self.orbits.iter().zip(&self.ways[1..]).map(decide).collect()
    }
}

/// A code put together from the rows of its orbits, with no set-up of its own.
struct Candidate<'a> {
    space: &'a Space,
    dimension: usize,
    shortfalls: Shortfalls,
}

impl Candidate<'_> {
    fn orbits(&self) -> impl Iterator<Item = (&Orbit, usize)> {
        self.space.orbits.iter().zip(self.shortfalls.iter().map(|&shortfall| shortfall.into()))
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

    fn alphabet(&self) -> Result<Gf> {
        Ok(self.space.field.clone())
    }

    fn basis(&self) -> Result<Matrix> {
        let rows =
            self.orbits().flat_map(|(orbit, shortfall)| &orbit.words[..shortfall * orbit.size]);
        Matrix::from_rows(&self.space.field, self.space.length, rows)
    }

    fn dual_basis(&self) -> Result<Matrix> {
        let Space { field, length, full, .. } = self.space;
        let rows = self
            .orbits()
            .flat_map(|(orbit, shortfall)| &orbit.rows[..(full - shortfall) * orbit.size]);
        Matrix::from_rows(field, *length, rows)
    }

    fn is_transitive(&self) -> bool {
        true
    }
}
