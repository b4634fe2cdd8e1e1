//! The flags that name a code.

use std::sync::Arc;

use abelian_affine::{AffineCode, Coordinates, ExtendedSet, Layout, Route};
use abelian_codes::families::{Bch, Berman, Product};
use abelian_codes::integers::power;
use abelian_codes::{
    AbelianCode, Algebra, DefiningSet, Element, Embedding, ExplicitSet, GroupCode,
};
use abelian_reed_muller::ReedMuller;
use clap::ArgGroup;
use itertools::Itertools;

use crate::failure::{Result, fail};
use crate::input::{argument, list_argument, narrow, naturals, parameters, residues};

type Zeros = Arc<dyn DefiningSet<u128>>;

#[derive(clap::Args)]
#[command(group(ArgGroup::new("family").required(true)), group(ArgGroup::new("ideal")))]
#[command(next_help_heading = "Code")]
pub(crate) struct CodeArgs {
    /// The Reed-Muller code of order RHO and length q^M
    #[arg(long, group = "family", value_name = "RHO,M", allow_hyphen_values = true)]
    rm: Option<String>,
    /// An abelian code in A(R1,R2,…), named by --zeros, --nonzeros, --generator, --factor or --designed
    #[arg(
        long,
        group = "family",
        requires = "ideal",
        value_name = "R1,R2,…",
        allow_hyphen_values = true
    )]
    algebra: Option<String>,
    /// An affine-invariant code of length q^M, named by --zeros; 0 is implied
    #[arg(long, group = "family", requires = "zeros", value_name = "M")]
    affine: Option<u32>,
    /// The BCH code of length N and designed distance DELTA
    #[arg(long, group = "family", value_name = "N,DELTA")]
    bch: Option<String>,
    /// The Reed-Solomon code of length N, which divides q − 1, and dimension K
    #[arg(long, group = "family", value_name = "N,K")]
    reed_solomon: Option<String>,
    /// The extension of the narrow-sense BCH code of length q^M − 1 and designed distance DELTA
    #[arg(long, group = "family", value_name = "M,DELTA")]
    extended_bch: Option<String>,
    /// The Berman code of order R on M axes of order N; --dual gives the dual Berman code
    #[arg(long, group = "family", value_name = "N,R,M")]
    berman: Option<String>,

    /// An exponent of each orbit of zeros: 1,3,7 or '1,1;1,2;0,0', a pasted list, or @FILE
    #[arg(long, group = "ideal", value_name = "LIST", allow_hyphen_values = true)]
    zeros: Option<String>,
    /// An exponent of each orbit that is not a zero
    #[arg(long, group = "ideal", value_name = "LIST", allow_hyphen_values = true)]
    nonzeros: Option<String>,
    /// A polynomial of the ideal, such as 1+x+y^6 or x1*x3^2+1; repeat the flag for more
    #[arg(long, group = "ideal", value_name = "POLY", allow_hyphen_values = true)]
    generator: Vec<String>,
    /// A product of cyclic codes: the zeros of one factor; give the flag once for each axis
    #[arg(long, group = "ideal", value_name = "LIST", allow_hyphen_values = true)]
    factor: Vec<String>,
    /// A multivariate BCH code: the designed distance of each axis
    #[arg(long, group = "ideal", value_name = "D1,D2,…")]
    designed: Option<String>,
    /// Where a BCH or Reed-Solomon code's run of zeros begins, on each axis [default: 1]
    #[arg(long, value_name = "B1,B2,…", allow_hyphen_values = true)]
    first_root: Option<String>,
    /// With --affine: add the zeros that affine invariance needs
    #[arg(long)]
    closure: bool,

    /// The size of the field
    #[arg(long, default_value_t = 2)]
    q: u64,
    /// Take the dual of the code
    #[arg(long)]
    dual: bool,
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

pub(crate) enum Code {
    Abelian(AbelianCode<u128>),
    Affine(AffineCode<u128>),
    ReedMuller(ReedMuller<u128>),
}

impl Code {
    /// The order of the coordinates, for an extended code.
    pub(crate) fn coordinates(&self) -> Option<Coordinates> {
        match self {
            Self::Abelian(_) => None,
            Self::Affine(code) => Some(code.layout().coordinates),
            Self::ReedMuller(code) => Some(code.as_affine().layout().coordinates),
        }
    }
}

