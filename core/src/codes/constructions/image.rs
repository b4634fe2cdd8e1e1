//! The image of a code over a subfield: each symbol is written out in a basis of m elements.
//!
//! An [n, k, d] code gives an [mn, mk] code. A non-zero symbol has from 1 to m non-zero
//! coordinates, so its distance is from d to md, and an error or an erasure spoils one symbol.

use std::sync::Arc;

use itertools::Itertools;

use crate::arithmetic::{Field, Symbol};
use crate::codes::combined::{BoundsOf, Combined, Construction};
use crate::codes::decoding::{accept_if_near, corrector_of};
use crate::codes::{Code, Corrector, Distance, LinearCode, MatrixCode, Offer};
use crate::jobs::Result;
use crate::linear::Matrix;

impl Code {
    /// The code over the subfield GF(`q`) in which each symbol is replaced by its m coordinates in
    /// the basis 1, z, …, z^(m−1), for the field's [generator](crate::Gf::generator) z.
    ///
    /// The subfield has the symbols that [`subfield_subcode`](Self::subfield_subcode) gives it.
    pub fn subfield_image(&self, q: u64) -> Result<Self> {
        let field = self.alphabet()?;
        let subfield = field.subfield(q)?;
        let degree = field.degree() / subfield.degree();
        let [height, width] =
            [self.dimension(), self.length()].map(|size| size.saturating_mul(degree.into()));
        Matrix::check_elimination(q, height, width)?;
        let basis =
            (0..degree).map(|power| field.pow(&field.generator(), power.into())).collect_vec();
        let (images, mut symbols) = (field.embedding_of(&subfield), vec![0]);
        for element in &basis {
            let multiples = images.iter().map(|image| field.mul(image, element));
            let sums = multiples.cartesian_product(&symbols).map(|(a, b)| field.add(&a, b));
            symbols = sums.collect();
        }
        let mut numbers = vec![0; symbols.len()];
        symbols.iter().zip(0..).for_each(|(&symbol, number)| numbers[usize::from(symbol)] = number);
        let expansion = Expansion { q: q as usize, degree, symbols, numbers };
        let mut generator = Matrix::zeros(&subfield, 0, width as usize)?;
        for (row, &element) in self.basis()?.rows().cartesian_product(&basis) {
            generator.push_row(&expansion.expand(&field.scaled(element, &row)))?;
        }
        let image = Image { parent: self.clone(), expansion: Arc::new(expansion) };
        Ok(Combined::code(MatrixCode::from_generator(&generator)?, Some(Arc::new(image)), None))
    }
}

/// The coordinates of a symbol are the base-q digits of its *number*, the lowest first.
struct Expansion {
    q: usize,
    degree: u32,
    /// The symbol of each number, and the number of each symbol.
    symbols: Vec<Symbol>,
    numbers: Vec<usize>,
}

impl Expansion {
    fn expand(&self, word: &[Symbol]) -> Vec<Symbol> {
        let digit = |(&symbol, place): (&Symbol, u32)| {
            self.numbers[usize::from(symbol)] / self.q.pow(place) % self.q
        };
        word.iter().cartesian_product(0..self.degree).map(|pair| digit(pair) as Symbol).collect()
    }

    fn corrector(self: Arc<Self>, inner: Box<dyn Corrector>) -> Box<dyn Corrector> {
        corrector_of(inner.distance(), move |word, erased| {
            let degree = self.degree as usize;
            let number = |digits: &[Symbol]| {
                digits.iter().rfold(0, |number, &digit| number * self.q + usize::from(digit))
            };
            let mut whole =
                word.chunks(degree).map(|digits| self.symbols[number(digits)]).collect_vec();
            let spoilt = erased.iter().map(|at| at / degree).dedup().collect_vec();
            let found = inner.correct(&mut whole, &spoilt)?.map(|_| self.expand(&whole));
            Ok(found.and_then(|codeword| accept_if_near(word, &codeword, erased, inner.distance())))
        })
    }
}

struct Image {
    parent: Code,
    expansion: Arc<Expansion>,
}

impl Construction for Image {
    fn bounds(&self, of: BoundsOf<'_>) -> Result<Distance> {
        let parent = of(&self.parent)?;
        let most = parent.upper().saturating_mul(self.expansion.degree.into());
        let bounds = Distance::between(parent.lower(), most);
        Ok(parent
            .witness()
            .into_iter()
            .fold(bounds, |bounds, word| bounds.with_witness(self.expansion.expand(word))))
    }

    fn offers<'a>(&'a self, _code: &'a dyn LinearCode) -> Result<Vec<Offer<'a>>> {
        let adapt = |inner| Ok(Arc::clone(&self.expansion).corrector(inner));
        let offers = self.parent.decoders()?.into_iter();
        Ok(offers.map(|offer| offer.adapted(self.parent.q(), adapt)).collect())
    }
}
