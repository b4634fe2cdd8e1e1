//! The seconds from the polynomials of a binary two-block code to its exact distance.
//!
//! Usage: `quantum_distance_timings FIRST_AXIS SECOND_AXIS A B DISTANCE`. It runs on one thread.

use abelian_codes::Monitor;
use abelian_quantum::{Torus, TwoBlockCode};
use abelian_tests::best;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [first, second, a, b, distance] = &arguments[..] else {
        return Err("give two axes, two polynomials and the distance".into());
    };
    let (axes, distance) = ([first.parse()?, second.parse()?], distance.parse()?);
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    let seconds = best(|| {
        let code = TwoBlockCode::parse(&Torus::new(2, &axes)?, a, b)?;
        assert_eq!(code.minimum_distance(&Monitor::default())?.exact(), Some(distance));
        Ok(())
    })?;
    println!("{seconds}");
    Ok(())
}
