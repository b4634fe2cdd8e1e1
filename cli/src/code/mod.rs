//! The flags that name a code. They fill in a [`Name`], and the catalog builds it.

mod family;
mod steps;

use abelian_affine::{Coordinates, Route};
use abelian_catalog::families::Family;
use abelian_catalog::{Name, Spelling};
use abelian_codes::Code;
use itertools::Itertools;

use crate::failure::{Result, fail};
use crate::input::{naturals, optional};
use crate::output::remark;

#[derive(clap::Args)]
#[command(next_help_heading = "Code")]
pub(crate) struct CodeArgs {
    #[command(flatten)]
    family: family::FamilyArgs,

    /// The size of the field [default: 2, or the one that a matrix file names]
    #[arg(long)]
    q: Option<u64>,
    /// An irreducible polynomial of the splitting field, such as 0x11d [default: Conway's]
    #[arg(long, value_name = "POLY", allow_hyphen_values = true)]
    modulus: Option<String>,
    /// With --algebra: Xi^Ri = Ci, for non-zero symbols; -1 gives negacyclic codes
    #[arg(long, value_name = "C1,C2,…", allow_hyphen_values = true)]
    twist: Option<String>,
    /// The matrix file holds the transpose, as an alist with its rows first does
    #[arg(long)]
    transpose: bool,
    // It looks at the places of the next three, which clap forgets once it has read them.
    #[command(flatten)]
    steps: steps::Steps,
    /// Take the dual first: before the next two, which come before the steps above
    #[arg(long)]
    dual: bool,
    /// Shorten a cyclic code to this length, by dropping its highest powers
    #[arg(long, value_name = "N")]
    length: Option<u128>,
    /// Write a cyclic code's messages and words from the highest power down
    #[arg(long)]
    highest_first: bool,
    /// For a square q: --dual and --then-dual take the Hermitian dual
    #[arg(long)]
    hermitian: bool,

    /// Coprime axes for a cyclic or extended code, or `none`
    #[arg(long, value_name = "R1,R2,…", allow_hyphen_values = true)]
    split: Option<String>,
    /// T(1), a unit for each axis of the split [default: 1,1,…]
    #[arg(long, value_name = "D1,D2,…", allow_hyphen_values = true)]
    unit: Option<String>,
    /// Build Γ with the algebra's axes, counted from 1, in this order
    #[arg(long, value_name = "I1,I2,…", conflicts_with = "split")]
    axis_order: Option<String>,
    /// The route for an extended code [default: the one with fewer zeros]
    #[arg(long, value_name = "dual|direct")]
    via: Option<Route>,
    /// The order of an extended code's coordinates [default: cyclic]
    #[arg(long, value_name = "cyclic|standard")]
    coordinates: Option<Coordinates>,
}

impl CodeArgs {
    pub(crate) fn build(&self) -> Result<Code> {
        build(&self.name(None)?)
    }

    /// The same for a command that needs words, so that a code too large for them is refused
    /// before any work is done.
    pub(crate) fn build_for_words(&self) -> Result<Code> {
        let mut name = self.name(None)?;
        name.needs_words = true;
        build(&name)
    }

    /// The second code of an operation has the `first_q` of the first, unless it has its own.
    fn name(&self, first_q: Option<u64>) -> Result<Name> {
        let q = self.q.or(first_q);
        let (twist, modulus) =
            (optional("--twist", &self.twist)?, optional("--modulus", &self.modulus)?);
        let family =
            self.family.read(q.unwrap_or(2), self.length, twist.as_ref(), modulus.as_ref());
        let mut name = Name::new(family?);
        if self.dual && matches!(name.family, Family::Polynomial(_)) {
            return fail(
                "--dual comes before --length, and so needs --algebra; --then-dual comes after",
            );
        }
        (name.q, name.twist, name.modulus) = (q, twist, modulus);
        name.split = match self.split.as_deref() {
            Some("none") => Some(Vec::new()),
            split => split.map(|split| naturals("--split", split)).transpose()?,
        };
        name.unit = optional("--unit", &self.unit)?;
        name.axis_order = self.axis_order.as_deref().map(axis_order).transpose()?;
        name.via = self.via;
        name.coordinates = self.coordinates;
        name.transpose = self.transpose;
        (name.dual, name.hermitian) = (self.dual, self.hermitian);
        name.length = self.length;
        name.highest_first = self.highest_first;
        name.steps = self.steps.read(q)?;
        Ok(name)
    }
}

fn build(name: &Name) -> Result<Code> {
    let mut notes = Vec::new();
    let code = name.build_with_notes(Spelling::Flags, &mut notes);
    remark(notes);
    Ok(code?)
}

/// The flag counts axes from 1, and the library from 0.
fn axis_order(value: &str) -> Result<Vec<usize>> {
    let order = naturals("--axis-order", value)?;
    if !order.iter().copied().sorted().eq(1..=order.len() as u128) {
        return fail("--axis-order must name each axis once, counting from 1");
    }
    Ok(order.iter().map(|&axis| axis as usize - 1).collect())
}
