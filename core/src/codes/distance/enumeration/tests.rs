//! Each step of the proof against brute force. Whole searches cannot show these faults, since they
//! find the lightest word long before a bound that is too high would end them.

use std::collections::HashSet;

use fastrand::Rng;
use itertools::{Itertools, iproduct};

use super::cover::Cover;
use super::level::{Found, LevelSearch};
use super::messages::{Messages, Spacing};
use super::systematic::Systematic;
use super::window::Window;
use super::{Enumeration, divisor, weight};
use crate::arithmetic::{Field, Gf, Symbol};
use crate::codes::bases::span_of;
use crate::codes::distance::method::{Gap, Method, Step};
use crate::codes::distance::words::Words;
use crate::codes::distance::{Distance, EIGHTH_SECOND};
use crate::codes::{LinearCode, MatrixCode};
use crate::jobs::{Monitor, Part};
use crate::linear::{Matrix, Orbits, Span};

fn random_word(field: &Gf, length: usize, rng: &mut Rng) -> Vec<Symbol> {
    (0..length).map(|_| rng.u64(..field.order()) as Symbol).collect()
}

fn words_of(rows: &Matrix) -> Words<'static> {
    let code: &dyn LinearCode = Box::leak(Box::new(MatrixCode::from_generator(rows).unwrap()));
    Words::new(code, span_of(code, &Monitor::default()).unwrap()).unwrap()
}

/// A step that nothing ends early.
fn whole(gap: Gap, monitor: &Monitor) -> Step<'_> {
    let (to_beat, budget, shard) = (usize::MAX, f64::INFINITY, Part::WHOLE);
    Step { gap, to_beat, enough: 0, budget, shard, monitor, title: "", hits: None }
}

fn all_words(rows: &Matrix) -> Vec<Vec<Symbol>> {
    let (basis, q) = (rows.echelon().unwrap().0, rows.field().order() as Symbol);
    let messages = (0..basis.height()).map(|_| 0..q).multi_cartesian_product();
    messages.map(|message| basis.combine(&message).unwrap()).collect()
}

/// A word and its images under the powers of a permutation.
fn images(word: &[Symbol], permutation: &[usize]) -> Vec<Vec<Symbol>> {
    let next = |last: &Vec<Symbol>| {
        Some(permutation.iter().map(|&at| last[at]).collect_vec()).filter(|next| next != word)
    };
    std::iter::successors(Some(word.to_vec()), next).collect()
}

/// A small code that a random permutation keeps, with that permutation.
fn symmetric_code(rng: &mut Rng) -> (Matrix, Vec<usize>) {
    loop {
        let (q, most_rows) = rng.choice([(2, 10), (2, 10), (3, 6), (4, 5)]).unwrap();
        let (field, cycle) = (Gf::new(q).unwrap(), rng.usize(1..=15));
        let (moved, fixed) = (cycle * rng.usize(1..=(18 / cycle)), rng.usize(0..3));
        let turn = |at: usize| if at < moved { at - at % cycle + (at + 1) % cycle } else { at };
        let permutation = (0..moved + fixed).map(turn).collect_vec();
        let seeds = 0..rng.usize(1..=8usize.div_ceil(cycle));
        let rows =
            seeds.flat_map(|_| images(&random_word(&field, moved + fixed, rng), &permutation));
        let rows = Matrix::from_rows(&field, moved + fixed, rows.collect_vec()).unwrap();
        if (1..=most_rows).contains(&rows.rank().unwrap()) {
            return (rows, permutation);
        }
    }
}

/// The indices of the non-zero symbols of a codeword's message.
fn terms(set: &Systematic, word: &[Symbol]) -> Vec<usize> {
    set.positions.iter().positions(|&at| word[at] != 0).collect()
}

fn has_terms(messages: &Messages, terms: &[usize]) -> bool {
    let is_spaced = |Spacing { length, weight }| {
        terms[0] == 0 && terms.iter().enumerate().all(|(j, index)| index * weight >= j * length)
    };
    terms.len() == messages.weight && messages.spacing.is_none_or(is_spaced)
}

