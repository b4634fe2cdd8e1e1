//! The choices that families share, applied in one place.

use abelian_affine::{Coordinates, ExtendedSet, Layout};
use abelian_codes::integers::prime_power;
use abelian_codes::text::{self, Parsed};
use abelian_codes::{
    AbelianCode, Algebra, Code, DefiningSet, Embedding, Error, Gf, Result, Symbol,
};

use crate::{Name, Spelling, Text};

/// What a family is given to build its code with.
pub(crate) struct Builder<'a> {
    pub(crate) name: &'a Name,
    pub(crate) spelling: Spelling,
    pub(crate) notes: &'a mut Vec<String>,
}

impl Builder<'_> {
    pub(crate) fn q(&self) -> u64 {
        self.name.q.unwrap_or(2)
    }

    /// Reads `text`, and keeps the reader's notes.
    pub(crate) fn read<T>(
        &mut self,
        text: &Text,
        read: impl FnOnce(&str) -> Result<Parsed<T>>,
    ) -> Result<T> {
        let (value, notes) = text.read(read)?.into_parts();
        self.notes.extend(notes.iter().map(|note| format!("{}: {note}", text.source)));
        Ok(value)
    }

    /// The algebra on any axes, with the chosen modulus.
    pub(crate) fn algebra(&self, axes: &[u128]) -> Result<Algebra<u128>> {
        let algebra = Algebra::with_any_axes(self.q(), axes)?;
        self.admit(&algebra)?;
        self.modulus()?.map_or(Ok(algebra.clone()), |modulus| algebra.with_modulus(&modulus))
    }

    /// The code of a defining set, with the chosen modulus and axes.
    pub(crate) fn with_zeros(&self, zeros: impl DefiningSet<u128> + 'static) -> Result<Code> {
        self.admit(zeros.algebra())?;
        match self.modulus()? {
            Some(modulus) if zeros.algebra().modulus().is_none() => {
                self.on_axes(zeros.with_modulus(&modulus)?)
            }
            _ => self.on_axes(zeros),
        }
    }

    /// An ideal of [`algebra`](Self::algebra), with Γ on the chosen axes.
    pub(crate) fn with_ideal(&self, ideal: AbelianCode<u128>) -> Result<Code> {
        Ok(Code::new(match self.embedding(ideal.algebra())? {
            Some(embedding) => ideal.embedded(&embedding)?,
            None => ideal,
        }))
    }

    /// The layout of an extended code of length q^`m`.
    pub(crate) fn layout(&self, m: u32) -> Result<Layout<u128>> {
        let algebra = ExtendedSet::empty(self.q(), m)?.algebra().clone();
        self.admit(&algebra)?;
        refuse(self.name.axis_order.is_some(), "--axis-order", "--algebra or --berman")?;
        let mut layout = Layout::default();
        layout.split = self.name.split.clone();
        layout.unit = self.unit(algebra.length())?;
        layout.via = self.name.via;
        layout.coordinates = self.name.coordinates.unwrap_or_default();
        layout.modulus = self.modulus()?;
        Ok(layout)
    }

    /// The field of a code that has no Γ, if one was chosen.
    pub(crate) fn field(&self) -> Result<Option<Gf>> {
        let Name { split, unit, axis_order, q, .. } = self.name;
        self.refuse_extended_choices()?;
        let needs = "a code that has a Γ";
        refuse(split.is_some(), "--split", needs)?;
        refuse(unit.is_some(), "--unit", needs)?;
        refuse(axis_order.is_some(), "--axis-order", needs)?;
        match self.modulus()? {
            Some(modulus) => Gf::with_modulus(self.q(), &modulus).map(Some),
            None => q.map(Gf::new).transpose(),
        }
    }

    fn on_axes(&self, zeros: impl DefiningSet<u128> + 'static) -> Result<Code> {
        Ok(Code::new(match self.embedding(zeros.algebra())? {
            Some(embedding) => AbelianCode::with_embedding(zeros, &embedding)?,
            None => AbelianCode::new(zeros)?,
        }))
    }

    /// The axes of Γ, if any were chosen. With none, the permutation decoder picks its own.
    fn embedding(&self, algebra: &Algebra<u128>) -> Result<Option<Embedding<u128>>> {
        self.refuse_extended_choices()?;
        let (Name { split, axis_order, .. }, unit) = (self.name, self.unit(algebra.length())?);
        let embedding = match (split, axis_order) {
            (Some(_), Some(_)) => {
                return Err(Error::Undefined("give split or axis_order, and not both".into()));
            }
            (Some(split), None) => Embedding::split(algebra, split)?,
            (None, Some(order)) => Embedding::reorder(algebra, order)?,
            (None, None) if unit.is_some() => Embedding::identity(algebra),
            (None, None) => return Ok(None),
        };
        unit.map_or(Ok(embedding.clone()), |unit| embedding.with_unit(&unit)).map(Some)
    }

    /// Every axis divides `length`, so a negative entry can be taken modulo that.
    fn unit(&self, length: u128) -> Result<Option<Vec<u128>>> {
        let Some(unit) = &self.name.unit else { return Ok(None) };
        let entries = unit.read(|list| text::parse_list(list, 1))?.concat();
        let residue = |entry: text::Entry| entry.natural().unwrap_or_else(|_| entry.modulo(length));
        Ok(Some(entries.into_iter().map(residue).collect()))
    }

    fn admit(&self, algebra: &Algebra<u128>) -> Result<()> {
        if self.name.needs_words {
            algebra.word_length()?;
            algebra.field()?;
        }
        Ok(())
    }

    fn modulus(&self) -> Result<Option<Vec<Symbol>>> {
        let Some(modulus) = &self.name.modulus else { return Ok(None) };
        let (p, _) = prime_power(self.q())?;
        modulus.read(|content| text::parse_polynomial(content, p)).map(Some)
    }

    fn refuse_extended_choices(&self) -> Result<()> {
        let needs = "--rm, --affine or --extended-bch";
        refuse(self.name.via.is_some(), "--via", needs)?;
        let is_standard = self.name.coordinates == Some(Coordinates::Standard);
        refuse(is_standard, "--coordinates standard", needs)
    }
}

/// A choice that would be ignored is a mistake about which code this is. Python's constructors
/// take only the choices that apply, so these errors speak of flags.
fn refuse(is_given: bool, flag: &str, needs: &str) -> Result<()> {
    if is_given { Err(Error::Undefined(format!("{flag} goes only with {needs}"))) } else { Ok(()) }
}
