//! The parameters of each family. A family is a struct with a `build` method, in a file that the
//! list below names.

use abelian_codes::{Code, Result};
use serde::Deserialize;

use crate::builder::Builder;

macro_rules! families {
    ($($file:ident: $($family:ident),+;)+) => {
        $(mod $file; pub use $file::{$($family),+};)+

        /// A family with its parameters. Each of the other types here converts into it.
        #[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
        #[non_exhaustive]
        #[allow(missing_docs, reason = "each variant holds the type of its name")]
        pub enum Family {
            $($($family($family),)+)+
        }

        impl Family {
            pub(crate) fn build(&self, builder: &mut Builder) -> Result<Code> {
                match self {
                    $($(Self::$family(family) => family.build(builder),)+)+
                }
            }
        }

        $($(impl From<$family> for Family {
            fn from(family: $family) -> Self {
                Self::$family(family)
            }
        })+)+
    };
}

families! {
    affine: Affine, ExtendedBch;
    bch: Bch, ReedSolomon;
    berman: Berman;
    ideal: Zeros, Nonzeros, Generators, Multiplicities;
    matrix: MatrixRows, MatrixText;
    polynomial: Polynomial;
    product: Product, MultivariateBch;
    reed_muller: ReedMuller;
    rows: Rows;
}
