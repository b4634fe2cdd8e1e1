//! The construction in terms of a cyclic code's own exponents.

use abelian_core::{Error, Natural, Result};
use itertools::Itertools;

use crate::{DefiningSet, Embedding, Representatives};

/// One exponent of each cyclotomic coset of a cyclic code, chosen so that the images under a split
/// are restricted: suitable representatives in Bernal and Simón.
///
/// ```
/// use abelian_codes::{SuitableRepresentatives, prelude::*};
///
/// let split = Embedding::split(&Algebra::<u64>::new(2, &[21])?, &[3, 7])?;
/// assert!(SuitableRepresentatives::check(&split, &[2, 3, 7]).is_err());
///
/// let classes = SuitableRepresentatives::check(&split, &[1, 3, 7])?.classes();
/// assert_eq!((classes[0].members(), classes[0].line_count()), (&[1, 7][..], 4));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SuitableRepresentatives<N = u64> {
    embedding: Embedding<N>,
    images: Representatives<N>,
}

/// The suitable representatives whose images share a line: with two axes, those congruent modulo r1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Class<N = u64> {
    members: Vec<N>,
    line_count: N,
}

impl<N: Natural> Class<N> {
    /// The least member u. The leaders of all the classes are the paper's U.
    pub fn leader(&self) -> N {
        self.members[0]
    }

    /// O(u), ascending.
    pub fn members(&self) -> &[N] {
        &self.members
    }

    /// M(u).
    pub fn line_count(&self) -> N {
        self.line_count
    }
}

impl<N: Natural> SuitableRepresentatives<N> {
    /// Those whose images are the least of their orbits.
    pub fn new(embedding: &Embedding<N>, zeros: &(impl DefiningSet<N> + ?Sized)) -> Result<Self> {
        Self::of(embedding, zeros.representatives()?.image(embedding)?)
    }

    /// Your own choice, if it is suitable.
    pub fn check(embedding: &Embedding<N>, choice: &[N]) -> Result<Self> {
        let images: Vec<_> = choice
            .iter()
            .map(|&exponent| embedding.source().reduce_exponent(&[exponent]))
            .map_ok(|exponent| embedding.forward_exponent(&exponent))
            .try_collect()?;
        Self::of(embedding, Representatives::check(embedding.target(), images)?)
    }

    fn of(embedding: &Embedding<N>, images: Representatives<N>) -> Result<Self> {
        Error::check_length(
            "the list of axes of a cyclic code",
            embedding.source().axes().len(),
            1,
        )?;
        Ok(Self { embedding: embedding.clone(), images })
    }

    /// The representatives in their classes, by ascending leader.
    pub fn classes(&self) -> Vec<Class<N>> {
        let mut images = self.images.iter();
        let counts = self.images.line_counts();
        let class = |(prefix, line_count): (&[N], N)| {
            let line = images.take_while_ref(|image| image.starts_with(prefix));
            Class {
                members: line
                    .map(|image| {
                        self.embedding.exponent_preimage(image).expect("it is an image")[0]
                    })
                    .sorted()
                    .collect(),
                line_count,
            }
        };
        counts.iter().map(class).sorted_by_key(Class::leader).collect()
    }
}
