//! What the crates of this project would otherwise write for many types.

/// Methods of a trait that ask the value `$inner` instead.
#[doc(hidden)]
#[macro_export]
macro_rules! forward {
    ($this:ident => $inner:expr; $($name:ident($($argument:ident: $kind:ty),*) -> $result:ty;)*) => {
        $(fn $name(&$this, $($argument: $kind),*) -> $result {
            $inner.$name($($argument),*)
        })*
    };
}

/// `FromStr` for an enum of choices, with an error that lists them.
#[doc(hidden)]
#[macro_export]
macro_rules! named {
    ($kind:ty, $what:literal: $($name:literal => $variant:ident),+) => {
        impl std::str::FromStr for $kind {
            type Err = $crate::Error;

            fn from_str(name: &str) -> $crate::Result<Self> {
                let [names @ .., last] = [$($name),+];
                match name {
                    $($name => Ok(Self::$variant),)+
                    _ => Err($crate::Error::Undefined(format!(
                        "{name:?} is no {}; there are {} and {last}", $what, names.join(", ")
                    ))),
                }
            }
        }
    };
}
