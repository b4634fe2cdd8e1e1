//! Seeded inputs that the tests and the benchmarks share.

use std::hint::black_box;
use std::time::{Duration, Instant};

use abelian_codes::{Algebra, Gf, Matrix, Point, Result, Symbol};
use fastrand::Rng;

/// A random element of each of about half the orbits, in random order.
pub fn half_of_the_orbits(algebra: &Algebra, rng: &mut Rng) -> Result<Vec<Point>> {
    let mut zeros = Vec::new();
    for (least, size) in algebra.orbits()? {
        if rng.bool() {
            zeros.push(algebra.orbit(&least)?.swap_remove(rng.usize(..size)));
        }
    }
    rng.shuffle(&mut zeros);
    Ok(zeros)
}

/// A random word over GF(`q`).
pub fn random_word(q: u64, length: usize, rng: &mut Rng) -> Vec<Symbol> {
    (0..length).map(|_| rng.u64(..q) as Symbol).collect()
}

/// A random matrix.
pub fn random_matrix(field: &Gf, height: usize, width: usize, rng: &mut Rng) -> Result<Matrix> {
    Matrix::from_rows(field, width, (0..height).map(|_| random_word(field.order(), width, rng)))
}

/// `word` with another symbol at each of `positions`.
pub fn with_errors_at(q: u64, word: &[Symbol], positions: &[usize], rng: &mut Rng) -> Vec<Symbol> {
    let mut word = word.to_vec();
    for &at in positions {
        word[at] = ((u64::from(word[at]) + rng.u64(1..q)) % q) as Symbol;
    }
    word
}

/// `word` with exactly `count` random errors.
pub fn with_errors(q: u64, word: &[Symbol], count: usize, rng: &mut Rng) -> Vec<Symbol> {
    with_errors_at(q, word, &rng.choose_multiple(0..word.len(), count), rng)
}

/// The least time in seconds of at least three runs and at least a second, as for the peers.
pub fn best<T>(mut work: impl FnMut() -> Result<T>) -> Result<f64> {
    let (start, mut times) = (Instant::now(), Vec::new());
    while times.len() < 3 || start.elapsed() < Duration::from_secs(1) {
        let run = Instant::now();
        black_box(work()?);
        times.push(run.elapsed());
    }
    Ok(times.into_iter().min().unwrap_or_default().as_secs_f64())
}

/// The pages with Rust examples, which run as doctests.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../../README.md")]
    struct Readme;
    #[doc = include_str!("../../docs/blocks.md")]
    struct Blocks;
    #[doc = include_str!("../../docs/construction.md")]
    struct Construction;
    #[doc = include_str!("../../docs/families.md")]
    struct Families;
    #[doc = include_str!("../../docs/distance.md")]
    struct Distance;
    #[doc = include_str!("../../docs/operations.md")]
    struct Operations;
    #[doc = include_str!("../../docs/quantum-distance.md")]
    struct QuantumDistance;
    #[doc = include_str!("../../docs/rust.md")]
    struct Rust;
}
