//! Affine-invariant codes.

use std::fmt;
use std::sync::{Arc, OnceLock};

use abelian_codes::internal::{Memo, check_elimination, known_bounds};
use abelian_codes::{
    AbelianCode, Code, DecoderOptions, DefiningSet, Distance, Embedding, Encoder, Error, GroupCode,
    InformationSet, LinearCode, Matrix, Natural, Offer, PdSet, PermutationDecoder, Result, Symbol,
};
use itertools::Either;

use crate::encoder::ExtendedEncoder;
use crate::points::standard_names;
use crate::{Coordinates, ExtendedSet, Layout, Points, Route};

/// A code of length q^m that is invariant under every map g ↦ hg + k of GF(q^m).
///
/// ```
/// use abelian_affine::{AffineCode, ExtendedSet, Layout};
/// use abelian_codes::prelude::*;
///
/// let code: AffineCode = AffineCode::new(ExtendedSet::bch(2, 6, 7)?, &Layout::default())?;
/// assert_eq!((code.length(), code.dimension()), (64, 45));
/// assert_eq!(code.minimum_distance(&Monitor::default())?.exact(), Some(8));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct AffineCode<N: Natural = u64> {
    zeros: ExtendedSet<N>,
    layout: Layout<N>,
    information_set: InformationSet<N>,
    points: OnceLock<Result<Points>>,
    stated: Memo<Distance>,
    known: Memo<Distance>,
}

impl<N: Natural> AffineCode<N> {
    /// The code with these zeros, if they are affine-invariant.
    #[inline(never)]
    pub fn new(zeros: ExtendedSet<N>, layout: &Layout<N>) -> Result<Self> {
        zeros.check_before_use()?;
        let zeros = match &layout.modulus {
            Some(modulus) if zeros.algebra().modulus() != Some(modulus) => ExtendedSet {
                base: Arc::new(Arc::clone(&zeros.base).with_modulus(modulus)?),
                ..zeros
            },
            _ => zeros,
        };
        let algebra = zeros.algebra();
        let split = layout.split.clone().map_or_else(|| zeros.default_split(), Ok)?;
        let mut embedding = Embedding::split(algebra, &split)?;
        if let Some(unit) = &layout.unit {
            embedding = embedding.with_unit(unit)?;
        }
        let mut set = zeros.information_set(&embedding, layout.via.unwrap_or(Route::Direct))?;
        // The dual route takes Γ of the punctured dual. That has a zero for each of the code's k
        // non-zeros, except for n, whose partner 0 is lost in puncturing.
        let dual_size =
            set.positions().len() - N::from(u64::from(!zeros.contains(algebra.length())));
        if layout.via.is_none() && dual_size < set.gamma().len() {
            set = zeros.information_set(&embedding, Route::Dual)?;
        }
        let information_set = match layout.coordinates {
            Coordinates::Cyclic => set,
            Coordinates::Standard => set.with_coordinates_mapped(standard_names(algebra)?),
        };
        Ok(Self {
            zeros,
            layout: layout.clone(),
            information_set,
            points: OnceLock::new(),
            stated: Memo::default(),
            known: Memo::default(),
        })
    }

    /// The zeros.
    pub fn defining_set(&self) -> &ExtendedSet<N> {
        &self.zeros
    }

    /// The layout that the code was made with.
    pub fn layout(&self) -> &Layout<N> {
        &self.layout
    }

    /// The field GF(q^m) of the coordinates, for lengths up to 2^24.
    pub fn points(&self) -> Result<&Points> {
        let points = || Points::new(self.zeros.algebra(), self.layout.coordinates);
        self.points.get_or_init(points).as_ref().map_err(Clone::clone)
    }

    /// Whether each coordinate is the same element of the same field in both codes.
    pub fn has_points_of(&self, other: &Self) -> bool {
        self.zeros.algebra() == other.zeros.algebra()
            && self.layout.coordinates == other.layout.coordinates
    }

