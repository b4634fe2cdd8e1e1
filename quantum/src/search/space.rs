//! The pairs of polynomials of given weights in one group algebra, up to equivalence.
//!
//! Multiplying a or b by a monomial or a scalar, swapping them, and applying an automorphism of
//! the group to both give equivalent codes. A pair is passed over only if its code has k = 0 or a
//! lesser pair is equivalent to it. So the least pair with given parameters is always tried.

use abelian_codes::{Element, Field, Monitor, Result, Shard, Symbol};
use itertools::Itertools;
use smallvec::SmallVec;

use super::group::{Group, Member};
use crate::Torus;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Term {
    at: Member,
    symbol: Symbol,
}

/// A polynomial, by ascending coordinate. Polynomials of one weight compare as these lists do.
pub(super) type SparsePolynomial = SmallVec<[Term; 6]>;

pub(super) fn terms(element: &Element) -> SparsePolynomial {
    let nonzero = abelian_codes::internal::terms(element.coefficients());
    nonzero.map(|(at, symbol)| Term { at: at as Member, symbol }).collect()
}

/// The least of the multiples of a polynomial by monomials and scalars.
pub(super) struct Shape {
    terms: SparsePolynomial,
    /// A bit for each orbit of roots, set where the polynomial vanishes.
    zeros: SmallVec<[u64; 1]>,
}

impl Shape {
    /// Whether the ideal of the two is proper, which is to say that their code has k > 0.
    fn shares_a_zero(&self, other: &Self) -> bool {
        self.zeros.iter().zip(&other.zeros).any(|(mine, theirs)| mine & theirs != 0)
    }
}

pub(super) struct Space {
    pub(super) torus: Torus,
    group: Group,
    /// The shapes of a that have a zero, ascending.
    firsts: Vec<Shape>,
    /// Those of b, if its weight is another.
    seconds: Option<Vec<Shape>>,
}

impl Space {
    pub(super) fn new(torus: Torus, weights: [usize; 2], monitor: &Monitor) -> Result<Self> {
        let roots = idempotents(&torus, monitor)?;
        let mut space =
            Self { group: Group::new(&torus), torus, firsts: Vec::new(), seconds: None };
        space.firsts = space.shapes(weights[0], &roots, monitor)?;
        if weights[1] != weights[0] {
            space.seconds = Some(space.shapes(weights[1], &roots, monitor)?);
        }
        Ok(space)
    }

    /// Gives `visit` each a in turn, with the b of this shard to try beside it, ascending, and
    /// with the part of the space that is behind them.
    pub(super) fn walk(
        &self,
        shard: Shard,
        monitor: &Monitor,
        mut visit: impl FnMut(&Shape, &[&Shape], f64) -> Result<()>,
    ) -> Result<()> {
        let can_swap = self.seconds.is_none();
        let seconds = self.seconds.as_ref().unwrap_or(&self.firsts);
        // Whether a shape is the image of an a that has had its turn.
        let mut is_done = vec![false; self.firsts.len()];
        let mut done = 0;
        for (first, a) in self.firsts.iter().enumerate() {
            if is_done[first] {
                continue;
            }
            let automorphisms = &self.group.automorphisms;
            let images = automorphisms.iter().map(|map| self.image(&a.terms, map)).collect_vec();
            let fixing = images.iter().positions(|image| *image == a.terms);
            let stabiliser = fixing.map(|index| &automorphisms[index]).collect_vec();
            let is_tried = |&(second, b): &(usize, &Shape)| {
                shard.owns((first + second) as u128)
                    && a.shares_a_zero(b)
                    && !(can_swap && is_done[second])
                    && stabiliser.iter().all(|map| self.image(&b.terms, map) >= b.terms)
            };
            let partners = seconds.iter().enumerate().filter(is_tried);
            let partners: Vec<_> =
                partners.map(|(_, b)| monitor.check().map(|()| b)).try_collect()?;
            visit(a, &partners, done as f64 / self.firsts.len() as f64)?;
            for image in images {
                let index = self.firsts.binary_search_by(|shape| shape.terms.cmp(&image));
                let index =
                    index.expect("an automorphism keeps the weight and the number of zeros");
                done += usize::from(!std::mem::replace(&mut is_done[index], true));
            }
        }
        Ok(())
    }

