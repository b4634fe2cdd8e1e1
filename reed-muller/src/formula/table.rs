//! A formula as a table, in plain text and in LaTeX.

use std::fmt;

use abelian_affine::Route;
use itertools::Itertools;
use num_bigint::BigUint;

use super::Formula;

/// A `tabular` cannot break, so each has at most the rows that fit on a page.
const ROWS_ON_A_PAGE: usize = 24;

impl Formula {
    /// The table for a LaTeX document, after a sentence that says what it is. It needs no package.
    pub fn latex(&self) -> String {
        let in_latex = |condition: &String| {
            let plain = condition.replace('≥', "\\ge").replace('−', "-").replace("r1", "r_1");
            format!("${plain}$")
        };
        let mut text = format!(
            "The columns of $\\Gamma$ for the {} of $R({},m)$ over $\\mathrm{{GF}}({})$,\n\
             on the coprime axes $r_1$ and $r_2 = ({}^m - 1)/r_1$, where {}.\n",
            self.subject(),
            self.order(),
            self.q(),
            self.q(),
            self.conditions().iter().map(in_latex).format(", ")
        );
        for page in self.rows.chunks(ROWS_ON_A_PAGE) {
            text += "\n\\begin{center}\n\\renewcommand{\\arraystretch}{1.5}\n";
            text += "\\begin{tabular}{ll}\n\\hline\ncolumns & height \\\\\n\\hline\n";
            for row in page {
                text += &format!("${}$ & ${}$ \\\\\n", row.columns.latex(), row.height.latex());
            }
            text += "\\hline\n\\end{tabular}\n\\end{center}\n";
        }
        text
    }

    fn subject(&self) -> &'static str {
        if self.route == Route::Direct { "punctured code" } else { "punctured dual" }
    }

    /// What the letters stand for, and the range in which the rows hold.
    fn conditions(&self) -> Vec<String> {
        let first =
            self.question.divisor.map_or(format!("{}^a − 1", self.q()), |r1| r1.to_string());
        let mut conditions = vec![format!("r1 = {first}"), "m = ab".into()];
        let least_a = self.a().cloned().unwrap_or(self.holds_from().unwrap_or(1).into());
        conditions.push(format!("a {} {least_a}", if self.a().is_some() { '=' } else { '≥' }));
        conditions.extend(self.b().map(|b| format!("b = {b}")));
        // The order must be below m(q − 1).
        let least_m = BigUint::from(self.order() / u128::from(self.q() - 1) + 1);
        if self.b().map_or(least_a.clone(), |b| least_a * b) < least_m {
            conditions.push(format!("m ≥ {least_m}"));
        }
        conditions
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (q, order) = (self.q(), self.order());
        writeln!(f, "Γ of the {} of R({order},m) over GF({q}),", self.subject())?;
        let conditions = self.conditions().join(", ");
        writeln!(f, "on the coprime axes r1 and r2 = ({q}^m − 1)/r1, where {conditions}.")?;
        let heading = "columns";
        let columns = self.rows.iter().map(|row| format!("{:#}", row.columns)).collect_vec();
        let width = columns.iter().map(|cell| cell.chars().count()).fold(heading.len(), usize::max);
        // Rust's own padding stops at 65535 characters, and a number may be longer.
        let pad = |cell: &str| format!("{cell}{}", " ".repeat(width - cell.chars().count()));
        write!(f, "\n  {}  height", pad(heading))?;
        for (cell, row) in columns.iter().zip(&self.rows) {
            write!(f, "\n  {}  {:#}", pad(cell), row.height)?;
        }
        Ok(())
    }
}
