//! What every code with a Bernal–Simón information set can do.

use abelian_core::text::polynomial;
use abelian_core::{
    Decoder, DecoderOptions, Encoder, Error, LinearCode, Matrix, MatrixEncoder, MatrixKind,
    Natural, PermutationDecoder, Result,
};

use crate::{InformationSet, PdSet};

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
        let matrix = || -> Result<Box<dyn Encoder>> {
            Ok(Box::new(MatrixEncoder::new(
                self,
                &self.information_set().positions().to_indices()?,
            )?))
        };
        let (n, k) = (self.length(), self.dimension());
        let rows = k.min(n - k);
        let symbol_cost = if self.q() == 2 { 1 } else { 256 };
        if [rows.max(1 << 12), rows, n].into_iter().fold(symbol_cost, u128::saturating_mul)
            <= 1 << 41
        {
            return matrix();
        }
        match self.remainder_encoder() {
            Err(refusal @ Error::TooLarge { .. }) => matrix().map_err(|_| refusal),
            encoder => encoder,
        }
    }

    /// A matrix that is systematic on the information set. More than 1 GiB is refused at once.
    fn matrix(&self, kind: MatrixKind) -> Result<Matrix> {
        let (n, k) = (self.length(), self.dimension());
        Matrix::check_size(self.q(), if kind == MatrixKind::Generator { k } else { n - k }, n)?;
        MatrixEncoder::new(self, &self.information_set().positions().to_indices()?)?.matrix(kind)
    }

    /// The code's default decoder: the permutation decoder, unless its family has a better one.
    fn decoder(&self, options: &DecoderOptions) -> Result<Box<dyn Decoder>> {
        Ok(Box::new(self.permutation_decoder(options)?))
    }

    /// The code, its field, its roots and the order of its coordinates, a line each: all that
    /// another system needs to build the same code.
    fn conventions(&self) -> Result<String> {
        let algebra = self.information_set().embedding().source();
        let roots = algebra.roots()?;
        let (base, q) = (roots.field().base(), self.q());
        let symbols = match base.degree() {
            1 => format!("Symbols are the integers modulo {q}."),
            _ => format!(
                "The base-{} digits of a symbol are its coefficients modulo {}.",
                base.characteristic(),
                polynomial(base.modulus(), "x")
            ),
        };
        let origin = if roots.is_conway() {
            "the Conway root"
        } else {
            "picked by rule, as no Conway polynomial is known"
        };
        let mut lines = vec![
            self.to_string(),
            format!("Field: GF({q}). {symbols}"),
            format!(
                "Splitting field: GF({q}^{}) = GF({q})[w]/({}); w is {origin}.",
                roots.field().degree(),
                polynomial(roots.field().modulus(), "w")
            ),
        ];
        for ((order, exponent), axis) in
            algebra.axes().iter().zip(algebra.root_exponents()?).zip(1..)
        {
            lines.push(format!("Root of axis {axis}, of order {order}: w^{exponent}."));
        }
        lines.push(format!("Coordinates: {}", self.coordinate_order()));
        Ok(lines.join("\n"))
    }

    /// An SVG picture of the defining set, coloured by orbit, beside Γ.
    fn picture(&self) -> String {
        crate::picture::draw(&self.to_string(), self.information_set())
    }
}
