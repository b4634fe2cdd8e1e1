//! Symmetries of a CSS code. The distance search relies on them, so each one is verified.

use abelian_codes::internal::{Memo, TannerSymmetry, check_positions};
use abelian_codes::{Error, MonomialMap, Result, Symbol};

use super::code::first_clash;
use super::{CssCode, Pauli};

#[derive(Clone, Debug, Default)]
pub(super) struct Symmetry {
    /// They keep the row space of H_X and, with the inverse scalars, that of H_Z.
    pub(super) maps: Vec<MonomialMap>,
    /// A map that takes the X operators to the Z operators.
    pub(super) duality: Option<MonomialMap>,
}

impl CssCode {
    /// What the code was told or, if that is no group, the symmetry of its Tanner graph. A duality is
    /// an isomorphism from that graph to the one with the two types of check exchanged.
    pub(super) fn symmetry(&self) -> Result<Symmetry> {
        if !self.stated.maps.is_empty() {
            return Ok(self.stated.clone());
        }
        self.found.get(|| {
            let graph = |pauli: Pauli| {
                let (words, checks) = (self.sparse(pauli), self.sparse(pauli.other()));
                TannerSymmetry::new(self.field(), self.length(), words, checks)
            };
            let (own, mut duality) = (graph(Pauli::X)?, self.stated.duality.clone());
            if duality.is_none() {
                duality = own.map_to(&graph(Pauli::Z)?, self.field());
            }
            if let Some(map) = &duality
                && self.unexchanged_by(map)?.is_some()
            {
                duality = None;
            }
            Ok(Symmetry { maps: own.generators, duality })
        })
    }

    /// Adds generators of a group that the distance search may use. Each takes qudit i to qudit
    /// `generator[i]`, and must keep the row spaces of H_X and of H_Z. A code that is given none
    /// uses the symmetry of the graph of its checks.
    pub fn with_symmetry(self, generators: Vec<Vec<usize>>) -> Result<Self> {
        self.with_maps(generators.into_iter().map(MonomialMap::from).collect())
    }

    /// The same for maps that scale the X checks, and the Z checks by the inverses.
    pub(crate) fn with_maps(mut self, generators: Vec<MonomialMap>) -> Result<Self> {
        for (index, generator) in generators.iter().enumerate() {
            if let Some(pauli) = self.moved_by(generator)? {
                return Err(Error::Inconsistent(format!(
                    "permutation {index} is not a symmetry of the code\n\
                     it must take each {pauli} check to a combination of {pauli} checks"
                )));
            }
        }
        self.stated.maps.extend(generators);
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
        if scalars.contains(&0) {
            return Err(Error::Inconsistent("the scalars of a duality must not be 0".into()));
        }
        let map = MonomialMap { permutation: permutation.into(), scalars: scalars.into() };
        if let Some(pauli) = self.unexchanged_by(&map)? {
            return Err(Error::Inconsistent(format!(
                "the map is not a duality of the code\n\
                 it must take each {pauli} check to a combination of {} checks",
                pauli.other()
            )));
        }
        (self.stated.duality, self.found) = (Some(map), Memo::default());
        Ok(self)
    }

    /// A type of checks that the map does not take to the other type, if there is one. If each space
    /// maps into the other, their dimensions agree and both maps are onto.
    fn unexchanged_by(&self, map: &MonomialMap) -> Result<Option<Pauli>> {
        for (pauli, map) in [(Pauli::X, map), (Pauli::Z, &map.clone().dual(self.field()))] {
            if !self.maps_into(pauli, pauli.other(), &map.permutation, &map.scalars)? {
                return Ok(Some(pauli));
            }
        }
        Ok(None)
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
