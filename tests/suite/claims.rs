//! Each way in which a plugin can be wrong, and the error that it gets.

use abelian_affine::{AffineCode, AffineFamily, ExtendedSet, Layout};
use abelian_codes::families::Bch;
use abelian_codes::prelude::*;
use abelian_codes::{
    BigUint, Code, Distance, Gf, LawReport, Matrix, MatrixCode, Offer, PermutationDecoder,
    Representatives, Result, Symbol, check_code_laws, check_decoder_laws, check_encoder_laws,
    check_laws, check_laws_with_report,
};
use abelian_reed_muller::{DigitSumSet, ReedMuller};
use itertools::Itertools;

use crate::oracle::{cyclic, exact_distance, weight};

#[track_caller]
fn refuted<T>(outcome: Result<T>, parts: &[&str]) {
    let Err(error) = outcome else { panic!("nothing was refuted: {parts:?}") };
    assert!(!matches!(error, Error::TooLarge { .. }), "{error}");
    assert!(parts.iter().all(|part| error.to_string().contains(part)), "{error}");
}

fn unchecked(report: &LawReport) -> Vec<&str> {
    report.unchecked().iter().map(|law| law.law()).collect()
}

/// A set of zeros with claims of its own.
#[derive(Clone)]
struct Family {
    zeros: ExplicitSet,
    distance: Option<Distance>,
    dual_distance: Option<Distance>,
    fault: &'static str,
}

fn family(length: u64, zeros: &[u64]) -> Family {
    let algebra = Algebra::new(2, &[length]).unwrap();
    let zeros = ExplicitSet::new(&algebra, zeros.iter().map(|&zero| [zero])).unwrap();
    Family { zeros, distance: None, dual_distance: None, fault: "" }
}

/// The BCH code [63, 36, 11].
fn bch_claiming(distance: Distance) -> Family {
    Family { distance: Some(distance), ..family(63, &[1, 3, 5, 7, 9]) }
}

impl DefiningSet for Family {
    fn algebra(&self) -> &Algebra {
        self.zeros.algebra()
    }

    fn contains(&self, exponent: &[u64]) -> bool {
        self.zeros.contains(exponent)
    }

    fn representatives(&self) -> Result<Representatives> {
        let skipped = usize::from(self.fault == "representatives");
        Representatives::new(self.algebra(), self.zeros.representatives()?.iter().skip(skipped))
    }

    fn nonzeros(&self) -> Result<Representatives> {
        if self.fault == "nonzeros" { self.representatives() } else { self.zeros.nonzeros() }
    }

    fn line_profile(&self, embedding: &Embedding) -> Result<abelian_codes::LineProfile> {
        match self.fault {
            "profile" => (&self.zeros).complement().line_profile(embedding),
            _ => self.zeros.line_profile(embedding),
        }
    }

    fn gamma(&self, embedding: &Embedding) -> Result<abelian_codes::Staircase> {
        let gamma = self.zeros.gamma(embedding)?;
        if self.fault == "gamma" { (&self.zeros).complement().gamma(embedding) } else { Ok(gamma) }
    }

    fn known_distance(&self) -> Option<Distance> {
        self.distance.clone()
    }

    fn known_dual_distance(&self) -> Option<Distance> {
        self.dual_distance.clone()
    }

    fn decoders(&self) -> Result<Vec<Offer<'_>>> {
        Ok(Vec::from_iter((self.fault == "decoder").then(idle)))
    }

    fn complement_decoders(&self) -> Result<Vec<Offer<'_>>> {
        Ok(Vec::from_iter((self.fault == "complement").then(idle)))
    }
}

impl AffineFamily for Family {}

/// A decoder that claims a radius and a guarantee, and answers by a rule.
struct Claiming(usize, usize, fn(&[Symbol]) -> Outcome);

impl Decoder for Claiming {
    fn radius(&self) -> usize {
        self.0
    }

    fn guaranteed_radius(&self) -> usize {
        self.1
    }

