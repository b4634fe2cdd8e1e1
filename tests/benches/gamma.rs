//! Γ of a rate-½ code from its list of zeros: time and memory against the number of orbits.

use std::hint::black_box;

use abelian_codes::prelude::*;
use abelian_tests::half_of_the_orbits;
use criterion::{BenchmarkId, Criterion, Throughput};

#[global_allocator]
static HEAP: peak_alloc::PeakAlloc = peak_alloc::PeakAlloc;

fn main() -> Result<(), Error> {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    let mut group = criterion.benchmark_group("gamma");
    // The last has 2^60 coordinates and few zeros, to show that memory follows the orbits.
    for side in [127, 255, 511, 1023, 2047, 4095, (1 << 30) - 1] {
        let (algebra, rng) = (Algebra::new(2, &[side, side])?, &mut fastrand::Rng::with_seed(1));
        let few = |rng: &mut fastrand::Rng| {
            (0..2000).map(|_| [rng.u64(..side), rng.u64(..side)][..].into()).collect()
        };
        let zeros = if side > 4095 { few(rng) } else { half_of_the_orbits(&algebra, rng)? };
        let gamma =
            || ExplicitSet::new(&algebra, black_box(&zeros))?.gamma(&Embedding::identity(&algebra));

        let before = HEAP.current_usage();
        HEAP.reset_peak_usage();
        gamma()?;
        let bytes = HEAP.peak_usage() - before;
        println!(
            "A({side},{side}): {} orbits, peak heap {bytes} bytes, {} an orbit",
            zeros.len(),
            bytes / zeros.len()
        );

        group.throughput(Throughput::Elements(zeros.len() as u64));
        group.bench_function(BenchmarkId::from_parameter(side), |bencher| bencher.iter(gamma));
    }
    group.finish();
    criterion.final_summary();
    Ok(())
}
