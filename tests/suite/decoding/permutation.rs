//! Permutation decoding and majority logic.

use abelian_affine::{AffineCode, Coordinates, ExtendedSet, Layout, Route};
use abelian_codes::families::{Bch, Berman, Product};
use abelian_codes::prelude::*;
use abelian_codes::{Automorphism, PermutationDecoder, Symbol, blocking_pattern};
use abelian_reed_muller::ReedMuller;
use abelian_tests::{random_word, with_errors, with_errors_at};
use fastrand::Rng;
use itertools::{Itertools, izip};
use proptest::prelude::*;

use crate::oracle::{cases, cyclic, distance, group, in_code, layout, seeded};

fn rm(q: u64, order: u128, m: u32) -> ReedMuller {
    ReedMuller::new(q, order, m).unwrap()
}

fn no_random() -> DecoderOptions {
    let mut options = DecoderOptions::default();
    options.budget = 0;
    options
}

fn codeword(code: &dyn GroupCode, rng: &mut Rng) -> Vec<Symbol> {
    code.encoder().unwrap().encode(&random_word(code.q(), code.dimension() as usize, rng)).unwrap()
}

fn corrects(
    code: &dyn GroupCode,
    decoder: &dyn Decoder,
    patterns: impl Iterator<Item = Vec<usize>>,
) {
    let rng = &mut Rng::with_seed(1);
    let sent = codeword(code, rng);
    for pattern in patterns {
        let outcome = decoder.decode(&with_errors_at(code.q(), &sent, &pattern, rng)).unwrap();
        assert!(outcome.codeword().as_ref() == Some(&sent), "{code}: {pattern:?}");
    }
}

fn bch_product(q: u64, axes: &[u64], designed: &[u64]) -> AbelianCode {
    AbelianCode::new(
        Product::multivariate_bch(&Algebra::new(q, axes).unwrap(), designed, &[1, 1]).unwrap(),
    )
    .unwrap()
}

#[test]
fn first_order_radii() {
    let any = (6..=16).map(|m| rm(2, 1, m).pd_set().unwrap().radius()).collect_vec();
    assert_eq!(any, [13, 18, 50, 72, 185, 266, 629, 630, 1650, 2868, 6578]);
    for (m, split, flat) in [(8, [17, 15], 44), (16, [257, 255], 4334)] {
        let code =
            ReedMuller::with_layout(2, 1, m, &layout(&split, Route::Dual, Coordinates::Cyclic))
                .unwrap();
        assert_eq!(code.pd_set().unwrap().radius(), flat);
    }
}

#[test]
fn the_guarantee_holds_on_every_pattern_of_small_codes() {
    let direct =
        ReedMuller::with_layout(2, 1, 4, &layout(&[3, 5], Route::Direct, Coordinates::Standard))
            .unwrap();
    let codes: [(Box<dyn GroupCode>, usize); 10] = [
        (Box::new(rm(2, 1, 4)), 3),
        (Box::new(direct), 2),
        (Box::new(rm(2, 0, 3)), 3),
        (Box::new(rm(2, 2, 5)), 2),
        (Box::new(rm(3, 1, 2)), 2),
        (Box::new(rm(4, 1, 2)), 5),
        (Box::new(rm(4, 2, 2)), 2),
        (
            Box::new(
                AffineCode::new(ExtendedSet::bch(2, 4, 5).unwrap(), &Layout::default()).unwrap(),
            ),
            2,
        ),
        (Box::new(bch_product(2, &[3, 7], &[2, 3])), 4),
        (Box::new(bch_product(3, &[4, 4], &[3, 3])), 5),
    ];
    for (code, at_least) in codes {
        let decoder = code.permutation_decoder(&no_random()).unwrap();
        let (n, s) = (code.length() as usize, decoder.guaranteed_radius());
        assert!(s >= at_least, "{code}: {s}");
        corrects(&*code, &decoder, (0..=s.min(5)).flat_map(|size| (0..n).combinations(size)));
    }
}

