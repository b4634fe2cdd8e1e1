//! Words as seen from the two parts of their group: G′, of order coprime to q, and the p-group P.
//!
//! A position g is the pair of g mod r′ and g mod p^s. A word is a polynomial in U1,…,Ul, the
//! generators of P, whose coefficients are words of G′. At a root every Ui is 1, so derivatives are
//! the coefficients of the powers of U − 1. On a twisted axis X = Y·U with Y^r′ = c′, the twist of
//! the coprime part, so X^g also has the scalar c′^⌊g/r′⌋.

use abelian_core::{Field, Gf, Natural, Result, Symbol};
use itertools::Itertools;

use super::characters::{Character, Term, support};
use crate::algebra::{coordinate_map, rank, unrank};
use crate::{Algebra, Point};

/// The order (j1,…,jl) of a derivative.
#[derive(Clone, Copy)]
pub(crate) struct Order {
    /// j1 + … + jl.
    pub(crate) total: u32,
    /// Its coordinate in P.
    index: u32,
}

/// The splitting G = G′ × P of an algebra whose words can be held.
pub(crate) struct Derivatives {
    field: Gf,
    /// For each coordinate, its coordinate in G′ and its coordinate in P.
    in_coprime_part: Vec<u32>,
    in_p_group: Vec<u32>,
    /// The scalar of each coordinate, and its inverse. On plain axes there are none.
    scalars: [Vec<Symbol>; 2],
    /// Every order, by ascending total.
    orders: Vec<Order>,
    /// The orders p^s of the axes of P.
    repeats: Point<usize>,
    /// 0!, …, (p − 1)!.
    factorials: Vec<Symbol>,
}

impl Derivatives {
    pub(crate) fn new<N: Natural>(algebra: &Algebra<N>) -> Result<Self> {
        let (field, axes) = (algebra.field()?, algebra.small_axes()?);
        let coprime = algebra.coprime_part().small_axes()?;
        let repeats: Point<usize> = axes.iter().zip(&coprime).map(|(r, part)| r / part).collect();
        let coordinates_in = |part: &[usize]| {
            coordinate_map(&axes, part, |_, g| g).iter().map(|&at| at as u32).collect()
        };
        let order = |index: usize| Order {
            total: unrank(index, &repeats).iter().sum::<usize>() as u32,
            index: index as u32,
        };
        let orders = (0..repeats.iter().product()).map(order).sorted_by_key(|order| order.total);
        let mut factorials = vec![1];
        for k in 1..field.characteristic() as usize {
            factorials.push(field.mul(&factorials[k - 1], &(k as Symbol)));
        }
        let scalars = algebra.coprime_part().wraps(&axes, &|_, g| g)?;
        let inverses = scalars.iter().filter_map(|scalar| field.inverse(scalar)).collect();
        Ok(Self {
            scalars: [scalars, inverses],
            in_coprime_part: coordinates_in(&coprime),
            in_p_group: coordinates_in(&repeats),
            orders: orders.collect(),
            repeats,
            factorials,
            field,
        })
    }

    /// Every order, by ascending total.
    pub(crate) fn orders(&self) -> &[Order] {
        &self.orders
    }

    /// The order (j1,…,jl).
    pub(crate) fn order(&self, orders: &[u128]) -> Order {
        let orders: Point<usize> = orders.iter().map(|&order| order as usize).collect();
        let total = orders.iter().sum::<usize>() as u32;
        Order { total, index: rank(&orders, &self.repeats) as u32 }
    }

