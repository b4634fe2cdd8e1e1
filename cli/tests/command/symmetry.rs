//! Groups, equivalence, light words, and files that hold a CSS code.

use serde_json::{Value, from_value, json};

use crate::{report, run, succeed};

fn rows(name: &str) -> Vec<Vec<u16>> {
    from_value(report(&format!("matrix generator {name}"))["rows"].take()).unwrap()
}

/// Whether a map of the JSON takes one ternary code into another.
fn maps_into(map: &Value, from: &str, to: &str) -> bool {
    let [places, scalars]: [Vec<usize>; 2] =
        ["permutation", "scalars"].map(|key| from_value(map[key].clone()).unwrap());
    let product = |row: &[u16], check: &[u16]| {
        (0..row.len()).map(|i| row[i] * scalars[i] as u16 * check[places[i]]).sum::<u16>() % 3
    };
    let checks = rows(&format!("{to} --dual"));
    rows(from).iter().all(|row| checks.iter().all(|check| product(row, check) == 0))
}

#[test]
fn generators_keep_the_code_and_an_order_is_exact_however_large() {
    let name = "--q 3 --algebra 11 --zeros 1";
    let group = report(&format!("automorphisms {name}"));
    assert_eq!([&group["order"], &group["partial"]], [&json!(2 * 7920), &json!(false)]);
    assert!(group["generators"].as_array().unwrap().iter().all(|map| maps_into(map, name, name)));
    assert_eq!(report(&format!("automorphisms {name} --permutations"))["order"], 660);
    // 64!, which passes every integer type.
    let order = report("automorphisms --rm 0,6")["order"].to_string();
    assert!(order.len() == 90 && order.starts_with("1268869321858841641034333893351614808"));
}

#[test]
fn a_stopped_group_is_marked_in_every_format() {
    let stopped = "automorphisms --bch 255,41 --time-limit 0.3";
    assert_eq!(report(stopped)["partial"], true);
    assert!(succeed(stopped, "").contains("This is partial"));
    assert!(succeed(&format!("{stopped} --format gap"), "").starts_with("# This is partial"));
}

/// x ↦ −x takes a cyclic code of odd length to a negacyclic one, and no permutation does.
#[test]
fn an_equivalence_may_need_scalars() {
    let (cyclic, negacyclic) =
        ("--q 3 --algebra 11 --zeros 1", "--q 3 --algebra 11 --twist 2 --zeros 1");
    let matrix = succeed(&format!("matrix generator {negacyclic}"), "");
    let found = succeed(&format!("equivalent {cyclic} --to - --json"), &matrix);
    assert!(maps_into(&serde_json::from_str(&found).unwrap(), cyclic, negacyclic));
    let refused = run(&format!("equivalent {cyclic} --to - --json --permutations"), &matrix);
    let expected = json!({"equivalent": false, "permutation": null, "scalars": null});
    assert_eq!(
        (refused.status, serde_json::from_str::<Value>(&refused.out).unwrap()),
        (1, expected)
    );
    assert_eq!(run(&format!("equivalent {cyclic} --to -"), "1 2 0").status, 1);
    assert_eq!(run(&format!("equivalent {cyclic} --to -"), "1 3 0").status, 2);
}

#[test]
fn light_words_are_counted_and_listed() {
    let name = "weights --algebra 23 --zeros 1 --up-to 8";
    let listed = report(&format!("{name} --list"));
    assert_eq!(listed["weights"], json!([1, 0, 0, 0, 0, 0, 0, 253, 506]));
    assert_eq!(report(name), json!({"weights": listed["weights"]}));
    let sizes = listed["orbits"].as_array().unwrap().iter().map(|it| it["size"].as_u64().unwrap());
    assert_eq!(sizes.sum::<u64>(), 253 + 506);
    assert_eq!(report("weights --bch 7,3 --up-to 99")["weights"], json!([1, 0, 0, 7, 7, 0, 0, 1]));
}

#[test]
fn a_long_witness_is_printed_as_its_support() {
    let name = "distance --q 3 --algebra 80 --zeros 1,2 --upper-only --seed 5";
    let found = report(name);
    let word: Vec<u16> = from_value(found["witness"].clone()).unwrap();
    let support: Vec<_> = (0..80).filter(|&at| word[at] != 0).collect();
    assert_eq!(found["support"], json!(support));
    let entry = |&at: &usize| format!("{at}{}", if word[at] == 2 { ":2" } else { "" });
    let line = format!("{{{}}}\n", support.iter().map(entry).collect::<Vec<_>>().join(", "));
    assert!(succeed(name, "").ends_with(&line));
}

#[test]
fn a_file_names_a_css_code_or_the_cause_why_not() {
    let command = "quantum distance --code - --both --json";
    for file in [
        r#"{"n": 3, "name": "bit flip", "checks": {"X": [], "Z": [[0, 1], [2, 1]]}}"#,
        r#"{"H_X": [[0, 0, 0]], "Hz": [[1, 1, 0], [0, 1, 1]]}"#,
    ] {
        let found: Value = serde_json::from_str(&succeed(command, file)).unwrap();
        assert_eq!([&found["x"]["lower"], &found["z"]["lower"]], [3, 1]);
    }
    let noted = run(command, r#"{"n": 2, "k": 2, "checks": {"X": [], "Z": [[0, 1]]}}"#);
    assert!(noted.status == 0 && noted.err.contains("states k = 2, but its checks give 1"));
    for (file, cause) in [
        (r#"{"n": 3, "checks": {"X": [], "Z": [[0, 1], [3]]}}"#, "Z check 1"),
        (r#"{"n": 3, "checks": {"X": [[1, 1]], "Z": []}}"#, "X check 0"),
        (r#"{"checks": {"X": [], "Z": []}}"#, "missing field `n`"),
        (r#"{"n": 99999999999999, "checks": {"X": [], "Z": []}}"#, "limit"),
        (r#"{"hx": [[1]], "z": [[1]]}"#, "one matrix called hz"),
        ("1 0 1", "not the JSON or the .npz"),
        ("PK\u{3}\u{4}", "not an .npz archive"),
    ] {
        let refused = run(command, file);
        assert!(refused.status == 2 && refused.err.contains(cause), "{file}: {}", refused.err);
    }
}