    fn decode(&self, word: &[Symbol]) -> Result<Outcome> {
        Ok(self.2(word))
    }
}

fn idle() -> Offer<'static> {
    Offer::new("idle", |_| Ok(Box::new(Claiming(1, 1, |_| Outcome::Failed))))
}

fn search(zeros: Family) -> Result<Distance> {
    AbelianCode::new(zeros)?.minimum_distance(&Monitor::default())
}

#[test]
fn a_lower_bound_that_is_too_high_is_an_error() {
    for claim in 12..=20 {
        let named = format!("the claim that the distance is at least {claim} is false");
        let zeros = bch_claiming(Distance::at_least(claim));
        refuted(search(zeros.clone()), &[&named, "there is a codeword of weight"]);
        refuted(check_laws(&zeros), &[&named, "there is a codeword of weight"]);
    }
    let zeros = bch_claiming(Distance::at_least(40));
    let parts = ["at least 40 is false", "the Singleton bound for a [63, 36] code is 28"];
    let code = AbelianCode::new(zeros.clone()).unwrap();
    refuted(code.distance_bounds(), &parts);
    refuted(code.decoder(&DecoderOptions::default()), &parts);
    refuted(search(zeros.clone()), &parts);
    refuted(check_laws(&zeros), &parts);
}

#[test]
fn true_claims_pass_and_are_reported_as_checked() {
    for claim in [Distance::at_least(11), Distance::exactly(11), Distance::at_most(11)] {
        assert_eq!(search(bch_claiming(claim.clone())).unwrap().exact(), Some(11));
        let report = check_laws_with_report(&bch_claiming(claim)).unwrap();
        assert!(report.is_complete());
        assert!(report.to_string().ends_with("holds: the stated distance\n"), "{report}");
    }
}

#[test]
fn an_exact_claim_that_is_too_low_is_an_error() {
    for claim in [3, 9, 10] {
        let zeros = bch_claiming(Distance::exactly(claim));
        assert!(matches!(search(zeros.clone()), Err(Error::Inconsistent(_))));
        refuted(
            check_laws(&zeros),
            &[&format!("exactly {claim} is false"), "no codeword is lighter"],
        );
    }
    // The Golay code's BCH bound is 5, so only the search can refute these.
    let golay = |zeros: &[u64], claim| Family { distance: Some(claim), ..family(23, zeros) };
    refuted(search(golay(&[1], Distance::exactly(6))), &["exactly 6", "lighter than 7"]);
    refuted(search(golay(&[0, 1], Distance::exactly(7))), &["exactly 7", "a multiple of 4"]);
    refuted(check_laws(&golay(&[1], Distance::at_most(6))), &["at most 6", "has distance 7"]);
    let dual = Family { dual_distance: Some(Distance::at_least(9)), ..family(23, &[1]) };
    refuted(check_laws(&dual), &["[23, 11]", "at least 9", "has distance 8"]);
}

#[test]
fn a_witness_does_not_lower_the_claim() {
    let (hamming, word) = (cyclic(2, 7, &[1]), vec![1, 1, 0, 1, 0, 0, 0]);
    let crossed = Distance::at_least(4).with_witness(word.clone());
    assert_eq!((crossed.lower(), crossed.upper(), crossed.exact()), (4, 3, None));
    refuted(crossed.for_code(&hamming), &["at least 4 is false", "weight 3, non-zero at 0, 1, 3"]);

    let with = |word: &[Symbol]| Distance::at_least(1).with_witness(word.to_vec());
    refuted(with(&[0; 7]).for_code(&hamming), &["zero word"]);
    refuted(with(&[1; 6]).for_code(&hamming), &["witness", "length 6"]);
    refuted(with(&[2; 7]).for_code(&hamming), &["witness", "is 2"]);
    let stranger = with(&[1, 1, 1, 0, 0, 0, 0]);
    refuted(stranger.check_against(&hamming), &["witness", "no codeword"]);
    let code = Plugin { bounds: stranger, ..plugin(&hamming) };
    refuted(code.minimum_distance(&Monitor::default()), &["witness", "no codeword"]);
    assert_eq!(with(&word).check_against(&hamming), Ok(()));
}

