//! The choices that give an extended code its information set and its coordinates.

use abelian_codes::Symbol;
use abelian_codes::internal::named;

/// Which cyclic code Γ is taken of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Route {
    /// The punctured code. The information set is α^i for i outside T⁻¹(Γ).
    Direct,
    /// The punctured dual. The information set is zero, and α^i for i in T⁻¹(Γ).
    Dual,
}

/// The order of the elements of GF(q^m).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Coordinates {
    /// Coordinate i is α^i, and the last is zero.
    #[default]
    Cyclic,
    /// The element Σ xj·α^j is coordinate Σ xj·q^j, as in an evaluation code.
    Standard,
}

/// How an extended code is laid out. What is left as `None` takes its default, and is free for
/// the permutation decoder to choose.
///
/// ```
/// use abelian_affine::{Layout, Route};
///
/// let mut layout: Layout = Layout::default();
/// layout.split = Some(vec![15, 17]);
/// layout.via = Some(Route::Dual);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Layout<N = u64> {
    /// Pairwise coprime factors of q^m − 1, or none for one axis. The default is
    /// [`ExtendedSet::default_split`](crate::ExtendedSet::default_split).
    pub split: Option<Vec<N>>,
    /// T(1). The default is the Chinese remainder map, (1,…,1).
    pub unit: Option<Vec<N>>,
    /// The default is the route with the smaller defining set, and direct on a tie.
    pub via: Option<Route>,
    /// The order of the coordinates, in every position and word.
    pub coordinates: Coordinates,
    /// A polynomial of GF(q^m) over GF(p), from x^0 up, whose root is α. The default is
    /// Conway's.
    pub modulus: Option<Vec<Symbol>>,
}

impl<N> Default for Layout<N> {
    fn default() -> Self {
        Self {
            split: None,
            unit: None,
            via: None,
            coordinates: Coordinates::default(),
            modulus: None,
        }
    }
}

named!(Route, "route": "dual" => Dual, "direct" => Direct);
named!(Coordinates, "order of coordinates": "cyclic" => Cyclic, "standard" => Standard);
