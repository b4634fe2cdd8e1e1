//! Groups, equivalence, and the orbits of light words.

use abelian_codes::internal::{check_positions, gap_group};
use abelian_codes::{Error, LinearCode, Maps, MonomialMap, Symbol};
use pyo3::prelude::*;

use crate::arrays::{self, Rows, Words};
use crate::code::Code;
use crate::failure::Result;
use crate::worker::{self, Watch};

/// A permutation and its scalars.
type Map = (Vec<usize>, Vec<Symbol>);

fn parts(map: &MonomialMap) -> Map {
    (map.permutation().to_vec(), map.scalars().into())
}

fn kind(permutations: bool) -> Maps {
    if permutations { Maps::Permutations } else { Maps::Monomial }
}

#[pyclass(frozen, module = "abelian_codes._native")]
pub(crate) struct Symmetry(pub(crate) abelian_codes::Code);

impl Symmetry {
    /// Python's maps are plain values, so they are checked when they come back.
    fn map(&self, (permutation, scalars): Map) -> abelian_codes::Result<MonomialMap> {
        let length = self.0.length() as usize;
        Error::check_length("the permutation", permutation.len(), length)?;
        check_positions(&permutation, self.0.length())?;
        self.0.alphabet()?.check("the list of scalars", &scalars, length)?;
        Ok(MonomialMap { permutation, scalars })
    }
}

#[pymethods]
impl Symmetry {
    /// The order as little-endian bytes, the generators, and whether the search was stopped.
    fn group(
        &self,
        py: Python<'_>,
        permutations: bool,
        watch: Watch,
    ) -> Result<(Vec<u8>, Vec<Map>, bool)> {
        let code = self.0.clone();
        let group =
            watch.run(py, move |monitor| code.automorphisms(kind(permutations), monitor))?;
        let generators = group.generators().iter().map(parts).collect();
        Ok((group.order().to_bytes_le(), generators, group.is_partial()))
    }

    fn gap(&self, py: Python<'_>, generators: Vec<Map>) -> Result<String> {
        let maps = generators.into_iter().map(|map| self.map(map));
        let maps = maps.collect::<abelian_codes::Result<Vec<_>>>()?;
        worker::ask(py, &self.0, move |code| gap_group(&code.alphabet()?, &maps))
    }

    fn apply<'py>(&self, map: Map, words: Words<'py>) -> Result<Rows<'py>> {
        let map = self.map(map)?;
        arrays::map(&words, self.0.alphabet()?, self.0.length(), move |chunk| {
            chunk.rows().map(|word| map.apply(chunk.field(), &word)).collect()
        })
    }

    fn equivalence(
        &self,
        py: Python<'_>,
        other: Code,
        permutations: bool,
        watch: Watch,
    ) -> Result<Option<Map>> {
        let (code, maps) = (self.0.clone(), kind(permutations));
        let map = watch.run(py, move |monitor| code.equivalence(&other.code, maps, monitor))?;
        Ok(map.as_ref().map(parts))
    }

    fn canonical_form<'py>(
        &self,
        py: Python<'py>,
        permutations: bool,
        watch: Watch,
    ) -> Result<Rows<'py>> {
        let code = self.0.clone();
        let form =
            watch.run(py, move |monitor| code.canonical_form(kind(permutations), monitor))?;
        arrays::of_matrix(py, || Ok(form))
    }

    /// A word of each orbit, and the sizes of the orbits.
    fn light_words<'py>(
        &self,
        py: Python<'py>,
        heaviest: usize,
        watch: Watch,
    ) -> Result<(Rows<'py>, Vec<u64>)> {
        let code = self.0.clone();
        let orbits = watch.run(py, move |monitor| code.light_words(heaviest, monitor))?;
        arrays::check_size(orbits.len() as u128, self.0.length())?;
        let words = orbits.iter().map(|orbit| Some(orbit.word()));
        let sizes = orbits.iter().map(|orbit| orbit.size()).collect();
        Ok((arrays::from_rows(py, self.0.length() as usize, words), sizes))
    }
}
