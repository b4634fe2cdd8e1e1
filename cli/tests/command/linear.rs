//! Codes from matrices, derived codes, and `describe`.

use serde_json::{Value, json};

use crate::{report, run, succeed};

const GOLAY: &str = "--algebra 23 --zeros 1";

#[test]
fn the_extended_golay_code_is_self_dual_with_its_known_weights() {
    let facts = report(&format!("describe {GOLAY} --extend"));
    assert_eq!((&facts["self_dual"], &facts["hull_dimension"]), (&json!(true), &json!(12)));
    let weights = report(&format!("weights {GOLAY} --extend"))["weights"].clone();
    let occurring = weights.as_array().unwrap().iter().filter(|&count| count != 0);
    assert!(occurring.eq(&[1, 759, 2576, 759, 1]));
    let set = report(&format!("info-set {GOLAY} --extend --nth 3 --contains 12"));
    assert_eq!(set["information_set"], json!((0..12).collect::<Vec<_>>()));
    assert_eq!([&set["axes"], &set["gamma"]], [&Value::Null; 2]);
    assert_eq!([&set["nth"], &set["contains"]], [&json!(3), &json!(false)]);
}

#[test]
fn the_dual_comes_first_and_the_steps_from_left_to_right() {
    for (flags, length, dimension, distance) in [
        ("--extend --dual", 8, 3, 4),
        ("--extend --then-dual", 8, 4, 4),
        ("--then-dual --extend", 8, 3, 4),
        ("--puncture 0 --then-dual --then-dual", 6, 4, 2),
        ("--puncture 0 --extend", 7, 4, 2),
        ("--extend --puncture 7", 7, 4, 3),
        ("--extend --shorten 7 --extend --extend", 9, 3, 4),
        ("--shorten 0 --shorten 0", 5, 2, 3),
    ] {
        let set = report(&format!("info-set --bch 7,3 {flags}"));
        assert_eq!([&set["length"], &set["dimension"]], [length, dimension], "{flags}");
        assert_eq!(report(&format!("distance --bch 7,3 {flags}"))["lower"], distance, "{flags}");
    }
}

#[test]
fn every_export_reads_back_as_the_same_code() {
    for (code, field, formats) in [
        ("--bch 15,5", "", &["text", "json", "mtx", "alist"][..]),
        ("--rm 1,2 --q 3", "", &["json", "mtx"]),
        ("--rm 1,2 --q 3", "--q 3", &["text", "json"]),
        ("--q 16 --reed-solomon 15,11 --modulus 0x19 --length 10", "", &["json", "mtx"]),
    ] {
        let own = succeed(&format!("matrix generator {code} --format json"), "");
        let reduced = |flags: &str, text: &str| {
            let out = succeed(&format!("matrix generator --json {flags}"), text);
            let matrix: Value = serde_json::from_str(&out).unwrap();
            (matrix["rows"].clone(), matrix["field"].clone())
        };
        let expected = reduced("--generator-matrix -", &own);
        for format in formats {
            for (kind, flag) in
                [("generator", "--generator-matrix"), ("parity-check", "--check-matrix")]
            {
                let file = succeed(&format!("matrix {kind} {code} --format {format}"), "");
                assert_eq!(
                    reduced(&format!("{flag} - {field}"), &file),
                    expected,
                    "{code} {format}"
                );
            }
        }
    }
}

#[test]
fn what_describe_prints_names_the_same_code() {
    for (algebra, ideal) in [
        ("--algebra 15", "--zeros 1,3"),
        ("--algebra 3,5", "--zeros 1,1;0,0"),
        ("--algebra 5,3 --q 4", "--nonzeros 1,1"),
        ("--algebra 7", "--generator 0"),
    ] {
        let facts = report(&format!("describe {algebra} {ideal}"));
        let text = |value: &Value| value.as_str().unwrap().replace(' ', "");
        let generators = facts["generators"].as_array().unwrap().iter();
        let matrix = |ideal: &str| succeed(&format!("matrix parity-check {algebra} {ideal}"), "");
        for same in [
            format!("--zeros {}", text(&facts["zeros"])),
            format!("--generator {}", text(&facts["idempotent"])),
            generators.map(|generator| format!(" --generator {}", text(generator))).collect(),
        ] {
            assert_eq!(matrix(&same), matrix(ideal), "{same}");
        }
    }
    assert_eq!(report("describe --extended-bch 4,5")["zeros"], "0,1,3");
    assert_eq!(report("describe --rm 31,63")["self_dual"], true);
}

