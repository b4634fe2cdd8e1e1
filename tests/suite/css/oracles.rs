//! Two slow ways to the distance, which read only the check matrices.

use abelian_codes::{Field, Gf, Matrix, Symbol};
use abelian_quantum::{CssCode, Pauli};

pub(super) fn weight(word: &[Symbol]) -> usize {
    word.iter().filter(|&&symbol| symbol != 0).count()
}

fn is_orthogonal(rows: &Matrix, word: &[Symbol]) -> bool {
    weight(&rows.apply(word).unwrap()) == 0
}

/// The definition: it satisfies the other type's checks, and raises the rank of its own type's.
pub(super) fn is_logical(code: &CssCode, pauli: Pauli, word: &[Symbol]) -> bool {
    let mut more = code.checks(pauli).clone();
    more.push_row(word).unwrap();
    is_orthogonal(code.checks(pauli.other()), word)
        && more.rank().unwrap() > code.checks(pauli).rank().unwrap()
}

/// The least weight among all the words of the kernel that are outside the row space.
pub(super) fn brute_force(code: &CssCode, pauli: Pauli) -> usize {
    fn visit(field: &Gf, rows: &[Vec<Symbol>], sum: &[Symbol], see: &mut dyn FnMut(&[Symbol])) {
        let Some((row, rest)) = rows.split_first() else { return see(sum) };
        for scalar in 0..field.order() {
            let mut sum = sum.to_vec();
            field.add_scaled(&mut sum, scalar as Symbol, row);
            visit(field, rest, &sum, see);
        }
    }
    let kernel: Vec<_> = code.checks(pauli.other()).kernel().unwrap().rows().collect();
    let (dual, mut least) = (code.checks(pauli).kernel().unwrap(), usize::MAX);
    visit(code.field(), &kernel, &vec![0; code.length()], &mut |word| {
        if weight(word) < least && !is_orthogonal(&dual, word) {
            least = weight(word);
        }
    });
    least
}

/// The number of words that [`brute_force`] visits.
pub(super) fn kernel_size(code: &CssCode, pauli: Pauli) -> f64 {
    let dimension = code.length() - code.checks(pauli.other()).rank().unwrap();
    (code.q() as f64).powi(dimension as i32)
}

/// The cluster search with no symmetry, and no pruning but by the weight of the syndrome.
pub(super) fn plain_search(code: &CssCode, pauli: Pauli) -> usize {
    let lists = |matrix: &Matrix| -> Vec<Vec<(usize, Symbol)>> {
        let terms = |row: Vec<Symbol>| row.into_iter().enumerate().filter(|term| term.1 != 0);
        matrix.rows().map(|row| terms(row).collect()).collect()
    };
    let checks = code.checks(pauli.other());
    let columns = lists(&checks.transpose().unwrap());
    let mut search = Plain {
        field: code.field().clone(),
        rows: lists(checks),
        column_weight: columns.iter().map(Vec::len).max().unwrap(),
        columns,
        dual: code.checks(pauli).kernel().unwrap(),
        word: vec![0; code.length()],
        syndrome: vec![0; checks.height()],
        barred: vec![false; code.length()],
    };
    let qudits: Vec<usize> = (0..code.length()).collect();
    (1..).find(|&weight| search.branch(&qudits, 1, weight)).unwrap()
}

struct Plain {
    field: Gf,
    rows: Vec<Vec<(usize, Symbol)>>,
    columns: Vec<Vec<(usize, Symbol)>>,
    column_weight: usize,
    dual: Matrix,
    word: Vec<Symbol>,
    syndrome: Vec<Symbol>,
    barred: Vec<bool>,
}

impl Plain {
    fn branch(&mut self, qudits: &[usize], last_symbol: Symbol, left: usize) -> bool {
        let free: Vec<usize> = qudits.iter().copied().filter(|&at| !self.barred[at]).collect();
        for &qudit in &free {
            self.barred[qudit] = true;
            for symbol in 1..=last_symbol {
                self.set(qudit, symbol);
                if self.grow(left - 1) {
                    return true;
                }
            }
            self.set(qudit, 0);
        }
        free.iter().for_each(|&qudit| self.barred[qudit] = false);
        false
    }

    fn grow(&mut self, left: usize) -> bool {
        if weight(&self.syndrome) > left * self.column_weight {
            return false;
        }
        let Some(check) = self.syndrome.iter().position(|&symbol| symbol != 0) else {
            return !is_orthogonal(&self.dual, &self.word);
        };
        let qudits: Vec<usize> = self.rows[check].iter().map(|term| term.0).collect();
        self.branch(&qudits, (self.field.order() - 1) as Symbol, left)
    }

    fn set(&mut self, qudit: usize, symbol: Symbol) {
        let change = self.field.sub(&symbol, &std::mem::replace(&mut self.word[qudit], symbol));
        for (check, entry) in &self.columns[qudit] {
            let product = self.field.mul(&change, entry);
            self.syndrome[*check] = self.field.add(&self.syndrome[*check], &product);
        }
    }
}