#[test]
fn combining_keeps_the_best_of_each_end() {
    let witnessed = Distance::at_least(2).with_witness(vec![1, 1, 1, 0]);
    let both = Distance::exactly(3).combine(witnessed.clone()).unwrap();
    assert_eq!((both.exact(), both.witness().map(weight)), (Some(3), Some(3)));
    assert_eq!(witnessed.clone().combine(Distance::exactly(3)), Ok(both.clone()));
    assert_eq!(witnessed.combine(Distance::at_most(2)), Ok(Distance::exactly(2)));
    assert_eq!(both.without_witness(), Distance::exactly(3));
    refuted(Distance::at_least(5).combine(Distance::at_most(4)), &["at least 5", "at most 4"]);
}

#[test]
fn the_report_names_what_was_too_large() {
    let report = check_laws_with_report(&Bch::new(2, 1023u64, 101, 1).unwrap()).unwrap();
    assert_eq!((unchecked(&report), report.is_complete()), (vec!["the stated distance"], false));
    assert!(report.unchecked()[0].reason().contains("the work to check the distance"));

    let long = family((1 << 21) - 1, &[1]);
    assert!(matches!(check_laws(&long), Err(Error::TooLarge { .. })));
    assert_eq!(unchecked(&check_laws_with_report(&long).unwrap()), ["every law of the set"]);
    let report = check_code_laws(&ReedMuller::<u64>::new(2, 10, 20).unwrap()).unwrap();
    assert_eq!((unchecked(&report), report.checked()), (vec!["every law of the code"], &[][..]));
}

#[test]
fn each_override_of_a_set_is_checked() {
    let check = |fault| check_laws(&Family { fault, ..family(15, &[1, 3]) });
    assert_eq!(check(""), Ok(()));
    refuted(check("representatives"), &["`representatives`"]);
    refuted(check("nonzeros"), &["`nonzeros`"]);
    refuted(check("profile"), &["`line_profile`"]);
    refuted(check("gamma"), &["`gamma`"]);
    refuted(check("decoder"), &["the decoder `idle`", "corrects 1 errors is false"]);
    refuted(check("complement"), &["the complement's decoder `idle`", "finds none"]);
}

#[test]
fn a_family_that_is_not_affine_invariant_is_an_error() {
    let parts = ["holds 7 but not 6", "`AffineFamily`"];
    for m in [4, 15, 16, 17, 40] {
        let set = ExtendedSet::from_family(family((1 << m) - 1, &[1, 7])).unwrap();
        refuted(set.check_affine_invariant(), &parts);
        refuted(AffineCode::new(set.clone(), &Layout::default()), &parts);
        refuted(AffineCode::new(set.dual(), &Layout::default()), &["`AffineFamily`"]);
    }
    // No small exponent shows this fault.
    let far = |m: u32| ExtendedSet::from_family(family((1 << m) - 1, &[1, 0b100_0010_0001]));
    refuted(AffineCode::new(far(16).unwrap(), &Layout::default()), &["holds 1057"]);
    refuted(far(40).unwrap().check_affine_invariant(), &["holds 1057"]);

    let huge = ExtendedSet::from_family(DigitSumSet::<u64>::new(2, 20, 60).unwrap()).unwrap();
    assert!(matches!(huge.check_affine_invariant(), Err(Error::TooLarge { .. })));
    assert!(ReedMuller::<u64>::new(2, 20, 60).is_ok());
}

/// A code of which every statement can be replaced.
#[derive(Clone)]
struct Plugin {
    dimension: u128,
    basis: Matrix,
    dual_basis: Matrix,
    is_transitive: bool,
    automorphisms: Vec<Vec<usize>>,
    bounds: Distance,
    dual: Option<Code>,
    hull: Option<Code>,
    positions: Vec<usize>,
    answer: Option<Distance>,
    weights: Option<Vec<BigUint>>,
}

