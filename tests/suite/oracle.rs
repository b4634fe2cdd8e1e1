//! Naive twins written from the definitions, and seeded generators.

use std::collections::BTreeSet;

use abelian_affine::{Coordinates, Layout, Route};
use abelian_codes::prelude::*;
use abelian_codes::{Gf, Matrix, Symbol};
use abelian_reed_muller::ReedMuller;
use fastrand::Rng;
use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub(crate) type Points = BTreeSet<Vec<u64>>;

pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(2024),
        failure_persistence: None,
        ..Default::default()
    }
}

pub(crate) fn group(axes: &[u64]) -> Vec<Vec<u64>> {
    axes.iter().map(|&order| 0..order).multi_cartesian_product().collect()
}

/// Every multiple of `seeds` by a power of q.
pub(crate) fn closure(q: u64, axes: &[u64], seeds: &[Vec<u64>]) -> Points {
    let mut set = Points::new();
    for seed in seeds {
        let mut point = seed.clone();
        while set.insert(point.clone()) {
            point = point.iter().zip(axes).map(|(entry, order)| entry * q % order).collect();
        }
    }
    set
}

/// Slides the points towards 0 along the last axis, then along the one before, and so on.
pub(crate) fn push_down(mut points: Points) -> Points {
    for axis in (0..points.first().map_or(0, Vec::len)).rev() {
        let mut pushed = Points::new();
        for mut point in points {
            point[axis] = 0;
            while !pushed.insert(point.clone()) {
                point[axis] += 1;
            }
        }
        points = pushed;
    }
    points
}

pub(crate) fn points_of(gamma: &abelian_codes::Staircase) -> Points {
    gamma.iter().map(|point| point.to_vec()).collect()
}

/// A random abelian code, with a seed for whatever else a test draws.
#[derive(Clone, Debug)]
pub(crate) struct Case {
    pub(crate) q: u64,
    pub(crate) axes: Vec<u64>,
    pub(crate) seeds: Vec<Vec<u64>>,
    pub(crate) seed: u64,
}

impl Case {
    pub(crate) fn algebra(&self) -> Algebra {
        Algebra::new(self.q, &self.axes).unwrap()
    }

    pub(crate) fn set(&self) -> ExplicitSet {
        ExplicitSet::new(&self.algebra(), &self.seeds).unwrap()
    }

    pub(crate) fn code(&self) -> AbelianCode {
        AbelianCode::new(self.set()).unwrap()
    }

    pub(crate) fn zeros(&self) -> Points {
        closure(self.q, &self.axes, &self.seeds)
    }

    pub(crate) fn rng(&self) -> Rng {
        Rng::with_seed(self.seed)
    }

    /// A random order of the axes or split, with a random unit.
    pub(crate) fn embedding(&self) -> Embedding {
        let mut rng = self.rng();
        let plain = rng.choice(Embedding::all(&self.algebra()).unwrap().collect_vec()).unwrap();
        rng.choice(plain.isomorphisms().collect_vec()).unwrap()
    }
}

/// Codes with q up to 9, up to five axes, and at most `length` coordinates.
pub(crate) fn cases(length: u64) -> impl Strategy<Value = Case> {
    (prop::sample::select(vec![2u64, 3, 4, 5, 7, 8, 9]), 1..=5u32, any::<u64>()).prop_map(
        move |(q, count, seed)| {
            let mut rng = Rng::with_seed(seed);
            let mut axes: Vec<u64> = Vec::new();
            for left in (1..=count).rev() {
                let room = length / axes.iter().product::<u64>();
                let most =
                    room.min(2 * (room as f64).powf(1.0 / f64::from(left)) as u64 + 1).min(70);
                axes.push(
                    rng.choice((1..=most).filter(|&r| num_integer::gcd(r, q) == 1).collect_vec())
                        .unwrap(),
                );
            }
            let all = group(&axes);
            let count = rng.usize(0..=all.len()) / rng.usize(1..=4);
            Case { q, seeds: rng.choose_multiple(all, count), axes, seed }
        },
    )
}

