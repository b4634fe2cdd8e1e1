//! The distance of a CSS code: d_Z is the least weight in the kernel of H_X outside the row space
//! of H_Z, d_X likewise, and d is the lesser.

use std::borrow::Cow;

use abelian_codes::internal::{
    Cosets, Fingerprint, Kind, Proof, Question, Schedule, Words, named, weight,
};
use abelian_codes::{Coverage, Distance, Error, Monitor, MonomialMap, Result, Shard};
use itertools::Itertools;

use super::symmetry::Symmetry;
use super::{CssCode, CssDistance, Pauli};

impl CssCode {
    /// The distance d, the least weight of a logical operator of either type, with a witness.
    ///
    /// If the monitor stops the search, the result holds the bounds proved so far. With no time
    /// limit, a search that would take many hours is refused. A code with k = 0 has no distance.
    pub fn minimum_distance(&self, monitor: &Monitor) -> Result<CssDistance> {
        self.distance_search().run(monitor)
    }

    /// The same search, which ends at the first logical operator of weight `floor` or less. That
    /// settles quickly that a code does not beat a record.
    pub fn distance_above(&self, floor: usize, monitor: &Monitor) -> Result<CssDistance> {
        self.distance_search().above(floor).run(monitor)
    }

    /// The same search, with options.
    pub fn distance_search(&self) -> CssDistanceSearch<'_> {
        CssDistanceSearch {
            code: self,
            only: None,
            shard: Shard::WHOLE,
            question: Question::default(),
        }
    }
}

/// How the lower bound on a distance is proved. The distance does not depend on it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum DistanceMethod {
    /// Whichever of the others is estimated to be faster, with light words from random
    /// information sets.
    #[default]
    Automatic,
    /// The cluster search, for sparse checks. It finds its own witness.
    Clusters,
    /// Brouwer and Zimmermann's enumeration on information sets, for dense checks.
    InformationSets,
}

named!(DistanceMethod, "method for the distance":
    "automatic" => Automatic, "clusters" => Clusters, "information-sets" => InformationSets);

/// A search for the distance of a [`CssCode`].
///
/// ```
/// use abelian_codes::{Error, Gf, Matrix, Monitor, Shard, Sharded};
/// use abelian_quantum::{CssCode, CssDistance, Pauli};
///
/// // The repetition code corrects a bit flip, but no phase flip.
/// let field = Gf::new(2)?;
/// let z_checks = Matrix::from_rows(&field, 3, [[1, 1, 0], [0, 1, 1]])?;
/// let code = CssCode::new(Matrix::zeros(&field, 0, 3)?, z_checks)?;
///
/// let (search, monitor) = (code.distance_search().only(Pauli::X), Monitor::default());
/// let first = search.clone().shard(Shard::new(1, 2)?).run(&monitor)?;
/// let second = search.shard(Shard::new(2, 2)?).run(&monitor)?;
/// assert_eq!(first.exact(), None);
/// assert_eq!(CssDistance::merge(&[first, second])?.exact(), Some(3));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CssDistanceSearch<'a> {
    code: &'a CssCode,
    only: Option<Pauli>,
    shard: Shard,
    question: Question,
}

