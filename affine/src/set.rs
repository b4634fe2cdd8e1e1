//! Defining sets of extended cyclic codes.

use std::sync::Arc;

use abelian_codes::integers::{default_split, power};
use abelian_codes::{
    Algebra, DefiningSet, Embedding, Error, ExplicitSet, InformationSet, Natural, Result, text,
};

use crate::Route;

/// A family of cyclic defining sets whose extensions are affine-invariant by a theorem, so that
/// sets far too large to test can be used.
///
/// # Laws
/// The length is q^m − 1, and the set with 0 added passes the test of Kasami, Lin and Peterson.
/// [`ExtendedSet::check_affine_invariant`] tests that. Making a code tests it in full below length
/// 2^16, and on the smallest exponents past that.
pub trait AffineFamily<N: Natural = u64>: DefiningSet<N> {
    /// The split of a code whose layout names none, and of its dual: [`default_split`], unless the
    /// family has a rule of its own. It decides the information set, so it must never change.
    fn default_split(&self) -> Result<Vec<N>> {
        default_split(self.algebra().q(), digits(self.algebra()))
    }
}

impl<N: Natural> std::fmt::Debug for dyn AffineFamily<N> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "a family in {}", self.algebra())
    }
}

/// The m of a length q^m − 1.
fn digits<N: Natural>(algebra: &Algebra<N>) -> u32 {
    algebra.length().widen().ilog(algebra.q().into()) + 1
}

/// The defining set D ⊆ {0,…,n} of an extended cyclic code, where n = q^m − 1.
///
/// It holds the s with φs(c) = Σ c_g·g^s = 0 for every codeword, where 0^0 = 1. So 0 and n are
/// different members: the first sums all the symbols, and the second all but the one at zero.
///
/// ```
/// use abelian_affine::ExtendedSet;
///
/// let zeros: ExtendedSet = ExtendedSet::new(2, 4, [3])?;
/// assert!(zeros.contains(12) && !zeros.contains(1));
/// assert!(zeros.check_affine_invariant().is_err());
/// assert!(zeros.closure()?.contains(1));
/// # Ok::<(), abelian_codes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ExtendedSet<N: Natural = u64> {
    /// The punctured set of this set or, if `is_dual`, of its dual. A set whose dual is small is
    /// held that way. The extension of the base always holds 0.
    pub(crate) base: Arc<dyn DefiningSet<N>>,
    pub(crate) is_dual: bool,
    pub(crate) is_proved: bool,
    /// The family that the base came from, if any.
    pub(crate) family: Option<Arc<dyn AffineFamily<N>>>,
}

/// The cyclic algebra of length q^m − 1.
pub(crate) fn cyclic_algebra<N: Natural>(q: u64, m: u32) -> Result<Algebra<N>> {
    abelian_codes::integers::prime_power(q)?;
    Error::check_range("m", m.into(), 1, u32::MAX.into())?;
    Algebra::new(q, &[power::<N>(q, m)? - N::one()])
}

impl<N: Natural> ExtendedSet<N> {
    /// 0 and the cyclotomic cosets of `members`, which run from 0 to n.
    pub fn new(q: u64, m: u32, members: impl IntoIterator<Item = N>) -> Result<Self> {
        let algebra = cyclic_algebra::<N>(q, m)?;
        let members: Vec<N> = members.into_iter().filter(|member| !member.is_zero()).collect();
        for &member in &members {
            Error::check_range(
                "a member of the defining set",
                member.into(),
                0,
                algebra.length().into(),
            )?;
        }
        Self::from_punctured(ExplicitSet::new(
            &algebra,
            members.into_iter().map(|member| [member]),
        )?)
    }

    /// The same from a list, read as [`text::read_exponents`] does. Entries from 0 to n stand for
    /// themselves, and others are taken modulo n.
    pub fn parse(q: u64, m: u32, list: &str) -> Result<Self> {
        Ok(Self::read(q, m, list)?.into_value())
    }

