//! A code W lengthened by a linear form f: the words (c | f(c)).
//!
//! Let K be the kernel of f in W. A word either lies in K or has a last symbol that is not zero, so
//! the distance is min(d(K), d(W) + 1). An extended code and its dual are of this kind.
//!
//! Let E be the codewords of C whose symbols sum to zero, and let E ≠ C. The extension of C is
//! W = C, lengthened by f(c) = −Σ c_i, whose kernel is K = E. Its dual is W = E⊥, lengthened by a
//! form whose kernel is K = C⊥.

use std::sync::Arc;

use super::ALGEBRAIC;
use crate::arithmetic::{Field, Gf, Symbol};
use crate::codes::combined::{BoundsOf, Construction};
use crate::codes::decoding::{accept_if_near, corrector_of};
use crate::codes::{Code, Corrector, Distance, LinearCode, Offer, Subcode, best_corrector};
use crate::jobs::{Error, Result, within_reach};

#[derive(Clone)]
pub(in crate::codes) struct Lengthening {
    whole: Code,
    kernel: Code,
    /// C.
    parent: Code,
    is_dual: bool,
}

impl Lengthening {
    /// The extension of `parent`, if its structure gives E.
    pub(in crate::codes) fn of(parent: &Code) -> Result<Option<Self>> {
        let even_like = within_reach(parent.known_subcode(Subcode::EvenLike))?.flatten();
        let even_like = even_like.filter(|even_like| even_like.dimension() < parent.dimension());
        let (whole, parent) = (parent.clone(), parent.clone());
        Ok(even_like.map(|kernel| Self { whole, kernel, parent, is_dual: false }))
    }

    fn corrector(&self) -> Result<Box<dyn Corrector>> {
        let encoder = self.parent.encoder()?;
        let (field, k) = (encoder.field().clone(), encoder.positions().len());
        let minus_ones = vec![field.neg(&1); encoder.length()];
        // Some row of a generator matrix lies outside E. Scaled, its symbols sum to −1.
        for index in 0..k {
            let row =
                encoder.encode(&(0..k).map(|j| Symbol::from(j == index)).collect::<Vec<_>>())?;
            let Some(scale) = field.inverse(&field.dot(&row, &minus_ones)) else { continue };
            let odd_like = field.scaled(scale, &row);
            let (form, unit) = match self.is_dual {
                false => (minus_ones, odd_like),
                true => (field.scaled(field.neg(&1), &odd_like), vec![1; row.len()]),
            };
            return self.corrector_by(field, form, unit);
        }
        Err(Error::Inconsistent(format!("every codeword of the {} sums to zero", self.parent)))
    }

    /// f(c) is the inner product of c with `form`, and `unit` is a word of W at which f is 1.
    ///
    /// If the last symbol is right, it gives the coset of K. If not, it spends 1 or 2 of 2e + s,
    /// and the rest is within the reach of W.
    fn corrector_by(
        &self,
        field: Gf,
        form: Vec<Symbol>,
        unit: Vec<Symbol>,
    ) -> Result<Box<dyn Corrector>> {
        let (whole, kernel) = (best_corrector(&self.whole)?, best_corrector(&self.kernel)?);
        let distance = kernel.distance().min(whole.distance() + 1);
        Ok(corrector_of(distance, move |word, erased| {
            let last = word.len() - 1;
            let unknown = erased.strip_suffix(&[last]).unwrap_or(erased);
            for (corrector, coset) in [(&kernel, word[last]), (&whole, 0)] {
                let mut codeword = word[..last].to_vec();
                field.add_scaled(&mut codeword, field.neg(&coset), &unit);
                if corrector.correct(&mut codeword, unknown)?.is_none() {
                    continue;
                }
                field.add_scaled(&mut codeword, coset, &unit);
                codeword.push(field.dot(&codeword, &form));
                if let Some(errors) = accept_if_near(word, &codeword, erased, distance) {
                    return Ok(Some(errors));
                }
            }
            Ok(None)
        }))
    }
}

impl Construction for Lengthening {
    fn bounds(&self, of: BoundsOf<'_>) -> Result<Distance> {
        let whole = of(&self.whole)?;
        let others = Distance::between(whole.lower() + 1, whole.upper().saturating_add(1));
        if self.kernel.dimension() == 0 {
            return Ok(others);
        }
        Ok(of(&self.kernel)?.mapped(1, |word| [word, &[0]].concat()).or(others))
    }

    fn offers<'a>(&'a self, _code: &'a dyn LinearCode) -> Result<Vec<Offer<'a>>> {
        Ok(vec![Offer::corrector(ALGEBRAIC, || self.corrector()).on_trust()])
    }

    fn dual(&self) -> Result<Option<Arc<dyn Construction>>> {
        let (whole, kernel, is_dual) = (self.kernel.dual()?, self.whole.dual()?, !self.is_dual);
        Ok(Some(Arc::new(Self { whole, kernel, is_dual, parent: self.parent.clone() })))
    }
}