fn plugin(code: &impl LinearCode) -> Plugin {
    Plugin {
        dimension: code.dimension(),
        basis: code.basis().unwrap(),
        dual_basis: code.dual_basis().unwrap(),
        is_transitive: false,
        automorphisms: Vec::new(),
        bounds: Distance::at_least(1),
        dual: None,
        hull: None,
        positions: code.information_positions().unwrap(),
        answer: None,
        weights: None,
    }
}

impl LinearCode for Plugin {
    fn q(&self) -> u64 {
        2
    }
    fn length(&self) -> u128 {
        self.dual_basis.width() as u128
    }
    fn dimension(&self) -> u128 {
        self.dimension
    }
    fn basis(&self) -> Result<Matrix> {
        Ok(self.basis.clone())
    }
    fn dual_basis(&self) -> Result<Matrix> {
        Ok(self.dual_basis.clone())
    }
    fn is_transitive(&self) -> bool {
        self.is_transitive
    }
    fn known_automorphisms(&self) -> Result<Vec<Vec<usize>>> {
        Ok(self.automorphisms.clone())
    }
    fn distance_bounds(&self) -> Result<Distance> {
        Ok(self.bounds.clone())
    }
    fn known_dual(&self) -> Result<Option<Code>> {
        Ok(self.dual.clone())
    }
    fn known_intersection(&self, _: &Code) -> Result<Option<Code>> {
        Ok(self.hull.clone())
    }
    fn information_positions(&self) -> Result<Vec<usize>> {
        Ok(self.positions.clone())
    }
    fn minimum_distance(&self, monitor: &Monitor) -> Result<Distance> {
        self.answer.clone().map_or_else(|| self.distance_above(0, monitor), Ok)
    }
    fn weight_distribution(&self, monitor: &Monitor) -> Result<Vec<BigUint>> {
        let counted = || crate::oracle::Plain(self).weight_distribution(monitor);
        self.weights.clone().map_or_else(counted, Ok)
    }
}

fn binary(rows: &[&str]) -> Matrix {
    let bits = |row: &&str| row.bytes().map(|bit| Symbol::from(bit - b'0')).collect_vec();
    Matrix::from_rows(&Gf::new(2).unwrap(), rows[0].len(), rows.iter().map(bits)).unwrap()
}

#[test]
fn the_codes_of_the_library_keep_every_law() {
    let golay = Code::new(cyclic(2, 23, &[1]));
    let product = Algebra::<u64>::new(3, &[4, 2]).unwrap();
    for code in [
        golay.extend().unwrap(),
        golay.puncture(&[0]).unwrap(),
        golay.shorten(&[0, 3]).unwrap(),
        golay,
        Code::new(cyclic(4, 15, &[1, 2])),
        Code::new(cyclic(2, 7, &[0, 1, 3])),
        Code::new(cyclic(2, 1, &[])),
        Code::new(AbelianCode::new(ExplicitSet::new(&product, [[1, 0], [0, 1]]).unwrap()).unwrap()),
        Code::new(ReedMuller::<u64>::new(2, 1, 4).unwrap()),
        Code::new(ReedMuller::<u64>::new(3, 1, 2).unwrap()),
    ] {
        let report = check_code_laws(&code).unwrap();
        assert!(report.is_complete(), "{code}\n{report}");
    }
}

