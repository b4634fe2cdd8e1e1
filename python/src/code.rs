//! Any code: its name, its words and its distance.

use std::sync::{Arc, OnceLock};

use abelian_catalog::internal::given_note;
use abelian_catalog::{GivenEncoder, Name, Spelling, abelian, extended, given_matrix, group};
use abelian_codes::internal::Memo;
use abelian_codes::{
    Distance, DistanceProof, Encoder, Error, LinearCode, MatrixKind, QuasiAbelianCode, Symbol,
};
use abelian_reed_muller::ReedMuller;
use pyo3::prelude::*;

use crate::arrays::{self, Rows, Words};
use crate::failure::{Result, from_json};
use crate::search::ProofOptions;
use crate::structure::Structure;
use crate::symmetry::Symmetry;
use crate::worker::{self, Watch};

/// Lower and upper bounds, and a witness.
pub(crate) type Bounds = (u128, u128, Option<Vec<Symbol>>);

pub(crate) fn bounds(distance: Distance) -> Bounds {
    (distance.lower(), distance.upper(), distance.witness().map(<[Symbol]>::to_vec))
}

/// What an operation is given beside its code.
#[derive(FromPyObject)]
enum Operand {
    Code(Code),
    Number(u128),
    Positions(Vec<usize>),
}

/// A code with its encoder, which is set up once, when it is first needed. Clones share it.
#[pyclass(frozen, from_py_object, module = "abelian_codes._native")]
#[derive(Clone)]
pub(crate) struct Code {
    pub(crate) code: abelian_codes::Code,
    encoder: Memo<Arc<dyn Encoder>>,
    given: Memo<Arc<GivenEncoder>>,
    /// For each kind of matrix. Each costs an elimination, and `encode` asks at every call.
    given_notes: Arc<[OnceLock<Option<String>>; 2]>,
}

impl Code {
    fn new(code: abelian_codes::Code) -> Self {
        let (encoder, given, given_notes) = Default::default();
        Self { code, encoder, given, given_notes }
    }

    pub(crate) fn encoder(&self) -> abelian_codes::Result<Arc<dyn Encoder>> {
        self.encoder.get(|| self.code.encoder().map(Arc::from))
    }

    fn given(&self) -> abelian_codes::Result<Arc<GivenEncoder>> {
        self.given.get(|| GivenEncoder::new(&self.code).map(Arc::new))
    }

    /// Asks a question about the code, with the GIL released.
    pub(crate) fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        question: impl FnOnce(&abelian_codes::Code) -> abelian_codes::Result<T> + Send + 'static,
    ) -> Result<T> {
        worker::ask(py, &self.code, question)
    }

    /// Refuses a matrix that is too large to hand to Python, before it is made.
    fn check_size(&self, kind: MatrixKind, as_given: bool) -> Result<()> {
        let (_, n, k) = self.parameters();
        let height = match kind {
            _ if as_given => given_matrix(&self.code, kind)?.height() as u128,
            MatrixKind::Generator => k,
            MatrixKind::ParityCheck => n - k,
        };
        Ok(arrays::check_size(height, n)?)
    }
}

#[pymethods]
impl Code {
    /// The code of a catalog name in JSON, and the catalog's notes.
    #[staticmethod]
    fn build(py: Python<'_>, name: String) -> Result<(Self, Vec<String>)> {
        worker::run(py, move |_| {
            let name: Name = from_json(&name)?;
            let mut notes = Vec::new();
            let code = name.build_with_notes(Spelling::Python, &mut notes)?;
            Ok((Self::new(code), notes))
        })
    }

