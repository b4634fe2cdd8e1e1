//! Ideals that are known by generators. The monomials that lead no word of an ideal I, its
//! *footprint*, are a basis of the quotient by I, and so a set of check positions.

use std::borrow::Cow;
use std::sync::Arc;

use abelian_core::internal::{Memo, trimmed, work};
use abelian_core::{Error, Field, Matrix, Natural, Result, Symbol};
use itertools::Itertools;

use super::Multiplicities;
use super::groebner::Groebner;
use super::ring::Ring;
use crate::{Algebra, DefiningSet, Element, Embedding, ExplicitSet, Representatives, Staircase};

/// The most symbols that are written down for a rank test.
const MAX_WORK: u128 = 4 * work::SECOND;

impl<N: Natural> Algebra<N> {
    /// Γ of the ideal that `generators` generate: the monomials that lead none of its words, in the
    /// lexicographic order with the last axis greatest. It builds no code and needs no root.
    ///
    /// ```
    /// use abelian_codes::{Algebra, Element};
    ///
    /// let algebra: Algebra = Algebra::with_any_axes(2, &[12, 6])?;
    /// let a = Element::parse(&algebra, "x^3 + y + y^2")?;
    /// let b = Element::parse(&algebra, "y^3 + x + x^2")?;
    /// assert_eq!(algebra.footprint(&[a, b])?.len(), 6);
    /// # Ok::<(), abelian_codes::Error>(())
    /// ```
    pub fn footprint(&self, generators: &[Element<N>]) -> Result<Staircase<N>> {
        generators.iter().try_for_each(|generator| self.check_same(generator.algebra()))?;
        if self.is_semisimple() && Ring::new(self, 1).is_err() {
            return ExplicitSet::from_generators(self, generators)?
                .gamma(&Embedding::identity(self));
        }
        Ok(Groebner::new(self, 1, generators.iter().map(Element::coefficients))?.footprint(0))
    }

    /// The dimension of the quotient by that ideal: the size of its [footprint](Self::footprint).
    pub fn codimension(&self, generators: &[Element<N>]) -> Result<usize> {
        Ok(self.footprint(generators)?.len().widen() as usize)
    }
}

/// Some generators, and the Gröbner basis that they give on the algebra's own axes.
#[derive(Debug)]
pub(crate) struct Generated<N: Natural> {
    algebra: Algebra<N>,
    generators: Vec<Element<N>>,
    basis: Groebner,
    multiplicities: Memo<Multiplicities<N>>,
}

impl<N: Natural> Generated<N> {
    #[inline(never)]
    pub(crate) fn new(algebra: &Algebra<N>, generators: Vec<Element<N>>) -> Result<Arc<Self>> {
        generators.iter().try_for_each(|generator| algebra.check_same(generator.algebra()))?;
        let basis = Groebner::new(algebra, 1, generators.iter().map(Element::coefficients))?;
        let multiplicities = Memo::default();
        Ok(Arc::new(Self { algebra: algebra.clone(), generators, basis, multiplicities }))
    }

    /// The same ideal on `u128`.
    pub(crate) fn widened(&self) -> Result<Arc<Generated<u128>>> {
        let algebra = self.algebra.widened();
        let same = |word: &Element<N>| Element::new(&algebra, word.coefficients().to_vec());
        Generated::new(&algebra, self.generators.iter().map(same).try_collect()?)
    }

    pub(super) fn algebra(&self) -> &Algebra<N> {
        &self.algebra
    }

    pub(super) fn basis(&self) -> &Groebner {
        &self.basis
    }