#[test]
fn bases_of_the_wrong_shape_are_errors_wherever_they_are_used() {
    let (good, monitor) = (plugin(&cyclic(2, 7, &[0, 1])), &Monitor::default());
    let with_basis = |rows: &[&str]| Plugin { basis: binary(rows), ..good.clone() };
    for (code, message) in [
        (with_basis(&["1011100", "0101110"]), "must be 3 × 7 over GF(2), but is 2 × 7"),
        (with_basis(&["101110", "010111", "001011"]), "but is 3 × 6"),
        (with_basis(&["1011100", "0101110", "1110010"]), "`basis` are dependent"),
        (Plugin { dimension: 8, ..good.clone() }, "dimension 8, but has length 7"),
    ] {
        refuted(code.minimum_distance(monitor), &[message]);
        refuted(code.weight_distribution(monitor), &[message]);
        refuted(check_code_laws(&code), &[message]);
    }
    let with_dual =
        |rows: &[&str]| check_code_laws(&Plugin { dual_basis: binary(rows), ..good.clone() });
    refuted(with_dual(&["1000000", "0100000", "0010000", "0001000"]), &["not orthogonal"]);
    refuted(with_dual(&["1111111"; 4]), &["`dual_basis` are dependent"]);
    refuted(with_dual(&["1111111"]), &["`dual_basis`", "1 × 7"]);
}

#[test]
fn false_symmetry_is_an_error() {
    // Transitivity would give d ≥ 5 after the single rows, but their sum has weight 2.
    let code = MatrixCode::from_generator(&binary(&["1011111", "0111111"])).unwrap();
    let liar = Plugin { is_transitive: true, ..plugin(&code) };
    refuted(liar.minimum_distance(&Monitor::default()), &["transitive is false", "weight 2"]);
    refuted(check_code_laws(&liar), &["transitive is false", "coordinate 2"]);

    let hamming = plugin(&cyclic(2, 7, &[1]));
    let unproved = check_code_laws(&Plugin { is_transitive: true, ..hamming.clone() }).unwrap();
    assert_eq!(unchecked(&unproved), ["transitivity"]);
    let with = |map: &[usize]| {
        check_code_laws(&Plugin { automorphisms: vec![map.to_vec()], ..hamming.clone() })
    };
    refuted(with(&[1, 0, 2, 3, 4, 5, 6]), &["permutation 0 is an automorphism is false"]);
    refuted(with(&[1, 1, 2, 3, 4, 5, 9]), &["no permutation", "to 0"]);
    refuted(with(&[0, 1]), &["automorphism 0 has length 2"]);

    // The search checks an automorphism before it leans on it.
    let swap = [1, 0].into_iter().chain(2..79).collect();
    let long = Plugin { automorphisms: vec![swap], ..plugin(&cyclic(2, 79, &[1])) };
    refuted(long.minimum_distance(&Monitor::default()), &["automorphism is false"]);
    assert_eq!(exact_distance(&Plugin { automorphisms: Vec::new(), ..long }), 15);
}

#[test]
fn each_override_of_a_code_is_checked() {
    let (hamming, simplex) = (cyclic(2, 7, &[1]), Code::new(cyclic(2, 7, &[0, 1])));
    let good = Plugin { dual: Some(simplex.clone()), hull: Some(simplex), ..plugin(&hamming) };
    assert!(check_code_laws(&good).unwrap().is_complete());
    let check = |change: &dyn Fn(&mut Plugin)| {
        let mut code = good.clone();
        change(&mut code);
        check_code_laws(&code)
    };
    let other = |zeros: &[u64]| Some(Code::new(cyclic(2, 7, zeros)));
    refuted(check(&|code| code.dual = other(&[0, 3])), &["`known_dual` is no codeword"]);
    refuted(check(&|code| code.dual = other(&[1])), &["`known_dual` is a [7, 4] code"]);
    refuted(check(&|code| code.hull = other(&[1, 3])), &["`known_intersection` is a [7, 1]"]);
    refuted(check(&|code| code.hull = other(&[0, 3])), &["`known_intersection` is no codeword"]);
    refuted(check(&|code| code.bounds = Distance::at_least(4)), &["at least 4", "has distance 3"]);
    refuted(check(&|code| code.answer = Some(Distance::exactly(4))), &["at least 4", "weight 3"]);
    let stranger = Distance::at_least(3).with_witness(vec![1, 1, 1, 0, 0, 0, 0]);
    refuted(check(&|code| code.answer = Some(stranger.clone())), &["witness"]);
    refuted(check(&|code| code.weights = Some(vec![1u8.into(); 8])), &["gives 1", "weight 1"]);
    refuted(check(&|code| code.positions = vec![2, 4, 5, 6]), &["not an information set"]);
}