impl std::ops::Deref for Code {
    type Target = dyn GroupCode<u128>;

    fn deref(&self) -> &Self::Target {
        match self {
            Self::Abelian(code) => code,
            Self::Affine(code) => code,
            Self::ReedMuller(code) => code,
        }
    }
}

impl CodeArgs {
    pub(crate) fn build(&self) -> Result<Code> {
        self.check_unused()?;
        Ok(if let Some(rm) = &self.rm {
            let [order, m] = parameters("--rm RHO,M", rm)?;
            let m = narrow("m", m)?;
            Code::ReedMuller(self.finish(ReedMuller::with_layout(
                self.q,
                order,
                m,
                &self.layout(m)?,
            )?)?)
        } else if let Some(zeros) = self.extended_set()? {
            let layout = self.layout(zeros.m())?;
            Code::Affine(self.finish(AffineCode::new(zeros, &layout)?)?)
        } else {
            Code::Abelian(self.finish(self.abelian_code(self.defining_set()?)?)?)
        })
    }

    /// A flag that would be ignored is a mistake about which code this is.
    fn check_unused(&self) -> Result<()> {
        let is_extended = self.rm.is_some() || self.affine.is_some() || self.extended_bch.is_some();
        let has_run = self.bch.is_some() || self.reed_solomon.is_some() || self.designed.is_some();
        let (in_algebra, extended) = (self.algebra.is_some(), "--rm, --affine or --extended-bch");
        let rules = [
            (
                "--zeros",
                self.zeros.is_some(),
                in_algebra || self.affine.is_some(),
                "--algebra or --affine",
            ),
            ("--nonzeros", self.nonzeros.is_some(), in_algebra, "--algebra"),
            ("--generator", !self.generator.is_empty(), in_algebra, "--algebra"),
            ("--factor", !self.factor.is_empty(), in_algebra, "--algebra"),
            ("--designed", self.designed.is_some(), in_algebra, "--algebra"),
            (
                "--first-root",
                self.first_root.is_some(),
                has_run,
                "--bch, --reed-solomon or --designed",
            ),
            ("--closure", self.closure, self.affine.is_some(), "--affine"),
            ("--axis-order", self.axis_order.is_some(), !is_extended, "--algebra or --berman"),
            ("--via", self.via.is_some(), is_extended, extended),
            (
                "--coordinates standard",
                self.coordinates == Some(Coordinates::Standard),
                is_extended,
                extended,
            ),
        ];
        match rules.into_iter().find(|&(_, given, applies, _)| given && !applies) {
            Some((flag, _, _, needs)) => fail(format!("{flag} goes only with {needs}")),
            None => Ok(()),
        }
    }

    fn finish<C: GroupCode<u128>>(&self, code: C) -> Result<C> {
        Ok(if self.dual { code.dual()? } else { code })
    }

    fn split(&self) -> Result<Option<Vec<u128>>> {
        let parse =
            |split: &str| if split == "none" { Ok(Vec::new()) } else { naturals("--split", split) };
        self.split.as_deref().map(parse).transpose()
    }

    fn unit(&self, length: u128) -> Result<Option<Vec<u128>>> {
        self.unit.as_deref().map(|unit| residues("--unit", unit, length)).transpose()
    }

    fn layout(&self, m: u32) -> Result<Layout<u128>> {
        let mut layout = Layout::default();
        layout.split = self.split()?;
        layout.unit = self.unit(power::<u128>(self.q, m)?.saturating_sub(1))?;
        layout.via = self.via;
        layout.coordinates = self.coordinates.unwrap_or_default();
        Ok(layout)
    }

    fn extended_set(&self) -> Result<Option<ExtendedSet<u128>>> {
        if let Some(bch) = &self.extended_bch {
            let [m, designed] = parameters("--extended-bch M,DELTA", bch)?;
            return Ok(Some(ExtendedSet::bch(self.q, narrow("m", m)?, designed)?));
        }
        let (Some(m), Some(zeros)) = (self.affine, &self.zeros) else { return Ok(None) };
        // First without the list, so that a bad q or m is not blamed on it.
        ExtendedSet::<u128>::empty(self.q, m)?;
        let zeros = list_argument("--zeros", zeros, |list| ExtendedSet::parse(self.q, m, list))?;
        Ok(Some(if self.closure { zeros.closure()? } else { zeros }))
    }

