//! Names of codes.

use std::str::FromStr;

use abelian_affine::{Coordinates, Route};
use abelian_codes::internal::PolynomialCode;
use abelian_codes::text::Parsed;
use abelian_codes::{Code, Error, Result};
use serde::{Deserialize, Deserializer};

use crate::builder::Builder;
use crate::families::Family;

/// All that names a code. Start from [`new`](Self::new) and change fields. A choice that does not
/// apply to the family is an error when the code is built.
///
/// With serde it is read from an object with these fields, in which the family is
/// `{"Bch": {"length": 15, …}}`.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Name {
    /// The family, with its parameters.
    pub family: Family,
    /// The size of the field. By default it is the one that a matrix file names, or else 2.
    pub q: Option<u64>,
    /// An irreducible polynomial of the splitting field over GF(p), in place of Conway's.
    pub modulus: Option<Text>,
    /// A list with a symbol ci for each axis of an algebra, so that Xi^ri = ci.
    pub twist: Option<Text>,
    /// Coprime axes for the Γ of a cyclic or extended code. An empty list keeps one axis.
    pub split: Option<Vec<u128>>,
    /// T(1): a list with a unit for each axis of Γ. Entries may be negative.
    pub unit: Option<Text>,
    /// The order in which Γ takes an algebra's axes, which count from 0.
    pub axis_order: Option<Vec<usize>>,
    /// Whether an extended code takes Γ of its punctured code or of its punctured dual.
    #[serde(default, deserialize_with = "by_name")]
    pub via: Option<Route>,
    /// The order of an extended code's coordinates.
    #[serde(default, deserialize_with = "by_name")]
    pub coordinates: Option<Coordinates>,
    /// Whether the matrix that names the code is the transpose of the one given.
    #[serde(default)]
    pub transpose: bool,
    /// Whether to take the dual. That comes before all that follows.
    #[serde(default)]
    pub dual: bool,
    /// Whether that dual, and each among the steps, is the Hermitian one.
    #[serde(default)]
    pub hermitian: bool,
    /// The length to which a cyclic code is shortened, by dropping its highest powers.
    pub length: Option<u128>,
    /// Whether the words of a cyclic code are written from the highest power down.
    #[serde(default)]
    pub highest_first: bool,
    /// What is then done to the code, in order.
    #[serde(default)]
    pub steps: Vec<Step>,
    /// Whether words will be needed, so that a code too long for them is refused before its Γ is
    /// worked out.
    #[serde(default)]
    pub needs_words: bool,
}

/// A change to a code. Positions count from 0, in the code as it is by then.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[non_exhaustive]
pub enum Step {
    /// [`Code::extend`].
    Extend,
    /// [`Code::puncture`].
    Puncture(Vec<usize>),
    /// [`Code::shorten`].
    Shorten(Vec<usize>),
    /// [`Code::dual`], of the code so far.
    Dual,
    /// [`Code::sum`], with the code of another name.
    Sum(Box<Name>),
    /// [`Code::intersection`], likewise.
    Intersection(Box<Name>),
    /// [`Code::u_u_plus_v`], with the other code as v.
    UUPlusV(Box<Name>),
    /// [`Code::product`], with the other code as the rows.
    Product(Box<Name>),
    /// [`Code::subfield_subcode`], over the field of this size.
    SubfieldSubcode(u64),
    /// [`Code::trace_code`], likewise.
    Trace(u64),
    /// [`Code::subfield_image`], likewise.
    SubfieldImage(u64),
}

/// Text that can be read only once the field or the algebra is known.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
pub struct Text {
    /// What an error calls it: a flag, a file or an argument.
    pub source: String,
    /// The text.
    pub content: String,
}

/// How a note or an error writes the name of a code that it suggests.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Spelling {
    /// As flags of the command.
    Flags,
    /// As a call in Python, whose arguments are named as the fields of a [`Name`] are.
    Python,
}

impl Spelling {
    /// A field of a [`Name`], as this user writes it.
    pub(crate) fn choice(self, name: &str) -> String {
        if self == Self::Flags { format!("--{}", name.replace('_', "-")) } else { name.into() }
    }
}