/// The reduced row echelon form, an entry at a time.
pub(crate) fn echelon(field: &Gf, mut rows: Vec<Vec<Symbol>>) -> Vec<Vec<Symbol>> {
    let mut rank = 0;
    for column in 0..rows.first().map_or(0, Vec::len) {
        let Some(found) = (rank..rows.len()).find(|&row| rows[row][column] != 0) else { continue };
        rows.swap(rank, found);
        let scale = field.inverse(&rows[rank][column]).unwrap();
        let pivot = rows[rank].iter().map(|entry| field.mul(entry, &scale)).collect_vec();
        for row in &mut rows {
            let factor = row[column];
            row.iter_mut()
                .zip(&pivot)
                .for_each(|(entry, p)| *entry = field.sub(entry, &field.mul(&factor, p)));
        }
        rows[rank] = pivot;
        rank += 1;
    }
    rows.truncate(rank);
    rows
}

pub(crate) fn dot(field: &Gf, a: &[Symbol], b: &[Symbol]) -> Symbol {
    a.iter().zip(b).fold(0, |sum, (x, y)| field.add(&sum, &field.mul(x, y)))
}

/// Every combination of the rows.
pub(crate) fn span(basis: &Matrix) -> Vec<Vec<Symbol>> {
    let field = basis.field();
    basis.rows().fold(vec![vec![0; basis.width()]], |words, row| {
        let plus = |(word, c): (Vec<Symbol>, u64)| {
            word.iter()
                .zip(&row)
                .map(|(w, r)| field.add(w, &field.mul(&(c as Symbol), r)))
                .collect()
        };
        words.into_iter().cartesian_product(0..field.order()).map(plus).collect()
    })
}

pub(crate) fn weight(word: &[Symbol]) -> usize {
    word.iter().filter(|&&symbol| symbol != 0).count()
}

pub(crate) fn distance(a: &[Symbol], b: &[Symbol]) -> usize {
    a.iter().zip(b).filter(|(x, y)| x != y).count()
}

/// Whether the word passes the checks that come straight from the zeros.
pub(crate) fn in_code(code: &(impl LinearCode + ?Sized), word: &[Symbol]) -> bool {
    if code.length() - code.dimension() <= 1 << 12 {
        return weight(&code.dual_basis().unwrap().apply(word).unwrap()) == 0;
    }
    let mut rows = code.basis().unwrap();
    rows.push_row(word).unwrap();
    rows.rank().unwrap() as u128 == code.dimension()
}

pub(crate) fn layout(split: &[u64], route: Route, coordinates: Coordinates) -> Layout {
    let mut layout = Layout::default();
    (layout.split, layout.via, layout.coordinates) =
        (Some(split.to_vec()), Some(route), coordinates);
    layout
}

/// The exponents i for which zero and the α^i are the dual route's information set.
pub(crate) fn dual_route_exponents(
    q: u64,
    order: u128,
    m: u32,
    split: &[u64],
    unit: &[u64],
) -> Vec<u64> {
    let mut layout = layout(split, Route::Dual, Coordinates::Cyclic);
    layout.unit = Some(unit.to_vec());
    let code = ReedMuller::with_layout(q, order, m, &layout).unwrap();
    let positions = code.information_set().positions();
    assert!(code.is_information_set(&positions.to_indices().unwrap()).unwrap());
    let mut exponents = positions.to_vec().unwrap();
    assert_eq!(exponents.pop(), Some(q.pow(m) - 1));
    exponents
}

pub(crate) fn cyclic(q: u64, length: u64, zeros: &[u64]) -> AbelianCode {
    let algebra = Algebra::new(q, &[length]).unwrap();
    AbelianCode::new(ExplicitSet::new(&algebra, zeros.iter().map(|&zero| [zero])).unwrap()).unwrap()
}

pub(crate) fn exact_distance(code: &(impl LinearCode + ?Sized)) -> u128 {
    let found = code.minimum_distance(&Monitor::default()).unwrap();
    let witness = found.witness().unwrap();
    assert!(in_code(code, witness));
    assert_eq!(found.exact(), Some(weight(witness) as u128));
    found.lower()
}

/// The same linear code with no formula and no symmetry to lean on.
pub(crate) struct Plain<'a>(pub(crate) &'a dyn LinearCode);

impl LinearCode for Plain<'_> {
    fn q(&self) -> u64 {
        self.0.q()
    }
    fn length(&self) -> u128 {
        self.0.length()
    }
    fn dimension(&self) -> u128 {
        self.0.dimension()
    }
    fn basis(&self) -> abelian_codes::Result<Matrix> {
        self.0.basis()
    }
    fn dual_basis(&self) -> abelian_codes::Result<Matrix> {
        self.0.dual_basis()
    }
}
