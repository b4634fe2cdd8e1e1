//! The `quantum` commands.

use std::path::Path;

use serde_json::{Value, json};

use crate::{report, run, succeed};

const BICYCLE: &str = "--algebra 6,6 --a x^3+y+y^2 --b y^3+x+x^2";

fn scratch(name: &str) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("quantum-{name}"));
    path.to_str().unwrap().to_owned()
}

fn rows(value: &Value) -> Vec<Vec<u64>> {
    serde_json::from_value(value.clone()).unwrap()
}

fn dot(left: &[u64], right: &[u64]) -> u64 {
    left.iter().zip(right).map(|(a, b)| a * b).sum()
}

#[test]
fn parameters_have_their_fields() {
    let expected = json!({
        "q": 3, "length": 18, "dimension": 2, "x_weight": 4, "z_weight": 4,
        "axes": [3, 3], "a": "1 + 2*x", "b": "1 + 2*y",
    });
    assert_eq!(report("quantum parameters --q 3 --algebra 3,3 --a -x+1 --b 1-y"), expected);
    assert_eq!(report("quantum parameters --algebra 5 --a 1 --b x")["dimension"], 0);
}

#[test]
fn the_witness_and_the_logicals_fit_the_matrices() {
    let pair = "--lattice 0,12;4,2 --a 1+x+x^-2*y --b 1+y+x*y^-2";
    let distance = report(&format!("quantum distance {pair}"));
    assert_eq!((&distance["lower"], &distance["upper"]), (&json!(12), &json!(12)));
    let witness: Vec<u64> = serde_json::from_value(distance["witness"].clone()).unwrap();
    assert_eq!((witness.len(), dot(&witness, &witness)), (96, 12));

    let x_checks = rows(&report(&format!("quantum matrix x {pair}"))["rows"]);
    assert!(x_checks.len() == 48 && x_checks.iter().all(|row| dot(row, &witness) & 1 == 0));
    let logicals = report(&format!("quantum logicals {pair}"));
    let (x, z) = (rows(&logicals["x"]), rows(&logicals["z"]));
    assert_eq!((x.len(), z.len()), (4, 4));
    for (i, x) in x.iter().enumerate() {
        assert!(z.iter().enumerate().all(|(j, z)| dot(x, z) % 2 == u64::from(i == j)));
    }
    assert!(x.iter().any(|x| dot(x, &witness) % 2 == 1));
}

#[test]
fn every_export_reads_back_as_the_same_code() {
    let ternary = "--q 9 --algebra 3,4 --a 1-x --b 1-y";
    for (pair, format, distance) in [
        (BICYCLE, "text", 6),
        (BICYCLE, "alist", 6),
        (BICYCLE, "mtx", 6),
        (ternary, "mtx", 3),
        (ternary, "json", 3),
    ] {
        let [x, z] = ["x", "z"].map(|pauli| {
            let path = scratch(&format!("{pauli}.{format}"));
            let text = succeed(&format!("quantum matrix {pauli} {pair} --format {format}"), "");
            std::fs::write(&path, text).unwrap();
            path
        });
        let files = format!("--x-checks {x} --z-checks {z}");
        let matrix = |code: &str| report(&format!("quantum matrix z {code}"));
        assert_eq!(matrix(&files), matrix(pair));
        assert_eq!(report(&format!("quantum distance {files}"))["lower"], distance);
    }
}

#[test]
fn a_proof_needs_all_its_shards() {
    let pair = "--algebra 12,6 --a x^3+y+y^2 --b y^3+x+x^2";
    let shard = |i| succeed(&format!("quantum distance {pair} --shard {i}/3 --json"), "");
    let merge = |parts: String| -> Value {
        serde_json::from_str(&succeed("quantum distance --merge - --json", &parts)).unwrap()
    };
    let some = merge(shard(1) + &shard(2));
    assert!(some["lower"].as_u64().unwrap() < 12 && some["partial"] == true);
    assert_eq!(merge(shard(1) + &shard(0) + &shard(2))["lower"], 12);
    let other = succeed(&format!("quantum distance {BICYCLE} --shard 2/3 --json"), "");
    assert_eq!(run("quantum distance --merge -", &(shard(1) + &other)).status, 2);
}

#[test]
fn a_proof_can_end_at_a_weight() {
    let pair = "--algebra 21,18 --a x^3+y^10+y^17 --b y^5+x^3+x^19";
    let found = report(&format!("quantum distance {pair} --up-to 8"));
    assert!((9..34).contains(&found["lower"].as_u64().unwrap()) && found["partial"] == false);
}

