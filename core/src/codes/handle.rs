//! Any code, behind one type.

use std::any::{Any, TypeId};
use std::fmt;
use std::sync::{Arc, OnceLock};

use crate::codes::{
    Decoder, DecoderOptions, Encoder, LinearCode, MatrixEncoder, MatrixKind, Refinement,
    choose_decoder,
};
use crate::jobs::Result;
use crate::linear::Matrix;

/// A code of any type, with every operation on codes. Clones share the code.
///
/// It keeps all that the code inside knows: its encoder, its decoders and its distance. An
/// operation uses the structure of its operands where they have some, and matrices otherwise.
///
/// ```
/// use abelian_core::{Code, Gf, LinearCode, Matrix, MatrixCode};
///
/// let rows = [[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]];
/// let hamming = Code::new(MatrixCode::from_checks(&Matrix::from_rows(&Gf::new(2)?, 7, rows)?)?);
/// assert!(hamming.contains_code(&hamming.dual()?)?);
/// assert!(hamming.extend()?.is_self_dual()?);
/// assert_eq!(hamming.shorten(&[0, 1])?.dimension(), 2);
/// # Ok::<(), abelian_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Code {
    code: Arc<dyn AnyCode>,
    widened: Arc<OnceLock<Code>>,
}

/// A code whose type can be asked for.
trait AnyCode: LinearCode + Any {}

impl<C: LinearCode + Any> AnyCode for C {}

impl Code {
    /// Takes any code, an `Arc<dyn LinearCode>` included.
    pub fn new(code: impl LinearCode + 'static) -> Self {
        if let Some(handle) = (&code as &dyn Any).downcast_ref::<Self>() {
            return handle.clone();
        }
        Self { code: Arc::new(code), widened: Arc::default() }
    }

    /// The code inside, if it is a `T` or a [`Refinement`] of an abelian or extended `T`.
    pub fn downcast<T: 'static>(&self) -> Option<&T> {
        let refined = || self.base().find(TypeId::of::<T>())?.downcast_ref();
        (&*self.code as &dyn Any).downcast_ref().or_else(refined)
    }

    /// The encoder that is systematic on the [information set](LinearCode::information_positions).
    pub fn encoder(&self) -> Result<Box<dyn Encoder>> {
        self.systematic_encoder()
    }

    /// The decoder with the greatest guarantee.
    pub fn decoder(&self, options: &DecoderOptions) -> Result<Box<dyn Decoder>> {
        choose_decoder(self, None, options)
    }

    /// A matrix that is systematic on the information set. More than 1 GiB is refused at once.
    pub fn matrix(&self, kind: MatrixKind) -> Result<Matrix> {
        MatrixEncoder::systematic_matrix(self, kind, || self.information_positions())
    }

    /// The same code on `u128`, which `widen` makes when it is first asked for.
    #[doc(hidden)]
    pub fn widened(&self, widen: impl FnOnce() -> Result<Option<Self>>) -> Result<&Self> {
        match self.widened.get() {
            Some(widened) => Ok(widened),
            None => Ok(widen()?.map_or(self, |widened| self.widened.get_or_init(|| widened))),
        }
    }

    pub(super) fn is_same(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.code, &other.code)
    }
}

impl Refinement for Code {
    type Base = dyn LinearCode;

    fn base(&self) -> &Self::Base {
        &*self.code
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.title())
    }
}

impl fmt::Debug for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Code({self})")
    }
}
