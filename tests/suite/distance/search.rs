//! The search on codes with little or no symmetry, and outside a subcode.

use std::collections::HashSet;
use std::time::Duration;

use abelian_codes::prelude::*;
use abelian_codes::{Code, Distance, DistanceSearch, Gf, Matrix, MatrixCode, Symbol};
use abelian_tests::{random_matrix, random_word};
use fastrand::Rng;
use itertools::Itertools;

use crate::oracle::{Plain, cases, cyclic, exact_distance, in_code, seeded, span, weight};

fn code_of(rows: &Matrix) -> MatrixCode {
    MatrixCode::from_generator(rows).unwrap()
}

fn counted_distance(code: &impl LinearCode) -> u128 {
    let weights = code.weight_distribution(&Monitor::default()).unwrap();
    (1..).find(|&weight| weights[weight].bits() > 0).unwrap() as u128
}

/// The turns of `word` in blocks of `cycle` symbols, and the turn by one place.
fn quasi_cyclic(field: &Gf, word: &[Symbol], cycle: usize) -> (Matrix, Vec<usize>) {
    let turn = |by| (0..word.len()).map(move |at| at - at % cycle + (at + by) % cycle);
    let rows = (0..cycle).map(|by| turn(by).map(|at| word[at]).collect_vec());
    (Matrix::from_rows(field, word.len(), rows).unwrap(), turn(1).collect())
}

#[test]
fn stored_random_codes_have_the_distances_of_other_systems() {
    let stored: serde_json::Value =
        serde_json::from_str(include_str!("../../vectors/linear.json")).unwrap();
    let cases = stored["cases"].as_array().unwrap();
    assert_eq!(cases.len(), 7);
    for case in cases {
        let digits = |row: &serde_json::Value| {
            row.as_str().unwrap().bytes().map(|digit| Symbol::from(digit - b'0')).collect_vec()
        };
        let rows = case["rows"].as_array().unwrap().iter().map(digits).collect_vec();
        let field = Gf::new(case["q"].as_u64().unwrap()).unwrap();
        let code = code_of(&Matrix::from_rows(&field, rows[0].len(), rows).unwrap());
        assert_eq!(exact_distance(&code), u128::from(case["distance"].as_u64().unwrap()));
    }
}

/// These are past the size at which further information sets come in, at rates from 1/8 to 5/6.
#[test]
fn random_codes_have_the_distance_that_their_weights_show() {
    let mut rng = Rng::with_seed(1);
    let shapes = [(2, 22, 176), (2, 23, 69), (2, 23, 80), (2, 100, 122), (3, 14, 50), (4, 11, 30)];
    for (q, k, n) in shapes.into_iter().chain([(7, 8, 24), (16, 6, 15), (9, 20, 26)]) {
        let field = Gf::new(q).unwrap();
        let rows = random_matrix(&field, k, n, &mut rng).unwrap();
        // Repeated and zero columns make the information sets uneven.
        let uneven = (0..n).map(|_| rng.usize(..=n)).collect_vec();
        let padded = rows.beside(&Matrix::zeros(&field, k, 1).unwrap()).unwrap();
        for code in [code_of(&rows), code_of(&padded.select_columns(&uneven).unwrap())] {
            if code.dimension() as usize == k {
                assert_eq!(exact_distance(&code), counted_distance(&code), "{code}");
            }
        }
    }
}

/// The only light word is hidden on a random support, so it is found only if no step is skipped.
#[test]
fn a_single_light_word_is_never_missed() {
    let (mut rng, field) = (Rng::with_seed(2), Gf::new(2).unwrap());
    for _ in 0..20 {
        let (k, n) = (rng.usize(26..34), rng.usize(90..130));
        let mut rows = random_matrix(&field, k, n, &mut rng).unwrap();
        let others = exact_distance(&code_of(&rows));
        let mut planted = vec![0; n];
        rng.choose_multiple(0..n, others as usize - 3).into_iter().for_each(|at| planted[at] = 1);
        rows.push_row(&planted).unwrap();
        assert!(exact_distance(&code_of(&rows)) <= weight(&planted) as u128);
    }
}

