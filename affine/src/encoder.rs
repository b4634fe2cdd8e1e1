//! Encoding an extended code with the remainder encoder of a cyclic one.

use abelian_codes::{
    DefiningSet, Encoder, Field, Gf, GroupCode, Natural, Point, RemainderEncoder, Result, Symbol,
};

use crate::AffineCode;

pub(crate) struct ExtendedEncoder {
    cyclic: RemainderEncoder,
    /// The extended code's coordinate for each of the cyclic code's.
    places: Vec<usize>,
    zero: usize,
    /// Whether the symbol at zero makes the sum of all vanish. Otherwise it is the message's: a
    /// constant word carries it, and the cyclic code is the subcode that vanishes at zero.
    has_parity: bool,
    positions: Vec<usize>,
}

impl ExtendedEncoder {
    pub(crate) fn new<N: Natural>(code: &AffineCode<N>) -> Result<Self> {
        let (set, points) = (code.information_set(), code.points()?);
        let (embedding, n) = (set.embedding(), set.embedding().source().word_length()?);
        let has_parity = !set.is_via_dual() && code.defining_set().contains(N::zero());
        let (cyclic, places) = if set.is_via_dual() {
            // A remainder leaves the far corner free, and this route's message lies on Γ, in the
            // near one. So encode the reversed code, and reflect it through the far corner.
            let corner: Point<N> =
                embedding.target().axes().iter().map(|&order| order - N::one()).collect();
            let corner = embedding.preimage(&corner)?[0].widen() as usize;
            let places = (0..n).map(|i| points.at_cyclic((corner + n - i) % n)).collect();
            (RemainderEncoder::new(&set.defining_set().complement(), embedding)?, places)
        } else {
            (
                RemainderEncoder::new(set.defining_set(), embedding)?,
                (0..n).map(|i| points.at_cyclic(i)).collect(),
            )
        };
        let positions = set.positions().to_indices()?;
        Ok(Self { cyclic, places, zero: points.at_cyclic(n), has_parity, positions })
    }
}

impl Encoder for ExtendedEncoder {
    fn field(&self) -> &Gf {
        self.cyclic.field()
    }

    fn length(&self) -> usize {
        self.places.len() + 1
    }

    fn positions(&self) -> &[usize] {
        &self.positions
    }

    fn encode(&self, message: &[Symbol]) -> Result<Vec<Symbol>> {
        let field = self.field();
        field.check("the message", message, self.positions.len())?;
        let mut word = vec![0; self.length()];
        self.positions.iter().zip(message).for_each(|(&at, &symbol)| word[at] = symbol);
        let constant = word[self.zero];
        let rest: Vec<Symbol> = self
            .cyclic
            .positions()
            .iter()
            .map(|&i| field.sub(&word[self.places[i]], &constant))
            .collect();
        for (&at, symbol) in self.places.iter().zip(self.cyclic.encode(&rest)?) {
            word[at] = field.add(&symbol, &constant);
        }
        if self.has_parity {
            word[self.zero] = word.iter().fold(0, |sum, symbol| field.sub(&sum, symbol));
        }
        Ok(word)
    }
}