    /// The checks that say that a word has this multiplicity at a character of G′, by ascending order.
    pub(crate) fn checks(
        &self,
        character: &Character,
        multiplicity: u128,
    ) -> impl Iterator<Item = Vec<Symbol>> + use<'_> {
        let rows = character.rows().collect_vec();
        let orders =
            self.orders.iter().take_while(move |order| u128::from(order.total) < multiplicity);
        orders.flat_map(move |&order| {
            let derivative = self.by_digits(order, |g, j| self.binomial(g, j));
            rows.iter().map(|row| self.scaled(self.tensor(row, &derivative), false)).collect_vec()
        })
    }

    /// The word (U1 − 1)^j1 ⋯ (Ul − 1)^jl on P.
    pub(crate) fn power(&self, order: Order) -> Vec<Symbol> {
        self.by_digits(order, |g, j| match self.binomial(j, g) {
            binomial if (g + j) % 2 == 1 => self.field.neg(&binomial),
            binomial => binomial,
        })
    }

    /// The word on P with the product of `factor` over the base-p digits of g and j at g. By Lucas's
    /// theorem, binomial coefficients are such products, whichever axis each digit belongs to.
    fn by_digits(&self, order: Order, factor: impl Fn(usize, usize) -> Symbol) -> Vec<Symbol> {
        let (p, mut digits) = (self.factorials.len(), order.index as usize);
        let mut word = vec![1];
        while word.len() < self.orders.len() {
            let mut longer = vec![0; word.len() * p];
            for (digit, block) in longer.chunks_mut(word.len()).enumerate() {
                self.field.add_scaled(block, factor(digit, digits % p), &word);
            }
            (word, digits) = (longer, digits / p);
        }
        word
    }

    /// C(top, bottom) modulo p, for two base-p digits.
    fn binomial(&self, top: usize, bottom: usize) -> Symbol {
        let Some(rest) = top.checked_sub(bottom) else { return 0 };
        let below = self.field.mul(&self.factorials[bottom], &self.factorials[rest]);
        let inverse = self.field.inverse(&below).expect("p divides no factorial of a digit");
        self.field.mul(&self.factorials[top], &inverse)
    }

    /// The product of a word on G′ and a word on P.
    pub(crate) fn product(&self, on_coprime_part: &[Symbol], on_p_group: &[Symbol]) -> Vec<Symbol> {
        self.scaled(self.tensor(on_coprime_part, on_p_group), true)
    }

    fn scaled(&self, word: Vec<Symbol>, is_inverse: bool) -> Vec<Symbol> {
        let scalars = &self.scalars[usize::from(is_inverse)];
        if scalars.is_empty() { word } else { self.field.termwise(&word, scalars) }
    }

    fn tensor(&self, on_coprime_part: &[Symbol], on_p_group: &[Symbol]) -> Vec<Symbol> {
        let symbol = |(&a, &b): (&u32, &u32)| {
            self.field.mul(&on_coprime_part[a as usize], &on_p_group[b as usize])
        };
        self.in_coprime_part.iter().zip(&self.in_p_group).map(symbol).collect()
    }

    /// The work of [`expand`](Self::expand).
    pub(crate) fn expansion_cost(&self) -> u128 {
        let p = self.factorials.len();
        self.in_p_group.len() as u128 * p as u128 * u128::from(self.orders.len().ilog(p))
    }

    /// Taylor's expansion: for each of the [`orders`](Self::orders), the terms of the word on G′
    /// that is the coefficient of (U − 1)^j. The `axes` are those of G′.
    pub(crate) fn expand(&self, word: &[Symbol], axes: &[usize]) -> Vec<Vec<Term>> {
        let (p, width) = (self.factorials.len(), word.len() / self.orders.len());
        let (mut table, word) = (vec![0; word.len()], self.scaled(word.to_vec(), false));
        for ((&symbol, &column), &row) in
            word.iter().zip(&self.in_coprime_part).zip(&self.in_p_group)
        {
            table[row as usize * width + column as usize] = symbol;
        }
        // Horner's rule puts V + 1 for V, where V is U to the place value of one digit.
        let mut block = width;
        while block < table.len() {
            for polynomial in table.chunks_mut(block * p) {
                for power in (1..p).flat_map(|lowest| (lowest..p).rev()) {
                    let (lower, upper) = polynomial.split_at_mut(power * block);
                    self.field.add_scaled(&mut lower[(power - 1) * block..], 1, upper);
                }
            }
            block *= p;
        }
        let terms = |order: &Order| support(&table[order.index as usize * width..][..width], axes);
        self.orders.iter().map(terms).collect()
    }
}