#[test]
fn the_lightest_word_outside_a_subcode_equals_brute_force() {
    let (mut rng, monitor) = (Rng::with_seed(3), &Monitor::default());
    for _ in 0..200 {
        let (q, k) = rng.choice([(2, 9), (3, 6), (4, 4), (5, 4)]).unwrap();
        let (field, n) = (Gf::new(q).unwrap(), rng.usize(k..3 * k));
        let rows = random_matrix(&field, k, n, &mut rng).unwrap();
        let mut words = span(&rows);
        // The subcode takes the lightest words, or it would seldom change the answer.
        words.sort_by_key(|word| weight(word));
        let subcode = Matrix::from_rows(&field, n, &words[..rng.usize(..=k)]).unwrap();
        let inside: HashSet<_> = span(&subcode).into_iter().collect();
        let found = DistanceSearch::new(&code_of(&rows)).outside(&subcode).run(monitor);
        let Some(lightest) = words.iter().find(|word| !inside.contains(*word)) else {
            assert!(matches!(found, Err(Error::Undefined(_))));
            continue;
        };
        let (found, least) = (found.unwrap(), weight(lightest));
        let witness = found.witness().unwrap().to_vec();
        assert_eq!((found.exact(), weight(&witness)), (Some(least as u128), least));
        assert!(words.contains(&witness) && !inside.contains(&witness));
    }
}

#[test]
fn a_subcode_and_what_comes_with_it_are_checked() {
    let (hamming, monitor) = (cyclic(2, 7, &[1]), &Monitor::default());
    let rows = |word: [Symbol; 7]| Matrix::from_rows(&Gf::new(2).unwrap(), 7, [word]).unwrap();
    let error = |search: DistanceSearch<_>| search.run(monitor).unwrap_err().to_string();
    let (stranger, line) = (rows([1, 0, 0, 0, 0, 0, 0]), rows([1, 1, 0, 1, 0, 0, 0]));
    assert_eq!(
        error(DistanceSearch::new(&hamming).outside(&stranger)),
        "row 0 of the subcode is no codeword"
    );
    let witness = Distance::at_least(1).with_witness(line.rows().next().unwrap());
    assert!(
        error(DistanceSearch::new(&hamming).outside(&line).with_bounds(witness))
            .contains("in the subcode")
    );

    // The shifts keep this code but not the subcode, which holds every lightest word but one.
    let code = cyclic(2, 93, &[1, 3, 5, 7, 9, 11, 15, 31]).dual().unwrap();
    let basis = code.basis().unwrap().rows().collect_vec();
    let subcode = Matrix::from_rows(&Gf::new(2).unwrap(), 93, &basis[1..]).unwrap();
    let search = || DistanceSearch::new(&code).outside(&subcode);
    let plainly = DistanceSearch::new(&Plain(&code)).outside(&subcode).estimated_work();
    assert_eq!(search().estimated_work(), plainly);
    let shift = (0..93).map(|at| (at + 1) % 93).collect();
    let refusal = search().with_automorphisms(vec![shift]).estimated_work().unwrap_err();
    assert!(refusal.to_string().contains("a word of the subcode"), "{refusal}");
}

#[test]
fn automorphisms_shorten_the_search_and_keep_its_answer() {
    let (mut rng, monitor, field) = (Rng::with_seed(4), &Monitor::default(), Gf::new(2).unwrap());
    for (cycle, blocks) in [(31, 3), (37, 2), (29, 4), (41, 2)] {
        let (rows, turn) = quasi_cyclic(&field, &random_word(2, cycle * blocks, &mut rng), cycle);
        let (code, distance) = (code_of(&rows), exact_distance(&code_of(&rows)));
        let plain = || DistanceSearch::new(&code);
        let symmetric = || plain().with_automorphisms(vec![turn.clone()]);
        assert_eq!(symmetric().run(monitor).unwrap().exact(), Some(distance));
        let work = |search: DistanceSearch<_>| search.up_to(distance + 8).estimated_work().unwrap();
        assert!(work(symmetric()) < 0.9 * work(plain()), "{code}");
    }
}

