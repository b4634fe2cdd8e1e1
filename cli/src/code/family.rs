//! The flags that choose a family and give its parameters.

use abelian_catalog::families::{
    Affine, Bch, Berman, ExtendedBch, Family, Generators, MatrixText, Multiplicities,
    MultivariateBch, Nonzeros, Polynomial, Product, ReedMuller, ReedSolomon, Rows, Zeros,
};
use abelian_catalog::{Name, Text};
use abelian_codes::{Algebra, Error};
use clap::ArgGroup;

use crate::failure::{Result, fail};
use crate::input::{argument, file, narrow, naturals, noted, parameters, residues};

/// One of these names the family. A generator or rows do so if there is no algebra.
const NAMING_FLAGS: [&str; 12] = [
    "rm",
    "algebra",
    "affine",
    "bch",
    "reed_solomon",
    "extended_bch",
    "berman",
    "generator_matrix",
    "check_matrix",
    "generator",
    "rows",
    "check_rows",
];

#[derive(clap::Args)]
#[command(group(ArgGroup::new("family")), group(ArgGroup::new("ideal")))]
#[command(group(ArgGroup::new("named").required(true).multiple(true).args(NAMING_FLAGS)))]
pub(super) struct FamilyArgs {
    /// The Reed-Muller code of order RHO and length q^M
    #[arg(long, group = "family", value_name = "RHO,M", allow_hyphen_values = true)]
    rm: Option<String>,
    /// A code in A(R1,R2,…), named by --zeros, --nonzeros, --generator, --rows, --check-rows, --factor or --designed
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
    /// The Reed-Solomon code of length N, which divides q − 1 or is q, and dimension K
    #[arg(long, group = "family", value_name = "N,K")]
    reed_solomon: Option<String>,
    /// The extension of the narrow-sense BCH code of length q^M − 1 and designed distance DELTA
    #[arg(long, group = "family", value_name = "M,DELTA")]
    extended_bch: Option<String>,
    /// The Berman code of order R on M axes of order N; --dual gives the dual Berman code
    #[arg(long, group = "family", value_name = "N,R,M")]
    berman: Option<String>,
    /// The linear code that the rows in FILE generate: rows of symbols, json, mtx, alist or npy
    #[arg(long, group = "family", value_name = "FILE")]
    generator_matrix: Option<String>,
    /// The linear code whose parity checks are the rows in FILE
    #[arg(long, group = "family", value_name = "FILE")]
    check_matrix: Option<String>,

    /// An exponent of each orbit of zeros: 1,3,7 or '1,1;1,2;0,0', a pasted list, or @FILE
    #[arg(long, group = "ideal", value_name = "LIST", allow_hyphen_values = true)]
    zeros: Option<String>,
    /// An exponent of each orbit that is not a zero
    #[arg(long, group = "ideal", value_name = "LIST", allow_hyphen_values = true)]
    nonzeros: Option<String>,
    /// A polynomial of the ideal, on any axes, such as 1+x+y^6; repeat the flag, or use @FILE. With only --length: a CRC
    #[arg(long, group = "ideal", value_name = "POLY", allow_hyphen_values = true)]
    generator: Vec<String>,
    /// A quasi-cyclic or quasi-abelian code: rows of polynomials, such as '1, 1+x; 0, 1+x+x^3', or @FILE
    #[arg(long, group = "ideal", value_name = "MATRIX", allow_hyphen_values = true)]
    rows: Option<String>,
    /// The dual of the code of those rows
    #[arg(long, group = "ideal", value_name = "MATRIX", allow_hyphen_values = true)]
    check_rows: Option<String>,
    /// An entry e of those rows is x^e, and -1 or - is 0; a .qc file needs no --algebra
    #[arg(long)]
    exponents: bool,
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
    /// With --zeros, on any axes: the multiplicity of each listed zero
    #[arg(long, value_name = "M1,M2,…", allow_hyphen_values = true)]
    multiplicities: Option<String>,
    /// Multiply each exponent of a BCH or Reed-Solomon code's run of zeros by this unit
    #[arg(long, value_name = "U", allow_hyphen_values = true)]
    root_step: Option<String>,
}

