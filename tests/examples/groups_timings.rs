//! Our side of the comparisons for ideals with repeated roots. It prints the seconds of one case.
//!
//! Usage: groups_timings generators Q R1,R2,… POLYNOMIAL…, which prints the codimension too, or
//! groups_timings multiplicities Q R1,R2,….

use abelian_codes::prelude::*;
use abelian_codes::{Element, Multiplicities};
use abelian_tests::best;
use fastrand::Rng;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [case, q, axes, polynomials @ ..] = &arguments[..] else {
        return Err("expected a case, q and the axes".into());
    };
    let axes: Vec<u64> = axes.split(',').map(str::parse).collect::<Result<_, _>>()?;
    let algebra = Algebra::with_any_axes(q.parse()?, &axes)?;
    match case.as_str() {
        "generators" => {
            let parse = |text: &String| Element::parse(&algebra, text);
            let generators: Vec<Element> =
                polynomials.iter().map(parse).collect::<Result<_, _>>()?;
            let seconds = best(|| algebra.footprint(&generators))?;
            println!("{seconds:.9} {}", algebra.codimension(&generators)?);
        }
        "multiplicities" => {
            // Every orbit gets a random multiplicity, from none to the full one.
            let (mut rng, full) =
                (Rng::with_seed(1), Multiplicities::from_fn(&algebra, |_| 0)?.full());
            let orbits = algebra.coprime_part().orbits()?;
            let mut zeros: Vec<_> = orbits.map(|(least, _)| (least, rng.u64(..=full))).collect();
            rng.shuffle(&mut zeros);
            let listed = || zeros.iter().map(|(exponent, multiplicity)| (exponent, *multiplicity));
            let code =
                || AbelianCode::from_multiplicities(Multiplicities::new(&algebra, listed())?);
            println!("{:.9}", best(code)?);
        }
        other => return Err(format!("{other} is no case").into()),
    }
    Ok(())
}
