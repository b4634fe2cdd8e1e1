//! Families of abelian codes. Each is a [`DefiningSet`](crate::DefiningSet), as yours would be.

mod bch;
mod berman;
mod product;

pub use bch::Bch;
pub use berman::Berman;
pub use product::Product;
