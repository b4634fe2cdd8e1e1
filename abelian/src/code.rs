//! Abelian codes.

use std::cell::LazyCell;
use std::fmt;
use std::sync::Arc;

use abelian_core::internal::{Memo, Subcode, check_elimination, work};
use abelian_core::{
    Code, CyclicEncoder, DecoderOptions, Distance, DistanceSearch, Encoder, Error, Gf, LinearCode,
    Matrix, Monitor, MonomialMap, Natural, Offer, PermutationDecoder, Result, Symbol,
};
use itertools::Itertools;

use crate::group_code::{general_encoder, has_small_matrix};
use crate::ideals::{Generated, Ideal};
use crate::{
    Algebra, Automorphism, DefiningSet, Element, Embedding, ExplicitSet, GroupCode, InformationSet,
    Multiplicities, PdSet,
};

/// The work that the search for a PD-set spends on other embeddings where roots
/// repeat, and the most embeddings that it tries.
const EMBEDDING_BUDGET: u128 = work::EIGHTH_SECOND;
const MAX_EMBEDDINGS: u128 = 120;

/// The longest shift register. Past it, finding the generator polynomial takes too long.
const MAX_REGISTER: u128 = 1 << 16;

/// An ideal of a group algebra. With one axis it is a cyclic code, or with a twist constacyclic.
///
/// It is named by a defining set, by [zeros with multiplicities](Self::from_multiplicities), or by
/// [generators](Self::from_generators). From zeros, making one is integer work only, and the field
/// is built when a word or a matrix is first needed.
///
/// ```
/// use abelian_codes::prelude::*;
///
/// let cyclic: Algebra = Algebra::new(2, &[7])?;
/// let hamming = AbelianCode::new(ExplicitSet::new(&cyclic, [[1]])?)?;
/// assert_eq!(hamming.generator_polynomial()?, [1, 1, 0, 1]);
///
/// let decoder = hamming.decoder(&DecoderOptions::default())?;
/// let outcome = decoder.decode(&[1, 1, 0, 1, 0, 1, 0])?;
/// assert_eq!(outcome, Outcome::Codeword(vec![1, 1, 0, 1, 0, 0, 0]));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct AbelianCode<N: Natural = u64> {
    information_set: InformationSet<N>,
    /// Whether the user chose the embedding, so that no search may replace it.
    pinned: bool,
    stated: Memo<Distance>,
    known: Memo<Distance>,
}

impl<N: Natural> AbelianCode<N> {
    /// The code with these zeros, with Γ on the algebra's own axes.
    pub fn new(zeros: impl DefiningSet<N> + 'static) -> Result<Self> {
        Self::of(Ideal::Zeros(Arc::new(zeros)))
    }

