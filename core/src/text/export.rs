//! Matrices in the formats of other systems.

use std::fmt::{self, Display, Formatter};

use itertools::Itertools;

use super::names::conway_exponent;
use super::polynomial;
use crate::arithmetic::Symbol;
use crate::codes::MatrixKind;
use crate::codes::distance::weight;
use crate::jobs::{Error, Result};
use crate::linear::Matrix;

/// A format for a matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A row a line, with spaces between the symbols.
    Text,
    /// A script for GAP with GUAVA.
    Gap,
    /// A script for Magma.
    Magma,
    /// A script for Sage.
    Sage,
    /// QDistRnd's extended Matrix Market format. Entries of an extension field are exponents.
    Mtx,
    /// MacKay's format for binary matrices: columns first, padded with zeros.
    Alist,
}

named!(Format, "format":
    "text" => Text, "gap" => Gap, "magma" => Magma, "sage" => Sage, "mtx" => Mtx, "alist" => Alist);

/// Writes a matrix of a code.
///
/// The scripts define the field `F`, the matrix `G` or `H`, and the code `C`. The lines of `notes`
/// become comments in the formats that have them, and cannot become anything else.
pub fn export<'a>(
    matrix: &'a Matrix,
    kind: MatrixKind,
    format: Format,
    notes: &'a str,
) -> Result<impl Display + 'a> {
    if format == Format::Alist && matrix.field().order() != 2 {
        let message = format!(
            "alist holds binary matrices, and this one is over {:?}; use mtx",
            matrix.field()
        );
        return Err(Error::Undefined(message));
    }
    let root = conway_exponent(matrix.field())?;
    Ok(Export { matrix, parity_check: kind == MatrixKind::ParityCheck, format, notes, root })
}

/// What someone who exports this matrix should know about the programs that will read it.
pub fn export_notes(matrix: &Matrix, format: Format) -> Vec<String> {
    let note = match format {
        Format::Mtx if matrix.field().degree() > 1 => {
            "over an extension field the entries of an mtx file are exponents, so SciPy reads \
             each 1 as 0, and QDistRnd 0.9.3 to 0.9.5 stop on any such file, their own too; \
             json and the scripts have no such trap"
        }
        Format::Alist if matrix.height() == 0 => {
            "the matrix has no rows, and other programs reject such an alist; json and mtx hold it"
        }
        Format::Text if matrix.height() == 0 => {
            "the matrix has no rows, so the text is empty; json and mtx keep its width"
        }
        // A comment would break the programs that take this format for bare rows.
        Format::Text if !matrix.field().is_conway() => {
            return vec![format!(
                "the symbols are those of {:?}, which the text does not say; without that \
                 modulus it is read as another code, whereas json and mtx record it",
                matrix.field()
            )];
        }
        _ => return Vec::new(),
    };
    vec![note.into()]
}

struct Export<'a> {
    matrix: &'a Matrix,
    parity_check: bool,
    format: Format,
    notes: &'a str,
    /// The exponent of GAP's `Z(q)` that is the field's generator.
    root: u64,
}

impl Display for Export<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.format {
            Format::Text => {
                self.matrix.rows().try_for_each(|row| writeln!(f, "{}", row.iter().format(" ")))
            }
            Format::Gap => self.gap(f),
            Format::Magma => self.magma(f),
            Format::Sage => self.sage(f),
            Format::Mtx => self.mtx(f),
            Format::Alist => self.alist(f),
        }
    }
}

