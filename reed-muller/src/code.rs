//! Reed-Muller codes.

use std::fmt;

use abelian_affine::{AffineCode, ExtendedSet, Layout};
use abelian_codes::internal::work;
use abelian_codes::{
    BigUint, Decoder, DecoderOptions, Ensemble, Error, Field, Gf, GroupCode, LinearCode, Matrix,
    Monitor, Natural, Offer, Permutation, PermutationDecoder, Refinement, Result, SoftDecoder,
    SoftOffer, SoftOptions, Symbol,
};

use crate::digit_sum::greatest_sum;
use crate::majority::MajorityDecoder;
use crate::recursion::Recursion;
use crate::{DigitSumSet, GeneralAffineMap, weights};

/// The Reed-Muller code R(ρ, m) over GF(q): the values on GF(q)^m of the polynomials of degree at
/// most ρ.
///
/// ```
/// use abelian_codes::prelude::*;
/// use abelian_reed_muller::ReedMuller;
///
/// let code: ReedMuller = ReedMuller::new(2, 2, 6)?;
/// assert_eq!((code.length(), code.dimension()), (64, 22));
/// assert_eq!(code.distance_bounds()?.exact(), Some(16));
///
/// let codeword = code.encoder()?.encode(&[1; 22])?;
/// let mut received = codeword.clone();
/// received[..7].iter_mut().for_each(|bit| *bit ^= 1);
/// let decoder = code.decoder(&DecoderOptions::default())?;
/// assert_eq!(decoder.decode(&received)?, Outcome::Codeword(codeword));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ReedMuller<N: Natural = u64> {
    code: AffineCode<N>,
    /// `None` for the zero code, which is the dual of the whole space.
    order: Option<u128>,
}

impl<N: Natural> ReedMuller<N> {
    /// R(`order`, `m`) over GF(`q`), for 0 ≤ ρ ≤ m(q − 1), in the default layout.
    pub fn new(q: u64, order: u128, m: u32) -> Result<Self> {
        Self::with_layout(q, order, m, &Layout::default())
    }

    /// The same with a chosen split, unit, route or order of coordinates.
    pub fn with_layout(q: u64, order: u128, m: u32, layout: &Layout<N>) -> Result<Self> {
        let greatest = greatest_sum::<N>(q, m)?;
        Error::check_range("the order ρ", order, 0, greatest)?;
        let extended = |bound| ExtendedSet::from_family(DigitSumSet::new(q, bound, m)?);
        // The code has the digit sums below m(q − 1) − ρ and its dual those up to ρ. Hold the fewer.
        let zeros = match (greatest - order).checked_sub(1) {
            Some(bound) if bound <= order => extended(bound)?,
            Some(_) => extended(order)?.dual(),
            None => ExtendedSet::empty(q, m)?,
        };
        Ok(Self { code: AffineCode::new(zeros, layout)?, order: Some(order) })
    }

    /// The order ρ. The dual of the whole space is the zero code, which has none.
    pub fn order(&self) -> Option<u128> {
        self.order
    }

    /// The number m of variables.
    pub fn m(&self) -> u32 {
        self.code.defining_set().m()
    }

    /// The same code as an affine-invariant one, with its defining set and its points.
    pub fn as_affine(&self) -> &AffineCode<N> {
        &self.code
    }

    /// Reed's majority-logic decoder, for q = 2. It corrects every pattern of up to t errors.
    pub fn majority_decoder(&self, options: &DecoderOptions) -> Result<Box<dyn Decoder>> {
        let Some(order) = self.order.filter(|_| self.q() == 2) else {
            return Err(Error::Undefined(format!(
                "majority logic decodes binary Reed-Muller codes, and this is the {self}"
            )));
        };
        let points = self.code.points()?.clone();
        let (radius, guaranteed) = (options.radius_for(self)?, options.unique_radius_for(self)?);
        let (field, order, m) = (Gf::new(2)?, order as u32, self.m());
        Ok(Box::new(MajorityDecoder { field, points, order, m, radius, guaranteed }))
    }

    /// Dumer's recursion on random elements of AGL(m, 2), for q = 2. Each member reads the coordinates in
    /// the standard order of the images.
    fn ensemble(&self, order: u32, options: &SoftOptions) -> Result<Box<dyn SoftDecoder>> {
        let (points, m) = (self.code.points()?, self.m());
        let sources = |map: GeneralAffineMap| {
            let image = |standard| points.to_standard(map.image(points.at_standard(standard)));
            let mut images = vec![image(0)];
            for step in (0..m).map(|bit| image(1 << bit) ^ image(0)) {
                (0..images.len()).for_each(|at| images.push(images[at] ^ step));
            }
            images.into_iter().map(|standard| points.at_standard(standard)).collect()
        };
        let maps = GeneralAffineMap::random(self, options.seed)?.map(sources);
        Ok(Box::new(Ensemble::new(Box::new(Recursion { order, m }), maps, options)?))
    }