#[test]
fn an_export_records_the_modulus_and_the_steps() {
    let code = "--bch 63,5 --modulus 0x43 --length 40 --highest-first";
    let script = succeed(&format!("matrix generator {code} --format gap"), "");
    for fact in ["w^6+w+1", "40 to 62 are shortened", "highest power first"] {
        assert!(script.contains(fact), "{fact}");
    }
    let fields = report(&format!("matrix generator {code}"));
    assert_eq!(fields["roots"]["modulus"], json!([1, 1, 0, 0, 0, 0, 1]));
    assert_eq!(fields["steps"].as_array().map(Vec::len), Some(2));
}

#[test]
fn only_a_likely_dimension_gets_a_note() {
    assert!(run("info-set --bch 127,64", "").err.contains("the dimension 64 is --bch 127,21"));
    for code in ["127,21", "127,20", "15,7", "31,11", "7,3"] {
        assert_eq!(run(&format!("info-set --bch {code}"), "").err, "", "{code}");
    }
}

#[test]
fn a_flag_that_jumps_its_place_is_noted() {
    assert_eq!(report(&format!("describe {GOLAY} --extend --then-dual"))["dimension"], 12);
    let notes = |flags| run(&format!("describe {GOLAY} {flags}"), "").err;
    for (flags, note) in [
        ("--extend --dual", "--dual is applied first, although it stands after --extend; --then"),
        ("--puncture 0 --dual --extend", "after --puncture"),
        ("--length 20 --dual", "after --length"),
        ("--highest-first --dual", "after --highest-first"),
        ("--extend --length 20", "--length is applied first"),
        ("--shorten 0 --highest-first", "--highest-first is applied first"),
    ] {
        assert!(notes(flags).contains(note), "{flags}");
    }
    for flags in ["--dual --extend", "--extend --then-dual", "--dual --highest-first --length 20"] {
        assert_eq!(notes(flags), "");
    }
}

#[test]
fn operations_on_two_codes_apply_from_left_to_right() {
    let parameters = |first: &str, flag: &str, second: &str, last: &str| {
        let mut command = crate::command(&format!("distance --json {first} {flag}"));
        let run = crate::finish(command.arg(second).args(last.split_whitespace()), b"");
        let found: serde_json::Value = serde_json::from_str(&run.out).map_err(|_| run.err)?;
        Ok::<_, String>((found["witness"].as_array().unwrap().len(), found["lower"].as_u64()))
    };
    let (first, second) = ("--algebra 15 --zeros 1,3", "--algebra 15 --zeros '1, 5'");
    assert_eq!(parameters(first, "--sum", second, ""), Ok((15, Some(3))));
    assert_eq!(parameters(first, "--intersection", second, "--extend"), Ok((16, Some(8))));
    assert_eq!(parameters("--rm 1,3", "--u-u-plus-v", "--rm 0,3", ""), Ok((16, Some(8))));
    let solomon = "--reed-solomon 4,2";
    assert_eq!(
        parameters(&format!("--q 5 {solomon}"), "--product", solomon, ""),
        Ok((16, Some(9)))
    );
    for (second, cause) in [
        ("--bch 31,5", "different lengths"),
        ("golay", "--sum: unexpected argument"),
        ("--bch '15,5", "a quote is open"),
    ] {
        let error = parameters(first, "--sum", second, "").unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_classical_proof_splits_and_merges() {
    let code = "distance --algebra 47 --zeros 1 --method information-sets";
    let parts = [1, 2].map(|index| succeed(&format!("{code} --shard {index}/2 --json"), ""));
    assert!(succeed("distance --merge -", &parts.concat()).contains("\nd = 11\n"));
    let lacking = succeed("distance --merge -", &parts[0]);
    assert!(lacking.contains("\n1 ≤ d ≤ ") && lacking.contains("1 of 2 shards"), "{lacking}");
    let quantum = succeed("quantum distance --algebra 3,3 --a 1+x --b 1+y --json", "");
    assert_eq!(crate::run("distance --merge -", &quantum).status, 2);
    assert_eq!(crate::run("distance --merge - --dual", &parts[0]).status, 2);
    let stopped = report("distance --algebra 103 --zeros 1 --up-to 12");
    assert!((13..19).contains(&stopped["lower"].as_u64().unwrap()), "{stopped}");
}