/// Errors at e block the translations in e − I. These cover the group with copies of the box
/// around I, add what copies of I itself still leave open, and then drop copies, from each starting
/// point, until s are left.
fn blocking_attempts(code: &dyn GroupCode) -> Vec<Vec<usize>> {
    let pd_set = code.pd_set().unwrap();
    let (set, s) = (pd_set.information_set(), pd_set.radius() as usize);
    let (embedding, axes) = (set.embedding(), set.gamma().axes());
    let region = if set.is_via_dual() { set.gamma().clone() } else { set.gamma().complement() };
    let points = region.iter().collect_vec();
    let sides = (0..axes.len())
        .map(|axis| points.iter().map(|point| point[axis]).unique().count() as u64)
        .collect_vec();
    let tiles =
        group(&axes.iter().zip(&sides).map(|(order, side)| order.div_ceil(*side)).collect_vec());
    let corner = |tile: &Vec<u64>| tile.iter().zip(&sides).map(|(t, side)| t * side).collect_vec();
    let mut errors = tiles.iter().map(corner).collect_vec();
    let moved = |shift: &[u64], point: &[u64]| {
        izip!(shift, point, axes).map(|(s, p, order)| (s + p) % order).collect_vec()
    };
    for shift in group(axes) {
        if !points.iter().any(|point| errors.contains(&moved(&shift, point))) {
            errors.push(moved(&shift, &points[0]));
        }
    }
    let coordinate = |error: &Vec<u64>| {
        embedding.source().coordinate(&embedding.preimage(error).unwrap()).unwrap() as usize
    };
    let cover = errors.iter().map(coordinate).collect_vec();
    assert!(cover.len() > s);
    let starts = (0..cover.len()).step_by(cover.len().div_ceil(25));
    starts.map(|start| cover.iter().copied().cycle().skip(start).take(s).collect()).collect()
}

#[test]
fn the_guarantee_holds_on_a_cover_with_a_box_removed() {
    let extended = [
        rm(2, 1, 6),
        rm(2, 1, 8),
        rm(2, 1, 10),
        rm(2, 2, 8),
        rm(3, 1, 4),
        rm(3, 2, 5),
        rm(4, 1, 4),
        rm(4, 2, 3),
    ];
    for code in extended {
        let (decoder, zero) =
            (code.permutation_decoder(&no_random()).unwrap(), code.length() as usize - 1);
        let attempts = blocking_attempts(&code);
        let with_zero = attempts.iter().map(|pattern| [&pattern[1..], &[zero]].concat());
        // The last pattern lies on all but one of the points that the shifts bring to zero.
        let on_shifts = (0..decoder.guaranteed_radius()).map(|shift| zero - shift).collect();
        corrects(&code, &decoder, attempts.iter().cloned().chain(with_zero).chain([on_shifts]));
    }
    let berman = AbelianCode::new(Berman::new(2, 5, 1, 3).unwrap().dual()).unwrap();
    for code in [
        bch_product(2, &[15, 15], &[7, 7]),
        bch_product(3, &[8, 8], &[5, 5]),
        bch_product(4, &[5, 15], &[3, 9]),
        berman,
    ] {
        corrects(
            &code,
            &code.permutation_decoder(&no_random()).unwrap(),
            blocking_attempts(&code).into_iter(),
        );
    }
}

/// With one permutation there is no second chance, and among this many patterns some crowd the
/// positions that the quick pass looks at first.
#[test]
fn the_quick_pass_never_loses_a_word() {
    let code = rm(2, 1, 6);
    let positions = code.information_set().positions().to_indices().unwrap();
    let checks = code.information_set().check_positions().to_indices().unwrap();
    let decoder = PermutationDecoder::new(
        &code,
        &positions,
        std::iter::once(|at: usize| at),
        0,
        &no_random(),
    )
    .unwrap();
    let rng = &mut Rng::with_seed(0);
    corrects(&code, &decoder, (0..3000).map(|_| rng.choose_multiple(checks.iter().copied(), 15)));
}

#[test]
fn random_automorphisms_reach_t() {
    for (code, t) in [(rm(2, 1, 8), 63), (rm(2, 1, 10), 255), (rm(2, 2, 8), 31)] {
        let (decoder, rng) =
            (code.permutation_decoder(&DecoderOptions::default()).unwrap(), &mut Rng::with_seed(0));
        assert_eq!(decoder.radius(), t);
        corrects(
            &code,
            &decoder,
            (0..1000).map(|_| rng.choose_multiple(0..code.length() as usize, t)),
        );
    }
}