impl FamilyArgs {
    /// Exponents count modulo what the `twist` decides, and its symbols depend on the `modulus`.
    pub(super) fn read(
        &self,
        q: u64,
        length: Option<u128>,
        twist: Option<&Text>,
        modulus: Option<&Text>,
    ) -> Result<Family> {
        self.check_unused()?;
        Ok(if let Some(value) = &self.rm {
            let [order, m] = parameters("--rm RHO,M", value)?;
            ReedMuller { order, m: narrow("m", m)? }.into()
        } else if let (Some(m), Some(zeros)) = (self.affine, &self.zeros) {
            Affine { m, zeros: argument("--zeros", zeros)?, closure: self.closure }.into()
        } else if let Some(value) = &self.extended_bch {
            let [m, designed_distance] = parameters("--extended-bch M,DELTA", value)?;
            ExtendedBch { m: narrow("m", m)?, designed_distance }.into()
        } else if let Some(value) = &self.bch {
            let [length, designed_distance] = parameters("--bch N,DELTA", value)?;
            let (first_root, root_step) = self.run(length)?;
            Bch { length, designed_distance, first_root, root_step }.into()
        } else if let Some(value) = &self.reed_solomon {
            let [length, dimension] = parameters("--reed-solomon N,K", value)?;
            let (first_root, root_step) = self.run(length)?;
            ReedSolomon { length, dimension, first_root, root_step }.into()
        } else if let Some(value) = &self.berman {
            let [n, order, m] = parameters("--berman N,R,M", value)?;
            Berman { n, order: narrow("r", order)?, m: narrow("m", m)? }.into()
        } else if let Some(path) = self.generator_matrix.as_ref().or(self.check_matrix.as_ref()) {
            let matrix = file(path.strip_prefix('@').unwrap_or(path))?;
            MatrixText { is_checks: self.check_matrix.is_some(), matrix }.into()
        } else if let Some(rows) = self.rows.as_ref().or(self.check_rows.as_ref()) {
            let axes =
                self.algebra.as_deref().map(|axes| naturals("--algebra", axes)).transpose()?;
            let (is_checks, exponents) = (self.check_rows.is_some(), self.exponents);
            let rows = argument(if is_checks { "--check-rows" } else { "--rows" }, rows)?;
            Rows { axes: axes.unwrap_or_default(), is_checks, exponents, rows }.into()
        } else if let Some(axes) = &self.algebra {
            let (axes, modulus) = (naturals("--algebra", axes)?, twist.and(modulus));
            self.ideal(&abelian_catalog::internal::algebra(q, &axes, twist, modulus)?)?
        } else if let ([generator], Some(length)) = (&self.generator[..], length) {
            Polynomial { generator: argument("--generator", generator)?, length }.into()
        } else {
            return fail("--generator needs --algebra, or else is given once and with --length");
        })
    }

