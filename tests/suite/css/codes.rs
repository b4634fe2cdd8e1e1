//! CSS codes to test on, straight from their definitions.

use abelian_codes::{Field, Gf, Matrix, Symbol};
use abelian_quantum::{CssCode, Pauli};
use abelian_tests::random_matrix;
use fastrand::Rng;
use itertools::Itertools;
use serde_json::{Value, from_value};

use super::oracles::weight;

/// Exponents, each with its coefficient.
pub(super) type Polynomial = Vec<(Vec<usize>, Symbol)>;

fn code(field: &Gf, length: usize, x: Vec<Vec<Symbol>>, z: Vec<Vec<Symbol>>) -> CssCode {
    let matrix = |rows| Matrix::from_rows(field, length, rows).unwrap();
    CssCode::new(matrix(x), matrix(z)).unwrap()
}

/// The same checks, with no symmetry declared.
pub(super) fn bare(code: &CssCode) -> CssCode {
    CssCode::new(code.checks(Pauli::X).clone(), code.checks(Pauli::Z).clone()).unwrap()
}

/// H_X = [A | B] and H_Z = [Bᵀ | −Aᵀ], with the translations and the duality.
pub(super) fn two_block(q: u64, axes: &[usize], a: &Polynomial, b: &Polynomial) -> CssCode {
    let field = Gf::new(q).unwrap();
    let group = axes.iter().map(|&order| 0..order).multi_cartesian_product().collect_vec();
    let half = group.len();
    let index = |g: &[usize]| g.iter().zip(axes).fold(0, |at, (e, order)| at * order + e % order);
    let sum =
        |g: usize, e: &[usize]| index(&group[g].iter().zip(e).map(|(g, e)| g + e).collect_vec());
    let mut x = vec![vec![0; 2 * half]; half];
    let mut z = x.clone();
    for g in 0..half {
        for (e, c) in a {
            x[g][sum(g, e)] = field.add(&x[g][sum(g, e)], c);
            z[sum(g, e)][half + g] = field.sub(&z[sum(g, e)][half + g], c);
        }
        for (e, c) in b {
            x[g][half + sum(g, e)] = field.add(&x[g][half + sum(g, e)], c);
            z[sum(g, e)][g] = field.add(&z[sum(g, e)][g], c);
        }
    }
    let translation = |axis: usize| {
        let step = (0..axes.len()).map(|other| usize::from(other == axis)).collect_vec();
        (0..2 * half).map(|qudit| qudit / half * half + sum(qudit % half, &step)).collect()
    };
    let opposite = |g: usize| index(&group[g].iter().zip(axes).map(|(e, r)| r - e).collect_vec());
    let swap = (0..2 * half).map(|qudit| (1 - qudit / half) * half + opposite(qudit % half));
    let signs = [vec![field.neg(&1); half], vec![1; half]].concat();
    let code = code(&field, 2 * half, x, z);
    let code = code.with_symmetry((0..axes.len()).map(translation).collect()).unwrap();
    code.with_duality(&swap.collect_vec(), &signs).unwrap()
}

/// A published code, with its distance and whether that is proved.
pub(super) struct Published {
    pub(super) code: CssCode,
    pub(super) distance: usize,
    pub(super) proved: bool,
}

/// The published codes whose length is `wanted`.
pub(super) fn published(wanted: impl Fn(usize) -> bool) -> Vec<Published> {
    let file: Value = serde_json::from_str(include_str!("../../vectors/two-block.json")).unwrap();
    let number = |case: &Value, key: &str| case[key].as_u64().unwrap() as usize;
    let build = |case: &Value| {
        let polynomial = |key: &str| -> Polynomial {
            let exponents: Vec<Vec<usize>> = from_value(case[key].clone()).unwrap();
            exponents.into_iter().map(|exponent| (exponent, 1)).collect()
        };
        let axes: Vec<usize> = from_value(case["axes"].clone()).unwrap();
        let code = two_block(2, &axes, &polynomial("a"), &polynomial("b"));
        assert_eq!((code.length(), code.dimension()), (number(case, "n"), number(case, "k")));
        Published { code, distance: number(case, "d"), proved: case["proved"] == true }
    };
    let cases = file["cases"].as_array().unwrap().iter();
    cases.filter(|case| wanted(number(case, "n"))).map(build).collect()
}

