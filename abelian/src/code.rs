//! Abelian codes.

use std::any::{Any, TypeId};
use std::cell::LazyCell;
use std::fmt;
use std::sync::{Arc, OnceLock};

use abelian_core::{
    Code, DecoderOptions, Distance, Encoder, Gf, LinearCode, Matrix, Natural, Offer,
    PermutationDecoder, Result, Symbol,
};
use itertools::Itertools;

use crate::{
    Algebra, Automorphism, DefiningSet, Element, Embedding, ExplicitSet, GroupCode, InformationSet,
    PdSet, RemainderEncoder, apparent, words,
};

/// The ideal of a group algebra that a defining set names. With one axis it is a cyclic code.
///
/// Making one is integer work only. The field is built when a word or a matrix is first needed.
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
    bounds: OnceLock<Result<Distance>>,
}

impl<N: Natural> AbelianCode<N> {
    /// The code with these zeros, with Γ on the algebra's own axes.
    pub fn new(zeros: impl DefiningSet<N> + 'static) -> Result<Self> {
        let identity = Embedding::identity(zeros.algebra());
        Ok(Self { pinned: false, ..Self::with_embedding(zeros, &identity)? })
    }

    /// The same code in the same coordinates, with Γ on the axes of `embedding`.
    pub fn with_embedding(
        zeros: impl DefiningSet<N> + 'static,
        embedding: &Embedding<N>,
    ) -> Result<Self> {
        Ok(Self {
            information_set: InformationSet::new(zeros, embedding)?,
            pinned: true,
            bounds: OnceLock::new(),
        })
    }

    /// The algebra that the code lies in.
    pub fn algebra(&self) -> &Algebra<N> {
        self.information_set.embedding().source()
    }

    /// The zeros.
    pub fn defining_set(&self) -> &Arc<dyn DefiningSet<N>> {
        self.information_set.defining_set()
    }

    /// The idempotent that generates the code.
    pub fn idempotent(&self) -> Result<Element<N>> {
        if self.dimension() * 2 <= self.length() {
            return words::idempotent(&self.defining_set().complement().representatives()?);
        }
        let rest = words::idempotent(&self.defining_set().representatives()?)?;
        Element::parse(self.algebra(), "1")?.sub(&rest)
    }

    /// The generator polynomial of a cyclic code, from x^0 up. The zero code has x^n − 1.
    pub fn generator_polynomial(&self) -> Result<Vec<Symbol>> {
        words::generator_polynomial(&self.defining_set().representatives()?)
    }

    /// The apparent distance: the multivariate BCH bound, at the best scaling of the axes.
    ///
    /// It takes about a second at most. In a large algebra it tries only some of the scalings, and
    /// is still a lower bound.
    pub fn apparent_distance(&self) -> Result<u128> {
        Distance::at_least(1).of(self)?;
        apparent::apparent_distance(self.defining_set())
    }

    /// The zeros, held by their non-zeros if those are fewer, for taking Γ many times.
    fn shorter_list(&self) -> Result<Arc<dyn DefiningSet<N>>> {
        if self.dimension() > self.length() / 2 || self.algebra().word_length().is_err() {
            return Ok(Arc::clone(self.defining_set()));
        }
        let nonzeros = self.defining_set().complement().representatives()?;
        Ok(Arc::new(ExplicitSet::new(self.algebra(), nonzeros.iter())?.complement()))
    }
}

impl<N: Natural> LinearCode for AbelianCode<N> {
    fn q(&self) -> u64 {
        self.algebra().q()
    }

    fn length(&self) -> u128 {
        self.algebra().length().into()
    }

    fn dimension(&self) -> u128 {
        self.information_set.positions().len().into()
    }

    fn basis(&self) -> Result<Matrix> {
        words::check_matrix(&self.defining_set().dual(), self.dimension())
    }

    fn dual_basis(&self) -> Result<Matrix> {
        words::check_matrix(self.defining_set(), self.length() - self.dimension())
    }

    fn alphabet(&self) -> Result<Gf> {
        self.algebra().field()
    }

    fn title(&self) -> String {
        self.to_string()
    }

    fn information_positions(&self) -> Result<Vec<usize>> {
        self.information_set.positions().to_indices()
    }

    fn systematic_encoder(&self) -> Result<Box<dyn Encoder>> {
        self.encoder()
    }

    fn decoders(&self) -> Result<Vec<Offer<'_>>> {
        crate::decoding::offers(self)
    }

    fn known_dual(&self) -> Result<Option<Code>> {
        Ok(Some(Code::new(self.dual()?)))
    }

    fn find(&self, kind: TypeId) -> Option<&dyn Any> {
        (kind == TypeId::of::<Self>()).then_some(self)
    }

    fn known_automorphisms(&self) -> Result<Vec<Vec<usize>>> {
        crate::symmetry::generators(self)
    }

    fn is_transitive(&self) -> bool {
        true
    }

    fn distance_bounds(&self) -> Result<Distance> {
        let bounds = || {
            let known =
                self.defining_set().known_distance().unwrap_or(Distance::at_least(1)).of(self)?;
            if known.exact().is_some() || self.algebra().word_length().is_err() {
                return Ok(known);
            }
            Distance::at_least(self.apparent_distance()?.max(known.lower())).of(self)
        };
        self.bounds.get_or_init(bounds).clone()
    }
}

impl<N: Natural> GroupCode<N> for AbelianCode<N> {
    fn information_set(&self) -> &InformationSet<N> {
        &self.information_set
    }

    fn dual(&self) -> Result<Self> {
        let dual = Self::with_embedding(
            Arc::clone(self.defining_set()).dual(),
            self.information_set.embedding(),
        )?;
        Ok(Self { pinned: self.pinned, ..dual })
    }

    fn remainder_encoder(&self) -> Result<Box<dyn Encoder>> {
        Ok(Box::new(RemainderEncoder::new(self.defining_set(), self.information_set.embedding())?))
    }

    fn pd_set(&self) -> Result<PdSet<N>> {
        let others = (!self.pinned).then(|| Embedding::all(self.algebra())).transpose()?;
        let zeros = LazyCell::new(|| self.shorter_list());
        let on = |embedding| InformationSet::new(zeros.clone()?, &embedding);
        PdSet::best(self, others.into_iter().flatten().map(on))
    }

    fn permutation_decoder(&self, options: &DecoderOptions) -> Result<PermutationDecoder> {
        let length = self.algebra().word_length()?;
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
        let kind = if self.algebra().axes().len() == 1 { "cyclic" } else { "abelian" };
        write!(f, "[{}, {}] {kind} code in {}", self.length(), self.dimension(), self.algebra())
    }
}