fn whole_level(set: &Systematic, messages: Messages, monitor: &Monitor) -> Found {
    level_of(Part::WHOLE, set, messages, monitor)
}

fn level_of(shard: Part, set: &Systematic, messages: Messages, monitor: &Monitor) -> Found {
    let step = &Step { shard, ..whole(Gap { lower: 1, goal: 1 }, monitor) };
    LevelSearch { set, messages, step }.lightest()
}

#[test]
fn a_level_finds_the_lightest_of_exactly_its_messages() {
    let (mut rng, monitor) = (Rng::with_seed(1), &Monitor::default());
    for _ in 0..300 {
        let (q, k) = rng.choice([(2, 11), (2, 7), (3, 6), (4, 5), (7, 3)]).unwrap();
        let (field, n) = (Gf::new(q).unwrap(), rng.usize(k + 6..90));
        let rows = (0..k).map(|_| random_word(&field, n, &mut rng)).collect_vec();
        let left_out = Matrix::from_rows(&field, n, &rows[..rng.usize(1..k)]).unwrap();
        let rows = Matrix::from_rows(&field, n, rows).unwrap();
        let (mut words, mut excluded) = (words_of(&rows), HashSet::new());
        if rng.bool() {
            words.leave_out(&left_out, monitor).unwrap();
            excluded.extend(all_words(&left_out));
        }
        let set = &Systematic::new(&words.span().unwrap(), words.tests()).unwrap();
        let dimension = set.positions.len();
        let spacing = rng.bool().then(|| Spacing { length: rng.usize(8..30), weight: 12 });
        let messages = Messages { q, dimension, weight: rng.usize(1..=dimension), spacing };

        let mut among = all_words(&rows);
        among.retain(|word| has_terms(&messages, &terms(set, word)));
        assert_eq!((messages.count() * (q - 1) as f64).round(), among.len() as f64);
        among.retain(|word| !excluded.contains(word));
        let found = whole_level(set, messages, monitor);
        assert!(found.is_complete && found.codeword.iter().all(|word| among.contains(word)));
        let least = among.iter().map(|word| weight(word)).min();
        assert_eq!(found.codeword.as_deref().map(weight), least);

        let parts =
            [1, 2, 3].map(|at| level_of(Part { index: at, count: 3 }, set, messages, monitor));
        assert!(parts.iter().all(|part| part.is_complete));
        assert_eq!(
            parts.iter().filter_map(|part| part.codeword.as_deref()).map(weight).min(),
            least
        );
    }
}

/// These levels are long enough to be split into tasks. One message has a codeword of weight far
/// below all the others, wherever it is put.
#[test]
fn a_level_in_many_tasks_misses_no_message() {
    let (mut rng, monitor, field) = (Rng::with_seed(2), &Monitor::default(), Gf::new(2).unwrap());
    let spaced = Some(Spacing { length: 10, weight: 7 });
    for (dimension, count, spacing) in [(34, 6, None), (40, 7, spaced), (520, 3, None)] {
        let messages = Messages { q: 2, dimension, weight: count, spacing };
        let mut last = (dimension - count..dimension).collect_vec();
        last[0] *= usize::from(spacing.is_none());
        let first =
            (0..count).map(|term| if spacing.is_some() { (term * 10).div_ceil(7) } else { term });
        let spread = (0..count).map(|term| term * dimension / count);
        for planted in [first.collect(), last, spread.collect()] {
            let mut rows = (0..dimension)
                .map(|_| random_word(&field, dimension + 100, &mut rng))
                .collect_vec();
            for (index, row) in rows.iter_mut().enumerate() {
                (0..dimension).for_each(|j| row[j] = Symbol::from(j == index));
            }
            let mut sum = vec![0; 100];
            for &row in &planted[1..] {
                field.add_scaled(&mut sum, 1, &rows[row][dimension..]);
            }
            rows[planted[0]][dimension..].copy_from_slice(&sum);
            let rows = Matrix::from_rows(&field, dimension + 100, rows).unwrap();
            let set = &Systematic::new(&Span::of_rows(&rows, monitor).unwrap(), None).unwrap();
            let found = whole_level(set, messages, monitor);
            let support =
                found.codeword.unwrap().into_iter().positions(|bit| bit != 0).collect_vec();
            assert_eq!((support, found.is_complete), (planted, true));
            let finds = |&index: &u32| {
                let part = level_of(Part { index, count: 3 }, set, messages, monitor);
                part.codeword.is_some_and(|word| weight(&word) == count)
            };
            assert_eq!((1..=3).filter(finds).count(), 1);
        }
    }
}