    /// The same, with the reader's notes.
    pub fn read(q: u64, m: u32, list: &str) -> Result<text::Parsed<Self>> {
        let n = cyclic_algebra::<N>(q, m)?.length().widen();
        let member = |tuple: Vec<text::Entry>| match tuple[0].natural() {
            Ok(member) if member <= n => N::try_from(member).ok(),
            _ => N::try_from(tuple[0].modulo(n)).ok(),
        };
        let listed = text::read_exponents(list, q, &[n])?;
        listed.try_map(|tuples| Self::new(q, m, tuples.into_iter().filter_map(member)))
    }

    /// The set without even 0, which defines the whole space.
    pub fn empty(q: u64, m: u32) -> Result<Self> {
        let everything =
            ExplicitSet::new(&cyclic_algebra(q, m)?, Vec::<[N; 1]>::new())?.complement();
        Ok(Self { base: Arc::new(everything), is_dual: true, is_proved: true, family: None })
    }

    /// The set of the extension of a cyclic code of length q^m − 1. Its zero 0 becomes n.
    pub fn from_punctured(zeros: impl DefiningSet<N> + 'static) -> Result<Self> {
        let algebra = zeros.algebra();
        algebra.check_plain("an extended cyclic code")?;
        if cyclic_algebra::<N>(algebra.q(), digits(algebra))?.axes() != algebra.axes() {
            return Err(Error::Undefined(format!(
                "only a cyclic code of length q^m − 1 can be extended, and this one is in {algebra}"
            )));
        }
        Ok(Self { base: Arc::new(zeros), is_dual: false, is_proved: false, family: None })
    }

    /// The same for a family that is known to be affine-invariant.
    pub fn from_family(zeros: impl AffineFamily<N> + 'static) -> Result<Self> {
        let zeros = Arc::new(zeros);
        Ok(Self { is_proved: true, family: Some(zeros.clone()), ..Self::from_punctured(zeros)? })
    }

    /// The split that a code with these zeros takes if its layout names none.
    pub fn default_split(&self) -> Result<Vec<N>> {
        match &self.family {
            Some(family) => family.default_split(),
            None => default_split(self.algebra().q(), self.m()),
        }
    }

    /// The cyclic algebra of the punctured code.
    pub fn algebra(&self) -> &Algebra<N> {
        self.base.algebra()
    }

    /// The m of the length q^m.
    pub fn m(&self) -> u32 {
        digits(self.algebra())
    }

    /// Whether s is a member.
    pub fn contains(&self, s: N) -> bool {
        let n = self.algebra().length();
        let in_base = |s: N| s.is_zero() || self.base.contains(&[s % n]);
        s <= n && if self.is_dual { !in_base(n - s) } else { in_base(s) }
    }

    /// {0,…,n} ∖ (n − D): the defining set of the dual code.
    #[must_use]
    pub fn dual(&self) -> Self {
        Self { is_dual: !self.is_dual, ..self.clone() }
    }

    /// D ∖ {0}, with n read as 0: the defining set of the code without its coordinate zero.
    #[inline(never)]
    pub fn punctured(&self) -> Arc<dyn DefiningSet<N>> {
        let base = Arc::clone(&self.base);
        match (self.is_dual, base.contains(&[N::zero()])) {
            (false, _) => base,
            (true, true) => Arc::new(base.dual()),
            (true, false) => Arc::new(base.even_like().dual()),
        }
    }

    /// The information set by one of the two routes, in cyclic coordinates.
    #[inline(never)]
    pub fn information_set(
        &self,
        embedding: &Embedding<N>,
        route: Route,
    ) -> Result<InformationSet<N>> {
        match route {
            Route::Direct => InformationSet::new(self.punctured(), embedding)?
                .extended(!self.contains(N::zero())),
            Route::Dual => Ok(self.dual().information_set(embedding, Route::Direct)?.dual()),
        }
    }
}