#[test]
fn the_random_stage_decodes_what_the_proved_one_cannot() {
    let (code, rng) = (rm(2, 3, 8), &mut Rng::with_seed(0));
    let words = (0..40).map(|_| with_errors(2, &[0; 256], 15, rng)).collect_vec();
    let decoded = |options| {
        let decoder = code.permutation_decoder(&options).unwrap();
        words
            .iter()
            .filter(|word| decoder.decode(word).unwrap() == Outcome::Codeword(vec![0; 256]))
            .count()
    };
    assert!(decoded(no_random()) < decoded(DecoderOptions::default()));
}

#[test]
fn majority_logic_corrects_up_to_t_at_every_order() {
    let rng = &mut Rng::with_seed(0);
    for (m, coordinates) in (1..=10).cartesian_product([Coordinates::Cyclic, Coordinates::Standard])
    {
        for order in 0..=m {
            let code =
                ReedMuller::with_layout(2, order.into(), m, &layout(&[], Route::Dual, coordinates))
                    .unwrap();
            let (decoder, t) = (
                code.decoder(&DecoderOptions::default()).unwrap(),
                ((1usize << (m - order)) - 1) / 2,
            );
            assert_eq!((decoder.radius(), decoder.guaranteed_radius()), (t, t));
            corrects(&code, &*decoder, (0..10).map(|_| rng.choose_multiple(0..1 << m, t)));
            if order < m {
                let halfway = with_errors(2, &codeword(&code, rng), t + 1, rng);
                assert_eq!(decoder.decode(&halfway).unwrap(), Outcome::Failed);
            }
        }
    }
    corrects(&rm(2, 1, 4), &*rm(2, 1, 4).decoder(&no_random()).unwrap(), (0..16).combinations(3));
}

#[test]
fn errors_and_erasures_together() {
    let rng = &mut Rng::with_seed(0);
    let codes: [(Box<dyn GroupCode>, usize, usize); 3] = [
        (Box::new(rm(2, 2, 6)), 4, 7),
        (Box::new(rm(3, 1, 3)), 3, 3),
        (Box::new(AbelianCode::new(Bch::new(2, 15, 7, 1).unwrap()).unwrap()), 1, 2),
    ];
    for (code, errors, erasures) in codes {
        let (encoder, decoder) = (code.encoder().unwrap(), code.decoder(&no_random()).unwrap());
        for _ in 0..50 {
            let sent = codeword(&*code, rng);
            let places = rng.choose_multiple(0..sent.len(), errors + erasures);
            let mut word = with_errors_at(code.q(), &sent, &places[..errors], rng)
                .into_iter()
                .map(Some)
                .collect_vec();
            places[errors..].iter().for_each(|&at| word[at] = None);
            assert_eq!(
                decoder.decode_with_erasures(&word, &*encoder).unwrap(),
                Outcome::Codeword(sent)
            );
        }
        assert_eq!(
            decoder.decode_with_erasures(&vec![None; encoder.length()], &*encoder).unwrap(),
            Outcome::NotUnique
        );
    }
}

#[test]
fn with_erasures_a_codeword_is_returned_only_if_it_alone_is_nearest() {
    let hamming = AbelianCode::new(Bch::new(2, 7, 3, 1).unwrap()).unwrap();
    let codes: [Box<dyn GroupCode>; 2] = [Box::new(rm(2, 1, 3)), Box::new(hamming)];
    for code in codes {
        let (encoder, decoder) = (code.encoder().unwrap(), code.decoder(&no_random()).unwrap());
        let messages = (0..4).map(|_| 0..2).multi_cartesian_product();
        let codewords = messages.map(|message| encoder.encode(&message).unwrap()).collect_vec();
        let symbols = (0..encoder.length()).map(|_| [Some(0), Some(1), None]);
        for word in symbols.multi_cartesian_product() {
            let errors = |codeword: &&Vec<u16>| {
                word.iter().zip(*codeword).filter(|(w, c)| w.is_some_and(|w| w != **c)).count()
            };
            let nearest = codewords.iter().min_set_by_key(errors);
            match decoder.decode_with_erasures(&word, &*encoder).unwrap() {
                Outcome::Codeword(found) => assert_eq!(nearest, [&found], "{word:?}"),
                Outcome::NotUnique => assert!(nearest.len() > 1, "{word:?}"),
                _ => assert!(errors(&nearest[0]) > 0, "{word:?}"),
            }
        }
    }
}

