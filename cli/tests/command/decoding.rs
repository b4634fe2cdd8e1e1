//! Decoding with no flag but the code's, and what a failure says.

use crate::{run, succeed};

/// A word of zeros, but for these symbols at places that are spread over it.
fn damaged(length: usize, symbols: &[&str]) -> String {
    let mut word = vec!["0"; length];
    for (index, symbol) in symbols.iter().enumerate() {
        word[index * (length / symbols.len())] = symbol;
    }
    word.join(" ") + "\n"
}

#[test]
fn textbook_words_decode() {
    for (code, length, symbols) in [
        ("--bch 15,7", 15, &["1"; 3][..]),
        ("--q 256 --reed-solomon 255,223", 255, &["77"; 16]),
        ("--q 256 --reed-solomon 255,251", 255, &["?", "200", "?"]),
        ("--bch 127,21", 127, &["1"; 10]),
        ("--algebra 23 --zeros 1", 23, &["1"; 3]),
        ("--algebra 23 --zeros 1 --extend", 24, &["1", "1", "?", "1"]),
        ("--q 3 --algebra 11 --zeros 1", 11, &["1", "2"]),
        ("--algebra 15,15 --designed 5,5", 225, &["1"; 12]),
        ("--algebra 23,23 --designed 5,5", 529, &["1"; 24]),
        ("--algebra 32 --generator (1+x)^29", 32, &["1"; 7]),
    ] {
        let decoded = succeed(&format!("decode {code}"), &damaged(length, symbols));
        assert_eq!(decoded, damaged(length, &[]), "{code}");
    }
}

#[test]
fn the_flags_of_the_permutation_decoder_go_with_the_default() {
    for flags in ["--radius 3", "--radius 4", "--budget 0", "--seed 5", "--effort 1"] {
        let decoded = succeed(&format!("decode --bch 15,7 {flags}"), "100001000010000");
        assert_eq!(decoded, damaged(15, &[]), "{flags}");
    }
}

#[test]
fn a_failure_says_what_it_proves() {
    for (flags, word, note) in [
        ("", "111100000000000", "line 1: no codeword is within distance 3\n"),
        ("", "11100000000000?\n11110000000000?", "line 2: "),
        ("--radius 0", "1??000000000000", "no codeword agrees with all that is not erased"),
        ("--decoder permutation", "100001000010000", "distance 2, but one may be within 3"),
    ] {
        let run = run(&format!("decode --bch 15,7 {flags}"), word);
        assert!(run.status == 1 && run.out.ends_with("failed\n"), "{flags}: {}", run.out);
        assert!(run.err.contains(note), "{flags}: {}", run.err);
    }
}

#[test]
fn an_unknown_decoder_is_refused_with_the_known_ones() {
    let run = run("decode --bch 15,7 --decoder viterbi", "");
    assert!(run.status == 2 && run.err.contains("algebraic, permutation, table, search"));
}
