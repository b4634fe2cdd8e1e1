//! The choices that families share, applied in one place.

use abelian_affine::{Coordinates, ExtendedSet, Layout};
use abelian_codes::text;
use abelian_codes::{
    AbelianCode, Algebra, Code, DefiningSet, Embedding, Error, Gf, LinearCode, Result, Roots,
    Symbol,
};

use crate::families::Family;
use crate::{Name, Spelling, algebra};

/// What a family is given to build its code with.
pub(crate) struct Builder<'a> {
    pub(crate) name: &'a Name,
    pub(crate) spelling: Spelling,
    pub(crate) notes: &'a mut Vec<String>,
}

impl Builder<'_> {
    /// The family's code, before any step.
    pub(crate) fn build(&mut self) -> Result<Code> {
        let name = self.name;
        let is_matrix = matches!(name.family, Family::MatrixRows(_) | Family::MatrixText(_));
        let needs = self.kind("a matrix", "--generator-matrix or --check-matrix");
        self.refuse(name.transpose && !is_matrix, "transpose", needs)?;
        use Family::{Generators, Multiplicities, Nonzeros, Rows, Zeros};
        let can_twist = matches!(
            name.family,
            Zeros(_) | Nonzeros(_) | Generators(_) | Multiplicities(_) | Rows(_)
        );
        let needs =
            self.kind("zeros, generators or rows", "--algebra and zeros, generators or rows");
        self.refuse(name.twist.is_some() && !can_twist, "twist", needs)?;
        let code = name.family.build(self)?;
        if let Some(modulus) = self.modulus_over(code.q())?
            && let Some(root) = Roots::substitute(code.q(), &modulus)?
        {
            self.notes.push(format!("the modulus is not primitive, so the root in use is {root}"));
        }
        Ok(code)
    }

    pub(crate) fn q(&self) -> u64 {
        self.name.q.unwrap_or(2)
    }

    /// The algebra on any axes, with the chosen twists and modulus.
    pub(crate) fn algebra(&self, axes: &[u128]) -> Result<Algebra<u128>> {
        self.admit(&Algebra::with_any_axes(self.q(), axes)?)?;
        algebra::algebra(self.q(), axes, self.name.twist.as_ref(), self.name.modulus.as_ref())
    }

    /// The algebra of a defining set. Which exponents a twist allows depends on the modulus, so
    /// only a plain algebra leaves that to [`with_zeros`](Self::with_zeros).
    pub(crate) fn algebra_of_zeros(&self, axes: &[u128]) -> Result<Algebra<u128>> {
        let plain = Algebra::new(self.q(), axes)?;
        if self.name.twist.is_some() { self.algebra(axes) } else { Ok(plain) }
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
        let needs = self.kind("an abelian code", "--algebra or --berman");
        self.refuse(self.name.axis_order.is_some(), "axis_order", needs)?;
        let mut layout = Layout::default();
        layout.split = self.name.split.clone();
        layout.unit = self.unit(algebra.length())?;
        layout.via = self.name.via;
        layout.coordinates = self.name.coordinates.unwrap_or_default();
        layout.modulus = self.modulus()?;
        Ok(layout)
    }

    /// The field of a code that has no Γ, if one was chosen. A modulus with no q is over the field
    /// whose size `named` gives.
    pub(crate) fn field(&self, named: impl FnOnce() -> Result<u64>) -> Result<Option<Gf>> {
        self.refuse_axes_of_gamma("a code that has a Γ")?;
        let q = match &self.name.q {
            Some(q) => *q,
            None if self.name.modulus.is_some() => named()?,
            None => return Ok(None),
        };
        self.modulus_over(q)?.map_or_else(|| Gf::new(q), |own| Gf::with_modulus(q, &own)).map(Some)
    }

    /// Refuses every choice of how Γ is laid out, each of which `needs` another kind of code.
    pub(crate) fn refuse_axes_of_gamma(&self, needs: &str) -> Result<()> {
        let Name { split, unit, axis_order, .. } = self.name;
        self.refuse_extended_choices()?;
        self.refuse(split.is_some(), "split", needs)?;
        self.refuse(unit.is_some(), "unit", needs)?;
        self.refuse(axis_order.is_some(), "axis_order", needs)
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

    /// The chosen [field](Self::field), or else GF(2).
    pub(crate) fn field_or_binary(&self) -> Result<Gf> {
        self.field(|| Ok(2))?.map_or_else(|| Gf::new(2), Ok)
    }

    fn modulus(&self) -> Result<Option<Vec<Symbol>>> {
        self.modulus_over(self.q())
    }

    fn modulus_over(&self, q: u64) -> Result<Option<Vec<Symbol>>> {
        algebra::coefficients(q, self.name.modulus.as_ref())
    }

    fn refuse_extended_choices(&self) -> Result<()> {
        let needs = self.kind("an extended code", "--rm, --affine or --extended-bch");
        self.refuse(self.name.via.is_some(), "via", needs)?;
        let is_standard = self.name.coordinates == Some(Coordinates::Standard);
        self.refuse(is_standard, "coordinates standard", needs)
    }

    /// A kind of code: in words, or for the command by the flags that name one.
    fn kind(&self, words: &'static str, flags: &'static str) -> &'static str {
        if self.spelling == Spelling::Flags { flags } else { words }
    }

    /// A choice that would be ignored is a mistake about which code this is.
    fn refuse(&self, is_given: bool, choice: &str, needs: &str) -> Result<()> {
        let message = || format!("{} goes only with {needs}", self.spelling.choice(choice));
        if is_given { Err(Error::Undefined(message())) } else { Ok(()) }
    }
}