/// The first published code of this length.
pub(super) fn of_length(length: usize) -> CssCode {
    published(|n| n == length).swap_remove(0).code
}

fn unit(q: u64, rng: &mut Rng) -> Symbol {
    rng.u64(1..q) as Symbol
}

/// A two-block code of length at most `longest`, with k > 0.
pub(super) fn random_two_block(q: u64, longest: usize, rng: &mut Rng) -> CssCode {
    loop {
        let second = rng.usize(1..=4.min(longest / 4));
        let axes = [rng.usize((longest / 4 / second).max(2)..=longest / 2 / second), second];
        let mut polynomial = || -> Polynomial {
            let terms = [2, 3, 3, 3, 4][rng.usize(..5)];
            let mut term = |_| (axes.map(|order| rng.usize(..order)).to_vec(), unit(q, rng));
            (0..terms).map(&mut term).collect()
        };
        let code = two_block(q, &axes, &polynomial(), &polynomial());
        if code.dimension() > 0 {
            return code;
        }
    }
}

/// A code with no structure and k > 0: sparse X checks, and light words of their kernel.
pub(super) fn random_sparse(q: u64, length: usize, rng: &mut Rng) -> CssCode {
    let field = Gf::new(q).unwrap();
    let mut x = vec![vec![0; length]; rng.usize(length / 3..=length / 2)];
    for qudit in 0..length {
        let weight = [0, 1, 2, 2, 3, 3, 3, 4][rng.usize(..8).max(rng.usize(..8))];
        for check in rng.choose_multiple(0..x.len(), weight) {
            x[check][qudit] = unit(q, rng);
        }
    }
    let checks = Matrix::from_rows(&field, length, &x).unwrap();
    let mut light = Vec::new();
    for _ in 0..8 {
        let mut order = (0..length).collect_vec();
        rng.shuffle(&mut order);
        for row in checks.select_columns(&order).unwrap().kernel().unwrap().rows() {
            let mut word = vec![0; length];
            order.iter().zip(row).for_each(|(&qudit, symbol)| word[qudit] = symbol);
            light.push(word);
        }
    }
    light.sort_by_key(|word| weight(word));
    let wanted = (length - checks.rank().unwrap()).saturating_sub(rng.usize(1..=2));
    let mut z = Matrix::zeros(&field, 0, length).unwrap();
    for word in light.into_iter().unique() {
        if z.rank().unwrap() < wanted {
            z.push_row(&word).unwrap();
        }
    }
    CssCode::new(checks, z).unwrap()
}

/// A code with dense checks and k > 0.
pub(super) fn random_dense(q: u64, length: usize, rng: &mut Rng) -> CssCode {
    let field = Gf::new(q).unwrap();
    let x = random_matrix(&field, rng.usize(length / 3..=length / 2), length, rng).unwrap();
    let kernel = x.kernel().unwrap();
    let height = kernel.height().saturating_sub(rng.usize(1..=3));
    let z = random_matrix(&field, height, kernel.height(), rng).unwrap().mul(&kernel).unwrap();
    CssCode::new(x, z).unwrap()
}

/// The planar surface code of `rows` by `columns`, whose two distances are those numbers.
pub(super) fn surface(q: u64, rows: usize, columns: usize) -> CssCode {
    let field = Gf::new(q).unwrap();
    let outer = |row: usize, column: usize| row * columns + column;
    let inner = |row: usize, column: usize| rows * columns + row * (columns - 1) + column;
    let (length, minus) = (inner(rows - 1, 0), field.neg(&1));
    let (mut x, mut z) = (vec![], vec![]);
    for (row, column) in (0..rows - 1).cartesian_product(0..columns) {
        let mut check = vec![0; length];
        (check[outer(row, column)], check[outer(row + 1, column)]) = (1, minus);
        if column > 0 {
            check[inner(row, column - 1)] = minus;
        }
        if column + 1 < columns {
            check[inner(row, column)] = 1;
        }
        x.push(check);
    }
    for (row, column) in (0..rows).cartesian_product(0..columns - 1) {
        let mut check = vec![0; length];
        (check[outer(row, column)], check[outer(row, column + 1)]) = (1, minus);
        if row > 0 {
            check[inner(row - 1, column)] = 1;
        }
        if row + 1 < rows {
            check[inner(row, column)] = minus;
        }
        z.push(check);
    }
    code(&field, length, x, z)
}
