//! Intersections, sums and subfield subcodes. A subcode is no lighter than a code that holds it, and
//! is decoded in that code.

use std::sync::Arc;

use crate::arithmetic::{Field, Gf, Symbol};
use crate::codes::combined::{BoundsOf, Combined, Construction};
use crate::codes::decoding::mapped::{Mapped, preimages};
use crate::codes::decoding::{Corrector, corrector_of};
use crate::codes::{Code, Distance, LinearCode, MatrixCode, Offer, Subcode};
use crate::jobs::{Result, within_reach};
use crate::linear::Matrix;

/// The corrector of the words of `inner`'s code that pass a further test. Any other answer fails.
pub fn subcode_corrector(
    inner: Box<dyn Corrector>,
    contains: impl Fn(&[Symbol]) -> Result<bool> + Send + Sync + 'static,
) -> Box<dyn Corrector> {
    corrector_of(inner.distance(), move |word, erased| {
        let Some(errors) = inner.correct(word, erased)? else { return Ok(None) };
        Ok(contains(word)?.then_some(errors))
    })
}

/// The codes that were intersected.
pub(in crate::codes) struct Intersection(pub(in crate::codes) Vec<Code>);

impl Construction for Intersection {
    fn bounds(&self, of: BoundsOf<'_>) -> Result<Distance> {
        let greatest = self.0.iter().try_fold(1, |lower, part| Ok(of(part)?.lower().max(lower)));
        greatest.map(Distance::at_least)
    }

    fn offers<'a>(&'a self, code: &'a dyn LinearCode) -> Result<Vec<Offer<'a>>> {
        let adapt = move |inner| {
            let encoder = code.systematic_encoder()?;
            Ok(subcode_corrector(inner, move |word| encoder.is_codeword(word)))
        };
        let mut offers = Vec::new();
        for part in &self.0 {
            offers.extend(part.decoders()?.into_iter().map(|offer| offer.adapted(code.q(), adapt)));
        }
        Ok(offers)
    }

    fn dual(&self) -> Result<Option<Arc<dyn Construction>>> {
        Ok(Some(Arc::new(Sum(self.0.iter().map(Code::dual).collect::<Result<_>>()?))))
    }

    fn intersected(&self) -> &[Code] {
        &self.0
    }
}

/// The codes that were added, whose words are all codewords.
struct Sum(Vec<Code>);

impl Construction for Sum {
    fn bounds(&self, of: BoundsOf<'_>) -> Result<Distance> {
        self.0.iter().try_fold(Distance::at_least(1), |bounds, part| Ok(bounds.or(of(part)?)))
    }
}

impl Code {
    /// The codewords whose symbols all lie in the subfield GF(`q`), as a code over that field.
    ///
    /// The symbols of the subfield are digits over the minimal polynomial of the norm of this
    /// field's generator. Between Conway fields that is the Conway polynomial.
    pub fn subfield_subcode(&self, q: u64) -> Result<Self> {
        let field = self.alphabet()?;
        let subfield = field.subfield(q)?;
        let images = field.embedding_of(&subfield);
        let restriction = Restriction { parent: self.clone(), subfield, images };
        let known = within_reach(self.known_subcode(Subcode::Over(&restriction.subfield)))?;
        let base =
            known.flatten().map_or_else(|| restriction.by_traces(&field).map(Self::new), Ok)?;
        Ok(Combined::code(base, Some(Arc::new(restriction)), None))
    }

    /// The codewords with each symbol replaced by its trace in the subfield GF(`q`). By Delsarte's
    /// theorem that is the dual of the dual's [subfield subcode](Self::subfield_subcode).
    pub fn trace_code(&self, q: u64) -> Result<Self> {
        self.dual()?.subfield_subcode(q)?.dual()
    }
}

/// A code's restriction to a subfield.
struct Restriction {
    parent: Code,
    subfield: Gf,
    /// The symbol of the field for each of the subfield.
    images: Vec<Symbol>,
}

impl Restriction {
    /// An element is zero exactly when its products with a basis all have the trace zero.
    fn by_traces(&self, field: &Gf) -> Result<MatrixCode> {
        let (q, index) = (self.subfield.order(), field.degree() / self.subfield.degree());
        let (n, k) = (self.parent.length(), self.parent.dimension());
        Matrix::check_size(q, (n - k).saturating_mul(index.into()), n)?;
        let preimages = preimages(&self.images, field.order());
        let trace = |symbol: u64| {
            let conjugates =
                std::iter::successors(Some(symbol as Symbol), |x| Some(field.pow(x, q.into())));
            let sum = conjugates.take(index as usize).fold(0, |sum, x| field.add(&sum, &x));
            preimages[usize::from(sum)].expect("a trace lies in the subfield")
        };
        let traces: Vec<Symbol> = (0..field.order()).map(trace).collect();

        let mut checks = Matrix::zeros(&self.subfield, 0, n as usize)?;
        for row in self.parent.dual_basis()?.rows() {
            for power in 0..index {
                let scaled = field.scaled(field.pow(&field.generator(), power.into()), &row);
                let traced: Vec<Symbol> = scaled.iter().map(|&x| traces[usize::from(x)]).collect();
                checks.push_row(&traced)?;
            }
        }
        MatrixCode::from_checks(&checks)
    }
}

impl Construction for Restriction {
    fn bounds(&self, of: BoundsOf<'_>) -> Result<Distance> {
        Ok(Distance::at_least(of(&self.parent)?.lower()))
    }

    fn offers<'a>(&'a self, _code: &'a dyn LinearCode) -> Result<Vec<Offer<'a>>> {
        let adapt = |offer: Offer<'a>| {
            offer.adapted(self.parent.q(), |inner| {
                let same = Mapped::new(inner.into(), (0..self.parent.length() as usize).collect());
                Ok(Box::new(same.with_symbols(self.images.clone(), self.parent.q())))
            })
        };
        Ok(self.parent.decoders()?.into_iter().map(adapt).collect())
    }

    fn symmetric_as(&self) -> Option<&Code> {
        Some(&self.parent)
    }
}