    /// The ideal that `generators` generate, on any axes.
    ///
    /// ```
    /// use abelian_codes::{Element, prelude::*};
    ///
    /// let algebra: Algebra = Algebra::with_any_axes(2, &[8])?;
    /// let code = AbelianCode::from_generators(&algebra, &[Element::parse(&algebra, "(1+x)^3")?])?;
    /// assert_eq!((code.dimension(), code.distance_bounds()?.exact()), (5, Some(2)));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn from_generators(algebra: &Algebra<N>, generators: &[Element<N>]) -> Result<Self> {
        if algebra.is_semisimple() {
            return Self::new(ExplicitSet::from_generators(algebra, generators)?);
        }
        Self::of(Ideal::Generated(Generated::new(algebra, generators.to_vec())?))
    }

    /// The words that vanish to these orders, on any axes and at any length.
    pub fn from_multiplicities(zeros: Multiplicities<N>) -> Result<Self> {
        Self::of(zeros.into())
    }

    fn of(ideal: Ideal<N>) -> Result<Self> {
        let identity = Embedding::identity(ideal.algebra());
        Self::on(ideal, &identity, false)
    }

    fn on(ideal: Ideal<N>, embedding: &Embedding<N>, pinned: bool) -> Result<Self> {
        let information_set = InformationSet::of_ideal(ideal, embedding)?;
        Ok(Self { information_set, pinned, stated: Memo::default(), known: Memo::default() })
    }

    /// Another ideal on the same axes, with its Γ where this one's is.
    pub(crate) fn with_ideal(&self, ideal: Ideal<N>) -> Result<Self> {
        let embedding = self.information_set.embedding().with_source(ideal.algebra())?;
        Self::on(ideal, &embedding, self.pinned)
    }

    pub(crate) fn ideal(&self) -> &Ideal<N> {
        self.information_set.ideal()
    }

    /// This code in the same coordinates, with Γ on the axes of `embedding`.
    pub fn embedded(&self, embedding: &Embedding<N>) -> Result<Self> {
        Self::on(self.ideal().clone(), embedding, true)
    }

    /// The code with these zeros, with Γ on the axes of `embedding`.
    pub fn with_embedding(
        zeros: impl DefiningSet<N> + 'static,
        embedding: &Embedding<N>,
    ) -> Result<Self> {
        Self::on(Ideal::Zeros(Arc::new(zeros)), embedding, true)
    }

    /// The algebra that the code lies in.
    pub fn algebra(&self) -> &Algebra<N> {
        self.information_set.embedding().source()
    }

    /// The zeros.
    ///
    /// Where an axis shares a factor with q they do not name the code: they are the roots at which
    /// every codeword vanishes, as a set of the [coprime part](Algebra::coprime_part). See
    /// [`multiplicities`](Self::multiplicities) and [`generators`](Self::generators). If the roots
    /// are too large to build, listing the set gives that error, and it `contains` nothing.
    pub fn defining_set(&self) -> &Arc<dyn DefiningSet<N>> {
        self.information_set.defining_set()
    }

    /// A word over the subfield vanishes at the conjugates of a zero too, to the same order. That
    /// names the subcode, provided that both algebras have the same roots.
    fn over_subfield(&self, subfield: &Gf) -> Result<Option<Self>> {
        let (own, roots) = (self.algebra(), self.algebra().roots()?);
        let images = own.field()?.embedding_of(subfield);
        let twist = |twist| images.iter().position(|&image| image == twist).map(|at| at as Symbol);
        let twists: Option<Vec<Symbol>> = own.twists().into_iter().map(twist).collect();
        let Some(twists) = twists else { return Ok(None) };
        let mut algebra =
            Algebra::with_any_axes(subfield.order(), own.axes())?.with_twists(&twists)?;
        if let Some(modulus) = own.modulus() {
            // It is refused unless the two have one splitting field.
            let Ok(rerooted) = algebra.with_modulus(modulus) else { return Ok(None) };
            algebra = rerooted;
        } else if !roots.is_conway() || !algebra.roots()?.is_conway() {
            return Ok(None);
        }
        let zeros = self.multiplicities()?.filter(|_| algebra.field().as_ref() == Ok(subfield));
        let Some(zeros) = zeros else { return Ok(None) };
        self.with_ideal(Multiplicities::new(&algebra, zeros.to_vec()?)?.into()).map(Some)
    }

    /// The ideal, held by its non-zeros if those are fewer, for taking Γ many times.
    fn shorter_list(&self) -> Result<Ideal<N>> {
        let is_listed =
            self.dimension() <= self.length() / 2 && self.algebra().word_length().is_ok();
        match self.ideal() {
            Ideal::Zeros(_) if is_listed => Ok(self.vanishing()?.into()),
            ideal => Ok(ideal.clone()),
        }
    }

    /// How many other embeddings are worth trying, beyond the limits of [`PdSet::best`].
    fn affordable_embeddings(&self) -> u128 {
        match self.ideal() {
            Ideal::Zeros(_) => u128::MAX,
            Ideal::Repeated(_) => MAX_EMBEDDINGS,
            Ideal::Generated(ideal) => MAX_EMBEDDINGS.min(EMBEDDING_BUDGET / ideal.division_cost()),
        }
    }
}

