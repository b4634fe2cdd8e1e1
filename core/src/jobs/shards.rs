//! How a long job is split.

/// Part `index` of `count`, from 1. The items of a job are dealt to its parts in turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Part {
    pub index: u32,
    pub count: u32,
}

impl Part {
    /// The only part of a job that is not split.
    pub const WHOLE: Self = Self { index: 1, count: 1 };

    /// Whether the item of this number, from 0, is dealt to this part.
    pub fn owns(self, item: u128) -> bool {
        item % u128::from(self.count) == u128::from(self.index - 1)
    }
}

/// A hash of all that decides how a job is split, the same on every machine: FNV-1a of numbers,
/// after those of the library's version.
#[derive(Clone, Copy, Debug)]
pub struct Fingerprint(pub(crate) u64);

impl Default for Fingerprint {
    fn default() -> Self {
        Self(0xcbf2_9ce4_8422_2325).with(env!("CARGO_PKG_VERSION").bytes().map(u64::from))
    }
}

impl Fingerprint {
    /// The hash with these numbers appended.
    #[must_use]
    pub fn with(self, numbers: impl IntoIterator<Item = u64>) -> Self {
        let add = |hash: u64, number: u64| (hash ^ number).wrapping_mul(0x0100_0000_01b3);
        Self(numbers.into_iter().fold(self.0, add))
    }

    /// The same for lists of coordinates.
    #[must_use]
    pub fn with_lists(self, lists: &[Vec<usize>]) -> Self {
        self.with(lists.iter().flatten().map(|&at| at as u64))
    }
}

impl std::fmt::Display for Fingerprint {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:016x}", self.0)
    }
}
