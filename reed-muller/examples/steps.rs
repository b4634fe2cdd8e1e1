//! Tabulates f and g of R(ρ,m) over the splits (2^a − 1)·r2, to hunt for a formula in a and b.
//!
//! Usage: `steps ORDER [GREATEST_M]`.

use abelian_affine::{Layout, Route};
use abelian_codes::integers::power;
use abelian_codes::prelude::*;
use abelian_reed_muller::ReedMuller;
use num_integer::gcd;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut arguments = std::env::args().skip(1).map(|argument| argument.parse::<u32>());
    let order = arguments.next().ok_or("usage: steps ORDER [GREATEST_M]")??;
    let greatest = arguments.next().transpose()?.unwrap_or(40);

    println!("  a   b  f; g");
    for a in 2..=greatest / 2 {
        for b in (2..=greatest / a).filter(|b| a * b > order) {
            let first = power::<u128>(2, a)? - 1;
            let second = (power::<u128>(2, a * b)? - 1) / first;
            if gcd(first, second) > 1 {
                continue;
            }
            let mut layout = Layout::default();
            (layout.split, layout.via) = (Some(vec![first, second]), Some(Route::Dual));
            let code = ReedMuller::with_layout(2, order.into(), a * b, &layout)?;
            let (f, g): (Vec<_>, Vec<_>) =
                code.information_set().gamma().steps().into_iter().unzip();
            println!("{a:3} {b:3}  {f:?}; {g:?}");
        }
    }
    Ok(())
}
