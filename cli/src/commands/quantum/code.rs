//! The flags that name a quantum code.

use std::path::{Path, PathBuf};

use abelian_catalog::QuantumName;
use abelian_codes::Symbol;
use abelian_quantum::QuantumCode;

use crate::failure::{Context, Result, fail};
use crate::input::{argument, file, narrow, naturals};
use crate::output::remark;

#[derive(clap::Args)]
#[command(next_help_heading = "The code")]
#[group(id = "code")]
pub(super) struct CodeArgs {
    /// The orders of the axes of the torus
    #[arg(long, value_name = "R1,R2,…", requires_all = ["a", "b"])]
    algebra: Option<String>,
    /// A twisted torus: '0,12;4,2' is the group in which y^12 = x^4*y^2 = 1
    #[arg(long, value_name = "LIST", requires_all = ["a", "b"], conflicts_with = "algebra")]
    #[arg(allow_hyphen_values = true)]
    lattice: Option<String>,
    /// The polynomial a of H_X = [A | B], such as 'x^3+y+y^2'
    #[arg(long, value_name = "POLY", allow_hyphen_values = true)]
    a: Option<String>,
    /// The polynomial b
    #[arg(long, value_name = "POLY", allow_hyphen_values = true)]
    b: Option<String>,
    /// H_X of any CSS code: rows of symbols, json, mtx, alist or npy
    #[arg(long, value_name = "FILE", requires = "z_checks")]
    #[arg(conflicts_with_all = ["algebra", "lattice", "a", "b"])]
    x_checks: Option<PathBuf>,
    /// H_Z of that code
    #[arg(long, value_name = "FILE", requires = "x_checks")]
    #[arg(conflicts_with_all = ["algebra", "lattice", "a", "b"])]
    z_checks: Option<PathBuf>,
    /// Both files hold the transpose, as an alist with its rows first does
    #[arg(long, requires = "x_checks", conflicts_with_all = ["algebra", "lattice", "a", "b"])]
    transpose: bool,
    /// The size of the field; 2 unless a file names another
    #[arg(long)]
    q: Option<u64>,
}

impl CodeArgs {
    pub(super) fn build(&self) -> Result<QuantumCode> {
        let mut notes = Vec::new();
        let code = self.name()?.build(&mut notes);
        remark(notes);
        Ok(code?)
    }

    fn name(&self) -> Result<QuantumName> {
        let Self { q, transpose, .. } = *self;
        if let (Some(x), Some(z)) = (&self.x_checks, &self.z_checks) {
            return Ok(QuantumName::Checks {
                q,
                x_checks: file(x)?,
                z_checks: file(z)?,
                transpose,
            });
        }
        let usage = "name a code: --algebra or --lattice with --a and --b, or --x-checks with \
                     --z-checks\nfor example, --algebra 6,6 --a 'x^3+y+y^2' --b 'y^3+x+x^2'";
        let (Some(a), Some(b)) = (&self.a, &self.b) else { return fail(usage) };
        let (q, a, b) = (q.unwrap_or(2), argument("--a", a)?, argument("--b", b)?);
        match (&self.algebra, &self.lattice) {
            (Some(orders), _) => Ok(QuantumName::TwoBlock { q, axes: axes(orders)?, a, b }),
            (_, Some(list)) => {
                Ok(QuantumName::Twisted { q, lattice: argument("--lattice", list)?, a, b })
            }
            _ => fail(usage),
        }
    }
}

pub(super) fn axes(orders: &str) -> Result<Vec<u64>> {
    naturals("--algebra", orders)?.into_iter().map(|order| narrow("an axis", order)).collect()
}

/// Writes the picture of the torus to `path`, if there is one.
pub(super) fn draw(code: &QuantumCode, path: Option<&Path>, operator: Option<&[Symbol]>) -> Result {
    let Some(path) = path else { return Ok(()) };
    let picture = code.two_block().and_then(|code| code.picture(operator)).context("--svg")?;
    std::fs::write(path, picture).context(path.display())
}
