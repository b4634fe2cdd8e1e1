//! The choice among a code's soft decoders, and the checks around the one that is chosen.

use std::sync::Arc;

use itertools::Itertools;

use super::ordered::{self, OrderedStatistics};
use super::{Decision, SoftDecoder, SoftOffer, SoftOptions, check_ratios, keeps_known_bits};
use crate::arithmetic::MAX_LENGTH;
use crate::codes::decoding::checked::Check;
use crate::codes::{Code, LinearCode};
use crate::jobs::{Error, Memo, Result};

impl Code {
    /// The soft decoder called `name` or, with no name, the first that is not too large. The candidates
    /// are the code's [offers](LinearCode::soft_decoders), and then `"ordered-statistics"`.
    ///
    /// ```
    /// use abelian_core::{Code, Gf, Matrix, MatrixCode};
    ///
    /// let rows = [[1, 1, 1, 0, 0], [0, 0, 1, 1, 1]];
    /// let code = Code::new(MatrixCode::from_generator(&Matrix::from_rows(&Gf::new(2)?, 5, rows)?)?);
    /// let found = code.soft_decoder(None, &Default::default())?.decode(&[0.2, 0.3, -2.0, 1.0, 1.5])?;
    /// assert_eq!((found.codeword, found.is_proved), (vec![1, 1, 1, 0, 0], true));
    /// # Ok::<(), abelian_core::Error>(())
    /// ```
    pub fn soft_decoder(
        &self,
        name: Option<&str>,
        options: &SoftOptions,
    ) -> Result<Box<dyn SoftDecoder>> {
        if self.q() != 2 {
            return Err(Error::Undefined(format!(
                "soft decoding needs a binary code, and this is the {self}"
            )));
        }
        Error::check_limit("the length of a word", &[self.length()], MAX_LENGTH)?;
        Error::check_range("the effort", options.effort.unwrap_or(1).into(), 1, u64::MAX.into())?;
        let mut offers = self.soft_decoders()?;
        let general = |options: &SoftOptions| {
            Ok(Box::new(OrderedStatistics::new(self, options.effort)?) as _)
        };
        offers.push(SoftOffer::new(ordered::NAME, general).on_trust());

        let mut refusal = None;
        for offer in offers.iter().filter(|offer| name.is_none_or(|name| name == offer.name)) {
            let inner = match (offer.build)(options) {
                Err(error @ Error::TooLarge { .. }) => {
                    refusal.get_or_insert(error);
                    continue;
                }
                built => built?,
            };
            let check = (!offer.is_trusted).then(|| Check::new(self, offer.name)).transpose()?;
            let (code, name, fallback) = (self.clone(), offer.name, Memo::default());
            return Ok(Box::new(Chosen { code, name, inner, check, fallback }));
        }
        let (name, names) =
            (name.unwrap_or_default(), offers.iter().map(SoftOffer::name).unique().join(", "));
        let unknown =
            || Error::Undefined(format!("the {self} has no soft decoder {name:?}\nit has {names}"));
        Err(refusal.unwrap_or_else(unknown))
    }
}

struct Chosen {
    code: Code,
    name: &'static str,
    inner: Box<dyn SoftDecoder>,
    check: Option<Check>,
    /// Ordered statistics keeps the known bits whenever some codeword has them.
    fallback: Memo<Arc<OrderedStatistics>>,
}

impl SoftDecoder for Chosen {
    fn decode(&self, ratios: &[f64]) -> Result<Decision> {
        let has_known_bits = check_ratios(ratios, self.code.length() as usize)?;
        let found = self.inner.decode(ratios)?;
        if let Some(check) = &self.check {
            check.codeword(&found.codeword)?;
        }
        if has_known_bits && !keeps_known_bits(&found.codeword, ratios) {
            return self
                .fallback
                .get(|| OrderedStatistics::new(&self.code, None).map(Arc::new))?
                .decode(ratios);
        }
        Ok(found)
    }

    fn name(&self) -> &str {
        self.name
    }
}