impl AbelianCode<u64> {
    /// The same code on `u128`, with the same Γ. Its zeros or its non-zeros are listed.
    #[doc(hidden)]
    pub fn widened(&self) -> Result<AbelianCode<u128>> {
        let ideal = match self.ideal() {
            Ideal::Generated(ideal) => Ideal::Generated(ideal.widened()?),
            _ => self.vanishing()?.widened().into(),
        };
        AbelianCode::on(ideal, &self.information_set.embedding().widened(), self.pinned)
    }
}

impl<N: Natural> LinearCode for AbelianCode<N> {
    crate::group_code_methods!();

    fn basis(&self) -> Result<Matrix> {
        self.ideal().basis(self.dimension())
    }

    fn dual_basis(&self) -> Result<Matrix> {
        self.ideal().checks(self.length() - self.dimension())
    }

    fn decoders(&self) -> Result<Vec<Offer<'_>>> {
        crate::decoding::offers(self)
    }

    fn known_intersection(&self, other: &Code) -> Result<Option<Code>> {
        Ok(match other.downcast::<Self>() {
            Some(other) if other.algebra() == self.algebra() => Some(self.intersection(other)?),
            Some(other) => self.trivial_intersection(other)?,
            None => None,
        }
        .map(Code::new))
    }

    fn known_conjugate(&self) -> Result<Option<Code>> {
        Ok(Some(Code::new(self.with_ideal(self.ideal().conjugate()?)?)))
    }

    #[inline(never)]
    fn known_subcode(&self, subcode: Subcode<'_>) -> Result<Option<Code>> {
        Ok(match (subcode, self.ideal()) {
            (Subcode::EvenLike, Ideal::Zeros(zeros)) if !self.algebra().is_twisted() => {
                Some(self.with_ideal(Ideal::Zeros(Arc::new(Arc::clone(zeros).even_like())))?)
            }
            (Subcode::EvenLike, _) => None,
            (Subcode::Over(subfield), _) => self.over_subfield(subfield)?,
        }
        .map(Code::new))
    }

    #[inline(never)]
    fn is_information_set(&self, positions: &[usize]) -> Result<bool> {
        let is_one = self.rank_at(positions)? == positions.len()
            && positions.len() as u128 == self.dimension();
        match self.ideal() {
            // That rank was of a basis that comes with Γ, so it is confirmed from the generators.
            Ideal::Generated(ideal) if is_one => ideal.is_spanned_on(positions),
            _ => Ok(is_one),
        }
    }

    fn known_automorphisms(&self) -> Result<Vec<Vec<usize>>> {
        Ok(crate::symmetry::permutations(crate::symmetry::generators(self)?))
    }

    fn known_monomial_maps(&self) -> Result<Vec<MonomialMap>> {
        let maps = self.algebra().is_twisted().then(|| crate::symmetry::generators(self));
        Ok(crate::symmetry::with_scalars(maps.transpose()?.unwrap_or_default()))
    }

    fn stated_bounds(&self) -> Result<Distance> {
        self.stated.get(|| self.bounds_from_zeros())
    }

    fn distance_bounds(&self) -> Result<Distance> {
        self.known.get(|| self.all_known_bounds())
    }

    /// Shorter codes are searched first: a product's factors, or Castagnoli's codes where
    /// multiplicities name a code with repeated roots.
    #[inline(never)]
    fn distance_above(&self, floor: u128, monitor: &Monitor) -> Result<Distance> {
        let from_shorter = || match self.ideal() {
            _ if self.dimension() == 0 => Ok(None),
            Ideal::Zeros(zeros) => zeros.searched_distance(monitor),
            _ if self.algebra().word_length().is_err() => Ok(None),
            _ => {
                let zeros = self.multiplicities().ok().flatten();
                zeros.map(|zeros| zeros.searched_bounds(floor, monitor)).transpose()
            }
        };
        let mut search = DistanceSearch::new(self).above(floor);
        match monitor.watch(from_shorter) {
            Ok(None) | Err(Error::Interrupted) => {}
            bounds => search = bounds?.into_iter().fold(search, DistanceSearch::with_bounds),
        }
        search.run(monitor)
    }
}