#[test]
fn every_codeword_below_the_bound_of_a_cover_has_an_image_that_was_tried() {
    let (mut rng, mut tight) = (Rng::with_seed(3), 0);
    for _ in 0..400 {
        let (rows, permutation) = symmetric_code(&mut rng);
        let (words, n) = (words_of(&rows), rows.width());
        let mut cover = Cover::new(Orbits::new(n, std::slice::from_ref(&permutation)));
        for _ in 0..rng.usize(1..=4) {
            let preferred = cover.least_loaded(&(0..n).collect_vec());
            let tried = rng.usize(0..=words.dimension.div_ceil(2));
            cover.push(Systematic::on(&words.span().unwrap(), None, preferred).unwrap(), tried);
        }
        let was_tried = |word: &Vec<Symbol>| {
            iproduct!(images(word, &permutation), &cover.sets)
                .any(|(image, set)| terms(&set.systematic, &image).len() <= set.tried)
        };
        let unseen = all_words(&rows).into_iter().filter(|word| !was_tried(word));
        let least = unseen.map(|word| weight(&word)).min().unwrap_or(usize::MAX);
        assert!(cover.bound() <= least);
        tight += usize::from(cover.bound() == least);

        // Following the plan reaches the bound, at no more than the work that it states.
        let goal = rng.usize(1..=n);
        let (stated, mut spent) = (cover.plan(goal).work, 0.0);
        while cover.bound() <= goal {
            let next = cover.plan(goal).next;
            let set = &mut cover.sets[next];
            set.tried += 1;
            spent += set.work(set.tried);
        }
        assert!((spent - stated).abs() < 1e-6, "{spent} {stated}");
    }
    assert!(tight > 50, "{tight}");
}

#[test]
fn a_window_holds_a_shift_of_every_set_up_to_its_weight() {
    let field = Gf::new(17).unwrap();
    for (n, k) in iproduct!(2..=11usize, 2..=11).filter(|(n, k)| k <= n) {
        // Only the sizes matter here, and any k coordinates of this code are an information set.
        let row =
            |power: usize| (0..n).map(|x| field.pow(&(x as Symbol), power as u128)).collect_vec();
        let words = words_of(&Matrix::from_rows(&field, n, (0..k).map(row)).unwrap());
        let window =
            Window::new(&words.span().unwrap(), None, &(0..n).collect_vec()).unwrap().unwrap();
        for support in (0..n).powerset().skip(1) {
            for most in support.len()..=n + 1 {
                let is_held = |shift: usize| {
                    let shifted = support.iter().map(|at| (at + shift) % n);
                    let terms = shifted.filter(|&at| at < k).sorted().collect_vec();
                    window.levels(most).any(|messages| has_terms(&messages, &terms))
                };
                assert!((0..n).any(is_held), "{n} {k} {support:?} {most}");
            }
        }
        for weight in 1..n {
            let terms = |weight| window.levels(weight).count();
            assert_eq!(terms(window.reach(weight)), terms(weight));
            assert!(terms(window.reach(weight) + 1) > terms(weight));
        }
    }
}

