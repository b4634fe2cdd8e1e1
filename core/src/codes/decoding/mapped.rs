//! A corrector seen through other coordinates and other symbols.

use std::sync::Arc;

use itertools::Itertools;

use super::Corrector;
use crate::arithmetic::{Gf, Symbol};
use crate::jobs::Result;
use crate::linear::MonomialMap;

/// A code whose words become words of another, the *inner* code, when their symbols are moved, scaled
/// and renamed. It may be an equivalent code, a punctured or a shortened one, or a subfield subcode.
pub struct Mapped {
    inner: Arc<dyn Corrector>,
    /// The inner coordinate for each of this code's.
    places: Vec<usize>,
    /// Inner coordinates that are erasures.
    punctured: Vec<usize>,
    /// Inner coordinates that are zero, and must stay so.
    shortened: Vec<usize>,
    /// The inner symbol for each of this code's, and the inverse map.
    symbols: Option<(Vec<Symbol>, Vec<Option<Symbol>>)>,
    /// What each symbol is first multiplied by, and the inverses of those.
    scalars: Option<(Gf, [Vec<Symbol>; 2])>,
}

impl Mapped {
    /// The symbol at each position goes to its entry of `places`.
    pub fn new(inner: Arc<dyn Corrector>, places: Vec<usize>) -> Self {
        Self {
            inner,
            places,
            punctured: Vec::new(),
            shortened: Vec::new(),
            symbols: None,
            scalars: None,
        }
    }

    /// The code whose words `map` takes to those of `inner`.
    pub fn by(inner: Arc<dyn Corrector>, field: &Gf, map: MonomialMap) -> Self {
        let both = [map.scalars.clone(), map.clone().dual(field).scalars];
        let scalars = (!map.scalars.is_empty()).then(|| (field.clone(), both));
        Self { scalars, ..Self::new(inner, map.permutation) }
    }

    fn scale(&self, word: &mut [Symbol], is_inverse: bool) {
        if let Some((field, both)) = &self.scalars {
            word.copy_from_slice(&field.termwise(word, &both[usize::from(is_inverse)]));
        }
    }

    pub(super) fn punctured(self, positions: &[usize]) -> Self {
        Self { punctured: positions.to_vec(), ..self }
    }

    pub(super) fn shortened(self, positions: &[usize]) -> Self {
        Self { shortened: positions.to_vec(), ..self }
    }

    /// Each symbol also goes to its entry of `images`, in the inner field GF(`q`).
    #[must_use]
    pub fn with_symbols(self, images: Vec<Symbol>, q: u64) -> Self {
        let preimages = preimages(&images, q);
        Self { symbols: Some((images, preimages)), ..self }
    }
}

/// For each symbol of GF(`q`), its index among `images`.
pub(crate) fn preimages(images: &[Symbol], q: u64) -> Vec<Option<Symbol>> {
    let mut preimages = vec![None; q as usize];
    for (symbol, &image) in images.iter().enumerate() {
        preimages[usize::from(image)] = Some(symbol as Symbol);
    }
    preimages
}

impl Corrector for Mapped {
    fn distance(&self) -> usize {
        self.inner.distance() - self.punctured.len()
    }

    fn correct(&self, word: &mut [Symbol], erased: &[usize]) -> Result<Option<usize>> {
        self.scale(word, false);
        if let Some((images, _)) = &self.symbols {
            word.iter_mut().for_each(|symbol| *symbol = images[usize::from(*symbol)]);
        }
        let mut whole = vec![0; word.len() + self.punctured.len() + self.shortened.len()];
        self.places.iter().zip(&*word).for_each(|(&place, &symbol)| whole[place] = symbol);
        let erased = erased.iter().map(|&at| &self.places[at]).chain(&self.punctured);
        let errors = self.inner.correct(&mut whole, &erased.copied().sorted().collect_vec())?;
        self.places.iter().zip(&mut *word).for_each(|(&place, symbol)| *symbol = whole[place]);

        if let Some((_, preimages)) = &self.symbols {
            for symbol in &mut *word {
                match preimages.get(usize::from(*symbol)) {
                    Some(&Some(preimage)) => *symbol = preimage,
                    Some(None) => return Ok(None),
                    // A symbol from outside the field is left for the check of the answer to find.
                    None => {}
                }
            }
        }
        self.scale(word, true);
        Ok(errors.filter(|_| self.shortened.iter().all(|&at| whole[at] == 0)))
    }
}