    /// A flag that would be ignored is a mistake about which code this is.
    fn check_unused(&self) -> Result {
        let in_algebra = self.algebra.is_some();
        let has_one_run = self.bch.is_some() || self.reed_solomon.is_some();
        let has_runs = has_one_run || self.designed.is_some();
        let (has_zeros, is_affine) = (self.zeros.is_some(), self.affine.is_some());
        let named = [&self.rm, &self.extended_bch, &self.berman];
        let mut others = named.into_iter().chain([&self.generator_matrix, &self.check_matrix]);
        let has_family = has_one_run || is_affine || others.any(Option::is_some);
        let has_generator = !self.generator.is_empty();
        let (has_counts, can_count) = (self.multiplicities.is_some(), in_algebra && has_zeros);
        let (has_rows, has_checks) = (self.rows.is_some(), self.check_rows.is_some());
        let (takes_rows, rows) = (
            in_algebra || self.exponents && !has_family,
            "--algebra, or with --exponents and a .qc file",
        );
        let runs = "--bch, --reed-solomon or --designed";
        // Each flag, whether it is given, whether it applies, and what it needs.
        let rules = [
            ("--zeros", has_zeros, in_algebra || is_affine, "--algebra or --affine"),
            ("--nonzeros", self.nonzeros.is_some(), in_algebra, "--algebra"),
            ("--generator", has_generator, !has_family, "--algebra, or --length alone"),
            ("--rows", has_rows, takes_rows, rows),
            ("--check-rows", has_checks, takes_rows, rows),
            ("--exponents", self.exponents, has_rows || has_checks, "--rows or --check-rows"),
            ("--factor", !self.factor.is_empty(), in_algebra, "--algebra"),
            ("--designed", self.designed.is_some(), in_algebra, "--algebra"),
            ("--multiplicities", has_counts, can_count, "--algebra and --zeros"),
            ("--first-root", self.first_root.is_some(), has_runs, runs),
            ("--root-step", self.root_step.is_some(), has_one_run, "--bch or --reed-solomon"),
            ("--closure", self.closure, is_affine, "--affine"),
        ];
        let unused = rules.into_iter().find(|&(_, is_given, applies, _)| is_given && !applies);
        unused.map_or(Ok(()), |(flag, .., needs)| fail(format!("{flag} goes only with {needs}")))
    }

    fn ideal(&self, algebra: &Algebra<u128>) -> Result<Family> {
        let (q, axes) = (algebra.q(), algebra.axes().to_vec());
        let coprime = || Algebra::new(q, algebra.axes()).map(|_| algebra);
        Ok(if let (Some(zeros), Some(counts)) = (&self.zeros, &self.multiplicities) {
            let zeros = exponents("--zeros", &algebra.coprime_part(), zeros)?;
            Multiplicities { axes, zeros, multiplicities: naturals("--multiplicities", counts)? }
                .into()
        } else if let Some(zeros) = &self.zeros {
            Zeros { zeros: exponents("--zeros", coprime()?, zeros)?, axes }.into()
        } else if let Some(others) = &self.nonzeros {
            Nonzeros { nonzeros: exponents("--nonzeros", coprime()?, others)?, axes }.into()
        } else if let Some(designed) = &self.designed {
            let designed_distances = naturals("--designed", designed)?;
            let first_roots = self.first_roots(axes.len(), algebra.length())?;
            MultivariateBch { axes, designed_distances, first_roots }.into()
        } else if !self.factor.is_empty() {
            Error::check_length("the list of --factor flags", self.factor.len(), axes.len())?;
            coprime()?;
            let mut factors = Vec::new();
            for (&order, zeros) in axes.iter().zip(&self.factor) {
                let zeros = exponents("--factor", &Algebra::new(q, &[order])?, zeros)?;
                let mut factor = Name::new(Zeros { axes: vec![order], zeros });
                factor.q = Some(q);
                factors.push(factor);
            }
            Product { factors }.into()
        } else {
            let generators = self.generator.iter().map(|value| argument("--generator", value));
            Generators { axes, generators: generators.collect::<Result<_>>()? }.into()
        })
    }

    /// The first root and the step of a cyclic code's run of zeros.
    fn run(&self, length: u128) -> Result<(u128, Option<u128>)> {
        let step = self.root_step.as_deref().map(|step| residues("--root-step", step, length));
        let step = step.transpose()?;
        Error::check_length("--root-step", step.as_ref().map_or(1, Vec::len), 1)?;
        Ok((self.first_roots(1, length)?[0], step.map(|step| step[0])))
    }

    fn first_roots(&self, count: usize, length: u128) -> Result<Vec<u128>> {
        let Some(value) = &self.first_root else { return Ok(vec![1; count]) };
        let roots = residues("--first-root", value, length)?;
        Error::check_length("--first-root", roots.len(), count)?;
        Ok(roots)
    }
}

fn exponents(flag: &str, algebra: &Algebra<u128>, value: &str) -> Result<Vec<Vec<u128>>> {
    let listed = noted(flag, value, |text| algebra.read_list(text))?;
    Ok(listed.into_iter().map(|exponent| exponent.into_vec()).collect())
}