    pub(super) fn element(&self, shape: &Shape) -> Result<Element> {
        let mut coefficients = vec![0; self.torus.order()];
        shape.terms.iter().for_each(|term| coefficients[usize::from(term.at)] = term.symbol);
        Element::new(self.torus.algebra(), coefficients)
    }

    /// The number of separate copies of a smaller code that the code of the pair consists of: the
    /// index of the subgroup that the exponents generate, since each shape has the term 1.
    pub(super) fn copies(&self, a: &Shape, b: &Shape) -> usize {
        let exponents = a.terms.iter().chain(&b.terms).map(|term| term.at.into()).collect_vec();
        self.torus.order() / self.torus.span(&exponents).elements.len()
    }

    fn shapes(
        &self,
        weight: usize,
        roots: &[Vec<Symbol>],
        monitor: &Monitor,
    ) -> Result<Vec<Shape>> {
        let symbols = 1..=(self.torus.algebra().q() - 1) as Symbol;
        let supports = (1..self.torus.order() as Member).combinations(weight - 1);
        let coefficients = itertools::repeat_n(symbols, weight - 1).multi_cartesian_product();
        let mut shapes = Vec::new();
        for (support, symbols) in supports.cartesian_product(coefficients) {
            monitor.check()?;
            let later = support.into_iter().zip(symbols).map(|(at, symbol)| Term { at, symbol });
            let terms: SparsePolynomial =
                [Term { at: 0, symbol: 1 }].into_iter().chain(later).collect();
            if self.least_multiple(&terms) == terms {
                let zeros = self.zeros(&terms, roots);
                if zeros.iter().any(|&bits| bits != 0) {
                    shapes.push(Shape { terms, zeros });
                }
            }
        }
        shapes.sort_unstable_by(|a, b| a.terms.cmp(&b.terms));
        Ok(shapes)
    }

    fn image(&self, terms: &SparsePolynomial, automorphism: &[Member]) -> SparsePolynomial {
        let moved = |term: &Term| Term { at: automorphism[usize::from(term.at)], ..*term };
        self.least_multiple(&terms.iter().map(moved).collect())
    }

    /// The least multiple begins with the term 1, so it is the quotient by one of the terms.
    fn least_multiple(&self, terms: &SparsePolynomial) -> SparsePolynomial {
        let field = self.torus.field();
        let quotient = |divisor: &Term| {
            let scalar = field.inverse(&divisor.symbol).expect("a term is not zero");
            let divided = |term: &Term| Term {
                at: self.group.difference(term.at, divisor.at),
                symbol: field.mul(&term.symbol, &scalar),
            };
            let mut quotient: SparsePolynomial = terms.iter().map(divided).collect();
            quotient.sort_unstable();
            quotient
        };
        terms.iter().map(quotient).min().expect("a polynomial has a term")
    }

    /// A polynomial vanishes on an orbit when its convolution with that idempotent is zero.
    fn zeros(&self, terms: &SparsePolynomial, roots: &[Vec<Symbol>]) -> SmallVec<[u64; 1]> {
        let field = self.torus.field();
        let mut zeros = SmallVec::from_elem(0, roots.len().div_ceil(64));
        for (orbit, idempotent) in roots.iter().enumerate() {
            let convolution = |g: Member| {
                terms.iter().fold(0, |sum, term| {
                    let value = idempotent[usize::from(self.group.difference(g, term.at))];
                    field.add(&sum, &field.mul(&term.symbol, &value))
                })
            };
            if (0..idempotent.len() as Member).all(|g| convolution(g) == 0) {
                zeros[orbit / 64] |= 1 << (orbit % 64);
            }
        }
        zeros
    }
}

/// The orbits of roots of an algebra are those of the part of its group coprime to q. This is the
/// primitive idempotent of each orbit in that part, as a function on the whole group.
fn idempotents(torus: &Torus, monitor: &Monitor) -> Result<Vec<Vec<Symbol>>> {
    let (algebra, part) = (torus.algebra(), torus.algebra().coprime_part());
    let project = |g| part.coordinate(&algebra.position(g)?);
    let projection: Vec<u64> = (0..algebra.length()).map(project).try_collect()?;
    let lifted = part.orbits()?.map(|(least, _)| {
        monitor.check()?;
        let idempotent = Element::primitive_idempotent(&part, &least)?;
        Ok(projection.iter().map(|&at| idempotent.coefficients()[at as usize]).collect())
    });
    lifted.collect()
}
