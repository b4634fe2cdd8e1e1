//! The decoders of affine-invariant codes.

use abelian_codes::{
    AbelianCode, Corrector, CyclicDecoder, Field, Gf, GroupCode, LinearCode, Natural, Offer,
    Permutation, Result, Symbol,
};

use crate::{AffineCode, Points};

#[inline(never)]
pub(crate) fn offers<N: Natural>(code: &AffineCode<N>) -> Result<Vec<Offer<'_>>> {
    let algebraic =
        Offer::corrector("algebraic", || Ok(Box::new(ExtendedDecoder::new(code)?))).on_trust();
    let permutation =
        Offer::new("permutation", |options| Ok(Box::new(code.permutation_decoder(options)?)));
    Ok(vec![algebraic, permutation.on_trust()])
}

/// Decodes to δ + 1, where δ is the BCH bound of the code without its coordinate zero.
///
/// A translation takes any erasure to zero, where it costs the cyclic decoder nothing. With no
/// erasure, the only words out of that decoder's reach have δ/2 errors and none at zero. The sum of
/// the symbols then helps to pick among the patterns that one more syndrome would tell apart.
struct ExtendedDecoder {
    field: Gf,
    points: Points,
    cyclic: CyclicDecoder,
    /// Whether the symbols of a codeword add up to zero, as in every code but the whole space.
    has_parity: bool,
}

impl ExtendedDecoder {
    fn new<N: Natural>(code: &AffineCode<N>) -> Result<Self> {
        let zeros = code.defining_set();
        // These refuse a long code before Γ of the punctured one is taken.
        zeros.algebra().roots().and(zeros.algebra().word_length())?;
        Ok(Self {
            cyclic: AbelianCode::new(zeros.punctured())?.cyclic_decoder()?,
            field: code.alphabet()?,
            points: code.points()?.clone(),
            has_parity: zeros.contains(N::zero()),
        })
    }

    /// The symbols of a word away from zero, in cyclic order.
    fn punctured(&self, word: &[Symbol]) -> Vec<Symbol> {
        (0..word.len() - 1).map(|i| word[self.points.at_cyclic(i)]).collect()
    }

    /// Writes a word of the cyclic code, with the symbol at zero that makes the sum vanish.
    fn extend(&self, cyclic: &[Symbol], word: &mut [Symbol]) {
        let mut parity = 0;
        for (i, symbol) in cyclic.iter().enumerate() {
            word[self.points.at_cyclic(i)] = *symbol;
            parity = self.field.sub(&parity, symbol);
        }
        word[self.points.at_standard(0)] = parity;
    }

    fn correct_errors(&self, word: &mut [Symbol]) -> Result<Option<usize>> {
        let zero = self.points.at_standard(0);
        let (received, at_zero) = (self.punctured(word), word[zero]);
        let mut cyclic = received.clone();
        if let Some(errors) = self.cyclic.correct(&mut cyclic, &[])? {
            self.extend(&cyclic, word);
            let errors = errors + usize::from(word[zero] != at_zero);
            return Ok((2 * errors < self.distance()).then_some(errors));
        }
        let delta = self.cyclic.distance();
        if delta % 2 == 1 {
            return Ok(None);
        }
        let further = self.cyclic.one_error_further(&received, self.field.neg(&at_zero))?;
        Ok(further.map(|cyclic| {
            self.extend(&cyclic, word);
            delta / 2
        }))
    }
}

impl Corrector for ExtendedDecoder {
    fn distance(&self) -> usize {
        self.cyclic.distance() + usize::from(self.has_parity)
    }

    fn correct(&self, word: &mut [Symbol], erased: &[usize]) -> Result<Option<usize>> {
        if !self.has_parity {
            return Ok(erased.is_empty().then_some(0));
        }
        let Some((&first, rest)) = erased.split_first() else { return self.correct_errors(word) };
        let points = &self.points;
        let (zero, one) = (points.at_standard(0), points.at_standard(1));
        let minus_one = points.at_standard(self.field.neg(&1).into());
        let to_zero = points.affine_map(one, points.mul_add(minus_one, first, zero))?;

        let mut moved = to_zero.permute(word);
        let mut others: Vec<usize> =
            rest.iter().map(|&at| points.to_cyclic(to_zero.image(at))).collect();
        others.sort_unstable();
        let mut cyclic = self.punctured(&moved);
        let errors = self.cyclic.correct(&mut cyclic, &others)?;
        self.extend(&cyclic, &mut moved);
        word.copy_from_slice(&points.affine_map(one, first)?.permute(&moved));
        Ok(errors)
    }
}