impl Export<'_> {
    fn name(&self) -> char {
        if self.parity_check { 'H' } else { 'G' }
    }

    /// A backslash would join the next line to the comment in GAP and Magma.
    fn comments(&self, f: &mut Formatter<'_>, marker: &str) -> fmt::Result {
        let lines =
            self.notes.split(|c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}'));
        lines
            .filter(|line| !line.is_empty())
            .try_for_each(|line| writeln!(f, "{marker} {}", line.replace('\\', "/")))
    }

    /// The rows as a list of lists. With `powers`, symbols of an extension field are powers of z.
    fn rows(&self, f: &mut Formatter<'_>, powers: bool) -> fmt::Result {
        let field = self.matrix.field();
        let powers = powers && field.degree() > 1;
        write!(f, "[")?;
        for (index, row) in self.matrix.rows().enumerate() {
            let entries = row.iter().format_with(",", |&symbol, put| match field.log(symbol) {
                Some(exponent) if powers => put(&format_args!("z^{exponent}")),
                None if powers => put(&"0*z"),
                _ => put(&symbol),
            });
            write!(f, "{}\n  [{entries}]", if index == 0 { "" } else { "," })?;
        }
        write!(f, "\n]")
    }

    fn gap(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (q, name, n) = (self.matrix.field().order(), self.name(), self.matrix.width());
        self.comments(f, "#")?;
        write!(f, "LoadPackage(\"guava\");;\nF := GF({q});;\nz := Z({q})")?;
        match self.root {
            1 => write!(f, ";;")?,
            root => {
                let modulus = polynomial(self.matrix.field().primitive_polynomial(), "x");
                write!(f, "^{root};; # a root of {modulus}")?;
            }
        }
        write!(f, "\n{name} := One(F) * ")?;
        self.rows(f, true)?;
        // GUAVA builds no code from an empty matrix, or from a parity-check matrix of full rank.
        let none = self.matrix.rows().all(|row| weight(&row) == 0);
        let all = self.matrix.height() >= n && self.matrix.rank().is_ok_and(|rank| rank == n);
        match self.parity_check {
            true if none => writeln!(f, ";;\nC := WholeSpaceCode({n}, F);;"),
            true if !all => writeln!(f, ";;\nC := CheckMatCode(H, F);;"),
            false if !none => writeln!(f, ";;\nC := GeneratorMatCode(G, F);;"),
            _ => writeln!(f, ";;\nC := NullCode({n}, F);;"),
        }
    }

    fn magma(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (field, name) = (self.matrix.field(), self.name());
        let (p, modulus) = (field.characteristic(), field.modulus());
        self.comments(f, "//")?;
        match field.degree() {
            1 => writeln!(f, "F := GF({p});")?,
            // F.1 is the root of the defining polynomial, which a primitive element need not be.
            degree => {
                let digit = |place| (u64::from(field.generator()) / p.pow(place) % p) as Symbol;
                let z = polynomial(&(0..degree).map(digit).collect_vec(), "F.1");
                writeln!(f, "F := ext<GF({p}) | Polynomial(GF({p}), {modulus:?})>;\nz := {z};")?;
            }
        }
        let (height, width) = (self.matrix.height(), self.matrix.width());
        if height == 0 {
            write!(f, "{name} := ZeroMatrix(F, 0, {width})")?;
        } else {
            write!(f, "{name} := Matrix(F, {height}, {width}, &cat ")?;
            self.rows(f, true)?;
            write!(f, ")")?;
        }
        let code = if self.parity_check { "Dual(LinearCode(H))" } else { "LinearCode(G)" };
        writeln!(f, ";\nC := {code};")
    }

    fn sage(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (field, name) = (self.matrix.field(), self.name());
        self.comments(f, "#")?;
        let entry = if field.degree() == 1 {
            writeln!(f, "F = GF({})", field.order())?;
            "F(x)"
        } else {
            writeln!(f, "F = GF({}, 'z', modulus={:?})", field.order(), field.modulus())?;
            "F.from_integer(x)"
        };
        write!(f, "rows = ")?;
        self.rows(f, false)?;
        let (height, width) = (self.matrix.height(), self.matrix.width());
        writeln!(
            f,
            "\n{name} = matrix(F, {height}, {width}, [{entry} for row in rows for x in row])"
        )?;
        let generator = if self.parity_check { "H.right_kernel_matrix()" } else { "G" };
        writeln!(f, "C = LinearCode({generator})")
    }

    fn mtx(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let field = self.matrix.field();
        write!(
            f,
            "%%MatrixMarket matrix coordinate integer general\n% Field: GF({})",
            field.order()
        )?;
        if field.degree() > 1 {
            let primitive = polynomial(field.primitive_polynomial(), "x");
            write!(f, " PrimitiveP(x): {primitive} Format: PowerInt")?;
        }
        // QDistRnd ignores further records, and reads the same code with other names for symbols.
        if field.modulus() != field.primitive_polynomial() {
            write!(f, " Modulus(x): {}", polynomial(field.modulus(), "x"))?;
        }
        writeln!(f)?;
        self.comments(f, "%")?;
        let entries: usize = self.matrix.rows().map(|row| weight(&row)).sum();
        writeln!(f, "{} {} {entries}", self.matrix.height(), self.matrix.width())?;
        for (row, i) in self.matrix.rows().zip(1..) {
            for (&symbol, j) in row.iter().zip(1..) {
                if let Some(exponent) = field.log(symbol) {
                    writeln!(f, "{i} {j} {}", if field.degree() > 1 { exponent } else { symbol })?;
                }
            }
        }
        Ok(())
    }

    fn alist(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let matrix = self.matrix;
        let column = |j| support((0..matrix.height()).map(|i| matrix.at(i, j)));
        let row = |i| support(matrix.row(i));
        let sides =
            [(matrix.width(), &column as &dyn Fn(usize) -> Vec<usize>), (matrix.height(), &row)];
        let weights =
            sides.map(|(count, line)| (0..count).map(|index| line(index).len()).collect_vec());
        let greatest = weights.each_ref().map(|weights| weights.iter().copied().max().unwrap_or(0));
        writeln!(f, "{} {}\n{} {}", matrix.width(), matrix.height(), greatest[0], greatest[1])?;
        weights.iter().try_for_each(|weights| writeln!(f, "{}", weights.iter().format(" ")))?;
        for ((count, line), greatest) in sides.into_iter().zip(greatest) {
            for index in 0..count {
                writeln!(f, "{}", line(index).into_iter().pad_using(greatest, |_| 0).format(" "))?;
            }
        }
        Ok(())
    }
}

/// The places of the non-zero symbols, counted from 1.
fn support(symbols: impl IntoIterator<Item = Symbol>) -> Vec<usize> {
    symbols.into_iter().positions(|symbol| symbol != 0).map(|index| index + 1).collect()
}
