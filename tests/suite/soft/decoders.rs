//! Ordered statistics and ensembles.

use abelian_affine::{Coordinates, Layout};
use abelian_codes::prelude::*;
use abelian_codes::{
    Decision, Ensemble, Gf, Refinement, SoftDecoder, SoftOffer, SoftOptions, Symbol,
};
use abelian_reed_muller::ReedMuller;
use abelian_tests::{random_matrix, random_word};
use fastrand::Rng;
use itertools::Itertools;

use super::reed_muller;
use crate::oracle::{cyclic, in_code, span};
use crate::symmetry::{code_of, degenerate_matrix};

fn cost(word: &[Symbol], ratios: &[f64]) -> f64 {
    word.iter()
        .zip(ratios)
        .filter(|&(&bit, &ratio)| (bit == 1) != (ratio < 0.0))
        .map(|(_, ratio)| ratio.abs())
        .sum()
}

fn least_cost(words: &[Vec<Symbol>], ratios: &[f64]) -> f64 {
    words.iter().map(|word| cost(word, ratios)).fold(f64::INFINITY, f64::min)
}

/// Multiples of 1/64, so that every sum is exact.
fn noisy(word: &[Symbol], spread: f64, rng: &mut Rng) -> Vec<f64> {
    let value = |&bit: &Symbol| {
        1.0 - 2.0 * f64::from(bit) + spread * (rng.f64() + rng.f64() + rng.f64() - 1.5)
    };
    word.iter().map(value).map(|value| (value * 64.0).round() / 64.0).collect()
}

fn with_effort(effort: Option<u64>) -> SoftOptions {
    let mut options = SoftOptions::default();
    options.effort = effort;
    options
}

#[test]
fn what_is_called_most_likely_is_that_of_brute_force() {
    let (rng, mut outcomes) = (&mut Rng::with_seed(1), [0; 3]);
    for round in 0..400 {
        // The checks of the longer ones fill several machine words.
        let n = rng.usize(1..[12, 30, 90, 200][round % 4]);
        let rows = degenerate_matrix(2, rng.usize(1..=9), n, rng);
        let (code, words) = (code_of(&rows), span(&rows));
        for effort in [None, Some(rng.u64(1..20)), Some(1 << 9)] {
            let decoder = code.soft_decoder(None, &with_effort(effort)).unwrap();
            let mut ratios = noisy(&words[rng.usize(..words.len())], 1.0 + 6.0 * rng.f64(), rng);
            for _ in 0..rng.usize(..6) {
                ratios[rng.usize(..n)] =
                    [0.0, -0.0, 1.0, f64::INFINITY, f64::NEG_INFINITY][rng.usize(..5)];
            }
            let least = least_cost(&words, &ratios);
            let Ok(found) = decoder.decode(&ratios) else {
                assert!(least.is_infinite(), "{rows:?} {ratios:?}");
                outcomes[2] += 1;
                continue;
            };
            assert!(words.contains(&found.codeword) && cost(&found.codeword, &ratios).is_finite());
            assert!(found.is_proved || effort.is_some_and(|effort| effort < 1 << 9));
            assert!(
                !found.is_proved || cost(&found.codeword, &ratios) == least,
                "{rows:?} {ratios:?}"
            );
            outcomes[usize::from(found.is_proved)] += 1;
        }
    }
    assert!(outcomes.iter().all(|&count| count > 20), "{outcomes:?}");
}

/// The search that ends early must lose nothing to the one that is proved.
#[test]
fn the_default_effort_finds_what_a_proof_does_at_any_scale() {
    let rng = &mut Rng::with_seed(2);
    let code = code_of(&random_matrix(&Gf::new(2).unwrap(), 32, 80, rng).unwrap());
    let [default, whole] =
        [None, Some(u64::MAX)].map(|effort| code.soft_decoder(None, &with_effort(effort)).unwrap());
    let mut unproved = 0;
    for scale in [1.0, 1e-200, 1e306].into_iter().cycle().take(150) {
        let ratios = noisy(&[0; 80], 1.9, rng);
        let found =
            default.decode(&ratios.iter().map(|ratio| ratio * scale).collect_vec()).unwrap();
        let proved = whole.decode(&ratios).unwrap();
        assert!(
            proved.is_proved && cost(&found.codeword, &ratios) == cost(&proved.codeword, &ratios)
        );
        unproved += usize::from(!found.is_proved);
    }
    assert!(unproved > 20, "{unproved}");
}

#[test]
fn ensembles_are_near_the_most_likely_codeword_for_every_order_and_both_coordinates() {
    let (rng, mut misses) = (&mut Rng::with_seed(3), 0);
    for (m, coordinates) in (1..=6).cartesian_product([Coordinates::Cyclic, Coordinates::Standard])
    {
        for order in 0..=m {
            let mut layout = Layout::default();
            layout.coordinates = coordinates;
            let code =
                Code::new(ReedMuller::<u64>::with_layout(2, order.into(), m, &layout).unwrap());
            let ensemble = code.soft_decoder(None, &SoftOptions::default()).unwrap();
            let exact = code
                .soft_decoder(Some("ordered-statistics"), &with_effort(Some(u64::MAX)))
                .unwrap();
            assert_eq!(ensemble.name(), "ensemble");
            for _ in 0..20 {
                let sent =
                    code.encoder().unwrap().encode(&random_word(2, code.dimension() as usize, rng));
                let ratios = noisy(&sent.unwrap(), 1.6, rng);
                let [found, best] =
                    [&ensemble, &exact].map(|it| it.decode(&ratios).unwrap().codeword);
                assert!(in_code(&code, &found), "{code}");
                misses += usize::from(cost(&found, &ratios) > cost(&best, &ratios));
            }
        }
    }
    assert!(misses <= 3, "{misses} of 1080");
}