    /// φs(c) = Σ c_g·g^s for 0 ≤ s ≤ n, in the field of the algebra's roots.
    pub fn phi(&self, word: &[Symbol], s: N) -> Result<Vec<Symbol>> {
        let (algebra, points) = (self.zeros.algebra(), self.points()?);
        let (n, powers) =
            (algebra.word_length()?, algebra.roots()?.subfield(self.zeros.m() as usize)?);
        powers.field().base().check("the word", word, n + 1)?;
        Error::check_range("s", s.into(), 0, n as u128)?;
        let s = s.widen() as usize;
        Ok(powers.sum((0..n + usize::from(s == 0)).map(|i| (word[points.at_cyclic(i)], i * s))))
    }

    /// The defining set of the intersection with a code on the same points.
    #[inline(never)]
    fn common_zeros(&self, other: &Self) -> Result<ExtendedSet<N>> {
        // Every other code has the zero 0, and so is the extension of its punctured code.
        let is_whole_space = |code: &Self| !code.zeros.contains(N::zero());
        if is_whole_space(self) {
            return Ok(other.zeros.clone());
        } else if is_whole_space(other) {
            return Ok(self.zeros.clone());
        }
        let punctured = |code: &Self| AbelianCode::new(code.zeros.punctured());
        let common = punctured(self)?.intersection(&punctured(other)?)?;
        Ok(ExtendedSet {
            base: Arc::clone(common.defining_set()),
            is_dual: false,
            ..self.zeros.clone()
        })
    }

    /// The checks φs = 0 for s in `zeros`, of which there are `count`.
    #[inline(never)]
    fn checks(&self, zeros: &ExtendedSet<N>, count: u128) -> Result<Matrix> {
        Matrix::check_size(self.q(), count, self.length())?;
        let (cyclic, points) = (AbelianCode::new(zeros.punctured())?.dual_basis()?, self.points()?);
        let length = cyclic.width() + 1;
        let extend = |row: Vec<Symbol>| {
            (0..length).map(|at| row.get(points.to_cyclic(at)).copied().unwrap_or(0)).collect()
        };
        let sum = zeros.contains(N::zero()).then(|| vec![1; length]);
        Matrix::from_rows(cyclic.field(), length, sum.into_iter().chain(cyclic.rows().map(extend)))
    }

    /// Bounds on the distance d, from the punctured and the shortened cyclic codes.
    ///
    /// The group moves any coordinate to zero. So some lightest word is non-zero there, and the
    /// punctured code has the distance d − 1. If k > 1, a lightest word also has a zero symbol
    /// that can be moved there, and the shortened code has the distance d.
    #[inline(never)]
    fn find_bounds(&self, of: fn(&AbelianCode<N>) -> Result<Distance>) -> Result<Distance> {
        if self.dimension() <= 1 || self.dimension() == self.length() {
            return Distance::exactly(self.length() - self.dimension().saturating_sub(1))
                .for_code(self);
        }
        let shortened = self.zeros.base.known_dual_distance().filter(|_| self.zeros.is_dual);
        if let Some(distance) = shortened.as_ref().and_then(Distance::exact) {
            return Distance::exactly(distance).for_code(self);
        }
        let punctured = of(&AbelianCode::new(self.zeros.punctured())?)?;
        let lower = shortened.map_or(1, |bound| bound.lower()).max(punctured.lower() + 1);
        Distance::at_least(lower).combine(Distance::at_most(punctured.upper() + 1))?.for_code(self)
    }
}

impl<N: Natural> LinearCode for AffineCode<N> {
    abelian_codes::group_code_methods!();

    fn basis(&self) -> Result<Matrix> {
        self.checks(&self.zeros.dual(), self.dimension())
    }

    fn dual_basis(&self) -> Result<Matrix> {
        self.checks(&self.zeros, self.length() - self.dimension())
    }

