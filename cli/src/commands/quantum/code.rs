//! The flags that name a quantum code.

use std::path::{Path, PathBuf};

use abelian_catalog::{QuantumName, Text};
use abelian_codes::Symbol;
use abelian_quantum::QuantumCode;

use crate::failure::{Context, Result, fail};
use crate::input::{code_file, file, narrow, naturals, optional};
use crate::output::remark;

const OF_POLYNOMIALS: [&str; 8] =
    ["algebra", "lattice", "a", "b", "x_rows", "z_rows", "twist", "exponents"];

const USAGE: &str = "name a code: --algebra or --lattice with --a and --b, --algebra with --x-rows \
                     and --z-rows, --x-checks with --z-checks, or --code\n\
                     for example, --algebra 6,6 --a 'x^3+y+y^2' --b 'y^3+x+x^2'";

#[derive(clap::Args)]
#[command(next_help_heading = "The code")]
#[group(id = "code")]
pub(super) struct CodeArgs {
    /// The orders of the axes of the torus
    #[arg(long, value_name = "R1,R2,…")]
    algebra: Option<String>,
    /// A twisted torus: '0,12;4,2' is the group in which y^12 = x^4*y^2 = 1
    #[arg(long, value_name = "LIST", requires_all = ["a", "b"], allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["algebra", "twist", "exponents"])]
    lattice: Option<String>,
    /// The polynomial a of H_X = [A | B], such as 'x^3+y+y^2'; or a matrix, for the lifted product
    #[arg(long, value_name = "MATRIX", allow_hyphen_values = true)]
    a: Option<String>,
    /// The polynomial or the matrix b [default: the transpose of a, with its exponents negated]
    #[arg(long, value_name = "MATRIX", requires = "a", allow_hyphen_values = true)]
    b: Option<String>,
    /// H_X as rows of polynomials, such as '1+x, 1+y, 1+z', or @FILE
    #[arg(long, value_name = "MATRIX", requires = "z_rows", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["a", "b"])]
    x_rows: Option<String>,
    /// H_Z likewise
    #[arg(long, value_name = "MATRIX", requires = "x_rows", allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["a", "b"])]
    z_rows: Option<String>,
    /// An entry e of a matrix is x^e, and -1 or - is 0; a .qc file needs no --algebra
    #[arg(long)]
    exponents: bool,
    /// Xi^Ri = Ci in H_X, for non-zero symbols, and 1/Ci in H_Z
    #[arg(long, value_name = "C1,C2,…", allow_hyphen_values = true)]
    twist: Option<String>,
    /// H_X of any CSS code: rows of symbols, json, mtx, alist or npy
    #[arg(long, value_name = "FILE", requires = "z_checks", conflicts_with_all = OF_POLYNOMIALS)]
    x_checks: Option<PathBuf>,
    /// H_Z of that code
    #[arg(long, value_name = "FILE", requires = "x_checks", conflicts_with_all = OF_POLYNOMIALS)]
    z_checks: Option<PathBuf>,
    /// Both matrices: JSON with n, checks.X and checks.Z, or .npz with hx and hz
    #[arg(long = "code", value_name = "FILE", conflicts_with_all = OF_POLYNOMIALS)]
    #[arg(conflicts_with_all = ["x_checks", "z_checks", "transpose"])]
    code_file: Option<PathBuf>,
    /// Both files hold the transpose, as an alist with its rows first does
    #[arg(long, requires = "x_checks", conflicts_with_all = OF_POLYNOMIALS)]
    transpose: bool,
    /// The size of the field; 2 unless a file names another
    #[arg(long)]
    q: Option<u64>,
}

impl CodeArgs {
    pub(super) fn build(&self) -> Result<QuantumCode> {
        let Self { q, transpose, exponents, .. } = *self;
        if let Some(path) = &self.code_file {
            return build(QuantumName::File { q, file: code_file(path)? });
        }
        if let (Some(x), Some(z)) = (&self.x_checks, &self.z_checks) {
            return build(QuantumName::Checks {
                q,
                x_checks: file(x)?,
                z_checks: file(z)?,
                transpose,
            });
        }
        let (q, twist) = (q.unwrap_or(2), optional("--twist", &self.twist)?);
        let (a, b) = (optional("--a", &self.a)?, optional("--b", &self.b)?);
        if let (Some(a), Some(b), None, false) = (a.clone(), b.clone(), &twist, exponents) {
            // One polynomial may run over lines, so text that reads as one is no matrix.
            let has_parts =
                |text: &Text| text.content.trim().contains([',', ';', '\n', '\r', '\t', '[']);
            let may_be_matrices = self.algebra.is_some() && (has_parts(&a) || has_parts(&b));
            let code = match (&self.algebra, optional("--lattice", &self.lattice)?) {
                (Some(orders), _) => build(QuantumName::TwoBlock { q, axes: axes(orders)?, a, b }),
                (_, Some(lattice)) => build(QuantumName::Twisted { q, lattice, a, b }),
                _ => fail(USAGE),
            };
            if code.is_ok() || !may_be_matrices {
                return code;
            }
        }
        let axes = match &self.algebra {
            Some(orders) => naturals("--algebra", orders)?,
            None if exponents => Vec::new(),
            None => return fail(USAGE),
        };
        match (a, optional("--x-rows", &self.x_rows)?, optional("--z-rows", &self.z_rows)?) {
            (Some(a), ..) => build(QuantumName::LiftedProduct { q, axes, twist, exponents, a, b }),
            (_, Some(x_rows), Some(z_rows)) => {
                build(QuantumName::Rows { q, axes, twist, exponents, x_rows, z_rows })
            }
            _ => fail(USAGE),
        }
    }
}

fn build(name: QuantumName) -> Result<QuantumCode> {
    let mut notes = Vec::new();
    let code = name.build(&mut notes);
    remark(notes);
    Ok(code?)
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