#[test]
fn a_floor_and_a_ceiling_end_the_search_early() {
    let (code, monitor) = (cyclic(2, 167, &[1]), &Monitor::default());
    let plain = Plain(&code);
    for ceiling in 1..=9 {
        let low = DistanceSearch::new(&plain).up_to(ceiling).run(monitor).unwrap();
        assert!((ceiling + 1..=ceiling + 3).contains(&low.lower()) && low.upper() >= 23);
    }
    let high = DistanceSearch::new(&Plain(&code)).above(30).run(monitor).unwrap();
    assert!((23..=30).contains(&high.upper()) && high.lower() < 10);
    assert!(in_code(&code, high.witness().unwrap()));
    let known = DistanceSearch::new(&code).with_bounds(Distance::exactly(23));
    assert_eq!(known.estimated_work(), Ok(0.0));

    let limited = || DistanceSearch::new(&code).with_work_limit(1 << 30);
    assert!(matches!(limited().run(monitor), Err(Error::TooLarge { .. })));
    let timed = Monitor::default().with_time_limit(Duration::ZERO);
    assert!(limited().run(&timed).unwrap().exact().is_none());
}

#[test]
fn the_answer_does_not_depend_on_the_threads() {
    let rows = random_matrix(&Gf::new(2).unwrap(), 44, 100, &mut Rng::with_seed(5)).unwrap();
    let code = code_of(&rows);
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| [0, 14].map(|floor| code.distance_above(floor, &Monitor::default())))
    };
    assert_eq!(on(1), on(4));
}

/// The quadratic-residue code [89, 45, 17], its extension, and what dropping a coordinate leaves.
#[test]
fn derived_codes_use_the_symmetry_that_is_left() {
    let code = Code::new(cyclic(2, 89, &[1, 5, 9, 11]));
    let (punctured, shortened) = (code.puncture(&[0]).unwrap(), code.shorten(&[0]).unwrap());
    let distances = [&code.extend().unwrap(), &punctured, &shortened].map(exact_distance);
    assert_eq!(distances, [18, 16, 17]);
    let work =
        |code: &dyn LinearCode| DistanceSearch::new(code).up_to(16).estimated_work().unwrap();
    assert!(5.0 * work(&code) < work(&Plain(&code)));
    assert!(1.5 * work(&punctured) < work(&Plain(&punctured)));
}

proptest::proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_listed_automorphisms_keep_the_code_and_are_transitive(case in cases(40)) {
        let code = case.code();
        let maps = code.known_automorphisms().unwrap();
        for (map, row) in maps.iter().cartesian_product(code.basis().unwrap().rows()) {
            assert!(in_code(&code, &(|at: usize| map[at]).permute(&row)));
        }
        let mut reached = HashSet::from([0]);
        for _ in 0..code.length() {
            let images = maps.iter().cartesian_product(&reached).map(|(map, &at)| map[at]);
            reached.extend(images.collect_vec());
        }
        assert_eq!(reached.len() as u128, code.length());
    }
}

/// The squares modulo 31 are 15, and the powers of 2 only 5.
#[test]
fn multipliers_beyond_the_powers_of_q_are_found() {
    let multipliers = |zeros: &[u64]| {
        let maps = cyclic(2, 31, zeros).known_automorphisms().unwrap();
        maps.iter().filter(|map| map[0] == 0).map(|map| map[1]).collect_vec()
    };
    assert_eq!((multipliers(&[1, 5, 7]), multipliers(&[1])), (vec![2, 5], vec![2]));
}