impl CssDistanceSearch<'_> {
    /// Finds d_X or d_Z instead of the lesser of the two.
    #[must_use]
    pub fn only(self, pauli: Pauli) -> Self {
        Self { only: Some(pauli), ..self }
    }

    /// Ends at the first logical operator of weight `floor` or less.
    #[must_use]
    pub fn above(self, floor: usize) -> Self {
        Self { question: Question { floor: floor as u128, ..self.question }, ..self }
    }

    /// Ends once it is proved that no logical operator has weight `ceiling` or less.
    #[must_use]
    pub fn up_to(self, ceiling: usize) -> Self {
        Self { question: Question { ceiling: ceiling as u128, ..self.question }, ..self }
    }

    /// Chooses the method.
    #[must_use]
    pub fn method(self, method: DistanceMethod) -> Self {
        let method = match method {
            DistanceMethod::Automatic => None,
            DistanceMethod::Clusters => Some(Kind::Clusters),
            DistanceMethod::InformationSets => Some(Kind::Enumeration),
        };
        Self { question: Question { method, ..self.question }, ..self }
    }

    /// Looks for light operators, and proves only what takes a few milliseconds, whatever the method
    /// was. It ends as [`DistanceSearch::upper_only`](abelian_codes::DistanceSearch::upper_only) does.
    #[must_use]
    pub fn upper_only(self) -> Self {
        Self { question: Question { method: Some(Kind::Walk), ..self.question }, ..self }
    }

    /// Chooses the random numbers with which it looks for light operators, in place of those of 0.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { question: Question { seed, ..self.question }, ..self }
    }

    /// Runs only one part of the proof. Its lower bound is 1 until it is merged with every other
    /// part. All the parts must have the same options and the same version of this library.
    #[must_use]
    pub fn shard(self, shard: Shard) -> Self {
        Self { shard, ..self }
    }

    /// Searches. A run that is not stopped has the same result whatever the number of threads.
    pub fn run(&self, monitor: &Monitor) -> Result<CssDistance> {
        let Self { code, only, shard, .. } = *self;
        let symmetry = code.symmetry()?;
        let (types, name): (&[Pauli], _) = match only {
            Some(Pauli::X) => (&[Pauli::X], "d_X"),
            Some(Pauli::Z) => (&[Pauli::Z], "d_Z"),
            None if symmetry.duality.is_some() => (&[Pauli::Z], "d"),
            None => (&[Pauli::Z, Pauli::X], "d"),
        };
        let basis = |side: usize| code.logicals(types[side]).rows().map(move |row| (row, side));
        let lightest = (0..types.len()).flat_map(basis).min_by_key(|(row, _)| weight(row));
        let Some((word, side)) = lightest else {
            return Err(Error::Undefined(
                "the code has k = 0: it has no logical operator, so it has no distance".into(),
            ));
        };
        let dual_maps =
            symmetry.maps.iter().map(|map| map.clone().dual(code.field())).collect_vec();
        let maps = |pauli| if pauli == Pauli::X { &symmetry.maps } else { &dual_maps };
        let sets = types.iter().map(|&pauli| logical_words(code, pauli, maps(pauli))).collect_vec();
        let start = (Distance::at_least(1).with_witness(word), side);
        let question = Question { name, shard: shard.into(), ..self.question };
        let mut search = Schedule::new(&sets, start, question, monitor);
        let (proof, is_finished) = monitor
            .watch(|| Proof::new(&mut search, code.dimension(), self.fingerprint(&symmetry)))?;
        let coverage = Coverage::of(shard, is_finished);
        self.checked(CssDistance { only, pauli: types[search.side()], proof, coverage })
    }

    /// Finds d_X and d_Z, in this order. A duality gives the second from the first. Otherwise each has
    /// half of any time limit.
    pub fn run_both(&self, monitor: &Monitor) -> Result<[CssDistance; 2]> {
        let of = |pauli, monitor: &Monitor| self.clone().only(pauli).run(monitor);
        let Some(duality) = self.code.symmetry()?.duality else {
            return Ok([of(Pauli::X, &monitor.first_half())?, of(Pauli::Z, monitor)?]);
        };
        let x = of(Pauli::X, monitor)?;
        let mut z = CssDistance { only: Some(Pauli::Z), pauli: Pauli::Z, ..x.clone() };
        let witness = duality.apply(self.code.field(), x.witness())?;
        z.proof.bounds = Distance::at_least(x.lower() as u128).with_witness(witness);
        // Its shards are those of d_X, so they must not be merged with any of a search for d_Z.
        z.proof.fingerprint += " of d_X";
        Ok([x, self.checked(z)?])
    }

    fn checked(&self, found: CssDistance) -> Result<CssDistance> {
        let is_logical = self.code.is_logical(found.pauli, found.witness())?;
        is_logical.then_some(found).ok_or_else(|| Error::fails_check("the witness of the distance"))
    }

    fn fingerprint(&self, symmetry: &Symmetry) -> Fingerprint {
        let (code, Question { floor, ceiling, method, seed, .. }) = (self.code, &self.question);
        let hash = Fingerprint::default().with(code.field().modulus().iter().map(|&c| c.into()));
        let hash = code.sparse(Pauli::Z).fingerprint(code.sparse(Pauli::X).fingerprint(hash));
        let ceiling = code.length().min(*ceiling as usize);
        let method = method.map_or(0, |kind| kind as u64);
        let permutations = symmetry.maps.iter().map(|map| map.permutation.clone()).collect_vec();
        let settings = [symmetry.duality.is_some().into(), *floor as u64, ceiling as u64, method];
        hash.with_lists(&permutations).with(settings).with((*seed != 0).then_some(*seed))
    }
}

/// The logical operators of one type.
fn logical_words<'a>(code: &'a CssCode, pauli: Pauli, maps: &'a [MonomialMap]) -> Words<'a> {
    let (name, other) = (if pauli == Pauli::X { "x" } else { "z" }, pauli.other());
    let stabilizers = Cosets {
        rows: code.checks(pauli),
        sparse: Some(code.sparse(pauli)),
        complement: Cow::Borrowed(code.logicals(pauli)),
        tests: Cow::Borrowed(code.logicals(other)),
    };
    let checks = (code.checks(other), code.sparse(other));
    Words::of_checks(name, checks, code.kernel_dimension(pauli), stabilizers, maps)
}