    fn decoders(&self) -> Result<Vec<Offer<'_>>> {
        crate::decoding::offers(self)
    }

    fn known_intersection(&self, other: &Code) -> Result<Option<Code>> {
        let Some(other) = other.downcast::<Self>().filter(|other| self.has_points_of(other)) else {
            return Ok(None);
        };
        Ok(Some(Code::new(Self::new(self.common_zeros(other)?, &self.layout)?)))
    }

    /// If φe(c) = 0, its s-th power says that φ(es) of the conjugate is 0.
    fn known_conjugate(&self) -> Result<Option<Code>> {
        let s = N::from(self.alphabet()?.square_root_order()?);
        let base = Arc::new(Arc::clone(&self.zeros.base).scaled(&[s])?);
        Ok(Some(Code::new(Self::new(ExtendedSet { base, ..self.zeros.clone() }, &self.layout)?)))
    }

    /// g ↦ αg and g ↦ g + 1, which generate every map g ↦ hg + k.
    fn known_automorphisms(&self) -> Result<Vec<Vec<usize>>> {
        let (points, length) = (self.points()?, self.length() as usize);
        let (zero, one) = (points.at_standard(0), points.at_standard(1));
        let alpha = points.at_cyclic(1 % (length - 1));
        let map = |h, k| (0..length).map(|g| points.mul_add(h, g, k)).collect();
        let frobenius = (0..length).map(|g| points.power(g, self.q())).collect();
        Ok(vec![map(alpha, zero), map(one, one), frobenius])
    }

    fn stated_bounds(&self) -> Result<Distance> {
        self.stated.get(|| self.find_bounds(AbelianCode::stated_bounds))
    }

    fn distance_bounds(&self) -> Result<Distance> {
        self.known.get(|| known_bounds(self, self.find_bounds(AbelianCode::distance_bounds)?))
    }
}

impl<N: Natural> GroupCode<N> for AffineCode<N> {
    fn information_set(&self) -> &InformationSet<N> {
        &self.information_set
    }

    fn dual(&self) -> Result<Self> {
        Self::new(self.zeros.dual(), &self.layout)
    }

    #[inline(never)]
    fn remainder_encoder(&self) -> Result<Box<dyn Encoder>> {
        Ok(Box::new(ExtendedEncoder::new(self)?))
    }

    /// The dual route's positions other than zero are a mirror image of the direct route's, less
    /// one, so that route is never worse.
    #[inline(never)]
    fn pd_set(&self) -> Result<PdSet<N>> {
        let (algebra, route) = (self.zeros.algebra(), self.layout.via.unwrap_or(Route::Dual));
        let embeddings = match (&self.layout.split, &self.layout.unit) {
            (None, None) => Either::Left(Embedding::all(algebra)?),
            _ => Either::Right(std::iter::once(self.information_set.embedding().clone())),
        };
        let names = (self.layout.coordinates == Coordinates::Standard)
            .then(|| standard_names(algebra))
            .transpose()?;
        let on = |embedding| {
            Ok(names.iter().cloned().fold(
                self.zeros.information_set(&embedding, route)?,
                InformationSet::with_coordinates_mapped,
            ))
        };
        PdSet::best(self, embeddings.map(on))
    }

    /// The maps g ↦ α^i·g shift the cyclic coordinates, and fix zero. If zero is an information
    /// position, then for s errors one of s + 1 maps g ↦ g + k brings a correct symbol to it.
    #[inline(never)]
    fn permutation_decoder(&self, options: &DecoderOptions) -> Result<PermutationDecoder> {
        check_elimination(self)?;
        let (points, pd_set) = (self.points()?, self.pd_set()?);
        let positions = pd_set.information_set().positions().to_indices()?;
        let (clears, length) = (pd_set.radius() as usize, self.length() as usize);
        let shifts = if positions.binary_search(&points.at_standard(0)).is_ok() {
            length.min(clears + 1)
        } else {
            1
        };
        PermutationDecoder::new(self, &positions, points.pd_maps(shifts), clears, options)
    }

    fn coordinate_order(&self) -> String {
        match self.layout.coordinates {
            Coordinates::Cyclic => "cyclic. Coordinate i, from 0, is w^i, and the last is zero.",
            Coordinates::Standard => {
                "standard. The element x0 + x1*w + ... is coordinate x0 + x1*q + ..., from 0."
            }
        }
        .into()
    }
}

impl<N: Natural> fmt::Display for AffineCode<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "[{}, {}] affine-invariant code over GF({})",
            self.length(),
            self.dimension(),
            self.q()
        )
    }
}