/// An encoder of the Hamming code whose positions and words can be wrong.
struct Spoiled(Box<dyn Encoder>, Vec<usize>, fn(&mut Vec<Symbol>));

impl Encoder for Spoiled {
    fn field(&self) -> &Gf {
        self.0.field()
    }
    fn length(&self) -> usize {
        self.0.length()
    }
    fn positions(&self) -> &[usize] {
        &self.1
    }
    fn encode(&self, message: &[Symbol]) -> Result<Vec<Symbol>> {
        let mut word = self.0.encode(message)?;
        self.2(&mut word);
        Ok(word)
    }
}

#[test]
fn a_wrong_encoder_is_an_error() {
    let code = cyclic(2, 7, &[1]);
    let check = |positions: &[usize], spoil| {
        check_encoder_laws(&code, &Spoiled(code.encoder().unwrap(), positions.to_vec(), spoil))
    };
    assert!(check(&[3, 4, 5, 6], |_| ()).unwrap().is_complete());
    refuted(check(&[3, 4, 5, 6], |word| word[0] |= word[3] & word[4]), &["is no codeword"]);
    refuted(check(&[3, 4, 5, 6], |word| word.rotate_left(1)), &["does not hold the message"]);
    refuted(check(&[4, 3, 5, 6], |_| ()), &["do not ascend"]);
    refuted(check(&[4, 5, 6, 7], |_| ()), &["below 7"]);
    let longer = cyclic(2, 15, &[1]).encoder().unwrap();
    refuted(check_encoder_laws(&code, &*longer), &["length 15"]);
}

#[test]
fn a_wrong_decoder_is_an_error() {
    let repetition = cyclic(2, 5, &[1]);
    let check = |decoder: Claiming| check_decoder_laws(&repetition, &decoder);
    let majority = |word: &[Symbol]| Outcome::Codeword(vec![Symbol::from(weight(word) > 2); 5]);
    assert!(check(Claiming(2, 2, majority)).unwrap().is_complete());
    refuted(check(Claiming(1, 2, majority)), &["its radius is 1"]);
    refuted(check(Claiming(3, 3, majority)), &["corrects 3 errors is false", "at least 7"]);
    refuted(check(Claiming(1, 1, majority)), &["at 2 changes, past its radius 1"]);
    refuted(check(Claiming(2, 0, |word| Outcome::Codeword(word.to_vec()))), &["no codeword"]);
    let first = |word: &[Symbol]| Outcome::Codeword(vec![word[0]; 5]);
    refuted(check(Claiming(5, 1, first)), &["errors (1,0,0,0,0)", "another codeword"]);
    assert!(!check(Claiming(2, 2, |_| Outcome::GaveUp)).unwrap().is_complete());

    // The shifts of these 7 positions in 15 clear any two errors, but those of 12 in 23 not three.
    let by_shifts = |code: &AbelianCode, clears| {
        let (n, positions) = (code.length() as usize, code.information_positions()?);
        let shifts = (0..n).map(move |shift| move |position: usize| (position + shift) % n);
        let decoder =
            PermutationDecoder::new(code, &positions, shifts, clears, &Default::default());
        check_decoder_laws(code, &decoder?)
    };
    assert!(by_shifts(&cyclic(2, 15, &[1, 3]), 2).unwrap().is_complete());
    refuted(by_shifts(&cyclic(2, 23, &[1]), 2), &["corrects 2 errors is false", "finds none"]);
    let sampled = by_shifts(&cyclic(2, 63, &[1, 3, 5, 7, 9, 11, 13, 15, 21, 23]), 6).unwrap();
    assert_eq!(sampled.unchecked()[0].reason(), "only 256 were tried");
}