impl<N: Natural> GroupCode<N> for AbelianCode<N> {
    fn information_set(&self) -> &InformationSet<N> {
        &self.information_set
    }

    fn dual(&self) -> Result<Self> {
        self.with_ideal(self.ideal().dual()?)
    }

    /// A cyclic code on its own axis divides by its generator polynomial, in a shift register. A
    /// small binary matrix is faster still, since it encodes a batch as one product.
    #[inline(never)]
    fn encoder(&self) -> Result<Box<dyn Encoder>> {
        let is_cyclic =
            self.algebra().axes().len() == 1 && self.information_set.embedding().is_identity();
        let checks = self.length() - self.dimension();
        if is_cyclic && checks <= MAX_REGISTER && !(self.q() == 2 && has_small_matrix(self)) {
            let (field, length) = (self.alphabet()?, self.algebra().word_length()?);
            let register = if self.algebra().is_twisted() {
                CyclicEncoder::shortened
            } else {
                CyclicEncoder::new
            };
            match self.generator_polynomial().and_then(|g| register(&field, length, &g)) {
                Err(Error::TooLarge { .. }) => {}
                register => return Ok(Box::new(register?)),
            }
        }
        general_encoder(self)
    }

    fn remainder_encoder(&self) -> Result<Box<dyn Encoder>> {
        self.ideal().remainder_encoder(self.information_set.embedding())
    }

    #[inline(never)]
    fn pd_set(&self) -> Result<PdSet<N>> {
        let others = (!self.pinned).then(|| Embedding::all(self.algebra())).transpose()?;
        let (ideal, affordable) =
            (LazyCell::new(|| self.shorter_list()), self.affordable_embeddings());
        let on = |(index, embedding): (usize, _)| {
            Error::check_limit(
                "the number of embeddings to try",
                &[index as u128 + 1],
                affordable,
            )?;
            InformationSet::of_ideal(ideal.clone()?, &embedding)
        };
        let others = others.into_iter().flatten().enumerate().map(on);
        // One refusal is enough to say that the search is not complete.
        PdSet::best(
            self,
            others.take(usize::try_from(affordable).map_or(usize::MAX, |count| count + 1)),
        )
    }

    #[inline(never)]
    fn permutation_decoder(&self, options: &DecoderOptions) -> Result<PermutationDecoder> {
        let length = self.algebra().word_length()?;
        check_elimination(self)?;
        let pd_set = self.pd_set()?;
        let positions = pd_set.information_set().positions().to_indices()?;
        let all = Automorphism::all(self.algebra())?;
        let decoder = PermutationDecoder::new(
            self,
            &positions,
            all.clone().take(length),
            pd_set.radius() as usize,
            options,
        )?;
        Ok(decoder.then_try(all.skip(length)))
    }

    fn coordinate_order(&self) -> String {
        match self.algebra().axes().len() {
            1 => "coordinate i, from 0, is the coefficient of X^i.".into(),
            count => {
                let monomial = (1..=count).map(|axis| format!("X{axis}^i{axis}")).join("*");
                format!("the coefficients of {monomial}, row by row from 0, the last axis fastest.")
            }
        }
    }
}

impl<N: Natural> fmt::Display for AbelianCode<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let kind = match (self.algebra().axes().len(), self.algebra().twist(0).period) {
            (1, 1) => "cyclic",
            (1, 2) => "negacyclic",
            (1, _) => "constacyclic",
            _ => "abelian",
        };
        write!(f, "[{}, {}] {kind} code in {}", self.length(), self.dimension(), self.algebra())
    }
}