    fn defining_set(&self) -> Result<Zeros> {
        if let Some(bch) = &self.bch {
            let [length, designed] = parameters("--bch N,DELTA", bch)?;
            Ok(Arc::new(Bch::new(self.q, length, designed, self.first_roots(1, length)?[0])?))
        } else if let Some(code) = &self.reed_solomon {
            let [length, dimension] = parameters("--reed-solomon N,K", code)?;
            Ok(Arc::new(Bch::reed_solomon(
                self.q,
                length,
                dimension,
                self.first_roots(1, length)?[0],
            )?))
        } else if let Some(berman) = &self.berman {
            let [n, order, m] = parameters("--berman N,R,M", berman)?;
            Ok(Arc::new(Berman::new(self.q, n, narrow("r", order)?, narrow("m", m)?)?))
        } else {
            self.ideal(&Algebra::new(
                self.q,
                &naturals("--algebra", self.algebra.as_deref().unwrap_or_default())?,
            )?)
        }
    }

    fn ideal(&self, algebra: &Algebra<u128>) -> Result<Zeros> {
        let listed = |flag, algebra: &Algebra<u128>, list| -> Result<ExplicitSet<u128>> {
            Ok(ExplicitSet::new(
                algebra,
                list_argument(flag, list, |list| algebra.parse_list(list))?,
            )?)
        };
        let axes = algebra.axes();
        if let Some(zeros) = &self.zeros {
            Ok(Arc::new(listed("--zeros", algebra, zeros)?))
        } else if let Some(nonzeros) = &self.nonzeros {
            Ok(Arc::new(listed("--nonzeros", algebra, nonzeros)?.complement()))
        } else if let Some(designed) = &self.designed {
            let first_roots = self.first_roots(axes.len(), algebra.length())?;
            Ok(Arc::new(Product::multivariate_bch(
                algebra,
                &naturals("--designed", designed)?,
                &first_roots,
            )?))
        } else if !self.factor.is_empty() {
            abelian_codes::Error::check_length(
                "the list of --factor flags",
                self.factor.len(),
                axes.len(),
            )?;
            let factor = |(&order, zeros)| {
                Ok(AbelianCode::new(listed("--factor", &Algebra::new(self.q, &[order])?, zeros)?)?)
            };
            Ok(Arc::new(Product::new(
                axes.iter()
                    .zip(self.factor.iter().map(String::as_str))
                    .map(factor)
                    .collect::<Result<_>>()?,
            )?))
        } else {
            let parse =
                |text: &String| argument("--generator", text, |text| Element::parse(algebra, text));
            let generators = self.generator.iter().map(parse).collect::<Result<Vec<_>>>()?;
            Ok(Arc::new(ExplicitSet::from_generators(algebra, &generators)?))
        }
    }

    fn first_roots(&self, count: usize, length: u128) -> Result<Vec<u128>> {
        let roots = self
            .first_root
            .as_deref()
            .map_or(Ok(vec![1; count]), |roots| residues("--first-root", roots, length))?;
        abelian_codes::Error::check_length("--first-root", roots.len(), count)?;
        Ok(roots)
    }

    fn abelian_code(&self, zeros: Zeros) -> Result<AbelianCode<u128>> {
        let (algebra, unit) = (zeros.algebra(), self.unit(zeros.algebra().length())?);
        let embedding = match (self.split()?, &self.axis_order) {
            (Some(split), _) => Embedding::split(algebra, &split)?,
            (_, Some(order)) => {
                let (order, count) = (naturals("--axis-order", order)?, algebra.axes().len());
                if !order.iter().copied().sorted().eq(1..=count as u128) {
                    return fail(format!(
                        "--axis-order must name each axis from 1 to {count} once"
                    ));
                }
                Embedding::reorder(algebra, &order.iter().map(|&i| i as usize - 1).collect_vec())?
            }
            _ if unit.is_some() => Embedding::identity(algebra),
            _ => return Ok(AbelianCode::new(zeros)?),
        };
        let embedding = unit.map_or(Ok(embedding.clone()), |unit| embedding.with_unit(&unit))?;
        Ok(AbelianCode::with_embedding(zeros, &embedding)?)
    }
}