    /// The result of the Python method of this name, as a recipe lists it.
    fn derive(&self, py: Python<'_>, operation: String, operands: Vec<Operand>) -> Result<Self> {
        use abelian_codes::Code as Inner;
        let derived = self.ask(py, move |code| match (&operation[..], &operands[..]) {
            ("dual", []) => code.dual(),
            ("hermitian_dual", []) => code.hermitian_dual(),
            ("hull", []) => code.hull(),
            ("extend", []) => code.extend(),
            ("highest_first", []) => code.highest_first(),
            ("annihilator", []) => abelian(code)?.annihilator().map(Inner::new),
            ("puncture", [Operand::Positions(positions)]) => code.puncture(positions),
            ("shorten", [Operand::Positions(positions)]) => code.shorten(positions),
            ("shorten_to", &[Operand::Number(length)]) => code.shorten_to(length),
            ("subfield_subcode", &[Operand::Number(q)]) => code.subfield_subcode(q as u64),
            ("trace_code", &[Operand::Number(q)]) => code.trace_code(q as u64),
            ("subfield_image", &[Operand::Number(q)]) => code.subfield_image(q as u64),
            ("sum", [Operand::Code(other)]) => code.sum(&other.code),
            ("intersection", [Operand::Code(other)]) => code.intersection(&other.code),
            ("u_u_plus_v", [Operand::Code(other)]) => code.u_u_plus_v(&other.code),
            ("product", [Operand::Code(other)]) => code.product(&other.code),
            ("ideal_product", [Operand::Code(other)]) => {
                abelian(code)?.ideal_product(abelian(&other.code)?).map(Inner::new)
            }
            _ => Err(Error::Undefined(format!("{operation} is no operation"))),
        });
        derived.map(Self::new)
    }

    fn contains_code(&self, py: Python<'_>, other: Self) -> Result<bool> {
        self.ask(py, move |code| code.contains_code(&other.code))
    }

    fn equals(&self, py: Python<'_>, other: Self) -> Result<bool> {
        self.ask(py, move |code| code.equals(&other.code))
    }

    fn hull_dimension(&self, py: Python<'_>) -> Result<u128> {
        self.ask(py, abelian_codes::Code::hull_dimension)
    }

    fn hermitian_hull_dimension(&self, py: Python<'_>) -> Result<u128> {
        self.ask(py, abelian_codes::Code::hermitian_hull_dimension)
    }

    fn is_self_orthogonal(&self, py: Python<'_>) -> Result<bool> {
        self.ask(py, abelian_codes::Code::is_self_orthogonal)
    }

    fn __str__(&self) -> String {
        self.code.to_string()
    }

    /// q, n and k.
    fn parameters(&self) -> (u64, u128, u128) {
        (self.code.q(), self.code.length(), self.code.dimension())
    }

    /// The polynomial of the symbols, unless it is Conway's or the field is too large to have any.
    fn modulus(&self) -> Option<Vec<Symbol>> {
        let field = self.code.alphabet().ok().filter(|field| !field.is_conway())?;
        Some(field.modulus().to_vec())
    }