    /// m(q − 1) − ρ − 1.
    fn dual_order(&self) -> Result<Option<u128>> {
        let greatest = greatest_sum::<N>(self.q(), self.m())?;
        Ok(greatest.checked_sub(self.order.map_or(0, |order| order + 1)))
    }

    /// With ρ = u(q − 1) + v: the values of (1 − x0^(q−1))⋯(1 − x(u−1)^(q−1)), times xu − c for v
    /// different symbols c.
    fn product_of_lines(&self, order: u128) -> Result<Vec<Symbol>> {
        let (points, field, q) = (self.code.points()?, self.alphabet()?, self.q() as usize);
        let (stride, v) = (q.pow((order / (q as u128 - 1)) as u32), order as usize % (q - 1));
        let what = "the work to find a lightest word";
        Error::check_limit(what, &[q as u128, v as u128], work::EIGHTH_SECOND / 2)?;
        let value = |x: usize| {
            (0..v).fold(1, |product, c| {
                field.mul(&product, &field.sub(&(x as Symbol), &(c as Symbol)))
            })
        };
        let values: Vec<Symbol> = (0..q).map(value).collect();
        let mut word = vec![0; self.length() as usize];
        for standard in (0..word.len()).step_by(stride) {
            word[points.at_standard(standard)] = values[standard / stride % q];
        }
        Ok(word)
    }
}

impl<N: Natural> Refinement for ReedMuller<N> {
    type Base = AffineCode<N>;

    fn base(&self) -> &AffineCode<N> {
        &self.code
    }

    fn own_title(&self) -> Option<String> {
        Some(self.to_string())
    }

    fn lightest_word(&self) -> Result<Option<Vec<Symbol>>> {
        self.order.map(|order| self.product_of_lines(order)).transpose()
    }

    fn stated_weights(&self, monitor: &Monitor) -> Result<Option<Vec<BigUint>>> {
        weights::of_orders(self.q(), [self.order, self.dual_order()?], self.m(), monitor)
    }

    fn own_decoders(&self) -> Result<Vec<Offer<'_>>> {
        let mut offers = Vec::new();
        if self.q() == 2 && self.order.is_some() {
            offers
                .push(Offer::new("majority", |options| self.majority_decoder(options)).on_trust());
        }
        let permutation =
            Offer::new("permutation", |options| Ok(Box::new(self.permutation_decoder(options)?)));
        offers.push(permutation.on_trust());
        Ok(offers)
    }

    fn own_soft_decoders(&self) -> Result<Vec<SoftOffer<'_>>> {
        let offer =
            |order| SoftOffer::new("ensemble", move |options| self.ensemble(order as u32, options));
        Ok(self
            .order
            .filter(|_| self.q() == 2)
            .map(|order| offer(order).on_trust())
            .into_iter()
            .collect())
    }

    /// Past the guarantee it tries as many random elements of AGL(m, q) as the budget allows.
    fn with_own_automorphisms(
        &self,
        decoder: PermutationDecoder,
        options: &DecoderOptions,
    ) -> Result<PermutationDecoder> {
        let budget = usize::try_from(options.budget).unwrap_or(usize::MAX);
        Ok(decoder.then_try(GeneralAffineMap::random(self, options.seed)?.take(budget)))
    }

    fn own_dual(&self) -> Result<Option<Self>> {
        Ok(Some(Self { code: self.code.dual()?, order: self.dual_order()? }))
    }

    /// In the same coordinates the codes are nested, so this is the one of lower order.
    fn own_intersection(&self, other: &Self) -> Result<Option<Self>> {
        if !self.code.has_points_of(&other.code) {
            return Ok(None);
        } else if self.order <= other.order {
            return Ok(Some(self.clone()));
        }
        let code = AffineCode::new(other.code.defining_set().clone(), self.code.layout())?;
        Ok(Some(Self { code, order: other.order }))
    }
}

impl<N: Natural> fmt::Display for ReedMuller<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.order.map_or("zero code".into(), |order| {
            format!("Reed-Muller code R({order},{})", self.m())
        });
        write!(f, "[{}, {}] {name} over GF({})", self.length(), self.dimension(), self.q())
    }
}

impl GeneralAffineMap {
    /// The automorphism of `code` with an invertible m × m `matrix` A and a `shift` b.
    pub fn new<N: Natural>(
        code: &ReedMuller<N>,
        matrix: &Matrix,
        shift: &[Symbol],
    ) -> Result<Self> {
        Self::checked(code.as_affine(), matrix, shift)
    }

    /// An endless sequence of uniformly random automorphisms of `code`, fixed by `seed`.
    pub fn random<N: Natural>(
        code: &ReedMuller<N>,
        seed: u64,
    ) -> Result<impl Iterator<Item = Self> + Clone + use<N>> {
        Self::seeded(code.as_affine(), seed)
    }
}
