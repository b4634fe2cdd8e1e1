//! Symmetries of a CSS code. The distance search relies on them, so each one is verified.

use abelian_codes::internal::{MonomialMap, check_positions};
use abelian_codes::{Error, Field, Result, Symbol};

use super::code::first_clash;
use super::{CssCode, Pauli};

impl CssCode {
    /// Adds generators of a group that the distance search may use. Each takes qudit i to qudit
    /// `generator[i]`, and must keep the row spaces of H_X and of H_Z.
    pub fn with_symmetry(self, generators: Vec<Vec<usize>>) -> Result<Self> {
        self.with_maps(generators.into_iter().map(MonomialMap::from).collect())
    }

    /// The same for maps that scale the X checks, and the Z checks by the inverses. The search needs
    /// only their permutations.
    pub(crate) fn with_maps(mut self, generators: Vec<MonomialMap>) -> Result<Self> {
        for (index, generator) in generators.iter().enumerate() {
            if let Some(pauli) = self.moved_by(generator)? {
                return Err(Error::Inconsistent(format!(
                    "permutation {index} is not a symmetry of the code\n\
                     it must take each {pauli} check to a combination of {pauli} checks"
                )));
            }
        }
        self.symmetry.extend(generators.into_iter().map(|map| map.permutation));
        Ok(self)
    }

    /// Proves d_X = d_Z, so that one search gives the distance.
    ///
    /// The map multiplies symbol i by `scalars[i]` and moves it to `permutation[i]`. It must take
    /// the row space of H_X onto that of H_Z. With the inverse scalars, it must take the row space
    /// of H_Z onto that of H_X.
    pub fn with_duality(mut self, permutation: &[usize], scalars: &[Symbol]) -> Result<Self> {
        self.check_permutation(permutation)?;
        self.field().check("the list of scalars", scalars, self.length())?;
        let inverses: Option<Vec<_>> = scalars.iter().map(|x| self.field().inverse(x)).collect();
        let inverses = inverses
            .ok_or_else(|| Error::Inconsistent("the scalars of a duality must not be 0".into()))?;
        // Each space maps into the other, so their dimensions agree and both maps are onto.
        for (pauli, scalars) in [(Pauli::X, scalars), (Pauli::Z, &inverses)] {
            if !self.maps_into(pauli, pauli.other(), permutation, scalars)? {
                return Err(Error::Inconsistent(format!(
                    "the map is not a duality of the code\n\
                     it must take each {pauli} check to a combination of {} checks",
                    pauli.other()
                )));
            }
        }
        self.has_duality = true;
        Ok(self)
    }

    /// A type of checks whose row space the map does not keep, if there is one.
    pub(super) fn moved_by(&self, map: &MonomialMap) -> Result<Option<Pauli>> {
        self.check_permutation(&map.permutation)?;
        for (pauli, mut map) in
            [(Pauli::X, map.clone()), (Pauli::Z, map.clone().dual(self.field()))]
        {
            map.scalars.resize(self.length(), 1);
            if !self.maps_into(pauli, pauli, &map.permutation, &map.scalars)? {
                return Ok(Some(pauli));
            }
        }
        Ok(None)
    }

    /// Whether the image of each check of type `from` is a combination of checks of type `to`.
    fn maps_into(
        &self,
        from: Pauli,
        to: Pauli,
        permutation: &[usize],
        scalars: &[Symbol],
    ) -> Result<bool> {
        let (checks, target) = (self.sparse(from), self.sparse(to));
        let others = checks.images_outside(target, self.field(), permutation, scalars)?;
        // The checks and the logical operators of the other type span the dual of the row space.
        let clears = |dual| first_clash(&others, dual).map(|clash| clash.is_none());
        Ok(others.height() == 0
            || (clears(self.logicals(to.other()))? && clears(self.checks(to.other()))?))
    }

    fn check_permutation(&self, permutation: &[usize]) -> Result<()> {
        Error::check_length("a permutation of the qudits", permutation.len(), self.length())?;
        check_positions(permutation, self.length() as u128)
    }
}