    /// The basis of the image under `embedding`.
    pub(super) fn basis_on(&self, embedding: &Embedding<N>) -> Result<Cow<'_, Groebner>> {
        if embedding.is_identity() {
            return Ok(Cow::Borrowed(&self.basis));
        }
        let images: Vec<_> =
            self.generators.iter().map(|it| embedding.image_word(it)).try_collect()?;
        Ok(Cow::Owned(Groebner::new(
            embedding.target(),
            1,
            images.iter().map(Element::coefficients),
        )?))
    }

    /// The work of one division, which is about that of a basis on other axes.
    pub(crate) fn division_cost(&self) -> u128 {
        self.basis.division_cost()
    }

    /// The reduced Gröbner basis.
    pub(super) fn reduced(&self) -> Result<Vec<Element<N>>> {
        self.basis.reduced()?.into_iter().map(|word| Element::new(&self.algebra, word)).collect()
    }

    /// The generators, or the reduced basis if that is the shorter list.
    pub(super) fn few_generators(&self) -> Result<Vec<Element<N>>> {
        if self.basis.len() < self.generators.len() {
            return self.reduced();
        }
        Ok(self.generators.clone())
    }

    pub(super) fn dual(&self) -> Result<Arc<Self>> {
        Self::of_words(&self.algebra.dual(), self.basis.dual_generators()?)
    }

    pub(super) fn conjugate(&self) -> Result<Arc<Self>> {
        let field = self.algebra.field()?;
        let words = self.generators.iter().map(|word| field.conjugated(word.coefficients()));
        Self::of_words(&self.algebra.conjugate(), words.collect())
    }

    /// Read backwards, a word has its exponents negated and is then translated.
    pub(super) fn annihilator(&self) -> Result<Arc<Self>> {
        let mut words = self.basis.dual_generators()?;
        words.iter_mut().for_each(|word| word.reverse());
        Self::of_words(&self.algebra, words)
    }

    fn of_words(algebra: &Algebra<N>, words: Vec<Vec<Symbol>>) -> Result<Arc<Self>> {
        Self::new(algebra, words.into_iter().map(|word| Element::new(algebra, word)).try_collect()?)
    }

    /// The order to which the whole ideal vanishes at each root. It lies in the ideal that these
    /// name, and may be smaller.
    pub(crate) fn multiplicities(&self) -> Result<Multiplicities<N>> {
        let find = || Multiplicities::of_generators(&self.algebra, &self.few_generators()?);
        self.multiplicities.get(find)
    }

    pub(super) fn common_zeros(self: &Arc<Self>) -> Arc<dyn DefiningSet<N>> {
        Arc::new(CommonZeros { roots: self.algebra.coprime_part(), ideal: Arc::clone(self) })
    }

    /// The polynomial that generates a cyclic code: X^n − c, if the basis is empty.
    pub(crate) fn generator_polynomial(&self) -> Result<Vec<Symbol>> {
        let Some(word) = self.basis.reduced()?.pop() else {
            let mut relation = vec![0; self.algebra.word_length()?];
            relation[0] = self.algebra.field()?.neg(&self.algebra.twist(0).symbol);
            relation.push(1);
            return Ok(relation);
        };
        Ok(trimmed(word))
    }

    /// Whether `positions` are an information set of the span of the generators' translates, by
    /// plain elimination. It knows nothing of the Gröbner basis, and so is an independent test.
    pub(crate) fn is_spanned_on(&self, positions: &[usize]) -> Result<bool> {
        let (algebra, length) = (&self.algebra, self.algebra.word_length()?);
        Matrix::check_elimination(algebra.q(), 2 * length as u128, length as u128)?;
        let work = [self.generators.len(), length, length].map(|factor| factor as u128);
        Error::check_limit("the number of symbols in the generators' translates", &work, MAX_WORK)?;
        let mut rows = Matrix::zeros(&algebra.field()?, 0, length)?;
        for generator in &self.generators {
            for shift in algebra.points() {
                rows.push_row(generator.translate(&shift)?.coefficients())?;
            }
            rows = rows.echelon()?.0;
        }
        Ok(rows.height() == positions.len()
            && rows.select_columns(positions)?.rank()? == rows.height())
    }
}

/// The zeros of a generated ideal, found when they are first asked for, since they need the roots.
struct CommonZeros<N: Natural> {
    roots: Algebra<N>,
    ideal: Arc<Generated<N>>,
}

impl<N: Natural> DefiningSet<N> for CommonZeros<N> {
    fn algebra(&self) -> &Algebra<N> {
        &self.roots
    }

    fn contains(&self, exponent: &[N]) -> bool {
        let multiplicity = self.ideal.multiplicities().and_then(|all| all.at(exponent));
        multiplicity.is_ok_and(|multiplicity| !multiplicity.is_zero())
    }

    fn representatives(&self) -> Result<Representatives<N>> {
        self.ideal.multiplicities()?.above(N::zero()).representatives()
    }

    fn nonzeros(&self) -> Result<Representatives<N>> {
        self.ideal.multiplicities()?.above(N::zero()).nonzeros()
    }
}