#[test]
fn the_time_limit_counts_the_building_of_the_code() {
    let large = "--q 3 --algebra 30,30 --a 1-x --b 1-y";
    let [x, z] = ["x", "z"].map(|pauli| {
        let path = scratch(&format!("large-{pauli}.mtx"));
        let text = succeed(&format!("quantum matrix {pauli} {large} --format mtx"), "");
        std::fs::write(&path, text).unwrap();
        path
    });
    for code in [large, &format!("--x-checks {x} --z-checks {z}")] {
        let stopped = run(&format!("quantum distance {code} --time-limit 0"), "");
        assert!(stopped.out.is_empty() && stopped.err.contains("stopped"), "{}", stopped.err);
        assert_eq!(report(&format!("quantum distance {code} --up-to 4"))["lower"], 5);
    }
    assert_eq!(report(&format!("quantum distance {BICYCLE} --time-limit 0"))["partial"], true);
}

#[test]
fn a_search_names_its_codes_and_merges() {
    let search = "quantum search --length 36 --weights 3,3";
    let whole = report(search);
    assert_eq!((&whole["format"], &whole["partial"]), (&json!(1), &json!(false)));
    assert!(!whole["codes"].as_array().unwrap().is_empty());
    for code in whole["codes"].as_array().unwrap() {
        let text = |field: &str| code[field].to_string().replace(['"', ' ', '[', ']'], "");
        let pair = format!("--algebra {} --a {} --b {}", text("axes"), text("a"), text("b"));
        assert_eq!(report(&format!("quantum parameters {pair}"))["dimension"], code["dimension"]);
        assert_eq!(report(&format!("quantum distance {pair}"))["lower"], code["distance"]);
    }
    let parts = [1, 2].map(|i| succeed(&format!("{search} --shard {i}/2 --json"), ""));
    let merged = succeed("quantum search --merge - --json", &parts.concat());
    assert_eq!(serde_json::from_str::<Value>(&merged).unwrap()["codes"], whole["codes"]);
    assert!(succeed("quantum search --merge -", &parts[0]).contains("1 of 2 shards"));
    assert_eq!(run("search --merge -", &parts[0]).status, 2);
    assert_eq!(run("quantum distance --merge -", &parts[0]).status, 2);
    assert_eq!(report(&format!("{search} --time-limit 0"))["partial"], true);
}

#[test]
fn the_picture_holds_the_witness() {
    let path = scratch("torus.svg");
    succeed(&format!("quantum distance {BICYCLE} --svg {path}"), "");
    assert!(std::fs::read_to_string(path).unwrap().contains("An operator of weight 6"));
}

#[test]
fn the_picture_in_the_manual_is_current() {
    let path = scratch("manual.svg");
    let pair = "--algebra 12,6 --a x^3+y+y^2 --b y^3+x+x^2";
    succeed(&format!("quantum parameters {pair} --svg {path}"), "");
    assert_eq!(
        std::fs::read_to_string(path).unwrap(),
        include_str!("../../../docs/torus-12-6.svg")
    );
}

#[test]
fn bad_input_names_its_cause() {
    let (x, z) = (scratch("odd-x"), scratch("odd-z"));
    std::fs::write(&x, "1 1 0\n").unwrap();
    std::fs::write(&z, "0 1 1\n").unwrap();
    for (arguments, cause) in [
        ("parameters", "name a code"),
        ("parameters --a 1+x --b 1+y", "name a code"),
        ("parameters --algebra 3,3 --b 1+x", "--a"),
        ("parameters --algebra 3,3 --a 1+x --b 1+z", "--b: line 1, column 3"),
        ("parameters --algebra 3,0 --a 1+x --b 1+y", "order 0"),
        ("parameters --q 6 --lattice 3,0;0,3 --a 1+x --b 1+y", "prime power"),
        ("parameters --lattice 1,2;2,4 --a 1+x --b 1+y", "infinite"),
        ("parameters --lattice 0,12 --a 1+x --b 1+y", "as many relations as variables"),
        ("parameters --algebra 99999,99999 --a 1+x --b 1+y", "limit"),
        ("matrix y --algebra 3,3 --a 1+x --b 1+y", "y"),
        ("matrix x --q 3 --algebra 3,3 --a 1-x --b 1-y --format alist", "binary"),
        ("distance --algebra 5 --a 1 --b x", "distance"),
        (&format!("parameters --x-checks {x} --z-checks {z}"), "commute"),
        (&format!("parameters --x-checks {x} --z-checks {x} --svg {z}"), "no torus"),
        ("search --length 25 --weights 3,3", "twice the order"),
        ("search --algebra 6,6", "--weights"),
        ("search --algebra 6,6 --weights 3", "2 numbers"),
        ("search --length 2000 --weights 6,6", "limit"),
    ] {
        let refusal = run(&format!("quantum {arguments}"), "");
        assert!(refusal.status == 2 && refusal.err.contains(cause), "{arguments}: {}", refusal.err);
    }
}