#[test]
fn derived_codes_keep_the_ensemble_and_known_bits_are_kept() {
    let (rng, parent, mut misses) = (&mut Rng::with_seed(4), reed_muller(2, 4), 0);
    let punctured = parent.puncture(&[0, 7]).unwrap();
    let all = [
        parent.shorten(&[1, 2, 9]),
        punctured.shorten(&[3]),
        parent.highest_first(),
        parent.extend(),
    ];
    for code in all.map(Result::unwrap).into_iter().chain([parent, punctured]) {
        let words = span(&code.basis().unwrap());
        // A single member often breaks a known bit.
        let [default, single] =
            [None, Some(1)].map(|effort| code.soft_decoder(None, &with_effort(effort)).unwrap());
        assert_eq!(default.name(), "ensemble");
        for round in 0..100 {
            let sent = &words[rng.usize(..words.len())];
            let mut ratios = noisy(sent, 2.5, rng);
            for at in rng.choose_multiple(0..sent.len(), 7) {
                ratios[at] = [f64::INFINITY, 1e12][round % 2] * (1.0 - 2.0 * f64::from(sent[at]));
            }
            let [found, rough] = [&default, &single].map(|it| it.decode(&ratios).unwrap().codeword);
            assert!(
                words.contains(&found)
                    && words.contains(&rough)
                    && cost(&rough, &ratios).is_finite()
            );
            misses +=
                usize::from(round % 2 == 0 && cost(&found, &ratios) > least_cost(&words, &ratios));
            assert!(cost(&found, &ratios) < 1e12);
        }
    }
    assert!(misses <= 3, "{misses}");
}

/// It encodes the signs of the message, and so is right only if those are.
struct Reencoder(Box<dyn Encoder>);

impl SoftDecoder for Reencoder {
    fn decode(&self, ratios: &[f64]) -> abelian_codes::Result<Decision> {
        let message = self.0.positions().iter().map(|&at| Symbol::from(ratios[at] < 0.0));
        self.0.encode(&message.collect_vec()).map(Decision::new)
    }
}

struct Golay {
    code: Code,
    step: usize,
}

impl Refinement for Golay {
    type Base = Code;

    fn base(&self) -> &Code {
        &self.code
    }

    fn own_soft_decoders(&self) -> abelian_codes::Result<Vec<SoftOffer<'_>>> {
        Ok(vec![SoftOffer::new("shifts", |options| {
            let map = |(power, shift): (u32, usize)| {
                (0..23).map(|at| (at * self.step.pow(power) + shift) % 23).collect()
            };
            let maps = (0..11).cartesian_product(0..23).map(map);
            Ok(Box::new(Ensemble::new(Box::new(Reencoder(self.code.encoder()?)), maps, options)?))
        })])
    }
}

/// Shifts and squaring move any three errors of the Golay code off its information set. Multiplying by 5
/// is no automorphism.
#[test]
fn any_decoder_and_any_automorphisms_make_an_ensemble() {
    let offered = |step| Code::new(Golay { code: Code::new(cyclic(2, 23, &[1])), step });
    let [right, wrong] =
        [2, 5].map(|step| offered(step).soft_decoder(None, &with_effort(Some(253))).unwrap());
    let word = |errors: &[usize]| {
        (0..23).map(|at| if errors.contains(&at) { -1.0 } else { 1.0 }).collect_vec()
    };
    for errors in (0..23).combinations(3).step_by(17) {
        assert_eq!(right.decode(&word(&errors)).unwrap().codeword, [0; 23]);
    }
    let refusal = (0..23).combinations(5).find_map(|errors| wrong.decode(&word(&errors)).err());
    assert!(
        refusal.unwrap().to_string().contains("\"shifts\" returned a word that is not in the code")
    );
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let options = &SoftOptions::default();
    let cause = |error: Option<Error>| error.unwrap().to_string();
    for code in [reed_muller(1, 2), code_of(&reed_muller(1, 2).basis().unwrap())] {
        let decoder = code.soft_decoder(None, options).unwrap();
        assert!(cause(decoder.decode(&[1.0, f64::NAN, 1.0, 1.0]).err()).contains("ratio 1 is NaN"));
        assert!(cause(decoder.decode(&[1.0; 3]).err()).contains("length 3"));
        let odd = [f64::INFINITY, f64::INFINITY, f64::INFINITY, f64::NEG_INFINITY];
        assert!(cause(decoder.decode(&odd).err()).contains("no codeword has all the bits"));
        assert!(
            cause(code.soft_decoder(Some("table"), options).err()).contains("ordered-statistics")
        );
        assert!(cause(code.soft_decoder(None, &with_effort(Some(0))).err()).contains("the effort"));
    }
    assert!(
        cause(Code::new(cyclic(3, 4, &[0])).soft_decoder(None, options).err()).contains("binary")
    );
    let member = || reed_muller(0, 1).soft_decoder(None, options).unwrap();
    for maps in [vec![], vec![vec![0, 0]], vec![vec![0, 2]], vec![vec![0, 1], vec![0]]] {
        assert!(Ensemble::new(member(), maps, options).is_err());
    }
}
