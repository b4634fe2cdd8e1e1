//! The dimension of a bivariate bicycle quantum code: twice the number of common zeros of its two
//! polynomials, which are the defining set of the ideal that they generate.

use abelian_codes::Element;
use abelian_codes::prelude::*;

fn main() -> Result<(), Error> {
    let codes = [([15, 3], "x^9+y+y^2", "1+x^2+x^7"), ([7, 7], "x^3+y^5+y^6", "y^2+x^3+x^5")];
    for (axes, a, b) in codes {
        let algebra: Algebra = Algebra::new(2, &axes)?;
        let generators = [Element::parse(&algebra, a)?, Element::parse(&algebra, b)?];
        let ideal = AbelianCode::new(ExplicitSet::from_generators(&algebra, &generators)?)?;
        let common_zeros = ideal.length() - ideal.dimension();
        println!("{a} and {b} in {algebra}: [[{}, {}]]", 2 * ideal.length(), 2 * common_zeros);
    }
    Ok(())
}
