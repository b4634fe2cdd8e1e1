//! What every code with a Bernal–Simón information set can do.

use abelian_core::internal::{check_elimination, work};
use abelian_core::text::polynomial;
use abelian_core::{
    Decoder, DecoderOptions, Encoder, Error, LinearCode, Matrix, MatrixEncoder, MatrixKind,
    Natural, PermutationDecoder, Refinement, Result, Roots, choose_decoder,
};

use crate::{Algebra, InformationSet, PdSet};

/// The operations on binary entries, 512 to a unit of work, up to which an encoder is a matrix.
const MATRIX_BUDGET: u128 = 512 * work::SECOND;

/// Binary entries are packed, so an operation on any other entry costs about this many of theirs.
const SYMBOL_COST: u128 = 256;

/// Writing down an entry of a basis costs about as much as eliminating with this many rows.
const BUILDING_COST: u128 = 1 << 12;

/// A code whose information set comes from a defining set: abelian, affine-invariant or a plugin's.
///
/// # Laws
/// [`information_set`](Self::information_set) is one of this code, and the encoder is systematic
/// on it.
pub trait GroupCode<N: Natural = u64>: LinearCode + std::fmt::Display {
    /// The information set, its check positions and Γ.
    fn information_set(&self) -> &InformationSet<N>;

    /// The dual code, on the same axes and in the same coordinates.
    fn dual(&self) -> Result<Self>
    where
        Self: Sized;

    /// The encoder that takes remainders axis by axis, and holds no matrix.
    fn remainder_encoder(&self) -> Result<Box<dyn Encoder>>;

    /// The information set on which permutation decoding has the greatest proved radius. It tries
    /// every split, order of the axes and route that was not fixed when the code was made.
    fn pd_set(&self) -> Result<PdSet<N>>;

    /// The permutation decoder on that information set.
    fn permutation_decoder(&self, options: &DecoderOptions) -> Result<PermutationDecoder>;

    /// What the coordinates stand for, in a sentence.
    fn coordinate_order(&self) -> String;

    /// The systematic encoder: a matrix where that is small, and remainders otherwise.
    fn encoder(&self) -> Result<Box<dyn Encoder>> {
        general_encoder(self)
    }

    /// A matrix that is systematic on the information set. More than 1 GiB is refused at once.
    fn matrix(&self, kind: MatrixKind) -> Result<Matrix> {
        MatrixEncoder::systematic_matrix(self, kind, || {
            self.information_set().positions().to_indices()
        })
    }

    /// The code's default decoder: of those that it [offers](LinearCode::decoders), the one with
    /// the greatest guarantee. A code that offers none has its permutation decoder.
    fn decoder(&self, options: &DecoderOptions) -> Result<Box<dyn Decoder>> {
        if self.decoders()?.is_empty() {
            return Ok(Box::new(self.permutation_decoder(options)?));
        }
        choose_decoder(self, None, options)
    }

    /// The code, its field, its roots and the order of its coordinates, a line each: all that
    /// another system needs to build the same code.
    fn conventions(&self) -> Result<String> {
        let roots = root_conventions(self.information_set().embedding().source())?;
        Ok(format!("{self}\n{roots}\nCoordinates: {}", self.coordinate_order()))
    }

    /// An SVG picture of the defining set, coloured by orbit, beside Γ.
    fn picture(&self) -> String {
        crate::picture::draw(&self.to_string(), self.information_set())
    }
}

/// The field, the splitting field and the root of each axis, a line each.
#[inline(never)]
fn root_conventions<N: Natural>(algebra: &Algebra<N>) -> Result<String> {
    let (q, roots) = (algebra.q(), algebra.roots()?);
    let origin: String = match algebra.modulus() {
        _ if roots.is_conway() => "the Conway root".into(),
        Some(modulus) => Roots::substitute(q, modulus)?.unwrap_or_else(|| {
            format!("a root of the chosen modulus {}", polynomial(modulus, "x"))
        }),
        None => "picked by rule, as no Conway polynomial is known".into(),
    };
    let (degree, modulus) = (roots.field().degree(), polynomial(roots.field().modulus(), "w"));
    let mut lines = vec![
        roots.field().base().conventions(),
        format!("Splitting field: GF({q}^{degree}) = GF({q})[w]/({modulus}); w is {origin}."),
    ];
    for ((order, exponent), axis) in
        algebra.coprime_part().moduli().iter().zip(algebra.root_exponents()?).zip(1..)
    {
        lines.push(format!("Root of axis {axis}, of order {order}: w^{exponent}."));
    }
    Ok(lines.join("\n"))
}

/// Whether the systematic matrix of a code is quick to make.
pub(crate) fn has_small_matrix(code: &(impl LinearCode + ?Sized)) -> bool {
    let (n, k) = (code.length(), code.dimension());
    let rows = k.min(n - k);
    let entry_cost = if code.q() == 2 { 1 } else { SYMBOL_COST };
    let work = [rows.max(BUILDING_COST), rows, n, entry_cost];
    work.into_iter().fold(1, u128::saturating_mul) <= MATRIX_BUDGET
}

/// A matrix where that is small, and remainders otherwise.
pub(crate) fn general_encoder<N: Natural>(
    code: &(impl GroupCode<N> + ?Sized),
) -> Result<Box<dyn Encoder>> {
    let matrix = || -> Result<Box<dyn Encoder>> {
        check_elimination(code)?;
        let positions = code.information_set().positions().to_indices()?;
        Ok(Box::new(MatrixEncoder::new(code, &positions)?))
    };
    if has_small_matrix(code) {
        return matrix();
    }
    match code.remainder_encoder() {
        Err(refusal @ Error::TooLarge { .. }) => matrix().map_err(|_| refusal),
        encoder => encoder,
    }
}

/// A refinement of a group code is one too.
impl<N: Natural, R> GroupCode<N> for R
where
    R: Refinement<Base: GroupCode<N>> + std::fmt::Display,
{
    abelian_core::forward! { self => self.base();
        information_set() -> &InformationSet<N>;
        remainder_encoder() -> Result<Box<dyn Encoder>>;
        encoder() -> Result<Box<dyn Encoder>>;
        pd_set() -> Result<PdSet<N>>;
        coordinate_order() -> String;
    }

    fn dual(&self) -> Result<Self> {
        self.own_dual()?.ok_or_else(|| {
            Error::Undefined(format!("the dual of the {self} is not of its type; use `Code::dual`"))
        })
    }

    fn permutation_decoder(&self, options: &DecoderOptions) -> Result<PermutationDecoder> {
        self.with_own_automorphisms(self.base().permutation_decoder(options)?, options)
    }
}