    /// The Python class that shows all of the code's structure.
    fn class_name(&self) -> &'static str {
        match &self.code {
            code if code.downcast::<ReedMuller<u128>>().is_some() => "ReedMuller",
            code if extended(code).is_some() => "AffineCode",
            code if code.downcast::<QuasiAbelianCode>().is_some() => "QuasiAbelianCode",
            code if abelian(code).is_ok() => "AbelianCode",
            _ => "LinearCode",
        }
    }

    /// Whether the information set is the one that Γ gives.
    fn is_on_gamma(&self) -> bool {
        group(&self.code).is_ok() && !self.code.is_on_pivots()
    }

    fn fingerprint(&self, py: Python<'_>) -> Result<u64> {
        self.ask(py, abelian_codes::Code::fingerprint)
    }

    fn information_set(&self, py: Python<'_>) -> Result<Vec<usize>> {
        self.ask(py, |code| code.information_positions())
    }

    fn rank_at(&self, py: Python<'_>, positions: Vec<usize>) -> Result<usize> {
        self.ask(py, move |code| code.rank_at(&positions))
    }

    fn is_information_set(&self, py: Python<'_>, positions: Vec<usize>) -> Result<bool> {
        self.ask(py, move |code| code.is_information_set(&positions))
    }

    fn matrix<'py>(&self, py: Python<'py>, kind: &str, as_given: bool) -> Result<Rows<'py>> {
        let (kind, code) = (kind.parse()?, self.code.clone());
        self.check_size(kind, as_given)?;
        arrays::of_matrix(py, move || match as_given {
            true => given_matrix(&code, kind).cloned(),
            false => code.matrix(kind),
        })
    }

    /// The text, and the notes on it.
    fn export(
        &self,
        py: Python<'_>,
        kind: &str,
        format: String,
        as_given: bool,
    ) -> Result<(String, Vec<String>)> {
        let kind = kind.parse()?;
        self.check_size(kind, as_given)?;
        self.ask(py, move |code| {
            let export = abelian_catalog::export(code, kind, &format, as_given)?;
            Ok(export.map(|text| text.to_string()).into_parts())
        })
    }

    /// The note for a user whose own matrix of this kind is not the one in use, if there is one.
    fn given_notes(&self, py: Python<'_>, kind: &str) -> Result<Vec<String>> {
        let kind: MatrixKind = kind.parse()?;
        let known = &self.given_notes[kind as usize];
        if known.get().is_none() {
            let note = self.ask(py, move |code| Ok(given_note(code, kind, Spelling::Python)))?;
            known.get_or_init(|| note);
        }
        Ok(known.get().into_iter().flatten().cloned().collect())
    }

    fn conventions(&self, py: Python<'_>) -> Result<String> {
        self.ask(py, abelian_catalog::conventions)
    }

    /// The description, as JSON.
    fn describe(&self, py: Python<'_>) -> Result<String> {
        Ok(serde_json::to_string(&self.ask(py, abelian_catalog::describe)?)?)
    }

    fn encode<'py>(&self, messages: Words<'py>, as_given: bool) -> Result<Rows<'py>> {
        let (field, shared) = (self.code.alphabet()?, self.clone());
        arrays::map(&messages, field, self.code.length(), move |chunk| match as_given {
            true => chunk.rows().map(|message| shared.given()?.encode(&message)).collect(),
            false => Ok(shared.encoder()?.encode_batch(chunk)?.rows().collect()),
        })
    }

    /// Refuses a code that has no given generator matrix with independent rows.
    fn check_given(&self, py: Python<'_>) -> Result<()> {
        let shared = self.clone();
        self.ask(py, move |_| shared.given().map(drop))
    }

    fn message_as_given<'py>(&self, words: Words<'py>) -> Result<Rows<'py>> {
        let shared = self.clone();
        arrays::map(&words, self.code.alphabet()?, self.code.dimension(), move |chunk| {
            chunk.rows().map(|word| shared.given()?.message(&word)).collect()
        })
    }

    fn syndrome<'py>(&self, words: Words<'py>) -> Result<Rows<'py>> {
        let ((_, n, k), shared) = (self.parameters(), self.clone());
        arrays::map(&words, self.code.alphabet()?, n - k, move |chunk| {
            chunk.rows().map(|word| shared.encoder()?.syndrome(&word)).collect()
        })
    }

    fn distance_bounds(&self, py: Python<'_>) -> Result<Bounds> {
        self.ask(py, |code| code.distance_bounds().map(bounds))
    }

    fn minimum_distance(
        &self,
        py: Python<'_>,
        proof: ProofOptions,
        watch: Watch,
    ) -> Result<Bounds> {
        let (code, (choice, _)) = (self.code.clone(), proof.read()?);
        watch.run(py, move |monitor| choice.distance(&code, monitor).map(bounds))
    }

    fn distance_shard(&self, py: Python<'_>, proof: ProofOptions, watch: Watch) -> Result<String> {
        let (code, (choice, shard)) = (self.code.clone(), proof.read()?);
        watch.json(py, move |monitor| DistanceProof::new(&choice.classical(&code), shard, monitor))
    }

    /// Each count as little-endian bytes.
    fn weight_distribution(
        &self,
        py: Python<'_>,
        up_to: Option<usize>,
        watch: Watch,
    ) -> Result<Vec<Vec<u8>>> {
        let code = self.code.clone();
        let counts = watch.run(py, move |monitor| match up_to {
            Some(heaviest) => code.weights_up_to(heaviest, monitor),
            None => code.weight_distribution(monitor),
        })?;
        Ok(counts.iter().map(abelian_codes::BigUint::to_bytes_le).collect())
    }

    /// Likewise.
    fn coset_weights(&self, py: Python<'_>, watch: Watch) -> Result<Vec<Vec<u8>>> {
        let code = self.code.clone();
        let counts = watch.run(py, move |monitor| code.coset_weights(monitor))?;
        Ok(counts.iter().map(abelian_codes::BigUint::to_bytes_le).collect())
    }

    /// The questions on groups, equivalence and orbits of words.
    #[getter]
    fn symmetry(&self) -> Symmetry {
        Symmetry(self.code.clone())
    }

    /// The questions that need a defining set, or blocks.
    #[getter]
    fn structure(&self) -> Structure {
        Structure(self.code.clone())
    }
}
