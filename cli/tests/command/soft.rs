//! `decode --soft`, `decode --nearest`, `covering` and `simulate`.

use serde_json::{Value, json};

use crate::{report, run, succeed};

const HAMMING: &str = "decode --bch 7,3 --soft";

/// The signs are two places from the most likely codeword, which no hard decoder finds.
#[test]
fn ratios_are_read_however_they_were_saved() {
    for text in [
        "-2.1 -1.7 -0.2 0.1 1.5 2 0.9\n",
        "a,b,c,d,e,f,g\r\n-2.1,-1.7,-.2,1e-1,+1.5,inf,0.9\r\n",
        "array([[−2.1, -inf, -0.2,  0.1,\n 1.5,  2. ,  0.9]])",
        "-2.1;-1.7;-0.2;0.1;1.5;np.float64(2.0);0.9",
    ] {
        assert_eq!(succeed(HAMMING, text), "1 1 0 1 0 0 0\n", "{text}");
        assert_eq!(succeed(&format!("{HAMMING} --message"), text), "1 0 0 0\n");
    }
}

#[test]
fn bad_input_names_its_cause_and_a_slip_gets_a_hint() {
    for (arguments, text, status, said) in [
        (HAMMING, "1 1 1 nan 1 1 1", 2, "line 1, column 7: \"nan\" is not a number"),
        (HAMMING, "1 1 1", 2, "must have length 7"),
        (HAMMING, "-inf inf inf inf inf inf inf", 2, "line 1: no codeword has all the bits"),
        (HAMMING, "1 1 0 1 0 0 0", 0, "these look like bits"),
        ("decode --bch 7,3 --soft --effort 1", "1 1 -1.2 1.1 1.1 1.1 1.1", 0, "line 1: not proved"),
        ("decode --q 3 --bch 8,3 --soft", "", 2, "needs a binary code"),
        ("decode --bch 7,3 --soft --decoder ensemble", "", 2, "it has ordered-statistics"),
        ("decode --bch 7,3", "0.3 1 1 1 1 1 1", 2, "pass --soft"),
        ("decode --bch 7,3", "1 -1 1 1 1 1 1", 2, "pass --soft"),
        ("decode --rm 0,2 --nearest", "0011", 0, "several codewords are at distance 2"),
        ("simulate --rm 1,3 --points 1:3", "", 2, "is not a number"),
        ("simulate --rm 1,3 --points 1 --decoder best", "", 2, "soft, hard and nearest"),
    ] {
        let found = run(arguments, text);
        assert!(found.status == status && found.err.contains(said), "{arguments}: {}", found.err);
    }
    assert!(!run("decode --bch 7,3", "2 1 1 1 1 1 1").err.contains("--soft"));
}

#[test]
fn a_code_of_three_words_has_nearest_codewords_and_a_covering_radius() {
    let name = "--q 3 --algebra 5 --nonzeros 0";
    assert_eq!(
        succeed(&format!("decode {name} --nearest"), "01222\n01?1?"),
        "2 2 2 2 2\n1 1 1 1 1\n"
    );
    assert_eq!(
        report(&format!("covering {name}")),
        json!({"radius": 3, "cosets": [1, 10, 40, 30]})
    );
}

#[test]
fn shards_of_a_simulation_merge_and_are_drawn() {
    let job = "simulate --rm 1,4 --channel awgn --points -1,2.5 --frames 3000 --seed 7 --json";
    let parts = [1, 2].map(|index| succeed(&format!("{job} --shard {index}/2"), "")).concat();
    let path = format!("{}/curve.svg", env!("CARGO_TARGET_TMPDIR"));
    let merged: Value =
        serde_json::from_str(&succeed(&format!("simulate --json --svg {path} --merge -"), &parts))
            .unwrap();
    let whole: Value = serde_json::from_str(&succeed(job, "")).unwrap();
    assert_eq!(merged["points"], whole["points"]);
    let names = whole["points"][0].as_object().unwrap().keys().cloned().collect::<Vec<_>>();
    assert_eq!(names, ["at", "frames", "frame_errors", "bit_errors", "ml_errors", "interval"]);
    assert!(std::fs::read_to_string(path).unwrap().contains("Eb/N0 in dB"));
}