/// A random word of a long code is near no codeword, so each code here has many that are.
#[test]
fn far_words_fail_or_give_a_codeword_within_the_radius() {
    let rng = &mut Rng::with_seed(0);
    for code in [rm(2, 1, 4), rm(2, 2, 4), rm(2, 1, 5), rm(3, 2, 2), rm(4, 3, 2)] {
        for decoder in [
            code.decoder(&DecoderOptions::default()).unwrap(),
            Box::new(code.permutation_decoder(&no_random()).unwrap()),
        ] {
            let (mut found, mut failed) = (0, 0);
            for _ in 0..600 {
                let word = random_word(code.q(), code.length() as usize, rng);
                match decoder.decode(&word).unwrap() {
                    Outcome::Codeword(codeword) => {
                        assert!(in_code(&code, &codeword), "{code}: {word:?}");
                        assert!(distance(&codeword, &word) <= decoder.radius(), "{code}: {word:?}");
                        found += 1;
                    }
                    other => {
                        assert_eq!(other, Outcome::Failed);
                        failed += 1;
                    }
                }
            }
            assert!(found > 0 && failed > 0, "{code}: {found} found, {failed} failed");
        }
    }
}

#[test]
fn a_search_past_its_effort_gives_up() {
    let rng = &mut Rng::with_seed(0);
    let mut options = no_random();
    options.effort = 1000;
    assert_eq!(
        rm(2, 1, 10).permutation_decoder(&options).unwrap().decode(&random_word(2, 1024, rng)),
        Ok(Outcome::GaveUp)
    );
}

#[test]
fn a_permutation_that_is_no_automorphism_is_an_error() {
    let swap = |at: usize| [1, 0, 2, 3, 4, 5, 6][at];
    let decoder = PermutationDecoder::new(
        &cyclic(2, 7, &[1]),
        &[3, 4, 5, 6],
        std::iter::once(swap),
        0,
        &no_random(),
    )
    .unwrap();
    // Swapped, this is the codeword x + x² + x⁴. As it stands, it is none.
    assert!(matches!(decoder.decode(&[1, 0, 1, 0, 1, 0, 0]), Err(Error::Inconsistent(_))));
}

#[test]
fn a_radius_past_t_lowers_the_guarantee() {
    let mut options = no_random();
    options.radius = Some(5);
    let decoder = rm(2, 1, 4).decoder(&options).unwrap();
    assert_eq!((decoder.radius(), decoder.guaranteed_radius()), (5, 2));
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_exact_test_equals_brute_force_and_confirms_the_bound(case in cases(18)) {
        let (code, n) = (case.code(), case.algebra().length() as usize);
        let pd_set = code.pd_set().unwrap();
        let positions = pd_set.information_set().positions().to_indices().unwrap();
        let translations = Automorphism::all(&case.algebra()).unwrap().take(n).collect_vec();
        let blocks = |pattern: &[usize]| translations.iter().all(|t| positions.iter().any(|&at| pattern.contains(&t.image(at))));
        for s in 0..=4.min(n) {
            let found = blocking_pattern(n, &positions, translations.clone(), s).unwrap();
            prop_assert_eq!(found.is_some(), (0..n).combinations(s).any(|pattern| blocks(&pattern)));
            prop_assert!(found.is_none_or(|pattern| pattern.len() <= s && blocks(&pattern)));
        }
        prop_assert_eq!(blocking_pattern(n, &positions, translations, pd_set.radius() as usize).unwrap(), None);
    }

    #[test]
    fn any_abelian_code_decodes_to_its_guarantee_and_never_past_its_radius(case in cases(80)) {
        let (code, rng) = (case.code(), &mut case.rng());
        let (decoder, n) = (code.permutation_decoder(&no_random()).unwrap(), code.length() as usize);
        corrects(&code, &decoder, (0..5).map(|_| rng.choose_multiple(0..n, decoder.guaranteed_radius())));
        let word = random_word(case.q, n, rng);
        let found = decoder.decode(&word).unwrap().codeword();
        prop_assert!(found.is_none_or(|found| in_code(&code, &found) && distance(&found, &word) <= decoder.radius()));
    }
}
