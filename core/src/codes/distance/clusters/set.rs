//! Sets of coordinates as bits. Their size is fixed, so a set of up to 512 fits one vector register.

#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Set<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> Set<WORDS> {
    pub(super) const EMPTY: Self = Self([0; WORDS]);

    pub(super) fn of(coordinates: impl IntoIterator<Item = usize>) -> Self {
        let mut set = Self::EMPTY;
        coordinates.into_iter().for_each(|coordinate| set.insert(coordinate));
        set
    }

    #[inline(always)]
    pub(super) fn insert(&mut self, coordinate: usize) {
        self.0[coordinate / 64] |= 1 << (coordinate % 64);
    }

    #[inline(always)]
    pub(super) fn contains(&self, coordinate: usize) -> bool {
        self.0[coordinate / 64 % WORDS] >> (coordinate % 64) & 1 == 1
    }

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.0.iter().map(|word| u64::from(word.count_ones())).sum::<u64>() as usize
    }

    #[inline(always)]
    pub(super) fn and(&self, other: &Self) -> Self {
        self.zip(other, |a, b| a & b)
    }

    #[inline(always)]
    pub(super) fn without(&self, other: &Self) -> Self {
        self.zip(other, |a, b| a & !b)
    }

    #[inline(always)]
    pub(super) fn or(&self, other: &Self) -> Self {
        self.zip(other, |a, b| a | b)
    }

    #[inline(always)]
    fn zip(&self, other: &Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        let mut words = self.0;
        for (word, &other) in words.iter_mut().zip(&other.0) {
            *word = operation(*word, other);
        }
        Self(words)
    }
}
