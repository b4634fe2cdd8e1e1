//! Our side of the comparisons for codes of blocks. It prints the seconds of one case.
//!
//! Usage: blocks_timings ORDER, with check rows on standard input, which prints their rank too.

use abelian_codes::prelude::*;
use abelian_codes::{PolynomialMatrix, QuasiAbelianCode};
use abelian_tests::best;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let order = std::env::args().nth(1).ok_or("expected the order of the axis")?.parse()?;
    let text = std::io::read_to_string(std::io::stdin())?;
    let rows = PolynomialMatrix::parse(&Algebra::with_any_axes(2, &[order])?, &text)?;
    let positions = || QuasiAbelianCode::from_check_rows(rows.clone())?.information_positions();
    let rank = rows.width() * order as usize - positions()?.len();
    println!("{:.9} {rank}", best(positions)?);
    Ok(())
}
