//! Codes on axes that share a factor with q.

use serde_json::json;

use crate::{report, run, succeed};

/// The [14,7,4] code, by each of its names.
const BY_GENERATOR: &str = "--algebra 14 --generator (1+x)*(1+x+x^3)^2";
const BY_ZEROS: &str = "--algebra 14 --zeros 0,1 --multiplicities 1,2";

#[test]
fn the_textbook_code_has_its_parameters() {
    let code = "--algebra 8 --generator (1+x)^3";
    assert_eq!(report(&format!("info-set {code}"))["check_positions"], json!([0, 1, 2]));
    assert_eq!(report(&format!("distance {code}"))["upper"], 2);
    assert_eq!(report(&format!("weights {code}"))["weights"], json!([1, 0, 4, 0, 22, 0, 4, 0, 1]));
}

#[test]
fn both_names_give_one_code_in_every_command() {
    for command in [
        "info-set --json",
        "info-set --json --split 2,7",
        "info-set --json --dual",
        "verify",
        "matrix generator",
        "matrix parity-check --dual",
        "pd-set --json",
        "distance --bound --json",
        "distance --json",
        "weights --json",
        "weights --json --extend",
        "describe --json",
    ] {
        let [first, second] =
            [BY_GENERATOR, BY_ZEROS].map(|code| succeed(&format!("{command} {code}"), ""));
        assert_eq!(first, second, "{command}");
    }
    assert_eq!(report(&format!("distance --bound {BY_ZEROS}"))["lower"], 4);
}

#[test]
fn a_word_with_an_error_is_decoded() {
    for code in [BY_GENERATOR, BY_ZEROS, "--algebra 4,4 --generator (1+x)^2*(1+y)^3+(1+x)^3*(1+y)"]
    {
        let dimension = report(&format!("describe {code}"))["dimension"].as_u64().unwrap();
        let codeword = succeed(&format!("encode {code}"), &"1101001"[..dimension as usize]);
        let flipped = if codeword.starts_with('0') { '1' } else { '0' };
        let received = format!("{flipped}{}", &codeword[1..]);
        assert_eq!(
            succeed(&format!("decode {code}"), &received),
            succeed(&format!("decode {code}"), &codeword)
        );
    }
}

#[test]
fn describe_gives_names_that_the_flags_read() {
    let described = report(&format!("describe {BY_GENERATOR}"));
    assert_eq!(described["multiplicities"], "1,2");
    assert_eq!(described["generators"], json!(["1 + x + x^2 + x^3 + x^6 + x^7"]));
    assert_eq!(described["self_dual"], true);
    assert!(described["idempotent"].is_null());
    // Multiplicities cannot tell 1 + x from 1 + y.
    assert!(report("describe --algebra 2,2 --generator 1+x")["zeros"].is_null());
}

#[test]
fn the_search_names_its_codes_by_multiplicities() {
    let best = &report("search --algebra 14")["codes"][6];
    assert_eq!((&best["dimension"], &best["distance"]), (&json!(7), &json!(4)));
    let (zeros, multiplicities) = (&best["zeros"], &best["multiplicities"]);
    assert_eq!((zeros, multiplicities), (&json!([[0], [1]]), &json!([1, 2])));
    assert!(report("search --algebra 7")["codes"][0].get("multiplicities").is_none());
}

#[test]
fn errors_name_what_works() {
    for (arguments, advice) in [
        ("info-set --algebra 14 --zeros 1", "--multiplicities"),
        ("info-set --algebra 14 --nonzeros 1", "--generator"),
        ("info-set --algebra 14 --zeros 0,1 --multiplicities 2", "multiplicit"),
        ("info-set --algebra 2046,2046 --generator 1+x", "past the limit"),
        ("orbits --algebra 14 --zeros 1 --multiplicities 2", "not named by orbits"),
        ("search --algebra 4,4", "at most one such axis"),
    ] {
        let refused = run(arguments, "");
        assert_eq!(refused.status, 2, "{arguments}");
        assert!(refused.err.contains(advice), "{arguments}: {}", refused.err);
    }
}