impl Name {
    /// The member of a family, with every choice at its default.
    pub fn new(family: impl Into<Family>) -> Self {
        Self {
            family: family.into(),
            q: None,
            modulus: None,
            twist: None,
            split: None,
            unit: None,
            axis_order: None,
            via: None,
            coordinates: None,
            transpose: false,
            dual: false,
            hermitian: false,
            length: None,
            highest_first: false,
            steps: Vec::new(),
            needs_words: false,
        }
    }

    /// The code.
    pub fn build(&self) -> Result<Code> {
        self.build_with_notes(Spelling::Python, &mut Vec::new())
    }

    /// The code. What is valid but may be a slip is added to `notes`, a sentence each.
    pub fn build_with_notes(&self, spelling: Spelling, notes: &mut Vec<String>) -> Result<Code> {
        if self.hermitian && !self.dual && !self.steps.contains(&Step::Dual) {
            let [choice, dual] = ["hermitian", "dual"].map(|name| spelling.choice(name));
            return Err(Error::Undefined(format!(
                "{choice} goes only with {dual}, or a later dual"
            )));
        }
        let dual = if self.hermitian { Code::hermitian_dual } else { Code::dual };
        let mut code = Builder { name: self, spelling, notes }.build()?;
        if self.dual {
            code = dual(&code)?;
        }
        let is_cyclic = crate::abelian(&code).is_ok_and(|code| code.algebra().axes().len() == 1)
            || matches!(self.family, Family::Polynomial(_))
            || code.downcast::<PolynomialCode>().is_some();
        if !is_cyclic && (self.length.is_some() || self.highest_first) {
            let choice =
                spelling.choice(if self.highest_first { "highest_first" } else { "length" });
            return Err(Error::Undefined(format!(
                "{choice} goes only with a cyclic code, and this is the {code}"
            )));
        }
        if let Some(length) = self.length {
            code = code.shorten_to(length)?;
        }
        if self.highest_first {
            code = code.highest_first()?;
        }
        let mut other = |name: &Self| name.build_with_notes(spelling, notes);
        self.steps.iter().try_fold(code, |code, step| match step {
            Step::Extend => code.extend(),
            Step::Puncture(positions) => code.puncture(positions),
            Step::Shorten(positions) => code.shorten(positions),
            Step::Dual => dual(&code),
            Step::Sum(name) => code.sum(&other(name)?),
            Step::Intersection(name) => code.intersection(&other(name)?),
            Step::UUPlusV(name) => code.u_u_plus_v(&other(name)?),
            Step::Product(name) => code.product(&other(name)?),
            Step::SubfieldSubcode(q) => code.subfield_subcode(*q),
            Step::Trace(q) => code.trace_code(*q),
            Step::SubfieldImage(q) => code.subfield_image(*q),
        })
    }
}

impl Text {
    /// Gives the content to `read`, and names the source in its error.
    pub(crate) fn read<T>(&self, read: impl FnOnce(&str) -> Result<T>) -> Result<T> {
        read(&self.content).map_err(|error| match error {
            Error::TooLarge { .. } | Error::Interrupted => error,
            _ => Error::Undefined(format!("{}: {error}", self.source)),
        })
    }

    /// The same for a reader that gives notes, which are added to `notes`.
    pub(crate) fn read_noted<T>(
        &self,
        notes: &mut Vec<String>,
        read: impl FnOnce(&str) -> Result<Parsed<T>>,
    ) -> Result<T> {
        let (value, own) = self.read(read)?.into_parts();
        notes.extend(own.iter().map(|note| format!("{}: {note}", self.source)));
        Ok(value)
    }
}

fn by_name<'de, D: Deserializer<'de>, T: FromStr<Err = Error>>(
    deserializer: D,
) -> Result<Option<T>, D::Error> {
    let name = Option::<String>::deserialize(deserializer)?;
    name.map(|name| name.parse().map_err(serde::de::Error::custom)).transpose()
}