/// The window is forced at random, since no plan would use it on a code small enough to list.
#[test]
fn no_step_proves_more_than_is_true() {
    let (mut rng, monitor, mut windows) = (Rng::with_seed(4), &Monitor::default(), 0);
    for _ in 0..600 {
        let (rows, permutation) = symmetric_code(&mut rng);
        let weights = all_words(&rows).into_iter().map(|word| weight(&word));
        let distance = weights.filter(|&weight| weight > 0).min().unwrap();
        let (generators, mut words) = ([permutation], words_of(&rows));
        words.symmetry = &generators;
        let (mut state, mut upper) = (Enumeration::new(&words).unwrap(), rows.width() + 1);
        state.prepare(upper, f64::INFINITY).unwrap();
        while state.unseen < upper {
            assert!(state.unseen <= distance && distance <= upper);
            if state.window.is_some() && rng.bool() {
                state.forced = Some(super::ProofStep::Window { weight: state.unseen });
                windows += 1;
            }
            let step = whole(Gap { lower: state.unseen, goal: upper }, monitor);
            if let Some(word) = state.step(&Step { to_beat: upper, ..step }).unwrap().word {
                assert!(all_words(&rows).contains(&word));
                upper = weight(&word);
            }
        }
        assert_eq!(upper, distance);
    }
    assert!(windows > 10, "{windows}");
}

/// The C(300, 3) messages of weight 3 fit in the budget, and those of weight 4 do not.
#[test]
fn a_step_with_a_budget_counts_as_a_level_only_if_it_was_whole() {
    let (field, monitor, rng) = (Gf::new(2).unwrap(), &Monitor::default(), &mut Rng::with_seed(6));
    let rows = (0..300).map(|_| random_word(&field, 700, rng));
    let words = words_of(&Matrix::from_rows(&field, 700, rows).unwrap());
    let mut state = Enumeration::new(&words).unwrap();
    let step = Step { budget: EIGHTH_SECOND, ..whole(Gap { lower: 1, goal: 99 }, monitor) };
    let lower = [(); 4].map(|()| state.step(&step).map(|_| state.unseen).unwrap());
    assert_eq!(lower, [2, 3, 4, 4]);
}

/// A true claim is kept, and rounded up to the divisor. A false one is refuted, by its own evidence.
#[test]
fn a_claim_is_judged_by_what_is_proved() {
    let judge = |proved: &Distance, lower, upper| {
        let bounds = Distance::between(lower, upper).judged(proved.clone(), 4);
        bounds.map(|bounds| (bounds.lower, bounds.upper)).map_err(|error| error.to_string())
    };
    assert_eq!(judge(&Distance::at_least(4), 9, 12), Ok((12, 12)));
    assert!(judge(&Distance::at_least(4), 9, 11).unwrap_err().contains("a multiple of 4"));

    let exact = &Distance::at_least(12).with_witness([1, 0, 1, 0, 1, 0, 1].repeat(3));
    assert_eq!(judge(exact, 12, 12), Ok((12, 12)));
    assert_eq!(judge(exact, 1, 21), Ok((12, 12)));
    assert!(judge(exact, 13, 21).unwrap_err().contains("a codeword of weight 12"));
    assert!(judge(exact, 1, 11).unwrap_err().contains("no codeword is lighter than 12"));
}

#[test]
fn the_divisor_is_the_greatest_that_it_looks_for() {
    let (mut rng, mut seen) = (Rng::with_seed(5), HashSet::new());
    for _ in 0..4000 {
        let (field, n) = (Gf::new(rng.u64(2..=5)).unwrap(), rng.usize(4..10));
        let rows = (0..rng.usize(1..=3)).map(|_| random_word(&field, n, &mut rng)).collect_vec();
        let rows = Matrix::from_rows(&field, n, rows).unwrap();
        if rows.rank().unwrap() == 0 {
            continue;
        }
        let sought: &[usize] = match field.order() {
            2 => &[4, 2, 1],
            3 => &[3, 1],
            4 => &[2, 1],
            _ => &[1],
        };
        let words = all_words(&rows);
        let divides =
            |divisor: &&usize| words.iter().all(|word| weight(word).is_multiple_of(**divisor));
        let found = Enumeration::new(&words_of(&rows)).unwrap().divisor;
        assert_eq!(found, *sought.iter().find(divides).unwrap());
        assert_eq!(divisor(&field, rows.rows(), 0), found);
        seen.insert((field.order(), found));
    }
    assert_eq!(seen.len(), 8);
}
