//! Finite abelian groups with named generators.

use abelian_codes::{Algebra, Element, Error, Gf, Point, Result, text};
use itertools::Itertools;

use super::smith;

/// The most variables of a twisted torus, which keeps its Smith form instant.
const MAX_VARIABLES: usize = 16;

/// A group algebra, with the elements of its group that the variables x, y, … stand for.
///
/// On a plain torus they are the axes. A twisted torus is Z^l modulo a lattice of relations: its
/// algebra has the axes of the lattice's Smith form, and each variable is some monomial there.
///
/// ```
/// use abelian_quantum::Torus;
///
/// // The group in which y^12 = x^4·y^2 = 1.
/// let torus = Torus::twisted(2, &[[0, 12], [4, 2]])?;
/// assert_eq!(torus.algebra().axes(), [24, 2]);
/// assert_eq!(torus.element("x^4")?, torus.element("y^-2")?);
/// # Ok::<(), abelian_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Torus {
    algebra: Algebra,
    field: Gf,
    variables: Vec<Point>,
}

impl Torus {
    /// The plain torus over GF(`q`) with these axes, which need not be coprime to q.
    pub fn new(q: u64, axes: &[u64]) -> Result<Self> {
        Self::of(&Algebra::with_any_axes(q, axes)?)
    }

    /// The plain torus of an algebra.
    pub fn of(algebra: &Algebra) -> Result<Self> {
        algebra.word_length()?;
        algebra.check_plain("a two-block code")?;
        let axes = algebra.axes();
        let unit = |axis| (0..axes.len()).map(|i| u64::from(i == axis) % axes[i]).collect();
        let variables = (0..axes.len()).map(unit).collect();
        Ok(Self { algebra: algebra.clone(), field: algebra.field()?, variables })
    }

    /// The twisted torus in which each relation (e1, e2, …) says that x^e1·y^e2⋯ = 1. There must
    /// be as many independent relations as variables.
    pub fn twisted(q: u64, relations: &[impl AsRef<[i64]>]) -> Result<Self> {
        let relations = relations.iter().map(|relation| relation.as_ref().to_vec()).collect_vec();
        let count = relations.len();
        Error::check_range("the number of relations", count as u128, 1, MAX_VARIABLES as u128)?;
        if let Some(relation) = relations.iter().find(|relation| relation.len() != count) {
            return Err(Error::Inconsistent(format!(
                "a lattice needs as many relations as variables, but it has {count} and the \
                 relation ({}) has length {}\nfor y^12 = x^4*y^2 = 1 they are (0,12) and (4,2)",
                relation.iter().format(","),
                relation.len()
            )));
        }
        let quotient = smith::quotient(&relations)?;
        let variables = quotient.generators.into_iter().map(Point::from).collect();
        Ok(Self { variables, ..Self::new(q, &quotient.axes)? })
    }

    /// The twisted torus whose relations are a list of tuples, such as `0,12;4,2`.
    pub fn parse_twisted(q: u64, relations: &str) -> Result<Self> {
        // Any list of numbers reads as tuples of length 1, so that length comes last. If none
        // fits, the error is that for the usual two variables.
        let lengths = (1..=MAX_VARIABLES).rev();
        let fitting = lengths.filter_map(|length| text::parse_list(relations, length).ok()).next();
        let tuples = fitting.map_or_else(|| text::parse_list(relations, 2), Ok)?;
        let integers = |tuple: Vec<text::Entry>| tuple.into_iter().map(|e| e.integer()).collect();
        Self::twisted(q, &tuples.into_iter().map(integers).collect::<Result<Vec<Vec<i64>>>>()?)
    }

    /// The group algebra.
    pub fn algebra(&self) -> &Algebra {
        &self.algebra
    }

    /// The position in the algebra that each variable stands for.
    pub fn variables(&self) -> &[Point] {
        &self.variables
    }

    /// Reads a polynomial in the torus's variables, as [`Element::parse`] does.
    pub fn element(&self, polynomial: &str) -> Result<Element> {
        Element::parse_with_variables(&self.algebra, &self.variables, polynomial)
    }

    pub(crate) fn field(&self) -> &Gf {
        &self.field
    }

    /// The order of the group. Its elements are named below by their coordinates.
    pub(crate) fn order(&self) -> usize {
        self.algebra.length() as usize
    }

    pub(crate) fn sum(&self, g: usize, h: usize) -> usize {
        let entry = |(order, step): (usize, usize)| (g / step + h / step) % order * step;
        self.orders().zip(self.axis_steps()).map(entry).sum()
    }

    pub(crate) fn negative(&self, g: usize) -> usize {
        let entry = |(order, step): (usize, usize)| (order - g / step % order) % order * step;
        self.orders().zip(self.axis_steps()).map(entry).sum()
    }

    /// The orders of the axes, without those of order 1.
    pub(crate) fn orders(&self) -> impl Iterator<Item = usize> + Clone {
        self.algebra.axes().iter().map(|&order| order as usize).filter(|&order| order > 1)
    }

    /// The generator of each of those axes.
    pub(crate) fn axis_steps(&self) -> impl Iterator<Item = usize> + Clone {
        self.orders().scan(self.order(), |step, order| {
            *step /= order;
            Some(*step)
        })
    }

    /// The subgroup that `generators` generate, as a box of their exponents.
    pub(crate) fn span(&self, generators: &[usize]) -> Span {
        let (mut sides, mut elements) = (Vec::new(), vec![0]);
        let mut is_reached = vec![false; self.order()];
        for &generator in generators.iter().rev() {
            let subgroup = elements.clone();
            subgroup.iter().for_each(|&g| is_reached[g] = true);
            let mut multiple = generator;
            while !is_reached[multiple] {
                elements.extend(subgroup.iter().map(|&g| self.sum(g, multiple)));
                multiple = self.sum(multiple, generator);
            }
            sides.insert(0, elements.len() / subgroup.len());
        }
        Span { sides, elements }
    }
}

/// A subgroup in which each element is one product of powers of the generators.
pub(crate) struct Span {
    /// The order of each generator modulo those after it.
    pub(crate) sides: Vec<usize>,
    /// The products with exponents below the sides, row by row, the last generator fastest.
    pub(crate) elements: Vec<usize>,
}
